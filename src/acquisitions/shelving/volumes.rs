//! Gives each ordered copy of a subscription every volume that begins within its period.

use std::collections::HashMap;

use chrono::NaiveDate;

use super::slots::slots;
use crate::acquisitions::acquired_copies;
use crate::acquisitions::model::{AcquiredCopy, OrderLine};
use crate::db::CopyId;
use crate::holdings::{Copy, Refusal};
use crate::libraries::{CopyRights, Transaction};
use crate::serials::{self, WantedVolume};
use crate::support::i18n::Messages;
use crate::support::message::message;

const MAX_VOLUMES_OF_A_COPY: usize = 24;
/// That one action adds, for all of a line's copies together.
const MAX_NEW_VOLUMES: usize = 1500;

/// An ordered copy that lacks a volume.
struct Uncovered {
    /// Among the line's copies.
    index: usize,
    starts_on: NaiveDate,
}

/// Works in rounds: every copy's first volume, then every copy's second, and so on.
pub fn cover_period(
    tx: &mut Transaction<'_>,
    t: &Messages,
    line: &mut OrderLine,
    existing: Vec<Copy>,
) -> Result<(), Refusal> {
    let Some((subscription, record)) = line.subscription.clone().zip(line.record) else { return Ok(()) };
    let tx = &mut tx.with_rights(CopyRights::Order);
    let policy = tx.library.policy();
    let next_starts = next_starts(tx, t, existing)?;
    let mut uncovered = Vec::new();
    for (index, ordered) in line.copies.iter().enumerate() {
        let starts_on = match ordered.acquired.len() {
            // A line that an earlier version filled up to the limit must still be paid for and cancelled.
            MAX_VOLUMES_OF_A_COPY.. => None,
            0 => Some(subscription.first_issue_on.unwrap_or(subscription.begins_on)),
            _ => {
                let starts = ordered.acquired.iter().filter_map(|volume| next_starts.get(&volume.copy).copied());
                starts.max().filter(|day| *day <= subscription.ends_on)
            }
        };
        uncovered.extend(
            starts_on.filter(|_| !slots(line, ordered).is_empty()).map(|starts_on| Uncovered { index, starts_on }),
        );
    }

    let mut new_volumes = 0;
    while !uncovered.is_empty() {
        new_volumes += uncovered.len();
        let is_full = |copy: &Uncovered| line.copies[copy.index].acquired.len() >= MAX_VOLUMES_OF_A_COPY;
        if new_volumes > MAX_NEW_VOLUMES || uncovered.iter().any(is_full) {
            let cause = message!(
                "subscription-volumes",
                title = line.title,
                each = MAX_VOLUMES_OF_A_COPY,
                all = MAX_NEW_VOLUMES
            );
            return Err(Refusal::of("ends", cause));
        }
        let wanted = |copy: &Uncovered| WantedVolume {
            department: policy.department(&line.copies[copy.index].department),
            day: copy.starts_on,
        };
        let wanted: Vec<_> = uncovered.iter().map(wanted).collect();
        let volumes = serials::subscribe(tx, record, &wanted, &subscription.period(), t)?;
        for (Uncovered { index, starts_on }, volume) in std::mem::take(&mut uncovered).into_iter().zip(volumes) {
            acquired_copies::add(tx, line.id, volume.id)?;
            line.copies[index].acquired.push(AcquiredCopy {
                copy: volume.id,
                receipt: None,
                is_adopted: volume.is_adopted,
            });
            let next = volume.next_starts_on.filter(|day| starts_on < *day && *day <= subscription.ends_on);
            uncovered.extend(next.map(|starts_on| Uncovered { index, starts_on }));
        }
    }
    Ok(())
}

/// The day on which the volume after each of these begins.
fn next_starts(
    tx: &mut Transaction<'_>,
    t: &Messages,
    copies: Vec<Copy>,
) -> Result<HashMap<CopyId, NaiveDate>, Refusal> {
    let volumes = serials::volumes_of_copies(tx.db, copies)?;
    Ok(volumes
        .iter()
        .filter_map(|volume| Some((volume.copy.id, volume.plan.forecast(t).ok()?.next?.starts_on?)))
        .collect())
}
