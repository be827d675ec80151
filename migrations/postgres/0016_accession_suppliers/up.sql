-- Derived: the supplier (subfield 2) of a copy that has a day of accession. src/db/migrate/accessions.rs fills it.
ALTER TABLE copy_numbers ADD COLUMN supplier TEXT;
