//! One volume: bind it, close it and open the next, write off its issues or all of it.

use askama::Template;

use super::ticked_volumes;
use crate::db::{Connection, CopyId};
use crate::holdings::{Refusal, line};
use crate::rules::Binding;
use crate::serials::{self, State, Volume};
use crate::support::i18n::Messages;
use crate::support::phrase::phrase;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::staff::holdings::rows::CopyRow;
use crate::web::staff::workroom::{Head, Room};
use crate::web::views::control::{Control, Kind};
use crate::web::views::frame::Frame;

#[derive(Template)]
#[template(path = "staff/serials/volume.html")]
struct VolumePage<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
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

fn load(room: &Room<'_>, db: &mut Connection) -> Result<Volume, Failure> {
    Room::found(Volume::load(db, &room.keeper, CopyId(room.visit.id()?)), "missing-copy")
}

fn render(room: &Room<'_>, db: &mut Connection, mut form: Form) -> Result<String, Failure> {
    let (t, volume) = (room.t, load(room, db)?);
    let title = room.title(db, volume.copy.record_id)?;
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
    let all = serials::of_record(db, &room.keeper, title.id)?;
    let fellows = all.iter().filter(|it| it.name() == volume.name() && it.is_closed == volume.is_closed);
    let (frame, head) = room.head_of(&title, "copy-list");
    let page = VolumePage {
        t,
        frame,
        head,
        scope: room.scope,
        form,
        volume: &volume,
        rows: vec![CopyRow::new(room, &title, &volume.copy)],
        outstanding: Vec::from_iter(outstanding).join(", "),
        binding: if has_loose {
            vec![issues("first", "bind-first"), issues("last", "bind-last"), loan_number]
        } else {
            Vec::new()
        },
        writing_off: Vec::from_iter(has_loose.then(|| issues("until", "write-off-until"))),
        fellows: fellows
            .map(|it| (it.copy.id, format!("{} {}", room.department_of(&it.copy), it.copy.name())))
            .collect(),
        may_write_off: room.keeper.may_change_status && !volume.copy.holding.facts.is_written_off(),
    };
    Ok(page.render()?)
}

fn apply(room: &Room<'_>, db: &mut Connection, id: CopyId, form: &Form) -> Result<(), Refusal> {
    let (keeper, ticked) = (&room.keeper, ticked_volumes(form));
    match form.value("act") {
        "bind" => keeper.bind(
            db,
            id,
            [form.value("first"), form.value("last")],
            &line("loan_number", form.value("loan_number"))?,
        ),
        "write-off-issues" => keeper.write_off_issues(db, &[(id, form.value("until"))], room.t),
        "write-off" => keeper.write_off_volumes(db, &[id]),
        act @ ("close-and-open" | "open-next") => keeper.open_next(db, &ticked, act == "close-and-open", room.t),
        _ if ticked.is_empty() => Err(phrase!("copies-none-chosen").into()),
        act @ ("close" | "reopen") => keeper.set_closed(db, &ticked, act == "close"),
        _ => Err(phrase!("bad-form").into()),
    }
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    render(&Room::new(visit, scope)?, db, Form::default())
}

pub fn submit(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (room, mut form) = (Room::new(visit, scope)?, visit.sent());
    let copy = load(&room, db)?.copy;
    let outcome = apply(&room, db, copy.id, &form);
    match room.noted(&mut form, outcome)? {
        Some(()) if ["close-and-open", "open-next"].contains(&form.value("act")) => {
            Ok(Reply::done(room.path(format!("/serials/{}", copy.record_id)), "volume-opened"))
        }
        Some(()) => Ok(Reply::done(visit.path(), "saved")),
        None => Ok(Reply::faulty(render(&room, db, form)?)),
    }
}
