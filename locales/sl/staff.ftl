## Menu and common words

staff-area = Za knjižničarje
administration = Skrbništvo
public-catalogue = Javni katalog
inspector = Pregled izvoda
desk-catalogue = Katalog
copy-list = Izvodi
settings = Nastavitve
users = Uporabniki
audit = Dnevnik
labels = Oznake p in q
requests = Zahteve
history = Zgodovina
library = Knjižnica
command-line = ukazna vrstica
save = Shrani
add = Dodaj
older = Starejše
yes = da
no = ne
not-set = prazno
filter-any = karkoli
filter-button = Prikaži
form-faults = Obrazca še nismo sprejeli:
column-action = Dejanje
column-code = Oznaka
column-time = Čas
column-who = Kdo
column-subject = Podrobnosti

## What has just been done

done-saved = Spremembe so shranjene.
done-before = To je bilo že opravljeno, zato se ni ponovilo.
sent-before = Ta obrazec je bil že poslan
sent-before-advice = Vrnili ste se na obrazec, ki je bil že shranjen. Če ga pošljete zdaj, nastane še en vnos. Če želite popraviti prvega, ga odprite.
sent-before-show = Odpri shranjeno
sent-before-send = Dodaj še enega
done-signed-out = Odjavili ste se.
done-password = Geslo je zamenjano.
done-revoked = Dostop je preklican.
done-user-added = Uporabnik je dodan.
done-library-added = Knjižnica je dodana.
done-requested = Zahteva je poslana skrbniku sistema. Do odobritve se nič ne spremeni.
done-declined = Zahteva je zavrnjena.
done-withdrawn = Zahteva je umaknjena.

## Refusals

failure-forbidden = Za to nimate pravice
forbidden-role = Vaš račun tega ne sme. Zaposleni delajo samo v svoji knjižnici in v okviru svoje vloge.
forbidden-form = Obrazec ni iz te prijave. Vrnite se, osvežite stran in poskusite znova.
forbidden-token = V glavi Authorization: Bearer pošljite veljaven žeton. Ta zahteva ga nima ali pa je bil preklican.
forbidden-settings = To spremembo lahko naredi samo skrbnik sistema. Pošljite mu zahtevo.
forbidden-self = Svojih pravic ne morete spreminjati, geslo pa zamenjate v svojem računu.
missing-copy = Knjižnica nima tega izvoda.
missing-user = Tega uporabnika ni.
bad-form = Obrazec je nepopoln. Odprite stran znova.
bad-size = Poslanih podatkov je preveč. Omejitev: { $count } MiB.

## Signing in and accounts

sign-in = Prijava za zaposlene
sign-in-button = Prijavi se
sign-out = Odjava
account = Moj račun
user-name = Uporabniško ime
password = Geslo
password-first = Začetno geslo
password-current = Sedanje geslo
password-new = Novo geslo
password-repeated = Ponovite novo geslo
password-change = Zamenjava gesla
password-change-button = Zamenjaj geslo
password-ends-sign-ins = Z novim geslom se končajo vse druge prijave tega računa.
refused-wrong-password = Uporabniško ime ali geslo ni pravilno.
refused-throttled =
    { $count ->
        [one] Preveč napačnih poskusov. Poskusite znova čez { $count } minuto.
        [two] Preveč napačnih poskusov. Poskusite znova čez { $count } minuti.
        [few] Preveč napačnih poskusov. Poskusite znova čez { $count } minute.
       *[other] Preveč napačnih poskusov. Poskusite znova čez { $count } minut.
    }
refused-kiosk = To je račun knjigomata, ki nima dostopa do teh strani.
refused-name = V imenu so lahko črke, števke in znaki . _ - @, brez presledkov. Največje število znakov: { $count }.
refused-name-taken = Uporabnik s tem imenom že obstaja.
refused-password-length = Geslo mora imeti od { $least } do { $most } znakov.
refused-passwords-differ = Vpisani gesli se ne ujemata.
refused-needs-library = Za to vlogo izberite knjižnico.
refused-takes-no-library = Skrbnik sistema ne pripada nobeni knjižnici.
role = Vloga
role-admin = skrbnik sistema
role-library-admin = skrbnik knjižnice
role-librarian = knjižničar
role-kiosk = knjigomat
user-add = Nov uporabnik
user-rights = Pravice
user-enabled = Račun je v uporabi
user-disabled = onemogočen
users-none = Uporabnikov še ni.
library-none = brez (samo skrbnik sistema)
access = Prijave in žetoni
access-none = Ni nobene prijave in nobenega žetona.
access-kind = Vrsta
access-since = Od
access-until = Velja do
access-until-revoked = preklica
access-sign-in = prijava
access-this-sign-in = ta prijava
access-token = žeton za programe
access-revoke = Prekliči

