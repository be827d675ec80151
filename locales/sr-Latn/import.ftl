## The report of an import. The command line uses the English messages.

import-file = { $format }, { $charsets }
import-repaired = zapisi u kojima je ispravljeno dvostruko kodiranje UTF-8: { $count }
import-records = Zapisi – novih: { $created }, ažuriranih: { $updated }, neizmenjenih: { $unchanged }, odbijenih: { $rejected }
import-repeated = ponovljenih: { $count }
import-deleted = izbrisanih: { $count }
import-skipped = preskočenih: { $count }
import-copies = Primerci – dodatih: { $added }, izmenjenih: { $changed }, povučenih: { $withdrawn }
import-matched = Pridruženo zapisu druge biblioteke po broju ISBN: { $count }
import-authorities = Preskočeni normativni zapisi: { $count }
import-holdings = Preskočeni samostalni zapisi o fondu: { $count }
import-dry-run = Ovo je bio probni uvoz: ništa nije sačuvano.
import-cancelled = Uvoz je otkazan. Ovde prebrojani zapisi su sačuvani; ništa nije povučeno ni obrisano. Da ga završite, ponovo uvezite istu datoteku.
import-dry-run-cancelled = Otkazan je, pa ostatak datoteke nije proveren.
import-library-created = Biblioteka { $code } nije postojala, pa je dodata sa podrazumevanim podešavanjima
import-warning = upozorenje
import-rejected = odbijeno
import-at-byte = zapis { $record } na bajtu { $offset }
import-at-line = zapis { $record } u redu { $line }

## A file that cannot be read

read-failed = čitanje nije moguće nastaviti: { $cause }
read-empty-file = datoteka je prazna
read-zip = datoteka je zip arhiva ili radna sveska sa tabelama; prvo je raspakujte
read-unknown-format = datoteka nije ni ISO 2709, ni XML, ni u nekom od poznatih linijskih formata
read-no-records = u datoteci nema nijednog MARC zapisa

## A record that cannot be read

read-cut-off = datoteka je ovde prekinuta
read-no-fields = nema nijedno polje
read-no-tag = polje ne počinje oznakom: „{ $start }“
read-record-limit = prelazi ograničenje od { $limit } MiB
read-field-limit = polje { $tag } prelazi ograničenje od { $limit } MiB
read-field-count = ima previše polja; najveći broj polja: { $limit }
read-directory = njegovo zaglavlje ili direktorijum nije moguće pročitati
read-field-bounds = njegov direktorijum se ne podudara sa sadržajem polja { $tag }
read-length = u njegovom zaglavlju je navedena dužina { $declared } B, a stvarna je { $actual } B
read-directory-lengths = u njegovom direktorijumu su pogrešne dužine, pa su polja pročitana redom
read-xml = neispravan XML u redu { $line }: { $cause }
read-unclosed = nije zatvoren pre početka sledećeg zapisa u redu { $line }
read-not-utf8 = posle „{ $before }“ ima bajtove koji nisu UTF-8
read-unknown-bytes = polje { $tag } ima bajtove koje skup { $charset } ne definiše; prikazani su kao �
charset-unknown = nije u UTF-8 i nema smisla ni u jednom drugom poznatom skupu znakova; oštećen je ili treba navesti njegovo kodiranje (--encoding)
charset-doubt = njegov skup znakova nije moguće pouzdano odrediti: „{ $first }“ u { $one } ili „{ $second }“ u { $other }; navedite kodiranje (--encoding)

## A record that is not loaded

import-bad-id = 000$x mora biti broj od 1 do { $highest }, a ne „{ $value }“
import-no-description = nema opis, već samo kontrolna polja i polja fonda
import-long-number = broj „{ $number }“ je predugačak; ograničenje je { $limit }
import-number-twice = broj „{ $number }“ imaju dva njegova primerka
import-number-taken = broj „{ $number }“ već pripada primerku zapisa { $record }
import-copy-elsewhere = inventarni broj „{ $number }“ već pripada primerku zapisa { $record }; ako je primerak premešten, uvezite oba zapisa zajedno ili dozvolite premeštanje primeraka (--move-copies)
import-unrelated = njegov broj pripada zapisu „{ $stored }“, a „{ $incoming }“ je drugi naslov ili druga knjiga, pa ništa nije prepisano; ako je to ispravka, dozvolite prepisivanje (--overwrite)
import-anothers-number = njegov broj pripada zapisu druge biblioteke za drugu knjigu, koji ne možete da zamenite; zapisu „{ $incoming }“ dajte drugi broj ili nijedan
import-kind-needed = promenio bi vrstu publikacije, a sačuvani zapis ima primerke, godišta, polje 998 ili narudžbinu kojima je potrebna sadašnja vrsta
import-volume-unfit = godište { $copy } (997) stoji uz zapis koji nije serijska publikacija
import-copy-unfit = primerak { $copy } stoji uz članak ili izvedeno delo, koje nema primerke

