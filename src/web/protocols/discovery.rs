//! What browsers and search engines look for: OpenSearch, the sitemap and robots.txt.

use actix_web::http::StatusCode;

use super::xml::Xml;
use crate::catalogue::harvest;
use crate::db::{Connection, RecordId};
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

/// The protocol allows 50,000.
const IN_A_SITEMAP: usize = 25_000;
const SITEMAPS: (&str, &str) = ("xmlns", "http://www.sitemaps.org/schemas/sitemap/0.9");

pub fn open_search(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    let (t, mut xml) = (request.messages(), Xml::document());
    xml.element("OpenSearchDescription", &[("xmlns", "http://a9.com/-/spec/opensearch/1.1/")], |xml| {
        let short = scope
            .library
            .map_or_else(|| t.get("site-name").to_owned(), |it| format!("{} {}", t.get("site-name"), it.code()));
        xml.leaf("ShortName", &[], String::from_iter(short.chars().take(16)));
        xml.leaf("Description", &[], scope.name(t));
        xml.leaf("InputEncoding", &[], "UTF-8");
        xml.leaf("Image", &[("type", "image/svg+xml")], request.absolute("/static/logo.svg"));
        for (kind, path) in [("text/html", "/search"), ("application/atom+xml", "/feed")] {
            xml.leaf(
                "Url",
                &[("type", kind), ("template", &(request.absolute(scope.path(path)) + "?q={searchTerms}"))],
                "",
            );
        }
    });
    Ok(xml.reply_as(StatusCode::OK, "application/opensearchdescription+xml"))
}

/// Without `after`, the index of the parts.
pub fn sitemap(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (root, entry, addresses) = match request.parameter("after") {
        Some(after) => {
            let after = RecordId(after.parse().map_err(|_| HttpError::NotFound("missing-page"))?);
            let homes = scope
                .by_name()
                .into_iter()
                .filter(|it| it.profile.member && after.0 == 0)
                .map(|it| request.absolute(scope.of_library(it).path("")));
            let records =
                harvest::ids_after(db, after, 0, IN_A_SITEMAP)?.into_iter().map(|id| request.permanent_link(scope, id));
            ("urlset", "url", Vec::from_iter(homes.chain(records)))
        }
        None => {
            let mut starts = vec![RecordId(0)];
            while let [last, _next] = *harvest::ids_after(db, starts[starts.len() - 1], IN_A_SITEMAP - 1, 2)? {
                starts.push(last);
            }
            (
                "sitemapindex",
                "sitemap",
                starts.iter().map(|after| request.absolute(format!("/sitemap.xml?after={after}"))).collect(),
            )
        }
    };
    let mut xml = Xml::document();
    xml.element(root, &[SITEMAPS], |xml| {
        addresses.iter().for_each(|address| xml.element(entry, &[], |xml| xml.leaf("loc", &[], address)))
    });
    Ok(xml.reply())
}

/// Facets make endlessly many hit lists, so crawlers are kept to records.
pub fn robots(request: &RequestContext, _: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    let barred = "/search /browse /lib/*/search /lib/*/browse /*/cite /my /staff /admin /api"
        .split(' ')
        .map(|path| format!("Disallow: {path}\n"));
    let text = format!("User-agent: *\n{}\nSitemap: {}\n", String::from_iter(barred), request.absolute("/sitemap.xml"));
    Ok(Reply::Document("text/plain; charset=utf-8", text))
}
