## Check-in

serials = Serials
check-in = Check-in
check-in-departments = Only these departments
check-in-find = Barcode, ISSN or title
check-in-next = Next title
check-in-none-found = The library has no such serial. Add it under Holdings.
check-in-no-volumes = There is no volume here yet. A pattern opens one, with the issues to expect.
check-in-nothing-due = No issue is expected in this volume. Choose one from the list, enter one by hand, or open the next volume.
check-in-more = Note, loan number, chronology
check-in-chronology = Chronology
check-in-unexpected = Supplement or other issue
check-in-no-volume = Tick at least one department.
note-is-public = Readers see the note
act-receive = Receive
act-add = Add as received
act-claim = Claim
act-withdraw = Withdraw the claim
act-missing = Not received
act-unpublished = Not published
act-expect = Expect it again
act-note = Save the note
issue-expected = expected
issue-late = late
issue-claimed = claimed
issue-held = received
issue-partly = partly received
issue-missing = not received
issue-unpublished = not published
issue-written-off = written off
issue-combined = in a combined issue
expected-on = expected on { $date }
received-on = received on { $date }
claimed-on = claimed on { $date }
done-received = The issue has been received.
done-claimed = The claim has been recorded.
issues-count =
    { $count ->
        [one] { $count } issue
       *[other] { $count } issues
    }
issues-held = received: { $count }
missing-issue = The volume has no such issue.
issues-none-chosen = No issue is chosen.
issue-label = Name one issue, such as 7, 7/8 or pril1, without the signs - , ; + _ #. Its length is limited to { $limit }.
issue-note-form = A note cannot have the signs < > \, and its length is limited to { $limit }.
issue-is-held = Issue { $issue } has already been received in { $copy }.
issue-is-bound = Issue { $issue } is bound with others.
issue-not-claimable = Issue { $issue } is not awaited, so it cannot be claimed.
issue-not-claimed = Issue { $issue } has not been claimed.
loan-number-one-volume = A loan number is for one piece, so tick one department at a time.
volume-closed = { $volume } is closed or bound, so its issues cannot change.
volume-unreadable = The issues of { $copy } are written in a way that can only be edited by hand.
volume-full = The volume has the most issues that it can: { $limit }.

## Patterns

pattern = Pattern
pattern-timing = When it appears
pattern-starts = Day of the first issue
pattern-chronology = An issue is dated by
chronology-month = year and month
chronology-day = year, month and day
chronology-season = year and season
chronology-year = year
chronology-none = nothing
pattern-change = A new volume begins in
pattern-change-advice = A month, as 1 or 1,7, or a day, as 15.9. If empty, the count decides.
pattern-numbering = Numbering
pattern-numbering-advice = Leave the captions empty if issues are known by their dates alone.
pattern-caption = Caption of level { $level }
pattern-first = First number
pattern-units = How many in the level above
pattern-continuity = Numbers
continuity-r = start again
continuity-c = run on
captions = Vol., no., pt., Year, Book, Issue, Suppl.
caption-j = Vol.
caption-m = no.
pattern-exceptions = Exceptions
pattern-effect = Issues that are
effect-c = combined
effect-o = omitted
effect-p = published, and no others
pattern-basis = By
basis-both = month and number
basis-m = month
basis-d = day
basis-w = week
basis-s = season
basis-e1 = number on level 1
basis-e2 = number on level 2
basis-e3 = number on level 3
basis-y = year
pattern-codes = Which
pattern-codes-advice = Months and numbers: 7/8, 11/12. Days: 1, 15 or 25.12. Seasons: 21 (spring) to 24. Weeks: 02we is the second Wednesday, 1299 the last week of December. Preview adds rows.
pattern-weekdays = It appears only on
pattern-grace = Late after so many days
pattern-grace-advice = If empty, the frequency decides.
pattern-taking = Start from another pattern
pattern-model = That of the title
pattern-pasted = Or a MARC 21 field 853
pattern-take = Fill in the form
pattern-targets = Save it for
pattern-new-volume = a new volume: { $department }
pattern-next = Then: { $issue }
done-pattern = The pattern has been saved, and its issues are expected.
frequency-d = daily
frequency-i = three times a week
frequency-c = twice a week
frequency-w = weekly
frequency-j = three times a month
frequency-e = fortnightly
frequency-s = twice a month
frequency-m = monthly
frequency-b = every two months
frequency-q = quarterly
frequency-t = three times a year
frequency-f = twice a year
frequency-a = yearly
frequency-g = every two years
frequency-h = every three years
frequency-x = irregularly
season-21 = spring
season-22 = summer
season-23 = autumn
season-24 = winter
pattern-too-long = It must be one line, with a length of up to { $limit }.
pattern-no-subfields = There are no subfields. Each begins with a dollar sign and its code.
pattern-bad-value = Subfield { $code } cannot be ‘{ $value }’.
pattern-no-captions = A pattern needs a level of numbering or of chronology.
pattern-day-alone = A day needs its month.
pattern-no-frequency = Without a regular frequency, issues can only be numbered and dated by year.
pattern-signs = Dollar signs and bars cannot stand here.
pattern-first-number = Enter the first issue’s number on each level.
pattern-labels = Two issues of one volume would both be ‘{ $label }’.
pattern-no-volume = Tick a volume or a department for these issues.
pattern-other-year = { $volume } has issues of another year than the pattern’s, { $year }.
issue-level-unknown = The pattern has no subfield { $code }.
issue-level-missing = Subfield { $code }, { $caption }, is missing.
issue-no-date = No day of the calendar fits this issue.

