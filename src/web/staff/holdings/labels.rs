//! Barcode and spine labels, on A4 sheets of three by eight.

use std::collections::HashMap;

use askama::Template;
use code128::Code128;

use crate::catalogue::records;
use crate::db::Connection;
use crate::holdings::accession_book::{self, Range};
use crate::holdings::{Copy, MAX_AT_ONCE, Refusal, line};
use crate::rules::Unit;
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext, typed_count};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::Layout;

const ON_A_SHEET: usize = 24;

#[derive(Template)]
#[template(path = "staff/holdings/labels.html")]
struct LabelsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    controls: Vec<Control>,
    library: &'a str,
    /// `None` is a label that has been used already.
    sheets: Vec<Vec<Option<Label>>>,
}

#[derive(Clone)]
enum Label {
    /// With its title and its number.
    Barcode(String, String, Option<Bars>),
    Spine(Vec<String>),
}

#[derive(Clone)]
struct Bars {
    /// In the narrowest bars, with the quiet zones.
    width: usize,
    path: String,
}

impl Bars {
    /// Scanners agree only on ASCII.
    fn of(number: &str) -> Option<Self> {
        let code = number.is_ascii().then(|| Code128::encode(number.as_bytes()))?;
        let path = code.bar_coordinates().map(|bar| format!("M{} 0h{}v1h-{1}z", bar.x, bar.width)).collect();
        Some(Self { width: code.len(), path })
    }
}

/// What the desk would scan: a loan number if there is one.
fn number_of(copy: &Copy, unit: Option<&Unit>) -> Option<String> {
    let key = unit.map(|unit| unit.key.as_str()).filter(|key| !key.is_empty());
    let loan =
        copy.numbers().into_iter().find(|it| !it.is_accession && it.unit.as_deref().filter(|it| !it.is_empty()) == key);
    let accession = copy.accession_number()?;
    Some(loan.map_or_else(|| key.map_or(accession.to_owned(), |key| format!("{accession},{key}")), |loan| loan.text))
}

fn wanted(staff: &StaffContext<'_>, db: &mut Connection, form: &Form) -> Result<Vec<(Copy, Option<Unit>)>, Refusal> {
    let mut named = Vec::from_iter(staff.chosen().into_iter().map(|id| (id, None)));
    for name in form.value("numbers").lines().map(str::trim).filter(|name| !name.is_empty()) {
        match line("numbers", name)?.split_once("..") {
            Some((first, last)) => {
                let (first_number, last_number) = (Some(first.trim().to_owned()), Some(last.trim().to_owned()));
                let range = Range { first_number, last_number, ..Range::default() };
                named.extend(
                    accession_book::entries(db, staff.keeper.library.id, &range)?.into_iter().map(|id| (id, None)),
                );
            }
            None => {
                let finder = crate::holdings::numbers::Finder::load(db, staff.library.id, [name])?;
                let (copy, unit) = finder.find(name, "").map_err(|error| Refusal::of("numbers", error.message()))?;
                named.push((copy.id, unit.cloned()));
            }
        }
        if named.len() > MAX_AT_ONCE {
            return Err(Refusal::of("numbers", message!("copies-too-many", limit = MAX_AT_ONCE)));
        }
    }
    let copies = staff.keeper.copies(db, &Vec::from_iter(named.iter().map(|it| it.0)))?;
    let copies: HashMap<_, _> = copies.into_iter().map(|copy| (copy.id, copy)).collect();
    Ok(named.into_iter().filter_map(|(id, unit)| Some((copies.get(&id)?.clone(), unit))).collect())
}

fn sheets(staff: &StaffContext<'_>, db: &mut Connection, form: &Form) -> Result<Vec<Vec<Option<Label>>>, Refusal> {
    let (wanted, used) = (wanted(staff, db, form)?, typed_count::<usize>("used", form.value("used"))?.unwrap_or(0));
    let titles = records::titles(db, &Vec::from_iter(wanted.iter().map(|it| it.0.record_id)))?;
    let titles: HashMap<_, _> = titles.into_iter().map(|title| (title.id, title.description.title)).collect();
    let mut labels = vec![None; if wanted.is_empty() { 0 } else { used % ON_A_SHEET }];
    for (copy, unit) in &wanted {
        if let Some(number) = number_of(copy, unit.as_ref()).filter(|_| form.value("kind") != "spine") {
            let (title, bars) = (titles.get(&copy.record_id).cloned().unwrap_or_default(), Bars::of(&number));
            labels.push(Some(Label::Barcode(title, number, bars)));
        }
        if let Some(number) = copy.call_number().filter(|_| form.value("kind") != "barcode") {
            let year = copy.value('k').filter(|_| copy.holding.is_volume);
            labels.push(Some(Label::Spine(number.lines().into_iter().chain(year).map(str::to_owned).collect())));
        }
    }
    Ok(labels.chunks(ON_A_SHEET).map(<[_]>::to_vec).collect())
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, t, mut form) = (StaffContext::new(request, scope)?, request.messages(), request.sent());
    let outcome = db.snapshot(|db| sheets(&staff, db, &form));
    let sheets = staff.noted(&mut form, outcome)?;
    let kinds = ["both", "barcode", "spine"].map(|kind| (kind, t.get(format!("labels-{kind}"))));
    let controls = vec![
        Control::new("numbers", t.get("batch-numbers"), Kind::Lines).hint(t.get("labels-numbers-advice")),
        Control::select("kind", t.get("labels-kind"), kinds),
        Control::text("used", t.get("labels-used")).hint(t.get("labels-used-advice")),
    ];
    let ((layout, head), is_sound) = (staff.head(HOLDINGS, "copy-labels"), sheets.is_some());
    let library = &staff.keeper.library.profile.name;
    let html = LabelsPage { t, layout, head, form, controls, library, sheets: sheets.unwrap_or_default() }.render()?;
    Ok(if is_sound { Reply::page(html) } else { Reply::invalid(html) })
}
