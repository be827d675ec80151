## Menu and common words

staff-area = За библиотекаре
administration = Администрација
public-catalogue = Јавни каталог
inspector = Преглед примерка
desk-catalogue = Каталог
copy-list = Примерци
settings = Подешавања
users = Корисници
audit = Дневник
labels = Ознаке p и q
requests = Захтеви
history = Историја
library = Библиотека
command-line = командна линија
save = Сачувај
add = Додај
older = Старије
yes = да
no = не
not-set = празно
filter-any = било шта
filter-button = Прикажи
form-faults = Образац још нисмо прихватили:
column-action = Радња
column-code = Ознака
column-time = Време
column-who = Ко
column-subject = Детаљи

## What has just been done

done-saved = Измене су сачуване.
done-before = Ово је већ било урађено, па није поновљено.
sent-before = Овај образац је већ послат
sent-before-advice = Вратили сте се на образац који је већ сачуван. Ако га сада пошаљете, настаће још један унос. Ако желите да исправите први, отворите га.
sent-before-show = Отвори сачувано
sent-before-send = Додај још један
done-signed-out = Одјавили сте се.
done-password = Лозинка је промењена.
done-revoked = Приступ је опозван.
done-user-added = Корисник је додат.
done-library-added = Библиотека је додата.
done-requested = Захтев је послат администратору система. До одобрења се ништа не мења.
done-declined = Захтев је одбијен.
done-withdrawn = Захтев је повучен.

## Refusals

failure-forbidden = За ово немате право
forbidden-role = Вашем налогу то није дозвољено. Запослени раде само у својој библиотеци и у оквиру своје улоге.
forbidden-form = Образац није из ове пријаве. Вратите се, освежите страницу и покушајте поново.
forbidden-token = У заглављу Authorization: Bearer пошаљите важећи токен. Овај захтев га нема или је опозван.
forbidden-settings = Ову измену може да направи само администратор система. Пошаљите му захтев.
forbidden-self = Своја права не можете да мењате, а лозинку мењате у свом налогу.
missing-copy = Библиотека нема овај примерак.
missing-user = Тај корисник не постоји.
bad-form = Образац је непотпун. Отворите страницу поново.
bad-size = Послато је превише података. Ограничење: { $count } MiB.

## Signing in and accounts

sign-in = Пријава за запослене
sign-in-button = Пријави се
sign-out = Одјава
account = Мој налог
user-name = Корисничко име
password = Лозинка
password-first = Почетна лозинка
password-current = Тренутна лозинка
password-new = Нова лозинка
password-repeated = Поновите нову лозинку
password-change = Промена лозинке
password-change-button = Промени лозинку
password-ends-sign-ins = Новом лозинком прекидају се све друге пријаве овог налога.
refused-wrong-password = Корисничко име или лозинка нису исправни.
refused-throttled =
    { $count ->
        [one] Превише погрешних покушаја. Покушајте поново за { $count } минут.
        [few] Превише погрешних покушаја. Покушајте поново за { $count } минута.
       *[other] Превише погрешних покушаја. Покушајте поново за { $count } минута.
    }
refused-kiosk = Ово је налог књигомата, који нема приступ овим страницама.
refused-name = Име може да садржи слова, цифре и знакове . _ - @, без размака. Највећи број знакова: { $count }.
refused-name-taken = Корисник са тим именом већ постоји.
refused-password-length = Број знакова у лозинци мора бити од { $least } до { $most }.
refused-passwords-differ = Унете лозинке се не подударају.
refused-needs-library = За ову улогу изаберите библиотеку.
refused-takes-no-library = Администратор система не припада ниједној библиотеци.
role = Улога
role-admin = администратор система
role-library-admin = администратор библиотеке
role-librarian = библиотекар
role-kiosk = књигомат
user-add = Нови корисник
user-rights = Права
user-enabled = Налог је у употреби
user-disabled = онемогућен
users-none = Још нема корисника.
library-none = ниједна (само администратор система)
access = Пријаве и токени
access-none = Нема ниједне пријаве и ниједног токена.
access-kind = Врста
access-since = Од
access-until = Важи до
access-until-revoked = опозива
access-sign-in = пријава
access-this-sign-in = ова пријава
access-token = токен за програме
access-revoke = Опозови

