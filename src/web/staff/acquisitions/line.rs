//! One order line, with all that belongs to it.

use askama::Template;

use super::choices::{self, Choice};
use super::page;
use super::view::{View, aside};
use crate::acquisitions::documents::{self, Document, Subject};
use crate::acquisitions::funds::Funds;
use crate::acquisitions::invoices::{self, InvoiceSummary};
use crate::acquisitions::model::{Invoice, LineKind, LineStage, LineState, Order, OrderLine, OrderedCopy, Payments};
use crate::acquisitions::order_lines::{self, LineSummary};
use crate::acquisitions::proposals::{self, Proposer};
use crate::acquisitions::{copies_of, orders, suppliers};
use crate::db::{Connection, CopyId, InvoiceId, OrderLineId, RecordId};
use crate::holdings::{self, Copy};
use crate::rules::{Money, Percent, Q};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;
use crate::wording::q_label;

#[derive(Template)]
#[template(path = "staff/acquisitions/line.html")]
struct LinePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    line: OrderLine,
    order: Option<Order>,
    supplier_name: String,
    /// A message's id.
    payment: Option<&'static str>,
    serial: Option<SerialFacts>,
    ordered_copies: Vec<OrderedCopyRow>,
    holdings: Vec<HoldingRow>,
    proposers: Vec<Proposer>,
    invoices: Vec<InvoiceSummary>,
    relatives: Vec<Relative>,
    /// ISSNs or record ids, each with the line that has it on order.
    related_titles: Vec<order_lines::RelatedTitle>,
    documents: Vec<Document>,
    targets: Vec<Choice>,
    open_invoices: Vec<Choice>,
    can_be_renewed: bool,
}

impl LinePage<'_> {
    fn has_awaited_copies(&self) -> bool {
        self.ordered_copies.iter().any(|copy| copy.is_awaited)
    }

    /// The record under which its latest copies wait to be accessioned.
    fn record_to_accession(&self) -> Option<RecordId> {
        let record = self.line.record.filter(|_| !self.line.makes_no_copies)?;
        Some(self.line.receipts.last()?.record.unwrap_or(record))
    }

    fn record_to_check_in(&self) -> Option<RecordId> {
        self.line.record.filter(|_| self.line.is_serial() && !self.line.state.is_proposal())
    }

    /// The acts that would change its stage, separated by spaces.
    fn decisions(&self) -> String {
        let all = [("approve", LineState::Approved), ("want", LineState::Wanted), ("reject", LineState::Rejected)];
        let others = all.into_iter().filter(|(_, state)| self.line.stage() != LineStage::In(*state));
        others.map(|(act, _)| act).collect::<Vec<_>>().join(" ")
    }

    fn is_approved(&self) -> bool {
        self.line.stage() == LineStage::In(LineState::Approved)
    }

    fn can_undo_receipt(&self) -> bool {
        !self.line.receipts.is_empty() && matches!(self.line.state, LineState::Ordered | LineState::Received)
    }

    fn method(&self) -> &str {
        self.t.find(&format!("method-{}", self.line.method)).unwrap_or_default()
    }
}

struct OrderedCopyRow {
    /// With the copy's number before it.
    department: String,
    purpose: String,
    funds: String,
    receipts: String,
    cost: Money,
    is_awaited: bool,
}

impl OrderedCopyRow {
    fn all(staff: &StaffContext<'_>, line: &OrderLine, funds: &Funds) -> Vec<Self> {
        let policy = staff.library.policy();
        let is_receivable = line.is_ordered() && !line.is_serial();
        let mut rows = Vec::new();
        for (number, (copy, cost)) in (1..).zip(line.copy_costs()) {
            let department = policy.department(&copy.department).or(policy.departments.first());
            let department = department.map_or(&staff.library.profile.name, |department| &department.name);
            rows.push(Self {
                department: format!("{number}. {department}"),
                purpose: aside([copy.purpose.as_str(), &copy.recipient]),
                funds: Self::funds(staff.t, copy, funds),
                receipts: Self::receipts(staff.t, line, copy),
                cost,
                is_awaited: is_receivable && (line.kind.is_continuing() || !line.has_arrived(copy.id)),
            });
        }
        rows
    }

    fn funds(t: &Messages, copy: &OrderedCopy, funds: &Funds) -> String {
        let labels = copy.shares.iter().filter_map(|share| {
            let label = funds.find(share.fund)?.label();
            Some(if share.percent == Percent::WHOLE {
                label
            } else {
                format!("{label} ({}\u{a0}%)", t.decimal(share.percent))
            })
        });
        labels.collect::<Vec<_>>().join(", ")
    }

    fn receipts(t: &Messages, line: &OrderLine, copy: &OrderedCopy) -> String {
        let receipts = line.receipts.iter().filter(|receipt| receipt.copies.contains(&copy.id));
        let worded =
            receipts.map(|receipt| format!("{} {}", receipt.part, t.date(receipt.received_on)).trim().to_owned());
        worded.collect::<Vec<_>>().join(", ")
    }
}

/// A copy or a volume in the catalogue.
struct HoldingRow {
    id: CopyId,
    accession_number: String,
    /// Its part, volume and issues.
    contents: String,
    department: String,
    status: String,
}

impl HoldingRow {
    fn new(staff: &StaffContext<'_>, copy: &Copy) -> Self {
        let status = Q::all().find(|status| Some(status.code()) == copy.value('q'));
        let contents = ['h', 'j', 'm'].map(|code| copy.value(code).unwrap_or_default().replace('\\', " "));
        Self {
            id: copy.id,
            accession_number: copy.accession_number().unwrap_or(staff.t.get("without-number")).to_owned(),
            contents: aside(contents.iter().map(String::as_str)),
            department: staff.department_of(copy).to_owned(),
            status: status
                .map(|status| q_label(staff.t, &staff.scope.libraries.labels, status).to_string())
                .unwrap_or_default(),
        }
    }
}

