//! The lists of proposals, items, subscriptions, orders and invoices.

use chrono::{Datelike, Days};

use super::cells::{Cell, Look};
use super::sheet::{Row, Sheet, Table, Task};
use super::{Office, Onward, Typed, Work, invoice, unknown_act};
use crate::acquisitions::invoice::Invoice;
use crate::acquisitions::item::{Filter, Item, State};
use crate::acquisitions::{MAX_AT_ONCE, Order, Stored, proposals};
use crate::db::{Connection, RecordId};
use crate::holdings::Refusal;
use crate::support::fold::fold;
use crate::web::http::error::HttpError;
use crate::web::staff::holdings::find;
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::Link;

const ON_A_PAGE: usize = 50;
/// A deadline for cancelling stands out from so long before.
const WARNING: Days = Days::new(30);

impl Office<'_> {
    fn stage_filter(&self, any: &str, stages: &[&str]) -> Vec<Control> {
        let options = stages.iter().map(|&it| (it.to_owned(), self.t.get(format!("stage-{it}")).to_owned()));
        let any = (String::new(), self.t.get(any).to_owned());
        vec![self.text("find", "search-button"), self.select("stage", "column-state", [any].into_iter().chain(options))]
    }

    fn asked_state(&self) -> Option<State> {
        State::ALL.into_iter().find(|state| Some(state.name()) == self.staff.request.parameter("stage"))
    }

    /// Whether the filter lets an order or an invoice through.
    fn is_asked(&self, stage: &str, texts: &[&str]) -> bool {
        let (request, text) = (self.staff.request, fold(&texts.join(" ")));
        let is_found =
            fold(request.parameter("find").unwrap_or_default()).split_whitespace().all(|word| text.contains(word));
        is_found && request.parameter("stage").is_none_or(|asked| asked == stage)
    }

    /// The newest first.
    fn page_of_items(
        &self,
        db: &mut Connection,
        sheet: &mut Sheet,
        filter: Filter<'_>,
        size: usize,
    ) -> Result<Vec<Item>, HttpError> {
        let ids = self.buyer.find_items(db, &Filter { text: find::typed(self.staff.request)?, ..filter })?;
        let ids = sheet.page_of(self, ids.into_iter().rev().collect(), size)?;
        sheet.links.push(Link::new(self.t.get("item-new"), self.staff.path("/items/new")));
        Ok(Item::by_ids(db, self.buyer.library().id, &ids)?.into_iter().rev().collect())
    }

    /// Puts items where the control `target` says. Returns the order.
    pub(super) fn place(&self, db: &mut Connection, typed: &Typed<'_>, ids: &[i64]) -> Result<Onward, Refusal> {
        let target = typed.0.value("target").split_once('-').and_then(|(kind, id)| Some((kind, id.parse().ok()?)));
        db.change_catalogue(|db| {
            let order = match (target, ids.first()) {
                (Some(("supplier", supplier)), Some(&first)) => {
                    let is_serial = self.buyer.get::<Item>(db, first)?.is_serial();
                    Some(self.buyer.draft_of(db, supplier, is_serial)?)
                }
                _ => target.map(|(_, order)| order),
            };
            Ok(Onward(format!("/orders/{}", self.buyer.put_on_order(db, ids, order)?), "saved"))
        })
    }

    /// The acts on proposals, for one or for many.
    pub(super) fn decide(&self, db: &mut Connection, typed: &Typed<'_>, ids: &[i64]) -> Result<Onward, Refusal> {
        let state = match typed.act() {
            "approve" => State::Approved,
            "want" => State::Wanted,
            "reject" => State::Rejected,
            "place" => return self.place(db, typed, ids),
            _ => return Err(unknown_act()),
        };
        self.buyer.decide(db, ids, state).map(|()| Onward::SAVED)
    }
}

pub struct Proposals;

