-- Gives acquisitions columns instead of JSON. This puts the old rows aside and makes the new tables,
-- src/db/migrate/acquisitions fills them, and 0014 does the rest.

CREATE TABLE old_last_ids (name TEXT NOT NULL, last_id BIGINT);
INSERT INTO old_last_ids
SELECT name, seq FROM sqlite_sequence
WHERE name IN ('documents', 'advances', 'fund_entries', 'invoices', 'item_templates',
    'proposals', 'order_items', 'orders', 'funds', 'suppliers');
UPDATE old_last_ids SET name = 'order_lines' WHERE name = 'order_items';
UPDATE old_last_ids SET name = 'order_line_templates' WHERE name = 'item_templates';

CREATE TABLE old_suppliers AS SELECT * FROM suppliers;
CREATE TABLE old_funds AS SELECT * FROM funds;
CREATE TABLE old_orders AS SELECT * FROM orders;
CREATE TABLE old_order_items AS SELECT * FROM order_items;
CREATE TABLE old_acquired_copies AS SELECT * FROM acquired_copies;
CREATE TABLE old_proposals AS SELECT * FROM proposals;
CREATE TABLE old_item_templates AS SELECT * FROM item_templates;
CREATE TABLE old_invoices AS SELECT * FROM invoices;
CREATE TABLE old_fund_entries AS SELECT * FROM fund_entries;
CREATE TABLE old_advances AS SELECT * FROM advances;
CREATE TABLE old_documents AS SELECT * FROM documents;

CREATE INDEX old_suppliers_by_id ON old_suppliers (id);
CREATE INDEX old_funds_by_id ON old_funds (id);
CREATE INDEX old_orders_by_id ON old_orders (id);
CREATE INDEX old_order_items_by_id ON old_order_items (id);
CREATE INDEX old_proposals_by_id ON old_proposals (id);
CREATE INDEX old_item_templates_by_id ON old_item_templates (id);
CREATE INDEX old_invoices_by_id ON old_invoices (id);
CREATE INDEX old_documents_by_id ON old_documents (id);

DROP TABLE documents;
DROP TABLE advances;
DROP TABLE fund_entries;
DROP TABLE invoice_items;
DROP TABLE invoices;
DROP TABLE item_templates;
DROP TABLE proposals;
DROP TABLE acquired_copies;
DROP TABLE item_links;
DROP TABLE order_items;
DROP TABLE orders;
DROP TABLE funds;
DROP TABLE suppliers;

-- Money is in hundredths of the library's currency, unless the row names another. Percentages are in hundredths of a
-- per cent, and exchange rates in millionths. The parts of a thing are in the order of their ids.
--
-- An order, order line or invoice that staff delete keeps a row in the state 'deleted', since a ledger or a document may
-- name it. Only its id and its library mean anything then.

CREATE TABLE suppliers (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    name TEXT NOT NULL,
    address TEXT NOT NULL DEFAULT '',
    email TEXT NOT NULL DEFAULT '',
    note TEXT NOT NULL DEFAULT '',
    discount BIGINT NOT NULL DEFAULT 0 CHECK (discount BETWEEN 0 AND 10000),
    sells_books BOOLEAN NOT NULL,
    sells_serials BOOLEAN NOT NULL,
    -- Derived: the name, folded.
    search_key TEXT NOT NULL,
    UNIQUE (library_id, name)
);

CREATE TABLE funds (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    year BIGINT NOT NULL,
    name TEXT NOT NULL,
    funder TEXT NOT NULL DEFAULT '',
    is_for_serials BOOLEAN NOT NULL,
    UNIQUE (library_id, year, name)
);

CREATE TABLE orders (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    -- An issued order is 'completed' while none of its lines is 'ordered'.
    state TEXT NOT NULL CHECK (state IN ('draft', 'issued', 'completed', 'cancelled', 'deleted')),
    supplier_id BIGINT REFERENCES suppliers (id),
    number TEXT NOT NULL DEFAULT '',
    is_serial BOOLEAN NOT NULL DEFAULT FALSE,
    made_on DATE,
    issued_on DATE,
    note TEXT NOT NULL DEFAULT '',
    -- Derived: the number, folded.
    search_key TEXT NOT NULL DEFAULT '',
    CHECK (state = 'deleted' OR (supplier_id IS NOT NULL AND made_on IS NOT NULL)),
    CHECK ((issued_on IS NULL) = (state IN ('draft', 'deleted')))
);
CREATE UNIQUE INDEX orders_by_number ON orders (library_id, number) WHERE state <> 'deleted';
CREATE INDEX orders_by_library ON orders (library_id, id);
CREATE INDEX orders_by_state ON orders (library_id, state, id);

