-- The keys of requests that have been carried out, so that one that is sent again changes nothing more.
CREATE TABLE request_keys (
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    -- Both are hashes. The second is of what the request said, and is empty where the key alone decides.
    request_key TEXT NOT NULL,
    content TEXT NOT NULL,
    used_on DATE NOT NULL,
    -- The page to which a form led.
    onward TEXT NOT NULL,
    PRIMARY KEY (library_id, request_key, content)
) WITHOUT ROWID;
CREATE INDEX request_keys_by_day ON request_keys (library_id, used_on);

-- Only while the loan is open. It tells whether a scan that arrives late was made before it.
ALTER TABLE loans ADD COLUMN lent_at TIMESTAMP;
