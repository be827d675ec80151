//! What comes of an action.

use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

use super::item::Item;
use super::payments::LossCharge;
use crate::members::Member;
use crate::rules::Money;

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, Serialize, Deserialize)]
pub enum Action {
    #[strum(serialize = "lent")]
    Lent,
    #[strum(serialize = "renewed")]
    Renewed,
    #[strum(serialize = "returned")]
    Returned,
    #[strum(serialize = "found")]
    Found,
    /// A unit that was neither lent nor lost has been checked in.
    #[strum(serialize = "received")]
    Received,
    #[strum(serialize = "held")]
    Withheld,
    #[strum(serialize = "lost")]
    Lost,
    #[strum(serialize = "sent")]
    Transferred,
    #[strum(serialize = "reserved")]
    Reserved,
}

impl Action {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// What else the librarian must know or do.
pub enum Alert {
    /// The copy has periods of its own: its subfield u, as written.
    Restricted(String),
    Charged(Money, Member),
    /// A lost copy has no price that could be charged.
    NoPrice,
    /// A lost copy has been found, and the charge for it still stands.
    LossCharged(LossCharge),
    /// The same, where the ledger does not say whose the loan was.
    LossMayBeCharged,
    KeepFor(Member),
    /// These wait for the title, and no copy is left that could fill their reservations.
    Unfillable(Vec<Member>),
    /// With the department's code.
    SendTo(String),
    /// With the place in the queue, unless a copy is set aside.
    Queued(Option<usize>),
}

impl Alert {
    pub(super) fn restriction(item: &Item) -> Option<Self> {
        item.copy.value('u').map(|written| Self::Restricted(written.to_owned()))
    }
}

pub struct Outcome {
    pub action: Action,
    /// With its state after the action.
    pub item: Item,
    pub alerts: Vec<Alert>,
}
