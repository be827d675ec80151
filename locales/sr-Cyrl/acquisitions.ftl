## Lists and their columns

acquisitions = Набавка
proposals = Предлози
orders = Наруџбине
items = Ставке
subscriptions = Претплате
invoices = Рачуни
funds = Фондови
suppliers = Добављачи
reports = Извештаји
acquisition-settings = Бројачи и шаблони
order = Наруџбина
item = Ставка
subscription = Претплата
invoice = Рачун
fund = Фонд
supplier = Добављач
total = Укупно
reason = Разлог
nothing-found = Овде још нема ничега или ништа не одговара избору.
for-serials = За серијске публикације
thousands-mark = {"."}
stage-proposed = предложено
stage-approved = одобрено
stage-wanted = дезидерат
stage-rejected = одбијено
stage-prepared = припремљена наруџбина
stage-ordered = наручено
stage-unordered = није наручено
stage-received = примљено
stage-closed = закључено
stage-cancelled = отказано
stage-draft = евидентирано
stage-issued = испостављено
stage-completed = завршено
stage-open = отворен
stage-disputed = рекламиран
stage-checked = закључен
stage-sent = у рачуноводству
stage-paid = плаћен
done-document = Документ је спреман за штампу или слање.
done-mailed = Порука је на путу.
done-removed = Обрисано.
missing-thing = Библиотека нема тај упис. Можда је обрисан.
nothing-chosen = Означите бар један ред.
name-taken = Назив „{ $name }“ је већ у употреби.
flaw-year = Упишите годину између 1900. и 2999.
flaw-percent = Упишите проценат од 0 до 100, на пример 9,5.
flaw-currency = Валуту упишите са три слова, на пример USD.
flaw-rate = Упишите курс са највише шест децимала.
amount-ambiguous = „{ $typed }“ може да се прочита на два начина. За цео износ упишите { $whole }, иначе наведите две децимале.
amount-needed = Упишите износ који није нула.
reason-needed = Наведите разлог.
do-save = Сачувај

## Proposals

proposals-open = Чекају наруџбину
proposals-none = Ниједан предлог не чека.
proposers = Предлагачи
proposer = Предлагач
proposer-named = Име или број чланске карте
proposal-reason = Образложење
proposal-wants-notice = Пошаљи имејл када грађа стигне
proposal-notice = Обавештење
notified-on = Обавештење послато
decision = Одлука
do-approve = Одобри
do-want = Означи као дезидерат
do-reject = Одбиј
do-place = Додај на наруџбину
do-add-proposer = Додај предлагача
do-notified = Забележи да је послато
target-own-supplier = добављача ставке
my-proposals = Моји предлози
my-proposals-none = Још ништа нисте предложили. Овде ћете видети шта се дешава са вашим предлозима.
propose = Предложи куповину
propose-button = Пошаљи предлог
done-proposed = Хвала. Библиотека је примила ваш предлог.
proposal-twice = Иста особа је већ предложила „{ $title }“.
proposals-full = Сачекајте да библиотека одлучи о вашим предлозима. Највећи број на чекању: { $limit }.
proposal-subject = Ваш предлог за набавку
proposal-letter = Обавештавамо вас о грађи коју сте предложили:
proposal-news-proposed = Библиотека још није одлучила.
proposal-news-approved = Библиотека је одобрила предлог.
proposal-news-prepared = Библиотека припрема наруџбину.
proposal-news-wanted = Библиотека жели ову грађу, али још не може да је набави.
proposal-news-rejected = Библиотека неће набавити ову грађу.
proposal-news-ordered = Грађа је наручена.
proposal-news-received = Грађа је стигла. У каталогу видите када можете да је позајмите.
proposal-news-closed = Наруџбина је закључена.
proposal-news-cancelled = Наруџбина је отказана.

## Items

