//! The town library's funds and suppliers, a book at each step from proposal to shelf, and a subscription that was
//! paid in advance and is being renewed.

use chrono::{Datelike, NaiveDate};

use crate::acquisitions::funds::{Movement, Share};
use crate::acquisitions::invoice::Line;
use crate::acquisitions::item::{Kind, Piece, State};
use crate::acquisitions::subscriptions::Subscription;
use crate::acquisitions::{Billing, Buyer, Fund, Invoice, Item, Proposal, Step, Supplier};
use crate::db::{Connection, MemberId, RecordId};
use crate::formats::marc::Record;
use crate::holdings::accession::{Accession, Source};
use crate::holdings::{Keeper, Refusal};
use crate::members;
use crate::rules::{Money, Percent, Price};
use crate::support::i18n::Messages;
use crate::support::message::message;

/// Invented: title, surname, first name, price, and how far it has come.
const BOOKS: [(&str, &str, &str, i64, State); 5] = [
    ("Čebele ob Vrbi", "Medved", "Tilka", 1890, State::Closed),
    ("Mlini in žage", "Potokar", "Lovro", 3200, State::Received),
    ("Zimske pravljice", "Snežič", "Nika", 1699, State::Ordered),
    ("Pozabljene poti", "Hribar", "Gal", 4500, State::Wanted),
    ("Vrt brez lopate", "Zelen", "Ajda", 2490, State::Proposed),
];
const QUARTERLY: &str = r"001 ## $an$ba$cs
    100 ## $c2001$d9999
    101 0# $aslv
    110 ## $bh
    200 1# $aSadjarski četrtletnik
    207 #0 $aLetn. 1, št. 1 (2001)-
    210 ## $aVrbovje$cSadjarsko društvo$d2001-";
const VAT: Percent = Percent(500);

pub fn add(db: &mut Connection, keeper: Keeper<'_>, t: &Messages) -> Result<(), Refusal> {
    let buyer = Buyer::new(keeper, t, None);
    let mut fund = |name: &str, funder: &str, is_for_serials, amount| {
        let (name, funder, year) = (name.to_owned(), funder.to_owned(), keeper.today.year());
        let id = buyer.save_fund(db, Fund { id: 0, year, name, funder, is_for_serials })?;
        buyer.move_money(db, (id, 0), &Movement::Grant(Money(amount)), "").map(|()| id)
    };
    let books = [
        fund("Knjige", "Občina Vrbovje", false, 1_200_000)?,
        fund("Domoznanstvo", "Ministrstvo za kulturo", false, 150_000)?,
    ];
    let serials = fund("Časopisi", "Občina Vrbovje", true, 300_000)?;
    let mut supplier = |name: &str, address: &str, email: &str, discount| {
        let [name, address, email] = [name, address, email].map(str::to_owned);
        buyer.save_supplier(
            db,
            Supplier { name, address, email, discount, sells_books: true, sells_serials: true, ..Supplier::default() },
        )
    };
    let shop = supplier("Knjigarna Pod lipo", "Trg pod lipo 4\nVrbovje", "knjigarna@example.org", Percent(500))?;
    let agent = supplier("Revijalni servis", "Tiskarska 12\nZalesje", "narocila@example.org", Percent(0))?;
    buy_books(db, &buyer, shop, books)?;
    subscribe(db, &buyer, agent, serials)
}

fn pieces(buyer: &Buyer<'_>, shares: &[Share]) -> Vec<Piece> {
    let departments = buyer.library().policy().departments.iter().take(2);
    departments.map(|it| Piece { department: it.code.clone(), shares: shares.into(), ..Piece::default() }).collect()
}

fn invoice(db: &mut Connection, buyer: &Buyer<'_>, item: i64, number: &str) -> Result<i64, Refusal> {
    let (item, dated) = (buyer.get::<Item>(db, item)?, buyer.keeper.today);
    let (number, supplier) = (format!("{number}/{}", dated.year()), item.supplier.unwrap_or_default());
    let id = buyer
        .save_invoice(db, Invoice { number, supplier, dated, is_serial: item.is_serial(), ..Invoice::default() })?;
    buyer
        .bill(db, id, &[Billing { item: item.id, count: item.pieces.len(), price: item.price, is_final: true }])
        .map(|()| id)
}

