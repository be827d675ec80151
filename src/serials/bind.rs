//! "Veži zvezke": makes a run of issues one physical unit.

use super::Volume;
use crate::audit::Action;
use crate::db::{Connection, CopyId};
use crate::holdings::{Keeper, Refusal};
use crate::rules::Held;
use crate::support::message::message;

impl Keeper<'_> {
    /// From the issue `first` to the issue `last`, with whatever is already bound to either. The issues lose their
    /// loan numbers, and the new unit gets the one given, which may be one of theirs.
    pub fn bind(
        &self,
        db: &mut Connection,
        id: CopyId,
        [first, last]: [&str; 2],
        loan_number: &str,
    ) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let mut volume = Volume::load(db, self, id)?;
            let statement = volume.editable()?;
            let ends =
                statement.position(first).zip(statement.position(last)).ok_or_else(|| message!("missing-issue"))?;
            let (start, end) = (*statement.unit_of(ends.0).start(), *statement.unit_of(ends.1).end());
            let joined = statement.held.get_mut(start + 1..=end).filter(|run| run.iter().any(|held| !held.is_bound));
            joined.ok_or_else(|| message!("bind-nothing"))?.iter_mut().for_each(|held: &mut Held| held.is_bound = true);
            // Between loose units a gap has no sign, so it is told again now that it can be.
            if volume.copy.binding() == crate::rules::Binding::PartlyBound {
                let loose = volume.copy.statement().into_iter().flat_map(|it| it.held).filter(|held| !held.is_bound);
                for at in Vec::from_iter(loose.filter_map(|held| volume.index_of(&held.key()))) {
                    volume.mend_sequel(at);
                }
            }
            let field = volume.field(Some((first, loan_number)).filter(|_| !loan_number.is_empty()));
            volume.save(db, self, (Action::IssuesBound, ""), field)
        })
    }
}
