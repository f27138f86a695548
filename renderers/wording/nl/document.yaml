front:
  subtitle: Factsheet emissieschatting
  recomputes: >-
    Dit document is een herberekening van: {work} Het is geen uitgave van de oorspronkelijke
    auteurs of uitgevers, en zij hebben het niet beoordeeld.
  based_on: >-
    Dit document is gebaseerd op: {work} Het is geen uitgave van de oorspronkelijke auteurs of
    uitgevers, en zij hebben het niet beoordeeld.
  scenario: Berekend volgens het scenario “{name}”.
  overrides: "Berekend met aangepaste waarden: {overrides}."
  years: Jaren
  substances: Stoffen
  many_substances: "{count} stoffen"
  edition: Editie
  marks: Tekens bij getallen
  version: Gemaakt met
  fingerprint: Vingerafdruk
colophon:
  author: Auteur
  authors: Auteurs
  client: In opdracht van
  date: Datum
  version: Versie
  contact: Contact
  months:
    m1: januari
    m2: februari
    m3: maart
    m4: april
    m5: mei
    m6: juni
    m7: juli
    m8: augustus
    m9: september
    m10: oktober
    m11: november
    m12: december
summary:
  source: De cijfers betreffen de emissie van {substances}.
  amount: "{label}: {value}."
  in_year: "{label} in {year}: {value}."
  more: Dat is {change} meer dan in {year} ({value}).
  less: Dat is {change} minder dan in {year} ({value}).
  same: Dat is evenveel als in {year}.
  first: In {year} was dat {value}.
  interval: Het 95%-interval loopt van {low} tot {high}.
  interval_in: Het 95%-interval voor {year} loopt van {low} tot {high}.
  change: Verandering (%)
  bounds: 95%-interval
  bounds_in: 95%-interval, {year}
  group_note: Een groep stoffen staat hier voor haar leden.
  method_changes: Voor {last} geldt een andere formule dan voor {first}; de verandering kan dus deels aan de methode liggen.
  no_interval: De onzekerheid is niet in cijfers uitgedrukt.
  see_reliability: "{section} gaat in op de betrouwbaarheid."
  assumed: De uitkomst berust deels op aannames ({section}).
  compared: De herberekening bevestigt {agree} van de {count} gepubliceerde cijfers, op afronding na ({section}).
  not_counted: "Niet meegeteld, want fout in het gebruikte exemplaar: {count}."
  corrected: Een deel van de invoer wijkt af van de publicatie; de errata zeggen waar en waarom.
sections:
  summary: Samenvatting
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
  other_factors: De berekening gebruikt de volgende factoren.
  no_factors: Deze factsheet wijst geen emissiefactor aan.
  measures: Er zijn geen maatregelen beschreven.
  emissions: De emissies zijn bruto emissies, zoals ze bij de bron vrijkomen.
  no_emissions: Deze factsheet wijst geen emissie aan.
  compartments: De emissie wordt als volgt over de compartimenten verdeeld.
  no_compartments: Niet opgegeven; alle cijfers zijn dus bruto-emissies.
  routes: Wat het riool in gaat, volgt de onderstaande route.
  no_sewer: >-
    Niets gaat via het riool; de netto belasting is dus de directe emissie naar oppervlaktewater.
  no_routes: Niet opgegeven; de netto belasting van het oppervlaktewater is dus niet berekend.
  allocation: De emissie wordt over de regio’s verdeeld naar rato van een lokator.
  no_allocation: Er is geen lokator opgegeven; er zijn dus geen cijfers per regio.
  changes: Er zijn geen wijzigingen vermeld.
  reliability: De onderdelen van de berekening hebben elk een eigen betrouwbaarheid.
  no_reliability: De betrouwbaarheid is niet beoordeeld.
  contact: Vragen en opmerkingen kunt u richten aan de opsteller van deze factsheet.
  contact_given: "Vragen en opmerkingen kunt u richten aan: {contact}"
  no_references: Er zijn geen referenties.
direction:
  up: steeg
  down: daalde
  level: bleef gelijk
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
  nothing_note: "‘{mark}’ betekent dat het niet voorkomt, en telt als nul."
  group_note: Het totaal telt een stofgroep mee, en niet ook de stoffen waaruit die bestaat.
  source_note: "Bron: {source}"
  source_of: "Bron: {source} ({label})"
  no_source: niet vermeld
  informative: "{label} (ter informatie)"
  informative_note: "Ter informatie: de emissies worden niet uit deze cijfers berekend."
  informative_of: "Ter informatie, en geen deel van de berekening van de emissies: {labels}."
  informative_key: Een gegeven met de vermelding “ter informatie” is geen deel van de berekening van de emissies.
  more: en nog {count}
  largest: Alleen de {shown} grootste van de {count} rijen zijn opgenomen.
  too_large: "{label} telt {count} waarden, te veel om hier af te drukken."
