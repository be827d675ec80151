## Lists and their columns

acquisitions = Nabavka
proposals = Predlozi
orders = Narudžbine
items = Stavke
subscriptions = Pretplate
invoices = Računi
funds = Fondovi
suppliers = Dobavljači
reports = Izveštaji
acquisition-settings = Brojači i šabloni
order = Narudžbina
item = Stavka
subscription = Pretplata
invoice = Račun
fund = Fond
supplier = Dobavljač
total = Ukupno
reason = Razlog
nothing-found = Ovde još nema ničega ili ništa ne odgovara izboru.
for-serials = Za serijske publikacije
thousands-mark = {"."}
stage-proposed = predloženo
stage-approved = odobreno
stage-wanted = deziderat
stage-rejected = odbijeno
stage-prepared = pripremljena narudžbina
stage-ordered = naručeno
stage-unordered = nije naručeno
stage-received = primljeno
stage-closed = zaključeno
stage-cancelled = otkazano
stage-draft = evidentirano
stage-issued = ispostavljeno
stage-completed = završeno
stage-open = otvoren
stage-disputed = reklamiran
stage-checked = zaključen
stage-sent = u računovodstvu
stage-paid = plaćen
done-document = Dokument je spreman za štampu ili slanje.
done-mailed = Poruka je na putu.
done-removed = Obrisano.
missing-thing = Biblioteka nema taj upis. Možda je obrisan.
nothing-chosen = Označite bar jedan red.
name-taken = Naziv „{ $name }“ je već u upotrebi.
flaw-year = Upišite godinu između 1900. i 2999.
flaw-percent = Upišite procenat od 0 do 100, na primer 9,5.
flaw-currency = Valutu upišite sa tri slova, na primer USD.
flaw-rate = Upišite kurs sa najviše šest decimala.
amount-ambiguous = „{ $typed }“ može da se pročita na dva načina. Za ceo iznos upišite { $whole }, inače navedite dve decimale.
amount-needed = Upišite iznos koji nije nula.
reason-needed = Navedite razlog.
do-save = Sačuvaj

## Proposals

proposals-open = Čekaju narudžbinu
proposals-none = Nijedan predlog ne čeka.
proposers = Predlagači
proposer = Predlagač
proposer-named = Ime ili broj članske karte
proposal-reason = Obrazloženje
proposal-wants-notice = Pošalji imejl kada građa stigne
proposal-notice = Obaveštenje
notified-on = Obaveštenje poslato
decision = Odluka
do-approve = Odobri
do-want = Označi kao deziderat
do-reject = Odbij
do-place = Dodaj na narudžbinu
do-add-proposer = Dodaj predlagača
do-notified = Zabeleži da je poslato
target-own-supplier = dobavljača stavke
my-proposals = Moji predlozi
my-proposals-none = Još ništa niste predložili. Ovde ćete videti šta se dešava sa vašim predlozima.
propose = Predloži kupovinu
propose-button = Pošalji predlog
done-proposed = Hvala. Biblioteka je primila vaš predlog.
proposal-twice = Ista osoba je već predložila „{ $title }“.
proposals-full = Sačekajte da biblioteka odluči o vašim predlozima. Najveći broj na čekanju: { $limit }.
proposal-subject = Vaš predlog za nabavku
proposal-letter = Obaveštavamo vas o građi koju ste predložili:
proposal-news-proposed = Biblioteka još nije odlučila.
proposal-news-approved = Biblioteka je odobrila predlog.
proposal-news-prepared = Biblioteka priprema narudžbinu.
proposal-news-wanted = Biblioteka želi ovu građu, ali još ne može da je nabavi.
proposal-news-rejected = Biblioteka neće nabaviti ovu građu.
proposal-news-ordered = Građa je naručena.
proposal-news-received = Građa je stigla. U katalogu vidite kada možete da je pozajmite.
proposal-news-closed = Narudžbina je zaključena.
proposal-news-cancelled = Narudžbina je otkazana.

## Items

