## The desk

desk = Позајмица
desk-open = На пулт
desk-place = Овај пулт
desk-place-button = Постави
desk-entry = Чланска карта, примерак или име
desk-button = Унеси
desk-mode = Шта очитавање ради
desk-home = Позајми
desk-return = Враћање и пријем
desk-renew = Продужење
desk-reading-room = У читаоницу
desk-routing = Кружење
desk-interlibrary = Међубиблиотечки
desk-reserve = Резервација
desk-reserve-room = Резервација за читаоницу
desk-hold = Задржи
desk-send = Пошаљи у одељење
desk-lose = Изгубљено
desk-until = Други рок
desk-open-ended = Неодређен рок
desk-to = У одељење
desk-advice = Радњу мењате са ↑ и ↓ или уносом као што је *2. Само Enter завршава рад са чланом.
desk-no-member = Очитајте чланску карту или упишите име члана. За враћање карта није потребна.
desk-needs-member = Прво очитајте чланску карту.
unknown-card = Чланска карта { $card }, коју нема ниједан члан
desk-unknown = „{ $entry }“ није ни примерак ни члан ове библиотеке.
desk-close = Заврши
desk-offline = Сервер није одговорио или је пријава истекла. Освежите страницу и проверите да ли је унос забележен.
confirm = У реду
dismiss = Одустани
confirm-advice = Enter потврђује. Esc или следеће очитавање одустаје.
outcome-doubt = Потребна је потврда
outcome-refused = Није извршено
deed-lent = Позајмљено
deed-renewed = Продужено
deed-returned = Враћено
deed-found = Пронађено
deed-received = Примљено
deed-held = Задржано
deed-lost = Означено као изгубљено
deed-sent = Послато
deed-reserved = Резервисано
remark-restricted = Примерак има посебне рокове (потпоље u: { $value }).
remark-charged = Зарачунато: { $amount }
remark-keep-for = Одвојите за члана: { $member }
remark-send-to = Пошаљите у: { $department }
remark-set-aside = Примерак је сада на списку за узимање са полица.
slip = Потврда
print = Одштампај

## Why not

refusal-unknown-member = Библиотека нема тог члана.
refusal-which-unit = Годиште се позајмљује по свескама. После зареза допишите једну: { $detail }.
refusal-unknown-department = Изаберите одељење које позајмљује.
refusal-member-blocked = Чланска карта је блокирана: { $detail }
refusal-membership-expired = Чланство је истекло: { $detail }
refusal-debt = Дуг од { $detail } већи је од дозвољеног.
refusal-loan-limit = Достигнут је највећи број позајмица ({ $detail }).
refusal-renewal-limit = Достигнут је највећи број продужења ({ $detail }).
refusal-reservation-limit = Достигнут је највећи број резервација ({ $detail }).
refusal-no-circulation = У одељењу или библиотеци овог примерка позајмица се не евидентира.
refusal-written-off = Примерак је отписан.
refusal-unreadable-copy = Потпоље p, q или u овог примерка не може да се прочита.
refusal-barred-material = Временски параметри онемогућавају позајмицу ове врсте грађе.
refusal-barred-by-u = Потпоље u онемогућава позајмицу овог примерка.
refusal-barred = Оваква позајмица примерка је онемогућена ({ $detail }).
refusal-conditional = Позајмица је условна, о њој одлучује библиотекар ({ $detail }).
refusal-desk-only = Овај примерак се позајмљује само на пулту.
refusal-on-loan = Примерак је позајмљен. Прво мора да се врати.
refusal-already-borrowed = Ова грађа је већ позајмљена на овој карти.
refusal-not-on-loan = Примерак није позајмљен.
refusal-lost = Примерак је означен као изгубљен. Ако је пронађен, очитајте га као враћање.
refusal-held = Примерак је задржан због припреме.
refusal-set-aside = Примерак је резервисан за другог члана.
refusal-set-aside-elsewhere = Примерак има увезену резервацију, која се овим завршава.
refusal-already-there = Примерак је већ у том одељењу.
refusal-date-in-past = Тај датум је прошао.
refusal-not-renewable = Ова позајмица не може да се продужи.
refusal-renewed-today = Рок је продужен данас.
refusal-awaited = На ову грађу чека други члан.
refusal-no-reservations = Библиотека за ову грађу не прима резервације преко интернета.
refusal-already-reserved = Ова грађа је већ резервисана на овој карти.
refusal-unknown-reservation = Та резервација је већ завршена.
bad-json = Садржај није JSON објекат: { $detail }
bad-json-field = Поље „{ $name }“ недостаје, предугачко је или има недозвољену вредност.

## The day's work

today = Данас
work-pull = За узимање са полица
work-pull-advice = Донесите ове примерке и сваки очитајте као враћање. Може и други одговарајући примерак истог наслова.
work-travelling = На путу до преузимања
work-travelling-advice = Када примерак стигне, очитајте га као враћање.
work-ready = Чека на преузимање
work-uncollected = Непреузето
work-uncollected-advice = Резервације су завршене. Узмите примерке са полице за преузимање и очитајте их као враћање.
work-due = Рок истиче данас
work-overdue = Прекорачен рок
work-held = Задржано
work-away = У другом одељењу
work-lingering = Резервисано, а већ недељу дана није донето
work-lingering-advice = Потражите ове примерке још једном. Ако неког нема, означите га на пулту као изгубљен и замениће га други примерак.
work-waiting = Чекају у реду
work-unfillable = Резервације без одговарајућег примерка
work-unfillable-advice = Сви одговарајући примерци су изгубљени, отписани или нису за позајмицу. Набавите нови или обавестите члана и откажите резервацију.
lingering = Чека већ предуго
unfillable = Библиотека сада нема одговарајући примерак
remark-unfillable = За чланове који чекају више нема примерка: { $members }
column-reserved-on = Резервисано дана
queue = Ред чекања
queue-first = На почетак
queue-up = Горе
queue-down = Доле
queue-changed = Ред се у међувремену променио, па ништа није урађено. Ово је садашње стање.
work-none = Тренутно нема ничега.
chart = Последње четири недеље
chart-loans = позајмице
chart-returns = враћања
chart-table = Прикажи у табели
column-date = Датум