marks:
  fallback: vervangen
  filled: aangevuld
  assumed: aanname
  provisional: voorlopig
  overridden: aangepast
  default: standaardwaarde
mark_notes:
  fallback: Hier ontbreekt een cijfer; de formule neemt de vervanger.
  hold: "Aangevuld: de laatst bekende waarde is aangehouden."
  linear: "Aangevuld: lineair geïnterpoleerd."
  linear-hold: "Aangevuld: lineair geïnterpoleerd, of buiten de reeks de dichtstbijzijnde waarde."
  linear-extend: "Aangevuld: lineair geïnterpoleerd, of buiten de reeks geëxtrapoleerd."
  default: "Standaardwaarde: deze combinatie heeft geen eigen cijfer."
  assumed: "Aanname: {reason}"
  assumed_of: "Aanname ({label}): {reason}"
  assumed_briefly: Aanname; zie de bijlage met aannames.
  provisional: Voorlopig, of berekend uit een voorlopig cijfer.
  overridden: Aangepast voor deze berekening; zie de titelpagina.
operators:
  fallback: terugval
  and: en
  or: of
  not: niet
math:
  sum: som
  lookup: opzoeken
  interpolate: interpoleren
  round: afronden
  floor: naar beneden afronden
  lookup_meaning: het cijfer bij de hoogste waarde van {along} die niet boven de gegeven waarde ligt
  interpolate_meaning: "{line} tussen de twee dichtstbijzijnde waarden van {along}{ends}"
  line: {linear: lineair, loglog: lineair op twee logaritmische assen}
  ends:
    hold: "; daarbuiten de waarde aan dat uiteinde"
    extend: "; daarbuiten loopt de lijn door"
  lag_meaning: de waarde in dat eerdere jaar, of {before} als de reeks nog niet begonnen was
  fallback_meaning: de eerste waar die een waarde heeft, en anders de tweede
  member_number: loopt van {first} tot en met {last}
  empirical: De formule is empirisch. Elke grootheid telt als los getal, in de eenheid die hier staat.
  options: {by: per, over: over, from: vanaf, to: t/m, outside: daarbuiten, hold: vast, extend: doortrekken, scale: schaal, loglog: log-log, year: jaar}
  year: jaar
  if: als
  otherwise: anders
  mean: gemiddelde
  stock: voorraad
  separator: ";"
  stock_meaning: de voorraad van het jaar ervoor maal het deel dat blijft, plus de aanvoer; nul vóór {year}
  conversion: omrekening van {old} naar {new}
  conversion_to: omrekening van de eenheden naar {new}
  pure_number: een getal zonder eenheid
  result: uitkomst
chart:
  summed: opgeteld over {dimensions}
  panels: Elk deel heeft een eigen schaal.
  largest: Alleen de {shown} grootste van de {count} reeksen zijn getekend.
  band: De getinte band is het 95%-interval.
  band_cut: De band loopt buiten de schaal door.
  broken: Een lijn is onderbroken waar de formule verandert.
  alike: "De {count} reeksen hebben hetzelfde verloop, op {percent}% van hun piek na; daarom is alleen de grootste getekend: {label}."
  hollow: Open punten zijn aangevuld of aangepast.
  alt: "Lijngrafiek: {subject}."
  alt_series: "{label}: van {start} in {first} naar {end} in {last}."
  alt_band: Een band toont het 95%-interval, dat in {year} van {low} tot {high} loopt.
method:
  scheme: Rekenschema, van de invoergegevens naar de emissie
  see_scheme: Het rekenschema in {figure} laat zien waaruit de emissie wordt berekend.
compartments:
  caption: Verdeling van de emissie over de compartimenten
  amounts: Emissie per compartiment
routes:
  caption: Route van de emissie via het riool
  amounts: Van bruto-emissie naar netto belasting
  gross: Bruto-emissie
  based_on: "Op basis van: {inputs}."
  note: >-
    Wat het riool in gaat, stort over, wordt in de zuivering verwijderd of verlaat die met het
    effluent. De netto belasting is de som van overstort, effluent en eventuele directe emissie naar
    oppervlaktewater.
allocation:
  caption: Lokatoren voor de regionale verdeling
  part: Onderdeel
  locator: Lokator
  all: Alle emissies
  unnamed: Lokator {number}
