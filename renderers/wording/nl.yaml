front:
  subtitle: Factsheet emissieschatting
  recomputes: >-
    Dit document is een herberekening van: {work} Het is geen uitgave van de oorspronkelijke
    auteurs of uitgevers, en zij hebben het niet beoordeeld.
  scenario: Berekend volgens het scenario “{name}”.
  overrides: "Berekend met aangepaste waarden: {overrides}."
  years: Jaren
  substances: Stoffen
  many_substances: "{count} stoffen"
  edition: Editie
  marks: Tekens bij getallen
  version: Gemaakt met
  fingerprint: Vingerafdruk
sections:
  description: Omschrijving emissiebron
  method: Toelichting berekeningswijze
  activity: Emissieverklarende variabele
  factors: Emissiefactoren
  measures: Maatregelen en effecten
  emissions: Emissies
  compartments: Verdeling over compartimenten
  routes: Emissieroutes via riool naar water
  allocation: Regionalisatie
  changes: Opmerkingen en wijzigingen
  reliability: Betrouwbaarheid en verbeterpunten
  contact: Reacties
  references: Referenties
  inputs: Invoergegevens en bronnen
  formulas: Overige formules
  assumptions: Aannames
  comparison: Vergelijking met de publicatie
intro:
  description: Deze factsheet beschrijft de emissiebron “{title}”.
  substances: De berekening betreft de emissie van {substances}.
  years: Er zijn cijfers voor {years}.
  method: >-
    De emissie is het product van een emissieverklarende variabele (EVV), die de omvang van de
    activiteit weergeeft, en een emissiefactor (EF), de emissie per eenheid van die activiteit.
  formulas: De emissie wordt als volgt berekend.
  no_method: Deze factsheet bevat geen formule voor een emissie.
  activity: De emissieverklarende variabele geeft de omvang van de activiteit weer.
  no_activity: Deze factsheet wijst geen emissieverklarende variabele aan.
  factors: De emissiefactor is de emissie per eenheid van de emissieverklarende variabele.
  no_factors: Deze factsheet wijst geen emissiefactor aan.
  measures: Deze factsheet beschrijft geen maatregelen.
  emissions: Hieronder staan de emissies.
  no_emissions: Deze factsheet wijst geen emissie aan.
  compartments: De emissie wordt als volgt over de compartimenten verdeeld.
  no_compartments: Deze factsheet geeft geen verdeling over compartimenten.
  routes: Een deel van de emissie gaat naar het riool.
  no_sewer: Er gaat geen emissie via het riool.
  no_routes: Deze factsheet beschrijft geen route via het riool.
  allocation: De emissie wordt over de regio’s verdeeld naar rato van een lokator.
  no_allocation: Deze factsheet noemt geen lokator voor de regionale verdeling.
  changes: Deze factsheet vermeldt geen wijzigingen ten opzichte van eerdere versies.
  reliability: De onderdelen van de berekening hebben elk een eigen betrouwbaarheid.
  no_reliability: Deze factsheet geeft geen oordeel over de betrouwbaarheid.
  contact: Vragen en opmerkingen kunt u richten aan de opsteller van deze factsheet.
  no_references: Deze factsheet verwijst niet naar literatuur.
numbered:
  table: Tabel
  figure: Figuur
references:
  table: tabel {number}
  figure: figuur {number}
  equation: vergelijking {number}
  section: hoofdstuk {number}
  appendix: bijlage {number}
  see: zie {target}
dimensions:
  year: Jaar
  substance: Stof
table:
  quantity: Grootheid
  value: Waarde
  unit: Eenheid
  source: Bron
  total: Totaal
  subtotal: Subtotaal
  parameters: Kengetallen
  activity: Emissieverklarende variabelen
  factor: Emissiefactoren
  emission: Emissies
  missing: n.b.
  missing_note: "{mark}: niet bekend."
  nothing_note: "{mark}: komt niet voor, telt als nul."
  group_note: Het totaal telt een stofgroep mee, en niet ook de stoffen waaruit die bestaat.
  source_note: "Bron: {source}"
  source_of: "Bron: {source} ({label})"
  no_source: niet vermeld
  too_large: "{label} telt {count} waarden, te veel om hier af te drukken."
