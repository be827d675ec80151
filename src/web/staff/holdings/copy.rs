//! The editor of one 996 or 997, with the status that it would give.

use askama::Template;
use serde::Deserialize;

use super::rows::{self, StatusLine};
use super::{chosen, subfields};
use crate::catalogue::Title;
use crate::db::{Connection, CopyId};
use crate::formats::marc::FieldBuf;
use crate::holdings::{self, Copy, Part, Refusal};
use crate::rules::Audience;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext, typed_count};
use crate::web::views::control::Control;
use crate::web::views::layout::Layout;

/// The first indicators of a 997: unbound, partly bound and bound.
const BINDINGS: [char; 3] = ['0', '1', '2'];

#[derive(Template)]
#[template(path = "staff/holdings/copy.html")]
struct CopyPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    heading: String,
    groups: Vec<FoldingGroup<'a>>,
    call_number: String,
    reader_statuses: Vec<StatusLine>,
    desk_statuses: Vec<StatusLine>,
    /// The address of the inspector, for a stored copy.
    inspector: Option<String>,
}

struct FoldingGroup<'a> {
    legend: &'a str,
    controls: Vec<Control>,
    is_folded: bool,
}

/// The form also has a field for each part of the copy, named by [`Part::name`].
#[derive(Default, Deserialize)]
#[serde(default)]
struct CopyForm {
    version: String,
    binding: String,
    /// How many new copies to add.
    count: String,
    #[serde(deserialize_with = "checkbox")]
    preview: bool,
}

#[derive(Clone, Copy)]
enum Section {
    Volume,
    CallNumber,
    Lending,
    Other,
    Acquisition,
}

impl Section {
    const ALL: [Self; 5] = [Self::Volume, Self::CallNumber, Self::Lending, Self::Other, Self::Acquisition];

    fn message(self) -> &'static str {
        match self {
            Self::Volume => "copy-volume",
            Self::CallNumber => "subfield-d",
            Self::Lending => "copy-lending",
            Self::Other => "copy-other",
            Self::Acquisition => "copy-acquisition",
        }
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    Editor::open(request, scope, db)?.render(&CopyForm::default(), Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let editor = Editor::open(request, scope, db)?;
    let sent: CopyForm = request.read_form()?;
    let mut form = request.sent();
    if sent.preview {
        return Ok(Reply::page(editor.render(&sent, form)?));
    }
    let outcome = editor.save(db, &sent, &form);
    match editor.staff.or_form_error(&mut form, outcome)? {
        Some(ids) => Ok(chosen::back_to_title(&editor.staff, editor.title.id, &ids, "saved")),
        None => Ok(Reply::invalid(editor.render(&sent, form)?)),
    }
}

struct Editor<'a> {
    staff: StaffContext<'a>,
    title: Title,
    /// The copy as it is stored, or what a new one starts from.
    copy: Copy,
    is_new: bool,
    /// An order made the copy, and owns its subfields of acquisition.
    is_acquired: bool,
}

impl<'a> Editor<'a> {
    fn open(request: &'a RequestContext, scope: &'a Scope<'a>, db: &mut Connection) -> Result<Self, HttpError> {
        let staff = StaffContext::new(request, scope)?;
        let library = staff.library.id;
        let find = |db: &mut Connection, id| StaffContext::found(holdings::find_copy(db, library, id), "missing-copy");
        if !request.path().ends_with("/new") {
            let copy = find(db, CopyId(request.id()?))?;
            let title = staff.title(db, copy.record_id)?;
            let is_acquired = holdings::is_acquired(db, copy.id)?;
            return Ok(Self { staff, title, copy, is_new: false, is_acquired });
        }
        let title = staff.title(db, request.record_id()?)?;
        let field = match staff.chosen().first() {
            Some(&original) => holdings::duplicate_of(&find(db, original)?),
            None if request.parameter("tag") == Some("997") => FieldBuf::new("997", "01", []),
            None => FieldBuf::new("996", " 1", []),
        };
        let copy = Copy::new(CopyId(0), title.id, field);
        Ok(Self { staff, title, copy, is_new: true, is_acquired: false })
    }

