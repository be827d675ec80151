//! Who makes a change.

#[derive(Clone, Copy, Debug)]
pub enum Actor<'a> {
    CommandLine,
    User(&'a str),
    /// A member, on their own pages. The log does not say which.
    Reader,
}

impl<'a> Actor<'a> {
    /// What the log stores for a member. No user can have this name.
    pub const READER: &'static str = "/my";

    /// As the log stores it.
    pub fn name(self) -> Option<&'a str> {
        match self {
            Self::CommandLine => None,
            Self::User(name) => Some(name),
            Self::Reader => Some(Self::READER),
        }
    }
}
