//! Field 998 of a title: the library's own, and those that it reports for libraries outside the system.

use askama::Template;

use super::subfields;
use crate::catalogue::{LocalRecord, Title, records};
use crate::db::Connection;
use crate::formats::marc::FieldBuf;
use crate::holdings::batch::Part;
use crate::holdings::reports::{ReportChange, Retention, save_report};
use crate::holdings::{Refusal, line, version};
use crate::libraries::Library;
use crate::rules::{Kind as RecordKind, ManualCounts, Summary};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext, typed_count};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::{Layout, Link};
use crate::wording::{self, Worded};

const SINGLE: &str = "dev234";
const REPEATED: [char; 3] = ['g', 'k', 'n'];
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
    groups: Vec<(&'a str, Vec<Control>)>,
}

struct Editor<'a> {
    staff: StaffContext<'a>,
    title: Title,
    owner: &'a Library,
    local: Option<LocalRecord>,
    report: FieldBuf,
}

impl<'a> Editor<'a> {
    fn open(request: &'a RequestContext, scope: &'a Scope<'a>, db: &mut Connection) -> Result<Self, HttpError> {
        let staff = StaffContext::new(request, scope)?;
        let outside = |code| {
            scope.libraries.by_code(code).filter(|it| !it.profile.member).ok_or(HttpError::NotFound("missing-library"))
        };
        let (title, owner) = (
            staff.title(db, request.record_id()?)?,
            request.parameter("for").map_or(Ok(staff.keeper.library), outside)?,
        );
        let local = records::presence(db, &[title.id], Some(owner.id))?.into_values().flatten().next();
        let report = local.iter().flat_map(LocalRecord::reports).next().unwrap_or(FieldBuf::new("998", " 1", []));
        Ok(Self { staff, title, owner, local, report })
    }

    fn is_own(&self) -> bool {
        self.owner.id == self.staff.keeper.library.id
    }

    /// Subfields g, k and n, which repeat together.
    fn statements(&self) -> Vec<[&str; 3]> {
        let (mut statements, mut last) = (Vec::<[&str; 3]>::new(), REPEATED.len());
        for (code, value) in self.report.as_field().select("gkn") {
            let place = REPEATED.iter().position(|own| *own == code).unwrap_or(0);
            statements.extend((place <= last).then_some([""; 3]));
            statements.last_mut().into_iter().for_each(|statement| statement[place] = value);
            last = place;
        }
        statements
    }

    fn filled(&self, db: &mut Connection) -> Result<Form, HttpError> {
        let (mut form, field) = (Form::default(), self.report.as_field());
        SINGLE.chars().for_each(|code| form.set(code, field.value(code).unwrap_or_default()));
        for (row, statement) in self.statements().into_iter().enumerate() {
            REPEATED.into_iter().zip(statement).for_each(|(code, value)| form.set(format!("{code}{row}"), value));
        }
        let manual = field.value('c').and_then(ManualCounts::parse).unwrap_or_default();
        form.set("home", manual.home);
        form.set("reading_room", manual.reading_room);
        form.set(
            "retention",
            self.staff.keeper.retention(db, self.title.id)?.map(|it| it.to_string()).unwrap_or_default(),
        );
        form.set("version", version(self.local.as_ref().and_then(|it| it.report.as_deref()).unwrap_or_default()));
        Ok(form)
    }

    fn edited(&self, form: &Form) -> Result<FieldBuf, Refusal> {
        let mut field = self.report.clone();
        for code in SINGLE.chars() {
            let further = self.report.as_field().values(code).skip(1).map(str::to_owned);
            field = field
                .with(code, &Vec::from_iter([line(code, form.value(code.to_string()))?].into_iter().chain(further)));
        }
        if form.has("home") {
            let [home, reading_room] = ["home", "reading_room"].map(|name| typed_count(name, form.value(name)));
            let manual = ManualCounts { home: home?.unwrap_or(0), reading_room: reading_room?.unwrap_or(0) };
            field = field.with_one('c', Summary::of([], manual).map(|it| it.to_string()).unwrap_or_default());
        }
        let names = (0..MAX_STATEMENTS).flat_map(|row| REPEATED.map(|code| (code, format!("{code}{row}"))));
        let statements: Vec<_> =
            names.map(|(code, name)| Ok((code, line(&name, form.value(&name))?))).collect::<Result<_, Refusal>>()?;
        let others = field.as_field().subfields().filter(|(code, _)| !REPEATED.contains(code));
        let (before, after): (Vec<_>, Vec<_>) = others.partition(|(code, _)| ('a'..'g').contains(code));
        let statements = statements.iter().map(|(code, value)| (*code, value.as_str()));
        Ok(FieldBuf::new(
            "998",
            &String::from_iter(field.as_field().indicators()),
            before.into_iter().chain(statements).chain(after),
        ))
    }

