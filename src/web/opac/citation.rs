//! How to cite a record, and its files for reference managers.

use askama::Template;

use crate::db::Connection;
use crate::formats::citation::{Reference, Styled};
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::views::frame::Frame;
use crate::web::views::listing::{Listing, shown_title};

#[derive(Template)]
#[template(path = "opac/citation.html")]
struct CitationPage<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    record: String,
    link: &'a str,
    styles: [(&'static str, Styled); 2],
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (t, id) = (visit.messages(), visit.record_id()?);
    let listing = db.snapshot(|db| Listing::load(db, scope, &[id]))?;
    let title = listing.titles.first().ok_or(Failure::NotFound("missing-record"))?;
    let host = listing.stored_host(db, title)?;
    let reference = Reference::of(title, host.as_ref(), visit.permanent_link(scope, id));
    Ok(match visit.parameter("format") {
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
            let frame = Frame::new(visit, scope, t.with("cite-title", "title", shown_title(t, title)));
            Reply::page(
                CitationPage { t, frame, record: scope.record(id).to_string(), link: &reference.link, styles }
                    .render()?,
            )
        }
    })
}
