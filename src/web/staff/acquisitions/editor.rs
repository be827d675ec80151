//! The form for a new or a stored order line, with a search for its record.

use askama::Template;
use chrono::Datelike;
use serde::Deserialize;
use strum::VariantArray;

use super::choices::{self, Choice};
use super::fields;
use super::line_fields::{self, LineFields, MAX_FUNDS};
use super::page::{self, Next};
use super::view::View;
use crate::acquisitions::actions::edit_line::{LineEdit, save_line};
use crate::acquisitions::actions::propose::PURCHASE;
use crate::acquisitions::model::{LineKind, OrderLine, OrderedCopy, Share};
use crate::acquisitions::{funds, order_lines, orders, suppliers, templates};
use crate::catalogue::Title;
use crate::db::{Connection, OrderId, OrderLineId, RecordId};
use crate::holdings::{self, Refusal, line};
use crate::rules::{Percent, RecordKind};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::staff::holdings::find::{self, Found};
use crate::web::views::layout::Layout;

/// The codes of 996 $v.
const METHODS: [&str; 4] = [PURCHASE, "b", "c", "d"];

#[derive(Template)]
#[template(path = "staff/acquisitions/editor.html")]
struct EditorPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    /// What was searched for, while no record is chosen.
    search: Option<&'a str>,
    found: Vec<Found>,
    order: Option<OrderId>,
    is_serial: bool,
    rows: Vec<GridRow>,
    kinds: Vec<Choice>,
    methods: Vec<Choice>,
    suppliers: Vec<Choice>,
    media: Vec<Choice>,
    departments: Vec<Choice>,
    funds: Vec<Choice>,
    templates: Vec<Choice>,
    other_lines: Vec<Choice>,
}

/// Copies that are alike.
struct GridRow {
    index: usize,
    /// The columns of its further funds: those that are filled in, and an empty one.
    further_funds: Vec<usize>,
    is_unfolded: bool,
}

impl GridRow {
    /// Those that are filled in, and an empty one.
    fn all(form: &Form) -> Vec<Self> {
        let last_used = (0..line_fields::row_count(form)).rfind(|row| form.is_on(format!("count-{row}")));
        (0..=last_used.map_or(0, |last| last + 1)).map(|index| Self::new(form, index)).collect()
    }

    fn new(form: &Form, index: usize) -> Self {
        let has = |name: &str, column: usize| form.is_on(format!("{name}-{index}-{column}"));
        let last_used = (1..MAX_FUNDS).rfind(|&column| has("fund", column)).unwrap_or(0);
        let further_funds: Vec<usize> = (1..MAX_FUNDS).take(last_used + 1).collect();
        let is_unfolded = further_funds.iter().any(|&column| has("fund", column) || has("share", column))
            || form.is_on(format!("purpose-{index}"))
            || form.is_on(format!("recipient-{index}"));
        Self { index, further_funds, is_unfolded }
    }
}

fn stored_line(staff: &StaffContext<'_>, db: &mut Connection) -> Result<Option<OrderLine>, HttpError> {
    if staff.request.segment("id").is_none() {
        return Ok(None);
    }
    Ok(Some(page::found(order_lines::get(db, staff.library.id, page::path_id(staff)?))?))
}

/// One copy that is bought, from this year's first fund of its kind.
fn blank_line(staff: &StaffContext<'_>, db: &mut Connection, is_serial: bool) -> Result<OrderLine, HttpError> {
    let library = staff.library.id;
    let open = funds::open(db, library, clock::today().year())?;
    let fund = open.iter().find(|fund| fund.is_for_serials == is_serial).or(open.first());
    let shares = fund.map(|fund| Share { fund: fund.id, percent: Percent::WHOLE }).into_iter().collect();
    let copies = vec![OrderedCopy { shares, ..OrderedCopy::default() }];
    let mut line = OrderLine { method: PURCHASE.to_owned(), copies, ..OrderLine::default() };
    if let Some(order) = page::parameter(staff, "order") {
        let order = page::found(orders::get(db, library, order))?;
        line.supplier = Some(order.supplier);
        line.price.discount = page::found(suppliers::get(db, library, order.supplier))?.discount;
    }
    Ok(line)
}

