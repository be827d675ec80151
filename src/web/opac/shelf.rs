//! What stands beside a record on a library's shelf.

use askama::Template;

use crate::catalogue::Title;
use crate::db::{Connection, RecordId};
use crate::holdings::Copy;
use crate::rules::LocalHoldings;
use crate::search::shelf_key;
use crate::services::listing::Listing;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Link;
use crate::web::views::listing::shown_title;
use crate::wording::{self, Worded};

const NEIGHBOURS_ON_EACH_SIDE: usize = 3;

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
    /// Around the record's first copy that has a call number. `None` when it stands alone.
    pub fn load(
        db: &mut Connection,
        request: &'a RequestContext,
        scope: &Scope<'_>,
        listing: &Listing<'_>,
        record: &Title,
        holdings: &LocalHoldings<'_, Copy>,
    ) -> Result<Option<Self>, HttpError> {
        let Some(call_number) = holdings.copies().find_map(Copy::call_number_label) else { return Ok(None) };
        let t = request.messages();
        let mut places = scope.index(request, db)?.neighbours(&call_number, NEIGHBOURS_ON_EACH_SIDE + 1)?;
        // The record stands there once: the index may give its other copies, or leave it out among equal call numbers.
        places.retain(|(_, id)| *id != record.id);
        let neighbour_ids: Vec<_> = places.iter().map(|&(_, id)| id).collect();
        let neighbours = Listing::load(db, scope, &neighbour_ids)?;
        places.push((shelf_key(&call_number), record.id));
        places.sort_unstable();

        let spine = |(key, id): &(String, RecordId)| {
            let is_current = *id == record.id;
            let listing = if is_current { listing } else { &neighbours };
            let title = listing.titles.iter().find(|title| title.id == *id)?;
            // The index also has the call numbers of written-off copies, which are not among these.
            let holdings = listing.holdings(title)?;
            let call_number =
                holdings.copies().filter_map(Copy::call_number_label).find(|mark| shelf_key(mark) == *key)?;
            Some(Spine {
                link: Link::new(shown_title(t, title), scope.record(*id)),
                byline: title.description.byline(),
                call_number,
                status: wording::title_status(t, listing.status(title)),
                is_current,
            })
        };
        let mut spines: Vec<_> = places.iter().filter_map(spine).collect();
        let current = spines.iter().position(|spine| spine.is_current).unwrap_or(0);
        spines.truncate(current + NEIGHBOURS_ON_EACH_SIDE + 1);
        spines.drain(..current.saturating_sub(NEIGHBOURS_ON_EACH_SIDE));
        Ok((spines.len() > 1).then_some(Self { t, spines }))
    }
}
