//! One item, with all that belongs to it.

use super::cells::Cell;
use super::sheet::{Row, Sheet, Table};
use super::{Office, Onward, Typed, Work, invoice, item_tasks};
use crate::acquisitions::Order;
use crate::acquisitions::funds::Fund;
use crate::acquisitions::invoice::Invoice;
use crate::acquisitions::item::{Item, State};
use crate::acquisitions::proposals::{self, Proposal};
use crate::db::{Connection, MemberId};
use crate::holdings::Refusal;
use crate::members;
use crate::rules::Percent;
use crate::web::http::error::HttpError;
use crate::web::staff::context::StaffContext;
use crate::web::views::layout::Link;

/// Of earlier and later items, so many are shown each way.
const MAX_CHAIN_LENGTH: usize = 50;

impl Office<'_> {
    pub(super) fn proposer(&self, db: &mut Connection, proposal: &Proposal) -> Result<Cell, HttpError> {
        let member =
            proposal.member.map(|id| members::find(db, self.buyer.library().id, MemberId(id))).transpose()?.flatten();
        Ok(member.map_or_else(|| Cell::text(&proposal.name), |it| self.link(&it.details.name, "members", it.id)))
    }
}

fn pieces(office: &Office<'_>, db: &mut Connection, sheet: &mut Sheet, item: &Item) -> Result<Table, HttpError> {
    let (t, funds, library) = (office.t, office.buyer.all::<Fund>(db)?, office.buyer.library());
    let is_awaited = item.state == State::Ordered && !item.is_serial();
    let outstanding = Vec::from_iter(item.outstanding().filter(|_| is_awaited));
    let rows = item.pieces.iter().zip(item.piece_costs()).enumerate().map(|(index, (piece, cost))| {
        let department = library.policy().department(&piece.department).or(library.policy().departments.first());
        let place = format!("{}. {}", index + 1, department.map_or(&library.profile.name, |it| &it.name));
        let shares = piece.shares.iter().filter_map(|share| {
            let label = funds.iter().find(|fund| fund.id == share.fund)?.label();
            Some(if share.percent == Percent::WHOLE {
                label
            } else {
                format!("{label} ({}\u{a0}%)", t.decimal(share.percent))
            })
        });
        let receipts = item.receipts.iter().filter(|receipt| receipt.pieces.contains(&index));
        let receipts = receipts.map(|it| format!("{} {}", it.part, t.date(it.on)).trim().to_owned());
        let cells = vec![
            Cell::text(place).aside([&piece.purpose, &piece.recipient]),
            Cell::text(Vec::from_iter(shares).join(", ")),
            Cell::text(Vec::from_iter(receipts).join(", ")),
            office.amount(cost),
        ];
        Row::ticked(outstanding.contains(&index).then_some(index), true, cells)
    });
    let table = Table::new("pieces", &["search-department", "fund", "received", "total"], rows);
    Ok(table.with(Some(item_tasks::receiving(office, sheet, item))))
}

fn copies(office: &Office<'_>, db: &mut Connection, item: &Item) -> Result<Table, HttpError> {
    let (t, copies) = (office.t, StaffContext::found(office.buyer.copies_of(db, item), "missing-copy")?);
    let rows = copies.iter().map(|copy| {
        let number = office.link(copy.accession_number().unwrap_or(t.get("without-number")), "copies", copy.id);
        let status = crate::rules::Q::all().find(|q| Some(q.code()) == copy.value('q'));
        let status = status.map(|q| crate::wording::q_label(t, &office.staff.scope.libraries.labels, q));
        let issues = ['h', 'j', 'm'].map(|code| copy.value(code).unwrap_or_default().replace('\\', " "));
        vec![number.aside(issues), Cell::text(office.staff.department_of(copy)), Cell::text(status.unwrap_or_default())]
    });
    Ok(Table::new("item-holdings", &["subfield-f", "search-department", "subfield-q"], rows))
}

fn proposers(office: &Office<'_>, db: &mut Connection, item: &Item) -> Result<Table, HttpError> {
    let mut rows = Vec::new();
    for it in proposals::of_items(db, &[item.id])? {
        let notice =
            office.link(office.t.get("proposal-notice"), "proposals", it.id).aside([office.date(it.notified_on).text]);
        rows.push(vec![
            office.proposer(db, &it)?.aside([office.t.date(it.made_on)]),
            Cell::text(&it.reason),
            Cell::text(&it.priority),
            notice,
        ]);
    }
    Ok(Table::new("proposers", &["proposer", "proposal-reason", "item-priority", "proposal-notice"], rows))
}

/// Its chain of earlier and later items, and those that it is otherwise tied to.
fn relatives(office: &Office<'_>, db: &mut Connection, item: &Item) -> Result<Table, HttpError> {
    let mut found: Vec<(&str, Item)> = Vec::new();
    for tie in ["item-earlier", "item-later"] {
        let (mut waiting, limit) = (vec![item.clone()], found.len() + MAX_CHAIN_LENGTH);
        while let Some(own) = waiting.pop().filter(|_| found.len() < limit) {
            let next = match tie {
                "item-later" => office.buyer.successors(db, own.id)?,
                _ => own.previous.iter().map(|&id| office.get(db, id)).collect::<Result<_, _>>()?,
            };
            waiting.extend(
                next.into_iter().filter(|it| it.id != item.id && found.iter().all(|known| known.1.id != it.id)),
            );
            found.extend((own.id != item.id).then_some((tie, own)));
        }
    }
    found.sort_by_key(|(_, it)| it.id);
    for (tie, id) in [("item-parent", item.parent), ("item-priced-with", item.priced_with)] {
        found.extend(id.map(|id| office.get(db, id)).transpose()?.map(|other| (tie, other)));
    }
    for other in office.buyer.items_naming(db, &[item.id])? {
        let ties = [("item-dependent", other.parent), ("item-covered", other.priced_with)];
        found.extend(ties.into_iter().filter(|it| it.1 == Some(item.id)).map(|(tie, _)| (tie, other.clone())));
    }
    let row =
        |tie: &str, it: &Item| vec![office.item_link(it), Cell::text(office.t.get(tie)), office.stage(it.stage())];
    let mut rows = Vec::from_iter(found.iter().map(|(tie, other)| row(tie, other)));
    for (name, other) in office.buyer.related(db, item)? {
        let unordered = || vec![Cell::text(name), Cell::text(office.t.get("item-related")), office.stage("unordered")];
        rows.push(other.map_or_else(unordered, |other| row("item-related", &other)));
    }
    Ok(Table::new("item-relatives", &["record-title", "item-tie", "column-state"], rows))
}

