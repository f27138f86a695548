front:
  subtitle: Emission factsheet
  recomputes: >-
    This document is a recomputation of: {work} It is not a publication of the original authors or
    publishers, and they have not reviewed it.
  based_on: >-
    This document is based on: {work} It is not a publication of the original authors or
    publishers, and they have not reviewed it.
  scenario: Computed under the scenario “{name}”.
  overrides: "Computed with overridden values: {overrides}."
  years: Years
  substances: Substances
  many_substances: "{count} substances"
  edition: Edition
  marks: Marks on figures
  version: Made with
  fingerprint: Fingerprint
colophon:
  author: Author
  authors: Authors
  client: Commissioned by
  date: Date
  version: Version
  contact: Contact
  months:
    m1: January
    m2: February
    m3: March
    m4: April
    m5: May
    m6: June
    m7: July
    m8: August
    m9: September
    m10: October
    m11: November
    m12: December
summary:
  source: The figures concern the emission of {substances}.
  amount: "{label}: {value}."
  in_year: "{label} in {year}: {value}."
  more: That is {change} more than in {year} ({value}).
  less: That is {change} less than in {year} ({value}).
  same: That is the same as in {year}.
  first: In {year} it was {value}.
  interval: The 95% interval runs from {low} to {high}.
  interval_in: The 95% interval for {year} runs from {low} to {high}.
  change: Change (%)
  bounds: 95% interval
  bounds_in: 95% interval, {year}
  group_note: A group of substances stands here for its members.
  method_changes: The formula for {last} is not that for {first}, so part of the change may be one of method.
  no_interval: The uncertainty has not been put in figures.
  see_reliability: "{section} discusses the reliability."
  assumed: The result rests in part on assumptions ({section}).
  compared: The recomputation confirms {agree} of the {count} published figures, to within rounding ({section}).
  not_counted: "Not counted, as faulty in the copy that was used: {count}."
  corrected: Some inputs differ from the publication; the errata say where and why.
sections:
  summary: Summary
  description: Description of the emission source
  method: Method of calculation
  activity: Activity rate
  factors: Emission factors
  measures: Measures and their effects
  emissions: Emissions
  compartments: Distribution over compartments
  routes: Routes through the sewer to water
  allocation: Spatial allocation
  changes: Remarks and changes
  reliability: Reliability and improvements
  contact: Contact
  references: References
  inputs: Inputs and sources
  formulas: Other formulas
  assumptions: Assumptions
  comparison: Comparison with the publication
intro:
  description: This factsheet describes the emission source “{title}”.
  substances: The calculation covers the emission of {substances}.
  years: It gives figures for {years}.
  method: >-
    The emission is the product of an activity rate (AR), which measures the size of the activity,
    and an emission factor (EF), the emission per unit of that activity.
  formulas: The emission is calculated as follows.
  no_method: This factsheet holds no formula for an emission.
  activity: The activity rate measures the size of the activity.
  no_activity: This factsheet names no activity rate.
  factors: The emission factor is the emission per unit of the activity rate.
  other_factors: The calculation uses the following factors.
  no_factors: This factsheet names no emission factor.
  measures: No measures are described.
  emissions: These are gross emissions, as released at the source.
  no_emissions: This factsheet names no emission.
  compartments: The emission is distributed over the compartments as follows.
  no_compartments: Not given, so all figures are gross emissions.
  routes: What enters the sewer takes the following route.
  no_sewer: Nothing enters the sewer, so the net load is the direct emission to surface water.
  no_routes: Not given, so the net load on surface water is not calculated.
  allocation: The emission is spread over regions in proportion to a locator.
  no_allocation: No locator is given, so there are no figures per region.
  changes: No changes are recorded.
  reliability: Each element of the calculation has its own reliability.
  no_reliability: The reliability has not been rated.
  contact: Please send questions and remarks to the author of this factsheet.
  contact_given: "Please send questions and remarks to: {contact}"
  no_references: No works are cited.
direction:
  up: rose
  down: fell
  level: did not change
numbered:
  table: Table
  figure: Figure
