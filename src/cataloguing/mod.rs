//! Changes of a description, and of all that hangs on a record.

mod descriptions;

pub use descriptions::{add_record, change_record};
