//! Numbered documents for suppliers, kept as they were worded.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;
use serde::{Deserialize, Serialize};

use super::item::Item;
use super::stored::stored;
use super::suppliers::Supplier;
use super::{Buyer, Stored};
use crate::audit::Action;
use crate::circulation::letters::Letter;
use crate::db::Connection;
use crate::db::schema::{document_counters, documents};
use crate::holdings::Refusal;
use crate::holdings::counters::following;
use crate::support::message::message;

/// Books and serials are counted apart. Each with the number from which it starts.
pub const COUNTERS: [(&str, &str); 8] = [
    ("order", "N-0000"),
    ("cancellation", "O-0000"),
    ("claim", "R-0000"),
    ("invoice", "F-0000"),
    ("serial-order", "SN-0000"),
    ("serial-cancellation", "SO-0000"),
    ("serial-claim", "SR-0000"),
    ("serial-invoice", "SF-0000"),
];

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Document {
    #[serde(skip)]
    pub id: i64,
    /// The page that it belongs to, such as `orders/7`.
    pub about: String,
    pub supplier: i64,
    pub made_on: NaiveDate,
    pub heading: String,
    pub paragraphs: Vec<String>,
    pub mailed_on: Option<NaiveDate>,
}

stored!(Document, documents, |it| { subject: &it.about });

impl Buyer<'_> {
    pub fn last_number(&self, db: &mut Connection, counter: &str) -> Result<String> {
        let stored = document_counters::table
            .find((self.id(), counter))
            .select(document_counters::last_number)
            .first(db)
            .optional()?;
        Ok(stored.unwrap_or_else(|| COUNTERS.iter().find(|it| it.0 == counter).map_or("0", |it| it.1).to_owned()))
    }

    fn put_number(&self, db: &mut Connection, counter: &str, number: &str) -> Result<()> {
        use document_counters::dsl::{last_number, library_id, name};
        diesel::delete(document_counters::table.find((self.id(), counter))).execute(db)?;
        let row = (library_id.eq(self.id()), name.eq(counter), last_number.eq(number));
        Ok(diesel::insert_into(document_counters::table).values(row).execute(db).map(drop)?)
    }

    pub fn set_counters(&self, db: &mut Connection, numbers: &[(&str, String)]) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            for (counter, number) in numbers {
                following(number).ok_or_else(|| Refusal::of(counter, message!("counter-number")))?;
                self.put_number(db, counter, number)?;
                self.log(db, Action::CounterSaved, format!("{counter}: {number}"))?;
            }
            Ok(())
        })
    }

    pub(super) fn next_number(&self, db: &mut Connection, kind: &str, is_serial: bool) -> Result<String, Refusal> {
        let counter = format!("{}{kind}", if is_serial { "serial-" } else { "" });
        let number = following(&self.last_number(db, &counter)?).ok_or_else(|| message!("counter-number"))?;
        self.put_number(db, &counter, &number)?;
        Ok(number)
    }

    /// `kind` names its heading and its opening sentence. Returns its id.
    pub(super) fn write(
        &self,
        db: &mut Connection,
        (kind, number): (&str, &str),
        about: String,
        supplier: i64,
        body: Vec<String>,
    ) -> Result<i64, Refusal> {
        let (t, to) = (self.t, self.get::<Supplier>(db, supplier)?);
        let opening = [
            format!("{}\n{}", to.name, to.address).trim().to_owned(),
            t.date(self.keeper.today),
            t.get(format!("document-{kind}-opening")).to_owned(),
        ];
        let paragraphs = opening
            .into_iter()
            .chain(body.into_iter().filter(|it| !it.is_empty()))
            .chain([Letter::signature(self.library())])
            .collect();
        let heading = t.with(&format!("document-{kind}"), "number", number);
        let mut document =
            Document { id: 0, about, supplier, made_on: self.keeper.today, heading, paragraphs, mailed_on: None };
        document.save(db, self.id())?;
        Ok(document.id)
    }

    /// An item as a paragraph, with further facts, each a message and a value.
    pub(super) fn paragraph(&self, item: &Item, facts: Vec<(&str, String)>) -> String {
        let (t, own) = (self.t, item.subscription.as_ref());
        let description =
            [&item.author, &item.title, &item.imprint, &item.number].into_iter().filter(|it| !it.is_empty());
        let usual = [
            ("item-vendor-code", item.vendor_code.clone()),
            ("subscription-medium", own.map(|it| it.medium.clone()).unwrap_or_default()),
            (
                "subscription-period",
                own.map(|it| format!("{} – {}", t.date(it.begins), t.date(it.ends))).unwrap_or_default(),
            ),
        ];
        let facts = usual
            .into_iter()
            .chain(facts)
            .filter(|it| !it.1.is_empty())
            .map(|(label, value)| format!("{}: {value}", t.get(label)));
        Vec::from_iter([Vec::from_iter(description.cloned()).join(". – ")].into_iter().chain(facts)).join("\n")
    }

    pub fn documents_about(&self, db: &mut Connection, about: &str) -> Result<Vec<Document>> {
        let own = documents::table.filter(documents::subject.eq(about).and(documents::library_id.eq(self.id())));
        Document::read(own.order(documents::id).select((documents::id, documents::details)).load(db)?)
    }

    pub fn mail_document(&self, db: &mut Connection, id: i64) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let mut document = self.get::<Document>(db, id)?;
            let supplier = self.get::<Supplier>(db, document.supplier)?;
            match () {
                () if self.mail.is_none() => return Err(message!("mail-none").into()),
                () if supplier.email.is_empty() => return Err(message!("mail-no-address", name = supplier.name).into()),
                () if document.mailed_on == Some(self.keeper.today) => return Err(message!("mail-twice").into()),
                () => document.mailed_on = Some(self.keeper.today),
            }
            self.queue(
                db,
                None,
                &supplier.email,
                &Letter { subject: document.heading.clone(), paragraphs: document.paragraphs.clone() },
            )?;
            document.save(db, self.id())?;
            self.log(db, Action::DocumentMailed, format!("{} → {}", document.heading, supplier.name))
        })
    }
}
