//! Cuts a long list into pages, and links to them.

use askama::Template;

use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;

/// Deeper pages of hits cost more than they are worth.
pub const MAX_PAGE: usize = 500;
/// Pages that are linked on each side of the current one.
const NEIGHBOURS: usize = 2;

#[derive(Clone, Copy)]
pub struct Paging {
    page: usize,
    pub size: usize,
}

impl Paging {
    pub fn new(request: &RequestContext, size: usize) -> Result<Self, HttpError> {
        match request.parameter("page").map_or(Ok(1), str::parse) {
            Ok(page @ 1..=MAX_PAGE) => Ok(Self { page, size }),
            _ => Err(HttpError::BadRequest(request.messages().count("bad-page", MAX_PAGE))),
        }
    }

    pub fn offset(self) -> usize {
        (self.page - 1) * self.size
    }

    /// `anchor` is where on the page each link should land, with its `#`.
    pub fn pager<'a>(
        self,
        request: &'a RequestContext,
        total: usize,
        anchor: &'static str,
    ) -> Result<Pager<'a>, HttpError> {
        let last = total.div_ceil(self.size).clamp(1, MAX_PAGE);
        if self.page > last {
            return Err(HttpError::NotFound("missing-page-of-list"));
        }
        let href = |page: usize| request.address().with_optional("page", (page > 1).then_some(page));
        let is_shown = |page: &usize| [1, last].contains(page) || page.abs_diff(self.page) <= NEIGHBOURS;
        let pages = (1..=last).filter(is_shown).map(|page| PageLink {
            page,
            href: href(page),
            is_current: page == self.page,
            follows_gap: page > 1 && !is_shown(&(page - 1)),
        });
        Ok(Pager {
            t: request.messages(),
            anchor,
            previous: (self.page > 1).then(|| href(self.page - 1)),
            next: (self.page < last).then(|| href(self.page + 1)),
            pages: pages.collect(),
        })
    }
}

#[derive(Template)]
#[template(path = "parts/pager.html")]
pub struct Pager<'a> {
    t: &'a Messages,
    anchor: &'static str,
    previous: Option<Address>,
    next: Option<Address>,
    pages: Vec<PageLink>,
}

struct PageLink {
    page: usize,
    href: Address,
    is_current: bool,
    follows_gap: bool,
}
