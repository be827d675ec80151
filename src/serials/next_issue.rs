//! Which issue of a title most likely has just arrived.

use chrono::NaiveDate;

use super::issue::{Issue, IssueState};
use super::volume::Volume;

#[derive(Clone, Copy)]
pub struct NextIssue<'a> {
    pub volume: &'a Volume,
    pub issue: &'a Issue,
}

/// The issue that a barcode's add-on names by `scanned_number`, or else the earliest that is due.
pub fn next_issue<'a>(volumes: &'a [Volume], scanned_number: Option<&str>, today: NaiveDate) -> Option<NextIssue<'a>> {
    scanned_number.and_then(|number| nearest_with_number(volumes, number, today)).or_else(|| earliest_due(volumes))
}

fn nearest_with_number<'a>(volumes: &'a [Volume], number: &str, today: NaiveDate) -> Option<NextIssue<'a>> {
    let has_number = |issue: &&Issue| !issue.state.has_come() && issue.label.split('/').any(|part| part == number);
    volumes
        .iter()
        .filter(|volume| volume.is_open())
        .filter_map(|volume| Some(NextIssue { volume, issue: volume.issues.iter().find(has_number)? }))
        .min_by_key(|next| next.issue.expected_on.map(|day| (day - today).abs()))
}

fn earliest_due(volumes: &[Volume]) -> Option<NextIssue<'_>> {
    // Once a later volume has begun, what is missing from an earlier one is no longer what comes next.
    let begun = volumes.iter().filter(|volume| volume.issues.iter().any(|issue| issue.state == IssueState::Held));
    let latest_begun = begun.filter_map(Volume::first_year).max();
    volumes
        .iter()
        .filter(|volume| volume.is_open() && volume.first_year() >= latest_begun)
        .filter_map(|volume| Some(NextIssue { volume, issue: volume.due()? }))
        .min_by_key(|next| next.issue.expected_on)
}