item-new = Nova stavka
item-order = Naruči
item-find = Potražite zapis: naslov, autor, ISBN ili ISSN
item-find-advice = Knjigu bez zapisa možete da opišete ispod i povežete kasnije. Primerci se u katalogu pojavljuju kada bude povezana.
item-record = ID zapisa
item-unlinked = još nije povezan
item-number = ISBN ili ISSN
item-kind-of = Vrsta
kind-book = monografska publikacija
kind-multi-part = publikacija u više delova
kind-series = edicija
kind-in-series = knjiga iz edicije
kind-serial = serijska publikacija
item-count = Primerci
item-amount = Cena primerka
item-discount = Popust
item-vat = PDV
price-discount = Popust, %
price-vat = PDV, %
price-less = { $rate }% popusta
price-plus = + { $rate }% PDV
exchange-currency = Strana valuta
exchange-rate = Kurs
exchange-rate-advice = Cena jedne jedinice u vašoj valuti
item-vendor-code = Oznaka dobavljača
item-priority = Prioritet
item-parent = Zavisi od stavke
item-parent-advice = Za knjigu iz edicije to je edicija
item-priced-with = Cena je u stavci
item-previous = Prethodne stavke
item-previous-advice = Njihovi brojevi, na primer 12, 31
item-no-copies = Bez polja 996/997, na primer za onlajn publikaciju
item-unlisted = Ne ispisuj je na narudžbini
item-cancelled-on = Datum otkazivanja
item-holdings = Stanje fonda
item-relatives = Povezane stavke
item-tie = Veza
item-earlier = Prethodna
item-later = Naredna
item-dependent = Zavisi od ove
item-covered = Obuhvaćena ovom cenom
item-related = Na drugom mediju
item-move = Prenesi na drugu narudžbinu
item-move-advice = Ako je već naručena, neprimljeni primerci se otkazuju i ponovo naručuju.
payment = Plaćanje
payment-none = nije plaćeno
payment-partial = delimično plaćeno
pieces = Naručeni primerci
pieces-more = Još redova
piece-further = Sufinansiranje, namena, primalac
piece-purpose = Namena nabavke
piece-recipient = Primalac poklona ili razmene
share-fund = Dodatni fond
share = Njegov udeo, %
share-advice = Ostatak plaća prvi fond
item-template = Šablon stavke
item-template-use = Upotrebi šablon
item-template-name = Sačuvaj kao šablon pod nazivom
item-templates = Šabloni stavki
item-templates-none = Šablon se čuva u obrascu stavke, ispod naručenih primeraka.
do-delete-template = Obriši šablone
received = Primljeno
delivery-note = Otpremnica
receipt-part = Deo
receipt-book = ID zapisa knjige
claim-text = Tekst za dobavljača
do-receive = Primi označene
do-undo-receipt = Poništi poslednji prijem
do-to-invoice = Dodaj na račun
do-claim = Reklamiraj
do-claim-advice = U dopisu se navode građa koja nedostaje, račun, cena i ranije reklamacije.
do-split = Udvostruči polje 996/997
do-split-advice = Za komplet čiji se delovi inventarišu odvojeno: svaki naručeni primerak dobija još jedno polje.
do-close-item = Zaključi stavku
do-close-item-advice = Ništa se više ne očekuje. Novac za neprimljenu građu se oslobađa.
do-reopen-item = Ponovo otvori stavku
do-cancel-item = Otkaži naslov
do-cancel-item-advice = Otkazivanje ne može da se poništi. Pretplata otkazana sa kasnijim datumom traje do tog dana.
do-delete-item = Obriši stavku
item-stage =
    { $stage ->
        [proposed] Stavka „{ $title }“ još nije naručena.
        [approved] Stavka „{ $title }“ još nije naručena.
        [wanted] Stavka „{ $title }“ još nije naručena.
        [prepared] Narudžbina za „{ $title }“ još nije ispostavljena.
        [rejected] Stavka „{ $title }“ je odbijena.
        [ordered] Stavka „{ $title }“ je naručena, pa to sada nije moguće.
        [received] Stavka „{ $title }“ je već primljena.
        [closed] Stavka „{ $title }“ je zaključena.
       *[other] Stavka „{ $title }“ je otkazana.
    }
