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
ledger-entry = Plačilo ali terjatev
ledger-note = Opomba (član jo vidi)
charge-overdue = zamudnina
charge-lost = izgubljen izvod
charge-fee = druga terjatev
charge-payment = plačilo
charge-waiver = odpis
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
