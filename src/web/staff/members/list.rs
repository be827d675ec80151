//! Finds and filters members, and exports them.

use askama::Template;

use super::filter;
use crate::audit::Action;
use crate::db::CHUNK;
use crate::db::Connection;
use crate::members::standing::{Standing, with_standings};
use crate::members::{self, Matches, Member, import};
use crate::rules::Money;
use crate::support::i18n::Messages;
use crate::support::spreadsheet::spreadsheet_rows;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, MEMBERS, StaffContext};
use crate::web::views::control::Control;
use crate::web::views::layout::Layout;
use crate::web::views::layout::Link;
use crate::web::views::pager::{Pager, Paging};
use crate::wording;

const MEMBERS_ON_A_PAGE: usize = 50;

#[derive(Template)]
#[template(path = "staff/members/list.html")]
struct MembersPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    staff: &'a StaffContext<'a>,
    path: String,
    form: Form,
    controls: Vec<Control>,
    /// What can be done with all who are selected.
    tasks: Vec<Link>,
    total: usize,
    /// In a list of debtors.
    total_debt: Option<String>,
    members: Vec<(Member, Standing)>,
    pager: Pager<'a>,
}

impl MembersPage<'_> {
    fn has_groups(&self) -> bool {
        self.controls.iter().any(|control| control.name == "group")
    }

    fn debt(&self, standing: &Standing) -> String {
        if standing.debt == Money::ZERO {
            String::new()
        } else {
            wording::money(self.t, self.staff.library, standing.debt)
        }
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let t = staff.t;
    let paging = Paging::new(request, MEMBERS_ON_A_PAGE)?;
    let selection = filter::selection(&staff)?;
    let Matches { members, total } = selection.page(db, paging.offset(), paging.size)?;
    let total_debt = selection.has_debt.then(|| selection.debt(db)).transpose()?;
    let tasks = [
        ("members-loans", "/members/loans"),
        ("members-cards", "/members/cards"),
        ("members-bulk", "/members/bulk"),
        ("export-csv", "/members.csv"),
    ];
    let (layout, head) = staff.head(MEMBERS, if selection.has_debt { "debtors" } else { "members" });
    let page = MembersPage {
        t,
        layout,
        head,
        staff: &staff,
        path: scope.path("/members"),
        form: filter::filled_form(&staff),
        controls: filter::controls(&staff, db)?,
        tasks: tasks.map(|(message, path)| Link::new(t.get(message), filter::address(&staff, path))).into(),
        total,
        total_debt: total_debt.map(|debt| wording::money(t, staff.library, debt)),
        members: with_standings(db, members)?,
        pager: paging.pager(request, total, "")?,
    };
    Ok(page.render()?)
}

/// With the columns that `polica patrons import` reads, and then three that it ignores.
pub fn download(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let ids = filter::selection(&staff)?.ids(db)?;
    staff.write(db, |tx| tx.log(Action::MembersExported, &ids.len().to_string()))?;
    let header = import::COLUMNS.into_iter().chain(["loans", "debt", "last_active"]).map(str::to_owned);
    // The mark tells a spreadsheet that the file is UTF-8.
    let mut first_part = Some(["\u{feff}".into(), spreadsheet_rows([header])?].concat());
    let mut ids = ids.into_iter();
    let parts = move |_: &RequestContext, db: &mut Connection| {
        if first_part.is_some() {
            return Ok(first_part.take());
        }
        let next: Vec<_> = ids.by_ref().take(CHUNK).collect();
        if next.is_empty() {
            return Ok(None);
        }
        let members = members::in_order_of(db, &next)?;
        spreadsheet_rows(with_standings(db, members)?.into_iter().map(cells)).map(Some)
    };
    let name = format!("members-{}.csv", staff.library.code());
    Ok(Reply::Download { name, content_type: "text/csv; charset=utf-8", parts: Box::new(parts) })
}

fn cells((member, standing): (Member, Standing)) -> impl Iterator<Item = String> {
    let last_active = standing.last_active_month.map(|month| month.format("%Y-%m").to_string()).unwrap_or_default();
    import::cells_of(member.details).into_iter().chain([
        standing.open_loans.to_string(),
        standing.debt.to_string(),
        last_active,
    ])
}