## Notices

notices-to-print = Обавештења за штампу
notices-printed = Означи као одштампана
notices-advice = Ови чланови немају е-адресу или им пошта није могла да се испоручи.
notices-no-mail = Сервер за пошту није подешен, па су сва обавештења за штампу.
notices-queued = Чека на слање
notice-error = Последња грешка
done-printed = Обавештења су означена као одштампана.
letter-greeting = Добар дан, { $name },
letter-ready-subject = Резервисана грађа вас чека
letter-ready = Грађу коју сте резервисали можете да преузмете:
letter-due-soon-subject = Рок позајмице ускоро истиче
letter-due-soon = Молимо да ову грађу на време вратите или продужите:
letter-overdue-subject = Рок позајмице је истекао
letter-overdue = Рок за ову грађу је истекао. Молимо да је што пре вратите:
letter-password-subject = Нова лозинка за Моју библиотеку
letter-password = Овим кодом можете да поставите нову лозинку:
letter-password-expiry =
    { $count ->
        [one] Важи { $count } сат. Ако га нисте тражили, не морате ништа да радите.
        [few] Важи { $count } сата. Ако га нисте тражили, не морате ништа да радите.
       *[other] Важи { $count } сати. Ако га нисте тражили, не морате ништа да радите.
    }

## Calendar, categories and prices

setting-calendar = Календар
calendar-advice = Рок који падне на нерадни дан помера се на први радни, и за већ позајмљену грађу. За нерадне дане нема закаснине.
calendar-weekdays = Сваке седмице затворено
calendar-holidays = Затворено празницима
calendar-closed = Други нерадни дани
calendar-closed-advice = Сваки у свој ред: 24. 12. 2031 или 20. 7. 2031 - 2. 8. 2031.
holidays-si = празници у Словенији
holidays-rs = празници у Србији
weekday-mon = понедељак
weekday-tue = уторак
weekday-wed = среда
weekday-thu = четвртак
weekday-fri = петак
weekday-sat = субота
weekday-sun = недеља
setting-categories = Категорије чланова
categories-advice = Празно поље значи без ограничења. Члан без наведене категорије припада првој. Библиотекар може да прекорачи ограничење.
category-code = Код
category-name = Назив
category-loans = Највише позајмица
category-reservations = Највише резервација
category-renewals = Највише продужења
category-months = Месеци чланства
category-debt = Највећи дуг
category-fee = Сопствена чланарина
category-fines = Плаћа закаснину
setting-prices = Ценовник
price-daily = Закаснина за сваки радни дан
price-daily-advice = За празно поље важи прво.
price-most = Највећа закаснина за једну јединицу
price-lost = Накнада за изгубљен примерак
price-lost-adds-price = Том износу додај цену примерка (потпоље 3)
price-membership = Чланарина
price-reminder = Трошак опомене
price-card = Заменска чланска карта
price-currency = Валута
flaw-amount = Упишите износ, на пример 0,20, са највише две децимале.
flaw-count = Упишите цео број или оставите празно.
flaw-date = Упишите датум, на пример 2. 3. 2031.
flaw-closure = „{ $value }“ није датум нити период од највише две године.
flaw-closures = Има превише редова (највише { $count }). Уклоните прошле.
flaw-never-open = Библиотека мора да ради бар један дан у недељи.
flaw-category-twice = Категорија { $code } је уписана двапут.
refusal-shortens = То скраћује позајмицу, чији је рок { $detail }
remark-loss-charged = Ако је губитак наплаћен члану, дуг важи док га не отпишете на његовој страници.
remark-loss-charged-to = За губитак је задужен члан: { $member }, { $amount }.
remark-no-price = Примерак нема цену у овој валути. Задужите је на страници члана.
kiosk-see-desk = Молимо, обратите се на позајмном пулту.
kiosk-settings = Књигомат (SIP2)
kiosk-needs-pin = Члан мора да унесе и лозинку
kiosk-save = Сачувај књигомат

## Settings of notices and retention

settings-notices = Обавештења и чување
setting-notices = Обавештења
notices-due-soon = Дана пре рока враћања
notices-overdue = Дана после рока, за сваку опомену
notices-overdue-advice = На пример 1, 15, 29 за три опомене. Ако је празно, опомена нема.
notices-expiry = Дана пре истека чланства
notices-never = Уз 0 се ово обавештење не шаље.
notices-text = Ваш текст испод сваке опомене
notices-window = Прозор на коверти
window-left = лево
window-right = десно
setting-retention-months = Избриши чланове после оволико месеци неактивности
retention-months-advice = Док је празно, нико се не брише. Чланови са позајмицом, резервацијом или дугом увек остају. Словеначке библиотеке користе 12. Преглед показује ко би био избрисан.
flaw-notice-days = Унесите број дана од 0 до { $most }.
flaw-reminder-days = Унесите растуће бројеве од 1 до { $most }, одвојене запетама; највише { $limit }.
flaw-letter-text = Унесите обичан текст. Највећи број знакова је { $count }.
flaw-retention-months = Унесите број месеци од { $least } до { $most } или оставите празно.
