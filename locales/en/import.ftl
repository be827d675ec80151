## The report of an import. The command line uses the English messages.

import-file = { $format }, { $charsets }
import-repaired = records in which UTF-8 had been encoded twice and was repaired: { $count }
import-records = Records: { $created } created, { $updated } updated, { $unchanged } unchanged, { $rejected } rejected
import-repeated = { $count } repeated
import-deleted = { $count } deleted
import-skipped = { $count } skipped
import-copies = Copies: { $added } added, { $changed } changed, { $withdrawn } withdrawn
import-matched = Joined to another library's record by ISBN: { $count }
import-authorities = Skipped as authority records: { $count }
import-holdings = Skipped as stand-alone holdings records: { $count }
import-dry-run = This was a dry run: nothing was stored.
import-cancelled = The import was cancelled. The records counted here are stored; nothing was withdrawn or deleted. Import the same file again to finish it.
import-dry-run-cancelled = It was cancelled, so the rest of the file was not checked.
import-library-created = Library { $code } was unknown, so it was created with the defaults
import-warning = warning
import-rejected = rejected
import-at-byte = record { $record } at byte { $offset }
import-at-line = record { $record } at line { $line }

## A file that cannot be read

read-failed = cannot read on: { $cause }
read-empty-file = the file is empty
read-zip = the file is a zip archive or a workbook; unpack it first
read-unknown-format = the file is neither ISO 2709 nor XML nor a known line format
read-no-records = there is no MARC record in the file

## A record that cannot be read

read-cut-off = the file is cut off here
read-no-fields = it has no fields
read-no-tag = a field does not begin with a tag: "{ $start }"
read-record-limit = it is larger than the limit of { $limit } MiB
read-field-limit = field { $tag } is larger than the limit of { $limit } MiB
read-field-count = it has more fields than the limit of { $limit }
read-directory = its leader or directory is unreadable
read-field-bounds = its directory does not match the content of field { $tag }
read-length = its leader gives its length in bytes as { $declared }, but it is { $actual }
read-directory-lengths = its directory has wrong lengths, so the fields were read in order
read-xml = bad XML on line { $line }: { $cause }
read-unclosed = it is not closed before the next record starts on line { $line }
read-not-utf8 = it has bytes that are not UTF-8 after "{ $before }"
read-unknown-bytes = field { $tag } has bytes that { $charset } does not define; they are shown as �
charset-unknown = it is not UTF-8 and makes sense in no other known character set; it is damaged, or its encoding must be named (--encoding)
charset-doubt = its character set is in doubt: "{ $first }" in { $one }, or "{ $second }" in { $other }; name the encoding (--encoding)

## A record that is not loaded

import-bad-id = 000$x must be a number from 1 to { $highest }, not "{ $value }"
import-no-description = it has no description, only control and holdings fields
import-long-number = number "{ $number }" is too long; the limit is { $limit }
import-number-twice = number "{ $number }" stands on two of its copies
import-number-taken = number "{ $number }" already belongs to a copy of record { $record }
import-copy-elsewhere = accession number "{ $number }" already belongs to a copy of record { $record }; if the copy has moved, import both records together or allow moving copies (--move-copies)
import-unrelated = its number belongs to "{ $stored }", and "{ $incoming }" is an unrelated title or another book, so nothing was overwritten; if it is a correction, allow overwriting (--overwrite)
import-anothers-number = its number belongs to another library’s record of another book, which is not yours to replace; give "{ $incoming }" another number, or none
import-kind-needed = it would change the kind of publication, but the stored record has copies, volumes, a 998 or an order that need its present kind
import-volume-unfit = volume { $copy } (997) stands on a record that is not a serial
import-copy-unfit = copy { $copy } stands on an article or a performed work, which has no copies

## A record that is loaded with a warning

