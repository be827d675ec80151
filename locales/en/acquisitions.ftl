## Lists and their columns

acquisitions = Acquisitions
proposals = Proposals
orders = Orders
items = Items
subscriptions = Subscriptions
invoices = Invoices
funds = Funds
suppliers = Suppliers
reports = Reports
acquisition-settings = Counters and templates
order = Order
item = Item
subscription = Subscription
invoice = Invoice
fund = Fund
supplier = Supplier
total = Total
reason = Reason
nothing-found = There is nothing here yet, or nothing matches the filter.
for-serials = For serials
thousands-mark = {","}
stage-proposed = proposed
stage-approved = approved
stage-wanted = wanted
stage-rejected = rejected
stage-prepared = on a draft order
stage-ordered = ordered
stage-unordered = not ordered
stage-received = received
stage-closed = closed
stage-cancelled = cancelled
stage-draft = draft
stage-issued = issued
stage-completed = completed
stage-open = open
stage-disputed = disputed
stage-checked = closed
stage-sent = in accounting
stage-paid = paid
done-document = The document is ready to print or to send.
done-mailed = The message is on its way.
done-removed = It has been deleted.
missing-thing = The library has no such entry. It may have been deleted.
nothing-chosen = Tick at least one row.
name-taken = The name ‘{ $name }’ is already in use.
flaw-year = Enter a year between 1900 and 2999.
flaw-percent = Enter a percentage from 0 to 100, such as 9.5.
flaw-currency = Enter the currency as three letters, such as USD.
flaw-rate = Enter the exchange rate, with at most six decimals.
amount-ambiguous = ‘{ $typed }’ can be read in two ways. Type { $whole } for a whole amount, or give two decimals.
amount-needed = Enter an amount other than zero.
reason-needed = Give the reason.
do-save = Save

## Proposals

proposals-open = Waiting for an order
proposals-none = No proposals are waiting.
proposers = Proposers
proposer = Proposer
proposer-named = Name or card number
proposal-reason = Reason
proposal-wants-notice = Send an email when it arrives
proposal-notice = Notice
notified-on = Notice sent
decision = Decision
do-approve = Approve
do-want = Mark as wanted
do-reject = Reject
do-place = Put on an order
do-add-proposer = Add a proposer
do-notified = Note that it was sent
target-own-supplier = of the item’s supplier
my-proposals = My proposals
my-proposals-none = You have proposed nothing yet. Here you will see what becomes of your proposals.
propose = Propose a purchase
propose-button = Send the proposal
done-proposed = Thank you. The library has your proposal.
proposal-twice = ‘{ $title }’ has already been proposed by the same person.
proposals-full = Please wait until the library has decided on your proposals. The most that can wait is { $limit }.
proposal-subject = Your proposal for purchase
proposal-letter = This is about the title that you proposed:
proposal-news-proposed = The library has not decided yet.
proposal-news-approved = The library has approved the proposal.
proposal-news-prepared = The library is preparing the order.
proposal-news-wanted = The library wants it, but cannot get it yet.
proposal-news-rejected = The library will not buy it.
proposal-news-ordered = It has been ordered.
proposal-news-received = It has arrived. The catalogue shows when it can be borrowed.
proposal-news-closed = The order has been closed.
proposal-news-cancelled = The order has been cancelled.

## Items

