//! The panel that narrows a hit list. Each link adds one filter, or takes one off.

use std::ops::RangeInclusive;

use askama::Template;

use super::asked::{Asked, USES, VALUE_PARAMETERS, place_code};
use crate::search::{Counts, Facet, Place, Tally};
use crate::support::fold::spelled;
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Link;

/// With more years than this, decades are offered first.
const MAX_YEARS: usize = 10;
/// Further values of a group are folded away.
const SHOWN_AT_FIRST: usize = 8;

#[derive(Template)]
#[template(path = "opac/facets.html")]
pub struct Panel<'a> {
    t: &'a Messages,
    groups: Vec<Group<'a>>,
}

struct Group<'a> {
    name: &'static str,
    label: &'a str,
    values: Vec<Value>,
}

struct Value {
    label: String,
    count: usize,
    href: String,
    is_chosen: bool,
}

/// The page's address without its page number, from which every link derives.
pub struct Narrowing<'a> {
    t: &'a Messages,
    request: &'a RequestContext,
    scope: &'a Scope<'a>,
    asked: &'a Asked<'a>,
    address: Address,
    /// The address as text, ready for one more parameter.
    start: String,
}

impl<'a> Narrowing<'a> {
    pub fn new(request: &'a RequestContext, scope: &'a Scope<'a>, asked: &'a Asked<'a>) -> Self {
        let address = request.address().without("page");
        let mut start = address.to_string();
        start.push(if start.contains('?') { '&' } else { '?' });
        Self { t: request.messages(), request, scope, asked, address, start }
    }

    /// The filters that are on, each with the link that takes it off.
    pub fn chosen(&self) -> Vec<Link> {
        let names = ["free", "use", "online", "at"].into_iter().chain(VALUE_PARAMETERS.map(|(name, _)| name));
        let mut chosen = Vec::new();
        for name in names.chain(["year"]) {
            for value in self.request.parameters(name).filter(|value| !value.is_empty()) {
                chosen.push(Link::new(self.label(name, value), self.address.clone().without_value(name, value)));
            }
        }
        chosen
    }

    fn label(&self, name: &str, value: &str) -> String {
        let place = || match self.scope.library {
            Some(library) => library.policy().department(value).map(|department| department.name.as_str()),
            None => self.scope.libraries.by_code(value).map(|library| library.profile.name.as_str()),
        };
        match name {
            "free" | "online" => self.t.get(format!("facet-{name}")),
            "material" | "language" | "use" => self.t.find(&format!("{name}-{value}")).unwrap_or(value),
            "at" => place().unwrap_or(value),
            "year" => return value.replace('-', "–"),
            _ => value,
        }
        .to_owned()
    }

    fn value(&self, name: &str, value: &str, count: usize) -> Value {
        let is_same = |given: &&str| *given == value || spelled(given) == spelled(value);
        let is_flag = matches!(name, "free" | "online");
        let chosen = self.request.parameters(name).find(|given| is_flag && !given.is_empty() || is_same(given));
        let href = match chosen {
            Some(given) => self.address.clone().without_value(name, given).to_string(),
            None if matches!(name, "year" | "at" | "use" | "free" | "online")
                && self.address.parameter(name).is_some() =>
            {
                self.address.clone().with(name, value).to_string()
            }
            None => {
                [&self.start, name, "="].into_iter().chain(form_urlencoded::byte_serialize(value.as_bytes())).collect()
            }
        };
        Value { label: self.label(name, value), count, href, is_chosen: chosen.is_some() }
    }

    pub fn panel(&self, counts: &Counts) -> Panel<'a> {
        let uses = counts.uses.iter().filter_map(|tally| {
            Some(self.value("use", USES.iter().find(|(_, usage)| *usage == tally.value)?.0, tally.count))
        });
        let flag = |name, count| (count > 0).then(|| self.value(name, "1", count));
        let availability = flag("free", counts.free_now).into_iter().chain(uses).chain(flag("online", counts.online));
        let of = |wanted: Facet, name| {
            let own = counts.values.iter().filter(|tally| tally.value.0 == wanted);
            own.map(|tally| self.value(name, &tally.value.1, tally.count)).collect()
        };
        let groups = [
            ("availability", availability.collect()),
            (if self.scope.library.is_some() { "department" } else { "library" }, self.places(counts)),
            ("material", of(Facet::Material, "material")),
            ("author", of(Facet::Author, "author")),
            ("subject", of(Facet::Subject, "subject")),
            ("year", self.years(&counts.years)),
            ("language", of(Facet::Language, "language")),
        ];
        let group = |(name, values)| Group { name, label: self.t.get(format!("facet-{name}")), values };
        Panel { t: self.t, groups: groups.into_iter().map(group).filter(|it| !it.values.is_empty()).collect() }
    }

    fn places(&self, counts: &Counts) -> Vec<Value> {
        let preferred = self.scope.preferred(self.request).map(|library| Place::Library(library.id));
        let (first, others): (Vec<_>, Vec<_>) = counts.places.iter().partition(|it| Some(it.value) == preferred);
        let value = |tally: &Tally<Place>| Some(self.value("at", place_code(self.scope, tally.value)?, tally.count));
        first.into_iter().chain(others).filter_map(value).collect()
    }

    fn years(&self, years: &[Tally<u16>]) -> Vec<Value> {
        if years.len() <= MAX_YEARS {
            return years.iter().map(|year| self.value("year", &year.value.to_string(), year.count)).collect();
        }
        let chosen: RangeInclusive<u16> = self.asked.filters.years.clone().unwrap_or(0..=9999);
        let decade = |years: &[Tally<u16>]| {
            let first = years[0].value / 10 * 10;
            let range = format!("{}-{}", first.max(*chosen.start()), (first + 9).min(*chosen.end()));
            self.value("year", &range, years.iter().map(|year| year.count).sum())
        };
        years.chunk_by(|one, next| one.value / 10 == next.value / 10).map(decade).collect()
    }
}
