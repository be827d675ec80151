//! One of the day's lists, such as the copies to pull from the shelves.

use askama::Template;

use crate::availability::reservations;
use crate::circulation::Item;
use crate::circulation::worklists::{Worklist, is_lingering};
use crate::db::Connection;
use crate::members;
use crate::search::shelf_key;
use crate::support::clock;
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
    unknown_card: Option<String>,
    pick_up: Option<&'a str>,
    is_lingering: bool,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let policy = library.policy();
    let paging = Paging::new(request, ROWS_ON_A_PAGE)?;
    let list: Worklist =
        request.segment("list").and_then(|name| name.parse().ok()).ok_or(HttpError::NotFound("missing-page"))?;

    let today = clock::today();
    let total = list.count(db, library.id, today)?;
    let units = list.page(db, library.id, today, paging.offset(), paging.size)?;
    let mut items = Item::load(db, library.id, &units)?;
    if list == Worklist::Pull {
        // In the order in which one walks the shelves.
        items.sort_by_cached_key(|item| {
            let department = item.department(policy).map(|department| &department.code);
            (department, item.copy.call_number_label().as_deref().map(shelf_key))
        });
    }
    let member_ids: Vec<_> = items.iter().filter_map(Item::member_id).collect();
    let members = members::by_ids(db, &member_ids)?;
    let copy_ids: Vec<_> = items.iter().map(|item| item.copy.id).collect();
    let reservations = reservations::of_copies(db, &copy_ids)?;

    let row = |item: &Item| {
        let unit = Some(item.id());
        let member = item.member_id().and_then(|id| members.get(&id));
        let reservation = reservations.iter().find(|reservation| reservation.set_aside() == unit);
        let pick_up = reservation.and_then(|reservation| reservation.pick_up(policy));
        Row {
            label: Label::of(t, scope, item),
            call_number: item.copy.call_number().map(|number| number.label()).unwrap_or_default(),
            department: item.department(policy).map_or("", |department| &department.name),
            status: wording::item(t, library, item),
            member: member.map(|member| Link::new(&member.name, scope.path(&format!("/members/{}", member.id)))),
            unknown_card: item.unknown_card().map(str::to_owned),
            pick_up: pick_up.map(|department| department.name.as_str()),
            is_lingering: is_lingering(item, reservation, today),
        }
    };
    let page = WorklistPage {
        t,
        layout: Layout::new(request, scope, t.get(format!("work-{}", list.name()))),
        name: list.name(),
        total,
        desk: scope.address("/desk").with("mode", "return").to_string(),
        rows: items.iter().map(row).collect(),
        pager: paging.pager(request, total, "")?,
    };
    Ok(page.render()?)
}
