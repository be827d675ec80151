//! One volume: bind it, close it and open the next, write off its issues or all of it.

use askama::Template;

use super::ticked_volumes;
use crate::db::{Connection, CopyId};
use crate::holdings::{Refusal, line};
use crate::rules::Binding;
use crate::serials::{self, State, Volume};
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::staff::holdings::rows::CopyRow;
use crate::web::views::control::{Control, Kind};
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
    /// The same year's volumes, this one among them, each with its department.
    fellows: Vec<(CopyId, String)>,
    may_write_off: bool,
}

fn load(staff: &StaffContext<'_>, db: &mut Connection) -> Result<Volume, HttpError> {
    StaffContext::found(serials::find_volume(db, staff.library.id, CopyId(staff.request.id()?)), "missing-copy")
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let (t, volume) = (staff.t, load(staff, db)?);
    let title = staff.title(db, volume.copy.record_id)?;
    let held = Vec::from_iter(volume.statement.iter().flat_map(|it| &it.held));
    let issues = |name, label| Control::select(name, t.get(label), held.iter().map(|it| (it.key(), &it.label)));
    if !form.has("last") {
        form.set("last", held.last().map(|it| it.key()).unwrap_or_default());
    }
    let numbers = Kind::suggesting(volume.copy.loan_numbers().map(|loan| loan.number));
    let loan_number = Control::new("loan_number", t.get("subfield-9"), numbers).hint(t.get("bind-number-advice"));
    let has_loose =
        held.len() > 1 && volume.copy.binding() != Binding::Bound && !volume.copy.holding.facts.is_written_off();
    let outstanding = volume.issues.iter().filter(|issue| issue.state == State::Expected).map(|it| it.label.as_str());
    let all = serials::of_record(db, &staff.keeper, title.id)?;
    let fellows = all.iter().filter(|it| it.name() == volume.name() && it.is_closed == volume.is_closed);
    let (layout, head) = staff.head_of(&title, "copy-list");
    let page = VolumePage {
        t,
        layout,
        head,
        scope: staff.scope,
        form,
        volume: &volume,
        rows: vec![CopyRow::new(staff, &title, &volume.copy)],
        outstanding: Vec::from_iter(outstanding).join(", "),
        binding: if has_loose {
            vec![issues("first", "bind-first"), issues("last", "bind-last"), loan_number]
        } else {
            Vec::new()
        },
        writing_off: Vec::from_iter(has_loose.then(|| issues("until", "write-off-until"))),
        fellows: fellows
            .map(|it| (it.copy.id, format!("{} {}", staff.department_of(&it.copy), it.copy.name())))
            .collect(),
        may_write_off: staff.keeper.may_change_status && !volume.copy.holding.facts.is_written_off(),
    };
    Ok(page.render()?)
}

fn apply(staff: &StaffContext<'_>, db: &mut Connection, id: CopyId, form: &Form) -> Result<(), Refusal> {
    let ticked = ticked_volumes(form);
    staff.write(db, |tx| match form.value("act") {
        "bind" => serials::bind_issues(
            tx,
            id,
            form.value("first"),
            form.value("last"),
            &line("loan_number", form.value("loan_number"))?,
        ),
        "write-off-issues" => serials::write_off::write_off_issues(
            tx,
            &[serials::IssueRef { volume: id, label: form.value("until") }],
            staff.t,
        ),
        "write-off" => serials::write_off::write_off_volumes(tx, &[id]),
        "close-and-open" => serials::close_and_open_next(tx, &ticked, staff.t),
        "open-next" => serials::open_next_volumes(tx, &ticked, staff.t),
        "close" => serials::close_volumes(tx, &ticked),
        "reopen" => serials::reopen_volumes(tx, &ticked),
        _ if ticked.is_empty() => Err(message!("copies-none-chosen").into()),
        _ => Err(message!("bad-form").into()),
    })
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, mut form) = (StaffContext::new(request, scope)?, request.sent());
    let copy = load(&staff, db)?.copy;
    let outcome = apply(&staff, db, copy.id, &form);
    match staff.noted(&mut form, outcome)? {
        Some(()) if ["close-and-open", "open-next"].contains(&form.value("act")) => {
            Ok(Reply::done(staff.path(format!("/serials/{}", copy.record_id)), "volume-opened"))
        }
        Some(()) => Ok(Reply::done(request.path(), "saved")),
        None => Ok(Reply::invalid(render(&staff, db, form)?)),
    }
}
