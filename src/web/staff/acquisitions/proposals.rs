//! The list of proposals: order lines that are on no order.

use askama::Template;
use serde::Deserialize;

use super::choices::{self, Choice};
use super::fields;
use super::page::{self, Next, ROWS_ON_A_PAGE};
use super::view::View;
use crate::acquisitions::actions::decide::decide;
use crate::acquisitions::actions::place::place;
use crate::acquisitions::model::LineState;
use crate::acquisitions::order_lines::{self, Filter, LineSummary};
use crate::acquisitions::proposals::{self, Proposer};
use crate::db::{Connection, OrderLineId};
use crate::holdings::Refusal;
use crate::support::i18n::Messages;
use crate::support::message::excerpt;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::staff::holdings::find;
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

const MAX_NAMED_PROPOSERS: usize = 3;
const UNDECIDED: [LineState; 3] = [LineState::Proposed, LineState::Approved, LineState::Wanted];

#[derive(Template)]
#[template(path = "staff/acquisitions/proposals.html")]
struct ProposalsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    stages: Vec<Choice>,
    rows: Vec<Row>,
    targets: Vec<Choice>,
    pager: Pager<'a>,
}

struct Row {
    summary: LineSummary,
    proposers: String,
    first_reason: String,
}

impl Row {
    fn new(summary: LineSummary, all_proposers: &[Proposer]) -> Self {
        let of_line: Vec<&Proposer> =
            all_proposers.iter().filter(|proposer| proposer.proposal.order_line_id == summary.line.id).collect();
        let named: Vec<&str> =
            of_line.iter().take(MAX_NAMED_PROPOSERS).map(|proposer| proposer.name.as_str()).collect();
        let proposers = match of_line.len() - named.len() {
            0 => named.join(", "),
            more => format!("{} +{more}", named.join(", ")),
        };
        let first_reason = of_line.first().map(|first| excerpt(&first.proposal.reason).to_string()).unwrap_or_default();
        Self { summary, proposers, first_reason }
    }
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let stage = staff.request.parameter("stage");
    let asked = LineState::LISTED.into_iter().find(|state| Some(state.name()) == stage);
    let states = asked.map_or(UNDECIDED.to_vec(), |state| vec![state]);
    let filter =
        Filter { text: find::typed(staff.request)?, states: &states, is_on_no_order: true, ..Filter::default() };
    let paging = Paging::new(staff.request, ROWS_ON_A_PAGE)?;
    let found = order_lines::list(db, staff.library.id, &filter, page::window(paging))?;
    let ids: Vec<OrderLineId> = found.rows.iter().map(|summary| summary.line.id).collect();
    let proposers = proposals::proposers(db, &ids)?;
    page::show_filter(staff, &mut form, &["find", "stage"]);
    let (layout, head) = page::tab_head(staff, "proposals");
    let page = ProposalsPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        stages: choices::or_none(
            t,
            "proposals-open",
            choices::named(t, "stage-", LineState::BEFORE_ORDERING.map(LineState::name)),
        ),
        rows: found.rows.into_iter().map(|summary| Row::new(summary, &proposers)).collect(),
        targets: choices::targets(staff, db)?,
        pager: paging.pager(staff.request, found.total, "")?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Act {
    Approve,
    Want,
    Reject,
    Place,
    #[default]
    #[serde(other)]
    Unknown,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct ProposalsForm {
    act: Act,
    target: String,
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let outcome = act(&staff, db, &request.read_form()?);
    page::respond(&staff, db, outcome, render)
}

fn act(staff: &StaffContext<'_>, db: &mut Connection, form: &ProposalsForm) -> Result<Next, Refusal> {
    let ids = fields::ticked(&staff.request.sent());
    let state = match form.act {
        Act::Approve => LineState::Approved,
        Act::Want => LineState::Wanted,
        Act::Reject => LineState::Rejected,
        Act::Place => {
            let order = staff.write(db, |tx| place(tx, staff.t, &ids, choices::target(&form.target)))?;
            return Ok(Next::to(format!("/orders/{order}"), "saved"));
        }
        Act::Unknown => return Err(fields::unknown_act()),
    };
    staff.write(db, |tx| decide(tx, staff.t, &ids, state))?;
    Ok(Next::SAVED)
}
