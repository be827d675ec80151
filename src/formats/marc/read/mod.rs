//! Streams the records of a file, in whichever format and character set its bytes show.

mod decoder;
mod frame;
mod input;
mod iso2709;
mod lines;
mod mnemonics;
mod records;
#[cfg(test)]
mod tests;
mod xml;

pub use frame::FilePosition;
pub use input::Reopen;
pub use records::{Entry, Records};
