//! One issue of a pattern: `$a1$b6$i1990$j06`, and its names in field 997.

use std::collections::BTreeMap;

use chrono::{Datelike, NaiveDate};

use super::frequency::Frequency;
use super::numbering::{Sequence, Span};
use super::numerals::Numerals;
use super::pattern::{Level, Measure, Pattern};
use super::read::{bad, subfields};
use super::regularity::{month_of_season, season_of};
use super::schedule::{Schedule, Slot, months_between};
use crate::support::message::{Message, message};

/// For the calendar of issues that name no year. It is a leap year.
const ANY_YEAR: u32 = 2000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Issue {
    /// By subfield, for the levels that are no part of the calendar.
    pub(super) numbers: BTreeMap<char, Span>,
    pub(super) numerals: BTreeMap<char, Numerals>,
    pub(super) slot: Slot,
    /// Its year is written as `2025/2026`, with so many years after the first.
    pub(super) further_years: i32,
}

impl Issue {
    /// For a pattern that is not dated, only its year means anything.
    pub fn date(&self) -> NaiveDate {
        self.slot.first
    }

    /// The first number on a level.
    pub fn number(&self, code: char) -> Option<String> {
        Some(self.written_number(code, *self.numbers.get(&code)?))
    }

    fn written_number(&self, code: char, span: Span) -> String {
        written(span, |number| self.numerals.get(&code).copied().unwrap_or_default().write(number))
    }
}

fn written((first, last): Span, each: impl Fn(u32) -> String) -> String {
    if first == last { each(first) } else { format!("{}/{}", each(first), each(last)) }
}

fn span(text: &str, numerals: Numerals) -> Option<Span> {
    Some((numerals.read(text.split('/').next()?)?, numerals.read(text.rsplit('/').next()?)?))
}

impl Pattern {
    /// With `date`, chronology that the text leaves out is taken from that.
    pub fn issue(&self, text: &str, date: Option<NaiveDate>) -> Result<Issue, Message> {
        let given = if text.is_empty() { Vec::new() } else { subfields(text)? };
        if let Some((code, _)) =
            given.iter().find(|(code, _)| ('a'..='m').contains(code) && self.levels.iter().all(|it| it.code != *code))
        {
            return Err(message!("issue-level-unknown", code = code));
        }
        let (mut numbers, mut numerals, mut times) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
        for level in &self.levels {
            let (code, is_number) = (level.code, level.measure == Measure::Number);
            // Of a range that is held, the last.
            let value = given.iter().find(|it| it.0 == code).and_then(|it| it.1.rsplit('-').next());
            let Some(value) = value.filter(|value| !value.is_empty()) else {
                if code != 'm' && (is_number || date.is_none()) {
                    return Err(message!("issue-level-missing", code = code, caption = level.caption));
                }
                continue;
            };
            let is_roman_likely = level.is_roman || code == 'a' && value.starts_with(['I', 'V', 'X', 'L']);
            let own = if is_number { Numerals::of(value, is_roman_likely) } else { Numerals::Arabic };
            let span = span(value, own).filter(|it| !is_number || it.0 <= it.1);
            let span = span.ok_or_else(|| bad(code, value))?;
            if is_number || code == 'm' {
                numbers.insert(code, span);
                numerals.insert(code, own);
            } else {
                times.push((level.measure, span));
            }
        }
        let mut issue = Issue { numbers, numerals, slot: Slot::on(date.unwrap_or_default()), further_years: 0 };
        issue.further_years = self.exceptions.iter().find_map(|it| it.further_years()).unwrap_or(0);
        self.place(&mut issue, &times, date).ok_or_else(|| message!("issue-no-date"))?;
        Ok(issue)
    }

    /// The first issue from that day on, with these numbers, combined as the pattern would have them.
    pub fn first_issue(&self, numbers: &str, day: NaiveDate) -> Result<Issue, Message> {
        let due = if self.is_dated() { Schedule::new(self, day).from(day) } else { Some(Slot::on(day)) };
        let mut issue = self.issue(numbers, Some(due.ok_or_else(|| message!("issue-no-date"))?.first))?;
        for level in self.numbered('a'..='f') {
            let combined = |span: &mut Span| {
                let (first, last) = Sequence::new(self, level).after(span.0.saturating_sub(1));
                span.1 = if first == span.0 { last.max(span.1) } else { span.1 };
            };
            issue.numbers.entry(level.code).and_modify(combined);
        }
        Ok(issue)
    }

