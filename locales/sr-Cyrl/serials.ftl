## Check-in

serials = Серијске
check-in = Контрола приспећа
check-in-departments = Само ова одељења
check-in-find = Бар-код, ISSN или наслов
check-in-next = Следећи наслов
check-in-none-found = Библиотека нема такву серијску публикацију. Додајте је у Фонду.
check-in-no-volumes = Овде још нема ниједног годишта. Отвара се обрасцем излажења, који припрема очекиване свеске.
check-in-nothing-due = У овом годишту се не очекује ниједна свеска. Изаберите је са списка, упишите је ручно или отворите следеће годиште.
check-in-more = Напомена, број за позајмицу, хронологија
check-in-chronology = Хронологија
check-in-unexpected = Прилог или друга свеска
check-in-no-volume = Означите бар једно одељење.
note-is-public = Напомену виде читаоци
act-receive = Прими
act-add = Упиши као примљено
act-claim = Рекламирај
act-withdraw = Обриши рекламацију
act-missing = Нисмо примили
act-unpublished = Није изашла
act-expect = Поново очекуј
act-note = Сачувај напомену
issue-expected = очекује се
issue-late = касни
issue-claimed = рекламирана
issue-held = примљена
issue-partly = делом примљена
issue-missing = није примљена
issue-unpublished = није изашла
issue-written-off = излучена
issue-combined = у спојеној свесци
expected-on = очекује се { $date }
received-on = примљена { $date }
claimed-on = рекламирана { $date }
done-received = Свеска је примљена.
done-claimed = Рекламација је забележена.
issues-count =
    { $count ->
        [one] { $count } свеска
        [few] { $count } свеске
       *[other] { $count } свезака
    }
issues-held = примљених: { $count }
missing-issue = Годиште нема ту свеску.
issues-none-chosen = Није изабрана ниједна свеска.
issue-label = Упишите једну свеску, нпр. 7, 7/8 или pril1, без знакова - , ; + _ #. Дужина је ограничена на { $limit }.
issue-note-form = Напомена не сме имати знакове < > \, а дужина је ограничена на { $limit }.
issue-is-held = Свеска { $issue } је у годишту { $copy } већ примљена.
issue-is-bound = Свеска { $issue } је повезана са другима.
issue-not-claimable = Свеска { $issue } се не очекује, па се не може рекламирати.
issue-not-claimed = Свеска { $issue } није рекламирана.
loan-number-one-volume = Број за позајмицу важи за једну јединицу, па означите једно по једно одељење.
volume-closed = Годиште { $volume } је закључено или повезано, па се његове свеске не могу мењати.
volume-unreadable = Свеске годишта { $copy } записане су тако да се могу уређивати само ручно.
volume-full = Годиште има највећи број свезака: { $limit }.

## Patterns

pattern = Образац излажења
pattern-timing = Када излази
pattern-starts = Датум прве свеске
pattern-chronology = Свеска је датирана
chronology-month = годином и месецом
chronology-day = годином, месецом и даном
chronology-season = годином и годишњим добом
chronology-year = годином
chronology-none = ничим
pattern-change = Ново годиште почиње
pattern-change-advice = Месец, нпр. 1 или 1,7, или дан, нпр. 15.9. Ако је празно, одлучује број свезака.
pattern-numbering = Нумерација
pattern-numbering-advice = Ознаке оставите празне ако су свеске означене само датумом.
pattern-caption = Ознака { $level }. нивоа
pattern-first = Први број
pattern-units = Колико их је у вишем нивоу
pattern-continuity = Бројање
continuity-r = почиње изнова
continuity-c = тече даље
captions = Год., бр., св., Књ., део, Vol., no., прил.
caption-j = Год.
caption-m = бр.
pattern-exceptions = Изузеци
pattern-effect = Свеске су
effect-c = спојене
effect-o = изостављене
effect-p = издате, а друге нису
pattern-basis = По
basis-both = месецу и броју
basis-m = месецу
basis-d = дану
basis-w = седмици
basis-s = годишњем добу
basis-e1 = броју 1. нивоа
basis-e2 = броју 2. нивоа
basis-e3 = броју 3. нивоа
basis-y = години
pattern-codes = Које
pattern-codes-advice = Месеци и бројеви: 7/8, 11/12. Дани: 1, 15 или 25.12. Годишња доба: од 21 (пролеће) до 24. Седмице: 02we је друга среда, 1299 последња седмица децембра. Преглед додаје редове.
pattern-weekdays = Излази само данима
pattern-grace = Касни после оволико дана
pattern-grace-advice = Ако је празно, одлучује учесталост.
pattern-taking = Преузимање другог обрасца
pattern-model = Образац наслова
pattern-pasted = Или поље 853 (MARC 21)
pattern-take = Преузми
pattern-targets = Сачувај за
pattern-new-volume = ново годиште: { $department }
pattern-next = Следи: { $issue }
done-pattern = Образац је сачуван и свеске су припремљене.
frequency-d = дневно
frequency-i = трипут недељно
frequency-c = двапут недељно
frequency-w = недељно
frequency-j = трипут месечно
frequency-e = двонедељно
frequency-s = двапут месечно
frequency-m = месечно
frequency-b = двомесечно
frequency-q = тромесечно
frequency-t = трипут годишње
frequency-f = полугодишње
frequency-a = годишње
frequency-g = сваке две године
frequency-h = сваке три године
frequency-x = нередовно
season-21 = пролеће
season-22 = лето
season-23 = јесен
season-24 = зима
pattern-too-long = Мора бити један ред дужине до { $limit }.
pattern-no-subfields = Нема потпоља. Свако почиње знаком за долар и својим кодом.
pattern-bad-value = Потпоље { $code } не може бити „{ $value }“.
pattern-no-captions = Образац мора имати бар један ниво нумерације или хронологије.
pattern-day-alone = Уз дан мора стајати и месец.
pattern-no-frequency = Без редовне учесталости свеске могу бити само нумерисане и датиране годином.
pattern-signs = Знак за долар и усправна црта овде нису дозвољени.
pattern-first-number = Упишите број прве свеске на сваком нивоу.
pattern-labels = Две свеске истог годишта биле би обе „{ $label }“.
pattern-no-volume = Означите годиште или одељење за ове свеске.
pattern-other-year = Годиште { $volume } има свеске из друге године него образац ({ $year }).
issue-level-unknown = Образац нема потпоље { $code }.
issue-level-missing = Недостаје потпоље { $code }, { $caption }.
issue-no-date = Овој свесци не одговара ниједан дан у календару.

