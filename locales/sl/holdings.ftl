## Finding a title, and its copies

holdings = Zaloga
holdings-edit = Uredi zalogo
holdings-titles = Gradivo
holdings-find = Naslov, avtor, ISBN ali številka izvoda
holdings-find-advice = Poiščite gradivo, da mu dodate, inventarizirate, uredite ali prenesete izvode. Najdejo se tudi zapisi vzajemnega kataloga, zato gradiva ni treba opisovati znova.
holdings-none-found = Nobenega zapisa ni.
only-elsewhere = v drugih knjižnicah
workroom-pages = Strani
in-catalogue = Poglej v katalogu
title-no-copies = Knjižnica tega gradiva še nima.
edit = Uredi
duplicate = Podvoji
tick-all = Vse
with-ticked = Z označenimi:
copies-order = Vrstni red izvodov
copies-sort = Razvrsti
status-to-clear = Status, ki naj se zbriše vsem izvodom
status-clear = Zbriši status
task-copy-parts = Kopiraj podatke
task-copy-parts-advice = Ti izvodi dobijo izbrane podatke drugega izvoda.
copy-parts-source = Kopiraj iz izvoda
copy-parts-which = Kaj naj se kopira
copy-parts-button = Kopiraj
task-move = Prenesi v drug zapis
task-move-advice = Ti izvodi se prenesejo z izposojami in rezervacijami. Če so to vsi, gresta z njimi tudi polje 998 in čakalna vrsta.
move-find = Zapis, v katerega jih prenašate
move-here = Prenesi sem
task-delete = Zbriši
task-delete-advice = Brišite le pomotne vnose. Izvod, ki ga knjižnica nima več, odpišite; tako ostane v inventarni knjigi.
delete-button =
    { $count ->
        [one] Zbriši { $count } izvod
        [two] Zbriši { $count } izvoda
        [few] Zbriši { $count } izvode
       *[other] Zbriši { $count } izvodov
    }
done-deleted = Izvodi so zbrisani.
done-moved = Zaloga je prenesena.
user-may-change-status = Sme spreminjati status izvodov (skrbniki ga smejo vedno)

## The editor of a copy

copy-new = Nov izvod
volume-new = Nov letnik
copy-named = Izvod { $name }
volume-named = Letnik { $name }
copy-volume = Letnik in zvezki
copy-lending = Številke in izposoja
copy-other = Drugi podatki
copy-acquisition = Nabava
copies-to-add = Število izvodov
copies-to-add-advice = Več jih dodate brez številk in jih nato inventarizirate.
binding-0 = nevezani zvezki
binding-1 = vezani in nevezani zvezki
binding-2 = vezan letnik
element-l = Lokacija
element-i = Interna oznaka
element-f = Format
element-n = Tekoča številka
element-u = UDK
element-a = Abecedna oznaka
element-5 = Abecedna oznaka, 2. del
element-s = Številčenje
element-x = Razrešeno številčenje
element-d = Dvojnica
udc-of-record = V zapisu: { $udc }
subfield-advice-u = Izposoja in podaljšanje, npr. 14d,0d
subfield-advice-j = Npr. Letn.\5
subfield-advice-m = Npr. št.\1-4,6+pril1. Kontrola dotoka to vpisuje sama.
subfield-advice-9 = Pri zvezkih številka#zvezek, vsaka v svoji vrstici
subfield-advice-3 = Npr. EUR 30,20
method-a = nakup
method-b = zamena
method-c = dar
method-d = obvezni izvod

## Why a change is refused

changed-meanwhile = Nekdo je to medtem spremenil. Odprite stran znova v drugem zavihku in tja prenesite svoje spremembe.
copies-none-chosen = Izbran ni noben izvod.
parts-none-chosen = Označite, kaj naj se kopira.
copies-too-many = To je preveč naenkrat. Največ: { $limit }.
copy-empty = Vpišite vsaj en podatek o izvodu.
copy-too-long = Besedila je preveč. Omejitev v bajtih: { $limit }.
copy-unreadable = Podpolje { $code } ne more biti »{ $value }«.
copy-status-forbidden = Za spremembo statusa izvoda potrebujete dovoljenje, ki ga da skrbnik knjižnice.
copy-issues-unreadable = Zvezkov ni mogoče prebrati. Preverite razpone in oklepaje.
copy-of-part = Članek ali izvedeno delo nima izvodov.
volume-of-monograph = Letnike (997) ima lahko le serijska publikacija.
copy-is-lent = Izvod { $copy } je izposojen. Najprej ga je treba vrniti.
copy-is-reserved = Izvod { $copy } je rezerviran za člana.
copy-is-held = Izvod { $copy } je zadržan. Najprej ga pri pultu odčitajte kot vračilo.
copy-is-lost = Izvod { $copy } je označen kot izgubljen. Odpišite ga ali ga pri pultu odčitajte kot najdenega.
number-form = »{ $number }« ne more biti številka: ne sme imeti vejice ali znaka #, dolžina pa je omejena na { $limit }.
number-twice = Številka { $number } je vpisana dvakrat. Inventarne številke in številke za izposojo se ne smejo prekrivati.
number-taken = Številko { $number } že ima izvod { $copy } (»{ $title }«).
loan-number-alone = Številka za izposojo zahteva inventarno številko.
loan-number-unit = Številka za izposojo { $number } ne pripada nobenemu zvezku tega letnika. Vpišite številka#zvezek.
loan-number-second = { $number } bi bila druga številka za izposojo iste enote.
loan-numbers-unpaired = Za vsak izvod sta potrebni dve vrstici: njegova številka in nova številka za izposojo.
transfer-same = To je zapis, pri katerem so že zdaj.

