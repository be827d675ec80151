## The desk

desk = Izposoja
desk-open = Na pult
desk-place = Ta pult
desk-place-button = Nastavi
desk-entry = Izkaznica, izvod ali ime
desk-button = Vnesi
desk-mode = Kaj stori odčitek
desk-home = Na dom
desk-return = Vračilo in sprejem
desk-renew = Podaljšanje
desk-reading-room = V čitalnico
desk-routing = Kroženje
desk-interlibrary = Medknjižnično
desk-reserve = Rezervacija
desk-reserve-room = Rezervacija za čitalnico
desk-hold = Zadrži
desk-send = Pošlji v oddelek
desk-lose = Izgubljeno
desk-until = Drug rok
desk-open-ended = Nedoločen rok
desk-to = V oddelek
desk-advice = Dejanje zamenjate z ↑ in ↓ ali z vnosom, kot je *2. Samo Enter konča delo s članom.
desk-no-member = Odčitajte izkaznico ali vpišite ime člana. Za vračilo izkaznica ni potrebna.
desk-needs-member = Najprej odčitajte izkaznico člana.
unknown-card = Izkaznica { $card }, ki je nima noben član
desk-unknown = »{ $entry }« ni izvod in ni član te knjižnice.
desk-close = Končaj
desk-offline = Strežnik ni odgovoril ali pa je prijava potekla. Osvežite stran in preverite, ali je vnos zabeležen.
confirm = V redu
dismiss = Opusti
confirm-advice = Enter potrdi. Esc ali naslednji odčitek opusti.
outcome-doubt = Potrebna je potrditev
outcome-refused = Ni izvedeno
deed-lent = Izposojeno
deed-renewed = Podaljšano
deed-returned = Vrnjeno
deed-found = Najdeno
deed-received = Sprejeto
deed-held = Zadržano
deed-lost = Označeno kot izgubljeno
deed-sent = Poslano
deed-reserved = Rezervirano
remark-restricted = Izvod ima posebne roke (podpolje u: { $value }).
remark-charged = Zaračunano: { $amount }
remark-keep-for = Odložite za člana: { $member }
remark-send-to = Pošljite v: { $department }
remark-set-aside = Izvod je zdaj na seznamu za prinos s polic.
slip = Listek
print = Natisni

## Why not

refusal-unknown-member = Knjižnica nima tega člana.
refusal-which-unit = Letnik se izposoja po zvezkih. Za vejico dopišite enega: { $detail }.
refusal-unknown-department = Izberite oddelek, ki izposoja.
refusal-member-blocked = Izkaznica je blokirana: { $detail }
refusal-membership-expired = Članstvo je poteklo { $detail }.
refusal-debt = Dolg { $detail } presega dovoljenega.
refusal-loan-limit = Največje število izposojenih enot ({ $detail }) je doseženo.
refusal-renewal-limit = Največje število podaljšanj ({ $detail }) je doseženo.
refusal-reservation-limit = Največje število rezervacij ({ $detail }) je doseženo.
refusal-no-circulation = V oddelku ali knjižnici tega izvoda se izposoja ne evidentira.
refusal-written-off = Izvod je odpisan.
refusal-unreadable-copy = Podpolja p, q ali u tega izvoda ni mogoče prebrati.
refusal-barred-material = Časovni parametri onemogočajo izposojo te vrste gradiva.
refusal-barred-by-u = Podpolje u onemogoča izposojo tega izvoda.
refusal-barred = Takšna izposoja izvoda je onemogočena ({ $detail }).
refusal-conditional = Izposoja je pogojna, o njej odloči knjižničar ({ $detail }).
refusal-desk-only = Ta izvod se izposoja le pri pultu.
refusal-on-loan = Izvod je izposojen. Najprej ga je treba vrniti.
refusal-already-borrowed = To gradivo je na tej izkaznici že izposojeno.
refusal-not-on-loan = Izvod ni izposojen.
refusal-lost = Izvod je označen kot izgubljen. Če se je našel, ga odčitajte kot vračilo.
refusal-held = Izvod je zadržan zaradi priprave.
refusal-set-aside = Izvod je rezerviran za drugega člana.
refusal-set-aside-elsewhere = Izvod ima uvoženo rezervacijo, ki se s tem konča.
refusal-already-there = Izvod je že v tem oddelku.
refusal-date-in-past = Ta datum je že minil.
refusal-date-in-future = Ta dan je v prihodnosti.
refusal-before-loan = Vračilo ne more biti pred izposojo, ki je bila { $detail }.
refusal-changed-since = Tega ni več mogoče razveljaviti, ker so se izvod, vrsta ali dolg medtem spremenili.
refusal-not-renewable = Te izposoje ni mogoče podaljšati.
refusal-renewed-today = Rok je bil podaljšan danes.
refusal-awaited = Na to gradivo čaka drug član.
refusal-no-reservations = Knjižnica za to gradivo ne sprejema spletnih rezervacij.
refusal-already-reserved = To gradivo je na tej izkaznici že rezervirano.
refusal-unknown-reservation = Ta rezervacija je že končana.
bad-json = Vsebina ni objekt JSON: { $detail }
bad-json-field = Polje »{ $name }« manjka, je predolgo ali ima nedovoljeno vrednost.

