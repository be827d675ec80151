-- Where a record leads that a library has deleted. Each library speaks for itself.
CREATE TABLE record_replacements (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    record_id BIGINT NOT NULL,
    -- NULL where it is not known who said so. Such a row redirects addresses, but moves no copy.
    library_id BIGINT REFERENCES libraries (id),
    replacement_id BIGINT NOT NULL,
    UNIQUE (record_id, library_id)
);
INSERT INTO record_replacements (record_id, replacement_id) SELECT record_id, replacement_id FROM replaced_records ORDER BY 1;
DROP TABLE replaced_records;

CREATE INDEX saved_records_by_record ON saved_records (record_id);
CREATE INDEX receipts_by_record ON receipts (record_id) WHERE record_id IS NOT NULL;
