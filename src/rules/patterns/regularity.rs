//! Subfield y: issues that are published, omitted or combined, by the calendar or by their numbers.

use std::fmt;

use chrono::{Datelike, NaiveDate};

use super::span::Span;

pub const WEEKDAYS: [&str; 7] = ["mo", "tu", "we", "th", "fr", "sa", "su"];

/// One subfield y, such as `cm07/08,11/12`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exception {
    /// `p` for published, `o` for omitted or `c` for combined.
    pub effect: char,
    /// What the codes name: `d` days, `m` months, `s` seasons, `w` weeks, `y` years, or `e1` to `e6` a level's numbers.
    pub basis: String,
    pub codes: String,
    /// Each from its first to its last, which differ for a combined issue.
    pub(super) times: Vec<(DatePattern, DatePattern)>,
    pub(super) numbers: Vec<Span>,
}

/// Days of the calendar. What is `None` may be anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct DatePattern {
    pub month: Option<u32>,
    /// It stands for three months, from `month`.
    pub is_season: bool,
    pub day: Option<u32>,
    /// Of the month; of the year if it names neither month nor weekday. 99 is the last, 98 the one before.
    pub week: Option<u32>,
    /// Monday is 0.
    pub weekday: Option<u32>,
}

/// The month with which a season, 21 to 24, begins.
pub(super) fn month_of_season(season: u32) -> Option<u32> {
    (21..=24).contains(&season).then(|| (season - 20) * 3)
}

pub(super) fn season_of(date: NaiveDate) -> u32 {
    21 + (date.month() + 9) % 12 / 3
}

impl DatePattern {
    pub fn parse(basis: &str, code: &str) -> Option<Self> {
        let digits = code.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
        let weekday = match code.strip_prefix(digits)? {
            "" => None,
            name => Some(WEEKDAYS.iter().position(|weekday| *weekday == name)? as u32),
        };
        let number: u32 = if digits.is_empty() { 0 } else { digits.parse().ok()? };
        let (month, rest) = if digits.len() > 2 { (Some(number / 100), number % 100) } else { (None, number) };
        let any = Self::default();
        let time = match (basis, digits.is_empty(), weekday) {
            ("d" | "w", true, Some(_)) => Self { weekday, ..any },
            ("d", false, None) => Self { month, day: Some(rest), ..any },
            ("m", false, None) => Self { month: Some(number), ..any },
            ("s", false, None) => Self { month: Some(month_of_season(number)?), is_season: true, ..any },
            ("w", false, _) => Self { month, week: Some(rest).filter(|&week| week > 0), weekday, ..any },
            _ => return None,
        };
        let last_week = if time.is_week_of_year() { 53 } else { 5 };
        let is_week = time.week.is_none_or(|week| week <= last_week || (97..=99).contains(&week));
        let in_leap_year = NaiveDate::from_ymd_opt(2000, time.month.unwrap_or(1), time.day.unwrap_or(1));
        (is_week && in_leap_year.is_some() && digits.len() <= 4).then_some(time)
    }

    fn is_week_of_year(self) -> bool {
        self.month.is_none() && self.weekday.is_none() && self.week.is_some_and(|week| week < 97)
    }

    pub fn is_whole_months(self) -> bool {
        self.month.is_some() && (self.day, self.week, self.weekday) == (None, None, None)
    }

    pub fn includes(self, date: NaiveDate) -> bool {
        let months = if self.is_season { 3 } else { 1 };
        let is_its_week = |week: u32| match week {
            97.. => (u32::from(date.num_days_in_month()) - date.day()) / 7 == 99 - week,
            _ if self.is_week_of_year() => date.ordinal0() / 7 + 1 == week,
            _ => date.day0() / 7 + 1 == week,
        };
        self.month.is_none_or(|month| (date.month() + 12 - month) % 12 < months)
            && self.day.is_none_or(|day| day == date.day())
            && self.weekday.is_none_or(|weekday| weekday == date.weekday().num_days_from_monday())
            && self.week.is_none_or(is_its_week)
    }
}

impl Exception {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let text: String = text.to_ascii_lowercase().split_whitespace().collect();
        let (effect, rest) = text.split_at_checked(1)?;
        let (basis, codes) = rest.split_at_checked(if rest.starts_with('e') { 2 } else { 1 })?;
        let effect = effect.chars().find(|effect| "poc".contains(*effect))?;
        let mut times = Vec::new();
        let mut numbers = Vec::new();
        for code in codes.split(',') {
            let first = code.split('/').next()?;
            let last = code.rsplit('/').next()?;
            match basis {
                _ if effect == 'c' && first == last => return None,
                "y" if first.starts_with("yyy") => {}
                "e1" | "e2" | "e3" | "e4" | "e5" | "e6" => {
                    let span = Span::new(first.parse().ok()?, last.parse().ok()?);
                    if span.first > span.last || span.last >= 1_000_000 {
                        return None;
                    }
                    numbers.push(span);
                }
                _ => times.push((DatePattern::parse(basis, first)?, DatePattern::parse(basis, last)?)),
            }
        }
        Some(Self { effect, basis: basis.to_owned(), codes: codes.to_owned(), times, numbers })
    }

    /// How many years follow the first in `yyy1/yyy2`.
    pub(super) fn further_years(&self) -> Option<i32> {
        let (_, last) = self.codes.rsplit_once('/').filter(|_| self.basis == "y")?;
        Some((last.strip_prefix("yyy")?.parse::<i32>().ok()? - 1).clamp(0, 9))
    }
}

impl fmt::Display for Exception {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}{}", self.effect, self.basis, self.codes)
    }
}
