//! The one way in which staff change a 996 or 997: checked, stored, logged, and followed by 998.

use std::collections::{BTreeSet, HashMap};

use super::acquired::is_acquired;
use super::checks::{has_changed, refuse_taken};
use super::{Copy, Keeper, Refusal, copies, edits, stored_date};
use crate::audit::Action;
use crate::catalogue::{Title, records};
use crate::db::{Connection, CopyId, Counter, RecordId};
use crate::formats::marc::FieldBuf;
use crate::support::message::{excerpt, message};

pub struct Edit {
    record: RecordId,
    before: Option<Copy>,
    /// `None` deletes it.
    field: Option<FieldBuf>,
}

impl Edit {
    pub fn add(record: RecordId, field: FieldBuf) -> Self {
        Self { record, before: None, field: Some(field) }
    }

    pub fn change(before: &Copy, field: FieldBuf) -> Self {
        Self { record: before.record_id, before: Some(before.clone()), field: Some(field) }
    }

    pub fn delete(before: &Copy) -> Self {
        Self { record: before.record_id, before: Some(before.clone()), field: None }
    }
}

impl Keeper<'_> {
    /// A record that the library has or may take over: its own, or one of the union catalogue.
    pub fn title(&self, db: &mut Connection, id: RecordId) -> Result<Title, Refusal> {
        let mut presence = records::presence(db, &[id], None)?.into_values().flatten();
        let is_visible = presence.any(|local| local.in_union || local.library_id == self.library.id);
        Ok(records::titles(db, &[id])?.pop().filter(|_| is_visible).ok_or_else(|| message!("missing-record"))?)
    }

    /// With their loans.
    pub fn copies_of(&self, db: &mut Connection, record: RecordId) -> anyhow::Result<Vec<Copy>> {
        Ok(copies::of_records(db, self.library.id, &[record])?.remove(&record).unwrap_or_default())
    }

    /// With their loans, each once, in the order asked for.
    pub fn copies(&self, db: &mut Connection, ids: &[CopyId]) -> Result<Vec<Copy>, Refusal> {
        let records = BTreeSet::from_iter(copies::by_ids(db, self.library.id, ids)?.values().map(|it| it.record_id));
        let shelves = copies::of_records(db, self.library.id, &Vec::from_iter(records))?;
        let mut by_id: HashMap<_, _> = shelves.into_values().flatten().map(|copy| (copy.id, copy)).collect();
        if ids.iter().any(|id| !by_id.contains_key(id)) {
            return Err(message!("missing-copy").into());
        }
        Ok(ids.iter().filter_map(|id| by_id.remove(id)).collect())
    }

    pub fn copy(&self, db: &mut Connection, id: CopyId) -> Result<Copy, Refusal> {
        Ok(self.copies(db, &[id])?.pop().ok_or_else(|| message!("missing-copy"))?)
    }

    /// Under the lock. Returns the copies that were added or changed, as they now are.
    pub fn store(&self, db: &mut Connection, action: Action, mut all: Vec<Edit>) -> Result<Vec<Copy>, Refusal> {
        all.retain(|edit| edit.before.as_ref().map(|it| &it.field) != edit.field.as_ref());
        let mut titles = HashMap::new();
        for id in BTreeSet::from_iter(all.iter().map(|edit| edit.record)) {
            let title = self.title(db, id)?;
            edits::adopt(db, self.library.id, id, true)?;
            titles.insert(id, (title, self.years_held(db, id)?));
        }
        edits::free_numbers(db, &Vec::from_iter(all.iter().filter_map(|edit| Some(edit.before.as_ref()?.id))))?;
        let (mut stored, mut thinned) = (Vec::new(), BTreeSet::new());
        for Edit { record, before, field } in all {
            let title = &titles[&record].0;
            if let Some(copy) =
                before.as_ref().filter(|copy| !self.is_buyer && touches_acquisition(copy, field.as_ref()))
                && is_acquired(db, copy.id)?
            {
                return Err(message!("copy-acquired", copy = copy.name()).into());
            }
            let after = match (&before, field) {
                (_, Some(field)) => Some(self.put(db, title, before.as_ref(), field)?),
                (Some(before), None) => {
                    refuse_taken(before, |_, _| true)?;
                    edits::delete_copy(db, before.id)?;
                    None
                }
                (None, None) => None,
            };
            self.log(db, action, &logged(record, before.as_ref(), after.as_ref()))?;
            let is_gone = after.as_ref().is_none_or(|copy| copy.holding.facts.is_written_off());
            thinned.extend(before.filter(|copy| copy.holding.is_volume && is_gone && !self.is_buyer).map(|_| record));
            stored.extend(after);
        }
        for (title, years) in titles.values() {
            self.follow_years(db, title, years)?;
        }
        thinned.into_iter().try_for_each(|record| self.follow_last_volume(db, record))?;
        self.settle(db, titles.into_keys())?;
        Ok(stored)
    }

    /// By the library's settings as they are under the lock.
    pub fn settle(&self, db: &mut Connection, records: impl IntoIterator<Item = RecordId>) -> anyhow::Result<()> {
        let libraries = self.libraries.current(db)?;
        edits::settle(db, libraries.get(self.library.id)?, &records.into_iter().collect())
    }

    fn put(&self, db: &mut Connection, title: &Title, before: Option<&Copy>, field: FieldBuf) -> Result<Copy, Refusal> {
        let id = before.map_or_else(|| Counter::CopyIds.add(db, 1).map(CopyId), |before| Ok(before.id))?;
        let mut after = Copy::new(id, title.id, self.dated(before, Copy::new(id, title.id, field)));
        self.check(title, before, &after)?;
        for number in after.numbers() {
            if let Some(owner) = edits::owner_of(db, self.library.id, &number.text)? {
                let owner = self.copy(db, owner)?;
                let title = self.title(db, owner.record_id)?.description.title;
                let cause = message!("number-taken", number = number.text, copy = owner.name(), title = title);
                return Err(Refusal::of(if number.is_accession { 'f' } else { '9' }, cause));
            }
        }
        edits::put_copy(db, self.library.id, &after)?;
        if after.holding.facts.is_written_off() && has_changed(before, &after, 'q') {
            edits::forget_units(db, id, &[])?;
        } else if let Some(before) = before {
            after.holding.states.clone_from(&before.holding.states);
        }
        Ok(after)
    }

    /// A new status and a first accession number get today's date, unless they come with one.
    fn dated(&self, before: Option<&Copy>, after: Copy) -> FieldBuf {
        let (today, mut field) = (stored_date(self.today), after.field.clone());
        if has_changed(before, &after, 'q') && !has_changed(before, &after, 't') {
            field = field.with_one('t', after.value('q').map_or("", |_| &today));
        }
        if after.holding.facts.numbered
            && before.is_none_or(|it| !it.holding.facts.numbered)
            && after.value('o').is_none()
        {
            field = field.with_one('o', today);
        }
        field
    }
}

