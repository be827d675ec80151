//! Subfield 997m, which lists a volume's issues, and subfield 9, which numbers them for lending.

use std::collections::HashSet;

/// The key of the only unit of a book or a wholly bound volume.
const WHOLE_COPY: &str = "";
/// In one volume. A daily with supplements stays well below.
pub(super) const MAX_UNITS: usize = 2000;
const MAX_KEY_LENGTH: usize = 500;

/// The first indicator of 997.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    Unbound,
    PartlyBound,
    Bound,
}

impl Binding {
    pub fn from_indicator(indicator: char) -> Self {
        match indicator {
            '0' => Self::Unbound,
            '1' => Self::PartlyBound,
            _ => Self::Bound,
        }
    }

    pub fn indicator(self) -> char {
        match self {
            Self::Unbound => '0',
            Self::PartlyBound => '1',
            Self::Bound => '2',
        }
    }
}

/// What can be lent on its own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Unit {
    /// How loans and loan numbers name it: the label without chronology and spaces.
    pub key: String,
    /// As written, without notes.
    pub label: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Issues {
    pub caption: String,
    /// Everything after the caption, without notes.
    pub written: String,
    pub public_notes: Vec<String>,
    /// In written order, never empty.
    pub units: Vec<Unit>,
    /// If the text cannot be read, all of it is one unit.
    pub is_readable: bool,
}

impl Issues {
    pub fn parse(text: &str, binding: Binding) -> Self {
        let Stripped { text, public_notes, notes_closed } = without_notes(text);
        let (caption, written) = text.split_once('\\').unwrap_or(("", &text));
        let written = written.trim();
        let whole = || vec![Unit { key: WHOLE_COPY.to_owned(), label: written.to_owned() }];
        let units = match binding {
            _ if !notes_closed => None,
            _ if written.is_empty() => Some(whole()),
            Binding::Bound => Some(whole()),
            Binding::PartlyBound => split(written, &['+']).map(|parts| parts.into_iter().map(unit).collect()),
            Binding::Unbound => single_issues(written),
        };
        let is_within_limits = |units: &Vec<Unit>| {
            (1..=MAX_UNITS).contains(&units.len()) && units.iter().all(|unit| unit.key.len() <= MAX_KEY_LENGTH)
        };
        let units = units.map(distinct).filter(is_within_limits);
        Self {
            caption: caption.trim().to_owned(),
            written: written.to_owned(),
            public_notes,
            is_readable: units.is_some(),
            units: units.unwrap_or_else(whole),
        }
    }
}

impl Unit {
    /// As subfield 9 holds it for this unit.
    pub fn loan_number(&self, number: &str) -> String {
        if self.key == WHOLE_COPY { number.to_owned() } else { format!("{number}#{}", self.key) }
    }

    /// Finds a unit as a librarian or a loan number names it. A copy's only unit needs no name.
    pub fn find<'a>(units: &'a [Self], name: &str) -> Option<&'a Self> {
        let wanted = key(name);
        match units {
            [only] if wanted.is_empty() || wanted == key(&only.label) => Some(only),
            _ => units.iter().find(|unit| unit.key == wanted),
        }
    }
}

/// Subfield 9: `number`, or `number#unit` within a volume.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LoanNumber<'a> {
    pub number: &'a str,
    pub unit: Option<&'a str>,
}

impl<'a> LoanNumber<'a> {
    pub fn parse(text: &'a str) -> Self {
        match text.split_once('#') {
            Some((number, unit)) => Self { number: number.trim(), unit: Some(unit.trim()) },
            None => Self { number: text.trim(), unit: None },
        }
    }
}

/// A text with its `<public>` and `<<staff>>` notes taken out.
struct Stripped {
    text: String,
    public_notes: Vec<String>,
    notes_closed: bool,
}

fn without_notes(mut rest: &str) -> Stripped {
    let mut text = String::new();
    let mut public_notes = Vec::new();
    while let Some((before, note)) = rest.split_once('<') {
        text.push_str(before);
        let is_for_staff = note.starts_with('<');
        let Some((note, after)) = note.split_once(if is_for_staff { ">>" } else { ">" }) else {
            // An unclosed note may hold a staff note, which a reader must never see.
            text.push_str(note.split('<').next().unwrap_or_default());
            return Stripped { text, public_notes, notes_closed: false };
        };
        if !is_for_staff {
            public_notes.extend(note.split('<').next().map(str::trim).filter(|note| !note.is_empty()).map(Into::into));
        }
        rest = after;
    }
    text.push_str(rest);
    Stripped { text, public_notes, notes_closed: true }
}

