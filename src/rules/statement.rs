//! Subfield 997m taken apart into single issues, to be changed and written again.

use std::fmt;
use std::ops::RangeInclusive;

use super::issues::{Binding, Issues, MAX_UNITS, combines, distance, key, range, unit};

/// How an issue follows the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequel {
    /// Nothing is absent between them.
    Directly,
    /// Something was not received.
    AfterGap,
    /// Something was not published.
    AfterBreak,
    /// As a supplement does.
    Apart,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Held {
    /// With its chronology.
    pub label: String,
    pub sequel: Sequel,
    /// To the one before it.
    pub is_bound: bool,
    /// With their angle brackets.
    pub notes: String,
}

impl Held {
    pub fn new(label: &str) -> Self {
        Self { label: label.to_owned(), sequel: Sequel::Apart, is_bound: false, notes: String::new() }
    }

    pub fn key(&self) -> String {
        key(&self.label)
    }

    /// Replaces its notes for readers, or those for staff. An empty text removes them.
    pub fn set_note(&mut self, text: &str, is_public: bool) {
        let (mut kept, mut rest) = (String::new(), self.notes.as_str());
        while let Some(end) =
            if rest.starts_with("<<") { rest.find(">>").map(|at| at + 2) } else { rest.find('>').map(|at| at + 1) }
        {
            let note;
            (note, rest) = rest.split_at(end);
            kept += if note.starts_with("<<") == is_public { note } else { "" };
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
    pub held: Vec<Held>,
}

/// Outside brackets, these divide a statement.
const SIGNS: [char; 5] = ['-', ',', ';', '+', '_'];

impl Statement {
    /// `None` for what cannot be read, or not without loss.
    pub fn parse(text: &str, binding: Binding) -> Option<Self> {
        let (mut statement, mut rest) = (Self::default(), text);
        let (mut label, mut notes, mut sign, mut depth) = (String::new(), String::new(), '+', 0_usize);
        while let Some(character) = rest.chars().next() {
            let end = match character {
                '<' if rest.starts_with("<<") => rest.find(">>")? + 2,
                '<' => rest.find('>')? + 1,
                _ => character.len_utf8(),
            };
            let piece;
            (piece, rest) = rest.split_at_checked(end)?;
            match character {
                '<' if !label.trim().is_empty() => notes.push_str(piece),
                '<' => statement.held.last_mut().map_or(&mut statement.opening, |it| &mut it.notes).push_str(piece),
                '\\' => {
                    // All that stands before it is the caption, whatever its signs.
                    if !statement.caption.is_empty() || !statement.held.is_empty() {
                        return None;
                    }
                    statement.caption = std::mem::take(&mut label).trim().to_owned();
                    statement.opening.push_str(&std::mem::take(&mut notes));
                }
                _ if depth == 0 && SIGNS.contains(&character) && !is_in_caption(rest) => {
                    statement.take(std::mem::replace(&mut sign, character), &mut label, &mut notes, binding)?;
                }
                _ => {
                    depth = (depth + usize::from(character == '(')).checked_sub(usize::from(character == ')'))?;
                    label.push(character);
                }
            }
        }
        statement.take(sign, &mut label, &mut notes, binding)?;
        let mut keys: Vec<_> = statement.held.iter().map(Held::key).collect();
        keys.sort_unstable();
        let is_distinct = keys.array_windows().all(|[one, other]| one != other);
        (depth == 0 && is_distinct && Issues::parse(text, binding).is_readable).then_some(statement)
    }

    fn take(&mut self, sign: char, label: &mut String, notes: &mut String, binding: Binding) -> Option<()> {
        let (label, notes) = (std::mem::take(label), std::mem::take(notes));
        if label.trim().is_empty() {
            return Some(());
        }
        let before = self.held.last().map(|held| unit(&held.label));
        let is_bound =
            before.is_some() && (binding == Binding::Bound || binding == Binding::PartlyBound && sign != '+');
        let labels = match before.clone().filter(|_| sign == '-') {
            Some(before) => range(before, unit(label.trim()))?.into_iter().skip(1).map(|it| it.label).collect(),
            None => vec![label.trim().to_owned()],
        };
        let sequel = match sign {
            ',' => Sequel::AfterGap,
            ';' => Sequel::AfterBreak,
            '-' => Sequel::Directly,
            _ if before.is_some_and(|before| Held::follows(&before.key, &key(&label))) => Sequel::Directly,
            _ => Sequel::Apart,
        };
        self.held.extend(labels.into_iter().map(|label| Held { label, sequel, is_bound, notes: String::new() }));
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
    fn run(&self, start: usize, binding: Binding) -> usize {
        let joins = |(offset, [before, held]): &(usize, &[Held; 2])| {
            let is_inner = *offset > 0;
            let is_plain = before.notes.is_empty() && before.label == before.key();
            let is_next = held.sequel == Sequel::Directly && Held::follows(&before.key(), &held.key());
            let is_alike = before.key().contains('/') == held.key().contains('/');
            is_next && is_alike && (held.is_bound || binding == Binding::Unbound) && (is_plain || !is_inner)
        };
        let length = 1 + self.held[start..].array_windows().enumerate().take_while(joins).count();
        let run = &self.held[start..start + length];
        let read = range(unit(&run[0].label), unit(&run[length - 1].label)).unwrap_or_default();
        if read.iter().map(|unit| &unit.label).eq(run.iter().map(|held| &held.label)) { length } else { 1 }
    }
}

fn is_in_caption(rest: &str) -> bool {
    rest.split('<').next().is_some_and(|before_notes| before_notes.contains('\\'))
}

impl fmt::Display for Statement {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}{}", self.caption, if self.caption.is_empty() { "" } else { "\\" }, self.opening)?;
        let (binding, mut start) = (self.binding(), 0);
        while let Some(first) = self.held.get(start) {
            let sign = match first.sequel {
                _ if start == 0 => "",
                _ if binding == Binding::PartlyBound && !first.is_bound => "+",
                Sequel::AfterGap => ",",
                Sequel::AfterBreak => ";",
                Sequel::Directly | Sequel::Apart if first.is_bound => "_",
                Sequel::Directly | Sequel::Apart => "+",
            };
            write!(out, "{sign}{}{}", first.label, first.notes)?;
            let length = self.run(start, binding);
            if let Some(last) = self.held.get(start + length - 1).filter(|_| length > 1) {
                write!(out, "-{}{}", last.label, last.notes)?;
            }
            start += length;
        }
        Ok(())
    }
}
