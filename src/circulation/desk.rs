//! Where an action is asked for, and which blocks may be overridden there.

use chrono::{NaiveDate, NaiveDateTime, TimeDelta};

use super::refusal::{Reason, Refusal};
use crate::availability::{LoanChannel, UnitId, loans};
use crate::db::Connection;
use crate::rules::{Department, Policy};

/// How far off the time of a late scan may be, since it is worked out from its age in whole seconds.
const SCAN_TIME_ERROR: TimeDelta = TimeDelta::seconds(2);

/// The blocks that a librarian has seen and overridden.
#[derive(Clone, Copy)]
pub enum Overrides<'a> {
    None,
    /// The codes of the blocks that the librarian accepted, separated by spaces.
    Codes(&'a str),
    All,
}

impl Overrides<'_> {
    fn cover(self, block: &Reason) -> bool {
        match self {
            Self::None => false,
            Self::Codes(codes) => codes.split(' ').any(|code| code == block.code()),
            Self::All => true,
        }
    }
}

/// A librarian's desk, a kiosk, or a member's own pages.
#[derive(Clone, Copy)]
pub struct Desk<'a> {
    pub channel: LoanChannel,
    /// The code of its department. `None` for a desk that serves them all.
    pub department: Option<&'a str>,
    pub overrides: Overrides<'a>,
    /// The day of a return from the drop box, or of a scan that could not be sent at once.
    pub day: Option<NaiveDate>,
    /// `None` unless the scan could not be sent at once.
    pub scanned_at: Option<NaiveDateTime>,
}

impl Desk<'_> {
    pub fn new(channel: LoanChannel) -> Self {
        Self { channel, department: None, overrides: Overrides::None, day: None, scanned_at: None }
    }

    /// A librarian is there to judge, as nobody is at a kiosk or on the web.
    pub fn is_staffed(&self) -> bool {
        matches!(self.channel, LoanChannel::Desk | LoanChannel::Api)
    }

    /// `None` also when the department does not lend.
    pub fn department<'p>(&self, policy: &'p Policy) -> Option<&'p Department> {
        policy.department(self.department?).filter(|department| department.circulation)
    }

    /// A scan that arrives late is not about a loan that was made after it.
    pub fn check_not_lent_since(&self, db: &mut Connection, unit: &UnitId) -> Result<(), Refusal> {
        match self.scanned_at {
            Some(moment) if loans::is_lent_after(db, unit, moment + SCAN_TIME_ERROR)? => Err(Reason::LentSince.into()),
            _ => Ok(()),
        }
    }

    /// Passes when a librarian has overridden every one of the blocks. Without a librarian, the first is final.
    pub(super) fn check_overrides(&self, mut blocks: Vec<Reason>) -> Result<(), Refusal> {
        if blocks.is_empty() {
            Ok(())
        } else if !self.is_staffed() {
            Err(Refusal::Block(blocks.swap_remove(0)))
        } else if blocks.iter().all(|block| self.overrides.cover(block)) {
            Ok(())
        } else {
            Err(Refusal::OverridableBlocks(blocks))
        }
    }
}
