//! The panel that narrows a hit list. Each link adds one filter, or takes one off.

use askama::Template;

use super::parameters::{FACETS, SearchParameters, USES, name_of, place_code};
use crate::search::{Facet, FacetCount, FacetCounts, HoldingPlace};
use crate::support::fold::normalise;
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
pub struct FacetPanel<'a> {
    t: &'a Messages,
    groups: Vec<FacetGroup<'a>>,
}

struct FacetGroup<'a> {
    name: &'static str,
    label: &'a str,
    values: Vec<FacetValue>,
}

struct FacetValue {
    label: String,
    count: usize,
    href: String,
    is_chosen: bool,
}

/// Derives the links of the facets from the page's own address.
pub struct FacetLinks<'a> {
    t: &'a Messages,
    request: &'a RequestContext,
    scope: &'a Scope<'a>,
    parameters: &'a SearchParameters<'a>,
    /// Without its page number.
    address: Address,
    /// That address as text, ready for one more parameter, so that it is not encoded again for each of many links.
    address_prefix: String,
}

impl<'a> FacetLinks<'a> {
    pub fn new(request: &'a RequestContext, scope: &'a Scope<'a>, parameters: &'a SearchParameters<'a>) -> Self {
        let address = request.address().without("page");
        let mut address_prefix = address.to_string();
        address_prefix.push(if address_prefix.contains('?') { '&' } else { '?' });
        Self { t: request.messages(), request, scope, parameters, address, address_prefix }
    }

    /// The filters that are on, each with the link that takes it off.
    pub fn active_filters(&self) -> Vec<Link> {
        let names = ["free", "use", "online", "at"].into_iter().chain(FACETS.map(|(name, _)| name)).chain(["year"]);
        let mut filters = Vec::new();
        for name in names {
            for value in self.request.parameters(name).filter(|value| !value.is_empty()) {
                filters.push(Link::new(self.label(name, value), self.address.clone().without_value(name, value)));
            }
        }
        filters
    }

    pub fn panel(&self, counts: &FacetCounts) -> FacetPanel<'a> {
        let group =
            |name: &'static str, values| FacetGroup { name, label: self.t.get(format!("facet-{name}")), values };
        let mut groups = vec![
            group("availability", self.availability(counts)),
            group(if self.scope.library.is_some() { "department" } else { "library" }, self.places(counts)),
            group("material", self.values(counts, Facet::Material, "material")),
            group("author", self.values(counts, Facet::Author, "author")),
            group("subject", self.values(counts, Facet::Subject, "subject")),
            group("year", self.years(&counts.years)),
            group("language", self.values(counts, Facet::Language, "language")),
        ];
        groups.retain(|group| !group.values.is_empty());
        FacetPanel { t: self.t, groups }
    }

    fn availability(&self, counts: &FacetCounts) -> Vec<FacetValue> {
        let flag = |name, count| (count > 0).then(|| self.link(name, "1", count));
        let uses = counts
            .uses
            .iter()
            .filter_map(|facet_count| Some(self.link("use", name_of(&USES, facet_count.value)?, facet_count.count)));
        flag("free", counts.free_now).into_iter().chain(uses).chain(flag("online", counts.online)).collect()
    }

    fn values(&self, counts: &FacetCounts, wanted: Facet, parameter: &str) -> Vec<FacetValue> {
        let link = |FacetCount { value: (facet, value), count }: &FacetCount<(Facet, String)>| {
            (*facet == wanted).then(|| self.link(parameter, value, *count))
        };
        counts.values.iter().filter_map(link).collect()
    }

    /// The reader's own library comes first.
    fn places(&self, counts: &FacetCounts) -> Vec<FacetValue> {
        let preferred = self.scope.preferred(self.request).map(|library| HoldingPlace::Library(library.id));
        let mut places: Vec<_> = counts.places.iter().collect();
        places.sort_by_key(|facet_count| Some(facet_count.value) != preferred);
        let link = |facet_count: &FacetCount<HoldingPlace>| {
            Some(self.link("at", place_code(self.scope, facet_count.value)?, facet_count.count))
        };
        places.into_iter().filter_map(link).collect()
    }

    fn years(&self, years: &[FacetCount<u16>]) -> Vec<FacetValue> {
        if years.len() <= MAX_YEARS {
            return years.iter().map(|year| self.link("year", &year.value.to_string(), year.count)).collect();
        }
        let chosen = self.parameters.filters.years.clone().unwrap_or(0..=9999);
        let decade = |years: &[FacetCount<u16>]| {
            let first = years[0].value / 10 * 10;
            let range = format!("{}-{}", first.max(*chosen.start()), (first + 9).min(*chosen.end()));
            self.link("year", &range, years.iter().map(|year| year.count).sum())
        };
        years.chunk_by(|year, next| year.value / 10 == next.value / 10).map(decade).collect()
    }

    /// The link that turns one value of a parameter on, or off if it is on.
    fn link(&self, parameter: &str, value: &str, count: usize) -> FacetValue {
        let is_flag = matches!(parameter, "free" | "online");
        let takes_one_value = is_flag || matches!(parameter, "year" | "at" | "use");
        let is_this = |given: &&str| {
            if is_flag { !given.is_empty() } else { *given == value || normalise(given) == normalise(value) }
        };
        let chosen = self.request.parameters(parameter).find(is_this);
        let href = match chosen {
            Some(given) => self.address.clone().without_value(parameter, given).to_string(),
            None if takes_one_value && self.address.parameter(parameter).is_some() => {
                self.address.clone().with(parameter, value).to_string()
            }
            None => {
                let encoded: String = form_urlencoded::byte_serialize(value.as_bytes()).collect();
                format!("{}{parameter}={encoded}", self.address_prefix)
            }
        };
        FacetValue { label: self.label(parameter, value), count, href, is_chosen: chosen.is_some() }
    }

    fn label(&self, parameter: &str, value: &str) -> String {
        match parameter {
            "free" | "online" => self.t.get(format!("facet-{parameter}")).to_owned(),
            "material" | "language" | "use" => self.t.find(&format!("{parameter}-{value}")).unwrap_or(value).to_owned(),
            "at" => self.place_name(value).unwrap_or(value).to_owned(),
            "year" => value.replace('-', "–"),
            _ => value.to_owned(),
        }
    }

    fn place_name(&self, code: &str) -> Option<&str> {
        match self.scope.library {
            Some(library) => Some(&library.policy().department(code)?.name),
            None => Some(&self.scope.libraries.by_code(code)?.profile.name),
        }
    }
}
