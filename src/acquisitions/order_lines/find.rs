//! Finds order lines: for lists, for invoices, and by their links to other lines.

use std::cmp::Reverse;

use anyhow::Result;
use diesel::prelude::*;
use diesel::sql_types::BigInt;

use super::load::by_ids;
use super::summary::{LineSummary, summaries};
use super::words;
use crate::acquisitions::limits::MAX_AT_ONCE;
use crate::acquisitions::list_counts::{self, List};
use crate::acquisitions::listing::{Page, Window, search_words};
use crate::acquisitions::model::{Invoice, LineKind, LineState, OrderLine};
use crate::db::schema::{order_line_predecessors, order_lines, subscriptions};
use crate::db::{Connection, LibraryId, MultiBackend, OrderId, OrderLineId, RecordId, in_chunks, on_either};
use crate::formats::marc::issn;

const MAX_SUGGESTIONS: i64 = 200;
/// The most earlier lines, and the most later ones, that are followed from one line.
const MAX_CHAIN_LENGTH: usize = 50;

type Query = order_lines::BoxedQuery<'static, MultiBackend>;

pub struct Filter<'a> {
    /// Each of its words must begin a word of the line.
    pub text: &'a str,
    pub states: &'a [LineState],
    pub is_on_no_order: bool,
    pub record: Option<RecordId>,
    pub subscription_year: Option<i32>,
}

impl Default for Filter<'_> {
    fn default() -> Self {
        Self { text: "", states: &LineState::LISTED, is_on_no_order: false, record: None, subscription_year: None }
    }
}

impl Filter<'_> {
    fn query(&self, library: LibraryId) -> Query {
        let words = search_words(self.text);
        let mut query = order_lines::table.into_boxed();
        // A subquery names the library itself. Naming it here too would tempt SQLite to walk all of its lines.
        if words.is_empty() && self.subscription_year.is_none() {
            query = query.filter(order_lines::library_id.eq(library));
        }
        query = if self.states == LineState::LISTED {
            query.filter(order_lines::state.ne(LineState::Deleted))
        } else {
            query.filter(order_lines::state.eq_any(self.states.to_vec()))
        };
        if self.is_on_no_order {
            query = query.filter(order_lines::order_id.is_null());
        }
        if let Some(record) = self.record {
            query = query.filter(order_lines::record_id.eq(record));
        }
        if let Some(year) = self.subscription_year {
            let of_year = subscriptions::table
                .filter(subscriptions::library_id.eq(library))
                .filter(subscriptions::year.eq(i64::from(year)))
                .select(subscriptions::order_line_id);
            query = query.filter(order_lines::id.eq_any(of_year));
        }
        for word in words {
            query = query.filter(order_lines::id.eq_any(words::starting_with(library, &word)));
        }
        query
    }

    /// The one word that is searched for, if nothing else is asked.
    fn only_word(&self) -> Option<String> {
        let asks_more = self.states != LineState::LISTED
            || self.is_on_no_order
            || self.record.is_some()
            || self.subscription_year.is_some();
        let mut words = search_words(self.text);
        if asks_more || words.len() > 1 { None } else { words.pop() }
    }

    /// `list_counts` has the total of any other.
    fn is_search(&self) -> bool {
        self.record.is_some() || self.subscription_year.is_some() || !search_words(self.text).is_empty()
    }
}

/// The newest first.
pub fn list(db: &mut Connection, library: LibraryId, filter: &Filter<'_>, window: Window) -> Result<Page<LineSummary>> {
    let newest = filter.query(library).order(order_lines::id.desc()).select(order_lines::id);
    let Page { rows: ids, total } = if let Some(word) = filter.only_word() {
        window.cut(words::lines_with(db, library, &word)?)?
    } else if filter.is_search() {
        window.cut(newest.load(db)?)?
    } else {
        let list = if filter.is_on_no_order { List::Proposals } else { List::OrderLines };
        let rows: Vec<OrderLineId> = newest.limit(window.limit).offset(window.offset).load(db)?;
        Page { rows, total: list_counts::total(db, library, list, filter.states)?.try_into()? }
    };
    let mut rows = summaries(db, &ids)?;
    rows.reverse();
    Ok(Page { rows, total })
}