/// What the record and the library's 998 say of a serial.
struct SerialFacts {
    country: String,
    /// 998 $e.
    acquisition: String,
    /// 998 $g.
    completeness: String,
    retention: String,
}

impl SerialFacts {
    fn load(staff: &StaffContext<'_>, db: &mut Connection, record: RecordId) -> Result<Self, HttpError> {
        let title = staff.title(db, record)?;
        let reports =
            holdings::local_record(db, staff.library.id, record)?.map(|local| local.reports()).unwrap_or_default();
        let reported =
            |code| reports.first().and_then(|report| report.as_field().value(code)).unwrap_or_default().to_owned();
        Ok(Self {
            country: title.marc.value("102", 'a').unwrap_or_default().to_owned(),
            acquisition: reported('e'),
            completeness: reported('g'),
            retention: holdings::retention_years(db, staff.library.id, record)?
                .map(|years| years.to_string())
                .unwrap_or_default(),
        })
    }
}

struct Relative {
    /// A message's id.
    tie: &'static str,
    summary: LineSummary,
}

/// Its chain of earlier and later lines, and then those that it is otherwise tied to.
fn relatives(db: &mut Connection, line: &OrderLine) -> anyhow::Result<Vec<Relative>> {
    let chain = order_lines::chain(db, line.id)?;
    let mut ties: Vec<(OrderLineId, &str)> = Vec::new();
    ties.extend(chain.earlier.iter().map(|&id| (id, "item-earlier")));
    ties.extend(chain.later.iter().map(|&id| (id, "item-later")));
    ties.sort_unstable();
    ties.extend(line.parent.map(|id| (id, "item-parent")));
    ties.extend(line.priced_with.map(|id| (id, "item-priced-with")));
    let ids: Vec<OrderLineId> = ties.iter().map(|(id, _)| *id).collect();
    let summaries = order_lines::summaries(db, &ids)?;

    let mut relatives = Vec::new();
    for (id, tie) in ties {
        let summary = summaries.iter().find(|summary| summary.line.id == id).cloned();
        relatives.extend(summary.map(|summary| Relative { tie, summary }));
    }
    for summary in order_lines::dependents(db, &[line.id])? {
        if summary.line.parent_id == Some(line.id) {
            relatives.push(Relative { tie: "item-dependent", summary: summary.clone() });
        }
        if summary.line.priced_with_id == Some(line.id) {
            relatives.push(Relative { tie: "item-covered", summary });
        }
    }
    Ok(relatives)
}

fn payment(line: &OrderLine, invoices: &[Invoice]) -> Option<&'static str> {
    if line.state.is_proposal() {
        None
    } else if !invoices.iter().any(Invoice::is_paid) {
        (line.cost() != Money::ZERO).then_some("payment-none")
    } else if line.uninvoiced(&Payments::on(invoices).settled).is_empty() {
        Some("payment-full")
    } else {
        Some("payment-partial")
    }
}

/// With a choice for a new invoice first, unless there are none.
fn open_invoices(t: &Messages, db: &mut Connection, line: &OrderLine) -> anyhow::Result<Vec<Choice>> {
    let open = invoices::open_of_supplier(db, line.supplier.unwrap_or_default(), line.is_serial())?;
    if open.is_empty() {
        return Ok(Vec::new());
    }
    Ok(choices::or_none(t, "do-add-invoice", open.into_iter().map(|(id, number)| Choice::new(id, number))))
}

pub(super) fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let library = staff.library.id;
    let line = page::found(order_lines::get(db, library, page::path_id(staff)?))?;
    let invoices = invoices::of_lines(db, library, &[line.id])?;
    let invoice_ids: Vec<InvoiceId> = invoices.iter().map(|invoice| invoice.id).collect();
    let supplier = suppliers::by_ids(db, library, line.supplier.as_slice())?.pop();
    let copies = StaffContext::found(copies_of(db, library, &line), "missing-copy")?;
    let is_renewed = order_lines::successors(db, &[line.id])?.iter().any(|successor| !successor.state.is_dropped());
    let serial_record = line.record.filter(|_| line.is_serial());
    for name in ["received_on", "cancelled_on", "dated"] {
        page::prefill(&mut form, name, clock::today());
    }
    let (layout, head) = page::titled_head(staff, "items", &line.title);
    let page = LinePage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        order: orders::by_ids(db, library, line.order.as_slice())?.pop(),
        supplier_name: supplier.map(|supplier| supplier.name).unwrap_or_default(),
        payment: payment(&line, &invoices),
        serial: serial_record.map(|record| SerialFacts::load(staff, db, record)).transpose()?,
        ordered_copies: OrderedCopyRow::all(staff, &line, &Funds::load(db, library)?),
        holdings: copies.iter().map(|copy| HoldingRow::new(staff, copy)).collect(),
        proposers: proposals::proposers(db, &[line.id])?,
        invoices: invoices::summaries(db, &invoice_ids)?,
        relatives: relatives(db, &line)?,
        related_titles: order_lines::related_titles(db, library, &line)?,
        documents: documents::about(db, Subject::OrderLine(line.id))?,
        targets: choices::targets(staff, db)?,
        open_invoices: open_invoices(t, db, &line)?,
        can_be_renewed: line.is_serial() && line.state.allows_renewal(line.cancelled_on) && !is_renewed,
        line,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}
