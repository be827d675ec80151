//! "Predloga postavke": a saved distribution of copies among departments and funds.

use anyhow::Result;
use diesel::dsl::count_star;
use diesel::prelude::*;

use super::fund_shares::{self, Owner};
use super::funds::Funds;
use super::limits::{check_name, missing};
use super::model::OrderedCopy;
use crate::audit::Action;
use crate::db::schema::{order_line_templates, template_copies};
use crate::db::{Connection, LibraryId, TemplateCopyId, TemplateId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;

pub struct Template {
    pub id: TemplateId,
    pub name: String,
    pub quantity: i64,
}

/// The oldest first.
pub fn all(db: &mut Connection, library: LibraryId) -> Result<Vec<Template>> {
    let rows: Vec<(TemplateId, String, i64)> = order_line_templates::table
        .inner_join(template_copies::table)
        .filter(order_line_templates::library_id.eq(library))
        .group_by(order_line_templates::id)
        .order(order_line_templates::id)
        .select((order_line_templates::id, order_line_templates::name, count_star()))
        .load(db)?;
    Ok(rows.into_iter().map(|(id, name, quantity)| Template { id, name, quantity }).collect())
}

fn get(db: &mut Connection, library: LibraryId, id: TemplateId) -> Result<Template, Refusal> {
    all(db, library)?.into_iter().find(|template| template.id == id).ok_or_else(missing)
}

/// With the funds of that year.
pub fn copies(db: &mut Connection, library: LibraryId, id: TemplateId, year: i32) -> Result<Vec<OrderedCopy>, Refusal> {
    get(db, library, id)?;
    let rows: Vec<(TemplateCopyId, String, String, String)> = template_copies::table
        .filter(template_copies::template_id.eq(id))
        .order(template_copies::id)
        .select((
            template_copies::id,
            template_copies::department,
            template_copies::purpose,
            template_copies::recipient,
        ))
        .load(db)?;
    let ids: Vec<TemplateCopyId> = rows.iter().map(|(id, ..)| *id).collect();
    let mut shares = fund_shares::of_template_copies(db, &ids)?;
    Funds::load(db, library)?.move_to_year(shares.values_mut().flatten(), year);
    let mut copies = Vec::new();
    for (id, department, purpose, recipient) in rows {
        let shares = shares.remove(&id).unwrap_or_default();
        copies.push(OrderedCopy { department, purpose, recipient, shares, ..OrderedCopy::default() });
    }
    Ok(copies)
}

/// It replaces one of the same name.
pub fn save(tx: &mut Transaction<'_>, name: &str, copies: &[OrderedCopy]) -> Result<(), Refusal> {
    check_name("template_name", name)?;
    Funds::load(tx.db, tx.library.id)?.check_copies(copies)?;
    let id = match all(tx.db, tx.library.id)?.into_iter().find(|template| template.name == name) {
        Some(existing) => existing.id,
        None => diesel::insert_into(order_line_templates::table)
            .values((order_line_templates::library_id.eq(tx.library.id), order_line_templates::name.eq(name)))
            .returning(order_line_templates::id)
            .get_result(tx.db)?,
    };
    diesel::delete(template_copies::table.filter(template_copies::template_id.eq(id))).execute(tx.db)?;
    for copy in copies {
        let row = (
            template_copies::template_id.eq(id),
            template_copies::department.eq(&copy.department),
            template_copies::purpose.eq(&copy.purpose),
            template_copies::recipient.eq(&copy.recipient),
        );
        let copy_id =
            diesel::insert_into(template_copies::table).values(row).returning(template_copies::id).get_result(tx.db)?;
        fund_shares::replace(tx, Owner::TemplateCopy(copy_id), &copy.shares)?;
    }
    Ok(tx.log(Action::TemplateSaved, name)?)
}

pub fn delete(tx: &mut Transaction<'_>, ids: &[TemplateId]) -> Result<(), Refusal> {
    for &id in ids {
        let template = get(tx.db, tx.library.id, id)?;
        diesel::delete(order_line_templates::table.find(id)).execute(tx.db)?;
        tx.log(Action::TemplateSaved, &format!("{} ✕", template.name))?;
    }
    Ok(())
}