/// The oldest first.
pub fn on_record(
    db: &mut Connection,
    library: LibraryId,
    record: RecordId,
    states: &[LineState],
) -> Result<Vec<OrderLineId>> {
    let filter = Filter { record: Some(record), states, ..Filter::default() };
    let mut ids: Vec<OrderLineId> = filter.query(library).select(order_lines::id).load(db)?;
    ids.sort_unstable();
    Ok(ids)
}

/// The libraries that have proposed or ordered a record, and wait for it still.
pub fn libraries_awaiting(db: &mut Connection, record: RecordId) -> Result<Vec<LibraryId>> {
    let open = [LineState::Proposed, LineState::Approved, LineState::Wanted, LineState::Ordered];
    let awaiting = order_lines::record_id.eq(record).and(order_lines::state.eq_any(open));
    Ok(order_lines::table.filter(awaiting).select(order_lines::library_id).distinct().load(db)?)
}

/// The ids and titles of the newest open lines, which another may be linked to.
pub fn suggestions(db: &mut Connection, library: LibraryId) -> Result<Vec<(OrderLineId, String)>> {
    let filter =
        Filter { states: &[LineState::Proposed, LineState::Approved, LineState::Ordered], ..Filter::default() };
    let newest = filter.query(library).order(order_lines::id.desc()).limit(MAX_SUGGESTIONS);
    Ok(newest.select((order_lines::id, order_lines::title)).load(db)?)
}

/// The lines that depend on one of these, or that its price covers. The oldest first.
pub fn dependents(db: &mut Connection, ids: &[OrderLineId]) -> Result<Vec<LineSummary>> {
    let naming = order_lines::parent_id.eq_any(ids).or(order_lines::priced_with_id.eq_any(ids));
    let found: Vec<OrderLineId> = order_lines::table.filter(naming).select(order_lines::id).load(db)?;
    summaries(db, &found)
}

#[derive(Queryable)]
pub struct Successor {
    pub predecessor: OrderLineId,
    pub id: OrderLineId,
    pub state: LineState,
}

/// The lines that renew or replace one of these. The oldest first.
pub fn successors(db: &mut Connection, ids: &[OrderLineId]) -> Result<Vec<Successor>> {
    in_chunks(ids, |ids| {
        order_line_predecessors::table
            .inner_join(order_lines::table)
            .filter(order_line_predecessors::predecessor_id.eq_any(ids))
            .order(order_lines::id)
            .select((order_line_predecessors::predecessor_id, order_lines::id, order_lines::state))
            .load(db)
    })
}

pub struct Chain {
    pub earlier: Vec<OrderLineId>,
    pub later: Vec<OrderLineId>,
}

/// The lines before and after one, by any number of renewals or moves.
pub fn chain(db: &mut Connection, id: OrderLineId) -> Result<Chain> {
    let mut earlier = reachable(db, id, "order_line_id", "predecessor_id")?;
    earlier.reverse();
    earlier.truncate(MAX_CHAIN_LENGTH);
    let mut later = reachable(db, id, "predecessor_id", "order_line_id")?;
    later.retain(|line| !earlier.contains(line));
    later.truncate(MAX_CHAIN_LENGTH);
    Ok(Chain { earlier, later })
}

