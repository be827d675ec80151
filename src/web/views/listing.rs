//! Some records as a catalogue shows them at a glance, read in a fixed number of queries.

use std::collections::HashMap;

use anyhow::Result;

use crate::catalogue::records::{self, Hosts};
use crate::catalogue::{LocalRecord, Title};
use crate::db::{Connection, RecordId};
use crate::holdings::{Copy, copies};
use crate::rules::{Kind, LocalComment, LocalHoldings, union_comment};
use crate::support::i18n::Messages;
use crate::web::http::scope::Scope;
use crate::wording::{self, Worded};

pub struct Listing<'a> {
    scope: &'a Scope<'a>,
    /// Only those that the catalogue has.
    pub titles: Vec<Title>,
    presence: HashMap<RecordId, Vec<LocalRecord>>,
    copies: HashMap<RecordId, Vec<Copy>>,
    hosts: Hosts,
}

/// What a hit list says of a record's availability.
pub struct Availability {
    pub status: Worded,
    pub code: &'static str,
    /// Where "glej publikacijo" or "glej letnike" leads.
    pub href: Option<String>,
    /// For a record in a series, which has that link beside its own status.
    pub series_href: Option<String>,
}

impl<'a> Listing<'a> {
    pub fn load(db: &mut Connection, scope: &'a Scope<'a>, ids: &[RecordId]) -> Result<Self> {
        let library = scope.library.map(|library| library.id);
        let presence = records::presence(db, ids, library)?;
        let mut titles = records::titles(db, ids)?;
        titles.retain(|title| presence.get(&title.id).into_iter().flatten().any(|it| library.is_some() || it.in_union));
        let copies = library.map(|library| copies::of_records(db, library, ids)).transpose()?.unwrap_or_default();
        let hosts = Hosts::find(db, &titles, library)?;
        Ok(Self { scope, titles, presence, copies, hosts })
    }

    pub fn presence(&self, title: &Title) -> &[LocalRecord] {
        self.presence.get(&title.id).map_or(&[], Vec::as_slice)
    }

    /// `None` in the union catalogue.
    pub fn holdings(&self, title: &Title) -> Option<LocalHoldings<'_, Copy>> {
        let copies = self.copies.get(&title.id).map_or(&[][..], Vec::as_slice);
        Some(LocalHoldings::new(
            self.scope.library?.policy(),
            self.scope.audience,
            title.facts,
            copies,
            self.scope.department,
        ))
    }

    pub fn host_id(&self, title: &Title) -> Option<RecordId> {
        self.hosts.of(title.id, title.description.host.as_ref()?)
    }

    pub fn stored_host(&self, db: &mut Connection, title: &Title) -> anyhow::Result<Option<Title>> {
        Ok(records::titles(db, self.host_id(title).as_slice())?.pop())
    }

    /// The host and its volume, or a search for it when this catalogue does not have it.
    pub fn host_href(&self, title: &Title) -> Option<String> {
        let host = title.description.host.as_ref()?;
        let anchor = if host.year.is_some() && self.scope.library.is_some() { "#volume" } else { "" };
        match self.host_id(title) {
            Some(id) => Some(format!("{}{anchor}", self.scope.record(id).with_optional("year", host.year.as_ref()))),
            None => Some(
                self.scope.search(host.issn.as_ref().or(Some(&host.title).filter(|it| !it.is_empty()))?).to_string(),
            ),
        }
    }

    pub fn availability(&self, t: &Messages, title: &Title) -> Availability {
        let (status, code, own_href) = match self.holdings(title) {
            Some(holdings) => {
                let summary = self.presence(title).iter().find_map(LocalRecord::summary);
                let comment = holdings.comment(summary.is_some_and(|summary| summary.has_manual_counts()));
                let volumes =
                    (comment == LocalComment::SeeVolumes).then(|| format!("{}#holdings", self.scope.record(title.id)));
                (wording::local_comment(t, comment), comment.code(), volumes)
            }
            None => {
                let shown = self.scope.holders(self.presence(title)).filter(|holder| self.scope.shows(holder.library));
                let holders: Vec<_> = shown.map(|holder| (holder.library.policy(), holder.summary)).collect();
                let comment = union_comment(&title.facts, &holders);
                (wording::union_comment(t, comment), comment.code(), None)
            }
        };
        match title.facts.kind {
            Kind::Article => Availability { status, code, href: self.host_href(title), series_href: None },
            _ => Availability { status, code, href: own_href, series_href: self.host_href(title) },
        }
    }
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
