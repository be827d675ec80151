//! Creates, edits and deletes items, and settles an item after any change.

use chrono::Datelike;

use super::funds::{Fund, shared_out};
use super::invoice::Invoice;
use super::item::{Item, Kind, Piece, State};
use super::ledger::{Amounts, Source, by_fund};
use super::{Buyer, Order, Stored, check_count};
use crate::audit::Action;
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::rules::{Kind as RecordKind, Money};
use crate::support::message::message;

/// What an item must have reserved: for each copy that is live, its cost less what has been paid for it, until an
/// invoice settles it; for any other, what closed invoices still ask for it.
pub fn reservation(item: &Item, invoices: &[Invoice]) -> Amounts {
    let paid = || invoices.iter().filter(|invoice| invoice.paid_on.is_some());
    let is_settled = |index: usize| {
        paid()
            .flat_map(|it| &it.lines)
            .any(|line| line.item == Some(item.id) && line.is_final && line.pieces.contains(&index))
    };
    // A copy that was paid for and never came stands for one that came instead.
    let mut spare = (0..item.pieces.len()).filter(|&index| is_settled(index) && !item.is_live(index)).count();
    let of_piece = |(index, (piece, cost)): (usize, (&Piece, Money))| {
        let charges = paid().flat_map(|invoice| &invoice.charges).filter(|it| it.piece == Some((item.id, index)));
        let rest = match () {
            () if !item.is_live(index) => invoices
                .iter()
                .filter(|it| it.is_closed && it.paid_on.is_none())
                .filter_map(|it| it.price_of(item.id, index))
                .sum(),
            () if is_settled(index) => Money::ZERO,
            () if spare > 0 => {
                spare -= 1;
                Money::ZERO
            }
            () => (cost - charges.map(|charge| charge.amount).sum()).max(Money::ZERO),
        };
        Vec::from_iter(shared_out(rest, &piece.shares))
    };
    by_fund(item.pieces.iter().zip(item.piece_costs()).enumerate().flat_map(of_piece))
}

