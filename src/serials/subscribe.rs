//! The volume that a subscription brings, and which of its issues it covers.

use std::ops::RangeInclusive;

use chrono::{Datelike, NaiveDate};

use super::issue::IssueState;
use super::plan::Plan;
use super::planning::{add_volume, apply_plan, new_field};
use super::store::{find_volume, save_volume, volumes_of_record};
use super::volume::Volume;
use crate::audit::Action;
use crate::db::{CopyId, RecordId};
use crate::holdings::{self, Refusal, is_acquired};
use crate::libraries::Transaction;
use crate::rules::Department;
use crate::support::i18n::Messages;

/// Returns the department's volume for that day, if it has one that no order has brought. Otherwise adds one, with
/// the title's latest pattern carried on.
pub fn subscribe(
    tx: &mut Transaction<'_>,
    record: RecordId,
    department: Option<&Department>,
    day: NaiveDate,
    t: &Messages,
) -> Result<CopyId, Refusal> {
    let policy = tx.library.policy();
    let title = holdings::find_title(tx.db, tx.library.id, record)?;
    let mut all = volumes_of_record(tx.db, tx.library.id, record)?;
    all.sort_by_key(|volume| (volume.first_year(), volume.plan.starts_on));
    let department = department.or(policy.departments.first());
    let in_department: Vec<_> = all.iter().filter(|volume| volume.department(policy) == department).collect();

    let has_begun = |volume: &&Volume| {
        volume.plan.has_pattern() && volume.plan.starts_on.is_none_or(|start| start.year() <= day.year())
    };
    let model = in_department.iter().copied().rfind(has_begun).or_else(|| all.iter().rfind(has_begun));
    let plan = match model.and_then(|volume| volume.plan.carried_to(t, day)) {
        Some(plan) => plan,
        None => Plan::usual(t, &title, all.last().map(|volume| &volume.copy), day)?,
    };
    let year = plan.forecast(t)?.year;

    for &known in &in_department {
        let suits = known.is_open() && known.copy.year() == year && (!known.plan.has_pattern() || known.plan == plan);
        if suits && !is_acquired(tx.db, known.copy.id)? {
            apply_plan(tx, &mut known.clone(), &plan, t)?;
            return Ok(known.copy.id);
        }
    }
    let mut volume = add_volume(tx, record, &new_field(department, in_department.last().copied()))?;
    apply_plan(tx, &mut volume, &plan, t)?;
    Ok(volume.copy.id)
}

/// Opens the volume, and makes it expect only those of its pattern's issues that fall within these days.
pub fn expect_between(
    tx: &mut Transaction<'_>,
    id: CopyId,
    days: RangeInclusive<NaiveDate>,
    t: &Messages,
) -> Result<(), Refusal> {
    let mut volume = Volume { is_closed: false, ..find_volume(tx.db, tx.library.id, id)? };
    if volume.plan.has_pattern() {
        volume.merge_prediction(volume.plan.forecast(t)?.issues);
    }
    volume
        .issues
        .retain(|issue| issue.state != IssueState::Expected || issue.expected_on.is_none_or(|day| days.contains(&day)));
    let field = volume.copy.field.clone();
    save_volume(tx, &mut volume, field, Action::PatternSaved, &format!("{} … {}", days.start(), days.end()))
}
