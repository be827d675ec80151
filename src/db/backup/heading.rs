//! The lines of a backup that are not rows.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Heading {
    /// The first line. `schema` is the last migration that the database had run.
    PolicaBackup { schema: String },
    /// Before a table's rows. `last_id` is the last id that the table has generated, if it generates any.
    Table { name: String, columns: Vec<String>, last_id: Option<i64> },
    /// The last line. `checksum` is the CRC-32 of the rows without their line ends; an unpacked backup has no other.
    End { rows: u64, checksum: u32 },
}
