//! Changes of a description, and of all that hangs on a record.

mod dependents;
mod descriptions;
pub mod follow;
mod store;

pub use dependents::Dependents;
pub use descriptions::{add_record, change_record, current_version, is_anothers_local, is_held_by, restore_version};
pub use store::store_descriptions;