## At the desk

status-held = задржано
status-lost = изгубљено
lost-on = дана: { $date }
from-department = из одељења { $code }
textbook-fund = уџбенички фонд
not-shown = није у јавном каталогу
group-blank = не рачуна се у фонд
without-number = без броја
filter-all-statuses = сви статуси
export-csv = Извези у CSV
copy-list-none = Ниједан примерак не одговара изабраним условима.
axis-p = p – степен доступности
axis-q = q – статус

## The copy inspector

inspect = преглед
inspect-button = Прегледај
inspector-number = Инвентарни број или број за позајмицу
inspector-advice = Очитајте бар-код или унесите број. Свеску унесите после зареза, на пример 200000234,5.
inspector-near = Можда сте мислили:
inspector-lent-to = Позајмљено члану
inspector-set-aside-for = Резервисано за члана
lead-free = Примерак је слободан и може да се позајми за кућу.
lead-conditional = Примерак је слободан, али се за кућу позајмљује само ако библиотекар то одобри.
lead-reading-room = Примерак може да се користи само у читаоници.
lead-barred = Примерак не може да се позајми. Разлози су испод.
lead-lent = Примерак је позајмљен.
lead-set-aside = Примерак је одвојен за резервацију.
lead-withheld = Примерак је задржан ради припреме.
lead-lost = Примерак је означен као изгубљен.
lead-volume = Годиште се позајмљује по свескама.
inspector-for-readers = Читалац види
inspector-at-desk = На пулту
inspector-public-page = Отвори у јавном каталогу
inspector-field = Поље { $tag }
miss-number = Ниједан примерак ове библиотеке нема број { $number }.
miss-no-issues = Примерак { $number } није годиште, па нема свеске.
miss-unit = Годиште нема свеску { $issue }. Позајмљују се: { $units }.
miss-other-unit = Број { $number } припада свесци { $issue }.
miss-too-long = Унос је предугачак. Највећи број знакова: { $count }.
reservable = Читалац може да га резервише: намењен је за редовну позајмицу ван библиотеке и нема никакве препреке.
bar-library = библиотека не прима резервације преко интернета
bar-serials = библиотека не прима резервације серијских публикација

## Why a copy has its status

why = Зашто
why-loan = Позајмица
why-loan-first = Примерак у позајмици има статус { $status }, који има предност. Правила у наставку показују шта ће важити када поново буде слободан.
why-decision = Одлучујуће правило
why-row = Прилог A, ред { $number }: { $rule }.
why-element = У потпољу 998c рачуна се у елемент { $element }.
why-textbook = Пошто припада уџбеничком фонду, читаоци га не виде и не рачуна се у 998c.
why-written-off = Примерак је отписан (q = 9), па се не рачуна у фонд.
why-blank = Поље нема ни инвентарни број, ни сигнатуру, ни p, ни q, па се не рачуна у фонд.
why-unreadable = Вредност „{ $value }“ у потпољу { $code } није могуће прочитати, па читаоца упућујемо у библиотеку.
why-cell = Табела pq
why-cell-is = Ћелија { $position } има вредност { $cell }.
why-cell-default = То је подразумевана вредност.
why-cell-changed = Библиотека ју је променила; подразумевана је { $cell }.
why-cell-no-circulation = Библиотека не води позајмицу, па за њу важи подразумевана табела.
why-period = Рок позајмице
why-period-is = За врсту грађе „{ $material }“ рок у временским параметрима је { $period }.
why-period-blocked = За врсту грађе „{ $material }“ временски параметри онемогућавају позајмицу.
why-period-no-table = Библиотека нема временске параметре, па они ништа не онемогућавају.
why-period-by-p = Рок је { $period }, како одређује потпоље p.
why-period-by-p1 = Рок је { $period }, како за p = 1 одређује ROK_P1.
why-period-by-u = Рок је { $period }, како одређује потпоље u.
why-period-by-table = Рок је { $period }, јер потпоља p и u не одређују другачије.
why-u = Потпоље u
why-u-absent = Није попуњено, па важе уобичајени рокови.
why-u-is = Уписано је { $value }. Позајмица: { $loan }. Продужење: { $renewal }.
why-place = Одељење
why-place-is = Локација { $location } припада одељењу „{ $department }“.
why-place-first = Локације нема или је ниједно одељење не наводи, па примерак припада првом одељењу, „{ $department }“.
why-place-no-departments = Библиотека нема одељења.
why-place-no-circulation = Позајмица се тамо не води, па није познато да ли је примерак слободан.
term-usual = као и обично
term-blocked = онемогућено

