//! A member's loans, reservations and debts, and what they borrowed before.

use actix_web::http::StatusCode;
use askama::Template;
use serde::Deserialize;

use super::context::MemberContext;
use crate::availability::UnitId;
use crate::circulation::{self, Account, Reason, history};
use crate::db::{Connection, ReservationId};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::{AccountTables, History, Ledger};
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};
use crate::wording;

const PAST_LOANS_ON_A_PAGE: usize = 50;

#[derive(Template)]
#[template(path = "member/home.html")]
struct HomePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    refusals: Vec<String>,
    tables: AccountTables<'a>,
    ledger: Ledger<'a>,
}

#[derive(Template)]
#[template(path = "member/history.html")]
struct HistoryPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    history: Option<History<'a>>,
    pager: Pager<'a>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct HomeForm {
    act: Button,
}

#[derive(Default, Deserialize)]
#[serde(from = "String")]
enum Button {
    Cancel(ReservationId),
    RenewAll,
    Renew(UnitId),
    #[default]
    Unknown,
}

impl From<String> for Button {
    fn from(value: String) -> Self {
        let value = value.trim();
        match value.split_once(':').unwrap_or((value, "")) {
            // No reservation has the id 0.
            ("cancel", id) => Self::Cancel(ReservationId(id.parse::<i64>().unwrap_or(0))),
            ("renew-all", _) => Self::RenewAll,
            (_, unit) => UnitId::parse(unit).map_or(Self::Unknown, Self::Renew),
        }
    }
}

fn render(
    request: &RequestContext,
    my: &MemberContext<'_>,
    db: &mut Connection,
    reasons: &[Reason],
) -> Result<String, HttpError> {
    let t = request.messages();
    let worded = |reason| wording::reason(t, &my.scope.libraries.labels, my.library, reason);
    let page = HomePage {
        t,
        layout: Layout::new(request, &my.scope, t.get("my-library")),
        refusals: reasons.iter().map(worded).collect(),
        tables: AccountTables::load(t, &my.scope, db, my.member)?,
        ledger: Ledger::load(t, &my.scope, db, my.member)?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, &MemberContext::new(request, scope)?, db, &[])
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let my = MemberContext::new(request, scope)?;
    let renew = |db: &mut Connection, units: &[UnitId]| {
        request.write(db, my.library.id, |tx| circulation::renew_for_reader(tx, my.member.id, units))
    };
    let (reasons, done) = match request.read_form::<HomeForm>()?.act {
        Button::Cancel(id) => {
            match request.write(db, my.library.id, |tx| circulation::cancel_reservation(tx, my.member.id, id)) {
                Ok(()) => (Vec::new(), "cancelled"),
                Err(refusal) => (refusal.into_blocks()?.reasons, "cancelled"),
            }
        }
        Button::RenewAll => {
            let account = Account::load(db, my.library, clock::today(), my.member)?;
            (renew(db, &account.renewable())?, "renewed")
        }
        Button::Renew(unit) => (renew(db, &[unit])?, "renewed"),
        Button::Unknown => (vec![Reason::NotOnLoan], "renewed"),
    };
    if reasons.is_empty() {
        return Ok(Reply::done("/my", done));
    }
    Ok(Reply::Html(StatusCode::CONFLICT, render(request, &my, db, &reasons)?))
}

pub fn history(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let my = MemberContext::new(request, scope)?;
    let paging = Paging::new(request, PAST_LOANS_ON_A_PAGE)?;
    let pager = paging.pager(request, history::count(db, my.member.id)?, "")?;
    let past_loans = history::page(db, my.member.id, paging.offset(), paging.size)?;
    let history = History::load(t, &my.scope, db, &past_loans)?;
    let layout = Layout::new(request, &my.scope, t.get("loan-history"));
    Ok(HistoryPage { t, layout, history: my.member.keeps_history.then_some(history), pager }.render()?)
}