## A record that is loaded with a warning

import-no-title = nema naslov
import-repeat-replaces = njegov broj se već pojavio u ovom uvozu, kao „{ $earlier }“; ovaj opis zamenjuje prethodni, a primerci oba zapisa se zadržavaju
import-description-kept = ovaj zapis ima i druga biblioteka, pa njegov opis ostaje neizmenjen
import-description-shared = njegov opis se razlikuje od onog koji dele druge biblioteke i zamenjuje ga
import-description-conflict = u opisu su { $parts } promenili i zaposleni i datoteka; ostaju vrednosti zaposlenih (--overwrite preuzima one iz datoteke)
import-description-overwritten = datoteka prepisuje opis koji su zaposleni ispravili; njihova verzija je sačuvana pod „Verzije“
import-private-dropped = njegova interna polja su izostavljena, jer zajednički zapis već sadrži interna polja druge biblioteke
import-copy-conflict = primerak { $copy }: { $parts } su promenili i zaposleni i datoteka; vrednosti zaposlenih, ispred strelice, ostaju osim ako izaberete prepisivanje (--overwrite)
import-copy-overwritten = primerak { $copy }: datoteka prepisuje ono što su uneli zaposleni: { $parts }
import-report-conflict = { $parts } su promenili i zaposleni i datoteka; ostaju vrednosti zaposlenih (--overwrite preuzima one iz datoteke)
import-report-overwritten = datoteka prepisuje ono što su uneli zaposleni: { $parts }
import-loan-conflict = primerak { $copy }: datoteka je promenila njegovu pozajmicu, ali je to učinio i pult, pa važi stanje sa pulta
import-copy-stays-deleted = primerak { $copy }: datoteka ga je promenila, a zaposleni su ga obrisali, pa ostaje obrisan (--overwrite ga vraća)
import-unreadable-mark = primerak { $copy }: potpolje { $code } nije moguće pročitati („{ $value }“), pa čitaoce upućujemo u biblioteku
import-unreadable-issues = godište { $copy }: potpolje m nije moguće pročitati, pa je godište jedna jedinica
import-unreadable-summary = vrednost „{ $value }“ u 998c nije moguće pročitati, pa se iz nje ne računa nijedan primerak
import-unreadable-due = rok vraćanja „{ $value }“ nije moguće pročitati, pa je primerak pozajmljen bez roka
import-loan-number-alone = primerak { $copy }: broj za pozajmicu „{ $number }“ nije moguće koristiti jer primerak nema inventarni broj
import-loan-number-unit = primerak { $copy }: broj za pozajmicu „{ $number }“ nije moguće koristiti jer navodi jedinicu koje nema u potpolju m
import-loan-number-twice = primerak { $copy }: broj za pozajmicu „{ $number }“ nije moguće koristiti jer primerak već ima taj broj
import-unknown-sigla = nijedna biblioteka nema siglu „{ $sigla }“, pa se njeno polje 998 nigde ne računa; dodajte tu biblioteku i ponovite uvoz
import-members-sigla = polje 998 sa siglom „{ $sigla }“ je izostavljeno, jer { $library } sama vodi svoj fond
import-copy-moved = primerak { $copy } je zajedno sa pozajmicama premešten ovamo iz zapisa { $record }
import-card-clashes = primerci čiji je broj ujedno i broj članske karte, pa pult mora da pita na šta se misli: { $count } ({ $numbers })
import-unit-on-loan = godište { $copy } ostaje neizmenjeno jer u datoteci više nema njegove jedinice „{ $unit }“, koja je pozajmljena
import-written-off-on-loan = primerak { $copy } je otpisan iako je pozajmljen; pozajmica se zadržava
import-kept-on-loan = zapis { $record }: primerka { $copy } nema u datoteci, ali je pozajmljen ili rezervisan, pa se zadržava
import-kept-on-order = zapis { $record }: primerka { $copy } nema u datoteci, ali pripada otvorenoj narudžbini, pa ostaje
import-kept-edited = zapis { $record }: primerka { $copy } nema u datoteci, ali su ga zaposleni dodali ili promenili, pa ostaje (--overwrite ga povlači)
import-queue-without-copy = zapis { $record }: članovi su ga rezervisali, a više nema primeraka
import-copy-on-deleted = primerak { $copy } pripada izbrisanom zapisu, pa nije uvezen
import-replacement-missing = označen je kao izbrisan, ali zapisa { $record } koji ga zamenjuje nema u katalogu, pa se zadržava zajedno sa primercima
import-replacement-unfit = obrisan je, ali njegovi primerci ne mogu da pređu na zamenski zapis { $record }, koji je druga vrsta publikacije, pa ostaje
import-deleted-awaited = obrisan je, ali je rezervisan, predložen ili naručen, pa ostaje

