//! Slips to print: what a member has, or where one unit is going.

use askama::Template;

use crate::availability::{UnitId, reservations};
use crate::circulation::Item;
use crate::db::{Connection, MemberId};
use crate::libraries::Library;
use crate::members::{self, charges};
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
struct SlipPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    library: &'a Library,
    printed: String,
    slip: Slip,
}

struct Slip {
    /// Slips are left in books and on open shelves, so they carry no name.
    card: Option<String>,
    items: Vec<SlipItem>,
    last_line: Option<String>,
}

struct SlipItem {
    name: String,
    number: String,
    status: String,
}

impl SlipItem {
    fn of(t: &Messages, library: &Library, item: &Item) -> Self {
        Self { name: item.name(), number: item.number(), status: wording::item(t, library, item).text() }
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let slip = match request.parameter("unit") {
        Some(unit) => unit_slip(t, db, library, unit)?,
        None => member_slip(t, db, library, request.parameter("member").unwrap_or_default())?,
    };
    let layout = Layout::new(request, scope, t.get("slip"));
    Ok(SlipPage { t, layout, library, printed: request.time(clock::now()), slip }.render()?)
}

fn unit_slip(t: &Messages, db: &mut Connection, library: &Library, unit: &str) -> Result<Slip, HttpError> {
    let unit = UnitId::parse(unit).ok_or(HttpError::NotFound("missing-copy"))?;
    let item = Item::find(db, library.id, &unit)?.ok_or(HttpError::NotFound("missing-copy"))?;
    let policy = library.policy();
    let pick_up = reservations::of_unit(db, &unit)?.and_then(|reservation| reservation.pick_up(policy));
    let place = pick_up.or(item.department(policy));
    let card = item.member(db, library.id)?.map(|member| member.details.card);
    Ok(Slip {
        card: card.or_else(|| item.unknown_card().map(str::to_owned)),
        items: vec![SlipItem::of(t, library, &item)],
        last_line: place.map(|department| format!("{}: {}", t.get("search-department"), department.name)),
    })
}

fn member_slip(t: &Messages, db: &mut Connection, library: &Library, id: &str) -> Result<Slip, HttpError> {
    let id = id.parse().map(MemberId).map_err(|_| HttpError::NotFound("missing-member"))?;
    let member = members::find(db, library.id, id)?.ok_or(HttpError::NotFound("missing-member"))?;
    let debt = charges::debt(db, id)?;
    Ok(Slip {
        items: Item::of_member(db, &member)?.iter().map(|item| SlipItem::of(t, library, item)).collect(),
        card: Some(member.details.card),
        last_line: (debt > Money::ZERO).then(|| format!("{}: {}", t.get("debt"), wording::money(t, library, debt))),
    })
}
