//! Which catalogue is searched: the union's, or one library's.

use super::schema::ScopeTerm;
use crate::db::LibraryId;
use crate::rules::Audience;

pub enum SearchScope<'a> {
    /// With the libraries of the group chosen under "Prikaz kataloga", if any.
    Union(Option<Vec<LibraryId>>),
    /// With the chosen department, if any.
    Library(LibraryId, Audience, Option<&'a str>),
}

impl SearchScope<'_> {
    /// A record in scope has one term of each group. `all_records` is "vsi zapisi", whoever holds them.
    pub(super) fn scope_terms(&self, all_records: bool) -> Vec<Vec<ScopeTerm<'_>>> {
        match (self, all_records) {
            (Self::Union(_), true) => vec![vec![ScopeTerm::UnionAll]],
            (Self::Union(group), false) => {
                let held = group.as_ref().map(|group| group.iter().copied().map(ScopeTerm::HeldBy).collect());
                [vec![ScopeTerm::UnionDefault]].into_iter().chain(held).collect()
            }
            (&Self::Library(library, ..), true) => vec![vec![ScopeTerm::LocalAll(library)]],
            (&Self::Library(library, audience, None), false) => vec![vec![ScopeTerm::LocalDefault(library, audience)]],
            (&Self::Library(library, audience, Some(code)), false) => {
                vec![vec![ScopeTerm::Department(library, audience, code), ScopeTerm::LocalUnheld(library)]]
            }
        }
    }

    pub(super) fn library(&self) -> Option<LibraryId> {
        if let Self::Library(library, ..) = self { Some(*library) } else { None }
    }
}
