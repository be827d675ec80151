//! One invoice: its lines, what may be added to it, and its next step.

use super::cells::{Cell, Look, Names};
use super::sheet::{Row, Sheet, Table, Task};
use super::{Office, Onward, Typed, Work, item_form, unknown_act};
use crate::acquisitions::invoice::{Invoice, Line};
use crate::acquisitions::item::{Filter, Item, Kind as ItemKind, State};
use crate::acquisitions::ledger::by_fund;
use crate::acquisitions::{Billing, MAX_AT_ONCE, Step, Stored, advances};
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::rules::{Money, Price};
use crate::web::http::error::HttpError;
use crate::web::views::control::{Control, Kind};

pub(super) fn table(office: &Office<'_>, names: &Names, invoices: &[Invoice]) -> Table {
    let row = |it: &Invoice| {
        let link = office.link(&it.number, "invoices", it.id).aside([names.of(it.supplier), &it.own_number]);
        vec![link, office.date(it.dated), office.stage(it.stage()), office.amount(it.total())]
    };
    Table::new("invoices", &["invoice", "column-date", "column-state", "total"], invoices.iter().map(row))
}

/// The controls that a new invoice needs.
pub(super) fn opening(office: &Office<'_>, sheet: &mut Sheet) -> [Control; 2] {
    sheet.form.set("dated", office.buyer.keeper.today);
    [office.text("number", "invoice-number"), office.control("dated", "invoice-date", Kind::Date)]
}

pub(super) fn add(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>, like: Invoice) -> Result<i64, Refusal> {
    office.buyer.save_invoice(db, Invoice { number: typed.line("number")?, dated: typed.date("dated")?, ..like })
}

fn lines(office: &Office<'_>, invoice: &Invoice, items: &[Item]) -> Table {
    let rows = invoice.lines.iter().enumerate().map(|(place, line)| {
        let item = items.iter().find(|item| Some(item.id) == line.item);
        let name = item.map_or_else(
            || Cell::text(&line.text).aside([office.t.get("indirect-costs")]),
            |item| office.item_link(item),
        );
        let count =
            Cell::text(line.count()).aside((item.is_some() && !line.is_final).then(|| office.t.get("line-partial")));
        let total =
            office.price(Price { amount: line.price.gross(line.count()), ..Price::default() }, &invoice.exchange);
        Row::ticked(
            (!invoice.is_closed).then_some(place),
            false,
            vec![name, count, office.price(line.price, &invoice.exchange), total],
        )
    });
    let table = Table::new("items", &["record-title", "item-count", "item-amount", "total"], rows).or("invoice-empty");
    table.with(Some(Task::new(&["remove-lines"], Vec::new()).seen(invoice.version())))
}

/// The supplier's items that are not wholly invoiced, at the prices of their orders. Those that the address names
/// are ticked, and may be invoiced once more.
fn billable(
    office: &Office<'_>,
    db: &mut Connection,
    sheet: &mut Sheet,
    invoice: &Invoice,
) -> Result<Table, HttpError> {
    let states = [State::Ordered, State::Received, State::Closed, State::Cancelled];
    let mut items =
        office.buyer.items(db, &Filter { states: &states, supplier: Some(invoice.supplier), ..Filter::default() })?;
    let own = invoice.item_ids();
    items.retain(|item| item.is_serial() == invoice.is_serial && !own.contains(&item.id));
    let invoices = office.buyer.invoices_of(db, &Vec::from_iter(items.iter().map(|item| item.id)))?;
    let is_named = |item: &Item| Some(item.id) == office.number("item");
    let is_ticked = |item: &Item| is_named(item) || item.order == office.number("order");
    items.sort_by_key(|item| (!is_ticked(item), -item.order.unwrap_or_default()));
    let row = |item: &Item| {
        let (left, suffix) = (item.uninvoiced(&invoices), format!("-{}", item.id));
        let is_due = !left.is_empty() && (item.state == State::Ordered || !item.receipts.is_empty());
        let come = left.iter().filter(|&&piece| item.has_come(piece)).count();
        let count = [come, left.len(), item.pieces.len()]
            .into_iter()
            .find(|count| *count > 0)
            .filter(|_| is_due || is_named(item))?;
        let amount = match &invoice.exchange.currency {
            currency if *currency == item.exchange.currency => item.price.amount,
            currency if currency.is_empty() => item.exchange.to_own(item.price.amount),
            _ => Money::ZERO,
        };
        office.fill_price(&mut sheet.form, &suffix, Price { amount, ..item.price });
        sheet.form.set(format!("count{suffix}"), count);
        sheet.form.switch(
            format!("partial{suffix}"),
            left.is_empty() || matches!(item.kind, ItemKind::MultiPart | ItemKind::Series),
        );
        let inputs = ["count", "amount", "discount", "vat"].map(|name| Look::Input(format!("{name}{suffix}")));
        let inputs = inputs
            .into_iter()
            .chain([Look::Switch(format!("partial{suffix}"))])
            .map(|look| Cell::default().looking(look));
        // A price that cannot be converted must be typed, so its row is not ticked unseen.
        let is_priced = amount != Money::ZERO || item.price.amount == Money::ZERO;
        Some(Row::ticked(
            Some(item.id),
            is_ticked(item) && is_priced,
            [office.item_link(item)].into_iter().chain(inputs).collect(),
        ))
    };
    let columns = ["record-title", "item-count", "item-amount", "price-discount", "price-vat", "line-partial"];
    let rows = Vec::from_iter(items.iter().filter_map(row).take(MAX_AT_ONCE));
    Ok(Table::new("billable", &columns, rows).with(Some(Task::new(&["bill"], Vec::new()))))
}

