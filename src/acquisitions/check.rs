//! Works out anew what the ledgers and all that is derived must hold, and reports what differs.

use anyhow::Result;
use diesel::prelude::*;
use diesel::sql_types::Text;

use super::funds::{Fund, Funds};
use super::ledger::{self, Source};
use super::model::{Amounts, Invoice, Payments};
use super::{advances, invoices, order_lines};
use crate::db::{Connection, InvoiceId, LibraryId, OrderLineId, on_either, schema};
use crate::rules::Money;

/// Order lines or invoices that are in memory at once.
const BATCH_SIZE: usize = 200;

/// A derived table, and the query that works it out. `{library}` stands for the library's id.
struct Derived {
    name: &'static str,
    stored: &'static str,
    computed: &'static str,
}

/// The first column of each is named `subject`, and says which row is meant.
const DERIVED: [Derived; 5] = [
    Derived {
        name: "the balance of fund",
        stored: "SELECT fund_id AS subject, allocated, encumbered, expended, entry_count, movement_count
            FROM fund_balances JOIN funds ON funds.id = fund_id WHERE library_id = {library}",
        computed: "SELECT fund_id AS subject, sum(allocated), sum(encumbered), sum(expended), count(*),
                count(*) - count(order_line_id) - count(invoice_id)
            FROM fund_entries JOIN funds ON funds.id = fund_id WHERE library_id = {library} GROUP BY fund_id",
    },
    Derived {
        name: "the unused advance of supplier",
        stored: "SELECT supplier_id AS subject, amount, entry_count
            FROM advance_balances JOIN suppliers ON suppliers.id = supplier_id WHERE library_id = {library}",
        computed: "SELECT supplier_id AS subject, sum(amount), count(*)
            FROM advances JOIN suppliers ON suppliers.id = supplier_id WHERE library_id = {library} GROUP BY supplier_id",
    },
    Derived {
        name: "the spending of",
        stored: "SELECT paid_on AS subject, dimension, subject AS own, amount, charge_count
            FROM spending_totals WHERE library_id = {library}",
        computed: "WITH charges AS (
                SELECT paid_on, fund_id, supplier_id, ordered_copy_id, department, amount
                FROM invoice_charges JOIN invoices ON invoices.id = invoice_id WHERE library_id = {library})
            SELECT paid_on AS subject, 'fund', CAST(fund_id AS TEXT), sum(amount), count(*) FROM charges GROUP BY 1, 3
            UNION ALL
            SELECT paid_on, 'supplier', CAST(supplier_id AS TEXT), sum(amount), count(*) FROM charges GROUP BY 1, 3
            UNION ALL
            SELECT paid_on, CASE WHEN ordered_copy_id IS NULL THEN 'indirect' ELSE 'department' END, department,
                sum(amount), count(*) FROM charges GROUP BY 1, 2, 3",
    },
    Derived {
        name: "the count of",
        stored: "SELECT list AS subject, state, row_count FROM acquisition_counts
            WHERE library_id = {library} AND row_count <> 0",
        computed: "SELECT 'order-lines' AS subject, state, count(*) FROM order_lines WHERE library_id = {library} GROUP BY state
            UNION ALL
            SELECT 'proposals', state, count(*) FROM order_lines WHERE library_id = {library} AND order_id IS NULL GROUP BY state
            UNION ALL
            SELECT 'orders', state, count(*) FROM orders WHERE library_id = {library} GROUP BY state
            UNION ALL
            SELECT 'invoices', state, count(*) FROM invoices WHERE library_id = {library} GROUP BY state",
    },
    Derived {
        name: "the state of order",
        stored: "SELECT id AS subject, state FROM orders WHERE library_id = {library} AND state IN ('issued', 'completed')",
        computed: "SELECT id AS subject,
                CASE WHEN EXISTS (SELECT 1 FROM order_lines WHERE order_id = orders.id AND order_lines.state = 'ordered')
                THEN 'issued' ELSE 'completed' END
            FROM orders WHERE library_id = {library} AND state IN ('issued', 'completed')",
    },
];

pub fn library(db: &mut Connection, library: LibraryId, mut report: impl FnMut(String)) -> Result<()> {
    let mut check = Check { funds: Funds::load(db, library)?, db, library, report: &mut report };
    let lines = schema::order_lines::table.filter(schema::order_lines::library_id.eq(library));
    let lines: Vec<OrderLineId> =
        lines.order(schema::order_lines::id).select(schema::order_lines::id).load(check.db)?;
    for batch in lines.chunks(BATCH_SIZE) {
        check.order_lines(batch)?;
    }
    let invoices = schema::invoices::table.filter(schema::invoices::library_id.eq(library));
    let invoices: Vec<InvoiceId> = invoices.order(schema::invoices::id).select(schema::invoices::id).load(check.db)?;
    for batch in invoices.chunks(BATCH_SIZE) {
        check.invoices(batch)?;
    }
    check.transfers_and_advances()?;
    DERIVED.iter().try_for_each(|derived| check.derived(derived))
}

struct Check<'a> {
    db: &'a mut Connection,
    library: LibraryId,
    funds: Funds,
    report: &'a mut dyn FnMut(String),
}