## At the desk

status-held = zadržano
status-lost = izgubljeno
lost-on = dne: { $date }
from-department = iz oddelka { $code }
textbook-fund = učbeniški sklad
not-shown = ni v javnem katalogu
group-blank = ne šteje v zalogo
without-number = brez številke
filter-all-statuses = vsi statusi
export-csv = Izvozi v CSV
copy-list-none = Noben izvod ne ustreza izbranim pogojem.
axis-p = p – stopnja dostopnosti
axis-q = q – status

## The copy inspector

inspect = pregled
inspect-button = Preglej
inspector-number = Inventarna številka ali številka za izposojo
inspector-advice = Odčitajte črtno kodo ali vpišite številko. Zvezek vpišete za vejico, na primer 200000234,5.
inspector-near = Morda ste mislili:
inspector-lent-to = Izposojeno članu
inspector-set-aside-for = Rezervirano za člana
lead-free = Izvod je prost in ga je mogoče izposoditi na dom.
lead-conditional = Izvod je prost, a na dom gre le, če knjižničar to odobri.
lead-reading-room = Izvod je mogoče uporabljati le v čitalnici.
lead-barred = Izvoda ni mogoče izposoditi. Razlogi so spodaj.
lead-lent = Izvod je izposojen.
lead-set-aside = Izvod je odložen za rezervacijo.
lead-withheld = Izvod je zadržan za pripravo.
lead-lost = Izvod je označen kot izgubljen.
lead-volume = Letnik se izposoja po zvezkih.
inspector-for-readers = Bralec vidi
inspector-at-desk = Pri pultu
inspector-public-page = Odpri v javnem katalogu
inspector-field = Polje { $tag }
miss-number = Noben izvod te knjižnice nima številke { $number }.
miss-no-issues = Izvod { $number } ni letnik, zato nima zvezkov.
miss-unit = Letnik nima zvezka { $issue }. Izposojajo se: { $units }.
miss-other-unit = Številka { $number } pripada zvezku { $issue }.
miss-too-long = Vnos je predolg. Največje število znakov: { $count }.
reservable = Bralec ga lahko rezervira: namenjen je redni izposoji na dom in nobena ovira ne velja.
bar-library = knjižnica ne sprejema spletnih rezervacij
bar-serials = knjižnica ne sprejema rezervacij serijskih publikacij

## Why a copy has its status

why = Zakaj
why-loan = Izposoja
why-loan-first = Izvod ima v izposoji status { $status }, ki ima prednost. Spodnja pravila povedo, kaj bo veljalo, ko bo spet prost.
why-decision = Odločilno pravilo
why-row = Priloga A, vrstica { $number }: { $rule }.
why-element = V podpolju 998c šteje v element { $element }.
why-textbook = Ker sodi v učbeniški sklad, ga bralci ne vidijo in ne šteje v 998c.
why-written-off = Izvod je odpisan (q = 9), zato ne šteje v zalogo.
why-blank = Polje nima ne inventarne številke ne signature ne p ali q, zato ne šteje v zalogo.
why-unreadable = Vrednosti »{ $value }« v podpolju { $code } ni mogoče prebrati, zato bralca napotimo v knjižnico.
why-cell = Tabela pq
why-cell-is = Celica { $position } ima vrednost { $cell }.
why-cell-default = To je privzeta vrednost.
why-cell-changed = Knjižnica jo je spremenila; privzeta je { $cell }.
why-cell-no-circulation = Knjižnica izposoje ne vodi, zato zanjo velja privzeta tabela.
why-period = Čas izposoje
why-period-is = Za vrsto gradiva »{ $material }« je v časovnih parametrih { $period }.
why-period-blocked = Za vrsto gradiva »{ $material }« časovni parametri izposojo onemogočajo.
why-period-no-table = Knjižnica časovnih parametrov nima, zato ti ničesar ne onemogočajo.
why-period-by-p = Čas izposoje je { $period }, kot določa podpolje p.
why-period-by-p1 = Čas izposoje je { $period }, kot za p = 1 določa ROK_P1.
why-period-by-u = Čas izposoje je { $period }, kot določa podpolje u.
why-period-by-table = Čas izposoje je { $period }, ker podpolji p in u ne določata drugače.
why-u = Podpolje u
why-u-absent = Ni izpolnjeno, zato veljajo običajni časi.
why-u-is = Vpisano je { $value }. Izposoja: { $loan }. Podaljšanje: { $renewal }.
why-place = Oddelek
why-place-is = Lokacija { $location } sodi v oddelek »{ $department }«.
why-place-first = Lokacije ni ali je noben oddelek ne navaja, zato izvod sodi v prvi oddelek, »{ $department }«.
why-place-no-departments = Knjižnica nima oddelkov.
why-place-no-circulation = Izposoje tam ne vodijo, zato ni znano, ali je izvod prost.
term-usual = kot običajno
term-blocked = onemogočeno

