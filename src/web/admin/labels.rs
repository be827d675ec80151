//! The installation's names for values of p and q.

use actix_web::http::StatusCode;
use askama::Template;

use crate::db::Connection;
use crate::libraries::labels::CodeLabels;
use crate::libraries::library_file::values;
use crate::rules::{P, Q};
use crate::support::i18n::{Language, Messages};
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::settings::{Fields, tabs};
use crate::web::views::layout::{Layout, Link};
use crate::wording;

#[derive(Template)]
#[template(path = "admin/labels.html")]
struct Labels<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<(Link, bool)>,
    form: Form,
    can_edit: bool,
    /// A code, and for each language the field's name and the label that holds while it is empty.
    rows: Vec<(String, [(String, String); Language::ALL.len()])>,
}

enum Code {
    P(P),
    Q(Q),
}

fn codes() -> impl Iterator<Item = (String, Code)> {
    let levels = P::all().filter(|&p| p != P::EMPTY).map(|p| (format!("p{p}"), Code::P(p)));
    Q::all().filter(|q| !q.has_fixed_label()).map(|q| (format!("q{q}"), Code::Q(q))).chain(levels)
}

fn field(code: &str, language: Language) -> String {
    format!("{code}-{}", language.tag())
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let (t, built_in) = (request.messages(), CodeLabels::default());
    let row = |(name, code): (String, Code)| {
        let cells = Language::ALL.map(|language| {
            let label = match code {
                Code::P(p) => wording::p_label(request.app.messages(language), &built_in, p),
                Code::Q(q) => wording::q_label(request.app.messages(language), &built_in, q),
            };
            (field(&name, language), label)
        });
        (name, cells)
    };
    let (layout, rows) = (Layout::new(request, scope, t.get("labels")), codes().map(row).collect());
    Ok(Labels { t, layout, tabs: tabs(request, scope), form, can_edit: scope.library.is_none(), rows }.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    let (labels, mut form) = (&scope.libraries.labels, Form::default());
    form.set("version", labels.version());
    labels.0.iter().for_each(|((code, language), label)| form.set(format!("{code}-{language}"), label));
    render(request, scope, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, mut form, mut labels) = (request.messages(), request.sent(), CodeLabels::default());
    let mut fields = Fields { t, form: &mut form };
    for (code, _) in codes() {
        for language in Language::ALL {
            let label = fields.optional(&field(&code, language), values::text);
            labels.0.extend(label.map(|label| ((code.clone(), language.tag().to_owned()), label)));
        }
    }
    if !form.errors.is_empty() {
        return Ok(Reply::invalid(render(request, scope, form)?));
    }
    if labels.save(db, form.value("version"), request.signed_in()?.user.actor())? {
        return Ok(Reply::done(request.path(), "saved"));
    }
    // Each field that would replace what is stored now says so, and a second try goes through.
    let libraries = request.app.libraries.current(db)?;
    form.set("version", libraries.labels.version());
    form.add_error("version", t.get("labels-conflict"));
    for (key @ (code, language), stored) in &libraries.labels.0 {
        if labels.0.get(key) != Some(stored) {
            form.add_error(&format!("{code}-{language}"), t.with("labels-stored", "label", stored));
        }
    }
    Ok(Reply::Html(StatusCode::CONFLICT, render(request, scope, form)?))
}
