//! The rows of an order line and of its subscription.

use chrono::NaiveDate;
use diesel::prelude::*;

use crate::acquisitions::model::{ExchangeRate, LineKind, LineState, OrderLine, Subscription};
use crate::db::schema::{order_lines, subscriptions};
use crate::db::{CopyId, LibraryId, OrderId, OrderLineId, RecordId, SupplierId};
use crate::rules::{Money, Percent, Price};

#[derive(Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = order_lines, treat_none_as_null = true, treat_none_as_default_value = false)]
pub struct LineRow {
    pub library_id: LibraryId,
    state: LineState,
    kind: LineKind,
    order_id: Option<OrderId>,
    supplier_id: Option<SupplierId>,
    record_id: Option<RecordId>,
    title: String,
    author: String,
    imprint: String,
    standard_number: String,
    method: String,
    unit_price: i64,
    discount: i64,
    vat: i64,
    currency: String,
    exchange_rate: i64,
    makes_no_copies: bool,
    is_unlisted: bool,
    vendor_code: String,
    priority: String,
    note: String,
    parent_id: Option<OrderLineId>,
    priced_with_id: Option<OrderLineId>,
    cancelled_on: Option<NaiveDate>,
    wanted_copy_id: Option<CopyId>,
    quantity: i64,
    cost: i64,
}

impl LineRow {
    pub fn new(library_id: LibraryId, line: &OrderLine) -> Self {
        Self {
            library_id,
            state: line.state,
            kind: line.kind,
            order_id: line.order,
            supplier_id: line.supplier,
            record_id: line.record,
            title: line.title.clone(),
            author: line.author.clone(),
            imprint: line.imprint.clone(),
            standard_number: line.standard_number.clone(),
            method: line.method.clone(),
            unit_price: line.price.amount.0,
            discount: line.price.discount.0,
            vat: line.price.vat.0,
            currency: line.exchange.currency.clone(),
            exchange_rate: line.exchange.millionths,
            makes_no_copies: line.makes_no_copies,
            is_unlisted: line.is_unlisted,
            vendor_code: line.vendor_code.clone(),
            priority: line.priority.clone(),
            note: line.note.clone(),
            parent_id: line.parent,
            priced_with_id: line.priced_with,
            cancelled_on: line.cancelled_on,
            wanted_copy_id: line.wanted_copy,
            quantity: line.copies.len() as i64,
            cost: line.cost().0,
        }
    }

    /// Without the parts that other tables hold.
    pub fn into_line(self, id: OrderLineId) -> OrderLine {
        OrderLine {
            id,
            kind: self.kind,
            state: self.state,
            order: self.order_id,
            supplier: self.supplier_id,
            record: self.record_id,
            title: self.title,
            author: self.author,
            imprint: self.imprint,
            standard_number: self.standard_number,
            method: self.method,
            price: Price { amount: Money(self.unit_price), discount: Percent(self.discount), vat: Percent(self.vat) },
            exchange: ExchangeRate { currency: self.currency, millionths: self.exchange_rate },
            makes_no_copies: self.makes_no_copies,
            is_unlisted: self.is_unlisted,
            vendor_code: self.vendor_code,
            priority: self.priority,
            note: self.note,
            parent: self.parent_id,
            priced_with: self.priced_with_id,
            cancelled_on: self.cancelled_on,
            wanted_copy: self.wanted_copy_id,
            ..OrderLine::default()
        }
    }
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = subscriptions)]
pub struct SubscriptionRow {
    pub order_line_id: OrderLineId,
    #[diesel(deserialize_as = i64)]
    year: i32,
    begins_on: NaiveDate,
    ends_on: NaiveDate,
    first_issue_on: Option<NaiveDate>,
    cancel_by: Option<NaiveDate>,
    medium: String,
    impact_factor: String,
    has_lapsed: bool,
}

impl SubscriptionRow {
    /// Without its related titles.
    pub fn into_subscription(self) -> Subscription {
        Subscription {
            year: self.year,
            begins_on: self.begins_on,
            ends_on: self.ends_on,
            first_issue_on: self.first_issue_on,
            cancel_by: self.cancel_by,
            medium: self.medium,
            impact_factor: self.impact_factor,
            related: Vec::new(),
            has_lapsed: self.has_lapsed,
        }
    }
}
