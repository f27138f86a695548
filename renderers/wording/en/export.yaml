program: Made with
rows: Rows
rows_text: Gross emission by compartment. A row that is absent is not a zero.
factsheet: Factsheet
notice: Notice
override: Overridden
locator: Locator
group: Group
group_text: "{group} includes {members}. Do not add the group to its members."
left_out: Left out
superseded: "{other} is a newer edition"
repeats: only restates {other}
part-of: "{other} is computed from it"
no-substance: names no substance
no-year: belongs to no one year
not-a-mass: is no mass
