//! Subscriptions: their period, their renewal, and what they mean for check-in and for 998.

use anyhow::Result;
use chrono::{Datelike, Months, NaiveDate};
use diesel::prelude::*;
use serde::{Deserialize, Serialize};

use super::funds::Fund;
use super::item::{Filter, Item, State};
use super::shelving::written_price;
use super::suppliers::Supplier;
use super::{Buyer, check_count};
use crate::audit::{Action, Actor};
use crate::db::schema::order_items;
use crate::db::{Connection, LibraryId};
use crate::holdings::{Keeper, Refusal};
use crate::libraries::LibraryCache;
use crate::rules::Money;
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::support::message::message;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Subscription {
    pub year: i32,
    pub begins: NaiveDate,
    pub ends: NaiveDate,
    pub first_issue_on: Option<NaiveDate>,
    /// The last day on which the next period can be cancelled.
    pub cancel_by: Option<NaiveDate>,
    pub medium: String,
    pub impact_factor: String,
    /// ISSNs or record ids of the same content in other media.
    pub related: Vec<String>,
    /// Its end has passed, and 998 has followed.
    pub has_lapsed: bool,
}

impl Subscription {
    pub fn is_backwards(&self) -> bool {
        self.ends < self.begins
    }

    /// A year that follows it directly.
    fn renewed(&self) -> Option<Self> {
        let later = |day: NaiveDate| day.checked_add_months(Months::new(12));
        let begins = self.ends.succ_opt()?;
        let first_issue_on = self.first_issue_on.and_then(later).filter(|day| *day >= begins);
        let (year, ends) = (begins.year().max(self.year + 1), later(begins)?.pred_opt()?);
        Some(Self {
            year,
            begins,
            ends,
            first_issue_on,
            cancel_by: self.cancel_by.and_then(later),
            has_lapsed: false,
            ..self.clone()
        })
    }
}

