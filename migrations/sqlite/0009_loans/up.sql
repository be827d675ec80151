-- The tables that change are set aside under other names, made anew, and filled from those.
CREATE TABLE old_unit_states AS
    SELECT unit_states.*, members.id AS member_id, members.category,
        CASE WHEN members.id IS NULL THEN patron END AS unknown_card,
        CASE status
            WHEN 'C' THEN 'home' WHEN 'S' THEN 'reading-room' WHEN 'K' THEN 'routing' WHEN 'MI' THEN 'interlibrary'
        END AS purpose
    FROM unit_states LEFT JOIN members ON members.library_id = unit_states.library_id AND members.card = patron;
CREATE TABLE old_reservations AS SELECT * FROM reservations;
CREATE TABLE old_notices AS SELECT * FROM notices;
CREATE TABLE old_outgoing_mail AS SELECT * FROM outgoing_mail;
-- No id is given twice, since a program or an open page may still name it.
CREATE TABLE old_ids AS SELECT name, seq FROM sqlite_sequence WHERE name IN ('reservations', 'notices');
DROP TABLE outgoing_mail;
DROP TABLE notices;
DROP TABLE reservations;
DROP TABLE unit_states;

-- A loan is open until it has `ended_on`. Then it stays for statistics, without its member unless they keep a history.
CREATE TABLE loans (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    -- The copy and the purpose are NULL only in a history carried over from format 1, which knew neither.
    copy_id BIGINT REFERENCES copies (id),
    unit TEXT NOT NULL,
    purpose TEXT CHECK (purpose IN ('home', 'reading-room', 'routing', 'interlibrary')),
    member_id BIGINT REFERENCES members (id),
    -- From a loans file, while no member has this card.
    unknown_card TEXT,
    -- As it was when the copy was lent. NULL if the member was not known.
    member_category TEXT,
    -- The code of the department that lent it.
    department TEXT,
    channel TEXT CHECK (channel IN ('desk', 'api', 'kiosk', 'web', 'file')),
    -- NULL for a loan from a file, which does not say.
    lent_on DATE,
    due_on DATE,
    renewed_on DATE,
    renewals BIGINT NOT NULL DEFAULT 0 CHECK (renewals >= 0),
    -- The stage of the last reminder since it was lent or renewed.
    reminded BIGINT NOT NULL DEFAULT 0,
    -- Hundredths already charged for its lateness, at its renewals.
    fined BIGINT NOT NULL DEFAULT 0,
    -- It came with another system's item field, so the next such field replaces it.
    is_from_item BOOLEAN NOT NULL DEFAULT FALSE,
    ended_on DATE,
    -- 'cleared': a file, or a change of the copy, ended it.
    outcome TEXT CHECK (outcome IN ('returned', 'lost', 'cleared')),
    -- What a member's history shows: the title and its part as they were at the return, in the order of returns.
    record_id BIGINT REFERENCES records (id),
    part_label TEXT,
    history_position BIGINT,
    CHECK ((ended_on IS NULL) = (outcome IS NULL)),
    CHECK (ended_on IS NOT NULL OR (copy_id IS NOT NULL AND purpose IS NOT NULL)),
    CHECK (unknown_card IS NULL OR (member_id IS NULL AND ended_on IS NULL))
);
CREATE UNIQUE INDEX one_open_loan_a_unit ON loans (copy_id, unit) WHERE ended_on IS NULL;
CREATE INDEX open_loans_by_copy ON loans (library_id, copy_id) WHERE ended_on IS NULL;
CREATE INDEX open_loans_by_due_date ON loans (library_id, due_on, copy_id, unit, ended_on) WHERE ended_on IS NULL;
CREATE INDEX loans_by_member ON loans (member_id, ended_on) WHERE member_id IS NOT NULL;
CREATE INDEX loans_by_unknown_card ON loans (library_id, unknown_card) WHERE unknown_card IS NOT NULL;
CREATE INDEX loans_by_day ON loans (library_id, lent_on) WHERE lent_on IS NOT NULL;

-- Statistics count these. `loans.renewals` is the count that limits a loan, which a file's new due date resets.
-- Format 1 kept the day of only the last renewal of each open loan.
CREATE TABLE renewals (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    loan_id BIGINT NOT NULL REFERENCES loans (id),
    renewed_on DATE NOT NULL,
    channel TEXT CHECK (channel IN ('desk', 'api', 'kiosk', 'web', 'file'))
);
CREATE INDEX renewals_by_loan ON renewals (loan_id);
CREATE INDEX renewals_by_day ON renewals (renewed_on);

