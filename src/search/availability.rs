//! Filters and counts hits by their copies: where they are, what they may be used for, and whether they are free now.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::copy_classes::{ClassAvailability, ClassTable};
use super::facets::{FacetCount, FacetCounts, HoldingPlace, Usage};
use super::packed::{HoldingEntry, HoldingKind};
use super::request::Filters;
use super::scope::SearchScope;
use super::taken::TakenClass;
use crate::db::ClassId;
use crate::libraries::Libraries;
use crate::rules::Audience;

/// A copy that is in the searched catalogue and passes the filters.
#[derive(Clone, Copy)]
struct MatchingCopy {
    /// An index into `AvailabilityFilter::places`.
    place: Option<usize>,
    usage: Option<Usage>,
    is_free: bool,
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

struct PlaceCounter {
    place: HoldingPlace,
    hits: HitCounter,
}

#[derive(Default)]
struct UsageCounters {
    home: HitCounter,
    reading_room: HitCounter,
    soon: HitCounter,
}

impl UsageCounters {
    fn of(&mut self, usage: Usage) -> &mut HitCounter {
        match usage {
            Usage::Home => &mut self.home,
            Usage::ReadingRoom => &mut self.reading_room,
            Usage::Soon => &mut self.soon,
        }
    }
}

/// Filters hits by their copies, and counts those that pass.
pub struct AvailabilityFilter<'a> {
    classes: &'a ClassTable,
    within: &'a SearchScope<'a>,
    /// The position of the department chosen beside the search box.
    department: Option<usize>,
    filters: &'a Filters<'a>,
    /// By packed entry, with one more bit for being taken. Few are distinct, so each is worked out only once.
    known_entries: FxHashMap<u64, Option<MatchingCopy>>,
    /// Those that hits have and `classes` lacks.
    pub unknown_classes: Vec<ClassId>,
    places: Vec<PlaceCounter>,
    uses: UsageCounters,
    free_now: HitCounter,
    /// The number of the hit being counted, from 1.
    hit: usize,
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
            uses: UsageCounters::default(),
            free_now: HitCounter::default(),
            hit: 0,
        }
    }

    /// Counts one record by its packed holdings. Returns whether it passes the filters.
    pub fn count_hit(&mut self, holdings: &[u64], taken: &[TakenClass]) -> bool {
        self.hit += 1;
        let mut has_matching_copy = false;
        for &packed in holdings {
            let is_taken =
                taken.iter().any(|taken| HoldingEntry::unpacked(packed).kind == HoldingKind::Copy(taken.class));
            let Some(copy) = self.lookup(packed, is_taken) else { continue };
            has_matching_copy = true;
            if copy.is_free {
                self.free_now.add(self.hit);
            }
            if let Some(usage) = copy.usage {
                self.uses.of(usage).add(self.hit);
            }
            if let Some(place) = copy.place {
                self.places[place].hits.add(self.hit);
            }
        }
        let filters_by_copy = self.filters.place.is_some() || self.filters.usage.is_some() || self.filters.free_now;
        has_matching_copy || !filters_by_copy
    }

    fn lookup(&mut self, packed: u64, is_taken: bool) -> Option<MatchingCopy> {
        let key = packed << 1 | u64::from(is_taken);
        if let Some(&known) = self.known_entries.get(&key) {
            return known;
        }
        let copy = self.evaluate(HoldingEntry::unpacked(packed), is_taken);
        self.known_entries.insert(key, copy);
        copy
    }

    fn evaluate(&mut self, entry: HoldingEntry, is_taken: bool) -> Option<MatchingCopy> {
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
        let place = place.map(|place| self.place_index(place));
        Some(MatchingCopy { place, usage: class.usage, is_free })
    }

    /// The index of the place's counter, which is made on first use.
    fn place_index(&mut self, place: HoldingPlace) -> usize {
        if let Some(index) = self.places.iter().position(|counter| counter.place == place) {
            return index;
        }
        self.places.push(PlaceCounter { place, hits: HitCounter::default() });
        self.places.len() - 1
    }

    pub fn into_counts(mut self) -> FacetCounts {
        self.places.sort_unstable_by_key(|counter| (Reverse(counter.hits.count), counter.place));
        let places = self.places.iter().map(|counter| FacetCount { value: counter.place, count: counter.hits.count });
        let uses = Usage::ALL.map(|usage| FacetCount { value: usage, count: self.uses.of(usage).count });
        FacetCounts {
            places: places.collect(),
            uses: uses.into_iter().filter(|usage| usage.count > 0).collect(),
            free_now: self.free_now.count,
            ..FacetCounts::default()
        }
    }
}