import-no-title = it has no title
import-repeat-replaces = its number came earlier in this import, as "{ $earlier }"; this description replaces that one, and the copies of both are kept
import-description-kept = another library has this record, so its description stays as it is
import-description-shared = its description differs from the one that other libraries share, and replaces it
import-description-conflict = both staff and the file changed { $parts } of the description; staff’s values stay (--overwrite takes the file’s)
import-description-overwritten = the file overwrites a description that staff have corrected; their version is kept under “Versions”
import-private-dropped = its fields for staff are left out, because the shared record holds another library’s
import-copy-conflict = copy { $copy }: both staff and the file changed { $parts }; staff’s values, before the arrow, stay unless you choose to overwrite (--overwrite)
import-copy-overwritten = copy { $copy }: the file overwrites what staff entered: { $parts }
import-report-conflict = both staff and the file changed { $parts }; staff’s values stay (--overwrite takes the file’s)
import-report-overwritten = the file overwrites what staff entered: { $parts }
import-loan-conflict = copy { $copy }: the file changed its loan, but so did the desk, and the desk’s stays
import-copy-stays-deleted = copy { $copy }: the file changed it, but staff have deleted it, so it stays deleted (--overwrite brings it back)
import-unreadable-mark = copy { $copy }: subfield { $code } is unreadable ("{ $value }"), so readers are told to ask the library
import-unreadable-issues = volume { $copy }: subfield m is unreadable, so the volume is one unit
import-unreadable-summary = 998c "{ $value }" is unreadable, so it counts no copies
import-unreadable-due = the due date "{ $value }" is unreadable, so the copy is on loan without one
import-loan-number-alone = copy { $copy }: loan number "{ $number }" cannot be used, because the copy has no accession number
import-loan-number-unit = copy { $copy }: loan number "{ $number }" cannot be used, because it names a unit that subfield m does not have
import-loan-number-twice = copy { $copy }: loan number "{ $number }" cannot be used, because the copy already has that number
import-unknown-sigla = no library has sigla "{ $sigla }", so its 998 counts nowhere; add that library and import again
import-members-sigla = the 998 with sigla "{ $sigla }" is left out, because { $library } keeps its own holdings
import-copy-moved = copy { $copy } moved here from record { $record }, with its loans
import-card-clashes = copies whose number is also a member’s card, so that the desk must ask which is meant: { $count } ({ $numbers })
import-unit-on-loan = volume { $copy } stays as it was, because the file no longer has its unit "{ $unit }", which is on loan
import-written-off-on-loan = copy { $copy } is written off while it is on loan; the loan is kept
import-kept-on-loan = record { $record }: copy { $copy } is not in the file but is on loan or reserved, so it is kept
import-kept-on-order = record { $record }: copy { $copy } is not in the file but belongs to an open order, so it is kept
import-kept-edited = record { $record }: copy { $copy } is not in the file, but staff have added or changed it, so it is kept (--overwrite withdraws it)
import-queue-without-copy = record { $record }: members have reserved it, and it has no copy left
import-copy-on-deleted = copy { $copy } stands on a deleted record, so it is not loaded
import-replacement-missing = it is deleted, but its replacement { $record } is not in the catalogue, so it is kept with its copies
import-replacement-unfit = it is deleted, but its copies cannot go to its replacement { $record }, which is another kind of publication, so it is kept
import-deleted-awaited = it is deleted, but it is reserved, proposed or on order, so it is kept

## A record that cannot be exported

write-long-field = field { $tag } is too long for ISO 2709 ({ $length } B; the limit is 9999 B); export as MARCXML
write-long-record = it is too long for ISO 2709 ({ $length } B; the limit is 99999 B); export as MARCXML

## Importing from the staff area

imports = Import
upload-file = File
upload-advice = ISO 2709, XML or a text dump, also as gzip, of up to { $count } MiB. The format and character set are found by themselves.
upload-dry-run = Only try it: show the report and store nothing
upload-match-isbn = Join records to other libraries' by ISBN
upload-local-only = Keep the records out of the union catalogue
upload-overwrite = Overwrite: take every description whole from the file, even over corrections or another book; in copies, take the file’s value where staff changed the same thing
upload-move-copies = Allow copies to move from records that are not in the file
upload-encoding = Character set
upload-encoding-auto = find it by itself
upload-button = Start the import
upload-missing = Choose a file.
upload-busy = Too many imports are running. Try again in a few minutes.
upload-own-running = This library’s last import is still running. Wait for its end, or cancel it.
job-dry-run = dry run
job-running = running
job-clean = finished
job-partial = finished, with rejected records
job-refused = file not accepted
job-interrupted = interrupted
job-cancelled = cancelled
job-refresh = Refresh
job-cancel = Cancel the import
job-cancel-advice = If you cancel, the records that are already stored stay.
job-cancelling = The import is being cancelled. It stops after the records that it is working on.
job-running-advice = You can leave this page; the import goes on.
job-interrupted-advice = The import stopped before its end. What it had stored is whole; import the same file again to finish it.
job-rejects = Download the records that were not loaded
job-rejects-cut = There were too many to keep them all.
job-notices = Warnings and rejected records
job-place = Place
job-cause = Cause
job-notices-left-out = Further notices that are not listed: { $count }
setting-items = Mapping of other systems' item fields
bar-not-lent-freely-at-desk = only a copy that is free for home loan (element 1a) and has 0 or 3 in both halves of its pq cell can be reserved

## Records from other systems

detail-original = In its original script
relation-part-of = Part of
relation-earlier = Earlier title
relation-later = Later title
relation-edition = Other edition
relation-other = Related
material-manuscript = manuscript
material-music = music recording
material-graphic = picture
material-kit = kit
material-object = object
job-after-dry-run = To import it, send the file again.
