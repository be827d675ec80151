## Finding a title, and its copies

holdings = Фонд
holdings-edit = Уреди фонд
holdings-titles = Грађа
holdings-find = Наслов, аутор, ISBN или број примерка
holdings-find-advice = Пронађите грађу да бисте додали, инвентарисали, уредили или пренели њене примерке. Проналазе се и записи узајамног каталога, па грађу не морате поново описивати.
holdings-none-found = Није пронађен ниједан запис.
only-elsewhere = у другим библиотекама
workroom-pages = Странице
in-catalogue = Погледај у каталогу
title-no-copies = Библиотека још нема ову грађу.
edit = Уреди
duplicate = Удвостручи
tick-all = Све
with-ticked = Са означенима:
copies-order = Редослед примерака
copies-sort = Разврстај
status-to-clear = Статус који се брише свим примерцима
status-clear = Обриши статус
task-copy-parts = Копирај податке
task-copy-parts-advice = Ови примерци добијају изабране податке другог примерка.
copy-parts-source = Копирај из примерка
copy-parts-which = Шта се копира
copy-parts-button = Копирај
task-move = Пренеси у други запис
task-move-advice = Ови примерци се преносе са позајмицама и резервацијама. Ако су то сви, са њима иду и поље 998 и ред чекања.
move-find = Запис у који их преносите
move-here = Пренеси овде
task-delete = Обриши
task-delete-advice = Бришите само погрешне уносе. Примерак који библиотека више нема отпишите; тако остаје у инвентарној књизи.
delete-button =
    { $count ->
        [one] Обриши { $count } примерак
        [few] Обриши { $count } примерка
       *[other] Обриши { $count } примерака
    }
done-deleted = Примерци су обрисани.
done-moved = Фонд је пренет.
user-may-change-status = Сме да мења статус примерака (администратори увек смеју)

## The editor of a copy

copy-new = Нови примерак
volume-new = Ново годиште
copy-named = Примерак { $name }
volume-named = Годиште { $name }
copy-volume = Годиште и свеске
copy-lending = Бројеви и позајмица
copy-other = Остали подаци
copy-acquisition = Набавка
copies-to-add = Број примерака
copies-to-add-advice = Више њих додајте без бројева, па их затим инвентаришите.
binding-0 = неповезане свеске
binding-1 = повезане и неповезане свеске
binding-2 = повезано годиште
element-l = Локација
element-i = Интерна ознака
element-f = Формат
element-n = Текући број
element-u = УДК
element-a = Абецедна ознака
element-5 = Абецедна ознака, 2. део
element-s = Нумерација
element-x = Разрешена нумерација
element-d = Дубликат
udc-of-record = У запису: { $udc }
subfield-advice-u = Позајмица и продужење, нпр. 14d,0d
subfield-advice-j = Нпр. Год.\5
subfield-advice-m = Нпр. бр.\1-4,6+pril1. Контрола приспећа ово уписује сама.
subfield-advice-9 = Код свезака број#свеска, сваки у свом реду
subfield-advice-3 = Нпр. RSD 990,00
method-a = куповина
method-b = размена
method-c = поклон
method-d = обавезни примерак

## Why a change is refused

changed-meanwhile = Неко је ово у међувремену изменио. Отворите страницу поново у другој картици и тамо пренесите своје измене.
copies-none-chosen = Није изабран ниједан примерак.
parts-none-chosen = Означите шта се копира.
copies-too-many = То је превише одједном. Највише: { $limit }.
copy-empty = Упишите бар један податак о примерку.
copy-too-long = Текста је превише. Ограничење у бајтовима: { $limit }.
copy-unreadable = Потпоље { $code } не може бити „{ $value }“.
copy-status-forbidden = За промену статуса примерка потребна је дозвола, коју даје администратор библиотеке.
copy-issues-unreadable = Свеске није могуће прочитати. Проверите распоне и заграде.
copy-of-part = Чланак или изведено дело нема примерке.
volume-of-monograph = Годишта (997) може имати само серијска публикација.
copy-is-lent = Примерак { $copy } је позајмљен. Прво мора бити враћен.
copy-is-reserved = Примерак { $copy } је резервисан за члана.
copy-is-held = Примерак { $copy } је задржан. Прво га на пулту очитајте као враћање.
copy-is-lost = Примерак { $copy } је означен као изгубљен. Отпишите га или га на пулту очитајте као пронађен.
number-form = „{ $number }“ не може бити број: не сме имати зарез ни знак #, а дужина је ограничена на { $limit }.
number-twice = Број { $number } је уписан двапут. Инвентарни бројеви и бројеви за позајмицу не смеју се преклапати.
number-taken = Број { $number } већ има примерак { $copy } („{ $title }“).
loan-number-alone = Број за позајмицу захтева инвентарни број.
loan-number-unit = Број за позајмицу { $number } не припада ниједној свесци овог годишта. Упишите број#свеска.
loan-number-second = { $number } би био други број за позајмицу исте јединице.
loan-numbers-unpaired = За сваки примерак потребна су два реда: његов број и нови број за позајмицу.
transfer-same = То је запис код кога су већ сада.

