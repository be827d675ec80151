//! Closes volumes, and opens those that follow them.

use std::collections::BTreeMap;

use super::plan::Plan;
use super::planning::{add_volume, apply_plan, successor_field};
use super::store::{find_volume, find_volumes, save_volumes, volumes_of_record};
use super::volume::Volume;
use crate::audit::Action;
use crate::db::{CopyId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::holdings::{self, Refusal};
use crate::libraries::Transaction;
use crate::rules::{Statement, years_of};
use crate::support::i18n::Messages;
use crate::support::message::{Message, message};

/// Opens the volume that follows each of these, with its pattern.
pub fn open_next_volumes(tx: &mut Transaction<'_>, ids: &[CopyId], t: &Messages) -> Result<(), Refusal> {
    let library = tx.library.id;
    let first = *ids.first().ok_or_else(|| message!("copies-none-chosen"))?;
    let record = holdings::find_copy(tx.db, library, first)?.record_id;
    let known = volumes_of_record(tx.db, library, record)?;
    for &id in ids {
        let volume = find_volume(tx.db, library, id)?;
        let plan = if volume.plan.has_pattern() { volume.plan.forecast(t)?.next } else { None };
        let field = next_field(&volume, plan.as_ref(), t)?;
        check_not_opened(&known, &volume, &field, plan.as_ref())?;
        let mut next = add_volume(tx, volume.copy.record_id, &field)?;
        if let Some(plan) = plan {
            apply_plan(tx, &mut next, &plan, t)?;
        }
    }
    Ok(())
}

pub fn close_and_open_next(tx: &mut Transaction<'_>, ids: &[CopyId], t: &Messages) -> Result<(), Refusal> {
    open_next_volumes(tx, ids, t)?;
    close_volumes(tx, ids)
}

/// A closed volume takes no issues and raises no claims. Once a title's last is closed, the title no longer arrives.
pub fn close_volumes(tx: &mut Transaction<'_>, ids: &[CopyId]) -> Result<(), Refusal> {
    set_closed(tx, ids, true)
}

pub fn reopen_volumes(tx: &mut Transaction<'_>, ids: &[CopyId]) -> Result<(), Refusal> {
    set_closed(tx, ids, false)
}

fn set_closed(tx: &mut Transaction<'_>, ids: &[CopyId], is_closed: bool) -> Result<(), Refusal> {
    if ids.is_empty() {
        return Err(message!("copies-none-chosen").into());
    }
    let action = if is_closed { Action::VolumeClosed } else { Action::VolumeOpened };
    let last_year = |volume: &Volume| years_of(volume.copy.year()).last();
    let mut volumes = find_volumes(tx.db, tx.library.id, ids)?;
    for volume in &mut volumes {
        volume.is_closed = is_closed;
    }
    let fields = volumes.iter().map(|volume| volume.copy.field.clone()).collect();
    save_volumes(tx, &mut volumes, fields, action, "")?;

    let mut latest_years: BTreeMap<RecordId, Option<u16>> = BTreeMap::new();
    for volume in &volumes {
        let latest = latest_years.entry(volume.copy.record_id).or_default();
        *latest = last_year(volume).max(*latest);
    }
    for (record, year) in latest_years {
        let all = volumes_of_record(tx.db, tx.library.id, record)?;
        let arrives = all.iter().any(|other| !other.is_closed && last_year(other) >= year);
        let is_latest = all.iter().all(|other| last_year(other) <= year);
        if !arrives || !is_closed && is_latest {
            holdings::note_receipt(tx, record, arrives)?;
        }
    }
    Ok(())
}

/// The 997 of the following volume. Without a plan for it, its number and year are counted on by one.
fn next_field(volume: &Volume, next_plan: Option<&Plan>, t: &Messages) -> Result<FieldBuf, Message> {
    let field = successor_field(&volume.copy);
    let field = match next_plan {
        Some(plan) => {
            let forecast = plan.forecast(t)?;
            field.with_one('j', forecast.volume).with_one('k', forecast.year)
        }
        None => {
            let next = |code| incremented(volume.copy.value(code).unwrap_or_default());
            field.with_one('j', next('j')).with_one('k', next('k'))
        }
    };
    let caption = volume.statement.as_ref().map(|statement| statement.caption.clone()).unwrap_or_default();
    Ok(field.with_one('m', Statement { caption, ..Statement::default() }.to_string()))
}

/// A department with two subscriptions has two equal volumes a year, so a volume may have as many successors as it
/// has equals.
fn check_not_opened(
    known: &[Volume],
    volume: &Volume,
    next: &FieldBuf,
    next_plan: Option<&Plan>,
) -> Result<(), Message> {
    let is_like = |other: &Volume, field: &FieldBuf| {
        "djk".chars().all(|code| other.copy.value(code) == field.as_field().value(code))
    };
    let equals = known.iter().filter(|other| is_like(other, &volume.copy.field)).count();
    let mut successors = known.iter().filter(|other| {
        let starts_alike = next_plan.is_none_or(|plan| other.plan.first_issue == plan.first_issue);
        other.copy.id != volume.copy.id && is_like(other, next) && starts_alike
    });
    match successors.nth(equals.saturating_sub(1)) {
        Some(successor) => Err(message!("volume-exists", volume = successor.name())),
        None => Ok(()),
    }
}

/// `Letn.\5` becomes `Letn.\6`, and `1995/96` becomes `1996/97`.
fn incremented(text: &str) -> String {
    let runs = text.as_bytes().chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit());
    let mut next = String::new();
    for run in runs.map(String::from_utf8_lossy) {
        match run.parse::<u32>() {
            Ok(number) => next += &format!("{:0width$}", u64::from(number) + 1, width = run.len()),
            Err(_) => next += &run,
        }
    }
    next.replace("99/100", "99/00")
}
