//! Settings as somebody wants them, before they are saved.

use anyhow::Result;
use chrono::NaiveDateTime;

use crate::db::{Connection, LibraryId};
use crate::libraries::{Library, Profile, Setting, differences, history, rebase};

pub struct Draft {
    /// The revision that the editing began from.
    pub revision: i64,
    /// The settings at that revision.
    pub base: Profile,
    pub wanted: Profile,
}

/// A draft that undoes one revision.
pub struct Reversal {
    pub draft: Draft,
    /// When the undone revision was made.
    pub made_at: NaiveDateTime,
}

impl Draft {
    /// Without `wanted`, a draft that changes nothing yet. `None` if the library has no such revision.
    pub fn load(
        db: &mut Connection,
        library: LibraryId,
        revision: i64,
        wanted: Option<Profile>,
    ) -> Result<Option<Self>> {
        let Some(stored) = history::at(db, library, revision)? else { return Ok(None) };
        let base = stored.profile;
        // Settings are stored under their code, so a draft with another one would change another library.
        let wanted = Profile { code: base.code.clone(), ..wanted.unwrap_or_else(|| base.clone()) };
        Ok(Some(Self { revision, base, wanted }))
    }

    /// Undoes one revision's changes, and keeps those made since. `None` if there is no such revision, or it is the first.
    pub fn reverting(db: &mut Connection, library: &Library, revision: i64) -> Result<Option<Reversal>> {
        let revisions = history::back_from(db, library.id, revision, 2)?;
        let [undone, earlier] = revisions.as_slice() else { return Ok(None) };
        if undone.number != revision {
            return Ok(None);
        }
        let wanted = rebase(&undone.profile, &earlier.profile, &library.profile);
        let draft = Self { revision: library.revision, base: library.profile.clone(), wanted };
        Ok(Some(Reversal { draft, made_at: undone.made_at }))
    }

    /// Whether settings have been saved since the editing began.
    pub fn is_behind(&self, library: &Library) -> bool {
        self.revision != library.revision
    }

    /// The current settings with the draft's changes made over them, so that nobody's are lost.
    pub fn rebased_on(&self, library: &Library) -> Profile {
        rebase(&self.base, &self.wanted, &library.profile)
    }

    /// The settings that both the draft and somebody else have changed, to different values.
    pub fn overwrites(&self, library: &Library) -> Vec<Setting> {
        let current = &library.profile;
        let mut settings = differences(&self.base, current);
        settings.retain(|setting| setting.differs(&self.base, &self.wanted) && setting.differs(current, &self.wanted));
        settings
    }
}
