## Menu and common words

staff-area = Za bibliotekare
administration = Administracija
public-catalogue = Javni katalog
inspector = Pregled primerka
desk-catalogue = Katalog
copy-list = Primerci
settings = Podešavanja
users = Korisnici
audit = Dnevnik
labels = Oznake p i q
requests = Zahtevi
history = Istorija
library = Biblioteka
command-line = komandna linija
save = Sačuvaj
add = Dodaj
older = Starije
yes = da
no = ne
not-set = prazno
filter-any = bilo šta
filter-button = Prikaži
form-faults = Obrazac još nismo prihvatili:
column-action = Radnja
column-code = Oznaka
column-time = Vreme
column-who = Ko
column-subject = Detalji

## What has just been done

done-saved = Izmene su sačuvane.
done-before = Ovo je već bilo urađeno, pa nije ponovljeno.
sent-before = Ovaj obrazac je već poslat
sent-before-advice = Vratili ste se na obrazac koji je već sačuvan. Ako ga sada pošaljete, nastaće još jedan unos. Ako želite da ispravite prvi, otvorite ga.
sent-before-show = Otvori sačuvano
sent-before-send = Dodaj još jedan
done-signed-out = Odjavili ste se.
done-password = Lozinka je promenjena.
done-revoked = Pristup je opozvan.
done-user-added = Korisnik je dodat.
done-library-added = Biblioteka je dodata.
done-requested = Zahtev je poslat administratoru sistema. Do odobrenja se ništa ne menja.
done-declined = Zahtev je odbijen.
done-withdrawn = Zahtev je povučen.

## Refusals

failure-forbidden = Za ovo nemate pravo
forbidden-role = Vašem nalogu to nije dozvoljeno. Zaposleni rade samo u svojoj biblioteci i u okviru svoje uloge.
forbidden-form = Obrazac nije iz ove prijave. Vratite se, osvežite stranicu i pokušajte ponovo.
forbidden-token = U zaglavlju Authorization: Bearer pošaljite važeći token. Ovaj zahtev ga nema ili je opozvan.
forbidden-settings = Ovu izmenu može da napravi samo administrator sistema. Pošaljite mu zahtev.
forbidden-self = Svoja prava ne možete da menjate, a lozinku menjate u svom nalogu.
missing-copy = Biblioteka nema ovaj primerak.
missing-user = Taj korisnik ne postoji.
bad-form = Obrazac je nepotpun. Otvorite stranicu ponovo.
bad-size = Poslato je previše podataka. Ograničenje: { $count } MiB.

## Signing in and accounts

sign-in = Prijava za zaposlene
sign-in-button = Prijavi se
sign-out = Odjava
account = Moj nalog
user-name = Korisničko ime
password = Lozinka
password-first = Početna lozinka
password-current = Trenutna lozinka
password-new = Nova lozinka
password-repeated = Ponovite novu lozinku
password-change = Promena lozinke
password-change-button = Promeni lozinku
password-ends-sign-ins = Novom lozinkom prekidaju se sve druge prijave ovog naloga.
refused-wrong-password = Korisničko ime ili lozinka nisu ispravni.
refused-throttled =
    { $count ->
        [one] Previše pogrešnih pokušaja. Pokušajte ponovo za { $count } minut.
        [few] Previše pogrešnih pokušaja. Pokušajte ponovo za { $count } minuta.
       *[other] Previše pogrešnih pokušaja. Pokušajte ponovo za { $count } minuta.
    }
refused-kiosk = Ovo je nalog knjigomata, koji nema pristup ovim stranicama.
refused-name = Ime može da sadrži slova, cifre i znakove . _ - @, bez razmaka. Najveći broj znakova: { $count }.
refused-name-taken = Korisnik sa tim imenom već postoji.
refused-password-length = Broj znakova u lozinci mora biti od { $least } do { $most }.
refused-passwords-differ = Unete lozinke se ne podudaraju.
refused-needs-library = Za ovu ulogu izaberite biblioteku.
refused-takes-no-library = Administrator sistema ne pripada nijednoj biblioteci.
role = Uloga
role-admin = administrator sistema
role-library-admin = administrator biblioteke
role-librarian = bibliotekar
role-kiosk = knjigomat
user-add = Novi korisnik
user-rights = Prava
user-enabled = Nalog je u upotrebi
user-disabled = onemogućen
users-none = Još nema korisnika.
library-none = nijedna (samo administrator sistema)
access = Prijave i tokeni
access-none = Nema nijedne prijave i nijednog tokena.
access-kind = Vrsta
access-since = Od
access-until = Važi do
access-until-revoked = opoziva
access-sign-in = prijava
access-this-sign-in = ova prijava
access-token = token za programe
access-revoke = Opozovi

