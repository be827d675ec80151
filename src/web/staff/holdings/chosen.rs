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
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::Layout;

/// So many stay ticked after an action, within the length of an address.
const MAX_TICKED: usize = 200;
const TASKS: [&str; 3] = ["copy-parts", "move", "delete"];

#[derive(Template)]
#[template(path = "staff/holdings/chosen.html")]
struct ChosenPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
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
pub fn back_to(staff: &StaffContext<'_>, record: RecordId, ids: &[CopyId], done: &str) -> Reply {
    let ticked: String = ids.iter().take(MAX_TICKED).map(|id| format!("&copy={id}")).collect();
    Reply::Redirect(format!("{}?done={done}{ticked}", staff.path(format!("/holdings/{record}"))))
}

/// The title, all its copies, and those that are ticked.
pub fn load(staff: &StaffContext<'_>, db: &mut Connection) -> Result<(Title, Vec<Copy>, Vec<Copy>), HttpError> {
    let (title, ids) = (staff.title(db, staff.request.record_id()?)?, staff.chosen());
    let all = staff.keeper.copies_of(db, title.id)?;
    let ticked: Vec<_> = all.iter().filter(|copy| ids.contains(&copy.id)).cloned().collect();
    if ticked.len() == ids.len() { Ok((title, all, ticked)) } else { Err(HttpError::NotFound("missing-copy")) }
}

fn task(request: &RequestContext) -> Result<&'static str, HttpError> {
    TASKS.into_iter().find(|task| request.segment("task") == Some(task)).ok_or(HttpError::NotFound("missing-page"))
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let (t, task, text, (title, all, ticked)) =
        (staff.t, task(staff.request)?, find::typed(staff.request)?, load(staff, db)?);
    let mut found = if text.is_empty() {
        Vec::new()
    } else {
        find::search(staff, db, text, false, |id| staff.path(format!("/holdings/{id}")))?
    };
    found.retain(|other| other.id != title.id);
    if let Some(other) = all.iter().find(|it| ticked.iter().all(|own| own.id != it.id)).filter(|_| !form.has("source"))
    {
        form.set("source", other.id);
    }
    let named = |copy: &Copy| (copy.id, format!("{} {}", copy.name(), copy.shelf_mark().unwrap_or_default()));
    let switch =
        |part: Part| Control::new(format!("part-{}", part.name()), subfields::label(staff, part), Kind::Switch);
    let shown = if task == "move" && ticked.is_empty() { &all } else { &ticked };
    let (layout, head) = staff.head_of(&title, "copy-list");
    let page = ChosenPage {
        t,
        layout,
        head,
        form,
        task,
        rows: shown.iter().map(|copy| CopyRow::new(staff, &title, copy)).collect(),
        source: vec![Control::select("source", t.get("copy-parts-source"), all.iter().map(named))],
        parts: Part::shared().map(switch).collect(),
        text,
        found,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, mut form) = (StaffContext::new(request, scope)?, request.sent());
    let ((title, all, _), ids) = (load(&staff, db)?, staff.chosen());
    let outcome = match (task(request)?, RecordId::parse(form.value("to"))) {
        ("delete", _) => staff
            .write(db, |tx| crate::holdings::delete_copies(tx, &ids))
            .map(|()| back_to(&staff, title.id, &[], "deleted")),
        ("move", Some(to)) => {
            let ids = if ids.is_empty() { all.iter().map(|copy| copy.id).collect() } else { ids };
            staff
                .write(db, |tx| crate::holdings::transfer_copies(tx, title.id, to, &ids))
                .map(|()| back_to(&staff, to, &ids, "moved"))
        }
        ("move", None) => Err(message!("bad-form").into()),
        _ => {
            let parts = Vec::from_iter(Part::shared().filter(|part| form.is_on(format!("part-{}", part.name()))));
            let source = CopyId(form.value("source").parse().unwrap_or(0));
            staff
                .write(db, |tx| crate::holdings::batch::copy_parts(tx, source, &parts, &ids))
                .map(|()| back_to(&staff, title.id, &ids, "saved"))
        }
    };
    match staff.noted(&mut form, outcome)? {
        Some(onward) => Ok(onward),
        None => Ok(Reply::invalid(render(&staff, db, form)?)),
    }
}