references:
  table: Table {number}
  figure: Figure {number}
  equation: Equation {number}
  section: Section {number}
  appendix: Appendix {number}
  see: see {target}
dimensions:
  year: Year
  substance: Substance
table:
  quantity: Quantity
  value: Value
  unit: Unit
  source: Source
  total: Total
  subtotal: Subtotal
  parameters: Parameters
  activity: Activity rates
  factor: Emission factors
  emission: Emissions
  missing: n.k.
  missing_note: "{mark}: not known."
  nothing_note: "‘{mark}’ means that it does not occur, and counts as zero."
  group_note: The total counts a group of substances, and not its members as well.
  source_note: "Source: {source}"
  source_of: "Source: {source} ({label})"
  no_source: not given
  informative: "{label} (for information)"
  informative_note: "For information: the emissions are not calculated from these figures."
  informative_of: "For information, and no part of the calculation of the emissions: {labels}."
  informative_key: An input that is marked “for information” is no part of the calculation of the emissions.
  more: and {count} more
  largest: Only the {shown} largest of the {count} rows are shown.
  too_large: "{label} has {count} values, too many to print here."
marks:
  fallback: substituted
  filled: filled
  assumed: assumed
  provisional: provisional
  overridden: overridden
  default: default value
mark_notes:
  fallback: A figure is missing here, so the formula takes its substitute.
  hold: "Filled: the last known value is held."
  linear: "Filled: linearly interpolated."
  linear-hold: "Filled: linearly interpolated, or the nearest value beyond the series."
  linear-extend: "Filled: linearly interpolated, or extrapolated beyond the series."
  default: "Default value: this combination has no figure of its own."
  assumed: "Assumed: {reason}"
  assumed_of: "Assumed ({label}): {reason}"
  assumed_briefly: Assumed; see the appendix on assumptions.
  provisional: Provisional, or computed from a provisional figure.
  overridden: Overridden for this calculation; see the title page.
operators:
  fallback: fallback
  and: and
  or: or
  not: not
math:
  sum: sum
  lookup: lookup
  interpolate: interpolate
  round: round
  floor: floor
  lookup_meaning: the figure for the highest value of {along} that does not exceed the one given
  interpolate_meaning: "{line} between the two nearest values of {along}{ends}"
  line: {linear: linear, loglog: linear on two logarithmic axes}
  ends:
    hold: "; beyond the ends, the value at that end"
    extend: "; beyond the ends, the line goes on"
  lag_meaning: the value in that earlier year, or {before} if the series had not begun
  fallback_meaning: the first where it has a value, and else the second
  member_number: runs from {first} to {last}
  empirical: The formula is empirical. Each quantity enters as a bare number, in the unit given here.
  options: {by: by, over: over, from: from, to: to, outside: outside, hold: hold, extend: extend, scale: scale, loglog: log-log, year: year}
  year: year
  if: if
  otherwise: otherwise
  mean: mean
  stock: stock
  separator: ","
  stock_meaning: the previous year’s stock times the share that is kept, plus the inflow; zero before {year}
  conversion: conversion from {old} to {new}
  conversion_to: converts the units to {new}
  pure_number: a pure number
  result: result
chart:
  summed: summed over {dimensions}
  panels: Each panel has its own scale.
  largest: Only the {shown} largest of the {count} series are drawn.
  band: The shaded band is the 95% interval.
  band_cut: It extends beyond the scale.
  broken: A line is broken where its formula changes.
  alike: "The {count} series have the same course, to within {percent}% of their peaks, so only the largest is drawn: {label}."
  hollow: Open points are filled in or overridden.
  alt: "Line chart: {subject}."
  alt_series: "{label}: from {start} in {first} to {end} in {last}."
  alt_band: A band shows the 95% interval, which in {year} runs from {low} to {high}.
method:
  scheme: Calculation scheme, from the inputs to the emission
  see_scheme: The calculation scheme in {figure} shows what the emission is calculated from.
compartments:
  caption: Distribution of the emission over the compartments
  amounts: Emission per compartment