fn chosen_title(staff: &StaffContext<'_>, db: &mut Connection, form: &Form) -> Result<Option<Title>, HttpError> {
    let Some(record) = RecordId::parse(form.value("record")) else { return Ok(None) };
    match holdings::find_title(db, staff.library.id, record) {
        Ok(title) => Ok(Some(title)),
        Err(Refusal::Because(..)) => Ok(None),
        Err(Refusal::Failed(error)) => Err(error.into()),
    }
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let library = staff.library;
    let stored = stored_line(staff, db)?;
    let chosen = chosen_title(staff, db, &form)?;
    let search = if chosen.is_none() { Some(find::typed(staff.request)?) } else { None };
    let href = |record| staff.request.address().without("find").with("record", record).to_string();
    let found = match search {
        Some(text) if !text.is_empty() => find::search(staff, db, text, false, href)?,
        _ => Vec::new(),
    };
    let title = chosen.map(|title| title.description.title).or(stored.map(|line| line.title));
    let (layout, head) = page::titled_head(staff, "items", title.unwrap_or_else(|| t.get("item-new").to_owned()));
    let page = EditorPage {
        search,
        found,
        order: page::parameter(staff, "order"),
        is_serial: form.value("kind") == LineKind::Serial.name(),
        rows: GridRow::all(&form),
        kinds: choices::named(t, "kind-", LineKind::VARIANTS.iter().map(|kind| kind.name())),
        methods: choices::named(t, "method-", METHODS),
        suppliers: choices::or_none(t, "not-set", choices::suppliers(staff, db)?),
        media: t.get("subscription-media").split(", ").map(|medium| Choice::new(medium, "")).collect(),
        departments: library
            .policy()
            .departments
            .iter()
            .map(|department| Choice::new(&department.code, &department.name))
            .collect(),
        funds: choices::or_none(t, "not-set", choices::funds(staff, db)?),
        templates: templates::all(db, library.id)?
            .into_iter()
            .map(|template| Choice::new(template.id, template.name))
            .collect(),
        other_lines: order_lines::suggestions(db, library.id)?
            .into_iter()
            .map(|(id, title)| Choice::new(id, title))
            .collect(),
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let staff = &StaffContext::new(request, scope)?;
    let chosen = page::parameter(staff, "record").map(|id| staff.title(db, RecordId(id))).transpose()?;
    let is_serial = chosen.as_ref().is_some_and(|title| title.facts.kind == RecordKind::Serial);
    let mut line = match stored_line(staff, db)? {
        Some(stored) => stored,
        None => blank_line(staff, db, is_serial)?,
    };
    let version = line.version();
    line.record = chosen.map(|title| title.id).or(line.record);
    if is_serial && line.kind == LineKind::Book {
        line.kind = LineKind::Serial;
    }
    let mut form = line_fields::filled(staff.t, &line);
    form.set("version", version);
    render(staff, db, form)
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Act {
    /// Shows a further row of the grid.
    More,
    UseTemplate,
    #[default]
    #[serde(other)]
    Save,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct EditorForm {
    act: Act,
    version: String,
    template: String,
    template_name: String,
    #[serde(deserialize_with = "checkbox")]
    is_long: bool,
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = &StaffContext::new(request, scope)?;
    let id = stored_line(staff, db)?.map(|stored| stored.id).unwrap_or_default();
    let form: EditorForm = request.read_form()?;
    let mut shown = request.sent();
    match form.act {
        Act::More => {}
        Act::UseTemplate => match template_copies(staff, db, &form) {
            Ok(copies) => line_fields::fill_copies(staff.t, &mut shown, &copies),
            Err(refusal) => return page::respond(staff, db, Err(refusal), render),
        },
        Act::Save => {
            let outcome = save(staff, db, id, &form, &request.read_form()?);
            return page::respond(staff, db, outcome, render);
        }
    }
    Ok(Reply::page(db.snapshot(|db| render(staff, db, shown))?))
}

fn template_copies(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    form: &EditorForm,
) -> Result<Vec<OrderedCopy>, Refusal> {
    let template = fields::number("template", &form.template)?;
    db.snapshot(|db| templates::copies(db, staff.library.id, template, clock::today().year()))
}

fn save(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    id: OrderLineId,
    form: &EditorForm,
    line_fields: &LineFields,
) -> Result<Next, Refusal> {
    let order = page::parameter(staff, "order");
    let edit = LineEdit {
        line: line_fields.to_line(id, staff.library, &staff.request.sent())?,
        version: &form.version,
        order,
        template_name: &line("template_name", &form.template_name)?,
        is_long_period_meant: form.is_long,
    };
    let id = staff.write(db, |tx| save_line(tx, staff.t, edit))?;
    Ok(Next::to(order.map_or_else(|| format!("/items/{id}"), |order| format!("/orders/{order}")), "saved"))
}
