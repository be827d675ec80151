//! Lends a unit.

use chrono::NaiveDate;

use super::borrower::Borrower;
use super::desk::Desk;
use super::item::Item;
use super::outcome::{Action, Alert, Outcome};
use super::refusal::{Reason, Refusal};
use super::{activity, blocks, due_dates, queue, state};
use crate::availability::loans::NewLoan;
use crate::availability::reservations::{self, Reservation};
use crate::availability::{UnitId, uncollected};
use crate::db::MemberId;
use crate::libraries::Transaction;
use crate::members::Member;
use crate::rules::{LoanStatus, Mode, Purpose};
use crate::support::clock;

pub struct CheckOut<'a> {
    pub member: MemberId,
    pub unit: &'a UnitId,
    pub purpose: Purpose,
    /// Replaces the due date that the rules give.
    pub until: Option<NaiveDate>,
}

pub fn check_out(tx: &mut Transaction<'_>, desk: &Desk<'_>, request: &CheckOut<'_>) -> Result<Outcome, Refusal> {
    let tx = &mut tx.on_day(desk.day);
    let policy = tx.library.policy();
    let borrower = Borrower::find(tx.db, tx.library.id, request.member)?.ok_or(Reason::UnknownMember)?;
    let member = &borrower.member;
    let mut item = Item::get(tx.db, tx.library.id, request.unit)?;
    let due = validate(tx, desk, request, &borrower, &item)?;

    let here = desk.department(policy);
    let reservations = reservations::of_records(tx.db, tx.library.id, &[item.record()])?;
    let was_at = item.department(policy);
    // An item is away from its own department only as a transfer left it, or on a bookmobile.
    let stays = was_at.is_some_and(|place| place.bookmobile) || !has_come_for_reservation(tx, &item, &reservations)?;
    let place = here.filter(|here| here.bookmobile).or(if stays { was_at } else { item.own_department(policy) });
    let loan = NewLoan {
        library_id: tx.library.id,
        copy_id: item.copy.id,
        unit: item.unit.key.clone(),
        purpose: request.purpose,
        member_id: Some(member.id),
        unknown_card: None,
        member_category: Some(member.category.clone()),
        age_band: member.age_band(tx.today),
        department: here.or(was_at).map(|department| department.code.clone()),
        channel: desk.channel,
        lent_on: Some(tx.today),
        lent_at: Some(desk.scanned_at.unwrap_or_else(clock::now)),
        due_on: Some(due),
        is_from_item: false,
    };
    state::lend(tx, &mut item, loan, place)?;
    // Read anew, since the loan has taken the item from any reservation that had it.
    let reservations = if reservations.is_empty() {
        reservations
    } else {
        reservations::of_records(tx.db, tx.library.id, &[item.record()])?
    };
    for reservation in &reservations {
        if reservation.member == member.id && item.is_wanted_by(reservation) {
            queue::end_reservation(tx, reservation)?;
        }
    }
    if !reservations.is_empty() {
        queue::serve(tx, item.record(), None)?;
    }
    activity::note_loan(tx, member);
    Ok(Outcome { action: Action::Lent, alerts: Alert::restriction(&item).into_iter().collect(), item })
}

fn has_come_for_reservation(tx: &mut Transaction<'_>, item: &Item, queue: &[Reservation]) -> anyhow::Result<bool> {
    if item.state().at.is_none() {
        return Ok(false);
    }
    let has_sent_for_it = |reservation: &Reservation| {
        reservation.set_aside() == Some(item.id())
            && reservation.is_pulled()
            && reservation.pick_up(tx.library.policy()).is_some()
    };
    Ok(queue.iter().any(has_sent_for_it) || uncollected::remove(tx.db, &item.id())?)
}

/// Returns the due date of a loan that may go ahead.
fn validate(
    tx: &mut Transaction<'_>,
    desk: &Desk<'_>,
    request: &CheckOut<'_>,
    Borrower { member, debt, open_loans }: &Borrower,
    item: &Item,
) -> Result<NaiveDate, Refusal> {
    let library = tx.library;
    let status_block = check_status(item, member)?;
    let terms = library.policy().lending(item.material(), &item.copy.holding.facts, request.purpose);
    let terms = terms.map_err(Reason::Barred)?;
    let mode_block = match terms.mode {
        Mode::Conditional => Some(Reason::Conditional(terms.marks.p, terms.marks.q)),
        Mode::DeskOnly if !desk.is_staffed() => Some(Reason::DeskOnly),
        _ => None,
    };
    let member_block = blocks::check_member(library, tx.today, member, *debt)?;
    let due = match (request.until, terms.period) {
        (Some(until), _) => due_dates::chosen(library, tx.today, until)?,
        (None, Some(period)) => library.profile.calendar.due(tx.today, period),
        (None, None) => tx.today,
    };
    let limit = library.profile.category(&member.category).loans;
    let limit_block = match limit.filter(|&limit| *open_loans >= i64::from(limit)) {
        Some(limit) if is_at_limit(tx, member, item, limit)? => Some(Reason::LoanLimit(limit)),
        _ => None,
    };
    desk.check_overrides([status_block, mode_block, member_block, limit_block].into_iter().flatten().collect())?;
    Ok(due)
}

/// Textbooks neither count nor are limited.
fn is_at_limit(tx: &mut Transaction<'_>, member: &Member, item: &Item, limit: u16) -> anyhow::Result<bool> {
    let policy = tx.library.policy();
    let counts = |item: &Item| !policy.is_textbook(&item.copy.holding.facts);
    let counted = Item::of_member(tx.db, member)?.into_iter().filter(|lent| lent.is_on_loan() && counts(lent)).count();
    Ok(counts(item) && counted >= usize::from(limit))
}

/// `Err` is a block that is final, and `Ok(Some(..))` one that may be overridden.
fn check_status(item: &Item, member: &Member) -> Result<Option<Reason>, Reason> {
    let is_theirs = item.member_id() == Some(member.id);
    match item.status() {
        None => Ok(None),
        Some(LoanStatus::Lost) => Err(Reason::Lost),
        Some(LoanStatus::HeldForPreparation) => Ok(Some(Reason::Withheld)),
        Some(status) if status.is_reservation() => Ok((!is_theirs).then_some(Reason::SetAside)),
        Some(_) if is_theirs => Err(Reason::AlreadyBorrowed),
        Some(_) => Err(Reason::OnLoan),
    }
}