routes:
  caption: Route of the emission through the sewer
  amounts: From gross emission to net load
  gross: Gross emission
  based_on: "Based on: {inputs}."
  note: >-
    What enters the sewer overflows, is removed in treatment, or leaves with the effluent. The net
    load is the overflow, the effluent and any direct emission to surface water together.
allocation:
  caption: Locators for the spatial allocation
  part: Part
  locator: Locator
  all: All emissions
  unnamed: Locator {number}
reliability:
  caption: Reliability of the elements of the calculation
  element: Element
  percent: Uncertainty (± %)
  grade: Class
  percent_note: A percentage is read as half of the 95% confidence interval.
  grade_note: The CORINAIR classes run from A (most reliable) to E (least reliable).
  activity: Activity rate
  factor: Emission factor
  compartments: Distribution over compartments
  routes: Routes through the sewer to water
  allocation: Spatial allocation
inputs:
  intro: Every result in this document follows from the data below.
  caption: Inputs with their sources
  borrowed: taken from the factsheet {id}
formulas:
  intro: These formulas do not appear in the main text.
assumptions:
  intro: These quantities rest on an assumption.
  caption: Assumptions
  reason: Reason
comparison:
  intro: >-
    The published figures were compared with the recomputed ones. A figure matches if the recomputed
    value rounds to it, and lies within rounding if the rounding of the inputs can account for the
    difference.
  overridden: The recomputation here uses the overridden values of the title page.
  summary: Published figures by outcome of the comparison
  count: Number
  match: Match
  rounding: Within rounding
  differs: Differ
  differing: Published figures that differ from the recomputation
  cell: Figure
  printed: Published
  computed: Recomputed
  erratum: Erratum
  unacknowledged: none
  errata: Errata
  miscopied: Faulty copy
  in_copy: Faults in the copy that was used
  in_copy_intro: >-
    These faults lie in the copy of the publication’s text from which the figures were taken. They
    are not counted against the publication.
  beside: Published and recomputed figures
  origin: Origin
  differs_note: Differs from the recomputed figure by more than rounding can account for.
  miscopied_note: Faulty in the copy that was used.
  prints: printed as {printed}
  blank: a blank
  misprint: misprint
  transcription: transcription error
  method: difference of method
  unexplained: unexplained
regions:
  caption: "{label} per region"
  region: Region
  code: Code
  share: Share (%)
  locator: locator
  others: Other regions ({count})
  outside: Outside all regions
  largest: The {shown} largest regions are listed, the largest first.
  substances: Only the {shown} largest of the {count} substances are shown.
  no_shapes: >-
    The map is left out, as is any table that needs its shapes: this document was made without
    emfact’s extra “geo”.
  no_weights: >-
    “{label}” has no figures per region, because part or all of it lacks a locator with weights.
  map: "{title}: each region’s part of the whole (%)"
changes:
  edition: the edition of {year}
  factsheet: the factsheet {id}
  revision: revision {name}
  scenario: the scenario “{name}”
  earlier: the earlier version
  intro: The calculation differs from {old} as follows.
  same: The inputs, formulas, years and emissions are the same as in {old}.
  new: "This factsheet is new: it is no part of {old}."
  no_scenario: This factsheet does not have {old}, so there is nothing to compare it with.
  variables: Changed inputs and formulas
  inputs: Changed input values
  emissions: "{label}: changes and their causes"
  values: "values changed: {count}"
  values_added: "values added: {count}"
  values_removed: "values removed: {count}"
  change: Change
  input: Input
  cell: Figure
  old: Old
  new_value: New
  difference: Difference
  by: "Due to: {cause}"
  by_others: Due to other changes
  causes_note: >-
    A cause is the effect of a change, averaged over every order in which the changes could be made.
    Before rounding, the causes add up to the difference.
  first: Only the first {shown} of the {count} changes are shown.
  some: Only {shown} of the {count} changed values are shown.
  largest: Of the {count} changes, only the {shown} largest by amount or in proportion are shown.
  more: "These emissions changed too: {labels}."
  steady: No emission that both versions give has changed.
  added: "Figures that are new, with their number: {labels}."
  removed: "Figures that are no longer given, with their number: {labels}."
  missing: "Figures that one version lacks, with their number: {labels}."
  incomparable: >-
    Figures that cannot be compared, as their dimensions or quantity changed: {labels}.