item-new = Нова ставка
item-order = Наручи
item-find = Потражите запис: наслов, аутор, ISBN или ISSN
item-find-advice = Књигу без записа можете да опишете испод и повежете касније. Примерци се у каталогу појављују када буде повезана.
item-record = ID записа
item-unlinked = још није повезан
item-number = ISBN или ISSN
item-kind-of = Врста
kind-book = монографска публикација
kind-multi-part = публикација у више делова
kind-series = едиција
kind-in-series = књига из едиције
kind-serial = серијска публикација
item-count = Примерци
item-amount = Цена примерка
item-discount = Попуст
item-vat = ПДВ
price-discount = Попуст, %
price-vat = ПДВ, %
price-less = { $rate }% попуста
price-plus = + { $rate }% ПДВ
exchange-currency = Страна валута
exchange-rate = Курс
exchange-rate-advice = Цена једне јединице у вашој валути
item-vendor-code = Ознака добављача
item-priority = Приоритет
item-parent = Зависи од ставке
item-parent-advice = За књигу из едиције то је едиција
item-priced-with = Цена је у ставци
item-previous = Претходне ставке
item-previous-advice = Њихови бројеви, на пример 12, 31
item-no-copies = Без поља 996/997, на пример за онлајн публикацију
item-unlisted = Не исписуј је на наруџбини
item-cancelled-on = Датум отказивања
item-holdings = Стање фонда
item-relatives = Повезане ставке
item-tie = Веза
item-earlier = Претходна
item-later = Наредна
item-dependent = Зависи од ове
item-covered = Обухваћена овом ценом
item-related = На другом медију
item-move = Пренеси на другу наруџбину
item-move-advice = Ако је већ наручена, непримљени примерци се отказују и поново наручују.
payment = Плаћање
payment-none = није плаћено
payment-partial = делимично плаћено
pieces = Наручени примерци
pieces-more = Још редова
piece-further = Суфинансирање, намена, прималац
piece-purpose = Намена набавке
piece-recipient = Прималац поклона или размене
share-fund = Додатни фонд
share = Његов удео, %
share-advice = Остатак плаћа први фонд
item-template = Шаблон ставке
item-template-use = Употреби шаблон
item-template-name = Сачувај као шаблон под називом
item-templates = Шаблони ставки
item-templates-none = Шаблон се чува у обрасцу ставке, испод наручених примерака.
do-delete-template = Обриши шаблоне
received = Примљено
delivery-note = Отпремница
receipt-part = Део
receipt-book = ID записа књиге
claim-text = Текст за добављача
do-receive = Прими означене
do-undo-receipt = Поништи последњи пријем
do-to-invoice = Додај на рачун
do-claim = Рекламирај
do-claim-advice = У допису се наводе грађа која недостаје, рачун, цена и раније рекламације.
do-split = Удвостручи поље 996/997
do-split-advice = За комплет чији се делови инвентаришу одвојено: сваки наручени примерак добија још једно поље.
do-close-item = Закључи ставку
do-close-item-advice = Ништа се више не очекује. Новац за непримљену грађу се ослобађа.
do-reopen-item = Поново отвори ставку
do-cancel-item = Откажи наслов
do-cancel-item-advice = Отказивање не може да се поништи. Претплата отказана са каснијим датумом траје до тог дана.
do-delete-item = Обриши ставку
item-stage =
    { $stage ->
        [proposed] Ставка „{ $title }“ још није наручена.
        [approved] Ставка „{ $title }“ још није наручена.
        [wanted] Ставка „{ $title }“ још није наручена.
        [prepared] Наруџбина за „{ $title }“ још није испостављена.
        [rejected] Ставка „{ $title }“ је одбијена.
        [ordered] Ставка „{ $title }“ је наручена, па то сада није могуће.
        [received] Ставка „{ $title }“ је већ примљена.
        [closed] Ставка „{ $title }“ је закључена.
       *[other] Ставка „{ $title }“ је отказана.
    }
