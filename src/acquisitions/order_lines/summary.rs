//! As much of an order line as a list shows.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::load::subscriptions_of;
use crate::acquisitions::model::{LineKind, LineStage, LineState, Subscription};
use crate::db::schema::{order_lines, suppliers};
use crate::db::{Connection, OrderId, OrderLineId, RecordId, in_chunks};
use crate::rules::Money;

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = order_lines)]
pub struct Columns {
    pub id: OrderLineId,
    pub state: LineState,
    pub kind: LineKind,
    pub order_id: Option<OrderId>,
    pub record_id: Option<RecordId>,
    pub title: String,
    pub author: String,
    pub imprint: String,
    pub standard_number: String,
    pub parent_id: Option<OrderLineId>,
    pub priced_with_id: Option<OrderLineId>,
    pub cancelled_on: Option<NaiveDate>,
    pub quantity: i64,
    #[diesel(deserialize_as = i64)]
    pub cost: Money,
}

#[derive(Clone, Debug)]
pub struct LineSummary {
    pub line: Columns,
    pub supplier_name: String,
    pub subscription: Option<Subscription>,
}

impl LineSummary {
    pub fn stage(&self) -> LineStage {
        self.line.state.stage(self.line.order_id)
    }
}

/// The oldest first. The ids must come from the library's own rows.
pub fn summaries(db: &mut Connection, ids: &[OrderLineId]) -> Result<Vec<LineSummary>> {
    let mut rows: Vec<(Columns, Option<String>)> = in_chunks(ids, |ids| {
        order_lines::table
            .left_join(suppliers::table)
            .filter(order_lines::id.eq_any(ids))
            .select((Columns::as_select(), suppliers::name.nullable()))
            .load(db)
    })?;
    rows.sort_unstable_by_key(|(line, _)| line.id);
    let mut subscriptions = subscriptions_of(db, ids)?;
    let mut summaries = Vec::new();
    for (line, supplier_name) in rows {
        let subscription = subscriptions.remove(&line.id);
        summaries.push(LineSummary { line, supplier_name: supplier_name.unwrap_or_default(), subscription });
    }
    Ok(summaries)
}
