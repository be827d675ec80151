## Members, for staff

members = Člani
member = Član
members-count =
    { $count ->
        [one] { $count } član
        [two] { $count } člana
        [few] { $count } člani
       *[other] { $count } članov
    }
members-find = Ime, izkaznica ali e-naslov
members-none = Nobenega člana ni.
member-new = Nov član
member-enrol = Vpiši
member-edit = Uredi podatke
member-name = Ime in priimek
member-name-advice = Če spodaj vpišete priimek in ime, nadomestita to polje.
member-surname = Priimek
member-given-name = Ime
member-address = Naslov
member-address-advice = Vejica v pismu začne novo vrstico.
member-born = Datum rojstva
member-group = Razred ali skupina
member-guardian = Starš ali skrbnik
member-joined = Član od
member-note = Opomba za osebje
member-note-advice = Prikazana je na pultu. Član jo vidi le, če prenese svoje podatke.
member-more = Datumi, jezik, blokada in opomba
member-card-advice = Obdržite predlagano številko ali odčitajte izkaznico.
member-former-cards = Zamenjane izkaznice
member-print-card = Natisni izkaznico
member-enrol-another = Vpiši in dodaj naslednjega
member-namesake = Član s tem imenom je že vpisan: { $member }
member-warned = Član še ni vpisan. Če je vse prav, obrazec pošljite še enkrat.
member-is-erased = izbrisan član
card-was-of = To je zamenjana izkaznica člana: { $member }.
card-clash = Številko { $card } ima tudi izvod, zato mora pult vprašati, kaj je mišljeno.
copy-clash = Te številke imajo tudi izkaznice članov, zato mora pult vprašati, kaj je mišljeno: { $numbers }
flaw-past-day = Vpišite dan od leta 1900 do danes.
member-card = Številka izkaznice
member-email = E-naslov
member-phone = Telefon
member-category = Kategorija
member-expires = Članstvo do
member-expires-advice = Če je prazno, odloči kategorija.
member-language = Jezik obvestil
member-block = Razlog blokade
member-block-advice = Vsako besedilo tu blokira izkaznico. Član ga vidi.
member-blocked = blokada
member-expired = poteklo
member-history = Član želi, da hranimo zgodovino njegove izposoje
member-extend = Podaljšaj do { $date }
member-password = Ustvari novo geslo
member-password-is = Članu izročite to geslo za Mojo knjižnico. Ne bo več prikazano:
missing-member = Knjižnica nima tega člana.
done-enrolled = Član je vpisan.
flaw-card = Vpišite številko izkaznice. Največje število znakov je { $count }.
flaw-card-taken = To izkaznico ima že drug član.
flaw-name = Vpišite ime in priimek.
flaw-email = Vpišite en e-naslov, na primer ana@example.org.
flaw-category = Knjižnica nima te kategorije.
personal-data = Osebni podatki
data-export = Prenesi vse podatke (JSON)
erase = Izbriši člana
erase-sure = Razumem, da izbrisa ni mogoče razveljaviti
erase-unsure = Za izbris označite polje nad gumbom.
erase-refused = Člana ni mogoče izbrisati, dokler ima izposojeno gradivo ali dolg.
done-erased = Član je izbrisan.

## Loans, reservations and debts

