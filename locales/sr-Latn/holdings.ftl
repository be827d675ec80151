## Finding a title, and its copies

holdings = Fond
holdings-edit = Uredi fond
holdings-titles = Građa
holdings-find = Naslov, autor, ISBN ili broj primerka
holdings-find-advice = Pronađite građu da biste dodali, inventarisali, uredili ili preneli njene primerke. Pronalaze se i zapisi uzajamnog kataloga, pa građu ne morate ponovo opisivati.
holdings-none-found = Nije pronađen nijedan zapis.
only-elsewhere = u drugim bibliotekama
workroom-pages = Stranice
in-catalogue = Pogledaj u katalogu
title-no-copies = Biblioteka još nema ovu građu.
edit = Uredi
duplicate = Udvostruči
tick-all = Sve
with-ticked = Sa označenima:
copies-order = Redosled primeraka
copies-sort = Razvrstaj
status-to-clear = Status koji se briše svim primercima
status-clear = Obriši status
task-copy-parts = Kopiraj podatke
task-copy-parts-advice = Ovi primerci dobijaju izabrane podatke drugog primerka.
copy-parts-source = Kopiraj iz primerka
copy-parts-which = Šta se kopira
copy-parts-button = Kopiraj
task-move = Prenesi u drugi zapis
task-move-advice = Ovi primerci se prenose sa pozajmicama i rezervacijama. Ako su to svi, sa njima idu i polje 998 i red čekanja.
move-find = Zapis u koji ih prenosite
move-here = Prenesi ovde
task-delete = Obriši
task-delete-advice = Brišite samo pogrešne unose. Primerak koji biblioteka više nema otpišite; tako ostaje u inventarnoj knjizi.
delete-button =
    { $count ->
        [one] Obriši { $count } primerak
        [few] Obriši { $count } primerka
       *[other] Obriši { $count } primeraka
    }
done-deleted = Primerci su obrisani.
done-moved = Fond je prenet.
user-may-change-status = Sme da menja status primeraka (administratori uvek smeju)

## The editor of a copy

copy-new = Novi primerak
volume-new = Novo godište
copy-named = Primerak { $name }
volume-named = Godište { $name }
copy-volume = Godište i sveske
copy-lending = Brojevi i pozajmica
copy-other = Ostali podaci
copy-acquisition = Nabavka
copies-to-add = Broj primeraka
copies-to-add-advice = Više njih dodajte bez brojeva, pa ih zatim inventarišite.
binding-0 = nepovezane sveske
binding-1 = povezane i nepovezane sveske
binding-2 = povezano godište
element-l = Lokacija
element-i = Interna oznaka
element-f = Format
element-n = Tekući broj
element-u = UDK
element-a = Abecedna oznaka
element-5 = Abecedna oznaka, 2. deo
element-s = Numeracija
element-x = Razrešena numeracija
element-d = Dublikat
udc-of-record = U zapisu: { $udc }
subfield-advice-u = Pozajmica i produženje, npr. 14d,0d
subfield-advice-j = Npr. God.\5
subfield-advice-m = Npr. br.\1-4,6+pril1. Kontrola prispeća ovo upisuje sama.
subfield-advice-9 = Kod svezaka broj#sveska, svaki u svom redu
subfield-advice-3 = Npr. RSD 990,00
method-a = kupovina
method-b = razmena
method-c = poklon
method-d = obavezni primerak

## Why a change is refused

changed-meanwhile = Neko je ovo u međuvremenu izmenio. Otvorite stranicu ponovo u drugoj kartici i tamo prenesite svoje izmene.
copies-none-chosen = Nije izabran nijedan primerak.
parts-none-chosen = Označite šta se kopira.
copies-too-many = To je previše odjednom. Najviše: { $limit }.
copy-empty = Upišite bar jedan podatak o primerku.
copy-too-long = Teksta je previše. Ograničenje u bajtovima: { $limit }.
copy-unreadable = Potpolje { $code } ne može biti „{ $value }“.
copy-status-forbidden = Za promenu statusa primerka potrebna je dozvola, koju daje administrator biblioteke.
copy-issues-unreadable = Sveske nije moguće pročitati. Proverite raspone i zagrade.
copy-of-part = Članak ili izvedeno delo nema primerke.
volume-of-monograph = Godišta (997) može imati samo serijska publikacija.
copy-is-lent = Primerak { $copy } je pozajmljen. Prvo mora biti vraćen.
copy-is-reserved = Primerak { $copy } je rezervisan za člana.
copy-is-held = Primerak { $copy } je zadržan. Prvo ga na pultu očitajte kao vraćanje.
copy-is-lost = Primerak { $copy } je označen kao izgubljen. Otpišite ga ili ga na pultu očitajte kao pronađen.
number-form = „{ $number }“ ne može biti broj: ne sme imati zarez ni znak #, a dužina je ograničena na { $limit }.
number-twice = Broj { $number } je upisan dvaput. Inventarni brojevi i brojevi za pozajmicu ne smeju se preklapati.
number-taken = Broj { $number } već ima primerak { $copy } („{ $title }“).
loan-number-alone = Broj za pozajmicu zahteva inventarni broj.
loan-number-unit = Broj za pozajmicu { $number } ne pripada nijednoj svesci ovog godišta. Upišite broj#sveska.
loan-number-second = { $number } bi bio drugi broj za pozajmicu iste jedinice.
loan-numbers-unpaired = Za svaki primerak potrebna su dva reda: njegov broj i novi broj za pozajmicu.
transfer-same = To je zapis kod koga su već sada.

