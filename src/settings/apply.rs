//! Puts settings in force, with all that follows from them.

use anyhow::Result;

use crate::audit::{self, Action, Actor};
use crate::availability::closures;
use crate::db::{Connection, outbox};
use crate::holdings::summaries;
use crate::libraries::{Libraries, Library, LibraryCache, Profile, differences, store};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Applied {
    Created,
    Updated { records_changed: usize },
    Unchanged,
}

/// Creates a library or replaces its settings, and brings its 998c and due dates up to date. Call it within
/// `change_catalogue`.
pub fn apply(
    db: &mut Connection,
    cache: &LibraryCache,
    profile: &Profile,
    actor: Actor<'_>,
    note: &str,
) -> Result<Applied> {
    let libraries = cache.current(db)?;
    apply_among(db, &libraries, profile, actor, note)
}

/// Creates a library with the default settings. Returns false, and changes nothing, if its code is taken.
pub fn add_library(
    db: &mut Connection,
    cache: &LibraryCache,
    actor: Actor<'_>,
    code: &str,
    name: &str,
) -> Result<bool> {
    db.change_catalogue(|db| {
        if cache.current(db)?.by_code(code).is_some() {
            return Ok(false);
        }
        create(db, &Profile { name: name.to_owned(), ..Profile::with_defaults(code) }, actor, "")?;
        Ok(true)
    })
}

/// `libraries` must have been read under the lock.
pub(super) fn apply_among(
    db: &mut Connection,
    libraries: &Libraries,
    profile: &Profile,
    actor: Actor<'_>,
    note: &str,
) -> Result<Applied> {
    libraries.check_sigla(profile)?;
    match libraries.by_code(&profile.code) {
        None => create(db, profile, actor, note),
        Some(stored) if stored.profile == *profile => Ok(Applied::Unchanged),
        Some(stored) => update(db, stored, profile, actor, note),
    }
}

fn create(db: &mut Connection, profile: &Profile, actor: Actor<'_>, note: &str) -> Result<Applied> {
    let library = store::insert(db, profile, actor, note)?;
    audit::record(db, actor, Some(library.id), Action::LibraryAdded, &profile.name)?;
    Ok(Applied::Created)
}

fn update(db: &mut Connection, stored: &Library, profile: &Profile, actor: Actor<'_>, note: &str) -> Result<Applied> {
    let library = store::update(db, stored.id, profile, actor, note)?;
    let refreshed = summaries::follow_settings(db, stored.policy(), &library)?;
    closures::follow(db, &stored.profile.calendar, &library)?;
    outbox::enqueue_reindex(db, &refreshed.relisted)?;
    let keys: Vec<_> = differences(&stored.profile, profile).iter().map(|setting| setting.key()).collect();
    audit::record(db, actor, Some(library.id), Action::SettingsChanged, &keys.join(", "))?;
    Ok(Applied::Updated { records_changed: refreshed.summaries })
}
