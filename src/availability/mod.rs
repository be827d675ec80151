//! What keeps a unit from its shelf, as it is stored.

pub mod closures;
