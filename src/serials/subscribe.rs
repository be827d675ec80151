//! The volumes that a subscription brings, and which of their issues it covers.

use std::ops::RangeInclusive;

use chrono::{Datelike, NaiveDate};

use super::issue::IssueState;
use super::plan::Plan;
use super::planning::{give_plan, new_field, on_order};
use super::store::{add_volumes, find_volumes, save_volumes, volumes_of_record};
use super::volume::Volume;
use crate::audit::Action;
use crate::catalogue::Title;
use crate::db::{CopyId, RecordId};
use crate::holdings::{self, Copy, Refusal};
use crate::libraries::Transaction;
use crate::rules::Department;
use crate::support::i18n::Messages;

/// A department's volume for a day.
pub struct WantedVolume<'a> {
    pub department: Option<&'a Department>,
    pub day: NaiveDate,
}

pub struct SubscribedVolume {
    pub id: CopyId,
    /// It was there already.
    pub is_adopted: bool,
    pub next_starts_on: Option<NaiveDate>,
}

/// Gives a volume for each that is wanted: one that the department has and no order has brought, or else a new one
/// with the title's latest pattern carried on. Each expects the issues that fall within `period`.
pub fn subscribe(
    tx: &mut Transaction<'_>,
    record: RecordId,
    wanted: &[WantedVolume<'_>],
    period: &RangeInclusive<NaiveDate>,
    t: &Messages,
) -> Result<Vec<SubscribedVolume>, Refusal> {
    let policy = tx.library.policy();
    let title = holdings::find_title(tx.db, tx.library.id, record)?;
    let mut all = volumes_of_record(tx.db, tx.library.id, record)?;
    all.sort_by_key(|volume| (volume.first_year(), volume.plan.starts_on));
    let mut taken = holdings::acquired_among(tx.db, &all.iter().map(|volume| volume.copy.id).collect::<Vec<_>>())?;

    let mut subscribed = Vec::new();
    let (mut adopted, mut adopted_fields) = (Vec::new(), Vec::new());
    let (mut added, mut added_fields) = (Vec::new(), Vec::new());
    for &WantedVolume { department, day } in wanted {
        let department = department.or(policy.departments.first());
        let in_department: Vec<_> = all.iter().filter(|volume| volume.department(policy) == department).collect();
        let plan = plan_for(&title, &all, &in_department, day, t)?;
        let forecast = plan.forecast(t)?;
        let suits = |known: &&Volume| {
            let fits_plan = known.copy.year() == forecast.year && (!known.plan.has_pattern() || known.plan == plan);
            !taken.contains(&known.copy.id) && fits_plan && known.is_open()
        };
        let known = in_department.iter().copied().find(suits);
        let mut volume = known.cloned().unwrap_or_else(|| {
            let field = on_order(&new_field(department, in_department.last().copied()));
            Volume::new(Copy::new(CopyId(0), record, field), false, Plan::default(), Vec::new())
        });
        let field = give_plan(&mut volume, &plan, t)?;
        keep_expected(&mut volume, period);
        let next_starts_on = forecast.next.and_then(|next| next.starts_on);
        subscribed.push(SubscribedVolume { id: volume.copy.id, is_adopted: known.is_some(), next_starts_on });
        if known.is_some() {
            taken.insert(volume.copy.id);
            adopted.push(volume);
            adopted_fields.push(field);
        } else {
            added.push(volume);
            added_fields.push(field);
        }
    }
    save_volumes(tx, &mut adopted, adopted_fields, Action::PatternSaved, &written(period))?;
    add_volumes(tx, &mut added, added_fields)?;
    for (subscribed, volume) in subscribed.iter_mut().filter(|subscribed| !subscribed.is_adopted).zip(added) {
        subscribed.id = volume.copy.id;
    }
    Ok(subscribed)
}

fn plan_for(
    title: &Title,
    all: &[Volume],
    in_department: &[&Volume],
    day: NaiveDate,
    t: &Messages,
) -> Result<Plan, Refusal> {
    let has_begun = |volume: &&Volume| {
        volume.plan.has_pattern() && volume.plan.starts_on.is_none_or(|start| start.year() <= day.year())
    };
    let model = in_department.iter().copied().rfind(has_begun).or_else(|| all.iter().rfind(has_begun));
    match model.and_then(|volume| volume.plan.carried_to(t, day)) {
        Some(plan) => Ok(plan),
        None => Ok(Plan::usual(t, title, all.last().map(|volume| &volume.copy), day)?),
    }
}

/// Opens the volumes, and makes them expect only those of their patterns' issues that fall within the period.
pub fn expect_between(
    tx: &mut Transaction<'_>,
    ids: &[CopyId],
    period: &RangeInclusive<NaiveDate>,
    t: &Messages,
) -> Result<(), Refusal> {
    let mut volumes = find_volumes(tx.db, tx.library.id, ids)?;
    for volume in &mut volumes {
        volume.is_closed = false;
        if volume.plan.has_pattern() {
            volume.merge_prediction(volume.plan.forecast(t)?.issues);
        }
        keep_expected(volume, period);
    }
    let fields = volumes.iter().map(|volume| volume.copy.field.clone()).collect();
    save_volumes(tx, &mut volumes, fields, Action::PatternSaved, &written(period))
}

fn keep_expected(volume: &mut Volume, period: &RangeInclusive<NaiveDate>) {
    let is_within = |day| period.contains(&day);
    volume.issues.retain(|issue| issue.state != IssueState::Expected || issue.expected_on.is_none_or(is_within));
}

fn written(period: &RangeInclusive<NaiveDate>) -> String {
    format!("{} … {}", period.start(), period.end())
}
