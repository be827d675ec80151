//! The volumes and issues that are ticked in a form.

use std::collections::BTreeSet;

use crate::db::CopyId;
use crate::serials::IssueRef;
use crate::web::http::form::Form;

/// The fields `issue-0`, `issue-1` and so on, each with a value from [`issue_value`].
pub fn ticked_issues(form: &Form) -> Vec<IssueRef<'_>> {
    let pairs = form.numbered("issue-").into_iter().filter_map(|value| value.split_once(':'));
    pairs.filter_map(|(id, label)| Some(IssueRef { volume: CopyId(id.parse().ok()?), label })).collect()
}

pub fn issue_value(volume: CopyId, label: &str) -> String {
    format!("{volume}:{label}")
}

/// The fields `volume-0`, `volume-1` and so on, each volume once.
pub fn ticked_volumes(form: &Form) -> Vec<CopyId> {
    let ids: BTreeSet<_> = form.numbered("volume-").into_iter().filter_map(|id| id.parse().ok()).collect();
    ids.into_iter().map(CopyId).collect()
}
