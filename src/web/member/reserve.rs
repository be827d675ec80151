//! Confirms what a reader chose under "Rezervacija", and where they will collect it.

use std::collections::HashSet;

use actix_web::http::StatusCode;
use askama::Template;

use super::own;
use crate::catalogue::records;
use crate::circulation::{Desk, Item, Reason, Refusal, UnitId};
use crate::db::Connection;
use crate::holdings::copies;
use crate::rules::{Audience, Channel, Department};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::Label;
use crate::web::views::layout::Layout;
use crate::wording::{self, Worded};

const MAX_UNITS: usize = 400;

#[derive(Template)]
#[template(path = "member/reserve.html")]
struct Confirmation<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    back: String,
    rows: Vec<Row>,
    places: Vec<&'a Department>,
    usual_place: &'a str,
    has_reserved_some: bool,
}

struct Row {
    unit: String,
    label: Label,
    status: Worded,
    refusal: Option<String>,
    is_ticked: bool,
}

impl Row {
    fn is_open(&self) -> bool {
        self.refusal.is_none()
    }
}

/// One for each issue or part, of those that readers are shown. A copy that is lent in parts gives all of them.
fn chosen(
    request: &RequestContext,
    db: &mut Connection,
    desk: &Desk<'_>,
    choices: &[&str],
) -> Result<Vec<(Item, bool)>, HttpError> {
    if choices.len() > MAX_UNITS {
        return Err(HttpError::BadRequest(request.messages().count("bad-choice-count", MAX_UNITS)));
    }
    let (record, named) = (request.record_id()?, Vec::from_iter(choices.iter().filter_map(|it| UnitId::parse(it))));
    let copies = copies::by_ids(db, desk.library.id, &Vec::from_iter(named.iter().map(|unit| unit.copy)))?;
    let units = named.iter().filter_map(|it| Some((it, copies.get(&it.copy)?))).flat_map(|(named, copy)| {
        let meant = copy.holding.units.iter().filter(|unit| named.key.is_empty() || unit.key == named.key);
        meant.map(|unit| UnitId { copy: copy.id, key: unit.key.clone() })
    });
    let mut items = Item::load(db, desk.library.id, &Vec::from_iter(units.take(MAX_UNITS)))?;
    let with_origin = |item: Item| {
        let is_named = named.contains(&item.id());
        (item, is_named)
    };
    let mut parts = HashSet::new();
    items.retain(|it| {
        it.record() == record && it.row(desk.library.policy(), Audience::Reader).is_some() && parts.insert(it.part())
    });
    Ok(items.into_iter().map(with_origin).collect())
}

fn render(
    request: &RequestContext,
    scope: &Scope<'_>,
    rows: Vec<(Item, bool, Option<Reason>)>,
    has_reserved_some: bool,
) -> Result<String, HttpError> {
    let (t, library) = (request.messages(), scope.own_library()?);
    let usual_place =
        rows.first().and_then(|(item, ..)| item.own_department(library.policy())).map_or("", |it| &it.code);
    let rows = rows.into_iter().filter_map(|(item, is_ticked, reason)| {
        Some(Row {
            unit: item.id().to_string(),
            label: Label::of_title(t, scope, &item.title, &item.part_label()),
            status: wording::row(t, &item.row(library.policy(), Audience::Reader)?, Audience::Reader),
            refusal: reason.map(|reason| wording::reason(t, &scope.libraries.labels, library, &reason)),
            is_ticked,
        })
    });
    let page = Confirmation {
        t,
        layout: Layout::new(request, scope, t.get("reserve-title")),
        back: format!("{}#holdings", scope.record(request.record_id()?)),
        rows: rows.collect(),
        places: library.policy().pick_up_places(Channel::Web).collect(),
        usual_place,
        has_reserved_some,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (_, _, desk) = own(request, scope)?;
    if records::presence(db, &[request.record_id()?], Some(desk.library.id))?.is_empty() {
        return Err(HttpError::NotFound("missing-record"));
    }
    let rows =
        chosen(request, db, &desk, &Vec::from_iter(request.parameters("copy")))?.into_iter().map(|(item, is_named)| {
            let reason = desk.check_reservable(&item, Channel::Web).err();
            (item, is_named, reason)
        });
    render(request, scope, rows.collect(), false)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let ((member, _, desk), form) = (own(request, scope)?, request.sent());
    let pick_up = desk.library.policy().department(form.value("pick_up"));
    let (mut refused, mut has_reserved_some) = (Vec::new(), false);
    for (item, _) in chosen(request, db, &desk, &form.numbered("unit-"))? {
        match desk.reserve(db, member.id, &item.id(), Channel::Web, pick_up) {
            // The second half of a double click finds what the first did.
            Ok(_) | Err(Refusal::Final(Reason::AlreadyReserved)) => has_reserved_some = true,
            Err(refusal) => refused.push((item, false, refusal.explained()?.0.pop())),
        }
    }
    if has_reserved_some && refused.is_empty() {
        return Ok(Reply::done("/my", "reserved"));
    }
    Ok(Reply::Html(StatusCode::CONFLICT, render(request, scope, refused, has_reserved_some)?))
}
