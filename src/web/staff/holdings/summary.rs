//! Field 998 of a title: the library's own, and those that it reports for libraries outside the system.

use askama::Template;
use serde::Deserialize;

use super::subfields;
use crate::catalogue::{LocalRecord, Title};
use crate::db::Connection;
use crate::formats::marc::FieldBuf;
use crate::holdings::reports::{ReportChange, Retention, save_report};
use crate::holdings::{self, Part, Refusal, line};
use crate::libraries::Library;
use crate::rules::{ManualCounts, RecordKind, Summary};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext, typed_count};
use crate::web::views::control::{Control, ControlKind, Group};
use crate::web::views::layout::{Layout, Link};
use crate::wording::{self, Worded};

/// Subfields that have one field each, named by their code.
const SINGLE_CODES: &str = "dev234";
/// Subfields that repeat together as a holdings statement. Their fields are named by code and row, as `k0`.
const STATEMENT_CODES: &str = "gkn";
const MAX_STATEMENTS: usize = 100;

#[derive(Template)]
#[template(path = "staff/holdings/summary.html")]
struct SummaryPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    owners: Vec<(Link, bool)>,
    summary: String,
    lines: Vec<Worded>,
    has_report: bool,
    groups: Vec<Group<'a>>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct SummaryForm {
    version: String,
    home: String,
    reading_room: String,
    retention: String,
    #[serde(deserialize_with = "checkbox")]
    delete: bool,
}

/// One subfield of the holdings statements.
struct StatementCell<'a> {
    row: usize,
    code: char,
    value: &'a str,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let editor = Editor::open(request, scope, db)?;
    let form = editor.filled_form(db)?;
    editor.render(db, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let editor = Editor::open(request, scope, db)?;
    let mut form = request.sent();
    let outcome = editor.save(db, &request.read_form()?, &form);
    match editor.staff.or_form_error(&mut form, outcome)? {
        Some(()) => Ok(Reply::Redirect(request.address().with("done", "saved").to_string())),
        None => Ok(Reply::invalid(editor.render(db, form)?)),
    }
}

struct Editor<'a> {
    staff: StaffContext<'a>,
    title: Title,
    /// The library whose holdings the 998 describes.
    owner: &'a Library,
    local: Option<LocalRecord>,
    /// The owner's first 998, or a blank one.
    report: FieldBuf,
}

impl<'a> Editor<'a> {
    fn open(request: &'a RequestContext, scope: &'a Scope<'a>, db: &mut Connection) -> Result<Self, HttpError> {
        let staff = StaffContext::new(request, scope)?;
        let title = staff.title(db, request.record_id()?)?;
        let owner = match request.parameter("for") {
            Some(code) => {
                let outside = scope.libraries.by_code(code).filter(|library| !library.profile.member);
                outside.ok_or(HttpError::NotFound("missing-library"))?
            }
            None => staff.library,
        };
        let local = holdings::local_record(db, owner.id, title.id)?;
        let report = local.iter().flat_map(LocalRecord::reports).next().unwrap_or(FieldBuf::new("998", " 1", []));
        Ok(Self { staff, title, owner, local, report })
    }

    fn is_own(&self) -> bool {
        self.owner.id == self.staff.library.id
    }

    fn is_serial(&self) -> bool {
        self.title.facts.kind == RecordKind::Serial
    }

