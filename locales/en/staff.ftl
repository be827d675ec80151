## Menu and common words

staff-area = For librarians
administration = Administration
public-catalogue = Public catalogue
inspector = Copy inspector
desk-catalogue = Catalogue
copy-list = Copies
settings = Settings
users = Users
audit = Log
labels = Labels for p and q
requests = Requests
history = History
library = Library
command-line = command line
save = Save
add = Add
older = Older
yes = yes
no = no
not-set = empty
filter-any = any
filter-button = Show
form-faults = We have not accepted the form yet:
column-action = Action
column-code = Code
column-time = Time
column-who = Who
column-subject = Details

## What has just been done

done-saved = The changes have been saved.
done-before = This had been done already, so nothing was done a second time.
sent-before = This form has been sent before
sent-before-advice = You came back to a form that had been saved. Sending it now would add a second entry. To correct the first, open it.
sent-before-show = Open what was saved
sent-before-send = Add a second one
done-signed-out = You have signed out.
done-password = The password has been changed.
done-revoked = Access has been revoked.
done-user-added = The user has been added.
done-library-added = The library has been added.
done-requested = The request has been sent to the system administrator. Nothing changes until it is approved.
done-declined = The request has been declined.
done-withdrawn = The request has been withdrawn.

## Refusals

failure-forbidden = You do not have permission to do that
forbidden-role = Your account is not allowed to do this. Staff work only in their own library and within their role.
forbidden-form = The form is not from this sign-in. Go back, reload the page and try again.
forbidden-token = Send a valid token in the header Authorization: Bearer. This request has none, or its token has been revoked.
forbidden-settings = Only a system administrator can make this change. Send them a request.
forbidden-self = You cannot change your own permissions. To change your password, go to My account.
missing-copy = The library does not have this copy.
missing-user = There is no such user.
bad-form = The form is incomplete. Open the page again.
bad-size = Too much data was sent. The limit is { $count } MiB.

## Signing in and accounts

sign-in = Staff sign-in
sign-in-button = Sign in
sign-out = Sign out
account = My account
user-name = Username
password = Password
password-first = Initial password
password-current = Current password
password-new = New password
password-repeated = Repeat the new password
password-change = Change of password
password-change-button = Change password
password-ends-sign-ins = A new password ends all other sign-ins to this account.
refused-wrong-password = The username or password is not correct.
refused-throttled =
    { $count ->
        [one] Too many failed attempts. Try again in { $count } minute.
       *[other] Too many failed attempts. Try again in { $count } minutes.
    }
refused-kiosk = This account is for a self-service machine and has no access to these pages.
refused-name = A name may contain letters, digits and the characters . _ - @, with no spaces. The most characters you can use is { $count }.
refused-name-taken = There is already a user with that name.
refused-password-length = The password must be between { $least } and { $most } characters long.
refused-passwords-differ = The two passwords do not match.
refused-needs-library = Choose a library for this role.
refused-takes-no-library = A system administrator does not belong to any library.
role = Role
role-admin = system administrator
role-library-admin = library administrator
role-librarian = librarian
role-kiosk = self-service machine
user-add = New user
user-rights = Permissions
user-enabled = The account is in use
user-disabled = disabled
users-none = There are no users yet.
library-none = none (system administrator only)
access = Sign-ins and tokens
access-none = There are no sign-ins or tokens.
access-kind = Type
access-since = Since
access-until = Valid until
access-until-revoked = it is revoked
access-sign-in = sign-in
access-this-sign-in = this sign-in
access-token = token for programs
access-revoke = Revoke

## At the desk

status-held = held back
status-lost = lost
lost-on = on: { $date }
from-department = from department { $code }
textbook-fund = textbook collection
not-shown = not in the public catalogue
group-blank = not counted in the holdings
without-number = no number
filter-all-statuses = all statuses
export-csv = Export as CSV
copy-list-none = No copy matches the chosen filters.
axis-p = p – availability level
axis-q = q – status

## The copy inspector

