//! What a record's page says of itself to search engines and reference managers.

use serde_json::{Value, json};

use crate::catalogue::Title;
use crate::formats::citation::Reference;
use crate::formats::marc::Medium;
use crate::libraries::Library;
use crate::rules::{Comment, Headline, Kind};
use crate::web::http::context::RequestContext;
use crate::web::http::scope::{Holder, Scope};
use crate::web::views::listing::Listing;

const MAX_OFFERS: usize = 30;

pub struct Metadata {
    pub link: String,
    pub context_object: String,
    /// JSON-LD that is safe within a script element.
    pub linked_data: String,
}

/// `None` where nobody knows.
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

fn without_blanks(mut value: Value) -> Value {
    value
        .as_object_mut()
        .into_iter()
        .for_each(|it| it.retain(|_, value| !value.is_null() && *value != json!("") && *value != json!([])));
    value
}

impl Metadata {
    /// In a library's catalogue each copy is an offer; in the union catalogue each library is, with a link to its page.
    pub fn of(
        request: &RequestContext,
        scope: &Scope<'_>,
        listing: &Listing<'_>,
        title: &Title,
        stored_host: Option<&Title>,
        holders: &[Holder<'_>],
    ) -> Self {
        let reference = Reference::of(title, stored_host, request.permanent_link(scope, title.id));
        let offer = |library: &Library, state: Option<&str>, number: Option<&str>| {
            without_blanks(json!({
                "@type": "Offer",
                "businessFunction": "http://purl.org/goodrelations/v1#LeaseOut",
                "offeredBy": { "@type": "Library", "name": library.profile.name },
                "url": request.permanent_link(&scope.of_library(library), title.id),
                "availability": state.map(|name| format!("https://schema.org/{name}")),
                "serialNumber": number,
            }))
        };
        let offers: Vec<_> = match scope.library.zip(listing.holdings(title)) {
            Some((library, own)) => own
                .copy_rows()
                .iter()
                .take(MAX_OFFERS)
                .map(|row| offer(library, availability(row.status.row_headline()), row.copy.accession_number()))
                .collect(),
            None => holders
                .iter()
                .filter(|it| it.library.profile.member)
                .take(MAX_OFFERS)
                .map(|it| offer(it.library, None, None))
                .collect(),
        };
        let kind = match (title.facts.kind, title.description.medium) {
            (Kind::Serial, _) => "Periodical",
            (Kind::Article, _) => "Article",
            (Kind::Monograph, Medium::Text) => "Book",
            (_, Medium::Map) => "Map",
            _ => "CreativeWork",
        };
        let authors = reference
            .authors
            .iter()
            .map(|it| json!({ "@type": if it.is_body { "Organization" } else { "Person" }, "name": it.heading }));
        let data = without_blanks(json!({
            "@context": "https://schema.org",
            "@type": kind,
            "url": reference.link,
            "name": reference.title,
            (if reference.is_edited { "editor" } else { "author" }): Vec::from_iter(authors),
            "isPartOf": reference.host.map(|(name, _)| json!({ "@type": "CreativeWork", "name": name })),
            "publisher": (!reference.publisher.is_empty()).then(|| json!({ "@type": "Organization", "name": reference.publisher })),
            "datePublished": reference.year,
            "isbn": (kind == "Book").then_some(reference.isbn),
            "issn": title.description.issn,
            "offers": offers,
        }));
        Self {
            context_object: reference.context_object(),
            linked_data: data.to_string().replace('<', r"\u003c"),
            link: reference.link,
        }
    }
}