    fn save(&self, db: &mut Connection, form: &Form) -> Result<(), Refusal> {
        let report = if form.is_on("delete") { None } else { Some(self.edited(form)?) };
        let retention = typed_count::<u8>("retention", form.value("retention"))?.map(i64::from);
        let retention = match retention {
            Some(years) => Retention::Years(years),
            None if form.has("retention") => Retention::Forever,
            None => Retention::Unchanged,
        };
        let change = ReportChange { owner: self.owner, seen_version: form.value("version"), report, retention };
        self.staff.write(db, |tx| save_report(tx, self.title.id, change))
    }

    fn render(&self, db: &mut Connection, form: Form) -> Result<String, HttpError> {
        let (staff, t, is_serial) = (&self.staff, self.staff.t, self.title.facts.kind == RecordKind::Serial);
        let subfield = |code| subfields::control(staff, None, Part::Subfield(code));
        let mut groups = Vec::new();
        if is_serial {
            let row = |row: usize| {
                let hint =
                    |code: char| t.find(&format!("summary-advice-{code}")).filter(|_| row == 0).unwrap_or_default();
                ['k', 'g', 'n'].map(|code| {
                    Control::text(format!("{code}{row}"), t.get(format!("summary-{code}"))).hint(hint(code))
                })
            };
            groups.push((
                t.get("summary-statements"),
                (0..=self.statements().len().min(MAX_STATEMENTS - 1)).flat_map(row).collect(),
            ));
            let has_volumes =
                self.is_own() && staff.keeper.copies_of(db, self.title.id)?.iter().any(|it| it.holding.is_volume);
            if !has_volumes {
                let counts = [("home", "comment-home"), ("reading_room", "comment-reading-room")];
                groups.push((
                    t.get("summary-manual"),
                    counts.map(|(name, message)| Control::text(name, t.get(message))).into(),
                ));
            }
        } else {
            let kept = (0..self.statements().len()).flat_map(|row| REPEATED.map(|code| (code, format!("{code}{row}"))));
            let kept: Vec<_> = kept.map(|(code, name)| Control::text(name, t.get(format!("summary-{code}")))).collect();
            groups.extend((!kept.is_empty()).then(|| (t.get("summary-statements"), kept)));
        }
        let indicator =
            Control::select("e", t.get("summary-e"), [("", t.get("not-set")), ("o", t.get("received-regularly"))]);
        let retention = Control::text("retention", t.get("retention")).hint(t.get("retention-advice"));
        let keeping = [Control { kind: Kind::Text, ..subfield('d') }]
            .into_iter()
            .chain((is_serial && self.is_own()).then_some(retention));
        groups.push((t.get("summary-keeping"), keeping.collect()));
        groups.push((
            t.get("summary-coordination"),
            [indicator].into_iter().chain("v234".chars().map(subfield)).collect(),
        ));

        let others = staff
            .scope
            .by_name()
            .into_iter()
            .filter(|it| is_serial && !it.profile.member && it.id != staff.keeper.library.id);
        let others =
            others.map(|it| (Link::new(&it.profile.name, format!("?for={}", it.code())), it.id == self.owner.id));
        let summary = self.local.as_ref().and_then(LocalRecord::summary);
        let lines = summary.map(|summary| summary.lines(&self.title.facts)).unwrap_or_default();
        let (layout, head) = staff.head_of(&self.title, "summary");
        let page = SummaryPage {
            t,
            layout,
            head,
            form,
            owners: [(Link::new(&staff.keeper.library.profile.name, "?"), self.is_own())]
                .into_iter()
                .chain(others)
                .collect(),
            summary: summary.map_or_else(|| t.get("no-holdings").to_owned(), |summary| summary.to_string()),
            lines: lines.into_iter().map(|line| wording::counted(t, line, self.owner.policy().circulates())).collect(),
            has_report: self.local.as_ref().is_some_and(|local| local.report.is_some()),
            groups,
        };
        Ok(page.render()?)
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let editor = Editor::open(request, scope, db)?;
    let form = editor.filled(db)?;
    editor.render(db, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (editor, mut form) = (Editor::open(request, scope, db)?, request.sent());
    let outcome = editor.save(db, &form);
    match editor.staff.noted(&mut form, outcome)? {
        Some(()) => Ok(Reply::Redirect(request.address().with("done", "saved").to_string())),
        None => Ok(Reply::invalid(editor.render(db, form)?)),
    }
}
