//! The bytes of one record as they are cut from a file, with a bound on their size.

use std::io::{self, BufRead, Read};

use serde::{Deserialize, Serialize};

use crate::support::message::Message;

/// In bytes, as the file has the record. Three thousand copies in XML take about one megabyte.
pub const MAX_RECORD_LENGTH: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FilePosition {
    Byte(u64),
    Line(u64),
}

/// One record's bytes, cut out of the file before anything in them is trusted.
pub struct Frame {
    pub place: FilePosition,
    pub bytes: Vec<u8>,
    /// Why it cannot be parsed, if cutting it out has shown that already.
    pub damage: Option<Message>,
}

/// Like `read_until`, but keeps no more than one byte past the limit. Returns the bytes consumed
/// and whether the delimiter was among them.
pub fn read_bounded(input: &mut impl BufRead, delimiter: u8, kept: &mut Vec<u8>) -> io::Result<(usize, bool)> {
    let room = (MAX_RECORD_LENGTH + 1).saturating_sub(kept.len());
    let read = Read::take(&mut *input, room as u64).read_until(delimiter, kept)?;
    if read > 0 && kept.last() == Some(&delimiter) {
        Ok((read, true))
    } else if read < room {
        Ok((read, false))
    } else {
        let skipped = input.skip_until(delimiter)?;
        Ok((read + skipped, skipped > 0))
    }
}
