## Lists and their columns

acquisitions = Nabava
proposals = Predlogi
orders = Naročila
items = Postavke
subscriptions = Naročnine
invoices = Računi
funds = Skladi
suppliers = Dobavitelji
reports = Poročila
acquisition-settings = Števci in predloge
order = Naročilo
item = Postavka
subscription = Naročnina
invoice = Račun
fund = Sklad
supplier = Dobavitelj
total = Skupaj
reason = Razlog
nothing-found = Tu še ni ničesar ali pa nič ne ustreza izboru.
for-serials = Za serijske publikacije
thousands-mark = {"."}
stage-proposed = predlagano
stage-approved = odobreno
stage-wanted = deziderat
stage-rejected = zavrnjeno
stage-prepared = pripravljeno naročilo
stage-ordered = naročeno
stage-unordered = ni naročeno
stage-received = prejeto
stage-closed = zaključeno
stage-cancelled = odpovedano
stage-draft = evidentirano
stage-issued = izstavljeno
stage-completed = dokončano
stage-open = odprt
stage-disputed = reklamiran
stage-checked = zaključen
stage-sent = v računovodstvu
stage-paid = plačan
done-document = Dokument je pripravljen za tisk ali pošiljanje.
done-mailed = Sporočilo je na poti.
done-removed = Zbrisano.
missing-thing = Knjižnica nima tega vpisa. Morda je bil zbrisan.
nothing-chosen = Označite vsaj eno vrstico.
name-taken = Ime »{ $name }« je že v uporabi.
flaw-year = Vpišite leto med 1900 in 2999.
flaw-percent = Vpišite odstotek od 0 do 100, na primer 9,5.
flaw-currency = Valuto vpišite s tremi črkami, na primer USD.
flaw-rate = Vpišite tečaj z največ šestimi decimalkami.
amount-ambiguous = »{ $typed }« je mogoče brati na dva načina. Za cel znesek vpišite { $whole }, sicer navedite dve decimalki.
amount-needed = Vpišite znesek, ki ni nič.
reason-needed = Navedite razlog.
do-save = Shrani

## Proposals

proposals-open = Čakajo na naročilo
proposals-none = Noben predlog ne čaka.
proposers = Predlagatelji
proposer = Predlagatelj
proposer-named = Ime ali številka izkaznice
proposal-reason = Utemeljitev
proposal-wants-notice = Pošlji e-pošto, ko gradivo prispe
proposal-notice = Obvestilo
notified-on = Obvestilo poslano
decision = Odločitev
do-approve = Odobri
do-want = Označi kot deziderat
do-reject = Zavrni
do-place = Dodaj na naročilo
do-add-proposer = Dodaj predlagatelja
do-notified = Zabeleži, da je poslano
target-own-supplier = dobavitelja postavke
my-proposals = Moji predlogi
my-proposals-none = Predlagali niste še ničesar. Tu boste videli, kaj se dogaja z vašimi predlogi.
propose = Predlagaj nakup
propose-button = Pošlji predlog
done-proposed = Hvala. Knjižnica je prejela vaš predlog.
proposal-twice = Ista oseba je »{ $title }« že predlagala.
proposals-full = Počakajte, da knjižnica odloči o vaših predlogih. Največje število čakajočih: { $limit }.
proposal-subject = Vaš predlog nabave
proposal-letter = Obveščamo vas o gradivu, ki ste ga predlagali:
proposal-news-proposed = Knjižnica se še ni odločila.
proposal-news-approved = Knjižnica je predlog odobrila.
proposal-news-prepared = Knjižnica pripravlja naročilo.
proposal-news-wanted = Knjižnica si gradivo želi, a ga še ne more nabaviti.
proposal-news-rejected = Knjižnica gradiva ne bo nabavila.
proposal-news-ordered = Gradivo je naročeno.
proposal-news-received = Gradivo je prispelo. V katalogu vidite, kdaj si ga lahko izposodite.
proposal-news-closed = Naročilo je zaključeno.
proposal-news-cancelled = Naročilo je odpovedano.

## Items