## Accession and counters

accession = Inventariši
accession-numbers = Brojevi
accession-more = Dodatni novi primerci
accession-needs-counter = Za inventarisanje je potreban aktivan brojač inventarnih brojeva.
accession-cip = Ovo je prethodni zapis (CIP), pa se primerci ne mogu inventarisati dok se ne dopuni.
accession-first-entry = Ovo je prvi unos zapisa, pa se primerci ne mogu inventarisati dok se ne dopuni.
accession-on-order = Naručeni primerak se ne može inventarisati dok ne stigne.
accession-done = Primerak { $copy } je već inventarisan.
done-accessioned = Označeni primerci su inventarisani. Sada možete odštampati nalepnice.
counters = Brojači
counters-none = Još nema brojača.
counters-by-administrator = Brojače podešava administrator biblioteke.
counters-too-many = Biblioteka ima najveći broj brojača: { $limit }.
counter-new = Novi brojač
counter-target = Ciljno polje
counter-last = Trenutna vrednost
counter-last-advice = Poslednji iskorišćeni broj, sa prefiksom i vodećim nulama.
counter-next = Sledeći
counter-most = Najveća vrednost
counter-condition = Uslov
counter-locations = Samo za lokacije
counter-locations-advice = Razdvojene zarezom. Prazno znači sve.
counter-format = Samo za format
counter-material = Samo za vrstu građe
counter-active = Aktivan
counter-inactive = nije aktivan
counter-is-exhausted = iscrpljen
counter-not-used = bez brojača
counter-suiting = po uslovima brojača
target-accession = Inventarni broj
target-call = Tekući br. signature
target-loan = Broj za pozajmicu
missing-counter = Biblioteka nema taj brojač.
counter-number = Upišite broj koji se završava ciframa, npr. 000412 ili K-17. Obe vrednosti moraju imati isti prefiks.
counter-highest = Najveća vrednost je manja od trenutne.
counter-none = Za ovaj primerak ne važi uslov nijednog aktivnog brojača.
counter-unsuited = Brojač „{ $name }“ nije aktivan ili njegov uslov ne važi za ovaj primerak.
counter-exhausted = Brojač „{ $name }“ je iscrpljen: njegova najveća vrednost je { $highest }.
counter-behind = Sledeći brojevi brojača „{ $name }“ su svi zauzeti. Povećajte njegovu trenutnu vrednost.

## Many copies at once

batch = Izmene više primeraka
batch-status = Status
batch-level = Stepen dostupnosti
batch-loan-number = Broj za pozajmicu
batch-other = Drugi podatak
batch-advice = Izaberite izmenu, očitajte primerke i proverite pregled. Izmena važi za sve ili ni za jedan.
batch-numbers = Primerci
batch-numbers-advice = Inventarni brojevi ili brojevi za pozajmicu, svaki u svom redu.
batch-pairs-advice = Očitajte primerak, pa njegov novi broj za pozajmicu. Za svesku upišite broj,sveska. Znak - uklanja broj.
batch-part = Podatak
batch-value = Nova vrednost
batch-value-advice = Prazna briše podatak.
batch-changes = Izmene
batch-unchanged = bez izmene
batch-apply =
    { $count ->
        [one] Izmeni { $count } primerak
        [few] Izmeni { $count } primerka
       *[other] Izmeni { $count } primeraka
    }
copy-labels = Nalepnice
labels-numbers-advice = Svaki u svom redu ili raspon, npr. 100..120.
labels-kind = Vrsta
labels-both = bar-kod i signaturna
labels-barcode = bar-kod
labels-spine = signaturna
labels-used = Iskorišćene nalepnice na prvom listu
labels-used-advice = A4, 3 × 8 nalepnica od 70 × 37 mm. Štampajte u razmeri 100%.
labels-show = Prikaži nalepnice
accession-book = Inventarna knjiga
book-first-day = Inventarisano od
book-last-day = Inventarisano do
book-first-number = Od broja
book-last-number = Do broja

## Records

