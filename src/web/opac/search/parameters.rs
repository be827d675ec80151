//! Reads a search from a page's address, which is all that the server remembers of it.

use crate::search::syntax::{Expression, years};
use crate::search::{BrowseList, Facet, Filters, HoldingPlace, MAX_QUERY_LENGTH, SearchRequest, SortOrder, Usage};
use crate::support::message::{Message, message};
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;

const MAX_FACET_VALUES: usize = 30;

/// The parameters that may be repeated, each with the facet that it filters by.
pub const FACETS: [(&str, Facet); 4] = [
    ("material", Facet::Material),
    ("author", Facet::Author),
    ("subject", Facet::Subject),
    ("language", Facet::Language),
];
/// The values of the parameter `use`.
pub const USES: [(&str, Usage); 3] =
    [("home", Usage::Home), ("reading-room", Usage::ReadingRoom), ("soon", Usage::Soon)];
/// The values of the parameter `sort`.
pub const ORDERS: [(&str, SortOrder); 5] = [
    ("relevance", SortOrder::Relevance),
    ("newest", SortOrder::Newest),
    ("year", SortOrder::Year),
    ("title", SortOrder::Title),
    ("author", SortOrder::Author),
];

pub struct SearchParameters<'a> {
    pub text: &'a str,
    pub expression: Expression,
    /// Why the text is searched as plain words, and not as a command.
    pub syntax_error: Option<Message>,
    pub filters: Filters<'a>,
    pub order: SortOrder,
}

impl<'a> SearchParameters<'a> {
    pub fn read(request: &'a RequestContext, scope: &Scope<'_>) -> Result<Self, HttpError> {
        let text = query_text(request, "q")?;
        let (expression, syntax_error) = Expression::read(text, scope.library.is_some());
        let mut values = Vec::new();
        for (name, facet) in FACETS {
            values.extend(request.parameters(name).filter(|value| !value.is_empty()).map(|value| (facet, value)));
        }
        if request.parameter("online").is_some() {
            values.push((Facet::Online, ""));
        }
        let filters = Filters {
            values,
            years: parsed(request, "year", years)?,
            place: parsed(request, "at", |code| place(scope, code))?,
            usage: parsed(request, "use", |name| value_of(&USES, name))?,
            free_now: request.parameter("free").is_some(),
        };
        if filters.values.len() > MAX_FACET_VALUES {
            return Err(HttpError::BadRequest(request.messages().count("bad-filter-count", MAX_FACET_VALUES)));
        }
        let order = parsed(request, "sort", |name| value_of(&ORDERS, name))?.unwrap_or_default();
        Ok(Self { text, expression, syntax_error, filters, order })
    }

    pub fn search(&self) -> SearchRequest<'_> {
        SearchRequest { expression: &self.expression, filters: &self.filters, order: self.order }
    }
}

/// A parameter that is searched for, held to the length of a query.
pub fn query_text<'a>(request: &'a RequestContext, name: &str) -> Result<&'a str, HttpError> {
    let text = request.parameter(name).unwrap_or_default();
    if text.chars().count() > MAX_QUERY_LENGTH {
        return Err(HttpError::BadRequest(request.messages().count("bad-query-length", MAX_QUERY_LENGTH)));
    }
    Ok(text)
}

/// The search to which an author, a subject or a title leads.
pub fn heading_link(scope: &Scope<'_>, list: BrowseList, text: &str) -> Address {
    match list {
        BrowseList::Authors => scope.address("/search").with("author", text),
        BrowseList::Subjects => scope.address("/search").with("subject", text),
        BrowseList::Titles => scope.search_by("TI", text),
    }
}

pub fn value_of<T: Copy>(table: &[(&str, T)], wanted: &str) -> Option<T> {
    table.iter().find(|(name, _)| *name == wanted).map(|&(_, value)| value)
}

pub fn name_of<T: PartialEq>(table: &[(&'static str, T)], wanted: T) -> Option<&'static str> {
    table.iter().find(|(_, value)| *value == wanted).map(|&(name, _)| name)
}

/// `None` if the parameter is absent, and an error if `parse` does not take it.
fn parsed<T>(request: &RequestContext, name: &str, parse: impl Fn(&str) -> Option<T>) -> Result<Option<T>, HttpError> {
    let Some(value) = request.parameter(name) else { return Ok(None) };
    let error =
        || HttpError::BadRequest(request.messages().message(&message!("bad-filter", name = name, value = value)));
    parse(value).map(Some).ok_or_else(error)
}

/// A department within a library's catalogue, and a library within the union catalogue.
fn place(scope: &Scope<'_>, code: &str) -> Option<HoldingPlace> {
    match scope.library {
        Some(library) => library
            .policy()
            .departments
            .iter()
            .position(|department| department.code == code)
            .map(HoldingPlace::Department),
        None => scope.libraries.by_code(code).map(|library| HoldingPlace::Library(library.id)),
    }
}

pub fn place_code<'a>(scope: &Scope<'a>, place: HoldingPlace) -> Option<&'a str> {
    Some(match place {
        HoldingPlace::Library(id) => scope.libraries.get(id).ok()?.code(),
        HoldingPlace::Department(index) => &scope.library?.policy().departments.get(index)?.code,
    })
}
