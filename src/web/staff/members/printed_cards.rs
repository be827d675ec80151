//! Members' cards with barcodes, ten to an A4 sheet.

use askama::Template;

use super::filter;
use crate::db::Connection;
use crate::members::{Matches, Member};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, MEMBERS, StaffContext};
use crate::web::views::barcode::Bars;
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

const CARDS_ON_A_SHEET: usize = 10;
const SHEETS_ON_A_PAGE: usize = 30;

#[derive(Template)]
#[template(path = "staff/members/printed_cards.html")]
struct CardsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    library: &'a str,
    total: usize,
    sheets: Vec<&'a [Member]>,
    pager: Pager<'a>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let paging = Paging::new(request, CARDS_ON_A_SHEET * SHEETS_ON_A_PAGE)?;
    let Matches { members, total } = filter::selection(&staff)?.page(db, paging.offset(), paging.size)?;
    let (layout, head) = staff.head(MEMBERS, "members-cards");
    let page = CardsPage {
        t: staff.t,
        layout,
        head,
        library: &staff.library.profile.name,
        total,
        sheets: members.chunks(CARDS_ON_A_SHEET).collect(),
        pager: paging.pager(request, total, "")?,
    };
    Ok(page.render()?)
}
