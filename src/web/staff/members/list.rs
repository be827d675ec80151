//! Finds members.

use askama::Template;

use crate::db::Connection;
use crate::libraries::Library;
use crate::members::{self, MAX_TEXT_LENGTH, Matches, Member};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

const MEMBERS_ON_A_PAGE: usize = 50;

#[derive(Template)]
#[template(path = "staff/members/list.html")]
struct MembersPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    library: &'a Library,
    path: String,
    text: &'a str,
    total: usize,
    members: Vec<Member>,
    today: chrono::NaiveDate,
    pager: Pager<'a>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let paging = Paging::new(request, MEMBERS_ON_A_PAGE)?;
    let text = request.parameter("find").unwrap_or_default();
    if text.chars().count() > MAX_TEXT_LENGTH {
        return Err(HttpError::BadRequest(t.count("bad-query-length", MAX_TEXT_LENGTH)));
    }
    let Matches { members, total } = members::search(db, library.id, text, paging.offset(), paging.size)?;
    let page = MembersPage {
        t,
        layout: Layout::new(request, scope, t.get("members")),
        library,
        path: scope.path("/members"),
        text,
        total,
        members,
        today: clock::today(),
        pager: paging.pager(request, total, "")?,
    };
    Ok(page.render()?)
}
