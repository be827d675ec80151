//! DAIA 1.0: which services each copy offers now.

use std::collections::HashMap;

use actix_web::http::StatusCode;
use serde_json::{Map, Value, json};

use super::live;
use crate::catalogue::Title;
use crate::circulation::part_of;
use crate::circulation::reservations::{self, Reservation};
use crate::db::{Connection, RecordId};
use crate::holdings::Copy;
use crate::libraries::Library;
use crate::rules::{Audience, Comment, LoanStatus, Mode, PeriodSource, Purpose, Row, RowLabel, Status};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::opac::access::followable;
use crate::web::views::listing::Listing;
use crate::wording;

const MAX_IDS: usize = 100;
const SERVICES: [(&str, Purpose); 3] =
    [("presentation", Purpose::ReadingRoom), ("loan", Purpose::Home), ("interloan", Purpose::Interlibrary)];
const METHODS: &str = "GET, HEAD, OPTIONS";
const HEADERS: &[(&str, &str)] = &[
    ("Allow", METHODS),
    ("X-DAIA-Version", "1.0.0"),
    ("Access-Control-Allow-Headers", "Content-Type"),
    ("Access-Control-Allow-Methods", METHODS),
];

fn reply(request: &RequestContext, status: StatusCode, value: &Value) -> Reply {
    let status = if request.parameters("suppress_response_codes").next().is_some() { StatusCode::OK } else { status };
    let (content_type, body) = match callback(request) {
        Some(name) => ("application/javascript; charset=utf-8", format!("{name}({value});")),
        None => ("application/json; charset=utf-8", value.to_string()),
    };
    Reply::Open { status, content_type, headers: HEADERS, body }
}

