//! One issue of a volume: expected, received or absent.

use chrono::NaiveDate;
use strum::{EnumString, IntoStaticStr};

use crate::db::{CopyId, stored_as_text};

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum IssueState {
    #[strum(serialize = "expected")]
    Expected,
    #[strum(serialize = "held")]
    Held,
    /// It will not come any more.
    #[strum(serialize = "missing")]
    Missing,
    #[strum(serialize = "unpublished")]
    Unpublished,
    #[strum(serialize = "written-off")]
    WrittenOff,
    /// It came within another, as 5 within 5/6. This follows from the other issues, so it is stored as expected.
    #[strum(serialize = "combined")]
    Combined,
}
stored_as_text!(IssueState);

impl IssueState {
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn has_come(self) -> bool {
        matches!(self, Self::Held | Self::WrittenOff | Self::Combined)
    }
}

#[derive(Clone, Debug)]
pub struct Issue {
    /// Without chronology. While the issue is loose, this is also the key of its unit.
    pub label: String,
    pub state: IssueState,
    pub is_predicted: bool,
    pub expected_on: Option<NaiveDate>,
    pub received_on: Option<NaiveDate>,
    /// The days on which it was claimed, the latest last.
    pub claims: Vec<NaiveDate>,
    /// For staff, on an issue that is not held. The notes of a held issue are in 997m.
    pub note: String,
}

impl Issue {
    pub(super) fn new(label: String, state: IssueState) -> Self {
        Self {
            label,
            state,
            is_predicted: false,
            expected_on: None,
            received_on: None,
            claims: Vec::new(),
            note: String::new(),
        }
    }

    /// It has been claimed and has still not come.
    pub fn is_claimed(&self) -> bool {
        self.state == IssueState::Expected && !self.claims.is_empty()
    }
}

/// Names an issue by its volume and its label.
#[derive(Clone, Copy, Debug)]
pub struct IssueRef<'a> {
    pub volume: CopyId,
    pub label: &'a str,
}
