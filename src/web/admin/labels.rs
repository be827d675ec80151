//! The installation's names for values of p and q.

use actix_web::http::StatusCode;
use askama::Template;

use crate::db::Connection;
use crate::libraries::labels::{CodeLabels, SaveOutcome};
use crate::libraries::library_file::values;
use crate::rules::{P, Q};
use crate::support::i18n::{Language, Messages};
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::settings::fields::Fields;
use crate::web::staff::settings::tabs::tabs;
use crate::web::views::layout::Layout;
use crate::web::views::nav::NavLink;
use crate::wording;

#[derive(Template)]
#[template(path = "admin/labels.html")]
struct LabelsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<NavLink>,
    form: Form,
    can_edit: bool,
    rows: Vec<LabelRow>,
}

struct LabelRow {
    code: String,
    /// One for each language.
    cells: Vec<LabelCell>,
}

struct LabelCell {
    name: String,
    /// The label that holds while the field is empty.
    built_in: String,
}

/// A value that an installation may name.
#[derive(Clone, Copy)]
enum Code {
    P(P),
    Q(Q),
}

impl Code {
    fn all() -> impl Iterator<Item = Self> {
        let statuses = Q::all().filter(|q| !q.has_fixed_label()).map(Self::Q);
        statuses.chain(P::all().filter(|&p| p != P::EMPTY).map(Self::P))
    }

    fn name(self) -> String {
        match self {
            Self::P(p) => format!("p{p}"),
            Self::Q(q) => format!("q{q}"),
        }
    }

    fn built_in_label(self, t: &Messages) -> String {
        match self {
            Self::P(p) => wording::p_label(t, &CodeLabels::default(), p),
            Self::Q(q) => wording::q_label(t, &CodeLabels::default(), q),
        }
    }
}

fn field_name(code: &str, language_tag: &str) -> String {
    format!("{code}-{language_tag}")
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    let labels = &scope.libraries.labels;
    let mut form = Form::default();
    form.set("version", labels.version());
    for (key, label) in labels.iter() {
        form.set(field_name(&key.code, &key.language), label);
    }
    render(request, scope, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let mut form = request.sent();
    let labels = read_labels(&mut Fields::new(t, &mut form));
    if !form.errors.is_empty() {
        return Ok(Reply::invalid(render(request, scope, form)?));
    }
    match labels.save(db, form.value("version"), request.signed_in()?.user.actor())? {
        SaveOutcome::Saved => Ok(Reply::done(request.path(), "saved")),
        SaveOutcome::Conflict => {
            note_conflict(t, &mut form, &labels, &request.app.libraries.current(db)?.labels);
            Ok(Reply::Html(StatusCode::CONFLICT, render(request, scope, form)?))
        }
    }
}

fn read_labels(fields: &mut Fields<'_>) -> CodeLabels {
    let mut labels = CodeLabels::default();
    for code in Code::all().map(Code::name) {
        for language in Language::ALL.map(Language::tag) {
            if let Some(label) = fields.optional(&field_name(&code, language), values::text) {
                labels.insert(&code, language, label);
            }
        }
    }
    labels
}

/// Each field that would replace a stored label says so, and the form takes the new version, so a second try is saved.
fn note_conflict(t: &Messages, form: &mut Form, wanted: &CodeLabels, stored: &CodeLabels) {
    form.set("version", stored.version());
    form.add_error("version", t.get("labels-conflict"));
    for (key, label) in stored.iter() {
        if wanted.get(&key.code, &key.language) != Some(label) {
            form.add_error(&field_name(&key.code, &key.language), t.with("labels-stored", "label", label));
        }
    }
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    let row = |code: Code| {
        let cell = |language: Language| LabelCell {
            name: field_name(&code.name(), language.tag()),
            built_in: code.built_in_label(request.app.messages(language)),
        };
        LabelRow { code: code.name(), cells: Language::ALL.map(cell).into() }
    };
    let page = LabelsPage {
        t,
        layout: Layout::new(request, scope, t.get("labels")),
        tabs: tabs(request, scope),
        form,
        can_edit: scope.library.is_none(),
        rows: Code::all().map(row).collect(),
    };
    Ok(page.render()?)
}