## At the desk

status-held = zadržano
status-lost = izgubljeno
lost-on = dana: { $date }
from-department = iz odeljenja { $code }
textbook-fund = udžbenički fond
not-shown = nije u javnom katalogu
group-blank = ne računa se u fond
without-number = bez broja
filter-all-statuses = svi statusi
export-csv = Izvezi u CSV
copy-list-none = Nijedan primerak ne odgovara izabranim uslovima.
axis-p = p – stepen dostupnosti
axis-q = q – status

## The copy inspector

inspect = pregled
inspect-button = Pregledaj
inspector-number = Inventarni broj ili broj za pozajmicu
inspector-advice = Očitajte bar-kod ili unesite broj. Svesku unesite posle zareza, na primer 200000234,5.
inspector-near = Možda ste mislili:
inspector-lent-to = Pozajmljeno članu
inspector-set-aside-for = Rezervisano za člana
lead-free = Primerak je slobodan i može da se pozajmi za kuću.
lead-conditional = Primerak je slobodan, ali se za kuću pozajmljuje samo ako bibliotekar to odobri.
lead-reading-room = Primerak može da se koristi samo u čitaonici.
lead-barred = Primerak ne može da se pozajmi. Razlozi su ispod.
lead-lent = Primerak je pozajmljen.
lead-set-aside = Primerak je odvojen za rezervaciju.
lead-withheld = Primerak je zadržan radi pripreme.
lead-lost = Primerak je označen kao izgubljen.
lead-volume = Godište se pozajmljuje po sveskama.
inspector-for-readers = Čitalac vidi
inspector-at-desk = Na pultu
inspector-public-page = Otvori u javnom katalogu
inspector-field = Polje { $tag }
miss-number = Nijedan primerak ove biblioteke nema broj { $number }.
miss-no-issues = Primerak { $number } nije godište, pa nema sveske.
miss-unit = Godište nema svesku { $issue }. Pozajmljuju se: { $units }.
miss-other-unit = Broj { $number } pripada svesci { $issue }.
miss-too-long = Unos je predugačak. Najveći broj znakova: { $count }.
reservable = Čitalac može da ga rezerviše: namenjen je za redovnu pozajmicu van biblioteke i nema nikakve prepreke.
bar-library = biblioteka ne prima rezervacije preko interneta
bar-serials = biblioteka ne prima rezervacije serijskih publikacija

## Why a copy has its status

why = Zašto
why-loan = Pozajmica
why-loan-first = Primerak u pozajmici ima status { $status }, koji ima prednost. Pravila u nastavku pokazuju šta će važiti kada ponovo bude slobodan.
why-decision = Odlučujuće pravilo
why-row = Prilog A, red { $number }: { $rule }.
why-element = U potpolju 998c računa se u element { $element }.
why-textbook = Pošto pripada udžbeničkom fondu, čitaoci ga ne vide i ne računa se u 998c.
why-written-off = Primerak je otpisan (q = 9), pa se ne računa u fond.
why-blank = Polje nema ni inventarni broj, ni signaturu, ni p, ni q, pa se ne računa u fond.
why-unreadable = Vrednost „{ $value }“ u potpolju { $code } nije moguće pročitati, pa čitaoca upućujemo u biblioteku.
why-cell = Tabela pq
why-cell-is = Ćelija { $position } ima vrednost { $cell }.
why-cell-default = To je podrazumevana vrednost.
why-cell-changed = Biblioteka ju je promenila; podrazumevana je { $cell }.
why-cell-no-circulation = Biblioteka ne vodi pozajmicu, pa za nju važi podrazumevana tabela.
why-period = Rok pozajmice
why-period-is = Za vrstu građe „{ $material }“ rok u vremenskim parametrima je { $period }.
why-period-blocked = Za vrstu građe „{ $material }“ vremenski parametri onemogućavaju pozajmicu.
why-period-no-table = Biblioteka nema vremenske parametre, pa oni ništa ne onemogućavaju.
why-period-by-p = Rok je { $period }, kako određuje potpolje p.
why-period-by-p1 = Rok je { $period }, kako za p = 1 određuje ROK_P1.
why-period-by-u = Rok je { $period }, kako određuje potpolje u.
why-period-by-table = Rok je { $period }, jer potpolja p i u ne određuju drugačije.
why-u = Potpolje u
why-u-absent = Nije popunjeno, pa važe uobičajeni rokovi.
why-u-is = Upisano je { $value }. Pozajmica: { $loan }. Produženje: { $renewal }.
why-place = Odeljenje
why-place-is = Lokacija { $location } pripada odeljenju „{ $department }“.
why-place-first = Lokacije nema ili je nijedno odeljenje ne navodi, pa primerak pripada prvom odeljenju, „{ $department }“.
why-place-no-departments = Biblioteka nema odeljenja.
why-place-no-circulation = Pozajmica se tamo ne vodi, pa nije poznato da li je primerak slobodan.
term-usual = kao i obično
term-blocked = onemogućeno