## The rows of annex A

annex-1 = izvod ima inventarno številko in tabela pq ga brezpogojno izposoja na dom
annex-2 = izvod ima inventarno številko in tabela pq ga brezpogojno izposoja v čitalnico, na dom pa ne
annex-3 = izvod ima inventarno številko in tabela pq ga na dom izposoja pogojno, brezpogojno pa nikamor
annex-4 = izvod ima inventarno številko in tabela pq ga izposoja samo pogojno v čitalnico
annex-5 = tabela pq izvoda ne izposoja, ker je v obdelavi, vezavi ali reviziji
annex-6 = tabela pq izvoda ne izposoja ne na dom ne v čitalnico
annex-7 = časovni parametri izposojo onemogočajo, a čitalniški izvod (p = 4) ostane v čitalnici
annex-8 = časovni parametri onemogočajo izposojo te vrste gradiva, ne glede na tabelo pq
annex-9 = podpolje u ima čas izposoje 0, kar izposojo onemogoča ne glede na tabelo pq
annex-10 = izvod je naročen (q = 1)
annex-11 = izvod je namenjen za zameno (q = +)
annex-12 = knjižnica si gradivo želi pridobiti (q = -)
annex-13 = izvod še nima inventarne številke in je v obdelavi, vezavi ali reviziji
annex-14 = čitalniški izvod (p = 4) nima inventarne številke, zato si ga je mogoče le ogledati
annex-15 = izvod ima samo signaturo, brez inventarne številke, p in q
annex-16 = izvod nima inventarne številke, zato izposoje ni mogoče evidentirati

## Subfields of 996 and 997

subfield-c = Oznaka primerka
subfield-d = Signatura
subfield-e = Preusmeritev
subfield-f = Inventarna št.
subfield-g = Splošni podatki
subfield-h = Naslov enote
subfield-i = Obseg
subfield-j = Letnik
subfield-k = Leto
subfield-l = Tretja raven
subfield-m = Zvezki
subfield-n = Opomba
subfield-o = Datum inventarizacije
subfield-p = Stopnja dostopnosti
subfield-q = Status
subfield-r = Inventarna opomba
subfield-s = Vezava
subfield-t = Datum statusa
subfield-u = Omejitev dostopnosti
subfield-v = Način nabave
subfield-w = Namen nabave
subfield-x = Naročilo
subfield-y = Prejem
subfield-z = Reklamacija
subfield-1 = Račun
subfield-2 = Dobavitelj
subfield-3 = Cena
subfield-4 = Financer
subfield-8 = Prejemnik
subfield-9 = Številka za izposojo

## Settings

