//! The days on which issues come out.

use chrono::{Datelike, Days, Months, NaiveDate};

use super::frequency::Frequency;
use super::pattern::Pattern;
use super::regularity::DatePattern;

/// How far the next issue is looked for. For a serial that appears every third year, 29 February is twelve years off.
const MAX_DAYS_AHEAD: usize = 13 * 366;

/// The time that an issue covers. Its ends differ when it is combined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slot {
    pub first: NaiveDate,
    pub last: NaiveDate,
    /// It covers its last month to the end.
    pub is_whole_months: bool,
}

impl Slot {
    pub fn on(day: NaiveDate) -> Self {
        Self { first: day, last: day, is_whole_months: false }
    }

    pub fn of_months(first: NaiveDate, further: u32) -> Option<Self> {
        let last = first.with_day(1)?.checked_add_months(Months::new(further + 1))?.pred_opt()?;
        Some(Self { first, last, is_whole_months: true })
    }
}

pub(super) fn months_between(earlier: NaiveDate, later: NaiveDate) -> i32 {
    (later.year() - earlier.year()) * 12 + later.month() as i32 - earlier.month() as i32
}

/// A pattern, with the day of one issue, from which the frequency counts.
pub(super) struct Schedule {
    frequency: Frequency,
    anchor: NaiveDate,
    /// The months in which it is published.
    months: Vec<DatePattern>,
    /// The days on which it is published, in any month.
    days: Vec<DatePattern>,
    /// The days on which it is published, each in a month that it names.
    dates: Vec<DatePattern>,
    omitted: Vec<(DatePattern, DatePattern)>,
    combined: Vec<(DatePattern, DatePattern)>,
}

impl Pattern {
    fn times(&self, effects: &str) -> Vec<(DatePattern, DatePattern)> {
        self.exceptions
            .iter()
            .filter(|exception| effects.contains(exception.effect))
            .flat_map(|exception| exception.times.clone())
            .collect()
    }

    /// Whether the days of its issues can be told.
    pub fn is_dated(&self) -> bool {
        self.frequency != Frequency::Irregular || !self.times("p").is_empty()
    }

    /// The latest day, up to `day`, on which the highest level changes; 1 January if the pattern names none.
    pub(super) fn last_change(&self, day: NaiveDate) -> NaiveDate {
        let named = self.calendar_changes.iter().map(|change| (change.month, change.day));
        let points: Vec<_> = named.chain(self.calendar_changes.is_empty().then_some((1, 1))).collect();
        let in_year = |year| points.iter().filter_map(move |&(month, day)| NaiveDate::from_ymd_opt(year, month, day));
        (day.year() - 1..=day.year()).flat_map(in_year).filter(|point| *point <= day).max().unwrap_or(day)
    }
}

impl Schedule {
    pub fn new(pattern: &Pattern, anchor: NaiveDate) -> Self {
        let published = || pattern.times("p").into_iter().map(|(first, _)| first);
        let combined: Vec<_> = pattern.times("pc").into_iter().filter(|(first, last)| first != last).collect();
        let mut months: Vec<_> = published().filter(|time| time.is_whole_months()).collect();
        let (mut dates, days): (Vec<_>, Vec<_>) =
            published().filter(|time| !time.is_whole_months()).partition(|time| time.month.is_some());
        // A list of what is published need not repeat what is combined.
        for &(first, _) in &combined {
            let list = if first.is_whole_months() { &mut months } else { &mut dates };
            if first.month.is_some() && !list.is_empty() {
                list.push(first);
            }
        }
        // Ten a year, with exceptions that say how, is a monthly.
        let frequency = match pattern.frequency {
            Frequency::InAYear(count) if !pattern.times("poc").is_empty() => match count {
                ..12 => Frequency::Months(1),
                12..24 => Frequency::InAMonth(2),
                24..26 => Frequency::Weeks(2),
                26..=53 => Frequency::Weeks(1),
                _ => Frequency::Daily,
            },
            frequency => frequency,
        };
        Self { frequency, anchor, months, days, dates, omitted: pattern.times("o"), combined }
    }

    /// The first issue from that day on.
    pub fn from(&self, day: NaiveDate) -> Option<Slot> {
        let is_issue = |day: &NaiveDate| self.is_due(*day) && !self.is_omitted(*day);
        day.iter_days().take(MAX_DAYS_AHEAD).find(is_issue).filter(|day| day.year() <= 9999).map(|day| self.slot(day))
    }

    pub fn after(&self, slot: Slot) -> Option<Slot> {
        self.from(slot.last.succ_opt()?)
    }

    pub fn slot(&self, first: NaiveDate) -> Slot {
        let combination = self.combined.iter().find(|(start, _)| start.includes(first));
        let combined = combination.and_then(|&(_, end)| match end.month.filter(|_| end.is_whole_months()) {
            Some(month) => Slot::of_months(first, (month + 12 - first.month()) % 12),
            None => {
                let days = || first.iter_days().skip(1).take(366).filter(|&day| end.includes(day));
                let last = days().take(7).find(|&day| end.week.is_some() && self.is_due(day)).or(days().next())?;
                Some(Slot { last, ..Slot::on(first) })
            }
        });
        combined.unwrap_or(Slot::on(first))
    }

