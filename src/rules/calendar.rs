//! The days on which a library is closed, and the due dates that follow.

use std::ops::RangeInclusive;

use chrono::{Datelike, Days, Months, NaiveDate, Weekday};

use super::holidays::Holidays;
use super::period::Period;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Calendar {
    /// From Monday. At least one day is open.
    pub closed_weekdays: [bool; 7],
    pub holidays: Option<Holidays>,
    pub closed: Vec<RangeInclusive<NaiveDate>>,
}

impl Calendar {
    pub const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

    pub fn is_closed(&self, day: NaiveDate) -> bool {
        self.closed_weekdays[day.weekday().num_days_from_monday() as usize]
            || self.closed.iter().any(|days| days.contains(&day))
            || self.holidays.is_some_and(|holidays| holidays.include(day))
    }

    /// A library that names no closed weekday is taken to work from Monday to Friday.
    fn is_working_day(&self, day: NaiveDate) -> bool {
        let is_weekend = !self.closed_weekdays.contains(&true) && matches!(day.weekday(), Weekday::Sat | Weekday::Sun);
        !is_weekend && !self.is_closed(day)
    }

    pub fn open_from(&self, day: NaiveDate) -> NaiveDate {
        day.iter_days().find(|&day| !self.is_closed(day)).unwrap_or(day)
    }

    /// The last day of a period that begins on `first`, which itself does not count.
    pub fn due(&self, first: NaiveDate, period: Period) -> NaiveDate {
        let end = match period {
            Period::Days(count) => first.checked_add_days(Days::new(count.into())),
            Period::Months(count) => first.checked_add_months(Months::new(count.into())),
            Period::WorkingDays(count) => {
                first.iter_days().skip(1).filter(|&day| self.is_working_day(day)).take(count.into()).last()
            }
        };
        self.open_from(end.unwrap_or(first))
    }

    /// The days after `due`, up to and including `today`, on which something could have been returned.
    pub fn days_late(&self, due: NaiveDate, today: NaiveDate) -> impl Iterator<Item = NaiveDate> {
        due.iter_days().skip(1).take_while(move |&day| day <= today).filter(|&day| !self.is_closed(day))
    }
}
