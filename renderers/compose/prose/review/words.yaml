# Regular expressions for whole words. FIGURE starts a number or a call; WORDS is up to eight words.
trend:
  en: |
    ris(e|es|en|ing), rose, fall(s|en|ing)?, fell, (in|de)creas(e|es|ed|ing), declin(e|es|ed|ing)
    drop(s|ped|ping)?, grow(s|n|ing|th)?, grew, shr[iau]nk(s|ing)?, climb(s|ed|ing)?, dwindl(es|ed|ing)
    doubl(es|ed|ing), tripl(es|ed|ing), halv(es|ed|ing), (up|down)ward, level(s|led|ed) off
    (went|goes|gone|go|is|are|was|were) (up|down) (by|from|to|FIGURE), (up|down) from FIGURE
    (remain|stay)(s|ed)?( \w+ly| almost| about)? (stable|constant|flat|level|unchanged|the same)
    (is|was|been) (\w+ly |almost )?(stable|unchanged), (hardly|barely|scarcely) chang(e|es|ed)
    (going|went|gone|came|come) (up|down), (reduced|cut|lowered|raised) (from|to) FIGURE
    (steady|sharp|steep|strong|gradual|slight|marked) (reduction|recovery|trend)
    chang(e|es|ed) little, fluctuat(es|ed), recover(s|ed) to
  nl: |
    stijg(t|en|ing|ende?), ste(eg|gen), gestegen, da(alt|len|alde|alden|ling|lende?), gedaald
    (toe|af)(name|neemt|nemen|nemende?|nam|namen|genomen), groei(t|en|de|den|ende?)?, gegroeid
    (neemt|nemen|nam|namen)WORDS (toe|af)(?=\s*[.,;:(]| (tot|van|met|naar|in|en|sinds|na|door|tussen)\b)
    (loopt|lopen|liep|liepen)WORDS (terug|op(?= (tot|van|naar)\b)), (terug|op)gelopen, terug(liep|loop|gang|val)
    krimp(t|en)?, kromp(en)?, gekrompen, zakt(e|en)?, gezakt, verdubbel(t|de|den|d|ing)
    verdrievoudig(t|de|d), halve(ert|erde|erden|ring), gehalveerd, schommel(t|de|en|den)
    (blijft|blijven|bleef|bleven)WORDS (gelijk|stabiel|constant|ongewijzigd)
    (gelijk|stabiel|constant) gebleven, (is|was)( vrijwel| vrij| nagenoeg)? stabiel
    omhoog, omlaag, (teruggebracht|verminderd|verlaagd|verhoogd) (van|tot|naar) FIGURE, verminderden?
    verander(t|de|den) (nauwelijks|weinig), nauwelijks verander(t|d|de|den)
extreme:
  en: |
    highest, lowest, largest, smallest, biggest, greatest, peak(s|ed), a (low|high|peak) (of|in)
    (its|their) (peak|maximum|minimum), dominat(e|es|ed), dominant, the main (source|cause|contributor)
    account(s|ed)? for (the )?(most|least)
    (emits?|emitted|releases?|released|contributes?|contributed) (the )?(most|least)
  nl: |
    hoogste?, laagste?, grootste?, kleinste?, piek(t|te)?, dieptepunt, hoogtepunt
    overheers(t|en|te|ten), domine(ert|ren|erde), (belangrijkste|voornaamste) (bron|oorzaak)
    het (meest|minst) (bij|uit|af)
comparison:
  en: |
    (higher|lower|larger|smaller|greater|bigger|more|less|fewer)WORDS than
    (is|are|was|were|lies?|lay)( \w+){0,2} (higher|lower|larger|smaller|greater)
    (faster|slower) than, (is|are|was|were|lies?|lay) (above|below) (that|those|the (level|figure))
    (higher|lower|larger|smaller|greater) (\w+ )?(share|emission|rate|factor|load|figure|level)s?
    exceed(s|ed)?, outweigh(s|ed)?, twice, half (of|as|that)
    (several|many|two|three|four|five|ten) times (as|the|that), most of, the (majority|bulk) of
    negligible, (differs?|differed) (slightly|little|widely), (is|are) the sum of, the same as, similar to
    ^most(?! recent)
    (well|far|just|slightly) (above|below)
  nl: |
    (hoger|lager|groter|kleiner), (hoger|lager|groter|kleiner)eWORDS dan, (meer|minder)WORDS dan
    (hoger|lager|groter|kleiner)e? \w*(aandeel|emissies?|snelheid|snelheden|factor|factoren|vracht)
    (sneller|langzamer) dan, (ligt|lag|liggen|lagen) (boven|onder) (dat|die|het niveau)
    over(treft|trof|stijgt), veelvoud
    (twee|drie|vier|vijf|tien|enkele|vele) ?(keer|maal|malen) (zo|zoveel), het dubbele, de helft van
    (het|de) meeste, het merendeel, verwaarloosba(ar|re), verschil(t|len) (iets|weinig|sterk|nauwelijks)
    even (hoog|groot|veel) als, (ruim|ver|net|iets) (boven|onder)
# What looks like one of those, and is not.
idiom:
  en: |
    fall(s|ing)? (under|into|within|outside|on), fell (under|into|within|outside)
    (lower|upper|higher) (bound|limit|layer|reaches)s?, (increas|decreas|ris|fall|grow)e?s? with
    dropp(ed|ing) (it|them|the), (smallest|largest) (size )?class(es)?
    growing season, give rise to, gives rise to, (more|less) or (more|less), rather than, other than
    (largest|highest|lowest|smallest) (possible|permitted|allowed), (for )?more (detail|information)s?
    more than (one|once), (highest|lowest) (quality|priority)
  nl: |
    meer of minder, min of meer, onder meer, niet meer(?! dan), meer (details|informatie|uitleg)
    meer dan (één|een|eens)
    (kleinste|grootste) (grootte)?klassen?
    (hoogste|laagste) (kwaliteit|prioriteit)
    hoogst(ens| toegestane| mogelijke), ten hoogste, (neemt|nemen|nam|namen)WORDS aan
# A limit that the sentence's one figure sets: `ships longer than 20 m`.
threshold:
  en: |
    (?<!is\s)(?<!was\s)(?<!are\s)(?<!were\s)(higher|lower|larger|smaller|greater|more|less|fewer) than FIGURE
    exceeds? FIGURE, (in|de)creas(es|e) (the|it|this)WORDS by FIGURE
  nl: |
    (?<!is\s)(?<!was\s)(?<!ligt\s)(?<!lag\s)(hoger|lager|groter|kleiner|meer|minder) dan FIGURE