loans = Izposojeno
loans-none = Nič ni izposojeno.
late = Rok je potekel
late-fine = Rok je potekel; zamudnina doslej { $amount }
coming-fines = Ob vračilu ali podaljšanju se zaračuna zamudnina { $amount }. Dolg bo tedaj { $total }.
loss-found = Najden je izvod, katerega izguba je bila zaračunana: { $title }
renew = Podaljšaj
renew-all = Podaljšaj vse, kar se da
renewal-until = Podaljšanje je mogoče do { $date }
done-renewed = Rok izposoje je podaljšan.
take-back = Vrni
reservations = Rezervacije
reservations-none = Nič ni rezervirano.
queue-place = { $count }. v vrsti
wish-preparing = knjižnica ga pripravlja
wish-ready = čaka na prevzem do { $date }
pick-up = Kje boste gradivo prevzeli?
pick-up-at = prevzem: { $department }
cancel = Prekliči
done-cancelled = Rezervacija je preklicana.
reserve-confirm = Potrdi rezervacijo
reserve-back = Nazaj k zapisu
reserve-partly = Drugo je rezervirano, spodnje pa ne.
done-reserved = Rezervacija je oddana.
bad-choice-count = Izbrali ste preveč zvezkov. Naenkrat jih je lahko največ { $count }.
decimal-mark = ,
debt = Dolg
amount = Znesek
ledger = Terjatve in plačila
ledger-note = Opomba (član jo vidi)
charge-overdue = zamudnina
charge-lost = izgubljen izvod
charge-fee = druga terjatev
charge-payment = plačilo
charge-waiver = odpis
charge-membership = članarina
charge-reminder = opomin
charge-card = nadomestna izkaznica
charge-reversal = storno
charge-refund = vračilo denarja
charge-the-membership = Zaračunaj članarino
charge-the-card = Če je izkaznica nova, zanjo zaračunaj { $amount }
ledger-payment = Plačilo
ledger-waiver = Odpis dolga
ledger-fee = Nova terjatev
enter-payment = Plačaj
enter-waiver = Odpiši
enter-fee = Zaračunaj
done-entered = Znesek je zabeležen.
flaw-debt-changed = Dolg se je medtem spremenil. Preverite seznam in poskusite znova.
flaw-more-than-owed = To je več, kot član dolguje.
loan-history = Zgodovina izposoje
history-none = Odkar je zgodovina vklopljena, še ni bilo nič vrnjeno.
history-off = Kaj ste vrnili, ne beležimo, razen če to vklopite.
column-lent-on = Izposojeno
column-returned-on = Vrnjeno

## My library

my-library = Moja knjižnica
my-items = Gradivo
choose-library = Izberite svojo knjižnico
sign-in-to-reserve = Prijavite se s svojo izkaznico in rezervacija se bo nadaljevala.
refused-wrong-card = Številka izkaznice ali geslo ni pravilno.
refused-current-password = Vpišite svoje sedanje geslo.
refused-code = Koda je napačna, porabljena ali prestara. Zahtevajte novo.
forgot = Pozabljeno ali prvo geslo
forgot-advice = Kodo bomo poslali na e-naslov, ki ga ima vaša knjižnica.
forgot-button = Pošlji kodo
forgot-no-mail = Novo geslo dobite v svoji knjižnici.
done-code-sent = Če ima knjižnica za to izkaznico e-naslov, je koda na poti. Sicer povprašajte v knjižnici.
password-code = Koda iz e-pošte
password-for-email = Geslo (le za spremembo e-naslova)
my-history = Hrani zgodovino moje izposoje
my-history-advice = Ko to izklopite, se zgodovina izbriše.
my-erase-advice = Knjižnica vaše podatke izbriše, če to zahtevate.
feed = Roki v vašem koledarju
feed-advice = Na naslov se naročite v svojem koledarju. Kdor ga pozna, vidi, kaj imate izposojeno.
feed-on = Ustvari naslov
feed-off = Prekliči naslov
event-due = Rok vrnitve: { $title }
event-collect = Zadnji dan za prevzem: { $title }
lists = Seznami
lists-none = Ničesar še niste shranili. Pri vsakem zapisu je povezava »Shrani na seznam«.
lists-full = Vaši seznami so polni (največ { $count }). Najprej kaj odstranite.
list-first = Za branje
list-title-gone = ni več v katalogu
list-name = Seznam, nov ali obstoječ
list-save = Shrani na seznam

## Lists of members, and the school year