item-unfunded = Изаберите фонд који плаћа „{ $title }“.
item-kind = Врста не одговара запису: серијској публикацији треба серијски запис, а књизи монографски.
item-link = Повезану ставку наведите бројем друге ставке ове библиотеке.
item-series = Књига из едиције мора да зависи од ставке те едиције.
item-fixed = Нарученој ставци не могу да се промене врста, запис ни број примерака. Закључите је, откажите или додајте нову.
item-named = Са овом ставком повезана је ставка { $other }.
item-no-supplier = Ставка „{ $title }“ нема добављача. Изаберите наруџбину или добављача.
pieces-count = Број примерака ставке мора да буде од 1 до { $limit }.
price-elsewhere = Цена је обухваћена другом ставком, па овде мора да буде нула.
share-unclear = Додатном фонду треба удео, а удели морају нешто да оставе првом фонду.
shares-total = Збир удела је { $total }%, а не 100%. Изаберите и први фонд.
receive-serial = Свеске серијске публикације примају се у контроли приспећа.
receive-part = Упишите који је део стигао.
receive-book = Упишите ID записа књиге која је стигла.
receive-twice = Тај примерак ставке „{ $title }“ је већ примљен.
copy-acquired = Примерак { $copy } припада наруџбини. Податке о набавци промените или га откажите у Набавци.
payment-full = плаћено
payment-ahead = Датум плаћања је више од месец дана у будућности.
item-invoiced = Непримљени примерци ставке „{ $title }“ су на рачуну { $number }. Прво их уклоните са њега.
copy-awaits-order = Примерак { $copy } припада отвореној наруџбини. Прво закључите ставку.

## Subscriptions

subscriptions-none = За ову годину нема претплата. Започиње се новом ставком и записом серијске публикације.
subscription-year = Година наруџбине
subscription-period = Период
subscription-begins = Наручено од
subscription-ends = Наручено до
subscription-first = Прва свеска се очекује
subscription-cancel-by = Рок за отказивање
subscription-medium = Медиј
subscription-media = штампа, онлајн, штампа и онлајн, CD-ROM, микрооблик
subscription-impact = Фактор утицаја
subscription-related = На другим медијима
subscription-related-advice = Бројеви ISSN или ID записа
subscription-backwards = Претплата не може да се заврши пре почетка.
subscription-long = Претплата траје до { $year }. године, дуже од две године. Исправите датуме или означите да тако треба.
subscription-long-meant = Заиста траје толико дуго
subscription-too-long = Претплата траје до { $year }. године, а најдужи период је { $limit } година. Исправите њене датуме.
subscription-volumes = „{ $title }“ би добио превише годишта. Ограничење је { $each } по примерку и { $all } по ставци. Скратите период или поделите примерке на више ставки.
do-renew = Обнови за наредну годину
done-subscription-renewed = Обнова је на евидентираној наруџбини. Прегледајте је и испоставите.
renew-serials = Обновити се може само претплата.
renewed-already = Претплата „{ $title }“ је већ обновљена.
serial-needs-record = За наручивање серијске публикације потребан је запис: „{ $title }“.

## Orders and documents

issued-on = Испостављено
order-note = Напомена на наруџбини
order-overdraw = И ако је фонд прекорачен
order-empty = Наруџбина још нема ставки.
order-too-large = Наруџбина је превелика да би се издала одједном (највише ставки: { $items }; највише примерака: { $copies }). Преместите део ставки на другу наруџбину.
split = Расподела по фондовима
do-add-order = Нова наруџбина
do-take-off = Уклони са наруџбине
do-issue = Испостави наруџбину
do-issue-advice = Средства се резервишу, а примерци се у каталогу приказују као наручени.
do-withdraw = Поништи испостављање
do-cancel-order = Откажи наруџбину
do-cancel-order-advice = Отказује се све што још није стигло. Отказивање не може да се поништи.
do-delete-order = Обриши наруџбину
do-delete-order-advice = Ставке се враћају међу предлоге.
order-stage =
    { $stage ->
        [draft] Наруџбина { $number } још није испостављена.
        [issued] Наруџбина { $number } је већ испостављена.
        [completed] На наруџбини { $number } више нема отворених ставки.
       *[other] Наруџбина { $number } је отказана.
    }
