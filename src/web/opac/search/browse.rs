//! Authors and subjects from A to Z.

use askama::Template;

use super::parameters::{heading_link, query_text, value_of};
use crate::db::Connection;
use crate::search::{BrowseList, Heading};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};
use crate::web::views::nav::NavLink;

const HEADINGS_ON_A_PAGE: usize = 60;
const LISTS: [(&str, BrowseList); 2] = [("authors", BrowseList::Authors), ("subjects", BrowseList::Subjects)];
/// The parameters that the form passes on, so that it stays in the same catalogue.
const KEPT_PARAMETERS: [&str; 3] = ["department", "catalogue", "scope"];

#[derive(Template)]
#[template(path = "opac/browse.html")]
struct BrowsePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    lists: Vec<NavLink>,
    letters: Vec<Link>,
    from: &'a str,
    /// Names and values.
    hidden_fields: Vec<(&'static str, &'a str)>,
    headings: Vec<HeadingRow>,
    previous: Option<String>,
    next: Option<String>,
}

struct HeadingRow {
    link: Link,
    count: usize,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let list_name = request.segment("list").unwrap_or_default();
    let list = value_of(&LISTS, list_name).ok_or(HttpError::NotFound("missing-page"))?;
    let catalogue = scope.index(request, db)?;
    let from = query_text(request, "from")?;
    let mut headings = catalogue.browse(list, from, false, HEADINGS_ON_A_PAGE + 1)?;
    let first_of_next = if headings.len() > HEADINGS_ON_A_PAGE { headings.pop() } else { None };
    let previous_page =
        if from.is_empty() { Vec::new() } else { catalogue.browse(list, from, true, HEADINGS_ON_A_PAGE)? };

    let starting_at = |text: &str| request.address().with("from", text).to_string();
    let tab = |(name, _)| {
        NavLink::new(t.get(format!("browse-{name}")), scope.address(&format!("/browse/{name}")), name == list_name)
    };
    let row = |Heading { text, count, .. }| {
        let href = heading_link(scope, list, &text).with_optional("scope", request.parameter("scope"));
        HeadingRow { link: Link::new(text, href), count }
    };
    let page = BrowsePage {
        t,
        layout: Layout::new(request, scope, t.get(format!("browse-{list_name}"))),
        lists: LISTS.map(tab).into(),
        letters: t.get("alphabet").split(' ').map(|letter| Link::new(letter, starting_at(letter))).collect(),
        from,
        hidden_fields: KEPT_PARAMETERS.into_iter().filter_map(|name| Some((name, request.parameter(name)?))).collect(),
        headings: headings.into_iter().map(row).collect(),
        previous: previous_page.first().map(|heading| starting_at(&heading.text)),
        next: first_of_next.map(|heading| starting_at(&heading.text)),
    };
    Ok(page.render()?)
}
