//! The hash of a description, by which an import tells whether it has seen the record before.

use sha2::{Digest as _, Sha256};

use crate::formats::marc::Record;

/// Begins the source key of a record that has no control number.
pub const HASH_MARK: char = '#';
const MAX_CONTROL_NUMBER_LENGTH: usize = 200;
/// The place in the leader that names the character set, which changes with the file.
const CHARSET_POSITION: usize = 9;

#[derive(Clone, Copy, Debug)]
pub struct Digest(u128);

impl Digest {
    pub fn of(marc: &Record) -> Self {
        let before = marc.stored().get(..CHARSET_POSITION).unwrap_or_default();
        let after = marc.stored().get(CHARSET_POSITION + 1..).unwrap_or_default();
        let hash = Sha256::new().chain_update(before).chain_update(after).finalize();
        Self(hash.iter().take(16).fold(0, |number, &byte| number << 8 | u128::from(byte)))
    }

    /// The part that `local_records.fingerprint` keeps.
    pub fn fingerprint(self) -> i64 {
        (self.0 >> 64) as i64
    }

    /// What a library's files know a record without 000$x by: its control number, or else this digest of it.
    pub fn source_key(self, marc: &Record) -> String {
        match marc.control_number().filter(|number| number.len() <= MAX_CONTROL_NUMBER_LENGTH) {
            Some(number) => format!("={number}"),
            None => format!("{HASH_MARK}{:032x}", self.0),
        }
    }
}
