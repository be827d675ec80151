//! Exact amounts, with two decimals, and the arithmetic of prices.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Neg, Sub};

use serde::{Deserialize, Serialize};

/// In hundredths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Money(pub i64);

/// In hundredths of a per cent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Percent(pub i64);

#[derive(Debug, PartialEq, Eq)]
pub enum AmountError {
    NoAmount,
    /// `1.234` is a thousand to some and one to others.
    Ambiguous,
}

const GROUP_SEPARATORS: &str = ".,' \u{a0}\u{202f}";

fn are_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Money {
    pub const ZERO: Self = Self(0);
    const MAX_DIGITS: usize = 10;

    /// Reads `5`, `0.2`, `1.234,50`, `1,234.50` or `1 234,50`. The amount is never negative.
    pub fn read(text: &str) -> Result<Self, AmountError> {
        let text = text.trim();
        let (whole, cents) = match text.rsplit_once(['.', ',']) {
            Some((whole, last)) if last.len() == 3 && are_digits(whole) => {
                let may_be_thousands = (1..=3).contains(&whole.len()) && whole != "0" && are_digits(last);
                return Err(if may_be_thousands { AmountError::Ambiguous } else { AmountError::NoAmount });
            }
            Some((whole, cents)) if cents.len() < 3 => (whole, cents),
            _ => (text, ""),
        };
        let decimal_mark = text.strip_prefix(whole).and_then(|rest| rest.chars().next());
        let separator = whole.chars().find(|&mark| GROUP_SEPARATORS.contains(mark) && Some(mark) != decimal_mark);
        let groups: Vec<&str> = whole.split(|mark| Some(mark) == separator).collect();
        let are_thousands = (1..=3).contains(&groups[0].len()) && groups[1..].iter().all(|group| group.len() == 3);
        let digits = format!("{}{cents:0<2}", groups.concat());
        let is_well_grouped = groups.len() == 1 || are_thousands;
        if !is_well_grouped || !are_digits(&digits) || !(3..=Self::MAX_DIGITS + 2).contains(&digits.len()) {
            return Err(AmountError::NoAmount);
        }
        digits.parse().map(Self).map_err(|_| AmountError::NoAmount)
    }

    pub fn parse(text: &str) -> Option<Self> {
        Self::read(text).ok()
    }

    /// Rounded half away from zero.
    pub fn times(self, numerator: i64, denominator: i64) -> Self {
        let product = i128::from(self.0) * i128::from(numerator);
        let denominator = i128::from(denominator);
        let rounded = (2 * product + product.signum() * denominator) / (2 * denominator);
        Self(rounded.clamp(-(1 << 52), 1 << 52) as i64)
    }

    pub fn percent(self, share: Percent) -> Self {
        self.times(share.0, Percent::WHOLE.0)
    }

    /// Parts in these proportions that add up exactly. The odd cents go to the largest remainders.
    pub fn split(self, weights: &[i64]) -> Vec<Self> {
        let total = i128::from(weights.iter().sum::<i64>().max(1));
        let size = i128::from(self.0.abs());
        let mut parts: Vec<i64> = weights.iter().map(|&weight| (size * i128::from(weight) / total) as i64).collect();
        let mut by_remainder: Vec<usize> = (0..weights.len()).collect();
        by_remainder.sort_by_key(|&index| -(size * i128::from(weights[index]) % total));
        let odd_cents = self.0.abs() - parts.iter().sum::<i64>();
        for index in by_remainder.into_iter().take(odd_cents as usize) {
            parts[index] += 1;
        }
        parts.into_iter().map(|part| Self(part * self.0.signum())).collect()
    }

    /// The odd cents go to the first parts.
    pub fn split_evenly(self, count: usize) -> Vec<Self> {
        self.split(&vec![1; count])
    }
}

impl Percent {
    pub const WHOLE: Self = Self(10_000);

    pub fn parse(text: &str) -> Option<Self> {
        let Money(hundredths) = Money::parse(text.trim().trim_end_matches('%'))?;
        (hundredths <= Self::WHOLE.0).then_some(Self(hundredths))
    }
}

/// Of one copy, before discount and tax.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Price {
    pub amount: Money,
    pub discount: Percent,
    pub vat: Percent,
}

impl Price {
    /// One copy is rounded after its discount, as a supplier lists it.
    pub fn discounted(self) -> Money {
        self.amount.percent(Percent(Percent::WHOLE.0 - self.discount.0))
    }

    pub fn net(self, count: usize) -> Money {
        self.discounted().times(count as i64, 1)
    }

    pub fn tax(self, count: usize) -> Money {
        self.net(count).percent(self.vat)
    }

    pub fn gross(self, count: usize) -> Money {
        self.net(count) + self.tax(count)
    }
}

impl From<i64> for Money {
    fn from(hundredths: i64) -> Self {
        Self(hundredths)
    }
}

impl From<i64> for Percent {
    fn from(hundredths: i64) -> Self {
        Self(hundredths)
    }
}

impl Add for Money {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Money {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Neg for Money {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Sub for Money {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Sum for Money {
    fn sum<I: Iterator<Item = Self>>(amounts: I) -> Self {
        amounts.fold(Self::ZERO, Self::add)
    }
}

impl fmt::Display for Money {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}.{:02}", if self.0 < 0 { "-" } else { "" }, self.0.abs() / 100, self.0.abs() % 100)
    }
}

impl fmt::Display for Percent {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(Money(self.0).to_string().trim_end_matches('0').trim_end_matches('.'))
    }
}