fn tasks_while_open(
    office: &Office<'_>,
    db: &mut Connection,
    sheet: &mut Sheet,
    invoice: &Invoice,
) -> Result<Vec<Task>, HttpError> {
    let (funds, mut head) = (office.fund_options(db)?, Vec::from(opening(office, sheet)));
    head.extend(
        office
            .exchange_controls()
            .into_iter()
            .chain((!invoice.is_serial).then(|| office.text("deductible", "invoice-deductible"))),
    );
    office.fill_exchange(&mut sheet.form, &invoice.exchange);
    sheet.form.set("number", &invoice.number);
    sheet.form.set("dated", invoice.dated);
    sheet.form.set("deductible", office.t.decimal(invoice.deductible));
    let cost = vec![
        office.text("text", "cost-text"),
        office.text("amount", "amount"),
        office.text("vat", "price-vat"),
        office.select("fund-0-0", "fund", funds.clone()),
        office.select("fund-0-1", "share-fund", [office.unset()].into_iter().chain(funds)),
        office.text("share-0-1", "share"),
    ];
    Ok(vec![
        Task::new(&["close-invoice"], Vec::new()).open(!invoice.lines.is_empty()),
        Task::new(&["add-cost"], cost).open(invoice.main.is_some() && invoice.lines.is_empty()),
        Task::new(&["complain", "refuse"], vec![office.control("complaint", "claim-text", Kind::Lines)]),
        Task::new(&["save"], head).headed("invoice-head"),
        Task::new(&["delete-invoice"], Vec::new()),
    ])
}

fn tasks_once_closed(
    office: &Office<'_>,
    db: &mut Connection,
    sheet: &mut Sheet,
    invoice: &Invoice,
) -> Result<Vec<Task>, HttpError> {
    let (plain, stage, advance) =
        (|act| Task::new(&[act], Vec::new()), invoice.stage(), advances::balance(db, invoice.supplier)?);
    let mut paying = vec![office.control("paid_on", "paid-on", Kind::Date)];
    if advance > Money::ZERO {
        paying.push(office.text("from_advance", "from-advance").hint(office.t.with(
            "advance-left",
            "available",
            office.buyer.money(advance),
        )));
        sheet.form.set("from_advance", office.t.decimal(advance.min(invoice.total())));
    }
    ["paid_on", "sent_on"].into_iter().for_each(|name| sheet.form.set(name, office.buyer.keeper.today));
    let tasks = [
        (
            stage == "checked",
            Task::new(&["send"], vec![office.control("sent_on", "column-date", Kind::Date)]).open(true),
        ),
        (stage != "paid", Task::new(&["pay"], paying).open(true)),
        (stage == "checked", plain("reopen-invoice")),
        (stage == "sent", plain("unsend")),
        (stage == "paid", plain("unpay")),
        (
            invoice.main.is_none(),
            Task::new(
                &["add-cost-invoice"],
                [office.select("supplier", "supplier", office.supplier_options(db)?)]
                    .into_iter()
                    .chain(opening(office, sheet))
                    .collect(),
            ),
        ),
    ];
    sheet.form.set("supplier", invoice.supplier);
    Ok(tasks.into_iter().filter(|it| it.0).map(|it| it.1).collect())
}

