//! The page of one record, "Izbrani zapis".

use askama::Template;

use super::access::{self, AccessLink};
use super::copies::CopyTable;
use super::details::{Details, View};
use super::holders::HolderTable;
use super::metadata::Metadata;
use super::shelf::Shelf;
use super::volumes::Volumes;
use crate::catalogue::{Title, replacements};
use crate::db::Connection;
use crate::formats::marc;
use crate::rules::{CirculationNotice, Department, Policy, RecordKind};
use crate::services::catalogue_view::Holder;
use crate::services::links::followable;
use crate::services::listing::Listing;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};
use crate::web::views::listing::{Availability, host_href, material_label, shown_title};
use crate::web::views::nav::NavLink;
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
    views: Vec<NavLink>,
    details: Details<'a>,
    links: Vec<WebLink<'a>>,
    services: Vec<AccessLink>,
    host: Option<Link>,
    notes: Vec<Note<'a>>,
    holders: Option<HolderTable<'a>>,
    volumes: Option<Volumes<'a>>,
    copies: Option<CopyTable<'a>>,
    shelf: Option<Shelf<'a>>,
    /// The same record in the union catalogue, from a library's.
    in_union: Option<String>,
    /// Where staff change its copies.
    holdings_editor: Option<String>,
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
    let id = request.record_id()?;
    let listing = Listing::load(db, scope, &[id])?;
    let Some(record) = listing.titles.first() else {
        return Err(match replacements::redirect(db, scope.library.map(|library| library.id), id)? {
            Some(replacement) => HttpError::Moved(scope.record(replacement).to_string()),
            None => HttpError::NotFound("missing-record"),
        });
    };
    let presence = listing.presence(record);
    let holders: Vec<_> = scope.holders(presence).collect();
    let view = View::ALL.into_iter().find(|view| view.parameter() == request.parameter("view")).unwrap_or(View::Full);
    let view_link =
        |tab: View| NavLink::new(tab.label(t), request.address().with_optional("view", tab.parameter()), tab == view);

    let stored_host = listing.load_host(db, record)?;
    let mut page = RecordPage {
        t,
        layout: Layout::new(request, scope, shown_title(t, record)),
        record,
        icon: record.material_name(),
        material: material_label(t, record),
        availability: Availability::of(t, &listing, record),
        views: View::ALL.map(view_link).into(),
        details: Details::new(t, scope, record, view, &holders),
        links: record.description.links.iter().map(web_link).collect(),
        services: access::services(request, record),
        host: host(&listing, record, stored_host.as_ref()),
        notes: notes(t, scope, record, &holders),
        cite: scope.path(&format!("/record/{}/cite", record.id)),
        metadata: Metadata::of(request.site(), &listing, record, stored_host.as_ref()),
        holders: None,
        volumes: None,
        copies: None,
        shelf: None,
        holdings_editor: (!scope.is_public()).then(|| scope.path(&format!("/holdings/{}", record.id))),
        in_union: (scope.library.is_some() && presence.iter().any(|local| local.in_union))
            .then(|| Scope::union(scope.libraries).record(record.id).to_string()),
    };
    match listing.holdings(record) {
        // An article has no holdings of its own; its host has.
        _ if record.facts.kind == RecordKind::Article => {}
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

fn web_link(link: &marc::Link) -> WebLink<'_> {
    WebLink { url: &link.url, href: followable(&link.url), note: &link.note }
}

/// The link to the publication that holds this part, with volume, issue and pages.
fn host(listing: &Listing<'_>, record: &Title, stored: Option<&Title>) -> Option<Link> {
    let (host, href) = record.description.host.as_ref().zip(host_href(listing, record))?;
    let name = stored.map_or(&host.title, |stored| &stored.description.title);
    let issn = host.issn.as_ref().map(|issn| format!("ISSN {issn}")).unwrap_or_default();
    let parts: Vec<_> =
        [name, &issn, &host.place].into_iter().filter(|part| !part.is_empty()).map(String::as_str).collect();
    (!parts.is_empty()).then(|| Link::new(parts.join(". – "), href))
}

/// The sentences of the specification's sections 4.2 and 6.2.
fn notes<'a>(t: &'a Messages, scope: &Scope<'a>, record: &Title, holders: &[Holder<'_>]) -> Vec<Note<'a>> {
    let mut notes = Vec::new();
    match scope.library {
        Some(library) => notes.extend(circulation_note(t, library.policy(), scope.department)),
        None if holders.is_empty() && record.facts.kind != RecordKind::Article => {
            notes.push(Note { text: wording::absence(t, record.facts.absence()), items: Vec::new() });
        }
        None => {}
    }
    if record.facts.online {
        notes.push(Note { text: t.get("note-electronic"), items: Vec::new() });
    }
    notes
}

/// Says where loans are recorded, unless that is everywhere.
fn circulation_note<'a>(t: &'a Messages, policy: &'a Policy, chosen: Option<&Department>) -> Option<Note<'a>> {
    let circulating = policy.departments.iter().filter(|department| department.circulation);
    let items = circulating.map(|department| department.name.as_str()).collect();
    Some(match policy.circulation_notice(chosen)? {
        CirculationNotice::Nowhere => Note { text: t.get("note-no-circulation"), items: Vec::new() },
        CirculationNotice::OnlyInSomeDepartments => Note { text: t.get("note-circulation-in-some"), items },
        CirculationNotice::NotInChosenDepartment => Note { text: t.get("note-circulation-elsewhere"), items },
    })
}
