//! The pages of acquisitions. Addresses, forms and messages call an order line an item, and an ordered copy a piece.

mod choices;
pub mod document;
pub mod editor;
mod fields;
pub mod fund;
pub mod funds;
pub mod invoice;
pub mod invoice_form;
pub mod invoices;
pub mod line;
mod line_fields;
pub mod line_form;
pub mod lines;
pub mod notice;
pub mod order;
pub mod orders;
mod page;
pub mod proposals;
pub mod reports;
pub mod settings;
pub mod subscriptions;
pub mod supplier;
pub mod suppliers;
mod view;
