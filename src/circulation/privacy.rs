//! A member's right to have their data, and to be forgotten.

use std::collections::HashMap;

use anyhow::Result;
use serde_json::{Value, json};

use super::account::Account;
use super::item::Item;
use super::{activity, history, queue, state};
use crate::audit::Action;
use crate::availability::{loans, reservations, unit_states};
use crate::catalogue::records;
use crate::db::{Connection, MemberId, RecordId};
use crate::libraries::{Library, Transaction};
use crate::members::{self, Member, cards, charges, lists};
use crate::rules::Money;
use crate::support::clock;

/// All that is stored about a member, except the hashes of their secrets.
pub fn export(db: &mut Connection, library: &Library, member: &Member) -> Result<Value> {
    let account = Account::load(db, library, clock::today(), member)?;
    let past_loans = history::page(db, member.id, 0, u32::MAX as usize)?;
    let saved = lists::of_member(db, member.id)?;
    let record_ids: Vec<_> = (past_loans.iter().map(|loan| loan.record))
        .chain(saved.iter().map(|saved| saved.record))
        .chain(account.titles.keys().copied())
        .collect();
    let titles: HashMap<_, _> =
        records::titles(db, &record_ids)?.into_iter().map(|title| (title.id, title.description.title)).collect();
    let record = |id: RecordId| json!({ "id": id.0, "title": titles.get(&id) });

    let loans = account.loans.iter().map(|loan| &loan.item).map(|item| {
        json!({
            "title": item.name(),
            "copy": item.number(),
            "status": item.status().map(|status| status.code()),
            "lent_on": item.loan.as_ref().and_then(|loan| loan.lent_on),
            "due": item.due(),
            "renewals": item.loan.as_ref().map_or(0, |loan| loan.renewals),
        })
    });
    let reservations = account.reservations.iter().map(|open| &open.reservation).map(|reservation| {
        json!({
            "record": record(reservation.record),
            "part": reservation.part_label,
            "placed_on": reservation.placed_on,
            "pick_up": reservation.pick_up(library.policy()).map(|department| &department.name),
        })
    });
    let history = past_loans.iter().map(|loan| {
        json!({
            "record": record(loan.record),
            "part": loan.part_label,
            "lent_on": loan.lent_on,
            "returned_on": loan.returned_on,
        })
    });
    let charges = charges::ledger(db, member.id)?.into_iter().map(|charge| {
        json!({
            "date": charge.made_on,
            "kind": charge.kind.name(),
            "amount": charge.amount().to_string(),
            "title": charge.title,
            "note": charge.note,
        })
    });
    let active_months = activity::months_of_member(db, member.id)?.into_iter().map(|month| {
        json!({
            "month": month.first_day.format("%Y-%m").to_string(),
            "category": month.category,
            "borrowed": month.has_borrowed,
        })
    });
    let saved = saved.iter().map(|saved| json!({ "list": saved.list, "record": record(saved.record) }));
    Ok(json!({
        "library": library.profile.name,
        "member": member.details,
        "former_cards": cards::former_of_member(db, member.id)?,
        "loans": loans.collect::<Value>(),
        "reservations": reservations.collect::<Value>(),
        "history": history.collect::<Value>(),
        "charges": charges.collect::<Value>(),
        "active_months": active_months.collect::<Value>(),
        "saved": saved.collect::<Value>(),
    }))
}

/// Cancels the member's reservations, takes them off their past loans, and deletes the rest.
/// Returns false, with nothing done, while they have a loan or a debt.
pub fn erase(tx: &mut Transaction<'_>, member: MemberId) -> Result<bool> {
    let Some(member) = members::find(tx.db, tx.library.id, member)? else { return Ok(true) };
    if !loans::units_of_members(tx.db, &[member.id])?.is_empty() || charges::debt(tx.db, member.id)? > Money::ZERO {
        return Ok(false);
    }
    // Read anew each time, since ending one may give its copy to another of theirs.
    while let Some(reservation) = reservations::of_member(tx.db, member.id)?.pop() {
        queue::end_reservation(tx, &reservation)?;
    }
    // What is still on their card came from a loans file.
    for mut item in Item::of_member(tx.db, &member)?.into_iter().filter(Item::is_set_aside) {
        state::free(tx, &mut item)?;
    }
    unit_states::forget_member(tx.db, member.id)?;
    loans::anonymise_history(tx.db, member.id)?;
    members::delete(tx, member.id)?;
    tx.log(Action::MemberErased, &format!("#{}", member.id))?;
    Ok(true)
}
