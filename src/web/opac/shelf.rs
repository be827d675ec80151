//! What stands beside a record on a library's shelf.

use askama::Template;

use crate::catalogue::Title;
use crate::db::Connection;
use crate::holdings::Copy;
use crate::rules::LocalHoldings;
use crate::search::shelf_key;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Link;
use crate::web::views::listing::{Listing, shown_title};
use crate::wording::Worded;

const EACH_SIDE: usize = 3;

#[derive(Template)]
#[template(path = "opac/shelf.html")]
pub struct Shelf<'a> {
    t: &'a Messages,
    spines: Vec<Spine>,
}

struct Spine {
    link: Link,
    byline: String,
    call_number: String,
    status: Worded,
    is_current: bool,
}

impl<'a> Shelf<'a> {
    /// Around the first copy that has a call number. `None` when it stands alone.
    pub fn load(
        db: &mut Connection,
        request: &'a RequestContext,
        scope: &Scope<'_>,
        own: &Listing<'_>,
        record: &Title,
        holdings: &LocalHoldings<'_, Copy>,
    ) -> Result<Option<Self>, HttpError> {
        let Some(call_number) = holdings.copies().find_map(Copy::shelf_mark) else { return Ok(None) };
        let t = request.messages();
        let mut places = scope.index(request, db)?.neighbours(&call_number, EACH_SIDE + 1)?;
        // Other copies of the same record are no neighbours, and among equals it may have been left out.
        places.retain(|(_, id)| *id != record.id);
        places.push((shelf_key(&call_number), record.id));
        places.sort_unstable();
        let ids = places.iter().map(|&(_, id)| id).filter(|&id| id != record.id);
        let others = Listing::load(db, scope, &Vec::from_iter(ids))?;

        let spine = |(key, id): &(String, _)| {
            let listing = if *id == record.id { own } else { &others };
            let title = listing.titles.iter().find(|title| title.id == *id)?;
            // The index has the call numbers of written-off copies too.
            let shown =
                listing.holdings(title)?.copies().filter_map(Copy::shelf_mark).find(|it| shelf_key(it) == *key)?;
            Some(Spine {
                link: Link::new(shown_title(t, title), scope.record(*id)),
                byline: title.description.byline(),
                call_number: shown,
                status: listing.availability(t, title).status,
                is_current: *id == record.id,
            })
        };
        let mut spines: Vec<_> = places.iter().filter_map(spine).collect();
        let at = spines.iter().position(|spine| spine.is_current).unwrap_or(0);
        spines.truncate(at + EACH_SIDE + 1);
        spines.drain(..at.saturating_sub(EACH_SIDE));
        Ok((spines.len() > 1).then_some(Self { t, spines }))
    }
}
