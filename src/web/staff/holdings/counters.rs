//! A library's counters, and the form for one.

use askama::Template;

use crate::accounts::Role;
use crate::db::Connection;
use crate::holdings::counters::{self, Counter, Target};
use crate::rules::Material;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "staff/holdings/counters.html")]
struct CountersPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    counters: Vec<(i64, Counter)>,
    /// Empty for someone who may not change them.
    controls: Vec<Control>,
    is_new: bool,
}

impl CountersPage<'_> {
    fn condition(&self, counter: &Counter) -> String {
        let t = self.t;
        let material = t.find(&format!("material-{}", counter.material)).unwrap_or_default().to_owned();
        let named = |message, value: &String| (!value.is_empty()).then(|| format!("{}: {value}", t.get(message)));
        let parts = [
            named("element-l", &counter.locations),
            named("element-f", &counter.format),
            named("detail-material", &material),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join("; ")
    }
}

fn edited(request: &RequestContext) -> Option<i64> {
    request.parameter("counter")?.parse().ok()
}

fn filled(counter: &Counter) -> Form {
    let mut form = Form::default();
    let Counter { name, target, last_number, highest, locations, format, material, is_active } = counter;
    let names = ["name", "target", "last_number", "seen", "highest", "locations", "format", "material"];
    let values = [name, target, last_number, last_number, highest, locations, format, material];
    names.into_iter().zip(values).for_each(|(name, value)| form.set(name, value));
    form.switch("is_active", *is_active);
    form
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Option<Form>) -> Result<String, HttpError> {
    let (t, counters) = (staff.t, counters::of_library(db, staff.keeper.library.id)?);
    let stored = edited(staff.request)
        .map(|id| counters.iter().find(|it| it.0 == id).ok_or(HttpError::NotFound("missing-counter")));
    let stored = stored.transpose()?.map(|(_, counter)| counter.clone());
    let materials = Material::ALL.map(|it| (it.name(), t.get(format!("material-{}", it.name()))));
    let mut controls = vec![
        Control::text("name", t.get("category-name")),
        Control::select(
            "target",
            t.get("counter-target"),
            Target::ALL.map(|it| (it.name(), t.get(format!("target-{}", it.name())))),
        ),
        Control::text("last_number", t.get("counter-last")).hint(t.get("counter-last-advice")),
        Control::text("highest", t.get("counter-most")),
        Control::text("locations", t.get("counter-locations")).hint(t.get("counter-locations-advice")),
        Control::text("format", t.get("counter-format")),
        Control::select(
            "material",
            t.get("counter-material"),
            [("", t.get("filter-any"))].into_iter().chain(materials),
        ),
        Control::new("is_active", t.get("counter-active"), Kind::Switch),
    ];
    if staff.request.signed_in()?.user.role < Role::LibraryAdmin {
        controls.clear();
    }
    let (layout, head) = staff.head(HOLDINGS, "counters");
    let is_new = stored.is_none();
    let form = form.unwrap_or_else(|| filled(&stored.unwrap_or(Counter { is_active: true, ..Counter::default() })));
    Ok(CountersPage { t, layout, head, form, counters, controls, is_new }.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, None)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, mut form) = (StaffContext::new(request, scope)?, request.sent());
    let [name, target, last_number, highest, locations, format, material] =
        ["name", "target", "last_number", "highest", "locations", "format", "material"].map(|name| form.trimmed(name));
    let counter =
        Counter { name, target, last_number, highest, locations, format, material, is_active: form.is_on("is_active") };
    let outcome = staff.write(db, |tx| {
        crate::holdings::counters::save_counter(tx, edited(request).map(|id| (id, form.value("seen"))), &counter)
    });
    match staff.noted(&mut form, outcome)? {
        Some(()) => Ok(Reply::done(request.path(), "saved")),
        None => Ok(Reply::invalid(render(&staff, db, Some(form))?)),
    }
}