membership = Članstvo
expiry-valid = velja
expiry-soon = poteče v 30 dneh
expiry-expired = je poteklo
last-activity = Zadnja dejavnost
inactive-months =
    { $count ->
        [one] pred več kot { $count } mesecem
        [two] pred več kot { $count } mesecema
        [few] pred več kot { $count } meseci
       *[other] pred več kot { $count } meseci
    }
with-debt = Z dolgom
with-nothing-open = Brez izposoje, rezervacije in dolga
column-due = Rok vrnitve
members-loans = Seznam izposoj
members-cards = Tisk izkaznic
members-cards-advice = Na list A4 gre deset izkaznic velikosti 85 × 54 mm. Tiskajte pri 100 % in brez robov.
members-bulk = Skupinska sprememba
members-too-many = Največje število članov, ki jih lahko spremenite naenkrat, je { $limit }. Najprej zožite seznam.
members-none-ticked = Noben član ni označen.
done-members-changed = Sprememba za označene člane je opravljena.
done-members-erased = Označeni člani so izbrisani.
preview-advice = Nič še ni spremenjeno.
bulk-advice = Predogled našteje te člane; posamezne lahko izpustite.
bulk-extend = Podaljšaj članstvo
bulk-extend-preview = Njihovo članstvo bo veljalo do { $date }.
bulk-due = Določi skupni rok
bulk-due-preview = Rok za njihove izposoje bo { $date }.
bulk-move = Premakni v drugo skupino
bulk-move-preview = Njihov razred ali skupina bo: { $group }
bulk-erase = Izbriši člane
bulk-erase-preview = Člani bodo izbrisani, njihove rezervacije pa preklicane. Tega ni mogoče razveljaviti.
only-textbooks = Samo učbeniki
skip-already-so = izpuščen: sprememba ni potrebna
skip-has-loans = izpuščen: ima izposojeno gradivo
skip-has-debt = izpuščen: ima dolg
skip-no-loans = izpuščen: nima nič izposojenega
groups = Razredi in skupine
groups-none = Noben član še nima razreda ali skupine. Vpišete ju med podatke člana.
groups-new-year = Novo šolsko leto
groups-advice = Vsakemu razredu določite novo ime. Razred, ki odhaja, dobi k imenu letnico, da ga lahko izbrišete, ko vrne knjige.
groups-promote = Prestavi razrede
groups-merged = združi se z drugo skupino
groups-changed = Razredi so se medtem spremenili, zato ni bilo nič opravljeno. Spodaj je sedanje stanje.
done-promoted = Razredi so prestavljeni.
retention-preview = Člani, ki bodo v uri po shranitvi dokončno izbrisani: { $count }

## The cash book

debtors = Dolžniki
cash-book = Blagajna
cash-from = Od
cash-to = Do
cash-none = V tem času ni bilo vplačil ali izplačil.
cash-receipts = Potrdila
cash-receipt = Potrdilo
takings = Izkupiček
payment-method = Način plačila
method-cash = gotovina
method-card = kartica
method-transfer = nakazilo
method-unknown = ni zabeleženo
receipt-of-payment = Potrdilo o plačilu št. { $number }
receipt-of-reversal = Storno št. { $number }
receipt-of-refund = Vračilo denarja št. { $number }
receipt-by = Izdal(a)
receipt-see = Glej:
receipt-not-fiscal = To potrdilo ni davčno potrjen račun.
receipt-reason = Razlog
receipt-reverse-advice = Pomota? Po stornu član znesek spet dolguje
receipt-reverse = Storniraj
receipt-refund-advice = Vračilo denarja; članov dolg se ne poveča
receipt-refund = Vrni denar
flaw-reason = Vpišite razlog v eni vrstici. Največje število znakov je { $count }.
flaw-more-than-paid = To je več, kot je bilo plačano in še ni vrnjeno.
flaw-given-back = To je bilo že v celoti ali delno vrnjeno.
