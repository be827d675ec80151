//! One volume: bind it, close it and open the next, write off its issues or all of it.

use askama::Template;
use serde::Deserialize;

use super::ticked::ticked_volumes;
use crate::db::{Connection, CopyId};
use crate::holdings::{Refusal, line};
use crate::rules::Binding;
use crate::serials::write_off::{write_off_issues, write_off_volumes};
use crate::serials::{self, IssueRef, IssueState, Volume};
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::staff::holdings::rows::CopyRow;
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "staff/serials/volume.html")]
struct VolumePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    scope: &'a Scope<'a>,
    form: Form,
    volume: &'a Volume,
    rows: Vec<CopyRow>,
    /// The issues that are still expected.
    outstanding: String,
    binding: Vec<Control>,
    writing_off: Vec<Control>,
    /// The same year's volumes in all departments, this one among them.
    same_year: Vec<VolumeChoice>,
    may_write_off: bool,
}

struct VolumeChoice {
    id: CopyId,
    name: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct VolumeForm {
    act: VolumeAction,
    /// The first and the last issue to bind.
    first: String,
    last: String,
    loan_number: String,
    /// The last issue to write off.
    until: String,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum VolumeAction {
    Bind,
    WriteOffIssues,
    WriteOff,
    CloseAndOpen,
    OpenNext,
    Close,
    Reopen,
    #[default]
    #[serde(other)]
    Unknown,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let copy = load(&staff, db)?.copy;
    let sent: VolumeForm = request.read_form()?;
    let mut form = request.sent();
    let outcome = run(&staff, db, copy.id, &sent, &ticked_volumes(&form));
    if staff.or_form_error(&mut form, outcome)?.is_none() {
        return Ok(Reply::invalid(render(&staff, db, form)?));
    }
    Ok(match sent.act {
        VolumeAction::CloseAndOpen | VolumeAction::OpenNext => {
            Reply::done(staff.path(format!("/serials/{}", copy.record_id)), "volume-opened")
        }
        _ => Reply::done(request.path(), "saved"),
    })
}

fn load(staff: &StaffContext<'_>, db: &mut Connection) -> Result<Volume, HttpError> {
    StaffContext::found(serials::find_volume(db, staff.library.id, CopyId(staff.request.id()?)), "missing-copy")
}

fn run(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    id: CopyId,
    sent: &VolumeForm,
    ticked: &[CopyId],
) -> Result<(), Refusal> {
    let t = staff.t;
    staff.write(db, |tx| match sent.act {
        VolumeAction::Bind => {
            serials::bind_issues(tx, id, &sent.first, &sent.last, &line("loan_number", &sent.loan_number)?)
        }
        VolumeAction::WriteOffIssues => write_off_issues(tx, &[IssueRef { volume: id, label: &sent.until }], t),
        VolumeAction::WriteOff => write_off_volumes(tx, &[id]),
        VolumeAction::CloseAndOpen => serials::close_and_open_next(tx, ticked, t),
        VolumeAction::OpenNext => serials::open_next_volumes(tx, ticked, t),
        VolumeAction::Close => serials::close_volumes(tx, ticked),
        VolumeAction::Reopen => serials::reopen_volumes(tx, ticked),
        VolumeAction::Unknown if ticked.is_empty() => Err(message!("copies-none-chosen").into()),
        VolumeAction::Unknown => Err(message!("bad-form").into()),
    })
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let volume = load(staff, db)?;
    let title = staff.title(db, volume.copy.record_id)?;
    let is_written_off = volume.copy.holding.facts.is_written_off();
    let held = volume.statement.as_ref().map(|statement| statement.held.as_slice()).unwrap_or_default();
    if !form.has("last") {
        form.set("last", held.last().map(|issue| issue.key()).unwrap_or_default());
    }

    let mut binding = Vec::new();
    let mut writing_off = Vec::new();
    if held.len() > 1 && volume.copy.binding() != Binding::Bound && !is_written_off {
        let issues =
            |name, message| Control::select(name, t.get(message), held.iter().map(|issue| (issue.key(), &issue.label)));
        let numbers = ControlKind::suggesting(volume.copy.loan_numbers().map(|loan| loan.number));
        let loan_number = Control::new("loan_number", t.get("subfield-9"), numbers).hint(t.get("bind-number-advice"));
        binding = vec![issues("first", "bind-first"), issues("last", "bind-last"), loan_number];
        writing_off = vec![issues("until", "write-off-until")];
    }
    let outstanding = volume.issues.iter().filter(|issue| issue.state == IssueState::Expected);
    let (layout, head) = staff.head_of(&title, "copy-list");
    let page = VolumePage {
        t,
        layout,
        head,
        scope: staff.scope,
        form,
        volume: &volume,
        rows: vec![CopyRow::new(staff, &title, &volume.copy)],
        outstanding: outstanding.map(|issue| issue.label.as_str()).collect::<Vec<_>>().join(", "),
        binding,
        writing_off,
        same_year: same_year(staff, db, &volume)?,
        may_write_off: staff.may_change_status && !is_written_off,
    };
    Ok(page.render()?)
}

fn same_year(staff: &StaffContext<'_>, db: &mut Connection, volume: &Volume) -> Result<Vec<VolumeChoice>, HttpError> {
    let choice = |other: &Volume| VolumeChoice {
        id: other.copy.id,
        name: format!("{} {}", staff.department_of(&other.copy), other.copy.name()),
    };
    let all = serials::volumes_of_record(db, staff.library.id, volume.copy.record_id)?;
    Ok(all
        .iter()
        .filter(|other| other.name() == volume.name() && other.is_closed == volume.is_closed)
        .map(choice)
        .collect())
}
