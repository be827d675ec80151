//! "Izbrani zapis".

use askama::Template;

use super::access::{self, Access};
use super::copies::CopyTable;
use super::details::{Details, View};
use super::holders::HolderTable;
use super::metadata::Metadata;
use super::shelf::Shelf;
use super::volumes::Volumes;
use crate::catalogue::{Title, records};
use crate::db::Connection;
use crate::rules::{CirculationNotice, Kind};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::{Holder, Scope};
use crate::web::views::layout::{Layout, Link};
use crate::web::views::listing::{Availability, Listing, material_label, shown_title};
use crate::wording;

#[derive(Template)]
#[template(path = "opac/record.html")]
struct RecordPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    record: &'a Title,
    icon: &'static str,
    material: String,
    availability: Availability,
    views: Vec<(Link, bool)>,
    details: Details<'a>,
    links: Vec<WebLink<'a>>,
    services: Vec<Access>,
    host: Option<Link>,
    notes: Vec<Note<'a>>,
    holders: Option<HolderTable<'a>>,
    volumes: Option<Volumes<'a>>,
    copies: Option<CopyTable<'a>>,
    shelf: Option<Shelf<'a>>,
    /// The same record in the union catalogue, from a library's.
    in_union: Option<String>,
    /// Where staff change its copies.
    upkeep: Option<String>,
    cite: String,
    metadata: Metadata,
}

struct WebLink<'a> {
    url: &'a str,
    href: Option<String>,
    note: &'a str,
}

/// A sentence under the record, perhaps with a list of departments.
struct Note<'a> {
    text: &'a str,
    items: Vec<&'a str>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let listing = Listing::load(db, scope, &[request.record_id()?])?;
    let Some(record) = listing.titles.first() else {
        let replacement = records::replacement(db, request.record_id()?)?;
        return Err(replacement
            .map_or(HttpError::NotFound("missing-record"), |id| HttpError::Moved(scope.record(id).to_string())));
    };
    let presence = listing.presence(record);
    let holders: Vec<_> = scope.holders(presence).collect();
    let view = View::ALL.into_iter().find(|view| view.parameter() == request.parameter("view")).unwrap_or(View::Full);
    let view_link = |each: View| Link::new(each.label(t), request.address().with_optional("view", each.parameter()));

    let stored_host = listing.stored_host(db, record)?;
    let mut page = RecordPage {
        t,
        layout: Layout::new(request, scope, shown_title(t, record)),
        record,
        icon: record.material_name(),
        material: material_label(t, record),
        availability: listing.availability(t, record),
        views: View::ALL.map(|each| (view_link(each), each == view)).into(),
        details: Details::new(t, scope, record, view, &holders),
        links: record.description.links.iter().map(web_link).collect(),
        services: access::services(request, record),
        host: host(&listing, record, stored_host.as_ref()),
        notes: notes(t, scope, record, &holders),
        cite: scope.path(&format!("/record/{}/cite", record.id)),
        metadata: Metadata::of(request, scope, &listing, record, stored_host.as_ref(), &holders),
        holders: None,
        volumes: None,
        copies: None,
        shelf: None,
        upkeep: (!scope.is_public()).then(|| scope.path(&format!("/holdings/{}", record.id))),
        in_union: (scope.library.is_some() && presence.iter().any(|local| local.in_union))
            .then(|| Scope::union(scope.libraries).record(record.id).to_string()),
    };
    match listing.holdings(record) {
        _ if record.facts.kind == Kind::Article => {}
        Some(holdings) => {
            page.volumes = Volumes::new(request, scope, record, &holdings, presence.first())?;
            page.shelf = Shelf::load(db, request, scope, &listing, record, &holdings)?;
            if request.parameter("year").is_none() || page.volumes.is_none() {
                page.copies = CopyTable::of_copies(request, scope, record, &holdings)?;
            }
        }
        None => page.holders = HolderTable::load(db, request, scope, record, &holders)?,
    }
    Ok(page.render()?)
}

fn web_link(link: &crate::formats::marc::Link) -> WebLink<'_> {
    WebLink { url: &link.url, href: access::followable(&link.url), note: &link.note }
}

/// The link to the publication that holds this part, with volume, issue and pages.
fn host(listing: &Listing<'_>, record: &Title, stored: Option<&Title>) -> Option<Link> {
    let (host, href) = record.description.host.as_ref().zip(listing.host_href(record))?;
    let name = stored.map_or(&host.title, |stored| &stored.description.title);
    let issn = host.issn.as_ref().map(|issn| format!("ISSN {issn}")).unwrap_or_default();
    let parts: Vec<_> =
        [name, &issn, &host.place].into_iter().filter(|part| !part.is_empty()).map(String::as_str).collect();
    (!parts.is_empty()).then(|| Link::new(parts.join(". – "), href))
}

/// The sentences of sections 4.2 and 6.2.
fn notes<'a>(t: &'a Messages, scope: &Scope<'a>, record: &Title, holders: &[Holder<'_>]) -> Vec<Note<'a>> {
    let sentence = |text| Note { text, items: Vec::new() };
    let first = match scope.library {
        None => (holders.is_empty() && record.facts.kind != Kind::Article)
            .then(|| sentence(wording::absence(t, record.facts.absence()))),
        Some(library) => library.policy().circulation_notice(scope.department).map(|notice| {
            let circulating = library.policy().departments.iter().filter(|department| department.circulation);
            let items = circulating.map(|department| department.name.as_str()).collect();
            match notice {
                CirculationNotice::Nowhere => sentence(t.get("note-no-circulation")),
                CirculationNotice::OnlyInSomeDepartments => Note { text: t.get("note-circulation-in-some"), items },
                CirculationNotice::NotInChosenDepartment => Note { text: t.get("note-circulation-elsewhere"), items },
            }
        }),
    };
    first.into_iter().chain(record.facts.online.then(|| sentence(t.get("note-electronic")))).collect()
}
