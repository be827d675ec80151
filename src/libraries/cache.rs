//! All libraries with their parsed settings, kept for as long as the database says that none has changed.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result};
use diesel::prelude::*;

use super::labels::CodeLabels;
use super::library::{Branding, Library};
use super::library_file::values::SettingError;
use super::profile::Profile;
use crate::db::schema::{libraries, library_looks};
use crate::db::{Connection, Counter, LibraryId};

const MAX_CODES_SUGGESTED: usize = 12;

/// Every library, and the labels that they share, as of one moment.
#[derive(Debug, Default)]
pub struct Libraries {
    version: i64,
    /// After a restore the same revision may stand for other settings.
    restores: i64,
    by_id: HashMap<LibraryId, Arc<Library>>,
    branding: HashMap<LibraryId, Branding>,
    pub labels: CodeLabels,
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = libraries)]
struct LibraryRow {
    id: LibraryId,
    revision: i64,
    settings: String,
}

impl Libraries {
    pub fn load(db: &mut Connection) -> Result<Self> {
        Self::default().reload(db)
    }

    /// Parses only the settings that differ from those already known.
    fn reload(&self, db: &mut Connection) -> Result<Self> {
        let version = Counter::LibraryChanges.get(db)?;
        let restores = Counter::Restores.get(db)?;
        let mut by_id = HashMap::new();
        for LibraryRow { id, revision, settings } in libraries::table.select(LibraryRow::as_select()).load(db)? {
            let library = match self.by_id.get(&id) {
                Some(known) if known.revision == revision && self.restores == restores => Arc::clone(known),
                _ => {
                    let profile = Profile::parse(&settings).with_context(|| format!("settings of library {id}"))?;
                    Arc::new(Library { id, revision, profile })
                }
            };
            by_id.insert(id, library);
        }
        let branding = library_looks::table
            .select((library_looks::library_id, (library_looks::colour, library_looks::logo_checksum)))
            .load(db)?;
        Ok(Self { version, restores, by_id, branding: branding.into_iter().collect(), labels: CodeLabels::load(db)? })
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
            let known: Vec<_> = known.into_iter().take(MAX_CODES_SUGGESTED).collect();
            if known.is_empty() {
                format!("there is no library {code:?}; create one with `polica library apply`")
            } else {
                format!("there is no library {code:?}; known codes include {}", known.join(", "))
            }
        })
    }

    pub fn by_sigla(&self, sigla: &str) -> Option<&Library> {
        self.iter().find(|library| library.profile.sigla.as_deref() == Some(sigla))
    }

    /// Fails if these settings have the sigla of another library.
    pub fn check_sigla(&self, profile: &Profile) -> Result<(), SettingError> {
        let Some(sigla) = &profile.sigla else { return Ok(()) };
        match self.by_sigla(sigla) {
            Some(owner) if !owner.code().eq_ignore_ascii_case(&profile.code) => {
                Err(SettingError::SiglaTaken { sigla: sigla.clone(), owner: owner.code().to_owned() })
            }
            _ => Ok(()),
        }
    }

    pub fn branding_of(&self, library: LibraryId) -> Branding {
        self.branding.get(&library).copied().unwrap_or_default()
    }

    /// The groups of libraries that are offered under "Prikaz kataloga".
    pub fn catalogues(&self) -> BTreeSet<&str> {
        self.iter().flat_map(|library| &library.profile.catalogues).map(String::as_str).collect()
    }
}

/// Spares parsing the settings again. Each use asks the database whether any of them changed.
#[derive(Default)]
pub struct LibraryCache(Mutex<Arc<Libraries>>);

impl LibraryCache {
    pub fn current(&self, db: &mut Connection) -> Result<Arc<Libraries>> {
        let known = Arc::clone(&self.cached());
        if Counter::LibraryChanges.get(db)? == known.version {
            return Ok(known);
        }
        let loaded = Arc::new(known.reload(db)?);
        *self.cached() = Arc::clone(&loaded);
        Ok(loaded)
    }

    fn cached(&self) -> MutexGuard<'_, Arc<Libraries>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
