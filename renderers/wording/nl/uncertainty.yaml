totals: Totalen
trend: verandering van {base} tot {later}
reliability: "Betrouwbaarheid: {ratings}"
reliability_of: "Betrouwbaarheid van {factsheet}: {ratings}"
grade: "{element} klasse {grade}"
value: waarde
change: verandering
percent: ± %
points: ± punten
low: laag
high: hoog
percent_below: − %
percent_above: "+ %"
points_below: − punten
points_above: "+ punten"
percent_alone: alleen, ± %
points_alone: alleen, ± punten
rank: rang
input: invoer
share: "% van variantie"
missing: ontbreekt
absent: n.v.t.
more: nog {count}
exact: "Telt als exact, bij gebrek aan een onzekerheid: {inputs}"
propagation: ± is de helft van het 95%-interval, volgens foutenvoortplanting.
monte_carlo: "± is de helft van het 95%-interval, volgens Monte Carlo: {draws} trekkingen, startwaarde {seed}, standaard {distribution}."
skewed: Laag en hoog liggen scheef om een waarde, zoals in de documenten, en gaan niet door nul.
dimensions:
  year: jaar
  substance: stof
elements:
  activity: EVV
  factor: emissiefactor
  compartments: compartimenten
  routes: routes
  allocation: regionalisatie
distributions:
  lognormal: lognormaal
  normal: normaal
  uniform: uniform
  triangular: driehoekig
ranking:
  one_row: Wat het eerst te verbeteren is (aandeel in de variantie)
  rows: Wat het eerst te verbeteren is (aandeel in de variantie, gemiddeld over {count} rijen)
  factsheets: Wat het eerst te verbeteren is (aandeel in de variantie; elke factsheet telt één keer)
  more: "en nog {count}: zie --contributions"
notes:
  missing: de waarde ontbreekt
  not_given: van niets achter deze waarde is de onzekerheid vermeld
  no_effect: de vermelde onzekerheden bereiken deze waarde niet
  no_slope: de formule heeft hier geen eindige helling; gebruik Monte Carlo
  no_draws: geen enkele trekking gaf een getal
  failed: "{count} trekkingen gaven geen getal"
  cut: het interval is afgekapt waar het onmogelijk wordt
  zero: bij een waarde van nul hoort geen percentage
  zero_base: het basisjaar is nul, dus er is geen trend
  unlike_years: de twee jaren tellen verschillende factsheets op, dus er is geen trend
  lacking: "onvolledig: geen cijfer van {lacking}"
  unsplit: "onvolledig: alleen binnen een groep in {unsplit}"
  lacking_and_unsplit: "onvolledig: geen cijfer van {lacking}, en alleen binnen een groep in {unsplit}"