-- The months in which a member borrowed, renewed, returned or reserved.
CREATE TABLE active_months (
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    -- Its first day.
    month DATE NOT NULL,
    -- No foreign key: erasing a member must change no figure. Their id then names nobody, and is never given again.
    member_id BIGINT NOT NULL,
    member_category TEXT NOT NULL,
    has_borrowed BOOLEAN NOT NULL,
    PRIMARY KEY (member_id, month)
);
CREATE INDEX active_months_by_library ON active_months (library_id, month);

-- Units that are set aside (O, W, U), withheld (B), lost (L), or in another department. A unit on loan has no status here.
CREATE TABLE unit_states (
    copy_id BIGINT NOT NULL REFERENCES copies (id),
    unit TEXT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    status TEXT CHECK (status IN ('O', 'W', 'U', 'B', 'L')),
    -- Until when it waits, or when it was lost.
    status_date DATE,
    department TEXT,
    member_id BIGINT REFERENCES members (id),
    unknown_card TEXT,
    is_from_item BOOLEAN NOT NULL,
    PRIMARY KEY (copy_id, unit),
    CHECK (status IS NOT NULL OR department IS NOT NULL),
    CHECK (member_id IS NULL OR unknown_card IS NULL)
) WITHOUT ROWID;
CREATE INDEX unit_states_by_status ON unit_states (library_id, status, status_date);
CREATE INDEX unit_states_by_member ON unit_states (member_id) WHERE member_id IS NOT NULL;
CREATE INDEX unit_states_by_unknown_card ON unit_states (library_id, unknown_card) WHERE unknown_card IS NOT NULL;
CREATE INDEX uncollected_units_by_library ON uncollected_units (library_id, copy_id, unit);

-- Only open ones. The order of ids is the order of a queue.
CREATE TABLE reservations (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    member_id BIGINT NOT NULL REFERENCES members (id),
    record_id BIGINT NOT NULL REFERENCES records (id),
    -- The part that is wanted: subfields k and j, l and h, folded, and the key of a unit. All empty for a whole title.
    volume TEXT NOT NULL,
    third_level TEXT NOT NULL,
    unit_title TEXT NOT NULL,
    issue TEXT NOT NULL,
    part_label TEXT NOT NULL,
    channel TEXT NOT NULL CHECK (channel IN ('web', 'desk', 'reading-room')),
    pick_up TEXT,
    placed_on DATE NOT NULL,
    -- The unit that is set aside. When its state is replaced, the reservation waits again.
    copy_id BIGINT,
    unit TEXT,
    -- The desk has had that unit in hand.
    is_pulled BOOLEAN NOT NULL,
    UNIQUE (member_id, record_id, volume, third_level, unit_title, issue),
    UNIQUE (copy_id, unit),
    FOREIGN KEY (copy_id, unit) REFERENCES unit_states (copy_id, unit) ON DELETE SET NULL
);
CREATE INDEX reservations_by_record ON reservations (library_id, record_id);

-- What is still to be mailed or printed: a letter with its text, or a notice, which is worded when it goes out.
CREATE TABLE outgoing_mail (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    member_id BIGINT REFERENCES members (id) ON DELETE CASCADE,
    notice TEXT CHECK (notice IN ('ready', 'due-soon', 'overdue', 'password')),
    -- What a notice is about: a loan, or a unit that is set aside.
    loan_id BIGINT REFERENCES loans (id),
    copy_id BIGINT,
    unit TEXT,
    address TEXT,
    subject TEXT,
    body TEXT,
    attempts BIGINT NOT NULL,
    -- NULL once mail has been given up.
    next_try_at TIMESTAMP,
    error TEXT NOT NULL,
    FOREIGN KEY (copy_id, unit) REFERENCES unit_states (copy_id, unit) ON DELETE CASCADE,
    CHECK (CASE WHEN notice IS NULL
        THEN address IS NOT NULL AND subject IS NOT NULL AND body IS NOT NULL
        ELSE member_id IS NOT NULL AND body IS NULL
    END)
);
CREATE INDEX outgoing_mail_by_library ON outgoing_mail (library_id, member_id, notice);
CREATE INDEX outgoing_letters ON outgoing_mail (library_id, id) WHERE notice IS NULL;
CREATE INDEX outgoing_mail_by_member ON outgoing_mail (member_id);
CREATE INDEX outgoing_mail_by_loan ON outgoing_mail (loan_id) WHERE loan_id IS NOT NULL;
CREATE INDEX outgoing_mail_by_unit ON outgoing_mail (copy_id, unit) WHERE copy_id IS NOT NULL;
CREATE INDEX outgoing_mail_by_time ON outgoing_mail (next_try_at);

-- Like the title, it is forgotten once the debt is settled, unless the member keeps a history.
ALTER TABLE charges ADD COLUMN loan_id BIGINT REFERENCES loans (id);
CREATE INDEX charges_by_loan ON charges (loan_id) WHERE loan_id IS NOT NULL;

