//! The suppliers, and one of them with the advances that it has been paid.

use super::cells::Cell;
use super::sheet::{Sheet, Table, Task};
use super::{Office, Onward, Typed, Work};
use crate::acquisitions::advances;
use crate::acquisitions::suppliers::Supplier;
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::web::http::error::HttpError;
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::Link;

const ON_A_PAGE: usize = 100;

fn controls(office: &Office<'_>, sheet: &mut Sheet, it: &Supplier) -> Vec<Control> {
    let discount = office.t.decimal(it.discount);
    for (name, value) in [
        ("name", &it.name),
        ("address", &it.address),
        ("email", &it.email),
        ("discount", &discount),
        ("note", &it.note),
    ] {
        sheet.form.set(name, value);
    }
    sheet.form.switch("sells_books", it.sells_books);
    sheet.form.switch("sells_serials", it.sells_serials);
    vec![
        office.text("name", "category-name"),
        office.control("address", "setting-address", Kind::Lines),
        office.text("email", "member-email"),
        office.text("discount", "price-discount"),
        office.text("note", "subfield-n"),
        office.control("sells_books", "sells-books", Kind::Switch),
        office.control("sells_serials", "sells-serials", Kind::Switch),
    ]
}

fn save(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>, id: i64) -> Result<Onward, Refusal> {
    let supplier = Supplier {
        id,
        name: typed.line("name")?,
        address: typed.lines("address")?,
        email: typed.line("email")?,
        note: typed.line("note")?,
        discount: typed.percent("discount")?,
        sells_books: typed.is_on("sells_books"),
        sells_serials: typed.is_on("sells_serials"),
    };
    office.buyer.save_supplier(db, supplier).map(|_| Onward::SAVED)
}

pub struct Suppliers;

impl Work for Suppliers {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (mut sheet, mut rows) = (Sheet::list("suppliers"), Vec::new());
        for it in sheet.page_of(office, office.suppliers(db)?, ON_A_PAGE)? {
            let name = office.link(&it.name, "suppliers", it.id).aside(it.address.lines());
            rows.push(vec![name, Cell::text(&it.email), office.amount(advances::balance(db, it.id)?)]);
        }
        let controls =
            controls(office, &mut sheet, &Supplier { sells_books: true, sells_serials: true, ..Supplier::default() });
        sheet.tasks.push(Task::new(&["add-supplier"], controls).open(rows.is_empty()));
        sheet
            .tables
            .push(Table::new("suppliers", &["supplier", "member-email", "advance-balance"], rows).or("suppliers-none"));
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        save(office, db, typed, 0)
    }
}

impl Work for Supplier {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (t, supplier) = (office.t, office.named::<Self>(db)?);
        let (mut sheet, entries) = (Sheet::of("suppliers", &supplier.name), advances::of_supplier(db, supplier.id)?);
        let own =
            |list| Link::new(t.get(list), office.staff.scope.address(&format!("/{list}")).with("find", &supplier.name));
        sheet.links = vec![own("orders"), own("invoices")];
        sheet.figures = vec![("advance-balance", office.amount(advances::balance(db, supplier.id)?))];
        let rows = sheet.page_of(office, entries.into_iter().rev().collect(), ON_A_PAGE)?.into_iter().map(|it| {
            let (list, id, kind) =
                it.invoice_id.map_or(("orders", it.order_id.unwrap_or_default(), "advance-number"), |id| {
                    ("invoices", id, "invoice")
                });
            vec![
                office.link(&it.number, list, id).aside([t.get(kind)]),
                office.date(it.made_on),
                office.amount(it.amount()),
            ]
        });
        sheet.tables.push(Table::new("advances", &["document", "column-date", "amount"], rows).or("entries-none"));
        let controls = controls(office, &mut sheet, &supplier);
        sheet.tasks.push(Task::new(&["save"], controls).headed("edit").open(true));
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        office.buyer.get::<Self>(db, office.id()).and_then(|stored| save(office, db, typed, stored.id))
    }
}
