//! "Zaloga v knjižnicah": a union record's 998c, library by library.

use askama::Template;

use crate::catalogue::{LocalRecord, Title};
use crate::db::Connection;
use crate::holdings::{Copy, copies};
use crate::libraries::Library;
use crate::rules::{Audience, Coverage, LocalHoldings, RecordKind, SummaryLine, years_of};
use crate::services::catalogue_view::Holder;
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::{PREFERRED, RequestContext};
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::wording::{self, Worded};

/// In place of a library's code, which takes the reader's choice back.
const NO_LIBRARY: &str = "-";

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
    /// `None` for a library outside the system, which has no catalogue to lead to.
    href: Option<Address>,
    is_preferred: bool,
    /// Makes it the reader's own library, or no longer so.
    prefer: Address,
    /// What the library's own hit list says now.
    live: Option<Worded>,
    years: String,
    /// The counts of copies that are intended for loan, and of the others.
    intended: Vec<Worded>,
    remaining: Vec<Worded>,
}

impl<'a> HolderTable<'a> {
    /// `None` when no library has holdings, for then the specification shows no table.
    pub fn load(
        db: &mut Connection,
        request: &'a RequestContext,
        scope: &Scope<'a>,
        record: &Title,
        holders: &[Holder<'a>],
    ) -> Result<Option<Self>, HttpError> {
        if holders.is_empty() {
            return Ok(None);
        }
        let copies = copies::by_library(db, record.id)?;
        let row = |holder: &Holder<'a>| {
            let copies = copies.get(&holder.library.id).map_or(&[][..], Vec::as_slice);
            HolderRow::new(request, scope, record, holder, copies)
        };
        let mut rows: Vec<_> = holders.iter().filter(|holder| scope.shows(holder.library)).map(row).collect();
        rows.sort_by_cached_key(|row| {
            (!row.is_preferred, request.language.alphabet().key(&row.library.profile.name), row.library.id)
        });
        Ok(Some(Self { t: request.messages(), has_years: record.facts.kind == RecordKind::Serial, rows }))
    }
}

impl<'a> HolderRow<'a> {
    fn new(request: &RequestContext, scope: &Scope<'a>, record: &Title, holder: &Holder<'a>, copies: &[Copy]) -> Self {
        let t = request.messages();
        let library = holder.library;
        let policy = library.policy();
        let is_serial = record.facts.kind == RecordKind::Serial;
        let is_preferred = scope.preferred(request).is_some_and(|preferred| preferred.id == library.id);
        let href = scope.of_library(library).record(record.id).with_optional("year", request.parameter("year"));

        let held_volumes = copies.iter().filter(|copy| {
            is_serial
                && copy.holding.is_volume
                && policy.judge(record.facts.material, &copy.holding.facts).element().is_some()
        });
        let live_comment = (!is_serial && library.profile.member)
            .then(|| LocalHoldings::new(policy, Audience::Reader, record.facts, copies, None).comment(false));
        let (intended, remaining) =
            holder.summary.lines(&record.facts).into_iter().partition(SummaryLine::is_intended_for_loan);
        let worded = |lines: Vec<SummaryLine>| {
            lines.into_iter().map(|line| wording::counted(t, line, policy.circulates())).collect()
        };
        Self {
            library,
            href: library.profile.member.then_some(href),
            is_preferred,
            prefer: request.address().with(PREFERRED, if is_preferred { NO_LIBRARY } else { library.code() }),
            live: live_comment.map(|comment| wording::local_comment(t, comment)),
            years: years(t, holder.local, held_volumes),
            intended: worded(intended),
            remaining: worded(remaining),
        }
    }
}

/// "redni dotok" if the serial still arrives, then the years that 998 states or the volumes cover.
pub fn years<'a>(t: &Messages, local: &LocalRecord, volumes: impl Iterator<Item = &'a Copy>) -> String {
    let years = local.reported_years().unwrap_or_else(|| {
        let years = volumes.filter_map(|volume| volume.value('k')).flat_map(years_of).collect();
        Coverage { years, is_open: false }.written('–')
    });
    match (local.is_received_regularly(), years.is_empty()) {
        (true, true) => t.get("received-regularly").to_owned(),
        (true, false) => format!("{}; {years}", t.get("received-regularly")),
        (false, _) => years,
    }
}