## Volumes

volume-work = Bind, close, write off
volume-pattern = This volume’s pattern
volume-is-closed = closed
volume-exists = The volume { $volume } is there already.
volume-ending = End of the volume
volume-ending-advice = A closed volume takes no issues and raises no claims. Close it without a next one when the subscription ends.
act-close-and-open = Close and open the next
act-open-next = Only open the next
act-close = Only close
act-reopen = Open it again
done-volume-opened = The next volume is ready.
bind = Binding
bind-first = From issue
bind-last = To issue
bind-number-advice = The issues lose theirs. Enter one of them, a new one, or none.
bind-outstanding = Still expected: { $issues }
bind-button = Bind
bind-nothing = Choose a first issue and a later one that are not bound together yet.
write-offs = Write-off
write-off-until = Issues up to
write-off-issues = Write off the issues
write-off-volume = Write off the whole volume
write-off-all = That would leave no issue. Write off the whole volume instead.
write-off-volumes = Volumes past their retention time
write-off-volumes-advice = Each title’s retention time is set with its summary (998).
write-off-volumes-button = Write off the volumes
write-off-old = Old issues
write-off-old-advice = For a department that keeps only recent issues. Each volume’s newest stays.
write-off-before = Issues from before
retention-years =
    { $count ->
        [one] kept { $count } year
       *[other] kept { $count } years
    }
issues-up-to = up to issue { $issue }
issues-written-off-note = up to no. { $issue } withdrawn
done-written-off = The write-off has been recorded.

## Claims

late-issues = Late issues
late-none = No issue is late.
late-expected = Expected
late-claim = Claim those ticked
claims = Claim letters
claims-none = No claimed issue is outstanding.
claim-subject = Claim for issues not received
claim-opening = We have not received the following issues.
claim-issues = Missing
claim-earlier = Claimed before
claim-closing = Please send them, or tell us if they have not been published.

## The audit log

audit-pattern-saved = pattern saved
audit-issue-received = issue received
audit-issue-claimed = issue claimed
audit-claim-withdrawn = claim withdrawn
audit-issue-unpublished = issue not published
audit-issue-missing = issue not received
audit-issue-expected = issue expected again
audit-issue-noted = note on an issue
audit-issues-bound = issues bound
audit-issues-written-off = issues written off
audit-volume-opened = volume opened
audit-volume-closed = volume closed
issue-note-early = A note for readers can be put only on an issue that has been received.
issue-is-written-off = Issue { $issue } has been written off.
issue-is-combined = Issue { $issue } has already been received within a combined issue.
