//! One fund, with its ledger.

use askama::Template;
use serde::Deserialize;

use super::choices::{self, Choice};
use super::fields;
use super::page::{self, Next};
use super::view::View;
use crate::acquisitions::actions::move_money::{Movement, move_money};
use crate::acquisitions::closed_years;
use crate::acquisitions::funds::{self, Fund};
use crate::acquisitions::ledger::{self, Entry, EntryKind, Source, Totals};
use crate::db::{Connection, FundId};
use crate::holdings::{Refusal, line};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

const ENTRIES_ON_A_PAGE: usize = 100;

#[derive(Template)]
#[template(path = "staff/acquisitions/fund.html")]
struct FundPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    fund: Fund,
    totals: Totals,
    entries: Vec<Entry>,
    is_closed: bool,
    may_change: bool,
    other_funds: Vec<Choice>,
    pager: Pager<'a>,
}

impl FundPage<'_> {
    fn kind_of(&self, entry: &Entry) -> &str {
        self.t.get(match entry.kind {
            EntryKind::Grant => "entry-grant",
            EntryKind::Transfer => "entry-transfer",
            EntryKind::Adjustment => "entry-adjustment",
            EntryKind::Encumbrance => "entry-item",
            EntryKind::Expenditure => "entry-invoice",
        })
    }

    /// Empty for an entry that was made by hand.
    fn source_of(&self, entry: &Entry) -> String {
        match entry.source() {
            Some(Source::OrderLine(id)) => self.view.href("items", id),
            Some(Source::Invoice(id)) => self.view.href("invoices", id),
            None => String::new(),
        }
    }
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let fund = page::found(funds::get(db, staff.library.id, page::path_id(staff)?))?;
    let totals = ledger::totals(db, fund.id)?;
    let is_closed = closed_years::all(db, staff.library.id)?.contains(&fund.year);
    let paging = Paging::new(staff.request, ENTRIES_ON_A_PAGE)?;
    let mut other_funds = choices::funds(staff, db)?;
    other_funds.retain(|other| other.value != fund.id.to_string());
    if form.value("act") != "save" {
        form.set("name", &fund.name);
        form.set("funder", &fund.funder);
        form.switch("is_for_serials", fund.is_for_serials);
    }
    form.begin_from(&fund);
    let (layout, head) = page::titled_head(staff, "funds", fund.label());
    let page = FundPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        totals,
        entries: ledger::entries(db, fund.id, page::window(paging))?,
        is_closed,
        may_change: !is_closed && page::is_administrator(staff)?,
        other_funds,
        pager: paging.pager(staff.request, totals.entry_count as usize, "")?,
        fund,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Act {
    Grant,
    Transfer,
    Adjust,
    Save,
    DeleteFund,
    #[default]
    #[serde(other)]
    Unknown,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct FundForm {
    act: Act,
    seen: String,
    amount: String,
    note: String,
    from: String,
    moved: String,
    granted: String,
    spent: String,
    reason: String,
    name: String,
    funder: String,
    #[serde(deserialize_with = "checkbox")]
    is_for_serials: bool,
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let outcome = act(&staff, db, page::path_id(&staff)?, &request.read_form()?);
    page::respond(&staff, db, outcome, render)
}

fn act(staff: &StaffContext<'_>, db: &mut Connection, id: FundId, form: &FundForm) -> Result<Next, Refusal> {
    let movement = match form.act {
        Act::Grant => {
            Movement::Grant { amount: fields::money("amount", &form.amount)?, note: line("note", &form.note)? }
        }
        Act::Transfer => Movement::Transfer {
            from: fields::number("from", &form.from)?,
            amount: fields::money("moved", &form.moved)?,
        },
        Act::Adjust => Movement::Adjustment {
            allocated: fields::signed_money("granted", &form.granted)?,
            expended: fields::signed_money("spent", &form.spent)?,
            reason: line("reason", &form.reason)?,
        },
        Act::Save => {
            let fund = Fund {
                id,
                name: line("name", &form.name)?,
                funder: line("funder", &form.funder)?,
                is_for_serials: form.is_for_serials,
                ..Fund::default()
            };
            staff.write(db, |tx| {
                staff.check_version(&funds::get(tx.db, tx.library.id, id)?)?;
                funds::save(tx, fund)
            })?;
            return Ok(Next::SAVED);
        }
        Act::DeleteFund => {
            staff.write(db, |tx| funds::delete(tx, id))?;
            return Ok(Next::to("/funds", "removed"));
        }
        Act::Unknown => return Err(fields::unknown_act()),
    };
    let seen = fields::number("seen", &form.seen)?;
    staff.write(db, |tx| move_money(tx, staff.t, id, seen, movement))?;
    Ok(Next::SAVED)
}
