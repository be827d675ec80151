//! A library's counters, and the form for one.

use askama::Template;
use serde::Deserialize;

use crate::accounts::Role;
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::holdings::counters::{self, Counter, CounterSettings, EditedCounter, Target};
use crate::rules::Material;
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext};
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "staff/holdings/counters.html")]
struct CountersPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    counters: Vec<Counter>,
    /// Empty for someone who may not change counters.
    controls: Vec<Control>,
    is_new: bool,
}

impl CountersPage<'_> {
    fn conditions(&self, counter: &Counter) -> String {
        let t = self.t;
        let mut conditions = Vec::new();
        if !counter.locations.is_empty() {
            conditions.push(format!("{}: {}", t.get("element-l"), counter.locations.join(", ")));
        }
        if !counter.format.is_empty() {
            conditions.push(format!("{}: {}", t.get("element-f"), counter.format));
        }
        if let Some(material) = counter.material {
            conditions.push(format!("{}: {}", t.get("detail-material"), material_name(t, material)));
        }
        conditions.join("; ")
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct CounterForm {
    name: String,
    target: String,
    last_number: String,
    /// The last number when the form was filled.
    seen: String,
    highest: String,
    locations: String,
    format: String,
    material: String,
    #[serde(deserialize_with = "checkbox")]
    is_active: bool,
}

impl CounterForm {
    fn settings(&self) -> Result<CounterSettings, Refusal> {
        let material = match self.material.trim() {
            "" => None,
            name => Some(Material::from_name(name).ok_or_else(|| message!("bad-form"))?),
        };
        Ok(CounterSettings {
            name: self.name.clone(),
            target: self.target.trim().parse().map_err(|_| message!("bad-form"))?,
            last_number: self.last_number.clone(),
            highest: self.highest.clone(),
            locations: self.locations.clone(),
            format: self.format.clone(),
            material,
            is_active: self.is_active,
        })
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, None)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let sent: CounterForm = request.read_form()?;
    let edited = edited_id(request).map(|id| EditedCounter { id, seen_last_number: &sent.seen });
    let outcome = sent.settings().and_then(|settings| {
        staff.write(db, |tx| {
            let stored = counters::of_library(tx.db, tx.library.id)?;
            if let Some(counter) = stored.iter().find(|counter| Some(counter.id) == edited.map(|edited| edited.id)) {
                staff.check_version(&counter.settings())?;
            }
            counters::save_counter(tx, edited, &settings)
        })
    });
    let mut form = request.sent();
    match staff.or_form_error(&mut form, outcome)? {
        Some(()) => Ok(Reply::done(request.path(), "saved")),
        None => Ok(Reply::invalid(render(&staff, db, Some(form))?)),
    }
}

fn edited_id(request: &RequestContext) -> Option<i64> {
    request.parameter("counter")?.parse().ok()
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, sent: Option<Form>) -> Result<String, HttpError> {
    let counters = counters::of_library(db, staff.library.id)?;
    let find = |id| counters.iter().find(|counter| counter.id == id).ok_or(HttpError::NotFound("missing-counter"));
    let edited = edited_id(staff.request).map(find).transpose()?;
    let may_change = staff.request.signed_in()?.user.role >= Role::LibraryAdmin;
    let (layout, head) = staff.head(HOLDINGS, "counters");
    let page = CountersPage {
        t: staff.t,
        layout,
        head,
        form: sent.unwrap_or_else(|| filled_form(edited)),
        controls: if may_change { controls(staff.t) } else { Vec::new() },
        is_new: edited.is_none(),
        counters,
    };
    Ok(page.render()?)
}

fn filled_form(counter: Option<&Counter>) -> Form {
    let mut form = Form::default();
    form.switch("is_active", counter.is_none_or(|counter| counter.is_active));
    if let Some(counter) = counter {
        form.set("name", &counter.name);
        form.set("target", counter.target.name());
        form.set("last_number", &counter.last_number);
        form.set("seen", &counter.last_number);
        form.begin_from(&counter.settings());
        form.set("highest", &counter.highest);
        form.set("locations", counter.locations.join(", "));
        form.set("format", &counter.format);
        form.set("material", counter.material.map_or("", Material::name));
    }
    form
}

fn controls(t: &Messages) -> Vec<Control> {
    let targets = Target::ALL.map(|target| (target.name(), t.get(format!("target-{}", target.name()))));
    let materials = Material::ALL.map(|material| (material.name(), material_name(t, material)));
    vec![
        Control::text("name", t.get("category-name")),
        Control::select("target", t.get("counter-target"), targets),
        Control::text("last_number", t.get("counter-last")).hint(t.get("counter-last-advice")),
        Control::text("highest", t.get("counter-most")),
        Control::text("locations", t.get("counter-locations")).hint(t.get("counter-locations-advice")),
        Control::text("format", t.get("counter-format")),
        Control::select(
            "material",
            t.get("counter-material"),
            [("", t.get("filter-any"))].into_iter().chain(materials),
        ),
        Control::new("is_active", t.get("counter-active"), ControlKind::Switch),
    ]
}

fn material_name(t: &Messages, material: Material) -> &str {
    t.get(format!("material-{}", material.name()))
}