## The rows of annex A

annex-1 = примерак има инвентарни број и табела pq безусловно дозвољава позајмицу ван библиотеке
annex-2 = примерак има инвентарни број и табела pq безусловно дозвољава позајмицу у читаоницу, али не и ван библиотеке
annex-3 = примерак има инвентарни број и табела pq условно дозвољава позајмицу ван библиотеке, а безусловно ниједну
annex-4 = примерак има инвентарни број и табела pq дозвољава само условну позајмицу у читаоницу
annex-5 = табела pq не дозвољава позајмицу јер је примерак у обради, у повезу или у ревизији
annex-6 = табела pq не дозвољава позајмицу ни ван библиотеке ни у читаоницу
annex-7 = временски параметри онемогућавају позајмицу, али читаонички примерак (p = 4) остаје у читаоници
annex-8 = временски параметри онемогућавају позајмицу ове врсте грађе, без обзира на табелу pq
annex-9 = у потпољу u рок позајмице је 0, што онемогућава позајмицу без обзира на табелу pq
annex-10 = примерак је наручен (q = 1)
annex-11 = примерак је намењен за размену (q = +)
annex-12 = библиотека жели да набави ову грађу (q = -)
annex-13 = примерак још нема инвентарни број и налази се у обради, у повезу или у ревизији
annex-14 = читаонички примерак (p = 4) нема инвентарни број, па може само да се разгледа
annex-15 = примерак има само сигнатуру, без инвентарног броја, p и q
annex-16 = примерак нема инвентарни број, па позајмицу није могуће евидентирати

## Subfields of 996 and 997

subfield-c = Ознака примерка
subfield-d = Сигнатура
subfield-e = Преусмерење
subfield-f = Инвентарни бр.
subfield-g = Општи подаци
subfield-h = Наслов јединице
subfield-i = Обим
subfield-j = Годиште
subfield-k = Година
subfield-l = Трећи ниво
subfield-m = Свеске
subfield-n = Напомена
subfield-o = Датум инвентарисања
subfield-p = Степен доступности
subfield-q = Статус
subfield-r = Инвентарна напомена
subfield-s = Повез
subfield-t = Датум статуса
subfield-u = Ограничење доступности
subfield-v = Начин набавке
subfield-w = Намена набавке
subfield-x = Наруџбина
subfield-y = Пријем
subfield-z = Рекламација
subfield-1 = Рачун
subfield-2 = Добављач
subfield-3 = Цена
subfield-4 = Финансијер
subfield-8 = Прималац
subfield-9 = Број за позајмицу

## Settings

