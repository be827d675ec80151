## Check-in

serials = Serijske
check-in = Kontrola dotoka
check-in-departments = Samo ti oddelki
check-in-find = Črtna koda, ISSN ali naslov
check-in-next = Naslednji naslov
check-in-none-found = Knjižnica nima take serijske publikacije. Dodate jo v Zalogi.
check-in-no-volumes = Tu še ni nobenega letnika. Odprete ga z vzorcem izhajanja, ki pripravi pričakovane zvezke.
check-in-nothing-due = V tem letniku ne pričakujemo nobenega zvezka. Izberite ga s seznama, vpišite ga ročno ali odprite naslednji letnik.
check-in-more = Opomba, številka za izposojo, kronologija
check-in-chronology = Kronologija
check-in-unexpected = Priloga ali drug zvezek
check-in-no-volume = Označite vsaj en oddelek.
note-is-public = Opombo vidijo bralci
act-receive = Prejmi
act-add = Vpiši kot prejeto
act-claim = Reklamiraj
act-withdraw = Zbriši reklamacijo
act-missing = Nismo prejeli
act-unpublished = Ni izšel
act-expect = Spet pričakuj
act-note = Shrani opombo
issue-expected = pričakovan
issue-late = zamuja
issue-claimed = reklamiran
issue-held = prejet
issue-partly = delno prejet
issue-missing = ni prejet
issue-unpublished = ni izšel
issue-written-off = izločen
issue-combined = v združenem zvezku
expected-on = pričakovan { $date }
received-on = prejet { $date }
claimed-on = reklamiran { $date }
done-received = Zvezek je prejet.
done-claimed = Reklamacija je zabeležena.
issues-count =
    { $count ->
        [one] { $count } zvezek
        [two] { $count } zvezka
        [few] { $count } zvezki
       *[other] { $count } zvezkov
    }
issues-held = prejetih: { $count }
missing-issue = Letnik nima tega zvezka.
issues-none-chosen = Izbran ni noben zvezek.
issue-label = Vpišite en zvezek, npr. 7, 7/8 ali pril1, brez znakov - , ; + _ #. Dolžina je omejena na { $limit }.
issue-note-form = Opomba ne sme imeti znakov < > \, dolžina pa je omejena na { $limit }.
issue-is-held = Zvezek { $issue } je v letniku { $copy } že prejet.
issue-is-bound = Zvezek { $issue } je zvezan z drugimi.
issue-not-claimable = Zvezka { $issue } ne pričakujemo, zato ga ni mogoče reklamirati.
issue-not-claimed = Zvezek { $issue } ni bil reklamiran.
loan-number-one-volume = Številka za izposojo velja za eno enoto, zato označite po en oddelek naenkrat.
volume-closed = Letnik { $volume } je zaključen ali vezan, zato se njegovi zvezki ne morejo spreminjati.
volume-unreadable = Zvezki letnika { $copy } so zapisani tako, da jih je mogoče urejati le ročno.
volume-full = Letnik ima največje število zvezkov: { $limit }.

## Patterns

pattern = Vzorec izhajanja
pattern-timing = Kdaj izhaja
pattern-starts = Datum prvega zvezka
pattern-chronology = Zvezek je datiran z
chronology-month = letom in mesecem
chronology-day = letom, mesecem in dnem
chronology-season = letom in letnim časom
chronology-year = letom
chronology-none = ničimer
pattern-change = Nov letnik se začne
pattern-change-advice = Mesec, npr. 1 ali 1,7, ali dan, npr. 15.9. Če je prazno, odloča število zvezkov.
pattern-numbering = Številčenje
pattern-numbering-advice = Oznake pustite prazne, če so zvezki označeni le z datumom.
pattern-caption = Oznaka { $level }. ravni
pattern-first = Prva številka
pattern-units = Število v višji ravni
pattern-continuity = Štetje
continuity-r = začne znova
continuity-c = teče naprej
captions = Letn., št., zv., Leto, Knj., del, Vol., no., pril.
caption-j = Letn.
caption-m = št.
pattern-exceptions = Izjeme
pattern-effect = Zvezki so
effect-c = združeni
effect-o = izpuščeni
effect-p = izdani, drugi pa ne
pattern-basis = Po
basis-both = mesecu in številki
basis-m = mesecu
basis-d = dnevu
basis-w = tednu
basis-s = letnem času
basis-e1 = številki 1. ravni
basis-e2 = številki 2. ravni
basis-e3 = številki 3. ravni
basis-y = letu
pattern-codes = Kateri
pattern-codes-advice = Meseci in številke: 7/8, 11/12. Dnevi: 1, 15 ali 25.12. Letni časi: od 21 (pomlad) do 24. Tedni: 02we je druga sreda, 1299 zadnji teden decembra. Predogled doda vrstice.
pattern-weekdays = Izhaja samo ob dneh
pattern-grace = Zamuja po toliko dneh
pattern-grace-advice = Če je prazno, odloča pogostost.
pattern-taking = Prevzem drugega vzorca
pattern-model = Vzorec naslova
pattern-pasted = Ali polje 853 (MARC 21)
pattern-take = Prevzemi
pattern-targets = Shrani za
pattern-new-volume = nov letnik: { $department }
pattern-next = Sledi: { $issue }
done-pattern = Vzorec je shranjen in zvezki so pripravljeni.
frequency-d = dnevno
frequency-i = trikrat tedensko
frequency-c = dvakrat tedensko
frequency-w = tedensko
frequency-j = trikrat mesečno
frequency-e = štirinajstdnevno
frequency-s = dvakrat mesečno
frequency-m = mesečno
frequency-b = dvomesečno
frequency-q = četrtletno
frequency-t = trikrat letno
frequency-f = polletno
frequency-a = letno
frequency-g = vsaki dve leti
frequency-h = vsaka tri leta
frequency-x = neredno
season-21 = pomlad
season-22 = poletje
season-23 = jesen
season-24 = zima
pattern-too-long = Biti mora ena vrstica z dolžino do { $limit }.
pattern-no-subfields = Podpolj ni. Vsako se začne z znakom za dolar in svojo kodo.
pattern-bad-value = Podpolje { $code } ne more biti »{ $value }«.
pattern-no-captions = Vzorec potrebuje vsaj eno raven številčenja ali kronologije.
pattern-day-alone = Dan potrebuje svoj mesec.
pattern-no-frequency = Brez redne pogostosti so zvezki lahko le oštevilčeni in datirani z letom.
pattern-signs = Znaka za dolar in navpičnice tu ne sme biti.
pattern-first-number = Vpišite številko prvega zvezka na vsaki ravni.
pattern-labels = Dva zvezka istega letnika bi bila oba »{ $label }«.
pattern-no-volume = Označite letnik ali oddelek za te zvezke.
pattern-other-year = Letnik { $volume } ima zvezke iz drugega leta kot vzorec ({ $year }).
issue-level-unknown = Vzorec nima podpolja { $code }.
issue-level-missing = Manjka podpolje { $code }, { $caption }.
issue-no-date = Temu zvezku ne ustreza noben dan v koledarju.

