//! The copy inspector: one copy's fields, its statuses, and why they are what they are.

use std::collections::BTreeSet;

use askama::Template;

use super::reasons::{self, Reason};
use crate::availability::UnitId;
use crate::availability::stored_units::{self, StoredUnit};
use crate::catalogue::{Title, records};
use crate::circulation::Item;
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::numbers::{self, CopyFinder, MAX_ENTRY_LENGTH};
use crate::holdings::{Copy, copies};
use crate::libraries::Library;
use crate::members;
use crate::rules::{
    Audience, LoanStatus, LocalHoldings, Mode, Purpose, ReservationBlock, Row, RowLabel, Unit, Verdict,
};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};
use crate::web::views::listing::shown_title;
use crate::wording::{self, Worded};

#[derive(Template)]
#[template(path = "staff/inspector.html")]
struct InspectorPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    entered: &'a str,
    error: Option<String>,
    /// Copies whose number is nearly the one entered.
    near: Vec<Link>,
    inspected: Option<InspectedCopy<'a>>,
}

struct InspectedCopy<'a> {
    title: Link,
    byline: String,
    edit_href: String,
    public_href: Option<String>,
    statuses: Vec<Statuses>,
    /// Whether it can be lent now, in plain words.
    lead: &'a str,
    /// The members who have it or for whom it is set aside, each after a few words that say which.
    holders: Vec<(String, Link)>,
    /// Cards on which a loans file has put it, and which no member has.
    unknown_cards: BTreeSet<String>,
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

struct Wanted {
    record: RecordId,
    copy: CopyId,
    /// The key of one of its units.
    unit: Option<String>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let entered = request.parameter("number").unwrap_or_default().trim();
    let mut page = InspectorPage {
        t,
        layout: Layout::new(request, scope, t.get("inspector")),
        entered,
        error: None,
        near: Vec::new(),
        inspected: None,
    };
    let wanted = match request.parameter("copy").map(|id| id.parse().map(CopyId)) {
        Some(id) => {
            let id = id.map_err(|_| HttpError::NotFound("missing-copy"))?;
            let record = numbers::record_of(db, library.id, id)?.ok_or(HttpError::NotFound("missing-copy"))?;
            Ok(Wanted { record, copy: id, unit: request.parameter("unit").map(str::to_owned) })
        }
        None if entered.is_empty() => return Ok(page.render()?),
        None if entered.chars().count() > MAX_ENTRY_LENGTH => Err(t.count("miss-too-long", MAX_ENTRY_LENGTH)),
        None => CopyFinder::load(db, library.id, [entered])?
            .find(entered, "")
            .map(|(copy, unit)| Wanted {
                record: copy.record_id,
                copy: copy.id,
                unit: unit.map(|unit| unit.key.clone()),
            })
            .map_err(|error| t.message(&error.message())),
    };
    match wanted {
        Ok(wanted) => page.inspected = Some(inspect(request, scope, db, library, wanted)?),
        Err(error) => {
            page.error = Some(error);
            let near = Vec::from_iter(Item::ids_near_number(db, library.id, entered)?);
            for item in Item::load(db, library.id, &near)? {
                let href = scope.inspector(item.copy.id).with("unit", &item.unit.key);
                page.near.push(Link::new(format!("{} ({})", item.name(), item.number()), href));
            }
        }
    }
    Ok(page.render()?)
}

fn inspect<'a>(
    request: &'a RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    library: &Library,
    Wanted { record, copy: id, unit }: Wanted,
) -> Result<InspectedCopy<'a>, HttpError> {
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
    let mut stored: Vec<_> = stored_units::of_copies(db, &[id])?.into_iter().collect();
    stored.retain(|(stored, _)| unit.is_none_or(|unit| unit.key == stored.key));
    stored.sort_by(|(one, _), (other, _)| one.cmp(other));
    Ok(InspectedCopy {
        lead: t.get(lead(library, &title, copy, unit)),
        holders: holders(t, scope, db, &stored)?,
        title: Link::new(shown_title(t, &title), scope.record(record)),
        edit_href: scope.path(&format!("/copies/{id}")),
        byline: title.description.byline(),
        public_href: library
            .profile
            .member
            .then(|| Scope::union(scope.libraries).of_library(library).record(record).to_string()),
        statuses,
        unknown_cards: stored
            .iter()
            .filter_map(|(_, unit)| Some(unit.cardholder()?.unknown_card()?.to_owned()))
            .collect(),
        units: copy.holding.units.iter().rev().filter(|_| copy.holding.units.len() > 1).map(unit_link).collect(),
        reasons: reasons::of(t, scope, library, title.facts.material, copy, &rows),
        tag: format!("{} {}", field.tag, String::from_iter(field.indicators()).replace(' ', "#")),
        subfields: field.subfields().map(subfield).collect(),
    })
}

/// The id of a message.
fn lead(library: &Library, title: &Title, copy: &Copy, unit: Option<&Unit>) -> &'static str {
    let holding = &copy.holding;
    let only_unit = holding.units.first().filter(|_| holding.units.len() == 1);
    let Some(unit) = unit.or(only_unit) else { return "lead-volume" };
    let mode =
        |purpose| library.policy().lending(title.facts.material, &holding.facts, purpose).ok().map(|terms| terms.mode);
    match holding.states.get(&unit.key).and_then(|state| state.loan).map(|dated| dated.status) {
        Some(LoanStatus::Lost) => "lead-lost",
        Some(LoanStatus::HeldForPreparation) => "lead-withheld",
        Some(status) if status.is_reservation() => "lead-set-aside",
        Some(_) => "lead-lent",
        None => match (mode(Purpose::Home), mode(Purpose::ReadingRoom)) {
            (Some(Mode::Conditional), _) => "lead-conditional",
            (Some(_), _) => "lead-free",
            (None, Some(_)) => "lead-reading-room",
            (None, None) => "lead-barred",
        },
    }
}

fn holders(
    t: &Messages,
    scope: &Scope<'_>,
    db: &mut Connection,
    stored: &[(UnitId, StoredUnit)],
) -> anyhow::Result<Vec<(String, Link)>> {
    let member_of = |unit: &StoredUnit| unit.cardholder()?.member();
    let members = members::by_ids(db, &stored.iter().filter_map(|(_, unit)| member_of(unit)).collect::<Vec<_>>())?;
    let holder = |(id, unit): &(UnitId, StoredUnit)| {
        let member = members.get(&member_of(unit)?)?;
        let role = t.get(if unit.loan.is_some() { "inspector-lent-to" } else { "inspector-set-aside-for" });
        let role = if id.key.is_empty() { role.to_owned() } else { format!("{role} ({})", id.key) };
        Some((role, Link::new(member.name_and_card(), scope.path(&format!("/members/{}", member.id)))))
    };
    Ok(stored.iter().filter_map(holder).collect())
}

fn statuses(t: &Messages, library: &Library, title: &Title, row: &Row<'_, Copy>) -> Statuses {
    let policy = library.policy();
    let refusal = match row.bar {
        _ if !policy.takes_reservations() => Some(t.get("bar-library")),
        _ if !policy.offers_reservation(title.facts.material, row.copy.holding.is_volume) => Some(t.get("bar-serials")),
        Some(ReservationBlock::NotLentFreely) => Some(t.get("bar-not-lent-freely-at-desk")),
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