## The rows of annex A

annex-1 = primerak ima inventarni broj i tabela pq bezuslovno dozvoljava pozajmicu van biblioteke
annex-2 = primerak ima inventarni broj i tabela pq bezuslovno dozvoljava pozajmicu u čitaonicu, ali ne i van biblioteke
annex-3 = primerak ima inventarni broj i tabela pq uslovno dozvoljava pozajmicu van biblioteke, a bezuslovno nijednu
annex-4 = primerak ima inventarni broj i tabela pq dozvoljava samo uslovnu pozajmicu u čitaonicu
annex-5 = tabela pq ne dozvoljava pozajmicu jer je primerak u obradi, u povezu ili u reviziji
annex-6 = tabela pq ne dozvoljava pozajmicu ni van biblioteke ni u čitaonicu
annex-7 = vremenski parametri onemogućavaju pozajmicu, ali čitaonički primerak (p = 4) ostaje u čitaonici
annex-8 = vremenski parametri onemogućavaju pozajmicu ove vrste građe, bez obzira na tabelu pq
annex-9 = u potpolju u rok pozajmice je 0, što onemogućava pozajmicu bez obzira na tabelu pq
annex-10 = primerak je naručen (q = 1)
annex-11 = primerak je namenjen za razmenu (q = +)
annex-12 = biblioteka želi da nabavi ovu građu (q = -)
annex-13 = primerak još nema inventarni broj i nalazi se u obradi, u povezu ili u reviziji
annex-14 = čitaonički primerak (p = 4) nema inventarni broj, pa može samo da se razgleda
annex-15 = primerak ima samo signaturu, bez inventarnog broja, p i q
annex-16 = primerak nema inventarni broj, pa pozajmicu nije moguće evidentirati

## Subfields of 996 and 997

subfield-c = Oznaka primerka
subfield-d = Signatura
subfield-e = Preusmerenje
subfield-f = Inventarni br.
subfield-g = Opšti podaci
subfield-h = Naslov jedinice
subfield-i = Obim
subfield-j = Godište
subfield-k = Godina
subfield-l = Treći nivo
subfield-m = Sveske
subfield-n = Napomena
subfield-o = Datum inventarisanja
subfield-p = Stepen dostupnosti
subfield-q = Status
subfield-r = Inventarna napomena
subfield-s = Povez
subfield-t = Datum statusa
subfield-u = Ograničenje dostupnosti
subfield-v = Način nabavke
subfield-w = Namena nabavke
subfield-x = Narudžbina
subfield-y = Prijem
subfield-z = Reklamacija
subfield-1 = Račun
subfield-2 = Dobavljač
subfield-3 = Cena
subfield-4 = Finansijer
subfield-8 = Primalac
subfield-9 = Broj za pozajmicu

## Settings

