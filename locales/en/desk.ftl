## The desk

desk = Desk
desk-open = Go to the desk
desk-place = This desk is in
desk-place-button = Set
desk-entry = Card, copy or name
desk-button = Go
desk-mode = What a scan does
desk-home = Lend
desk-return = Return or receive
desk-renew = Renew
desk-reading-room = Reading room
desk-routing = Routing
desk-interlibrary = Interlibrary
desk-reserve = Reserve
desk-reserve-room = Reserve for the reading room
desk-hold = Hold back
desk-send = Send to a department
desk-lose = Lost
desk-until = Another date
desk-open-ended = No fixed date
desk-to = To the department
desk-advice = Change the action with ↑ and ↓, or type *2 and Enter. Enter alone finishes with the member.
desk-no-member = Scan a member’s card or type their name. A return needs no card.
desk-needs-member = First scan the member’s card.
unknown-card = Card { $card }, which no member has
desk-unknown = ‘{ $entry }’ is no copy and no member of this library.
desk-close = Finish
desk-offline = The server did not answer, or your sign-in has ended. Reload the page and check whether this was recorded.
confirm = Go ahead
dismiss = Do not
confirm-advice = Enter goes ahead. Esc, or the next scan, does not.
outcome-doubt = Please confirm
outcome-refused = Not done
deed-lent = Lent
deed-renewed = Renewed
deed-returned = Returned
deed-found = Found
deed-received = Received
deed-held = Held back
deed-lost = Marked as lost
deed-sent = Sent
deed-reserved = Reserved
remark-restricted = This copy has periods of its own (subfield u: { $value }).
remark-charged = Charged: { $amount }
remark-keep-for = Set it aside for: { $member }
remark-send-to = Send it to: { $department }
remark-set-aside = This copy is now on the list to pull from the shelves.
slip = Slip
print = Print

## Why not

refusal-unknown-member = The library has no such member.
refusal-which-unit = This volume is lent by issues. Put one after a comma: { $detail }.
refusal-unknown-department = Choose a department that lends.
refusal-member-blocked = The card is blocked: { $detail }
refusal-membership-expired = The membership ended on { $detail }.
refusal-debt = The debt, { $detail }, is above the limit.
refusal-loan-limit = The limit of loans ({ $detail }) has been reached.
refusal-renewal-limit = The limit of renewals ({ $detail }) has been reached.
refusal-reservation-limit = The limit of reservations ({ $detail }) has been reached.
refusal-no-circulation = Loans are not recorded in this copy’s department or library.
refusal-written-off = The copy has been withdrawn.
refusal-unreadable-copy = The copy’s subfield p, q or u cannot be read.
refusal-barred-material = The time parameters block loans of this type of material.
refusal-barred-by-u = Subfield u blocks loans of this copy.
refusal-barred = The copy cannot be lent this way ({ $detail }).
refusal-conditional = A librarian must decide on this copy ({ $detail }).
refusal-desk-only = This copy is lent only at the desk.
refusal-on-loan = The copy is on loan. It must be returned first.
refusal-already-borrowed = This is already on loan on this card.
refusal-not-on-loan = The copy is not on loan.
refusal-lost = The copy is marked as lost. If it has turned up, scan it as a return.
refusal-held = The copy is held back for preparation.
refusal-set-aside = The copy is reserved for another member.
refusal-set-aside-elsewhere = The copy has an imported reservation, which this will end.
refusal-already-there = The copy is already in that department.
refusal-date-in-past = That date is past.
refusal-not-renewable = This loan cannot be renewed.
refusal-renewed-today = It has been renewed today.
refusal-awaited = Another member is waiting for it.
refusal-no-reservations = The library takes no online reservations for this.
refusal-already-reserved = This is already reserved on this card.
refusal-unknown-reservation = That reservation has already ended.
bad-json = The body is not a JSON object: { $detail }
bad-json-field = The field ‘{ $name }’ is missing, too long, or has a value that is not allowed.

## The day's work

today = Today
work-pull = To pull from the shelves
work-pull-advice = Fetch these and scan each as a return. Any other suitable copy of the title will do.
work-travelling = On the way to pick-up
work-travelling-advice = Scan each as a return when it arrives.
work-ready = Waiting for members
work-uncollected = Not collected
work-uncollected-advice = Their reservations have ended. Take them off the pick-up shelf and scan each as a return.
work-due = Due today
work-overdue = Overdue
work-held = Held back
work-away = In another department
work-none = There is nothing here now.
chart = The last four weeks
chart-loans = loans
chart-returns = returns
chart-table = Show as a table
column-date = Date

