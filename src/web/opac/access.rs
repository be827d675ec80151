//! The column "E-dostop": links to a publication online and to services that know it.

use crate::catalogue::Title;
use crate::formats::marc::Description;
use crate::rules::RecordKind;
use crate::services::links::followable;
use crate::web::http::context::RequestContext;
use crate::web::http::scope::Scope;

pub struct AccessLink {
    pub text: String,
    pub href: String,
    /// It opens another site, in a new window.
    pub is_external: bool,
}

impl AccessLink {
    fn external(text: &str, href: String) -> Self {
        Self { text: text.to_owned(), href, is_external: true }
    }
}

/// One link opens the publication; several lead to the record, which lists them. A DOI has its own.
pub fn in_hit_list(request: &RequestContext, scope: &Scope<'_>, title: &Title) -> Vec<AccessLink> {
    let t = request.messages();
    let resources = title.description.links.iter().filter(|link| link.is_resource);
    let urls: Vec<_> = resources.filter_map(|link| followable(&link.url)).filter(|url| !is_doi_address(url)).collect();
    let direct = match urls.as_slice() {
        [] => None,
        [only] => Some(AccessLink::external(t.get("access-link"), only.clone())),
        several => Some(AccessLink {
            text: t.count("access-links", several.len()),
            href: format!("{}#links", scope.record(title.id)),
            is_external: false,
        }),
    };
    direct.into_iter().chain(services(request, title)).collect()
}

/// The DOI, and whichever outside services the installation has turned on.
pub fn services(request: &RequestContext, title: &Title) -> Vec<AccessLink> {
    let t = request.messages();
    let config = &request.app.config;
    let description = &title.description;
    let isbn = description.isbns.iter().find_map(|isbn| isbn.split_whitespace().next());
    let isbn = isbn.map(|isbn| percent_encoded(&isbn.replace('-', "")));
    let worldcat = description.oclc_number.as_ref().filter(|_| config.worldcat == Some(true));
    let google_books = isbn.filter(|_| config.google_books == Some(true));
    let links = [
        ("access-doi", doi_address(description)),
        ("access-resolver", config.link_resolver.as_deref().and_then(|base| open_url(base, title))),
        ("access-worldcat", worldcat.map(|number| format!("https://www.worldcat.org/oclc/{number}"))),
        ("access-google-books", google_books.map(|isbn| format!("https://books.google.com/books?vid=ISBN{isbn}"))),
    ];
    links.into_iter().filter_map(|(message, href)| Some(AccessLink::external(t.get(message), href?))).collect()
}

fn is_doi_address(url: &str) -> bool {
    url.split('/').nth(2).is_some_and(|host| ["doi.org", "dx.doi.org"].contains(&host))
}

fn doi_address(description: &Description) -> Option<String> {
    let among_links =
        || description.links.iter().filter(|link| link.is_resource).find(|link| is_doi_address(&link.url));
    match &description.doi {
        Some(doi) => Some(format!("https://doi.org/{}", percent_encoded(doi).replace("%2F", "/"))),
        None => followable(&among_links()?.url),
    }
}

fn percent_encoded(text: &str) -> String {
    form_urlencoded::byte_serialize(text.as_bytes()).collect::<String>().replace('+', "%20")
}

/// An OpenURL 1.0 request, for a record with an identifier that a resolver can use.
fn open_url(base: &str, title: &Title) -> Option<String> {
    let description = &title.description;
    let host = description.host.as_ref().filter(|_| title.facts.kind == RecordKind::Article);
    let identifiers = [
        ("rft.issn", description.issn.clone().or_else(|| host?.issn.clone())),
        ("rft.isbn", description.isbns.first().cloned()),
        ("rft_id", description.doi.as_ref().map(|doi| format!("info:doi/{doi}"))),
    ];
    let identifiers: Vec<_> = identifiers.into_iter().filter_map(|(key, value)| Some((key, value?))).collect();
    let (format, title_key) = match title.facts.kind {
        RecordKind::Article => ("journal", "rft.atitle"),
        RecordKind::Serial => ("journal", "rft.jtitle"),
        _ => ("book", "rft.btitle"),
    };
    let query = form_urlencoded::Serializer::new(String::new())
        .append_pair("url_ver", "Z39.88-2004")
        .append_pair("rft_val_fmt", &format!("info:ofi/fmt:kev:mtx:{format}"))
        .append_pair(title_key, &description.title)
        .extend_pairs(&identifiers)
        .extend_pairs(host.and_then(|host| Some(("rft.date", host.year.as_ref()?))))
        .finish();
    (!identifiers.is_empty()).then(|| format!("{base}{}{query}", if base.contains('?') { '&' } else { '?' }))
}