## Accession and counters

accession = Inventariziraj
accession-numbers = Številke
accession-more = Dodatni novi izvodi
accession-needs-counter = Za inventarizacijo potrebujete aktiven števec inventarnih številk.
accession-cip = To je predhodni zapis (CIP), zato izvodov ni mogoče inventarizirati, dokler ni dopolnjen.
accession-first-entry = To je prvi vnos zapisa, zato izvodov ni mogoče inventarizirati, dokler ni dopolnjen.
accession-on-order = Naročenega izvoda ni mogoče inventarizirati, dokler ni prejet.
accession-done = Izvod { $copy } je že inventariziran.
done-accessioned = Označeni izvodi so inventarizirani. Zdaj jim lahko natisnete nalepke.
counters = Števci
counters-none = Števcev še ni.
counters-by-administrator = Števce nastavlja skrbnik knjižnice.
counters-too-many = Knjižnica ima največje število števcev: { $limit }.
counter-new = Nov števec
counter-target = Ciljno polje
counter-last = Trenutna vrednost
counter-last-advice = Zadnja porabljena številka, s predpono in vodilnimi ničlami.
counter-next = Naslednja
counter-most = Največja vrednost
counter-condition = Pogoj
counter-locations = Samo za lokacije
counter-locations-advice = Ločene z vejico. Prazno pomeni vse.
counter-format = Samo za format
counter-material = Samo za vrsto gradiva
counter-active = Aktiven
counter-inactive = ni aktiven
counter-is-exhausted = izčrpan
counter-not-used = brez števca
counter-suiting = po pogojih števcev
target-accession = Inventarna številka
target-call = Tekoča št. signature
target-loan = Številka za izposojo
missing-counter = Knjižnica nima tega števca.
counter-number = Vpišite številko, ki se konča s števkami, npr. 000412 ali K-17. Obe vrednosti morata imeti isto predpono.
counter-highest = Največja vrednost je manjša od trenutne.
counter-none = Za ta izvod ne velja pogoj nobenega aktivnega števca.
counter-unsuited = Števec »{ $name }« ni aktiven ali pa njegov pogoj za ta izvod ne velja.
counter-exhausted = Števec »{ $name }« je izčrpan: njegova največja vrednost je { $highest }.
counter-behind = Naslednje številke števca »{ $name }« so vse zasedene. Povečajte njegovo trenutno vrednost.

## Many copies at once

batch = Spremembe več izvodov
batch-status = Status
batch-level = Stopnja dostopnosti
batch-loan-number = Številka za izposojo
batch-other = Drug podatek
batch-advice = Izberite spremembo, odčitajte izvode in preverite predogled. Sprememba velja za vse ali za nobenega.
batch-numbers = Izvodi
batch-numbers-advice = Inventarne številke ali številke za izposojo, vsaka v svoji vrstici.
batch-pairs-advice = Odčitajte izvod, nato njegovo novo številko za izposojo. Za zvezek vpišite številka,zvezek. Znak - številko odstrani.
batch-part = Podatek
batch-value = Nova vrednost
batch-value-advice = Prazna podatek zbriše.
batch-changes = Spremembe
batch-unchanged = brez spremembe
batch-apply =
    { $count ->
        [one] Spremeni { $count } izvod
        [two] Spremeni { $count } izvoda
        [few] Spremeni { $count } izvode
       *[other] Spremeni { $count } izvodov
    }
copy-labels = Nalepke
labels-numbers-advice = Vsak v svoji vrstici ali razpon, npr. 100..120.
labels-kind = Vrsta
labels-both = črtna koda in hrbtna
labels-barcode = črtna koda
labels-spine = hrbtna
labels-used = Porabljene nalepke na prvem listu
labels-used-advice = A4, 3 × 8 nalepk po 70 × 37 mm. Tiskajte v merilu 100 %.
labels-show = Prikaži nalepke
accession-book = Inventarna knjiga
book-first-day = Inventarizirano od
book-last-day = Inventarizirano do
book-first-number = Od številke
book-last-number = Do številke

## Records

