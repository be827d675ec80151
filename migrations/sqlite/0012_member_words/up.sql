-- Derived: the folded words of each member's name, by whose starts a member is found.
CREATE TABLE member_words (
    member_id BIGINT NOT NULL REFERENCES members (id) ON DELETE CASCADE,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    word TEXT NOT NULL,
    PRIMARY KEY (member_id, word)
) WITHOUT ROWID;
CREATE INDEX member_words_by_word ON member_words (library_id, word, member_id);
CREATE INDEX members_by_email ON members (library_id, lower(email));

INSERT INTO member_words (member_id, library_id, word)
    WITH RECURSIVE split (member_id, library_id, word, rest) AS (
        SELECT id, library_id, '', name_key || ' ' FROM members
        UNION ALL
        SELECT member_id, library_id, substr(rest, 1, instr(rest, ' ') - 1), substr(rest, instr(rest, ' ') + 1)
        FROM split WHERE rest <> ''
    )
    SELECT DISTINCT member_id, library_id, word FROM split WHERE word <> '';