-- A title, as so many copies. A line that is on no order is a proposal.
CREATE TABLE order_lines (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    state TEXT NOT NULL CHECK (state IN
        ('proposed', 'approved', 'wanted', 'rejected', 'ordered', 'received', 'closed', 'cancelled', 'deleted')),
    kind TEXT NOT NULL DEFAULT 'book' CHECK (kind IN ('book', 'multi-part', 'series', 'in-series', 'serial')),
    order_id BIGINT REFERENCES orders (id),
    supplier_id BIGINT REFERENCES suppliers (id),
    record_id BIGINT REFERENCES records (id),
    title TEXT NOT NULL DEFAULT '',
    author TEXT NOT NULL DEFAULT '',
    imprint TEXT NOT NULL DEFAULT '',
    -- An ISBN or an ISSN.
    standard_number TEXT NOT NULL DEFAULT '',
    -- As in 996 $v.
    method TEXT NOT NULL DEFAULT '',
    -- Of one copy, before discount and VAT.
    unit_price BIGINT NOT NULL DEFAULT 0 CHECK (unit_price >= 0),
    discount BIGINT NOT NULL DEFAULT 0 CHECK (discount BETWEEN 0 AND 10000),
    vat BIGINT NOT NULL DEFAULT 0 CHECK (vat BETWEEN 0 AND 10000),
    -- Empty for the library's own.
    currency TEXT NOT NULL DEFAULT '',
    exchange_rate BIGINT NOT NULL DEFAULT 0 CHECK (exchange_rate >= 0),
    makes_no_copies BOOLEAN NOT NULL DEFAULT FALSE,
    is_unlisted BOOLEAN NOT NULL DEFAULT FALSE,
    vendor_code TEXT NOT NULL DEFAULT '',
    priority TEXT NOT NULL DEFAULT '',
    note TEXT NOT NULL DEFAULT '',
    parent_id BIGINT REFERENCES order_lines (id) DEFERRABLE INITIALLY DEFERRED,
    -- The line whose price covers this one too.
    priced_with_id BIGINT REFERENCES order_lines (id) DEFERRABLE INITIALLY DEFERRED,
    cancelled_on DATE,
    -- The copy that shows the title as wanted.
    wanted_copy_id BIGINT REFERENCES copies (id),
    -- Derived: its ordered copies, what they cost in the library's currency, and whether one lacks a final invoice.
    quantity BIGINT NOT NULL DEFAULT 0,
    cost BIGINT NOT NULL DEFAULT 0,
    awaits_invoice BOOLEAN NOT NULL DEFAULT FALSE,
    CHECK (state NOT IN ('ordered', 'received', 'closed', 'cancelled') OR order_id IS NOT NULL)
);
CREATE INDEX order_lines_by_library ON order_lines (library_id, id);
CREATE INDEX order_lines_by_state ON order_lines (library_id, state, id);
CREATE INDEX order_lines_on_no_order ON order_lines (library_id, state, id) WHERE order_id IS NULL;
CREATE INDEX order_lines_by_order ON order_lines (order_id, state) WHERE order_id IS NOT NULL;
CREATE INDEX order_lines_by_record ON order_lines (record_id, library_id, id);
CREATE INDEX order_lines_by_record_and_state ON order_lines (record_id, library_id, state, id);
CREATE INDEX order_lines_by_parent ON order_lines (parent_id) WHERE parent_id IS NOT NULL;
CREATE INDEX order_lines_by_price ON order_lines (priced_with_id) WHERE priced_with_id IS NOT NULL;
CREATE INDEX order_lines_to_invoice ON order_lines (supplier_id, order_id DESC, id) WHERE awaits_invoice;

