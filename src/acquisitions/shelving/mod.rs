//! Keeps an order line's fields 996 and 997 as its state calls for: wanted, on order, in processing.

mod describe;
mod fields;
mod shelve;
mod slots;
mod volumes;

pub use describe::written_price;
pub use fields::{add_copies, copies_of, relocate};
pub use shelve::shelve;