inspect = inspect
inspect-button = Inspect
inspector-number = Accession number or loan number
inspector-advice = Scan the barcode or type the number. Put the issue after a comma, for example 200000234,5.
inspector-near = Perhaps you meant:
inspector-lent-to = Lent to
inspector-set-aside-for = Set aside for
lead-free = This copy is free, and can be lent for home.
lead-conditional = This copy is free, but is lent for home only if a librarian agrees.
lead-reading-room = This copy can be used only in the reading room.
lead-barred = This copy cannot be lent. The reasons are below.
lead-lent = This copy is on loan.
lead-set-aside = This copy is set aside for a reservation.
lead-withheld = This copy is held back for preparation.
lead-lost = This copy is marked as lost.
lead-volume = This volume is lent issue by issue.
inspector-for-readers = Readers see
inspector-at-desk = At the desk
inspector-public-page = Open in the public catalogue
inspector-field = Field { $tag }
miss-number = No copy in this library has the number { $number }.
miss-no-issues = Copy { $number } is not a volume of a periodical, so it has no issues.
miss-unit = The volume has no issue { $issue }. These can be lent: { $units }.
miss-other-unit = The number { $number } belongs to issue { $issue }.
miss-too-long = The entry is too long. The most characters you can use is { $count }.
reservable = A reader can reserve it: it is for ordinary home loan and nothing stands in the way.
bar-library = the library does not take online reservations
bar-serials = the library does not take reservations for periodicals

## Why a copy has its status

why = Why
why-loan = Loan
why-loan-first = The copy has the loan status { $status }, which takes priority. The rules below say what will apply once it is available again.
why-decision = Deciding rule
why-row = Annex A, row { $number }: { $rule }.
why-element = In subfield 998c it counts towards element { $element }.
why-textbook = It belongs to the textbook collection, so readers do not see it and it is not counted in 998c.
why-written-off = The copy has been withdrawn (q = 9), so it is not counted in the holdings.
why-blank = The field has no accession number, call number, p or q, so it is not counted in the holdings.
why-unreadable = The value ‘{ $value }’ in subfield { $code } cannot be read, so readers are told to ask at the library.
why-cell = The pq table
why-cell-is = Cell { $position } has the value { $cell }.
why-cell-default = This is the default value.
why-cell-changed = The library has changed it; the default is { $cell }.
why-cell-no-circulation = The library does not record its loans, so the default table applies to it.
why-period = Loan period
why-period-is = For the type of material ‘{ $material }’, the time parameters give { $period }.
why-period-blocked = For the type of material ‘{ $material }’, the time parameters block loans.
why-period-no-table = The library has no time parameters, so they block nothing.
why-period-by-p = The period is { $period }, as set by subfield p.
why-period-by-p1 = The period is { $period }, as set by ROK_P1 for p = 1.
why-period-by-u = The period is { $period }, as set by subfield u.
why-period-by-table = The period is { $period }, because subfields p and u do not say otherwise.
why-u = Subfield u
why-u-absent = It is empty, so the usual periods apply.
why-u-is = It contains { $value }. Loan: { $loan }. Renewal: { $renewal }.
why-place = Department
why-place-is = Location { $location } belongs to the department ‘{ $department }’.
why-place-first = There is no location, or no department lists it, so the copy belongs to the first department, ‘{ $department }’.
why-place-no-departments = The library has no departments.
why-place-no-circulation = Loans are not recorded there, so it is not known whether the copy is available.
term-usual = as usual
term-blocked = blocked

## The rows of annex A

annex-1 = the copy has an accession number and the pq table allows home loan without conditions
annex-2 = the copy has an accession number and the pq table allows reading room loan without conditions, but not home loan
annex-3 = the copy has an accession number and the pq table allows home loan with conditions, and no loan without conditions
annex-4 = the copy has an accession number and the pq table allows only reading room loan with conditions
annex-5 = the pq table allows no loan because the copy is being processed, bound or checked
annex-6 = the pq table allows neither home loan nor reading room loan
annex-7 = the time parameters block loans, but a reading room copy (p = 4) stays in the reading room
annex-8 = the time parameters block loans of this type of material, whatever the pq table says
annex-9 = subfield u has a loan period of 0, which blocks loans whatever the pq table says
annex-10 = the copy is on order (q = 1)
annex-11 = the copy is for exchange (q = +)
annex-12 = the item is on the library’s wish list (q = -)
annex-13 = the copy has no accession number yet and is being processed, bound or checked
annex-14 = the reading room copy (p = 4) has no accession number, so it is for viewing only
annex-15 = the copy has only a call number, with no accession number, p or q
annex-16 = the copy has no accession number, so a loan cannot be recorded

