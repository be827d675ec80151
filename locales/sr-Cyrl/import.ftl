## The report of an import. The command line uses the English messages.

import-file = { $format }, { $charsets }
import-repaired = записи у којима је исправљено двоструко кодирање UTF-8: { $count }
import-records = Записи – нових: { $created }, ажурираних: { $updated }, неизмењених: { $unchanged }, одбијених: { $rejected }
import-repeated = поновљених: { $count }
import-deleted = избрисаних: { $count }
import-skipped = прескочених: { $count }
import-copies = Примерци – додатих: { $added }, измењених: { $changed }, повучених: { $withdrawn }
import-matched = Придружено запису друге библиотеке по броју ISBN: { $count }
import-authorities = Прескочени нормативни записи: { $count }
import-holdings = Прескочени самостални записи о фонду: { $count }
import-dry-run = Ово је био пробни увоз: ништа није сачувано.
import-cancelled = Увоз је отказан. Овде пребројани записи су сачувани; ништа није повучено ни обрисано. Да га завршите, поново увезите исту датотеку.
import-dry-run-cancelled = Отказан је, па остатак датотеке није проверен.
import-library-created = Библиотека { $code } није постојала, па је додата са подразумеваним подешавањима
import-warning = упозорење
import-rejected = одбијено
import-at-byte = запис { $record } на бајту { $offset }
import-at-line = запис { $record } у реду { $line }

## A file that cannot be read

read-failed = читање није могуће наставити: { $cause }
read-empty-file = датотека је празна
read-zip = датотека је zip архива или радна свеска са табелама; прво је распакујте
read-unknown-format = датотека није ни ISO 2709, ни XML, ни у неком од познатих линијских формата
read-no-records = у датотеци нема ниједног MARC записа

## A record that cannot be read

read-cut-off = датотека је овде прекинута
read-no-fields = нема ниједно поље
read-no-tag = поље не почиње ознаком: „{ $start }“
read-record-limit = прелази ограничење од { $limit } MiB
read-field-limit = поље { $tag } прелази ограничење од { $limit } MiB
read-field-count = има превише поља; највећи број поља: { $limit }
read-directory = његово заглавље или директоријум није могуће прочитати
read-field-bounds = његов директоријум се не подудара са садржајем поља { $tag }
read-length = у његовом заглављу је наведена дужина { $declared } B, а стварна је { $actual } B
read-directory-lengths = у његовом директоријуму су погрешне дужине, па су поља прочитана редом
read-xml = неисправан XML у реду { $line }: { $cause }
read-unclosed = није затворен пре почетка следећег записа у реду { $line }
read-not-utf8 = после „{ $before }“ има бајтове који нису UTF-8
read-unknown-bytes = поље { $tag } има бајтове које скуп { $charset } не дефинише; приказани су као �
charset-unknown = није у UTF-8 и нема смисла ни у једном другом познатом скупу знакова; оштећен је или треба навести његово кодирање (--encoding)
charset-doubt = његов скуп знакова није могуће поуздано одредити: „{ $first }“ у { $one } или „{ $second }“ у { $other }; наведите кодирање (--encoding)

## A record that is not loaded

import-bad-id = 000$x мора бити број од 1 до { $highest }, а не „{ $value }“
import-no-description = нема опис, већ само контролна поља и поља фонда
import-long-number = број „{ $number }“ је предугачак; ограничење је { $limit }
import-number-twice = број „{ $number }“ имају два његова примерка
import-number-taken = број „{ $number }“ већ припада примерку записа { $record }
import-copy-elsewhere = инвентарни број „{ $number }“ већ припада примерку записа { $record }; ако је примерак премештен, увезите оба записа заједно или дозволите премештање примерака (--move-copies)
import-unrelated = његов број припада запису „{ $stored }“, а „{ $incoming }“ је други наслов или друга књига, па ништа није преписано; ако је то исправка, дозволите преписивање (--overwrite)
import-anothers-number = његов број припада запису друге библиотеке за другу књигу, који не можете да замените; запису „{ $incoming }“ дајте други број или ниједан
import-kind-needed = променио би врсту публикације, а сачувани запис има примерке, годишта, поље 998 или наруџбину којима је потребна садашња врста
import-volume-unfit = годиште { $copy } (997) стоји уз запис који није серијска публикација
import-copy-unfit = примерак { $copy } стоји уз чланак или изведено дело, које нема примерке

## A record that is loaded with a warning

