//! The form for a new or a stored item, with a search for its record.

use askama::Template;

use super::{Office, TABS, Typed, item_form};
use crate::acquisitions::item::{Filter, Item, Kind as ItemKind, Piece, State};
use crate::acquisitions::templates::ItemTemplate;
use crate::acquisitions::{Order, Stored, funds};
use crate::db::{Connection, RecordId};
use crate::holdings::Refusal;
use crate::rules::{Kind as RecordKind, Percent};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::Head;
use crate::web::staff::holdings::find::{self, Found};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::Layout;

const MAX_SUGGESTED: usize = 200;

#[derive(Template)]
#[template(path = "staff/acquisitions/editor.html")]
struct EditorPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    /// What was searched for, while no record is chosen.
    search: Option<&'a str>,
    order: Option<i64>,
    found: Vec<Found>,
    groups: Vec<(&'static str, Vec<Control>)>,
    rows: Vec<PieceRow>,
    templates: Vec<Control>,
    more: Vec<Control>,
}

struct PieceRow {
    usual: Vec<Control>,
    further: Vec<Control>,
    is_open: bool,
}

fn stored(office: &Office<'_>, db: &mut Connection) -> Result<Option<Item>, HttpError> {
    office.staff.request.segment("id").map(|_| office.named(db)).transpose()
}

/// One copy that is bought, from this year's first fund of its kind.
fn blank(office: &Office<'_>, db: &mut Connection, is_serial: bool) -> Result<Item, HttpError> {
    let open = office.open_funds(db)?;
    let fund = open.iter().find(|fund| fund.is_for_serials == is_serial).or(open.first());
    let shares = Vec::from_iter(fund.map(|fund| funds::Share { fund: fund.id, percent: Percent::WHOLE }));
    let mut item =
        Item { method: "a".to_owned(), pieces: vec![Piece { shares, ..Piece::default() }], ..Item::default() };
    if let Some(order) = office.number("order").map(|id| office.get::<Order>(db, id)).transpose()? {
        item.supplier = Some(order.supplier);
        item.price.discount = office.get::<crate::acquisitions::suppliers::Supplier>(db, order.supplier)?.discount;
    }
    Ok(item)
}

fn first_form(office: &Office<'_>, db: &mut Connection) -> Result<Form, HttpError> {
    let chosen = office.number("record").map(|id| office.staff.title(db, RecordId(id))).transpose()?;
    let is_serial = chosen.as_ref().is_some_and(|title| title.facts.kind == RecordKind::Serial);
    let mut item = stored(office, db)?.map_or_else(|| blank(office, db, is_serial), Ok)?;
    let version = item.version();
    if let Some(title) = chosen {
        item.record = Some(title.id.0);
        item.kind = if is_serial && item.kind == ItemKind::Book { ItemKind::Serial } else { item.kind };
    }
    let mut form = item_form::filled(office, &item);
    form.set("version", version);
    Ok(form)
}

/// Those that are filled in, and an empty one.
fn piece_rows(office: &Office<'_>, db: &mut Connection, form: &Form) -> Result<Vec<PieceRow>, HttpError> {
    let (departments, funds) = (&office.buyer.library().policy().departments, office.fund_options(db)?);
    let used = (0..item_form::rows(form)).rfind(|row| form.is_on(format!("count-{row}"))).map_or(0, |last| last + 1);
    let row = |row: usize| {
        let named = |name: &str| format!("{name}-{row}");
        let fund = |place: usize, label| {
            office.select(&format!("fund-{row}-{place}"), label, [office.unset()].into_iter().chain(funds.clone()))
        };
        let options = departments.iter().map(|it| (it.code.clone(), it.name.clone()));
        let department =
            (!departments.is_empty()).then(|| office.select(&named("department"), "search-department", options));
        let usual = [office.text(&named("count"), "item-count")].into_iter().chain(department).chain([fund(0, "fund")]);
        let last = (1..item_form::MAX_FUNDS).rfind(|place| form.is_on(format!("fund-{row}-{place}"))).unwrap_or(0);
        let shares = (1..=(last + 1).min(item_form::MAX_FUNDS - 1))
            .flat_map(|place| [fund(place, "share-fund"), office.text(&format!("share-{row}-{place}"), "share")]);
        let further = Vec::from_iter(shares.chain([
            office.text(&named("purpose"), "piece-purpose"),
            office.text(&named("recipient"), "piece-recipient"),
        ]));
        PieceRow { usual: usual.collect(), is_open: further.iter().any(|it| form.is_on(&it.name)), further }
    };
    Ok((0..=used).map(row).collect())
}

fn rarer(office: &Office<'_>, db: &mut Connection) -> Result<Vec<Control>, HttpError> {
    let states = [State::Proposed, State::Approved, State::Ordered];
    let ids = office.buyer.find_items(db, &Filter { states: &states, ..Filter::default() })?;
    let open = Item::by_ids(db, office.buyer.library().id, &ids[ids.len().saturating_sub(MAX_SUGGESTED)..])?;
    let other = |name, label| {
        office.control(
            name,
            label,
            Kind::Suggesting(open.iter().rev().map(|it| (it.id.to_string(), it.title.clone())).collect()),
        )
    };
    Ok(vec![
        office.text("vendor_code", "item-vendor-code"),
        office.text("priority", "item-priority"),
        office.text("note", "subfield-n"),
        other("parent", "item-parent"),
        other("priced_with", "item-priced-with"),
        office.text("previous", "item-previous"),
        office.control("makes_no_copies", "item-no-copies", Kind::Switch),
        office.control("is_unlisted", "item-unlisted", Kind::Switch),
    ])
}

