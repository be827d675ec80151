//! The steps of the conversion, and the things that become little more than one row.

use anyhow::{Context, Result};
use serde_json::json;

use super::released::{Document, Fund, Order, Proposal, Supplier, Template};
use super::rows::{NewRows, Old};
use super::{deleted, invoices, lines};
use crate::db::connection::Connection;
use crate::support::fold::fold;

pub fn convert(db: &mut Connection, version: &str) -> Result<()> {
    if version != "0013" {
        return Ok(());
    }
    let mut rows = NewRows::default();
    rows.convert(db, "old_suppliers", supplier)?;
    rows.convert(db, "old_funds", fund)?;
    rows.convert(db, "old_orders", order)?;
    rows.convert(db, "old_order_items", lines::convert)?;
    rows.convert(db, "old_proposals", proposal)?;
    rows.convert(db, "old_item_templates", template)?;
    invoices::convert_all(db, &mut rows)?;
    deleted::add_rows(db)?;
    rows.convert(db, "old_documents", document)
}

fn supplier(_: &mut Connection, rows: &mut NewRows, old: Old<Supplier>) -> Result<()> {
    let supplier = old.details;
    let row = json!({
        "id": old.id, "library_id": old.library, "name": supplier.name, "address": supplier.address,
        "email": supplier.email, "note": supplier.note, "discount": supplier.discount,
        "sells_books": supplier.sells_books, "sells_serials": supplier.sells_serials,
        "search_key": fold(&supplier.name),
    });
    rows.add("suppliers", row);
    Ok(())
}

fn fund(_: &mut Connection, rows: &mut NewRows, old: Old<Fund>) -> Result<()> {
    let fund = old.details;
    let row = json!({
        "id": old.id, "library_id": old.library, "year": fund.year, "name": fund.name, "funder": fund.funder,
        "is_for_serials": fund.is_for_serials,
    });
    rows.add("funds", row);
    Ok(())
}

fn order(_: &mut Connection, rows: &mut NewRows, old: Old<Order>) -> Result<()> {
    let order = old.details;
    let row = json!({
        "id": old.id, "library_id": old.library, "state": order.state, "supplier_id": order.supplier,
        "number": order.number, "is_serial": order.is_serial, "made_on": order.made_on, "issued_on": order.issued_on,
        "note": order.note, "search_key": fold(&order.number),
    });
    rows.add("orders", row);
    Ok(())
}

fn proposal(_: &mut Connection, rows: &mut NewRows, old: Old<Proposal>) -> Result<()> {
    let proposal = old.details;
    let row = json!({
        "id": old.id, "library_id": old.library, "order_line_id": proposal.item, "member_id": proposal.member,
        "name": proposal.name, "email": proposal.email, "priority": proposal.priority, "reason": proposal.reason,
        "made_on": proposal.made_on, "wants_notice": proposal.wants_notice, "notified_on": proposal.notified_on,
        "has_first_issue": proposal.has_first_issue,
    });
    rows.add("proposals", row);
    Ok(())
}

fn template(_: &mut Connection, rows: &mut NewRows, old: Old<Template>) -> Result<()> {
    rows.add("order_line_templates", json!({ "id": old.id, "library_id": old.library, "name": old.details.name }));
    for piece in &old.details.pieces {
        let row = json!({
            "template_id": old.id, "department": piece.department, "purpose": piece.purpose,
            "recipient": piece.recipient,
        });
        let copy = rows.add_numbered("template_copies", row);
        rows.add_shares("template_copy_id", copy, &piece.shares);
    }
    Ok(())
}

fn document(_: &mut Connection, rows: &mut NewRows, old: Old<Document>) -> Result<()> {
    let document = old.details;
    let (list, subject) = document.about.split_once('/').context("it is about nothing")?;
    let subject: i64 = subject.parse()?;
    let subject_in = |name: &str| (list == name).then_some(subject);
    let row = json!({
        "id": old.id, "library_id": old.library, "supplier_id": document.supplier, "order_id": subject_in("orders"),
        "order_line_id": subject_in("items"), "invoice_id": subject_in("invoices"), "heading": document.heading,
        "made_on": document.made_on, "mailed_on": document.mailed_on,
    });
    rows.add("documents", row);
    for text in &document.paragraphs {
        rows.add_numbered("document_paragraphs", json!({ "document_id": old.id, "text": text }));
    }
    Ok(())
}
