//! Lengths of time as a library's table of periods and a copy's subfield u write them.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Period {
    Days(u16),
    WorkingDays(u16),
    Months(u16),
}

/// How long something is allowed for, if it is allowed at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Blocked,
    For(Period),
}

impl Term {
    /// Reads a cell of the table of periods: `21d`, `*5d`, `1m`, or 0, x or nothing to block.
    pub fn parse(text: &str) -> Option<Self> {
        match text.trim() {
            "" | "x" | "X" => Some(Self::Blocked),
            text => Self::parse_with_digits(text, 3),
        }
    }

    fn parse_with_digits(text: &str, max_digits: usize) -> Option<Self> {
        let in_working_days = text.starts_with('*');
        let rest = text.strip_prefix('*').unwrap_or(text);
        let unit = rest.trim_start_matches(|digit: char| digit.is_ascii_digit());
        let digits = rest.strip_suffix(unit).filter(|digits| digits.len() <= max_digits)?;
        match (digits.parse().ok()?, unit) {
            (0, "" | "d" | "D" | "m" | "M") => Some(Self::Blocked),
            (count, "d" | "D") if in_working_days => Some(Self::For(Period::WorkingDays(count))),
            (count, "d" | "D") => Some(Self::For(Period::Days(count))),
            (count, "m" | "M") => Some(Self::For(Period::Months(count))),
            _ => None,
        }
    }

    pub fn period(self) -> Option<Period> {
        match self {
            Self::Blocked => None,
            Self::For(period) => Some(period),
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Blocked => out.write_str("x"),
            Self::For(Period::Days(count)) => write!(out, "{count}d"),
            Self::For(Period::WorkingDays(count)) => write!(out, "*{count}d"),
            Self::For(Period::Months(count)) => write!(out, "{count}m"),
        }
    }
}

/// Subfield u. A half that is left out keeps the library's usual period.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PeriodOverride {
    pub loan: Option<Term>,
    pub renewal: Option<Term>,
}

impl PeriodOverride {
    pub fn parse(text: &str) -> Option<Self> {
        let half = |text: &str| match text.trim() {
            "" => Some(None),
            text => Term::parse_with_digits(text, 2).map(Some),
        };
        let (loan, renewal) = text.split_once(',').unwrap_or((text, ""));
        Some(Self { loan: half(loan)?, renewal: half(renewal)? })
    }

    /// Annex A's "u is 0".
    pub fn blocks_loan(self) -> bool {
        self.loan == Some(Term::Blocked)
    }
}
