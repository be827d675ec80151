//! What can be done with one item.

use super::sheet::{Sheet, Task};
use super::{Office, Onward, Typed, invoice};
use crate::acquisitions::Stored;
use crate::acquisitions::invoice::Invoice;
use crate::acquisitions::item::{Item, Kind as ItemKind, Receipt, State};
use crate::acquisitions::proposals::Proposal;
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::members;
use crate::support::message::message;
use crate::web::http::error::HttpError;
use crate::web::views::control::Kind;

pub fn receiving(office: &Office<'_>, sheet: &mut Sheet, item: &Item) -> Task {
    sheet.form.set("received_on", office.buyer.keeper.today);
    let which = match item.kind {
        ItemKind::MultiPart => Some(office.text("part", "receipt-part")),
        ItemKind::Series => Some(office.text("book", "receipt-book")),
        _ => None,
    };
    let usual =
        [office.text("delivery_note", "delivery-note"), office.control("received_on", "column-date", Kind::Date)];
    Task::new(&["receive"], which.into_iter().chain(usual).collect())
}

fn billing(office: &Office<'_>, db: &mut Connection, sheet: &mut Sheet, item: &Item) -> Result<Task, HttpError> {
    let mut open = office.buyer.all::<Invoice>(db)?;
    open.retain(|it| !it.is_closed && Some(it.supplier) == item.supplier && it.is_serial == item.is_serial());
    let new = (String::new(), office.t.get("do-add-invoice").to_owned());
    let known = (!open.is_empty()).then(|| {
        office.select(
            "invoice",
            "invoice",
            [new].into_iter().chain(open.into_iter().map(|it| (it.id.to_string(), it.number))),
        )
    });
    Ok(Task::new(&["to-invoice"], known.into_iter().chain(invoice::opening(office, sheet)).collect()))
}

pub fn offered(
    office: &Office<'_>,
    db: &mut Connection,
    sheet: &mut Sheet,
    item: &Item,
) -> Result<Vec<Task>, HttpError> {
    let (is_proposal, is_ordered, plain) =
        (item.state.is_proposal(), item.state == State::Ordered, |act| Task::new(&[act], Vec::new()));
    let decisions = [("approve", "approved"), ("want", "wanted"), ("reject", "rejected")];
    let decisions = Vec::from_iter(decisions.into_iter().filter(|it| it.1 != item.stage()).map(|it| it.0));
    let is_renewed = office.buyer.successors(db, item.id)?.iter().any(|it| !it.is_dropped());
    let proposer = vec![
        office.text("proposer", "proposer-named"),
        office.text("email", "member-email"),
        office.text("reason", "proposal-reason"),
        office.text("priority", "item-priority"),
        office.control("wants_notice", "proposal-wants-notice", Kind::Switch),
    ];
    sheet.form.set("cancelled_on", office.buyer.keeper.today);
    let tasks = [
        (is_proposal, Task::new(&decisions, Vec::new()).headed("decision").open(item.order.is_none())),
        (
            !item.is_over(),
            Task::new(&["place"], vec![office.targets(db)?])
                .headed(if item.order.is_some() { "item-move" } else { "" })
                .open(item.stage() == "approved"),
        ),
        (!is_proposal, billing(office, db, sheet, item)?),
        (item.is_serial() && item.can_be_renewed() && !is_renewed, plain("renew")),
        (is_ordered, Task::new(&["claim"], vec![office.control("text", "claim-text", Kind::Lines)])),
        (item.pieces.iter().any(|piece| !piece.copies.is_empty()), plain("split").seen(item.version())),
        (
            !item.receipts.is_empty() && (is_ordered || item.state == State::Received),
            plain("undo-receipt").seen(item.receipts.len()),
        ),
        (is_ordered, plain("close-item")),
        (item.state == State::Closed, plain("reopen-item")),
        (
            is_ordered,
            Task::new(&["cancel-item"], vec![office.control("cancelled_on", "item-cancelled-on", Kind::Date)]),
        ),
        (!item.is_over(), Task::new(&["add-proposer"], proposer)),
        (is_proposal, plain("delete-item")),
    ];
    Ok(tasks.into_iter().filter(|it| it.0).map(|it| it.1).collect())
}

/// A card's number names a member; anything else is a name.
fn proposal(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Proposal, Refusal> {
    let name = Some(typed.line("proposer")?)
        .filter(|name| !name.is_empty())
        .ok_or_else(|| Refusal::of("proposer", message!("flaw-name")))?;
    let member = members::by_card(db, office.buyer.library().id, &name)?.map(|member| member.id.0);
    let (name, email) = if member.is_some() { Default::default() } else { (name, typed.line("email")?) };
    let (priority, reason, wants_notice) =
        (typed.line("priority")?, typed.line("reason")?, typed.is_on("wants_notice"));
    Ok(Proposal { item: office.id(), member, name, email, priority, reason, wants_notice, ..Proposal::default() })
}

pub fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
    let (buyer, id) = (office.buyer, office.id());
    match typed.act() {
        "claim" => return buyer.claim_item(db, id, &typed.lines("text")?).map(Onward::document),
        "cancel-item" => return buyer.cancel_item(db, id, typed.date("cancelled_on")?).map(Onward::document),
        "renew" => {
            return buyer.renew(db, &[id]).map(|order| Onward(format!("/orders/{order}"), "subscription-renewed"));
        }
        "delete-item" => return buyer.delete_item(db, id).map(|()| Onward("/proposals".to_owned(), "removed")),
        "to-invoice" => {
            let item = buyer.get::<Item>(db, id)?;
            let like = Invoice {
                supplier: item.supplier.unwrap_or_default(),
                is_serial: item.is_serial(),
                exchange: item.exchange,
                ..Invoice::default()
            };
            let invoice = typed.number("invoice")?.map_or_else(|| invoice::add(office, db, typed, like), Ok)?;
            return Ok(Onward(format!("/invoices/{invoice}?item={id}"), "invoice-opened"));
        }
        "receive" => {
            let (on, delivery_note, part) =
                (typed.date("received_on")?, typed.line("delivery_note")?, typed.line("part")?);
            buyer.receive(
                db,
                id,
                Receipt { on, delivery_note, pieces: typed.ticked(), part, record: typed.number("book")? },
            )?;
        }
        "undo-receipt" => buyer.undo_receipt(db, id, typed.count("seen")?)?,
        "split" => buyer.split_copies(db, id, typed.0.value("seen"))?,
        act @ ("close-item" | "reopen-item") => buyer.close_item(db, id, act == "close-item")?,
        "add-proposer" => proposal(office, db, typed).and_then(|proposal| buyer.add_proposer(db, proposal))?,
        _ => return office.decide(db, typed, &[id]),
    }
    Ok(Onward::SAVED)
}
