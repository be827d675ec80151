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
ledger-entry = Уплата или задужење
ledger-note = Напомена (члан је види)
charge-overdue = закаснина
charge-lost = изгубљен примерак
charge-fee = друго задужење
charge-payment = уплата
charge-waiver = отпис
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
