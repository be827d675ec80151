//! What invoices say of ordered copies, and so how much money their line must keep encumbered.

use std::collections::{HashMap, HashSet};

use super::invoice::Invoice;
use super::order_line::OrderLine;
use super::shares::{Amounts, by_fund, shared_out};
use crate::db::OrderedCopyId;
use crate::rules::Money;

#[derive(Default)]
pub struct Payments {
    /// The copies that have a final invoice.
    pub invoiced: HashSet<OrderedCopyId>,
    /// The copies whose final invoice is paid.
    pub settled: HashSet<OrderedCopyId>,
    paid: HashMap<OrderedCopyId, Money>,
    /// On invoices that are closed and not paid.
    owed: HashMap<OrderedCopyId, Money>,
}

impl Payments {
    pub fn on(invoices: &[Invoice]) -> Self {
        let mut payments = Self::default();
        for invoice in invoices {
            for line in invoice.lines.iter().filter(|line| line.is_final) {
                payments.invoiced.extend(&line.copies);
                if invoice.is_paid() {
                    payments.settled.extend(&line.copies);
                }
            }
            for charge in &invoice.charges {
                if let Some(copy) = charge.copy {
                    *payments.paid.entry(copy).or_default() += charge.amount;
                }
            }
            if invoice.is_closed() && !invoice.is_paid() {
                for (copy, cost) in invoice.copy_costs() {
                    *payments.owed.entry(copy).or_default() += cost;
                }
            }
        }
        payments
    }

    /// For a copy that has come or is to come, its cost less what has been paid, until an invoice settles it. For any
    /// other, what closed invoices still ask for it.
    pub fn encumbrance(&self, line: &OrderLine) -> Amounts {
        // A copy that was paid for and never came stands for one that came instead.
        let mut prepaid =
            line.copies.iter().filter(|copy| self.settled.contains(&copy.id) && !line.is_live(copy.id)).count();
        let mut parts = Vec::new();
        for (copy, cost) in line.copy_costs() {
            let rest = if !line.is_live(copy.id) {
                self.owed.get(&copy.id).copied().unwrap_or_default()
            } else if self.settled.contains(&copy.id) {
                Money::ZERO
            } else if prepaid > 0 {
                prepaid -= 1;
                Money::ZERO
            } else {
                let paid = self.paid.get(&copy.id).copied().unwrap_or_default();
                (cost - paid).max(Money::ZERO)
            };
            parts.extend(shared_out(rest, &copy.shares));
        }
        by_fund(parts)
    }
}
