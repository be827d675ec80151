## Check-in

serials = Serijske
check-in = Kontrola prispeća
check-in-departments = Samo ova odeljenja
check-in-find = Bar-kod, ISSN ili naslov
check-in-next = Sledeći naslov
check-in-none-found = Biblioteka nema takvu serijsku publikaciju. Dodajte je u Fondu.
check-in-no-volumes = Ovde još nema nijednog godišta. Otvara se obrascem izlaženja, koji priprema očekivane sveske.
check-in-nothing-due = U ovom godištu se ne očekuje nijedna sveska. Izaberite je sa spiska, upišite je ručno ili otvorite sledeće godište.
check-in-more = Napomena, broj za pozajmicu, hronologija
check-in-chronology = Hronologija
check-in-unexpected = Prilog ili druga sveska
check-in-no-volume = Označite bar jedno odeljenje.
note-is-public = Napomenu vide čitaoci
act-receive = Primi
act-add = Upiši kao primljeno
act-claim = Reklamiraj
act-withdraw = Obriši reklamaciju
act-missing = Nismo primili
act-unpublished = Nije izašla
act-expect = Ponovo očekuj
act-note = Sačuvaj napomenu
issue-expected = očekuje se
issue-late = kasni
issue-claimed = reklamirana
issue-held = primljena
issue-partly = delom primljena
issue-missing = nije primljena
issue-unpublished = nije izašla
issue-written-off = izlučena
issue-combined = u spojenoj svesci
expected-on = očekuje se { $date }
received-on = primljena { $date }
claimed-on = reklamirana { $date }
done-received = Sveska je primljena.
done-claimed = Reklamacija je zabeležena.
issues-count =
    { $count ->
        [one] { $count } sveska
        [few] { $count } sveske
       *[other] { $count } svezaka
    }
issues-held = primljenih: { $count }
missing-issue = Godište nema tu svesku.
issues-none-chosen = Nije izabrana nijedna sveska.
issue-label = Upišite jednu svesku, npr. 7, 7/8 ili pril1, bez znakova - , ; + _ #. Dužina je ograničena na { $limit }.
issue-note-form = Napomena ne sme imati znakove < > \, a dužina je ograničena na { $limit }.
issue-is-held = Sveska { $issue } je u godištu { $copy } već primljena.
issue-is-bound = Sveska { $issue } je povezana sa drugima.
issue-not-claimable = Sveska { $issue } se ne očekuje, pa se ne može reklamirati.
issue-not-claimed = Sveska { $issue } nije reklamirana.
loan-number-one-volume = Broj za pozajmicu važi za jednu jedinicu, pa označite jedno po jedno odeljenje.
volume-closed = Godište { $volume } je zaključeno ili povezano, pa se njegove sveske ne mogu menjati.
volume-unreadable = Sveske godišta { $copy } zapisane su tako da se mogu uređivati samo ručno.
volume-full = Godište ima najveći broj svezaka: { $limit }.

## Patterns

pattern = Obrazac izlaženja
pattern-timing = Kada izlazi
pattern-starts = Datum prve sveske
pattern-chronology = Sveska je datirana
chronology-month = godinom i mesecom
chronology-day = godinom, mesecom i danom
chronology-season = godinom i godišnjim dobom
chronology-year = godinom
chronology-none = ničim
pattern-change = Novo godište počinje
pattern-change-advice = Mesec, npr. 1 ili 1,7, ili dan, npr. 15.9. Ako je prazno, odlučuje broj svezaka.
pattern-numbering = Numeracija
pattern-numbering-advice = Oznake ostavite prazne ako su sveske označene samo datumom.
pattern-caption = Oznaka { $level }. nivoa
pattern-first = Prvi broj
pattern-units = Koliko ih je u višem nivou
pattern-continuity = Brojanje
continuity-r = počinje iznova
continuity-c = teče dalje
captions = God., br., sv., Knj., deo, Vol., no., pril.
caption-j = God.
caption-m = br.
pattern-exceptions = Izuzeci
pattern-effect = Sveske su
effect-c = spojene
effect-o = izostavljene
effect-p = izdate, a druge nisu
pattern-basis = Po
basis-both = mesecu i broju
basis-m = mesecu
basis-d = danu
basis-w = sedmici
basis-s = godišnjem dobu
basis-e1 = broju 1. nivoa
basis-e2 = broju 2. nivoa
basis-e3 = broju 3. nivoa
basis-y = godini
pattern-codes = Koje
pattern-codes-advice = Meseci i brojevi: 7/8, 11/12. Dani: 1, 15 ili 25.12. Godišnja doba: od 21 (proleće) do 24. Sedmice: 02we je druga sreda, 1299 poslednja sedmica decembra. Pregled dodaje redove.
pattern-weekdays = Izlazi samo danima
pattern-grace = Kasni posle ovoliko dana
pattern-grace-advice = Ako je prazno, odlučuje učestalost.
pattern-taking = Preuzimanje drugog obrasca
pattern-model = Obrazac naslova
pattern-pasted = Ili polje 853 (MARC 21)
pattern-take = Preuzmi
pattern-targets = Sačuvaj za
pattern-new-volume = novo godište: { $department }
pattern-next = Sledi: { $issue }
done-pattern = Obrazac je sačuvan i sveske su pripremljene.
frequency-d = dnevno
frequency-i = triput nedeljno
frequency-c = dvaput nedeljno
frequency-w = nedeljno
frequency-j = triput mesečno
frequency-e = dvonedeljno
frequency-s = dvaput mesečno
frequency-m = mesečno
frequency-b = dvomesečno
frequency-q = tromesečno
frequency-t = triput godišnje
frequency-f = polugodišnje
frequency-a = godišnje
frequency-g = svake dve godine
frequency-h = svake tri godine
frequency-x = neredovno
season-21 = proleće
season-22 = leto
season-23 = jesen
season-24 = zima
pattern-too-long = Mora biti jedan red dužine do { $limit }.
pattern-no-subfields = Nema potpolja. Svako počinje znakom za dolar i svojim kodom.
pattern-bad-value = Potpolje { $code } ne može biti „{ $value }“.
pattern-no-captions = Obrazac mora imati bar jedan nivo numeracije ili hronologije.
pattern-day-alone = Uz dan mora stajati i mesec.
pattern-no-frequency = Bez redovne učestalosti sveske mogu biti samo numerisane i datirane godinom.
pattern-signs = Znak za dolar i uspravna crta ovde nisu dozvoljeni.
pattern-first-number = Upišite broj prve sveske na svakom nivou.
pattern-labels = Dve sveske istog godišta bile bi obe „{ $label }“.
pattern-no-volume = Označite godište ili odeljenje za ove sveske.
pattern-other-year = Godište { $volume } ima sveske iz druge godine nego obrazac ({ $year }).
issue-level-unknown = Obrazac nema potpolje { $code }.
issue-level-missing = Nedostaje potpolje { $code }, { $caption }.
issue-no-date = Ovoj svesci ne odgovara nijedan dan u kalendaru.

