//! What a fund holds.

use std::ops::Add;

use crate::rules::Money;

/// A fund's balance, or the change that one ledger entry makes to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Balance {
    pub allocated: Money,
    pub encumbered: Money,
    pub expended: Money,
}

impl Balance {
    pub fn available(self) -> Money {
        self.allocated - self.encumbered - self.expended
    }

    /// What goes to next year's fund when the year is closed. An overdraft lessens it either way.
    pub fn carried_over(self, with_available: bool) -> Money {
        let rest = if with_available { self.available() } else { self.available().min(Money::ZERO) };
        (self.encumbered + rest).max(Money::ZERO)
    }
}

impl Add for Balance {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            allocated: self.allocated + other.allocated,
            encumbered: self.encumbered + other.encumbered,
            expended: self.expended + other.expended,
        }
    }
}