item-unfunded = Izaberite fond koji plaća „{ $title }“.
item-kind = Vrsta ne odgovara zapisu: serijskoj publikaciji treba serijski zapis, a knjizi monografski.
item-link = Povezanu stavku navedite brojem druge stavke ove biblioteke.
item-series = Knjiga iz edicije mora da zavisi od stavke te edicije.
item-fixed = Naručenoj stavci ne mogu da se promene vrsta, zapis ni broj primeraka. Zaključite je, otkažite ili dodajte novu.
item-named = Sa ovom stavkom povezana je stavka { $other }.
item-no-supplier = Stavka „{ $title }“ nema dobavljača. Izaberite narudžbinu ili dobavljača.
pieces-count = Broj primeraka stavke mora da bude od 1 do { $limit }.
price-elsewhere = Cena je obuhvaćena drugom stavkom, pa ovde mora da bude nula.
share-unclear = Dodatnom fondu treba udeo, a udeli moraju nešto da ostave prvom fondu.
shares-total = Zbir udela je { $total }%, a ne 100%. Izaberite i prvi fond.
receive-serial = Sveske serijske publikacije primaju se u kontroli prispeća.
receive-part = Upišite koji je deo stigao.
receive-book = Upišite ID zapisa knjige koja je stigla.
receive-twice = Taj primerak stavke „{ $title }“ je već primljen.
copy-acquired = Primerak { $copy } pripada narudžbini. Podatke o nabavci promenite ili ga otkažite u Nabavci.
payment-full = plaćeno
payment-ahead = Datum plaćanja je više od mesec dana u budućnosti.
item-invoiced = Neprimljeni primerci stavke „{ $title }“ su na računu { $number }. Prvo ih uklonite sa njega.
copy-awaits-order = Primerak { $copy } pripada otvorenoj narudžbini. Prvo zaključite stavku.

## Subscriptions

subscriptions-none = Za ovu godinu nema pretplata. Započinje se novom stavkom i zapisom serijske publikacije.
subscription-year = Godina narudžbine
subscription-period = Period
subscription-begins = Naručeno od
subscription-ends = Naručeno do
subscription-first = Prva sveska se očekuje
subscription-cancel-by = Rok za otkazivanje
subscription-medium = Medij
subscription-media = štampa, onlajn, štampa i onlajn, CD-ROM, mikrooblik
subscription-impact = Faktor uticaja
subscription-related = Na drugim medijima
subscription-related-advice = Brojevi ISSN ili ID zapisa
subscription-backwards = Pretplata ne može da se završi pre početka.
subscription-long = Pretplata traje do { $year }. godine, duže od dve godine. Ispravite datume ili označite da tako treba.
subscription-long-meant = Zaista traje toliko dugo
subscription-too-long = Pretplata traje do { $year }. godine, a najduži period je { $limit } godina. Ispravite njene datume.
subscription-volumes = „{ $title }“ bi dobio previše godišta. Ograničenje je { $each } po primerku i { $all } po stavci. Skratite period ili podelite primerke na više stavki.
do-renew = Obnovi za narednu godinu
done-subscription-renewed = Obnova je na evidentiranoj narudžbini. Pregledajte je i ispostavite.
renew-serials = Obnoviti se može samo pretplata.
renewed-already = Pretplata „{ $title }“ je već obnovljena.
serial-needs-record = Za naručivanje serijske publikacije potreban je zapis: „{ $title }“.

## Orders and documents

issued-on = Ispostavljeno
order-note = Napomena na narudžbini
order-overdraw = I ako je fond prekoračen
order-empty = Narudžbina još nema stavki.
order-too-large = Narudžbina je prevelika da bi se izdala odjednom (najviše stavki: { $items }; najviše primeraka: { $copies }). Premestite deo stavki na drugu narudžbinu.
split = Raspodela po fondovima
do-add-order = Nova narudžbina
do-take-off = Ukloni sa narudžbine
do-issue = Ispostavi narudžbinu
do-issue-advice = Sredstva se rezervišu, a primerci se u katalogu prikazuju kao naručeni.
do-withdraw = Poništi ispostavljanje
do-cancel-order = Otkaži narudžbinu
do-cancel-order-advice = Otkazuje se sve što još nije stiglo. Otkazivanje ne može da se poništi.
do-delete-order = Obriši narudžbinu
do-delete-order-advice = Stavke se vraćaju među predloge.
order-stage =
    { $stage ->
        [draft] Narudžbina { $number } još nije ispostavljena.
        [issued] Narudžbina { $number } je već ispostavljena.
        [completed] Na narudžbini { $number } više nema otvorenih stavki.
       *[other] Narudžbina { $number } je otkazana.
    }