impl Check<'_> {
    /// A deleted line is among the ids, and must have nothing encumbered.
    fn order_lines(&mut self, ids: &[OrderLineId]) -> Result<()> {
        let lines = order_lines::by_ids(self.db, self.library, ids)?;
        let payments = Payments::on(&invoices::of_lines(self.db, self.library, ids)?);
        let mut encumbered = ledger::encumbered_by(self.db, ids)?;
        for &id in ids {
            let wanted = lines.iter().find(|line| line.id == id).map(|line| payments.encumbrance(line));
            self.compare(&format!("item {id}"), wanted, encumbered.remove(&Source::OrderLine(id)));
        }

        let summaries = order_lines::summaries(self.db, ids)?;
        let mut words = order_lines::stored_words(self.db, ids)?;
        let awaiting: Vec<OrderLineId> = schema::order_lines::table
            .filter(schema::order_lines::id.eq_any(ids))
            .filter(schema::order_lines::awaits_invoice)
            .select(schema::order_lines::id)
            .load(self.db)?;
        for line in &lines {
            let stored = summaries.iter().map(|summary| &summary.line).find(|stored| stored.id == line.id);
            let is_right = stored
                .is_some_and(|stored| stored.cost == line.cost() && stored.quantity == line.copies.len() as i64)
                && words.remove(&line.id).unwrap_or_default() == order_lines::words(line)
                && awaiting.contains(&line.id) == line.awaits_invoice(&payments.invoiced);
            if !is_right {
                (self.report)(format!("item {}: what lists show of it is out of date", line.id));
            }
        }
        Ok(())
    }

    fn invoices(&mut self, ids: &[InvoiceId]) -> Result<()> {
        let invoices = invoices::by_ids(self.db, self.library, ids)?;
        let mut expended = ledger::expended_by(self.db, ids)?;
        for &id in ids {
            let wanted = invoices.iter().find(|invoice| invoice.id == id).map(Invoice::expenditure);
            self.compare(&format!("invoice {id}"), wanted, expended.remove(&Source::Invoice(id)));
        }
        for (invoice, summary) in invoices.iter().zip(invoices::summaries(self.db, ids)?) {
            let charged: Money = invoice.charges.iter().map(|charge| charge.amount).sum();
            let due = if invoice.is_paid() { invoice.cost() } else { Money::ZERO };
            if charged != due || advances::used_by(self.db, invoice.id)? != invoice.from_advance {
                (self.report)(format!(
                    "invoice {}: its shares or its use of an advance do not add up to {due}",
                    invoice.number
                ));
            }
            if summary.total != invoice.total() {
                (self.report)(format!("invoice {}: its lines do not add up to {}", invoice.number, summary.total));
            }
        }
        Ok(())
    }

    fn compare(&mut self, source: &str, wanted: Option<Amounts>, booked: Option<Amounts>) {
        for (fund, lacking) in ledger::difference(wanted.unwrap_or_default(), booked.unwrap_or_default()) {
            let fund = self.funds.find(fund).map(Fund::label).unwrap_or_default();
            (self.report)(format!("fund {fund}: the ledger is off by {} for {source}", -lacking));
        }
    }

    fn transfers_and_advances(&mut self) -> Result<()> {
        let left_over = "SELECT sum(allocated) AS subject FROM fund_entries JOIN funds ON funds.id = fund_id
            WHERE library_id = {library} AND kind = 'transfer' HAVING sum(allocated) <> 0";
        for hundredths in self.subjects(left_over)? {
            (self.report)(format!("transfers between funds leave {} over", Money(hundredths.parse()?)));
        }
        let overused = "SELECT name AS subject FROM advances JOIN suppliers ON suppliers.id = supplier_id
            WHERE library_id = {library} GROUP BY name HAVING sum(amount) < 0";
        for name in self.subjects(overused)? {
            (self.report)(format!("supplier {name}: more of the advance is used than was paid"));
        }
        Ok(())
    }

    fn derived(&mut self, derived: &Derived) -> Result<()> {
        let Derived { name, stored, computed } = derived;
        let differing = format!(
            "WITH stored AS ({stored}), computed AS ({computed})
            SELECT subject FROM (SELECT * FROM stored EXCEPT SELECT * FROM computed) AS surplus
            UNION SELECT subject FROM (SELECT * FROM computed EXCEPT SELECT * FROM stored) AS lacking"
        );
        for subject in self.subjects(&differing)? {
            (self.report)(format!("{name} {subject} is out of date"));
        }
        Ok(())
    }

    /// A query's column `subject`, as text.
    fn subjects(&mut self, query: &str) -> Result<Vec<String>> {
        #[derive(QueryableByName)]
        struct Row {
            #[diesel(sql_type = Text)]
            subject: String,
        }
        let query = query.replace("{library}", &self.library.to_string());
        let query = format!("SELECT CAST(subject AS TEXT) AS subject FROM ({query}) AS found");
        let rows: Vec<Row> = on_either!(self.db, |db| diesel::sql_query(&query).load(db))?;
        Ok(rows.into_iter().map(|row| row.subject).collect())
    }
}
