//! Adds volumes, and gives them a plan with the issues that it predicts.

use super::plan::{Forecast, Plan};
use super::store::{save_volume, volumes_of_copies, volumes_of_record};
use super::volume::Volume;
use crate::audit::Action;
use crate::db::{CopyId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::holdings::{self, CallNumber, Copy, Edit, Refusal};
use crate::libraries::Transaction;
use crate::rules::{Department, Q, years_of};
use crate::support::i18n::Messages;
use crate::support::message::message;

/// The volumes that are to get a plan.
pub struct PlanTargets<'a> {
    pub volumes: Vec<CopyId>,
    /// Each of these departments gets a new volume. `None` stands for a library without departments.
    pub new_in: Vec<Option<&'a Department>>,
}

pub fn save_plan(
    tx: &mut Transaction<'_>,
    record: RecordId,
    plan: &Plan,
    targets: &PlanTargets<'_>,
    t: &Messages,
) -> Result<(), Refusal> {
    if targets.volumes.is_empty() && targets.new_in.is_empty() {
        return Err(message!("pattern-no-volume").into());
    }
    let policy = tx.library.policy();
    let stored = volumes_of_record(tx.db, tx.library.id, record)?;
    let forecast = plan.forecast(t)?;
    let mut chosen = Vec::new();
    for &id in &targets.volumes {
        let volume = stored.iter().find(|volume| volume.copy.id == id).ok_or_else(|| message!("missing-copy"))?;
        chosen.push(volume.clone());
    }
    for &department in &targets.new_in {
        let in_department: Vec<_> = stored.iter().filter(|volume| volume.department(policy) == department).collect();
        if in_department.iter().any(|volume| volume.plan == *plan) {
            return Err(message!("volume-exists", volume = forecast.year).into());
        }
        let field = new_field(department, in_department.last().copied());
        chosen.push(add_volume(tx, record, &field.with_one('j', &forecast.volume).with_one('k', &forecast.year))?);
    }
    for volume in &mut chosen {
        apply_plan(tx, volume, plan, t)?;
    }
    Ok(())
}

pub(super) fn apply_plan(
    tx: &mut Transaction<'_>,
    volume: &mut Volume,
    plan: &Plan,
    t: &Messages,
) -> Result<(), Refusal> {
    let field = give_plan(volume, plan, t)?;
    save_volume(tx, volume, field, Action::PatternSaved, &plan.pattern)
}

/// Stores nothing. Returns the 997 that the volume is to have.
pub(super) fn give_plan(volume: &mut Volume, plan: &Plan, t: &Messages) -> Result<FieldBuf, Refusal> {
    let Forecast { volume: number, year, caption, issues, .. } = plan.forecast(t)?;
    let is_empty = volume.statement.as_ref().is_some_and(|statement| statement.held.is_empty());
    let stated_years: Vec<_> = years_of(volume.copy.value('k').unwrap_or_default()).collect();
    if !is_empty && !stated_years.is_empty() && years_of(&year).all(|year| !stated_years.contains(&year)) {
        return Err(message!("pattern-other-year", volume = volume.name(), year = year).into());
    }
    let is_numbered_by_plan = volume.plan.forecast(t).is_ok_and(|old| volume.copy.value('j') == Some(&old.volume));
    volume.merge_prediction(issues);
    volume.plan = plan.clone();
    if let Some(statement) = &mut volume.statement
        && (is_empty || statement.caption.is_empty())
    {
        statement.caption = caption;
    }

    // Once a volume has issues, a number or year that staff typed stays.
    let mut field = volume.updated_field();
    if !number.is_empty() && (is_empty || volume.copy.value('j').is_none() || is_numbered_by_plan) {
        field = field.with_one('j', number);
    }
    if !year.is_empty() && (is_empty || volume.copy.value('k').is_none()) {
        field = field.with_one('k', year);
    }
    Ok(field)
}

/// Readers see a new volume as on order until its first issue comes.
pub(super) fn on_order(field: &FieldBuf) -> FieldBuf {
    field.with_first_indicator('0').with_one('q', Q::ON_ORDER.code())
}

pub(super) fn add_volume(tx: &mut Transaction<'_>, record: RecordId, field: &FieldBuf) -> Result<Volume, Refusal> {
    let added = holdings::store_copies(tx, Action::VolumeOpened, vec![Edit::add(record, on_order(field))])?;
    Ok(volumes_of_copies(tx.db, added)?.pop().ok_or_else(|| message!("missing-copy"))?)
}

/// The 997 of a department's new volume: like that of its `latest`, or else with only its location.
pub(super) fn new_field(department: Option<&Department>, latest: Option<&Volume>) -> FieldBuf {
    if let Some(latest) = latest {
        return successor_field(&latest.copy);
    }
    let location = department.and_then(|department| department.locations.first()).map_or("", String::as_str);
    FieldBuf::new("997", "01", [('d', CallNumber("").with('l', location).as_str())])
}

/// What a later volume takes over from this one: not its issues, notes, invoice or price.
pub(super) fn successor_field(copy: &Copy) -> FieldBuf {
    "mnxyz0137".chars().fold(holdings::duplicate_of(copy), |field, code| field.with_one(code, ""))
}