settings-pq = Табела pq
settings-periods = Временски параметри
settings-general = Опште
settings-read-only = Подешавања можете да прегледате, а мења их администратор библиотеке.
setting-name = Назив
setting-sigla = Сигла
setting-town = Место
setting-address = Адреса
setting-phone = Телефон
setting-email = Е-пошта
setting-member = Библиотека учествује у систему
setting-catalogues = Групе за „Приказ каталога“
setting-circulation = Библиотека води позајмицу
setting-web-reservations = Прима резервације преко интернета
setting-serial-reservations = Прима резервације серијских публикација
setting-departments = Одељења
setting-textbook-locations = Локације уџбеничког фонда
setting-p1-loan-period = Рок позајмице за p = 1 (ROK_P1)
general-lending = Позајмица
general-system = Место у систему
sigla-advice = Пет цифара. По њој препознајемо библиотеку у потпољу 998b.
catalogues-advice = Раздвојте их зарезом. Већ у употреби: { $known }
p1-advice = Ако је празно, рок је 7 дана.
textbook-advice = Раздвојте их зарезом. Ови примерци се виде само на пулту.
periods-advice = 21d значи 21 дан, *5d пет радних дана, 1m један месец. За празно поље важи први ред. Вредност x или 0 онемогућава услугу; уноси је или уклања само администратор система.
periods-default = сва остала грађа
periods-loan = Позајмица
periods-renewal = Продужење
periods-reservation = Резервација
departments-advice = Примерак припада одељењу које наводи локацију из његове сигнатуре; ако је локација непозната, припада првом. Локације раздвојте зарезом. Ново одељење унесите у празан ред.
department-circulation = Води позајмицу
department-reservations = Резервације преко интернета
department-bookmobile = Библиобус
department-remove = Уклони
department-add = Додај ред
department-without-circulation = без позајмице
department-without-reservations = без резервација преко интернета
locations = Локације
locations-in-use = Локације у сигнатурама
location-unnamed = није наведена
labels-advice = Администратор система може да именује статусе од 10 до 14 и да преименује остале ознаке. Важе за све библиотеке; празно поље задржава подразумевани назив.
labels-conflict = Ознаке је у међувремену изменио неко други. Проверите означена поља и сачувајте поново.
labels-stored = Сачувано је: { $label }
libraries-none = Још нема библиотека.
library-add = Нова библиотека
library-code-advice = На пример MKV. Стоји у веб-адресама и касније не може да се промени.

## The pq table

pq-home = Позајмица ван библиотеке (y)
pq-room = Позајмица у читаоницу (z)
pq-differs = разликује се од подразумеваног
pq-counts = број примерака
pq-presets = Почни од табеле:
pq-whole-row = цео ред
pq-whole-column = цела колона
pq-keys = Кроз табелу се крећете стрелицама, а вредност постављате тастерима од 0 до 3.
pq-not-in-force = Библиотека не води позајмицу, па за њу важи подразумевана табела, а не ова.
pq-by-request = Измену табеле pq ћете после прегледа послати администратору система на одобрење.
preset-standard = подразумевана (врати на почетно)
preset-older = старија подразумевана
preset-short-loans = p од 1 до 3 условно ван библиотеке
preset-every-level = свако p безусловно ван библиотеке
mode-0 = безусловно
mode-1 = условно
mode-2 = онемогућено
mode-3 = безусловно, али не преко књигомата
mode-short-0 = да
mode-short-1 = усл.
mode-short-2 = не
mode-short-3 = пулт
cell-modes = { $digits } (ван библиотеке: { $home }; у читаоницу: { $room })

## Faults in settings

flaw-code = Ознака може да садржи слова енглеске абецеде од A до Z, цифре и знакове - и _. Не сме бити празна; највећи број знакова: { $count }.
flaw-code-taken = Библиотека са ознаком { $code } већ постоји.
flaw-text = Унесите један ред текста. Највећи број знакова: { $count }.
flaw-sigla = Сигла има тачно пет цифара.
flaw-sigla-taken = Ову сиглу већ има библиотека { $code }.
flaw-period = „{ $value }“ није рок. Унесите, на пример, 21d, *5d, 1m или x.
flaw-blocking-p1 = ROK_P1 не може да онемогући позајмицу; то урадите у табели pq.
flaw-department-twice = Одељење { $code } је унето двапут.
flaw-location-taken = Локација { $location } већ припада одељењу { $code }.
flaw-mode = Ћелија { $cell } мора имати вредност 0, 1, 2 или 3.

