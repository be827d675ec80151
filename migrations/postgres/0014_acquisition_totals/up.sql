-- Finishes what 0013 began: carries the ledgers over, works out what is derived, and drops the old rows.

INSERT INTO fund_entries (id, fund_id, made_on, kind, order_line_id, invoice_id, allocated, encumbered, expended, note, actor)
SELECT id, fund_id, made_on,
    CASE kind WHEN 'item' THEN 'encumbrance' WHEN 'invoice' THEN 'expenditure' ELSE kind END,
    CASE kind WHEN 'item' THEN source_id END,
    CASE kind WHEN 'invoice' THEN source_id END,
    granted, reserved, spent, note, actor
FROM old_fund_entries;

INSERT INTO advances (id, supplier_id, made_on, order_id, invoice_id, number, amount)
SELECT id, supplier_id, made_on, order_id, invoice_id, number, hundredths FROM old_advances;

-- Those that belong to an ordered copy are there already.
INSERT INTO acquired_copies (copy_id, order_line_id)
SELECT copy_id, item_id FROM old_acquired_copies
WHERE NOT EXISTS (SELECT 1 FROM acquired_copies known WHERE known.copy_id = old_acquired_copies.copy_id);

ANALYZE orders, order_lines, ordered_copies, receipts, receipt_copies, invoices, invoice_lines, invoice_line_copies,
    invoice_charges;

UPDATE orders SET state = 'completed'
WHERE state = 'issued' AND NOT EXISTS (SELECT 1 FROM order_lines WHERE order_id = orders.id AND order_lines.state = 'ordered');

UPDATE order_lines SET awaits_invoice = TRUE
WHERE (state = 'ordered' OR EXISTS (SELECT 1 FROM receipts WHERE order_line_id = order_lines.id))
    AND EXISTS (
        SELECT 1 FROM ordered_copies
        WHERE order_line_id = order_lines.id
            AND (order_lines.state = 'ordered' OR order_lines.kind NOT IN ('book', 'in-series')
                OR EXISTS (SELECT 1 FROM receipt_copies WHERE ordered_copy_id = ordered_copies.id))
            AND NOT EXISTS (
                SELECT 1 FROM invoice_line_copies JOIN invoice_lines ON invoice_lines.id = invoice_line_id
                WHERE ordered_copy_id = ordered_copies.id AND is_final));

INSERT INTO fund_balances
SELECT fund_id, sum(allocated), sum(encumbered), sum(expended), count(*), count(*) - count(order_line_id) - count(invoice_id)
FROM fund_entries GROUP BY fund_id;

INSERT INTO advance_balances SELECT supplier_id, sum(amount), count(*) FROM advances GROUP BY supplier_id;

INSERT INTO spending_totals
SELECT library_id, 'fund', CAST(fund_id AS TEXT), paid_on, sum(amount), count(*)
FROM invoice_charges JOIN invoices ON invoices.id = invoice_id GROUP BY 1, 3, 4;
INSERT INTO spending_totals
SELECT library_id, 'supplier', CAST(supplier_id AS TEXT), paid_on, sum(amount), count(*)
FROM invoice_charges JOIN invoices ON invoices.id = invoice_id GROUP BY 1, 3, 4;
INSERT INTO spending_totals
SELECT library_id, CASE WHEN ordered_copy_id IS NULL THEN 'indirect' ELSE 'department' END, department, paid_on,
    sum(amount), count(*)
FROM invoice_charges JOIN invoices ON invoices.id = invoice_id GROUP BY 1, 2, 3, 4;

INSERT INTO acquisition_counts SELECT library_id, 'order-lines', state, count(*) FROM order_lines GROUP BY 1, 3;
INSERT INTO acquisition_counts
SELECT library_id, 'proposals', state, count(*) FROM order_lines WHERE order_id IS NULL GROUP BY 1, 3;
INSERT INTO acquisition_counts SELECT library_id, 'orders', state, count(*) FROM orders GROUP BY 1, 3;
INSERT INTO acquisition_counts SELECT library_id, 'invoices', state, count(*) FROM invoices GROUP BY 1, 3;

-- No id is given out twice, not even that of a row that was deleted.
INSERT INTO old_last_ids SELECT 'suppliers', max(id) FROM suppliers;
INSERT INTO old_last_ids SELECT 'funds', max(id) FROM funds;
INSERT INTO old_last_ids SELECT 'orders', max(id) FROM orders;
INSERT INTO old_last_ids SELECT 'order_lines', max(id) FROM order_lines;
INSERT INTO old_last_ids SELECT 'order_line_predecessors', max(id) FROM order_line_predecessors;
INSERT INTO old_last_ids SELECT 'order_line_claims', max(id) FROM order_line_claims;
INSERT INTO old_last_ids SELECT 'subscription_related_titles', max(id) FROM subscription_related_titles;
INSERT INTO old_last_ids SELECT 'ordered_copies', max(id) FROM ordered_copies;
INSERT INTO old_last_ids SELECT 'receipts', max(id) FROM receipts;
INSERT INTO old_last_ids SELECT 'proposals', max(id) FROM proposals;
INSERT INTO old_last_ids SELECT 'order_line_templates', max(id) FROM order_line_templates;
INSERT INTO old_last_ids SELECT 'template_copies', max(id) FROM template_copies;
INSERT INTO old_last_ids SELECT 'invoices', max(id) FROM invoices;
INSERT INTO old_last_ids SELECT 'invoice_lines', max(id) FROM invoice_lines;
INSERT INTO old_last_ids SELECT 'invoice_line_copies', max(id) FROM invoice_line_copies;
INSERT INTO old_last_ids SELECT 'invoice_charges', max(id) FROM invoice_charges;
INSERT INTO old_last_ids SELECT 'fund_shares', max(id) FROM fund_shares;
INSERT INTO old_last_ids SELECT 'fund_entries', max(id) FROM fund_entries;
INSERT INTO old_last_ids SELECT 'advances', max(id) FROM advances;
INSERT INTO old_last_ids SELECT 'documents', max(id) FROM documents;
INSERT INTO old_last_ids SELECT 'document_paragraphs', max(id) FROM document_paragraphs;
SELECT setval(pg_get_serial_sequence(name, 'id'), max(last_id)) FROM old_last_ids WHERE last_id > 0 GROUP BY name;

DROP TABLE old_documents;
DROP TABLE old_advances;
DROP TABLE old_fund_entries;
DROP TABLE old_invoices;
DROP TABLE old_item_templates;
DROP TABLE old_proposals;
DROP TABLE old_acquired_copies;
DROP TABLE old_order_items;
DROP TABLE old_orders;
DROP TABLE old_funds;
DROP TABLE old_suppliers;
DROP TABLE old_last_ids;