uncertainty:
  intro: The uncertainties of the inputs are carried through the formulas to the emission.
  classes: >-
    No interval can be given for the emissions: a CORINAIR class is no number, and this factsheet
    sets no percentage for it. That does not make the emissions exact.
  not_given: >-
    No interval can be given for the emissions, as no uncertainty is stated for anything behind
    them. That does not make the emissions exact.
  caption: The emissions with their 95% interval
  emission: Emission
  percent: Uncertainty (± %)
  where: where
  percent_title: Uncertainty
  low: Lower bound
  high: Upper bound
  bounds_note: >-
    The bounds are those of a lognormal distribution, so they lie unevenly about the value and never
    cross zero.
  sides_note: "Here they lie {sides}% from the value."
  none_note: >-
    –: no interval follows from the stated uncertainties. That does not make the figure exact.
  zero_note: "–: a value of zero has no percentage."
  exact: "These inputs have no stated uncertainty, and count as exact: {inputs}."
  none_exact: >-
    No input counts as exact: each has an uncertainty, or is part of a quantity that has one.
  too_narrow: >-
    The intervals are too narrow, because they leave out what is rated with a class and no
    percentage: {elements}.
  other_ratings: >-
    The ratings of compartments, routes and spatial allocation are no part of the intervals.
  ranking: "What to improve first: the quantities that cause the uncertainty"
  own: Own uncertainty (± %)
  share: Share of the variance (%)
  share_note: Each share is the average over the rows of the table of intervals.
  restated_note: An emission that only adds up others does not count again.
  rating_note: Quantities in one row have one reliability rating, and so move together.
  skewed_note: >-
    Two percentages give the distance to the lower and to the upper bound, where an input has an
    uneven interval.
overview:
  title: Overview of the inventory
  subtitle: The factsheets of this site, added up
  failed: "No totals are given, because they would lack what could not be built: {names}."
  clash: >-
    No totals are given, because the factsheets cannot be added up. The command “emfact inventory”
    says why.
  recomputed: >-
    These totals include recomputations of published factsheets. They are not figures of the
    original authors or publishers.
  totals: Totals
  compartments: Compartments
  key_sources: Key sources
  factsheets: Factsheets
  nothing: No factsheet has an emission with a substance, a mass and a year.
  totals_intro: >-
    Each total adds up the gross emissions of the factsheets on this site, and no other sources. A
    year that a factsheet lacks is not filled in.
  totals_caption: Gross emission per substance and year ({unit})
  gaps_caption: What the totals lack
  compartments_caption: Emission per compartment, and the net load ({unit})
  key_sources_caption: Key sources per substance ({unit})
  factsheets_caption: The factsheets that count
  key_sources_intro: >-
    The key sources of a substance are the largest factsheets that together reach 95% of its total.
    They are given for the last year whose total is complete, or else for the last year with
    figures.
  factsheet: Factsheet
  why: Reason
  emission: Gross emission
  share: Share (%)
  missing_from: "Incomplete: lacks"
  lacking: has no figure
  unsplit: gives it only within a group
  incomplete_note: "Incomplete: part of the total is missing. Table 2 says which."
  as_totals: "{part}: the same figures as in Table 1."
  partial_note: A share of an incomplete total.
  group: "{name} (group)"
  group_note: "{group} is a group, and must not be added to its members: {members}."
  surface_water: Directly to surface water
  sewer: To the sewer
  soil: To soil
  air: To air
  not_stated: Compartment not stated
  net_load: Net load on surface water
  left_out: "Left out of the totals:"
  superseded: "{old}. It is superseded by a newer edition: {new}."
  repeats: It only restates other emissions, which count.
  part-of: An emission that is computed from it counts instead.
  no-substance: It names no substance.
  no-year: It belongs to no one year.
  not-a-mass: It is no mass, nor a mass per time.
