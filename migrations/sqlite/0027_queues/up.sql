-- A queue is in the order of `position`, and where that is NULL of the id.
ALTER TABLE reservations ADD COLUMN position BIGINT;
-- Since when its copy has been waiting to be pulled, or has been on its way.
ALTER TABLE reservations ADD COLUMN set_aside_on DATE;
UPDATE reservations SET set_aside_on = placed_on WHERE copy_id IS NOT NULL;
-- Derived: the library has no copy that could ever fill it.
ALTER TABLE reservations ADD COLUMN is_unfillable BOOLEAN NOT NULL DEFAULT FALSE;
CREATE INDEX reservations_by_wait ON reservations (library_id, set_aside_on);
CREATE INDEX reservations_without_copy ON reservations (library_id, is_unfillable, id) WHERE copy_id IS NULL;
