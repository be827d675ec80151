//! Finds members.

use askama::Template;

use crate::db::Connection;
use crate::libraries::Library;
use crate::members::{self, MAX_TEXT_LENGTH, Member};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::views::frame::Frame;
use crate::web::views::pager::{Pager, Paging};

const MEMBERS_ON_A_PAGE: usize = 50;

#[derive(Template)]
#[template(path = "staff/members/list.html")]
struct List<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    library: &'a Library,
    path: String,
    text: &'a str,
    total: usize,
    members: Vec<Member>,
    today: chrono::NaiveDate,
    pager: Pager<'a>,
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    let (t, library, paging) = (visit.messages(), scope.own_library()?, Paging::new(visit, MEMBERS_ON_A_PAGE)?);
    let text = visit.parameter("find").unwrap_or_default();
    if text.chars().count() > MAX_TEXT_LENGTH {
        return Err(Failure::BadRequest(t.count("bad-query-length", MAX_TEXT_LENGTH)));
    }
    let (members, total) = members::search(db, library.id, text, paging.offset(), paging.size)?;
    let (frame, pager) = (Frame::new(visit, scope, t.get("members")), paging.pager(visit, total, "")?);
    Ok(List { t, frame, library, path: scope.path("/members"), text, total, members, today: clock::today(), pager }
        .render()?)
}
