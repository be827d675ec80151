## The report of an import. The command line uses the English messages.

import-file = { $format }, { $charsets }
import-repaired = zapisi, v katerih je bilo popravljeno dvojno kodiranje UTF-8: { $count }
import-records = Zapisi – novih: { $created }, posodobljenih: { $updated }, nespremenjenih: { $unchanged }, zavrnjenih: { $rejected }
import-repeated = ponovljenih: { $count }
import-deleted = izbrisanih: { $count }
import-skipped = preskočenih: { $count }
import-copies = Izvodi – dodanih: { $added }, spremenjenih: { $changed }, umaknjenih: { $withdrawn }
import-matched = Po ISBN pridruženo zapisu druge knjižnice: { $count }
import-authorities = Preskočeni normativni zapisi: { $count }
import-holdings = Preskočeni samostojni zapisi o zalogi: { $count }
import-dry-run = To je bil poskusni uvoz: nič ni bilo shranjeno.
import-cancelled = Uvoz je bil preklican. Tu prešteti zapisi so shranjeni; nič ni bilo umaknjeno ali izbrisano. Če ga želite dokončati, znova uvozite isto datoteko.
import-dry-run-cancelled = Bil je preklican, zato preostanek datoteke ni preverjen.
import-library-created = Knjižnica { $code } še ni obstajala, zato je bila dodana s privzetimi nastavitvami
import-warning = opozorilo
import-rejected = zavrnjeno
import-at-byte = zapis { $record } pri bajtu { $offset }
import-at-line = zapis { $record } v vrstici { $line }

## A file that cannot be read

read-failed = branja ni mogoče nadaljevati: { $cause }
read-empty-file = datoteka je prazna
read-zip = datoteka je arhiv zip ali delovni zvezek s preglednicami; najprej jo razpakirajte
read-unknown-format = datoteka ni ne ISO 2709 ne XML ne v katerem od znanih vrstičnih formatov
read-no-records = v datoteki ni nobenega zapisa MARC

## A record that cannot be read

read-cut-off = datoteka je tu odrezana
read-no-fields = nima nobenega polja
read-no-tag = polje se ne začne z oznako: »{ $start }«
read-record-limit = presega omejitev { $limit } MiB
read-field-limit = polje { $tag } presega omejitev { $limit } MiB
read-field-count = ima preveč polj; največje število polj: { $limit }
read-directory = njegove glave ali direktorija ni mogoče prebrati
read-field-bounds = njegov direktorij se ne ujema z vsebino polja { $tag }
read-length = v njegovi glavi je navedena dolžina { $declared } B, dejanska pa je { $actual } B
read-directory-lengths = v njegovem direktoriju so napačne dolžine, zato so bila polja prebrana po vrsti
read-xml = napačen XML v vrstici { $line }: { $cause }
read-unclosed = ni zaključen pred začetkom naslednjega zapisa v vrstici { $line }
read-not-utf8 = za »{ $before }« ima bajte, ki niso UTF-8
read-unknown-bytes = polje { $tag } ima bajte, ki jih nabor { $charset } ne določa; prikazani so kot �
charset-unknown = ni v UTF-8 in ni smiseln v nobenem drugem znanem naboru znakov; je poškodovan ali pa je treba navesti njegovo kodiranje (--encoding)
charset-doubt = njegovega nabora znakov ni mogoče zanesljivo določiti: »{ $first }« v { $one } ali »{ $second }« v { $other }; navedite kodiranje (--encoding)

## A record that is not loaded

import-bad-id = 000$x mora biti število od 1 do { $highest }, ne »{ $value }«
import-no-description = nima opisa, ima le kontrolna polja in polja zaloge
import-long-number = številka »{ $number }« je predolga; omejitev je { $limit }
import-number-twice = številko »{ $number }« imata dva njegova izvoda
import-number-taken = številka »{ $number }« že pripada izvodu zapisa { $record }
import-copy-elsewhere = inventarna številka »{ $number }« že pripada izvodu zapisa { $record }; če je bil izvod premeščen, uvozite oba zapisa skupaj ali dovolite premeščanje izvodov (--move-copies)
import-unrelated = njegova številka pripada zapisu »{ $stored }«, »{ $incoming }« pa je drug naslov ali druga knjiga, zato ni bilo nič prepisano; če gre za popravek, dovolite prepisovanje (--overwrite)
import-anothers-number = njegova številka pripada zapisu druge knjižnice za drugo knjigo, ki ga ne morete nadomestiti; zapisu »{ $incoming }« dajte drugo številko ali nobene
import-kind-needed = spremenil bi vrsto publikacije, shranjeni zapis pa ima izvode, letnike, polje 998 ali naročilo, ki potrebujejo sedanjo vrsto
import-volume-unfit = letnik { $copy } (997) je pri zapisu, ki ni serijska publikacija
import-copy-unfit = izvod { $copy } je pri članku ali izvedenem delu, ki nima izvodov

