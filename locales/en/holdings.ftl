## Finding a title, and its copies

holdings = Holdings
holdings-edit = Edit holdings
holdings-titles = Titles
holdings-find = Title, author, ISBN or a copy’s number
holdings-find-advice = Find a title to add, accession, edit or move its copies. Records of the shared catalogue are found too, so you need not describe a title again.
holdings-none-found = No record was found.
only-elsewhere = in other libraries
workroom-pages = Pages
in-catalogue = View in the catalogue
title-no-copies = The library has no copies of this title yet.
edit = Edit
duplicate = Duplicate
tick-all = All
with-ticked = With those ticked:
copies-order = Order of the copies
copies-sort = Sort
status-to-clear = Status to take off all copies
status-clear = Clear the status
task-copy-parts = Copy data to them
task-copy-parts-advice = These copies get the chosen data of another copy.
copy-parts-source = Copy from
copy-parts-which = What to copy
copy-parts-button = Copy
task-move = Move to another record
task-move-advice = These copies go with their loans and reservations. If they are all of the title’s, so do its field 998 and its queue.
move-find = The record to move them to
move-here = Move here
task-delete = Delete
task-delete-advice = Delete only what was entered by mistake. A copy that the library no longer has is written off instead, and stays in the accession book.
delete-button =
    { $count ->
        [one] Delete { $count } copy
       *[other] Delete { $count } copies
    }
done-deleted = The copies have been deleted.
done-moved = The holdings have been moved.
user-may-change-status = May change the status of copies (administrators always may)

## The editor of a copy

copy-new = New copy
volume-new = New volume
copy-named = Copy { $name }
volume-named = Volume { $name }
copy-volume = Volume and issues
copy-lending = Numbers and lending
copy-other = Other data
copy-acquisition = Acquisition
copies-to-add = How many copies
copies-to-add-advice = Several are added without numbers, to be accessioned next.
binding-0 = loose issues
binding-1 = bound and loose issues
binding-2 = bound as one
element-l = Location
element-i = Internal mark
element-f = Format
element-n = Running number
element-u = UDC
element-a = Alphabetical mark
element-5 = Alphabetical mark, second part
element-s = Numbering
element-x = Resolved numbering
element-d = Duplicate
udc-of-record = The record has: { $udc }
subfield-advice-u = Loan and renewal, as 14d,0d
subfield-advice-j = As Vol.\5
subfield-advice-m = As no.\1-4,6+pril1. Check-in writes this for you.
subfield-advice-9 = For an issue, number#issue, one to a line
subfield-advice-3 = As EUR 30,20
method-a = purchase
method-b = exchange
method-c = gift
method-d = legal deposit

## Why a change is refused

changed-meanwhile = Someone has changed this since you opened it. Open it again in another tab, and carry your changes over.
copies-none-chosen = No copy is chosen.
parts-none-chosen = Tick what is to be copied.
copies-too-many = That is too many at once. The most is { $limit }.
copy-empty = Enter at least one thing about the copy.
copy-too-long = That is too much text. The limit in bytes is { $limit }.
copy-unreadable = Subfield { $code } cannot be ‘{ $value }’.
copy-status-forbidden = Changing a copy’s status needs its own permission, which the library’s administrator gives.
copy-issues-unreadable = The issues cannot be read. Check the ranges and brackets.
copy-of-part = An article or a performed work has no copies.
volume-of-monograph = Only a serial can have volumes (997).
copy-is-lent = { $copy } is on loan. It must be returned first.
copy-is-reserved = { $copy } is reserved for a member.
copy-is-held = { $copy } is held back. First scan it at the desk as a return.
copy-is-lost = { $copy } is marked as lost. Write it off, or scan it at the desk as found.
number-form = ‘{ $number }’ cannot be a number. It may have no comma or #, and its length is limited to { $limit }.
number-twice = The number { $number } is entered twice. Accession and loan numbers must all differ.
number-taken = The number { $number } already belongs to copy { $copy } of ‘{ $title }’.
loan-number-alone = A loan number needs an accession number.
loan-number-unit = Loan number { $number } names no issue of this volume. Write number#issue.
loan-number-second = { $number } would be a second loan number of the same piece.
loan-numbers-unpaired = Each copy needs two lines: its number, then its new loan number.
transfer-same = That is the record that they are under now.

## Accession and counters

accession = Accession
accession-numbers = Numbers
accession-more = Further new copies
accession-needs-counter = Accession needs an active counter of accession numbers.
accession-cip = This is a CIP record, so its copies cannot be accessioned until it is completed.
accession-first-entry = This record is a first entry, so its copies cannot be accessioned until it is completed.
accession-on-order = A copy that is on order cannot be accessioned until it has come.
accession-done = { $copy } has been accessioned already.
done-accessioned = The ticked copies have been accessioned. Their labels can be printed now.
counters = Counters
counters-none = There are no counters yet.
counters-by-administrator = The library’s administrator sets up counters.
counters-too-many = The library has the most counters that it can: { $limit }.
counter-new = New counter
counter-target = Gives
counter-last = Current value
counter-last-advice = The last number used, with its prefix and leading zeros.
counter-next = Next
counter-most = Highest value
counter-condition = Condition
counter-locations = Only for the locations
counter-locations-advice = With commas between. Empty is any.
counter-format = Only for the format
counter-material = Only for the material
counter-active = Active
counter-inactive = not active
counter-is-exhausted = exhausted
counter-not-used = no counter
counter-suiting = by each counter’s condition
target-accession = Accession number
target-call = Running number
target-loan = Loan number
missing-counter = The library has no such counter.
counter-number = Enter a number that ends in digits, such as 000412 or K-17. Both values need the same prefix.
counter-highest = The highest value is below the current one.
counter-none = No active counter’s condition holds of this copy.
counter-unsuited = The counter ‘{ $name }’ is not active, or its condition does not hold of this copy.
counter-exhausted = The counter ‘{ $name }’ is exhausted: its highest value is { $highest }.
counter-behind = The next numbers of the counter ‘{ $name }’ are all in use. Raise its current value.

