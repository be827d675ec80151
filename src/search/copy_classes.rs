//! What each class of copies offers a reader.
//!
//! The index holds only each copy's class. The rules are applied to the classes when
//! searching, so a changed pq table counts at once, with nothing to index again.

use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::facets::Usage;
use crate::db::{ClassId, Connection, LibraryId};
use crate::holdings::classes::{self, Class};
use crate::libraries::{Libraries, Library};
use crate::rules::{Audience, Comment, Policy, Status};

#[derive(Clone, Copy)]
pub struct ClassAvailability {
    pub library: LibraryId,
    /// Its position among the library's departments.
    pub department: Option<usize>,
    pub usage: Option<Usage>,
    /// A copy of the class reads "prosto" while it is on its shelf.
    pub can_be_free: bool,
}

impl ClassAvailability {
    /// `None` for copies that the audience is not shown.
    fn of(library: LibraryId, policy: &Policy, class: &Class, audience: Audience) -> Option<Self> {
        let status = class.standing(policy, audience)?.status;
        let (Status::OnShelf(shelf) | Status::WithoutCirculation(shelf)) = status else { return None };
        let usage = match shelf.comment {
            Comment::Home | Comment::ConditionalHome => Some(Usage::Home),
            Comment::ReadingRoom | Comment::ConditionalReadingRoom | Comment::ViewOnly => Some(Usage::ReadingRoom),
            Comment::InPreparation | Comment::OnOrder => Some(Usage::Soon),
            _ => None,
        };
        let home_department = policy.department_at(class.facts.location.as_deref());
        Some(Self {
            library,
            department: policy.departments.iter().position(|department| Some(department) == home_department),
            usage,
            can_be_free: matches!(status, Status::OnShelf(_))
                && matches!(usage, Some(Usage::Home | Usage::ReadingRoom)),
        })
    }
}

/// `None` where the audience is not shown the class.
#[derive(Clone, Copy)]
struct ByAudience {
    reader: Option<ClassAvailability>,
    desk: Option<ClassAvailability>,
}

/// The availability of every class under one version of the libraries' settings.
#[derive(Clone, Default)]
pub struct ClassTable {
    version: i64,
    last_class: i64,
    by_class: FxHashMap<ClassId, ByAudience>,
}

impl ClassTable {
    pub fn knows(&self, class: ClassId) -> bool {
        self.by_class.contains_key(&class)
    }

    pub fn get(&self, class: ClassId, audience: Audience) -> Option<ClassAvailability> {
        let entry = self.by_class.get(&class)?;
        match audience {
            Audience::Reader => entry.reader,
            Audience::Desk => entry.desk,
        }
    }
}

#[derive(Default)]
pub struct ClassCache(Mutex<Arc<ClassTable>>);

impl ClassCache {
    /// The cached table with any new classes added, or a new one if a library's settings have changed.
    pub fn current(&self, db: &mut Connection, libraries: &Libraries) -> Result<Arc<ClassTable>> {
        let table = self.cached(libraries);
        // Classes never change.
        let new_classes = classes::after(db, ClassId(table.last_class))?;
        Ok(if new_classes.is_empty() { table } else { self.extend(table, libraries, new_classes) })
    }

    /// On PostgreSQL a class may be committed after one with a higher id. Returns whether any of these was added.
    pub fn add_late(&self, db: &mut Connection, libraries: &Libraries, ids: &[ClassId]) -> Result<bool> {
        let found = classes::by_ids(db, ids)?;
        let is_any_new = found.iter().any(|(_, library, _)| libraries.get(*library).is_ok());
        if is_any_new {
            let table = self.current(db, libraries)?;
            self.extend(table, libraries, found);
        }
        Ok(is_any_new)
    }

    fn cached(&self, libraries: &Libraries) -> Arc<ClassTable> {
        let table = Arc::clone(&self.0.lock().unwrap_or_else(PoisonError::into_inner));
        if table.version == libraries.version() { table } else { Arc::default() }
    }

    fn extend(
        &self,
        mut table: Arc<ClassTable>,
        libraries: &Libraries,
        classes: Vec<(ClassId, LibraryId, Class)>,
    ) -> Arc<ClassTable> {
        let updated = Arc::make_mut(&mut table);
        updated.version = libraries.version();
        for (id, library, class) in classes {
            // The library may be newer than this request.
            let Ok(policy) = libraries.get(library).map(Library::policy) else { continue };
            let reader = ClassAvailability::of(library, policy, &class, Audience::Reader);
            let desk = ClassAvailability::of(library, policy, &class, Audience::Desk);
            updated.by_class.insert(id, ByAudience { reader, desk });
            updated.last_class = updated.last_class.max(id.0);
        }
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Arc::clone(&table);
        table
    }
}
