//! "Kontrola dotoka" for one title: its issues, and the one in hand in each department.

use std::cmp::Reverse;

use askama::Template;
use serde::Deserialize;

use super::find;
use super::issue_card::{IssueAction, IssueCard, ShownState, place};
use super::ticked::ticked_volumes;
use crate::acquisitions::actions::notify::check_in_issue;
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::{Refusal, line};
use crate::serials::{self, Event, Note, Volume};
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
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
    volumes: Vec<VolumeRow<'a>>,
    issues: Vec<IssueTile>,
    in_hand: Option<IssueCard<'a>>,
    pattern_path: String,
}

/// One department's volume of the year that is shown.
struct VolumeRow<'a> {
    id: CopyId,
    place: &'a str,
    number: Option<String>,
    issues: String,
    is_open: bool,
}

struct IssueTile {
    link: Link,
    date: String,
    state: ShownState,
    is_current: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct CheckInForm {
    act: IssueAction,
    label: String,
    chronology: String,
    loan_number: String,
    note: String,
    #[serde(deserialize_with = "checkbox")]
    is_public: bool,
}

impl CheckInForm {
    fn full_label(&self) -> Result<String, Refusal> {
        let label = line("label", &self.label)?;
        let chronology = line("chronology", &self.chronology)?;
        Ok(if chronology.is_empty() { label } else { format!("{label}({chronology})") })
    }

    fn note(&self) -> Result<Note, Refusal> {
        Ok(Note { text: line("note", &self.note)?, is_public: self.is_public })
    }

    fn event(&self) -> Result<Event, Refusal> {
        Ok(match self.act {
            IssueAction::Receive | IssueAction::Add => Event::Received(line("loan_number", &self.loan_number)?),
            IssueAction::Claim => Event::Claimed,
            IssueAction::Withdraw => Event::ClaimWithdrawn,
            IssueAction::Missing => Event::Missing,
            IssueAction::Unpublished => Event::Unpublished,
            IssueAction::Expect => Event::Expected,
            IssueAction::Note => Event::Noted(self.note()?),
            IssueAction::Unknown => return Err(message!("bad-form").into()),
        })
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let sent: CheckInForm = request.read_form()?;
    let mut form = request.sent();
    let outcome = record_event(&staff, db, &sent, &ticked_volumes(&form));
    if staff.or_form_error(&mut form, outcome)?.is_none() {
        return Ok(Reply::invalid(render(&staff, db, form)?));
    }
    let address = match sent.act {
        IssueAction::Receive | IssueAction::Add => request.address().without("issue").with("done", "received"),
        IssueAction::Claim => request.address().with("done", "claimed"),
        _ => request.address().with("done", "saved"),
    };
    Ok(Reply::Redirect(address.to_string()))
}

fn record_event(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    sent: &CheckInForm,
    volumes: &[CopyId],
) -> Result<(), Refusal> {
    let label = sent.full_label()?;
    let event = sent.event()?;
    let note = sent.note()?;
    staff.write(db, |tx| check_in_issue(tx, staff.notifier(), volumes, &label, &event, note))
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let request = staff.request;
    let title = staff.title(db, request.record_id()?)?;
    let all = chosen_volumes(staff, db, title.id)?;
    let next = serials::next_issue(&all, request.parameter("number"), staff.today);

    // Volumes of one name, in whichever departments, are shown together.
    let shown_name = match request.parameter("volume") {
        Some(name) => Some(name.to_owned()),
        None => next.map(|next| next.volume).or(all.first()).map(Volume::name),
    };
    let is_shown = |volume: &Volume| Some(volume.name()) == shown_name;
    let volumes: Vec<_> = all.iter().filter(|volume| is_shown(volume)).collect();
    let due = match next {
        Some(next) if is_shown(next.volume) => Some(next.issue),
        _ => volumes.iter().filter(|volume| volume.is_open()).find_map(|volume| volume.due()),
    };
    let label = request.parameter("issue").or(due.map(|issue| issue.label.as_str()));

    let here = find::address(staff, &format!("/serials/{}", title.id));
    let (layout, mut head) = staff.head_of(&title, "check-in");
    head.action = here.clone().with_optional("volume", shown_name.as_ref()).with_optional("issue", label).to_string();
    let page = CheckInPage {
        t: staff.t,
        layout,
        head,
        scope: staff.scope,
        form,
        departments: find::departments(staff).iter().map(|department| department.code.as_str()).collect(),
        years: year_links(&all, shown_name.as_deref(), &here),
        volumes: volumes.iter().map(|volume| volume_row(staff, volume)).collect(),
        issues: issue_tiles(staff, &volumes, label, &here),
        in_hand: label.and_then(|label| IssueCard::new(staff, &volumes, label)),
        pattern_path: staff.path(format!("/serials/{}/pattern", title.id)),
    };
    Ok(page.render()?)
}

/// The title's volumes in the chosen departments, the newest first.
fn chosen_volumes(staff: &StaffContext<'_>, db: &mut Connection, record: RecordId) -> Result<Vec<Volume>, HttpError> {
    let departments = find::departments(staff);
    let policy = staff.library.policy();
    let mut volumes = serials::volumes_of_record(db, staff.library.id, record)?;
    if !departments.is_empty() {
        volumes.retain(|volume| volume.department(policy).is_some_and(|department| departments.contains(&department)));
    }
    volumes.sort_by_cached_key(|volume| Reverse((volume.first_year(), volume.name().len(), volume.name())));
    Ok(volumes)
}

fn year_links(volumes: &[Volume], shown_name: Option<&str>, here: &Address) -> Vec<(Link, bool)> {
    let mut names: Vec<_> = volumes.iter().map(Volume::name).collect();
    names.dedup();
    let link = |name: &str| Link::new(if name.is_empty() { "–" } else { name }, here.clone().with("volume", name));
    names.iter().map(|name| (link(name), Some(name.as_str()) == shown_name)).collect()
}

fn volume_row<'a>(staff: &StaffContext<'a>, volume: &Volume) -> VolumeRow<'a> {
    VolumeRow {
        id: volume.copy.id,
        place: place(staff, volume),
        number: volume.copy.accession_number().map(str::to_owned),
        issues: volume.copy.value('m').unwrap_or_default().to_owned(),
        is_open: volume.is_open(),
    }
}

/// One for each label, however many departments list it.
fn issue_tiles(staff: &StaffContext<'_>, volumes: &[&Volume], in_hand: Option<&str>, here: &Address) -> Vec<IssueTile> {
    let mut tiles: Vec<IssueTile> = Vec::new();
    for volume in volumes {
        for issue in &volume.issues {
            let state = ShownState::of(volume, issue, staff.today);
            if let Some(tile) = tiles.iter_mut().find(|tile| tile.link.text == issue.label) {
                tile.state = tile.state.merged(state);
                continue;
            }
            tiles.push(IssueTile {
                link: Link::new(&issue.label, here.clone().with("volume", volume.name()).with("issue", &issue.label)),
                date: issue.expected_on.or(issue.received_on).map(|day| staff.t.date(day)).unwrap_or_default(),
                state,
                is_current: in_hand == Some(issue.label.as_str()),
            });
        }
    }
    tiles
}
