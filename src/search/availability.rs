//! Filters and counts hits by their copies: where they are, what they may be used for, and whether they are free now.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::copy_classes::{Meaning, Meanings};
use super::facets::{Counts, Place, Tally, Use};
use super::packed::Held;
use super::request::Filters;
use super::scope::Within;
use crate::libraries::Libraries;
use crate::rules::Audience;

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
