//! The comments in which the specification words what holdings offer.

/// What holdings offer a reader, the most favourable first (section 4.1.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Comment {
    Home,
    ReadingRoom,
    ConditionalHome,
    ConditionalReadingRoom,
    ViewOnly,
    InPreparation,
    OnOrder,
    NotForLoan,
    Online,
    InPrint,
    ForExchange,
    Wanted,
    AskLibrary,
}
