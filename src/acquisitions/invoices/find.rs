//! Finds invoices, with as much of each as a list shows.

use std::collections::HashSet;

use anyhow::Result;
use chrono::{Datelike, NaiveDate};
use diesel::prelude::*;

use super::load::ids_of_lines;
use crate::acquisitions::list_counts::{self, List};
use crate::acquisitions::listing::{Page, Window, search_words};
use crate::acquisitions::model::{Invoice, InvoiceState};
use crate::acquisitions::suppliers::named_like;
use crate::db::schema::{invoice_line_copies, invoice_lines, invoices, suppliers};
use crate::db::{Connection, InvoiceId, LibraryId, MultiBackend, OrderLineId, OrderedCopyId, SupplierId, in_chunks};
use crate::rules::Money;

#[derive(Debug, Queryable)]
pub struct InvoiceSummary {
    pub id: InvoiceId,
    pub state: InvoiceState,
    pub number: String,
    pub own_number: String,
    pub supplier_name: String,
    pub invoiced_on: NaiveDate,
    #[diesel(deserialize_as = i64)]
    pub total: Money,
}

/// The oldest first. The ids must come from the library's own rows.
pub fn summaries(db: &mut Connection, ids: &[InvoiceId]) -> Result<Vec<InvoiceSummary>> {
    let columns = (
        invoices::id,
        invoices::state,
        invoices::number,
        invoices::own_number,
        suppliers::name,
        invoices::invoiced_on,
        invoices::total,
    );
    let mut found: Vec<InvoiceSummary> = in_chunks(ids, |ids| {
        let wanted = invoices::id.eq_any(ids).and(invoices::state.ne(InvoiceState::Deleted));
        invoices::table.inner_join(suppliers::table).filter(wanted).select(columns).load(db)
    })?;
    found.sort_unstable_by_key(|invoice| invoice.id);
    Ok(found)
}

pub fn summaries_of_lines(db: &mut Connection, lines: &[OrderLineId]) -> Result<Vec<InvoiceSummary>> {
    let ids = ids_of_lines(db, lines)?;
    summaries(db, &ids)
}

pub fn for_indirect_costs(db: &mut Connection, main: InvoiceId) -> Result<Vec<InvoiceSummary>> {
    let ids: Vec<InvoiceId> =
        invoices::table.filter(invoices::main_invoice_id.eq(main)).select(invoices::id).load(db)?;
    summaries(db, &ids)
}

/// The ids and numbers of those to which lines can still be added, the oldest first.
pub fn open_of_supplier(
    db: &mut Connection,
    supplier: SupplierId,
    is_serial: bool,
) -> Result<Vec<(InvoiceId, String)>> {
    Ok(invoices::table
        .filter(invoices::supplier_id.eq(supplier))
        .filter(invoices::state.eq_any(InvoiceState::EDITABLE))
        .filter(invoices::is_serial.eq(is_serial))
        .order(invoices::id)
        .select((invoices::id, invoices::number))
        .load(db)?)
}

/// The oldest first.
pub fn unpaid(db: &mut Connection, library: LibraryId) -> Result<Vec<InvoiceId>> {
    Ok(matching(library, &InvoiceState::UNPAID, &[]).order(invoices::id).select(invoices::id).load(db)?)
}

/// Its number.
pub fn first_unpaid_of_year(db: &mut Connection, library: LibraryId, year: i32) -> Result<Option<String>> {
    let of_year = matching(library, &InvoiceState::UNPAID, &[]).filter(invoices::year.eq(i64::from(year)));
    Ok(of_year.order(invoices::id).select(invoices::number).first(db).optional()?)
}

/// Those whose numbers or supplier hold each word of `text`, the newest first.
pub fn list(
    db: &mut Connection,
    library: LibraryId,
    states: &[InvoiceState],
    text: &str,
    window: Window,
) -> Result<Page<InvoiceSummary>> {
    let words = search_words(text);
    let newest = matching(library, states, &words).order(invoices::id.desc()).select(invoices::id);
    let Page { rows: ids, total } = if words.is_empty() {
        let rows: Vec<InvoiceId> = newest.limit(window.limit).offset(window.offset).load(db)?;
        Page { rows, total: list_counts::total(db, library, List::Invoices, states)?.try_into()? }
    } else {
        window.cut(newest.load(db)?)?
    };
    let mut rows = summaries(db, &ids)?;
    rows.reverse();
    Ok(Page { rows, total })
}

fn matching(
    library: LibraryId,
    states: &[InvoiceState],
    words: &[String],
) -> invoices::BoxedQuery<'static, MultiBackend> {
    let mut query = invoices::table.filter(invoices::library_id.eq(library)).into_boxed();
    query = if states == InvoiceState::LISTED {
        query.filter(invoices::state.ne(InvoiceState::Deleted))
    } else {
        query.filter(invoices::state.eq_any(states.to_vec()))
    };
    for word in words {
        let pattern = format!("%{word}%");
        let named = named_like(library, pattern.clone());
        query = query.filter(invoices::supplier_id.eq_any(named).or(invoices::search_key.like(pattern)));
    }
    query
}

/// Whether another of the supplier's invoices has the same number in the same year.
pub fn is_entered(db: &mut Connection, invoice: &Invoice) -> Result<bool> {
    let others: i64 = invoices::table
        .filter(invoices::supplier_id.eq(invoice.supplier))
        .filter(invoices::number.eq(&invoice.number))
        .filter(invoices::year.eq(i64::from(invoice.invoiced_on.year())))
        .filter(invoices::state.ne(InvoiceState::Deleted))
        .filter(invoices::id.ne(invoice.id))
        .count()
        .get_result(db)?;
    Ok(others > 0)
}

/// The copies of these order lines that have a final invoice.
pub fn invoiced_copies(db: &mut Connection, lines: &[OrderLineId]) -> Result<HashSet<OrderedCopyId>> {
    let copies: Vec<OrderedCopyId> = in_chunks(lines, |lines| {
        invoice_line_copies::table
            .inner_join(invoice_lines::table)
            .filter(invoice_lines::order_line_id.eq_any(lines))
            .filter(invoice_lines::is_final)
            .select(invoice_line_copies::ordered_copy_id)
            .load(db)
    })?;
    Ok(copies.into_iter().collect())
}