fn buy_books(db: &mut Connection, buyer: &Buyer<'_>, supplier: i64, funds: [i64; 2]) -> Result<(), Refusal> {
    let member = members::find(db, buyer.library().id, MemberId(1))?.ok_or_else(|| message!("missing-member"))?;
    let shares = [Share { fund: funds[0], percent: Percent(7000) }, Share { fund: funds[1], percent: Percent(3000) }];
    buyer.save_template(db, "Odrasli in otroci", &pieces(buyer, &shares))?;
    let (order, mut made) = (buyer.add_order(db, supplier, false)?, Vec::new());
    for (title, surname, forename, amount, state) in BOOKS {
        let lines = format!(
            "001 ## $an$ba$cm\n101 0# $aslv\n200 1# $a{title}$f{forename} {surname}\n210 ## $aVrbovje$cLipa\n700 #1 $a{surname}$b{forename}"
        );
        let record = buyer.keeper.add_record(db, Record::from_lines(&lines), true)?;
        let price = Price { amount: Money(amount), discount: Percent(0), vat: VAT };
        let item = Item {
            record: Some(record.0),
            method: "a".to_owned(),
            price,
            pieces: pieces(buyer, &shares),
            ..Item::default()
        };
        let id = buyer.add_item(db, item, (!state.is_proposal()).then_some(order))?;
        buyer.add_proposer(db, Proposal { item: id, member: Some(member.id.0), ..Proposal::default() })?;
        if state == State::Wanted {
            buyer.decide(db, &[id], state)?;
        }
        made.push((id, record));
    }
    buyer.issue(db, order, "", false)?;
    buyer.receive_whole(db, &[made[0].0, made[1].0], "D-118")?;
    shelve(db, buyer, made[0].1)?;
    let paid = invoice(db, buyer, made[0].0, "214")?;
    let postage = Price { amount: Money(420), ..Price::default() };
    buyer.add_cost(
        db,
        paid,
        Line { text: "Poštnina".to_owned(), price: postage, shares: shares.into(), ..Line::default() },
    )?;
    [Step::Close, Step::Pay(buyer.keeper.today, Money::ZERO)]
        .into_iter()
        .try_for_each(|step| buyer.take_step(db, paid, step))?;
    invoice(db, buyer, made[1].0, "231").map(drop)
}

fn shelve(db: &mut Connection, buyer: &Buyer<'_>, record: RecordId) -> Result<(), Refusal> {
    let copies = buyer.keeper.copies_of(db, record)?.iter().map(|copy| copy.id).collect();
    let (sources, subfields) = ([Source::Suiting, Source::Nowhere, Source::Nowhere], vec![('q', String::new())]);
    buyer.keeper.accession(db, record, &Accession { copies, sources, subfields, ..Accession::default() }).map(drop)
}

fn subscribe(db: &mut Connection, buyer: &Buyer<'_>, supplier: i64, fund: i64) -> Result<(), Refusal> {
    let (today, record) = (buyer.keeper.today, buyer.keeper.add_record(db, Record::from_lines(QUARTERLY), true)?);
    let day = |month, day| NaiveDate::from_ymd_opt(today.year(), month, day).unwrap_or(today);
    let (begins, ends, cancel_by) = (day(1, 1), day(12, 31), Some(day(11, 30)));
    let item = Item {
        kind: Kind::Serial,
        record: Some(record.0),
        method: "a".to_owned(),
        price: Price { amount: Money(4800), discount: Percent(0), vat: VAT },
        pieces: pieces(buyer, &[Share { fund, percent: Percent::WHOLE }]),
        subscription: Some(Subscription {
            year: today.year(),
            begins,
            ends,
            cancel_by,
            medium: "tisk".to_owned(),
            ..Subscription::default()
        }),
        ..Item::default()
    };
    let (order, advance) = (buyer.add_order(db, supplier, true)?, item.cost());
    let item = buyer.add_item(db, item, Some(order))?;
    buyer.issue(db, order, "", false)?;
    buyer.pay_advance(db, order, "P-17", advance)?;
    let paid = invoice(db, buyer, item, "88")?;
    [Step::Close, Step::Send(today), Step::Pay(today, advance)]
        .into_iter()
        .try_for_each(|step| buyer.take_step(db, paid, step))?;
    for volume in crate::serials::of_record(db, &buyer.keeper, record)? {
        for issue in volume.issues.iter().filter(|it| it.expected_on <= Some(today)) {
            buyer.keeper.check_in(
                db,
                &[volume.copy.id],
                &issue.label,
                &crate::serials::check_in::Event::Received(String::new()),
            )?;
        }
    }
    buyer.renew(db, &[item]).map(drop)
}

pub fn build(db: &mut Connection, known: &crate::libraries::LibraryCache, t: &Messages) -> anyhow::Result<()> {
    let libraries = known.current(db)?;
    let keeper = Keeper::new(libraries.named("MKV")?, known, crate::audit::Actor::CommandLine);
    db.change_catalogue(|db| add(db, keeper, t)).map_err(Refusal::into_error)
}