fn facts(
    office: &Office<'_>,
    db: &mut Connection,
    item: &Item,
    invoices: &[Invoice],
) -> Result<Vec<(&'static str, Cell)>, HttpError> {
    let (t, order) = (office.t, item.order.map(|id| office.get::<Order>(db, id)).transpose()?);
    let paid = Vec::from_iter(invoices.iter().filter(|it| it.paid_on.is_some()).cloned());
    let payment = match () {
        () if item.state.is_proposal() || item.cost().0 == 0 && paid.is_empty() => "",
        () if paid.is_empty() => t.get("payment-none"),
        () => t.get(if item.uninvoiced(&paid).is_empty() { "payment-full" } else { "payment-partial" }),
    };
    let mut facts = vec![
        ("item-kind-of", Cell::text(t.get(format!("kind-{}", item.kind.name())))),
        (
            "description",
            item.record.map_or_else(
                || Cell::text(t.get("item-unlinked")),
                |id| office.link(format!("ID {id}"), "holdings", id),
            ),
        ),
        ("order", order.map(|it| office.link(it.number, "orders", it.id)).unwrap_or_default()),
        ("supplier", Cell::text(office.names(db)?.of(item.supplier))),
        ("subfield-v", Cell::text(t.find(&format!("method-{}", item.method)).unwrap_or_default())),
        ("item-amount", office.price(item.price, &item.exchange)),
        ("total", office.amount(item.cost())),
        ("payment", Cell::text(payment)),
        ("item-cancelled-on", office.date(item.cancelled_on)),
        ("item-vendor-code", Cell::text(&item.vendor_code)),
        ("item-priority", Cell::text(&item.priority)),
        ("subfield-n", Cell::text(&item.note)),
    ];
    if let Some(own) = &item.subscription {
        facts.extend([
            ("subscription-period", Cell::text(format!("{} – {}", t.date(own.begins), t.date(own.ends)))),
            ("subscription-first", office.date(own.first_issue_on)),
            ("subscription-cancel-by", office.date(own.cancel_by)),
            ("subscription-medium", Cell::text(&own.medium)),
            ("subscription-impact", Cell::text(&own.impact_factor)),
        ]);
    }
    if let Some(record) = item.record_id().filter(|_| item.is_serial()) {
        let (title, keeper) = (office.staff.title(db, record)?, office.buyer.keeper);
        let reports = keeper.local(db, record)?.map(|local| local.reports()).unwrap_or_default();
        let reported = |code| Cell::text(reports.first().and_then(|it| it.as_field().value(code)).unwrap_or_default());
        let country = title.marc.value("102", 'a').unwrap_or_default();
        facts.extend([
            ("detail-imprint", Cell::text(&item.imprint).aside([country])),
            ("summary-e", reported('e')),
            ("summary-g", reported('g')),
            ("retention", Cell::text(keeper.retention(db, record)?.map(|years| years.to_string()).unwrap_or_default())),
        ]);
    }
    Ok(facts)
}

impl Work for Item {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (t, item) = (office.t, office.named::<Self>(db)?);
        let (mut sheet, invoices) = (Sheet::of("items", &item.title), office.buyer.invoices_of(db, &[item.id])?);
        let imprint = if item.is_serial() { "" } else { &item.imprint };
        sheet.particulars = vec![item.author.clone(), imprint.to_owned(), item.number.clone(), format!("#{}", item.id)];
        sheet.stage = Some(office.stage(item.stage()));
        let onward = match item.record {
            Some(record) if item.is_serial() && !item.state.is_proposal() => {
                Some(("check-in", format!("/serials/{record}")))
            }
            Some(record) if !item.receipts.is_empty() && !item.makes_no_copies => {
                let book = item.receipts.last().and_then(|receipt| receipt.record);
                Some(("accession", format!("/holdings/{}/accession", book.unwrap_or(record))))
            }
            _ => None,
        };
        let links = onward.into_iter().chain([("edit", format!("/items/{}/edit", item.id))]);
        sheet.links = links.map(|(text, path)| Link::new(t.get(text), office.staff.path(path))).collect();
        sheet.facts = facts(office, db, &item, &invoices)?;
        sheet.tables = vec![
            pieces(office, db, &mut sheet, &item)?,
            copies(office, db, &item)?,
            proposers(office, db, &item)?,
            invoice::table(office, &office.names(db)?, &invoices),
            relatives(office, db, &item)?,
            office.documents(db, &format!("items/{}", item.id))?,
        ];
        sheet.tasks = item_tasks::offered(office, db, &mut sheet, &item)?;
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        item_tasks::act(office, db, typed)
    }
}
