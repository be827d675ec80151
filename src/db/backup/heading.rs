//! The lines of a backup that are not rows.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Heading {
    /// With the last migration that the database had run.
    PolicaBackup { schema: String },
    /// With the last id that it has given out, if it gives any.
    Table { name: String, columns: Vec<String>, last_id: Option<i64> },
    /// With the CRC-32 of the rows, without their line ends, since an unpacked backup has no other checksum.
    End { rows: u64, checksum: u32 },
}