## Subfields of 996 and 997

subfield-c = Copy mark
subfield-d = Call number
subfield-e = Redirection
subfield-f = Accession no.
subfield-g = General data
subfield-h = Unit title
subfield-i = Extent
subfield-j = Volume
subfield-k = Year
subfield-l = Third level
subfield-m = Issues
subfield-n = Note
subfield-o = Accession date
subfield-p = Availability level
subfield-q = Status
subfield-r = Accession note
subfield-s = Binding
subfield-t = Status date
subfield-u = Loan restriction
subfield-v = Acquisition method
subfield-w = Acquisition purpose
subfield-x = Order
subfield-y = Receipt
subfield-z = Claim
subfield-1 = Invoice
subfield-2 = Supplier
subfield-3 = Price
subfield-4 = Funder
subfield-8 = Recipient
subfield-9 = Loan number

## Settings

settings-pq = The pq table
settings-periods = Time parameters
settings-general = General
settings-read-only = You can view the settings; the library administrator changes them.
setting-name = Name
setting-sigla = Sigla
setting-town = Town
setting-address = Address
setting-phone = Phone
setting-email = Email
setting-member = The library is part of the system
setting-catalogues = Groups for the ‘Catalogue’ list
setting-circulation = The library records its loans
setting-web-reservations = Takes online reservations
setting-serial-reservations = Takes reservations for periodicals
setting-departments = Departments
setting-textbook-locations = Textbook collection locations
setting-p1-loan-period = Loan period for p = 1 (ROK_P1)
general-lending = Loans
general-system = Place in the system
sigla-advice = Five digits. It identifies the library in subfield 998b.
catalogues-advice = Separate them with commas. Already in use: { $known }
p1-advice = If this is empty, the period is 7 days.
textbook-advice = Separate them with commas. These copies are seen only at the desk.
periods-advice = 21d means 21 days, *5d five working days, 1m one month. An empty field follows the first row. The value x or 0 blocks the service; only a system administrator can enter or remove it.
periods-default = all other material
periods-loan = Loan
periods-renewal = Renewal
periods-reservation = Reservation
departments-advice = A copy belongs to the department that lists the location in its call number; if the location is unknown, it belongs to the first. Separate locations with commas. Enter a new department in the empty row.
department-circulation = Records loans
department-reservations = Online reservations
department-bookmobile = Mobile library
department-remove = Remove
department-add = Add a row
department-without-circulation = loans not recorded
department-without-reservations = no online reservations
locations = Locations
locations-in-use = Locations in call numbers
location-unnamed = not listed
labels-advice = A system administrator can name statuses 10 to 14 and rename the other labels. They apply to all libraries; an empty field keeps the default name.
labels-conflict = Someone else has changed the labels in the meantime. Check the marked fields and save again.
labels-stored = Currently saved: { $label }
libraries-none = There are no libraries yet.
library-add = New library
library-code-advice = For example MKV. It appears in web addresses and cannot be changed later.

## The pq table

pq-home = Home loan (y)
pq-room = Reading room loan (z)
pq-differs = differs from the default
pq-counts = number of copies
pq-presets = Start from a table:
pq-whole-row = whole row
pq-whole-column = whole column
pq-keys = Move around the table with the arrow keys and set a value with the keys 0 to 3.
pq-not-in-force = The library does not record its loans, so the default table applies to it, not this one.
pq-by-request = After the preview, you will send your change to the pq table to the system administrator for approval.
preset-standard = default (reset)
preset-older = older default
preset-short-loans = p 1 to 3: home loan with conditions
preset-every-level = every p: home loan without conditions
mode-0 = without conditions
mode-1 = with conditions
mode-2 = blocked
mode-3 = without conditions, but not at the self-service machine
mode-short-0 = yes
mode-short-1 = cond
mode-short-2 = no
mode-short-3 = desk
cell-modes = { $digits } (home: { $home }; reading room: { $room })

