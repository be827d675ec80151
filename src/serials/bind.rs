//! "Veži zvezke": makes a run of issues one physical unit.

use super::store::{find_volume, save_volume};
use crate::audit::Action;
use crate::db::CopyId;
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::Binding;
use crate::support::message::message;

/// Binds the issues from `first` to `last`, with whatever is already bound to either. They lose their loan numbers,
/// and the new unit gets `loan_number`, which may be one of theirs or empty.
pub fn bind_issues(
    tx: &mut Transaction<'_>,
    id: CopyId,
    first: &str,
    last: &str,
    loan_number: &str,
) -> Result<(), Refusal> {
    let mut volume = find_volume(tx.db, tx.library.id, id)?;
    let statement = volume.statement_mut()?;
    let position = |label| statement.position(label).ok_or_else(|| message!("missing-issue"));
    let start = *statement.unit_of(position(first)?).start();
    let end = *statement.unit_of(position(last)?).end();
    let joined = statement.held.get_mut(start + 1..=end).unwrap_or_default();
    if joined.iter().all(|held| held.is_bound) {
        return Err(message!("bind-nothing").into());
    }
    for held in joined {
        held.is_bound = true;
    }
    // In a partly bound volume 997m has no sign for a gap between two units, so those signs are worked out again.
    if volume.copy.binding() == Binding::PartlyBound {
        let held_before = volume.copy.statement().map(|statement| statement.held).unwrap_or_default();
        for held in held_before.iter().filter(|held| !held.is_bound) {
            if let Some(index) = volume.index_of(&held.key()) {
                volume.update_sequel(index);
            }
        }
    }
    let field = if loan_number.is_empty() {
        volume.updated_field()
    } else {
        volume.updated_field_with_number(first, loan_number)
    };
    save_volume(tx, &mut volume, field, Action::IssuesBound, "")
}