-- The lines that a line renews or replaces.
CREATE TABLE order_line_predecessors (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    order_line_id BIGINT NOT NULL REFERENCES order_lines (id),
    predecessor_id BIGINT NOT NULL REFERENCES order_lines (id) DEFERRABLE INITIALLY DEFERRED
);
CREATE INDEX order_line_predecessors_by_line ON order_line_predecessors (order_line_id);
CREATE INDEX order_line_predecessors_by_predecessor ON order_line_predecessors (predecessor_id);

CREATE TABLE order_line_claims (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    order_line_id BIGINT NOT NULL REFERENCES order_lines (id),
    claimed_on DATE NOT NULL,
    -- Of the claim's document.
    number TEXT NOT NULL
);
CREATE INDEX order_line_claims_by_line ON order_line_claims (order_line_id);

CREATE TABLE subscriptions (
    order_line_id BIGINT PRIMARY KEY NOT NULL REFERENCES order_lines (id),
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    year BIGINT NOT NULL,
    begins_on DATE NOT NULL,
    ends_on DATE NOT NULL,
    first_issue_on DATE,
    cancel_by DATE,
    medium TEXT NOT NULL DEFAULT '',
    impact_factor TEXT NOT NULL DEFAULT '',
    has_lapsed BOOLEAN NOT NULL,
    -- Derived: `ends_on`, while its line is ordered and it has not lapsed.
    runs_until DATE,
    CHECK (begins_on <= ends_on)
);
CREATE INDEX subscriptions_by_year ON subscriptions (library_id, year, order_line_id);
CREATE INDEX subscriptions_by_end ON subscriptions (runs_until);

-- The same content in other media.
CREATE TABLE subscription_related_titles (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    order_line_id BIGINT NOT NULL REFERENCES subscriptions (order_line_id) ON DELETE CASCADE,
    -- An ISSN or a record's id, as typed.
    identifier TEXT NOT NULL
);
CREATE INDEX subscription_related_titles_by_line ON subscription_related_titles (order_line_id);

CREATE TABLE ordered_copies (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    order_line_id BIGINT NOT NULL REFERENCES order_lines (id),
    -- Its code, or empty for the first department.
    department TEXT NOT NULL DEFAULT '',
    purpose TEXT NOT NULL DEFAULT '',
    -- Of a gift or an exchange.
    recipient TEXT NOT NULL DEFAULT ''
);
CREATE INDEX ordered_copies_by_line ON ordered_copies (order_line_id);

CREATE TABLE receipts (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    order_line_id BIGINT NOT NULL REFERENCES order_lines (id),
    received_on DATE NOT NULL,
    delivery_note TEXT NOT NULL DEFAULT '',
    -- Of a work in several parts.
    part TEXT NOT NULL DEFAULT '',
    -- Of a book in a series.
    record_id BIGINT REFERENCES records (id)
);
CREATE INDEX receipts_by_line ON receipts (order_line_id);

CREATE TABLE receipt_copies (
    receipt_id BIGINT NOT NULL REFERENCES receipts (id) ON DELETE CASCADE,
    ordered_copy_id BIGINT NOT NULL REFERENCES ordered_copies (id),
    PRIMARY KEY (receipt_id, ordered_copy_id)
);
CREATE INDEX receipt_copies_by_copy ON receipt_copies (ordered_copy_id);

-- The copies and volumes in the catalogue that a line made or took over.
CREATE TABLE acquired_copies (
    copy_id BIGINT PRIMARY KEY NOT NULL REFERENCES copies (id),
    order_line_id BIGINT NOT NULL REFERENCES order_lines (id),
    -- NULL for one that shows the title as wanted, or that the line no longer keeps up to date.
    ordered_copy_id BIGINT REFERENCES ordered_copies (id),
    -- For a part, or a book of a series: the receipt that brought it.
    receipt_id BIGINT REFERENCES receipts (id),
    -- A volume that was there before the subscription, and stays without it.
    is_adopted BOOLEAN NOT NULL DEFAULT FALSE,
    -- Among those of one ordered copy. The first bears the price.
    sort_order BIGINT NOT NULL DEFAULT 0
);
CREATE INDEX acquired_copies_by_line ON acquired_copies (order_line_id);
CREATE INDEX acquired_copies_by_ordered_copy ON acquired_copies (ordered_copy_id);
CREATE INDEX acquired_copies_by_receipt ON acquired_copies (receipt_id) WHERE receipt_id IS NOT NULL;

