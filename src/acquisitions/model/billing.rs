//! How an order line is expected to stand on an invoice.

use std::collections::HashSet;

use super::invoice::Invoice;
use super::order_line::{LineKind, OrderLine};
use crate::db::OrderedCopyId;
use crate::rules::Money;

#[derive(Debug, PartialEq, Eq)]
pub struct SuggestedBilling {
    pub quantity: usize,
    /// In the invoice's currency. `None` if the ordered price cannot be converted to it.
    pub unit_price: Option<Money>,
    /// More will be invoiced for the same copies.
    pub is_partial: bool,
}

impl SuggestedBilling {
    /// The copies that have arrived without an invoice; failing those, all that have none; failing those, all.
    pub fn of(line: &OrderLine, invoice: &Invoice, invoiced: &HashSet<OrderedCopyId>) -> Self {
        let uninvoiced = line.uninvoiced(invoiced);
        let arrived = uninvoiced.iter().filter(|&&copy| line.has_arrived(copy)).count();
        let ordered_price = line.price.amount;
        let unit_price = if invoice.exchange.currency == line.exchange.currency || ordered_price == Money::ZERO {
            Some(ordered_price)
        } else if invoice.exchange.currency.is_empty() {
            Some(line.exchange.to_own(ordered_price)).filter(|&price| price != Money::ZERO)
        } else {
            None
        };
        Self {
            quantity: [arrived, uninvoiced.len()].into_iter().find(|&count| count > 0).unwrap_or(line.copies.len()),
            unit_price,
            is_partial: uninvoiced.is_empty() || matches!(line.kind, LineKind::MultiPart | LineKind::Series),
        }
    }
}
