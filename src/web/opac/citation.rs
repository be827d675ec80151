//! How to cite a record, and its files for reference managers.

use askama::Template;

use crate::db::Connection;
use crate::formats::citation::{Reference, Styled};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::listing::{Listing, shown_title};

#[derive(Template)]
#[template(path = "opac/citation.html")]
struct CitationPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    record: String,
    link: &'a str,
    styles: [(&'static str, Styled); 2],
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, id) = (request.messages(), request.record_id()?);
    let listing = db.snapshot(|db| Listing::load(db, scope, &[id]))?;
    let title = listing.titles.first().ok_or(HttpError::NotFound("missing-record"))?;
    let host = listing.stored_host(db, title)?;
    let reference = Reference::of(title, host.as_ref(), request.permanent_link(scope, id));
    Ok(match request.parameter("format") {
        Some("ris") => Reply::file(
            &format!("{id}.ris"),
            "application/x-research-info-systems; charset=utf-8",
            reference.ris().into(),
        ),
        Some("bibtex") => {
            Reply::file(&format!("{id}.bib"), "application/x-bibtex; charset=utf-8", reference.bibtex().into())
        }
        _ => {
            let editors = t.get(if reference.authors.len() > 1 { "cite-editors" } else { "cite-editor" });
            let styles = [
                ("ISO 690", reference.iso_690(&editors.to_lowercase())),
                ("APA", reference.apa(editors, t.get("cite-undated"))),
            ];
            let layout = Layout::new(request, scope, t.with("cite-title", "title", shown_title(t, title)));
            Reply::page(
                CitationPage { t, layout, record: scope.record(id).to_string(), link: &reference.link, styles }
                    .render()?,
            )
        }
    })
}
