//! The funds of each year, and one fund with its ledger.

use std::collections::BTreeSet;

use chrono::Datelike;

use super::cells::{Cell, Look};
use super::sheet::{Sheet, Table, Task};
use super::{Office, Onward, Typed, Work, unknown_act};
use crate::acquisitions::funds::{Fund, Movement};
use crate::acquisitions::ledger::{self, Balance, Entry};
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::rules::Money;
use crate::web::http::error::HttpError;
use crate::web::views::control::{Control, Kind};

const BALANCES: [&str; 4] = ["granted", "reserved", "spent", "free"];
const ENTRIES_ON_A_PAGE: usize = 100;

fn balance_cells(office: &Office<'_>, it: Balance) -> [Cell; 4] {
    let free = office.amount(it.free()).aside((it.free() < Money::ZERO).then(|| office.t.get("fund-overdrawn")));
    [office.amount(it.granted), office.amount(it.reserved), office.amount(it.spent), free]
}

fn described(office: &Office<'_>) -> Vec<Control> {
    vec![
        office.text("name", "category-name"),
        office.text("funder", "fund-funder"),
        office.control("is_for_serials", "for-serials", Kind::Switch),
    ]
}

fn save(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>, like: Fund) -> Result<i64, Refusal> {
    office.buyer.save_fund(
        db,
        Fund {
            name: typed.line("name")?,
            funder: typed.line("funder")?,
            is_for_serials: typed.is_on("is_for_serials"),
            ..like
        },
    )
}

pub struct Funds;

impl Work for Funds {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (t, mut sheet, today) = (office.t, Sheet::list("funds"), office.buyer.keeper.today);
        let (funds, closed) = (office.buyer.all::<Fund>(db)?, office.buyer.closed_years(db)?);
        let years = BTreeSet::from_iter(funds.iter().map(|fund| fund.year).chain([today.year()]));
        for year in sheet.page_of(office, years.iter().copied().rev().collect(), 3)? {
            let own = Vec::from_iter(funds.iter().filter(|fund| fund.year == year));
            let balances = ledger::balances(db, &Vec::from_iter(own.iter().map(|fund| fund.id)))?;
            let row = |name: Cell, balance| Vec::from_iter([name].into_iter().chain(balance_cells(office, balance)));
            let rows = own.iter().map(|fund| {
                let name = office
                    .link(&fund.name, "funds", fund.id)
                    .aside([fund.funder.as_str(), if fund.is_for_serials { t.get("for-serials") } else { "" }]);
                row(name, balances.get(&fund.id).copied().unwrap_or_default())
            });
            let total = (own.len() > 1).then(|| {
                row(Cell::text(t.get("total")), balances.values().fold(Balance::default(), |sum, it| sum.plus(*it)))
            });
            let heading = if closed.contains(&year) {
                t.with("year-is-closed", "year", year.to_string())
            } else {
                year.to_string()
            };
            let table = Table::new("funds", &[&["fund"], &BALANCES[..]].concat(), rows.chain(total)).or("funds-none");
            sheet.tables.push(Table { heading, ..table });
        }
        if office.is_administrator() {
            sheet.form.set("year", today.year());
            let controls = [office.text("year", "record-year")].into_iter().chain(described(office));
            sheet.tasks.push(Task::new(&["add-fund"], controls.collect()).open(funds.is_empty()));
            let past = Vec::from_iter(
                years
                    .iter()
                    .filter(|it| **it < today.year() && !closed.contains(it))
                    .map(|it| (it.to_string(), it.to_string())),
            );
            let closing = vec![
                office.select("closed", "record-year", past.clone()),
                office.control("carries_free", "year-carries-free", Kind::Switch),
            ];
            sheet.tasks.extend((!past.is_empty()).then(|| Task::new(&["close-year"], closing)));
        }
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        if typed.act() == "close-year" {
            return office
                .buyer
                .close_year(db, typed.count("closed")?, typed.is_on("carries_free"))
                .map(|()| Onward::SAVED);
        }
        let id = save(office, db, typed, Fund { year: typed.count("year")?, ..Fund::default() })?;
        Ok(Onward(format!("/funds/{id}"), "saved"))
    }
}

