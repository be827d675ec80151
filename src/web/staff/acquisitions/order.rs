//! One order: its items, its money, and what can be done with it now.

use super::cells::Cell;
use super::sheet::{Row, Sheet, Table, Task};
use super::{Office, Onward, Typed, Work, invoice};
use crate::acquisitions::invoice::Invoice;
use crate::acquisitions::item::{Item, State};
use crate::acquisitions::{Order, OrderState, advances};
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::web::http::error::HttpError;
use crate::web::views::control::Kind;
use crate::web::views::layout::Link;

fn items_table(office: &Office<'_>, order: &Order, items: &[Item]) -> Table {
    let is_draft = order.state == OrderState::Draft;
    let rows = items.iter().map(|item| {
        let (all, come) = (item.pieces.len(), item.pieces.len() - item.outstanding().count());
        let count = Cell::text(if (1..all).contains(&come) { format!("{come} / {all}") } else { all.to_string() });
        let cells = vec![
            office.item_link(item),
            count,
            office.stage(item.stage()),
            office.price(item.price, &item.exchange),
            office.amount(item.cost()),
        ];
        Row::ticked(
            (is_draft || item.state == State::Ordered && !item.kind.continues()).then_some(item.id),
            false,
            cells,
        )
    });
    let task = match is_draft {
        true => Task::new(&["take-off"], Vec::new()),
        false => Task::new(&["receive"], vec![office.text("delivery_note", "delivery-note")]),
    };
    Table::new("items", &["record-title", "item-count", "column-state", "item-amount", "total"], rows)
        .or("order-empty")
        .with(Some(task))
}

impl Work for Order {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (t, order, names) = (office.t, office.named::<Self>(db)?, office.names(db)?);
        let (items, mut sheet) = (
            office.buyer.items_of(db, order.id)?,
            Sheet::of("orders", t.with("document-order", "number", &order.number)),
        );
        let is_awaited = items.iter().any(|item| item.state == State::Ordered);
        let invoices = office.buyer.invoices_of(db, &Vec::from_iter(items.iter().map(|item| item.id)))?;
        let paid = advances::of_order(db, &order)?.into_iter();
        let paid = paid.map(|(number, amount)| {
            Row::ticked(Some(&number), false, vec![Cell::text(&number), office.amount(amount)])
        });
        let paid = Table::new("advances", &["advance-number", "amount"], paid)
            .with(Some(Task::new(&["undo-advance"], Vec::new())));
        let is_untouched = invoices.is_empty()
            && paid.rows.is_empty()
            && items.iter().all(|it| it.state == State::Ordered && it.receipts.is_empty());
        sheet.stage = Some(office.stage(order.stage(is_awaited)));
        sheet.facts = vec![
            ("supplier", office.link(names.of(order.supplier), "suppliers", order.supplier)),
            ("issued-on", office.date(order.issued_on)),
            ("total", office.amount(Self::total(&items))),
            ("order-note", Cell::text(&order.note)),
        ];
        sheet.tables = vec![
            items_table(office, &order, &items),
            office.split(db, &Self::split(&items))?,
            paid,
            invoice::table(office, &names, &invoices),
            office.documents(db, &format!("orders/{}", order.id))?,
        ];
        let (is_draft, is_issued) = (order.state == OrderState::Draft, order.state == OrderState::Issued);
        sheet.links.extend(
            is_draft.then(|| Link::new(t.get("item-new"), office.staff.path(format!("/items/new?order={}", order.id)))),
        );
        sheet.form.set("note", &order.note);
        let issuing = vec![
            office.control("note", "order-note", Kind::Lines),
            office.control("may_overdraw", "order-overdraw", Kind::Switch),
        ];
        let advance = vec![office.text("advance_number", "advance-number"), office.text("advance", "amount")];
        let tasks = [
            (is_draft, Task::new(&["issue"], issuing).open(true)),
            (is_draft, Task::new(&["delete-order"], Vec::new())),
            (!is_draft, Task::new(&["add-invoice"], invoice::opening(office, &mut sheet).into())),
            (is_issued, Task::new(&["pay-advance"], advance)),
            (is_issued && is_awaited, Task::new(&["cancel-order"], Vec::new())),
            (is_issued && is_untouched, Task::new(&["withdraw"], Vec::new())),
        ];
        sheet.tasks.extend(tasks.into_iter().filter(|it| it.0).map(|it| it.1));
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        let (buyer, id) = (office.buyer, office.id());
        match typed.act() {
            "issue" => {
                return buyer.issue(db, id, &typed.lines("note")?, typed.is_on("may_overdraw")).map(Onward::document);
            }
            "cancel-order" => return buyer.cancel_order(db, id).map(Onward::document),
            "delete-order" => return buyer.delete_order(db, id).map(|()| Onward("/orders".to_owned(), "removed")),
            "add-invoice" => {
                let (order, items) = (buyer.get::<Self>(db, id)?, buyer.items_of(db, id)?);
                let exchange = items.first().map(|item| item.exchange.clone()).unwrap_or_default();
                let like =
                    Invoice { supplier: order.supplier, is_serial: order.is_serial, exchange, ..Invoice::default() };
                return Ok(Onward(format!("/invoices/{}?order={id}", invoice::add(office, db, typed, like)?), "saved"));
            }
            "withdraw" => buyer.withdraw_order(db, id)?,
            "receive" => buyer.receive_whole(db, &typed.ticked(), &typed.line("delivery_note")?)?,
            "pay-advance" => buyer.pay_advance(db, id, &typed.line("advance_number")?, typed.money("advance")?)?,
            "undo-advance" => buyer.undo_advances(db, id, &typed.ticked())?,
            "take-off" => buyer.take_off_order(db, &typed.ticked())?,
            _ => return Err(super::unknown_act()),
        }
        Ok(Onward::SAVED)
    }
}
