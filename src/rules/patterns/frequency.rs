//! How often a serial appears: MARC 21's 853w, and COMARC's 110b.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frequency {
    Daily,
    /// Two or three times.
    InAWeek(u32),
    Weeks(u32),
    /// Two or three times.
    InAMonth(u32),
    Months(u32),
    /// A number that is none of the others.
    InAYear(u32),
    Irregular,
}

use Frequency::*;

impl Frequency {
    /// With the codes in 853w and in 110b.
    pub const CODED: [(Self, &str, &str); 16] = [
        (Daily, "d", "a"),
        (InAWeek(3), "i", "n"),
        (InAWeek(2), "c", "b"),
        (Weeks(1), "w", "c"),
        (InAMonth(3), "j", "o"),
        (Weeks(2), "e", "d"),
        (InAMonth(2), "s", "e"),
        (Months(1), "m", "f"),
        (Months(2), "b", "g"),
        (Months(3), "q", "h"),
        (Months(4), "t", "i"),
        (Months(6), "f", "j"),
        (Months(12), "a", "k"),
        (Months(24), "g", "l"),
        (Months(36), "h", "m"),
        (Irregular, "x", "y"),
    ];

    pub fn parse(code: &str) -> Option<Self> {
        let mut all = Self::CODED.into_iter();
        match code.parse() {
            Ok(count @ 1..=366) => {
                let named = all.map(|(frequency, ..)| frequency).find(|frequency| frequency.in_a_year() == count);
                Some(named.unwrap_or(InAYear(count)))
            }
            _ if ["k", "u", "z"].contains(&code) => Some(Irregular),
            _ => all.find(|&(_, in_853w, _)| in_853w == code).map(|(frequency, ..)| frequency),
        }
    }

    pub fn from_110b(code: &str) -> Option<Self> {
        Self::CODED.into_iter().find(|&(.., in_110b)| in_110b == code).map(|(frequency, ..)| frequency)
    }

    /// Days before an issue is late: long enough for the post.
    pub fn usual_grace(self) -> i64 {
        match self.in_a_year() {
            100.. => 3,
            24.. => 10,
            6.. => 35,
            _ => 90,
        }
    }

    /// The number of issues in a year; 0 if it is less than one, or not known.
    pub fn in_a_year(self) -> u32 {
        match self {
            Daily => 365,
            InAWeek(count) => 52 * count,
            Weeks(count) => 52 / count,
            InAMonth(count) => 12 * count,
            Months(count) => 12 / count,
            InAYear(count) => count,
            Irregular => 0,
        }
    }
}

impl fmt::Display for Frequency {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Self::CODED.into_iter().find(|(frequency, ..)| frequency == self) {
            Some((_, code, _)) => out.write_str(code),
            None => self.in_a_year().fmt(out),
        }
    }
}
