open: Invoer uitproberen
close: Sluiten
scenario: Scenario
none: geen
reset: Alles terugzetten
note: Uw bestanden blijven zoals ze zijn.
more: cellen meer
stale: Fouten. Hieronder staat de laatste goede versie.
errors: Fouten
warnings: Waarschuwingen
gone: emfact serve is gestopt. Deze pagina volgt niet meer.