item-new = Nova postavka
item-order = Naroči
item-find = Poiščite zapis: naslov, avtor, ISBN ali ISSN
item-find-advice = Knjigo brez zapisa lahko opišete spodaj in jo povežete pozneje. Izvodi se v katalogu pokažejo, ko je povezana.
item-record = ID zapisa
item-unlinked = še ni povezan
item-number = ISBN ali ISSN
item-kind-of = Vrsta
kind-book = monografska publikacija
kind-multi-part = publikacija v več delih
kind-series = knjižna zbirka
kind-in-series = knjiga iz zbirke
kind-serial = serijska publikacija
item-count = Izvodi
item-amount = Cena izvoda
item-discount = Popust
item-vat = DDV
price-discount = Popust, %
price-vat = DDV, %
price-less = { $rate } % popusta
price-plus = + { $rate } % DDV
exchange-currency = Tuja valuta
exchange-rate = Tečaj
exchange-rate-advice = Cena ene enote v vaši valuti
item-vendor-code = Oznaka dobavitelja
item-priority = Prioriteta
item-parent = Odvisna od postavke
item-parent-advice = Za knjigo iz zbirke je to zbirka
item-priced-with = Cena je v postavki
item-previous = Predhodne postavke
item-previous-advice = Njihove številke, na primer 12, 31
item-no-copies = Brez polj 996/997, na primer za spletno publikacijo
item-unlisted = Ne izpiši je na naročilu
item-cancelled-on = Datum odpovedi
item-holdings = Zaloga
item-relatives = Povezane postavke
item-tie = Povezava
item-earlier = Predhodna
item-later = Naslednja
item-dependent = Odvisna od te
item-covered = Zajeta v tej ceni
item-related = Na drugem mediju
item-move = Prenesi na drugo naročilo
item-move-advice = Če je že naročena, se neprejeti izvodi odpovejo in naročijo znova.
payment = Plačilo
payment-none = ni plačano
payment-partial = delno plačano
pieces = Naročeni izvodi
pieces-more = Več vrstic
piece-further = Sofinanciranje, namen, prejemnik
piece-purpose = Namen nabave
piece-recipient = Prejemnik daru ali zamene
share-fund = Dodatni sklad
share = Njegov delež, %
share-advice = Ostalo plača prvi sklad
item-template = Predloga postavke
item-template-use = Uporabi predlogo
item-template-name = Shrani kot predlogo z imenom
item-templates = Predloge postavk
item-templates-none = Predlogo shranite v obrazcu postavke, pod naročenimi izvodi.
do-delete-template = Zbriši predloge
received = Prejeto
delivery-note = Dobavnica
receipt-part = Del
receipt-book = ID zapisa knjige
claim-text = Besedilo za dobavitelja
do-receive = Prejmi označene
do-undo-receipt = Prekliči zadnji prejem
do-to-invoice = Dodaj na račun
do-claim = Reklamiraj
do-claim-advice = V dopisu so navedeni manjkajoče gradivo, račun, cena in prejšnje reklamacije.
do-split = Podvoji polje 996/997
do-split-advice = Za komplet, katerega deli se inventarizirajo ločeno: vsak naročeni izvod dobi še eno polje.
do-close-item = Zaključi postavko
do-close-item-advice = Ničesar več ne pričakujete. Denar za neprejeto gradivo se sprosti.
do-reopen-item = Znova odpri postavko
do-cancel-item = Odpovej naslov
do-cancel-item-advice = Odpovedi ni mogoče preklicati. Naročnina, odpovedana s poznejšim datumom, teče do tega dne.
do-delete-item = Zbriši postavko
item-stage =
    { $stage ->
        [proposed] Postavka »{ $title }« še ni naročena.
        [approved] Postavka »{ $title }« še ni naročena.
        [wanted] Postavka »{ $title }« še ni naročena.
        [prepared] Naročilo za »{ $title }« še ni izstavljeno.
        [rejected] Postavka »{ $title }« je zavrnjena.
        [ordered] Postavka »{ $title }« je naročena, zato to zdaj ni mogoče.
        [received] Postavka »{ $title }« je že prejeta.
        [closed] Postavka »{ $title }« je zaključena.
       *[other] Postavka »{ $title }« je odpovedana.
    }
