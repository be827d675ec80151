//! Spending and accessions, as a chart and as a spreadsheet.

use std::ops::RangeInclusive;

use askama::Template;
use chrono::{Datelike, NaiveDate};
use strum::VariantArray;

use super::choices::{self, Choice};
use super::page;
use super::view::View;
use crate::acquisitions::reports::{self, Grouping, Row};
use crate::db::Connection;
use crate::rules::Money;
use crate::support::clock;
use crate::support::date::parse_date;
use crate::support::i18n::Messages;
use crate::support::spreadsheet::spreadsheet_rows;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;

struct Report {
    /// False for a report of accessions.
    is_spending: bool,
    grouping: Grouping,
    days: RangeInclusive<NaiveDate>,
    rows: Vec<Row>,
}

/// A message's id.
fn column_of(grouping: Grouping) -> &'static str {
    match grouping {
        Grouping::Fund => "fund",
        Grouping::Supplier => "supplier",
        Grouping::Department => "search-department",
        Grouping::Material => "detail-material",
    }
}

impl Report {
    /// Without parameters, this year's spending by fund.
    fn asked(staff: &StaffContext<'_>, db: &mut Connection) -> Result<Self, HttpError> {
        let date = |name: &str, month: u32, day: u32| {
            let usual = NaiveDate::from_ymd_opt(clock::today().year(), month, day);
            let asked = staff.request.parameter(name).map_or(usual, parse_date);
            asked.ok_or_else(|| HttpError::BadRequest(staff.t.get("flaw-date").to_owned()))
        };
        let days = date("first", 1, 1)?..=date("last", 12, 31)?;
        let is_spending = staff.request.parameter("of") != Some("accessions");
        let grouping = page::parameter(staff, "by").unwrap_or_default();
        let rows = if is_spending {
            reports::spending(db, staff.library, staff.t, grouping, &days)?
        } else {
            reports::accessions(db, staff.library, staff.t, grouping, &days)?
        };
        Ok(Self { is_spending, grouping, days, rows })
    }

    fn name_column(&self) -> &'static str {
        column_of(self.grouping)
    }

    fn sum_column(&self) -> &'static str {
        if self.is_spending { "spent" } else { "item-count" }
    }
}

#[derive(Template)]
#[template(path = "staff/acquisitions/reports.html")]
struct ReportsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    report: Report,
    total: i64,
    kinds: Vec<Choice>,
    groupings: Vec<Choice>,
    csv_href: Address,
}

fn percent(part: i64, whole: i64) -> i64 {
    Money(100).times(part, whole.max(1)).0
}

impl ReportsPage<'_> {
    fn figure(&self, sum: &i64) -> String {
        if self.report.is_spending { self.view.money(&Money(*sum)) } else { sum.to_string() }
    }

    fn share(&self, row: &Row) -> i64 {
        percent(row.sum, self.total)
    }

    /// In per cent of the longest.
    fn bar_length(&self, row: &Row) -> i64 {
        percent(row.sum, self.report.rows.first().map_or(1, |largest| largest.sum))
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let staff = &StaffContext::new(request, scope)?;
    let t = staff.t;
    let report = Report::asked(staff, db)?;
    let mut form = Form::default();
    form.set("first", report.days.start());
    form.set("last", report.days.end());
    page::show_filter(staff, &mut form, &["of", "by", "first", "last"]);
    let (layout, head) = page::tab_head(staff, "reports");
    let page = ReportsPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        total: report.rows.iter().map(|row| row.sum).sum(),
        report,
        kinds: choices::named(t, "", ["spending", "accessions"]),
        groupings: Grouping::VARIANTS
            .iter()
            .map(|&grouping| Choice::new(grouping.name(), t.get(column_of(grouping))))
            .collect(),
        csv_href: request.address().at(staff.path("/reports.csv")),
    };
    Ok(page.render()?)
}

pub fn download(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let t = staff.t;
    let report = db.snapshot(|db| Report::asked(&staff, db))?;
    let mut rows = vec![[report.name_column(), report.sum_column()].map(|column| t.get(column).to_owned())];
    for row in &report.rows {
        rows.push([row.name.clone(), if report.is_spending { t.decimal(Money(row.sum)) } else { row.sum.to_string() }]);
    }
    let name = format!("{}-{}.csv", if report.is_spending { "spending" } else { "accessions" }, report.grouping.name());
    let content = ["\u{feff}".as_bytes(), &spreadsheet_rows(rows)?].concat();
    Ok(Reply::file(&name, "text/csv; charset=utf-8", content))
}
