//! How to cite a record, and its files for reference managers.

use askama::Template;

use crate::catalogue::Title;
use crate::db::Connection;
use crate::formats::citation::{Reference, Styled};
use crate::services::listing::Listing;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::listing::shown_title;

const RIS: &str = "application/x-research-info-systems; charset=utf-8";
const BIBTEX: &str = "application/x-bibtex; charset=utf-8";

#[derive(Template)]
#[template(path = "opac/citation.html")]
struct CitationPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    record_href: String,
    link: &'a str,
    /// Each citation with the name of its style.
    styles: [(&'static str, Styled); 2],
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let id = request.record_id()?;
    let listing = db.snapshot(|db| Listing::load(db, scope, &[id]))?;
    let title = listing.titles.first().ok_or(HttpError::NotFound("missing-record"))?;
    let host = listing.load_host(db, title)?;
    let reference = reference(title, host.as_ref(), request.site().permanent_link(scope.library, id));
    Ok(match request.parameter("format") {
        Some("ris") => Reply::file(&format!("{id}.ris"), RIS, reference.ris().into()),
        Some("bibtex") => Reply::file(&format!("{id}.bib"), BIBTEX, reference.bibtex().into()),
        _ => Reply::page(render(request, scope, title, &reference)?),
    })
}

/// `host` is the publication that holds an article or a part, if the catalogue has it.
pub fn reference<'a>(title: &'a Title, host: Option<&'a Title>, link: String) -> Reference<'a> {
    Reference::new(&title.marc, &title.description, host.map(|host| &host.description), link)
}

fn render(
    request: &RequestContext,
    scope: &Scope<'_>,
    title: &Title,
    reference: &Reference<'_>,
) -> Result<String, HttpError> {
    let t = request.messages();
    let editors = t.get(if reference.authors.len() > 1 { "cite-editors" } else { "cite-editor" });
    let page = CitationPage {
        t,
        layout: Layout::new(request, scope, t.with("cite-title", "title", shown_title(t, title))),
        record_href: scope.record(title.id).to_string(),
        link: &reference.link,
        styles: [
            ("ISO 690", reference.iso_690(&editors.to_lowercase())),
            ("APA", reference.apa(editors, t.get("cite-undated"))),
        ],
    };
    Ok(page.render()?)
}