item-unfunded = Izberite sklad, ki plača »{ $title }«.
item-kind = Vrsta ne ustreza zapisu: serijska publikacija potrebuje serijski zapis, knjiga pa monografskega.
item-link = Povezano postavko navedite s številko druge postavke te knjižnice.
item-series = Knjiga iz zbirke mora biti odvisna od postavke te zbirke.
item-fixed = Naročeni postavki ni mogoče spremeniti vrste, zapisa ali števila izvodov. Zaključite jo, jo odpovejte ali dodajte novo.
item-named = S to postavko je povezana postavka { $other }.
item-no-supplier = Postavka »{ $title }« nima dobavitelja. Izberite naročilo ali dobavitelja.
pieces-count = Število izvodov postavke mora biti od 1 do { $limit }.
price-elsewhere = Cena je zajeta v drugi postavki, zato mora biti tu nič.
share-unclear = Dodatni sklad potrebuje delež, deleži pa morajo nekaj pustiti prvemu skladu.
shares-total = Vsota deležev je { $total } %, ne 100 %. Izberite tudi prvi sklad.
receive-serial = Zvezke serijske publikacije prejmete v kontroli dotoka.
receive-part = Vpišite, kateri del je prispel.
receive-book = Vpišite ID zapisa knjige, ki je prispela.
receive-twice = Ta izvod postavke »{ $title }« je že prejet.
copy-acquired = Izvod { $copy } pripada naročilu. Nabavne podatke spremenite ali ga odpovejte v Nabavi.
payment-full = plačano
payment-ahead = Datum plačila je več kot mesec dni v prihodnosti.
item-invoiced = Neprejeti izvodi postavke »{ $title }« so na računu { $number }. Najprej jih odstranite z njega.
copy-awaits-order = Izvod { $copy } pripada odprtemu naročilu. Najprej zaključite postavko.

## Subscriptions

subscriptions-none = Za to leto ni naročnin. Začnete jo z novo postavko in zapisom serijske publikacije.
subscription-year = Leto naročila
subscription-period = Obdobje
subscription-begins = Naročeno od
subscription-ends = Naročeno do
subscription-first = Prvi zvezek pričakovan
subscription-cancel-by = Rok za odpoved
subscription-medium = Medij
subscription-media = tisk, splet, tisk in splet, CD-ROM, mikrooblika
subscription-impact = Faktor vpliva
subscription-related = Na drugih medijih
subscription-related-advice = Številke ISSN ali ID zapisov
subscription-backwards = Naročnina se ne more končati pred začetkom.
subscription-long = Naročnina traja do leta { $year }, več kot dve leti. Popravite datume ali označite, da je tako prav.
subscription-long-meant = Res traja tako dolgo
subscription-too-long = Naročnina traja do leta { $year }, najdaljše obdobje pa je { $limit } let. Popravite njene datume.
subscription-volumes = »{ $title }« bi dobil preveč letnikov. Omejitev je { $each } na izvod in { $all } na postavko. Skrajšajte obdobje ali razdelite izvode med več postavk.
do-renew = Obnovi za naslednje leto
done-subscription-renewed = Obnovitev je na evidentiranem naročilu. Preglejte ga in ga izstavite.
renew-serials = Obnoviti je mogoče samo naročnino.
renewed-already = Naročnina »{ $title }« je že obnovljena.
serial-needs-record = Za naročilo serijske publikacije potrebujete zapis: »{ $title }«.

## Orders and documents

issued-on = Izstavljeno
order-note = Opomba na naročilu
order-overdraw = Tudi če je sklad prekoračen
order-empty = Naročilo še nima postavk.
order-too-large = Naročilo je preveliko, da bi ga izdali naenkrat (največ postavk: { $items }; največ izvodov: { $copies }). Nekaj postavk prestavite na drugo naročilo.
split = Razdelitev po skladih
do-add-order = Novo naročilo
do-take-off = Odstrani z naročila
do-issue = Izstavi naročilo
do-issue-advice = Sredstva se rezervirajo, izvodi pa se v katalogu pokažejo kot naročeni.
do-withdraw = Prekliči izstavitev
do-cancel-order = Odpovej naročilo
do-cancel-order-advice = Odpove se vse, kar še ni prispelo. Odpovedi ni mogoče preklicati.
do-delete-order = Zbriši naročilo
do-delete-order-advice = Postavke se vrnejo med predloge.
order-stage =
    { $stage ->
        [draft] Naročilo { $number } še ni izstavljeno.
        [issued] Naročilo { $number } je že izstavljeno.
        [completed] Na naročilu { $number } ni več odprtih postavk.
       *[other] Naročilo { $number } je odpovedano.
    }
