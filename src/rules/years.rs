//! Years as 997k and 998k write them.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// The years that `1992`, `1995/96` or `1990-1993` covers.
pub fn years_of(written: &str) -> impl Iterator<Item = u16> + use<> {
    year_range(written).into_iter().flatten()
}

fn year_range(written: &str) -> Option<RangeInclusive<u16>> {
    let mut numbers = written.split(|character: char| !character.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let first: u16 = numbers.find(|digits| digits.len() == 4)?.parse().ok()?;
    let last = numbers.next().and_then(|digits| match (digits.len(), digits.parse::<u16>().ok()?) {
        (4, year) => Some(year),
        // The next year that ends with these two digits.
        (2, year) => Some(first + (year + 100 - first % 100) % 100).filter(|&last| last <= first + 10),
        _ => None,
    });
    let last = last.filter(|last| (first..first + 200).contains(last));
    Some(first..=last.unwrap_or(first))
}

/// A statement such as `1980-1985, 1990-`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coverage {
    pub years: BTreeSet<u16>,
    /// The last of them is followed by `-`.
    pub is_open: bool,
}

impl Coverage {
    /// An open end reaches to `latest`. `None` if the text says more than years.
    pub fn parse(text: &str, latest: u16) -> Option<Self> {
        let is_open = text.trim_end().ends_with(['-', '–']);
        let mut years: BTreeSet<_> = text.split([',', ';']).flat_map(years_of).collect();
        if is_open && let Some(&last) = years.last() {
            years.extend(last..=latest);
        }
        let is_plain = text.chars().all(|character| character.is_ascii_digit() || "-–,; ".contains(character));
        (is_plain && !years.is_empty()).then_some(Self { years, is_open })
    }

    pub fn written(&self, dash: char) -> String {
        let years: Vec<_> = self.years.iter().copied().collect();
        let ranges = years.chunk_by(|year, next| year + 1 == *next).map(|run| match run {
            [first, ..] if self.is_open && run.last() == years.last() => format!("{first}{dash}"),
            [first, .., last] => format!("{first}{dash}{last}"),
            single => single.iter().map(u16::to_string).collect(),
        });
        ranges.collect::<Vec<_>>().join(", ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn years_join_into_ranges() {
        let years = ["1992", "1988-1991", "1995", "1999/00", "1992", "b. l."].into_iter().flat_map(years_of).collect();
        assert_eq!(Coverage { years, is_open: false }.written('–'), "1988–1992, 1995, 1999–2000");
        let mut open = Coverage::parse("1980, 1990-", 1995).unwrap();
        open.years.remove(&1991);
        assert_eq!(open.written('-'), "1980, 1990, 1992-");
    }
}