settings-pq = Tabela pq
settings-periods = Vremenski parametri
settings-general = Opšte
settings-read-only = Podešavanja možete da pregledate, a menja ih administrator biblioteke.
setting-name = Naziv
setting-sigla = Sigla
setting-town = Mesto
setting-address = Adresa
setting-phone = Telefon
setting-email = E-pošta
setting-member = Biblioteka učestvuje u sistemu
setting-catalogues = Grupe za „Prikaz kataloga“
setting-circulation = Biblioteka vodi pozajmicu
setting-web-reservations = Prima rezervacije preko interneta
setting-serial-reservations = Prima rezervacije serijskih publikacija
setting-departments = Odeljenja
setting-textbook-locations = Lokacije udžbeničkog fonda
setting-p1-loan-period = Rok pozajmice za p = 1 (ROK_P1)
general-lending = Pozajmica
general-system = Mesto u sistemu
sigla-advice = Pet cifara. Po njoj prepoznajemo biblioteku u potpolju 998b.
catalogues-advice = Razdvojte ih zarezom. Već u upotrebi: { $known }
p1-advice = Ako je prazno, rok je 7 dana.
textbook-advice = Razdvojte ih zarezom. Ovi primerci se vide samo na pultu.
periods-advice = 21d znači 21 dan, *5d pet radnih dana, 1m jedan mesec. Za prazno polje važi prvi red. Vrednost x ili 0 onemogućava uslugu; unosi je ili uklanja samo administrator sistema.
periods-default = sva ostala građa
periods-loan = Pozajmica
periods-renewal = Produženje
periods-reservation = Rezervacija
departments-advice = Primerak pripada odeljenju koje navodi lokaciju iz njegove signature; ako je lokacija nepoznata, pripada prvom. Lokacije razdvojte zarezom. Novo odeljenje unesite u prazan red.
department-circulation = Vodi pozajmicu
department-reservations = Rezervacije preko interneta
department-bookmobile = Bibliobus
department-remove = Ukloni
department-add = Dodaj red
department-without-circulation = bez pozajmice
department-without-reservations = bez rezervacija preko interneta
locations = Lokacije
locations-in-use = Lokacije u signaturama
location-unnamed = nije navedena
labels-advice = Administrator sistema može da imenuje statuse od 10 do 14 i da preimenuje ostale oznake. Važe za sve biblioteke; prazno polje zadržava podrazumevani naziv.
labels-conflict = Oznake je u međuvremenu izmenio neko drugi. Proverite označena polja i sačuvajte ponovo.
labels-stored = Sačuvano je: { $label }
libraries-none = Još nema biblioteka.
library-add = Nova biblioteka
library-code-advice = Na primer MKV. Stoji u veb-adresama i kasnije ne može da se promeni.

## The pq table

pq-home = Pozajmica van biblioteke (y)
pq-room = Pozajmica u čitaonicu (z)
pq-differs = razlikuje se od podrazumevanog
pq-counts = broj primeraka
pq-presets = Počni od tabele:
pq-whole-row = ceo red
pq-whole-column = cela kolona
pq-keys = Kroz tabelu se krećete strelicama, a vrednost postavljate tasterima od 0 do 3.
pq-not-in-force = Biblioteka ne vodi pozajmicu, pa za nju važi podrazumevana tabela, a ne ova.
pq-by-request = Izmenu tabele pq ćete posle pregleda poslati administratoru sistema na odobrenje.
preset-standard = podrazumevana (vrati na početno)
preset-older = starija podrazumevana
preset-short-loans = p od 1 do 3 uslovno van biblioteke
preset-every-level = svako p bezuslovno van biblioteke
mode-0 = bezuslovno
mode-1 = uslovno
mode-2 = onemogućeno
mode-3 = bezuslovno, ali ne preko knjigomata
mode-short-0 = da
mode-short-1 = usl.
mode-short-2 = ne
mode-short-3 = pult
cell-modes = { $digits } (van biblioteke: { $home }; u čitaonicu: { $room })

## Faults in settings

flaw-code = Oznaka može da sadrži slova engleske abecede od A do Z, cifre i znakove - i _. Ne sme biti prazna; najveći broj znakova: { $count }.
flaw-code-taken = Biblioteka sa oznakom { $code } već postoji.
flaw-text = Unesite jedan red teksta. Najveći broj znakova: { $count }.
flaw-sigla = Sigla ima tačno pet cifara.
flaw-sigla-taken = Ovu siglu već ima biblioteka { $code }.
flaw-period = „{ $value }“ nije rok. Unesite, na primer, 21d, *5d, 1m ili x.
flaw-blocking-p1 = ROK_P1 ne može da onemogući pozajmicu; to uradite u tabeli pq.
flaw-department-twice = Odeljenje { $code } je uneto dvaput.
flaw-location-taken = Lokacija { $location } već pripada odeljenju { $code }.
flaw-mode = Ćelija { $cell } mora imati vrednost 0, 1, 2 ili 3.