## The day's work

today = Danes
work-pull = Za prinos s polic
work-pull-advice = Prinesite te izvode in vsakega odčitajte kot vračilo. Dober je tudi kak drug ustrezen izvod istega naslova.
work-travelling = Na poti na prevzem
work-travelling-advice = Ko izvod prispe, ga odčitajte kot vračilo.
work-ready = Čaka na prevzem
work-uncollected = Neprevzeto
work-uncollected-advice = Rezervacije so se končale. Izvode vzemite s police za prevzem in jih odčitajte kot vračilo.
work-due = Rok poteče danes
work-overdue = Prekoračen rok
work-held = Zadržano
work-away = V drugem oddelku
work-lingering = Rezervirano, a že teden dni ni prineseno
work-lingering-advice = Te izvode poiščite še enkrat. Če katerega ni, ga na pultu označite kot izgubljenega in nadomestil ga bo drug izvod.
work-waiting = Čakajo v vrsti
work-unfillable = Rezervacije brez primernega izvoda
work-unfillable-advice = Vsi primerni izvodi so izgubljeni, odpisani ali niso za izposojo. Nabavite novega ali obvestite člana in prekličite rezervacijo.
lingering = Čaka že predolgo
unfillable = Knjižnica zdaj nima primernega izvoda
remark-unfillable = Za člane, ki čakajo, ni več izvoda: { $members }
column-reserved-on = Rezervirano dne
queue = Čakalna vrsta
queue-first = Na začetek
queue-up = Gor
queue-down = Dol
queue-changed = Vrsta se je medtem spremenila, zato ni bilo nič opravljeno. Tu je sedanje stanje.
work-none = Trenutno ni ničesar.
chart = Zadnji štirje tedni
chart-loans = izposoje
chart-returns = vračila
chart-table = Prikaži v tabeli
column-date = Datum

## Notices

notices-to-print = Obvestila za tisk
notices-printed = Označi kot natisnjena
notices-advice = Ti člani nimajo e-naslova ali pa jim pošte ni bilo mogoče dostaviti.
notices-no-mail = Poštni strežnik ni nastavljen, zato so vsa obvestila za tisk.
notices-queued = Čaka na pošiljanje
notice-error = Zadnja napaka
notices-as-letters = Pismo za vsakega člana
notices-as-lists = Seznam za vsak razred
notice-no-address = ni poštnega naslova
done-printed = Obvestila so označena kot natisnjena.
letter-greeting = Pozdravljeni, { $name }!
letter-ready-subject = Rezervirano gradivo vas čaka
letter-ready = Gradivo, ki ste ga rezervirali, lahko prevzamete:
letter-due-soon-subject = Rok izposoje se izteka
letter-due-soon = Prosimo, da to gradivo pravočasno vrnete ali podaljšate:
letter-overdue-subject = Rok izposoje je potekel
letter-overdue = Rok za to gradivo je potekel. Prosimo, da ga čim prej vrnete:
letter-ordinal = { $number }. opomin
letter-fine = zamudnina doslej: { $amount }
letter-charged = Že zaračunano, skupaj z morebitnimi stroški opominov: { $amount }
letter-owed = Za plačilo na današnji dan: { $amount }
letter-for = (za: { $name })
letter-expiry-subject = Članstvo vam bo kmalu poteklo
letter-expiry = Vaše članstvo velja do { $date }. Podaljšate ga lahko v knjižnici.
letter-password-subject = Novo geslo za Mojo knjižnico
letter-password = S to kodo si lahko nastavite novo geslo:
letter-password-expiry =
    { $count ->
        [one] Velja { $count } uro. Če je niste zahtevali, vam ni treba storiti ničesar.
        [two] Velja { $count } uri. Če je niste zahtevali, vam ni treba storiti ničesar.
        [few] Velja { $count } ure. Če je niste zahtevali, vam ni treba storiti ničesar.
       *[other] Velja { $count } ur. Če je niste zahtevali, vam ni treba storiti ničesar.
    }

