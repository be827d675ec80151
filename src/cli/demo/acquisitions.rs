//! The town library's funds and suppliers, a book at each step from proposal to shelf, and a subscription that was
//! paid in advance and is being renewed.

use chrono::{Datelike, NaiveDate};

use crate::acquisitions::actions::bill::{Billing, add_cost, bill};
use crate::acquisitions::actions::decide::decide;
use crate::acquisitions::actions::draft_order::add_order;
use crate::acquisitions::actions::edit_invoice::{self, Heading, Origin};
use crate::acquisitions::actions::edit_line::add_line;
use crate::acquisitions::actions::issue_order::issue_order;
use crate::acquisitions::actions::move_money::{Movement, move_money};
use crate::acquisitions::actions::notify::Notifier;
use crate::acquisitions::actions::pay_advance::pay_advance;
use crate::acquisitions::actions::pay_invoice::{Step, take_step};
use crate::acquisitions::actions::propose::{PURCHASE, add_proposer};
use crate::acquisitions::actions::receive::receive_whole;
use crate::acquisitions::actions::renew::renew;
use crate::acquisitions::funds::{self, Fund};
use crate::acquisitions::model::{InvoiceLine, LineKind, LineState, OrderLine, OrderedCopy, Share, Subscription};
use crate::acquisitions::proposals::Proposal;
use crate::acquisitions::suppliers::{self, Supplier};
use crate::acquisitions::{order_lines, templates};
use crate::cataloguing;
use crate::db::{Connection, FundId, InvoiceId, MemberId, OrderId, OrderLineId, RecordId, SupplierId, Turn};
use crate::formats::marc::Record;
use crate::holdings::accession::{AccessionRequest, Source, accession_copies};
use crate::holdings::{self, Refusal};
use crate::libraries::{Library, LibraryCache, Operator, SharedTransaction, Transaction};
use crate::rules::{Money, Percent, Price};
use crate::serials::{self, Event};
use crate::support::i18n::Messages;

/// An invented one.
struct Book {
    title: &'static str,
    surname: &'static str,
    forename: &'static str,
    price: Money,
}

const SHELVED: Book = Book { title: "Čebele ob Vrbi", surname: "Medved", forename: "Tilka", price: Money(1890) };
const RECEIVED: Book = Book { title: "Mlini in žage", surname: "Potokar", forename: "Lovro", price: Money(3200) };
const ORDERED: Book = Book { title: "Zimske pravljice", surname: "Snežič", forename: "Nika", price: Money(1699) };
const WANTED: Book = Book { title: "Pozabljene poti", surname: "Hribar", forename: "Gal", price: Money(4500) };
const PROPOSED: Book = Book { title: "Vrt brez lopate", surname: "Zelen", forename: "Ajda", price: Money(2490) };
const QUARTERLY: &str = r"001 ## $an$ba$cs
100 ## $c2001$d9999
101 0# $aslv
110 ## $bh
200 1# $aSadjarski četrtletnik
207 #0 $aLetn. 1, št. 1 (2001)-
210 ## $aVrbovje$cSadjarsko društvo$d2001-";
const VAT: Percent = Percent(500);
const PROPOSER: MemberId = MemberId(1);

pub fn build(db: &mut Connection, libraries: &LibraryCache, t: &Messages) -> anyhow::Result<()> {
    let library = libraries.current(db)?.named("MKV")?.id;
    libraries.write_shared(db, library, Operator::SYSTEM, Turn::Step, |tx| add_all(tx, t)).map_err(Refusal::into_error)
}

fn add_all(tx: &mut SharedTransaction<'_>, t: &Messages) -> Result<(), Refusal> {
    let fund = |name: &str, funder: &str| Fund { name: name.to_owned(), funder: funder.to_owned(), ..Fund::default() };
    let books = add_fund(tx, t, fund("Knjige", "Občina Vrbovje"), Money(1_200_000))?;
    let local_studies = add_fund(tx, t, fund("Domoznanstvo", "Ministrstvo za kulturo"), Money(150_000))?;
    let serials = add_fund(tx, t, Fund { is_for_serials: true, ..fund("Časopisi", "Občina Vrbovje") }, Money(300_000))?;
    let shop = supplier("Knjigarna Pod lipo", "Trg pod lipo 4\nVrbovje", "knjigarna@example.org");
    let shop = suppliers::save(tx, &Supplier { discount: Percent(500), ..shop })?;
    let agent = suppliers::save(tx, &supplier("Revijalni servis", "Tiskarska 12\nZalesje", "narocila@example.org"))?;
    let shares = [Share { fund: books, percent: Percent(7000) }, Share { fund: local_studies, percent: Percent(3000) }];
    buy_books(tx, t, shop, &shares)?;
    subscribe(tx, t, agent, serials)
}

fn add_fund(tx: &mut Transaction<'_>, t: &Messages, fund: Fund, amount: Money) -> Result<FundId, Refusal> {
    let id = funds::save(tx, Fund { year: tx.today.year(), ..fund })?;
    move_money(tx, t, id, 0, Movement::Grant { amount, note: String::new() })?;
    Ok(id)
}

fn supplier(name: &str, address: &str, email: &str) -> Supplier {
    Supplier {
        name: name.to_owned(),
        address: address.to_owned(),
        email: email.to_owned(),
        sells_books: true,
        sells_serials: true,
        ..Supplier::default()
    }
}

/// One for each of the first two departments.
fn copies(library: &Library, shares: &[Share]) -> Vec<OrderedCopy> {
    let codes = library.policy().departments.iter().take(2).map(|department| department.code.clone());
    codes.map(|department| OrderedCopy { department, shares: shares.into(), ..OrderedCopy::default() }).collect()
}

