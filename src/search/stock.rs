//! The facets that come from copies: where, for what use, and free now.
//!
//! The index holds only each copy's class and whether it is taken. What a class means is asked of the
//! rules when searching, so a changed pq table counts at once, with nothing to index again.

use std::cmp::Reverse;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::facets::{Counts, Tally};
use super::request::{Filters, Within};
use crate::db::{ClassId, Connection, LibraryId};
use crate::holdings::classes::{self, Class};
use crate::libraries::Libraries;
use crate::rules::{Audience, Comment, Policy, Status};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Home,
    ReadingRoom,
    /// On order, or in preparation.
    Soon,
}

impl Use {
    pub const ALL: [Self; 3] = [Self::Home, Self::ReadingRoom, Self::Soon];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Place {
    Library(LibraryId),
    /// By its position among the library's departments.
    Department(usize),
}

#[derive(Clone, Copy)]
pub enum Held {
    Copy {
        class: ClassId,
        is_free: bool,
    },
    /// A serial that a library has by its 998 alone.
    Reported(LibraryId),
}

impl Held {
    pub fn packed(self, in_union: bool) -> u64 {
        let (id, flags) = match self {
            Self::Copy { class, is_free } => (class.0, u64::from(is_free) << 1),
            Self::Reported(library) => (library.0, 4),
        };
        (id as u64) << 3 | flags | u64::from(in_union)
    }

    fn unpacked(value: u64) -> (Self, bool) {
        let id = (value >> 3) as i64;
        let copy = Self::Copy { class: ClassId(id), is_free: value & 2 != 0 };
        (if value & 4 == 0 { copy } else { Self::Reported(LibraryId(id)) }, value & 1 != 0)
    }
}

#[derive(Clone, Copy)]
struct Meaning {
    library: LibraryId,
    department: Option<usize>,
    usage: Option<Use>,
    /// On its shelf, it reads "prosto".
    can_be_free: bool,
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
    by_class: FxHashMap<ClassId, [Option<Meaning>; 2]>,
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

/// A copy that is in the searched catalogue and passes the filters.
#[derive(Clone, Copy)]
struct Passing {
    /// Into `AvailabilityFilter::places`.
    place: Option<usize>,
    usage: Option<Use>,
    is_free: bool,
}

/// Filters hits by their copies, and counts those that pass.
pub struct AvailabilityFilter<'a> {
    meanings: &'a Meanings,
    within: &'a Within<'a>,
    /// The department chosen beside the search box.
    department: Option<usize>,
    filters: &'a Filters<'a>,
    verdicts: FxHashMap<u64, Option<Passing>>,
    /// Each with its count, and the last hit that it counted.
    places: Vec<(Place, usize, usize)>,
    uses: [usize; 3],
    free_now: usize,
    seen: usize,
}

impl<'a> AvailabilityFilter<'a> {
    pub fn new(
        meanings: &'a Meanings,
        libraries: &Libraries,
        within: &'a Within<'a>,
        filters: &'a Filters<'a>,
    ) -> Self {
        let department = match *within {
            Within::Library(id, _, Some(code)) => {
                libraries.get(id).ok().and_then(|it| it.policy().departments.iter().position(|own| own.code == code))
            }
            _ => None,
        };
        let (verdicts, places, uses, free_now, seen) = Default::default();
        Self { meanings, within, department, filters, verdicts, places, uses, free_now, seen }
    }

    pub fn admits(&mut self, stock: impl Iterator<Item = u64>) -> bool {
        self.seen += 1;
        let (mut has_any, mut uses, mut is_free) = (false, [false; 3], false);
        for value in stock {
            let verdict = self.verdicts.get(&value).copied().unwrap_or_else(|| {
                let verdict = self.judge(value);
                *self.verdicts.entry(value).or_insert(verdict)
            });
            let Some(copy) = verdict else { continue };
            (has_any, is_free) = (true, is_free || copy.is_free);
            if let Some(usage) = copy.usage {
                uses[usage as usize] = true;
            }
            if let Some((_, count, last)) = copy.place.map(|place| &mut self.places[place]) {
                *count += usize::from(std::mem::replace(last, self.seen) != self.seen);
            }
        }
        self.uses.iter_mut().zip(uses).for_each(|(count, has)| *count += usize::from(has));
        self.free_now += usize::from(is_free);
        has_any || self.filters.place.is_none() && self.filters.usage.is_none() && !self.filters.free_now
    }

    fn judge(&mut self, value: u64) -> Option<Passing> {
        let (held, in_union) = Held::unpacked(value);
        let is_desk = matches!(self.within, Within::Library(_, Audience::Desk, _));
        let (it, is_free) = match held {
            Held::Copy { class, is_free } => (self.meanings.by_class.get(&class)?[usize::from(is_desk)]?, is_free),
            Held::Reported(library) => (Meaning { library, department: None, usage: None, can_be_free: false }, false),
        };
        let (is_here, place) = match self.within {
            Within::Union(group) => (
                in_union && group.as_ref().is_none_or(|group| group.contains(&it.library)),
                Some(Place::Library(it.library)),
            ),
            Within::Library(library, ..) => (
                it.library == *library && (self.department.is_none() || it.department == self.department),
                it.department.map(Place::Department),
            ),
        };
        let (wanted, is_free) = (self.filters, is_free && it.can_be_free);
        let passes = (wanted.place.is_none() || wanted.place == place)
            && (wanted.usage.is_none() || wanted.usage == it.usage)
            && (is_free || !wanted.free_now);
        (is_here && passes).then(|| Passing { place: place.map(|place| self.slot(place)), usage: it.usage, is_free })
    }

    fn slot(&mut self, place: Place) -> usize {
        self.places.iter().position(|(own, ..)| *own == place).unwrap_or_else(|| {
            self.places.push((place, 0, 0));
            self.places.len() - 1
        })
    }

    pub fn into_counts(mut self) -> Counts {
        self.places.sort_unstable_by_key(|&(place, count, _)| (Reverse(count), place));
        let uses = Use::ALL.into_iter().zip(self.uses).map(|(value, count)| Tally { value, count });
        Counts {
            places: self.places.into_iter().map(|(value, count, _)| Tally { value, count }).collect(),
            uses: uses.filter(|tally| tally.count > 0).collect(),
            free_now: self.free_now,
            ..Counts::default()
        }
    }
}
