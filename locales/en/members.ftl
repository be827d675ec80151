## Members, for staff

members = Members
member = Member
members-count =
    { $count ->
        [one] { $count } member
       *[other] { $count } members
    }
members-find = Name, card or email
members-none = No member was found.
member-new = New member
member-enrol = Enrol
member-edit = Edit details
member-name = Name
member-card = Card number
member-email = Email
member-phone = Phone
member-category = Category
member-expires = Member until
member-expires-advice = If this is empty, the category decides.
member-language = Language of notices
member-block = Reason for a block
member-block-advice = Any text here blocks the card. The member sees it.
member-blocked = blocked
member-expired = expired
member-history = The member asks that their loan history be kept
member-extend = Extend to { $date }
member-password = Make a new password
member-password-is = Give the member this password for My library. It will not be shown again:
missing-member = The library has no such member.
done-enrolled = The member has been enrolled.
flaw-card = Enter the card’s number. The most characters you can use is { $count }.
flaw-card-taken = Another member has this card.
flaw-name = Enter the name.
flaw-email = Enter one email address, such as ana@example.org.
flaw-category = The library has no such category.
personal-data = Personal data
data-export = Download all the data (JSON)
erase = Erase the member
erase-sure = I understand that this cannot be undone
erase-unsure = To erase the member, tick the box above the button.
erase-refused = A member cannot be erased while they have a loan or a debt.
done-erased = The member has been erased.

## Loans, reservations and debts

loans = On loan
loans-none = Nothing is on loan.
late = Overdue
late-fine = Overdue; the fine so far is { $amount }
renew = Renew
renew-all = Renew all that can be
renewal-until = Can be renewed to { $date }
done-renewed = The loan period has been renewed.
take-back = Return
reservations = Reservations
reservations-none = Nothing is reserved.
queue-place = place in the queue: { $count }
wish-preparing = the library is getting it ready
wish-ready = ready to collect until { $date }
pick-up = Where will you collect it?
pick-up-at = pick-up: { $department }
cancel = Cancel
done-cancelled = The reservation has been cancelled.
reserve-confirm = Confirm the reservation
reserve-back = Back to the record
reserve-partly = The rest has been reserved; what is below has not.
done-reserved = Your reservation has been placed.
bad-choice-count = You chose too many issues. The most at one time is { $count }.
decimal-mark = {"."}
debt = Debt
amount = Amount
ledger = Charges and payments
ledger-entry = Payment or charge
ledger-note = Note (the member sees it)
charge-overdue = fine
charge-lost = lost copy
charge-fee = other charge
charge-payment = payment
charge-waiver = waived
enter-payment = Take payment
enter-waiver = Waive
enter-fee = Charge
done-entered = The amount has been recorded.
flaw-debt-changed = The debt has changed meanwhile. Check the list and try again.
flaw-more-than-owed = That is more than the member owes.
loan-history = Loan history
history-none = Nothing has been returned since the history was turned on.
history-off = We keep no record of what you have returned, unless you turn that on.
column-lent-on = Borrowed
column-returned-on = Returned

## My library

my-library = My library
my-items = My items
choose-library = Choose your library
sign-in-to-reserve = Sign in with your library card, and your reservation will go on from there.
refused-wrong-card = The card number or password is not correct.
refused-current-password = Enter your current password.
refused-code = The code is wrong, used or too old. Ask for a new one.
forgot = Forgotten or first password
forgot-advice = We will send a code to the email address that your library has.
forgot-button = Send the code
forgot-no-mail = Please ask for a new password at your library.
done-code-sent = If the library has an email address for that card, a code is on its way. Otherwise ask at the library.
password-code = The code from the email
password-for-email = Password (only to change the email address)
my-history = Keep my loan history
my-history-advice = Turning this off deletes the history.
my-erase-advice = Your library will erase your data if you ask.
feed = Due dates in your calendar
feed-advice = Subscribe to this address in your calendar app. Anyone who has it can see what you have borrowed.
feed-on = Make an address
feed-off = Revoke the address
event-due = Due back: { $title }
event-collect = Last day to collect: { $title }
lists = Lists
lists-none = You have saved nothing yet. Each record has the link ‘Save to a list’.
lists-full = Your lists are full (the most is { $count }). Remove something first.
list-first = To read
list-title-gone = no longer in the catalogue
list-name = A list, new or existing
list-save = Save to a list