order-kind = Knjige i serijske publikacije naručuju se odvojeno; narudžbina { $number } je druge vrste.
order-number-taken = Narudžbina { $number } već postoji. Pomerite brojač unapred.
order-under-way = Na narudžbini { $number } je već nešto primljeno, plaćeno ili otkazano. Prvo poništite to ili otkažite narudžbinu.
documents = Dokumenti
document = Dokument
document-back = Nazad
mailed-on = Poslato imejlom
do-mail = Pošalji imejlom
mail-none = Ova instalacija nema server za poštu. Odštampajte dokument.
mail-no-address = Dobavljač { $name } nema imejl adresu.
mail-twice = Dokument je danas već poslat.
undelivered = Neposlata pošta
do-forget-mail = Odustani od ove pošte
document-order = Narudžbina { $number }
document-order-opening = Naručujemo sledeću građu:
document-cancellation = Otkazivanje { $number }
document-cancellation-opening = Otkazujemo narudžbinu sledeće građe:
document-claim = Reklamacija { $number }
document-claim-opening = Sledeću građu nismo primili. Molimo da je pošaljete ili nam javite kada će stići.
document-complaint = Reklamacija računa { $number }
document-complaint-opening = Molimo da ispravite ovaj račun:
document-rejection = Odbijanje računa { $number }
document-rejection-opening = Odbijamo ovaj račun:
document-counters = Brojači dokumenata
do-set-counters = Podesi brojače
do-set-counters-advice = Upišite poslednji upotrebljeni broj sa prefiksom.
counter-of-order = Narudžbine
counter-of-cancellation = Otkazivanja
counter-of-claim = Reklamacije
counter-of-invoice = Računi
counter-of-serial-order = Narudžbine serijskih publikacija
counter-of-serial-cancellation = Otkazivanja serijskih publikacija
counter-of-serial-claim = Reklamacije serijskih publikacija
counter-of-serial-invoice = Računi za serijske publikacije

## Suppliers and advances

suppliers-none = Dobavljača još nema. Za narudžbinu je potreban bar jedan.
sells-books = Isporučuje monografske publikacije
sells-serials = Isporučuje serijske publikacije
do-add-supplier = Dodaj dobavljača
supplier-needed = Izaberite dobavljača. Ako ga još nema, dodajte ga među dobavljače.
supplier-role = Dobavljač { $name } nije označen za ovu vrstu publikacija.
advances = Avansi
advance-number = Predračun
advance-balance = Neiskorišćeni avans
advance-left = Neiskorišćeno: { $available }
from-advance = Iz avansa
do-pay-advance = Upiši plaćanje predračuna
do-pay-advance-advice = Sredstva ostaju rezervisana u fondovima do plaćanja računa.
do-undo-advance = Poništi plaćanje
advance-short = Za to je na raspolaganju samo { $available } avansa.

## Invoices