import-no-title = нема наслов
import-repeat-replaces = његов број се већ појавио у овом увозу, као „{ $earlier }“; овај опис замењује претходни, а примерци оба записа се задржавају
import-description-kept = овај запис има и друга библиотека, па његов опис остаје неизмењен
import-description-shared = његов опис се разликује од оног који деле друге библиотеке и замењује га
import-description-conflict = у опису су { $parts } променили и запослени и датотека; остају вредности запослених (--overwrite преузима оне из датотеке)
import-description-overwritten = датотека преписује опис који су запослени исправили; њихова верзија је сачувана под „Верзије“
import-private-dropped = његова интерна поља су изостављена, јер заједнички запис већ садржи интерна поља друге библиотеке
import-copy-conflict = примерак { $copy }: { $parts } су променили и запослени и датотека; вредности запослених, испред стрелице, остају осим ако изаберете преписивање (--overwrite)
import-copy-overwritten = примерак { $copy }: датотека преписује оно што су унели запослени: { $parts }
import-report-conflict = { $parts } су променили и запослени и датотека; остају вредности запослених (--overwrite преузима оне из датотеке)
import-report-overwritten = датотека преписује оно што су унели запослени: { $parts }
import-loan-conflict = примерак { $copy }: датотека је променила његову позајмицу, али је то учинио и пулт, па важи стање са пулта
import-copy-stays-deleted = примерак { $copy }: датотека га је променила, а запослени су га обрисали, па остаје обрисан (--overwrite га враћа)
import-unreadable-mark = примерак { $copy }: потпоље { $code } није могуће прочитати („{ $value }“), па читаоце упућујемо у библиотеку
import-unreadable-issues = годиште { $copy }: потпоље m није могуће прочитати, па је годиште једна јединица
import-unreadable-summary = вредност „{ $value }“ у 998c није могуће прочитати, па се из ње не рачуна ниједан примерак
import-unreadable-due = рок враћања „{ $value }“ није могуће прочитати, па је примерак позајмљен без рока
import-loan-number-alone = примерак { $copy }: број за позајмицу „{ $number }“ није могуће користити јер примерак нема инвентарни број
import-loan-number-unit = примерак { $copy }: број за позајмицу „{ $number }“ није могуће користити јер наводи јединицу које нема у потпољу m
import-loan-number-twice = примерак { $copy }: број за позајмицу „{ $number }“ није могуће користити јер примерак већ има тај број
import-unknown-sigla = ниједна библиотека нема сиглу „{ $sigla }“, па се њено поље 998 нигде не рачуна; додајте ту библиотеку и поновите увоз
import-members-sigla = поље 998 са сиглом „{ $sigla }“ је изостављено, јер { $library } сама води свој фонд
import-copy-moved = примерак { $copy } је заједно са позајмицама премештен овамо из записа { $record }
import-card-clashes = примерци чији је број уједно и број чланске карте, па пулт мора да пита на шта се мисли: { $count } ({ $numbers })
import-unit-on-loan = годиште { $copy } остаје неизмењено јер у датотеци више нема његове јединице „{ $unit }“, која је позајмљена
import-written-off-on-loan = примерак { $copy } је отписан иако је позајмљен; позајмица се задржава
import-kept-on-loan = запис { $record }: примерка { $copy } нема у датотеци, али је позајмљен или резервисан, па се задржава
import-kept-on-order = запис { $record }: примерка { $copy } нема у датотеци, али припада отвореној наруџбини, па остаје
import-kept-edited = запис { $record }: примерка { $copy } нема у датотеци, али су га запослени додали или променили, па остаје (--overwrite га повлачи)
import-queue-without-copy = запис { $record }: чланови су га резервисали, а више нема примерака
import-copy-on-deleted = примерак { $copy } припада избрисаном запису, па није увезен
import-replacement-missing = означен је као избрисан, али записа { $record } који га замењује нема у каталогу, па се задржава заједно са примерцима
import-replacement-unfit = обрисан је, али његови примерци не могу да пређу на заменски запис { $record }, који је друга врста публикације, па остаје
import-deleted-awaited = обрисан је, али је резервисан, предложен или наручен, па остаје

## A record that cannot be exported

write-long-field = поље { $tag } је предугачко за ISO 2709 ({ $length } B; ограничење је 9999 B); извезите у MARCXML
write-long-record = предугачак је за ISO 2709 ({ $length } B; ограничење је 99999 B); извезите у MARCXML

## Importing from the staff area

imports = Увоз
upload-file = Датотека
upload-advice = ISO 2709, XML или текстуални испис, може и као gzip, до { $count } MiB. Формат и скуп знакова препознају се аутоматски.
upload-dry-run = Само пробај: прикажи извештај и ништа не чувај
upload-match-isbn = Придружи записе записима других библиотека по броју ISBN
upload-local-only = Не укључуј записе у узајамни каталог
upload-overwrite = Препиши: све описе у целини преузми из датотеке, и преко исправки или друге књиге; код примерака преузми вредност из датотеке тамо где су запослени променили исто
upload-move-copies = Дозволи премештање примерака из записа којих нема у датотеци
upload-encoding = Скуп знакова
upload-encoding-auto = препознај аутоматски
upload-button = Покрени увоз
upload-missing = Изаберите датотеку.
upload-busy = У току је превише увоза. Покушајте поново за неколико минута.
upload-own-running = Претходни увоз ове библиотеке још траје. Сачекајте да се заврши или га откажите.
job-dry-run = пробни увоз
job-running = у току
job-clean = завршено
job-partial = завршено, са одбијеним записима
job-refused = датотека није прихваћена
job-interrupted = прекинуто
job-cancelled = отказано
job-refresh = Освежи
job-cancel = Откажи увоз
job-cancel-advice = Ако откажете увоз, већ сачувани записи остају.
job-cancelling = Увоз се отказује. Стаће после записа које управо обрађује.
job-running-advice = Можете да напустите ову страницу; увоз се наставља.
job-interrupted-advice = Увоз је стао пре краја. Оно што је сачувано није оштећено; да бисте га довршили, поново увезите исту датотеку.
job-rejects = Преузми записе који нису увезени
job-rejects-cut = Било их је превише да бисмо их све сачували.
job-notices = Упозорења и одбијени записи
job-place = Место
job-cause = Узрок
job-notices-left-out = Остала обавештења која нису наведена: { $count }
setting-items = Мапирање поља о примерцима из других система
bar-not-lent-freely-at-desk = може да се резервише само примерак који је слободан за позајмицу ван библиотеке (елемент 1a) и у обе половине своје ћелије pq има вредност 0 или 3

## Records from other systems

detail-original = На изворном писму
relation-part-of = Део целине
relation-earlier = Претходни наслов
relation-later = Каснији наслов
relation-edition = Друга издања
relation-other = Сродна грађа
material-manuscript = рукопис
material-music = музички снимак
material-graphic = сликовна грађа
material-kit = комплет
material-object = предмет
job-after-dry-run = За прави увоз поново пошаљите датотеку.
