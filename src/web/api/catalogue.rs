//! Libraries, searches, records and the statuses of copies, as readers are shown them.

use std::collections::BTreeMap;

use actix_web::http::StatusCode;
use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::Serialize;

use super::{Field, Operation, Type, json};
use crate::catalogue::Title;
use crate::db::Connection;
use crate::formats::marc::Role;
use crate::holdings::Copy;
use crate::libraries::Library;
use crate::rules::{Audience, Kind, Row};
use crate::search::Counts;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::opac::search::asked::{Asked, USES, VALUE_PARAMETERS, place_code};
use crate::web::protocols::live;
use crate::web::views::listing::Listing;
use crate::web::views::pager::Paging;
use crate::wording;

const HITS_ON_A_PAGE: usize = 20;
const COPIES_ON_A_PAGE: usize = 500;
const SEARCH: &[Field] = &[
    Field("q", Type::Text, "Words or a command, as in the search box; up to 1,000 characters"),
    Field("page", Type::Page, "Of 20 hits"),
    Field("sort", Type::OneOf(&["relevance", "newest", "year", "title", "author"]), "The order"),
    Field("scope", Type::OneOf(&["all"]), "Records without holdings too"),
    Field("material", Type::Texts, "A facet"),
    Field("author", Type::Texts, "A facet"),
    Field("subject", Type::Texts, "A facet"),
    Field("language", Type::Texts, "A facet"),
    Field("year", Type::Text, "A year, or a range such as 1990-1999"),
    Field("at", Type::Text, "The code of a library, or within one library of a department"),
    Field("use", Type::OneOf(&["home", "reading-room", "soon"]), "A facet"),
    Field("free", Type::OneOf(&["1"]), "Only what is free now"),
    Field("online", Type::OneOf(&["1"]), "Only what is online"),
];
const COPIES: &[Field] = &[
    Field("year", Type::Text, "Lists the issues of that year's volumes, as their page does"),
    Field("page", Type::Page, "Of 500 rows"),
];

pub fn operations() -> [Operation; 8] {
    [
        Operation::get::<Vec<Place>>(
            "/libraries",
            ("listLibraries", "Every library that has a catalogue"),
            &[],
            libraries,
        ),
        Operation::get::<Place>("/libraries/{code}", ("getLibrary", "One library"), &[], library),
        Operation::get::<Found>("/search", ("search", "Search the union catalogue"), SEARCH, search),
        Operation::get::<Found>("/libraries/{code}/search", ("searchLibrary", "Search one library"), SEARCH, search),
        Operation::get::<Record>("/records/{id}", ("getRecord", "A record, with each library's 998c"), &[], record),
        Operation::get::<Record>(
            "/libraries/{code}/records/{id}",
            ("getLocalRecord", "A record in one library"),
            &[],
            record,
        ),
        Operation::get::<Copies>(
            "/records/{id}/copies",
            ("listCopies", "Its copies in every library, now"),
            COPIES,
            copies,
        ),
        Operation::get::<Copies>(
            "/libraries/{code}/records/{id}/copies",
            ("listLocalCopies", "Its copies in one library, now"),
            COPIES,
            copies,
        ),
    ]
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Library")]
struct Place<'a> {
    code: &'a str,
    name: &'a str,
    sigla: Option<&'a str>,
    town: Option<&'a str>,
    address: Option<&'a str>,
    phone: Option<&'a str>,
    email: Option<&'a str>,
    /// It records loans, so its statuses say what is free.
    circulation: bool,
    /// Their names by their codes.
    departments: BTreeMap<&'a str, &'a str>,
}

fn place(library: &Library) -> Place<'_> {
    let (it, policy) = (&library.profile, library.policy());
    let [sigla, town, address, phone, email] =
        [&it.sigla, &it.contact.town, &it.contact.address, &it.contact.phone, &it.contact.email].map(Option::as_deref);
    let departments = policy.departments.iter().map(|own| (own.code.as_str(), own.name.as_str())).collect();
    Place {
        code: &it.code,
        name: &it.name,
        sigla,
        town,
        address,
        phone,
        email,
        circulation: policy.circulates(),
        departments,
    }
}

fn libraries(_: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    Ok(json(StatusCode::OK, &Vec::from_iter(scope.by_name().into_iter().filter(|it| it.profile.member).map(place))))
}

fn library(_: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    Ok(json(StatusCode::OK, &place(scope.own_library()?)))
}

#[derive(Serialize, JsonSchema)]
struct Status {
    /// Stable, whatever the language.
    code: &'static str,
    /// As the page words it.
    text: String,
}

#[derive(Serialize, JsonSchema)]
struct Hit<'a> {
    id: i64,
    link: String,
    title: &'a str,
    subtitle: &'a str,
    authors: Vec<&'a str>,
    year: &'a str,
    material: &'static str,
    status: Status,
}

fn names(title: &Title, role: Role) -> Vec<&str> {
    title.description.names.iter().filter(|name| name.role == role).map(|name| name.heading.as_str()).collect()
}

