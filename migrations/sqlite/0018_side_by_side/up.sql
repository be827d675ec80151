-- The outbox of loans: a library's record whose units changed their status, once, at its latest change.
CREATE TABLE availability_changes (
    record_id BIGINT NOT NULL,
    library_id BIGINT NOT NULL,
    sequence BIGINT NOT NULL UNIQUE,
    PRIMARY KEY (record_id, library_id)
);
INSERT INTO counters (name, value) VALUES ('availability_changes', 0);
