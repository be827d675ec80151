-- Money that crossed the desk. Rows are only added; erasing a member clears `member_id` and `note`.
CREATE TABLE cash_entries (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    -- Receipts are numbered from 1 in each year.
    year BIGINT NOT NULL,
    number BIGINT NOT NULL,
    made_on DATE NOT NULL,
    -- Both are NULL for a payment from before the cash book.
    made_at TIMESTAMP,
    method TEXT CHECK (method IN ('cash', 'card', 'transfer')),
    kind TEXT NOT NULL CHECK (kind IN ('payment', 'reversal', 'refund')),
    -- Negative for a reversal or a refund.
    hundredths BIGINT NOT NULL CHECK ((hundredths > 0) = (kind = 'payment')),
    member_id BIGINT REFERENCES members (id),
    actor TEXT,
    note TEXT NOT NULL,
    -- The payment that is reversed or refunded.
    payment_id BIGINT REFERENCES cash_entries (id) DEFERRABLE INITIALLY DEFERRED,
    UNIQUE (library_id, year, number)
);
CREATE INDEX cash_entries_by_day ON cash_entries (library_id, made_on, id);
CREATE INDEX cash_entries_by_member ON cash_entries (member_id) WHERE member_id IS NOT NULL;
CREATE INDEX cash_entries_by_payment ON cash_entries (payment_id) WHERE payment_id IS NOT NULL;
CREATE UNIQUE INDEX one_reversal_a_payment ON cash_entries (payment_id) WHERE kind = 'reversal';

-- What a payment was for, by the kinds of charge.
CREATE TABLE cash_entry_parts (
    entry_id BIGINT NOT NULL REFERENCES cash_entries (id),
    kind TEXT NOT NULL,
    hundredths BIGINT NOT NULL,
    PRIMARY KEY (entry_id, kind)
) WITHOUT ROWID;

INSERT INTO cash_entries (id, library_id, year, number, made_on, kind, hundredths, member_id, actor, note)
    SELECT charges.id, library_id, CAST(substr(made_on, 1, 4) AS BIGINT), row_number() OVER (PARTITION BY library_id, CAST(substr(made_on, 1, 4) AS BIGINT) ORDER BY charges.id),
        made_on, 'payment', -hundredths, member_id, actor, charges.note
    FROM charges JOIN members ON members.id = member_id WHERE kind = 'payment' AND hundredths < 0;

-- The ledger is made anew, since it has more kinds.
ALTER TABLE charges RENAME TO old_charges;
CREATE TABLE charges (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    member_id BIGINT NOT NULL REFERENCES members (id) ON DELETE CASCADE,
    made_on DATE NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN (
        'overdue', 'lost', 'fee', 'membership', 'reminder', 'card', 'payment', 'waiver', 'reversal', 'refund'
    )),
    hundredths BIGINT NOT NULL,
    title TEXT NOT NULL,
    note TEXT NOT NULL,
    actor TEXT,
    loan_id BIGINT REFERENCES loans (id),
    cash_entry_id BIGINT REFERENCES cash_entries (id)
);
INSERT INTO charges SELECT *, NULL FROM old_charges;
DROP TABLE old_charges;
CREATE INDEX charges_by_member ON charges (member_id);
CREATE INDEX charges_by_loan ON charges (loan_id) WHERE loan_id IS NOT NULL;
UPDATE charges SET cash_entry_id = id WHERE id IN (SELECT id FROM cash_entries);