fn hit<'a>(request: &RequestContext, scope: &Scope<'_>, listing: &Listing<'_>, title: &'a Title) -> Hit<'a> {
    let (it, availability) = (&title.description, listing.availability(request.messages(), title));
    Hit {
        id: title.id.0,
        link: request.permanent_link(scope, title.id),
        title: &it.title,
        subtitle: &it.subtitle,
        authors: names(title, Role::Author),
        year: &it.year,
        material: title.material_kind(),
        status: Status { code: availability.code, text: availability.status.text() },
    }
}

#[derive(Serialize, JsonSchema)]
struct Found<'a> {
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

fn facets(scope: &Scope<'_>, counts: &Counts) -> BTreeMap<&'static str, Vec<Count>> {
    let values = counts.values.iter().filter_map(|it| {
        Some((VALUE_PARAMETERS.iter().find(|own| own.1 == it.value.0)?.0, it.value.1.clone(), it.count))
    });
    let years = counts.years.iter().map(|it| ("year", it.value.to_string(), it.count));
    let places = counts.places.iter().filter_map(|it| Some(("at", place_code(scope, it.value)?.to_owned(), it.count)));
    let uses = counts
        .uses
        .iter()
        .filter_map(|it| Some(("use", USES.iter().find(|own| own.1 == it.value)?.0.to_owned(), it.count)));
    let flags =
        [("free", counts.free_now), ("online", counts.online)].map(|(name, count)| (name, "1".to_owned(), count));
    let mut facets: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (name, value, count) in values.chain(years).chain(places).chain(uses).chain(flags).filter(|it| it.2 > 0) {
        facets.entry(name).or_default().push(Count { value, count });
    }
    facets
}

fn search(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (asked, paging) = (Asked::read(request, scope)?, Paging::new(request, HITS_ON_A_PAGE)?);
    db.snapshot(|db| {
        let found = scope.index(request, db)?.search(db, &asked.search(), paging.offset(), paging.size)?;
        let (listing, hint) = (
            Listing::load(db, scope, &found.ids)?,
            asked.fault.as_ref().map(|fault| request.messages().message(fault)),
        );
        let hits = listing.titles.iter().map(|title| hit(request, scope, &listing, title)).collect();
        Ok(json(StatusCode::OK, &Found { total: found.total, hint, hits, facets: facets(scope, &found.counts) }))
    })
}

#[derive(Serialize, JsonSchema)]
struct Record<'a> {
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

fn record(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    db.snapshot(|db| {
        let listing = Listing::load(db, scope, &[request.record_id()?])?;
        let title = listing.titles.first().ok_or(HttpError::NotFound("missing-record"))?;
        let shown = listing.presence(title).iter().filter(|local| local.in_union || scope.library.is_some());
        let holdings = shown.filter_map(|it| {
            Some(Holding {
                library: scope.code_of(Some(it.library_id)),
                summary: it.summary.as_deref()?,
                years: it.reported_years(),
            })
        });
        let it = &title.description;
        let record = Record {
            hit: hit(request, scope, &listing, title),
            contributors: names(title, Role::Contributor),
            edition: &it.edition,
            imprint: &it.imprint,
            extent: &it.extent,
            series: &it.series,
            languages: &it.languages,
            subjects: &it.subjects,
            summaries: &it.summaries,
            isbns: &it.isbns,
            issn: it.issn.as_deref(),
            holdings: holdings.collect(),
            marcxml: crate::formats::marc::embedded_xml(&title.marc),
        };
        Ok(json(StatusCode::OK, &record))
    })
}

#[derive(Serialize, JsonSchema)]
struct Copies {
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

fn copy_row(t: &Messages, library: &Library, title: &Title, row: &Row<'_, Copy>) -> CopyRow {
    let (copy, is_volume) = (row.copy, row.copy.holding.is_volume);
    CopyRow {
        library: library.code().to_owned(),
        department: row.department.map(|it| it.code.clone()),
        call_number: copy.call_number().map(|number| number.label()),
        accession_number: copy.accession_number().map(str::to_owned),
        year: is_volume.then(|| copy.year().to_owned()),
        issue: is_volume.then(|| wording::issue(t, row.label).to_owned()),
        status: Status { code: row.status.row_headline().code(), text: wording::row(t, row, Audience::Reader).text() },
        until: live::until(row.status),
        reservable: row.bar.is_none() && library.policy().offers_reservation(title.facts.material, is_volume),
    }
}

fn copies(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (paging, mut all) = (Paging::new(request, COPIES_ON_A_PAGE)?, Vec::new());
    db.snapshot(|db| {
        let listing = Listing::load(db, scope, &[request.record_id()?])?;
        listing.titles.first().ok_or(HttpError::NotFound("missing-record"))?;
        live::each_holding(db, scope, &listing, |_, local, title, holdings| {
            let year = request.parameter("year").filter(|_| title.facts.kind == Kind::Serial);
            let rows = year.map_or_else(
                || live::rows(title, holdings),
                |year| holdings.issue_rows(|volume| volume.year() == year),
            );
            all.extend(rows.iter().filter_map(|row| Some(copy_row(request.messages(), local.library?, title, row))));
            Ok(())
        })
        .map_err(HttpError::from)
    })?;
    Ok(json(
        StatusCode::OK,
        &Copies { total: all.len(), copies: all.into_iter().skip(paging.offset()).take(paging.size).collect() },
    ))
}