## Review, history and requests

review = Преглед измена
review-button = Прегледај измене
review-advice = Пре чувања видећете шта се мења.
review-nothing = Подешавања су већ таква; ништа не треба чувати.
review-needs-admin = Ову измену мора да одобри администратор система.
review-note = Разлог (необавезно)
review-back = Назад на уређивање
changes-count =
    { $count ->
        [one] { $count } измена
        [few] { $count } измене
       *[other] { $count } измена
    }
column-setting = Подешавање
column-before = Пре
column-after = После
column-examples = Примери
moves = Шта ће читаоци видети
moves-none = Ниједном примерку се не мења статус.
moves-taken = од тога сада код читалаца или резервисано: { $count }
move-reservable = од сада може да се резервише
move-not-reservable = више не може да се резервише
conflict = Подешавања су у међувремену измењена.
conflict-by = Последња измена: { $who }, { $time }.
conflict-advice = Ништа није изгубљено: преглед у наставку већ узима у обзир следеће измене. Проверите га и потврдите.
conflict-overwrites = Чувањем ћете заменити:
revert = Поништи
revert-note = Поништавање измене од { $time }
requests-none = Још нема захтева.
requests-waiting =
    { $count ->
        [one] На одговор чека { $count } захтев.
        [few] На одговор чекају { $count } захтева.
       *[other] На одговор чека { $count } захтева.
    }
request-number = Захтев бр. { $number }
request-send = Пошаљи захтев
request-approve = Одобри и сачувај
request-decline = Одбиј
request-withdraw = Повуци захтев
request-answer = Образложење (необавезно)
request-open = чека одговор
request-approved = одобрен
request-declined = одбијен
request-withdrawn = повучен
column-request = Захтев
column-sent = Послато
column-state = Стање

## The audit log

audit-none = Нема уноса.
audit-signed-in = пријава
audit-signed-out = одјава
audit-user-added = нови корисник
audit-user-changed = измена права
audit-password-changed = промена лозинке
audit-token-added = нови токен
audit-access-revoked = опозив пријаве или токена
audit-library-added = нова библиотека
audit-settings-changed = измена подешавања
audit-request-sent = послат захтев
audit-request-approved = одобрен захтев
audit-request-declined = одбијен захтев
audit-request-withdrawn = повучен захтев
audit-labels-changed = измена ознака p и q
audit-records-imported = увоз (број записа)
audit-loans-imported = увоз позајмица (број измена)
audit-members-imported = увоз чланова (број измена)
audit-member-password = нова лозинка члана
audit-member-exported = извоз података о члану
audit-member-erased = брисање члана
audit-members-exported = извоз чланова (број)
audit-members-changed = измена више чланова одједном
audit-groups-renamed = прелазак разреда
audit-queue-reordered = промењен редослед резервација
audit-debt-waived = отпис дуга
look = Изглед
look-advice = Боја и логотип приказују се на свим страницама ове библиотеке. Светла боја се затамњује да би текст остао читљив. Назив библиотеке подешава се под Опште.
look-colour = Боја
look-reset = Поново користи уобичајену боју
look-logo = Логотип (PNG, JPEG или WebP, до 1 MiB)
look-remove = Уклони логотип
look-bad-colour = Упишите боју, на пример #0f4c4a.
look-bad-logo = Та датотека није слика PNG, JPEG ни WebP.
audit-look-changed = изглед промењен
setup = Добро дошли у Полицу
setup-advice = До каталога воде три корака: ваш налог, ваша библиотека и њени записи. Прво изаберите име и лозинку администратора.
setup-button = Направи налог
setup-closed = Ова адреса ради само до првог налога и само са кључем који је сервер исписао при последњем покретању.
first-step = Следећи корак:
first-step-library = додајте своју библиотеку
first-step-import = увезите датотеку коју извози ваш досадашњи систем