item-new = New item
item-order = Order
item-find = Find its record: title, author, ISBN or ISSN
item-find-advice = A book without a record can be described below and linked later. Its copies appear in the catalogue once it is linked.
item-record = Record’s id
item-unlinked = not linked yet
item-number = ISBN or ISSN
item-kind-of = Kind
kind-book = monograph
kind-multi-part = work in several parts
kind-series = series
kind-in-series = book of a series
kind-serial = serial
item-count = Copies
item-amount = Price of a copy
item-discount = Discount
item-vat = VAT
price-discount = Discount, %
price-vat = VAT, %
price-less = { $rate }% off
price-plus = plus { $rate }% VAT
exchange-currency = Foreign currency
exchange-rate = Exchange rate
exchange-rate-advice = What one unit costs in your currency
item-vendor-code = Supplier’s code
item-priority = Priority
item-parent = Depends on item
item-parent-advice = For a book of a series, that series
item-priced-with = Price is in item
item-previous = Earlier items
item-previous-advice = Their numbers, such as 12, 31
item-no-copies = Make no fields 996/997, as for an online publication
item-unlisted = Leave it off the order’s document
item-cancelled-on = Date of cancellation
item-holdings = Holdings
item-relatives = Linked items
item-tie = Link
item-earlier = Earlier
item-later = Renewed as
item-dependent = Depends on this one
item-covered = Covered by this price
item-related = On another medium
item-move = Move to another order
item-move-advice = If it has been ordered, what has not come is cancelled and ordered anew.
payment = Payment
payment-none = not paid
payment-partial = partly paid
pieces = Ordered copies
pieces-more = More rows
piece-further = Shared funding, purpose, recipient
piece-purpose = Purpose
piece-recipient = Recipient of a gift or exchange
share-fund = Further fund
share = Its share, %
share-advice = The first fund pays the rest
item-template = Item template
item-template-use = Use the template
item-template-name = Save as a template named
item-templates = Item templates
item-templates-none = A template is saved from an item’s form, under its copies.
do-delete-template = Delete the templates
received = Received
delivery-note = Delivery note
receipt-part = Part
receipt-book = Id of the book’s record
claim-text = Text for the supplier
do-receive = Receive the ticked
do-undo-receipt = Undo the last receipt
do-to-invoice = Put on an invoice
do-claim = Claim
do-claim-advice = The letter names what is missing, the invoice, the price and earlier claims.
do-split = Duplicate field 996/997
do-split-advice = For a set whose parts are accessioned apart: each ordered copy gets one more field.
do-close-item = Close the item
do-close-item-advice = Nothing more is expected. The money for what has not come is freed.
do-reopen-item = Open the item again
do-cancel-item = Cancel the title
do-cancel-item-advice = This cannot be undone. A subscription that is cancelled for a later day runs until then.
do-delete-item = Delete the item
item-stage =
    { $stage ->
        [proposed] ‘{ $title }’ has not been ordered yet.
        [approved] ‘{ $title }’ has not been ordered yet.
        [wanted] ‘{ $title }’ has not been ordered yet.
        [prepared] The order for ‘{ $title }’ has not been issued yet.
        [rejected] ‘{ $title }’ has been rejected.
        [ordered] ‘{ $title }’ is on order, so this cannot be done now.
        [received] ‘{ $title }’ has been received already.
        [closed] ‘{ $title }’ has been closed.
       *[other] ‘{ $title }’ has been cancelled.
    }
item-unfunded = Choose the fund that pays for ‘{ $title }’.
item-kind = The kind does not suit the record: a serial needs a serial’s record, and a book a book’s.
item-link = A linked item must be named by the number of another of the library’s items.
item-series = A book of a series must depend on that series’ item.
item-fixed = Once an item is on order, its kind, record and number of copies stay. Close or cancel it, or add another.
item-named = Item { $other } is linked to this one.
item-no-supplier = ‘{ $title }’ has no supplier. Choose an order or a supplier.
pieces-count = An item has from 1 to { $limit } copies.
price-elsewhere = Another item’s price covers this one, so its own must be zero.
share-unclear = A further fund needs a share, and the shares must leave something for the first fund.
shares-total = The shares add up to { $total }%, not 100%. Choose the first fund too.
receive-serial = A serial’s issues are received in check-in.
receive-part = Name the part that has come.
receive-book = Enter the id of the record of the book that has come.
receive-twice = That copy of ‘{ $title }’ has been received already.
copy-acquired = { $copy } belongs to an order. Change its price and supplier, or cancel it, in Acquisitions.
payment-full = paid
payment-ahead = The date of payment is more than a month ahead.
item-invoiced = What has not come of ‘{ $title }’ is on invoice { $number }. Take it off that first.
copy-awaits-order = { $copy } belongs to an order that is still open. Close its item first.

## Subscriptions

