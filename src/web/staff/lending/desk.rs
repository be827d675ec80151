//! The desk: one field that takes cards, copies and commands.

use std::mem::take;
use std::ops::RangeInclusive;

use actix_web::http::StatusCode;
use askama::Template;
use chrono::NaiveDate;

use super::desk_actions::{self, Dates};
use super::desk_form::{Button, DeskForm, MEANT, UndoMeans};
use super::desk_money::{self, Amount};
use super::desk_scan;
use super::desk_state::{DeskState, MAX_DAYS_LATE, Response};
use super::failures::{Failure, Failures};
use super::feedback::Feedback;
use super::modes::Mode;
use super::waiting::{self, WaitingRow};
use crate::availability::reservations;
use crate::circulation::{Overrides, payments};
use crate::db::Connection;
use crate::members::{self, Member};
use crate::rules::{Channel, Department};
use crate::support::i18n::Messages;
use crate::support::message::excerpt;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::AccountTables;
use crate::web::views::layout::Layout;
use crate::wording;

const UNDO: &str = "*0";
const UNFILLABLE_SHOWN: usize = 3;

#[derive(Template)]
#[template(path = "staff/lending/desk.html")]
struct DeskPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    form: &'a DeskForm,
    hidden_fields: [(&'static str, String); 9],
    /// The latest first, without one that the feedback is just showing.
    failures: Vec<&'a Failure>,
    dates: RangeInclusive<NaiveDate>,
    here: &'a str,
    departments: Vec<&'a Department>,
    feedback: Option<Feedback<'a>>,
    member: Option<(Member, AccountTables<'a>)>,
    unfillable: Vec<WaitingRow>,
    /// It is the copy that a browser keeps for when the server cannot be reached, and so names no member.
    is_spare: bool,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let form = DeskForm {
        member: request.parameter("member").unwrap_or_default().to_owned(),
        mode: request.parameter("mode").and_then(|name| name.parse().ok()).unwrap_or_default(),
        ..DeskForm::default()
    };
    let desk = DeskState::new(request, scope, db, form)?;
    render(desk, db, None)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let mut desk = DeskState::new(request, scope, db, request.read_form()?)?;
    let feedback = match respond(&mut desk, db) {
        Err(HttpError::Repeated) => {
            desk.form.undo = None;
            Some(Feedback::notice(desk.t, desk.t.get("done-before")))
        }
        response => response?,
    };
    let status = feedback.as_ref().map_or(StatusCode::OK, Feedback::status);
    Ok(Reply::Html(status, db.snapshot(|db| render(desk, db, feedback))?))
}

fn respond<'a>(desk: &mut DeskState<'a>, db: &mut Connection) -> Response<'a> {
    let entry = take(&mut desk.form.entry);
    let entry = entry.trim();
    let act = take(&mut desk.form.act);
    let mut pending = take(&mut desk.form.pending);
    let accepted = take(&mut desk.form.accepted);
    let unsure = take(&mut desk.form.unsure);
    let as_copy = take(&mut desk.form.as_copy);
    let as_card = take(&mut desk.form.as_card);
    if desk.is_too_late() && !entry.is_empty() {
        return desk.refuse(&excerpt(entry), desk.t.with("desk-too-late", "days", MAX_DAYS_LATE.to_string()));
    }
    if !unsure.is_empty() {
        let answer = match (act.as_str(), entry) {
            ("", "+") => &as_copy,
            ("", "-" | "−") => &as_card,
            ("" | "confirm", "") => &pending,
            _ => act.strip_prefix(MEANT).unwrap_or_default(),
        };
        if !answer.is_empty() {
            desk.settle_failure(&unsure);
            return press(desk, db, Button::parse(answer));
        }
        if act == "dismiss" {
            desk.settle_failure(&unsure);
        }
        pending.clear();
        let previous = desk.member.clone();
        desk.drop_member();
        if act == "dismiss" {
            return Ok(previous
                .map(|member| Feedback::notice(desk.t, desk.t.get("outcome-refused")).after_closing(Some(&member))));
        }
    }
    match (Button::parse(&act), Button::parse(&pending)) {
        (Button::None, _) if !entry.is_empty() => enter(desk, db, entry),
        (Button::None | Button::Confirm, Button::Run(command)) => {
            // A question that came of a retry is about that scan's dates.
            let id = Failures::id_of(&pending, desk.member_id());
            let retry = desk
                .form
                .failures
                .all()
                .iter()
                .find(|failure| failure.id == id)
                .and_then(|failure| failure.retry.clone());
            match retry.filter(|retry| retry.day.is_some() || retry.until.is_some()) {
                Some(retry) => desk_actions::run_dated(
                    desk,
                    db,
                    &command,
                    Overrides::Codes(&accepted),
                    Dates { day: retry.day, until: retry.until },
                ),
                None => desk_actions::run(desk, db, &command, Overrides::Codes(&accepted)),
            }
        }
        (Button::Dismiss, _) => {
            desk.settle_failure(&pending);
            Ok(None)
        }
        (button, _) => press(desk, db, button),
    }
}

