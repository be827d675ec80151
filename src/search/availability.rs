//! Filters and counts hits by their copies: where they are, what they may be used for, and whether they are free now.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::columns::BlockValues;
use super::copy_classes::{ClassAvailability, ClassTable};
use super::facets::{FacetCount, FacetCounts, HoldingPlace, Usage};
use super::packed::{HoldingEntry, HoldingKind};
use super::request::Filters;
use super::scope::SearchScope;
use super::taken::TakenByRecord;
use crate::db::{ClassId, RecordId};
use crate::libraries::Libraries;
use crate::rules::Audience;

/// A bit that no packed entry has.
const TAKEN: u64 = 1 << 63;

// Indexes into `AvailabilityFilter::counters`. Those of the places follow.
/// Takes what counts for nothing, so that counting needs no branch.
const UNCOUNTED: u32 = 0;
const FREE_NOW: u32 = 1;
const FIRST_USAGE: u32 = 2;
const FIRST_PLACE: u32 = FIRST_USAGE + Usage::ALL.len() as u32;

/// What one entry of a record's holdings adds to.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// It is in the searched catalogue and passes the filters.
    passes: bool,
    /// Of being free, of its use and of its place.
    counters: [u32; 3],
}

/// Counts hits, each once however many of its copies add to it.
#[derive(Clone, Copy, Default)]
struct HitCounter {
    count: usize,
    last_hit: usize,
}

impl HitCounter {
    fn add(&mut self, hit: usize) {
        self.count += usize::from(self.last_hit != hit);
        self.last_hit = hit;
    }
}

/// Filters hits by their copies, and counts those that pass.
pub struct AvailabilityFilter<'a> {
    classes: &'a ClassTable,
    within: &'a SearchScope<'a>,
    /// The position of the department chosen beside the search box.
    department: Option<usize>,
    filters: &'a Filters<'a>,
    /// By packed entry, with [`TAKEN`] or without. Few are distinct, so each is worked out only once.
    known_entries: FxHashMap<u64, Tally>,
    /// Those that hits have and `classes` lacks.
    pub unknown_classes: Vec<ClassId>,
    places: Vec<HoldingPlace>,
    counters: Vec<HitCounter>,
    /// How many hits earlier blocks had.
    earlier_hits: usize,
}

impl<'a> AvailabilityFilter<'a> {
    pub fn new(
        classes: &'a ClassTable,
        libraries: &Libraries,
        within: &'a SearchScope<'a>,
        filters: &'a Filters<'a>,
    ) -> Self {
        let department = match *within {
            SearchScope::Library(id, _, Some(code)) => libraries
                .get(id)
                .ok()
                .and_then(|library| library.policy().departments.iter().position(|department| department.code == code)),
            _ => None,
        };
        Self {
            classes,
            within,
            department,
            filters,
            known_entries: FxHashMap::default(),
            unknown_classes: Vec::new(),
            places: Vec::new(),
            counters: vec![HitCounter::default(); FIRST_PLACE as usize],
            earlier_hits: 0,
        }
    }

    /// Counts a block of records by their packed holdings. Returns for each whether it passes the filters.
    pub fn count_block(&mut self, records: &[i64], holdings: &mut BlockValues, taken: &TakenByRecord) -> Vec<bool> {
        mark_taken(records, holdings, taken);
        let filters_by_copy = self.filters.place.is_some() || self.filters.usage.is_some() || self.filters.free_now;
        let mut passes = vec![!filters_by_copy; records.len()];
        for (&key, &owner) in holdings.values.iter().zip(&holdings.owners) {
            let tally = self.known_entries.get(&key).copied().unwrap_or_else(|| self.learn(key));
            passes[owner as usize] |= tally.passes;
            for counter in tally.counters {
                self.counters[counter as usize].add(self.earlier_hits + owner as usize + 1);
            }
        }
        self.earlier_hits += records.len();
        passes
    }

    #[cold]
    fn learn(&mut self, key: u64) -> Tally {
        let tally = self.evaluate(HoldingEntry::unpacked(key & !TAKEN), key & TAKEN != 0).unwrap_or_default();
        self.known_entries.insert(key, tally);
        tally
    }

    fn evaluate(&mut self, entry: HoldingEntry, is_taken: bool) -> Option<Tally> {
        let audience = match *self.within {
            SearchScope::Library(_, audience, _) => audience,
            SearchScope::Union(_) => Audience::Reader,
        };
        let class = match entry.kind {
            HoldingKind::Copy(class) if !self.classes.knows(class) => {
                self.unknown_classes.push(class);
                return None;
            }
            HoldingKind::Copy(class) => self.classes.get(class, audience)?,
            HoldingKind::Reported(library) => {
                ClassAvailability { library, department: None, usage: None, can_be_free: false }
            }
        };
        let is_in_scope = match self.within {
            SearchScope::Union(group) => {
                entry.in_union && group.as_ref().is_none_or(|group| group.contains(&class.library))
            }
            SearchScope::Library(library, ..) => {
                class.library == *library && (self.department.is_none() || class.department == self.department)
            }
        };
        let place = match self.within {
            SearchScope::Union(_) => Some(HoldingPlace::Library(class.library)),
            SearchScope::Library(..) => class.department.map(HoldingPlace::Department),
        };
        let is_free = class.can_be_free && !is_taken;
        let passes = (self.filters.place.is_none() || self.filters.place == place)
            && (self.filters.usage.is_none() || self.filters.usage == class.usage)
            && (is_free || !self.filters.free_now);
        if !is_in_scope || !passes {
            return None;
        }
        let counters = [
            if is_free { FREE_NOW } else { UNCOUNTED },
            class.usage.map_or(UNCOUNTED, |usage| FIRST_USAGE + usage as u32),
            place.map_or(UNCOUNTED, |place| self.counter_of(place)),
        ];
        Some(Tally { passes, counters })
    }

    /// A place's counter is made on first use.
    fn counter_of(&mut self, place: HoldingPlace) -> u32 {
        let position = self.places.iter().position(|known| *known == place).unwrap_or_else(|| {
            self.places.push(place);
            self.counters.push(HitCounter::default());
            self.places.len() - 1
        });
        FIRST_PLACE + position as u32
    }

    pub fn into_counts(self) -> FacetCounts {
        let count = |counter: u32| self.counters[counter as usize].count;
        let places = self.places.iter().zip(FIRST_PLACE..);
        let mut places: Vec<_> = places.map(|(&value, counter)| FacetCount { value, count: count(counter) }).collect();
        places.sort_unstable_by_key(|place| (Reverse(place.count), place.value));
        let uses = Usage::ALL.map(|usage| FacetCount { value: usage, count: count(FIRST_USAGE + usage as u32) });
        FacetCounts {
            places,
            uses: uses.into_iter().filter(|usage| usage.count > 0).collect(),
            free_now: count(FREE_NOW),
            ..FacetCounts::default()
        }
    }
}

/// Sets [`TAKEN`] in the entries of which no copy is free.
fn mark_taken(records: &[i64], holdings: &mut BlockValues, taken: &TakenByRecord) {
    for (position, &record) in records.iter().enumerate() {
        let Some(classes) = taken.get(&RecordId(record)) else { continue };
        let range = holdings.range_of(position);
        for packed in &mut holdings.values[range] {
            let kind = HoldingEntry::unpacked(*packed).kind;
            if classes.iter().any(|taken| kind == HoldingKind::Copy(taken.class)) {
                *packed |= TAKEN;
            }
        }
    }
}
