-- `name` stays the whole name. A member who was given only that has no surname and no given name.
ALTER TABLE members ADD COLUMN surname TEXT NOT NULL DEFAULT '';
ALTER TABLE members ADD COLUMN given_name TEXT NOT NULL DEFAULT '';
ALTER TABLE members ADD COLUMN address TEXT NOT NULL DEFAULT '';
ALTER TABLE members ADD COLUMN born_on DATE;
-- A school's class, or any other group.
ALTER TABLE members ADD COLUMN group_name TEXT NOT NULL DEFAULT '';
ALTER TABLE members ADD COLUMN guardian TEXT NOT NULL DEFAULT '';
ALTER TABLE members ADD COLUMN note TEXT NOT NULL DEFAULT '';
ALTER TABLE members ADD COLUMN joined_on DATE;
-- When the membership was last entered or extended. Nobody counts as inactive since before it.
ALTER TABLE members ADD COLUMN registered_on DATE;
-- Derived: what orders members in each alphabet.
ALTER TABLE members ADD COLUMN slovenian_key TEXT NOT NULL DEFAULT '';
ALTER TABLE members ADD COLUMN serbian_key TEXT NOT NULL DEFAULT '';
ALTER TABLE members ADD COLUMN english_key TEXT NOT NULL DEFAULT '';
DROP INDEX members_by_name;
CREATE INDEX members_in_slovenian ON members (library_id, slovenian_key, id);
CREATE INDEX members_in_serbian ON members (library_id, serbian_key, id);
CREATE INDEX members_in_english ON members (library_id, english_key, id);
CREATE INDEX members_by_group ON members (library_id, group_name);
CREATE INDEX members_by_expiry ON members (library_id, expires_on);
CREATE INDEX members_by_library ON members (library_id, id);

-- Cards that have been replaced, so that the desk knows one when it is scanned.
CREATE TABLE former_cards (
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    card TEXT NOT NULL,
    member_id BIGINT NOT NULL REFERENCES members (id) ON DELETE CASCADE,
    replaced_on DATE NOT NULL,
    PRIMARY KEY (library_id, card)
) WITHOUT ROWID;
CREATE INDEX former_cards_by_member ON former_cards (member_id);

-- Such as '6-14'. NULL where the member's birth date was not known.
ALTER TABLE loans ADD COLUMN age_band TEXT;
ALTER TABLE active_months ADD COLUMN age_band TEXT;

-- src/db/migrate/members.rs fills the keys and `registered_on`.
