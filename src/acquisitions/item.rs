//! "Postavka": a title that is proposed or ordered, as so many copies.

use std::collections::BTreeSet;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;
use serde::{Deserialize, Serialize};

use super::funds::Share;
use super::stored::stored;
use super::subscriptions::Subscription;
use super::{Buyer, Stored};
use crate::db::schema::{item_links, order_items, orders};
use crate::db::{Connection, RecordId};
use crate::rules::{Money, Price};
use crate::support::fold::fold;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    #[default]
    Book,
    /// Each part that comes is a further copy under the same record.
    MultiPart,
    /// Each book that comes has a record of its own.
    Series,
    InSeries,
    Serial,
}

impl Kind {
    pub const ALL: [Self; 5] = [Self::Book, Self::MultiPart, Self::Series, Self::InSeries, Self::Serial];

    pub fn name(self) -> &'static str {
        ["book", "multi-part", "series", "in-series", "serial"][self as usize]
    }

    /// It goes on coming until it is closed.
    pub fn continues(self) -> bool {
        !matches!(self, Self::Book | Self::InSeries)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum State {
    #[default]
    Proposed,
    Approved,
    Wanted,
    Rejected,
    Ordered,
    Received,
    Closed,
    Cancelled,
}

impl State {
    pub const ALL: [Self; 8] = [
        Self::Proposed,
        Self::Approved,
        Self::Wanted,
        Self::Rejected,
        Self::Ordered,
        Self::Received,
        Self::Closed,
        Self::Cancelled,
    ];

    pub fn name(self) -> &'static str {
        ["proposed", "approved", "wanted", "rejected", "ordered", "received", "closed", "cancelled"][self as usize]
    }

    pub fn is_proposal(self) -> bool {
        (self as usize) < Self::Ordered as usize
    }
}

/// A currency, and what one of it costs in the library's own.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Exchange {
    /// Empty for the library's own.
    pub currency: String,
    pub millionths: i64,
}

impl Exchange {
    pub fn to_own(&self, amount: Money) -> Money {
        if self.currency.is_empty() { amount } else { amount.times(self.millionths, 1_000_000) }
    }
}

/// "Izvod": one copy as it is ordered. It may become several fields 996.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Piece {
    /// Its code.
    pub department: String,
    pub purpose: String,
    /// Of a gift or an exchange.
    pub recipient: String,
    pub shares: Vec<Share>,
    /// Each copy's id, with the receipt that it stands for if it is not the ordered copy itself.
    pub copies: Vec<(i64, Option<usize>)>,
}