reliability:
  caption: Betrouwbaarheid van de onderdelen van de berekening
  element: Onderdeel
  percent: Onzekerheid (± %)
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
  intro: Deze formules staan niet in de hoofdtekst.
assumptions:
  intro: Deze grootheden berusten op een aanname.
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
  miscopied: Fout in exemplaar
  in_copy: Fouten in het gebruikte exemplaar
  in_copy_intro: >-
    Deze fouten zitten in het exemplaar van de publicatie waaruit de cijfers zijn
    overgenomen. Ze worden de publicatie niet aangerekend.
  beside: Gepubliceerde en herberekende cijfers
  origin: Herkomst
  differs_note: Wijkt meer van het herberekende cijfer af dan afronding kan verklaren.
  miscopied_note: Staat fout in het gebruikte exemplaar.
  prints: vermeld als {printed}
  blank: lege cel
  misprint: drukfout
  transcription: overnamefout
  method: verschil in methode
  unexplained: onverklaard
regions:
  caption: "{label} per regio"
  region: Regio
  code: Code
  share: Aandeel (%)
  locator: lokator
  others: Overige regio’s ({count})
  outside: Buiten alle regio’s
  largest: De {shown} grootste regio’s staan apart, de grootste eerst.
  substances: Alleen de {shown} grootste van de {count} stoffen zijn opgenomen.
  no_shapes: >-
    De kaart ontbreekt, net als elke tabel die de kaartvormen nodig heeft: dit document is gemaakt
    zonder de uitbreiding “geo” van emfact.
  no_weights: >-
    Voor “{label}” zijn er geen cijfers per regio, omdat een lokator met gewichten geheel of ten
    dele ontbreekt.
  map: "{title}: het deel van elke regio in het geheel (%)"
changes:
  edition: de editie van {year}
  factsheet: de factsheet {id}
  revision: revisie {name}
  scenario: het scenario “{name}”
  earlier: de eerdere versie
  intro: De berekening verschilt als volgt van {old}.
  same: De invoergegevens, formules, jaren en emissies zijn dezelfde als in {old}.
  new: "Deze factsheet is nieuw: hij maakt geen deel uit van {old}."
  no_scenario: Deze factsheet kent {old} niet, zodat er niets te vergelijken is.
  variables: Gewijzigde invoergegevens en formules
  inputs: Gewijzigde invoerwaarden
  emissions: "{label}: wijzigingen en hun oorzaken"
  values: "waarden gewijzigd: {count}"
  values_added: "waarden toegevoegd: {count}"
  values_removed: "waarden vervallen: {count}"
  change: Wijziging
  input: Invoergegeven
  cell: Cijfer
  old: Oud
  new_value: Nieuw
  difference: Verschil
  by: "Door: {cause}"
  by_others: Door overige wijzigingen
  causes_note: >-
    Een oorzaak is het effect van een wijziging, gemiddeld over elke volgorde waarin de wijzigingen
    kunnen worden aangebracht. Vóór afronding tellen de oorzaken op tot het verschil.
  first: Alleen de eerste {shown} van de {count} wijzigingen zijn opgenomen.
  some: Slechts {shown} van de {count} gewijzigde waarden zijn opgenomen.
  largest: >-
    Van de {count} wijzigingen zijn alleen de {shown} grootste opgenomen, absoluut of naar
    verhouding.
  more: "Ook deze emissies zijn gewijzigd: {labels}."
  steady: Geen emissie die in beide versies voorkomt, is gewijzigd.
  added: "Nieuwe cijfers, met hun aantal: {labels}."
  removed: "Vervallen cijfers, met hun aantal: {labels}."
  missing: "Cijfers die in één versie ontbreken, met hun aantal: {labels}."
  incomparable: >-
    Cijfers die niet te vergelijken zijn, door andere dimensies of een andere grootheid: {labels}.
