//! "Postavka": a title that is proposed or ordered, as so many copies.

use std::collections::{BTreeSet, HashSet};

use chrono::NaiveDate;
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::exchange_rate::ExchangeRate;
use super::shares::Share;
use super::subscription::Subscription;
use crate::db::{CopyId, OrderId, OrderLineId, OrderedCopyId, ReceiptId, RecordId, SupplierId, stored_as_text};
use crate::rules::{Money, Price};
use crate::support::message::excerpt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
pub enum LineKind {
    #[default]
    #[strum(serialize = "book")]
    Book,
    /// Each part that comes is a further copy under the same record.
    #[strum(serialize = "multi-part")]
    MultiPart,
    /// Each book that comes has a record of its own.
    #[strum(serialize = "series")]
    Series,
    #[strum(serialize = "in-series")]
    InSeries,
    #[strum(serialize = "serial")]
    Serial,
}
stored_as_text!(LineKind);

impl LineKind {
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// Whether it goes on coming until its line is closed.
    pub fn is_continuing(self) -> bool {
        !matches!(self, Self::Book | Self::InSeries)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum LineState {
    #[default]
    #[strum(serialize = "proposed")]
    Proposed,
    #[strum(serialize = "approved")]
    Approved,
    #[strum(serialize = "wanted")]
    Wanted,
    #[strum(serialize = "rejected")]
    Rejected,
    #[strum(serialize = "ordered")]
    Ordered,
    #[strum(serialize = "received")]
    Received,
    #[strum(serialize = "closed")]
    Closed,
    #[strum(serialize = "cancelled")]
    Cancelled,
    /// Its row stays for the ledger's sake, and is never loaded.
    #[strum(serialize = "deleted")]
    Deleted,
}
stored_as_text!(LineState);

impl LineState {
    pub const LISTED: [Self; 8] = [
        Self::Proposed,
        Self::Approved,
        Self::Wanted,
        Self::Rejected,
        Self::Ordered,
        Self::Received,
        Self::Closed,
        Self::Cancelled,
    ];
    pub const BEFORE_ORDERING: [Self; 4] = [Self::Proposed, Self::Approved, Self::Wanted, Self::Rejected];

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn is_proposal(self) -> bool {
        Self::BEFORE_ORDERING.contains(&self)
    }

    pub fn is_over(self) -> bool {
        matches!(self, Self::Rejected | Self::Received | Self::Closed | Self::Cancelled)
    }

    pub fn is_dropped(self) -> bool {
        matches!(self, Self::Rejected | Self::Cancelled)
    }

    pub fn stage(self, order: Option<OrderId>) -> LineStage {
        if self.is_proposal() && order.is_some() { LineStage::Prepared } else { LineStage::In(self) }
    }

    pub fn allows_renewal(self, cancelled_on: Option<NaiveDate>) -> bool {
        matches!(self, Self::Ordered | Self::Closed) && cancelled_on.is_none()
    }
}

/// How far a line has come, as people are told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineStage {
    /// On an order that has not been issued.
    Prepared,
    In(LineState),
}

impl LineStage {
    pub fn name(self) -> &'static str {
        match self {
            Self::Prepared => "prepared",
            Self::In(state) => state.name(),
        }
    }
}

/// "Izvod": one copy as it is ordered. It may become several fields 996 or 997.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OrderedCopy {
    pub id: OrderedCopyId,
    /// The department's code.
    pub department: String,
    pub purpose: String,
    /// Who gets the copy, if it is for a gift or an exchange.
    pub recipient: String,
    pub shares: Vec<Share>,
    pub acquired: Vec<AcquiredCopy>,
}

impl OrderedCopy {
    /// The same again, unsaved and with nothing in the catalogue.
    pub fn duplicate(&self) -> Self {
        Self { id: OrderedCopyId::default(), acquired: Vec::new(), ..self.clone() }
    }
}

