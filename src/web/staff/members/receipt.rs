//! One receipt to print, and the reversal or refund of its payment.

use askama::Template;
use serde::Deserialize;

use super::path::path_of;
use crate::circulation::payments;
use crate::db::CashEntryId;
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::libraries::Library;
use crate::members::cash_book::{self, CashEntry};
use crate::members::charges::ChargeKind;
use crate::members::{self, MAX_TEXT_LENGTH, Member};
use crate::rules::Money;
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{StaffContext, positive_money};
use crate::web::views::layout::Layout;
use crate::web::views::layout::Link;
use crate::wording;

#[derive(Template)]
#[template(path = "staff/members/receipt.html")]
struct ReceiptPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    library: &'a Library,
    form: Form,
    entry: CashEntry,
    time: String,
    member: Option<(Member, String)>,
    /// Each a kind of charge, with its amount.
    parts: Vec<(&'a str, String)>,
    total: String,
    /// The payment that this corrects, or its own corrections.
    related: Vec<Link>,
    can_reverse: bool,
    can_refund: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct CorrectionForm {
    act: Option<Correction>,
    reason: String,
    amount: String,
    note: String,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Correction {
    Reverse,
    Refund,
}

fn entry_in_path(staff: &StaffContext<'_>, db: &mut Connection) -> Result<CashEntry, HttpError> {
    cash_book::find(db, staff.library.id, CashEntryId(staff.request.id()?))?.ok_or(HttpError::NotFound("missing-page"))
}

fn heading(t: &Messages, entry: &CashEntry) -> String {
    t.with(&format!("receipt-of-{}", entry.movement.kind.name()), "number", entry.receipt_number())
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let StaffContext { t, library, .. } = *staff;
    let entry = entry_in_path(staff, db)?;
    let member = entry.movement.member_id.map(|id| members::find(db, library.id, id)).transpose()?.flatten();
    let related = match entry.movement.payment_id {
        Some(payment) => cash_book::find(db, library.id, payment)?.into_iter().collect(),
        None => cash_book::corrections_of(db, entry.id)?,
    };
    let link = |other: &CashEntry| Link::new(heading(t, other), staff.path(format!("/receipts/{}", other.id)));
    let part = |(kind, amount): (ChargeKind, Money)| {
        (t.get(format!("charge-{}", kind.name())), wording::money(t, library, amount))
    };
    let refundable = payments::refundable(db, &entry)?;
    let page = ReceiptPage {
        t,
        layout: Layout::new(staff.request, staff.scope, heading(t, &entry)),
        library,
        form,
        time: entry.made_at.map_or_else(|| t.date(entry.made_on), |moment| staff.request.time(moment)),
        member: member.map(|member| (member.clone(), path_of(staff.scope, member.id))),
        parts: cash_book::parts_of(db, entry.id)?.into_iter().map(part).collect(),
        total: wording::money(t, library, entry.amount()),
        related: related.iter().map(link).collect(),
        can_reverse: refundable == entry.amount(),
        can_refund: refundable > Money::ZERO,
        entry,
    };
    Ok(page.render()?)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let payment = entry_in_path(&staff, db)?.id;
    let sent: CorrectionForm = request.read_form()?;
    let correction = sent.act.ok_or_else(|| request.bad_form())?;
    let mut form = request.sent();
    if let Some((amount, reason)) = staff.or_form_error(&mut form, sent.read(correction))? {
        let booked = staff.write(db, |tx| match amount {
            Some(amount) => payments::refund(tx, payment, amount, reason),
            None => payments::reverse(tx, payment, reason),
        });
        match booked {
            Ok(entry) => return Ok(Reply::done(staff.path(format!("/receipts/{}", entry.id)), "entered")),
            Err(error) => form.add_error(amount.map_or("reason", |_| "amount"), wording::money_error(staff.t, error)?),
        }
    }
    Ok(Reply::invalid(render(&staff, db, form)?))
}

impl CorrectionForm {
    /// The amount of a refund, and the reason.
    fn read(&self, correction: Correction) -> Result<(Option<Money>, String), Refusal> {
        let (amount, field, typed) = match correction {
            Correction::Reverse => (None, "reason", &self.reason),
            Correction::Refund => (Some(positive_money("amount", &self.amount)?), "note", &self.note),
        };
        let reason = members::line(field, typed).ok().filter(|reason| !reason.is_empty());
        Ok((amount, reason.ok_or_else(|| Refusal::of(field, message!("flaw-reason", count = MAX_TEXT_LENGTH)))?))
    }
}
