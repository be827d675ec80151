//! What each class of copies offers a reader.
//!
//! The index holds only each copy's class and whether it is taken. The rules are applied to the classes when
//! searching, so a changed pq table counts at once, with nothing to index again.

use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::facets::Use;
use crate::db::{ClassId, Connection, LibraryId};
use crate::holdings::classes::{self, Class};
use crate::libraries::Libraries;
use crate::rules::{Audience, Comment, Policy, Status};

#[derive(Clone, Copy)]
pub struct Meaning {
    pub library: LibraryId,
    pub department: Option<usize>,
    pub usage: Option<Use>,
    /// On its shelf, it reads "prosto".
    pub can_be_free: bool,
}

impl Meaning {
    /// `None` for copies that the audience is not shown.
    fn of(library: LibraryId, policy: &Policy, class: &Class, audience: Audience) -> Option<Self> {
        let status = class.standing(policy, audience)?.status;
        let (Status::OnShelf(shelf) | Status::WithoutCirculation(shelf)) = status else { return None };
        let usage = match shelf.comment {
            Comment::Home | Comment::ConditionalHome => Some(Use::Home),
            Comment::ReadingRoom | Comment::ConditionalReadingRoom | Comment::ViewOnly => Some(Use::ReadingRoom),
            Comment::InPreparation | Comment::OnOrder => Some(Use::Soon),
            _ => None,
        };
        let own = policy.department_at(class.facts.location.as_deref());
        Some(Self {
            library,
            department: policy.departments.iter().position(|department| Some(department) == own),
            usage,
            can_be_free: matches!(status, Status::OnShelf(_)) && matches!(usage, Some(Use::Home | Use::ReadingRoom)),
        })
    }
}

/// What each class means to readers and at the desk, under one version of the libraries' settings.
#[derive(Clone, Default)]
pub struct Meanings {
    version: i64,
    last_class: i64,
    pub by_class: FxHashMap<ClassId, [Option<Meaning>; 2]>,
}

#[derive(Default)]
pub struct MeaningCache(Mutex<Arc<Meanings>>);

impl MeaningCache {
    pub fn current(&self, db: &mut Connection, libraries: &Libraries) -> Result<Arc<Meanings>> {
        let cached = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut meanings =
            Some(Arc::clone(&cached())).filter(|it| it.version == libraries.version()).unwrap_or_default();
        // Classes never change, and are added in the order of their ids.
        let new_classes = classes::after(db, ClassId(meanings.last_class))?;
        if new_classes.is_empty() {
            return Ok(meanings);
        }
        let growing = Arc::make_mut(&mut meanings);
        growing.version = libraries.version();
        for (id, library, class) in new_classes {
            let policy = libraries.get(library)?.policy();
            let each =
                [Audience::Reader, Audience::Desk].map(|audience| Meaning::of(library, policy, &class, audience));
            growing.by_class.insert(id, each);
            growing.last_class = growing.last_class.max(id.0);
        }
        *cached() = Arc::clone(&meanings);
        Ok(meanings)
    }
}
