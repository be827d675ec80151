//! Copies (996) and volumes (997), with what circulation knows about them.

mod copy;
mod queries;

pub use copy::{Copy, MAX_NUMBER_LENGTH, Number};
pub use queries::{IndexedCopy, by_ids, by_library, for_index, of_records, records_of, taken_classes};