/// A copy or a volume in the catalogue that stands for an ordered copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AcquiredCopy {
    pub copy: CopyId,
    /// For a part, or a book of a series: the receipt that brought it.
    pub receipt: Option<ReceiptId>,
    /// A volume that was there before the subscription, and stays without it.
    pub is_adopted: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Receipt {
    pub id: ReceiptId,
    pub received_on: NaiveDate,
    pub delivery_note: String,
    pub copies: BTreeSet<OrderedCopyId>,
    /// Which part came, for a work in several parts.
    pub part: String,
    /// The record of the book that came, for a series.
    pub record: Option<RecordId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub claimed_on: NaiveDate,
    /// The number of the claim's document.
    pub number: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OrderLine {
    pub id: OrderLineId,
    pub kind: LineKind,
    pub state: LineState,
    pub order: Option<OrderId>,
    pub supplier: Option<SupplierId>,
    /// If there is one, the title, author, imprint and standard number are taken from it.
    pub record: Option<RecordId>,
    pub title: String,
    pub author: String,
    pub imprint: String,
    /// An ISBN or an ISSN.
    pub standard_number: String,
    /// As in 996 $v.
    pub method: String,
    pub price: Price,
    pub exchange: ExchangeRate,
    pub copies: Vec<OrderedCopy>,
    pub makes_no_copies: bool,
    /// It is left off the order's document.
    pub is_unlisted: bool,
    pub vendor_code: String,
    pub priority: String,
    pub note: String,
    /// The line on which it depends; for a book of a series, that series.
    pub parent: Option<OrderLineId>,
    /// The line whose price covers this one too.
    pub priced_with: Option<OrderLineId>,
    /// The lines that it renews or replaces.
    pub predecessors: Vec<OrderLineId>,
    pub subscription: Option<Subscription>,
    pub receipts: Vec<Receipt>,
    pub claims: Vec<Claim>,
    pub cancelled_on: Option<NaiveDate>,
    /// The copy that shows the title as wanted.
    pub wanted_copy: Option<CopyId>,
}

impl OrderLine {
    pub fn is_serial(&self) -> bool {
        self.kind == LineKind::Serial
    }

    pub fn is_ordered(&self) -> bool {
        self.state == LineState::Ordered
    }

    pub fn stage(&self) -> LineStage {
        self.state.stage(self.order)
    }

    pub fn has_arrived(&self, copy: OrderedCopyId) -> bool {
        self.receipts.iter().any(|receipt| receipt.copies.contains(&copy))
    }

    /// The copies of which something may still come.
    pub fn outstanding(&self) -> impl Iterator<Item = &OrderedCopy> {
        self.copies.iter().filter(|copy| self.kind.is_continuing() || !self.has_arrived(copy.id))
    }

    /// Whether the copy has come, or is still to come.
    pub fn is_live(&self, copy: OrderedCopyId) -> bool {
        self.is_ordered() || (!self.kind.is_continuing() && self.has_arrived(copy))
    }

    pub fn has_acquired_copies(&self) -> bool {
        self.copies.iter().any(|copy| !copy.acquired.is_empty())
    }

    /// In the library's currency.
    pub fn cost(&self) -> Money {
        self.exchange.to_own(self.price.gross(self.copies.len()))
    }

    /// Each copy with its part of the cost.
    pub fn copy_costs(&self) -> impl Iterator<Item = (&OrderedCopy, Money)> {
        self.copies.iter().zip(self.cost().split_evenly(self.copies.len()))
    }

    pub fn shares(&self) -> impl Iterator<Item = &Share> {
        self.copies.iter().flat_map(|copy| &copy.shares)
    }

    pub fn shares_mut(&mut self) -> impl Iterator<Item = &mut Share> {
        self.copies.iter_mut().flat_map(|copy| &mut copy.shares)
    }

    /// The copies that can go on an invoice, those that have come first.
    pub fn billable(&self) -> Vec<OrderedCopyId> {
        let are_all_billable = self.kind.is_continuing() && !self.state.is_proposal();
        let ids = self.copies.iter().map(|copy| copy.id);
        let mut billable: Vec<_> = ids.filter(|&copy| are_all_billable || self.is_live(copy)).collect();
        billable.sort_by_key(|&copy| !self.has_arrived(copy));
        billable
    }

    /// Those of [`Self::billable`] that are not among the `invoiced`.
    pub fn uninvoiced(&self, invoiced: &HashSet<OrderedCopyId>) -> Vec<OrderedCopyId> {
        self.billable().into_iter().filter(|copy| !invoiced.contains(copy)).collect()
    }

    /// Whether the supplier's invoices offer it to be added.
    pub fn awaits_invoice(&self, invoiced: &HashSet<OrderedCopyId>) -> bool {
        (self.is_ordered() || !self.receipts.is_empty()) && !self.uninvoiced(invoiced).is_empty()
    }

    /// The other lines that it names.
    pub fn links(&self) -> BTreeSet<OrderLineId> {
        self.parent.into_iter().chain(self.priced_with).chain(self.predecessors.iter().copied()).collect()
    }

    /// For the log and the ledger.
    pub fn name(&self) -> String {
        format!("#{} {}", self.id, excerpt(&self.title))
    }

    /// Tells whether it is still what a form was filled from.
    pub fn version(&self) -> String {
        crate::holdings::version(&format!("{self:?}"))
    }

    /// The same again, unsaved and with nothing done to it yet.
    pub fn duplicate(&self) -> Self {
        Self {
            id: OrderLineId::default(),
            state: LineState::Approved,
            order: None,
            copies: self.copies.iter().map(OrderedCopy::duplicate).collect(),
            receipts: Vec::new(),
            claims: Vec::new(),
            cancelled_on: None,
            wanted_copy: None,
            ..self.clone()
        }
    }
}
