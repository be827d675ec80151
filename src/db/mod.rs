//! Connections, transactions, and the few places where SQLite and PostgreSQL differ.

pub mod backup;
mod chunks;
mod connection;
mod copy_ids;
mod counters;
mod enums;
mod ids;
mod locks;
mod migrate;
pub mod outbox;
mod pool;
pub mod schema;
mod totals;
mod words;

pub(crate) use chunks::insert_all;
pub use chunks::{CHUNK, id_lists, in_chunks};
pub(crate) use connection::on_either;
pub use connection::{Connection, MultiBackend};
pub use copy_ids::new_copy_ids;
pub use counters::Counter;
pub(crate) use enums::stored_as_text;
pub use ids::*;
pub use locks::{BusyError, Lock, Turn, is_busy};
pub use outbox::Outbox;
pub use pool::{Database, Location, MAX_CONNECTIONS, is_disconnected, is_disk_full};
pub use totals::Totals;
pub use words::words_from;