uncertainty:
  intro: De onzekerheden van de invoergegevens zijn via de formules doorgerekend naar de emissie.
  classes: >-
    Voor de emissies is geen interval te geven: een CORINAIR-klasse is geen getal, en deze factsheet
    verbindt er geen percentage aan. Dat betekent niet dat de emissies exact zijn.
  not_given: >-
    Voor de emissies is geen interval te geven, omdat van geen enkel onderliggend gegeven de
    onzekerheid is vermeld. Dat betekent niet dat de emissies exact zijn.
  caption: De emissies met hun 95%-interval
  emission: Emissie
  percent: Onzekerheid (± %)
  where: waarin
  percent_title: Onzekerheid
  low: Ondergrens
  high: Bovengrens
  bounds_note: >-
    De grenzen zijn die van een lognormale verdeling: ze liggen scheef om de waarde en gaan nooit
    door nul.
  sides_note: "Hier liggen ze {sides}% van de waarde."
  none_note: >-
    –: uit de vermelde onzekerheden volgt geen interval. Dat betekent niet dat het cijfer exact is.
  zero_note: "–: bij een waarde van nul hoort geen percentage."
  exact: "Van deze invoergegevens is geen onzekerheid vermeld, zodat ze als exact tellen: {inputs}."
  none_exact: >-
    Geen invoergegeven telt als exact: elk heeft een onzekerheid, of maakt deel uit van een
    grootheid die er een heeft.
  too_narrow: >-
    De intervallen zijn te smal, want wat alleen een klasse heeft en geen percentage, telt niet mee:
    {elements}.
  other_ratings: >-
    De oordelen over compartimenten, routes en regionalisatie tellen in de intervallen niet mee.
  ranking: "Wat het eerst te verbeteren is: de grootheden die de onzekerheid veroorzaken"
  own: Eigen onzekerheid (± %)
  share: Aandeel in de variantie (%)
  share_note: Elk aandeel is het gemiddelde over de rijen van de tabel met intervallen.
  restated_note: Een emissie die alleen andere optelt, telt niet nog eens mee.
  rating_note: Grootheden in één rij hebben één oordeel over de betrouwbaarheid, en bewegen dus samen.
  skewed_note: >-
    Twee percentages geven de afstand tot de onder- en de bovengrens, als een invoergegeven een
    scheef interval heeft.
overview:
  title: Overzicht van de inventarisatie
  subtitle: De factsheets van deze site, opgeteld
  failed: "Er zijn geen totalen, want daarin zou ontbreken wat niet kon worden opgemaakt: {names}."
  clash: >-
    Er zijn geen totalen, want de factsheets zijn niet op te tellen. De opdracht “emfact inventory”
    geeft de reden.
  recomputed: >-
    Deze totalen bevatten herberekeningen van gepubliceerde factsheets. Het zijn geen cijfers van de
    oorspronkelijke auteurs of uitgevers.
  totals: Totalen
  compartments: Compartimenten
  key_sources: Sleutelbronnen
  factsheets: Factsheets
  nothing: Geen factsheet heeft een emissie met een stof, een massa en een jaar.
  totals_intro: >-
    Elk totaal telt de bruto-emissies van de factsheets op deze site op, en geen andere bronnen. Een
    jaar dat in een factsheet ontbreekt, is niet aangevuld.
  totals_caption: Bruto-emissie per stof en jaar ({unit})
  gaps_caption: Wat in de totalen ontbreekt
  compartments_caption: Emissie per compartiment, en de netto belasting ({unit})
  key_sources_caption: Sleutelbronnen per stof ({unit})
  factsheets_caption: De factsheets die meetellen
  key_sources_intro: >-
    De sleutelbronnen van een stof zijn de grootste factsheets die samen 95% van het totaal halen.
    Ze gelden voor het laatste jaar met een volledig totaal, of anders voor het laatste jaar met
    cijfers.
  factsheet: Factsheet
  why: Reden
  emission: Bruto-emissie
  share: Aandeel (%)
  missing_from: "Onvolledig: zonder"
  lacking: heeft geen cijfer
  unsplit: geeft de stof alleen binnen een groep
  incomplete_note: "Onvolledig: een deel van het totaal ontbreekt. Tabel 2 vermeldt welk."
  as_totals: "{part}: dezelfde cijfers als in tabel 1."
  partial_note: Een aandeel in een onvolledig totaal.
  group: "{name} (groep)"
  group_note: "{group} is een groep, en mag niet worden opgeteld bij haar leden: {members}."
  surface_water: Direct naar oppervlaktewater
  sewer: Naar het riool
  soil: Naar de bodem
  air: Naar de lucht
  not_stated: Compartiment niet vermeld
  net_load: Netto belasting van het oppervlaktewater
  left_out: "Buiten de totalen blijven:"
  superseded: "{old}. Er is een nieuwere editie: {new}."
  repeats: Deze herhaalt alleen andere emissies, die wel meetellen.
  part-of: Een emissie die hieruit is berekend, telt in haar plaats.
  no-substance: Er is geen stof bij vermeld.
  no-year: Deze hoort niet bij één jaar.
  not-a-mass: Dit is geen massa, en ook geen massa per tijd.