invoice-number = Broj računa
invoice-date = Datum računa
invoice-own-number = Naš broj
invoice-head = Broj, datum, valuta
invoice-deductible = Odbitni udeo PDV-a, %
invoice-cost = Tereti fondove
invoice-main = Troškovi uz račun
invoice-empty = Račun još nema stavki.
billable = Naručeno i još nefakturisano
line-partial = Slede još računi
indirect-costs = Posredni troškovi
cost-text = Opis troška
sent-on = Poslato u računovodstvo
paid-on = Datum plaćanja
do-add-invoice = Nov račun
done-invoice-opened = Ispod proverite cenu stavke i dodajte je.
do-bill = Dodaj označene na račun
do-remove-lines = Ukloni označene
do-add-cost = Dodaj posredni trošak
do-add-cost-advice = Poštarina, bankarski troškovi i slično, što nije deo cene primerka.
do-add-cost-invoice = Dodaj račun za posredne troškove
do-close-invoice = Zaključi račun
do-close-invoice-advice = Račun ste pregledali. Broj i cene prenose se u primerke.
do-reopen-invoice = Ponovo otvori račun
do-send = Upiši slanje u računovodstvo
do-unsend = Obriši slanje u računovodstvo
do-pay = Upiši plaćanje
do-unpay = Obriši plaćanje
do-complain = Reklamiraj račun
do-refuse = Odbij račun
do-delete-invoice = Obriši račun
invoice-stage =
    { $stage ->
        [open] Račun { $number } prvo treba zaključiti.
        [disputed] Račun { $number } je reklamiran. Prvo ga treba zaključiti.
        [checked] Račun { $number } je zaključen, ali nije poslat ni plaćen.
        [sent] Račun { $number } je poslat u računovodstvo i nije plaćen.
       *[other] Račun { $number } je već plaćen.
    }
invoice-twice = Dokument { $number } ovog dobavljača je već upisan.
invoice-other-item = Stavka „{ $title }“ je naručena kod drugog dobavljača ili je druge vrste.
invoice-count = Proverite broj primeraka stavke „{ $title }“. Još nefakturisanih: { $count }.
line-twice = „{ $title }“ je već na ovom računu.

## Funds

funds-none = Za ovu godinu još nema fondova. Dodaje ih administrator biblioteke.
fund-funder = Finansijer
fund-overdrawn = prekoračeno
granted = Uplaćeno
reserved = Rezervisano
spent = Potrošeno
free = Slobodno
entries = Knjiženja
entry = Knjiženje
entries-none = Knjiženja još nema.
entry-grant = uplata
entry-transfer = prenos
entry-adjustment = usklađivanje
entry-item = narudžbina
entry-invoice = račun
transfer-from = Iz fonda
adjust-granted = Promena uplaćenog
adjust-spent = Promena potrošenog
do-add-fund = Dodaj fond
do-grant = Upiši uplatu
do-transfer = Prenesi iz drugog fonda
do-adjust = Uskladi iznose
do-adjust-advice = Minus umanjuje iznos. Knjižno odobrenje dobavljača umanjuje potrošeno.
do-delete-fund = Obriši fond
do-close-year = Zaključi godinu
do-close-year-advice = Fondovi i računi te godine ubuduće će moći samo da se čitaju. Otvorene narudžbine prelaze u istoimene fondove naredne godine.
year-carries-free = Prenesi i slobodna sredstva
year-is-closed = { $year }, zaključeno
year-closed = Godina { $year }. je zaključena i može samo da se čita.
year-not-over = Godina { $year }. još nije istekla.
year-unpaid = Račun { $number } iz te godine nije plaćen. Prvo ga platite ili obrišite.
fund-changed = U fondu je u međuvremenu novo knjiženje. Pregledajte ga i po potrebi pošaljite ponovo.
fund-short = U fondu { $fund } slobodno je samo { $free }.
fund-in-use = Fond { $fund } ima knjiženja ili je naveden u stavci, računu ili šablonu.

## Reports

report = Izveštaj
spending = Potrošnja
accessions = Prinova
report-by = Po
report-first = Od
report-last = Do
report-share = Udeo
report-empty = U ovom periodu nema podataka.
without-order = Bez narudžbine
not-stated = Nije navedeno

## The audit log

audit-proposed = predlog nabavke
audit-proposal-decided = odluka o predlogu
audit-proposer-notified = predlagač obavešten
audit-supplier-saved = dobavljač sačuvan
audit-template-saved = šablon stavke promenjen
audit-item-saved = stavka promenjena
audit-item-received = prijem
audit-item-claimed = stavka reklamirana
audit-item-ended = stavka zaključena, otvorena ili otkazana
audit-item-renewed = pretplata obnovljena
audit-order-saved = narudžbina promenjena
audit-order-issued = narudžbina ispostavljena
audit-document-mailed = dokument poslat
audit-invoice-saved = račun promenjen
audit-advance-paid = plaćanje predračuna
audit-fund-saved = fond promenjen
audit-money-moved = knjiženje u fondu
audit-year-closed = godina zaključena
