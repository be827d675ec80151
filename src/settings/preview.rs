//! What new settings would do to the statuses that readers see.

use std::cmp::Reverse;
use std::collections::HashMap;

use anyhow::Result;
use diesel::prelude::*;

use crate::catalogue::{Title, records};
use crate::db::schema::{copies, copy_classes};
use crate::db::{ClassId, Connection, CopyId, RecordId};
use crate::holdings::{self, Copy, classes};
use crate::libraries::Library;
use crate::rules::{Audience, Policy, ShelfAvailability};

/// The most example copies shown for each change of status.
const MAX_EXAMPLES: usize = 3;
const MAX_MOVES_WITH_EXAMPLES: usize = 30;

pub struct Preview {
    /// The largest first.
    pub moves: Vec<Move>,
    /// The titles of the examples.
    pub titles: HashMap<RecordId, Title>,
}

/// Copies that go from one status to another. `None` is "not in the public catalogue".
pub struct Move {
    pub from: Option<ShelfAvailability>,
    pub to: Option<ShelfAvailability>,
    pub copies: usize,
    /// Those of them that are lent or reserved, and so show the new status once they are back.
    pub taken: usize,
    pub examples: Vec<Copy>,
    classes: Vec<ClassId>,
}

impl Preview {
    pub fn load(db: &mut Connection, library: &Library, wanted: &Policy) -> Result<Self> {
        let mut moves = moves(db, library, wanted)?;
        let sampled =
            moves.iter().take(MAX_MOVES_WITH_EXAMPLES).flat_map(|change| change.classes.iter().take(MAX_EXAMPLES));
        let samples = sample_copies(db, sampled.copied().collect())?;
        let copy_ids: Vec<_> = samples.values().flatten().copied().collect();
        let mut copies = holdings::copies::by_ids(db, library.id, &copy_ids)?;
        for change in &mut moves {
            for id in change.classes.iter().filter_map(|class| samples.get(class)).flatten().take(MAX_EXAMPLES) {
                change.examples.extend(copies.remove(id));
            }
        }
        let mut record_ids: Vec<_> =
            moves.iter().flat_map(|change| &change.examples).map(|copy| copy.record_id).collect();
        record_ids.sort_unstable();
        record_ids.dedup();
        let titles = records::titles(db, &record_ids)?.into_iter().map(|title| (title.id, title)).collect();
        Ok(Self { moves, titles })
    }
}

/// Copies of one class always share a status, so only the classes are judged.
fn moves(db: &mut Connection, library: &Library, wanted: &Policy) -> Result<Vec<Move>> {
    let mut moves: Vec<Move> = Vec::new();
    for counted in classes::count_by_class(db, library.id)? {
        let from = counted.class.standing(library.policy(), Audience::Reader);
        let to = counted.class.standing(wanted, Audience::Reader);
        if from == to {
            continue;
        }
        let taken = counted.taken.copies;
        match moves.iter_mut().find(|change| change.from == from && change.to == to) {
            Some(change) => {
                change.copies += counted.copies;
                change.taken += taken;
                change.classes.push(counted.id);
            }
            None => moves.push(Move {
                from,
                to,
                copies: counted.copies,
                taken,
                examples: Vec::new(),
                classes: vec![counted.id],
            }),
        }
    }
    moves.sort_by_key(|change| Reverse(change.copies));
    Ok(moves)
}

/// A few copies of each class, in one query that reads no others.
fn sample_copies(db: &mut Connection, classes: Vec<ClassId>) -> Result<HashMap<ClassId, Vec<CopyId>>> {
    let nth_copy = |index: i64| {
        let of_class = copies::table.filter(copies::class_id.eq(copy_classes::id).and(copies::deleted_at.is_null()));
        of_class.select(copies::id).offset(index).single_value()
    };
    let rows = copy_classes::table
        .filter(copy_classes::id.eq_any(classes))
        .select((copy_classes::id, nth_copy(0), nth_copy(1), nth_copy(2)))
        .load::<(ClassId, Option<CopyId>, Option<CopyId>, Option<CopyId>)>(db)?;
    let mut samples = HashMap::new();
    for (class, first, second, third) in rows {
        samples.insert(class, [first, second, third].into_iter().flatten().collect());
    }
    Ok(samples)
}
