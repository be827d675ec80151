-- Derived: how many copies were accessioned on each day, counted once in each dimension.
CREATE TABLE accession_counts (
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    dimension TEXT NOT NULL CHECK (dimension IN ('fund', 'supplier', 'location', 'material')),
    accessioned_on DATE NOT NULL,
    -- Empty where the copy has none. A fund is named by its id, which is 0 for an ordered copy without a fund.
    subject TEXT NOT NULL,
    row_count BIGINT NOT NULL,
    PRIMARY KEY (library_id, dimension, accessioned_on, subject)
) WITHOUT ROWID;

WITH accessions AS (
    SELECT copy_numbers.library_id, accessioned_on, supplier, substr(location, 1, 200) AS location, material,
        CASE WHEN acquired_copies.ordered_copy_id IS NOT NULL THEN coalesce((
            SELECT fund_id FROM fund_shares WHERE fund_shares.ordered_copy_id = acquired_copies.ordered_copy_id
            ORDER BY share DESC, fund_shares.id LIMIT 1), 0) END AS fund_id
    FROM copy_numbers JOIN copies ON copies.id = copy_numbers.copy_id JOIN copy_classes ON copy_classes.id = class_id
    LEFT JOIN acquired_copies ON acquired_copies.copy_id = copies.id
    WHERE accessioned_on IS NOT NULL)
INSERT INTO accession_counts
    SELECT library_id, 'fund', accessioned_on, coalesce(CAST(fund_id AS TEXT), ''), count(*) FROM accessions GROUP BY 1, 3, 4
    UNION ALL SELECT library_id, 'supplier', accessioned_on, coalesce(supplier, ''), count(*) FROM accessions GROUP BY 1, 3, 4
    UNION ALL SELECT library_id, 'location', accessioned_on, coalesce(location, ''), count(*) FROM accessions GROUP BY 1, 3, 4
    UNION ALL SELECT library_id, 'material', accessioned_on, material, count(*) FROM accessions GROUP BY 1, 3, 4;

-- Derived: each day's invoice charges, by the material that their order lines have now.
CREATE TABLE material_spending (
    library_id BIGINT NOT NULL REFERENCES libraries (id),
    paid_on DATE NOT NULL,
    material TEXT NOT NULL,
    amount BIGINT NOT NULL,
    row_count BIGINT NOT NULL,
    PRIMARY KEY (library_id, paid_on, material)
) WITHOUT ROWID;

INSERT INTO material_spending
    SELECT invoices.library_id, paid_on,
        CASE WHEN kind <> 'series' AND material IS NOT NULL THEN material WHEN kind = 'serial' THEN 'serial' ELSE 'book' END,
        sum(amount), count(*)
    FROM invoice_charges JOIN invoices ON invoices.id = invoice_id JOIN ordered_copies ON ordered_copies.id = ordered_copy_id
    JOIN order_lines ON order_lines.id = order_line_id LEFT JOIN records ON records.id = record_id
    WHERE paid_on IS NOT NULL GROUP BY 1, 2, 3;

-- A search by part of a number reads these alone.
DROP INDEX orders_by_library;
CREATE INDEX orders_by_library ON orders (library_id, id, state, supplier_id, search_key);
DROP INDEX invoices_by_library;
CREATE INDEX invoices_by_library ON invoices (library_id, id, state, supplier_id, search_key);
