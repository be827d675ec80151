//! An invoice, and what it comes to.

use std::collections::{BTreeSet, HashMap};

use chrono::NaiveDate;
use strum::{EnumString, IntoStaticStr};

use super::exchange_rate::ExchangeRate;
use super::order_line::OrderLine;
use super::shares::{Amounts, Share, by_fund, shared_out};
use crate::db::{FundId, InvoiceId, InvoiceLineId, OrderLineId, OrderedCopyId, SupplierId, stored_as_text};
use crate::rules::{Money, Percent, Price};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum InvoiceState {
    #[default]
    #[strum(serialize = "open")]
    Open,
    #[strum(serialize = "disputed")]
    Disputed,
    /// Closed by staff, so that its lines are fixed.
    #[strum(serialize = "checked")]
    Checked,
    /// Sent to the accounting department.
    #[strum(serialize = "sent")]
    Sent,
    #[strum(serialize = "paid")]
    Paid,
    /// Its row stays for the ledgers and documents that name it, and is never loaded.
    #[strum(serialize = "deleted")]
    Deleted,
}
stored_as_text!(InvoiceState);

impl InvoiceState {
    pub const LISTED: [Self; 5] = [Self::Open, Self::Disputed, Self::Checked, Self::Sent, Self::Paid];
    pub const EDITABLE: [Self; 2] = [Self::Open, Self::Disputed];
    pub const UNPAID: [Self; 4] = [Self::Open, Self::Disputed, Self::Checked, Self::Sent];

    pub fn name(self) -> &'static str {
        self.into()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct InvoiceLine {
    pub id: InvoiceLineId,
    /// `None` for an indirect cost, which is no part of any copy's price.
    pub order_line: Option<OrderLineId>,
    pub copies: Vec<OrderedCopyId>,
    /// Nothing more will be invoiced for these copies.
    pub is_final: bool,
    pub price: Price,
    /// Only an indirect cost has a description.
    pub description: String,
    /// The funds that pay an indirect cost. An order line's copies have their own.
    pub shares: Vec<Share>,
}

impl InvoiceLine {
    pub fn quantity(&self) -> usize {
        self.copies.len().max(1)
    }

    /// In the invoice's currency.
    pub fn gross(&self) -> Money {
        self.price.gross(self.quantity())
    }

    fn tax(&self) -> Money {
        self.price.tax(self.quantity())
    }
}

/// What one fund paid for one copy, or for an indirect cost.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Charge {
    pub fund: FundId,
    pub amount: Money,
    pub copy: Option<OrderedCopyId>,
    pub department: String,
}

/// No fund is named for the order line or the indirect cost with this title.
#[derive(Debug, PartialEq, Eq)]
pub struct UnfundedError {
    pub title: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Invoice {
    pub id: InvoiceId,
    pub state: InvoiceState,
    /// From the library's counter.
    pub own_number: String,
    pub number: String,
    pub supplier: SupplierId,
    pub invoiced_on: NaiveDate,
    pub is_serial: bool,
    pub exchange: ExchangeRate,
    /// The share of VAT that the library gets back, which no fund bears. It is ignored for serials.
    pub deductible_vat: Percent,
    /// The invoice whose indirect costs this one is for.
    pub main: Option<InvoiceId>,
    pub lines: Vec<InvoiceLine>,
    pub sent_on: Option<NaiveDate>,
    pub paid_on: Option<NaiveDate>,
    pub from_advance: Money,
    /// As they were when it was paid.
    pub charges: Vec<Charge>,
}

/// What the funds bear for one copy of a line, or for an indirect cost.
struct Part<'a> {
    line: &'a InvoiceLine,
    copy: Option<OrderedCopyId>,
    cost: Money,
}

impl Invoice {
    pub fn is_closed(&self) -> bool {
        !InvoiceState::EDITABLE.contains(&self.state)
    }

    pub fn is_paid(&self) -> bool {
        self.state == InvoiceState::Paid
    }

    /// In the library's currency.
    pub fn total(&self) -> Money {
        self.exchange.to_own(self.lines.iter().map(InvoiceLine::gross).sum())
    }

    /// In the library's currency.
    pub fn tax(&self) -> Money {
        self.exchange.to_own(self.lines.iter().map(InvoiceLine::tax).sum())
    }

    /// The total that is charged to the funds.
    pub fn cost(&self) -> Money {
        self.parts().iter().map(|part| part.cost).sum()
    }

    /// The running total is converted, and not each line, so that the parts add up to the converted whole.
    fn parts(&self) -> Vec<Part<'_>> {
        let deductible = if self.is_serial { Percent::default() } else { self.deductible_vat };
        let mut parts = Vec::new();
        let mut running_total = Money::ZERO;
        for line in &self.lines {
            let before = self.exchange.to_own(running_total);
            running_total += line.gross() - line.tax().percent(deductible);
            let line_cost = self.exchange.to_own(running_total) - before;
            for (index, cost) in line_cost.split_evenly(line.quantity()).into_iter().enumerate() {
                parts.push(Part { line, copy: line.copies.get(index).copied(), cost });
            }
        }
        parts
    }

    /// What the funds bear for each copy that is on it.
    pub fn copy_costs(&self) -> HashMap<OrderedCopyId, Money> {
        let mut costs = HashMap::new();
        for part in self.parts() {
            if let Some(copy) = part.copy {
                *costs.entry(copy).or_default() += part.cost;
            }
        }
        costs
    }

    /// What paying it would charge, by the shares that its order lines have now.
    pub fn planned_charges(&self, order_lines: &[OrderLine]) -> Result<Vec<Charge>, UnfundedError> {
        let mut charges = Vec::new();
        for part in self.parts().into_iter().filter(|part| part.cost != Money::ZERO) {
            let order_line = order_lines.iter().find(|line| Some(line.id) == part.line.order_line);
            let copy = order_line.and_then(|line| line.copies.iter().find(|copy| Some(copy.id) == part.copy));
            let shares = copy.map_or(&part.line.shares, |copy| &copy.shares);
            if shares.is_empty() {
                let title = order_line.map_or(&part.line.description, |line| &line.title);
                return Err(UnfundedError { title: title.clone() });
            }
            for (fund, amount) in shared_out(part.cost, shares) {
                let department = copy.map(|copy| copy.department.clone()).unwrap_or_default();
                charges.push(Charge { fund, amount, copy: part.copy, department });
            }
        }
        Ok(charges)
    }

    /// The invoice's charges, summed by fund.
    pub fn expenditure(&self) -> Amounts {
        by_fund(self.charges.iter().map(|charge| (charge.fund, charge.amount)))
    }

    /// The most of it that a supplier's unused advance can cover.
    pub fn usable_advance(&self, unused: Money) -> Money {
        unused.min(self.total()).max(Money::ZERO)
    }

    pub fn order_line_ids(&self) -> Vec<OrderLineId> {
        let ids: BTreeSet<_> = self.lines.iter().filter_map(|line| line.order_line).collect();
        ids.into_iter().collect()
    }

    /// Tells whether it is still what a form was filled from.
    pub fn version(&self) -> String {
        crate::holdings::version(&format!("{self:?}"))
    }
}
