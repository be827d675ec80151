## Members, for staff

members = Чланови
member = Члан
members-count =
    { $count ->
        [one] { $count } члан
        [few] { $count } члана
       *[other] { $count } чланова
    }
members-find = Име, карта или е-адреса
members-none = Нема ниједног члана.
member-new = Нови члан
member-enrol = Упиши
member-edit = Уреди податке
member-name = Име и презиме
member-name-advice = Ако испод упишете презиме и име, замениће ово поље.
member-surname = Презиме
member-given-name = Име
member-address = Адреса
member-address-advice = Запета у писму започиње нови ред.
member-born = Датум рођења
member-group = Разред или група
member-guardian = Родитељ или старатељ
member-joined = Члан од
member-note = Напомена за особље
member-note-advice = Приказује се на пулту. Члан је види само ако преузме своје податке.
member-more = Датуми, језик, блокада и напомена
member-card-advice = Задржите предложени број или очитајте чланску карту.
member-former-cards = Замењене карте
member-print-card = Одштампај карту
member-enrol-another = Упиши и додај следећег
member-namesake = Члан са овим именом већ је уписан: { $member }
member-warned = Члан још није уписан. Ако је све у реду, пошаљите образац још једном.
member-is-erased = обрисан члан
card-was-of = Ово је замењена карта члана: { $member }.
card-clash = Број { $card } има и примерак, па пулт мора да пита на шта се мисли.
copy-clash = Ове бројеве имају и чланске карте, па пулт мора да пита на шта се мисли: { $numbers }
flaw-past-day = Упишите дан од 1900. године до данас.
member-card = Број чланске карте
member-email = Е-адреса
member-phone = Телефон
member-category = Категорија
member-expires = Чланство до
member-expires-advice = Ако је празно, одлучује категорија.
member-language = Језик обавештења
member-block = Разлог блокаде
member-block-advice = Сваки текст овде блокира карту. Члан га види.
member-blocked = блокада
member-expired = истекло
member-history = Члан жели да чувамо историју његових позајмица
member-extend = Продужи до { $date }
member-password = Направи нову лозинку
member-password-is = Дајте члану ову лозинку за Моју библиотеку. Неће више бити приказана:
missing-member = Библиотека нема тог члана.
done-enrolled = Члан је уписан.
flaw-card = Упишите број чланске карте. Највећи број знакова је { $count }.
flaw-card-taken = Ову карту већ има други члан.
flaw-name = Упишите име и презиме.
flaw-email = Упишите једну е-адресу, на пример ana@example.org.
flaw-category = Библиотека нема ту категорију.
personal-data = Лични подаци
data-export = Преузми све податке (JSON)
erase = Обриши члана
erase-sure = Разумем да брисање не може да се опозове
erase-unsure = За брисање означите поље изнад дугмета.
erase-refused = Члан не може да се обрише док има позајмљену грађу или дуг.
done-erased = Члан је обрисан.

## Loans, reservations and debts

loans = Позајмљено
loans-none = Ништа није позајмљено.
late = Рок је истекао
late-fine = Рок је истекао; закаснина до сада { $amount }
coming-fines = При враћању или продужењу зарачунава се закаснина од { $amount }. Дуг ће тада бити { $total }.
loss-found = Пронађен је примерак чији је губитак зарачунат: { $title }
renew = Продужи
renew-all = Продужи све што може
renewal-until = Продужење је могуће до { $date }
done-renewed = Рок позајмице је продужен.
take-back = Врати
reservations = Резервације
reservations-none = Ништа није резервисано.
queue-place = { $count }. у реду
wish-preparing = библиотека га припрема
wish-ready = чека на преузимање до { $date }
pick-up = Где ћете преузети грађу?
pick-up-at = преузимање: { $department }
cancel = Откажи
done-cancelled = Резервација је отказана.
reserve-confirm = Потврди резервацију
reserve-back = Назад на запис
reserve-partly = Остало је резервисано, а ово испод није.
done-reserved = Резервација је примљена.
bad-choice-count = Изабрали сте превише свезака. Одједном их може бити највише { $count }.
decimal-mark = ,
debt = Дуг
amount = Износ
ledger = Задужења и уплате
ledger-note = Напомена (члан је види)
charge-overdue = закаснина
charge-lost = изгубљен примерак
charge-fee = друго задужење
charge-payment = уплата
charge-waiver = отпис
charge-membership = чланарина
charge-reminder = опомена
charge-card = заменска карта
charge-reversal = сторно
charge-refund = повраћај новца
charge-the-membership = Задужи за чланарину
charge-the-card = Ако је карта нова, задужи за њу { $amount }
ledger-payment = Уплата
ledger-waiver = Отпис дуга
ledger-fee = Ново задужење
enter-payment = Наплати
enter-waiver = Отпиши
enter-fee = Задужи
done-entered = Износ је забележен.
flaw-debt-changed = Дуг се у међувремену променио. Проверите списак и покушајте поново.
flaw-more-than-owed = То је више него што члан дугује.
loan-history = Историја позајмица
history-none = Откако је историја укључена, ништа још није враћено.
history-off = Не бележимо шта сте вратили, осим ако то укључите.
column-lent-on = Позајмљено
column-returned-on = Враћено

