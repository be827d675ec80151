//! Reads a search from a page's address, which is all that the server remembers of it.

use crate::search::syntax::{Expression, years};
use crate::search::{Facet, Filters, List, MAX_QUERY_LENGTH, Order, Place, Search, Use};
use crate::support::message::{Message, message};
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;

const MAX_FACET_VALUES: usize = 30;

pub const VALUE_PARAMETERS: [(&str, Facet); 4] = [
    ("material", Facet::Material),
    ("author", Facet::Author),
    ("subject", Facet::Subject),
    ("language", Facet::Language),
];
pub const USES: [(&str, Use); 3] = [("home", Use::Home), ("reading-room", Use::ReadingRoom), ("soon", Use::Soon)];
pub const ORDERS: [(&str, Order); 5] = [
    ("relevance", Order::Relevance),
    ("newest", Order::Newest),
    ("year", Order::Year),
    ("title", Order::Title),
    ("author", Order::Author),
];

pub struct Asked<'a> {
    pub text: &'a str,
    pub expression: Expression,
    /// Why the text is searched as plain words.
    pub fault: Option<Message>,
    pub filters: Filters<'a>,
    pub order: Order,
}

impl<'a> Asked<'a> {
    pub fn read(request: &'a RequestContext, scope: &Scope<'_>) -> Result<Self, HttpError> {
        let text = query_text(request, "q")?;
        let (expression, fault) = Expression::read(text, scope.library.is_some());
        let values = VALUE_PARAMETERS.into_iter().flat_map(|(name, facet)| {
            request.parameters(name).filter(|value| !value.is_empty()).map(move |value| (facet, value))
        });
        let filters = Filters {
            values: values.chain(request.parameter("online").map(|_| (Facet::Online, ""))).collect(),
            years: choice(request, "year", years)?,
            place: choice(request, "at", |code| place(scope, code))?,
            usage: choice(request, "use", |name| named(&USES, name))?,
            free_now: request.parameter("free").is_some(),
        };
        if filters.values.len() > MAX_FACET_VALUES {
            return Err(HttpError::BadRequest(request.messages().count("bad-filter-count", MAX_FACET_VALUES)));
        }
        let order = choice(request, "sort", |name| named(&ORDERS, name))?.unwrap_or_default();
        Ok(Self { text, expression, fault, filters, order })
    }

    pub fn search(&self) -> Search<'_> {
        Search { expression: &self.expression, filters: &self.filters, order: self.order }
    }
}

pub fn query_text<'a>(request: &'a RequestContext, name: &str) -> Result<&'a str, HttpError> {
    let text = request.parameter(name).unwrap_or_default();
    if text.chars().count() > MAX_QUERY_LENGTH {
        return Err(HttpError::BadRequest(request.messages().count("bad-query-length", MAX_QUERY_LENGTH)));
    }
    Ok(text)
}

/// Where an author, a subject or a title leads.
pub fn heading_link(scope: &Scope<'_>, list: List, text: &str) -> Address {
    match list {
        List::Authors => scope.address("/search").with("author", text),
        List::Subjects => scope.address("/search").with("subject", text),
        List::Titles => scope.search_by("TI", text),
    }
}

fn named<T: Copy>(choices: &[(&str, T)], name: &str) -> Option<T> {
    choices.iter().find(|(own, _)| *own == name).map(|&(_, value)| value)
}

fn choice<T>(request: &RequestContext, name: &str, read: impl Fn(&str) -> Option<T>) -> Result<Option<T>, HttpError> {
    let refusal = |value: &str| {
        let phrase = message!("bad-filter", name = name, value = value);
        HttpError::BadRequest(request.messages().message(&phrase))
    };
    request.parameter(name).map(|value| read(value).ok_or_else(|| refusal(value))).transpose()
}

fn place(scope: &Scope<'_>, code: &str) -> Option<Place> {
    match scope.library {
        Some(library) => library.policy().departments.iter().position(|it| it.code == code).map(Place::Department),
        None => scope.libraries.by_code(code).map(|library| Place::Library(library.id)),
    }
}

pub fn place_code<'a>(scope: &Scope<'a>, place: Place) -> Option<&'a str> {
    Some(match place {
        Place::Library(id) => scope.libraries.get(id).ok()?.code(),
        Place::Department(at) => &scope.library?.policy().departments.get(at)?.code,
    })
}