## Many copies at once

batch = Change many copies
batch-status = Status
batch-level = Availability level
batch-loan-number = Loan number
batch-other = Other data
batch-advice = Choose the change, scan the copies, and check the preview. It applies to all of them or to none.
batch-numbers = Copies
batch-numbers-advice = Accession or loan numbers, one to a line.
batch-pairs-advice = Scan a copy, then its new loan number. For an issue, type number,issue. A lone - removes the loan number.
batch-part = What changes
batch-value = New value
batch-value-advice = An empty one removes it.
batch-changes = Changes
batch-unchanged = no change
batch-apply =
    { $count ->
        [one] Change { $count } copy
       *[other] Change { $count } copies
    }
copy-labels = Labels
labels-numbers-advice = One to a line, or a range such as 100..120.
labels-kind = Kind
labels-both = barcode and spine
labels-barcode = barcode
labels-spine = spine
labels-used = Used labels on the first sheet
labels-used-advice = A4, 3 × 8 labels of 70 × 37 mm. Print at 100%.
labels-show = Show the labels
accession-book = Accession book
book-first-day = Accessioned from
book-last-day = Accessioned until
book-first-number = From number
book-last-number = To number

## Records

description = Record
record-new = New record
record-short = Short form
record-fields = All fields
record-fields-advice = A field to a line, as 200 1# $aTitle$fAuthor. # is a blank indicator, and {"{dollar}"} a dollar sign.
record-title = Title
record-subtitle = Subtitle
record-responsibility = Statement of responsibility
record-surname = Author’s surname
record-forename = Author’s first name
record-edition = Edition
record-place = Place
record-publisher = Publisher
record-year = Year
record-extent = Extent
record-isbn = ISBN
record-issn = ISSN
record-language = Language
record-language-advice = A code, such as eng
record-udc = UDC
record-medium = Medium
record-level = Kind of publication
record-state = State of the record
record-frequency = Frequency
record-numbering = Numbering of a serial
material-text = text
level-m = monograph
level-s = serial
state-n = new
state-c = corrected
state-p = not yet published (CIP)
state-i = first entry
record-local-only = Keep it out of the shared catalogue
record-shared =
    { $count ->
        [one] { $count } other library has this record, and will see your correction.
       *[other] { $count } other libraries have this record, and will see your correction.
    }
record-known = The catalogue already has this ISBN or ISSN. Use that record, or confirm below that yours is another.
record-is-distinct = It is another publication with the same number
record-bad-isbn = That is not a valid ISBN. Check its digits.
record-bad-issn = An ISSN has eight characters, as 0038-0482.
record-bad-line = Line { $line } is not a field: { $text }
record-no-title = A record needs a title.
record-id-fixed = The id in field 000 cannot be set or changed here.
record-holdings-apart = Fields 996, 997 and 998 are edited on their own pages.
record-not-bibliographic = These codes would make it a deleted, an authority or a holdings record.
record-not-own = A library can correct only a record that it has. Add a copy first.
record-anothers-local = Another library keeps this record as its own, outside the union catalogue, so only it can change the description.
record-anothers-fields = The record holds another library’s fields for staff. You cannot add your own or change the record’s format. Write your note on your copy.
record-kind-needed = Another library reports or orders it as this kind of publication.
versions = Versions
versions-not-held = Only libraries that hold a record see its versions.
versions-from = From version
versions-to = To version
versions-compare = Compare
version-number = Version { $number }
version-in-force = in force
version-import = imported
version-editor = edited by hand
version-restored = an earlier version restored
version-merged = imported, with the staff’s corrections kept
version-offered = as the file had it; never in force
version-line-removed = removed
version-line-added = added
version-no-change = No field that you can see has changed.
version-restore = Restore this version
done-version-restored = This version is now in force, for every library that has the record. All earlier ones are kept below.
version-changed-meanwhile = Someone has changed the record since you opened this page. Check the newest version below, and restore again if you still want to.

## Field 998

summary = Summary (998)
summary-c = Counted from the copies (998c)
summary-statements = What is held
summary-k = Years
summary-g = General data
summary-n = Note
summary-advice-k = As 1990-1995, 2001-
summary-advice-g = As c1\p4, where p4 says that it still arrives
summary-manual = Copies counted by hand, where no volumes are entered (element 7)
summary-keeping = Keeping
summary-coordination = Coordination of acquisitions
summary-e = Acquisition indicator
summary-delete = Delete field 998
retention = Retention time, in years
retention-advice = After a volume’s own year. Empty is for good.
retention-limit = The longest retention time, in years, is { $limit }.
report-not-yours = You can report only serials, for a library outside the system for which nobody else reports them.
report-blank = The form is empty, so nothing was saved. Enter what the library holds.

## The audit log

audit-copy-added = copy added
audit-copy-changed = copy changed
audit-copy-deleted = copy deleted
audit-accessioned = accession
audit-status-changed = status changed
audit-copies-sorted = copies sorted
audit-copies-moved = holdings moved
audit-counter-saved = counter saved
audit-record-added = record added
audit-record-changed = record corrected
audit-record-restored = version of a record restored
audit-report-saved = field 998 changed
audit-retention-set = retention time set
