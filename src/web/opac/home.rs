//! The first page of the union catalogue and of a library's.

use askama::Template;

use crate::db::Connection;
use crate::libraries::Library;
use crate::rules::{Comment, Headline};
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::views::frame::{Frame, Link};
use crate::wording::{self, Worded};

#[derive(Template)]
#[template(path = "opac/home.html")]
struct UnionHome<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    record_count: usize,
    samples: Vec<Link>,
    libraries: Vec<&'a Library>,
    legend: Vec<(Worded, &'a str)>,
}

#[derive(Template)]
#[template(path = "opac/library.html")]
struct LibraryHome<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    record_count: usize,
    samples: Vec<Link>,
    library: &'a Library,
    legend: Vec<(Worded, &'a str)>,
}

pub fn union(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    let t = visit.messages();
    let (mut libraries, preferred) = (scope.by_name(), scope.preferred(visit).map(|library| library.id));
    libraries.sort_by_key(|library| Some(library.id) != preferred);
    let (frame, record_count) =
        (Frame::new(visit, scope, t.get("union-catalogue")), scope.index(visit, db)?.record_count()?);
    Ok(UnionHome { t, frame, record_count, samples: samples(visit, scope), libraries, legend: legend(t) }.render()?)
}

pub fn library(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    let (t, library) = (visit.messages(), scope.own_library()?);
    let (frame, record_count) =
        (Frame::new(visit, scope, t.get("local-catalogue")), scope.index(visit, db)?.record_count()?);
    Ok(LibraryHome { t, frame, record_count, samples: Vec::new(), library, legend: legend(t) }.render()?)
}

fn samples(visit: &Visit, scope: &Scope<'_>) -> Vec<Link> {
    visit.app.settings.sample_searches.iter().map(|text| Link::new(text, scope.search(text))).collect()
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
