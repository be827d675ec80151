//! The options of the lists of choices that several pages have.

use anyhow::Result;
use chrono::Datelike;

use crate::acquisitions::actions::place::Target;
use crate::acquisitions::{funds, orders, suppliers};
use crate::db::{Connection, OrderId, SupplierId};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::staff::context::StaffContext;

#[derive(Clone)]
pub struct Choice {
    pub value: String,
    pub label: String,
}

impl Choice {
    pub fn new(value: impl ToString, label: impl ToString) -> Self {
        Self { value: value.to_string(), label: label.to_string() }
    }
}

/// With an empty choice first. `label` is its message.
pub fn or_none(t: &Messages, label: &str, choices: impl IntoIterator<Item = Choice>) -> Vec<Choice> {
    [Choice::new("", t.get(label))].into_iter().chain(choices).collect()
}

/// Each name is a value, and with the prefix the id of its label.
pub fn named(t: &Messages, prefix: &str, names: impl IntoIterator<Item = &'static str>) -> Vec<Choice> {
    names.into_iter().map(|name| Choice::new(name, t.get(format!("{prefix}{name}")))).collect()
}

pub fn suppliers(staff: &StaffContext<'_>, db: &mut Connection) -> Result<Vec<Choice>> {
    let names = suppliers::names(db, staff.library.id, staff.t)?;
    Ok(names.into_iter().map(|supplier| Choice::new(supplier.id, supplier.name)).collect())
}

/// Those of open years, this year's first.
pub fn funds(staff: &StaffContext<'_>, db: &mut Connection) -> Result<Vec<Choice>> {
    let open = funds::open(db, staff.library.id, clock::today().year())?;
    Ok(open.iter().map(|fund| Choice::new(fund.id, fund.label())).collect())
}

/// Where lines can be put: on a draft, or on a supplier's next order.
pub fn targets(staff: &StaffContext<'_>, db: &mut Connection) -> Result<Vec<Choice>> {
    let mut targets = Vec::new();
    for draft in orders::drafts(db, staff.library.id)? {
        targets.push(Choice::new(format!("order-{}", draft.id), format!("{}, {}", draft.number, draft.supplier_name)));
    }
    for supplier in suppliers(staff, db)? {
        targets.push(Choice::new(format!("supplier-{}", supplier.value), supplier.label));
    }
    Ok(or_none(staff.t, "target-own-supplier", targets))
}

/// Reads a value of [`targets`].
pub fn target(value: &str) -> Target {
    match value.split_once('-').map(|(kind, id)| (kind, id.parse())) {
        Some(("supplier", Ok(id))) => Target::Supplier(SupplierId(id)),
        Some((_, Ok(id))) => Target::Order(OrderId(id)),
        _ => Target::OwnSupplier,
    }
}
