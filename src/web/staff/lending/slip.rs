//! Slips to print: what a member has, or where one unit is going.

use askama::Template;

use crate::circulation::{Item, UnitId, fines, reservations};
use crate::db::{Connection, MemberId};
use crate::libraries::Library;
use crate::members::{self, Member};
use crate::rules::Money;
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::wording;

#[derive(Template)]
#[template(path = "staff/lending/slip.html")]
struct Slip<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    library: &'a Library,
    printed: String,
    card: Option<String>,
    /// Name, number and status.
    items: Vec<[String; 3]>,
    lines: Vec<String>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (t, library) = (request.messages(), scope.own_library()?);
    let mut lines = Vec::new();
    let (member, items): (Option<Member>, _) = if let Some(unit) = request.parameter("unit") {
        let item = Item::load(db, library.id, UnitId::parse(unit).as_slice())?
            .pop()
            .ok_or(HttpError::NotFound("missing-copy"))?;
        let policy = library.policy();
        let pick_up = reservations::of_item(db, &item)?.and_then(|reservation| reservation.pick_up(policy));
        let place = pick_up.or(item.department(policy));
        lines.extend(place.map(|it| format!("{}: {}", t.get("search-department"), it.name)));
        (item.member(db, library.id)?, vec![item])
    } else {
        let id = MemberId(request.parameter("member").and_then(|id| id.parse().ok()).unwrap_or(0));
        let member = members::find(db, library.id, id)?.ok_or(HttpError::NotFound("missing-member"))?;
        let debt = Some(fines::debt(db, id)?).filter(|&debt| debt > Money::ZERO);
        lines.extend(debt.map(|debt| format!("{}: {}", t.get("debt"), wording::money(t, library, debt))));
        let items = Item::of_member(db, &member)?;
        (Some(member), items)
    };
    let page = Slip {
        t,
        layout: Layout::new(request, scope, t.get("slip")),
        library,
        printed: request.time(clock::now()),
        // Slips are left in books and on open shelves, so they carry no name.
        card: member.map(|member| member.details.card),
        items: items.iter().map(|item| [item.name(), item.number(), wording::item(t, library, item).text()]).collect(),
        lines,
    };
    Ok(page.render()?)
}
