-- Derived: the folded words of each member's name, by whose starts a member is found.
CREATE TABLE member_words (
    member_id BIGINT NOT NULL REFERENCES members (id) ON DELETE CASCADE,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    -- In the order of bytes, so that the words with one start are a range.
    word TEXT COLLATE "C" NOT NULL,
    PRIMARY KEY (member_id, word)
);
CREATE INDEX member_words_by_word ON member_words (library_id, word, member_id);
CREATE INDEX members_by_email ON members (library_id, lower(email));

INSERT INTO member_words (member_id, library_id, word)
    SELECT DISTINCT id, library_id, word FROM members, unnest(string_to_array(name_key, ' ')) AS word WHERE word <> '';
