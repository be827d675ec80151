//! What is done to the copies that were ticked under a title: copy subfields to them, move them, delete them.

use askama::Template;
use serde::Deserialize;
use strum::{EnumString, IntoStaticStr};

use super::find::{self, Found};
use super::rows::CopyRow;
use super::subfields;
use crate::catalogue::Title;
use crate::cataloguing::follow;
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::{self, Copy, Part, Refusal};
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::layout::Layout;

/// Copies that stay ticked after an action. More would not fit an address.
const MAX_TICKED: usize = 200;

#[derive(Template)]
#[template(path = "staff/holdings/chosen.html")]
struct ChosenPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    task: Task,
    rows: Vec<CopyRow>,
    source: Vec<Control>,
    part_switches: Vec<Control>,
    /// What was typed to find the record to move to.
    text: &'a str,
    found: Vec<Found>,
}

/// The last segment of the path.
#[derive(Clone, Copy, PartialEq, Eq, EnumString, IntoStaticStr)]
enum Task {
    #[strum(serialize = "copy-parts")]
    CopyParts,
    #[strum(serialize = "move")]
    Move,
    #[strum(serialize = "delete")]
    Delete,
}

impl Task {
    fn of(request: &RequestContext) -> Result<Self, HttpError> {
        request.segment("task").and_then(|name| name.parse().ok()).ok_or(HttpError::NotFound("missing-page"))
    }

    fn name(self) -> &'static str {
        self.into()
    }
}

/// The form also has a switch for each part that can be copied.
#[derive(Default, Deserialize)]
#[serde(default)]
struct TaskForm {
    /// The record to move to.
    to: String,
    /// The copy to take parts from.
    source: String,
}

/// The title that the address names, with all its copies and those that are ticked.
pub struct Selection {
    pub title: Title,
    pub all: Vec<Copy>,
    pub ticked: Vec<Copy>,
}

impl Selection {
    pub fn load(staff: &StaffContext<'_>, db: &mut Connection) -> Result<Self, HttpError> {
        let title = staff.title(db, staff.request.record_id()?)?;
        let ids = staff.chosen();
        let all = holdings::copies_of_record(db, staff.library.id, title.id)?;
        let ticked: Vec<_> = all.iter().filter(|copy| ids.contains(&copy.id)).cloned().collect();
        if ticked.len() != ids.len() {
            return Err(HttpError::NotFound("missing-copy"));
        }
        Ok(Self { title, all, ticked })
    }
}

/// Leads to the title's copies, with these ticked for whatever comes next.
pub fn back_to_title(staff: &StaffContext<'_>, record: RecordId, ids: &[CopyId], done: &str) -> Reply {
    let ticked: String = ids.iter().take(MAX_TICKED).map(|id| format!("&copy={id}")).collect();
    Reply::Redirect(format!("{}?done={done}{ticked}", staff.holdings_path(record)))
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let selection = Selection::load(&staff, db)?;
    let record = selection.title.id;
    let sent: TaskForm = request.read_form()?;
    let mut form = request.sent();
    let outcome = match Task::of(request)? {
        Task::CopyParts => copy_parts(&staff, db, record, &sent, &form),
        Task::Move => move_copies(&staff, db, &selection, &sent),
        Task::Delete => delete(&staff, db, record),
    };
    match staff.or_form_error(&mut form, outcome)? {
        Some(redirect) => Ok(redirect),
        None => Ok(Reply::invalid(render(&staff, db, form)?)),
    }
}

fn copy_parts(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    record: RecordId,
    sent: &TaskForm,
    form: &Form,
) -> Result<Reply, Refusal> {
    let ids = staff.chosen();
    let parts: Vec<_> = Part::shared().filter(|&part| form.is_on(switch_name(part))).collect();
    let source = CopyId(sent.source.parse().unwrap_or(0));
    staff.write(db, |tx| holdings::batch::copy_parts(tx, source, &parts, &ids))?;
    Ok(back_to_title(staff, record, &ids, "saved"))
}

/// With none ticked, all of the title's copies move.
fn move_copies(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    selection: &Selection,
    sent: &TaskForm,
) -> Result<Reply, Refusal> {
    let to = RecordId::parse(&sent.to).ok_or_else(|| message!("bad-form"))?;
    let ids =
        if selection.ticked.is_empty() { selection.all.iter().map(|copy| copy.id).collect() } else { staff.chosen() };
    staff.write_shared(db, |tx| follow::transfer_copies(tx, selection.title.id, to, &ids))?;
    Ok(back_to_title(staff, to, &ids, "moved"))
}

fn delete(staff: &StaffContext<'_>, db: &mut Connection, record: RecordId) -> Result<Reply, Refusal> {
    staff.write(db, |tx| holdings::delete_copies(tx, &staff.chosen()))?;
    Ok(back_to_title(staff, record, &[], "deleted"))
}

fn switch_name(part: Part) -> String {
    format!("part-{}", part.name())
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let task = Task::of(staff.request)?;
    let text = find::typed(staff.request)?;
    let Selection { title, all, ticked } = Selection::load(staff, db)?;
    let mut found = Vec::new();
    if !text.is_empty() {
        found = find::search(staff, db, text, false, |id| staff.holdings_path(id))?;
        found.retain(|other| other.id != title.id);
    }
    let first_unticked = all.iter().find(|copy| ticked.iter().all(|other| other.id != copy.id));
    if !form.has("source")
        && let Some(source) = first_unticked
    {
        form.set("source", source.id);
    }
    let sources =
        all.iter().map(|copy| (copy.id, format!("{} {}", copy.name(), copy.call_number_label().unwrap_or_default())));
    let switch = |part| Control::new(switch_name(part), subfields::label(staff, part), ControlKind::Switch);
    let shown = if task == Task::Move && ticked.is_empty() { &all } else { &ticked };
    let (layout, head) = staff.head_of(&title, "copy-list");
    let page = ChosenPage {
        t,
        layout,
        head,
        form,
        task,
        rows: shown.iter().map(|copy| CopyRow::new(staff, &title, copy)).collect(),
        source: vec![Control::select("source", t.get("copy-parts-source"), sources)],
        part_switches: Part::shared().map(switch).collect(),
        text,
        found,
    };
    Ok(page.render()?)
}
