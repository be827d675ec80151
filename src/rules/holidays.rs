//! Days that are free of work by law.

use chrono::{Datelike, NaiveDate, TimeDelta, Weekday};
use strum::{EnumString, IntoStaticStr};

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum Holidays {
    #[strum(serialize = "si")]
    Slovenia,
    #[strum(serialize = "rs")]
    Serbia,
}

/// Month and day.
const SLOVENIAN: [(u32, u32); 12] =
    [(1, 1), (1, 2), (2, 8), (4, 27), (5, 1), (5, 2), (6, 25), (8, 15), (10, 31), (11, 1), (12, 25), (12, 26)];

struct StateHoliday {
    month: u32,
    first_day: u32,
    days: usize,
}

const SERBIAN_STATE: [StateHoliday; 4] = [
    StateHoliday { month: 1, first_day: 1, days: 2 },
    StateHoliday { month: 2, first_day: 15, days: 2 },
    StateHoliday { month: 5, first_day: 1, days: 2 },
    StateHoliday { month: 11, first_day: 11, days: 1 },
];

impl Holidays {
    pub const ALL: [Self; 2] = [Self::Slovenia, Self::Serbia];

    pub fn code(self) -> &'static str {
        self.into()
    }

    pub fn include(self, day: NaiveDate) -> bool {
        let since = |start: Option<NaiveDate>| start.map_or(i64::MAX, |start| (day - start).num_days());
        match self {
            // Easter, its Monday, and Whit Sunday.
            Self::Slovenia => {
                SLOVENIAN.contains(&(day.month(), day.day())) || matches!(since(western_easter(day.year())), 0 | 1 | 49)
            }
            Self::Serbia => {
                // Christmas, and Good Friday to Easter Monday.
                let religious =
                    || (day.month(), day.day()) == (1, 7) || matches!(since(orthodox_easter(day.year())), -2..=1);
                SERBIAN_STATE.into_iter().any(|holiday| is_serbian_state_holiday(day, holiday)) || religious()
            }
        }
    }
}

/// A state holiday that falls on a Sunday also frees the next working day.
fn is_serbian_state_holiday(day: NaiveDate, holiday: StateHoliday) -> bool {
    let Some(first) = NaiveDate::from_ymd_opt(day.year(), holiday.month, holiday.first_day) else { return false };
    let days = || first.iter_days().take(holiday.days);
    let has_sunday = days().any(|date| date.weekday() == Weekday::Sun);
    let is_easter_monday = |date: &NaiveDate| orthodox_easter(day.year()) == date.pred_opt();
    let in_lieu = || first.iter_days().skip(holiday.days).find(|date| !is_easter_monday(date));
    days().any(|date| date == day) || has_sunday && in_lieu() == Some(day)
}

/// The Sunday after the full moon that falls so many days after 21 March.
fn sunday_after(year: i32, days: i32) -> Option<NaiveDate> {
    let full_moon = NaiveDate::from_ymd_opt(year, 3, 21)? + TimeDelta::days(days.into());
    full_moon.iter_days().skip(1).find(|day| day.weekday() == Weekday::Sun)
}

fn western_easter(year: i32) -> Option<NaiveDate> {
    let golden = year % 19;
    let century = year / 100;
    let moon = (19 * golden + 15 + century - century / 4 - (8 * century + 13) / 25) % 30;
    sunday_after(year, moon - i32::from(moon == 29 || moon == 28 && golden > 10))
}

fn orthodox_easter(year: i32) -> Option<NaiveDate> {
    let julian_lag = year / 100 - year / 400 - 2;
    sunday_after(year, (19 * (year % 19) + 15) % 30 + julian_lag)
}
