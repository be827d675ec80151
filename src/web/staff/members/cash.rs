//! The cash book: a day's takings by person and method, and its receipts.

use std::collections::{BTreeMap, HashMap};

use askama::Template;

use crate::db::Connection;
use crate::db::MemberId;
use crate::members::cash_book::{self, CashEntry, Method, Takings};
use crate::members::{self, Member};
use crate::rules::Money;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;
use crate::web::staff::context::typed_date;
use crate::web::staff::context::{Head, MEMBERS, StaffContext};
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};
use crate::wording;

const ENTRIES_ON_A_PAGE: usize = 200;

#[derive(Template)]
#[template(path = "staff/members/cash.html")]
struct CashPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    staff: &'a StaffContext<'a>,
    form: Form,
    controls: Vec<Control>,
    period: String,
    takings: Vec<Takings>,
    by_method: BTreeMap<Option<Method>, Money>,
    total: Money,
    entries: Vec<CashEntry>,
    members: HashMap<MemberId, Member>,
    pager: Pager<'a>,
}

impl CashPage<'_> {
    fn money(&self, hundredths: &i64) -> String {
        wording::money(self.t, self.staff.library, Money(*hundredths))
    }

    fn member(&self, entry: &CashEntry) -> &str {
        let member = entry.movement.member_id.and_then(|id| self.members.get(&id));
        member.map_or(self.t.get("member-is-erased"), |member| &member.name)
    }

    fn time(&self, entry: &CashEntry) -> String {
        entry.made_at.map_or_else(|| self.t.date(entry.made_on), |moment| self.staff.request.time(moment))
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let t = staff.t;
    let mut form = Form::default();
    let mut day = |name, usual| {
        form.set(name, usual);
        let typed = staff.or_form_error(&mut form, typed_date(name, request.parameter(name).unwrap_or_default()))?;
        let day = typed.flatten().unwrap_or(usual);
        form.set(name, day);
        Ok::<_, HttpError>(day)
    };
    let first = day("from", staff.today)?;
    let last = day("to", first.max(staff.today))?;
    let days = first.min(last)..=first.max(last);

    let paging = Paging::new(request, ENTRIES_ON_A_PAGE)?;
    let takings = cash_book::takings(db, staff.library.id, &days)?;
    let entries = cash_book::page(db, staff.library.id, &days, paging.offset(), paging.size)?;
    let member_ids: Vec<_> = entries.iter().filter_map(|entry| entry.movement.member_id).collect();
    let mut by_method = BTreeMap::new();
    for taken in &takings {
        *by_method.entry(taken.method).or_default() += Money(taken.hundredths);
    }
    let count: i64 = takings.iter().map(|taken| taken.entries).sum();
    let (layout, head) = staff.head(MEMBERS, "cash-book");
    let page = CashPage {
        t,
        layout,
        head,
        staff: &staff,
        form,
        controls: ["from", "to"]
            .map(|name| Control::new(name, t.get(format!("cash-{name}")), ControlKind::Date))
            .into(),
        period: if first == last {
            t.date(first)
        } else {
            format!("{} – {}", t.date(*days.start()), t.date(*days.end()))
        },
        takings,
        total: by_method.values().copied().sum(),
        by_method,
        entries,
        members: members::by_ids(db, &member_ids)?,
        pager: paging.pager(request, count.try_into()?, "")?,
    };
    Ok(page.render()?)
}
