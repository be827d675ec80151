-- Derived: the departments in which a library has copies of a record to show. A library without departments has none.
CREATE TABLE record_departments (
    record_id BIGINT NOT NULL,
    library_id BIGINT NOT NULL,
    -- Its code in the library's settings.
    department TEXT NOT NULL,
    for_readers BOOLEAN NOT NULL,
    -- The desk also sees the textbook fund.
    at_desk BOOLEAN NOT NULL,
    PRIMARY KEY (record_id, library_id, department),
    FOREIGN KEY (record_id, library_id) REFERENCES local_records (record_id, library_id) ON DELETE CASCADE,
    CHECK (for_readers OR at_desk)
) WITHOUT ROWID;

WITH RECURSIVE listed (record_id, library_id, at_desk, department, rest) AS (
    SELECT record_id, library_id, FALSE, '', departments || ' ' FROM local_records WHERE departments <> ''
    UNION ALL
    SELECT record_id, library_id, TRUE, '', desk_departments || ' ' FROM local_records WHERE desk_departments <> ''
    UNION ALL
    SELECT record_id, library_id, at_desk, substr(rest, 1, instr(rest, ' ') - 1), substr(rest, instr(rest, ' ') + 1)
    FROM listed WHERE rest <> ''
)
INSERT INTO record_departments (record_id, library_id, department, for_readers, at_desk)
    SELECT record_id, library_id, department, max(NOT at_desk), max(at_desk)
    FROM listed WHERE department <> ''
    GROUP BY record_id, library_id, department;

-- Derived: whether the desk has a copy to show, in a department or not.
ALTER TABLE local_records ADD COLUMN is_at_desk BOOLEAN NOT NULL DEFAULT FALSE;
UPDATE local_records SET is_at_desk = TRUE WHERE desk_departments IS NOT NULL;
ALTER TABLE local_records DROP COLUMN departments;
ALTER TABLE local_records DROP COLUMN desk_departments;
