-- The locations that a counter is for, in the order typed. A counter without any is for all.
CREATE TABLE counter_locations (
    counter_id BIGINT NOT NULL REFERENCES number_counters (id),
    position BIGINT NOT NULL,
    -- An empty one stands for copies that have no location.
    location TEXT NOT NULL,
    PRIMARY KEY (counter_id, position)
);
WITH RECURSIVE split (counter_id, number, item, rest) AS (
    SELECT id, -1, CAST('' AS TEXT), locations || ',' FROM number_counters WHERE locations <> ''
    UNION ALL
    SELECT counter_id, number + 1, substr(rest, 1, strpos(rest, ',') - 1), substr(rest, strpos(rest, ',') + 1)
    FROM split WHERE rest <> ''
)
INSERT INTO counter_locations SELECT counter_id, number, trim(item) FROM split WHERE number >= 0;
ALTER TABLE number_counters DROP COLUMN locations;

-- The days on which an issue was claimed. The one with the highest position is the latest claim.
CREATE TABLE issue_claims (
    copy_id BIGINT NOT NULL,
    issue_position BIGINT NOT NULL,
    position BIGINT NOT NULL,
    claimed_on DATE NOT NULL,
    PRIMARY KEY (copy_id, issue_position, position),
    FOREIGN KEY (copy_id, issue_position) REFERENCES issues (copy_id, position)
);
WITH RECURSIVE split (copy_id, issue_position, number, item, rest) AS (
    SELECT copy_id, position, -1, CAST('' AS TEXT), claims || ' ' FROM issues WHERE claims <> ''
    UNION ALL
    SELECT copy_id, issue_position, number + 1, substr(rest, 1, strpos(rest, ' ') - 1), substr(rest, strpos(rest, ' ') + 1)
    FROM split WHERE rest <> ''
)
INSERT INTO issue_claims SELECT copy_id, issue_position, number, CAST(item AS DATE) FROM split WHERE item <> '';
ALTER TABLE issues DROP COLUMN claims;

-- A volume names its library, so that a library's volumes are found without walking all of its copies.
CREATE TABLE new_volumes (
    copy_id BIGINT NOT NULL REFERENCES copies (id),
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    is_closed BOOLEAN NOT NULL,
    -- As in MARC 21's 853, and its first issue as in 863, with that issue's day. All empty without a pattern.
    pattern TEXT NOT NULL,
    first_issue TEXT NOT NULL,
    starts_on DATE,
    -- After so many days an issue is late.
    grace_days BIGINT NOT NULL,
    note TEXT NOT NULL,
    PRIMARY KEY (copy_id)
);
INSERT INTO new_volumes
SELECT copy_id, library_id, is_closed, pattern, first_issue, starts_on, grace_days, note
FROM volumes JOIN copies ON copies.id = volumes.copy_id;
DROP TABLE volumes;
ALTER TABLE new_volumes RENAME TO volumes;
CREATE INDEX volumes_by_library ON volumes (library_id, is_closed, copy_id);
-- Issues are now always reached through their volume.
DROP INDEX issues_expected;
CREATE INDEX issues_by_state ON issues (copy_id, state, expected_on, received_on);

-- The accession book, in its order and by its dates.
CREATE INDEX copy_numbers_in_book ON copy_numbers (library_id, is_accession, length(number), number COLLATE "C", copy_id);
ALTER TABLE copy_numbers ADD COLUMN accessioned_on DATE;
UPDATE copy_numbers SET accessioned_on = copies.accessioned_on FROM copies
WHERE copies.id = copy_numbers.copy_id AND copy_numbers.is_accession AND copies.accessioned_on IS NOT NULL;
CREATE INDEX copy_numbers_by_day ON copy_numbers (library_id, accessioned_on, number, copy_id)
WHERE accessioned_on IS NOT NULL;
DROP INDEX copies_by_accession;
ALTER TABLE copies DROP COLUMN accessioned_on;