impl Work for Proposals {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (mut sheet, open) = (Sheet::list("proposals"), vec![State::Proposed, State::Approved, State::Wanted]);
        sheet.filter = office.stage_filter("proposals-open", &["proposed", "approved", "wanted", "rejected"]);
        let states = office.asked_state().map_or(open, |state| vec![state]);
        let items = office.page_of_items(
            db,
            &mut sheet,
            Filter { states: &states, order: Some(None), ..Filter::default() },
            ON_A_PAGE,
        )?;
        let (names, all) = (office.names(db)?, proposals::of_items(db, &Vec::from_iter(items.iter().map(|it| it.id)))?);
        let mut rows = Vec::new();
        for item in &items {
            let own = Vec::from_iter(all.iter().filter(|proposal| proposal.item == item.id));
            let proposers = own
                .iter()
                .take(3)
                .map(|it| Ok(office.proposer(db, it)?.text))
                .collect::<Result<Vec<_>, HttpError>>()?;
            let more = if own.len() > 3 { format!(" +{}", own.len() - 3) } else { String::new() };
            let proposers = Cell::text(proposers.join(", ") + &more)
                .aside(own.first().map(|it| crate::support::message::excerpt(&it.reason)));
            let cells = vec![
                office.item_link(item),
                proposers,
                Cell::text(names.of(item.supplier)),
                office.stage(item.stage()),
                office.amount(item.cost()),
            ];
            rows.push(Row::ticked(Some(item.id), false, cells));
        }
        let task = Task::new(&["approve", "want", "reject", "place"], vec![office.targets(db)?]);
        let table = Table::new("proposals", &["record-title", "proposers", "supplier", "column-state", "total"], rows);
        sheet.tables.push(table.or("proposals-none").with(Some(task)));
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        office.decide(db, typed, &typed.ticked())
    }
}

pub struct Items;

impl Work for Items {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (mut sheet, states) = (Sheet::list("items"), Vec::from_iter(office.asked_state()));
        sheet.filter = office.stage_filter("filter-any", &State::ALL.map(State::name));
        let filter = Filter { states: &states, record: office.number("record").map(RecordId), ..Filter::default() };
        let (items, names) = (office.page_of_items(db, &mut sheet, filter, ON_A_PAGE)?, office.names(db)?);
        let orders =
            Order::by_ids(db, office.buyer.library().id, &Vec::from_iter(items.iter().filter_map(|it| it.order)))?;
        let rows = items.iter().map(|item| {
            let order =
                orders.iter().find(|it| Some(it.id) == item.order).map(|it| office.link(&it.number, "orders", it.id));
            let order = order.unwrap_or_default().aside([names.of(item.supplier)]);
            vec![
                office.item_link(item),
                order,
                Cell::text(item.pieces.len()),
                office.stage(item.stage()),
                office.amount(item.cost()),
            ]
        });
        sheet.tables.push(
            Table::new("items", &["record-title", "order", "item-count", "column-state", "total"], rows)
                .or("nothing-found"),
        );
        Ok(sheet)
    }
}

pub struct Subscriptions;

