//! The code lists of subfields p and q. In both, the empty subfield is a value too.

use std::fmt;

/// Availability level: empty, or 1 to 8.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct P(u8);

impl P {
    pub const EMPTY: Self = Self(0);
    pub const UP_TO_7_DAYS: Self = Self(1);
    pub const SEVEN_DAYS: Self = Self(2);
    pub const FOURTEEN_DAYS: Self = Self(3);
    pub const READING_ROOM: Self = Self(4);
    pub const ARCHIVAL: Self = Self(7);
    pub const NO_KIOSK: Self = Self(8);
    pub(super) const CODES: [&str; 9] = ["", "1", "2", "3", "4", "5", "6", "7", "8"];

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::CODES.len() as u8).map(Self)
    }

    pub fn parse(code: &str) -> Option<Self> {
        Self::all().find(|p| p.code() == code)
    }

    pub fn code(self) -> &'static str {
        Self::CODES[self.index()]
    }

    pub(super) fn index(self) -> usize {
        self.0.into()
    }
}

/// Status of a copy: empty, 1 to 14, + or -.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Q(u8);

impl Q {
    pub const EMPTY: Self = Self(0);
    pub const ON_ORDER: Self = Self(1);
    pub const IN_PROCESSING: Self = Self(2);
    pub const IN_BINDING: Self = Self(3);
    pub const IN_REVISION: Self = Self(4);
    pub const REDIRECTED: Self = Self(5);
    pub const DAMAGED: Self = Self(6);
    pub const WRITTEN_OFF: Self = Self(9);
    pub const FOR_EXCHANGE: Self = Self(15);
    pub const WANTED: Self = Self(16);
    pub(super) const CODES: [&str; 17] =
        ["", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "+", "-"];

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::CODES.len() as u8).map(Self)
    }

    pub fn parse(code: &str) -> Option<Self> {
        // The specifications print the minus as a dash.
        let code = if code == "–" { "-" } else { code };
        Self::all().find(|q| q.code() == code)
    }

    pub fn code(self) -> &'static str {
        Self::CODES[self.index()]
    }

    pub(super) fn index(self) -> usize {
        self.0.into()
    }

    /// On order, offered for exchange or wanted: not a copy that the library keeps for readers.
    pub(super) fn is_acquisition(self) -> bool {
        matches!(self, Self::ON_ORDER | Self::FOR_EXCHANGE | Self::WANTED)
    }

    /// Whether the specification's own statuses contain its label, so that a library cannot change it.
    pub fn has_fixed_label(self) -> bool {
        self.is_acquisition() || self.is_preparation() || matches!(self, Self::EMPTY | Self::WRITTEN_OFF)
    }

    pub(super) fn is_preparation(self) -> bool {
        matches!(self, Self::IN_PROCESSING | Self::IN_BINDING | Self::IN_REVISION)
    }
}

impl fmt::Display for P {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.code())
    }
}

impl fmt::Display for Q {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.code())
    }
}