impl Buyer<'_> {
    pub fn next_subscription(&self) -> Subscription {
        let year = self.keeper.today.year() + 1;
        let [begins, ends] =
            [(1, 1), (12, 31)].map(|(month, day)| NaiveDate::from_ymd_opt(year, month, day).unwrap_or_default());
        Subscription { year, begins, ends, ..Subscription::default() }
    }

    /// Writes into 998 whether the title is on order, and from whom.
    pub(super) fn coordinate(&self, db: &mut Connection, item: &Item) -> Result<(), Refusal> {
        let Some(record) = item.record_id().filter(|_| item.is_serial()) else { return Ok(()) };
        let running =
            self.items(db, &Filter { record: Some(record), states: &[State::Ordered], ..Filter::default() })?;
        let Some(live) = running.iter().rfind(|it| it.subscription.as_ref().is_some_and(|own| !own.has_lapsed)) else {
            return Ok(self.keeper.note_order(db, record, None)?);
        };
        let (supplier, funds) = (self.get::<Supplier>(db, live.supplier.unwrap_or_default())?, self.all::<Fund>(db)?);
        let fund = live
            .pieces
            .iter()
            .flat_map(|piece| &piece.shares)
            .find_map(|share| funds.iter().find(|it| it.id == share.fund));
        let price = live.piece_costs().first().copied().filter(|cost| *cost != Money::ZERO);
        let price = price.map(|cost| written_price(&self.library().profile.prices.currency, cost)).unwrap_or_default();
        let values = [
            ('v', live.method.as_str()),
            ('2', &supplier.name),
            ('3', &price),
            ('4', fund.map_or("", |it| &it.funder)),
        ];
        Ok(self.keeper.note_order(db, record, Some(&values))?)
    }

    /// Its volumes expect the issues of its period, and none once it has ended early.
    pub(super) fn follow_period(&self, db: &mut Connection, item: &Item) -> Result<(), Refusal> {
        let Some(subscription) = &item.subscription else { return Ok(()) };
        for volume in self.copies_of(db, item)?.into_iter().filter(|copy| copy.holding.is_volume) {
            if item.state == State::Ordered {
                self.keeper.expect_between(db, volume.id, subscription.begins..=subscription.ends, self.t)?;
            } else {
                self.keeper.set_closed(db, &[volume.id], true)?;
            }
        }
        self.coordinate(db, item)
    }

    /// The items that renew one.
    pub fn successors(&self, db: &mut Connection, id: i64) -> Result<Vec<Item>> {
        let mut items = self.items_naming(db, &[id])?;
        items.retain(|item| item.previous.contains(&id));
        Ok(items)
    }

    /// Makes the next year's item for each, and for those that depend on them, on their suppliers' next orders.
    /// Returns the last of those orders.
    pub fn renew(&self, db: &mut Connection, ids: &[i64]) -> Result<i64, Refusal> {
        check_count(ids.len())?;
        db.change_catalogue(|db| {
            let mut items = ids.iter().map(|&id| self.get::<Item>(db, id)).collect::<Result<Vec<_>, _>>()?;
            for dependent in self.items_naming(db, ids)? {
                let is_due =
                    dependent.is_serial() && dependent.state == State::Ordered && dependent.cancelled_on.is_none();
                if is_due
                    && !ids.contains(&dependent.id)
                    && dependent.parent.is_some_and(|parent| ids.contains(&parent))
                    && self.successors(db, dependent.id)?.is_empty()
                {
                    items.push(dependent);
                }
            }
            let (funds, mut renewed) = (self.all::<Fund>(db)?, Vec::new());
            for item in &items {
                Self::expect(item, item.can_be_renewed())?;
                let subscription = item
                    .subscription
                    .as_ref()
                    .and_then(Subscription::renewed)
                    .ok_or_else(|| message!("renew-serials"))?;
                if self.successors(db, item.id)?.iter().any(|it| !it.is_dropped()) {
                    return Err(message!("renewed-already", title = item.title).into());
                }
                let (year, mut next) = (
                    subscription.year,
                    Item { previous: vec![item.id], subscription: Some(subscription), ..item.afresh() },
                );
                // The price that was last paid is a better guess than the one first ordered at.
                let invoices = self.invoices_of(db, &[item.id])?;
                let lines = invoices.iter().flat_map(|it| {
                    it.lines.iter().filter(|line| line.item == Some(item.id)).map(move |line| (it, line))
                });
                if let [(invoice, line)] = *Vec::from_iter(lines)
                    && line.is_final
                {
                    (next.price, next.exchange) = (line.price, invoice.exchange.clone());
                }
                Self::in_year(&funds, next.shares_mut(), year);
                self.store_item(db, &mut next)?;
                self.log(db, Action::ItemRenewed, format!("{} → #{}", item.name(), next.id))?;
                renewed.push(next);
            }
            let ids = Vec::from_iter(renewed.iter().map(|item| item.id));
            let heir = |id: i64| items.iter().position(|item| item.id == id).map_or(id, |at| ids[at]);
            for mut next in renewed {
                (next.parent, next.priced_with) = (next.parent.map(heir), next.priced_with.map(heir));
                self.store_item(db, &mut next)?;
            }
            self.put_on_order(db, &ids, None)
        })
    }

    /// For each of its related titles, an item that is on order for the same year, if there is one.
    pub fn related<'i>(&self, db: &mut Connection, item: &'i Item) -> Result<Vec<(&'i str, Option<Item>)>> {
        let Some(own) = item.subscription.as_ref().filter(|own| !own.related.is_empty()) else { return Ok(Vec::new()) };
        let ordered =
            self.items(db, &Filter { year: Some(own.year), states: &[State::Ordered], ..Filter::default() })?;
        let find = |name: &'i String| {
            let issn = crate::formats::marc::issn(name);
            let is_it = |it: &&Item| {
                it.id != item.id
                    && (Some(&it.number) == issn.as_ref() || it.record.is_some_and(|id| id.to_string() == *name))
            };
            (name.as_str(), ordered.iter().find(is_it).cloned())
        };
        Ok(own.related.iter().map(find).collect())
    }
}

/// Lets 998 follow one subscription whose end has passed. False when there is none.
pub fn lapse_next(db: &mut Connection, libraries: &LibraryCache, t: &Messages) -> Result<bool> {
    let past = |db: &mut Connection| {
        let ended = order_items::table.filter(order_items::runs_until.lt(clock::today()));
        ended.select((order_items::id, order_items::library_id)).first::<(i64, LibraryId)>(db).optional()
    };
    if past(db)?.is_none() {
        return Ok(false);
    }
    let lapsed = db.change_catalogue(|db| {
        let (Some((id, library)), known) = (past(db)?, libraries.current(db)?) else { return Ok(true) };
        let buyer = Buyer::new(Keeper::new(known.get(library)?, libraries, Actor::CommandLine), t, None);
        let mut item = buyer.get::<Item>(db, id)?;
        item.subscription.iter_mut().for_each(|subscription| subscription.has_lapsed = true);
        buyer.store_item(db, &mut item)?;
        buyer.coordinate(db, &item).map(|()| true)
    });
    lapsed.map_err(Refusal::into_error)
}