description = Zapis
record-new = Nov zapis
record-short = Kratki obrazec
record-fields = Vsa polja
record-fields-advice = Vsako polje v svoji vrstici, npr. 200 1# $aNaslov$fAvtor. # je prazen indikator, {"{dollar}"} pa znak za dolar.
record-title = Naslov
record-subtitle = Podnaslov
record-responsibility = Navedba odgovornosti
record-surname = Priimek avtorja
record-forename = Ime avtorja
record-edition = Izdaja
record-place = Kraj
record-publisher = Založnik
record-year = Leto
record-extent = Obseg
record-isbn = ISBN
record-issn = ISSN
record-language = Jezik
record-language-advice = Koda, npr. slv
record-udc = UDK
record-medium = Vrsta gradiva
record-level = Vrsta publikacije
record-state = Status zapisa
record-frequency = Pogostost izhajanja
record-numbering = Številčenje serijske publikacije
material-text = besedilo
level-m = monografska
level-s = serijska
state-n = nov
state-c = popravljen
state-p = predhodni (CIP)
state-i = prvi vnos
record-local-only = Zapis naj ne bo v vzajemnem katalogu
record-shared =
    { $count ->
        [one] Ta zapis ima še { $count } knjižnica; popravek bo veljal tudi zanjo.
        [two] Ta zapis imata še { $count } knjižnici; popravek bo veljal tudi zanju.
        [few] Ta zapis imajo še { $count } knjižnice; popravek bo veljal tudi zanje.
       *[other] Ta zapis ima še { $count } knjižnic; popravek bo veljal tudi zanje.
    }
record-known = Katalog že ima ta ISBN ali ISSN. Uporabite ta zapis ali spodaj potrdite, da je vaš drug.
record-is-distinct = To je druga publikacija z isto številko
record-bad-isbn = To ni veljaven ISBN. Preverite števke.
record-bad-issn = ISSN ima osem znakov, npr. 0038-0482.
record-bad-line = Vrstica { $line } ni polje: { $text }
record-no-title = Zapis potrebuje naslov.
record-id-fixed = Številke v polju 000 tu ni mogoče vpisati ali spremeniti.
record-holdings-apart = Polja 996, 997 in 998 se urejajo na svojih straneh.
record-not-bibliographic = S temi kodami bi bil to zbrisan, normativen ali zapis o zalogi.
record-not-own = Knjižnica lahko popravi le zapis, ki ga ima. Najprej dodajte izvod.
record-anothers-local = Ta zapis ima druga knjižnica kot svojega, zunaj vzajemnega kataloga, zato ga lahko spremeni le ona.
record-anothers-fields = Zapis vsebuje interna polja druge knjižnice. Svojih ne morete dodati, niti spremeniti formata zapisa. Opombo zapišite pri svojem izvodu.
record-kind-needed = Druga knjižnica o njej poroča ali jo naroča kot to vrsto publikacije.
versions = Različice
versions-not-held = Različice zapisa vidijo le knjižnice, ki ga imajo.
versions-from = Od različice
versions-to = Do različice
versions-compare = Primerjaj
version-number = Različica { $number }
version-in-force = veljavna
version-import = uvoz
version-editor = ročni vnos
version-restored = obnovljena prejšnja različica
version-merged = uvoz z ohranjenimi ročnimi popravki
version-offered = kot je bilo v datoteki; nikoli v veljavi
version-line-removed = odstranjeno
version-line-added = dodano
version-no-change = Nobeno polje, ki ga vidite, se ni spremenilo.
version-restore = Obnovi to različico
done-version-restored = Ta različica zdaj velja za vse knjižnice, ki imajo zapis. Vse prejšnje so ohranjene spodaj.
version-changed-meanwhile = Nekdo je zapis medtem spremenil. Preglejte najnovejšo različico spodaj in obnovite znova, če to še želite.

## Field 998

summary = Zbirni podatki (998)
summary-c = Izračunano iz izvodov (998c)
summary-statements = Podatki o zalogi
summary-k = Leta
summary-g = Splošni podatki
summary-n = Opomba
summary-advice-k = Npr. 1990-1995, 2001-
summary-advice-g = Npr. c1\p4; p4 pomeni redni dotok
summary-manual = Ročno prešteti izvodi, kadar letniki niso vpisani (7. element)
summary-keeping = Hranjenje
summary-coordination = Koordinacija nabave
summary-e = Indikator nabave
summary-delete = Zbriši polje 998
retention = Čas hranjenja v letih
retention-advice = Po letu izida. Prazno pomeni trajno.
retention-limit = Najdaljši čas hranjenja v letih: { $limit }.
report-not-yours = Poročate lahko le o serijskih publikacijah knjižnice zunaj sistema, za katero o njih ne poroča kdo drug.
report-blank = Obrazec je prazen, zato ni bilo nič shranjeno. Vpišite, kaj knjižnica ima.

## The audit log

audit-copy-added = nov izvod
audit-copy-changed = sprememba izvoda
audit-copy-deleted = izbris izvoda
audit-accessioned = inventarizacija
audit-status-changed = sprememba statusa
audit-copies-sorted = razvrstitev izvodov
audit-copies-moved = prenos zaloge
audit-counter-saved = sprememba števca
audit-record-added = nov zapis
audit-record-changed = popravek zapisa
audit-record-restored = obnovitev različice zapisa
audit-report-saved = sprememba polja 998
audit-retention-set = sprememba časa hranjenja