    fn is_omitted(&self, day: NaiveDate) -> bool {
        self.omitted.iter().any(|&(first, last)| match first.month.zip(last.month) {
            Some((from, to)) if first.is_whole_months() && first != last => {
                (day.month() + 12 - from) % 12 <= (to + 12 - from) % 12 || last.includes(day)
            }
            _ => first.includes(day) || last.includes(day),
        })
    }

    fn is_due(&self, day: NaiveDate) -> bool {
        // A week without a weekday means the usual one.
        let is_named_by = |time: &DatePattern| {
            time.includes(day) && (time.day.or(time.weekday).is_some() || day.weekday() == self.anchor.weekday())
        };
        let is_its_day = if self.days.is_empty() {
            (self.dates.is_empty() || !self.months.is_empty()) && self.is_usual_day(day)
        } else {
            self.days
                .iter()
                .any(|time| is_named_by(time) && (time.day.or(time.week).is_some() || self.is_usual_week(day)))
        };
        let has_own_date = || self.days.is_empty() && self.dates.iter().any(|time| time.month == Some(day.month()));
        self.is_its_year(day)
            && (self.dates.iter().any(is_named_by) || is_its_day && self.is_its_month(day) && !has_own_date())
    }

    fn is_its_year(&self, day: NaiveDate) -> bool {
        match self.frequency {
            Frequency::Months(months @ 24..) => (day.year() - self.anchor.year()) % (months as i32 / 12) == 0,
            _ => true,
        }
    }

    fn is_its_month(&self, day: NaiveDate) -> bool {
        let is_named = |time: &DatePattern| match self.frequency {
            Frequency::Months(2..) | Frequency::Irregular => time.month == Some(day.month()),
            _ => time.includes(day),
        };
        match self.frequency {
            _ if !self.months.is_empty() => self.months.iter().any(is_named),
            Frequency::Months(months) => months_between(self.anchor, day) % months as i32 == 0,
            Frequency::InAYear(count @ ..12) => (0..count).any(|index| index * 12 / count == day.month0()),
            _ => true,
        }
    }

    /// For a weekday that is named without its week.
    fn is_usual_week(&self, day: NaiveDate) -> bool {
        match self.frequency {
            Frequency::Weeks(weeks) => (day - self.anchor).num_days().div_euclid(7) % i64::from(weeks) == 0,
            Frequency::InAMonth(2) => day.day() <= 28 && day.day0() / 7 % 2 == self.anchor.day0() / 7 % 2,
            Frequency::Months(_) => day.day0() / 7 == (self.anchor.day0() / 7).min(3),
            _ => true,
        }
    }

    fn is_usual_day(&self, day: NaiveDate) -> bool {
        let is_day_of_month = |wanted: u32| day.day() == wanted.min(day.num_days_in_month().into());
        let anchor_day = self.anchor.day();
        let anchor_weekday = self.anchor.weekday().num_days_from_monday();
        let is_of_week = |first: u32, step: u32, count: u32| {
            (0..count).any(|index| (first + index * step) % 7 == day.weekday().num_days_from_monday())
        };
        match self.frequency {
            Frequency::Daily => true,
            Frequency::InAWeek(count) => {
                let step = if count == 2 { 3 } else { 2 };
                is_of_week(if anchor_weekday == 6 { 6 } else { anchor_weekday % step }, step, count)
            }
            Frequency::Weeks(weeks) => (day - self.anchor).num_days() % i64::from(7 * weeks) == 0,
            Frequency::InAMonth(2) => match anchor_day {
                ..15 => is_day_of_month(anchor_day) || is_day_of_month(anchor_day + 14),
                15..29 => is_day_of_month(anchor_day - 14) || is_day_of_month(anchor_day),
                _ => is_day_of_month(15) || is_day_of_month(anchor_day),
            },
            Frequency::InAMonth(_) => {
                (0..3).any(|third| is_day_of_month((anchor_day.min(30) - 1) % 10 + 1 + 10 * third))
            }
            Frequency::InAYear(count @ 12..) => {
                let days = day.with_ordinal(366).map_or(365, |_| 366);
                day.ordinal0() * count % days < count
            }
            Frequency::Months(_) | Frequency::InAYear(_) | Frequency::Irregular => is_day_of_month(anchor_day),
        }
    }

    /// The issue so many places after the first one from that day on.
    pub fn nth_from(&self, day: NaiveDate, places: u32) -> Option<Slot> {
        (0..places.min(400)).try_fold(self.from(day)?, |slot, _| self.after(slot))
    }
}

/// The start of the next twelve months.
pub(super) fn next_volume_year(pattern: &Pattern, day: NaiveDate) -> Option<NaiveDate> {
    let start = pattern.last_change(day);
    Some(pattern.last_change(start.checked_add_days(Days::new(370))?))
}