fn entry_row(office: &Office<'_>, entry: &Entry) -> Vec<Cell> {
    let (kind, change) = (office.t.get(format!("entry-{}", entry.kind)), entry.change());
    let note = if entry.note.is_empty() { kind } else { &entry.note };
    let name =
        entry.source_id.map_or_else(|| Cell::text(note), |id| office.link(note, &format!("{}s", entry.kind), id));
    let name = name.aside([if entry.note.is_empty() { "" } else { kind }, entry.actor.as_deref().unwrap_or_default()]);
    let amounts = [change.granted, change.reserved, change.spent];
    let amounts =
        amounts.map(|it| if it == Money::ZERO { Cell::default().looking(Look::Amount) } else { office.amount(it) });
    [name, office.date(entry.made_on)].into_iter().chain(amounts).collect()
}

impl Work for Fund {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let fund = office.named::<Self>(db)?;
        let (mut sheet, entries) = (Sheet::of("funds", fund.label()), ledger::entries(db, &[fund.id])?);
        let (seen, is_closed) = (
            entries.iter().filter(|it| it.source_id.is_none()).count(),
            office.buyer.closed_years(db)?.contains(&fund.year),
        );
        sheet.particulars = vec![fund.funder.clone()];
        sheet.stage = is_closed.then(|| office.stage("closed"));
        sheet.figures = BALANCES.into_iter().zip(balance_cells(office, ledger::balance(db, fund.id)?)).collect();
        let page = sheet.page_of(office, entries.iter().rev().collect(), ENTRIES_ON_A_PAGE)?;
        let columns = [&["entry", "column-date"], &BALANCES[..3]].concat();
        sheet.tables.push(
            Table::new("entries", &columns, page.into_iter().map(|entry| entry_row(office, entry))).or("entries-none"),
        );
        if is_closed || !office.is_administrator() {
            return Ok(sheet);
        }
        sheet.form.set("name", &fund.name);
        sheet.form.set("funder", &fund.funder);
        sheet.form.switch("is_for_serials", fund.is_for_serials);
        let mut others = office.fund_options(db)?;
        others.retain(|(id, _)| *id != fund.id.to_string());
        let adjusting = vec![
            office.text("granted", "adjust-granted"),
            office.text("spent", "adjust-spent"),
            office.text("reason", "reason"),
        ];
        let tasks = [
            (
                true,
                Task::new(&["grant"], vec![office.text("amount", "amount"), office.text("note", "subfield-n")])
                    .seen(seen)
                    .open(true),
            ),
            (
                !others.is_empty(),
                Task::new(
                    &["transfer"],
                    vec![office.select("from", "transfer-from", others), office.text("moved", "amount")],
                )
                .seen(seen),
            ),
            (true, Task::new(&["adjust"], adjusting).seen(seen)),
            (true, Task::new(&["save"], described(office)).headed("edit")),
            (entries.is_empty(), Task::new(&["delete-fund"], Vec::new())),
        ];
        sheet.tasks.extend(tasks.into_iter().filter(|it| it.0).map(|it| it.1));
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        let (buyer, id) = (office.buyer, office.id());
        let (movement, note) = match typed.act() {
            "grant" => (Movement::Grant(typed.money("amount")?), typed.line("note")?),
            "transfer" => (Movement::Transfer(typed.count("from")?, typed.money("moved")?), String::new()),
            "adjust" => (
                Movement::Adjustment(typed.signed_money("granted")?, typed.signed_money("spent")?),
                typed.line("reason")?,
            ),
            "save" => {
                return buyer.get(db, id).and_then(|stored| save(office, db, typed, stored)).map(|_| Onward::SAVED);
            }
            "delete-fund" => return buyer.delete_fund(db, id).map(|()| Onward("/funds".to_owned(), "removed")),
            _ => return Err(unknown_act()),
        };
        buyer.move_money(db, (id, typed.count("seen")?), &movement, &note).map(|()| Onward::SAVED)
    }
}