CREATE TABLE proposals (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    order_line_id BIGINT NOT NULL REFERENCES order_lines (id),
    member_id BIGINT REFERENCES members (id) ON DELETE CASCADE,
    -- These two are for a proposer who is no member.
    name TEXT NOT NULL DEFAULT '',
    email TEXT NOT NULL DEFAULT '',
    priority TEXT NOT NULL DEFAULT '',
    reason TEXT NOT NULL DEFAULT '',
    made_on DATE NOT NULL,
    wants_notice BOOLEAN NOT NULL DEFAULT FALSE,
    notified_on DATE,
    has_first_issue BOOLEAN NOT NULL DEFAULT FALSE
);
CREATE INDEX proposals_by_line ON proposals (order_line_id);
CREATE INDEX proposals_by_member ON proposals (member_id);

CREATE TABLE order_line_templates (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    name TEXT NOT NULL,
    UNIQUE (library_id, name)
);

CREATE TABLE template_copies (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    template_id BIGINT NOT NULL REFERENCES order_line_templates (id) ON DELETE CASCADE,
    department TEXT NOT NULL,
    purpose TEXT NOT NULL,
    recipient TEXT NOT NULL
);
CREATE INDEX template_copies_by_template ON template_copies (template_id);

CREATE TABLE invoices (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    state TEXT NOT NULL CHECK (state IN ('open', 'disputed', 'checked', 'sent', 'paid', 'deleted')),
    supplier_id BIGINT REFERENCES suppliers (id),
    -- The supplier's number, and that from the library's counter.
    number TEXT NOT NULL DEFAULT '',
    own_number TEXT NOT NULL DEFAULT '',
    invoiced_on DATE,
    is_serial BOOLEAN NOT NULL DEFAULT FALSE,
    -- Empty for the library's own.
    currency TEXT NOT NULL DEFAULT '',
    exchange_rate BIGINT NOT NULL DEFAULT 0 CHECK (exchange_rate >= 0),
    deductible_vat BIGINT NOT NULL DEFAULT 0 CHECK (deductible_vat BETWEEN 0 AND 10000),
    -- The invoice whose indirect costs this one is for.
    main_invoice_id BIGINT REFERENCES invoices (id) DEFERRABLE INITIALLY DEFERRED,
    sent_on DATE,
    paid_on DATE,
    from_advance BIGINT NOT NULL DEFAULT 0 CHECK (from_advance >= 0),
    -- Derived: the year of its date, its total in the library's currency, and both numbers, folded.
    year BIGINT NOT NULL DEFAULT 0,
    total BIGINT NOT NULL DEFAULT 0,
    search_key TEXT NOT NULL DEFAULT '',
    CHECK (state = 'deleted' OR (supplier_id IS NOT NULL AND invoiced_on IS NOT NULL)),
    CHECK ((paid_on IS NOT NULL) = (state = 'paid'))
);
CREATE UNIQUE INDEX invoices_by_number ON invoices (supplier_id, number, year) WHERE state <> 'deleted';
CREATE INDEX invoices_by_library ON invoices (library_id, id);
CREATE INDEX invoices_by_state ON invoices (library_id, state, id);
CREATE INDEX invoices_by_supplier ON invoices (supplier_id, state);
CREATE INDEX invoices_by_payment ON invoices (library_id, paid_on) WHERE paid_on IS NOT NULL;
CREATE INDEX invoices_by_main ON invoices (main_invoice_id) WHERE main_invoice_id IS NOT NULL;

CREATE TABLE invoice_lines (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    invoice_id BIGINT NOT NULL REFERENCES invoices (id),
    -- NULL for an indirect cost, which has a description and fund shares instead.
    order_line_id BIGINT REFERENCES order_lines (id),
    description TEXT NOT NULL DEFAULT '',
    -- In the invoice's currency.
    unit_price BIGINT NOT NULL CHECK (unit_price >= 0),
    discount BIGINT NOT NULL DEFAULT 0 CHECK (discount BETWEEN 0 AND 10000),
    vat BIGINT NOT NULL DEFAULT 0 CHECK (vat BETWEEN 0 AND 10000),
    -- Nothing more will be invoiced for its copies.
    is_final BOOLEAN NOT NULL
);
CREATE INDEX invoice_lines_by_invoice ON invoice_lines (invoice_id);
CREATE INDEX invoice_lines_by_order_line ON invoice_lines (order_line_id);

