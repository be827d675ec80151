//! Which catalogue somebody looks at: the union one or a library's, whole or in part.

use anyhow::Result;

use crate::catalogue::LocalRecord;
use crate::db::{Connection, LibraryId};
use crate::libraries::{Libraries, Library};
use crate::rules::{Audience, Department, Summary};
use crate::search::{CatalogueSearcher, SearchIndex, SearchScope};
use crate::support::alphabet::Alphabet;
use crate::support::i18n::Messages;

#[derive(Clone, Copy)]
pub struct CatalogueView<'a> {
    pub libraries: &'a Libraries,
    /// `None` in the union catalogue.
    pub library: Option<&'a Library>,
    pub department: Option<&'a Department>,
    /// The group of libraries chosen under "Prikaz kataloga".
    pub catalogue: Option<&'a str>,
    pub audience: Audience,
}

/// A library in which a record has a 998c.
pub struct Holder<'a> {
    pub library: &'a Library,
    pub local: &'a LocalRecord,
    pub summary: Summary,
}

impl<'a> CatalogueView<'a> {
    /// The whole union catalogue, as readers see it.
    pub fn union(libraries: &'a Libraries) -> Self {
        Self { libraries, library: None, department: None, catalogue: None, audience: Audience::Reader }
    }

    /// The whole catalogue of one library, for the same audience.
    pub fn of_library(&self, library: &'a Library) -> Self {
        Self { library: Some(library), audience: self.audience, ..Self::union(self.libraries) }
    }

    pub fn name<'t>(&'t self, t: &'t Messages) -> &'t str {
        self.library.map_or(t.get("union-catalogue"), |library| &library.profile.name)
    }

    pub fn is_public(&self) -> bool {
        self.audience == Audience::Reader
    }

    /// Every library in alphabetical order, those that belong to the system first.
    pub fn by_name(&self) -> Vec<&'a Library> {
        let mut libraries: Vec<_> = self.libraries.iter().collect();
        libraries.sort_by_cached_key(|library| {
            (!library.profile.member, Alphabet::default().key(&library.profile.name), library.id)
        });
        libraries
    }

    /// Empty for an id that no library has.
    pub fn library_code(&self, id: LibraryId) -> &'a str {
        self.libraries.get(id).map_or("", Library::code)
    }

    /// Whether a library is in the chosen group. Without a choice, all are.
    pub fn shows(&self, library: &Library) -> bool {
        self.catalogue.is_none_or(|chosen| library.profile.catalogues.iter().any(|group| group == chosen))
    }

    /// Whether a library's record counts here. The union catalogue leaves out those that are local only.
    pub fn includes(&self, local: &LocalRecord) -> bool {
        self.library.is_some() || local.in_union
    }

    /// A record's holders in the union catalogue, whichever group is chosen.
    pub fn holders(&self, presence: &'a [LocalRecord]) -> impl Iterator<Item = Holder<'a>> + use<'a> {
        let libraries = self.libraries;
        presence.iter().filter(|local| local.in_union).filter_map(move |local| {
            Some(Holder { library: libraries.get(local.library_id).ok()?, local, summary: local.summary()? })
        })
    }

    /// This catalogue in the search index. `all_records` adds those that a reader sees only under "vsi zapisi".
    pub fn open_in<'i>(
        &self,
        index: &'i SearchIndex,
        db: &mut Connection,
        all_records: bool,
        alphabet: Alphabet,
    ) -> Result<CatalogueSearcher<'i>>
    where
        'a: 'i,
    {
        index.catalogue(db, self.libraries, self.within(), all_records, alphabet)
    }

    fn within(&self) -> SearchScope<'a> {
        match (self.library, self.catalogue) {
            (Some(library), _) => SearchScope::Library(
                library.id,
                self.audience,
                self.department.map(|department| department.code.as_str()),
            ),
            (None, Some(_)) => {
                let group = self.libraries.iter().filter(|library| self.shows(library));
                SearchScope::Union(Some(group.map(|library| library.id).collect()))
            }
            (None, None) => SearchScope::Union(None),
        }
    }
}