fn enter<'a>(desk: &mut DeskState<'a>, db: &mut Connection, entry: &str) -> Response<'a> {
    if let Some(mode) = Mode::from_command(entry) {
        desk.form.set_mode(mode);
        return Ok(None);
    }
    match (entry, desk_money::parse_payment(entry)) {
        (UNDO, _) => undo(desk, db),
        // An answer that was typed in case the desk should ask.
        ("+" | "-" | "−", _) => Ok(None),
        (_, Some((method, amount))) => desk_money::pay(desk, db, method, amount),
        (_, None) => desk_scan::scan(desk, db, entry),
    }
}

fn press<'a>(desk: &mut DeskState<'a>, db: &mut Connection, button: Button) -> Response<'a> {
    match button {
        Button::None | Button::Close => desk.finish_with_member(),
        Button::OpenMember(id) => match members::find(db, desk.library.id, id)? {
            Some(member) => desk.open_member(member),
            None => desk.drop_member(),
        },
        Button::FormerCard(card) => return desk_scan::refuse_former_card(desk, db, &card),
        Button::Cancel(reservation) => return desk_actions::cancel(desk, db, reservation),
        Button::Run(command) => return desk_actions::run(desk, db, &command, Overrides::None),
        Button::ReserveTitle(record) => return desk_actions::reserve_title(desk, db, record),
        Button::Pay(method, debt) => return desk_money::pay(desk, db, method, Amount::WholeDebt(Some(debt))),
        Button::GiveBack(unit) => return desk_money::give_back(desk, db, &unit),
        Button::Undo => return undo(desk, db),
        Button::Seen(Some(id)) => drop(desk.form.failures.remove(&id)),
        Button::Seen(None) => desk.form.failures = Failures::default(),
        Button::Retry(id) => return retry(desk, db, &id),
        Button::Confirm | Button::Dismiss | Button::Show => {}
    }
    Ok(None)
}

/// For the member who was open then or, if there was none, for the one who is open now.
fn retry<'a>(desk: &mut DeskState<'a>, db: &mut Connection, id: &str) -> Response<'a> {
    let Some(retry) = desk.form.failures.remove(id).and_then(|failure| failure.retry) else { return Ok(None) };
    let Button::Run(command) = Button::parse(&retry.act) else {
        return if let Button::GiveBack(unit) = Button::parse(&retry.act) {
            desk_money::give_back(desk, db, &unit)
        } else {
            Ok(None)
        };
    };
    if let Some(member) = retry.member.filter(|&member| command.mode.needs_member() && Some(member) != desk.member_id())
    {
        press(desk, db, Button::OpenMember(member))?;
    }
    desk_actions::run_dated(desk, db, &command, Overrides::None, Dates { day: retry.day, until: retry.until })
}

fn undo<'a>(desk: &mut DeskState<'a>, db: &mut Connection) -> Response<'a> {
    let t = desk.t;
    let Some(last) = desk.form.undo.take() else {
        return Ok(Some(Feedback::refusal(t, t.get("desk-nothing-to-undo"))));
    };
    let subject = t.with("desk-undo", "action", &last.name);
    let library = desk.library.id;
    match last.means {
        UndoMeans::PutBack(undo) => {
            if let Err(refusal) = desk.request.write(db, library, |tx| undo.apply(tx, t.get("desk-undo-reason"))) {
                return desk.refuse(&subject, Feedback::blocked(t, desk.scope, &refusal.into_blocks()?)?.cause());
            }
        }
        UndoMeans::Reverse(payment) => {
            let reason = t.get("desk-undo-reason").to_owned();
            if let Err(error) = desk.request.write(db, library, |tx| payments::reverse(tx, payment, reason)) {
                return desk.refuse(&subject, wording::money_error(t, error)?);
            }
        }
    }
    Ok(Some(Feedback::success(t, t.get("desk-undone")).with_line(last.name)))
}

fn render(mut desk: DeskState<'_>, db: &mut Connection, feedback: Option<Feedback<'_>>) -> Result<String, HttpError> {
    let DeskState { request, scope, t, library, .. } = desk;
    desk.form.member = desk.member_id().map(|id| id.to_string()).unwrap_or_default();
    let tables = desk.member.as_ref().map(|member| AccountTables::load(t, scope, db, member)).transpose()?;
    let is_spare = request.parameter("spare").is_some();
    let mut unfillable = Vec::new();
    if desk.member.is_none() && !is_spare {
        let (first, _) = reservations::waiting(db, library.id, true, 0, UNFILLABLE_SHOWN)?;
        unfillable = waiting::rows(t, scope, db, first)?;
    }
    desk_money::drop_settled_offers(&mut desk, db)?;
    let form = &desk.form;
    let being_shown = desk.new_failure.as_ref().filter(|_| !form.is_late());
    let page = DeskPage {
        t,
        layout: Layout::new(request, scope, t.get("desk")),
        scope,
        form,
        hidden_fields: form.hidden_fields()?,
        failures: form.failures.all().iter().rev().filter(|failure| Some(&failure.id) != being_shown).collect(),
        dates: Dates::likely(),
        here: desk.here.unwrap_or_default(),
        departments: library.policy().pick_up_places(Channel::Desk).collect(),
        feedback,
        member: desk.member.zip(tables.map(AccountTables::with_payment_buttons)),
        unfillable,
        is_spare,
    };
    Ok(page.render()?)
}