order-kind = Knjige in serijske publikacije se naročajo ločeno; naročilo { $number } je druge vrste.
order-number-taken = Naročilo { $number } že obstaja. Nastavite števec naprej.
order-under-way = Na naročilu { $number } je že kaj prejeto, plačano ali odpovedano. Najprej prekličite to ali pa naročilo odpovejte.
documents = Dokumenti
document = Dokument
document-back = Nazaj
mailed-on = Poslano po e-pošti
do-mail = Pošlji po e-pošti
mail-none = Ta namestitev nima poštnega strežnika. Dokument natisnite.
mail-no-address = Dobavitelj { $name } nima e-naslova.
mail-twice = Dokument je bil danes že poslan.
undelivered = Neodposlana pošta
do-forget-mail = Opusti to pošto
document-order = Naročilo { $number }
document-order-opening = Naročamo naslednje gradivo:
document-cancellation = Odpoved { $number }
document-cancellation-opening = Odpovedujemo naročilo naslednjega gradiva:
document-claim = Reklamacija { $number }
document-claim-opening = Naslednjega gradiva nismo prejeli. Prosimo, pošljite ga ali nam sporočite, kdaj bo prispelo.
document-complaint = Reklamacija računa { $number }
document-complaint-opening = Prosimo, popravite ta račun:
document-rejection = Zavrnitev računa { $number }
document-rejection-opening = Zavračamo ta račun:
document-counters = Števci listin
do-set-counters = Nastavi števce
do-set-counters-advice = Vpišite zadnjo uporabljeno številko s predpono.
counter-of-order = Naročila
counter-of-cancellation = Odpovedi
counter-of-claim = Reklamacije
counter-of-invoice = Računi
counter-of-serial-order = Naročila serijskih publikacij
counter-of-serial-cancellation = Odpovedi serijskih publikacij
counter-of-serial-claim = Reklamacije serijskih publikacij
counter-of-serial-invoice = Računi za serijske publikacije

## Suppliers and advances

suppliers-none = Dobaviteljev še ni. Za naročilo potrebujete vsaj enega.
sells-books = Dobavlja monografske publikacije
sells-serials = Dobavlja serijske publikacije
do-add-supplier = Dodaj dobavitelja
supplier-needed = Izberite dobavitelja. Če ga še ni, ga dodajte med dobavitelje.
supplier-role = Dobavitelj { $name } ni označen za to vrsto publikacij.
advances = Avansi
advance-number = Predračun
advance-balance = Neporabljeni avans
advance-left = Neporabljeno: { $available }
from-advance = Iz avansa
do-pay-advance = Vpiši plačilo predračuna
do-pay-advance-advice = Sredstva ostanejo na skladih rezervirana do plačila računa.
do-undo-advance = Prekliči plačilo
advance-short = Za to je na voljo le { $available } avansa.

## Invoices

