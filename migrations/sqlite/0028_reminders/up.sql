-- How many reminders the loan has had since it was lent or renewed. `reminded` may skip a stage.
ALTER TABLE loans ADD COLUMN reminders BIGINT NOT NULL DEFAULT 0;
UPDATE loans SET reminders = reminded - 1 WHERE ended_on IS NULL AND reminded > 1;
-- The last day of membership of which the member has been told.
ALTER TABLE members ADD COLUMN told_of_expiry DATE;

-- The queue of mail is made anew, since it has one more kind of notice.
ALTER TABLE outgoing_mail RENAME TO old_outgoing_mail;
CREATE TABLE outgoing_mail (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    member_id BIGINT REFERENCES members (id) ON DELETE CASCADE,
    notice TEXT CHECK (notice IN ('ready', 'due-soon', 'overdue', 'expiry', 'password')),
    -- What a notice is about: a loan, or a unit that is set aside.
    loan_id BIGINT REFERENCES loans (id),
    copy_id BIGINT,
    unit TEXT,
    address TEXT,
    subject TEXT,
    body TEXT,
    attempts BIGINT NOT NULL,
    -- NULL once mail has been given up.
    next_try_at TIMESTAMP,
    error TEXT NOT NULL,
    FOREIGN KEY (copy_id, unit) REFERENCES unit_states (copy_id, unit) ON DELETE CASCADE,
    CHECK (CASE WHEN notice IS NULL
        THEN address IS NOT NULL AND subject IS NOT NULL AND body IS NOT NULL
        ELSE member_id IS NOT NULL AND body IS NULL
    END)
);
INSERT INTO outgoing_mail SELECT * FROM old_outgoing_mail;
DELETE FROM sqlite_sequence WHERE name = 'outgoing_mail';
UPDATE sqlite_sequence SET name = 'outgoing_mail' WHERE name = 'old_outgoing_mail';
DROP TABLE old_outgoing_mail;
CREATE INDEX outgoing_mail_by_library ON outgoing_mail (library_id, member_id, notice);
CREATE INDEX outgoing_letters ON outgoing_mail (library_id, id) WHERE notice IS NULL;
CREATE INDEX outgoing_mail_by_member ON outgoing_mail (member_id);
CREATE INDEX outgoing_mail_by_loan ON outgoing_mail (loan_id) WHERE loan_id IS NOT NULL;
CREATE INDEX outgoing_mail_by_unit ON outgoing_mail (copy_id, unit) WHERE copy_id IS NOT NULL;
CREATE INDEX outgoing_mail_by_time ON outgoing_mail (next_try_at);
