//! What the selected members have on loan, such as a class's list for its teacher.

use askama::Template;

use super::filter;
use super::path::path_of;
use crate::availability::loans;
use crate::circulation::Item;
use crate::db::Connection;
use crate::members::{Matches, Member, Selection};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;
use crate::web::views::layout::Link;
use crate::web::views::pager::{Pager, Paging};

const MEMBERS_ON_A_PAGE: usize = 100;

#[derive(Template)]
#[template(path = "staff/members/loans.html")]
struct LoansPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    today: String,
    rows: Vec<Row>,
    pager: Pager<'a>,
}

struct Row {
    member: Link,
    title: String,
    number: String,
    due: String,
    is_overdue: bool,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let t = staff.t;
    let paging = Paging::new(request, MEMBERS_ON_A_PAGE)?;
    let selection = Selection { has_loans: true, ..filter::selection(&staff)? };
    let Matches { members, total } = selection.page(db, paging.offset(), paging.size)?;
    let ids: Vec<_> = members.iter().map(|member| member.id).collect();
    let units = loans::units_of_members(db, &ids)?;
    let mut items = Item::load(db, staff.library.id, &units)?;
    items.sort_by_key(|item| (item.due(), item.id()));

    let row = |member: &Member, item: &Item| Row {
        member: Link::new(member.listed_name(), path_of(scope, member.id)),
        title: item.name(),
        number: item.number(),
        due: item.due().map(|due| t.date(due)).unwrap_or_default(),
        is_overdue: item.is_overdue(staff.today),
    };
    let mut rows = Vec::new();
    for member in &members {
        rows.extend(items.iter().filter(|item| item.member_id() == Some(member.id)).map(|item| row(member, item)));
    }
    let (layout, head) = filter::head(&staff, &selection, "members-loans");
    Ok(LoansPage { t, layout, head, today: t.date(staff.today), rows, pager: paging.pager(request, total, "")? }
        .render()?)
}