## Volumes

volume-work = Vezava, zaključek, odpis
volume-pattern = Vzorec tega letnika
volume-is-closed = zaključen
volume-exists = Letnik { $volume } že obstaja.
volume-ending = Zaključek letnika
volume-ending-advice = Zaključen letnik ne sprejema zvezkov in se ne reklamira. Ko naročnina poteče, ga zaključite brez naslednjega.
act-close-and-open = Zaključi in pripravi naslednjega
act-open-next = Samo pripravi naslednjega
act-close = Samo zaključi
act-reopen = Znova odpri
done-volume-opened = Naslednji letnik je pripravljen.
bind = Vezava
bind-first = Od zvezka
bind-last = Do zvezka
bind-number-advice = Zvezki svoje izgubijo. Vpišite eno od njih, novo ali nobene.
bind-outstanding = Še pričakujemo: { $issues }
bind-button = Veži
bind-nothing = Izberite prvi in poznejši zvezek, ki še nista zvezana skupaj.
write-offs = Odpis
write-off-until = Zvezki do vključno
write-off-issues = Odpiši zvezke
write-off-volume = Odpiši ves letnik
write-off-all = Tako ne bi ostal noben zvezek. Raje odpišite ves letnik.
write-off-volumes = Letniki s pretečenim časom hranjenja
write-off-volumes-advice = Čas hranjenja vsakega naslova nastavite pri njegovih zbirnih podatkih (998).
write-off-volumes-button = Odpiši letnike
write-off-old = Stari zvezki
write-off-old-advice = Za oddelek, ki hrani le zadnje zvezke. Najnovejši v vsakem letniku ostane.
write-off-before = Zvezki izpred
retention-years =
    { $count ->
        [one] hrani se { $count } leto
        [two] hrani se { $count } leti
        [few] hrani se { $count } leta
       *[other] hrani se { $count } let
    }
issues-up-to = do zvezka { $issue }
issues-written-off-note = do št. { $issue } izločeno
done-written-off = Odpis je zabeležen.

## Claims

late-issues = Zamude
late-none = Noben zvezek ne zamuja.
late-expected = Pričakovan
late-claim = Reklamiraj označene
claims = Reklamacije
claims-none = Noben reklamiran zvezek ne manjka.
claim-subject = Reklamacija neprejetih zvezkov
claim-opening = Naslednjih zvezkov nismo prejeli.
claim-issues = Manjka
claim-earlier = Prejšnje reklamacije
claim-closing = Prosimo, da nam jih pošljete ali sporočite, če niso izšli.

## The audit log

audit-pattern-saved = sprememba vzorca izhajanja
audit-issue-received = prejem zvezka
audit-issue-claimed = reklamacija zvezka
audit-claim-withdrawn = izbris reklamacije
audit-issue-unpublished = zvezek ni izšel
audit-issue-missing = zvezek ni prejet
audit-issue-expected = zvezek spet pričakovan
audit-issue-noted = opomba pri zvezku
audit-issues-bound = vezava zvezkov
audit-issues-written-off = odpis zvezkov
audit-volume-opened = odprt letnik
audit-volume-closed = zaključen letnik
issue-note-early = Opombo za bralce lahko vpišete šele, ko je zvezek prejet.
issue-is-written-off = Zvezek { $issue } je odpisan.
issue-is-combined = Zvezek { $issue } je že prejet v združenem zvezku.
