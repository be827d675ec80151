-- Where a record's present description comes from. All but the number are NULL where that is not known.
ALTER TABLE records ADD COLUMN version BIGINT NOT NULL DEFAULT 1;
ALTER TABLE records ADD COLUMN source TEXT CHECK (source IN ('import', 'editor', 'restored', 'merged'));
ALTER TABLE records ADD COLUMN described_by BIGINT REFERENCES libraries (id);
-- A user's name; NULL for the command line.
ALTER TABLE records ADD COLUMN actor TEXT;
-- The only library that sees the fields for staff, such as MARC 21's 541, 583 and 9XX.
ALTER TABLE records ADD COLUMN private_to BIGINT REFERENCES libraries (id);

-- The library that first described a record stands for its author.
UPDATE records SET described_by = first.library_id, private_to = first.library_id
FROM (
    SELECT record_id, library_id, row_number() OVER (PARTITION BY record_id ORDER BY added_at, library_id) AS place
    FROM local_records WHERE fingerprint <> 0 AND NOT is_matched
) AS first
WHERE first.record_id = records.id AND first.place = 1;

-- A record's earlier descriptions.
CREATE TABLE record_versions (
    record_id BIGINT NOT NULL REFERENCES records (id),
    version BIGINT NOT NULL,
    made_at TIMESTAMP NOT NULL,
    -- 'offered': as a file had it, before it was merged with what staff had corrected.
    source TEXT CHECK (source IN ('import', 'editor', 'restored', 'merged', 'offered')),
    described_by BIGINT REFERENCES libraries (id),
    actor TEXT,
    private_to BIGINT REFERENCES libraries (id),
    marc TEXT NOT NULL,
    PRIMARY KEY (record_id, version)
);