## Faults in settings

flaw-code = A code may contain the letters A to Z, digits and the characters - and _. It cannot be empty; the most characters you can use is { $count }.
flaw-code-taken = There is already a library with the code { $code }.
flaw-text = Enter one line of text. The most characters you can use is { $count }.
flaw-sigla = A sigla has exactly five digits.
flaw-sigla-taken = Library { $code } already has this sigla.
flaw-period = ‘{ $value }’ is not a period. Enter, for example, 21d, *5d, 1m or x.
flaw-blocking-p1 = ROK_P1 cannot block loans; do that in the pq table.
flaw-department-twice = Department { $code } is entered twice.
flaw-location-taken = Location { $location } already belongs to department { $code }.
flaw-mode = Cell { $cell } must have the value 0, 1, 2 or 3.

## Review, history and requests

review = Preview of changes
review-button = Preview
review-advice = Before you save, you will see what changes.
review-nothing = The settings are already like this; there is nothing to save.
review-needs-admin = A system administrator must approve this change.
review-note = Reason (optional)
review-back = Back to editing
changes-count =
    { $count ->
        [one] { $count } change
       *[other] { $count } changes
    }
column-setting = Setting
column-before = Before
column-after = After
column-examples = Examples
moves = What readers will see
moves-none = No copy changes status.
moves-taken = of these, now on loan or reserved: { $count }
move-reservable = can now be reserved
move-not-reservable = can no longer be reserved
conflict = The settings have changed in the meantime.
conflict-by = Last change: { $who }, { $time }.
conflict-advice = Nothing is lost: the preview below already takes the following changes into account. Check it and confirm.
conflict-overwrites = Saving will overwrite:
revert = Undo
revert-note = Undoing the change of { $time }
requests-none = There are no requests yet.
requests-waiting =
    { $count ->
        [one] { $count } request is waiting for an answer.
       *[other] { $count } requests are waiting for an answer.
    }
request-number = Request no. { $number }
request-send = Send request
request-approve = Approve and save
request-decline = Decline
request-withdraw = Withdraw request
request-answer = Explanation (optional)
request-open = waiting for an answer
request-approved = approved
request-declined = declined
request-withdrawn = withdrawn
column-request = Request
column-sent = Sent
column-state = State

## The audit log

audit-none = There are no entries.
audit-signed-in = signed in
audit-signed-out = signed out
audit-user-added = new user
audit-user-changed = permissions changed
audit-password-changed = password changed
audit-token-added = new token
audit-access-revoked = sign-in or token revoked
audit-library-added = new library
audit-settings-changed = settings changed
audit-request-sent = request sent
audit-request-approved = request approved
audit-request-declined = request declined
audit-request-withdrawn = request withdrawn
audit-labels-changed = labels for p and q changed
audit-records-imported = import (number of records)
audit-loans-imported = loan import (number of changes)
audit-members-imported = member import (number of changes)
audit-member-password = new password for a member
audit-member-exported = a member’s data exported
audit-member-erased = member erased
audit-members-exported = members exported (their number)
audit-members-changed = many members changed at once
audit-groups-renamed = classes promoted
audit-queue-reordered = a queue reordered
audit-debt-waived = debt waived
look = Look
look-advice = The colour and the logo show on all of this library’s pages. A light colour is darkened so that text stays readable. The library’s name is set under General.
look-colour = Colour
look-reset = Use the usual colour again
look-logo = Logo (PNG, JPEG or WebP, under 1 MiB)
look-remove = Remove the logo
look-bad-colour = Enter a colour such as #0f4c4a.
look-bad-logo = That file is not a PNG, JPEG or WebP image.
audit-look-changed = look changed
setup = Welcome to Polica
setup-advice = Three steps give you a catalogue: your account, your library, and its records. First choose the administrator’s name and password.
setup-button = Make the account
setup-closed = This address works only until the first account is made, and only with the key that the server printed when it last started.
first-step = Next step:
first-step-library = add your library
first-step-import = import the file that your present system exports