## A record that is loaded with a warning

import-no-title = nima naslova
import-repeat-replaces = njegova številka se je v tem uvozu že pojavila, kot »{ $earlier }«; ta opis nadomesti prejšnjega, izvodi obeh pa se ohranijo
import-description-kept = ta zapis ima tudi druga knjižnica, zato njegov opis ostane nespremenjen
import-description-shared = njegov opis se razlikuje od tistega, ki si ga delijo druge knjižnice, in ga nadomesti
import-description-conflict = v opisu so { $parts } spremenili tako zaposleni kot datoteka; ostajajo vrednosti zaposlenih (--overwrite prevzame tiste iz datoteke)
import-description-overwritten = datoteka prepiše opis, ki so ga popravili zaposleni; njihova različica je ohranjena pod »Različice«
import-private-dropped = njegova interna polja so izpuščena, ker skupni zapis že vsebuje interna polja druge knjižnice
import-copy-conflict = izvod { $copy }: { $parts } so spremenili tako zaposleni kot datoteka; vrednosti zaposlenih, pred puščico, ostanejo, razen če izberete prepis (--overwrite)
import-copy-overwritten = izvod { $copy }: datoteka prepiše, kar so vnesli zaposleni: { $parts }
import-report-conflict = { $parts } so spremenili tako zaposleni kot datoteka; ostajajo vrednosti zaposlenih (--overwrite prevzame tiste iz datoteke)
import-report-overwritten = datoteka prepiše, kar so vnesli zaposleni: { $parts }
import-loan-conflict = izvod { $copy }: datoteka je spremenila njegovo izposojo, a spremenil jo je tudi pult, zato velja stanje s pulta
import-copy-stays-deleted = izvod { $copy }: datoteka ga je spremenila, zaposleni pa so ga izbrisali, zato ostaja izbrisan (--overwrite ga vrne)
import-unreadable-mark = izvod { $copy }: podpolja { $code } ni mogoče prebrati (»{ $value }«), zato bralce napotimo v knjižnico
import-unreadable-issues = letnik { $copy }: podpolja m ni mogoče prebrati, zato je letnik ena enota
import-unreadable-summary = vrednosti »{ $value }« v 998c ni mogoče prebrati, zato se iz nje ne šteje noben izvod
import-unreadable-due = roka vrnitve »{ $value }« ni mogoče prebrati, zato je izvod izposojen brez roka
import-loan-number-alone = izvod { $copy }: številke za izposojo »{ $number }« ni mogoče uporabiti, ker izvod nima inventarne številke
import-loan-number-unit = izvod { $copy }: številke za izposojo »{ $number }« ni mogoče uporabiti, ker navaja enoto, ki je v podpolju m ni
import-loan-number-twice = izvod { $copy }: številke za izposojo »{ $number }« ni mogoče uporabiti, ker izvod to številko že ima
import-unknown-sigla = nobena knjižnica nima sigle »{ $sigla }«, zato njeno polje 998 ne šteje nikamor; dodajte to knjižnico in ponovite uvoz
import-members-sigla = polje 998 s siglo »{ $sigla }« je izpuščeno, ker { $library } svojo zalogo vodi sama
import-copy-moved = izvod { $copy } je skupaj z izposojami premeščen sem iz zapisa { $record }
import-card-clashes = izvodi, katerih številka je tudi številka izkaznice, zato mora pult vprašati, kaj je mišljeno: { $count } ({ $numbers })
import-unit-on-loan = letnik { $copy } ostane nespremenjen, ker v datoteki ni več njegove enote »{ $unit }«, ki je izposojena
import-written-off-on-loan = izvod { $copy } je odpisan, čeprav je izposojen; izposoja se ohrani
import-kept-on-loan = zapis { $record }: izvoda { $copy } ni v datoteki, vendar je izposojen ali rezerviran, zato se ohrani
import-kept-on-order = zapis { $record }: izvoda { $copy } ni v datoteki, a pripada odprtemu naročilu, zato ostaja
import-kept-edited = zapis { $record }: izvoda { $copy } ni v datoteki, a so ga zaposleni dodali ali spremenili, zato ostaja (--overwrite ga umakne)
import-queue-without-copy = zapis { $record }: člani so ga rezervirali, izvodov pa nima več
import-copy-on-deleted = izvod { $copy } pripada izbrisanemu zapisu, zato ni uvožen
import-replacement-missing = označen je kot izbrisan, vendar nadomestnega zapisa { $record } ni v katalogu, zato se ohrani skupaj z izvodi
import-replacement-unfit = je izbrisan, vendar njegovi izvodi ne morejo k nadomestnemu zapisu { $record }, ki je druga vrsta publikacije, zato ostaja
import-deleted-awaited = je izbrisan, vendar je rezerviran, predlagan ali naročen, zato ostaja

