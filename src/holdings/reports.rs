//! Field 998: what a library says of its holdings of a title, or of those of a library outside the system.

use std::collections::BTreeSet;

use anyhow::Result;
use chrono::Datelike;
use diesel::prelude::*;

use super::{Keeper, Refusal, edits, stored_date, version};
use crate::audit::Action;
use crate::catalogue::{LocalRecord, Title, records};
use crate::db::schema::{retentions, volumes};
use crate::db::{Connection, CopyId, RecordId, in_chunks};
use crate::formats::marc::FieldBuf;
use crate::libraries::Library;
use crate::rules::{Coverage, Kind, Q, years_of};
use crate::support::message::{excerpt, message};

pub const MAX_RETENTION_YEARS: i64 = 100;

impl Keeper<'_> {
    pub fn local(&self, db: &mut Connection, record: RecordId) -> Result<Option<LocalRecord>> {
        Ok(records::presence(db, &[record], Some(self.library.id))?.into_values().flatten().next())
    }

    fn own_reports(&self, db: &mut Connection, record: RecordId) -> Result<Vec<FieldBuf>> {
        Ok(self.local(db, record)?.map(|local| local.reports()).unwrap_or_default())
    }

    fn put_own(&self, db: &mut Connection, record: RecordId, reports: &[FieldBuf]) -> Result<()> {
        let dated: Vec<_> = reports.iter().map(|it| it.with_one('a', stored_date(self.today))).collect();
        edits::put_reports(db, self.library.id, self.library.id, record, &dated)
    }

    /// Replaces the first 998 of the library itself or of one outside the system. `None` deletes all of them.
    pub fn save_report(
        &self,
        db: &mut Connection,
        record: RecordId,
        (owner, seen): (&Library, &str),
        report: Option<FieldBuf>,
    ) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let (title, is_own) = (self.title(db, record)?, owner.id == self.library.id);
            let stored = records::presence(db, &[record], Some(owner.id))?.into_values().flatten().next();
            let is_anothers = stored.as_ref().and_then(|it| it.reported_by).is_some_and(|it| it != self.library.id);
            if !is_own && (owner.profile.member || title.facts.kind != Kind::Serial || is_anothers) {
                return Err(message!("report-not-yours").into());
            }
            if version(stored.as_ref().and_then(|it| it.report.as_deref()).unwrap_or_default()) != seen {
                return Err(Refusal::of("version", message!("changed-meanwhile")));
            }
            let sigla = owner.profile.sigla.as_deref().unwrap_or_default();
            let report = report.map(|it| it.with_one('a', stored_date(self.today)).with_one('b', sigla));
            let further = stored.iter().flat_map(LocalRecord::reports).skip(1).filter(|_| report.is_some());
            let reports: Vec<_> = report.iter().cloned().chain(further).collect();
            edits::adopt(db, self.library.id, record, true)?;
            edits::put_reports(db, owner.id, self.library.id, record, &reports)?;
            let libraries = self.libraries.current(db)?;
            edits::settle(db, libraries.get(owner.id)?, &[record].into())?;
            let written = report.map_or_else(|| "✕".to_owned(), |it| it.as_field().content.replace('\u{1f}', " $"));
            Ok(self.log(db, Action::ReportSaved, &format!("#{record}, {}: {}", owner.code(), excerpt(&written)))?)
        })
    }

    /// The library's own, and those that it reports for others. One that the new record has already stays.
    pub(super) fn transfer_reports(&self, db: &mut Connection, from: RecordId, to: RecordId) -> Result<()> {
        let (libraries, mut presence) = (self.libraries.current(db)?, records::presence(db, &[from, to], None)?);
        let known = presence.remove(&to).unwrap_or_default();
        for local in presence.into_values().flatten().filter(|local| local.reported_by == Some(self.library.id)) {
            if known.iter().all(|it| it.library_id != local.library_id || it.report.is_none()) {
                edits::put_reports(db, local.library_id, self.library.id, to, &local.reports())?;
            }
            edits::put_reports(db, local.library_id, self.library.id, from, &[])?;
            edits::settle(db, libraries.get(local.library_id)?, &[from, to].into())?;
        }
        Ok(())
    }

    /// The years of the volumes that are on the shelf.
    pub(super) fn years_held(&self, db: &mut Connection, record: RecordId) -> Result<BTreeSet<u16>> {
        let absent = [Q::ON_ORDER, Q::WRITTEN_OFF, Q::WANTED].map(Q::code);
        let all = self.copies_of(db, record)?;
        let held = all.iter().filter(|it| it.holding.is_volume && !absent.contains(&it.holding.facts.q.as_str()));
        Ok(held.filter_map(|volume| volume.value('k')).flat_map(years_of).collect())
    }

    /// Keeps the years of 998k in step with the volumes. A statement that says more than years is left alone.
    pub(super) fn follow_years(&self, db: &mut Connection, title: &Title, before: &BTreeSet<u16>) -> Result<()> {
        let after = self.years_held(db, title.id)?;
        if after == *before {
            return Ok(());
        }
        let (mut reports, latest) = (self.own_reports(db, title.id)?, self.latest_year(before));
        let stated = reports.iter().flat_map(|report| report.as_field().values('k'));
        let covered: BTreeSet<_> = stated
            .flat_map(|it| Coverage::parse(it, latest).map_or_else(|| years_of(it).collect(), |it| it.years))
            .collect();
        let mut added = &(&after - before) - &covered;
        let followed = |text: &str, added: &mut BTreeSet<u16>| {
            let Some(stated) = Coverage::parse(text, latest) else { return text.to_owned() };
            let years = &(&stated.years - &(before - &after)) | &std::mem::take(added);
            if years == stated.years { text.to_owned() } else { Coverage { years, ..stated }.written('-') }
        };
        let unchanged = reports.clone();
        for report in &mut reports {
            // The last statement takes what is new.
            let mut values: Vec<_> = report.as_field().values('k').map(str::to_owned).collect();
            values.iter_mut().rev().for_each(|value| *value = followed(value, &mut added));
            let mut values = values.iter();
            let subfields = report.as_field().subfields().filter(|it| !it.1.trim().is_empty());
            let subfields =
                subfields.map(|it| if it.0 == 'k' { ('k', values.next().map_or("", String::as_str)) } else { it });
            *report = FieldBuf::new("998", &String::from_iter(report.as_field().indicators()), subfields);
        }
        if reports == unchanged { Ok(()) } else { self.put_own(db, title.id, &reports) }
    }

    /// A title that is not on order no longer arrives once its last open volume is gone.
    pub(super) fn follow_last_volume(&self, db: &mut Connection, record: RecordId) -> Result<()> {
        let mut left = self.copies_of(db, record)?;
        left.retain(|copy| copy.holding.is_volume && !copy.holding.facts.is_written_off());
        let ids = Vec::from_iter(left.iter().map(|copy| copy.id));
        let closed: Vec<CopyId> = in_chunks(&ids, |ids| {
            volumes::table
                .filter(volumes::copy_id.eq_any(ids).and(volumes::is_closed))
                .select(volumes::copy_id)
                .load(db)
        })?;
        let reports = self.own_reports(db, record)?;
        let arrives = reports.iter().flat_map(|it| it.as_field().values('g')).any(|general| general.contains("p4"));
        let is_ordered = reports.iter().any(|it| it.as_field().value('e') == Some("o"));
        if arrives && !is_ordered && closed.len() == ids.len() { self.note_receipt(db, record, false) } else { Ok(()) }
    }

    /// To which an open statement reaches.
    fn latest_year(&self, held: &BTreeSet<u16>) -> u16 {
        held.last().copied().unwrap_or(self.today.year() as u16)
    }

    /// Notes in 998g whether the title still arrives, and opens or closes its years. Under the lock.
    pub fn note_receipt(&self, db: &mut Connection, record: RecordId, is_current: bool) -> Result<()> {
        let (mut reports, held) = (self.own_reports(db, record)?, self.years_held(db, record)?);
        let unchanged = reports.clone();
        if reports.is_empty() && is_current {
            reports.push(FieldBuf::new(
                "998",
                " 1",
                [('b', self.library.profile.sigla.as_deref().unwrap_or_default())],
            ));
        }
        for (index, report) in reports.iter_mut().enumerate().filter(|(index, _)| *index == 0 || !is_current) {
            let [mut general, mut years] =
                ['g', 'k'].map(|code| Vec::from_iter(report.as_field().values(code).map(str::to_owned)));
            let last = general.pop().unwrap_or_default();
            general
                .iter_mut()
                .filter(|it| !is_current && it.contains("p4"))
                .for_each(|it| *it = with_receipt(it, false));
            general.push(with_receipt(&last, is_current));
            let stated = match years.last() {
                Some(text) => Coverage::parse(text, self.latest_year(&held)),
                None => Some(Coverage { years: held.clone(), is_open: false }).filter(|_| index == 0),
            };
            if let Some(stated) = stated.filter(|stated| stated.is_open != is_current) {
                years.pop();
                years.push(Coverage { is_open: is_current, ..stated }.written('-'));
            }
            *report = report.with('g', &general).with('k', &years);
            if !is_current && report.as_field().value('e') == Some("o") {
                *report = report.with_one('e', "");
            }
        }
        if reports != unchanged {
            self.put_own(db, record, &reports)?;
            self.settle(db, [record])?;
        }
        Ok(())
    }

    /// Notes in 998 that the title is on order, with these subfields of coordination; or that it no longer is.
    pub fn note_order(&self, db: &mut Connection, record: RecordId, values: Option<&[(char, &str)]>) -> Result<()> {
        let mut reports = self.own_reports(db, record)?;
        let Some(values) = values else {
            let was_ordered = reports.iter().any(|report| report.as_field().value('e') == Some("o"));
            return if was_ordered { self.note_receipt(db, record, false) } else { Ok(()) };
        };
        let sigla = self.library.profile.sigla.as_deref().unwrap_or_default();
        let first = if reports.is_empty() { FieldBuf::new("998", " 1", [('b', sigla)]) } else { reports.remove(0) };
        reports.insert(
            0,
            values.iter().fold(first.with_one('e', "o"), |field, (code, value)| field.with_one(*code, value)),
        );
        edits::adopt(db, self.library.id, record, true)?;
        self.put_own(db, record, &reports)?;
        self.settle(db, [record])
    }

    pub fn retention(&self, db: &mut Connection, record: RecordId) -> Result<Option<i64>> {
        Ok(retentions::table.find((self.library.id, record)).select(retentions::years).first(db).optional()?)
    }

    /// `None` keeps volumes for good. Under the lock.
    pub fn set_retention(&self, db: &mut Connection, record: RecordId, years: Option<i64>) -> Result<()> {
        if self.retention(db, record)? == years {
            return Ok(());
        }
        diesel::delete(retentions::table.find((self.library.id, record))).execute(db)?;
        if let Some(years) = years {
            let row = (retentions::library_id.eq(self.library.id), retentions::record_id.eq(record));
            diesel::insert_into(retentions::table).values((row, retentions::years.eq(years))).execute(db)?;
        }
        self.log(db, Action::RetentionSet, &format!("#{record}: {}", years.map_or("∞".to_owned(), |it| it.to_string())))
    }
}

/// Element p of subfield g: 4 while the title arrives, 5 once it no longer does.
fn with_receipt(general: &str, is_current: bool) -> String {
    let mut elements: Vec<_> = general.split('\\').map(str::trim).filter(|it| !it.is_empty()).collect();
    let receipt = if is_current { "p4" } else { "p5" };
    match elements.iter().position(|it| it.starts_with('p')) {
        Some(at) if elements[at] == receipt => return general.to_owned(),
        Some(at) => elements[at] = receipt,
        None => elements.insert(elements.iter().take_while(|it| **it < "p").count(), receipt),
    }
    elements.join("\\")
}
