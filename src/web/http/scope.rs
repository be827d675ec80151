//! The catalogue that a request's address names, and the addresses of the pages within it.

use std::borrow::Borrow;
use std::ops::Deref;

use super::address::Address;
use super::context::{PREFERRED, RequestContext};
use super::error::HttpError;
use crate::db::{Connection, CopyId, LibraryId, RecordId};
use crate::libraries::{Libraries, Library};
use crate::rules::Audience;
use crate::search::CatalogueSearcher;
use crate::search::syntax::clause;
use crate::services::catalogue_view::CatalogueView;

#[derive(Clone, Copy)]
pub struct Scope<'a>(CatalogueView<'a>);

impl<'a> From<CatalogueView<'a>> for Scope<'a> {
    fn from(view: CatalogueView<'a>) -> Self {
        Self(view)
    }
}

impl<'a> Deref for Scope<'a> {
    type Target = CatalogueView<'a>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a> Scope<'a> {
    pub fn union(libraries: &'a Libraries) -> Self {
        Self(CatalogueView::union(libraries))
    }

    pub fn of(request: &RequestContext, libraries: &'a Libraries, audience: Audience) -> Result<Self, HttpError> {
        let mut view = CatalogueView { audience, ..CatalogueView::union(libraries) };
        if let Some(code) = request.segment("code") {
            let library = libraries.by_code(code).ok_or(HttpError::NotFound("missing-library"))?;
            if !library.profile.member && audience == Audience::Reader {
                return Err(HttpError::NotFound("missing-outside-library"));
            }
            view.library = Some(library);
            if let Some(code) = request.parameter("department") {
                view.department =
                    Some(library.policy().department(code).ok_or(HttpError::NotFound("missing-department"))?);
            }
        } else if let Some(group) = request.parameter("catalogue") {
            view.catalogue = Some(libraries.catalogues().take(group).ok_or(HttpError::NotFound("missing-catalogue"))?);
        }
        Ok(Self(view))
    }

    /// The whole catalogue of one library, for the same audience.
    pub fn of_library(&self, library: &'a Library) -> Self {
        Self(self.0.of_library(library))
    }

    /// For the pages whose route names a library.
    pub fn own_library(&self) -> Result<&'a Library, HttpError> {
        self.library.ok_or(HttpError::NotFound("missing-library"))
    }

    /// Empty for no library. Templates pass their values by reference, hence the `Borrow`.
    pub fn code_of(&self, library: impl Borrow<Option<LibraryId>>) -> &'a str {
        library.borrow().map_or("", |id| self.library_code(id))
    }

    /// The library that the reader has chosen as their own.
    pub fn preferred(&self, request: &RequestContext) -> Option<&'a Library> {
        self.libraries.by_code(request.remembered(PREFERRED)?).filter(|library| library.profile.member)
    }

    /// This catalogue in the search index.
    pub fn index<'i>(&self, request: &'i RequestContext, db: &mut Connection) -> anyhow::Result<CatalogueSearcher<'i>>
    where
        'a: 'i,
    {
        self.open_in(&request.app.index, db, request.wants_all_records(), request.language.alphabet())
    }

    /// The path of a page of this catalogue, in the staff area if that is the audience.
    pub fn path(&self, below: &str) -> String {
        let area = if self.audience == Audience::Desk { "/staff" } else { "" };
        self.library.map_or_else(|| below.to_owned(), |library| format!("{area}/lib/{}{below}", library.code()))
    }

    /// Like [`Self::path`], but keeps the chosen department or group.
    pub fn address(&self, below: &str) -> Address {
        Address::new(self.path(below))
            .with_optional("department", self.department.map(|department| &department.code))
            .with_optional("catalogue", self.catalogue)
    }

    pub fn record(&self, id: RecordId) -> Address {
        self.address(&format!("/record/{id}"))
    }

    /// The page that explains a copy's status.
    pub fn inspector(&self, copy: impl Borrow<CopyId>) -> Address {
        Address::new(self.path("")).with("copy", copy.borrow())
    }

    pub fn search(&self, text: &str) -> Address {
        self.address("/search").with("q", text)
    }

    /// A search for text from a record, in which nothing is a command.
    pub fn search_by(&self, prefix: &str, text: &str) -> Address {
        self.search(&clause(prefix, &text.replace('*', " ")).unwrap_or_default())
    }
}
