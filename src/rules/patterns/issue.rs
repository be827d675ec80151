//! One issue of a pattern: `$a1$b6$i1990$j06`, and its names in field 997.

use std::collections::BTreeMap;

use chrono::{Datelike, NaiveDate};

use super::frequency::Frequency;
use super::numbering::Sequence;
use super::numerals::Numerals;
use super::pattern::{Level, Measure, Pattern};
use super::read::{bad_value, subfields};
use super::regularity::{month_of_season, season_of};
use super::schedule::{Schedule, Slot, months_between};
use super::span::Span;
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
        span.written(|number| self.numerals.get(&code).copied().unwrap_or_default().write(number))
    }
}

/// `7` or `7/8`.
fn parse_span(text: &str, numerals: Numerals) -> Option<Span> {
    Some(Span::new(numerals.read(text.split('/').next()?)?, numerals.read(text.rsplit('/').next()?)?))
}

impl Pattern {
    /// Reads an issue as field 863 writes it. Chronology that the text leaves out is taken from `date`, if given.
    pub fn issue(&self, text: &str, date: Option<NaiveDate>) -> Result<Issue, Message> {
        let given = if text.is_empty() { Vec::new() } else { subfields(text)? };
        let is_unknown = |code: char| ('a'..='m').contains(&code) && self.levels.iter().all(|level| level.code != code);
        if let Some((code, _)) = given.iter().find(|&&(code, _)| is_unknown(code)) {
            return Err(message!("issue-level-unknown", code = code));
        }
        let mut numbers = BTreeMap::new();
        let mut numerals = BTreeMap::new();
        let mut chronology = Vec::new();
        for level in &self.levels {
            let code = level.code;
            let is_number = level.measure == Measure::Number;
            let value = given.iter().find(|&&(given_code, _)| given_code == code).map(|&(_, value)| value);
            // Of a range of issues, the last counts.
            let value = value.and_then(|value| value.rsplit('-').next());
            let Some(value) = value.filter(|value| !value.is_empty()) else {
                if code != 'm' && (is_number || date.is_none()) {
                    return Err(message!("issue-level-missing", code = code, caption = level.caption));
                }
                continue;
            };
            let is_roman_likely = level.is_roman || code == 'a' && value.starts_with(['I', 'V', 'X', 'L']);
            let level_numerals = if is_number { Numerals::of(value, is_roman_likely) } else { Numerals::Arabic };
            let span = parse_span(value, level_numerals).filter(|span| !is_number || span.first <= span.last);
            let span = span.ok_or_else(|| bad_value(code, value))?;
            if is_number || code == 'm' {
                numbers.insert(code, span);
                numerals.insert(code, level_numerals);
            } else {
                chronology.push((level.measure, span));
            }
        }
        let mut issue = Issue { numbers, numerals, slot: Slot::on(date.unwrap_or_default()), further_years: 0 };
        issue.further_years = self.exceptions.iter().find_map(|exception| exception.further_years()).unwrap_or(0);
        self.place(&mut issue, &chronology, date).ok_or_else(|| message!("issue-no-date"))?;
        Ok(issue)
    }

    /// The first issue from that day on, with these numbers, combined as the pattern would have them.
    pub fn first_issue(&self, numbers: &str, day: NaiveDate) -> Result<Issue, Message> {
        let due = if self.is_dated() { Schedule::new(self, day).from(day) } else { Some(Slot::on(day)) };
        let mut issue = self.issue(numbers, Some(due.ok_or_else(|| message!("issue-no-date"))?.first))?;
        for level in self.numbered('a'..='f') {
            if let Some(span) = issue.numbers.get_mut(&level.code) {
                let expected = Sequence::new(self, level).after(span.first.saturating_sub(1));
                if expected.first == span.first {
                    span.last = span.last.max(expected.last);
                }
            }
        }
        Ok(issue)
    }

