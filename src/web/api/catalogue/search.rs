//! A search, with its hits and facets.

use std::collections::BTreeMap;

use actix_web::http::StatusCode;
use schemars::JsonSchema;
use serde::Serialize;

use super::hit::Hit;
use crate::db::Connection;
use crate::search::FacetCounts;
use crate::services::listing::Listing;
use crate::web::api::operation::{Field, Type};
use crate::web::api::response::json;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::opac::search::parameters::{FACETS, SearchParameters, USES, name_of, place_code};
use crate::web::views::pager::Paging;

const HITS_ON_A_PAGE: usize = 20;
pub const FIELDS: &[Field] = &[
    Field::new("q", Type::Text, "Words or a command, as in the search box; up to 1,000 characters"),
    Field::new("page", Type::Page, "Of 20 hits"),
    Field::new("sort", Type::OneOf(&["relevance", "newest", "year", "title", "author"]), "The order"),
    Field::new("scope", Type::OneOf(&["all"]), "Records without holdings too"),
    Field::new("material", Type::Texts, "A facet"),
    Field::new("author", Type::Texts, "A facet"),
    Field::new("subject", Type::Texts, "A facet"),
    Field::new("language", Type::Texts, "A facet"),
    Field::new("year", Type::Text, "A year, or a range such as 1990-1999"),
    Field::new("at", Type::Text, "The code of a library, or within one library of a department"),
    Field::new("use", Type::OneOf(&["home", "reading-room", "soon"]), "A facet"),
    Field::new("free", Type::OneOf(&["1"]), "Only what is free now"),
    Field::new("online", Type::OneOf(&["1"]), "Only what is online"),
];

#[derive(Serialize, JsonSchema)]
pub struct Found<'a> {
    total: usize,
    /// Why the query was searched as plain words.
    hint: Option<String>,
    hits: Vec<Hit<'a>>,
    /// By the parameter that takes their values.
    facets: BTreeMap<&'static str, Vec<Count>>,
}

#[derive(Serialize, JsonSchema)]
struct Count {
    value: String,
    count: usize,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let parameters = SearchParameters::read(request, scope)?;
    let paging = Paging::new(request, HITS_ON_A_PAGE)?;
    db.snapshot(|db| {
        let hits = scope.index(request, db)?.search(db, &parameters.search(), paging.offset(), paging.size)?;
        let listing = Listing::load(db, scope, &hits.ids)?;
        let found = Found {
            total: hits.total,
            hint: parameters.syntax_error.as_ref().map(|error| request.messages().message(error)),
            hits: listing.titles.iter().map(|title| Hit::new(request, &listing, title)).collect(),
            facets: facets(scope, &hits.counts),
        };
        Ok(json(StatusCode::OK, &found))
    })
}

fn facets(scope: &Scope<'_>, counts: &FacetCounts) -> BTreeMap<&'static str, Vec<Count>> {
    let mut facets: BTreeMap<_, Vec<_>> = BTreeMap::new();
    let mut add = |parameter: &'static str, value: &str, count: usize| {
        if count > 0 {
            facets.entry(parameter).or_default().push(Count { value: value.to_owned(), count });
        }
    };
    for facet_count in &counts.values {
        let (facet, value) = &facet_count.value;
        if let Some(parameter) = name_of(&FACETS, *facet) {
            add(parameter, value, facet_count.count);
        }
    }
    for facet_count in &counts.years {
        add("year", &facet_count.value.to_string(), facet_count.count);
    }
    for facet_count in &counts.places {
        if let Some(code) = place_code(scope, facet_count.value) {
            add("at", code, facet_count.count);
        }
    }
    for facet_count in &counts.uses {
        if let Some(name) = name_of(&USES, facet_count.value) {
            add("use", name, facet_count.count);
        }
    }
    add("free", "1", counts.free_now);
    add("online", "1", counts.online);
    facets
}
