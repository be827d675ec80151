-- Set while the year's open orders are still being carried over, so that a server can finish what another began.
ALTER TABLE closed_years ADD COLUMN carrying_since TIMESTAMP;