## Calendar, categories and prices

setting-calendar = Koledar
calendar-advice = Rok, ki pade na zaprt dan, se premakne na prvi odprti dan, tudi pri že izposojenem gradivu. Za zaprte dni ni zamudnine.
calendar-weekdays = Vsak teden zaprto
calendar-holidays = Zaprto ob praznikih
calendar-closed = Drugi zaprti dnevi
calendar-closed-advice = Vsak v svojo vrstico: 24. 12. 2031 ali 20. 7. 2031 - 2. 8. 2031.
holidays-si = prazniki v Sloveniji
holidays-rs = prazniki v Srbiji
weekday-mon = ponedeljek
weekday-tue = torek
weekday-wed = sreda
weekday-thu = četrtek
weekday-fri = petek
weekday-sat = sobota
weekday-sun = nedelja
setting-categories = Kategorije članov
categories-advice = Prazno polje pomeni brez omejitve. Član brez navedene kategorije spada v prvo. Knjižničar lahko omejitev prekorači.
category-code = Koda
category-name = Ime
category-loans = Največ izposoj
category-reservations = Največ rezervacij
category-renewals = Največ podaljšanj
category-months = Meseci članstva
category-debt = Največji dolg
category-fee = Lastna članarina
category-fines = Plača zamudnino
setting-prices = Cenik
price-daily = Zamudnina za vsak odprti dan
price-daily-advice = Za prazno polje velja prvo.
price-most = Najvišja zamudnina za eno enoto
price-lost = Nadomestilo za izgubljen izvod
price-lost-adds-price = Temu znesku prištej ceno izvoda (podpolje 3)
price-membership = Članarina
price-reminder = Strošek opomina
price-card = Nadomestna izkaznica
price-currency = Valuta
flaw-amount = Vpišite znesek, na primer 0,20, z največ dvema decimalkama.
flaw-count = Vpišite celo število ali pustite prazno.
flaw-date = Vpišite datum, na primer 2. 3. 2031.
flaw-closure = »{ $value }« ni datum niti obdobje, dolgo največ dve leti.
flaw-closures = Vrstic je preveč (največ { $count }). Odstranite pretekle.
flaw-never-open = Knjižnica mora biti odprta vsaj en dan v tednu.
flaw-category-twice = Kategorija { $code } je vpisana dvakrat.
refusal-shortens = To skrajša izposojo, ki ima rok { $detail }.
remark-loss-charged = Če je bila izguba zaračunana članu, terjatev velja, dokler je ne odpišete na njegovi strani.
remark-loss-charged-to = Izguba je bila zaračunana: { $member }, { $amount }.
remark-no-price = Izvod nima cene v tej valuti. Zaračunajte jo na strani člana.
kiosk-see-desk = Prosimo, oglasite se pri izposojevalnem pultu.
kiosk-settings = Knjigomat (SIP2)
kiosk-needs-pin = Član mora vpisati tudi geslo
kiosk-save = Shrani knjigomat

## Settings of notices and retention

settings-notices = Obvestila in hramba
setting-notices = Obvestila
notices-due-soon = Dni pred rokom vrnitve
notices-overdue = Dni po roku, za vsak opomin
notices-overdue-advice = Na primer 1, 15, 29 za tri opomine. Če je prazno, opominov ni.
notices-expiry = Dni pred potekom članstva
notices-never = Pri 0 se to obvestilo ne pošilja.
notices-text = Vaše besedilo pod vsakim opominom
notices-window = Okence na ovojnici
window-left = levo
window-right = desno
setting-retention-months = Izbriši člane po toliko mesecih nedejavnosti
retention-months-advice = Dokler je prazno, se ne izbriše nihče. Člani z izposojo, rezervacijo ali dolgom vedno ostanejo. Slovenske knjižnice uporabljajo 12. Predogled pokaže, kdo bi bil izbrisan.
flaw-notice-days = Vnesite število dni od 0 do { $most }.
flaw-reminder-days = Vnesite naraščajoča števila od 1 do { $most }, ločena z vejicami; največ { $limit }.
flaw-letter-text = Vnesite navadno besedilo. Največje število znakov je { $count }.
flaw-retention-months = Vnesite število mesecev od { $least } do { $most } ali pustite prazno.