settings-pq = Tabela pq
settings-periods = Časovni parametri
settings-general = Splošno
settings-read-only = Nastavitve lahko pregledujete, spreminja pa jih skrbnik knjižnice.
setting-name = Ime
setting-sigla = Sigla
setting-town = Kraj
setting-address = Naslov
setting-phone = Telefon
setting-email = E-pošta
setting-member = Knjižnica sodeluje v sistemu
setting-catalogues = Skupine za »Prikaz kataloga«
setting-circulation = Knjižnica vodi izposojo
setting-web-reservations = Sprejema spletne rezervacije
setting-serial-reservations = Sprejema rezervacije serijskih publikacij
setting-departments = Oddelki
setting-textbook-locations = Lokacije učbeniškega sklada
setting-p1-loan-period = Čas izposoje za p = 1 (ROK_P1)
general-lending = Izposoja
general-system = Mesto v sistemu
sigla-advice = Pet števk. Po njej prepoznamo knjižnico v podpolju 998b.
catalogues-advice = Ločite jih z vejico. Že v uporabi: { $known }
p1-advice = Če je prazno, velja 7 dni.
textbook-advice = Ločite jih z vejico. Te izvode vidi samo pult.
periods-advice = 21d pomeni 21 dni, *5d pet delovnih dni, 1m en mesec. Prazno polje sledi prvi vrstici. Vrednost x ali 0 storitev onemogoči; vpiše ali odstrani jo samo skrbnik sistema.
periods-default = vse drugo gradivo
periods-loan = Izposoja
periods-renewal = Podaljšanje
periods-reservation = Rezervacija
departments-advice = Izvod sodi v oddelek, ki navaja lokacijo iz njegove signature; z neznano lokacijo sodi v prvega. Lokacije ločite z vejico. Nov oddelek vpišite v prazno vrstico.
department-circulation = Vodi izposojo
department-reservations = Spletne rezervacije
department-bookmobile = Bibliobus
department-remove = Odstrani
department-add = Dodaj vrstico
department-without-circulation = brez izposoje
department-without-reservations = brez spletnih rezervacij
locations = Lokacije
locations-in-use = Lokacije v signaturah
location-unnamed = ni navedena
labels-advice = Skrbnik sistema lahko poimenuje statuse od 10 do 14 in preimenuje druge oznake. Veljajo za vse knjižnice; prazno polje ohrani privzeto ime.
labels-conflict = Oznake je medtem spremenil nekdo drug. Preverite označena polja in shranite znova.
labels-stored = Shranjeno je: { $label }
libraries-none = Knjižnic še ni.
library-add = Nova knjižnica
library-code-advice = Na primer MKV. Stoji v spletnih naslovih in je pozneje ni mogoče spremeniti.

## The pq table

pq-home = Izposoja na dom (y)
pq-room = Izposoja v čitalnico (z)
pq-differs = drugače kot privzeto
pq-counts = število izvodov
pq-presets = Začni s tabelo:
pq-whole-row = cela vrstica
pq-whole-column = cel stolpec
pq-keys = Po tabeli se premikate s puščicami, vrednost pa nastavite s tipkami od 0 do 3.
pq-not-in-force = Knjižnica izposoje ne vodi, zato zanjo velja privzeta tabela, ne ta.
pq-by-request = Spremembo tabele pq boste po predogledu poslali v odobritev skrbniku sistema.
preset-standard = privzeta (ponastavi)
preset-older = starejša privzeta
preset-short-loans = p od 1 do 3 na dom pogojno
preset-every-level = vsak p na dom brezpogojno
mode-0 = brezpogojno
mode-1 = pogojno
mode-2 = onemogočeno
mode-3 = brezpogojno, a ne na knjigomatu
mode-short-0 = da
mode-short-1 = pog.
mode-short-2 = ne
mode-short-3 = pult
cell-modes = { $digits } (na dom: { $home }; v čitalnico: { $room })

## Faults in settings

flaw-code = V oznaki so lahko črke angleške abecede, števke ter znaka - in _. Ne sme biti prazna; največje število znakov: { $count }.
flaw-code-taken = Knjižnica z oznako { $code } že obstaja.
flaw-text = Vpišite eno vrstico besedila. Največje število znakov: { $count }.
flaw-sigla = Sigla ima natanko pet števk.
flaw-sigla-taken = To siglo že ima knjižnica { $code }.
flaw-period = »{ $value }« ni čas. Vpišite na primer 21d, *5d, 1m ali x.
flaw-blocking-p1 = ROK_P1 izposoje ne more onemogočiti; to naredite v tabeli pq.
flaw-department-twice = Oddelek { $code } je vpisan dvakrat.
flaw-location-taken = Lokacijo { $location } že ima oddelek { $code }.
flaw-mode = Celica { $cell } mora imeti vrednost 0, 1, 2 ali 3.

## Review, history and requests