    /// The parts that may be edited in a section. One without any is not shown.
    fn parts(&self, section: Section) -> Vec<Part> {
        let codes = match section {
            Section::Volume if self.copy.holding.is_volume => "jklm",
            Section::Volume => "",
            Section::CallNumber if self.copy.call_number().is_none_or(|number| number.is_coded()) => {
                return Part::elements().collect();
            }
            Section::CallNumber => "d",
            Section::Lending if self.is_new || self.staff.may_change_status => "f9puqt",
            Section::Lending => "f9pu",
            Section::Other => "chignsore",
            Section::Acquisition if self.is_acquired => "",
            Section::Acquisition => "vw2341",
        };
        codes.chars().map(Part::Subfield).collect()
    }

    fn edited_field(&self, sent: &CopyForm, form: &Form) -> Result<FieldBuf, Refusal> {
        let parts: Vec<_> = Section::ALL.into_iter().flat_map(|section| self.parts(section)).collect();
        let field = subfields::edited(&self.copy, &parts, form)?;
        match sent.binding.chars().find(|indicator| BINDINGS.contains(indicator)) {
            Some(indicator) if self.copy.holding.is_volume && indicator != self.copy.binding().indicator() => {
                Ok(field.with_first_indicator(indicator))
            }
            _ => Ok(field),
        }
    }

    /// Returns the copies that were added or changed.
    fn save(&self, db: &mut Connection, sent: &CopyForm, form: &Form) -> Result<Vec<CopyId>, Refusal> {
        let field = self.edited_field(sent, form)?;
        if self.is_new {
            let count = typed_count("count", &sent.count)?.unwrap_or(1);
            let added = self.staff.write(db, |tx| holdings::add_copies(tx, self.title.id, &field, count))?;
            return Ok(added.iter().map(|copy| copy.id).collect());
        }
        self.staff.write(db, |tx| holdings::change_copy(tx, self.copy.id, &sent.version, field))?;
        Ok(vec![self.copy.id])
    }

    fn render(&self, sent: &CopyForm, mut form: Form) -> Result<String, HttpError> {
        let staff = &self.staff;
        let field = self.edited_field(sent, &form).unwrap_or_else(|_| self.copy.field.clone());
        let mut draft = Copy::new(self.copy.id, self.title.id, field);
        draft.holding.states.clone_from(&self.copy.holding.states);

        for part in Section::ALL.into_iter().flat_map(|section| self.parts(section)) {
            if !form.has(&part.name()) {
                form.set(part.name(), subfields::shown(&self.copy, part));
            }
        }
        if !form.has("version") {
            form.set("version", holdings::version(self.copy.field.stored()));
        }
        form.set("binding", draft.binding().indicator());

        let (layout, head) = staff.head_of(&self.title, "copy-list");
        let page = CopyPage {
            t: staff.t,
            layout,
            head,
            heading: self.heading(),
            groups: Section::ALL.into_iter().filter_map(|section| self.group(section, &form)).collect(),
            form,
            call_number: draft.call_number().map(|number| number.label()).unwrap_or_default(),
            reader_statuses: rows::statuses(staff, &self.title, &draft, Audience::Reader),
            desk_statuses: rows::statuses(staff, &self.title, &draft, Audience::Desk),
            inspector: (!self.is_new).then(|| staff.scope.inspector(self.copy.id).to_string()),
        };
        Ok(page.render()?)
    }

    fn heading(&self) -> String {
        let t = self.staff.t;
        let kind = if self.copy.holding.is_volume { "volume" } else { "copy" };
        if self.is_new {
            t.get(format!("{kind}-new")).to_owned()
        } else {
            t.with(&format!("{kind}-named"), "name", self.copy.name())
        }
    }

    fn group(&self, section: Section, form: &Form) -> Option<FoldingGroup<'a>> {
        let t = self.staff.t;
        let parts = self.parts(section);
        if parts.is_empty() {
            return None;
        }
        let mut controls: Vec<_> =
            parts.iter().map(|&part| subfields::control_for(&self.staff, &self.title, &self.copy, part)).collect();
        match section {
            Section::Volume => {
                let bindings = BINDINGS.map(|indicator| (indicator, t.get(format!("binding-{indicator}"))));
                controls.push(Control::select("binding", t.get("subfield-s"), bindings));
            }
            Section::Lending if self.is_new => {
                controls.push(Control::text("count", t.get("copies-to-add")).hint(t.get("copies-to-add-advice")));
            }
            _ => {}
        }
        let is_unused = parts.iter().all(|part| !form.is_on(part.name()));
        let is_folded = is_unused && matches!(section, Section::Other | Section::Acquisition);
        Some(FoldingGroup { legend: t.get(section.message()), controls, is_folded })
    }
}
