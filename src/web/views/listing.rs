//! How lists of records word and link each one.

use crate::catalogue::Title;
use crate::rules::{LocalComment, RecordKind};
use crate::services::listing::{Listing, TitleStatus};
use crate::support::i18n::Messages;
use crate::web::http::scope::Scope;
use crate::wording::{self, Worded};

/// What a hit list says of a record's availability.
pub struct Availability {
    pub status: Worded,
    /// Where "glej publikacijo" or "glej letnike" leads.
    pub href: Option<String>,
    /// For a record in a series, which has that link beside its own status.
    pub series_href: Option<String>,
}

impl Availability {
    pub fn of(t: &Messages, listing: &Listing<'_>, title: &Title) -> Self {
        let title_status = listing.status(title);
        let status = wording::title_status(t, title_status);
        let host_href = host_href(listing, title);
        if title.facts.kind == RecordKind::Article {
            return Self { status, href: host_href, series_href: None };
        }
        let points_to_volumes = matches!(title_status, TitleStatus::Local(LocalComment::SeeVolumes));
        let href = points_to_volumes.then(|| format!("{}#holdings", Scope::from(listing.view).record(title.id)));
        Self { status, href, series_href: host_href }
    }
}

/// The publication that holds a part, at its volume; or a search for it when this catalogue does not have it.
pub fn host_href(listing: &Listing<'_>, title: &Title) -> Option<String> {
    let scope = Scope::from(listing.view);
    let host = title.description.host.as_ref()?;
    if let Some(id) = listing.host_id(title) {
        let anchor = if host.year.is_some() && scope.library.is_some() { "#volume" } else { "" };
        return Some(format!("{}{anchor}", scope.record(id).with_optional("year", host.year.as_ref())));
    }
    let host_title = Some(&host.title).filter(|text| !text.is_empty());
    Some(scope.search(host.issn.as_ref().or(host_title)?).to_string())
}

pub fn material_label(t: &Messages, title: &Title) -> String {
    t.get(format!("material-{}", title.material_kind())).to_owned()
}

pub fn shown_title<'a>(t: &'a Messages, title: &'a Title) -> &'a str {
    if title.description.title.is_empty() { t.get("untitled") } else { &title.description.title }
}

pub fn language_names(t: &Messages, title: &Title) -> String {
    let name = |code: &String| t.find(&format!("language-{code}")).unwrap_or(code).to_owned();
    title.description.languages.iter().map(name).collect::<Vec<_>>().join(", ")
}
