//! Records with their holdings as one catalogue shows them, read in a fixed number of queries. Pages, the API and
//! the protocols all take their statuses from here.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use anyhow::Result;
use chrono::NaiveDate;

use super::catalogue_view::CatalogueView;
use crate::catalogue::hosts::Hosts;
use crate::catalogue::records;
use crate::catalogue::{LocalRecord, Title};
use crate::db::{Connection, LibraryId, RecordId};
use crate::holdings::{Copy, copies};
use crate::libraries::Library;
use crate::rules::{LoanStatus, LocalComment, LocalHoldings, RecordKind, Row, Status, UnionComment, union_comment};

pub struct Listing<'a> {
    pub view: CatalogueView<'a>,
    /// Only those that the catalogue has.
    pub titles: Vec<Title>,
    presence: HashMap<RecordId, Vec<LocalRecord>>,
    copies: HashMap<RecordId, Vec<Copy>>,
    hosts: Hosts,
}

/// The one status that stands for a whole record in a hit list.
#[derive(Clone, Copy)]
pub enum TitleStatus {
    Local(LocalComment),
    Union(UnionComment),
}

impl<'a> Listing<'a> {
    pub fn load(db: &mut Connection, view: &CatalogueView<'a>, ids: &[RecordId]) -> Result<Self> {
        let library = view.library.map(|library| library.id);
        let presence = records::local_records(db, ids, library)?;
        let mut titles = records::titles(db, ids)?;
        titles.retain(|title| presence.get(&title.id).into_iter().flatten().any(|local| view.includes(local)));
        let copies = match library {
            Some(library) => copies::of_records(db, library, ids)?,
            None => HashMap::new(),
        };
        let hosts = Hosts::find(db, &titles, library)?;
        Ok(Self { view: *view, titles, presence, copies, hosts })
    }

    /// A title's entries in the libraries' catalogues.
    pub fn presence(&self, title: &Title) -> &[LocalRecord] {
        self.presence.get(&title.id).map_or(&[], Vec::as_slice)
    }

    /// `None` in the union catalogue.
    pub fn holdings(&self, title: &Title) -> Option<LocalHoldings<'_, Copy>> {
        let policy = self.view.library?.policy();
        let copies = self.copies.get(&title.id).map_or(&[][..], Vec::as_slice);
        Some(LocalHoldings::new(policy, self.view.audience, title.facts, copies, self.view.department))
    }

    pub fn status(&self, title: &Title) -> TitleStatus {
        let presence = self.presence(title);
        if let Some(holdings) = self.holdings(title) {
            let summary = presence.iter().find_map(LocalRecord::summary);
            return TitleStatus::Local(holdings.comment(summary.is_some_and(|summary| summary.has_manual_counts())));
        }
        let shown = self.view.holders(presence).filter(|holder| self.view.shows(holder.library));
        let holders: Vec<_> = shown.map(|holder| (holder.library.policy(), holder.summary)).collect();
        TitleStatus::Union(union_comment(&title.facts, &holders))
    }

    /// A title's copies, and for each volume of a serial the fewest rows that give every issue's status. Empty in
    /// the union catalogue.
    pub fn all_rows(&self, title: &Title) -> Vec<Row<'_, Copy>> {
        let Some(holdings) = self.holdings(title) else { return Vec::new() };
        let mut rows = holdings.copy_rows();
        if title.facts.kind == RecordKind::Serial {
            for volume in holdings.copies().filter(|copy| copy.holding.is_volume) {
                rows.extend(holdings.rows_of(volume, None));
            }
        }
        rows
    }

    /// The publication that holds an article or a part, if this catalogue has it.
    pub fn host_id(&self, title: &Title) -> Option<RecordId> {
        self.hosts.of(title.id, title.description.host.as_ref()?)
    }

    pub fn load_host(&self, db: &mut Connection, title: &Title) -> Result<Option<Title>> {
        Ok(records::titles(db, self.host_id(title).as_slice())?.pop())
    }

    /// Visits these titles library by library: in the catalogue's own, or in each holder that has a catalogue.
    pub fn for_each_library(
        &self,
        db: &mut Connection,
        mut visit: impl FnMut(&mut Connection, &Library, &Listing<'_>) -> Result<()>,
    ) -> Result<()> {
        if let Some(library) = self.view.library {
            return visit(db, library, self);
        }
        let mut held: BTreeMap<LibraryId, BTreeSet<RecordId>> = BTreeMap::new();
        for holder in self.titles.iter().flat_map(|title| self.view.holders(self.presence(title))) {
            if holder.library.profile.member && self.view.shows(holder.library) {
                held.entry(holder.library.id).or_default().insert(holder.local.record_id);
            }
        }
        for (library, ids) in held {
            let library = self.view.libraries.get(library)?;
            let ids: Vec<_> = ids.into_iter().collect();
            let local = Listing::load(db, &self.view.of_library(library), &ids)?;
            visit(db, library, &local)?;
        }
        Ok(())
    }
}

/// The day on which a copy is due, or until which it waits for a member.
pub fn taken_until(status: Status) -> Option<NaiveDate> {
    match status {
        Status::Taken(loan) if loan.status != LoanStatus::Lost => loan.known_date(),
        _ => None,
    }
}