review = Predogled sprememb
review-button = Predogled
review-advice = Preden shranite, boste videli, kaj se spremeni.
review-nothing = Nastavitve so že takšne; ničesar ni treba shraniti.
review-needs-admin = To spremembo mora odobriti skrbnik sistema.
review-note = Razlog (neobvezno)
review-back = Nazaj na urejanje
changes-count =
    { $count ->
        [one] { $count } sprememba
        [two] { $count } spremembi
        [few] { $count } spremembe
       *[other] { $count } sprememb
    }
column-setting = Nastavitev
column-before = Prej
column-after = Potem
column-examples = Primeri
moves = Kaj bodo videli bralci
moves-none = Nobenemu izvodu se status ne spremeni.
moves-taken = od tega zdaj pri bralcih ali rezerviranih: { $count }
move-reservable = odslej ga je mogoče rezervirati
move-not-reservable = ni ga več mogoče rezervirati
conflict = Nastavitve so se medtem spremenile.
conflict-by = Zadnja sprememba: { $who }, { $time }.
conflict-advice = Nič ni izgubljeno: spodnji predogled že upošteva naslednje spremembe. Preverite ga in potrdite.
conflict-overwrites = S shranjevanjem boste prepisali:
revert = Razveljavi
revert-note = Razveljavitev spremembe z dne { $time }
requests-none = Zahtev še ni.
requests-waiting =
    { $count ->
        [one] Na odgovor čaka { $count } zahteva.
        [two] Na odgovor čakata { $count } zahtevi.
        [few] Na odgovor čakajo { $count } zahteve.
       *[other] Na odgovor čaka { $count } zahtev.
    }
request-number = Zahteva št. { $number }
request-send = Pošlji zahtevo
request-approve = Odobri in shrani
request-decline = Zavrni
request-withdraw = Umakni zahtevo
request-answer = Pojasnilo (neobvezno)
request-open = čaka na odgovor
request-approved = odobrena
request-declined = zavrnjena
request-withdrawn = umaknjena
column-request = Zahteva
column-sent = Poslano
column-state = Stanje

## The audit log

audit-none = Ni vnosov.
audit-signed-in = prijava
audit-signed-out = odjava
audit-user-added = nov uporabnik
audit-user-changed = sprememba pravic
audit-password-changed = zamenjava gesla
audit-token-added = nov žeton
audit-access-revoked = preklic prijave ali žetona
audit-library-added = nova knjižnica
audit-settings-changed = sprememba nastavitev
audit-request-sent = poslana zahteva
audit-request-approved = odobrena zahteva
audit-request-declined = zavrnjena zahteva
audit-request-withdrawn = umaknjena zahteva
audit-labels-changed = sprememba oznak p in q
audit-records-imported = uvoz (število zapisov)
audit-loans-imported = uvoz izposoj (število sprememb)
audit-members-imported = uvoz članov (število sprememb)
audit-member-password = novo geslo člana
audit-member-exported = izvoz podatkov o članu
audit-member-erased = izbris člana
audit-members-exported = izvoz članov (število)
audit-members-changed = sprememba več članov hkrati
audit-groups-renamed = prestop razredov
audit-queue-reordered = spremenjen vrstni red rezervacij
audit-debt-waived = odpis dolga
look = Videz
look-advice = Barva in logotip se pokažeta na vseh straneh te knjižnice. Svetlo barvo potemnimo, da besedilo ostane berljivo. Ime knjižnice nastavite pod Splošno.
look-colour = Barva
look-reset = Znova uporabi običajno barvo
look-logo = Logotip (PNG, JPEG ali WebP, do 1 MiB)
look-remove = Odstrani logotip
look-bad-colour = Vpišite barvo, na primer #0f4c4a.
look-bad-logo = Ta datoteka ni slika PNG, JPEG ali WebP.
audit-look-changed = videz spremenjen
setup = Dobrodošli v Polici
setup-advice = Do kataloga so trije koraki: vaš račun, vaša knjižnica in njeni zapisi. Najprej izberite ime in geslo skrbnika.
setup-button = Ustvari račun
setup-closed = Ta naslov deluje le do prvega računa in le s ključem, ki ga je strežnik izpisal ob zadnjem zagonu.
first-step = Naslednji korak:
first-step-library = dodajte svojo knjižnico
first-step-import = uvozite datoteko, ki jo izvozi vaš dosedanji sistem
