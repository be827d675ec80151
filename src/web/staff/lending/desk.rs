//! The desk: one field that takes cards, copies and commands. The form carries all that it remembers.

use actix_web::http::StatusCode;
use askama::Template;

use super::feedback::Feedback;
use super::modes::{Mode, Particulars};
use crate::circulation::{Accepted, Agent, Desk, Item, Reason, Refusal, UnitId};
use crate::db::{Connection, MemberId};
use crate::holdings::numbers::{MAX_ENTRY_LENGTH, NumberError};
use crate::members::{self, Member};
use crate::rules::{Channel, Department, Loan};
use crate::support::date::parse_date;
use crate::support::i18n::Messages;
use crate::web::http::context::{DESK, RequestContext};
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::Tables;
use crate::web::views::layout::Layout;

const MEMBERS_OFFERED: usize = 12;
const USUAL_MODE: &str = Mode::ALL[0].0;

#[derive(Template)]
#[template(path = "staff/lending/desk.html")]
struct DeskPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    form: Form,
    here: &'a str,
    departments: Vec<&'a Department>,
    outcome: Option<Feedback<'a>>,
    member: Option<(Member, Tables<'a>)>,
}

struct DeskState<'a> {
    request: &'a RequestContext,
    scope: &'a Scope<'a>,
    desk: Desk<'a>,
    form: Form,
    member: Option<Member>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    ["member", "mode"].into_iter().for_each(|name| form.set(name, request.parameter(name).unwrap_or_default()));
    DeskState::new(request, scope, db, form)?.render(db, None)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let mut state = DeskState::new(request, scope, db, request.sent())?;
    let outcome = state.respond(db)?;
    let status = outcome.as_ref().map_or(StatusCode::OK, Feedback::status);
    Ok(Reply::Html(status, db.snapshot(|db| state.render(db, outcome))?))
}

impl<'a> DeskState<'a> {
    fn new(
        request: &'a RequestContext,
        scope: &'a Scope<'a>,
        db: &mut Connection,
        mut form: Form,
    ) -> Result<Self, HttpError> {
        let library = scope.own_library()?;
        let here =
            request.remembered(DESK).and_then(|code| library.policy().department(code)).filter(|it| it.circulation);
        if Mode::named(form.value("mode")).is_none() {
            form.set("mode", USUAL_MODE);
        }
        let id = form.value("member").parse().ok().map(MemberId);
        let member = id.map(|id| members::find(db, library.id, id)).transpose()?.flatten();
        Ok(Self { request, scope, desk: Desk { here, ..Desk::new(library, Agent::Librarian) }, form, member })
    }

