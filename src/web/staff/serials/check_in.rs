//! "Kontrola dotoka" for one title: its issues, and the one in hand in each department.

use askama::Template;

use super::{find, state_of, ticked_volumes};
use crate::db::{Connection, CopyId};
use crate::holdings::{Refusal, line};
use crate::rules::years_of;
use crate::serials::check_in::Event;
use crate::serials::{self, Issue, State, Volume};
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::{Layout, Link};

#[derive(Template)]
#[template(path = "staff/serials/check_in.html")]
struct CheckInPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    scope: &'a Scope<'a>,
    form: Form,
    departments: Vec<&'a str>,
    years: Vec<(Link, bool)>,
    volumes: Vec<Shelved<'a>>,
    issues: Vec<Listed>,
    in_hand: Option<InHand<'a>>,
    pattern: String,
}

/// One department's volume of the year that is shown.
struct Shelved<'a> {
    id: CopyId,
    place: &'a str,
    number: Option<String>,
    issues: String,
    is_open: bool,
}

struct Listed {
    link: Link,
    date: String,
    state: &'static str,
    is_current: bool,
}

struct InHand<'a> {
    label: String,
    name: String,
    expected_on: Option<String>,
    rows: Vec<Row<'a>>,
    /// The names of the actions that make sense, the likeliest first.
    acts: Vec<&'static str>,
}

struct Row<'a> {
    volume: CopyId,
    place: &'a str,
    state: &'static str,
    details: Vec<String>,
    is_ticked: bool,
}

fn place<'a>(staff: &StaffContext<'a>, volume: &Volume) -> &'a str {
    Some(staff.department_of(&volume.copy))
        .filter(|name| !name.is_empty())
        .unwrap_or(&staff.keeper.library.profile.name)
}

fn issue_of<'v>(volume: &'v Volume, label: &str) -> Option<&'v Issue> {
    volume.issues.get(volume.index_of(label)?)
}

/// The issue that the barcode's add-on names, or else the earliest that is due.
fn preselected(staff: &StaffContext<'_>, volumes: &[Volume]) -> Option<(String, String)> {
    let open = || volumes.iter().filter(|volume| volume.is_open());
    let scanned = staff.request.parameter("number").into_iter().flat_map(|number| {
        let is_it = move |it: &&Issue| !it.state.has_come() && it.label.split('/').any(|own| own == number);
        open().filter_map(move |volume| Some((volume, volume.issues.iter().find(is_it)?)))
    });
    let distance = |(_, issue): &(&Volume, &Issue)| issue.expected_on.map(|day| (day - staff.keeper.today).abs());
    // Once a later volume has begun, what is missing from an earlier one is no longer what comes next.
    let begun = volumes.iter().filter(|it| it.issues.iter().any(|issue| issue.state == State::Held));
    let latest = begun.filter_map(|it| years_of(it.copy.year()).next()).max();
    let due = open()
        .filter(|it| years_of(it.copy.year()).next() >= latest)
        .filter_map(|volume| Some((volume, volume.due()?)));
    let found = scanned.min_by_key(distance).or(due.min_by_key(|(_, issue)| issue.expected_on));
    found.map(|(volume, issue)| (volume.name(), issue.label.clone()))
}

