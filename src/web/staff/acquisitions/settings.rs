//! The counters of documents, the item templates, and mail that has not gone out.

use super::cells::Cell;
use super::sheet::{Row, Sheet, Table, Task};
use super::{Office, Onward, Typed, Work, unknown_act};
use crate::acquisitions::documents::COUNTERS;
use crate::acquisitions::templates::ItemTemplate;
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::web::http::error::HttpError;

pub struct Settings;

impl Work for Settings {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (mut sheet, may_change) = (Sheet::list("acquisition-settings"), office.is_administrator());
        let templates = office.buyer.all::<ItemTemplate>(db)?.into_iter();
        let templates = templates.map(|it| {
            Row::ticked(may_change.then_some(it.id), false, vec![Cell::text(it.name), Cell::text(it.pieces.len())])
        });
        let templates =
            Table::new("item-templates", &["category-name", "item-count"], templates).or("item-templates-none");
        let failed = office
            .buyer
            .undelivered(db)?
            .into_iter()
            .map(|(to, subject, cause)| vec![Cell::text(subject).aside([to]), Cell::text(cause)]);
        let failed = Table::new("undelivered", &["document", "job-cause"], failed);
        let (mut counters, mut controls) = (Vec::new(), Vec::new());
        for (name, _) in COUNTERS {
            let (label, last) = (format!("counter-of-{name}"), office.buyer.last_number(db, name)?);
            counters.push(vec![Cell::text(office.t.get(&label)), Cell::text(&last)]);
            controls.push(office.text(name, &label));
            sheet.form.set(name, last);
        }
        if may_change {
            sheet.tasks.push(Task::new(&["set-counters"], controls));
            sheet.tasks.extend((!failed.rows.is_empty()).then(|| Task::new(&["forget-mail"], Vec::new())));
        }
        let counters = Table::new("document-counters", &["document", "counter-last"], counters);
        sheet.tables = vec![failed, templates.with(Some(Task::new(&["delete-template"], Vec::new()))), counters];
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, typed: &Typed<'_>) -> Result<Onward, Refusal> {
        let buyer = office.buyer;
        match typed.act() {
            "set-counters" => {
                let numbers: Result<Vec<_>, Refusal> =
                    COUNTERS.into_iter().map(|(name, _)| Ok((name, typed.line(name)?))).collect();
                buyer.set_counters(db, &numbers?)?;
            }
            "delete-template" => {
                db.change_catalogue(|db| typed.ticked().into_iter().try_for_each(|id| buyer.delete_template(db, id)))?
            }
            "forget-mail" => buyer.forget_undelivered(db)?,
            _ => return Err(unknown_act()),
        }
        Ok(Onward::SAVED)
    }
}
