//! What is done to the copies that were ticked under a title: copy subfields to them, move them, delete them.

use askama::Template;

use super::find::{self, Found};
use super::rows::CopyRow;
use super::subfields;
use crate::catalogue::Title;
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::Copy;
use crate::holdings::batch::Part;
use crate::support::i18n::Messages;
use crate::support::phrase::phrase;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::staff::workroom::{Head, Room};
use crate::web::views::control::{Control, Kind};
use crate::web::views::frame::Frame;

/// So many stay ticked after an action, within the length of an address.
const MAX_TICKED: usize = 200;
const TASKS: [&str; 3] = ["copy-parts", "move", "delete"];

#[derive(Template)]
#[template(path = "staff/holdings/chosen.html")]
struct ChosenPage<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    head: Head,
    form: Form,
    task: &'static str,
    rows: Vec<CopyRow>,
    source: Vec<Control>,
    parts: Vec<Control>,
    text: &'a str,
    found: Vec<Found>,
}

/// To the title's copies, with these ticked for whatever comes next.
pub fn back_to(room: &Room<'_>, record: RecordId, ids: &[CopyId], done: &str) -> Reply {
    let ticked: String = ids.iter().take(MAX_TICKED).map(|id| format!("&copy={id}")).collect();
    Reply::Redirect(format!("{}?done={done}{ticked}", room.path(format!("/holdings/{record}"))))
}

/// The title, all its copies, and those that are ticked.
pub fn load(room: &Room<'_>, db: &mut Connection) -> Result<(Title, Vec<Copy>, Vec<Copy>), Failure> {
    let (title, ids) = (room.title(db, room.visit.record_id()?)?, room.chosen());
    let all = room.keeper.copies_of(db, title.id)?;
    let ticked: Vec<_> = all.iter().filter(|copy| ids.contains(&copy.id)).cloned().collect();
    if ticked.len() == ids.len() { Ok((title, all, ticked)) } else { Err(Failure::NotFound("missing-copy")) }
}

fn task(visit: &Visit) -> Result<&'static str, Failure> {
    TASKS.into_iter().find(|task| visit.segment("task") == Some(task)).ok_or(Failure::NotFound("missing-page"))
}

fn render(room: &Room<'_>, db: &mut Connection, mut form: Form) -> Result<String, Failure> {
    let (t, task, text, (title, all, ticked)) = (room.t, task(room.visit)?, find::typed(room.visit)?, load(room, db)?);
    let mut found = if text.is_empty() {
        Vec::new()
    } else {
        find::search(room, db, text, false, |id| room.path(format!("/holdings/{id}")))?
    };
    found.retain(|other| other.id != title.id);
    if let Some(other) = all.iter().find(|it| ticked.iter().all(|own| own.id != it.id)).filter(|_| !form.has("source"))
    {
        form.set("source", other.id);
    }
    let named = |copy: &Copy| (copy.id, format!("{} {}", copy.name(), copy.shelf_mark().unwrap_or_default()));
    let switch = |part: Part| Control::new(format!("part-{}", part.name()), subfields::label(room, part), Kind::Switch);
    let shown = if task == "move" && ticked.is_empty() { &all } else { &ticked };
    let (frame, head) = room.head_of(&title, "copy-list");
    let page = ChosenPage {
        t,
        frame,
        head,
        form,
        task,
        rows: shown.iter().map(|copy| CopyRow::new(room, &title, copy)).collect(),
        source: vec![Control::select("source", t.get("copy-parts-source"), all.iter().map(named))],
        parts: Part::shared().map(switch).collect(),
        text,
        found,
    };
    Ok(page.render()?)
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    render(&Room::new(visit, scope)?, db, Form::default())
}

pub fn submit(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (room, mut form) = (Room::new(visit, scope)?, visit.sent());
    let ((title, all, _), ids) = (load(&room, db)?, room.chosen());
    let outcome = match (task(visit)?, RecordId::parse(form.value("to"))) {
        ("delete", _) => room.keeper.delete(db, &ids).map(|()| back_to(&room, title.id, &[], "deleted")),
        ("move", Some(to)) => {
            let ids = if ids.is_empty() { all.iter().map(|copy| copy.id).collect() } else { ids };
            room.keeper.transfer(db, title.id, to, &ids).map(|()| back_to(&room, to, &ids, "moved"))
        }
        ("move", None) => Err(phrase!("bad-form").into()),
        _ => {
            let parts = Vec::from_iter(Part::shared().filter(|part| form.is_on(format!("part-{}", part.name()))));
            let source = CopyId(form.value("source").parse().unwrap_or(0));
            room.keeper.copy_parts(db, source, &parts, &ids).map(|()| back_to(&room, title.id, &ids, "saved"))
        }
    };
    match room.noted(&mut form, outcome)? {
        Some(onward) => Ok(onward),
        None => Ok(Reply::faulty(render(&room, db, form)?)),
    }
}