CREATE TABLE invoice_line_copies (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    invoice_line_id BIGINT NOT NULL REFERENCES invoice_lines (id) ON DELETE CASCADE,
    ordered_copy_id BIGINT NOT NULL REFERENCES ordered_copies (id),
    UNIQUE (invoice_line_id, ordered_copy_id)
);
CREATE INDEX invoice_line_copies_by_copy ON invoice_line_copies (ordered_copy_id);

-- What one fund paid for one copy, or for an indirect cost. Only a paid invoice has charges.
CREATE TABLE invoice_charges (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    invoice_id BIGINT NOT NULL REFERENCES invoices (id),
    fund_id BIGINT NOT NULL REFERENCES funds (id),
    ordered_copy_id BIGINT REFERENCES ordered_copies (id),
    -- The copy's, on the day of payment.
    department TEXT NOT NULL DEFAULT '',
    amount BIGINT NOT NULL
);
CREATE INDEX invoice_charges_by_invoice ON invoice_charges (invoice_id);
CREATE INDEX invoice_charges_by_fund ON invoice_charges (fund_id);
CREATE INDEX invoice_charges_by_copy ON invoice_charges (ordered_copy_id);

-- Which funds pay for an ordered copy, an indirect cost or a template's copy.
CREATE TABLE fund_shares (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    fund_id BIGINT NOT NULL REFERENCES funds (id),
    share BIGINT NOT NULL CHECK (share BETWEEN 1 AND 10000),
    ordered_copy_id BIGINT REFERENCES ordered_copies (id) ON DELETE CASCADE,
    invoice_line_id BIGINT REFERENCES invoice_lines (id) ON DELETE CASCADE,
    template_copy_id BIGINT REFERENCES template_copies (id) ON DELETE CASCADE,
    CHECK (CAST(ordered_copy_id IS NOT NULL AS INTEGER) + CAST(invoice_line_id IS NOT NULL AS INTEGER)
        + CAST(template_copy_id IS NOT NULL AS INTEGER) = 1)
);
CREATE INDEX fund_shares_by_fund ON fund_shares (fund_id);
CREATE INDEX fund_shares_by_ordered_copy ON fund_shares (ordered_copy_id) WHERE ordered_copy_id IS NOT NULL;
CREATE INDEX fund_shares_by_invoice_line ON fund_shares (invoice_line_id) WHERE invoice_line_id IS NOT NULL;
CREATE INDEX fund_shares_by_template_copy ON fund_shares (template_copy_id) WHERE template_copy_id IS NOT NULL;

-- The funds' ledger. An order line encumbers money, and an invoice expends it. An undoing is a further entry.
CREATE TABLE fund_entries (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    fund_id BIGINT NOT NULL REFERENCES funds (id),
    made_on DATE NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('grant', 'transfer', 'adjustment', 'encumbrance', 'expenditure')),
    order_line_id BIGINT REFERENCES order_lines (id),
    invoice_id BIGINT REFERENCES invoices (id),
    allocated BIGINT NOT NULL DEFAULT 0,
    encumbered BIGINT NOT NULL DEFAULT 0,
    expended BIGINT NOT NULL DEFAULT 0,
    note TEXT NOT NULL DEFAULT '',
    actor TEXT,
    CHECK ((order_line_id IS NOT NULL) = (kind = 'encumbrance')),
    CHECK ((invoice_id IS NOT NULL) = (kind = 'expenditure'))
);
CREATE INDEX fund_entries_by_fund ON fund_entries (fund_id, id);
CREATE INDEX fund_entries_by_order_line ON fund_entries (order_line_id) WHERE order_line_id IS NOT NULL;
CREATE INDEX fund_entries_by_invoice ON fund_entries (invoice_id) WHERE invoice_id IS NOT NULL;

