## Members, for staff

members = Članovi
member = Član
members-count =
    { $count ->
        [one] { $count } član
        [few] { $count } člana
       *[other] { $count } članova
    }
members-find = Ime, karta ili e-adresa
members-none = Nema nijednog člana.
member-new = Novi član
member-enrol = Upiši
member-edit = Uredi podatke
member-name = Ime i prezime
member-name-advice = Ako ispod upišete prezime i ime, zameniće ovo polje.
member-surname = Prezime
member-given-name = Ime
member-address = Adresa
member-address-advice = Zapeta u pismu započinje novi red.
member-born = Datum rođenja
member-group = Razred ili grupa
member-guardian = Roditelj ili staratelj
member-joined = Član od
member-note = Napomena za osoblje
member-note-advice = Prikazuje se na pultu. Član je vidi samo ako preuzme svoje podatke.
member-more = Datumi, jezik, blokada i napomena
member-card-advice = Zadržite predloženi broj ili očitajte člansku kartu.
member-former-cards = Zamenjene karte
member-print-card = Odštampaj kartu
member-enrol-another = Upiši i dodaj sledećeg
member-namesake = Član sa ovim imenom već je upisan: { $member }
member-warned = Član još nije upisan. Ako je sve u redu, pošaljite obrazac još jednom.
member-is-erased = obrisan član
card-was-of = Ovo je zamenjena karta člana: { $member }.
card-clash = Broj { $card } ima i primerak, pa pult mora da pita na šta se misli.
copy-clash = Ove brojeve imaju i članske karte, pa pult mora da pita na šta se misli: { $numbers }
flaw-past-day = Upišite dan od 1900. godine do danas.
member-card = Broj članske karte
member-email = E-adresa
member-phone = Telefon
member-category = Kategorija
member-expires = Članstvo do
member-expires-advice = Ako je prazno, odlučuje kategorija.
member-language = Jezik obaveštenja
member-block = Razlog blokade
member-block-advice = Svaki tekst ovde blokira kartu. Član ga vidi.
member-blocked = blokada
member-expired = isteklo
member-history = Član želi da čuvamo istoriju njegovih pozajmica
member-extend = Produži do { $date }
member-password = Napravi novu lozinku
member-password-is = Dajte članu ovu lozinku za Moju biblioteku. Neće više biti prikazana:
missing-member = Biblioteka nema tog člana.
done-enrolled = Član je upisan.
flaw-card = Upišite broj članske karte. Najveći broj znakova je { $count }.
flaw-card-taken = Ovu kartu već ima drugi član.
flaw-name = Upišite ime i prezime.
flaw-email = Upišite jednu e-adresu, na primer ana@example.org.
flaw-category = Biblioteka nema tu kategoriju.
personal-data = Lični podaci
data-export = Preuzmi sve podatke (JSON)
erase = Obriši člana
erase-sure = Razumem da brisanje ne može da se opozove
erase-unsure = Za brisanje označite polje iznad dugmeta.
erase-refused = Član ne može da se obriše dok ima pozajmljenu građu ili dug.
done-erased = Član je obrisan.

## Loans, reservations and debts

loans = Pozajmljeno
loans-none = Ništa nije pozajmljeno.
late = Rok je istekao
late-fine = Rok je istekao; zakasnina do sada { $amount }
coming-fines = Pri vraćanju ili produženju zaračunava se zakasnina od { $amount }. Dug će tada biti { $total }.
loss-found = Pronađen je primerak čiji je gubitak zaračunat: { $title }
renew = Produži
renew-all = Produži sve što može
renewal-until = Produženje je moguće do { $date }
done-renewed = Rok pozajmice je produžen.
take-back = Vrati
reservations = Rezervacije
reservations-none = Ništa nije rezervisano.
queue-place = { $count }. u redu
wish-preparing = biblioteka ga priprema
wish-ready = čeka na preuzimanje do { $date }
pick-up = Gde ćete preuzeti građu?
pick-up-at = preuzimanje: { $department }
cancel = Otkaži
done-cancelled = Rezervacija je otkazana.
reserve-confirm = Potvrdi rezervaciju
reserve-back = Nazad na zapis
reserve-partly = Ostalo je rezervisano, a ovo ispod nije.
done-reserved = Rezervacija je primljena.
bad-choice-count = Izabrali ste previše svezaka. Odjednom ih može biti najviše { $count }.
decimal-mark = ,
debt = Dug
amount = Iznos
ledger = Zaduženja i uplate
ledger-note = Napomena (član je vidi)
charge-overdue = zakasnina
charge-lost = izgubljen primerak
charge-fee = drugo zaduženje
charge-payment = uplata
charge-waiver = otpis
charge-membership = članarina
charge-reminder = opomena
charge-card = zamenska karta
charge-reversal = storno
charge-refund = povraćaj novca
charge-the-membership = Zaduži za članarinu
charge-the-card = Ako je karta nova, zaduži za nju { $amount }
ledger-payment = Uplata
ledger-waiver = Otpis duga
ledger-fee = Novo zaduženje
enter-payment = Naplati
enter-waiver = Otpiši
enter-fee = Zaduži
done-entered = Iznos je zabeležen.
flaw-debt-changed = Dug se u međuvremenu promenio. Proverite spisak i pokušajte ponovo.
flaw-more-than-owed = To je više nego što član duguje.
loan-history = Istorija pozajmica
history-none = Otkako je istorija uključena, ništa još nije vraćeno.
history-off = Ne beležimo šta ste vratili, osim ako to uključite.
column-lent-on = Pozajmljeno
column-returned-on = Vraćeno

## My library