## Notices

notices-to-print = Notices to print
notices-printed = Mark as printed
notices-advice = These members have no email address, or mail to them has failed.
notices-no-mail = No mail server is set, so every notice is to be printed.
notices-queued = Waiting to be mailed
notice-error = Last error
done-printed = The notices have been marked as printed.
letter-greeting = Dear { $name },
letter-ready-subject = Your reservation is ready
letter-ready = What you reserved is ready to collect:
letter-due-soon-subject = Due back soon
letter-due-soon = Please return or renew the following in time:
letter-overdue-subject = Overdue
letter-overdue = The following is overdue. Please return it as soon as you can:
letter-password-subject = A new password for My library
letter-password = With this code you can set a new password:
letter-password-expiry =
    { $count ->
        [one] It works for { $count } hour. If you did not ask for it, you need do nothing.
       *[other] It works for { $count } hours. If you did not ask for it, you need do nothing.
    }

## Calendar, categories and prices

setting-calendar = Calendar
calendar-advice = A due date on a closed day moves to the next open one, also for loans that are already out. Closed days are not fined.
calendar-weekdays = Closed every week on
calendar-holidays = Closed on public holidays
calendar-closed = Other closed days
calendar-closed-advice = One to a line: 24. 12. 2031, or 20. 7. 2031 - 2. 8. 2031.
holidays-si = holidays in Slovenia
holidays-rs = holidays in Serbia
weekday-mon = Monday
weekday-tue = Tuesday
weekday-wed = Wednesday
weekday-thu = Thursday
weekday-fri = Friday
weekday-sat = Saturday
weekday-sun = Sunday
setting-categories = Member categories
categories-advice = An empty field is no limit. A member without a listed category belongs to the first. A librarian may overrule a limit.
category-code = Code
category-name = Name
category-loans = Most loans
category-reservations = Most reservations
category-renewals = Most renewals
category-months = Months of membership
category-debt = Highest debt
category-fee = Own membership fee
category-fines = Pays fines
setting-prices = Price list
price-daily = Fine for each open day
price-daily-advice = An empty field follows the first.
price-most = Highest fine for one loan
price-lost = Charge for a lost copy
price-lost-adds-price = Add the copy’s own price (subfield 3) to that charge
price-membership = Membership fee
price-reminder = Fee for each reminder
price-card = Fee for a replacement card
price-currency = Currency
flaw-amount = Enter an amount, such as 0.20, with at most two decimals.
flaw-count = Enter a whole number, or leave it empty.
flaw-date = Enter a date, such as 2. 3. 2031.
flaw-closure = ‘{ $value }’ is not a day, nor a span of at most two years.
flaw-closures = There are too many lines (the most is { $count }). Take out those that are past.
flaw-never-open = The library must be open on some day of the week.
flaw-category-twice = Category { $code } is entered twice.
refusal-shortens = That shortens the loan, which is due on { $detail }.
remark-loss-charged = If a member was charged for its loss, the charge stands until it is waived on their page.
remark-loss-charged-to = Its loss was charged to { $member }: { $amount }.
remark-no-price = The copy has no price in this currency. Charge it on the member’s page.
kiosk-see-desk = Please ask at the desk.
kiosk-settings = Kiosk (SIP2)
kiosk-needs-pin = A member must enter their password too
kiosk-save = Save the kiosk

## Settings of notices and retention

settings-notices = Notices and retention
setting-notices = Notices
notices-due-soon = Days before a loan is due
notices-overdue = Days after it, for each reminder
notices-overdue-advice = Such as 1, 15, 29 for three reminders. Leave it empty for none.
notices-expiry = Days before a membership ends
notices-never = With 0, this notice is not sent.
notices-text = Your own text under each reminder
notices-window = The envelope’s window
window-left = on the left
window-right = on the right
setting-retention-months = Erase members after so many months without activity
retention-months-advice = While this is empty, nobody is erased. Members with a loan, a reservation or a debt always stay. Slovenian libraries use 12. The preview shows who would be erased.
flaw-notice-days = Enter a number of days from 0 to { $most }.
flaw-reminder-days = Enter ascending numbers from 1 to { $most }, with commas between; no more than { $limit }.
flaw-letter-text = Enter plain text. The most characters you can use is { $count }.
flaw-retention-months = Enter a number of months from { $least } to { $most }, or leave it empty.