-- The suppliers' ledger: paid on an order's pro-forma invoice, or used for an invoice.
CREATE TABLE advances (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    supplier_id BIGINT NOT NULL REFERENCES suppliers (id),
    made_on DATE NOT NULL,
    order_id BIGINT REFERENCES orders (id),
    invoice_id BIGINT REFERENCES invoices (id),
    number TEXT NOT NULL,
    amount BIGINT NOT NULL,
    CHECK ((order_id IS NULL) <> (invoice_id IS NULL))
);
CREATE INDEX advances_by_supplier ON advances (supplier_id, id);
CREATE INDEX advances_by_order ON advances (order_id);
CREATE INDEX advances_by_invoice ON advances (invoice_id);

-- Both ledgers only grow.
CREATE TRIGGER fund_entries_no_update BEFORE UPDATE ON fund_entries BEGIN SELECT RAISE(ABORT, 'a ledger only grows'); END;
CREATE TRIGGER fund_entries_no_delete BEFORE DELETE ON fund_entries BEGIN SELECT RAISE(ABORT, 'a ledger only grows'); END;
CREATE TRIGGER advances_no_update BEFORE UPDATE ON advances BEGIN SELECT RAISE(ABORT, 'a ledger only grows'); END;
CREATE TRIGGER advances_no_delete BEFORE DELETE ON advances BEGIN SELECT RAISE(ABORT, 'a ledger only grows'); END;

-- Orders, cancellations, claims and complaints, worded as they were sent.
CREATE TABLE documents (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    supplier_id BIGINT NOT NULL REFERENCES suppliers (id),
    order_id BIGINT REFERENCES orders (id),
    order_line_id BIGINT REFERENCES order_lines (id),
    invoice_id BIGINT REFERENCES invoices (id),
    heading TEXT NOT NULL,
    made_on DATE NOT NULL,
    mailed_on DATE,
    CHECK (CAST(order_id IS NOT NULL AS INTEGER) + CAST(order_line_id IS NOT NULL AS INTEGER)
        + CAST(invoice_id IS NOT NULL AS INTEGER) = 1)
);
CREATE INDEX documents_by_order ON documents (order_id);
CREATE INDEX documents_by_order_line ON documents (order_line_id);
CREATE INDEX documents_by_invoice ON documents (invoice_id);

CREATE TABLE document_paragraphs (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    document_id BIGINT NOT NULL REFERENCES documents (id),
    text TEXT NOT NULL
);
CREATE INDEX document_paragraphs_by_document ON document_paragraphs (document_id);

-- The tables below are derived, so that no page has to sum a ledger or count a list. They change in the transaction
-- that changes their source, and `polica check` works them out anew.

-- A fund without entries has no row.
CREATE TABLE fund_balances (
    fund_id BIGINT PRIMARY KEY NOT NULL REFERENCES funds (id),
    allocated BIGINT NOT NULL,
    encumbered BIGINT NOT NULL,
    expended BIGINT NOT NULL,
    entry_count BIGINT NOT NULL,
    -- Grants, transfers and adjustments.
    movement_count BIGINT NOT NULL
);

CREATE TABLE advance_balances (
    supplier_id BIGINT PRIMARY KEY NOT NULL REFERENCES suppliers (id),
    amount BIGINT NOT NULL,
    entry_count BIGINT NOT NULL
);

-- Each day's invoice charges, summed in each dimension.
CREATE TABLE spending_totals (
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    dimension TEXT NOT NULL CHECK (dimension IN ('fund', 'supplier', 'department', 'indirect')),
    -- The fund's or the supplier's id, or the department's code. Indirect costs have no department.
    subject TEXT NOT NULL,
    paid_on DATE NOT NULL,
    amount BIGINT NOT NULL,
    charge_count BIGINT NOT NULL,
    PRIMARY KEY (library_id, dimension, paid_on, subject)
) WITHOUT ROWID;

CREATE TABLE acquisition_counts (
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    list TEXT NOT NULL CHECK (list IN ('order-lines', 'proposals', 'orders', 'invoices')),
    state TEXT NOT NULL,
    row_count BIGINT NOT NULL,
    PRIMARY KEY (library_id, list, state)
);

-- The folded words by whose beginnings a line is found.
CREATE TABLE order_line_words (
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    word TEXT NOT NULL,
    order_line_id BIGINT NOT NULL REFERENCES order_lines (id),
    PRIMARY KEY (library_id, word, order_line_id)
) WITHOUT ROWID;
CREATE INDEX order_line_words_by_line ON order_line_words (order_line_id);