fn touches_acquisition(before: &Copy, after: Option<&FieldBuf>) -> bool {
    const CODES: &str = "vwxyz0123478";
    after.is_none_or(|after| !before.field.as_field().select(CODES).eq(after.as_field().select(CODES)))
}

/// `019910124 (#7): $q – → 6`
fn logged(record: RecordId, before: Option<&Copy>, after: Option<&Copy>) -> String {
    let subfields = || [before, after].into_iter().flatten().flat_map(|copy| copy.field.as_field().subfields());
    let values = |copy: Option<&Copy>, code| {
        let values = Vec::from_iter(copy.into_iter().flat_map(|copy| copy.field.as_field().values(code)));
        if values.is_empty() { "–".to_owned() } else { excerpt(&values.join(", ")) }
    };
    let changes =
        BTreeSet::from_iter(subfields().map(|(code, _)| code)).into_iter().filter_map(|code| match (before, after) {
            (Some(_), Some(new)) => has_changed(before, new, code)
                .then(|| format!("${code} {} → {}", values(before, code), values(after, code))),
            _ => Some(format!("${code} {}", values(before.or(after), code))),
        });
    format!(
        "{} (#{record}): {}",
        after.or(before).map(Copy::name).unwrap_or_default(),
        Vec::from_iter(changes).join("; ")
    )
}
