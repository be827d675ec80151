//! An order, and what its lines come to.

use chrono::NaiveDate;
use diesel::Queryable;
use strum::{EnumString, IntoStaticStr};

use super::order_line::{LineState, OrderLine};
use super::shares::{Amounts, by_fund, shared_out};
use crate::db::{OrderId, SupplierId, stored_as_text};
use crate::rules::Money;

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum OrderState {
    #[strum(serialize = "draft")]
    Draft,
    #[strum(serialize = "issued")]
    Issued,
    /// Issued, with no line that is still awaited.
    #[strum(serialize = "completed")]
    Completed,
    #[strum(serialize = "cancelled")]
    Cancelled,
    /// Its row stays for the advances and documents that name it, and is never loaded.
    #[strum(serialize = "deleted")]
    Deleted,
}
stored_as_text!(OrderState);

impl OrderState {
    pub const LISTED: [Self; 4] = [Self::Draft, Self::Issued, Self::Completed, Self::Cancelled];

    pub fn name(self) -> &'static str {
        self.into()
    }
}

#[derive(Clone, Debug, Queryable)]
pub struct Order {
    pub id: OrderId,
    pub state: OrderState,
    pub number: String,
    pub supplier: SupplierId,
    pub supplier_name: String,
    pub is_serial: bool,
    pub made_on: NaiveDate,
    pub issued_on: Option<NaiveDate>,
    /// Printed on the order's document.
    pub note: String,
}

impl Order {
    pub fn date(&self) -> NaiveDate {
        self.issued_on.unwrap_or(self.made_on)
    }

    pub fn is_draft(&self) -> bool {
        self.state == OrderState::Draft
    }

    pub fn is_issued(&self) -> bool {
        matches!(self.state, OrderState::Issued | OrderState::Completed)
    }

    pub fn total(lines: &[OrderLine]) -> Money {
        uncancelled(lines).map(OrderLine::cost).sum()
    }

    /// What the lines cost each fund, as ordered.
    pub fn split(lines: &[OrderLine]) -> Amounts {
        let copies = uncancelled(lines).flat_map(OrderLine::copy_costs);
        by_fund(copies.flat_map(|(copy, cost)| shared_out(cost, &copy.shares)))
    }
}

fn uncancelled(lines: &[OrderLine]) -> impl Iterator<Item = &OrderLine> {
    lines.iter().filter(|line| line.state != LineState::Cancelled)
}