## Volumes

volume-work = Повез, закључење, отпис
volume-pattern = Образац овог годишта
volume-is-closed = закључено
volume-exists = Годиште { $volume } већ постоји.
volume-ending = Закључење годишта
volume-ending-advice = Закључено годиште не прима свеске и не рекламира се. Када претплата престане, закључите га без следећег.
act-close-and-open = Закључи и припреми следеће
act-open-next = Само припреми следеће
act-close = Само закључи
act-reopen = Поново отвори
done-volume-opened = Следеће годиште је припремљено.
bind = Повез
bind-first = Од свеске
bind-last = До свеске
bind-number-advice = Свеске губе своје. Упишите један од њих, нови или ниједан.
bind-outstanding = Још се очекује: { $issues }
bind-button = Повежи
bind-nothing = Изаберите прву и каснију свеску које још нису повезане заједно.
write-offs = Отпис
write-off-until = Свеске закључно са
write-off-issues = Отпиши свеске
write-off-volume = Отпиши цело годиште
write-off-all = Тако не би остала ниједна свеска. Отпишите цело годиште.
write-off-volumes = Годишта са истеклим роком чувања
write-off-volumes-advice = Рок чувања сваког наслова подешава се у његовим збирним подацима (998).
write-off-volumes-button = Отпиши годишта
write-off-old = Старе свеске
write-off-old-advice = За одељење које чува само последње свеске. Најновија у сваком годишту остаје.
write-off-before = Свеске од пре
retention-years =
    { $count ->
        [one] чува се { $count } годину
        [few] чува се { $count } године
       *[other] чува се { $count } година
    }
issues-up-to = до свеске { $issue }
issues-written-off-note = до бр. { $issue } излучено
done-written-off = Отпис је забележен.

## Claims

late-issues = Кашњења
late-none = Ниједна свеска не касни.
late-expected = Очекивана
late-claim = Рекламирај означене
claims = Рекламације
claims-none = Не недостаје ниједна рекламирана свеска.
claim-subject = Рекламација непримљених свезака
claim-opening = Нисмо примили следеће свеске.
claim-issues = Недостаје
claim-earlier = Раније рекламације
claim-closing = Молимо да нам их пошаљете или јавите ако нису изашле.

## The audit log

audit-pattern-saved = измена обрасца излажења
audit-issue-received = пријем свеске
audit-issue-claimed = рекламација свеске
audit-claim-withdrawn = брисање рекламације
audit-issue-unpublished = свеска није изашла
audit-issue-missing = свеска није примљена
audit-issue-expected = свеска се поново очекује
audit-issue-noted = напомена уз свеску
audit-issues-bound = повезивање свезака
audit-issues-written-off = отпис свезака
audit-volume-opened = отворено годиште
audit-volume-closed = закључено годиште
issue-note-early = Напомена за читаоце може да се упише тек када је свеска примљена.
issue-is-written-off = Свеска { $issue } је отписана.
issue-is-combined = Свеска { $issue } је већ примљена у спојеној свесци.