INSERT INTO loans (
    library_id, unit, member_id, member_category, lent_on, ended_on, outcome, record_id, part_label, history_position
)
    SELECT members.library_id, '', member_id, members.category, lent_on, returned_on, 'returned', record_id, part_label,
        past_loans.id
    FROM past_loans JOIN members ON members.id = member_id
    ORDER BY past_loans.id;
DROP TABLE past_loans;

-- The conversion in Rust then gives a department to those that were lent from their own.
INSERT INTO loans (
    library_id, copy_id, unit, purpose, member_id, unknown_card, member_category, department, channel,
    lent_on, due_on, renewed_on, renewals, reminded, fined, is_from_item
)
    SELECT library_id, copy_id, unit, purpose, member_id, unknown_card, category, department,
        CASE WHEN lent_on IS NULL THEN 'file' END,
        lent_on, status_date, renewed_on, renewals, reminded, fined, is_from_item
    FROM old_unit_states WHERE purpose IS NOT NULL
    ORDER BY copy_id, unit;

INSERT INTO renewals (loan_id, renewed_on) SELECT id, renewed_on FROM loans WHERE renewed_on IS NOT NULL ORDER BY id;

INSERT INTO unit_states (copy_id, unit, library_id, status, status_date, department, member_id, unknown_card, is_from_item)
    SELECT copy_id, unit, library_id, status, status_date, department, member_id, unknown_card, is_from_item
    FROM old_unit_states WHERE purpose IS NULL;
INSERT INTO unit_states (copy_id, unit, library_id, department, is_from_item)
    SELECT copy_id, unit, library_id, department, is_from_item
    FROM old_unit_states WHERE purpose IS NOT NULL AND department IS NOT NULL;

-- `part` was up to four texts with bars between. Only the last could hold a bar itself.
INSERT INTO reservations (
    id, library_id, member_id, record_id, volume, third_level, unit_title, issue,
    part_label, channel, pick_up, placed_on, copy_id, unit, is_pulled
)
    WITH padded AS (SELECT *, part || '|||' AS rest0 FROM old_reservations),
    cut1 AS (
        SELECT *, substr(rest0, 1, instr(rest0, '|') - 1) AS volume, substr(rest0, instr(rest0, '|') + 1) AS rest1
        FROM padded
    ),
    cut2 AS (
        SELECT *, substr(rest1, 1, instr(rest1, '|') - 1) AS third_level, substr(rest1, instr(rest1, '|') + 1) AS rest2
        FROM cut1
    )
    SELECT id, cut2.library_id, cut2.member_id, record_id, volume, third_level,
        substr(rest2, 1, instr(rest2, '|') - 1), rtrim(substr(rest2, instr(rest2, '|') + 1), '|'),
        part_label, channel, pick_up, placed_on, unit_states.copy_id, unit_states.unit, is_pulled
    FROM cut2 LEFT JOIN unit_states ON unit_states.copy_id = cut2.copy_id AND unit_states.unit = cut2.unit;

INSERT INTO outgoing_mail (id, library_id, member_id, notice, loan_id, copy_id, unit, attempts, next_try_at, error)
    SELECT old_notices.id, old_notices.library_id, old_notices.member_id, kind, loans.id,
        CASE WHEN loans.id IS NULL THEN old_notices.copy_id END, CASE WHEN loans.id IS NULL THEN old_notices.unit END,
        attempts, next_try_at, error
    FROM old_notices
    LEFT JOIN loans ON loans.copy_id = old_notices.copy_id AND loans.unit = old_notices.unit AND ended_on IS NULL;
DELETE FROM sqlite_sequence WHERE name IN ('reservations', 'outgoing_mail');
INSERT INTO sqlite_sequence (name, seq) SELECT replace(name, 'notices', 'outgoing_mail'), seq FROM old_ids;
INSERT INTO outgoing_mail (library_id, member_id, address, subject, body, attempts, next_try_at, error)
    SELECT library_id, member_id, address, subject, body, attempts, next_try_at, error FROM old_outgoing_mail ORDER BY id;

INSERT INTO active_months (library_id, month, member_id, member_category, has_borrowed)
    SELECT members.library_id, date(day, 'start of month'), members.id, members.category, max(is_loan) = 1
    FROM (
        SELECT member_id, lent_on AS day, 1 AS is_loan FROM loans
        UNION ALL SELECT member_id, renewed_on, 0 FROM loans
        UNION ALL SELECT member_id, ended_on, 0 FROM loans
        UNION ALL SELECT member_id, placed_on, 0 FROM reservations
    ) AS activity JOIN members ON members.id = member_id
    WHERE day IS NOT NULL
    GROUP BY 1, 2, 3, 4;

DROP TABLE old_ids;
DROP TABLE old_outgoing_mail;
DROP TABLE old_notices;
DROP TABLE old_reservations;
DROP TABLE old_unit_states;
