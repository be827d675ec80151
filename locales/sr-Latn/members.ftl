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
ledger-entry = Uplata ili zaduženje
ledger-note = Napomena (član je vidi)
charge-overdue = zakasnina
charge-lost = izgubljen primerak
charge-fee = drugo zaduženje
charge-payment = uplata
charge-waiver = otpis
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
