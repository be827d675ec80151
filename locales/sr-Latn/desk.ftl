## The desk

desk = Pozajmica
desk-open = Na pult
desk-place = Ovaj pult
desk-place-button = Postavi
desk-entry = Članska karta, primerak ili ime
desk-button = Unesi
desk-mode = Šta očitavanje radi
desk-home = Pozajmi
desk-return = Vraćanje i prijem
desk-renew = Produženje
desk-reading-room = U čitaonicu
desk-routing = Kruženje
desk-interlibrary = Međubibliotečki
desk-reserve = Rezervacija
desk-reserve-room = Rezervacija za čitaonicu
desk-hold = Zadrži
desk-send = Pošalji u odeljenje
desk-lose = Izgubljeno
desk-until = Drugi rok
desk-open-ended = Neodređen rok
desk-to = U odeljenje
desk-advice = Radnju menjate sa ↑ i ↓ ili unosom kao što je *2. Samo Enter završava rad sa članom.
desk-no-member = Očitajte člansku kartu ili upišite ime člana. Za vraćanje karta nije potrebna.
desk-needs-member = Prvo očitajte člansku kartu.
unknown-card = Članska karta { $card }, koju nema nijedan član
desk-unknown = „{ $entry }“ nije ni primerak ni član ove biblioteke.
desk-close = Završi
desk-offline = Server nije odgovorio ili je prijava istekla. Osvežite stranicu i proverite da li je unos zabeležen.
confirm = U redu
dismiss = Odustani
confirm-advice = Enter potvrđuje. Esc ili sledeće očitavanje odustaje.
outcome-doubt = Potrebna je potvrda
outcome-refused = Nije izvršeno
deed-lent = Pozajmljeno
deed-renewed = Produženo
deed-returned = Vraćeno
deed-found = Pronađeno
deed-received = Primljeno
deed-held = Zadržano
deed-lost = Označeno kao izgubljeno
deed-sent = Poslato
deed-reserved = Rezervisano
remark-restricted = Primerak ima posebne rokove (potpolje u: { $value }).
remark-charged = Zaračunato: { $amount }
remark-keep-for = Odvojite za člana: { $member }
remark-send-to = Pošaljite u: { $department }
remark-set-aside = Primerak je sada na spisku za uzimanje sa polica.
slip = Potvrda
print = Odštampaj

## Why not

refusal-unknown-member = Biblioteka nema tog člana.
refusal-which-unit = Godište se pozajmljuje po sveskama. Posle zareza dopišite jednu: { $detail }.
refusal-unknown-department = Izaberite odeljenje koje pozajmljuje.
refusal-member-blocked = Članska karta je blokirana: { $detail }
refusal-membership-expired = Članstvo je isteklo: { $detail }
refusal-debt = Dug od { $detail } veći je od dozvoljenog.
refusal-loan-limit = Dostignut je najveći broj pozajmica ({ $detail }).
refusal-renewal-limit = Dostignut je najveći broj produženja ({ $detail }).
refusal-reservation-limit = Dostignut je najveći broj rezervacija ({ $detail }).
refusal-no-circulation = U odeljenju ili biblioteci ovog primerka pozajmica se ne evidentira.
refusal-written-off = Primerak je otpisan.
refusal-unreadable-copy = Potpolje p, q ili u ovog primerka ne može da se pročita.
refusal-barred-material = Vremenski parametri onemogućavaju pozajmicu ove vrste građe.
refusal-barred-by-u = Potpolje u onemogućava pozajmicu ovog primerka.
refusal-barred = Ovakva pozajmica primerka je onemogućena ({ $detail }).
refusal-conditional = Pozajmica je uslovna, o njoj odlučuje bibliotekar ({ $detail }).
refusal-desk-only = Ovaj primerak se pozajmljuje samo na pultu.
refusal-on-loan = Primerak je pozajmljen. Prvo mora da se vrati.
refusal-already-borrowed = Ova građa je već pozajmljena na ovoj karti.
refusal-not-on-loan = Primerak nije pozajmljen.
refusal-lost = Primerak je označen kao izgubljen. Ako je pronađen, očitajte ga kao vraćanje.
refusal-held = Primerak je zadržan zbog pripreme.
refusal-set-aside = Primerak je rezervisan za drugog člana.
refusal-set-aside-elsewhere = Primerak ima uvezenu rezervaciju, koja se ovim završava.
refusal-already-there = Primerak je već u tom odeljenju.
refusal-date-in-past = Taj datum je prošao.
refusal-not-renewable = Ova pozajmica ne može da se produži.
refusal-renewed-today = Rok je produžen danas.
refusal-awaited = Na ovu građu čeka drugi član.
refusal-no-reservations = Biblioteka za ovu građu ne prima rezervacije preko interneta.
refusal-already-reserved = Ova građa je već rezervisana na ovoj karti.
refusal-unknown-reservation = Ta rezervacija je već završena.
bad-json = Sadržaj nije JSON objekat: { $detail }
bad-json-field = Polje „{ $name }“ nedostaje, predugačko je ili ima nedozvoljenu vrednost.

