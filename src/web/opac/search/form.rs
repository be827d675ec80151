//! The advanced search, "Izborno iskanje": a form that writes a command, so that readers can see how to type one.

use askama::Template;
use strum::{Display, EnumString, VariantArray};

use super::parameters::query_text;
use crate::db::Connection;
use crate::search::syntax::{Prefix, clause, years};
use crate::search::{CatalogueSearcher, Facet};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Choice, Layout, Link, Select};

/// The prefix that each row searches until the reader chooses another.
const DEFAULT_PREFIXES: [&str; 4] = ["AU", "TI", "SU", "KW"];
/// Each with the message that explains it.
const EXAMPLES: [(&str, &str); 6] = [
    ("\"na klancu\"", "example-phrase"),
    ("knjiž*", "example-truncation"),
    ("AU=Cankar, Ivan", "example-prefix"),
    ("cankar/AU hlapci/TI", "example-suffix"),
    ("(AU=Andrić OR AU=Kiš) NOT LA=slv", "example-operators"),
    ("PY=1990:1999", "example-years"),
];

#[derive(Clone, Copy, PartialEq, Eq, Display, EnumString, VariantArray)]
enum Operator {
    #[strum(serialize = "AND")]
    And,
    #[strum(serialize = "OR")]
    Or,
    #[strum(serialize = "NOT")]
    Not,
}

#[derive(Template)]
#[template(path = "opac/search_form.html")]
struct FormPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    rows: Vec<Row<'a>>,
    first_year: &'a str,
    last_year: &'a str,
    has_bad_years: bool,
    selects: [Select<'a>; 2],
    is_free: bool,
    /// Codes and labels.
    prefixes: Vec<(&'static str, &'a str)>,
    examples: Vec<Example<'a>>,
}

struct Row<'a> {
    operator: Operator,
    prefix: &'a str,
    text: &'a str,
}

impl Row<'_> {
    fn has_operator(&self, operator: &Operator) -> bool {
        self.operator == *operator
    }
}

struct Example<'a> {
    link: Link,
    meaning: &'a str,
}

/// Shows the form, or once it is sent leads on to the hit list.
pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let offered = Prefix::ALL.into_iter().filter(|(_, prefix)| scope.library.is_some() || !prefix.is_local());
    let prefixes: Vec<_> = offered.map(|(code, _)| code).collect();
    let rows = rows(request, &prefixes)?;
    let first_year = request.parameter("from").unwrap_or_default().trim();
    let last_year = request.parameter("to").unwrap_or_default().trim();
    let range = Some(format!("{first_year}-{last_year}")).filter(|range| range != "-");
    let has_bad_years = range.as_ref().is_some_and(|range| years(range).is_none());

    let was_sent = request.parameter("in1").is_some();
    if was_sent && !has_bad_years {
        let mut onward = scope.search(&command(&rows)).with_optional("year", range);
        for name in ["scope", "material", "language", "free"] {
            onward = onward.with_optional(name, request.parameter(name));
        }
        return Ok(Reply::Redirect(onward.to_string()));
    }

    let catalogue = scope.index(request, db)?;
    let example = |(query, message)| Example { link: Link::new(query, scope.search(query)), meaning: t.get(message) };
    let page = FormPage {
        t,
        layout: Layout::new(request, scope, t.get("search-form")),
        rows,
        first_year,
        last_year,
        has_bad_years,
        selects: [
            facet_select(request, &catalogue, "material", Facet::Material)?,
            facet_select(request, &catalogue, "language", Facet::Language)?,
        ],
        is_free: request.parameter("free").is_some(),
        prefixes: prefixes.into_iter().map(|code| (code, t.get(format!("prefix-{code}")))).collect(),
        examples: EXAMPLES.map(example).into(),
    };
    Ok(if has_bad_years { Reply::invalid(page.render()?) } else { Reply::page(page.render()?) })
}

fn rows<'a>(request: &'a RequestContext, offered_prefixes: &[&str]) -> Result<Vec<Row<'a>>, HttpError> {
    let mut rows = Vec::new();
    for (number, default_prefix) in (1..).zip(DEFAULT_PREFIXES) {
        let given = |name: &str| request.parameter(&format!("{name}{number}"));
        rows.push(Row {
            operator: given("join").and_then(|name| name.parse().ok()).unwrap_or(Operator::And),
            prefix: given("in").filter(|code| offered_prefixes.contains(code)).unwrap_or(default_prefix),
            text: query_text(request, &format!("text{number}"))?,
        });
    }
    Ok(rows)
}

/// Offers the values that the catalogue has and that have a name in the reader's language.
fn facet_select<'a>(
    request: &'a RequestContext,
    catalogue: &CatalogueSearcher<'_>,
    name: &'static str,
    facet: Facet,
) -> Result<Select<'a>, HttpError> {
    let t = request.messages();
    let choice = |value: String| {
        let label = t.find(&format!("{name}-{value}"))?.to_owned();
        Some(Choice { is_chosen: request.parameter(name) == Some(&value), value, label })
    };
    let mut options: Vec<_> = catalogue.values_of(facet)?.into_iter().filter_map(choice).collect();
    options.sort_by_cached_key(|option| t.language.alphabet().key(&option.label));
    Ok(Select { name, label: t.get(format!("facet-{name}")), any: t.get("form-any"), options })
}

/// Each row's operator applies to all the rows above it.
fn command(rows: &[Row<'_>]) -> String {
    let mut command = String::new();
    let mut follows_or = false;
    for row in rows {
        let Some(clause) = clause(row.prefix, row.text) else { continue };
        command = match row.operator {
            Operator::Not if command.is_empty() => format!("NOT {clause}"),
            _ if command.is_empty() => clause,
            operator if follows_or && operator != Operator::Or => format!("({command}) {operator} {clause}"),
            operator => format!("{command} {operator} {clause}"),
        };
        follows_or = row.operator == Operator::Or;
    }
    command
}
