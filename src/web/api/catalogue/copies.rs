//! A record's copies, with their statuses now.

use actix_web::http::StatusCode;
use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::Serialize;

use super::hit::Status;
use crate::catalogue::Title;
use crate::db::Connection;
use crate::holdings::Copy;
use crate::libraries::Library;
use crate::rules::{Audience, RecordKind, Row};
use crate::services::listing::{Listing, taken_until};
use crate::support::i18n::Messages;
use crate::web::api::operation::{Field, Type};
use crate::web::api::response::json;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::pager::Paging;
use crate::wording;

const COPIES_ON_A_PAGE: usize = 500;
pub const FIELDS: &[Field] = &[
    Field::new("year", Type::Text, "Lists the issues of that year's volumes, as their page does"),
    Field::new("page", Type::Page, "Of 500 rows"),
];

#[derive(Serialize, JsonSchema)]
pub struct Copies {
    total: usize,
    copies: Vec<CopyRow>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Copy")]
struct CopyRow {
    library: String,
    department: Option<String>,
    call_number: Option<String>,
    accession_number: Option<String>,
    /// These two are a volume's.
    year: Option<String>,
    issue: Option<String>,
    status: Status,
    /// The day on which it is due, or until which it waits.
    until: Option<NaiveDate>,
    reservable: bool,
}

impl CopyRow {
    fn new(t: &Messages, library: &Library, title: &Title, row: &Row<'_, Copy>) -> Self {
        let copy = row.copy;
        let is_volume = copy.holding.is_volume;
        Self {
            library: library.code().to_owned(),
            department: row.department.map(|department| department.code.clone()),
            call_number: copy.call_number().map(|number| number.label()),
            accession_number: copy.accession_number().map(str::to_owned),
            year: is_volume.then(|| copy.year().to_owned()),
            issue: is_volume.then(|| wording::issue(t, row.label).to_owned()),
            status: Status {
                code: row.status.row_headline().code(),
                text: wording::row(t, row, Audience::Reader).text(),
            },
            until: taken_until(row.status),
            reservable: row.bar.is_none() && library.policy().offers_reservation(title.facts.material, is_volume),
        }
    }
}

pub fn list(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let paging = Paging::new(request, COPIES_ON_A_PAGE)?;
    let all = db.snapshot(|db| all_copies(request, scope, db))?;
    let total = all.len();
    let copies = all.into_iter().skip(paging.offset()).take(paging.size).collect();
    Ok(json(StatusCode::OK, &Copies { total, copies }))
}

fn all_copies(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Vec<CopyRow>, HttpError> {
    let listing = Listing::load(db, scope, &[request.record_id()?])?;
    let title = listing.titles.first().ok_or(HttpError::NotFound("missing-record"))?;
    let year = request.parameter("year").filter(|_| title.facts.kind == RecordKind::Serial);
    let mut copies = Vec::new();
    listing.for_each_library(db, |_, library, local| {
        let rows = match year.zip(local.holdings(title)) {
            Some((year, holdings)) => holdings.issue_rows(|volume| volume.year() == year),
            None => local.all_rows(title),
        };
        copies.extend(rows.iter().map(|row| CopyRow::new(request.messages(), library, title, row)));
        Ok(())
    })?;
    Ok(copies)
}
