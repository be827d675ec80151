//! The funds of each year.

use std::collections::BTreeSet;

use askama::Template;
use chrono::Datelike;
use serde::Deserialize;

use super::choices::Choice;
use super::fields;
use super::page::{self, Next};
use super::view::View;
use crate::acquisitions::actions::close_year::close_year;
use crate::acquisitions::funds::{self, Fund, Funds};
use crate::acquisitions::model::Balance;
use crate::acquisitions::{closed_years, ledger};
use crate::db::{Connection, FundId};
use crate::holdings::{Refusal, line};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

const YEARS_ON_A_PAGE: usize = 3;

#[derive(Template)]
#[template(path = "staff/acquisitions/funds.html")]
struct FundsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    years: Vec<Year>,
    is_administrator: bool,
    has_funds: bool,
    closable_years: Vec<Choice>,
    pager: Pager<'a>,
}

struct Year {
    year: i32,
    is_closed: bool,
    rows: Vec<Row>,
    total: Balance,
}

struct Row {
    fund: Fund,
    balance: Balance,
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let this_year = clock::today().year();
    let funds = Funds::load(db, staff.library.id)?;
    let closed = closed_years::all(db, staff.library.id)?;
    let all_years: BTreeSet<i32> = funds.0.iter().map(|fund| fund.year).chain([this_year]).collect();
    let paging = Paging::new(staff.request, YEARS_ON_A_PAGE)?;
    let shown_years: Vec<i32> = all_years.iter().copied().rev().skip(paging.offset()).take(paging.size).collect();
    let shown_funds: Vec<FundId> =
        shown_years.iter().flat_map(|&year| funds.of_year(year)).map(|fund| fund.id).collect();
    let totals = ledger::totals_of(db, &shown_funds)?;
    let mut years = Vec::new();
    for year in shown_years {
        let row = |fund: &Fund| Row {
            fund: fund.clone(),
            balance: totals.get(&fund.id).copied().unwrap_or_default().balance,
        };
        let rows: Vec<Row> = funds.of_year(year).map(row).collect();
        let total = rows.iter().fold(Balance::default(), |sum, row| sum + row.balance);
        years.push(Year { year, is_closed: closed.contains(&year), rows, total });
    }
    let closable_years = all_years.iter().filter(|&&year| year < this_year && !closed.contains(&year));
    page::prefill(&mut form, "year", this_year);
    let (layout, head) = page::tab_head(staff, "funds");
    let page = FundsPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        years,
        is_administrator: page::is_administrator(staff)?,
        has_funds: !funds.0.is_empty(),
        closable_years: closable_years.map(|year| Choice::new(year, year)).collect(),
        pager: paging.pager(staff.request, all_years.len(), "")?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Act {
    CloseYear,
    #[default]
    #[serde(other)]
    AddFund,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct FundsForm {
    act: Act,
    year: String,
    name: String,
    funder: String,
    #[serde(deserialize_with = "checkbox")]
    is_for_serials: bool,
    closed: String,
    #[serde(deserialize_with = "checkbox")]
    carries_free: bool,
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let outcome = act(&staff, db, &request.read_form()?);
    page::respond(&staff, db, outcome, render)
}

fn act(staff: &StaffContext<'_>, db: &mut Connection, form: &FundsForm) -> Result<Next, Refusal> {
    match form.act {
        Act::CloseYear => {
            let year = fields::number("closed", &form.closed)?;
            close_year(
                db,
                &staff.request.app.libraries,
                staff.library.id,
                staff.request.operator(),
                year,
                form.carries_free,
            )?;
            Ok(Next::SAVED)
        }
        Act::AddFund => {
            let fund = Fund {
                year: fields::number("year", &form.year)?,
                name: line("name", &form.name)?,
                funder: line("funder", &form.funder)?,
                is_for_serials: form.is_for_serials,
                ..Fund::default()
            };
            let id = staff.write(db, |tx| funds::save(tx, fund))?;
            Ok(Next::to(format!("/funds/{id}"), "saved"))
        }
    }
}