## Volumes

volume-work = Povez, zaključenje, otpis
volume-pattern = Obrazac ovog godišta
volume-is-closed = zaključeno
volume-exists = Godište { $volume } već postoji.
volume-ending = Zaključenje godišta
volume-ending-advice = Zaključeno godište ne prima sveske i ne reklamira se. Kada pretplata prestane, zaključite ga bez sledećeg.
act-close-and-open = Zaključi i pripremi sledeće
act-open-next = Samo pripremi sledeće
act-close = Samo zaključi
act-reopen = Ponovo otvori
done-volume-opened = Sledeće godište je pripremljeno.
bind = Povez
bind-first = Od sveske
bind-last = Do sveske
bind-number-advice = Sveske gube svoje. Upišite jedan od njih, novi ili nijedan.
bind-outstanding = Još se očekuje: { $issues }
bind-button = Poveži
bind-nothing = Izaberite prvu i kasniju svesku koje još nisu povezane zajedno.
write-offs = Otpis
write-off-until = Sveske zaključno sa
write-off-issues = Otpiši sveske
write-off-volume = Otpiši celo godište
write-off-all = Tako ne bi ostala nijedna sveska. Otpišite celo godište.
write-off-volumes = Godišta sa isteklim rokom čuvanja
write-off-volumes-advice = Rok čuvanja svakog naslova podešava se u njegovim zbirnim podacima (998).
write-off-volumes-button = Otpiši godišta
write-off-old = Stare sveske
write-off-old-advice = Za odeljenje koje čuva samo poslednje sveske. Najnovija u svakom godištu ostaje.
write-off-before = Sveske od pre
retention-years =
    { $count ->
        [one] čuva se { $count } godinu
        [few] čuva se { $count } godine
       *[other] čuva se { $count } godina
    }
issues-up-to = do sveske { $issue }
issues-written-off-note = do br. { $issue } izlučeno
done-written-off = Otpis je zabeležen.

## Claims

late-issues = Kašnjenja
late-none = Nijedna sveska ne kasni.
late-expected = Očekivana
late-claim = Reklamiraj označene
claims = Reklamacije
claims-none = Ne nedostaje nijedna reklamirana sveska.
claim-subject = Reklamacija neprimljenih svezaka
claim-opening = Nismo primili sledeće sveske.
claim-issues = Nedostaje
claim-earlier = Ranije reklamacije
claim-closing = Molimo da nam ih pošaljete ili javite ako nisu izašle.

## The audit log

audit-pattern-saved = izmena obrasca izlaženja
audit-issue-received = prijem sveske
audit-issue-claimed = reklamacija sveske
audit-claim-withdrawn = brisanje reklamacije
audit-issue-unpublished = sveska nije izašla
audit-issue-missing = sveska nije primljena
audit-issue-expected = sveska se ponovo očekuje
audit-issue-noted = napomena uz svesku
audit-issues-bound = povezivanje svezaka
audit-issues-written-off = otpis svezaka
audit-volume-opened = otvoreno godište
audit-volume-closed = zaključeno godište
issue-note-early = Napomena za čitaoce može da se upiše tek kada je sveska primljena.
issue-is-written-off = Sveska { $issue } je otpisana.
issue-is-combined = Sveska { $issue } je već primljena u spojenoj svesci.
