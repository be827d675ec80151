-- Derived: how many copies each class has, so that no page need count a library's copies or loans.
-- A volume counts once in each column that one of its units belongs to.
CREATE TABLE class_counts (
    class_id BIGINT PRIMARY KEY NOT NULL REFERENCES copy_classes (id),
    copies BIGINT NOT NULL,
    -- In any of the four columns after this one.
    taken BIGINT NOT NULL,
    lent BIGINT NOT NULL,
    set_aside BIGINT NOT NULL,
    withheld BIGINT NOT NULL,
    lost BIGINT NOT NULL
);

INSERT INTO class_counts (class_id, copies, taken, lent, set_aside, withheld, lost)
    SELECT class_id, count(*), count(statuses.copy_id),
        coalesce(sum(lent), 0), coalesce(sum(set_aside), 0), coalesce(sum(withheld), 0), coalesce(sum(lost), 0)
    FROM copies LEFT JOIN (
        SELECT copy_id,
            max(CASE WHEN status = 'lent' THEN 1 ELSE 0 END) AS lent,
            max(CASE WHEN status IN ('O', 'W', 'U') THEN 1 ELSE 0 END) AS set_aside,
            max(CASE WHEN status = 'B' THEN 1 ELSE 0 END) AS withheld,
            max(CASE WHEN status = 'L' THEN 1 ELSE 0 END) AS lost
        FROM (
            SELECT copy_id, status FROM unit_states WHERE status IS NOT NULL
            UNION ALL SELECT copy_id, 'lent' FROM loans WHERE ended_on IS NULL
        ) AS units
        GROUP BY copy_id
    ) AS statuses ON statuses.copy_id = copies.id
    WHERE deleted_at IS NULL
    GROUP BY class_id;

-- In the order of their ids, so that a page of the copy list reads only the first few of each class.
DROP INDEX copies_by_class;
CREATE INDEX copies_by_class ON copies (class_id, deleted_at, id, record_id);