    /// Finds the issue's place in the calendar.
    fn place(&self, issue: &mut Issue, times: &[(Measure, Span)], date: Option<NaiveDate>) -> Option<()> {
        let stated = |measure| times.iter().find(|it| it.0 == measure).map(|it| it.1);
        let seasons = stated(Measure::Season).map(|it| month_of_season(it.0).zip(month_of_season(it.1)));
        let months = seasons.map_or(Some(stated(Measure::Month)), |months| months.map(Some))?;
        let (year, last_year) = stated(Measure::Year).unwrap_or((ANY_YEAR, ANY_YEAR));
        // 1990/91
        let further =
            if last_year < 100 { (last_year + 100 - year % 100) % 100 } else { last_year.checked_sub(year)? };
        let year = i32::try_from(year).ok().filter(|year| (1000..=9999).contains(year) && further < 10)?;
        if further > 0 && months.is_none_or(|(first, last)| first <= last) {
            issue.further_years = further as i32;
        }
        if let Some(date) = date {
            let stated_month = Schedule::new(self, date).slot(date);
            issue.slot = self.widened(stated_month, months);
            return (1000..=9999).contains(&date.year()).then_some(());
        }

        let start = self.last_change(NaiveDate::from_ymd_opt(year, 12, 31)?);
        let start = if self.changes.len() > 1 { start.with_ordinal(1)? } else { start };
        let days = stated(Measure::Day);
        let first = match months {
            Some((month, _)) => {
                let year = year + i32::from(issue.further_years > 0 && month < start.month());
                let year = year - i32::from(month == 12 && self.opens_with_winter());
                NaiveDate::from_ymd_opt(year, month, days.map_or(1, |days| days.0))?
            }
            None => start,
        };
        let schedule = Schedule::new(self, first);
        issue.slot = match days {
            Some((_, last)) => {
                let is_last = |day: &NaiveDate| day.day() == last && months.is_none_or(|it| it.1 == day.month());
                let (last, slot) = (first.iter_days().take(367).find(is_last)?, schedule.slot(first));
                if last > slot.last { Slot { last, ..Slot::on(first) } } else { slot }
            }
            None if !self.is_dated() => Slot::on(first),
            None => {
                let is_as_stated = |slot: &Slot| match months {
                    Some(_) => months_between(first, slot.first) == 0,
                    None => issue.further_years > 0 || slot.first.year() == year,
                };
                // An issue that is named by less than its day is found by its number.
                let starts = [self.last_change(first), self.last_change(start.pred_opt()?)];
                let counted = starts.into_iter().filter_map(|start| {
                    Schedule::new(self, if months.is_some() { first } else { start })
                        .nth_from(start, self.place_in_volume(issue))
                });
                let found = counted.chain(schedule.from(first)).find(is_as_stated);
                self.widened(found.unwrap_or(schedule.slot(first)), months)
            }
        };
        Some(())
    }

    /// To the months that the issue is said to combine.
    fn widened(&self, slot: Slot, months: Option<Span>) -> Slot {
        let further = months.map_or(0, |(first, last)| (last % 12 + 12 - first % 12) % 12);
        Slot::of_months(slot.first, further).filter(|wide| further > 0 && wide.last > slot.last).unwrap_or(slot)
    }

    fn place_in_volume(&self, issue: &Issue) -> u32 {
        let levels = self.numbered('a'..='f');
        let lower =
            levels.iter().skip(usize::from(!self.is_headed_by_year())).map(|it| (it.code, Sequence::new(self, it)));
        let place = lower.fold(0_u32, |place, (code, sequence)| {
            let own = issue.numbers.get(&code).map_or(0, |span| sequence.place(span.0));
            place.saturating_mul(sequence.units()).saturating_add(own)
        });
        if matches!(self.frequency, Frequency::Months(12..)) && self.exceptions.is_empty() {
            0
        } else {
            place / self.pieces
        }
    }

