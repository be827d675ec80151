//! Dates that the desk chooses, and how long a unit waits.

use chrono::NaiveDate;

use super::refusal::Reason;
use crate::libraries::Library;
use crate::rules::{DatedStatus, Material, Period};

/// For a material that has no reservation period.
const DEFAULT_WAIT: Period = Period::Days(7);

/// A date that a librarian has typed, moved past the days on which the library is closed.
pub fn chosen(library: &Library, today: NaiveDate, until: NaiveDate) -> Result<NaiveDate, Reason> {
    if until < today {
        Err(Reason::DateInPast)
    } else if until == today || Some(until) == DatedStatus::NO_END {
        Ok(until)
    } else {
        Ok(library.profile.calendar.open_from(until))
    }
}

/// The last day on which a unit that is set aside today can be collected.
pub fn pick_up_deadline(library: &Library, today: NaiveDate, material: Material) -> NaiveDate {
    let period = library.policy().periods_for(material).and_then(|periods| periods.reservation.period());
    library.profile.calendar.due(today, period.unwrap_or(DEFAULT_WAIT))
}
