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
);

INSERT INTO record_departments (record_id, library_id, department, for_readers, at_desk)
    SELECT record_id, library_id, department, bool_or(NOT at_desk), bool_or(at_desk)
    FROM (
        SELECT record_id, library_id, FALSE AS at_desk, unnest(string_to_array(departments, ' ')) AS department
        FROM local_records
        UNION ALL
        SELECT record_id, library_id, TRUE, unnest(string_to_array(desk_departments, ' ')) FROM local_records
    ) AS listed
    WHERE department <> ''
    GROUP BY record_id, library_id, department;

-- Derived: whether the desk has a copy to show, in a department or not.
ALTER TABLE local_records ADD COLUMN is_at_desk BOOLEAN NOT NULL DEFAULT FALSE;
UPDATE local_records SET is_at_desk = TRUE WHERE desk_departments IS NOT NULL;
ALTER TABLE local_records DROP COLUMN departments;
ALTER TABLE local_records DROP COLUMN desk_departments;