## The day's work

today = Danas
work-pull = Za uzimanje sa polica
work-pull-advice = Donesite ove primerke i svaki očitajte kao vraćanje. Može i drugi odgovarajući primerak istog naslova.
work-travelling = Na putu do preuzimanja
work-travelling-advice = Kada primerak stigne, očitajte ga kao vraćanje.
work-ready = Čeka na preuzimanje
work-uncollected = Nepreuzeto
work-uncollected-advice = Rezervacije su završene. Uzmite primerke sa police za preuzimanje i očitajte ih kao vraćanje.
work-due = Rok ističe danas
work-overdue = Prekoračen rok
work-held = Zadržano
work-away = U drugom odeljenju
work-lingering = Rezervisano, a već nedelju dana nije doneto
work-lingering-advice = Potražite ove primerke još jednom. Ako nekog nema, označite ga na pultu kao izgubljen i zameniće ga drugi primerak.
work-waiting = Čekaju u redu
work-unfillable = Rezervacije bez odgovarajućeg primerka
work-unfillable-advice = Svi odgovarajući primerci su izgubljeni, otpisani ili nisu za pozajmicu. Nabavite novi ili obavestite člana i otkažite rezervaciju.
lingering = Čeka već predugo
unfillable = Biblioteka sada nema odgovarajući primerak
remark-unfillable = Za članove koji čekaju više nema primerka: { $members }
column-reserved-on = Rezervisano dana
queue = Red čekanja
queue-first = Na početak
queue-up = Gore
queue-down = Dole
queue-changed = Red se u međuvremenu promenio, pa ništa nije urađeno. Ovo je sadašnje stanje.
work-none = Trenutno nema ničega.
chart = Poslednje četiri nedelje
chart-loans = pozajmice
chart-returns = vraćanja
chart-table = Prikaži u tabeli
column-date = Datum

## Notices

notices-to-print = Obaveštenja za štampu
notices-printed = Označi kao odštampana
notices-advice = Ovi članovi nemaju e-adresu ili im pošta nije mogla da se isporuči.
notices-no-mail = Server za poštu nije podešen, pa su sva obaveštenja za štampu.
notices-queued = Čeka na slanje
notice-error = Poslednja greška
done-printed = Obaveštenja su označena kao odštampana.
letter-greeting = Dobar dan, { $name },
letter-ready-subject = Rezervisana građa vas čeka
letter-ready = Građu koju ste rezervisali možete da preuzmete:
letter-due-soon-subject = Rok pozajmice uskoro ističe
letter-due-soon = Molimo da ovu građu na vreme vratite ili produžite:
letter-overdue-subject = Rok pozajmice je istekao
letter-overdue = Rok za ovu građu je istekao. Molimo da je što pre vratite:
letter-password-subject = Nova lozinka za Moju biblioteku
letter-password = Ovim kodom možete da postavite novu lozinku:
letter-password-expiry =
    { $count ->
        [one] Važi { $count } sat. Ako ga niste tražili, ne morate ništa da radite.
        [few] Važi { $count } sata. Ako ga niste tražili, ne morate ništa da radite.
       *[other] Važi { $count } sati. Ako ga niste tražili, ne morate ništa da radite.
    }

## Calendar, categories and prices

