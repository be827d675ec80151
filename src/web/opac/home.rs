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
    legend: Vec<LegendEntry<'a>>,
}

#[derive(Template)]
#[template(path = "opac/library.html")]
struct LibraryHome<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    record_count: usize,
    samples: Vec<Link>,
    library: &'a Library,
    legend: Vec<LegendEntry<'a>>,
}

struct LegendEntry<'a> {
    status: Worded,
    meaning: &'a str,
}

pub fn union(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let preferred = scope.preferred(request).map(|library| library.id);
    let mut libraries = scope.by_name();
    libraries.sort_by_key(|library| Some(library.id) != preferred);
    let page = UnionHome {
        t,
        layout: Layout::new(request, scope, t.get("union-catalogue")),
        record_count: scope.index(request, db)?.record_count()?,
        samples: request.app.config.sample_searches.iter().map(|text| Link::new(text, scope.search(text))).collect(),
        libraries,
        legend: legend(t),
    };
    Ok(page.render()?)
}

pub fn library(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let page = LibraryHome {
        t,
        layout: Layout::new(request, scope, t.get("local-catalogue")),
        record_count: scope.index(request, db)?.record_count()?,
        samples: Vec::new(),
        library: scope.own_library()?,
        legend: legend(t),
    };
    Ok(page.render()?)
}

fn legend(t: &Messages) -> Vec<LegendEntry<'_>> {
    let entries = [
        (Headline::OnShelf(Comment::Home), "legend-free"),
        (Headline::OnShelf(Comment::ConditionalHome), "legend-conditional"),
        (Headline::Lent, "legend-lent"),
        (Headline::Reserved, "legend-reserved"),
        (Headline::OnShelf(Comment::InPreparation), "legend-in-preparation"),
        (Headline::OnShelf(Comment::NotForLoan), "legend-not-for-loan"),
    ];
    entries
        .map(|(headline, message)| LegendEntry { status: wording::headline(t, headline), meaning: t.get(message) })
        .into()
}