fn reachable(db: &mut Connection, start: OrderLineId, from: &str, to: &str) -> Result<Vec<OrderLineId>> {
    #[derive(QueryableByName)]
    struct Row {
        #[diesel(sql_type = BigInt)]
        line: OrderLineId,
    }
    let query = format!(
        "WITH RECURSIVE chain (line) AS (
            SELECT CAST({start} AS BIGINT) UNION SELECT {to} FROM chain JOIN order_line_predecessors ON {from} = line
        ) SELECT line FROM chain WHERE line <> {start} ORDER BY line"
    );
    let rows: Vec<Row> = on_either!(db, |db| diesel::sql_query(&query).load(db))?;
    Ok(rows.into_iter().map(|row| row.line).collect())
}

pub struct RelatedTitle {
    /// An ISSN or a record's id.
    pub identifier: String,
    /// A line that has it on order for the same year.
    pub ordered_as: Option<LineSummary>,
}

pub fn related_titles(db: &mut Connection, library: LibraryId, line: &OrderLine) -> Result<Vec<RelatedTitle>> {
    let Some(subscription) = line.subscription.as_ref().filter(|subscription| !subscription.related.is_empty()) else {
        return Ok(Vec::new());
    };
    let issns: Vec<String> = subscription.related.iter().filter_map(|identifier| issn(identifier)).collect();
    let records: Vec<RecordId> =
        subscription.related.iter().filter_map(|identifier| RecordId::parse(identifier)).collect();
    let filter =
        Filter { states: &[LineState::Ordered], subscription_year: Some(subscription.year), ..Filter::default() };
    let ids: Vec<OrderLineId> = filter
        .query(library)
        .filter(order_lines::id.ne(line.id))
        .filter(order_lines::standard_number.eq_any(issns).or(order_lines::record_id.eq_any(records)))
        .select(order_lines::id)
        .load(db)?;
    let ordered = summaries(db, &ids)?;
    let mut titles = Vec::new();
    for identifier in &subscription.related {
        let issn = issn(identifier);
        let is_named = |other: &&LineSummary| {
            Some(&other.line.standard_number) == issn.as_ref()
                || other.line.record_id.is_some_and(|record| record.to_string() == *identifier)
        };
        titles
            .push(RelatedTitle { identifier: identifier.clone(), ordered_as: ordered.iter().find(is_named).cloned() });
    }
    Ok(titles)
}

/// The supplier's lines that await an invoice and are not on this one, the newest order first. Those of `order` come
/// before the rest, and so does `named`, which is offered even if it has been invoiced.
pub fn billable(
    db: &mut Connection,
    library: LibraryId,
    invoice: &Invoice,
    order: Option<OrderId>,
    named: Option<OrderLineId>,
) -> Result<Vec<OrderLine>> {
    let on_invoice = invoice.order_line_ids();
    let awaiting = || -> Query {
        let of_supplier = order_lines::table
            .filter(order_lines::awaits_invoice)
            .filter(order_lines::supplier_id.eq(invoice.supplier))
            .filter(order_lines::id.ne_all(on_invoice.clone()))
            .order((order_lines::order_id.desc(), order_lines::id))
            .limit(MAX_AT_ONCE as i64)
            .into_boxed();
        if invoice.is_serial {
            of_supplier.filter(order_lines::kind.eq(LineKind::Serial))
        } else {
            of_supplier.filter(order_lines::kind.ne(LineKind::Serial))
        }
    };
    let mut ids: Vec<OrderLineId> = awaiting().select(order_lines::id).load(db)?;
    if let Some(order) = order {
        ids.extend(awaiting().filter(order_lines::order_id.eq(order)).select(order_lines::id).load::<OrderLineId>(db)?);
    }
    ids.extend(named.filter(|id| !on_invoice.contains(id)));
    ids.sort_unstable();
    ids.dedup();

    let mut lines = by_ids(db, library, &ids)?;
    lines.retain(|line| {
        !line.state.is_proposal() && line.supplier == Some(invoice.supplier) && line.is_serial() == invoice.is_serial
    });
    lines.sort_by_key(|line| (Some(line.id) != named && line.order != order, Reverse(line.order)));
    lines.truncate(MAX_AT_ONCE);
    Ok(lines)
}