setting-calendar = Kalendar
calendar-advice = Rok koji padne na neradni dan pomera se na prvi radni, i za već pozajmljenu građu. Za neradne dane nema zakasnine.
calendar-weekdays = Svake sedmice zatvoreno
calendar-holidays = Zatvoreno praznicima
calendar-closed = Drugi neradni dani
calendar-closed-advice = Svaki u svoj red: 24. 12. 2031 ili 20. 7. 2031 - 2. 8. 2031.
holidays-si = praznici u Sloveniji
holidays-rs = praznici u Srbiji
weekday-mon = ponedeljak
weekday-tue = utorak
weekday-wed = sreda
weekday-thu = četvrtak
weekday-fri = petak
weekday-sat = subota
weekday-sun = nedelja
setting-categories = Kategorije članova
categories-advice = Prazno polje znači bez ograničenja. Član bez navedene kategorije pripada prvoj. Bibliotekar može da prekorači ograničenje.
category-code = Kod
category-name = Naziv
category-loans = Najviše pozajmica
category-reservations = Najviše rezervacija
category-renewals = Najviše produženja
category-months = Meseci članstva
category-debt = Najveći dug
category-fee = Sopstvena članarina
category-fines = Plaća zakasninu
setting-prices = Cenovnik
price-daily = Zakasnina za svaki radni dan
price-daily-advice = Za prazno polje važi prvo.
price-most = Najveća zakasnina za jednu jedinicu
price-lost = Naknada za izgubljen primerak
price-lost-adds-price = Tom iznosu dodaj cenu primerka (potpolje 3)
price-membership = Članarina
price-reminder = Trošak opomene
price-card = Zamenska članska karta
price-currency = Valuta
flaw-amount = Upišite iznos, na primer 0,20, sa najviše dve decimale.
flaw-count = Upišite ceo broj ili ostavite prazno.
flaw-date = Upišite datum, na primer 2. 3. 2031.
flaw-closure = „{ $value }“ nije datum niti period od najviše dve godine.
flaw-closures = Ima previše redova (najviše { $count }). Uklonite prošle.
flaw-never-open = Biblioteka mora da radi bar jedan dan u nedelji.
flaw-category-twice = Kategorija { $code } je upisana dvaput.
refusal-shortens = To skraćuje pozajmicu, čiji je rok { $detail }
remark-loss-charged = Ako je gubitak naplaćen članu, dug važi dok ga ne otpišete na njegovoj stranici.
remark-loss-charged-to = Za gubitak je zadužen član: { $member }, { $amount }.
remark-no-price = Primerak nema cenu u ovoj valuti. Zadužite je na stranici člana.
kiosk-see-desk = Molimo, obratite se na pozajmnom pultu.
kiosk-settings = Knjigomat (SIP2)
kiosk-needs-pin = Član mora da unese i lozinku
kiosk-save = Sačuvaj knjigomat

## Settings of notices and retention

settings-notices = Obaveštenja i čuvanje
setting-notices = Obaveštenja
notices-due-soon = Dana pre roka vraćanja
notices-overdue = Dana posle roka, za svaku opomenu
notices-overdue-advice = Na primer 1, 15, 29 za tri opomene. Ako je prazno, opomena nema.
notices-expiry = Dana pre isteka članstva
notices-never = Uz 0 se ovo obaveštenje ne šalje.
notices-text = Vaš tekst ispod svake opomene
notices-window = Prozor na koverti
window-left = levo
window-right = desno
setting-retention-months = Izbriši članove posle ovoliko meseci neaktivnosti
retention-months-advice = Dok je prazno, niko se ne briše. Članovi sa pozajmicom, rezervacijom ili dugom uvek ostaju. Slovenačke biblioteke koriste 12. Pregled pokazuje ko bi bio izbrisan.
flaw-notice-days = Unesite broj dana od 0 do { $most }.
flaw-reminder-days = Unesite rastuće brojeve od 1 do { $most }, odvojene zapetama; najviše { $limit }.
flaw-letter-text = Unesite običan tekst. Najveći broj znakova je { $count }.
flaw-retention-months = Unesite broj meseci od { $least } do { $most } ili ostavite prazno.
