//! The libraries of an installation.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result};
use diesel::prelude::*;

use super::branding::Branding;
use super::labels::CodeLabels;
use super::{Profile, branding};
use crate::db::schema::libraries;
use crate::db::{Connection, Counter, LibraryId};
use crate::rules::Policy;

#[derive(Clone, Debug)]
pub struct Library {
    pub id: LibraryId,
    pub revision: i64,
    pub profile: Profile,
}

impl Library {
    pub fn code(&self) -> &str {
        &self.profile.code
    }

    pub fn policy(&self) -> &Policy {
        &self.profile.policy
    }
}

/// Every library, and the labels that they share, as of one moment.
#[derive(Debug, Default)]
pub struct Libraries {
    version: i64,
    restores: i64,
    by_id: HashMap<LibraryId, Arc<Library>>,
    pub labels: CodeLabels,
    pub branding: HashMap<LibraryId, Branding>,
}

impl Libraries {
    pub fn load(db: &mut Connection) -> Result<Self> {
        Self::default().reload(db)
    }

    fn reload(&self, db: &mut Connection) -> Result<Self> {
        let (version, restores) = (Counter::LibraryChanges.get(db)?, Counter::Restores.get(db)?);
        let columns = (libraries::id, libraries::revision, libraries::settings);
        let mut by_id = HashMap::new();
        for (id, revision, settings) in libraries::table.select(columns).load::<(LibraryId, i64, String)>(db)? {
            let library =
                match self.by_id.get(&id).filter(|known| known.revision == revision && self.restores == restores) {
                    Some(known) => Arc::clone(known),
                    None => {
                        let profile = Profile::parse(&settings).with_context(|| format!("settings of library {id}"))?;
                        Arc::new(Library { id, revision, profile })
                    }
                };
            by_id.insert(id, library);
        }
        Ok(Self { version, restores, by_id, labels: CodeLabels::load(db)?, branding: branding::all(db)? })
    }

    /// Changes whenever a library does.
    pub fn version(&self) -> i64 {
        self.version
    }

    pub fn iter(&self) -> impl Iterator<Item = &Library> {
        self.by_id.values().map(Arc::as_ref)
    }

    pub fn get(&self, id: LibraryId) -> Result<&Library> {
        self.by_id.get(&id).map(Arc::as_ref).with_context(|| format!("there is no library with id {id}"))
    }

    pub fn by_code(&self, code: &str) -> Option<&Library> {
        self.iter().find(|library| library.code().eq_ignore_ascii_case(code))
    }

    /// Like `by_code`, with an error for someone who mistyped it.
    pub fn named(&self, code: &str) -> Result<&Library> {
        self.by_code(code).with_context(|| {
            let known: BTreeSet<_> = self.iter().map(Library::code).collect();
            match known.len() {
                0 => format!("there is no library {code:?}; create one with `polica library apply`"),
                _ => format!("there is no library {code:?}; known codes include {}", listed(known)),
            }
        })
    }

    pub fn by_sigla(&self, sigla: &str) -> Option<&Library> {
        self.iter().find(|library| library.profile.sigla.as_deref() == Some(sigla))
    }

    /// The groups offered under "Prikaz kataloga".
    pub fn catalogues(&self) -> BTreeSet<&str> {
        self.iter().flat_map(|library| &library.profile.catalogues).map(String::as_str).collect()
    }
}

fn listed(codes: BTreeSet<&str>) -> String {
    codes.into_iter().take(12).collect::<Vec<_>>().join(", ")
}

/// Spares parsing the settings again. Each use asks the database whether any of them changed.
#[derive(Default)]
pub struct LibraryCache(Mutex<Arc<Libraries>>);

impl LibraryCache {
    pub fn current(&self, db: &mut Connection) -> Result<Arc<Libraries>> {
        let cached = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = Arc::clone(&cached());
        if Counter::LibraryChanges.get(db)? == known.version {
            return Ok(known);
        }
        let loaded = Arc::new(known.reload(db)?);
        *cached() = Arc::clone(&loaded);
        Ok(loaded)
    }
}
