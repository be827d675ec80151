//! The pq table as two grids, for home and for the reading room.

use std::collections::HashMap;

use askama::Template;
use strum::{Display, VariantArray};

use super::fields::Fields;
use super::section::{Section, can_edit};
use crate::accounts::Role;
use crate::db::Connection;
use crate::holdings::classes;
use crate::libraries::Profile;
use crate::rules::{Cell, Mode, P, PqTable, Preset, Q};
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;
use crate::web::staff::copy_list::NOT_SET;
use crate::wording;

pub const SECTION: Section = Section { name: "pq", title: "settings-pq", fill, read, render };

/// A half of each cell. A field is named by its side, p and q, as in `home:4/`; `*` for p or q sets a whole column or row.
#[derive(Clone, Copy, Display, VariantArray)]
enum Side {
    #[strum(serialize = "home")]
    Home,
    #[strum(serialize = "room")]
    ReadingRoom,
}

impl Side {
    fn of(self, cell: Cell) -> Mode {
        match self {
            Self::Home => cell.home,
            Self::ReadingRoom => cell.reading_room,
        }
    }

    fn set(self, cell: &mut Cell, mode: Mode) {
        match self {
            Self::Home => cell.home = mode,
            Self::ReadingRoom => cell.reading_room = mode,
        }
    }
}

#[derive(Template)]
#[template(path = "staff/settings/pq.html")]
struct Grids<'a> {
    t: &'a Messages,
    can_edit: bool,
    is_admin: bool,
    is_in_force: bool,
    /// The code and label of each q.
    columns: Vec<(&'static str, String)>,
    grids: Vec<Grid>,
}

struct Grid {
    side: Side,
    rows: Vec<GridRow>,
}

struct GridRow {
    code: &'static str,
    label: String,
    cells: Vec<GridCell>,
}

struct GridCell {
    name: String,
    label: String,
    value: String,
    /// The value in the default table.
    standard: String,
    has_error: bool,
    copies: usize,
    href: Address,
}

fn digit(mode: Mode) -> String {
    (mode as u8).to_string()
}

fn fill(profile: &Profile, form: &mut Form) {
    for (p, q) in PqTable::positions() {
        for side in Side::VARIANTS {
            form.set(format!("{side}:{p}/{q}"), digit(side.of(profile.policy.pq.get(p, q))));
        }
    }
}

fn read(fields: &mut Fields<'_>, profile: &mut Profile) {
    let step = fields.form.trimmed("step");
    if let Some(preset) = Preset::ALL.into_iter().find(|preset| step.strip_prefix("preset-") == Some(preset.name())) {
        profile.policy.pq = preset.table();
        return;
    }
    for (p, q) in PqTable::positions() {
        let mut cell = profile.policy.pq.get(p, q);
        for side in Side::VARIANTS {
            // A whole column beats a whole row, which beats the cell.
            let names = [format!("{side}:*/{q}"), format!("{side}:{p}/*"), format!("{side}:{p}/{q}")];
            let Some(name) = names.iter().find(|name| fields.form.is_on(name)) else { continue };
            match Mode::ALL.into_iter().find(|&known| digit(known) == fields.form.value(name)) {
                Some(chosen) => side.set(&mut cell, chosen),
                None if fields.form.error(name).is_some() => {}
                None => fields.form.add_error(name, fields.t.with("flaw-mode", "cell", name)),
            }
        }
        profile.policy.pq.set(p, q, cell);
    }
}

fn render(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection, form: &Form) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let labels = &scope.libraries.labels;
    let mut counts: HashMap<(P, Q), usize> = HashMap::new();
    for counted in classes::count_by_class(db, library.id)? {
        if let Some(position) = P::parse(&counted.class.facts.p).zip(Q::parse(&counted.class.facts.q)) {
            *counts.entry(position).or_default() += counted.copies;
        }
    }
    let filter = |code: &'static str| if code.is_empty() { NOT_SET } else { code };
    let grid = |&side: &Side| {
        let cell = |p: P, q: Q| {
            let name = format!("{side}:{p}/{q}");
            GridCell {
                label: wording::position(t, labels, p, q),
                value: form.value(&name).to_owned(),
                standard: digit(side.of(Cell::standard(p, q))),
                has_error: form.error(&name).is_some(),
                copies: counts.get(&(p, q)).copied().unwrap_or(0),
                href: Address::new(scope.path("/copies")).with("p", filter(p.code())).with("q", filter(q.code())),
                name,
            }
        };
        let row = |p: P| GridRow {
            code: p.code(),
            label: wording::p_label(t, labels, p),
            cells: Q::all().map(|q| cell(p, q)).collect(),
        };
        Grid { side, rows: P::all().map(row).collect() }
    };
    let grids = Grids {
        t,
        can_edit: can_edit(request),
        is_admin: request.signed_in()?.user.role == Role::Admin,
        is_in_force: library.policy().circulates(),
        columns: Q::all().map(|q| (q.code(), wording::q_label(t, labels, q))).collect(),
        grids: Side::VARIANTS.iter().map(grid).collect(),
    };
    Ok(grids.render()?)
}