order-kind = Књиге и серијске публикације наручују се одвојено; наруџбина { $number } је друге врсте.
order-number-taken = Наруџбина { $number } већ постоји. Померите бројач унапред.
order-under-way = На наруџбини { $number } је већ нешто примљено, плаћено или отказано. Прво поништите то или откажите наруџбину.
documents = Документи
document = Документ
document-back = Назад
mailed-on = Послато имејлом
do-mail = Пошаљи имејлом
mail-none = Ова инсталација нема сервер за пошту. Одштампајте документ.
mail-no-address = Добављач { $name } нема имејл адресу.
mail-twice = Документ је данас већ послат.
undelivered = Непослата пошта
do-forget-mail = Одустани од ове поште
document-order = Наруџбина { $number }
document-order-opening = Наручујемо следећу грађу:
document-cancellation = Отказивање { $number }
document-cancellation-opening = Отказујемо наруџбину следеће грађе:
document-claim = Рекламација { $number }
document-claim-opening = Следећу грађу нисмо примили. Молимо да је пошаљете или нам јавите када ће стићи.
document-complaint = Рекламација рачуна { $number }
document-complaint-opening = Молимо да исправите овај рачун:
document-rejection = Одбијање рачуна { $number }
document-rejection-opening = Одбијамо овај рачун:
document-counters = Бројачи докумената
do-set-counters = Подеси бројаче
do-set-counters-advice = Упишите последњи употребљени број са префиксом.
counter-of-order = Наруџбине
counter-of-cancellation = Отказивања
counter-of-claim = Рекламације
counter-of-invoice = Рачуни
counter-of-serial-order = Наруџбине серијских публикација
counter-of-serial-cancellation = Отказивања серијских публикација
counter-of-serial-claim = Рекламације серијских публикација
counter-of-serial-invoice = Рачуни за серијске публикације

## Suppliers and advances

suppliers-none = Добављача још нема. За наруџбину је потребан бар један.
sells-books = Испоручује монографске публикације
sells-serials = Испоручује серијске публикације
do-add-supplier = Додај добављача
supplier-needed = Изаберите добављача. Ако га још нема, додајте га међу добављаче.
supplier-role = Добављач { $name } није означен за ову врсту публикација.
advances = Аванси
advance-number = Предрачун
advance-balance = Неискоришћени аванс
advance-left = Неискоришћено: { $available }
from-advance = Из аванса
do-pay-advance = Упиши плаћање предрачуна
do-pay-advance-advice = Средства остају резервисана у фондовима до плаћања рачуна.
do-undo-advance = Поништи плаћање
advance-short = За то је на располагању само { $available } аванса.

## Invoices

