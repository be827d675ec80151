//! The issues that follow one.

use chrono::Datelike;

use super::frequency::Frequency;
use super::issue::Issue;
use super::numbering::Sequence;
use super::pattern::{Level, Measure, Pattern};
use super::schedule::{Schedule, Slot, months_between, next_volume_year};
use super::span::Span;

/// Issues in one volume. A daily has 366.
const MAX_IN_A_VOLUME: usize = 1000;

impl Pattern {
    /// The issues after this one. They end only when the pattern allows no further issue.
    pub fn after<'a>(&'a self, issue: &Issue) -> impl Iterator<Item = Issue> + use<'a> {
        self.with_volume_starts(issue).map(|(issue, _)| issue)
    }

    /// The issues of a volume, from `first` on; and the first of the next. Without volumes, those of a year.
    pub fn volume(&self, first: &Issue) -> (Vec<Issue>, Option<Issue>) {
        let mut issues = vec![first.clone()];
        let levels = self.numbered('a'..='f');
        let is_open_ended =
            !self.is_dated() && levels.last().is_none_or(|level| !Sequence::new(self, level).is_counted());
        for (issue, starts_volume) in self.with_volume_starts(first).take(MAX_IN_A_VOLUME) {
            let is_next_year = self.last_change(issue.date()) > first.date();
            if starts_volume || is_open_ended || !self.has_volumes() && is_next_year || issues.len() == MAX_IN_A_VOLUME
            {
                return (issues, Some(issue));
            }
            issues.push(issue);
        }
        (issues, None)
    }

    /// Whether the highest number stays the same for several issues.
    pub(super) fn has_volumes(&self) -> bool {
        match self.numbered('a'..='f').as_slice() {
            [] => false,
            [only] if !self.is_headed_by_year() => {
                !self.calendar_changes.is_empty()
                    && !self.names_only_years()
                    && self.is_dated()
                    && !only.numbers_issues()
            }
            _ => true,
        }
    }

    /// The issues after this one, each with whether it begins a volume.
    fn with_volume_starts<'a>(&'a self, issue: &Issue) -> impl Iterator<Item = (Issue, bool)> + use<'a> {
        let schedule = Schedule::new(self, issue.date());
        // A bimonthly that is called January/February goes on in pairs.
        let further = months_between(issue.slot.first, issue.slot.last) as u32;
        let is_paired = further > 0
            && schedule.slot(issue.date()) != issue.slot
            && matches!(self.frequency, Frequency::Months(months) if months > further);
        let next = move |(issue, _): &(Issue, bool)| self.next(&schedule, issue, is_paired.then_some(further));
        std::iter::successors(Some((issue.clone(), false)), next).skip(1)
    }

    fn next(&self, schedule: &Schedule, issue: &Issue, further_months: Option<u32>) -> Option<(Issue, bool)> {
        let levels = self.numbered('a'..='f');
        let mut next = issue.clone();
        let lowest = levels.last().and_then(|level| issue.numbers.get(&level.code));
        if self.is_dated() && lowest.is_none_or(|span| span.last.is_multiple_of(self.pieces)) {
            let slot = schedule.after(issue.slot)?;
            next.slot = further_months.map_or(Some(slot), |further| Slot::of_months(slot.first, further))?;
        }

        let (highest, lower) = match levels.split_first() {
            Some((highest, lower)) if self.has_volumes() && !self.is_headed_by_year() => (Some(*highest), lower),
            _ => (None, levels.as_slice()),
        };
        let is_past_change = self.last_change(next.date()) > issue.date();
        let is_complete = self.increment(lower, issue, &mut next);
        let is_counted = lower.first().is_some_and(|level| Sequence::new(self, level).is_counted());
        let starts_volume = if !self.has_volumes() {
            false
        } else if !self.is_dated() {
            is_complete
        } else if !self.calendar_changes.is_empty() || !is_counted {
            is_past_change
        } else if self.is_headed_by_year() {
            is_past_change || is_complete && self.names_only_years()
        } else {
            is_complete
        };
        if starts_volume {
            self.restart_levels(lower, issue, &mut next);
            self.increment(highest.as_slice(), issue, &mut next);
            // Ten numbers of a monthly fill their year, though the pattern does not say which months rest.
            let in_volume = lower.iter().map(|level| level.units.unwrap_or(1)).fold(1, u32::saturating_mul);
            let fills_a_year = self.is_headed_by_year() || in_volume > self.frequency.in_a_year() / 2;
            if !is_past_change && fills_a_year && self.names_only_years() && self.has(Measure::Year) {
                let start = next_volume_year(self, issue.date())?;
                next.slot = if self.is_dated() { schedule.from(start)? } else { Slot::on(start) };
            }
        }

        // Subfields g and h are a second numbering, which goes on whatever the first does.
        let second = self.numbered('g'..='h');
        let (above, below) = second.split_at(usize::from(second.len() > 1));
        let is_second_complete = self.increment(below, issue, &mut next);
        if is_second_complete && !above.is_empty() {
            self.restart_levels(below, issue, &mut next);
            self.increment(above, issue, &mut next);
        }
        let years = next.date().year().abs_diff(issue.date().year());
        if let Some(span) = next.numbers.get_mut(&'m') {
            *span = Span::new(span.first + years, span.last + years);
        }
        Some((next, starts_volume))
    }

    /// Counts up from the lowest of these levels. Returns whether the highest of them was complete.
    fn increment(&self, levels: &[&Level], issue: &Issue, next: &mut Issue) -> bool {
        for (index, level) in levels.iter().enumerate().rev() {
            let sequence = Sequence::new(self, level);
            let last = issue.numbers.get(&level.code).map_or(0, |span| span.last);
            let is_complete = sequence.ends_with(last);
            let number = if is_complete && index > 0 { sequence.restart(last) } else { sequence.after(last) };
            next.numbers.insert(level.code, number);
            if !is_complete {
                return false;
            }
        }
        !levels.is_empty()
    }

    fn restart_levels(&self, levels: &[&Level], issue: &Issue, next: &mut Issue) {
        for level in levels {
            let last = issue.numbers.get(&level.code).map_or(0, |span| span.last);
            next.numbers.insert(level.code, Sequence::new(self, level).restart(last));
        }
    }
}