impl Buyer<'_> {
    /// Stores an item, and brings its copies and its reservation to what it now calls for.
    pub(super) fn settle(&self, db: &mut Connection, item: &mut Item) -> Result<(), Refusal> {
        if item.id == 0 {
            self.store_item(db, item)?;
        }
        self.shelve(db, item)?;
        self.settle_money(db, item)
    }

    pub(super) fn settle_money(&self, db: &mut Connection, item: &mut Item) -> Result<(), Refusal> {
        self.store_item(db, item)?;
        let reserved = reservation(item, &self.invoices_of(db, &[item.id])?);
        self.book(db, Source::Item(item.id), reserved, &item.name())
    }

    /// An item to change. One that has ended cannot be, once its order, receipts and funds all lie in closed years.
    pub(super) fn open_item(&self, db: &mut Connection, id: i64) -> Result<Item, Refusal> {
        let item = self.get::<Item>(db, id)?;
        if let Some(order) = item.order.filter(|_| item.is_over()) {
            let days = self.get::<Order>(db, order)?.issued_on.into_iter().chain(item.receipts.iter().map(|it| it.on));
            let funds = Fund::by_ids(
                db,
                self.id(),
                &Vec::from_iter(item.pieces.iter().flat_map(|it| &it.shares).map(|it| it.fund)),
            )?;
            let years = days.map(|day| day.year()).chain(funds.iter().map(|fund| fund.year));
            years.max().map_or(Ok(()), |latest| self.check_open(db, latest))?;
        }
        Ok(item)
    }

    pub(super) fn check_pieces(&self, db: &mut Connection, pieces: &[Piece]) -> Result<(), Refusal> {
        check_count(pieces.len()).map_err(|_| message!("pieces-count", limit = super::MAX_AT_ONCE))?;
        let funds = self.all::<Fund>(db)?;
        pieces.iter().try_for_each(|piece| self.check_shares(&funds, &piece.shares))
    }

    pub(super) fn check_funded(item: &Item) -> Result<(), Refusal> {
        let is_unfunded = item.cost() != Money::ZERO && item.pieces.iter().any(|piece| piece.shares.is_empty());
        if is_unfunded { Err(message!("item-unfunded", title = item.title).into()) } else { Ok(()) }
    }

    /// Fills in what the record says, and refuses what does not hold together.
    pub(super) fn complete(&self, db: &mut Connection, item: &mut Item) -> Result<(), Refusal> {
        if let Some(record) = item.record_id() {
            let title = self.keeper.title(db, record).map_err(|_| Refusal::of("record", message!("missing-record")))?;
            let is_serial = title.facts.kind == RecordKind::Serial;
            if item.is_serial() != is_serial && item.kind != Kind::Series {
                return Err(Refusal::of("kind", message!("item-kind")));
            }
            let it = title.description;
            (item.author, item.number) =
                (it.byline(), it.issn.clone().or(it.isbns.first().cloned()).unwrap_or_default());
            (item.title, item.imprint) = (it.title, it.imprint);
        }
        if item.title.is_empty() {
            return Err(Refusal::of("title", message!("record-no-title")));
        }
        item.supplier.map(|id| self.supplier_of(db, id, item.is_serial())).transpose()?;
        self.check_pieces(db, &item.pieces)?;
        let links = item.links();
        if links.contains(&item.id) || Item::by_ids(db, self.id(), &Vec::from_iter(links.clone()))?.len() != links.len()
        {
            return Err(message!("item-link").into());
        }
        if item.priced_with.is_some() && item.price.amount != Money::ZERO {
            return Err(Refusal::of("amount", message!("price-elsewhere")));
        }
        if item.kind == Kind::InSeries
            && item.parent.map(|id| self.get::<Item>(db, id)).transpose()?.is_none_or(|it| it.kind != Kind::Series)
        {
            return Err(Refusal::of("parent", message!("item-series")));
        }
        item.subscription = item.subscription.take().filter(|_| item.kind == Kind::Serial);
        if item.is_serial() && item.subscription.get_or_insert_with(|| self.next_subscription()).is_backwards() {
            return Err(Refusal::of("ends", message!("subscription-backwards")));
        }
        Ok(())
    }

    /// `order` is one that has not been issued.
    pub fn add_item(&self, db: &mut Connection, mut item: Item, order: Option<i64>) -> Result<i64, Refusal> {
        db.change_catalogue(|db| {
            self.complete(db, &mut item)?;
            self.settle(db, &mut item)?;
            self.log(db, Action::ItemSaved, item.name())?;
            order.map(|order| self.put_on_order(db, &[item.id], Some(order))).transpose()?;
            Ok(item.id)
        })
    }

    /// `edited` was made from the version `seen`. Once it is ordered, its kind, record and number of copies stay.
    pub fn change_item(&self, db: &mut Connection, seen: &str, mut edited: Item) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let stored = self.open_item(db, edited.id)?;
            if stored.version() != seen {
                return Err(message!("changed-meanwhile").into());
            }
            let is_other_record = stored.record.is_some() && stored.record != edited.record;
            let is_reshaped =
                stored.kind != edited.kind || stored.pieces.len() != edited.pieces.len() || is_other_record;
            if !stored.state.is_proposal() && is_reshaped
                || stored.order.is_some() && stored.is_serial() != edited.is_serial()
            {
                return Err(message!("item-fixed").into());
            }
            edited
                .pieces
                .iter_mut()
                .zip(&stored.pieces)
                .for_each(|(piece, known)| piece.copies.clone_from(&known.copies));
            edited.supplier = if stored.order.is_some() { stored.supplier } else { edited.supplier };
            self.complete(db, &mut edited)?;
            if !stored.state.is_proposal() {
                Self::check_funded(&edited)?;
            }
            if let Some((own, before)) = edited.subscription.as_mut().zip(stored.subscription.as_ref()) {
                own.has_lapsed = before.has_lapsed && own.ends < self.keeper.today;
            }
            self.settle(db, &mut edited)?;
            self.relocate(db, &stored, &edited)?;
            // Their copies point to its record for the price.
            for mut covered in
                self.items_naming(db, &[edited.id])?.into_iter().filter(|it| it.priced_with == Some(edited.id))
            {
                self.settle(db, &mut covered)?;
            }
            if edited.state == State::Ordered && edited.subscription != stored.subscription {
                self.follow_period(db, &edited)?;
            }
            self.log(db, Action::ItemSaved, edited.name())
        })
    }

    pub fn delete_item(&self, db: &mut Connection, id: i64) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let mut item = self.get::<Item>(db, id)?;
            Self::expect(&item, item.state.is_proposal())?;
            if let Some(other) = self.items_naming(db, &[id])?.first() {
                return Err(message!("item-named", other = other.name()).into());
            }
            item.state = State::Rejected;
            self.shelve(db, &mut item)?;
            item.delete(db)?;
            self.log(db, Action::ItemSaved, format!("{} ✕", item.name()))
        })
    }

    /// Refuses a step out of order.
    pub(super) fn expect(item: &Item, holds: bool) -> Result<(), Refusal> {
        if holds { Ok(()) } else { Err(message!("item-stage", title = item.title, stage = item.stage()).into()) }
    }
}
