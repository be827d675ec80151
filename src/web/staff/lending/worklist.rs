//! One of the day's lists, such as the copies to pull from the shelves.

use askama::Template;

use crate::circulation::worklists::Worklist;
use crate::circulation::{Agent, Desk, Item, reservations};
use crate::db::Connection;
use crate::members;
use crate::search::shelf_key;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::Label;
use crate::web::views::layout::{Layout, Link};
use crate::web::views::pager::{Pager, Paging};
use crate::wording::{self, Worded};

const ROWS_ON_A_PAGE: usize = 200;

#[derive(Template)]
#[template(path = "staff/lending/worklist.html")]
struct WorklistPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    name: &'static str,
    total: usize,
    desk: String,
    rows: Vec<Row<'a>>,
    pager: Pager<'a>,
}

struct Row<'a> {
    label: Label,
    call_number: String,
    department: &'a str,
    status: Worded,
    member: Option<Link>,
    pick_up: Option<&'a str>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (t, library, paging) = (request.messages(), scope.own_library()?, Paging::new(request, ROWS_ON_A_PAGE)?);
    let list = Worklist::ALL.into_iter().find(|list| request.segment("list") == Some(list.name()));
    let (list, policy) = (list.ok_or(HttpError::NotFound("missing-page"))?, library.policy());
    let units = list.units(db, &Desk::new(library, Agent::Librarian))?;
    let mut items =
        Item::load(db, library.id, &Vec::from_iter(units.iter().skip(paging.offset()).take(paging.size).cloned()))?;
    if list == Worklist::Pull {
        items.sort_by_cached_key(|it| {
            (it.department(policy).map(|own| &own.code), it.copy.shelf_mark().as_deref().map(shelf_key))
        });
    }
    let members =
        members::by_cards(db, library.id, &Vec::from_iter(items.iter().filter_map(|it| it.patron.as_deref())))?;
    let queued = reservations::holding(db, &Vec::from_iter(items.iter().map(|item| item.copy.id)))?;
    let rows = items.iter().map(|item| {
        let member = item.patron.as_ref().and_then(|card| members.get(card));
        let reservation = queued.iter().find(|it| it.set_aside() == Some(item.id()));
        Row {
            label: Label::of(t, scope, item),
            call_number: item.copy.call_number().map(|number| number.label()).unwrap_or_default(),
            department: item.department(policy).map_or("", |department| &department.name),
            status: wording::item(t, library, item),
            member: member.map(|it| Link::new(&it.name, scope.path(&format!("/members/{}", it.id)))),
            pick_up: reservation.and_then(|it| it.pick_up(policy)).map(|department| department.name.as_str()),
        }
    });
    let page = WorklistPage {
        t,
        layout: Layout::new(request, scope, t.get(format!("work-{}", list.name()))),
        name: list.name(),
        total: units.len(),
        desk: scope.address("/desk").with("mode", "return").to_string(),
        rows: rows.collect(),
        pager: paging.pager(request, units.len(), "")?,
    };
    Ok(page.render()?)
}