    fn span_of(&self, issue: &Issue, level: &Level) -> Option<Span> {
        let Slot { first, last, is_whole_months } = issue.slot;
        // Winter ends its year, unless it is listed first or a volume begins with it in January.
        let begins_in_january = self.changes.iter().any(|it| it.1 == 1) && first.month() < 3;
        let year = |day: NaiveDate| match day.month() {
            12 if self.opens_with_winter() => day.year() as u32 + 1,
            1 | 2 if self.has(Measure::Season) && !self.opens_with_winter() && !begins_in_january => {
                day.year() as u32 - 1
            }
            _ => day.year() as u32,
        };
        Some(match level.measure {
            _ if level.code == 'm' => *issue.numbers.get(&level.code)?,
            Measure::Number => *issue.numbers.get(&level.code)?,
            Measure::Year if issue.further_years > 0 => {
                let start = self.last_change(first).year();
                (start as u32, (start + issue.further_years) as u32)
            }
            Measure::Year => (year(first), year(last)),
            Measure::Season => (season_of(first), season_of(last)),
            Measure::Month => (first.month(), last.month()),
            Measure::Day => (first.day(), if is_whole_months { first.day() } else { last.day() }),
        })
    }

    /// As in field 863.
    pub fn written(&self, issue: &Issue) -> String {
        let subfield = |level: &Level| {
            let (code, span) = (level.code, self.span_of(issue, level)?);
            let value = match level.measure {
                Measure::Number => issue.written_number(code, span),
                _ => written(span, |number| format!("{number:02}")),
            };
            Some(format!("${code}{value}"))
        };
        self.levels.iter().filter_map(subfield).collect()
    }

    /// The level that numbers volumes, if there is one, and those that tell their issues apart.
    fn volume_and_issue_levels(&self) -> (Option<&Level>, Vec<&Level>) {
        let mut numbered = self.numbered('a'..='f');
        let volume = (self.has_volumes() && !self.is_headed_by_year()).then(|| numbered.remove(0));
        if numbered.is_empty() {
            let of = |measure| self.levels.iter().find(|level| level.measure == measure && level.code != 'm');
            numbered.extend([Measure::Day, Measure::Month, Measure::Season].into_iter().filter_map(of));
            numbered.extend(of(Measure::Year).filter(|_| self.names_only_years()));
        }
        (volume, numbered)
    }

    /// Subfield j of the issue's volume.
    pub fn volume_of(&self, issue: &Issue) -> String {
        let volume = self.volume_and_issue_levels().0.and_then(|level| Some((shown(level), issue.number(level.code)?)));
        volume
            .map(|(caption, number)| if caption.is_empty() { number } else { format!("{caption}\\{number}") })
            .unwrap_or_default()
    }

    /// Subfield k of a volume with these issues.
    pub fn years_of(&self, issues: &[Issue]) -> String {
        let level = Level::new('i', "", Measure::Year);
        let years = |issue: Option<&Issue>| self.span_of(issue?, &level);
        let all = years(issues.first()).zip(years(issues.last())).map(|(first, last)| (first.0, last.1));
        all.map(|years| written(years, |year| year.to_string())).unwrap_or_default()
    }

    /// The caption of subfield m.
    pub fn issue_caption(&self) -> &str {
        self.volume_and_issue_levels().1.first().map_or("", |level| shown(level))
    }

    /// The issue in subfield m. `seasons` are their names, from spring.
    pub fn label(&self, issue: &Issue, seasons: [&str; 4]) -> String {
        let part = |level: &Level| {
            let span = self.span_of(issue, level)?;
            Some(match level.measure {
                Measure::Season => written(span, |season| seasons[(season as usize + 3) % 4].to_owned()),
                _ => issue.written_number(level.code, span),
            })
        };
        Vec::from_iter(self.volume_and_issue_levels().1.into_iter().filter_map(part)).join(".")
    }
}

/// A caption in brackets is not printed on the issue.
fn shown(level: &Level) -> &str {
    if level.caption.starts_with('(') { "" } else { level.caption.trim_start_matches('+') }
}
