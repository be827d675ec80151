//! A pattern as text: `$av.$bno.$u12$vr$i(year)$j(month)$wm$x01`.

use std::fmt;

use super::frequency::Frequency;
use super::pattern::{CalendarChange, Level, Measure, Pattern};
use super::regularity::{DatePattern, Exception, month_of_season};
use crate::support::fold::fold;
use crate::support::message::{Message, message};

const MAX_PATTERN_LENGTH: usize = 4000;
const MAX_CAPTION_LENGTH: usize = 60;
/// Folded, in English, Slovenian and Serbian.
const TIME_CAPTIONS: [(Measure, &[&str]); 4] = [
    (Measure::Year, &["year", "yr", "leto", "godina"]),
    (Measure::Season, &["season", "letni cas", "godisnje doba"]),
    (Measure::Month, &["month", "mo", "mesec"]),
    (Measure::Day, &["day", "dan"]),
];

/// The codes and values. A tag and indicators before the first subfield are skipped.
pub(super) fn subfields(text: &str) -> Result<Vec<(char, &str)>, Message> {
    if text.len() > MAX_PATTERN_LENGTH || text.trim().contains(char::is_control) {
        return Err(message!("pattern-too-long", limit = MAX_PATTERN_LENGTH));
    }
    let parts = text.split(['$', '‡', 'ǂ', '|']).skip(1).map(str::chars);
    let found: Vec<_> = parts.filter_map(|mut rest| Some((rest.next()?, rest.as_str().trim()))).collect();
    if found.is_empty() { Err(message!("pattern-no-subfields")) } else { Ok(found) }
}

pub(super) fn bad_value(code: char, value: &str) -> Message {
    message!("pattern-bad-value", code = code, value = value)
}

fn level(code: char, caption: &str) -> Option<Level> {
    let folded = fold(caption);
    let named = TIME_CAPTIONS.into_iter().find(|(_, names)| names.contains(&folded.trim())).map(|(measure, _)| measure);
    // Chronology under an unknown caption is taken by its subfield.
    let is_week = ["week", "teden", "nedelja", "sedmica"].contains(&folded.trim());
    let placed = match code {
        _ if is_week => None,
        'i' | 'm' => Some(Measure::Year),
        'j' => Some(Measure::Month),
        'k' => Some(Measure::Day),
        _ => None,
    };
    let measure = if code < 'i' { named.unwrap_or(Measure::Number) } else { named.or(placed)? };
    let is_plain = caption.chars().count() <= MAX_CAPTION_LENGTH && !caption.contains(['\\', '<', '>']);
    is_plain.then(|| Level::new(code, caption, measure))
}

fn calendar_change(code: &str) -> Option<CalendarChange> {
    let month = month_of_season(code.parse().ok()?);
    let time = DatePattern::parse(if code.len() > 2 { "d" } else { "m" }, code).unwrap_or_default();
    Some(CalendarChange { code: code.to_owned(), month: month.or(time.month)?, day: time.day.unwrap_or(1) })
}

impl Pattern {
    pub fn parse(text: &str) -> Result<Self, Message> {
        let mut pattern = Self {
            levels: Vec::new(),
            frequency: Frequency::Irregular,
            calendar_changes: Vec::new(),
            exceptions: Vec::new(),
            pieces: 1,
        };
        for (code, value) in subfields(text)? {
            pattern.read_subfield(code, value).ok_or_else(|| bad_value(code, value))?;
        }
        pattern.levels.sort_by_key(|level| level.code);

        if pattern.levels.is_empty() {
            Err(message!("pattern-no-captions"))
        } else if pattern.has(Measure::Day) && !pattern.has(Measure::Month) {
            Err(message!("pattern-day-alone"))
        } else if !pattern.is_dated() && (!pattern.names_only_years() || pattern.numbered('a'..='f').is_empty()) {
            Err(message!("pattern-no-frequency"))
        } else {
            Ok(pattern)
        }
    }

    /// `None` for a code or a value that is not understood.
    fn read_subfield(&mut self, code: char, value: &str) -> Option<()> {
        let count = || value.parse().ok().filter(|count| (1..100_000).contains(count));
        match (code, value) {
            ('a'..='m', _) if self.levels.iter().all(|level| level.code != code) => {
                self.levels.push(level(code, value)?)
            }
            ('u', "var" | "und") => {}
            ('u', _) => self.levels.last_mut()?.units = Some(count()?),
            ('v', "c" | "r") => self.levels.last_mut()?.is_continuous = value == "c",
            ('w', _) => self.frequency = Frequency::parse(value)?,
            ('x', _) => {
                self.calendar_changes =
                    value.split(',').map(|code| calendar_change(code.trim())).collect::<Option<_>>()?
            }
            ('y', _) => self.exceptions.push(Exception::parse(value)?),
            ('p', _) => self.pieces = count()?,
            ('z', _) => self.levels.last_mut()?.is_roman = value.get(2..4) == Some("rn"),
            // Notes, links and ways of display.
            ('n' | 'o' | 't' | '2' | '3' | '6' | '8', _) => {}
            _ => return None,
        }
        Some(())
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Level { code, caption, measure, units, is_continuous, is_roman } in &self.levels {
            write!(out, "${code}{caption}")?;
            if *measure == Measure::Number && (!"ag".contains(*code) || units.is_some() || *is_continuous) {
                let units = units.map_or_else(|| "var".to_owned(), |units| units.to_string());
                write!(out, "$u{units}$v{}", if *is_continuous { 'c' } else { 'r' })?;
            }
            out.write_str(if *is_roman { "$zacrn" } else { "" })?;
        }
        if self.pieces > 1 {
            write!(out, "$p{}", self.pieces)?;
        }
        write!(out, "$w{}", self.frequency)?;
        if !self.calendar_changes.is_empty() {
            write!(out, "$x{}", self.calendar_change())?;
        }
        self.exceptions.iter().try_for_each(|exception| write!(out, "$y{exception}"))
    }
}
