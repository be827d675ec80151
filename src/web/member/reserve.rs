//! Confirms what a reader chose under "Rezervacija", and where they will collect it.

use std::collections::HashSet;

use actix_web::http::StatusCode;
use askama::Template;

use super::context::MemberContext;
use crate::availability::{LoanChannel, UnitId};
use crate::catalogue::records;
use crate::circulation::{self, Desk, Item, Reason, Refusal, Reserve};
use crate::db::Connection;
use crate::holdings::copies;
use crate::libraries::Library;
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
struct ConfirmationPage<'a> {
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

struct Choice {
    item: Item,
    /// The reader named this very unit, and not only its copy.
    is_named: bool,
    refusal: Option<Reason>,
}

/// One for each issue or part, of those that readers are shown. A copy that is lent in parts gives all of them.
fn choices(
    request: &RequestContext,
    db: &mut Connection,
    library: &Library,
    sent: &[&str],
) -> Result<Vec<Choice>, HttpError> {
    if sent.len() > MAX_UNITS {
        return Err(HttpError::BadRequest(request.messages().count("bad-choice-count", MAX_UNITS)));
    }
    let record = request.record_id()?;
    let named: Vec<_> = sent.iter().copied().filter_map(UnitId::parse).collect();
    let copy_ids: Vec<_> = named.iter().map(|unit| unit.copy).collect();
    let copies = copies::by_ids(db, library.id, &copy_ids)?;
    let mut units = Vec::new();
    for UnitId { copy, key } in &named {
        let of_copy = copies.get(copy).into_iter().flat_map(|copy| &copy.holding.units);
        let meant = of_copy.filter(|unit| key.is_empty() || unit.key == *key);
        units.extend(meant.take(MAX_UNITS - units.len()).map(|unit| UnitId { copy: *copy, key: unit.key.clone() }));
    }

    let mut parts = HashSet::new();
    let mut choices = Vec::new();
    for item in Item::load(db, library.id, &units)? {
        if item.record() != record || item.row(library.policy(), Audience::Reader).is_none() {
            continue;
        }
        let is_new_part = parts.insert(item.part());
        if is_new_part {
            choices.push(Choice { is_named: named.contains(&item.id()), item, refusal: None });
        }
    }
    Ok(choices)
}

fn render(
    request: &RequestContext,
    scope: &Scope<'_>,
    choices: &[Choice],
    has_reserved_some: bool,
) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let policy = library.policy();
    let usual_place = choices.first().and_then(|choice| choice.item.own_department(policy));
    let row = |Choice { item, is_named, refusal }: &Choice| {
        Some(Row {
            unit: item.id().to_string(),
            label: Label::of_title(t, scope, &item.title, &item.part_label()),
            status: wording::row(t, &item.row(policy, Audience::Reader)?, Audience::Reader),
            refusal: refusal.as_ref().map(|reason| wording::reason(t, &scope.libraries.labels, library, reason)),
            is_ticked: *is_named,
        })
    };
    let page = ConfirmationPage {
        t,
        layout: Layout::new(request, scope, t.get("reserve-title")),
        back: format!("{}#holdings", scope.record(request.record_id()?)),
        rows: choices.iter().filter_map(row).collect(),
        places: policy.pick_up_places(Channel::Web).collect(),
        usual_place: usual_place.map_or("", |department| &department.code),
        has_reserved_some,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let library = MemberContext::new(request, scope)?.library;
    if records::local_records(db, &[request.record_id()?], Some(library.id))?.is_empty() {
        return Err(HttpError::NotFound("missing-record"));
    }
    let sent: Vec<_> = request.parameters("copy").collect();
    let mut choices = choices(request, db, library, &sent)?;
    for choice in &mut choices {
        choice.refusal = circulation::check_reservable(library, &choice.item, Channel::Web).err();
    }
    render(request, scope, &choices, false)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let my = MemberContext::new(request, scope)?;
    let form = request.sent();
    let pick_up = my.library.policy().department(form.value("pick_up")).map(|department| department.code.as_str());
    let mut refused = Vec::new();
    let mut has_reserved_some = false;
    for Choice { item, .. } in choices(request, db, my.library, &form.numbered("unit-"))? {
        let wanted = Reserve { member: my.member.id, unit: &item.id(), channel: Channel::Web, pick_up };
        match request.write(db, my.library.id, |tx| circulation::reserve(tx, &Desk::new(LoanChannel::Web), &wanted)) {
            // The second half of a double click finds what the first did.
            Ok(_) | Err(Refusal::Block(Reason::AlreadyReserved)) => has_reserved_some = true,
            Err(refusal) => {
                refused.push(Choice { item, is_named: false, refusal: refusal.into_blocks()?.reasons.pop() })
            }
        }
    }
    if has_reserved_some && refused.is_empty() {
        return Ok(Reply::done("/my", "reserved"));
    }
    Ok(Reply::Html(StatusCode::CONFLICT, render(request, scope, &refused, has_reserved_some)?))
}
