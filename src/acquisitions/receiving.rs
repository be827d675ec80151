//! What happens to an item once it is ordered: it comes, is claimed, is closed or is cancelled.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::item::{Item, Kind, Receipt, State};
use super::{Buyer, MAX_AT_ONCE, Order, OrderState, check_count};
use crate::audit::Action;
use crate::db::{Connection, RecordId};
use crate::holdings::Refusal;
use crate::rules::Kind as RecordKind;
use crate::serials::{self, Volume};
use crate::support::message::message;

impl Buyer<'_> {
    pub fn receive(&self, db: &mut Connection, id: i64, mut receipt: Receipt) -> Result<(), Refusal> {
        receipt.pieces = BTreeSet::from_iter(receipt.pieces).into_iter().collect();
        check_count(receipt.pieces.len())?;
        db.change_catalogue(|db| {
            let mut item = self.get::<Item>(db, id)?;
            Self::expect(&item, item.state == State::Ordered)?;
            receipt.record = receipt.record.filter(|_| item.kind == Kind::Series);
            let is_again = |known: &Receipt| {
                let is_same = !item.kind.continues() || (&known.part, known.record) == (&receipt.part, receipt.record);
                is_same && known.pieces.iter().any(|piece| receipt.pieces.contains(piece))
            };
            let book = receipt.record.and_then(|record| self.keeper.title(db, RecordId(record)).ok());
            match item.kind {
                Kind::Serial => return Err(message!("receive-serial").into()),
                Kind::MultiPart if receipt.part.is_empty() => {
                    return Err(Refusal::of("part", message!("receive-part")));
                }
                Kind::Series if book.is_none_or(|it| it.facts.kind != RecordKind::Monograph) => {
                    return Err(Refusal::of("book", message!("receive-book")));
                }
                _ if receipt.pieces.iter().any(|&piece| piece >= item.pieces.len()) => {
                    return Err(message!("bad-form").into());
                }
                _ if item.receipts.iter().any(is_again) => {
                    return Err(message!("receive-twice", title = item.title).into());
                }
                _ if item.receipts.len() >= MAX_AT_ONCE => {
                    return Err(message!("copies-too-many", limit = MAX_AT_ONCE).into());
                }
                _ => {}
            }
            let subject = format!("{}: {} × {}", item.name(), receipt.pieces.len(), receipt.part);
            item.receipts.push(receipt);
            if !item.kind.continues() && (0..item.pieces.len()).all(|piece| item.has_come(piece)) {
                item.state = State::Received;
            }
            self.settle(db, &mut item)?;
            if item.receipts.len() == 1 {
                self.announce_arrival(db, id)?;
            }
            self.log(db, Action::ItemReceived, subject.trim_end_matches([' ', '×']))
        })
    }

    /// All that is outstanding of these items, which are single books.
    pub fn receive_whole(&self, db: &mut Connection, ids: &[i64], delivery_note: &str) -> Result<(), Refusal> {
        check_count(ids.len())?;
        db.change_catalogue(|db| {
            ids.iter().try_for_each(|&id| {
                let item = self.get::<Item>(db, id)?;
                Self::expect(&item, item.state == State::Ordered)?;
                let pieces = item.outstanding().collect();
                self.receive(
                    db,
                    id,
                    Receipt {
                        on: self.keeper.today,
                        delivery_note: delivery_note.to_owned(),
                        pieces,
                        ..Receipt::default()
                    },
                )
            })
        })
    }

    /// Takes back the last receipt, of which there are `seen`, unless its copies have been accessioned.
    pub fn undo_receipt(&self, db: &mut Connection, id: i64, seen: usize) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let mut item = self.open_item(db, id)?;
            Self::expect(&item, matches!(item.state, State::Ordered | State::Received))?;
            if item.receipts.len() != seen || item.receipts.pop().is_none() {
                return Err(message!("changed-meanwhile").into());
            }
            item.state = State::Ordered;
            self.settle(db, &mut item)?;
            self.log(db, Action::ItemReceived, format!("{} ↩", item.name()))
        })
    }

    /// Nothing more is expected, so what has not come is no longer on order and its money is free. `false` undoes it.
    pub fn close_item(&self, db: &mut Connection, id: i64, is_closed: bool) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let (mut item, (from, to)) = (
                self.open_item(db, id)?,
                if is_closed { (State::Ordered, State::Closed) } else { (State::Closed, State::Ordered) },
            );
            Self::expect(&item, item.state == from)?;
            item.order
                .map(|order| self.get::<Order>(db, order))
                .transpose()?
                .map_or(Ok(()), |it| it.expect(OrderState::Issued))?;
            item.state = to;
            self.settle(db, &mut item)?;
            self.follow_period(db, &item)?;
            self.log(db, Action::ItemEnded, format!("{}: {}", item.name(), to.name()))
        })
    }

    /// With the items that depend on it. Returns the document's id.
    pub fn cancel_item(&self, db: &mut Connection, id: i64, on: NaiveDate) -> Result<i64, Refusal> {
        db.change_catalogue(|db| {
            let (item, mut items) = (self.get::<Item>(db, id)?, self.items_naming(db, &[id])?);
            Self::expect(&item, item.state == State::Ordered)?;
            items.retain(|it| {
                it.parent == Some(id) && it.state == State::Ordered && it.is_serial() && it.supplier == item.supplier
            });
            items.insert(0, item);
            self.cancel(db, items, format!("items/{id}"), on)
        })
    }

    /// They are of one supplier and one kind.
    pub(super) fn cancel(
        &self,
        db: &mut Connection,
        mut items: Vec<Item>,
        about: String,
        on: NaiveDate,
    ) -> Result<i64, Refusal> {
        let (mut body, supplier) = (Vec::new(), items.first().and_then(|it| it.supplier).unwrap_or_default());
        let number = self.next_number(db, "cancellation", items.iter().any(Item::is_serial))?;
        for item in &mut items {
            let mut facts = self.outstanding(db, item)?;
            facts.push(("item-cancelled-on", self.t.date(on)));
            body.extend((!item.is_unlisted).then(|| self.paragraph(item, facts)));
            item.cancelled_on = Some(on);
            // A subscription that is cancelled for a later day runs until then.
            match item.subscription.as_mut().filter(|it| on > self.keeper.today && on >= it.begins) {
                Some(subscription) => subscription.ends = subscription.ends.min(on),
                None => item.state = State::Cancelled,
            }
            self.settle(db, item)?;
            self.follow_period(db, item)?;
            self.log(db, Action::ItemEnded, format!("{}: {number}", item.name()))?;
        }
        self.write(db, ("cancellation", &number), about, supplier, body)
    }

    /// Its order, and how many copies have not come.
    fn outstanding(&self, db: &mut Connection, item: &Item) -> Result<Vec<(&'static str, String)>, Refusal> {
        let order = self.get::<Order>(db, item.order.unwrap_or_default())?;
        let missing = item.outstanding().count();
        let dated = format!("{}, {}", order.number, self.t.date(order.date()));
        Ok(vec![("order", dated), ("item-count", missing.to_string())])
    }

    /// Of a subscription, its late issues. Returns the document's id.
    pub fn claim_item(&self, db: &mut Connection, id: i64, text: &str) -> Result<i64, Refusal> {
        db.change_catalogue(|db| {
            let (mut item, t, today) = (self.get::<Item>(db, id)?, self.t, self.keeper.today);
            Self::expect(&item, item.state == State::Ordered)?;
            let (copies, mut facts) = (self.copies_of(db, &item)?, self.outstanding(db, &item)?);
            let volumes = Volume::of_copies(db, copies)?;
            let late = volumes.iter().flat_map(|volume| {
                let is_owed = |it: &&serials::Issue| {
                    volume.is_late(it, today) || it.state == serials::State::Expected && !it.claims.is_empty()
                };
                volume.issues.iter().filter(is_owed).map(|issue| (volume.copy.id, issue.label.as_str()))
            });
            let late = Vec::from_iter(late);
            if late.is_empty() && item.is_serial() && text.is_empty() {
                return Err(message!("late-none").into());
            }
            if !late.is_empty() {
                self.keeper.claim(db, &late)?;
            }
            let mut labels = Vec::new();
            late.iter().for_each(|(_, label)| labels.extend((!labels.contains(label)).then_some(*label)));
            let invoices = self.invoices_of(db, &[id])?;
            let paid: crate::rules::Money =
                invoices.iter().flat_map(|it| (0..item.pieces.len()).filter_map(|piece| it.price_of(id, piece))).sum();
            facts.extend([
                ("claim-issues", labels.join(", ")),
                (
                    "subfield-1",
                    Vec::from_iter(invoices.iter().map(|it| format!("{}, {}", it.number, t.date(it.dated)))).join("; "),
                ),
                ("subfield-3", self.money(if invoices.is_empty() { item.cost() } else { paid })),
                (
                    "claim-earlier",
                    Vec::from_iter(item.claims.iter().map(|(day, number)| format!("{number}, {}", t.date(*day))))
                        .join("; "),
                ),
            ]);
            let (number, body) =
                (self.next_number(db, "claim", item.is_serial())?, vec![self.paragraph(&item, facts), text.to_owned()]);
            item.claims.push((today, number.clone()));
            self.store_item(db, &mut item)?;
            self.log(db, Action::ItemClaimed, format!("{}: {number}", item.name()))?;
            self.write(db, ("claim", &number), format!("items/{id}"), item.supplier.unwrap_or_default(), body)
        })
    }
}