marks:
  filled: aangevuld
  assumed: aanname
  provisional: voorlopig
  overridden: aangepast
mark_notes:
  hold: "Aangevuld: de laatst bekende waarde is aangehouden."
  linear: "Aangevuld: lineair geïnterpoleerd."
  linear-hold: "Aangevuld: lineair geïnterpoleerd, of buiten de reeks de dichtstbijzijnde waarde."
  assumed: "Aanname: {reason}"
  assumed_of: "Aanname ({label}): {reason}"
  assumed_briefly: Aanname; zie de bijlage met aannames.
  provisional: Voorlopig cijfer.
  overridden: Aangepast voor deze berekening; zie de titelpagina.
operators:
  and: en
  or: of
  not: niet
math:
  year: jaar
  if: als
  otherwise: anders
  mean: gemiddelde
  stock: voorraad
  separator: ";"
  stock_meaning: de voorraad van het jaar ervoor maal het deel dat blijft, plus de aanvoer; nul vóór {year}
  conversion: omrekening van {old} naar {new}
  pure_number: een getal zonder eenheid
  result: uitkomst
chart:
  summed: opgeteld over {dimensions}
  panels: Elk deel heeft een eigen schaal.
  largest: Alleen de {shown} grootste van de {count} reeksen zijn getekend.
  hollow: Open punten zijn aangevuld of aangepast.
  alt: "Lijngrafiek: {subject}."
  alt_series: "{label}: van {start} in {first} naar {end} in {last}."
compartments:
  caption: Verdeling van de emissie over de compartimenten
routes:
  caption: Route van de emissie via het riool
allocation:
  caption: Lokatoren voor de regionale verdeling
  part: Onderdeel
  locator: Lokator
  all: Alle emissies
  unnamed: Lokator {number}
reliability:
  caption: Betrouwbaarheid van de onderdelen van de berekening
  element: Onderdeel
  percent: Betrouwbaarheid (%)
  grade: Klasse
  percent_note: Een percentage is gelezen als de helft van het 95%-betrouwbaarheidsinterval.
  grade_note: De CORINAIR-klassen lopen van A (meest betrouwbaar) tot E (minst betrouwbaar).
  activity: Emissieverklarende variabele
  factor: Emissiefactor
  compartments: Verdeling over compartimenten
  routes: Emissieroutes via riool naar water
  allocation: Regionalisatie
inputs:
  intro: Alle uitkomsten in dit document volgen uit de onderstaande gegevens.
  caption: Invoergegevens met hun bron
  borrowed: overgenomen uit de factsheet {id}
formulas:
  intro: Deze formules maken deel uit van de berekening en staan niet in de hoofdtekst.
assumptions:
  intro: Voor deze grootheden ontbreekt een bron, zodat ze op een aanname berusten.
  caption: Aannames
  reason: Toelichting
comparison:
  intro: >-
    De gepubliceerde cijfers zijn naast de herberekende gelegd. Een cijfer is gelijk als de
    herberekende waarde erop afrondt, en valt binnen de afronding als de afronding van de
    invoergegevens het verschil kan verklaren.
  overridden: De herberekening gebruikt hier de aangepaste waarden van de titelpagina.
  summary: Gepubliceerde cijfers naar uitkomst van de vergelijking
  count: Aantal
  match: Gelijk
  rounding: Binnen afronding
  differs: Afwijkend
  differing: Gepubliceerde cijfers die afwijken van de herberekening
  cell: Cijfer
  printed: Gepubliceerd
  computed: Herberekend
  erratum: Erratum
  unacknowledged: geen
  errata: Errata
  prints: De publicatie vermeldt {printed}.
  misprint: drukfout
  transcription: overnamefout
  method: verschil in methode
  unexplained: onverklaard
