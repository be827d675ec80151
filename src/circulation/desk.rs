//! Where an action is asked for, and which blocks may be overridden there.

use chrono::NaiveDate;

use super::refusal::{Reason, Refusal};
use crate::availability::LoanChannel;
use crate::rules::{Department, Policy};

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
}

impl Desk<'_> {
    pub fn new(channel: LoanChannel) -> Self {
        Self { channel, department: None, overrides: Overrides::None, day: None }
    }

    /// A librarian is there to judge, as nobody is at a kiosk or on the web.
    pub fn is_staffed(&self) -> bool {
        matches!(self.channel, LoanChannel::Desk | LoanChannel::Api)
    }

    /// `None` also when the department does not lend.
    pub fn department<'p>(&self, policy: &'p Policy) -> Option<&'p Department> {
        policy.department(self.department?).filter(|department| department.circulation)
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
