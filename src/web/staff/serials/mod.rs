//! Check-in, patterns, volumes, claims and write-offs.

pub mod check_in;
pub mod claims;
pub mod find;
pub mod pattern;
mod pattern_form;
pub mod volume;
pub mod write_offs;

use super::context::StaffContext;
use crate::db::CopyId;
use crate::serials::{Issue, State, Volume};
use crate::web::http::form::Form;

/// The name of an issue's state, which is also its style.
fn state_of(staff: &StaffContext<'_>, volume: &Volume, issue: &Issue) -> &'static str {
    match issue.state {
        State::Expected if !issue.claims.is_empty() => "claimed",
        State::Expected if volume.is_late(issue, staff.keeper.today) => "late",
        state => state.name(),
    }
}

/// The ticked fields `{start}0`, `{start}1` and so on, each a volume's id and an issue with a colon between.
fn ticked_issues<'a>(form: &'a Form, start: &str) -> Vec<crate::serials::IssueRef<'a>> {
    let named = form.numbered(start).into_iter().filter_map(|value| value.split_once(':'));
    named.filter_map(|(id, label)| Some(crate::serials::IssueRef { volume: CopyId(id.parse().ok()?), label })).collect()
}

fn ticked_volumes(form: &Form) -> Vec<CopyId> {
    let ids: std::collections::BTreeSet<_> =
        form.numbered("volume-").into_iter().filter_map(|id| id.parse().ok()).collect();
    ids.into_iter().map(CopyId).collect()
}