invoice-number = Številka računa
invoice-date = Datum računa
invoice-own-number = Naša številka
invoice-head = Številka, datum, valuta
invoice-deductible = Odbitni delež DDV, %
invoice-cost = Bremeni sklade
invoice-main = Stroški k računu
invoice-empty = Račun še nima postavk.
billable = Naročeno in še ne zaračunano
line-partial = Sledijo še računi
indirect-costs = Posredni stroški
cost-text = Opis stroška
sent-on = Poslano v računovodstvo
paid-on = Datum plačila
do-add-invoice = Nov račun
done-invoice-opened = Spodaj preverite ceno postavke in jo dodajte.
do-bill = Dodaj označene na račun
do-remove-lines = Odstrani označene
do-add-cost = Dodaj posredni strošek
do-add-cost-advice = Poštnina, bančni stroški in podobno, kar ni del cene izvoda.
do-add-cost-invoice = Dodaj račun za posredne stroške
do-close-invoice = Zaključi račun
do-close-invoice-advice = Račun ste pregledali. Številka in cene se prenesejo v izvode.
do-reopen-invoice = Znova odpri račun
do-send = Vpiši pošiljanje v računovodstvo
do-unsend = Zbriši pošiljanje v računovodstvo
do-pay = Vpiši plačilo
do-unpay = Zbriši plačilo
do-complain = Reklamiraj račun
do-refuse = Zavrni račun
do-delete-invoice = Zbriši račun
invoice-stage =
    { $stage ->
        [open] Račun { $number } je treba najprej zaključiti.
        [disputed] Račun { $number } je reklamiran. Najprej ga je treba zaključiti.
        [checked] Račun { $number } je zaključen, ni pa poslan ali plačan.
        [sent] Račun { $number } je poslan v računovodstvo in ni plačan.
       *[other] Račun { $number } je že plačan.
    }
invoice-twice = Listina { $number } tega dobavitelja je že vpisana.
invoice-other-item = Postavka »{ $title }« je naročena pri drugem dobavitelju ali je druge vrste.
invoice-count = Preverite število izvodov postavke »{ $title }«. Še nezaračunanih: { $count }.
line-twice = »{ $title }« je že na tem računu.

## Funds

funds-none = Za to leto še ni skladov. Doda jih skrbnik knjižnice.
fund-funder = Financer
fund-overdrawn = prekoračeno
granted = Nakazano
reserved = Rezervirano
spent = Porabljeno
free = Prosto
entries = Vknjižbe
entry = Vknjižba
entries-none = Vknjižb še ni.
entry-grant = nakazilo
entry-transfer = prenos
entry-adjustment = uskladitev
entry-item = naročilo
entry-invoice = račun
transfer-from = Iz sklada
adjust-granted = Sprememba nakazanega
adjust-spent = Sprememba porabljenega
do-add-fund = Dodaj sklad
do-grant = Vpiši nakazilo
do-transfer = Prenesi iz drugega sklada
do-adjust = Uskladi zneske
do-adjust-advice = Minus znesek zmanjša. Dobropis dobavitelja zmanjša porabljeno.
do-delete-fund = Zbriši sklad
do-close-year = Zaključi leto
do-close-year-advice = Sklade in račune tega leta bo odslej mogoče le brati. Odprta naročila se prenesejo v istoimenske sklade naslednjega leta.
year-carries-free = Prenesi tudi prosta sredstva
year-is-closed = { $year }, zaključeno
year-closed = Leto { $year } je zaključeno in ga je mogoče le brati.
year-not-over = Leto { $year } se še ni izteklo.
year-unpaid = Račun { $number } iz tega leta ni plačan. Najprej ga plačajte ali zbrišite.
fund-changed = Na skladu je medtem nova vknjižba. Preglejte jo in po potrebi pošljite znova.
fund-short = Na skladu { $fund } je prostih le { $free }.
fund-in-use = Sklad { $fund } ima vknjižbe ali pa je naveden v postavki, računu ali predlogi.

## Reports

report = Poročilo
spending = Poraba
accessions = Prirast
report-by = Po
report-first = Od
report-last = Do
report-share = Delež
report-empty = V tem obdobju ni podatkov.
without-order = Brez naročila
not-stated = Ni navedeno

## The audit log

audit-proposed = predlog nabave
audit-proposal-decided = odločitev o predlogu
audit-proposer-notified = predlagatelj obveščen
audit-supplier-saved = dobavitelj shranjen
audit-template-saved = predloga postavke spremenjena
audit-item-saved = postavka spremenjena
audit-item-received = prejem
audit-item-claimed = postavka reklamirana
audit-item-ended = postavka zaključena, odprta ali odpovedana
audit-item-renewed = naročnina obnovljena
audit-order-saved = naročilo spremenjeno
audit-order-issued = naročilo izstavljeno
audit-document-mailed = dokument poslan
audit-invoice-saved = račun spremenjen
audit-advance-paid = plačilo predračuna
audit-fund-saved = sklad spremenjen
audit-money-moved = vknjižba na skladu
audit-year-closed = leto zaključeno
