//! Which catalogue a page belongs to: the union one or a library's, whole or in part.

use std::borrow::Borrow;

use super::address::Address;
use super::context::{PREFERRED, RequestContext};
use super::error::HttpError;
use crate::catalogue::LocalRecord;
use crate::db::{Connection, CopyId, LibraryId, RecordId};
use crate::libraries::{Libraries, Library};
use crate::rules::{Audience, Department, Summary};
use crate::search::syntax::clause;
use crate::search::{Catalogue, Within};
use crate::support::alphabet::Alphabet;

pub struct Scope<'a> {
    pub libraries: &'a Libraries,
    /// `None` in the union catalogue.
    pub library: Option<&'a Library>,
    pub department: Option<&'a Department>,
    /// The group chosen under "Prikaz kataloga".
    pub catalogue: Option<&'a str>,
    pub audience: Audience,
}

/// A library in which a record has a 998c.
pub struct Holder<'a> {
    pub library: &'a Library,
    pub local: &'a LocalRecord,
    pub summary: Summary,
}

impl<'a> Scope<'a> {
    pub fn union(libraries: &'a Libraries) -> Self {
        Self { libraries, library: None, department: None, catalogue: None, audience: Audience::Reader }
    }

    pub fn of(request: &RequestContext, libraries: &'a Libraries, audience: Audience) -> Result<Self, HttpError> {
        let Some(code) = request.segment("code") else {
            let find = |name| libraries.catalogues().get(name).copied().ok_or(HttpError::NotFound("missing-catalogue"));
            return Ok(Self {
                catalogue: request.parameter("catalogue").map(find).transpose()?,
                audience,
                ..Self::union(libraries)
            });
        };
        let library = libraries.by_code(code).ok_or(HttpError::NotFound("missing-library"))?;
        if !library.profile.member && audience == Audience::Reader {
            return Err(HttpError::NotFound("missing-outside-library"));
        }
        let find = |code| library.policy().department(code).ok_or(HttpError::NotFound("missing-department"));
        let department = request.parameter("department").map(find).transpose()?;
        Ok(Self { libraries, library: Some(library), department, catalogue: None, audience })
    }

    /// The whole catalogue of one library.
    pub fn of_library(&self, library: &'a Library) -> Self {
        Self { library: Some(library), audience: self.audience, ..Self::union(self.libraries) }
    }

    /// For the pages whose route names a library.
    pub fn own_library(&self) -> Result<&'a Library, HttpError> {
        self.library.ok_or(HttpError::NotFound("missing-library"))
    }

    /// Every library, the system's members first.
    pub fn by_name(&self) -> Vec<&'a Library> {
        let mut libraries: Vec<_> = self.libraries.iter().collect();
        libraries.sort_by_cached_key(|it| (!it.profile.member, Alphabet::default().key(&it.profile.name), it.id));
        libraries
    }

    pub fn code_of(&self, library: impl Borrow<Option<LibraryId>>) -> &'a str {
        library.borrow().and_then(|id| self.libraries.get(id).ok()).map_or("", Library::code)
    }

    pub fn inspector(&self, copy: impl Borrow<CopyId>) -> Address {
        Address::new(self.path("")).with("copy", copy.borrow())
    }

    pub fn path(&self, below: &str) -> String {
        let area = if self.audience == Audience::Desk { "/staff" } else { "" };
        self.library.map_or_else(|| below.to_owned(), |library| format!("{area}/lib/{}{below}", library.code()))
    }

    /// An address in this catalogue that keeps the chosen department or group.
    pub fn address(&self, below: &str) -> Address {
        Address::new(self.path(below))
            .with_optional("department", self.department.map(|department| &department.code))
            .with_optional("catalogue", self.catalogue)
    }

    pub fn record(&self, id: RecordId) -> Address {
        self.address(&format!("/record/{id}"))
    }

    pub fn search(&self, text: &str) -> Address {
        self.address("/search").with("q", text)
    }

    /// A search for text from a record, in which nothing is a command.
    pub fn search_by(&self, prefix: &str, text: &str) -> Address {
        self.search(&clause(prefix, &text.replace('*', " ")).unwrap_or_default())
    }

    pub fn name<'t>(&'t self, t: &'t crate::support::i18n::Messages) -> &'t str {
        self.library.map_or(t.get("union-catalogue"), |library| &library.profile.name)
    }

    pub fn branding(&self) -> crate::libraries::branding::Branding {
        self.library.and_then(|library| self.libraries.branding.get(&library.id)).copied().unwrap_or_default()
    }

    pub fn is_public(&self) -> bool {
        self.audience == Audience::Reader
    }

    /// The library that the reader has chosen as their own.
    pub fn preferred(&self, request: &RequestContext) -> Option<&'a Library> {
        self.libraries.by_code(request.remembered(PREFERRED)?).filter(|library| library.profile.member)
    }

    /// This catalogue in the search index.
    pub fn index<'v>(&self, request: &'v RequestContext, db: &mut Connection) -> anyhow::Result<Catalogue<'v>>
    where
        'a: 'v,
    {
        self.index_of(request, db, request.wants_all_records())
    }

    /// With `is_whole`, also the records that a reader sees only under "vsi zapisi".
    pub fn index_of<'v>(
        &self,
        request: &'v RequestContext,
        db: &mut Connection,
        is_whole: bool,
    ) -> anyhow::Result<Catalogue<'v>>
    where
        'a: 'v,
    {
        request.app.index.catalogue(db, self.libraries, self.within(), is_whole, request.language.alphabet())
    }

    fn within(&self) -> Within<'a> {
        match self.library {
            Some(library) => {
                Within::Library(library.id, self.audience, self.department.map(|department| department.code.as_str()))
            }
            None => Within::Union(self.catalogue.map(|_| {
                self.libraries.iter().filter(|library| self.shows(library)).map(|library| library.id).collect()
            })),
        }
    }

    pub fn shows(&self, library: &Library) -> bool {
        self.catalogue.is_none_or(|group| library.profile.catalogues.iter().any(|own| own == group))
    }

    /// A record's holders in the union catalogue, whichever group is chosen.
    pub fn holders(&self, presence: &'a [LocalRecord]) -> impl Iterator<Item = Holder<'a>> {
        presence.iter().filter(|local| local.in_union).filter_map(|local| {
            Some(Holder { library: self.libraries.get(local.library_id).ok()?, local, summary: local.summary()? })
        })
    }
}