impl Work for Subscriptions {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (mut sheet, today, t) = (Sheet::list("subscriptions"), office.buyer.keeper.today, office.t);
        let year = office.number("year").and_then(|year| year.try_into().ok()).unwrap_or(today.year());
        sheet.filter = vec![office.text("find", "search-button"), office.text("year", "subscription-year")];
        sheet.form.set("year", year);
        let items =
            office.page_of_items(db, &mut sheet, Filter { year: Some(year), ..Filter::default() }, MAX_AT_ONCE)?;
        let (names, later) =
            (office.names(db)?, office.buyer.items_naming(db, &Vec::from_iter(items.iter().map(|it| it.id)))?);
        let row = |item: &Item| {
            let own = item.subscription.as_ref()?;
            let next = later.iter().find(|it| it.previous.contains(&item.id) && !it.is_dropped());
            let is_renewable = item.can_be_renewed() && next.is_none();
            let is_near = item.cancelled_on.is_none()
                && own.cancel_by.is_some_and(|day| (today..=today + WARNING).contains(&day));
            let cells = vec![
                office.item_link(item),
                Cell::text(names.of(item.supplier)),
                Cell::text(format!("{} – {}", t.date(own.begins), t.date(own.ends))),
                office.date(own.cancel_by).looking(if is_near { Look::Stage("urgent") } else { Look::Plain }),
                office
                    .stage(item.stage())
                    .aside(item.cancelled_on.map(|day| format!("{}: {}", t.get("item-cancelled-on"), t.date(day)))),
                next.map(|it| office.link(format!("#{}", it.id), "items", it.id)).unwrap_or_default(),
                office.amount(item.cost()),
            ];
            Some(Row::ticked(is_renewable.then_some(item.id), item.state == State::Ordered, cells))
        };
        let columns = [
            "record-title",
            "supplier",
            "subscription-period",
            "subscription-cancel-by",
            "column-state",
            "item-later",
            "total",
        ];
        let table = Table::new("subscriptions", &columns, items.iter().filter_map(row));
        sheet.tables.push(table.or("subscriptions-none").with(Some(Task::new(&["renew"], Vec::new()))));
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        office
            .buyer
            .renew(db, &typed.ticked())
            .map(|_| Onward("/orders?stage=draft".to_owned(), "subscription-renewed"))
    }
}

pub struct Orders;

impl Work for Orders {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (mut sheet, names, open) = (Sheet::list("orders"), office.names(db)?, office.buyer.open_orders(db)?);
        sheet.filter = office.stage_filter("filter-any", &["draft", "issued", "completed", "cancelled"]);
        let mut orders = office.buyer.all::<Order>(db)?;
        orders.retain(|it| office.is_asked(it.stage(open.contains(&it.id)), &[&it.number, names.of(it.supplier)]));
        orders.reverse();
        let mut rows = Vec::new();
        for order in sheet.page_of(office, orders, ON_A_PAGE)? {
            let items = office.buyer.items_of(db, order.id)?;
            rows.push(vec![
                office.link(&order.number, "orders", order.id).aside([names.of(order.supplier)]),
                office.date(order.date()),
                Cell::text(items.len()),
                office.stage(order.stage(open.contains(&order.id))),
                office.amount(Order::total(&items)),
            ]);
        }
        sheet.tables.push(
            Table::new("orders", &["order", "column-date", "items", "column-state", "total"], rows).or("nothing-found"),
        );
        sheet.tasks.push(Task::new(&["add-order"], office.supplier_controls(db)?).open(true));
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        let id = office.buyer.add_order(db, typed.count("supplier")?, typed.is_on("is_serial"))?;
        Ok(Onward(format!("/orders/{id}"), "saved"))
    }
}

impl Office<'_> {
    fn supplier_controls(&self, db: &mut Connection) -> Result<Vec<Control>, HttpError> {
        Ok(vec![
            self.select("supplier", "supplier", self.supplier_options(db)?),
            self.control("is_serial", "for-serials", Kind::Switch),
        ])
    }
}

pub struct Invoices;

impl Work for Invoices {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (mut sheet, names, mut all) =
            (Sheet::list("invoices"), office.names(db)?, office.buyer.all::<Invoice>(db)?);
        sheet.filter = office.stage_filter("filter-any", &["open", "disputed", "checked", "sent", "paid"]);
        all.retain(|it| office.is_asked(it.stage(), &[&it.number, &it.own_number, names.of(it.supplier)]));
        all.reverse();
        let page = sheet.page_of(office, all, ON_A_PAGE)?;
        sheet.tables.push(invoice::table(office, &names, &page).or("nothing-found"));
        let controls = office.supplier_controls(db)?.into_iter().chain(invoice::opening(office, &mut sheet));
        sheet.tasks.push(Task::new(&["add-invoice"], controls.collect()).open(true));
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        let like =
            Invoice { supplier: typed.count("supplier")?, is_serial: typed.is_on("is_serial"), ..Invoice::default() };
        Ok(Onward(format!("/invoices/{}", invoice::add(office, db, typed, like)?), "saved"))
    }
}