fn callback(request: &RequestContext) -> Option<&str> {
    request
        .parameter("callback")
        .filter(|name| name.len() <= 100 && name.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_'))
}

pub fn error(request: &RequestContext, status: StatusCode, description: &str) -> Reply {
    let error = match status.as_u16() {
        500 => "internal_error",
        501 => "not_implemented",
        429 | 503 => "service_unavailable",
        _ => "invalid_request",
    };
    reply(request, status, &json!({ "error": error, "code": status.as_u16(), "error_description": description }))
}

pub fn preflight(request: &RequestContext, _: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    Ok(reply(request, StatusCode::OK, &json!({ "document": [] })))
}

pub fn wrong_method(request: &RequestContext, _: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    Ok(error(request, StatusCode::METHOD_NOT_ALLOWED, &format!("the method must be one of {METHODS}")))
}

/// The schema has no place for null, an empty list or an empty text.
fn given(value: Value) -> Value {
    let Value::Object(fields) = value else { return value };
    let is_given = |value: &Value| !value.is_null() && *value != json!([]) && *value != json!("");
    fields.into_iter().filter(|(_, value)| is_given(value)).collect::<Map<_, _>>().into()
}

fn limitations(
    t: &Messages,
    library: &Library,
    title: &Title,
    row: &Row<'_, Copy>,
    purpose: Purpose,
) -> Option<Vec<Value>> {
    let (policy, material) = (library.policy(), title.facts.material);
    let terms = policy.lending(material, &row.copy.holding.facts, purpose).ok()?;
    let limitation = |name: &str, content: String| json!({ "id": format!("http://purl.org/ontology/dso#{name}"), "content": content });
    let conditional =
        if purpose == Purpose::ReadingRoom { "comment-conditional-reading-room" } else { "comment-conditional-home" };
    let is_own_period =
        policy.loan_period(material, terms.marks).is_some_and(|(_, source)| source != PeriodSource::Table);
    let (today, calendar) = (clock::today(), &library.profile.calendar);
    let usual = policy.periods_for(material).and_then(|it| it.loan.period()).map(|period| calendar.due(today, period));
    let short = terms.period.filter(|&period| is_own_period && Some(calendar.due(today, period)) < usual);
    let short =
        short.map(|period| limitation("ShortLoan", t.with("loan-period", "period", wording::period(t, period))));
    Some(
        (terms.mode == Mode::Conditional)
            .then(|| limitation("ApprovalRequired", t.get(conditional).to_owned()))
            .into_iter()
            .chain(short)
            .collect(),
    )
}

/// Whether a service is available, with its particulars. `None` when nobody knows.
fn service(
    t: &Messages,
    library: &Library,
    title: &Title,
    row: &Row<'_, Copy>,
    purpose: Purpose,
) -> Option<(bool, Value)> {
    let (limitation, is_seen_here) = (limitations(t, library, title, row, purpose), purpose == Purpose::ReadingRoom);
    Some(match (row.status, limitation) {
        (Status::OnShelf(shelf), _) if shelf.comment == Comment::ViewOnly && is_seen_here => {
            (true, json!({ "limitation": [{ "content": t.get("comment-view-only") }] }))
        }
        // The desk may still make an exception, which the page does not offer either.
        (Status::OnShelf(shelf), _)
            if purpose == Purpose::Home
                && [Comment::ReadingRoom, Comment::ConditionalReadingRoom].contains(&shelf.comment) =>
        {
            (false, json!({}))
        }
        (Status::OnShelf(shelf), Some(limitation)) if shelf.comment < Comment::ViewOnly => {
            (true, json!({ "limitation": limitation }))
        }
        (Status::OnShelf(shelf) | Status::WithoutCirculation(shelf), _) => match shelf.comment {
            Comment::InPreparation | Comment::OnOrder | Comment::InPrint => (false, json!({ "expected": "unknown" })),
            Comment::AskLibrary | Comment::Online => return None,
            // Without circulation nobody knows whether the copy is in, which the limitation says.
            comment
                if matches!(row.status, Status::WithoutCirculation(_))
                    && (is_seen_here && comment <= Comment::ViewOnly
                        || [Comment::Home, Comment::ConditionalHome].contains(&comment)) =>
            {
                (true, json!({ "limitation": [{ "content": wording::row(t, row, Audience::Reader).text() }] }))
            }
            _ => (false, json!({})),
        },
        (Status::Taken(loan), Some(limitation)) if loan.status != LoanStatus::Lost => {
            // A copy that waits for someone is not free on that day, but lent.
            let due = live::until(row.status).filter(|day| *day >= clock::today() && !loan.status.is_reservation());
            (
                false,
                json!({ "expected": due.map_or_else(|| "unknown".to_owned(), |day| day.to_string()), "limitation": limitation }),
            )
        }
        (Status::Taken(_), _) => (false, json!({})),
    })
}

fn item(
    request: &RequestContext,
    scope: &Scope<'_>,
    library: &Library,
    title: &Title,
    row: &Row<'_, Copy>,
    queue: &[Reservation],
) -> Value {
    let (t, copy, page) =
        (request.messages(), row.copy, request.absolute(scope.path(&format!("/record/{}", title.id))));
    let unit = if let RowLabel::Unit(unit) = row.label {
        Some(unit)
    } else {
        copy.holding.units.first().filter(|_| !copy.holding.is_volume)
    };
    let key = unit.map_or(String::new(), |unit| form_urlencoded::byte_serialize(unit.key.as_bytes()).collect());
    let waiting = unit
        .map_or(0, |unit| queue.iter().filter(|it| it.set_aside().is_none() && it.part == part_of(copy, unit)).count());
    let is_reservable = unit.is_some()
        && row.bar.is_none()
        && library.policy().offers_reservation(title.facts.material, copy.holding.is_volume);
    let (mut available, mut unavailable) = (Vec::new(), Vec::new());
    for (name, purpose) in SERVICES {
        let Some((is_available, mut own)) = service(t, library, title, row, purpose) else { continue };
        own["service"] = name.into();
        own["href"] = json!(
            (is_reservable && purpose == Purpose::Home).then(|| format!("{page}/reserve?copy={}%3A{key}", copy.id))
        );
        own["queue"] = json!(Some(waiting).filter(|count| *count > 0 && own.get("expected").is_some()));
        if is_available { &mut available } else { &mut unavailable }.push(given(own));
    }
    if matches!(row.status, Status::OnShelf(shelf) if shelf.comment == Comment::Online) {
        let link = title.description.links.iter().filter(|it| it.is_resource).find_map(|it| followable(&it.url));
        available.push(given(json!({ "service": "remote", "href": link.filter(|it| it.starts_with("http") && it.is_ascii() && !it.contains(' ')) })));
    }
    let volume = copy.holding.is_volume.then(|| format!("{}, {}", copy.year(), wording::issue(t, row.label)));
    let part =
        Vec::from_iter(copy.value('h').map(str::to_owned).into_iter().chain(volume)).join(", ").replace('\\', " ");
    let (home, status) = (request.absolute(scope.path("")), wording::row(t, row, Audience::Reader).text());
    let own_department = row.department.map(|it| json!({ "id": request.absolute(crate::web::http::address::Address::new(scope.path("")).with("department", &it.code)), "content": it.name }));
    // In the union catalogue the library is the item's department, and its department the storage.
    let (department, storage) = match request.segment("code") {
        Some(_) => (own_department, None),
        None => (Some(json!({ "id": home, "href": home, "content": library.profile.name })), own_department),
    };
    given(json!({
        "id": format!("{page}#copy-{}{}{key}", copy.id, if key.is_empty() { "" } else { "-" }),
        "href": page,
        "part": (!part.is_empty()).then_some("narrower"),
        "label": copy.call_number().map(|number| number.label()),
        "about": if part.is_empty() { status } else { format!("{part}: {status}") },
        "department": department,
        "storage": storage,
        "available": available,
        "unavailable": unavailable,
    }))
}

pub fn answer(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let asked = Vec::from_iter(request.parameter("id").unwrap_or_default().split('|').filter(|id| !id.is_empty()));
    let fault = match () {
        () if request.parameter("format").is_some_and(|format| format != "json") => {
            Some("format must be json".to_owned())
        }
        () if request.parameter("callback").is_some() && callback(request).is_none() => {
            Some("callback may have only letters, digits and underscores".to_owned())
        }
        () => (asked.len() > MAX_IDS).then(|| format!("id may name at most {MAX_IDS} documents")),
    };
    if let Some(fault) = fault {
        return Ok(error(request, StatusCode::UNPROCESSABLE_ENTITY, &fault));
    }
    if ["patron", "patron-type", "access_token"].into_iter().any(|name| request.parameter(name).is_some()) {
        return Ok(error(request, StatusCode::NOT_IMPLEMENTED, "availability is the same for every patron"));
    }
    // A bare id, or a record's address.
    let id_of = |asked: &str| RecordId::parse(asked.split('#').next()?.rsplit("/record/").next()?);
    db.snapshot(|db| {
        let (listing, mut items) = (Listing::load(db, scope, &Vec::from_iter(asked.iter().filter_map(|it| id_of(it))))?, HashMap::<_, Vec<_>>::new());
        live::each_holding(db, scope, &listing, |db, local, title, holdings| {
            let Some(library) = local.library else { return Ok(()) };
            let queue = reservations::of_records(db, library.id, &[title.id])?;
            items.entry(title.id).or_default().extend(live::rows(title, holdings).iter().map(|row| item(request, local, library, title, row, &queue)));
            Ok(())
        })?;
        let documents = listing.titles.iter().map(|title| {
            let (link, requested) = (request.permanent_link(scope, title.id), asked.iter().find(|it| id_of(it) == Some(title.id)));
            given(json!({ "id": link, "requested": requested, "href": link, "about": title.description.full_title(), "item": items.remove(&title.id) }))
        });
        let (home, name) = (request.absolute(scope.path("")), scope.name(request.messages()));
        let timestamp = clock::now().format("%Y-%m-%dT%H:%M:%SZ").to_string();
        let answer = json!({ "institution": { "id": home, "href": home, "content": name }, "document": Vec::from_iter(documents), "timestamp": timestamp });
        Ok(reply(request, StatusCode::OK, &answer))
    })
}
