//! A member's loans, reservations and debts, and what they borrowed before.

use actix_web::http::StatusCode;
use askama::Template;

use super::own;
use crate::circulation::{Account, Reason, Refusal, UnitId, history};
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::{History, Ledger, Tables};
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};
use crate::wording;

const PAST_LOANS_ON_A_PAGE: usize = 50;

#[derive(Template)]
#[template(path = "member/home.html")]
struct Home<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    refusals: Vec<String>,
    tables: Tables<'a>,
    ledger: Ledger<'a>,
}

#[derive(Template)]
#[template(path = "member/history.html")]
struct Past<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    history: Option<History<'a>>,
    pager: Pager<'a>,
}

fn render(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    reasons: &[Reason],
) -> Result<String, HttpError> {
    let (t, (member, scope, desk)) = (request.messages(), own(request, scope)?);
    let page = Home {
        t,
        layout: Layout::new(request, &scope, t.get("my-library")),
        refusals: reasons
            .iter()
            .map(|reason| wording::reason(t, &scope.libraries.labels, desk.library, reason))
            .collect(),
        tables: Tables::load(t, &scope, db, &desk, member)?,
        ledger: Ledger::load(t, &scope, db, member)?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, db, &[])
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let ((member, _, desk), act) = (own(request, scope)?, request.sent().trimmed("act"));
    let renew = |db: &mut Connection, unit: &UnitId| match desk.renew(db, Some(member.id), unit, None) {
        // The second half of a double click.
        Ok(_) | Err(Refusal::Final(Reason::RenewedToday)) => Ok(()),
        Err(refusal) => Err(refusal),
    };
    let (outcome, done) = match act.split_once(':').unwrap_or((&act, "")) {
        ("cancel", id) => (desk.cancel(db, member.id, id.parse().unwrap_or(0)), "cancelled"),
        ("renew-all", _) => {
            let account = Account::load(db, &desk, member)?;
            let mut renewable = account.borrowed.iter().filter(|it| it.renewal.is_ok());
            (renewable.try_for_each(|it| renew(db, &it.item.id())), "renewed")
        }
        (_, unit) => (UnitId::parse(unit).map_or(Err(Reason::NotOnLoan.into()), |unit| renew(db, &unit)), "renewed"),
    };
    match outcome {
        Ok(()) => Ok(Reply::done("/my", done)),
        Err(refusal) => Ok(Reply::Html(StatusCode::CONFLICT, render(request, scope, db, &refusal.explained()?.0)?)),
    }
}

pub fn history(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (t, (member, scope, _), paging) =
        (request.messages(), own(request, scope)?, Paging::new(request, PAST_LOANS_ON_A_PAGE)?);
    let all = history::of_member(db, member.id)?;
    let pager = paging.pager(request, all.len(), "")?;
    let shown = Vec::from_iter(all.into_iter().skip(paging.offset()).take(paging.size));
    let history = member.keeps_history.then(|| History::load(t, &scope, db, &shown)).transpose()?;
    Ok(Past { t, layout: Layout::new(request, &scope, t.get("loan-history")), history, pager }.render()?)
}
