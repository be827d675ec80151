//! The issue in hand at check-in: its state in each department, and what can be done with it.

use chrono::NaiveDate;
use serde::Deserialize;
use strum::IntoStaticStr;

use crate::db::CopyId;
use crate::serials::{Issue, IssueState, Volume};
use crate::web::staff::context::StaffContext;

/// The buttons of the check-in page.
#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize, IntoStaticStr)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum IssueAction {
    Receive,
    /// Receives an issue that was not expected.
    Add,
    Claim,
    /// Takes back the latest claim.
    Withdraw,
    Missing,
    Unpublished,
    Expect,
    Note,
    #[default]
    #[serde(other)]
    Unknown,
}

impl IssueAction {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// An issue's state as the page shows it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ShownState {
    Plain(IssueState),
    Claimed,
    Late,
    /// Only some of the departments hold it.
    Partly,
}

impl ShownState {
    pub fn of(volume: &Volume, issue: &Issue, today: NaiveDate) -> Self {
        if issue.is_claimed() {
            Self::Claimed
        } else if volume.is_late(issue, today) {
            Self::Late
        } else {
            Self::Plain(issue.state)
        }
    }

    /// The state of an issue that has `other` in a further department.
    pub fn merged(self, other: Self) -> Self {
        if self != other && [self, other].contains(&Self::Plain(IssueState::Held)) { Self::Partly } else { self }
    }

    /// The value of `data-state`, and the end of its message's id.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain(state) => state.name(),
            Self::Claimed => "claimed",
            Self::Late => "late",
            Self::Partly => "partly",
        }
    }
}

pub struct IssueCard<'a> {
    pub label: String,
    pub name: String,
    pub expected_on: Option<String>,
    pub rows: Vec<DepartmentRow<'a>>,
    /// Those that make sense for it, the likeliest first.
    pub actions: Vec<IssueAction>,
}

pub struct DepartmentRow<'a> {
    pub volume: CopyId,
    pub place: &'a str,
    pub state: ShownState,
    pub details: Vec<String>,
    pub is_ticked: bool,
}

impl<'a> IssueCard<'a> {
    /// `None` if none of the volumes lists the issue.
    pub fn new(staff: &StaffContext<'a>, volumes: &[&Volume], label: &str) -> Option<Self> {
        let listed: Vec<_> = volumes.iter().filter_map(|&volume| Some((volume, volume.issue(label)?))).collect();
        let (first_volume, first_issue) = listed.first()?;
        let anywhere = |state| listed.iter().any(|(volume, issue)| volume.is_open() && issue.state == state);
        let is_expected = anywhere(IssueState::Expected);
        let is_held = anywhere(IssueState::Held);
        let is_missing = anywhere(IssueState::Missing);
        let is_absent = is_missing || anywhere(IssueState::Unpublished);
        let offers = [
            (IssueAction::Receive, is_expected || is_absent),
            (IssueAction::Claim, is_expected || is_missing),
            (IssueAction::Withdraw, listed.iter().any(|(_, issue)| issue.is_claimed())),
            (IssueAction::Missing, is_expected || is_held),
            (IssueAction::Unpublished, is_expected || is_held || is_missing),
            (IssueAction::Expect, is_absent || is_held),
        ];
        let row = |&(volume, issue): &(&Volume, &Issue)| DepartmentRow {
            volume: volume.copy.id,
            place: place(staff, volume),
            state: ShownState::of(volume, issue, staff.today),
            details: details(staff, volume, issue),
            is_ticked: !is_expected || volume.is_open() && issue.state == IssueState::Expected,
        };
        Some(Self {
            label: label.to_owned(),
            name: format!("{} {label}", first_volume.copy.issues().caption).trim().to_owned(),
            expected_on: first_issue.expected_on.map(|day| staff.t.date(day)),
            rows: listed.iter().map(row).collect(),
            actions: offers.into_iter().filter_map(|(action, is_offered)| is_offered.then_some(action)).collect(),
        })
    }

    pub fn can_be_received(&self) -> bool {
        self.actions.contains(&IssueAction::Receive)
    }
}

/// The volume's department, or the library's name if it has none.
pub fn place<'a>(staff: &StaffContext<'a>, volume: &Volume) -> &'a str {
    match staff.department_of(&volume.copy) {
        "" => &staff.library.profile.name,
        department => department,
    }
}

fn details(staff: &StaffContext<'_>, volume: &Volume, issue: &Issue) -> Vec<String> {
    let dated = |message, day| staff.t.with(message, "date", staff.t.date(day));
    let mut details = Vec::new();
    details.extend(issue.received_on.map(|day| dated("received-on", day)));
    details.extend(issue.claims.iter().map(|&day| dated("claimed-on", day)));
    details.push(issue.note.clone());
    details.extend(volume.held(&issue.label).map(|held| held.notes.clone()));
    details.retain(|text| !text.is_empty());
    details
}
