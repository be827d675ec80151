//! What a record's page says of itself to search engines and reference managers.

use serde_json::{Value, json};

use super::citation::reference;
use crate::catalogue::Title;
use crate::formats::marc::Medium;
use crate::libraries::Library;
use crate::protocols::json::without_blanks;
use crate::rules::{Comment, Headline, RecordKind};
use crate::services::links::Site;
use crate::services::listing::Listing;

const MAX_OFFERS: usize = 30;

pub struct Metadata {
    pub link: String,
    /// An OpenURL context object, for COinS.
    pub context_object: String,
    /// JSON-LD that is safe within a script element.
    pub linked_data: String,
}

impl Metadata {
    pub fn of(site: Site<'_>, listing: &Listing<'_>, title: &Title, stored_host: Option<&Title>) -> Self {
        let reference = reference(title, stored_host, site.permanent_link(listing.view.library, title.id));
        let kind = schema_org_type(title);
        let authors: Vec<_> = reference
            .authors
            .iter()
            .map(|name| json!({ "@type": if name.is_body { "Organization" } else { "Person" }, "name": name.heading }))
            .collect();
        let authors_role = if reference.is_edited { "editor" } else { "author" };
        let publisher = Some(&reference.publisher).filter(|name| !name.is_empty());
        let data = without_blanks(json!({
            "@context": "https://schema.org",
            "@type": kind,
            "url": reference.link,
            "name": reference.title,
            authors_role: authors,
            "isPartOf": reference.host.map(|(name, _)| json!({ "@type": "CreativeWork", "name": name })),
            "publisher": publisher.map(|name| json!({ "@type": "Organization", "name": name })),
            "datePublished": reference.year,
            "isbn": (kind == "Book").then_some(reference.isbn),
            "issn": title.description.issn,
            "offers": offers(site, listing, title),
        }));
        Self {
            context_object: reference.context_object(),
            linked_data: data.to_string().replace('<', r"\u003c"),
            link: reference.link,
        }
    }
}

fn schema_org_type(title: &Title) -> &'static str {
    match (title.facts.kind, title.description.medium) {
        (RecordKind::Serial, _) => "Periodical",
        (RecordKind::Article, _) => "Article",
        (RecordKind::Monograph, Medium::Text) => "Book",
        (_, Medium::Map) => "Map",
        _ => "CreativeWork",
    }
}

/// In a library's catalogue each copy is an offer; in the union catalogue each library is, with a link to its page.
fn offers(site: Site<'_>, listing: &Listing<'_>, title: &Title) -> Vec<Value> {
    let offer = |library: &Library, availability: Option<&str>, accession_number: Option<&str>| {
        without_blanks(json!({
            "@type": "Offer",
            "businessFunction": "http://purl.org/goodrelations/v1#LeaseOut",
            "offeredBy": { "@type": "Library", "name": library.profile.name },
            "url": site.permanent_link(Some(library), title.id),
            "availability": availability.map(|name| format!("https://schema.org/{name}")),
            "serialNumber": accession_number,
        }))
    };
    if let Some((library, holdings)) = listing.view.library.zip(listing.holdings(title)) {
        let rows = holdings.copy_rows().into_iter().take(MAX_OFFERS);
        return rows
            .map(|row| offer(library, availability(row.status.row_headline()), row.copy.accession_number()))
            .collect();
    }
    let holders = listing.view.holders(listing.presence(title)).filter(|holder| holder.library.profile.member);
    holders.take(MAX_OFFERS).map(|holder| offer(holder.library, None, None)).collect()
}

/// A status by its name at schema.org. `None` where nobody knows.
fn availability(headline: Headline) -> Option<&'static str> {
    Some(match headline {
        Headline::OnShelf(Comment::Home | Comment::ConditionalHome) => "InStock",
        Headline::OnShelf(Comment::ReadingRoom | Comment::ConditionalReadingRoom | Comment::ViewOnly) => "InStoreOnly",
        Headline::OnShelf(Comment::InPreparation | Comment::OnOrder | Comment::InPrint) => "PreOrder",
        Headline::OnShelf(Comment::Online) => "OnlineOnly",
        Headline::OnShelf(Comment::AskLibrary) | Headline::WithoutCirculation(_) => return None,
        _ => "OutOfStock",
    })
}