    /// Finds the issue's place in the calendar.
    fn place(&self, issue: &mut Issue, chronology: &[(Measure, Span)], date: Option<NaiveDate>) -> Option<()> {
        let stated = |measure| chronology.iter().find(|&&(given, _)| given == measure).map(|&(_, span)| span);
        let months = match stated(Measure::Season) {
            Some(seasons) => Some(Span::new(month_of_season(seasons.first)?, month_of_season(seasons.last)?)),
            None => stated(Measure::Month),
        };
        let Span { first: year, last: last_year } = stated(Measure::Year).unwrap_or(Span::single(ANY_YEAR));
        // The last year may have only two digits: 1990/91.
        let further =
            if last_year < 100 { (last_year + 100 - year % 100) % 100 } else { last_year.checked_sub(year)? };
        let year = i32::try_from(year).ok().filter(|year| (1000..=9999).contains(year) && further < 10)?;
        if further > 0 && months.is_none_or(|months| months.first <= months.last) {
            issue.further_years = further as i32;
        }
        if let Some(date) = date {
            let stated_month = Schedule::new(self, date).slot(date);
            issue.slot = self.widened(stated_month, months);
            return (1000..=9999).contains(&date.year()).then_some(());
        }

        let start = self.last_change(NaiveDate::from_ymd_opt(year, 12, 31)?);
        let start = if self.calendar_changes.len() > 1 { start.with_ordinal(1)? } else { start };
        let days = stated(Measure::Day);
        let first = match months {
            Some(Span { first: month, .. }) => {
                let year = year + i32::from(issue.further_years > 0 && month < start.month());
                let year = year - i32::from(month == 12 && self.opens_with_winter());
                NaiveDate::from_ymd_opt(year, month, days.map_or(1, |days| days.first))?
            }
            None => start,
        };
        let schedule = Schedule::new(self, first);
        issue.slot = match days {
            Some(Span { last, .. }) => {
                let is_last =
                    |day: &NaiveDate| day.day() == last && months.is_none_or(|months| months.last == day.month());
                let last = first.iter_days().take(367).find(is_last)?;
                let slot = schedule.slot(first);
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

    /// The slot, extended over the months that the issue is said to combine.
    fn widened(&self, slot: Slot, months: Option<Span>) -> Slot {
        let further = months.map_or(0, |Span { first, last }| (last % 12 + 12 - first % 12) % 12);
        Slot::of_months(slot.first, further).filter(|wide| further > 0 && wide.last > slot.last).unwrap_or(slot)
    }

    /// How many issues of its volume come before it, by its numbers.
    fn place_in_volume(&self, issue: &Issue) -> u32 {
        let levels = self.numbered('a'..='f');
        let mut place = 0_u32;
        for level in levels.iter().skip(usize::from(!self.is_headed_by_year())) {
            let sequence = Sequence::new(self, level);
            let on_level = issue.numbers.get(&level.code).map_or(0, |span| sequence.place(span.first));
            place = place.saturating_mul(sequence.units()).saturating_add(on_level);
        }
        if matches!(self.frequency, Frequency::Months(12..)) && self.exceptions.is_empty() {
            0
        } else {
            place / self.pieces
        }
    }

    fn span_of(&self, issue: &Issue, level: &Level) -> Option<Span> {
        let Slot { first, last, is_whole_months } = issue.slot;
        // Winter ends its year, unless it is listed first or a volume begins with it in January.
        let begins_in_january = self.calendar_changes.iter().any(|change| change.month == 1) && first.month() < 3;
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
                Span::new(start as u32, (start + issue.further_years) as u32)
            }
            Measure::Year => Span::new(year(first), year(last)),
            Measure::Season => Span::new(season_of(first), season_of(last)),
            Measure::Month => Span::new(first.month(), last.month()),
            Measure::Day => Span::new(first.day(), if is_whole_months { first.day() } else { last.day() }),
        })
    }

    /// As in field 863.
    pub fn written(&self, issue: &Issue) -> String {
        let subfield = |level: &Level| {
            let code = level.code;
            let span = self.span_of(issue, level)?;
            let value = match level.measure {
                Measure::Number => issue.written_number(code, span),
                _ => span.written(|number| format!("{number:02}")),
            };
            Some(format!("${code}{value}"))
        };
        self.levels.iter().filter_map(subfield).collect()
    }

    /// The level that numbers volumes, if there is one, and those that tell their issues apart.
    fn volume_and_issue_levels(&self) -> (Option<&Level>, Vec<&Level>) {
        let mut numbered = self.numbered('a'..='f');
        let volume = if self.has_volumes() && !self.is_headed_by_year() { Some(numbered.remove(0)) } else { None };
        if numbered.is_empty() {
            let of = |measure| self.levels.iter().find(|level| level.measure == measure && level.code != 'm');
            numbered.extend([Measure::Day, Measure::Month, Measure::Season].into_iter().filter_map(of));
            numbered.extend(of(Measure::Year).filter(|_| self.names_only_years()));
        }
        (volume, numbered)
    }

    /// Subfield j of the issue's volume.
    pub fn volume_of(&self, issue: &Issue) -> String {
        let (Some(level), _) = self.volume_and_issue_levels() else { return String::new() };
        let Some(number) = issue.number(level.code) else { return String::new() };
        match printed_caption(level) {
            "" => number,
            caption => format!("{caption}\\{number}"),
        }
    }

    /// Subfield k of a volume with these issues.
    pub fn years_of(&self, issues: &[Issue]) -> String {
        let level = Level::new('i', "", Measure::Year);
        let years = |issue: Option<&Issue>| self.span_of(issue?, &level);
        let Some((earliest, latest)) = years(issues.first()).zip(years(issues.last())) else { return String::new() };
        Span::new(earliest.first, latest.last).written(|year| year.to_string())
    }

    /// The caption of subfield m.
    pub fn issue_caption(&self) -> &str {
        let (_, levels) = self.volume_and_issue_levels();
        levels.first().map_or("", |level| printed_caption(level))
    }

    /// The issue in subfield m. `seasons` are their names, from spring.
    pub fn label(&self, issue: &Issue, seasons: [&str; 4]) -> String {
        let part = |level: &Level| {
            let span = self.span_of(issue, level)?;
            Some(match level.measure {
                Measure::Season => span.written(|season| seasons[(season as usize + 3) % 4].to_owned()),
                _ => issue.written_number(level.code, span),
            })
        };
        let (_, levels) = self.volume_and_issue_levels();
        levels.into_iter().filter_map(part).collect::<Vec<_>>().join(".")
    }
}

/// A caption in brackets is not printed on the issue.
fn printed_caption(level: &Level) -> &str {
    if level.caption.starts_with('(') { "" } else { level.caption.trim_start_matches('+') }
}