my-library = Moja biblioteka
my-items = Građa
choose-library = Izaberite svoju biblioteku
sign-in-to-reserve = Prijavite se svojom članskom kartom i rezervacija će se nastaviti.
refused-wrong-card = Broj članske karte ili lozinka nisu tačni.
refused-current-password = Upišite svoju trenutnu lozinku.
refused-code = Kod je pogrešan, iskorišćen ili prestar. Zatražite novi.
forgot = Zaboravljena ili prva lozinka
forgot-advice = Poslaćemo kod na e-adresu koju ima vaša biblioteka.
forgot-button = Pošalji kod
forgot-no-mail = Novu lozinku možete dobiti u svojoj biblioteci.
done-code-sent = Ako biblioteka ima e-adresu za tu kartu, kod je poslat. U suprotnom, pitajte u biblioteci.
password-code = Kod iz e-pošte
password-for-email = Lozinka (samo za promenu e-adrese)
my-history = Čuvaj istoriju mojih pozajmica
my-history-advice = Kada ovo isključite, istorija se briše.
my-erase-advice = Biblioteka briše vaše podatke ako to zatražite.
feed = Rokovi u vašem kalendaru
feed-advice = Na adresu se pretplatite u svom kalendaru. Ko je zna, vidi šta ste pozajmili.
feed-on = Napravi adresu
feed-off = Opozovi adresu
event-due = Rok vraćanja: { $title }
event-collect = Poslednji dan za preuzimanje: { $title }
lists = Liste
lists-none = Još ništa niste sačuvali. Uz svaki zapis je veza „Sačuvaj na listu“.
lists-full = Vaše liste su pune (najviše { $count }). Prvo nešto uklonite.
list-first = Za čitanje
list-title-gone = više nije u katalogu
list-name = Lista, nova ili postojeća
list-save = Sačuvaj na listu

## Lists of members, and the school year

membership = Članstvo
expiry-valid = važi
expiry-soon = ističe u roku od 30 dana
expiry-expired = isteklo je
last-activity = Poslednja aktivnost
inactive-months =
    { $count ->
        [one] pre više od { $count } meseca
        [few] pre više od { $count } meseca
       *[other] pre više od { $count } meseci
    }
with-debt = Sa dugom
with-nothing-open = Bez pozajmice, rezervacije i duga
column-due = Rok vraćanja
members-loans = Spisak pozajmica
members-cards = Štampa članskih karata
members-cards-advice = Na list A4 staje deset karata veličine 85 × 54 mm. Štampajte na 100% i bez margina.
members-bulk = Grupna izmena
members-too-many = Najveći broj članova koji mogu da se izmene odjednom je { $limit }. Prvo suzite spisak.
members-none-ticked = Nijedan član nije označen.
done-members-changed = Izmena za označene članove je izvršena.
done-members-erased = Označeni članovi su obrisani.
preview-advice = Ništa još nije izmenjeno.
bulk-advice = Pregled navodi ove članove; pojedine možete da izostavite.
bulk-extend = Produži članstvo
bulk-extend-preview = Njihovo članstvo važiće do { $date }
bulk-due = Odredi zajednički rok
bulk-due-preview = Rok za njihove pozajmice biće { $date }
bulk-move = Premesti u drugu grupu
bulk-move-preview = Njihov razred ili grupa biće: { $group }
bulk-erase = Obriši članove
bulk-erase-preview = Članovi će biti obrisani, a njihove rezervacije otkazane. To ne može da se opozove.
only-textbooks = Samo udžbenici
skip-already-so = izostavljen: izmena nije potrebna
skip-has-loans = izostavljen: ima pozajmljenu građu
skip-has-debt = izostavljen: ima dug
skip-no-loans = izostavljen: nema ništa pozajmljeno
groups = Razredi i grupe
groups-none = Nijedan član još nema razred ili grupu. Upisuju se uz podatke člana.
groups-new-year = Nova školska godina
groups-advice = Svakom razredu odredite novo ime. Razred koji odlazi dobija godinu uz ime, da biste mogli da ga obrišete kada vrati knjige.
groups-promote = Prevedi razrede
groups-merged = spaja se sa drugom grupom
groups-changed = Razredi su se u međuvremenu promenili, pa ništa nije urađeno. Ispod je sadašnje stanje.
done-promoted = Razredi su prevedeni.
retention-preview = Članovi koji će u roku od sat vremena posle čuvanja biti trajno obrisani: { $count }

## The cash book

debtors = Dužnici
cash-book = Blagajna
cash-from = Od
cash-to = Do
cash-none = U ovom periodu nije bilo uplata ni isplata.
cash-receipts = Priznanice
cash-receipt = Priznanica
takings = Pazar
payment-method = Način plaćanja
method-cash = gotovina
method-card = kartica
method-transfer = uplata na račun
method-unknown = nije zabeleženo
receipt-of-payment = Priznanica br. { $number }
receipt-of-reversal = Storno br. { $number }
receipt-of-refund = Povraćaj novca br. { $number }
receipt-by = Izdao/la
receipt-see = Vidi:
receipt-not-fiscal = Ova priznanica nije fiskalni račun.
receipt-reason = Razlog
receipt-reverse-advice = Greška? Posle storna član ponovo duguje iznos
receipt-reverse = Storniraj
receipt-refund-advice = Povraćaj novca; dug člana se ne povećava
receipt-refund = Vrati novac
flaw-reason = Upišite razlog u jednom redu. Najveći broj znakova je { $count }.
flaw-more-than-paid = To je više nego što je plaćeno, a još nije vraćeno.
flaw-given-back = Ovo je već u celosti ili delimično vraćeno.