description = Zapis
record-new = Novi zapis
record-short = Kratki obrazac
record-fields = Sva polja
record-fields-advice = Svako polje u svom redu, npr. 200 1# $aNaslov$fAutor. # je prazan indikator, a {"{dollar}"} znak za dolar.
record-title = Naslov
record-subtitle = Podnaslov
record-responsibility = Podaci o odgovornosti
record-surname = Prezime autora
record-forename = Ime autora
record-edition = Izdanje
record-place = Mesto
record-publisher = Izdavač
record-year = Godina
record-extent = Obim
record-isbn = ISBN
record-issn = ISSN
record-language = Jezik
record-language-advice = Kod, npr. srp
record-udc = UDK
record-medium = Vrsta građe
record-level = Vrsta publikacije
record-state = Status zapisa
record-frequency = Učestalost izlaženja
record-numbering = Numeracija serijske publikacije
material-text = tekst
level-m = monografska
level-s = serijska
state-n = nov
state-c = ispravljen
state-p = prethodni (CIP)
state-i = prvi unos
record-local-only = Zapis ne ide u uzajamni katalog
record-shared =
    { $count ->
        [one] Ovaj zapis ima još { $count } biblioteka; ispravka važi za sve.
        [few] Ovaj zapis imaju još { $count } biblioteke; ispravka važi za sve.
       *[other] Ovaj zapis ima još { $count } biblioteka; ispravka važi za sve.
    }
record-known = Katalog već ima ovaj ISBN ili ISSN. Upotrebite taj zapis ili ispod potvrdite da je vaš drugi.
record-is-distinct = To je druga publikacija sa istim brojem
record-bad-isbn = To nije ispravan ISBN. Proverite cifre.
record-bad-issn = ISSN ima osam znakova, npr. 0038-0482.
record-bad-line = Red { $line } nije polje: { $text }
record-no-title = Zapis mora imati naslov.
record-id-fixed = Broj u polju 000 ovde se ne može upisati ni promeniti.
record-holdings-apart = Polja 996, 997 i 998 uređuju se na svojim stranicama.
record-not-bibliographic = Sa ovim kodovima to bi bio obrisan, normativni ili zapis o fondu.
record-not-own = Biblioteka može ispraviti samo zapis koji ima. Prvo dodajte primerak.
record-anothers-local = Ovaj zapis druga biblioteka vodi kao svoj, van uzajamnog kataloga, pa samo ona može da ga menja.
record-anothers-fields = Zapis sadrži interna polja druge biblioteke. Ne možete da dodate svoja, niti da promenite format zapisa. Napomenu upišite uz svoj primerak.
record-kind-needed = Druga biblioteka izveštava o njoj ili je naručuje kao ovu vrstu publikacije.
versions = Verzije
versions-not-held = Verzije zapisa vide samo biblioteke koje ga imaju.
versions-from = Od verzije
versions-to = Do verzije
versions-compare = Uporedi
version-number = Verzija { $number }
version-in-force = važeća
version-import = uvoz
version-editor = ručni unos
version-restored = vraćena ranija verzija
version-merged = uvoz uz zadržane ručne ispravke
version-offered = kako je bilo u datoteci; nikada nije važila
version-line-removed = uklonjeno
version-line-added = dodato
version-no-change = Nijedno polje koje vidite nije promenjeno.
version-restore = Vrati ovu verziju
done-version-restored = Ova verzija sada važi za sve biblioteke koje imaju zapis. Sve ranije su sačuvane ispod.
version-changed-meanwhile = Neko je zapis u međuvremenu izmenio. Pregledajte najnoviju verziju ispod i vratite ponovo ako to i dalje želite.

## Field 998

summary = Zbirni podaci (998)
summary-c = Izračunato iz primeraka (998c)
summary-statements = Podaci o fondu
summary-k = Godine
summary-g = Opšti podaci
summary-n = Napomena
summary-advice-k = Npr. 1990-1995, 2001-
summary-advice-g = Npr. c1\p4; p4 znači da redovno pristiže
summary-manual = Ručno izbrojani primerci, kada godišta nisu upisana (7. element)
summary-keeping = Čuvanje
summary-coordination = Koordinacija nabavke
summary-e = Indikator nabavke
summary-delete = Obriši polje 998
retention = Rok čuvanja u godinama
retention-advice = Posle godine izlaženja. Prazno znači trajno.
retention-limit = Najduži rok čuvanja u godinama: { $limit }.
report-not-yours = Možete izveštavati samo o serijskim publikacijama biblioteke van sistema za koju o njima ne izveštava neko drugi.
report-blank = Obrazac je prazan, pa ništa nije sačuvano. Upišite šta biblioteka ima.

## The audit log

audit-copy-added = novi primerak
audit-copy-changed = izmena primerka
audit-copy-deleted = brisanje primerka
audit-accessioned = inventarisanje
audit-status-changed = promena statusa
audit-copies-sorted = razvrstavanje primeraka
audit-copies-moved = prenos fonda
audit-counter-saved = izmena brojača
audit-record-added = novi zapis
audit-record-changed = ispravka zapisa
audit-record-restored = vraćanje verzije zapisa
audit-report-saved = izmena polja 998
audit-retention-set = izmena roka čuvanja