impl Work for Invoice {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (t, invoice, names) = (office.t, office.named::<Self>(db)?, office.names(db)?);
        let mut sheet = Sheet::of("invoices", format!("{} {}", t.get("invoice"), invoice.number));
        let items = Item::by_ids(db, office.buyer.library().id, &invoice.item_ids())?;
        let (main, total) = (invoice.main.and_then(|id| office.buyer.get::<Self>(db, id).ok()), invoice.total());
        let unless =
            |amount: Money, usual: Money| if amount == usual { Cell::default() } else { office.amount(amount) };
        sheet.stage = Some(office.stage(invoice.stage()));
        sheet.facts = vec![
            ("supplier", office.link(names.of(invoice.supplier), "suppliers", invoice.supplier)),
            ("invoice-own-number", Cell::text(&invoice.own_number)),
            ("invoice-date", office.date(invoice.dated)),
            ("invoice-main", main.map(|it| office.link(it.number, "invoices", it.id)).unwrap_or_default()),
            ("exchange-rate", Cell::text(office.rate(&invoice.exchange)).aside([&invoice.exchange.currency])),
            (
                "item-vat",
                unless(
                    invoice.exchange.to_own(invoice.lines.iter().map(|it| it.price.tax(it.count())).sum()),
                    Money::ZERO,
                ),
            ),
            ("total", office.amount(total)),
            ("invoice-cost", unless(invoice.cost(), total)),
            ("sent-on", office.date(invoice.sent_on)),
            ("paid-on", office.date(invoice.paid_on)),
            ("from-advance", unless(invoice.from_advance, Money::ZERO)),
        ];
        let charges =
            if invoice.paid_on.is_some() { invoice.charges.clone() } else { invoice.split(&items).unwrap_or_default() };
        let mut costs = office.buyer.all::<Self>(db)?;
        costs.retain(|other| other.main == Some(invoice.id));
        sheet.tables = vec![
            lines(office, &invoice, &items),
            if invoice.is_closed || invoice.main.is_some() {
                Table::default()
            } else {
                billable(office, db, &mut sheet, &invoice)?
            },
            office.split(db, &by_fund(charges.iter().map(|charge| (charge.fund, charge.amount))))?,
            Table { name: "indirect-costs", ..table(office, &names, &costs) },
            office.documents(db, &format!("invoices/{}", invoice.id))?,
        ];
        sheet.tasks =
            if invoice.is_closed { tasks_once_closed } else { tasks_while_open }(office, db, &mut sheet, &invoice)?;
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        let (buyer, id) = (office.buyer, office.id());
        match typed.act() {
            "close-invoice" => buyer.take_step(db, id, Step::Close)?,
            "reopen-invoice" => buyer.take_step(db, id, Step::Reopen)?,
            "send" => buyer.take_step(db, id, Step::Send(typed.date("sent_on")?))?,
            "unsend" => buyer.take_step(db, id, Step::Unsend)?,
            "pay" => buyer.take_step(db, id, Step::Pay(typed.date("paid_on")?, typed.money("from_advance")?))?,
            "unpay" => buyer.take_step(db, id, Step::Unpay)?,
            "remove-lines" => buyer.remove_lines(db, id, typed.0.value("seen"), &typed.ticked())?,
            "add-cost" => {
                let (text, price, shares) = (typed.line("text")?, typed.price("")?, item_form::shares(typed, 0)?);
                buyer.add_cost(db, id, Line { text, price, shares, ..Line::default() })?;
            }
            "bill" => {
                let billing = |item: i64| {
                    let (count, price) = (typed.count(&format!("count-{item}"))?, typed.price(&format!("-{item}"))?);
                    Ok(Billing { item, count, price, is_final: !typed.is_on(&format!("partial-{item}")) })
                };
                buyer.bill(db, id, &typed.ticked().into_iter().map(billing).collect::<Result<Vec<_>, Refusal>>()?)?;
            }
            "save" => {
                let (exchange, stored) =
                    (typed.exchange(&buyer.library().profile.prices.currency)?, buyer.get(db, id)?);
                add(office, db, typed, Self { exchange, deductible: typed.percent("deductible")?, ..stored })?;
            }
            "add-cost-invoice" => {
                let like = Self {
                    supplier: typed.count("supplier")?,
                    is_serial: buyer.get::<Self>(db, id)?.is_serial,
                    main: Some(id),
                    ..Self::default()
                };
                return Ok(Onward(format!("/invoices/{}", add(office, db, typed, like)?), "saved"));
            }
            act @ ("complain" | "refuse") => {
                return buyer.complain(db, id, &typed.lines("complaint")?, act == "refuse").map(Onward::document);
            }
            "delete-invoice" => {
                return buyer.delete_invoice(db, id).map(|()| Onward("/invoices".to_owned(), "removed"));
            }
            _ => return Err(unknown_act()),
        }
        Ok(Onward::SAVED)
    }
}