subscriptions-none = There are no subscriptions for this year. Start one as a new item with a serial’s record.
subscription-year = Year of the order
subscription-period = Period
subscription-begins = Ordered from
subscription-ends = Ordered until
subscription-first = First issue expected
subscription-cancel-by = Cancel by
subscription-medium = Medium
subscription-media = print, online, print and online, CD-ROM, microform
subscription-impact = Impact factor
subscription-related = On other media
subscription-related-advice = ISSNs or records’ ids
subscription-backwards = The subscription cannot end before it begins.
subscription-long = The subscription runs until { $year }, for more than two years. Correct the dates, or tick that this is meant.
subscription-long-meant = It really runs that long
subscription-too-long = The subscription runs until { $year }, and the longest period is { $limit } years. Correct its dates.
subscription-volumes = “{ $title }” would get too many volumes. The limit is { $each } for a copy and { $all } for an item. Shorten the period, or divide the copies among several items.
do-renew = Renew for the next year
done-subscription-renewed = The renewal is on a draft order. Check it, and issue it.
renew-serials = Only a subscription can be renewed.
renewed-already = ‘{ $title }’ has been renewed already.
serial-needs-record = A serial needs a record to be ordered: ‘{ $title }’.

## Orders and documents

issued-on = Issued
order-note = Note on the order
order-overdraw = Even if a fund is overdrawn
order-empty = The order has no items yet.
order-too-large = The order is too large to issue at once (the most items: { $items }; the most copies: { $copies }). Move some items to another order.
split = Split by fund
do-add-order = New order
do-take-off = Take off the order
do-issue = Issue the order
do-issue-advice = The money is reserved, and the catalogue shows the copies as on order.
do-withdraw = Undo issuing
do-cancel-order = Cancel the order
do-cancel-order-advice = All that has not come is cancelled. This cannot be undone.
do-delete-order = Delete the order
do-delete-order-advice = Its items become proposals again.
order-stage =
    { $stage ->
        [draft] Order { $number } has not been issued yet.
        [issued] Order { $number } has been issued already.
        [completed] Nothing on order { $number } is outstanding.
       *[other] Order { $number } has been cancelled.
    }
order-kind = Books and serials go on separate orders, and { $number } is of the other kind.
order-number-taken = There is already an order { $number }. Set the counter past it.
order-under-way = Something on order { $number } has been received, paid or cancelled. Undo that first, or cancel the order.
documents = Documents
document = Document
document-back = Back
mailed-on = Sent by email
do-mail = Send by email
mail-none = This installation has no mail server. Print the document.
mail-no-address = { $name } has no email address.
mail-twice = It has been sent today already.
undelivered = Mail that has not gone out
do-forget-mail = Give up this mail
document-order = Order { $number }
document-order-opening = We order the following:
document-cancellation = Cancellation { $number }
document-cancellation-opening = We cancel our order of the following:
document-claim = Claim { $number }
document-claim-opening = The following has not reached us. Please send it, or tell us when it will come.
document-complaint = Complaint about an invoice { $number }
document-complaint-opening = Please correct this invoice:
document-rejection = Rejection of an invoice { $number }
document-rejection-opening = We reject this invoice:
document-counters = Counters of documents
do-set-counters = Set the counters
do-set-counters-advice = Each is the last number used, with its prefix.
counter-of-order = Orders
counter-of-cancellation = Cancellations
counter-of-claim = Claims
counter-of-invoice = Invoices
counter-of-serial-order = Orders of serials
counter-of-serial-cancellation = Cancellations of serials
counter-of-serial-claim = Claims of serials
counter-of-serial-invoice = Invoices for serials

## Suppliers and advances

suppliers-none = There are no suppliers yet. An order needs one.
sells-books = Supplies books
sells-serials = Supplies serials
do-add-supplier = Add a supplier
supplier-needed = Choose a supplier. If there is none, add one under Suppliers.
supplier-role = { $name } is not marked as supplying this kind of publication.
advances = Advances
advance-number = Pro-forma invoice
advance-balance = Unused advance
advance-left = Unused: { $available }
from-advance = From the advance
do-pay-advance = Record a pro-forma payment
do-pay-advance-advice = The money stays reserved in its funds until the invoice is paid.
do-undo-advance = Undo the payment
advance-short = Only { $available } of the advance is available for this.

## Invoices

