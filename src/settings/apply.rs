//! Stores a library's settings.

use anyhow::Result;
use diesel::prelude::*;

use crate::audit::{self, Action, Actor};
use crate::availability::closures;
use crate::db::schema::libraries;
use crate::db::{Connection, Counter, LibraryId, outbox};
use crate::holdings::summaries;
use crate::libraries::library_file::values::SettingError;
use crate::libraries::{Libraries, Library, LibraryCache, Profile, differences, history};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Applied {
    Created,
    Updated { records_changed: usize },
    Unchanged,
}

impl Libraries {
    pub fn check_sigla(&self, profile: &Profile) -> Result<(), SettingError> {
        let owner = profile.sigla.as_ref().and_then(|sigla| Some((sigla, self.by_sigla(sigla)?)));
        match owner.filter(|(_, owner)| !owner.code().eq_ignore_ascii_case(&profile.code)) {
            Some((sigla, owner)) => {
                Err(SettingError::SiglaTaken { sigla: sigla.clone(), owner: owner.code().to_owned() })
            }
            None => Ok(()),
        }
    }
}

/// Creates a library or replaces its settings, and brings its 998c up to date. To be called
/// within `change_catalogue`.
pub fn apply(
    db: &mut Connection,
    known: &LibraryCache,
    profile: &Profile,
    actor: Actor<'_>,
    note: &str,
) -> Result<Applied> {
    let known = known.current(db)?;
    known.check_sigla(profile)?;
    let stored = known.by_code(&profile.code);
    if stored.is_some_and(|stored| stored.profile == *profile) {
        return Ok(Applied::Unchanged);
    }
    let revision = Counter::LibraryChanges.add(db, 1)?;
    let library =
        Library { id: stored.map_or(LibraryId(revision), |stored| stored.id), revision, profile: profile.clone() };
    let columns = (
        libraries::code.eq(&profile.code),
        libraries::sigla.eq(&profile.sigla),
        libraries::revision.eq(revision),
        libraries::settings.eq(profile.to_toml()?),
    );
    let (applied, action, subject) = if let Some(stored) = stored {
        diesel::update(libraries::table.find(stored.id)).set(columns).execute(db)?;
        let refreshed = summaries::follow_settings(db, stored.policy(), &library)?;
        closures::follow(db, &stored.profile.calendar, &library)?;
        outbox::enqueue_reindex(db, &refreshed.relisted)?;
        let keys: Vec<_> = differences(&stored.profile, profile).iter().map(|setting| setting.key()).collect();
        (Applied::Updated { records_changed: refreshed.summaries }, Action::SettingsChanged, keys.join(", "))
    } else {
        diesel::insert_into(libraries::table).values((libraries::id.eq(library.id), columns)).execute(db)?;
        (Applied::Created, Action::LibraryAdded, profile.name.clone())
    };
    history::add(db, &library, actor, note)?;
    audit::record(db, actor, Some(library.id), action, &subject)?;
    Ok(applied)
}