## Accession and counters

accession = Инвентариши
accession-numbers = Бројеви
accession-more = Додатни нови примерци
accession-needs-counter = За инвентарисање је потребан активан бројач инвентарних бројева.
accession-cip = Ово је претходни запис (CIP), па се примерци не могу инвентарисати док се не допуни.
accession-first-entry = Ово је први унос записа, па се примерци не могу инвентарисати док се не допуни.
accession-on-order = Наручени примерак се не може инвентарисати док не стигне.
accession-done = Примерак { $copy } је већ инвентарисан.
done-accessioned = Означени примерци су инвентарисани. Сада можете одштампати налепнице.
counters = Бројачи
counters-none = Још нема бројача.
counters-by-administrator = Бројаче подешава администратор библиотеке.
counters-too-many = Библиотека има највећи број бројача: { $limit }.
counter-new = Нови бројач
counter-target = Циљно поље
counter-last = Тренутна вредност
counter-last-advice = Последњи искоришћени број, са префиксом и водећим нулама.
counter-next = Следећи
counter-most = Највећа вредност
counter-condition = Услов
counter-locations = Само за локације
counter-locations-advice = Раздвојене зарезом. Празно значи све.
counter-format = Само за формат
counter-material = Само за врсту грађе
counter-active = Активан
counter-inactive = није активан
counter-is-exhausted = исцрпљен
counter-not-used = без бројача
counter-suiting = по условима бројача
target-accession = Инвентарни број
target-call = Текући бр. сигнатуре
target-loan = Број за позајмицу
missing-counter = Библиотека нема тај бројач.
counter-number = Упишите број који се завршава цифрама, нпр. 000412 или K-17. Обе вредности морају имати исти префикс.
counter-highest = Највећа вредност је мања од тренутне.
counter-none = За овај примерак не важи услов ниједног активног бројача.
counter-unsuited = Бројач „{ $name }“ није активан или његов услов не важи за овај примерак.
counter-exhausted = Бројач „{ $name }“ је исцрпљен: његова највећа вредност је { $highest }.
counter-behind = Следећи бројеви бројача „{ $name }“ су сви заузети. Повећајте његову тренутну вредност.

## Many copies at once

batch = Измене више примерака
batch-status = Статус
batch-level = Степен доступности
batch-loan-number = Број за позајмицу
batch-other = Други податак
batch-advice = Изаберите измену, очитајте примерке и проверите преглед. Измена важи за све или ни за један.
batch-numbers = Примерци
batch-numbers-advice = Инвентарни бројеви или бројеви за позајмицу, сваки у свом реду.
batch-pairs-advice = Очитајте примерак, па његов нови број за позајмицу. За свеску упишите број,свеска. Знак - уклања број.
batch-part = Податак
batch-value = Нова вредност
batch-value-advice = Празна брише податак.
batch-changes = Измене
batch-unchanged = без измене
batch-apply =
    { $count ->
        [one] Измени { $count } примерак
        [few] Измени { $count } примерка
       *[other] Измени { $count } примерака
    }
copy-labels = Налепнице
labels-numbers-advice = Сваки у свом реду или распон, нпр. 100..120.
labels-kind = Врста
labels-both = бар-код и сигнатурна
labels-barcode = бар-код
labels-spine = сигнатурна
labels-used = Искоришћене налепнице на првом листу
labels-used-advice = A4, 3 × 8 налепница од 70 × 37 mm. Штампајте у размери 100%.
labels-show = Прикажи налепнице
accession-book = Инвентарна књига
book-first-day = Инвентарисано од
book-last-day = Инвентарисано до
book-first-number = Од броја
book-last-number = До броја

## Records

