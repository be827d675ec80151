//! The tables, as both databases have them. The migrations explain the columns.

mod accounts;
mod acquisitions;
mod catalogue;
mod circulation;
mod serials;
mod settings;

pub use accounts::*;
pub use acquisitions::*;
pub use catalogue::*;
pub use circulation::*;
pub use serials::*;
pub use settings::*;
