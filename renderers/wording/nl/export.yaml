program: Gemaakt met
rows: Regels
rows_text: Bruto-emissie per compartiment. Een regel die ontbreekt is geen nul.
factsheet: Factsheet
notice: Let op
override: Overschreven
locator: Lokator
group: Groep
group_text: "{group} omvat {members}. Tel de groep niet op bij haar leden."
left_out: Weggelaten
superseded: "{other} is een nieuwere editie"
repeats: herhaalt alleen {other}
part-of: "{other} is hieruit berekend"
no-substance: noemt geen stof
no-year: hoort niet bij één jaar
not-a-mass: is geen massa
