//! Stores which funds pay for an ordered copy, an indirect cost or a template's copy.

use std::collections::HashMap;
use std::hash::Hash;

use anyhow::Result;
use diesel::prelude::*;

use super::model::Share;
use crate::db::schema::{fund_shares, invoice_lines, ordered_copies};
use crate::db::{Connection, FundId, InvoiceId, InvoiceLineId, OrderLineId, OrderedCopyId, TemplateCopyId, in_chunks};
use crate::libraries::Transaction;
use crate::rules::Percent;

#[derive(Clone, Copy)]
pub enum Owner {
    OrderedCopy(OrderedCopyId),
    InvoiceLine(InvoiceLineId),
    TemplateCopy(TemplateCopyId),
}

pub fn replace(tx: &mut Transaction<'_>, owner: Owner, shares: &[Share]) -> Result<()> {
    let mut ordered_copy = None;
    let mut invoice_line = None;
    let mut template_copy = None;
    match owner {
        Owner::OrderedCopy(id) => {
            diesel::delete(fund_shares::table.filter(fund_shares::ordered_copy_id.eq(id))).execute(tx.db)?;
            ordered_copy = Some(id);
        }
        Owner::InvoiceLine(id) => {
            diesel::delete(fund_shares::table.filter(fund_shares::invoice_line_id.eq(id))).execute(tx.db)?;
            invoice_line = Some(id);
        }
        Owner::TemplateCopy(id) => {
            diesel::delete(fund_shares::table.filter(fund_shares::template_copy_id.eq(id))).execute(tx.db)?;
            template_copy = Some(id);
        }
    }
    for share in shares {
        let row = (
            fund_shares::fund_id.eq(share.fund),
            fund_shares::share.eq(share.percent.0),
            fund_shares::ordered_copy_id.eq(ordered_copy),
            fund_shares::invoice_line_id.eq(invoice_line),
            fund_shares::template_copy_id.eq(template_copy),
        );
        diesel::insert_into(fund_shares::table).values(row).execute(tx.db)?;
    }
    Ok(())
}

fn by_owner<Id: Eq + Hash>(rows: Vec<(Id, FundId, i64)>) -> HashMap<Id, Vec<Share>> {
    let mut shares: HashMap<Id, Vec<Share>> = HashMap::new();
    for (owner, fund, percent) in rows {
        shares.entry(owner).or_default().push(Share { fund, percent: Percent(percent) });
    }
    shares
}

pub fn of_order_lines(db: &mut Connection, lines: &[OrderLineId]) -> Result<HashMap<OrderedCopyId, Vec<Share>>> {
    Ok(by_owner(in_chunks(lines, |lines| {
        fund_shares::table
            .inner_join(ordered_copies::table)
            .filter(ordered_copies::order_line_id.eq_any(lines))
            .order(fund_shares::id)
            .select((ordered_copies::id, fund_shares::fund_id, fund_shares::share))
            .load(db)
    })?))
}

pub fn of_invoices(db: &mut Connection, invoices: &[InvoiceId]) -> Result<HashMap<InvoiceLineId, Vec<Share>>> {
    Ok(by_owner(in_chunks(invoices, |invoices| {
        fund_shares::table
            .inner_join(invoice_lines::table)
            .filter(invoice_lines::invoice_id.eq_any(invoices))
            .order(fund_shares::id)
            .select((invoice_lines::id, fund_shares::fund_id, fund_shares::share))
            .load(db)
    })?))
}

pub fn of_template_copies(
    db: &mut Connection,
    copies: &[TemplateCopyId],
) -> Result<HashMap<TemplateCopyId, Vec<Share>>> {
    Ok(by_owner(in_chunks(copies, |copies| {
        fund_shares::table
            .filter(fund_shares::template_copy_id.eq_any(copies))
            .order(fund_shares::id)
            .select((fund_shares::template_copy_id.assume_not_null(), fund_shares::fund_id, fund_shares::share))
            .load(db)
    })?))
}

/// The order lines that one of these funds pays for, the oldest first.
pub fn order_lines_paid_from(db: &mut Connection, funds: &[FundId]) -> Result<Vec<OrderLineId>> {
    Ok(fund_shares::table
        .inner_join(ordered_copies::table)
        .filter(fund_shares::fund_id.eq_any(funds))
        .select(ordered_copies::order_line_id)
        .distinct()
        .order(ordered_copies::order_line_id)
        .load(db)?)
}