    fn respond(&mut self, db: &mut Connection) -> Result<Option<Feedback<'a>>, HttpError> {
        let [entry, act, pending, accepted] =
            ["entry", "act", "pending", "accepted"].map(|name| self.form.trimmed(name));
        ["pending", "accepted"].into_iter().for_each(|name| self.form.set(name, ""));
        let (t, library) = (self.request.messages(), self.desk.library.id);
        match act.split_once(':').unwrap_or((&act, "")) {
            ("", _) if !entry.is_empty() => return self.scan(db, &entry),
            ("" | "confirm", _) if !pending.is_empty() => return self.order(db, &pending, &accepted),
            ("" | "close", _) => self.turn_to(None),
            ("member", id) => self.turn_to(members::find(db, library, MemberId(id.parse().unwrap_or(0)))?),
            ("cancel", id) => {
                let member = self.member.as_ref().map_or(MemberId(0), |member| member.id);
                return Ok(Some(match self.desk.cancel(db, member, id.parse().unwrap_or(0)) {
                    Ok(()) => Feedback::said(t, t.get("done-cancelled")),
                    Err(refusal) => Feedback::refused(t, self.scope, &refusal.explained()?.0, false)?,
                }));
            }
            _ => return self.order(db, &act, ""),
        }
        Ok(None)
    }

    /// Nothing that was chosen for one member carries over to the next.
    fn turn_to(&mut self, member: Option<Member>) {
        if member.is_none()
            || !Mode::named(self.form.value("mode")).is_some_and(Mode::needs_member)
            || self.member.is_some()
        {
            self.form.set("mode", USUAL_MODE);
        }
        self.forget_particulars();
        self.member = member;
    }

    fn forget_particulars(&mut self) {
        ["until", "open_ended", "to"].into_iter().for_each(|name| self.form.set(name, ""));
    }

    fn scan(&mut self, db: &mut Connection, entry: &str) -> Result<Option<Feedback<'a>>, HttpError> {
        let (t, library, mode) = (self.request.messages(), self.desk.library.id, self.form.trimmed("mode"));
        if entry.chars().count() > MAX_ENTRY_LENGTH {
            return Ok(Some(Feedback::refusal(t, t.count("miss-too-long", MAX_ENTRY_LENGTH))));
        }
        if let Some(name) = Mode::commanded(entry) {
            self.form.set("mode", name);
            self.forget_particulars();
            return Ok(None);
        }
        let (item, on_card) = (Item::named(db, library, entry), members::by_card(db, library, entry)?);
        // A number that is both a card's and a copy's is the card only while a card is what is missing.
        let awaits_card = self.member.is_none() && Mode::named(&mode).is_some_and(Mode::needs_member);
        match (item, on_card) {
            (item, Some(member)) if awaits_card || item.is_err() => self.turn_to(Some(member)),
            (Ok(item), _) => return self.order(db, &format!("{mode}:{}", item.id()), ""),
            (Err(Refusal::Final(Reason::UnknownCopy(NumberError::Number(_)))), _) => {
                let is_name = entry.contains(char::is_alphabetic);
                let (found, total) =
                    if is_name { members::search(db, library, entry, 0, MEMBERS_OFFERED)? } else { Default::default() };
                return Ok(Some(match total {
                    0 => Feedback::refusal(t, t.with("desk-unknown", "entry", entry)),
                    _ => Feedback::choice(t, found, total),
                }));
            }
            (Err(refusal), _) => return Ok(Some(Feedback::refused(t, self.scope, &refusal.explained()?.0, false)?)),
        }
        Ok(None)
    }

    /// `order` is a mode's name and a unit's id, with a colon between.
    fn order(&mut self, db: &mut Connection, order: &str, accepted: &str) -> Result<Option<Feedback<'a>>, HttpError> {
        let (t, library) = (self.request.messages(), self.desk.library);
        let parsed = order.split_once(':').and_then(|(mode, unit)| Some((Mode::named(mode)?, UnitId::parse(unit)?)));
        let Some((mode, unit)) = parsed else { return Ok(None) };
        let typed = self.form.trimmed("until");
        let until = if self.form.is_on("open_ended") && mode != Mode::Hold { Loan::NO_END } else { parse_date(&typed) };
        let to = library.policy().department(self.form.value("to"));
        let with = Particulars { member: self.member.as_ref().map(|member| member.id), until, to };

        let refusal = if until.is_none() && !typed.is_empty() {
            Feedback::refusal(t, t.get("flaw-date"))
        } else if mode.needs_member() && self.member.is_none() {
            Feedback::refusal(t, t.get("desk-needs-member"))
        } else {
            match mode.apply(db, &Desk { accepted: Accepted::These(accepted), ..self.desk }, &unit, &with) {
                Ok(done) => {
                    if mode == Mode::Lose {
                        self.form.set("mode", USUAL_MODE);
                    }
                    return Ok(Some(Feedback::done(t, self.scope, &done)?));
                }
                Err(refusal) => {
                    let (reasons, can_confirm) = refusal.explained()?;
                    if can_confirm {
                        self.form.set("pending", order);
                        self.form.set("accepted", Vec::from_iter(reasons.iter().map(Reason::code)).join(" "));
                    }
                    Feedback::refused(t, self.scope, &reasons, can_confirm)?
                }
            }
        };
        let Some(item) = Item::load(db, library.id, &[unit])?.pop() else { return Ok(Some(refusal)) };
        Ok(Some(refusal.about(self.scope, &item)?.with_holder(self.scope, item.member(db, library.id)?)))
    }

    fn render(mut self, db: &mut Connection, outcome: Option<Feedback<'a>>) -> Result<String, HttpError> {
        let (t, scope, desk) = (self.request.messages(), self.scope, self.desk);
        self.form.set("member", self.member.as_ref().map(|member| member.id.to_string()).unwrap_or_default());
        let tables = self.member.as_ref().map(|member| Tables::load(t, scope, db, &desk, member)).transpose()?;
        let page = DeskPage {
            t,
            layout: Layout::new(self.request, scope, t.get("desk")),
            scope,
            form: self.form,
            here: desk.here.map_or("", |here| &here.code),
            departments: desk.library.policy().pick_up_places(Channel::Desk).collect(),
            outcome,
            member: self.member.zip(tables),
        };
        Ok(page.render()?)
    }
}
