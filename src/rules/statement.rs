//! Subfield 997m taken apart into single issues, to be changed and written again.

use std::fmt;
use std::ops::RangeInclusive;

use super::issues::{Binding, Issues, MAX_UNITS, combines, distance, key, range, unit};

/// How an issue follows the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Continuity {
    /// Nothing is absent between them.
    Directly,
    /// Something was not received.
    AfterGap,
    /// Something was not published.
    AfterBreak,
    /// Outside the numbering, as a supplement is.
    Apart,
}

/// An issue that the library has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HeldIssue {
    /// The issue's number as written, with its chronology.
    pub label: String,
    pub sequel: Continuity,
    /// It is bound together with the issue before it.
    pub is_bound: bool,
    /// Its notes, with their angle brackets.
    pub notes: String,
}

impl HeldIssue {
    pub fn new(label: &str) -> Self {
        Self { label: label.to_owned(), sequel: Continuity::Apart, is_bound: false, notes: String::new() }
    }

    pub fn key(&self) -> String {
        key(&self.label)
    }

    /// Replaces its notes for readers, or those for staff. An empty text removes them.
    pub fn set_note(&mut self, text: &str, is_public: bool) {
        let mut kept = String::new();
        let mut rest = self.notes.as_str();
        while let Some((note, after)) = split_note(rest) {
            let is_for_staff = note.starts_with("<<");
            if is_for_staff == is_public {
                kept.push_str(note);
            }
            rest = after;
        }
        self.notes = match is_public {
            _ if text.is_empty() => kept,
            true => format!("<{text}>{kept}"),
            false => format!("{kept}<<{text}>>"),
        };
    }

    pub fn follows(earlier: &str, later: &str) -> bool {
        distance(earlier, later) == Some(1)
    }

    pub fn precedes(earlier: &str, later: &str) -> bool {
        distance(earlier, later).is_some_and(|distance| distance > 0)
    }

    pub fn combines(whole: &str, part: &str) -> bool {
        combines(whole, part)
    }

