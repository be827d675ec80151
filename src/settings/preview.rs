//! What new settings would do to the statuses that readers see.

use std::cmp::Reverse;

use diesel::prelude::*;

use crate::db::schema::copies;
use crate::db::{ClassId, Connection, CopyId, RecordId};
use crate::holdings::classes::Counted;
use crate::rules::{Audience, Policy, Standing};

const EXAMPLES: usize = 3;

/// Copies that go from one status to another. `None` is "not in the public catalogue".
pub struct Move {
    pub from: Option<Standing>,
    pub to: Option<Standing>,
    pub copies: usize,
    /// Those of them that are lent or reserved, and so show the new status once they are back.
    pub taken: usize,
    classes: Vec<ClassId>,
}

impl Move {
    pub fn examples(&self, db: &mut Connection) -> QueryResult<Vec<(CopyId, RecordId)>> {
        let of_move = copies::class_id.eq_any(self.classes.iter().take(EXAMPLES)).and(copies::deleted_at.is_null());
        copies::table.filter(of_move).limit(EXAMPLES as i64).select((copies::id, copies::record_id)).load(db)
    }
}

/// The largest first.
pub fn moves(count_by_class: &[Counted], before: &Policy, after: &Policy) -> Vec<Move> {
    let mut moves: Vec<Move> = Vec::new();
    for counted in count_by_class {
        let [from, to] = [before, after].map(|policy| counted.class.standing(policy, Audience::Reader));
        if from == to {
            continue;
        }
        let index = moves.iter().position(|known| known.from == from && known.to == to).unwrap_or_else(|| {
            moves.push(Move { from, to, copies: 0, taken: 0, classes: Vec::new() });
            moves.len() - 1
        });
        moves[index].copies += counted.copies;
        moves[index].taken += counted.taken.len();
        moves[index].classes.push(counted.id);
    }
    moves.sort_by_key(|each| Reverse(each.copies));
    moves
}
