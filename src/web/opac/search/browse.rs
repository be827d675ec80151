//! Authors and subjects from A to Z.

use askama::Template;

use super::asked::{heading_link, query_text};
use crate::db::Connection;
use crate::search::{Heading, List};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};

const HEADINGS_ON_A_PAGE: usize = 60;
const LISTS: [(&str, List); 2] = [("authors", List::Authors), ("subjects", List::Subjects)];

#[derive(Template)]
#[template(path = "opac/browse.html")]
struct BrowsePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    lists: Vec<(Link, bool)>,
    letters: Vec<Link>,
    from: &'a str,
    /// The department or group, for the form to keep.
    kept: Vec<(&'static str, &'a str)>,
    headings: Vec<(Link, usize)>,
    previous: Option<String>,
    next: Option<String>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let chosen = LISTS.into_iter().find(|(name, _)| request.segment("list") == Some(name));
    let (name, list) = chosen.ok_or(HttpError::NotFound("missing-page"))?;
    let (catalogue, from) = (scope.index(request, db)?, query_text(request, "from")?);
    let mut headings = catalogue.browse(list, from, false, HEADINGS_ON_A_PAGE + 1)?;
    let following = headings.split_off(headings.len().min(HEADINGS_ON_A_PAGE)).pop();
    let earlier = if from.is_empty() { Vec::new() } else { catalogue.browse(list, from, true, HEADINGS_ON_A_PAGE)? };

    let starting = |text: &str| request.address().with("from", text).to_string();
    let tab =
        |(own, _)| (Link::new(t.get(format!("browse-{own}")), scope.address(&format!("/browse/{own}"))), own == name);
    let entry = |Heading { text, count, .. }| {
        let href = heading_link(scope, list, &text).with_optional("scope", request.parameter("scope"));
        (Link::new(text, href), count)
    };
    let page = BrowsePage {
        t,
        layout: Layout::new(request, scope, t.get(format!("browse-{name}"))),
        lists: LISTS.map(tab).into(),
        letters: t.get("alphabet").split(' ').map(|letter| Link::new(letter, starting(letter))).collect(),
        from,
        kept: ["department", "catalogue", "scope"]
            .into_iter()
            .filter_map(|it| Some((it, request.parameter(it)?)))
            .collect(),
        headings: headings.into_iter().map(entry).collect(),
        previous: earlier.first().map(|first| starting(&first.text)),
        next: following.map(|first| starting(&first.text)),
    };
    Ok(page.render()?)
}