## Review, history and requests

review = Pregled izmena
review-button = Pregledaj izmene
review-advice = Pre čuvanja videćete šta se menja.
review-nothing = Podešavanja su već takva; ništa ne treba čuvati.
review-needs-admin = Ovu izmenu mora da odobri administrator sistema.
review-note = Razlog (neobavezno)
review-back = Nazad na uređivanje
changes-count =
    { $count ->
        [one] { $count } izmena
        [few] { $count } izmene
       *[other] { $count } izmena
    }
column-setting = Podešavanje
column-before = Pre
column-after = Posle
column-examples = Primeri
moves = Šta će čitaoci videti
moves-none = Nijednom primerku se ne menja status.
moves-taken = od toga sada kod čitalaca ili rezervisano: { $count }
move-reservable = od sada može da se rezerviše
move-not-reservable = više ne može da se rezerviše
conflict = Podešavanja su u međuvremenu izmenjena.
conflict-by = Poslednja izmena: { $who }, { $time }.
conflict-advice = Ništa nije izgubljeno: pregled u nastavku već uzima u obzir sledeće izmene. Proverite ga i potvrdite.
conflict-overwrites = Čuvanjem ćete zameniti:
revert = Poništi
revert-note = Poništavanje izmene od { $time }
requests-none = Još nema zahteva.
requests-waiting =
    { $count ->
        [one] Na odgovor čeka { $count } zahtev.
        [few] Na odgovor čekaju { $count } zahteva.
       *[other] Na odgovor čeka { $count } zahteva.
    }
request-number = Zahtev br. { $number }
request-send = Pošalji zahtev
request-approve = Odobri i sačuvaj
request-decline = Odbij
request-withdraw = Povuci zahtev
request-answer = Obrazloženje (neobavezno)
request-open = čeka odgovor
request-approved = odobren
request-declined = odbijen
request-withdrawn = povučen
column-request = Zahtev
column-sent = Poslato
column-state = Stanje

## The audit log

audit-none = Nema unosa.
audit-signed-in = prijava
audit-signed-out = odjava
audit-user-added = novi korisnik
audit-user-changed = izmena prava
audit-password-changed = promena lozinke
audit-token-added = novi token
audit-access-revoked = opoziv prijave ili tokena
audit-library-added = nova biblioteka
audit-settings-changed = izmena podešavanja
audit-request-sent = poslat zahtev
audit-request-approved = odobren zahtev
audit-request-declined = odbijen zahtev
audit-request-withdrawn = povučen zahtev
audit-labels-changed = izmena oznaka p i q
audit-records-imported = uvoz (broj zapisa)
audit-loans-imported = uvoz pozajmica (broj izmena)
audit-members-imported = uvoz članova (broj izmena)
audit-member-password = nova lozinka člana
audit-member-exported = izvoz podataka o članu
audit-member-erased = brisanje člana
audit-members-exported = izvoz članova (broj)
audit-members-changed = izmena više članova odjednom
audit-groups-renamed = prelazak razreda
audit-queue-reordered = promenjen redosled rezervacija
audit-debt-waived = otpis duga
look = Izgled
look-advice = Boja i logotip prikazuju se na svim stranicama ove biblioteke. Svetla boja se zatamnjuje da bi tekst ostao čitljiv. Naziv biblioteke podešava se pod Opšte.
look-colour = Boja
look-reset = Ponovo koristi uobičajenu boju
look-logo = Logotip (PNG, JPEG ili WebP, do 1 MiB)
look-remove = Ukloni logotip
look-bad-colour = Upišite boju, na primer #0f4c4a.
look-bad-logo = Ta datoteka nije slika PNG, JPEG ni WebP.
audit-look-changed = izgled promenjen
setup = Dobro došli u Policu
setup-advice = Do kataloga vode tri koraka: vaš nalog, vaša biblioteka i njeni zapisi. Prvo izaberite ime i lozinku administratora.
setup-button = Napravi nalog
setup-closed = Ova adresa radi samo do prvog naloga i samo sa ključem koji je server ispisao pri poslednjem pokretanju.
first-step = Sledeći korak:
first-step-library = dodajte svoju biblioteku
first-step-import = uvezite datoteku koju izvozi vaš dosadašnji sistem
