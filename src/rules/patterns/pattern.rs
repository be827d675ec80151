//! A serial's pattern of publication, and the levels by which it names its issues.

use super::frequency::Frequency;
use super::regularity::Exception;
use crate::support::fold::fold;

/// What a level of an issue's designation counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Number,
    Year,
    Season,
    Month,
    Day,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    /// Its subfield: a to f, g and h for a second numbering, i to m for chronology.
    pub code: char,
    pub caption: String,
    pub measure: Measure,
    /// How many make one of the level above.
    pub units: Option<u32>,
    /// Its numbers go on, instead of starting again, when the level above changes.
    pub is_continuous: bool,
    /// Subfield z declares Roman numerals.
    pub is_roman: bool,
}

impl Level {
    pub(super) fn new(code: char, caption: &str, measure: Measure) -> Self {
        Self { code, caption: caption.to_owned(), measure, units: None, is_continuous: false, is_roman: false }
    }

    /// Its caption is "no." in one of the languages.
    pub(super) fn numbers_issues(&self) -> bool {
        ["no", "nr", "st", "br"].contains(&fold(&self.caption).trim())
    }
}

/// A day of the year on which the highest level changes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct CalendarChange {
    /// As subfield x writes it.
    pub code: String,
    pub month: u32,
    pub day: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub levels: Vec<Level>,
    pub frequency: Frequency,
    pub(super) calendar_changes: Vec<CalendarChange>,
    pub exceptions: Vec<Exception>,
    /// Issues that come out together.
    pub pieces: u32,
}

impl Pattern {
    /// Subfield x.
    pub fn calendar_change(&self) -> String {
        self.calendar_changes.iter().map(|change| change.code.as_str()).collect::<Vec<_>>().join(",")
    }

    pub(super) fn has(&self, measure: Measure) -> bool {
        self.levels.iter().any(|level| level.measure == measure && level.code != 'm')
    }

    /// The numbered levels among these subfields, the highest first.
    pub(super) fn numbered(&self, codes: std::ops::RangeInclusive<char>) -> Vec<&Level> {
        self.levels.iter().filter(|level| level.measure == Measure::Number && codes.contains(&level.code)).collect()
    }

    /// The year stands where a volume's number would.
    pub(super) fn is_headed_by_year(&self) -> bool {
        self.levels.first().is_some_and(|level| level.measure == Measure::Year)
    }

    /// Its list of seasons begins with winter.
    pub(super) fn opens_with_winter(&self) -> bool {
        self.exceptions
            .iter()
            .any(|exception| exception.effect == 'p' && exception.basis == "s" && exception.codes.starts_with("24,"))
    }

    pub(super) fn names_only_years(&self) -> bool {
        ![Measure::Season, Measure::Month, Measure::Day].into_iter().any(|measure| self.has(measure))
    }
}
