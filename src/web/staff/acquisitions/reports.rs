//! Spending and accessions, as a chart and as a spreadsheet.

use chrono::{Datelike, NaiveDate};

use super::cells::{Cell, Look};
use super::sheet::{Sheet, Table};
use super::{Office, Work};
use crate::acquisitions::reports::{By, Report};
use crate::db::Connection;
use crate::rules::Money;
use crate::support::date::parse_date;
use crate::support::spreadsheet::spreadsheet_rows;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::control::Kind;
use crate::web::views::layout::Link;

/// In the order of [`By::ALL`].
const HEADINGS: [&str; 4] = ["fund", "supplier", "search-department", "detail-material"];

pub struct Reports {
    is_spending: bool,
    by: By,
    days: [NaiveDate; 2],
    rows: Report,
}

impl Reports {
    /// Without parameters, this year's spending by fund.
    fn asked(office: &Office<'_>, db: &mut Connection) -> Result<Self, HttpError> {
        let (request, buyer) = (office.staff.request, office.buyer);
        let day = |name, (month, day)| {
            let usual = NaiveDate::from_ymd_opt(buyer.keeper.today.year(), month, day);
            request
                .parameter(name)
                .map_or(usual, parse_date)
                .ok_or_else(|| HttpError::BadRequest(office.t.get("flaw-date").to_owned()))
        };
        let (first, last, is_spending) =
            (day("first", (1, 1))?, day("last", (12, 31))?, request.parameter("of") != Some("accessions"));
        let by = By::ALL.into_iter().find(|by| Some(by.name()) == request.parameter("by")).unwrap_or(By::Fund);
        let rows =
            if is_spending { buyer.spending(db, by, first, last)? } else { buyer.accessions(db, by, first, last)? };
        Ok(Self { is_spending, by, days: [first, last], rows })
    }

    fn columns(&self) -> [&'static str; 2] {
        [HEADINGS[self.by as usize], if self.is_spending { "spent" } else { "item-count" }]
    }
}

impl Work for Reports {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (t, mut sheet, report) = (office.t, Sheet::list("reports"), Self::asked(office, db)?);
        let option = |value: &str, label: &str| (value.to_owned(), t.get(label).to_owned());
        sheet.filter = vec![
            office.select("of", "report", ["spending", "accessions"].map(|name| option(name, name))),
            office.select("by", "report-by", By::ALL.map(|by| option(by.name(), HEADINGS[by as usize]))),
            office.control("first", "report-first", Kind::Date),
            office.control("last", "report-last", Kind::Date),
        ];
        ["first", "last"].into_iter().zip(report.days).for_each(|(name, day)| sheet.form.set(name, day));
        sheet
            .links
            .push(Link::new(t.get("export-csv"), office.staff.request.address().at(office.staff.path("/reports.csv"))));
        let figure = |sum: i64| {
            if report.is_spending { office.amount(Money(sum)) } else { Cell::text(sum).looking(Look::Amount) }
        };
        let (total, largest) =
            (report.rows.iter().map(|row| row.1).sum::<i64>(), report.rows.first().map_or(1, |row| row.1));
        let percent = |part: i64, whole: i64| Money(100).times(part, whole.max(1)).0;
        let rows = report.rows.iter().map(|(name, sum)| {
            vec![
                Cell::text(name),
                figure(*sum),
                Cell::text(format!("{}\u{a0}%", percent(*sum, total))).looking(Look::Bar(percent(*sum, largest))),
            ]
        });
        sheet.figures = vec![("total", figure(total))];
        sheet
            .tables
            .push(Table::new("reports", &[&report.columns()[..], &["report-share"]].concat(), rows).or("report-empty"));
        Ok(sheet)
    }
}

pub fn download(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let office = Office::new(request, scope)?;
    let (t, report) = (office.t, db.snapshot(|db| Reports::asked(&office, db))?);
    let rows = report
        .rows
        .iter()
        .map(|(name, sum)| [name.clone(), if report.is_spending { t.decimal(Money(*sum)) } else { sum.to_string() }]);
    let rows = spreadsheet_rows([report.columns().map(|column| t.get(column).to_owned())].into_iter().chain(rows))?;
    let name = format!("{}-{}.csv", if report.is_spending { "spending" } else { "accessions" }, report.by.name());
    Ok(Reply::file(&name, "text/csv; charset=utf-8", ["\u{feff}".as_bytes(), &rows].concat()))
}
