//! A whole record, with each library's summary of holdings.

use actix_web::http::StatusCode;
use schemars::JsonSchema;
use serde::Serialize;

use super::hit::{Hit, names};
use crate::db::Connection;
use crate::formats::marc::{Role, embedded_xml};
use crate::services::listing::Listing;
use crate::web::api::response::json;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

#[derive(Serialize, JsonSchema)]
pub struct Record<'a> {
    #[serde(flatten)]
    hit: Hit<'a>,
    contributors: Vec<&'a str>,
    edition: &'a str,
    imprint: &'a str,
    extent: &'a str,
    series: &'a [String],
    languages: &'a [String],
    subjects: &'a [String],
    summaries: &'a [String],
    isbns: &'a [String],
    issn: Option<&'a str>,
    holdings: Vec<Holding<'a>>,
    /// The record as it was loaded, without 996, 997 and 998.
    marcxml: String,
}

#[derive(Serialize, JsonSchema)]
struct Holding<'a> {
    library: &'a str,
    /// Subfield 998c.
    summary: &'a str,
    /// Subfield 998k.
    years: Option<String>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let id = request.record_id()?;
    let listing = db.snapshot(|db| Listing::load(db, scope, &[id]))?;
    let title = listing.titles.first().ok_or(HttpError::NotFound("missing-record"))?;
    let holdings = listing.presence(title).iter().filter(|local| scope.includes(local)).filter_map(|local| {
        Some(Holding {
            library: scope.library_code(local.library_id),
            summary: local.summary.as_deref()?,
            years: local.reported_years(),
        })
    });
    let description = &title.description;
    let record = Record {
        hit: Hit::new(request, &listing, title),
        contributors: names(title, Role::Contributor),
        edition: &description.edition,
        imprint: &description.imprint,
        extent: &description.extent,
        series: &description.series,
        languages: &description.languages,
        subjects: &description.subjects,
        summaries: &description.summaries,
        isbns: &description.isbns,
        issn: description.issn.as_deref(),
        holdings: holdings.collect(),
        marcxml: embedded_xml(&title.marc),
    };
    Ok(json(StatusCode::OK, &record))
}
