//! The row of an invoice.

use chrono::{Datelike, NaiveDate};
use diesel::prelude::*;

use crate::acquisitions::model::{ExchangeRate, Invoice, InvoiceState};
use crate::db::schema::invoices;
use crate::db::{InvoiceId, LibraryId, SupplierId};
use crate::rules::{Money, Percent};
use crate::support::fold::fold;

#[derive(Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = invoices, treat_none_as_null = true, treat_none_as_default_value = false)]
pub struct InvoiceRow {
    pub library_id: LibraryId,
    state: InvoiceState,
    supplier_id: SupplierId,
    number: String,
    own_number: String,
    invoiced_on: NaiveDate,
    is_serial: bool,
    currency: String,
    exchange_rate: i64,
    deductible_vat: i64,
    main_invoice_id: Option<InvoiceId>,
    sent_on: Option<NaiveDate>,
    paid_on: Option<NaiveDate>,
    from_advance: i64,
    year: i64,
    total: i64,
    search_key: String,
}

impl InvoiceRow {
    pub fn new(library_id: LibraryId, invoice: &Invoice) -> Self {
        Self {
            library_id,
            state: invoice.state,
            supplier_id: invoice.supplier,
            number: invoice.number.clone(),
            own_number: invoice.own_number.clone(),
            invoiced_on: invoice.invoiced_on,
            is_serial: invoice.is_serial,
            currency: invoice.exchange.currency.clone(),
            exchange_rate: invoice.exchange.millionths,
            deductible_vat: invoice.deductible_vat.0,
            main_invoice_id: invoice.main,
            sent_on: invoice.sent_on,
            paid_on: invoice.paid_on,
            from_advance: invoice.from_advance.0,
            year: invoice.invoiced_on.year().into(),
            total: invoice.total().0,
            search_key: fold(&format!("{} {}", invoice.number, invoice.own_number)),
        }
    }

    /// Without its lines and charges.
    pub fn into_invoice(self, id: InvoiceId) -> Invoice {
        Invoice {
            id,
            state: self.state,
            own_number: self.own_number,
            number: self.number,
            supplier: self.supplier_id,
            invoiced_on: self.invoiced_on,
            is_serial: self.is_serial,
            exchange: ExchangeRate { currency: self.currency, millionths: self.exchange_rate },
            deductible_vat: Percent(self.deductible_vat),
            main: self.main_invoice_id,
            sent_on: self.sent_on,
            paid_on: self.paid_on,
            from_advance: Money(self.from_advance),
            ..Invoice::default()
        }
    }
}