fn purchase(library: &Library, record: RecordId, amount: Money, shares: &[Share]) -> OrderLine {
    OrderLine {
        record: Some(record),
        method: PURCHASE.to_owned(),
        price: Price { amount, discount: Percent(0), vat: VAT },
        copies: copies(library, shares),
        ..OrderLine::default()
    }
}

fn add_book(
    tx: &mut SharedTransaction<'_>,
    t: &Messages,
    book: &Book,
    shares: &[Share],
    order: Option<OrderId>,
) -> Result<OrderLineId, Refusal> {
    let library = tx.library;
    let Book { title, surname, forename, price } = book;
    let fields = format!(
        "001 ## $an$ba$cm\n101 0# $aslv\n200 1# $a{title}$f{forename} {surname}\n210 ## $aVrbovje$cLipa\n700 #1 $a{surname}$b{forename}"
    );
    let record = cataloguing::add_record(tx, Record::from_lines(&fields), true)?;
    let line = add_line(tx, t, purchase(library, record, *price, shares), order)?;
    add_proposer(tx, &Proposal { order_line_id: line, member_id: Some(PROPOSER), ..Proposal::default() })?;
    Ok(line)
}

/// For the whole line, at the price that it was ordered at.
fn add_invoice(tx: &mut Transaction<'_>, line: OrderLineId, number: &str) -> Result<InvoiceId, Refusal> {
    let heading = Heading { number: format!("{number}/{}", tx.today.year()), invoiced_on: tx.today };
    let invoice = edit_invoice::add_invoice(tx, Origin::OrderLine(line), heading)?;
    let line = order_lines::get(tx.db, tx.library.id, line)?;
    bill(
        tx,
        invoice,
        &[Billing { order_line: line.id, quantity: line.copies.len(), price: line.price, is_final: true }],
    )?;
    Ok(invoice)
}

fn buy_books(
    tx: &mut SharedTransaction<'_>,
    t: &Messages,
    supplier: SupplierId,
    shares: &[Share],
) -> Result<(), Refusal> {
    let today = tx.today;
    let library = tx.library;
    templates::save(tx, "Odrasli in otroci", &copies(library, shares))?;
    let order = add_order(tx, supplier, false)?;
    let shelved = add_book(tx, t, &SHELVED, shares, Some(order))?;
    let received = add_book(tx, t, &RECEIVED, shares, Some(order))?;
    add_book(tx, t, &ORDERED, shares, Some(order))?;
    let wanted = add_book(tx, t, &WANTED, shares, None)?;
    decide(tx, t, &[wanted], LineState::Wanted)?;
    add_book(tx, t, &PROPOSED, shares, None)?;

    issue_order(tx, t, order, "", false)?;
    receive_whole(tx, Notifier { t, languages: &[], has_mail_server: false }, &[shelved, received], "D-118")?;
    shelve(tx, shelved)?;
    let paid = add_invoice(tx, shelved, "214")?;
    let postage = Price { amount: Money(420), ..Price::default() };
    add_cost(
        tx,
        paid,
        InvoiceLine {
            description: "Poštnina".to_owned(),
            price: postage,
            shares: shares.into(),
            ..InvoiceLine::default()
        },
    )?;
    take_step(tx, t, paid, Step::Close)?;
    take_step(tx, t, paid, Step::Pay { paid_on: today, from_advance: Money::ZERO })?;
    add_invoice(tx, received, "231")?;
    Ok(())
}

fn shelve(tx: &mut Transaction<'_>, line: OrderLineId) -> Result<(), Refusal> {
    let Some(record) = order_lines::get(tx.db, tx.library.id, line)?.record else { return Ok(()) };
    let request = AccessionRequest {
        copies: holdings::copies_of_record(tx.db, tx.library.id, record)?.iter().map(|copy| copy.id).collect(),
        accession_numbers: Source::Suiting,
        subfields: vec![('q', String::new())],
        ..AccessionRequest::default()
    };
    accession_copies(tx, record, &request)?;
    Ok(())
}

fn subscribe(tx: &mut SharedTransaction<'_>, t: &Messages, supplier: SupplierId, fund: FundId) -> Result<(), Refusal> {
    let library = tx.library;
    let today = tx.today;
    let record = cataloguing::add_record(tx, Record::from_lines(QUARTERLY), true)?;
    let subscription = Subscription {
        cancel_by: NaiveDate::from_ymd_opt(today.year(), 11, 30),
        medium: "tisk".to_owned(),
        ..Subscription::for_year(today.year())
    };
    let line = OrderLine {
        kind: LineKind::Serial,
        subscription: Some(subscription),
        ..purchase(library, record, Money(4800), &[Share { fund, percent: Percent::WHOLE }])
    };
    let advance = line.cost();
    let order = add_order(tx, supplier, true)?;
    let line = add_line(tx, t, line, Some(order))?;
    issue_order(tx, t, order, "", false)?;
    pay_advance(tx, order, "P-17", advance)?;
    let invoice = add_invoice(tx, line, "88")?;
    for step in [Step::Close, Step::Send(today), Step::Pay { paid_on: today, from_advance: advance }] {
        take_step(tx, t, invoice, step)?;
    }
    for volume in serials::volumes_of_record(tx.db, library.id, record)? {
        for issue in volume.issues.iter().filter(|issue| issue.expected_on <= Some(today)) {
            serials::check_in(tx, &[volume.copy.id], &issue.label, &Event::Received(String::new()))?;
        }
    }
    renew(tx, t, &[line])?;
    Ok(())
}
