-- How many reminders the loan has had since it was lent or renewed. `reminded` may skip a stage.
ALTER TABLE loans ADD COLUMN reminders BIGINT NOT NULL DEFAULT 0;
UPDATE loans SET reminders = reminded - 1 WHERE ended_on IS NULL AND reminded > 1;
-- The last day of membership of which the member has been told.
ALTER TABLE members ADD COLUMN told_of_expiry DATE;

ALTER TABLE outgoing_mail DROP CONSTRAINT outgoing_mail_notice_check;
ALTER TABLE outgoing_mail ADD CONSTRAINT outgoing_mail_notice_check
    CHECK (notice IN ('ready', 'due-soon', 'overdue', 'expiry', 'password'));
