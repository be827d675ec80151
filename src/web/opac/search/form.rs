//! "Izborno iskanje": a form that writes a command, so that readers can see how to type one.

use actix_web::http::StatusCode;
use askama::Template;

use super::asked::query_text;
use crate::db::Connection;
use crate::search::Facet;
use crate::search::syntax::{Prefix, clause, years};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Choice, Layout, Link, Select};

/// What each row searches at first.
const ROWS: [&str; 4] = ["AU", "TI", "SU", "KW"];
const OPERATORS: [&str; 3] = ["AND", "OR", "NOT"];
const EXAMPLES: [(&str, &str); 6] = [
    ("phrase", "\"na klancu\""),
    ("truncation", "knjiž*"),
    ("prefix", "AU=Cankar, Ivan"),
    ("suffix", "cankar/AU hlapci/TI"),
    ("operators", "(AU=Andrić OR AU=Kiš) NOT LA=slv"),
    ("years", "PY=1990:1999"),
];

#[derive(Template)]
#[template(path = "opac/search_form.html")]
struct FormPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    rows: Vec<Row<'a>>,
    years: [&'a str; 2],
    has_bad_years: bool,
    selects: [Select<'a>; 2],
    is_free: bool,
    prefixes: Vec<(&'static str, &'a str)>,
    examples: Vec<(Link, &'a str)>,
}

struct Row<'a> {
    operator: &'a str,
    code: &'a str,
    text: &'a str,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let offered = Prefix::ALL.into_iter().filter(|(_, prefix)| scope.library.is_some() || !prefix.is_local());
    let prefixes: Vec<_> = offered.map(|(code, _)| (code, t.get(format!("prefix-{code}")))).collect();
    let mut rows = Vec::new();
    for (number, first) in (1..).zip(ROWS) {
        let given = |name: &str| request.parameter(&format!("{name}{number}"));
        rows.push(Row {
            operator: given("join").filter(|it| OPERATORS.contains(it)).unwrap_or("AND"),
            code: given("in").filter(|it| prefixes.iter().any(|(code, _)| code == it)).unwrap_or(first),
            text: query_text(request, &format!("text{number}"))?,
        });
    }
    let [from, to] = ["from", "to"].map(|name| request.parameter(name).unwrap_or_default().trim());
    let range = Some(format!("{from}-{to}")).filter(|range| range != "-");
    let has_bad_years = range.as_ref().is_some_and(|range| years(range).is_none());
    if request.parameter("in1").is_some() && !has_bad_years {
        let mut onward = scope.search(&command(&rows)).with_optional("year", range);
        for name in ["scope", "material", "language", "free"] {
            onward = onward.with_optional(name, request.parameter(name));
        }
        return Ok(Reply::Redirect(onward.to_string()));
    }

    let catalogue = scope.index(request, db)?;
    let select = |name: &'static str, facet| -> Result<_, HttpError> {
        let choice = |value: String| {
            let label = t.find(&format!("{name}-{value}"))?.to_owned();
            Some(Choice { is_chosen: request.parameter(name) == Some(&value), value, label })
        };
        let mut options: Vec<_> = catalogue.values_of(facet)?.into_iter().filter_map(choice).collect();
        options.sort_by_cached_key(|option| t.language.alphabet().key(&option.label));
        Ok(Select { name, label: t.get(format!("facet-{name}")), any: t.get("form-any"), options })
    };
    let example = |(name, query)| (Link::new(query, scope.search(query)), t.get(format!("example-{name}")));
    let page = FormPage {
        t,
        layout: Layout::new(request, scope, t.get("search-form")),
        rows,
        years: [from, to],
        has_bad_years,
        selects: [select("material", Facet::Material)?, select("language", Facet::Language)?],
        is_free: request.parameter("free").is_some(),
        prefixes,
        examples: EXAMPLES.map(example).into(),
    };
    Ok(if has_bad_years { Reply::invalid(page.render()?) } else { Reply::Html(StatusCode::OK, page.render()?) })
}

/// Each row applies to all those above it.
fn command(rows: &[Row<'_>]) -> String {
    let (mut command, mut has_or) = (String::new(), false);
    for (row, clause) in rows.iter().filter_map(|row| Some((row, clause(row.code, row.text)?))) {
        command = match (command.is_empty(), row.operator) {
            (true, "NOT") => format!("NOT {clause}"),
            (true, _) => clause,
            (false, operator) if has_or && operator != "OR" => format!("({command}) {operator} {clause}"),
            (false, operator) => format!("{command} {operator} {clause}"),
        };
        has_or = row.operator == "OR";
    }
    command
}