fn in_hand<'a>(staff: &StaffContext<'a>, volumes: &[&Volume], label: &str) -> Option<InHand<'a>> {
    let (t, own) = (staff.t, Vec::from_iter(volumes.iter().filter_map(|&it| Some((it, issue_of(it, label)?)))));
    let (first, issue) = own.first()?;
    let has = |state| own.iter().any(|(volume, issue)| volume.is_open() && issue.state == state);
    let is_awaited = has(State::Expected);
    let row = |&(volume, issue): &(&Volume, &Issue)| {
        let dated = |message, day| t.with(message, "date", t.date(day));
        let dates = issue.received_on.map(|day| dated("received-on", day)).into_iter();
        let dates = dates.chain(issue.claims.iter().map(|&day| dated("claimed-on", day)));
        let notes = [issue.note.clone(), volume.held(label).map(|held| held.notes.clone()).unwrap_or_default()];
        Row {
            volume: volume.copy.id,
            place: place(staff, volume),
            state: state_of(staff, volume, issue),
            details: dates.chain(notes).filter(|text| !text.is_empty()).collect(),
            is_ticked: !is_awaited || volume.is_open() && issue.state == State::Expected,
        }
    };
    let is_absent = has(State::Missing) || has(State::Unpublished);
    let acts = [
        ("receive", is_awaited || is_absent),
        ("claim", is_awaited || has(State::Missing)),
        ("withdraw", own.iter().any(|(_, issue)| issue.state == State::Expected && !issue.claims.is_empty())),
        ("missing", is_awaited || has(State::Held)),
        ("unpublished", is_awaited || has(State::Held) || has(State::Missing)),
        ("expect", is_absent || has(State::Held)),
    ];
    Some(InHand {
        label: label.to_owned(),
        name: format!("{} {label}", first.copy.issues().caption).trim().to_owned(),
        expected_on: issue.expected_on.map(|day| t.date(day)),
        rows: own.iter().map(row).collect(),
        acts: acts.into_iter().filter(|it| it.1).map(|it| it.0).collect(),
    })
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let (t, request, title) = (staff.t, staff.request, staff.title(db, staff.request.record_id()?)?);
    let (departments, policy) = (find::departments(staff), staff.keeper.library.policy());
    let mut all = serials::of_record(db, &staff.keeper, title.id)?;
    let is_chosen = |it: &Volume| {
        policy.department_at(it.copy.holding.facts.location.as_deref()).is_some_and(|it| departments.contains(&it))
    };
    all.retain(|volume| departments.is_empty() || is_chosen(volume));
    all.sort_by_key(|volume| {
        std::cmp::Reverse((years_of(volume.copy.year()).next(), volume.name().len(), volume.name()))
    });

    let due = preselected(staff, &all);
    let year = request
        .parameter("volume")
        .map(str::to_owned)
        .or(due.as_ref().map(|it| it.0.clone()))
        .or(all.first().map(Volume::name));
    let volumes: Vec<_> = all.iter().filter(|volume| Some(volume.name()) == year).collect();
    let label = request.parameter("issue").map(str::to_owned).or_else(|| match due {
        Some((own, label)) if Some(&own) == year.as_ref() => Some(label),
        _ => volumes.iter().filter(|it| it.is_open()).find_map(|volume| Some(volume.due()?.label.clone())),
    });
    let here = || find::address(staff, &format!("/serials/{}", title.id));
    let mut issues: Vec<Listed> = Vec::new();
    for (volume, issue) in volumes.iter().flat_map(|&volume| volume.issues.iter().map(move |issue| (volume, issue))) {
        let state = state_of(staff, volume, issue);
        match issues.iter_mut().find(|known| known.link.text == issue.label) {
            Some(known) if known.state != state && [known.state, state].contains(&"held") => known.state = "partly",
            Some(_) => {}
            None => issues.push(Listed {
                link: Link::new(&issue.label, here().with("volume", volume.name()).with("issue", &issue.label)),
                date: issue.expected_on.or(issue.received_on).map(|day| t.date(day)).unwrap_or_default(),
                state,
                is_current: label.as_ref() == Some(&issue.label),
            }),
        }
    }
    let mut names = Vec::from_iter(all.iter().map(Volume::name));
    names.dedup();
    let shelved = |volume: &&Volume| Shelved {
        id: volume.copy.id,
        place: place(staff, volume),
        number: volume.copy.accession_number().map(str::to_owned),
        issues: volume.copy.value('m').unwrap_or_default().to_owned(),
        is_open: volume.is_open(),
    };
    let (layout, mut head) = staff.head_of(&title, "check-in");
    head.action = here().with_optional("volume", year.as_ref()).with_optional("issue", label.as_ref()).to_string();
    let page = CheckInPage {
        t,
        layout,
        head,
        scope: staff.scope,
        form,
        departments: departments.iter().map(|department| department.code.as_str()).collect(),
        years: names
            .iter()
            .map(|name| {
                (
                    Link::new(if name.is_empty() { "–" } else { name }, here().with("volume", name)),
                    Some(name) == year.as_ref(),
                )
            })
            .collect(),
        volumes: volumes.iter().map(shelved).collect(),
        issues,
        in_hand: label.and_then(|label| in_hand(staff, &volumes, &label)),
        pattern: staff.path(format!("/serials/{}/pattern", title.id)),
    };
    Ok(page.render()?)
}

fn apply(staff: &StaffContext<'_>, db: &mut Connection, form: &Form) -> Result<&'static str, Refusal> {
    let (label, chronology) = (line("label", form.value("label"))?, line("chronology", form.value("chronology"))?);
    let (event, done) = match form.value("act") {
        "receive" | "add" => (Event::Received(line("loan_number", form.value("loan_number"))?), "received"),
        "claim" => (Event::Claimed, "claimed"),
        "withdraw" => (Event::ClaimWithdrawn, "saved"),
        "missing" => (Event::Missing, "saved"),
        "unpublished" => (Event::Unpublished, "saved"),
        "expect" => (Event::Expected, "saved"),
        "note" => (
            Event::Noted(serials::Note { text: line("note", form.value("note"))?, is_public: form.is_on("is_public") }),
            "saved",
        ),
        _ => return Err(message!("bad-form").into()),
    };
    let label = if chronology.is_empty() { label } else { format!("{label}({chronology})") };
    let (volumes, note) = (ticked_volumes(form), line("note", form.value("note"))?);
    staff.write(db, |tx| {
        serials::check_in_with_note(
            tx,
            &volumes,
            &label,
            &event,
            serials::Note { text: note, is_public: form.is_on("is_public") },
        )?;
        if matches!(event, Event::Received(_)) {
            staff.buyer().announce_issue(tx.db, &volumes)?;
        }
        Ok(done)
    })
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, mut form) = (StaffContext::new(request, scope)?, request.sent());
    let outcome = apply(&staff, db, &form);
    let onward = match staff.noted(&mut form, outcome)? {
        Some("received") => request.address().without("issue").with("done", "received"),
        Some(done) => request.address().with("done", done),
        None => return Ok(Reply::invalid(render(&staff, db, form)?)),
    };
    Ok(Reply::Redirect(onward.to_string()))
}