## A record that cannot be exported

write-long-field = polje { $tag } je predolgo za ISO 2709 ({ $length } B; omejitev je 9999 B); izvozite v MARCXML
write-long-record = predolg je za ISO 2709 ({ $length } B; omejitev je 99999 B); izvozite v MARCXML

## Importing from the staff area

imports = Uvoz
upload-file = Datoteka
upload-advice = ISO 2709, XML ali besedilni izpis, lahko tudi kot gzip, do { $count } MiB. Format in nabor znakov prepoznamo samodejno.
upload-dry-run = Samo poskusi: prikaži poročilo in ničesar ne shrani
upload-match-isbn = Po ISBN pridruži zapise zapisom drugih knjižnic
upload-local-only = Zapisov ne vključi v vzajemni katalog
upload-overwrite = Prepiši: vse opise v celoti prevzemi iz datoteke, tudi prek popravkov ali druge knjige; pri izvodih prevzemi vrednost iz datoteke, kjer so zaposleni spremenili isto
upload-move-copies = Dovoli premeščanje izvodov iz zapisov, ki jih ni v datoteki
upload-encoding = Nabor znakov
upload-encoding-auto = prepoznaj samodejno
upload-button = Začni uvoz
upload-missing = Izberite datoteko.
upload-busy = Teče preveč uvozov. Poskusite znova čez nekaj minut.
upload-own-running = Prejšnji uvoz te knjižnice še teče. Počakajte, da se konča, ali ga prekličite.
job-dry-run = poskusni uvoz
job-running = v teku
job-clean = končano
job-partial = končano, z zavrnjenimi zapisi
job-refused = datoteka ni sprejeta
job-interrupted = prekinjeno
job-cancelled = preklicano
job-refresh = Osveži
job-cancel = Prekliči uvoz
job-cancel-advice = Če uvoz prekličete, že shranjeni zapisi ostanejo.
job-cancelling = Uvoz se preklicuje. Ustavil se bo po zapisih, ki jih pravkar obdeluje.
job-running-advice = To stran lahko zapustite; uvoz se bo nadaljeval.
job-interrupted-advice = Uvoz se je ustavil pred koncem. Kar je bilo shranjeno, je nepoškodovano; dokončate ga tako, da isto datoteko uvozite znova.
job-rejects = Prenesi zapise, ki niso bili uvoženi
job-rejects-cut = Bilo jih je preveč, da bi ohranili vse.
job-notices = Opozorila in zavrnjeni zapisi
job-place = Mesto
job-cause = Vzrok
job-notices-left-out = Druga obvestila, ki niso navedena: { $count }
setting-items = Preslikava polj z izvodi iz drugih sistemov
bar-not-lent-freely-at-desk = rezervirati je mogoče samo izvod, ki je prost za izposojo na dom (element 1a) in ima v obeh polovicah svoje celice pq vrednost 0 ali 3

## Records from other systems

detail-original = V izvirni pisavi
relation-part-of = Je del
relation-earlier = Prejšnji naslov
relation-later = Poznejši naslov
relation-edition = Druge izdaje
relation-other = Sorodno gradivo
material-manuscript = rokopis
material-music = glasbeni posnetek
material-graphic = slikovno gradivo
material-kit = komplet
material-object = predmet
job-after-dry-run = Za pravi uvoz datoteko pošljite znova.
