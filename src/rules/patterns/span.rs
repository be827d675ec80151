//! A number of an issue, which may be a combined one.

/// From first to last; they differ in a combined number such as 7/8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Span {
    pub first: u32,
    pub last: u32,
}

impl Span {
    pub fn new(first: u32, last: u32) -> Self {
        Self { first, last }
    }

    pub fn single(number: u32) -> Self {
        Self::new(number, number)
    }

    pub fn contains(self, number: u32) -> bool {
        (self.first..=self.last).contains(&number)
    }

    /// `7` or `7/8`.
    pub fn written(self, write_number: impl Fn(u32) -> String) -> String {
        let first = write_number(self.first);
        if self.first == self.last { first } else { format!("{first}/{}", write_number(self.last)) }
    }
}
