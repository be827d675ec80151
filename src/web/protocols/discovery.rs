//! What browsers and search engines look for: OpenSearch, the sitemap and robots.txt.

use anyhow::Result;

use crate::catalogue::harvest;
use crate::db::{Connection, RecordId};
use crate::protocols::message::Response;
use crate::protocols::xml::Xml;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

/// The protocol allows 50,000.
const RECORDS_IN_A_SITEMAP: usize = 25_000;
const BEFORE_FIRST_RECORD: RecordId = RecordId(0);
/// OpenSearch's own limit.
const MAX_SHORT_NAME_LENGTH: usize = 16;
/// Facets make endlessly many hit lists, so crawlers are kept to records.
const NOT_FOR_CRAWLERS: [&str; 9] =
    ["/search", "/browse", "/lib/*/search", "/lib/*/browse", "/*/cite", "/my", "/staff", "/admin", "/api"];

pub fn open_search(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let short_name = match scope.library {
        Some(library) => format!("{} {}", t.get("site-name"), library.code()),
        None => t.get("site-name").to_owned(),
    };
    let mut xml = Xml::document();
    xml.element("OpenSearchDescription", &[("xmlns", "http://a9.com/-/spec/opensearch/1.1/")], |xml| {
        xml.leaf("ShortName", short_name.chars().take(MAX_SHORT_NAME_LENGTH).collect::<String>());
        xml.leaf("Description", scope.name(t));
        xml.leaf("InputEncoding", "UTF-8");
        xml.leaf_with("Image", &[("type", "image/svg+xml")], request.absolute("/static/logo.svg"));
        for (content_type, path) in [("text/html", "/search"), ("application/atom+xml", "/feed")] {
            let template = request.absolute(scope.path(path)) + "?q={searchTerms}";
            xml.leaf_with("Url", &[("type", content_type), ("template", &template)], "");
        }
    });
    Ok(Response { content_type: "application/opensearchdescription+xml", ..xml.into_response() }.into())
}

/// The part that follows the record `after`, or without that parameter the index of the parts.
pub fn sitemap(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let Some(after) = request.parameter("after") else {
        return Ok(sitemap_file("sitemapindex", "sitemap", &sitemap_parts(request, db)?));
    };
    let after = RecordId(after.parse().map_err(|_| HttpError::NotFound("missing-page"))?);
    let site = request.site();
    let mut addresses = Vec::new();
    if after == BEFORE_FIRST_RECORD {
        let libraries = scope.by_name().into_iter().filter(|library| library.profile.member);
        addresses.extend(libraries.map(|library| site.home(Some(library))));
    }
    let records = harvest::ids_after(db, after, 0, RECORDS_IN_A_SITEMAP)?;
    addresses.extend(records.into_iter().map(|id| site.permanent_link(None, id)));
    Ok(sitemap_file("urlset", "url", &addresses))
}

fn sitemap_parts(request: &RequestContext, db: &mut Connection) -> Result<Vec<String>> {
    let mut parts = Vec::new();
    let mut after = BEFORE_FIRST_RECORD;
    loop {
        parts.push(request.absolute(format_args!("/sitemap.xml?after={after}")));
        match *harvest::ids_after(db, after, RECORDS_IN_A_SITEMAP - 1, 2)? {
            [last_of_part, _first_of_next] => after = last_of_part,
            _ => return Ok(parts),
        }
    }
}

fn sitemap_file(root: &str, entry: &str, addresses: &[String]) -> Reply {
    let mut xml = Xml::document();
    xml.element(root, &[("xmlns", "http://www.sitemaps.org/schemas/sitemap/0.9")], |xml| {
        for address in addresses {
            xml.element(entry, &[], |xml| xml.leaf("loc", address));
        }
    });
    xml.into_response().into()
}

pub fn robots(request: &RequestContext, _: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    let rules = NOT_FOR_CRAWLERS.map(|path| format!("Disallow: {path}\n")).concat();
    let text = format!("User-agent: *\n{rules}\nSitemap: {}\n", request.absolute("/sitemap.xml"));
    Ok(Reply::Document("text/plain; charset=utf-8", text))
}
