//! Puts settings in force, with all that follows from them.

use anyhow::{Context, Result};

use crate::audit::{self, Action, Actor};
use crate::availability::closures;
use crate::db::{Connection, Lock, Outbox, Turn};
use crate::holdings::summaries;
use crate::libraries::{Libraries, Library, LibraryCache, Profile, differences, store};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Applied {
    Created,
    Updated { records_changed: usize },
    Unchanged,
}

/// Creates libraries or replaces their settings, all or none, and brings their 998c and due dates up to date.
/// `name` gives what an error calls the profile at an index.
pub fn apply(
    db: &mut Connection,
    profiles: &[Profile],
    actor: Actor<'_>,
    name: impl Fn(usize) -> String,
) -> Result<Vec<Applied>> {
    // Its own, since it sees settings that may never be committed.
    let cache = LibraryCache::default();
    db.write(Lock::Shared, Turn::Step, |db, outbox| {
        let libraries = cache.current(db)?;
        let stored = profiles.iter().filter_map(|profile| libraries.by_code(&profile.code));
        db.lock_libraries(&stored.map(|library| library.id).collect::<Vec<_>>())?;
        let mut applied = Vec::new();
        for (index, profile) in profiles.iter().enumerate() {
            let libraries = cache.current(db)?;
            applied.push(apply_among(db, outbox, &libraries, profile, actor, "").with_context(|| name(index))?);
        }
        Ok(applied)
    })
}

/// Returns false, and changes nothing, if its code is taken.
pub fn add_library(db: &mut Connection, cache: &LibraryCache, actor: Actor<'_>, profile: &Profile) -> Result<bool> {
    db.write(Lock::Shared, Turn::Step, |db, _| {
        if cache.current(db)?.by_code(&profile.code).is_some() {
            return Ok(false);
        }
        create(db, profile, actor, "")?;
        Ok(true)
    })
}

/// `libraries` must have been read under the lock.
pub(super) fn apply_among(
    db: &mut Connection,
    outbox: &mut Outbox,
    libraries: &Libraries,
    profile: &Profile,
    actor: Actor<'_>,
    note: &str,
) -> Result<Applied> {
    libraries.check_sigla(profile)?;
    match libraries.by_code(&profile.code) {
        None => create(db, profile, actor, note),
        Some(stored) if stored.profile == *profile => Ok(Applied::Unchanged),
        Some(stored) => update(db, outbox, stored, profile, actor, note),
    }
}

fn create(db: &mut Connection, profile: &Profile, actor: Actor<'_>, note: &str) -> Result<Applied> {
    let library = store::insert(db, profile, actor, note)?;
    audit::record(db, actor, Some(library.id), Action::LibraryAdded, &profile.name)?;
    Ok(Applied::Created)
}

fn update(
    db: &mut Connection,
    outbox: &mut Outbox,
    stored: &Library,
    profile: &Profile,
    actor: Actor<'_>,
    note: &str,
) -> Result<Applied> {
    let library = store::update(db, stored.id, profile, actor, note)?;
    let refreshed = summaries::follow_settings(db, stored.policy(), &library)?;
    closures::follow(db, &stored.profile.calendar, &library)?;
    outbox.enqueue_reindex(refreshed.relisted);
    let keys: Vec<_> = differences(&stored.profile, profile).iter().map(|setting| setting.key()).collect();
    audit::record(db, actor, Some(library.id), Action::SettingsChanged, &keys.join(", "))?;
    Ok(Applied::Updated { records_changed: refreshed.summaries })
}
