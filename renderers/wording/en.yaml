front:
  subtitle: Emission factsheet
  recomputes: >-
    This document is a recomputation of: {work} It is not a publication of the original authors or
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
sections:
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
  no_factors: This factsheet names no emission factor.
  measures: This factsheet describes no measures.
  emissions: The emissions are given below.
  no_emissions: This factsheet names no emission.
  compartments: The emission is distributed over the compartments as follows.
  no_compartments: This factsheet gives no distribution over compartments.
  routes: Part of the emission goes to the sewer.
  no_sewer: No emission passes through the sewer.
  no_routes: This factsheet describes no route through the sewer.
  allocation: The emission is spread over regions in proportion to a locator.
  no_allocation: This factsheet names no locator for the spatial allocation.
  changes: This factsheet records no changes from earlier versions.
  reliability: Each element of the calculation has its own reliability.
  no_reliability: This factsheet gives no rating of its reliability.
  contact: Please send questions and remarks to the author of this factsheet.
  no_references: This factsheet cites no works.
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
  nothing_note: "{mark}: does not occur, and counts as zero."
  group_note: The total counts a group of substances, and not its members as well.
  source_note: "Source: {source}"
  source_of: "Source: {source} ({label})"
  no_source: not given
  too_large: "{label} has {count} values, too many to print here."
marks:
  filled: filled
  assumed: assumed
  provisional: provisional
  overridden: overridden
mark_notes:
  hold: "Filled: the last known value is held."
  linear: "Filled: linearly interpolated."
  linear-hold: "Filled: linearly interpolated, or the nearest value beyond the series."
  assumed: "Assumed: {reason}"
  assumed_of: "Assumed ({label}): {reason}"
  assumed_briefly: Assumed; see the appendix on assumptions.
  provisional: Provisional figure.
  overridden: Overridden for this calculation; see the title page.
operators:
  and: and
  or: or
  not: not
math:
  year: year
  if: if
  otherwise: otherwise
  mean: mean
  stock: stock
  separator: ","
  stock_meaning: the previous year’s stock times the share that is kept, plus the inflow; zero before {year}
  conversion: conversion from {old} to {new}
  pure_number: a pure number
  result: result
chart:
  summed: summed over {dimensions}
  panels: Each panel has its own scale.
  largest: Only the {shown} largest of the {count} series are drawn.
  hollow: Open points are filled in or overridden.
  alt: "Line chart: {subject}."
  alt_series: "{label}: from {start} in {first} to {end} in {last}."
compartments:
  caption: Distribution of the emission over the compartments
routes:
  caption: Route of the emission through the sewer
allocation:
  caption: Locators for the spatial allocation
  part: Part
  locator: Locator
  all: All emissions
  unnamed: Locator {number}
reliability:
  caption: Reliability of the elements of the calculation
  element: Element
  percent: Reliability (%)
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
  intro: These formulas are part of the calculation, and do not appear in the main text.
assumptions:
  intro: No source exists for these quantities, so they rest on an assumption.
  caption: Assumptions
  reason: Reason
comparison:
  intro: >-
    The published figures were held against the recomputed ones. A figure matches if the recomputed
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
  prints: The publication shows {printed}.
  misprint: misprint
  transcription: transcription error
  method: difference of method
  unexplained: unexplained
