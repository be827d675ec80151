//! Changes of a description, and of all that hangs on a record.

mod descriptions;
mod store;

pub use descriptions::{add_record, change_record};
pub use store::store_descriptions;