description = Запис
record-new = Нови запис
record-short = Кратки образац
record-fields = Сва поља
record-fields-advice = Свако поље у свом реду, нпр. 200 1# $aНаслов$fАутор. # је празан индикатор, а {"{dollar}"} знак за долар.
record-title = Наслов
record-subtitle = Поднаслов
record-responsibility = Подаци о одговорности
record-surname = Презиме аутора
record-forename = Име аутора
record-edition = Издање
record-place = Место
record-publisher = Издавач
record-year = Година
record-extent = Обим
record-isbn = ISBN
record-issn = ISSN
record-language = Језик
record-language-advice = Код, нпр. srp
record-udc = УДК
record-medium = Врста грађе
record-level = Врста публикације
record-state = Статус записа
record-frequency = Учесталост излажења
record-numbering = Нумерација серијске публикације
material-text = текст
level-m = монографска
level-s = серијска
state-n = нов
state-c = исправљен
state-p = претходни (CIP)
state-i = први унос
record-local-only = Запис не иде у узајамни каталог
record-shared =
    { $count ->
        [one] Овај запис има још { $count } библиотека; исправка важи за све.
        [few] Овај запис имају још { $count } библиотеке; исправка важи за све.
       *[other] Овај запис има још { $count } библиотека; исправка важи за све.
    }
record-known = Каталог већ има овај ISBN или ISSN. Употребите тај запис или испод потврдите да је ваш други.
record-is-distinct = То је друга публикација са истим бројем
record-bad-isbn = То није исправан ISBN. Проверите цифре.
record-bad-issn = ISSN има осам знакова, нпр. 0038-0482.
record-bad-line = Ред { $line } није поље: { $text }
record-no-title = Запис мора имати наслов.
record-id-fixed = Број у пољу 000 овде се не може уписати ни променити.
record-holdings-apart = Поља 996, 997 и 998 уређују се на својим страницама.
record-not-bibliographic = Са овим кодовима то би био обрисан, нормативни или запис о фонду.
record-not-own = Библиотека може исправити само запис који има. Прво додајте примерак.
record-anothers-local = Овај запис друга библиотека води као свој, ван узајамног каталога, па само она може да га мења.
record-anothers-fields = Запис садржи интерна поља друге библиотеке. Не можете да додате своја, нити да промените формат записа. Напомену упишите уз свој примерак.
record-kind-needed = Друга библиотека извештава о њој или је наручује као ову врсту публикације.
versions = Верзије
versions-not-held = Верзије записа виде само библиотеке које га имају.
versions-from = Од верзије
versions-to = До верзије
versions-compare = Упореди
version-number = Верзија { $number }
version-in-force = важећа
version-import = увоз
version-editor = ручни унос
version-restored = враћена ранија верзија
version-merged = увоз уз задржане ручне исправке
version-offered = како је било у датотеци; никада није важила
version-line-removed = уклоњено
version-line-added = додато
version-no-change = Ниједно поље које видите није промењено.
version-restore = Врати ову верзију
done-version-restored = Ова верзија сада важи за све библиотеке које имају запис. Све раније су сачуване испод.
version-changed-meanwhile = Неко је запис у међувремену изменио. Прегледајте најновију верзију испод и вратите поново ако то и даље желите.

## Field 998

summary = Збирни подаци (998)
summary-c = Израчунато из примерака (998c)
summary-statements = Подаци о фонду
summary-k = Године
summary-g = Општи подаци
summary-n = Напомена
summary-advice-k = Нпр. 1990-1995, 2001-
summary-advice-g = Нпр. c1\p4; p4 значи да редовно пристиже
summary-manual = Ручно избројани примерци, када годишта нису уписана (7. елемент)
summary-keeping = Чување
summary-coordination = Координација набавке
summary-e = Индикатор набавке
summary-delete = Обриши поље 998
retention = Рок чувања у годинама
retention-advice = После године излажења. Празно значи трајно.
retention-limit = Најдужи рок чувања у годинама: { $limit }.
report-not-yours = Можете извештавати само о серијским публикацијама библиотеке ван система за коју о њима не извештава неко други.
report-blank = Образац је празан, па ништа није сачувано. Упишите шта библиотека има.

## The audit log

audit-copy-added = нови примерак
audit-copy-changed = измена примерка
audit-copy-deleted = брисање примерка
audit-accessioned = инвентарисање
audit-status-changed = промена статуса
audit-copies-sorted = разврставање примерака
audit-copies-moved = пренос фонда
audit-counter-saved = измена бројача
audit-record-added = нови запис
audit-record-changed = исправка записа
audit-record-restored = враћање верзије записа
audit-report-saved = измена поља 998
audit-retention-set = измена рока чувања