invoice-number = Број рачуна
invoice-date = Датум рачуна
invoice-own-number = Наш број
invoice-head = Број, датум, валута
invoice-deductible = Одбитни удео ПДВ-а, %
invoice-cost = Терети фондове
invoice-main = Трошкови уз рачун
invoice-empty = Рачун још нема ставки.
billable = Наручено и још нефактурисано
line-partial = Следе још рачуни
indirect-costs = Посредни трошкови
cost-text = Опис трошка
sent-on = Послато у рачуноводство
paid-on = Датум плаћања
do-add-invoice = Нов рачун
done-invoice-opened = Испод проверите цену ставке и додајте је.
do-bill = Додај означене на рачун
do-remove-lines = Уклони означене
do-add-cost = Додај посредни трошак
do-add-cost-advice = Поштарина, банкарски трошкови и слично, што није део цене примерка.
do-add-cost-invoice = Додај рачун за посредне трошкове
do-close-invoice = Закључи рачун
do-close-invoice-advice = Рачун сте прегледали. Број и цене преносе се у примерке.
do-reopen-invoice = Поново отвори рачун
do-send = Упиши слање у рачуноводство
do-unsend = Обриши слање у рачуноводство
do-pay = Упиши плаћање
do-unpay = Обриши плаћање
do-complain = Рекламирај рачун
do-refuse = Одбиј рачун
do-delete-invoice = Обриши рачун
invoice-stage =
    { $stage ->
        [open] Рачун { $number } прво треба закључити.
        [disputed] Рачун { $number } је рекламиран. Прво га треба закључити.
        [checked] Рачун { $number } је закључен, али није послат ни плаћен.
        [sent] Рачун { $number } је послат у рачуноводство и није плаћен.
       *[other] Рачун { $number } је већ плаћен.
    }
invoice-twice = Документ { $number } овог добављача је већ уписан.
invoice-other-item = Ставка „{ $title }“ је наручена код другог добављача или је друге врсте.
invoice-count = Проверите број примерака ставке „{ $title }“. Још нефактурисаних: { $count }.
line-twice = „{ $title }“ је већ на овом рачуну.

## Funds

funds-none = За ову годину још нема фондова. Додаје их администратор библиотеке.
fund-funder = Финансијер
fund-overdrawn = прекорачено
granted = Уплаћено
reserved = Резервисано
spent = Потрошено
free = Слободно
entries = Књижења
entry = Књижење
entries-none = Књижења још нема.
entry-grant = уплата
entry-transfer = пренос
entry-adjustment = усклађивање
entry-item = наруџбина
entry-invoice = рачун
transfer-from = Из фонда
adjust-granted = Промена уплаћеног
adjust-spent = Промена потрошеног
do-add-fund = Додај фонд
do-grant = Упиши уплату
do-transfer = Пренеси из другог фонда
do-adjust = Усклади износе
do-adjust-advice = Минус умањује износ. Књижно одобрење добављача умањује потрошено.
do-delete-fund = Обриши фонд
do-close-year = Закључи годину
do-close-year-advice = Фондови и рачуни те године убудуће ће моћи само да се читају. Отворене наруџбине прелазе у истоимене фондове наредне године.
year-carries-free = Пренеси и слободна средства
year-is-closed = { $year }, закључено
year-closed = Година { $year }. је закључена и може само да се чита.
year-not-over = Година { $year }. још није истекла.
year-unpaid = Рачун { $number } из те године није плаћен. Прво га платите или обришите.
fund-changed = У фонду је у међувремену ново књижење. Прегледајте га и по потреби пошаљите поново.
fund-short = У фонду { $fund } слободно је само { $free }.
fund-in-use = Фонд { $fund } има књижења или је наведен у ставци, рачуну или шаблону.

## Reports

report = Извештај
spending = Потрошња
accessions = Принова
report-by = По
report-first = Од
report-last = До
report-share = Удео
report-empty = У овом периоду нема података.
without-order = Без наруџбине
not-stated = Није наведено

## The audit log

audit-proposed = предлог набавке
audit-proposal-decided = одлука о предлогу
audit-proposer-notified = предлагач обавештен
audit-supplier-saved = добављач сачуван
audit-template-saved = шаблон ставке промењен
audit-item-saved = ставка промењена
audit-item-received = пријем
audit-item-claimed = ставка рекламирана
audit-item-ended = ставка закључена, отворена или отказана
audit-item-renewed = претплата обновљена
audit-order-saved = наруџбина промењена
audit-order-issued = наруџбина испостављена
audit-document-mailed = документ послат
audit-invoice-saved = рачун промењен
audit-advance-paid = плаћање предрачуна
audit-fund-saved = фонд промењен
audit-money-moved = књижење у фонду
audit-year-closed = година закључена