    /// A subfield begins a new row unless its code comes after that of the one before it.
    fn statement_cells(&self) -> Vec<StatementCell<'_>> {
        let mut cells: Vec<StatementCell<'_>> = Vec::new();
        for (code, value) in self.report.as_field().select(STATEMENT_CODES) {
            let row = cells.last().map_or(0, |previous| previous.row + usize::from(code <= previous.code));
            cells.push(StatementCell { row, code, value });
        }
        cells
    }

    fn filled_form(&self, db: &mut Connection) -> Result<Form, HttpError> {
        let mut form = Form::default();
        let field = self.report.as_field();
        for code in SINGLE_CODES.chars() {
            form.set(code, field.value(code).unwrap_or_default());
        }
        for StatementCell { row, code, value } in self.statement_cells() {
            form.set(format!("{code}{row}"), value);
        }
        let manual = field.value('c').and_then(ManualCounts::parse).unwrap_or_default();
        form.set("home", manual.home);
        form.set("reading_room", manual.reading_room);
        if let Some(years) = holdings::retention_years(db, self.staff.library.id, self.title.id)? {
            form.set("retention", years);
        }
        let stored = self.local.as_ref().and_then(|local| local.report.as_deref());
        form.set("version", holdings::version(stored.unwrap_or_default()));
        Ok(form)
    }

    fn edited_report(&self, sent: &SummaryForm, form: &Form) -> Result<FieldBuf, Refusal> {
        let mut field = self.report.clone();
        for code in SINGLE_CODES.chars() {
            // The form shows only the first value, so further ones stay.
            let mut values = vec![line(code, form.value(code.to_string()))?];
            values.extend(self.report.as_field().values(code).skip(1).map(str::to_owned));
            field = field.with(code, &values);
        }
        if form.has("home") {
            let manual = ManualCounts {
                home: typed_count("home", &sent.home)?.unwrap_or(0),
                reading_room: typed_count("reading_room", &sent.reading_room)?.unwrap_or(0),
            };
            field = field.with_one('c', Summary::of([], manual).map(|summary| summary.to_string()).unwrap_or_default());
        }
        let mut statements = Vec::new();
        for row in 0..MAX_STATEMENTS {
            for code in STATEMENT_CODES.chars() {
                let name = format!("{code}{row}");
                statements.push((code, line(&name, form.value(&name))?));
            }
        }
        let others = field.as_field().subfields().filter(|(code, _)| !STATEMENT_CODES.contains(*code));
        let (before, after): (Vec<_>, Vec<_>) = others.partition(|(code, _)| ('a'..'g').contains(code));
        let statements = statements.iter().map(|(code, value)| (*code, value.as_str()));
        let indicators: String = field.as_field().indicators().into_iter().collect();
        Ok(FieldBuf::new("998", &indicators, before.into_iter().chain(statements).chain(after)))
    }

    fn save(&self, db: &mut Connection, sent: &SummaryForm, form: &Form) -> Result<(), Refusal> {
        let report = if sent.delete { None } else { Some(self.edited_report(sent, form)?) };
        let retention = match typed_count::<u8>("retention", &sent.retention)? {
            Some(years) => Retention::Years(years.into()),
            None if form.has("retention") => Retention::Forever,
            None => Retention::Unchanged,
        };
        let change = ReportChange { owner: self.owner, seen_version: &sent.version, report, retention };
        self.staff.write_shared(db, |tx| save_report(tx, self.title.id, change))
    }

    fn render(&self, db: &mut Connection, form: Form) -> Result<String, HttpError> {
        let t = self.staff.t;
        let summary = self.local.as_ref().and_then(LocalRecord::summary);
        let lines = summary.map(|summary| summary.lines(&self.title.facts)).unwrap_or_default();
        let mut groups = vec![
            Group { legend: t.get("summary-statements"), controls: self.statement_controls() },
            Group { legend: t.get("summary-manual"), controls: self.count_controls(db)? },
            Group { legend: t.get("summary-keeping"), controls: self.keeping_controls() },
            Group { legend: t.get("summary-coordination"), controls: self.coordination_controls() },
        ];
        groups.retain(|group| !group.controls.is_empty());
        let (layout, head) = self.staff.head_of(&self.title, "summary");
        let page = SummaryPage {
            t,
            layout,
            head,
            form,
            owners: self.owners(),
            summary: summary.map_or_else(|| t.get("no-holdings").to_owned(), |summary| summary.to_string()),
            lines: lines.into_iter().map(|line| wording::counted(t, line, self.owner.policy().circulates())).collect(),
            has_report: self.local.as_ref().is_some_and(|local| local.report.is_some()),
            groups,
        };
        Ok(page.render()?)
    }

    /// A serial gets a blank row for one more statement. Any other title only keeps the statements that it has.
    fn statement_controls(&self) -> Vec<Control> {
        let t = self.staff.t;
        let stored_rows = self.statement_cells().last().map_or(0, |cell| cell.row + 1);
        let rows = if self.is_serial() { (stored_rows + 1).min(MAX_STATEMENTS) } else { stored_rows };
        let codes = if self.is_serial() { "kgn" } else { STATEMENT_CODES };
        let mut controls = Vec::new();
        for row in 0..rows {
            for code in codes.chars() {
                let hint = t.find(&format!("summary-advice-{code}")).filter(|_| self.is_serial() && row == 0);
                let control = Control::text(format!("{code}{row}"), t.get(format!("summary-{code}")));
                controls.push(control.hint(hint.unwrap_or_default()));
            }
        }
        controls
    }

    /// Counts are typed only for a serial that has no volumes to count.
    fn count_controls(&self, db: &mut Connection) -> Result<Vec<Control>, HttpError> {
        let t = self.staff.t;
        if !self.is_serial() {
            return Ok(Vec::new());
        }
        if self.is_own() {
            let copies = holdings::copies_of_record(db, self.owner.id, self.title.id)?;
            if copies.iter().any(|copy| copy.holding.is_volume) {
                return Ok(Vec::new());
            }
        }
        Ok(vec![
            Control::text("home", t.get("comment-home")),
            Control::text("reading_room", t.get("comment-reading-room")),
        ])
    }

    fn keeping_controls(&self) -> Vec<Control> {
        let t = self.staff.t;
        let mut controls = vec![Control { kind: ControlKind::Text, ..self.subfield_control('d') }];
        if self.is_serial() && self.is_own() {
            controls.push(Control::text("retention", t.get("retention")).hint(t.get("retention-advice")));
        }
        controls
    }

    fn coordination_controls(&self) -> Vec<Control> {
        let t = self.staff.t;
        let options = [("", t.get("not-set")), ("o", t.get("received-regularly"))];
        let mut controls = vec![Control::select("e", t.get("summary-e"), options)];
        controls.extend("v234".chars().map(|code| self.subfield_control(code)));
        controls
    }

    fn subfield_control(&self, code: char) -> Control {
        subfields::control(&self.staff, None, Part::Subfield(code))
    }

    /// The library itself and, for a serial, the libraries outside the system.
    fn owners(&self) -> Vec<(Link, bool)> {
        let staff = &self.staff;
        let mut owners = vec![(Link::new(&staff.library.profile.name, "?"), self.is_own())];
        for library in staff.scope.by_name() {
            if self.is_serial() && !library.profile.member && library.id != staff.library.id {
                let link = Link::new(&library.profile.name, format!("?for={}", library.code()));
                owners.push((link, library.id == self.owner.id));
            }
        }
        owners
    }
}
