//! The first page of the union catalogue and of a library's.

use askama::Template;

use crate::db::Connection;
use crate::libraries::Library;
use crate::rules::{Comment, Headline};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};
use crate::wording::{self, Worded};

#[derive(Template)]
#[template(path = "opac/home.html")]
struct UnionHome<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    record_count: usize,
    samples: Vec<Link>,
    libraries: Vec<&'a Library>,
    legend: Vec<(Worded, &'a str)>,
}

#[derive(Template)]
#[template(path = "opac/library.html")]
struct LibraryHome<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    record_count: usize,
    samples: Vec<Link>,
    library: &'a Library,
    legend: Vec<(Worded, &'a str)>,
}

pub fn union(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let (mut libraries, preferred) = (scope.by_name(), scope.preferred(request).map(|library| library.id));
    libraries.sort_by_key(|library| Some(library.id) != preferred);
    let (layout, record_count) =
        (Layout::new(request, scope, t.get("union-catalogue")), scope.index(request, db)?.record_count()?);
    Ok(UnionHome { t, layout, record_count, samples: samples(request, scope), libraries, legend: legend(t) }
        .render()?)
}

pub fn library(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (t, library) = (request.messages(), scope.own_library()?);
    let (layout, record_count) =
        (Layout::new(request, scope, t.get("local-catalogue")), scope.index(request, db)?.record_count()?);
    Ok(LibraryHome { t, layout, record_count, samples: Vec::new(), library, legend: legend(t) }.render()?)
}

fn samples(request: &RequestContext, scope: &Scope<'_>) -> Vec<Link> {
    request.app.config.sample_searches.iter().map(|text| Link::new(text, scope.search(text))).collect()
}

fn legend(t: &Messages) -> Vec<(Worded, &str)> {
    let entries = [
        (Headline::OnShelf(Comment::Home), "legend-free"),
        (Headline::OnShelf(Comment::ConditionalHome), "legend-conditional"),
        (Headline::Lent, "legend-lent"),
        (Headline::Reserved, "legend-reserved"),
        (Headline::OnShelf(Comment::InPreparation), "legend-in-preparation"),
        (Headline::OnShelf(Comment::NotForLoan), "legend-not-for-loan"),
    ];
    entries.map(|(headline, message)| (wording::headline(t, headline), t.get(message))).into()
}
