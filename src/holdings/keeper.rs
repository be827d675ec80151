// SHIM: forwards to the functions that take a transaction.

use anyhow::Result;
use chrono::NaiveDate;

use super::accession::{AccessionRequest, Source, accession_copies};
use super::{Copy, Edit, Refusal};
use crate::audit::{self, Action, Actor};
use crate::catalogue::{LocalRecord, Title};
use crate::db::{Connection, CopyId, RecordId};
use crate::formats::marc::Record;
use crate::libraries::{CopyRights, Library, LibraryCache, Operator, Transaction};
use crate::support::clock;

#[derive(Clone, Copy)]
pub struct Keeper<'a> {
    pub library: &'a Library,
    pub libraries: &'a LibraryCache,
    pub actor: Actor<'a>,
    pub may_change_status: bool,
    pub is_buyer: bool,
    pub today: NaiveDate,
}

#[derive(Default)]
pub struct Accession {
    pub copies: Vec<CopyId>,
    pub subfields: Vec<(char, String)>,
    pub date: Option<NaiveDate>,
    pub sources: [Source; 3],
}

impl<'a> Keeper<'a> {
    pub fn new(library: &'a Library, libraries: &'a LibraryCache, actor: Actor<'a>) -> Self {
        Self { library, libraries, actor, may_change_status: true, is_buyer: false, today: clock::today() }
    }

    pub fn write<T, E: From<diesel::result::Error> + From<anyhow::Error>>(
        &self,
        db: &mut Connection,
        work: impl FnOnce(&mut Transaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        let rights = match (self.is_buyer, self.may_change_status) {
            (true, _) => CopyRights::Order,
            (false, true) => CopyRights::Status,
            (false, false) => CopyRights::Basic,
        };
        self.libraries.write(db, self.library.id, Operator { actor: self.actor, rights }, |tx| {
            tx.today = self.today;
            work(tx)
        })
    }

    pub fn log(&self, db: &mut Connection, action: Action, subject: &str) -> Result<()> {
        audit::record(db, self.actor, Some(self.library.id), action, subject)
    }

    pub fn title(&self, db: &mut Connection, id: RecordId) -> Result<Title, Refusal> {
        super::find_title(db, self.library.id, id)
    }

    pub fn local(&self, db: &mut Connection, record: RecordId) -> Result<Option<LocalRecord>> {
        super::local_record(db, self.library.id, record)
    }

    pub fn retention(&self, db: &mut Connection, record: RecordId) -> Result<Option<i64>> {
        super::retention_years(db, self.library.id, record)
    }

    pub fn copies_of(&self, db: &mut Connection, record: RecordId) -> Result<Vec<Copy>> {
        super::copies_of_record(db, self.library.id, record)
    }

    pub fn copies(&self, db: &mut Connection, ids: &[CopyId]) -> Result<Vec<Copy>, Refusal> {
        super::find_copies(db, self.library.id, ids)
    }

    pub fn store(&self, db: &mut Connection, action: Action, edits: Vec<Edit>) -> Result<Vec<Copy>, Refusal> {
        self.write(db, |tx| super::store_copies(tx, action, edits))
    }

    pub fn add_record(&self, db: &mut Connection, marc: Record, in_union: bool) -> Result<RecordId, Refusal> {
        self.write(db, |tx| super::add_record(tx, marc, in_union))
    }

    pub fn note_order(&self, db: &mut Connection, record: RecordId, values: Option<&[(char, &str)]>) -> Result<()> {
        self.write(db, |tx| match values {
            Some(values) => super::note_on_order(tx, record, values),
            None => super::note_order_ended(tx, record),
        })
    }

    pub fn accession(&self, db: &mut Connection, record: RecordId, old: &Accession) -> Result<Vec<Copy>, Refusal> {
        let request = AccessionRequest {
            copies: old.copies.clone(),
            subfields: old.subfields.clone(),
            date: old.date,
            accession_numbers: old.sources[0],
            ..AccessionRequest::default()
        };
        self.write(db, |tx| accession_copies(tx, record, &request))
    }
}
