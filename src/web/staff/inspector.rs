//! The copy inspector: one copy's fields, its statuses, and why they are what they are.

use askama::Template;

use super::reasons::{self, Reason};
use crate::catalogue::{Title, records};
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::numbers::{self, Finder, MAX_ENTRY_LENGTH};
use crate::holdings::{Copy, copies};
use crate::libraries::Library;
use crate::rules::{Audience, Bar, LocalHoldings, Row, RowLabel, Unit, Verdict};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};
use crate::web::views::listing::shown_title;
use crate::wording::{self, Worded};

#[derive(Template)]
#[template(path = "staff/inspector.html")]
struct Inspector<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    entered: &'a str,
    miss: Option<String>,
    found: Option<Found<'a>>,
}

struct Found<'a> {
    title: Link,
    byline: String,
    edit_href: String,
    public_href: Option<String>,
    statuses: Vec<Statuses>,
    /// The units of a volume, to look at one by one.
    units: Vec<Link>,
    reasons: Vec<Reason>,
    tag: String,
    /// Code, name and value.
    subfields: Vec<(char, &'a str, String)>,
}

struct Statuses {
    issue: Option<String>,
    for_readers: Worded,
    at_desk: Worded,
    reservation: String,
}

/// A copy, and the key of one of its units.
type Wanted = (RecordId, CopyId, Option<String>);

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (t, library) = (request.messages(), scope.own_library()?);
    let entered = request.parameter("number").unwrap_or_default().trim();
    let mut page =
        Inspector { t, layout: Layout::new(request, scope, t.get("inspector")), entered, miss: None, found: None };
    let wanted = match request.parameter("copy").map(|id| id.parse().map(CopyId)) {
        Some(id) => {
            let id = id.map_err(|_| HttpError::NotFound("missing-copy"))?;
            let record = numbers::record_of(db, library.id, id)?.ok_or(HttpError::NotFound("missing-copy"))?;
            Ok((record, id, request.parameter("unit").map(str::to_owned)))
        }
        None if entered.is_empty() => return Ok(page.render()?),
        None if entered.chars().count() > MAX_ENTRY_LENGTH => Err(t.count("miss-too-long", MAX_ENTRY_LENGTH)),
        None => Finder::load(db, library.id, [entered])?
            .find(entered, "")
            .map(|(copy, unit)| (copy.record_id, copy.id, unit.map(|unit| unit.key.clone())))
            .map_err(|miss| t.message(&miss.message())),
    };
    match wanted {
        Ok(wanted) => page.found = Some(found(request, scope, db, library, wanted)?),
        Err(miss) => page.miss = Some(miss),
    }
    Ok(page.render()?)
}

fn found<'a>(
    request: &'a RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    library: &Library,
    (record, id, unit): Wanted,
) -> Result<Found<'a>, HttpError> {
    let t = request.messages();
    let title = records::titles(db, &[record])?.pop().ok_or(HttpError::NotFound("missing-record"))?;
    let all = copies::of_records(db, library.id, &[record])?.remove(&record).unwrap_or_default();
    let copy = all.iter().find(|copy| copy.id == id).ok_or(HttpError::NotFound("missing-copy"))?;
    let unit = unit.and_then(|key| Unit::find(&copy.holding.units, &key));
    let rows = LocalHoldings::new(library.policy(), Audience::Desk, title.facts, &all, None).rows_of(copy, unit);
    let verdict = library.policy().judge(title.facts.material, &copy.holding.facts);

    let mut statuses: Vec<_> = rows.iter().map(|row| statuses(t, library, &title, row)).collect();
    if statuses.is_empty() {
        let hidden = Worded::plain(t.get(if verdict == Verdict::WrittenOff { "q-9" } else { "group-blank" }));
        let reservation = t.with("reserve-barred", "reason", t.get("not-shown"));
        statuses.push(Statuses {
            issue: None,
            for_readers: Worded::plain(t.get("not-shown")),
            at_desk: hidden,
            reservation,
        });
    }
    let unit_link = |unit: &Unit| Link::new(&unit.label, scope.inspector(copy.id).with("unit", &unit.key));
    let field = copy.field.as_field();
    let subfield =
        |(code, value): (char, &str)| (code, t.find(&format!("subfield-{code}")).unwrap_or_default(), value.to_owned());
    Ok(Found {
        title: Link::new(shown_title(t, &title), scope.record(record)),
        edit_href: scope.path(&format!("/copies/{id}")),
        byline: title.description.byline(),
        public_href: library
            .profile
            .member
            .then(|| Scope::union(scope.libraries).of_library(library).record(record).to_string()),
        statuses,
        units: copy.holding.units.iter().rev().filter(|_| copy.holding.units.len() > 1).map(unit_link).collect(),
        reasons: reasons::of(t, scope, library, title.facts.material, copy, &rows),
        tag: format!("{} {}", field.tag, String::from_iter(field.indicators()).replace(' ', "#")),
        subfields: field.subfields().map(subfield).collect(),
    })
}

fn statuses(t: &Messages, library: &Library, title: &Title, row: &Row<'_, Copy>) -> Statuses {
    let policy = library.policy();
    let refusal = match row.bar {
        _ if !policy.takes_reservations() => Some(t.get("bar-library")),
        _ if !policy.offers_reservation(title.facts.material, row.copy.holding.is_volume) => Some(t.get("bar-serials")),
        Some(Bar::NotLentFreely) => Some(t.get("bar-not-lent-freely-at-desk")),
        bar => bar.map(|bar| wording::bar(t, bar)),
    };
    let is_part =
        row.copy.holding.units.len() > 1 || matches!(row.label, RowLabel::Unit(unit) if !unit.label.is_empty());
    Statuses {
        issue: is_part.then(|| wording::issue(t, row.label).to_owned()),
        for_readers: if row.is_textbook {
            Worded::plain(t.get("not-shown"))
        } else {
            wording::row(t, row, Audience::Reader)
        },
        at_desk: wording::row(t, row, Audience::Desk),
        reservation: refusal
            .map_or_else(|| t.get("reservable").to_owned(), |reason| t.with("reserve-barred", "reason", reason)),
    }
}
