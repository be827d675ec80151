//! The editor of one 996 or 997, with the status that it would give.

use askama::Template;

use super::{rows, subfields};
use crate::catalogue::Title;
use crate::db::{Connection, CopyId};
use crate::formats::marc::FieldBuf;
use crate::holdings::batch::Part;
use crate::holdings::{Copy, Refusal, duplicate_of, is_acquired, version};
use crate::rules::Audience;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext, typed_count};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::Layout;
use crate::wording::Worded;

#[derive(Template)]
#[template(path = "staff/holdings/copy.html")]
struct CopyPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    heading: String,
    /// Each with its heading, and whether it starts folded.
    groups: Vec<(&'a str, Vec<Control>, bool)>,
    call_number: String,
    /// For readers, and at the desk.
    statuses: [Vec<(String, Worded)>; 2],
    /// Of a stored copy.
    inspector: Option<String>,
}

/// The copy as it is stored, or what a new one starts from.
struct Editor<'a> {
    staff: StaffContext<'a>,
    title: Title,
    copy: Copy,
    is_new: bool,
    /// An order keeps its subfields of acquisition.
    is_acquired: bool,
}

impl<'a> Editor<'a> {
    fn open(request: &'a RequestContext, scope: &'a Scope<'a>, db: &mut Connection) -> Result<Self, HttpError> {
        let staff = StaffContext::new(request, scope)?;
        if !request.path().ends_with("/new") {
            let copy = StaffContext::found(
                crate::holdings::find_copy(db, staff.library.id, CopyId(request.id()?)),
                "missing-copy",
            )?;
            return Ok(Self {
                title: staff.title(db, copy.record_id)?,
                is_acquired: is_acquired(db, copy.id)?,
                copy,
                is_new: false,
                staff,
            });
        }
        let title = staff.title(db, request.record_id()?)?;
        let field = match staff.chosen().first() {
            Some(&like) => duplicate_of(&StaffContext::found(
                crate::holdings::find_copy(db, staff.library.id, like),
                "missing-copy",
            )?),
            None if request.parameter("tag") == Some("997") => FieldBuf::new("997", "01", []),
            None => FieldBuf::new("996", " 1", []),
        };
        Ok(Self { copy: Copy::new(CopyId(0), title.id, field), title, is_new: true, is_acquired: false, staff })
    }

    fn groups(&self) -> Vec<(&'static str, Vec<Part>)> {
        let parts = |codes: &str| Vec::from_iter(codes.chars().map(Part::Subfield));
        let is_coded = self.copy.call_number().is_none_or(|number| number.is_coded());
        let may_set_status = self.is_new || self.staff.keeper.may_change_status;
        let groups = [
            ("copy-volume", parts(if self.copy.holding.is_volume { "jklm" } else { "" })),
            ("subfield-d", if is_coded { subfields::elements().collect() } else { parts("d") }),
            ("copy-lending", parts(if may_set_status { "f9puqt" } else { "f9pu" })),
            ("copy-other", parts("chignsore")),
            ("copy-acquisition", parts(if self.is_acquired { "" } else { "vw2341" })),
        ];
        groups.into_iter().filter(|(_, parts)| !parts.is_empty()).collect()
    }

    fn edited(&self, form: &Form) -> Result<FieldBuf, Refusal> {
        let field =
            subfields::edited(&self.copy, &Vec::from_iter(self.groups().into_iter().flat_map(|it| it.1)), form)?;
        let binding = form.value("binding").chars().find(|it| "012".contains(*it) && self.copy.holding.is_volume);
        let is_changed = |&binding: &char| binding != self.copy.binding().indicator();
        Ok(binding.filter(is_changed).map_or(field.clone(), |binding| field.with_first_indicator(binding)))
    }

    fn render(&self, mut form: Form) -> Result<String, HttpError> {
        let (staff, t) = (&self.staff, self.staff.t);
        let mut draft = Copy::new(self.copy.id, self.title.id, self.edited(&form).unwrap_or(self.copy.field.clone()));
        draft.holding.states.clone_from(&self.copy.holding.states);
        let mut groups = Vec::new();
        for (heading, parts) in self.groups() {
            for &part in parts.iter().filter(|part| staff.request.form.as_ref().is_none_or(|it| !it.has(&part.name())))
            {
                form.set(part.name(), subfields::shown(&self.copy, part));
            }
            let mut controls: Vec<_> =
                parts.iter().map(|&it| subfields::control_for(staff, &self.title, &self.copy, it)).collect();
            let is_unused = parts.iter().all(|part| !form.is_on(part.name()));
            match heading {
                "copy-volume" => {
                    form.set("binding", draft.binding().indicator());
                    let bindings = (0..3).map(|code| (code, t.get(format!("binding-{code}"))));
                    controls.push(Control::select("binding", t.get("subfield-s"), bindings));
                }
                "copy-lending" if self.is_new => {
                    controls.push(
                        Control::new("count", t.get("copies-to-add"), Kind::Text).hint(t.get("copies-to-add-advice")),
                    );
                }
                _ => {}
            }
            groups.push((t.get(heading), controls, is_unused && ["copy-other", "copy-acquisition"].contains(&heading)));
        }
        if !form.has("version") {
            form.set("version", version(self.copy.field.stored()));
        }
        let kind = if self.copy.holding.is_volume { "volume" } else { "copy" };
        let (layout, head) = staff.head_of(&self.title, "copy-list");
        let page = CopyPage {
            t,
            layout,
            head,
            form,
            heading: if self.is_new {
                t.get(format!("{kind}-new")).to_owned()
            } else {
                t.with(&format!("{kind}-named"), "name", self.copy.name())
            },
            groups,
            call_number: draft.call_number().map(|number| number.label()).unwrap_or_default(),
            statuses: [Audience::Reader, Audience::Desk].map(|it| rows::statuses(staff, &self.title, &draft, it)),
            inspector: (!self.is_new).then(|| staff.scope.inspector(self.copy.id).to_string()),
        };
        Ok(page.render()?)
    }

    fn save(&self, db: &mut Connection, form: &Form) -> Result<Vec<CopyId>, Refusal> {
        let field = self.edited(form)?;
        if self.is_new {
            let added = self.staff.write(db, |tx| {
                crate::holdings::add_copies(
                    tx,
                    self.title.id,
                    &field,
                    typed_count("count", form.value("count"))?.unwrap_or(1),
                )
            })?;
            return Ok(added.iter().map(|copy| copy.id).collect());
        }
        self.staff
            .write(db, |tx| crate::holdings::change_copy(tx, self.copy.id, form.value("version"), field))
            .map(|()| vec![self.copy.id])
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    Editor::open(request, scope, db)?.render(Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (editor, mut form) = (Editor::open(request, scope, db)?, request.sent());
    if form.is_on("preview") {
        return Ok(Reply::page(editor.render(form)?));
    }
    let outcome = editor.save(db, &form);
    match editor.staff.noted(&mut form, outcome)? {
        Some(ids) => Ok(super::chosen::back_to(&editor.staff, editor.title.id, &ids, "saved")),
        None => Ok(Reply::invalid(editor.render(form)?)),
    }
}