## A record that cannot be exported

write-long-field = polje { $tag } je predugačko za ISO 2709 ({ $length } B; ograničenje je 9999 B); izvezite u MARCXML
write-long-record = predugačak je za ISO 2709 ({ $length } B; ograničenje je 99999 B); izvezite u MARCXML

## Importing from the staff area

imports = Uvoz
upload-file = Datoteka
upload-advice = ISO 2709, XML ili tekstualni ispis, može i kao gzip, do { $count } MiB. Format i skup znakova prepoznaju se automatski.
upload-dry-run = Samo probaj: prikaži izveštaj i ništa ne čuvaj
upload-match-isbn = Pridruži zapise zapisima drugih biblioteka po broju ISBN
upload-local-only = Ne uključuj zapise u uzajamni katalog
upload-overwrite = Prepiši: sve opise u celini preuzmi iz datoteke, i preko ispravki ili druge knjige; kod primeraka preuzmi vrednost iz datoteke tamo gde su zaposleni promenili isto
upload-move-copies = Dozvoli premeštanje primeraka iz zapisa kojih nema u datoteci
upload-encoding = Skup znakova
upload-encoding-auto = prepoznaj automatski
upload-button = Pokreni uvoz
upload-missing = Izaberite datoteku.
upload-busy = U toku je previše uvoza. Pokušajte ponovo za nekoliko minuta.
upload-own-running = Prethodni uvoz ove biblioteke još traje. Sačekajte da se završi ili ga otkažite.
job-dry-run = probni uvoz
job-running = u toku
job-clean = završeno
job-partial = završeno, sa odbijenim zapisima
job-refused = datoteka nije prihvaćena
job-interrupted = prekinuto
job-cancelled = otkazano
job-refresh = Osveži
job-cancel = Otkaži uvoz
job-cancel-advice = Ako otkažete uvoz, već sačuvani zapisi ostaju.
job-cancelling = Uvoz se otkazuje. Staće posle zapisa koje upravo obrađuje.
job-running-advice = Možete da napustite ovu stranicu; uvoz se nastavlja.
job-interrupted-advice = Uvoz je stao pre kraja. Ono što je sačuvano nije oštećeno; da biste ga dovršili, ponovo uvezite istu datoteku.
job-rejects = Preuzmi zapise koji nisu uvezeni
job-rejects-cut = Bilo ih je previše da bismo ih sve sačuvali.
job-notices = Upozorenja i odbijeni zapisi
job-place = Mesto
job-cause = Uzrok
job-notices-left-out = Ostala obaveštenja koja nisu navedena: { $count }
setting-items = Mapiranje polja o primercima iz drugih sistema
bar-not-lent-freely-at-desk = može da se rezerviše samo primerak koji je slobodan za pozajmicu van biblioteke (element 1a) i u obe polovine svoje ćelije pq ima vrednost 0 ili 3

## Records from other systems

detail-original = Na izvornom pismu
relation-part-of = Deo celine
relation-earlier = Prethodni naslov
relation-later = Kasniji naslov
relation-edition = Druga izdanja
relation-other = Srodna građa
material-manuscript = rukopis
material-music = muzički snimak
material-graphic = slikovna građa
material-kit = komplet
material-object = predmet
job-after-dry-run = Za pravi uvoz ponovo pošaljite datoteku.