## My library

my-library = Моја библиотека
my-items = Грађа
choose-library = Изаберите своју библиотеку
sign-in-to-reserve = Пријавите се својом чланском картом и резервација ће се наставити.
refused-wrong-card = Број чланске карте или лозинка нису тачни.
refused-current-password = Упишите своју тренутну лозинку.
refused-code = Код је погрешан, искоришћен или престар. Затражите нови.
forgot = Заборављена или прва лозинка
forgot-advice = Послаћемо код на е-адресу коју има ваша библиотека.
forgot-button = Пошаљи код
forgot-no-mail = Нову лозинку можете добити у својој библиотеци.
done-code-sent = Ако библиотека има е-адресу за ту карту, код је послат. У супротном, питајте у библиотеци.
password-code = Код из е-поште
password-for-email = Лозинка (само за промену е-адресе)
my-history = Чувај историју мојих позајмица
my-history-advice = Када ово искључите, историја се брише.
my-erase-advice = Библиотека брише ваше податке ако то затражите.
feed = Рокови у вашем календару
feed-advice = На адресу се претплатите у свом календару. Ко је зна, види шта сте позајмили.
feed-on = Направи адресу
feed-off = Опозови адресу
event-due = Рок враћања: { $title }
event-collect = Последњи дан за преузимање: { $title }
lists = Листе
lists-none = Још ништа нисте сачували. Уз сваки запис је веза „Сачувај на листу“.
lists-full = Ваше листе су пуне (највише { $count }). Прво нешто уклоните.
list-first = За читање
list-title-gone = више није у каталогу
list-name = Листа, нова или постојећа
list-save = Сачувај на листу

## Lists of members, and the school year

membership = Чланство
expiry-valid = важи
expiry-soon = истиче у року од 30 дана
expiry-expired = истекло је
last-activity = Последња активност
inactive-months =
    { $count ->
        [one] пре више од { $count } месеца
        [few] пре више од { $count } месеца
       *[other] пре више од { $count } месеци
    }
with-debt = Са дугом
with-nothing-open = Без позајмице, резервације и дуга
column-due = Рок враћања
members-loans = Списак позајмица
members-cards = Штампа чланских карата
members-cards-advice = На лист А4 стаје десет карата величине 85 × 54 мм. Штампајте на 100% и без маргина.
members-bulk = Групна измена
members-too-many = Највећи број чланова који могу да се измене одједном је { $limit }. Прво сузите списак.
members-none-ticked = Ниједан члан није означен.
done-members-changed = Измена за означене чланове је извршена.
done-members-erased = Означени чланови су обрисани.
preview-advice = Ништа још није измењено.
bulk-advice = Преглед наводи ове чланове; поједине можете да изоставите.
bulk-extend = Продужи чланство
bulk-extend-preview = Њихово чланство важиће до { $date }
bulk-due = Одреди заједнички рок
bulk-due-preview = Рок за њихове позајмице биће { $date }
bulk-move = Премести у другу групу
bulk-move-preview = Њихов разред или група биће: { $group }
bulk-erase = Обриши чланове
bulk-erase-preview = Чланови ће бити обрисани, а њихове резервације отказане. То не може да се опозове.
only-textbooks = Само уџбеници
skip-already-so = изостављен: измена није потребна
skip-has-loans = изостављен: има позајмљену грађу
skip-has-debt = изостављен: има дуг
skip-no-loans = изостављен: нема ништа позајмљено
groups = Разреди и групе
groups-none = Ниједан члан још нема разред или групу. Уписују се уз податке члана.
groups-new-year = Нова школска година
groups-advice = Сваком разреду одредите ново име. Разред који одлази добија годину уз име, да бисте могли да га обришете када врати књиге.
groups-promote = Преведи разреде
groups-merged = спаја се са другом групом
groups-changed = Разреди су се у међувремену променили, па ништа није урађено. Испод је садашње стање.
done-promoted = Разреди су преведени.
retention-preview = Чланови који ће у року од сат времена после чувања бити трајно обрисани: { $count }

## The cash book

debtors = Дужници
cash-book = Благајна
cash-from = Од
cash-to = До
cash-none = У овом периоду није било уплата ни исплата.
cash-receipts = Признанице
cash-receipt = Признаница
takings = Пазар
payment-method = Начин плаћања
method-cash = готовина
method-card = картица
method-transfer = уплата на рачун
method-unknown = није забележено
receipt-of-payment = Признаница бр. { $number }
receipt-of-reversal = Сторно бр. { $number }
receipt-of-refund = Повраћај новца бр. { $number }
receipt-by = Издао/ла
receipt-see = Види:
receipt-not-fiscal = Ова признаница није фискални рачун.
receipt-reason = Разлог
receipt-reverse-advice = Грешка? После сторна члан поново дугује износ
receipt-reverse = Сторнирај
receipt-refund-advice = Повраћај новца; дуг члана се не повећава
receipt-refund = Врати новац
flaw-reason = Упишите разлог у једном реду. Највећи број знакова је { $count }.
flaw-more-than-paid = То је више него што је плаћено, а још није враћено.
flaw-given-back = Ово је већ у целости или делимично враћено.