    /// Both are numbers, or supplements of one kind.
    pub fn are_alike(one: &str, other: &str) -> bool {
        distance(one, other).is_some()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statement {
    pub caption: String,
    /// The notes before the first issue.
    pub opening: String,
    pub held: Vec<HeldIssue>,
}

/// Outside brackets, these divide a statement.
const SIGNS: [char; 5] = ['-', ',', ';', '+', '_'];

impl Statement {
    /// `None` for what cannot be read, or not without loss.
    pub fn parse(text: &str, binding: Binding) -> Option<Self> {
        let mut statement = Self::default();
        let mut rest = text;
        let mut label = String::new();
        let mut notes = String::new();
        let mut sign = '+';
        let mut depth = 0_usize;
        while let Some(character) = rest.chars().next() {
            let (piece, after) = if character == '<' { split_note(rest)? } else { rest.split_at(character.len_utf8()) };
            rest = after;
            match character {
                '<' if !label.trim().is_empty() => notes.push_str(piece),
                '<' => statement.held.last_mut().map_or(&mut statement.opening, |held| &mut held.notes).push_str(piece),
                '\\' => {
                    // All that stands before it is the caption, whatever its signs.
                    if !statement.caption.is_empty() || !statement.held.is_empty() {
                        return None;
                    }
                    statement.caption = std::mem::take(&mut label).trim().to_owned();
                    statement.opening.push_str(&std::mem::take(&mut notes));
                }
                _ if depth == 0 && SIGNS.contains(&character) && !is_in_caption(rest) => {
                    statement.push_issues(sign, std::mem::take(&mut label), std::mem::take(&mut notes), binding)?;
                    sign = character;
                }
                _ => {
                    depth = (depth + usize::from(character == '(')).checked_sub(usize::from(character == ')'))?;
                    label.push(character);
                }
            }
        }
        statement.push_issues(sign, label, notes, binding)?;
        let mut keys: Vec<_> = statement.held.iter().map(HeldIssue::key).collect();
        keys.sort_unstable();
        let is_distinct = keys.array_windows().all(|[one, other]| one != other);
        (depth == 0 && is_distinct && Issues::parse(text, binding).is_readable).then_some(statement)
    }

    /// Adds the issue that follows `sign`, or after `-` the range that ends with it. `None` if that cannot be read.
    fn push_issues(&mut self, sign: char, label: String, notes: String, binding: Binding) -> Option<()> {
        if label.trim().is_empty() {
            return Some(());
        }
        let before = self.held.last().map(|held| unit(&held.label));
        let is_bound =
            before.is_some() && (binding == Binding::Bound || binding == Binding::PartlyBound && sign != '+');
        let labels = match before.clone().filter(|_| sign == '-') {
            Some(before) => range(before, unit(label.trim()))?.into_iter().skip(1).map(|issue| issue.label).collect(),
            None => vec![label.trim().to_owned()],
        };
        let sequel = match sign {
            ',' => Continuity::AfterGap,
            ';' => Continuity::AfterBreak,
            '-' => Continuity::Directly,
            _ if before.is_some_and(|before| HeldIssue::follows(&before.key, &key(&label))) => Continuity::Directly,
            _ => Continuity::Apart,
        };
        self.held.extend(labels.into_iter().map(|label| HeldIssue { label, sequel, is_bound, notes: String::new() }));
        self.held.last_mut()?.notes = notes;
        (self.held.len() <= MAX_UNITS).then_some(())
    }

    /// Whether a librarian's label names exactly one issue.
    pub fn is_one_issue(label: &str) -> bool {
        let read = Self::parse(label, Binding::Unbound).filter(|_| !label.contains(['#', '<', '>']));
        read.is_some_and(|read| matches!(read.held.as_slice(), [only] if only.label == label))
    }

    pub fn position(&self, key: &str) -> Option<usize> {
        self.held.iter().position(|held| held.key() == key)
    }

    /// The issues that are one physical unit with this one.
    pub fn unit_of(&self, index: usize) -> RangeInclusive<usize> {
        let first = (0..=index).rfind(|&at| !self.held[at].is_bound).unwrap_or(0);
        first..=index + self.held[index + 1..].iter().take_while(|held| held.is_bound).count()
    }

    /// The first indicator that goes with the text.
    pub fn binding(&self) -> Binding {
        match self.held.iter().filter(|held| held.is_bound).count() {
            0 => Binding::Unbound,
            bound if bound + 1 == self.held.len() => Binding::Bound,
            _ => Binding::PartlyBound,
        }
    }

    /// How many issues from this one on can be written as a range.
    fn range_length(&self, start: usize, binding: Binding) -> usize {
        let joins = |(offset, [before, held]): &(usize, &[HeldIssue; 2])| {
            let is_inner = *offset > 0;
            let is_plain = before.notes.is_empty() && before.label == before.key();
            let is_next = held.sequel == Continuity::Directly && HeldIssue::follows(&before.key(), &held.key());
            let is_alike = before.key().contains('/') == held.key().contains('/');
            is_next && is_alike && (held.is_bound || binding == Binding::Unbound) && (is_plain || !is_inner)
        };
        let length = 1 + self.held[start..].array_windows().enumerate().take_while(joins).count();
        let run = &self.held[start..start + length];
        let read = range(unit(&run[0].label), unit(&run[length - 1].label)).unwrap_or_default();
        if read.iter().map(|unit| &unit.label).eq(run.iter().map(|held| &held.label)) { length } else { 1 }
    }
}

/// The note with which a text begins, with its brackets, and what follows it.
fn split_note(text: &str) -> Option<(&str, &str)> {
    let closing = if text.starts_with("<<") { ">>" } else { ">" };
    Some(text.split_at(text.find(closing)? + closing.len()))
}

/// Whether the backslash that ends the caption is still to come.
fn is_in_caption(rest: &str) -> bool {
    rest.split('<').next().is_some_and(|before_notes| before_notes.contains('\\'))
}

impl fmt::Display for Statement {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.caption.is_empty() {
            write!(out, "{}\\", self.caption)?;
        }
        out.write_str(&self.opening)?;
        let binding = self.binding();
        let mut start = 0;
        while let Some(first) = self.held.get(start) {
            let sign = match first.sequel {
                _ if start == 0 => "",
                _ if binding == Binding::PartlyBound && !first.is_bound => "+",
                Continuity::AfterGap => ",",
                Continuity::AfterBreak => ";",
                Continuity::Directly | Continuity::Apart if first.is_bound => "_",
                Continuity::Directly | Continuity::Apart => "+",
            };
            write!(out, "{sign}{}{}", first.label, first.notes)?;
            let length = self.range_length(start, binding);
            if let Some(last) = self.held.get(start + length - 1).filter(|_| length > 1) {
                write!(out, "-{}{}", last.label, last.notes)?;
            }
            start += length;
        }
        Ok(())
    }
}
