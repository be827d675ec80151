//! "Zaloga v knjižnicah": a union record's 998c, library by library.

use askama::Template;

use crate::catalogue::{LocalRecord, Title};
use crate::db::Connection;
use crate::holdings::{Copy, copies};
use crate::libraries::Library;
use crate::rules::{Audience, Counted, Coverage, Kind, LocalHoldings, years_of};
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::{PREFERRED, RequestContext};
use crate::web::http::error::HttpError;
use crate::web::http::scope::{Holder, Scope};
use crate::wording::{self, Worded};

#[derive(Template)]
#[template(path = "opac/holders.html")]
pub struct HolderTable<'a> {
    t: &'a Messages,
    has_years: bool,
    /// Empty when only libraries outside the chosen group have holdings.
    rows: Vec<HolderRow<'a>>,
}

struct HolderRow<'a> {
    library: &'a Library,
    /// A library outside the system has no catalogue to lead to.
    href: Option<Address>,
    is_preferred: bool,
    /// Makes it the reader's own library, or no longer so.
    prefer: Address,
    /// What the library's own hit list says now.
    live: Option<Worded>,
    years: String,
    intended: Vec<Worded>,
    remaining: Vec<Worded>,
}

impl<'a> HolderTable<'a> {
    /// `None` when no library has holdings, for then the window does not open.
    pub fn load(
        db: &mut Connection,
        request: &'a RequestContext,
        scope: &Scope<'a>,
        record: &Title,
        holders: &[Holder<'a>],
    ) -> Result<Option<Self>, HttpError> {
        let (t, has_years) = (request.messages(), record.facts.kind == Kind::Serial);
        let mut shown: Vec<_> = holders.iter().filter(|holder| scope.shows(holder.library)).collect();
        let preferred = scope.preferred(request).map(|library| library.id);
        shown.sort_by_cached_key(|Holder { library, .. }| {
            (Some(library.id) != preferred, request.language.alphabet().key(&library.profile.name), library.id)
        });
        let copies = copies::by_library(db, record.id)?;

        let row = |&Holder { library, local, summary }: &Holder<'a>| {
            let (intended, remaining) =
                summary.lines(&record.facts).into_iter().partition(Counted::is_intended_for_loan);
            let words = |lines: Vec<Counted>| {
                lines.into_iter().map(|line| wording::counted(t, line, library.policy().circulates())).collect()
            };
            let is_held = |volume: &&Copy| {
                library.policy().judge(record.facts.material, &volume.holding.facts).element().is_some()
            };
            let own = copies.get(&library.id).map_or(&[][..], Vec::as_slice);
            let held = own.iter().filter(|copy| has_years && copy.holding.is_volume).filter(is_held);
            let live = (!has_years && library.profile.member).then(|| {
                LocalHoldings::new(library.policy(), Audience::Reader, record.facts, own, None).comment(false)
            });
            let is_preferred = Some(library.id) == preferred;
            let href = scope.of_library(library).record(record.id).with_optional("year", request.parameter("year"));
            let href = library.profile.member.then_some(href);
            HolderRow {
                library,
                href,
                is_preferred,
                prefer: request.address().with(PREFERRED, if is_preferred { "-" } else { library.code() }),
                live: live.map(|comment| wording::local_comment(t, comment)),
                years: years(t, local, held),
                intended: words(intended),
                remaining: words(remaining),
            }
        };
        Ok((!holders.is_empty()).then(|| Self { t, has_years, rows: shown.into_iter().map(row).collect() }))
    }
}

/// "redni dotok" if the serial still arrives, then the years that 998 states or the volumes cover.
pub fn years<'a>(t: &Messages, local: &LocalRecord, volumes: impl Iterator<Item = &'a Copy>) -> String {
    let held =
        || Coverage { years: volumes.filter_map(|it| it.value('k')).flat_map(years_of).collect(), is_open: false };
    let years = local.reported_years().unwrap_or_else(|| held().written('–'));
    match (local.is_received_regularly(), years.is_empty()) {
        (true, true) => t.get("received-regularly").to_owned(),
        (true, false) => format!("{}; {years}", t.get("received-regularly")),
        (false, _) => years,
    }
}