impl Piece {
    pub fn afresh(&self) -> Self {
        Self { copies: Vec::new(), ..self.clone() }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Receipt {
    pub on: NaiveDate,
    pub delivery_note: String,
    pub pieces: Vec<usize>,
    /// Of a work in several parts.
    pub part: String,
    /// Of a book in a series.
    pub record: Option<i64>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Item {
    #[serde(skip)]
    pub id: i64,
    pub kind: Kind,
    pub state: State,
    pub order: Option<i64>,
    pub supplier: Option<i64>,
    pub record: Option<i64>,
    /// These four are the record's, if there is one.
    pub title: String,
    pub author: String,
    pub imprint: String,
    /// An ISBN or an ISSN.
    pub number: String,
    /// As in subfield v.
    pub method: String,
    pub price: Price,
    pub exchange: Exchange,
    pub pieces: Vec<Piece>,
    pub makes_no_copies: bool,
    /// It is left off the order's document.
    pub is_unlisted: bool,
    pub vendor_code: String,
    pub priority: String,
    pub note: String,
    /// The item on which it depends; for a book of a series, that series.
    pub parent: Option<i64>,
    /// The item whose price covers this one too.
    pub priced_with: Option<i64>,
    pub previous: Vec<i64>,
    pub subscription: Option<Subscription>,
    pub receipts: Vec<Receipt>,
    /// Each with its document's number.
    pub claims: Vec<(NaiveDate, String)>,
    pub cancelled_on: Option<NaiveDate>,
    /// The copy that shows it as wanted.
    pub wish: Option<i64>,
    /// Volumes that were there before it, and stay without it.
    pub adopted: Vec<i64>,
}

stored!(Item, order_items, |it| {
    order_id: it.order,
    record_id: it.record,
    state: it.state.name(),
    year: it.subscription.as_ref().map(|own| i64::from(own.year)),
    runs_until: it.subscription.as_ref().filter(|own| it.state == State::Ordered && !own.has_lapsed).map(|own| own.ends),
    search_key: format!(" {}", fold(&[&it.title, &it.author, &it.imprint, &it.number, &it.number.replace('-', ""), &it.vendor_code].map(String::as_str).join(" "))),
});

impl Item {
    pub fn record_id(&self) -> Option<RecordId> {
        self.record.map(RecordId)
    }

    pub fn is_serial(&self) -> bool {
        self.kind == Kind::Serial
    }

    pub fn is_over(&self) -> bool {
        matches!(self.state, State::Rejected | State::Received | State::Closed | State::Cancelled)
    }

    pub fn is_dropped(&self) -> bool {
        matches!(self.state, State::Rejected | State::Cancelled)
    }

    pub fn can_be_renewed(&self) -> bool {
        matches!(self.state, State::Ordered | State::Closed) && self.cancelled_on.is_none()
    }

    /// The pieces of which something may still come.
    pub fn outstanding(&self) -> impl Iterator<Item = usize> {
        (0..self.pieces.len()).filter(|&piece| self.kind.continues() || !self.has_come(piece))
    }

    /// Of its state, or of being on an order that has not been issued.
    pub fn stage(&self) -> &'static str {
        if self.state.is_proposal() && self.order.is_some() { "prepared" } else { self.state.name() }
    }

    pub fn has_come(&self, piece: usize) -> bool {
        self.receipts.iter().any(|receipt| receipt.pieces.contains(&piece))
    }

    /// It has come, or is still to come.
    pub fn is_live(&self, piece: usize) -> bool {
        self.state == State::Ordered || !self.kind.continues() && self.has_come(piece)
    }

    pub fn cost(&self) -> Money {
        self.exchange.to_own(self.price.gross(self.pieces.len()))
    }

    pub fn piece_costs(&self) -> Vec<Money> {
        self.cost().split(&vec![1; self.pieces.len()])
    }

    pub fn shares_mut(&mut self) -> impl Iterator<Item = &mut Share> {
        self.pieces.iter_mut().flat_map(|piece| &mut piece.shares)
    }

    pub fn links(&self) -> BTreeSet<i64> {
        self.parent.into_iter().chain(self.priced_with).chain(self.previous.iter().copied()).collect()
    }

    /// For the log and the ledger.
    pub fn name(&self) -> String {
        format!("#{} {}", self.id, crate::support::message::excerpt(&self.title))
    }

    /// The same again, with nothing done to it yet.
    pub(super) fn afresh(&self) -> Self {
        let (order, receipts, claims, cancelled_on, wish, adopted) = Default::default();
        let pieces = self.pieces.iter().map(Piece::afresh).collect();
        Self {
            id: 0,
            state: State::Approved,
            order,
            pieces,
            receipts,
            claims,
            cancelled_on,
            wish,
            adopted,
            ..self.clone()
        }
    }
}

#[derive(Default)]
pub struct Filter<'a> {
    pub text: &'a str,
    pub states: &'a [State],
    /// `Some(None)` asks for those on no order.
    pub order: Option<Option<i64>>,
    pub record: Option<RecordId>,
    pub year: Option<i32>,
    /// Of their orders.
    pub supplier: Option<i64>,
}

impl Buyer<'_> {
    /// The ids, the oldest first.
    pub fn find_items(&self, db: &mut Connection, filter: &Filter<'_>) -> Result<Vec<i64>> {
        use order_items::dsl::{id, library_id, order_id, record_id, search_key, state, year};
        let mut query = order_items::table.filter(library_id.eq(self.id())).into_boxed();
        if !filter.states.is_empty() {
            query = query.filter(state.eq_any(Vec::from_iter(filter.states.iter().map(|it| it.name()))));
        }
        query = match filter.order {
            Some(Some(order)) => query.filter(order_id.eq(order)),
            Some(None) => query.filter(order_id.is_null()),
            None => query,
        };
        query = filter.record.into_iter().fold(query, |query, record| query.filter(record_id.eq(record)));
        query = filter.year.into_iter().fold(query, |query, own| query.filter(year.eq(i64::from(own))));
        if let Some(supplier) = filter.supplier {
            query = query.filter(
                order_id.eq_any(orders::table.filter(orders::supplier_id.eq(supplier)).select(orders::id.nullable())),
            );
        }
        // Folded words hold no wildcard.
        for word in fold(filter.text).split_whitespace().take(20) {
            query = query.filter(search_key.like(format!("% {word}%")));
        }
        Ok(query.order(id).select(id).load(db)?)
    }

    pub fn items(&self, db: &mut Connection, filter: &Filter<'_>) -> Result<Vec<Item>> {
        let ids = self.find_items(db, filter)?;
        Item::by_ids(db, self.id(), &ids)
    }

    pub fn items_of(&self, db: &mut Connection, order: i64) -> Result<Vec<Item>> {
        self.items(db, &Filter { order: Some(Some(order)), ..Filter::default() })
    }

    /// The orders on which something is still to come.
    pub fn open_orders(&self, db: &mut Connection) -> Result<BTreeSet<i64>> {
        let open = order_items::library_id.eq(self.id()).and(order_items::state.eq(State::Ordered.name()));
        let ids: Vec<Option<i64>> =
            order_items::table.filter(open).select(order_items::order_id).distinct().load(db)?;
        Ok(ids.into_iter().flatten().collect())
    }

    /// The items that name one of these as earlier, as their parent or for their price.
    pub fn items_naming(&self, db: &mut Connection, ids: &[i64]) -> Result<Vec<Item>> {
        let naming: Vec<i64> = crate::db::in_chunks(ids, |ids| {
            item_links::table.filter(item_links::other_id.eq_any(ids)).select(item_links::item_id).load(db)
        })?;
        Item::by_ids(db, self.id(), &Vec::from_iter(BTreeSet::from_iter(naming)))
    }

    pub(super) fn store_item(&self, db: &mut Connection, item: &mut Item) -> Result<()> {
        item.save(db, self.id())?;
        diesel::delete(item_links::table.filter(item_links::item_id.eq(item.id))).execute(db)?;
        for other in item.links() {
            let row = (item_links::item_id.eq(item.id), item_links::other_id.eq(other));
            diesel::insert_into(item_links::table).values(row).execute(db)?;
        }
        Ok(())
    }
}
