//! Numbered documents for suppliers, kept as they were worded.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;
use strum::IntoStaticStr;

use super::limits::missing;
use super::model::OrderLine;
use super::suppliers;
use crate::audit::Action;
use crate::circulation::letters::LetterText;
use crate::db::schema::{document_paragraphs, documents};
use crate::db::{Connection, DocumentId, InvoiceId, LibraryId, OrderId, OrderLineId, SupplierId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::mail;
use crate::support::i18n::Messages;
use crate::support::message::message;

/// Its name is part of the ids of its heading and its opening sentence.
#[derive(Clone, Copy, Debug, IntoStaticStr)]
pub enum DocumentKind {
    #[strum(serialize = "order")]
    Order,
    #[strum(serialize = "cancellation")]
    Cancellation,
    #[strum(serialize = "claim")]
    Claim,
    #[strum(serialize = "complaint")]
    Complaint,
    #[strum(serialize = "rejection")]
    Rejection,
}

/// What a document belongs to.
#[derive(Clone, Copy, Debug)]
pub enum Subject {
    Order(OrderId),
    OrderLine(OrderLineId),
    Invoice(InvoiceId),
}

#[derive(Clone, Debug, Queryable, Selectable)]
pub struct Document {
    pub id: DocumentId,
    pub supplier_id: SupplierId,
    order_id: Option<OrderId>,
    order_line_id: Option<OrderLineId>,
    invoice_id: Option<InvoiceId>,
    pub heading: String,
    pub made_on: NaiveDate,
    pub mailed_on: Option<NaiveDate>,
}

impl Document {
    pub fn subject(&self) -> Subject {
        let line_or_invoice = self.order_line_id.map(Subject::OrderLine).or(self.invoice_id.map(Subject::Invoice));
        line_or_invoice.unwrap_or(Subject::Order(self.order_id.unwrap_or_default()))
    }
}

pub fn get(db: &mut Connection, library: LibraryId, id: DocumentId) -> Result<Document, Refusal> {
    let document = documents::table.find(id).filter(documents::library_id.eq(library));
    document.select(Document::as_select()).first(db).optional()?.ok_or_else(missing)
}

pub fn paragraphs(db: &mut Connection, id: DocumentId) -> Result<Vec<String>> {
    let of_document = document_paragraphs::table.filter(document_paragraphs::document_id.eq(id));
    Ok(of_document.order(document_paragraphs::id).select(document_paragraphs::text).load(db)?)
}

/// The oldest first.
pub fn about(db: &mut Connection, subject: Subject) -> Result<Vec<Document>> {
    let all = documents::table.order(documents::id).select(Document::as_select());
    Ok(match subject {
        Subject::Order(id) => all.filter(documents::order_id.eq(id)).load(db)?,
        Subject::OrderLine(id) => all.filter(documents::order_line_id.eq(id)).load(db)?,
        Subject::Invoice(id) => all.filter(documents::invoice_id.eq(id)).load(db)?,
    })
}

pub(super) struct NewDocument<'a> {
    pub kind: DocumentKind,
    pub number: &'a str,
    pub subject: Subject,
    pub supplier: SupplierId,
    /// The paragraphs between its opening and its signature. Empty ones are left out.
    pub body: Vec<String>,
}

pub(super) fn write(tx: &mut Transaction<'_>, t: &Messages, document: NewDocument<'_>) -> Result<DocumentId, Refusal> {
    let supplier = suppliers::get(tx.db, tx.library.id, document.supplier)?;
    let kind: &str = document.kind.into();
    let order = if let Subject::Order(id) = document.subject { Some(id) } else { None };
    let order_line = if let Subject::OrderLine(id) = document.subject { Some(id) } else { None };
    let invoice = if let Subject::Invoice(id) = document.subject { Some(id) } else { None };
    let row = (
        documents::library_id.eq(tx.library.id),
        documents::supplier_id.eq(supplier.id),
        documents::order_id.eq(order),
        documents::order_line_id.eq(order_line),
        documents::invoice_id.eq(invoice),
        documents::heading.eq(t.with(&format!("document-{kind}"), "number", document.number)),
        documents::made_on.eq(tx.today),
    );
    let id: DocumentId =
        diesel::insert_into(documents::table).values(row).returning(documents::id).get_result(tx.db)?;

    let mut paragraphs = vec![
        format!("{}\n{}", supplier.name, supplier.address).trim().to_owned(),
        t.date(tx.today),
        t.get(format!("document-{kind}-opening")).to_owned(),
    ];
    paragraphs.extend(document.body.into_iter().filter(|paragraph| !paragraph.is_empty()));
    paragraphs.push(LetterText::signature(tx.library));
    for text in paragraphs {
        let row = (document_paragraphs::document_id.eq(id), document_paragraphs::text.eq(text));
        diesel::insert_into(document_paragraphs::table).values(row).execute(tx.db)?;
    }
    Ok(id)
}

/// One line of a paragraph. It is left out if its value is empty.
pub(super) struct Fact {
    label: &'static str,
    value: String,
}

impl Fact {
    /// `label` is a message's id.
    pub fn new(label: &'static str, value: impl ToString) -> Self {
        Self { label, value: value.to_string() }
    }
}

/// An order line's description, with the usual facts and these further ones.
pub(super) fn paragraph(t: &Messages, line: &OrderLine, further: Vec<Fact>) -> String {
    let description = [&line.author, &line.title, &line.imprint, &line.standard_number].map(String::as_str);
    let description: Vec<&str> = description.into_iter().filter(|part| !part.is_empty()).collect();
    let mut facts = vec![Fact::new("item-vendor-code", &line.vendor_code)];
    if let Some(subscription) = &line.subscription {
        let period = format!("{} – {}", t.date(subscription.begins_on), t.date(subscription.ends_on));
        facts.push(Fact::new("subscription-medium", &subscription.medium));
        facts.push(Fact::new("subscription-period", period));
    }
    let mut lines = vec![description.join(". – ")];
    for fact in facts.into_iter().chain(further).filter(|fact| !fact.value.is_empty()) {
        lines.push(format!("{}: {}", t.get(fact.label), fact.value));
    }
    lines.join("\n")
}

pub fn send(tx: &mut Transaction<'_>, id: DocumentId, has_mail_server: bool) -> Result<(), Refusal> {
    let document = get(tx.db, tx.library.id, id)?;
    let supplier = suppliers::get(tx.db, tx.library.id, document.supplier_id)?;
    if !has_mail_server {
        return Err(message!("mail-none").into());
    }
    if supplier.email.is_empty() {
        return Err(message!("mail-no-address", name = supplier.name).into());
    }
    if document.mailed_on == Some(tx.today) {
        return Err(message!("mail-twice").into());
    }
    let body = paragraphs(tx.db, id)?.join("\n\n");
    let letter = mail::Letter { member: None, address: supplier.email, subject: document.heading.clone(), body };
    mail::enqueue(tx.db, tx.library.id, &letter)?;
    diesel::update(documents::table.find(id)).set(documents::mailed_on.eq(tx.today)).execute(tx.db)?;
    Ok(tx.log(Action::DocumentMailed, &format!("{} → {}", document.heading, supplier.name))?)
}