fn render(office: &Office<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let (t, request, stored) = (office.t, office.staff.request, stored(office, db)?);
    let title = RecordId::parse(form.value("record")).and_then(|id| office.buyer.keeper.title(db, id).ok());
    let (mut layout, head) = office.staff.head(TABS, "items");
    layout.title = title
        .as_ref()
        .map(|it| it.description.title.clone())
        .or(stored.map(|it| it.title))
        .unwrap_or_else(|| t.get("item-new").to_owned());
    let search = title.is_none().then(|| find::typed(request)).transpose()?;
    let href = |id| request.address().without("find").with("record", id).to_string();
    let found = search.filter(|text| !text.is_empty()).map(|text| find::search(&office.staff, db, text, false, href));

    let named = |prefix: &str, name: &str| (name.to_owned(), t.get(format!("{prefix}-{name}")).to_owned());
    let described = [
        ("title", "record-title"),
        ("author", "detail-author"),
        ("imprint", "detail-imprint"),
        ("number", "item-number"),
    ];
    let described = described.into_iter().filter(|_| title.is_none()).map(|(name, label)| office.text(name, label));
    let chosen = [
        office.select("kind", "item-kind-of", ItemKind::ALL.map(|kind| named("kind", kind.name()))),
        office.select("method", "subfield-v", ["a", "b", "c", "d"].map(|code| named("method", code))),
        office.select("supplier", "supplier", [office.unset()].into_iter().chain(office.supplier_options(db)?)),
    ];
    let mut groups = vec![
        (
            "item",
            described.chain(chosen).chain(title.is_some().then(|| office.text("record", "item-record"))).collect(),
        ),
        ("subfield-3", office.price_controls().into_iter().chain(office.exchange_controls()).collect()),
    ];
    if form.value("kind") == ItemKind::Serial.name() {
        let dates = [
            ("begins", "subscription-begins"),
            ("ends", "subscription-ends"),
            ("first_issue_on", "subscription-first"),
            ("cancel_by", "subscription-cancel-by"),
        ];
        let medium =
            office.control("medium", "subscription-medium", Kind::suggesting(t.get("subscription-media").split(", ")));
        let texts = [
            ("year", "subscription-year"),
            ("impact_factor", "subscription-impact"),
            ("related", "subscription-related"),
        ];
        let dates = dates.into_iter().map(|(name, label)| office.control(name, label, Kind::Date));
        groups.push((
            "subscription",
            dates.chain([medium]).chain(texts.map(|(name, label)| office.text(name, label))).collect(),
        ));
    }
    let known = office.buyer.all::<ItemTemplate>(db)?;
    let known = (!known.is_empty())
        .then(|| office.select("template", "item-template", known.into_iter().map(|it| (it.id.to_string(), it.name))));
    let page = EditorPage {
        t,
        layout,
        head,
        search,
        order: office.number("order"),
        found: found.transpose()?.unwrap_or_default(),
        groups,
        rows: piece_rows(office, db, &form)?,
        templates: Vec::from_iter(known),
        more: rarer(office, db)?,
        form,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let office = Office::new(request, scope)?;
    let form = first_form(&office, db)?;
    render(&office, db, form)
}

/// Where to go on to. `None` shows the form again, perhaps changed.
fn act(
    office: &Office<'_>,
    db: &mut Connection,
    form: &mut Form,
    stored: Option<Item>,
) -> Result<Option<String>, Refusal> {
    let (typed, buyer) = (Typed(form), office.buyer);
    match typed.act() {
        "more" => return Ok(None),
        "use-template" => {
            let pieces = buyer.pieces_of_template(db, typed.count("template")?)?;
            item_form::fill_pieces(office, form, &pieces);
            return Ok(None);
        }
        _ => {}
    }
    let (item, order, template) = (
        item_form::item(office, &typed, stored.unwrap_or_default())?,
        office.number("order"),
        typed.line("template_name")?,
    );
    db.change_catalogue(|db| {
        if !template.is_empty() {
            buyer.save_template(db, &template, &item.pieces)?;
        }
        let id = match item.id {
            0 => buyer.add_item(db, item, order)?,
            id => buyer.change_item(db, typed.0.value("version"), item).map(|()| id)?,
        };
        Ok(Some(order.map_or_else(|| format!("/items/{id}"), |order| format!("/orders/{order}"))))
    })
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (office, mut form) = (Office::new(request, scope)?, request.sent());
    let stored = stored(&office, db)?;
    let outcome = act(&office, db, &mut form, stored);
    Ok(match office.staff.noted(&mut form, outcome)? {
        Some(Some(onward)) => Reply::done(office.staff.path(onward), "saved"),
        Some(None) => Reply::page(db.snapshot(|db| render(&office, db, form))?),
        None => Reply::invalid(db.snapshot(|db| render(&office, db, form))?),
    })
}
