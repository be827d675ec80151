-- What the library's files last said of a copy that staff have since changed, moved or deleted. A copy without a
-- row is as the files said, or else staff added it.
CREATE TABLE file_copies (
    copy_id BIGINT PRIMARY KEY NOT NULL REFERENCES copies (id),
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    record_id BIGINT NOT NULL REFERENCES records (id),
    -- Its accession number.
    number TEXT,
    field TEXT NOT NULL
);
CREATE INDEX file_copies_by_record ON file_copies (library_id, record_id);
CREATE INDEX file_copies_by_number ON file_copies (library_id, number);

-- What another system's item field last said of a copy's loan and place, if anything.
CREATE TABLE item_states (
    copy_id BIGINT PRIMARY KEY NOT NULL REFERENCES copies (id),
    is_lent BOOLEAN NOT NULL,
    due_on DATE,
    department TEXT
);
INSERT INTO item_states
SELECT copy_id, TRUE, due_on, (SELECT department FROM unit_states WHERE unit_states.copy_id = loans.copy_id AND is_from_item)
FROM loans
WHERE id IN (SELECT max(id) FROM loans WHERE is_from_item GROUP BY copy_id) AND (outcome IS NULL OR outcome <> 'cleared');
INSERT INTO item_states
SELECT copy_id, FALSE, NULL, department FROM unit_states
WHERE is_from_item AND copy_id NOT IN (SELECT copy_id FROM item_states);

-- The fields 998 that the files last gave, once staff have changed `report`. Empty if they gave none.
ALTER TABLE local_records ADD COLUMN file_report TEXT;

-- src/db/migrate/staff_edits.rs marks what the log shows that staff had changed by now.