invoice-number = Invoice’s number
invoice-date = Invoice’s date
invoice-own-number = Our number
invoice-head = Number, date, currency
invoice-deductible = Deductible share of VAT, %
invoice-cost = Borne by the funds
invoice-main = Costs of invoice
invoice-empty = The invoice has no items yet.
billable = Ordered and not yet invoiced
line-partial = More invoices follow
indirect-costs = Indirect costs
cost-text = What for
sent-on = Sent to accounting
paid-on = Date of payment
do-add-invoice = New invoice
done-invoice-opened = Check the item’s price below, and add it.
do-bill = Add the ticked to the invoice
do-remove-lines = Remove the ticked
do-add-cost = Add an indirect cost
do-add-cost-advice = Postage, bank charges and the like, which are no part of a copy’s price.
do-add-cost-invoice = Add an invoice for indirect costs
do-close-invoice = Close the invoice
do-close-invoice-advice = You have checked it. Its number and prices go into the copies.
do-reopen-invoice = Open the invoice again
do-send = Record sending to accounting
do-unsend = Undo sending to accounting
do-pay = Record the payment
do-unpay = Undo the payment
do-complain = Complain about the invoice
do-refuse = Reject the invoice
do-delete-invoice = Delete the invoice
invoice-stage =
    { $stage ->
        [open] Invoice { $number } must be closed first.
        [disputed] Invoice { $number } is disputed. It must be closed first.
        [checked] Invoice { $number } is closed, and neither sent nor paid.
        [sent] Invoice { $number } has been sent to accounting, and is not paid.
       *[other] Invoice { $number } has been paid already.
    }
invoice-twice = This supplier’s { $number } has been entered already.
invoice-other-item = ‘{ $title }’ was ordered from another supplier, or is of the other kind.
invoice-count = Check the number of copies of ‘{ $title }’. Left to invoice: { $count }.
line-twice = ‘{ $title }’ is on this invoice already.

## Funds

funds-none = This year has no funds yet. The library’s administrator adds them.
fund-funder = Funder
fund-overdrawn = overdrawn
granted = Granted
reserved = Reserved
spent = Spent
free = Free
entries = Ledger
entry = Entry
entries-none = Nothing has been entered yet.
entry-grant = grant
entry-transfer = transfer
entry-adjustment = adjustment
entry-item = order
entry-invoice = invoice
transfer-from = From the fund
adjust-granted = Change of what is granted
adjust-spent = Change of what is spent
do-add-fund = Add a fund
do-grant = Record a grant
do-transfer = Transfer from another fund
do-adjust = Adjust the amounts
do-adjust-advice = A minus lowers an amount. A supplier’s credit note lowers what is spent.
do-delete-fund = Delete the fund
do-close-year = Close the year
do-close-year-advice = Its funds and invoices can then only be read, for good. Open orders go on in next year’s funds of the same names.
year-carries-free = Carry over the free money too
year-is-closed = { $year }, closed
year-closed = The year { $year } is closed and can only be read.
year-not-over = The year { $year } is not over yet.
year-unpaid = Invoice { $number } of that year is not paid. Pay or delete it first.
fund-changed = Something has been entered in the fund meanwhile. Check the ledger, and send again if this is still needed.
fund-short = The fund { $fund } has only { $free } free.
fund-in-use = The fund { $fund } has entries, or an item, invoice or template names it.

## Reports

report = Report
spending = Spending
accessions = Accessions
report-by = By
report-first = From
report-last = Until
report-share = Share
report-empty = There is nothing to report for these days.
without-order = Without an order
not-stated = Not stated

## The audit log

audit-proposed = purchase proposed
audit-proposal-decided = proposal decided
audit-proposer-notified = proposer notified
audit-supplier-saved = supplier saved
audit-template-saved = item template changed
audit-item-saved = item changed
audit-item-received = receipt
audit-item-claimed = item claimed
audit-item-ended = item closed, opened or cancelled
audit-item-renewed = subscription renewed
audit-order-saved = order changed
audit-order-issued = order issued
audit-document-mailed = document mailed
audit-invoice-saved = invoice changed
audit-advance-paid = pro-forma payment
audit-fund-saved = fund changed
audit-money-moved = entry in a fund
audit-year-closed = year closed
