//! The page around each section's form. It starts from a revision and leads to the review.

use askama::Template;

use super::fields::Fields;
use super::form::{SettingsForm, Step};
use super::section::{Section, can_edit};
use super::tabs::tabs;
use super::{calendar, categories, commit, departments, general, notices, periods, pq, prices, review};
use crate::db::Connection;
use crate::libraries::Profile;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::nav::NavLink;

const SECTIONS: [&Section; 8] = [
    &pq::SECTION,
    &periods::SECTION,
    &calendar::SECTION,
    &categories::SECTION,
    &prices::SECTION,
    &notices::SECTION,
    &departments::SECTION,
    &general::SECTION,
];

#[derive(Template)]
#[template(path = "staff/settings/editor.html")]
struct EditorPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<NavLink>,
    form: &'a Form,
    can_edit: bool,
    /// The section's HTML.
    fields: String,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let section = requested_section(request)?;
    let library = scope.own_library()?;
    render(request, scope, db, section, &filled_form(section, &library.profile, library.revision))
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let section = requested_section(request)?;
    let sent: SettingsForm = request.read_form()?;
    if matches!(sent.step, Step::Save | Step::Request) {
        return commit::submit(request, scope, db, None, request.path());
    }
    db.snapshot(|db| {
        let mut draft = sent.draft(request, scope.own_library()?, db)?;
        let mut form = request.sent();
        // The review sends the settings whole, without the section's fields.
        if sent.step != Step::Edit {
            let mut fields = Fields::new(request.messages(), &mut form);
            (section.read)(&mut fields, &mut draft.wanted);
            fields.check("sigla", scope.libraries.check_sigla(&draft.wanted));
        }
        if !form.errors.is_empty() {
            return Ok(Reply::invalid(render(request, scope, db, section, &form)?));
        }
        if sent.step == Step::Preview {
            return review::reply(request, scope, db, &draft, form, None);
        }
        Ok(Reply::page(render(request, scope, db, section, &filled_form(section, &draft.wanted, draft.revision))?))
    })
}

fn requested_section(request: &RequestContext) -> Result<&'static Section, HttpError> {
    let section = SECTIONS.into_iter().find(|section| Some(section.name) == request.segment("section"));
    section.ok_or(HttpError::NotFound("missing-page"))
}

fn filled_form(section: &Section, profile: &Profile, revision: i64) -> Form {
    let mut form = Form::default();
    form.set("revision", revision);
    (section.fill)(profile, &mut form);
    form
}

fn render(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    section: &Section,
    form: &Form,
) -> Result<String, HttpError> {
    let t = request.messages();
    let page = EditorPage {
        t,
        layout: Layout::new(request, scope, t.get(section.title)),
        tabs: tabs(request, scope),
        form,
        can_edit: can_edit(request),
        fields: (section.render)(request, scope, db, form)?,
    };
    Ok(page.render()?)
}
