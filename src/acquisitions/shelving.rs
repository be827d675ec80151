//! Keeps an item's fields 996 and 997 as its state calls for: wanted, on order, in processing.

use chrono::Datelike;
use diesel::prelude::*;

use super::funds::Fund;
use super::item::{Item, Kind, State};
use super::suppliers::Supplier;
use super::{Buyer, Order, Stored};
use crate::audit::Action;
use crate::db::schema::acquired_copies;
use crate::db::{Connection, CopyId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::holdings::{CallNumber, Copy, Edit, Refusal, copies, duplicate_of};
use crate::rules::{Kind as RecordKind, Money, Percent, Q};
use crate::serials::Volume;
use crate::support::message::message;

/// Of one piece of a subscription.
const MAX_VOLUMES: usize = 24;

/// A copy that a piece must have.
struct Slot {
    receipt: Option<usize>,
    record: RecordId,
    status: Q,
}

fn slots(item: &Item, piece: usize) -> Vec<Slot> {
    let arrived = if item.pieces[piece].recipient.is_empty() { Q::IN_PROCESSING } else { Q::FOR_EXCHANGE };
    let (has_come, is_ordered) = (item.has_come(piece), item.state == State::Ordered);
    let own = match item.kind {
        Kind::Book | Kind::InSeries if has_come => Some(arrived),
        Kind::Series if has_come => Some(Q::EMPTY),
        _ => is_ordered.then_some(Q::ON_ORDER),
    };
    let own = own.zip(item.record_id()).map(|(status, record)| Slot { receipt: None, record, status });
    let receipts =
        item.receipts.iter().enumerate().filter(|(_, it)| item.kind.continues() && it.pieces.contains(&piece));
    let parts = receipts.filter_map(|(index, it)| {
        Some(Slot { receipt: Some(index), record: RecordId(it.record.or(item.record)?), status: arrived })
    });
    own.into_iter().chain(parts).filter(|_| !item.makes_no_copies).collect()
}

/// As subfield 3 has it: `EUR 30,20`.
pub(super) fn written_price(currency: &str, amount: Money) -> String {
    format!("{currency} {}", amount.to_string().replace('.', ","))
}

impl Buyer<'_> {
    /// Those that still exist, in the order of the pieces.
    pub fn copies_of(&self, db: &mut Connection, item: &Item) -> Result<Vec<Copy>, Refusal> {
        let made = item.pieces.iter().flat_map(|piece| &piece.copies).map(|it| it.0);
        let mut ids = Vec::from_iter(made.chain(item.wish).map(CopyId));
        let known = copies::by_ids(db, self.id(), &ids)?;
        ids.retain(|id| known.contains_key(id));
        self.keeper.copies(db, &ids)
    }

    pub(super) fn shelve(&self, db: &mut Connection, item: &mut Item) -> Result<(), Refusal> {
        let known = self.copies_of(db, item)?;
        let find = |id: i64| known.iter().find(|copy| copy.id.0 == id);
        let wished = item.record_id().filter(|_| item.state == State::Wanted && !item.makes_no_copies);
        let wish = item.wish.and_then(find);
        item.wish = wish.filter(|copy| Some(copy.record_id) == wished).map(|copy| copy.id.0);
        self.unmake(
            db,
            Vec::from_iter(wish.filter(|copy| item.wish.is_none() && copy.value('q') == Some(Q::WANTED.code()))),
        )?;
        if let Some(record) = wished.filter(|_| item.wish.is_none()) {
            let field = self.bare_field(db, item, 0, record)?.with_one('q', Q::WANTED.code());
            item.wish = Some(self.make(db, item.id, record, field)?);
        }
        for piece in 0..item.pieces.len() {
            let slots = slots(item, piece);
            let is_needed = |&(_, receipt): &(i64, Option<usize>)| slots.iter().any(|slot| slot.receipt == receipt);
            // A volume with issues stays, whatever becomes of its subscription.
            let has_issues = |copy: &Copy| item.is_serial() && !copy.issues().written.is_empty();
            let made = item.pieces[piece].copies.iter().filter_map(|made| Some((*made, find(made.0)?)));
            let (kept, surplus): (Vec<_>, Vec<_>) = made.partition(|(made, copy)| is_needed(made) || has_issues(copy));
            let (adopted, surplus): (Vec<_>, Vec<_>) =
                surplus.into_iter().map(|it| it.1).partition(|copy| item.adopted.contains(&copy.id.0));
            adopted.into_iter().try_for_each(|volume| self.release(db, volume))?;
            self.unmake(db, surplus)?;
            let mut made: Vec<_> = kept.into_iter().map(|it| it.0).collect();
            for slot in &slots {
                if !item.is_serial() && made.iter().all(|it| it.1 != slot.receipt) {
                    made.push((self.make_for(db, item, piece, slot)?, slot.receipt));
                }
            }
            item.pieces[piece].copies = made;
            if item.is_serial() && !slots.is_empty() {
                self.cover_period(db, item, piece)?;
            }
        }
        self.describe(db, item)
    }

    fn bare_field(
        &self,
        db: &mut Connection,
        item: &Item,
        piece: usize,
        record: RecordId,
    ) -> Result<FieldBuf, Refusal> {
        let call_number = CallNumber("").with('l', self.location(item, piece));
        Ok(match self.keeper.title(db, record)?.facts.kind {
            RecordKind::Serial => {
                let year = item.subscription.as_ref().map_or(self.keeper.today.year(), |it| it.year).to_string();
                FieldBuf::new("997", "01", [('d', call_number.as_str()), ('k', &year)])
            }
            _ => FieldBuf::new("996", " 1", [('d', call_number.as_str())]),
        })
    }

    /// Gives a piece of a subscription every volume that begins within its period.
    fn cover_period(&self, db: &mut Connection, item: &mut Item, piece: usize) -> Result<(), Refusal> {
        let Some((own, record)) = item.subscription.clone().zip(item.record_id()) else { return Ok(()) };
        let department = self.library().policy().department(&item.pieces[piece].department);
        let earlier = Vec::from_iter(self.keeper.copies_of(db, record)?.iter().map(|copy| copy.id));
        while item.pieces[piece].copies.len() < MAX_VOLUMES {
            let ids = Vec::from_iter(item.pieces[piece].copies.iter().map(|it| CopyId(it.0)));
            let copies = self.keeper.copies(db, &ids)?;
            let next = Volume::of_copies(db, copies)?
                .iter()
                .filter_map(|it| it.plan.forecast(self.t).ok()?.next?.starts_on)
                .max();
            let first = ids.is_empty().then(|| own.first_issue_on.unwrap_or(own.begins));
            let Some(day) = first.or(next.filter(|day| *day <= own.ends)) else { break };
            let volume = self.keeper.subscribe(db, record, department, day, self.t)?;
            self.keeper.expect_between(db, volume, own.begins..=own.ends, self.t)?;
            item.adopted.extend(earlier.contains(&volume).then_some(volume.0));
            item.pieces[piece].copies.push((self.own(db, item.id, volume)?, None));
        }
        Ok(())
    }

    fn release(&self, db: &mut Connection, volume: &Copy) -> Result<(), Refusal> {
        diesel::delete(acquired_copies::table.find(volume.id)).execute(db)?;
        let field = "xy13".chars().fold(volume.field.clone(), |field, code| field.with_one(code, ""));
        self.keeper.store(db, Action::CopyChanged, vec![Edit::change(volume, field)]).map(drop)
    }

    /// Copies that have no number yet follow their piece to another department.
    pub(super) fn relocate(&self, db: &mut Connection, before: &Item, item: &Item) -> Result<(), Refusal> {
        let (known, mut edits) = (self.copies_of(db, item)?, Vec::new());
        for (index, (_, piece)) in before
            .pieces
            .iter()
            .zip(&item.pieces)
            .enumerate()
            .filter(|(_, (was, piece))| was.department != piece.department)
        {
            for copy in known
                .iter()
                .filter(|copy| !copy.holding.facts.numbered && piece.copies.iter().any(|it| it.0 == copy.id.0))
            {
                let call_number = copy.call_number().unwrap_or(CallNumber("")).with('l', self.location(item, index));
                edits.push(Edit::change(copy, copy.field.with_one('d', call_number)));
            }
        }
        self.keeper.store(db, Action::CopyChanged, edits).map(drop)
    }

    fn location(&self, item: &Item, piece: usize) -> &str {
        let department = item.pieces.get(piece).and_then(|it| self.library().policy().department(&it.department));
        department.and_then(|it| it.locations.first()).map_or("", String::as_str)
    }

    fn make_for(&self, db: &mut Connection, item: &Item, piece: usize, slot: &Slot) -> Result<i64, Refusal> {
        let part = slot.receipt.map_or("", |index| &item.receipts[index].part);
        let field =
            self.bare_field(db, item, piece, slot.record)?.with_one('h', part).with_one('q', slot.status.code());
        self.make(db, item.id, slot.record, field.with_one('v', &item.method))
    }

    fn make(&self, db: &mut Connection, item: i64, record: RecordId, field: FieldBuf) -> Result<i64, Refusal> {
        let made = self.keeper.store(db, Action::CopyAdded, vec![Edit::add(record, field)])?;
        self.own(db, item, made.first().ok_or_else(|| message!("missing-copy"))?.id)
    }

    fn own(&self, db: &mut Connection, item: i64, copy: CopyId) -> Result<i64, Refusal> {
        let row = (acquired_copies::copy_id.eq(copy), acquired_copies::item_id.eq(item));
        Ok(diesel::insert_into(acquired_copies::table).values(row).execute(db).map(|_| copy.0)?)
    }

    fn unmake(&self, db: &mut Connection, surplus: Vec<&Copy>) -> Result<(), Refusal> {
        if let Some(copy) = surplus.iter().find(|copy| copy.holding.facts.numbered) {
            return Err(message!("accession-done", copy = copy.name()).into());
        }
        self.keeper.store(db, Action::CopyDeleted, surplus.into_iter().map(Edit::delete).collect()).map(drop)
    }

    /// Writes the status, until staff take it over, and the subfields of acquisition.
    fn describe(&self, db: &mut Connection, item: &Item) -> Result<(), Refusal> {
        let (known, funds) = (self.copies_of(db, item)?, self.all::<Fund>(db)?);
        let Some(order) =
            item.order.filter(|_| !item.state.is_proposal()).map(|id| self.get::<Order>(db, id)).transpose()?
        else {
            return Ok(());
        };
        let (supplier, invoices) = (self.get::<Supplier>(db, order.supplier)?, self.invoices_of(db, &[item.id])?);
        let covering = item.priced_with.map(|id| self.get::<Item>(db, id)).transpose()?;
        let dated =
            |number: &str, day: chrono::NaiveDate| format!("{number} {}", day.format("(%d.%m.%Y)")).trim().to_owned();
        let (currency, mut edits) = (&self.library().profile.prices.currency, Vec::new());
        for (index, (piece, estimate)) in item.pieces.iter().zip(item.piece_costs()).enumerate() {
            let closed = invoices.iter().filter(|invoice| invoice.is_closed);
            let invoiced = Vec::from_iter(
                closed.filter_map(|it| Some((dated(&it.number, it.dated), it.price_of(item.id, index)?))),
            );
            let price = if invoiced.is_empty() { estimate } else { invoiced.iter().map(|it| it.1).sum() };
            let funders = piece.shares.iter().filter_map(|share| {
                let fund = funds.iter().find(|fund| fund.id == share.fund)?;
                let name = if fund.funder.is_empty() { &fund.name } else { &fund.funder };
                Some(if share.percent == Percent::WHOLE {
                    name.clone()
                } else {
                    format!("{name} ({}%)", share.percent)
                })
            });
            let (funders, slots) = (Vec::from_iter(funders), slots(item, index));
            let own = Vec::from_iter(
                piece
                    .copies
                    .iter()
                    .filter_map(|&(id, receipt)| Some((known.iter().find(|it| it.id.0 == id)?, receipt))),
            );
            for (place, &(copy, receipt)) in own.iter().enumerate() {
                let last_receipt =
                    || item.receipts.iter().rfind(|it| it.pieces.contains(&index) && !item.kind.continues());
                let receipt_note = receipt
                    .map(|at| &item.receipts[at])
                    .or_else(last_receipt)
                    .map(|it| dated(&it.delivery_note, it.on));
                // One price stands in one field; the others point to it.
                let price = match &covering {
                    Some(other) => {
                        format!("→ {}", other.record.map_or_else(|| other.name(), |record| format!("ID {record}")))
                    }
                    None if price == Money::ZERO => String::new(),
                    None if place > 0 => format!("→ ID {}", own[0].0.record_id),
                    None => written_price(currency, price),
                };
                let single = [
                    ('v', item.method.clone()),
                    ('w', piece.purpose.clone()),
                    ('x', dated(&order.number, order.date())),
                    ('y', receipt_note.unwrap_or_default()),
                    ('2', supplier.name.clone()),
                    ('3', price),
                    ('8', piece.recipient.clone()),
                ];
                let field =
                    single.into_iter().fold(copy.field.clone(), |field, (code, value)| field.with_one(code, value));
                let mut field = field.with('1', &Vec::from_iter(invoiced.iter().map(|it| &it.0))).with('4', &funders);
                let slot = slots.iter().find(|slot| slot.receipt == receipt).filter(|_| !item.is_serial());
                if let Some(Slot { status, .. }) =
                    slot.filter(|it| it.status == Q::ON_ORDER || copy.value('q') == Some(Q::ON_ORDER.code()))
                {
                    if *status == Q::ON_ORDER && copy.holding.facts.numbered {
                        return Err(message!("accession-done", copy = copy.name()).into());
                    }
                    field = field.with_one('q', status.code());
                }
                edits.push(Edit::change(copy, field));
            }
        }
        self.keeper.store(db, Action::CopyChanged, edits).map(drop)
    }

    /// "Podvoji polje 996/997": one more field for each piece, as for a set whose parts are numbered apart.
    pub fn split_copies(&self, db: &mut Connection, id: i64, seen: &str) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let mut item = self.open_item(db, id)?;
            let known = self.copies_of(db, &item)?;
            if item.version() != seen {
                return Err(message!("changed-meanwhile").into());
            }
            Self::expect(&item, item.pieces.iter().any(|piece| !piece.copies.is_empty()))?;
            super::check_count(known.len() + item.pieces.len())?;
            for piece in &mut item.pieces {
                let last = piece
                    .copies
                    .iter()
                    .rev()
                    .find_map(|made| Some((known.iter().find(|it| it.id.0 == made.0)?, made.1)));
                let Some((copy, receipt)) = last else { continue };
                let status = copy.value('q').unwrap_or(Q::IN_PROCESSING.code());
                let field = duplicate_of(copy).with_one('q', status).with_one('m', "");
                piece.copies.push((self.make(db, id, copy.record_id, field)?, receipt));
            }
            self.settle(db, &mut item)
        })
    }
}