/// Splits outside the brackets of chronology and drops empty parts. `None` if the brackets do not pair.
fn split<'a>(text: &'a str, separators: &[char]) -> Option<Vec<&'a str>> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    for (offset, character) in text.char_indices() {
        match character {
            '(' => depth += 1,
            ')' => depth = depth.checked_sub(1)?,
            _ if depth == 0 && separators.contains(&character) => {
                parts.push(text.get(start..offset)?.trim());
                start = offset + character.len_utf8();
            }
            _ => {}
        }
    }
    parts.push(text.get(start..)?.trim());
    parts.retain(|part| !part.is_empty());
    (depth == 0).then_some(parts)
}

/// A label without spaces and without its chronology in brackets.
pub(super) fn key(label: &str) -> String {
    let mut numbering = String::new();
    let mut depth = 0_usize;
    for character in label.chars() {
        match character {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            _ if depth == 0 && !character.is_whitespace() => numbering.push(character),
            _ => {}
        }
    }
    // An issue may be known by its chronology alone.
    if numbering.is_empty() { label.split_whitespace().collect() } else { numbering }
}

pub(super) fn unit(label: &str) -> Unit {
    Unit { key: key(label), label: label.to_owned() }
}

fn distinct(mut units: Vec<Unit>) -> Vec<Unit> {
    let mut seen = HashSet::new();
    units.retain(|unit| seen.insert(unit.key.clone()));
    units
}

fn single_issues(written: &str) -> Option<Vec<Unit>> {
    let mut units = Vec::new();
    // A closing `-` says that more issues are expected; it lists none.
    for run in split(written.strip_suffix('-').unwrap_or(written), &[',', ';', '+', '_'])? {
        match split(run, &['-'])?.as_slice() {
            [single] if *single == run => units.push(unit(single)),
            [first, last] => units.extend(range(unit(first), unit(last))?),
            _ => return None,
        }
        if units.len() > MAX_UNITS {
            return None;
        }
    }
    Some(units)
}

/// An issue such as `7`, `07`, `7/8` or `pril1`.
struct Numbered<'a> {
    prefix: &'a str,
    /// The width to which zeros pad its numbers.
    digits: usize,
    first: usize,
    last: usize,
}

impl<'a> Numbered<'a> {
    fn parse(key: &'a str) -> Option<Self> {
        let (prefix, numbers) = key.split_at(key.find(|character: char| character.is_ascii_digit())?);
        let (first, last) = numbers.split_once('/').unwrap_or((numbers, numbers));
        let digits = if first.starts_with('0') { first.len().min(9) } else { 1 };
        let first: u32 = first.parse().ok()?;
        let last: u32 = last.parse().ok()?;
        (first <= last).then_some(Self { prefix, digits, first: first as usize, last: last as usize })
    }
}

/// How far the second key's number is past the first's, if both are numbered alike.
pub(super) fn distance(earlier: &str, later: &str) -> Option<isize> {
    let earlier = Numbered::parse(earlier)?;
    let later = Numbered::parse(later)?;
    (earlier.prefix == later.prefix).then(|| later.first as isize - earlier.last as isize)
}

/// Whether `whole` is a combined issue that has the numbers of `part` among its own.
pub(super) fn combines(whole: &str, part: &str) -> bool {
    let Some(whole) = Numbered::parse(whole) else { return false };
    let Some(part) = Numbered::parse(part) else { return false };
    let is_within = whole.first <= part.first && part.last <= whole.last;
    whole.prefix == part.prefix && is_within && (whole.first, whole.last) != (part.first, part.last)
}

/// The issues that `first-last` stands for, with both ends.
pub(super) fn range(first: Unit, last: Unit) -> Option<Vec<Unit>> {
    let from = Numbered::parse(&first.key)?;
    let to = Numbered::parse(&last.key)?;
    let between = to.first.checked_sub(from.last + 1).filter(|&count| count <= MAX_UNITS)?;
    if !to.prefix.is_empty() && to.prefix != from.prefix {
        return None;
    }
    // `1/2-11/12` goes on in pairs; `1-7/8` has single issues up to its combined end.
    let width = from.last - from.first + 1;
    let step = if width == to.last - to.first + 1 && between % width == 0 { width } else { 1 };
    let prefix = from.prefix;
    let digits = from.digits;
    let inner = (from.last + 1..to.first).step_by(step).map(|number| match step {
        1 => unit(&format!("{prefix}{number:0digits$}")),
        _ => unit(&format!("{prefix}{number:0digits$}/{:0digits$}", number + step - 1)),
    });
    let closing = if to.prefix.is_empty() { unit(&format!("{prefix}{}", last.label)) } else { last.clone() };
    Some([first.clone()].into_iter().chain(inner).chain([closing]).collect())
}
