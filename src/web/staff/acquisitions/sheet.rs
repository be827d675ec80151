//! A page of acquisitions as data: figures, tables, facts, and the small forms that act on them.

use askama::Template;

use super::cells::{Cell, Look};
use super::{Office, TABS};
use crate::circulation::letters::Letter;
use crate::support::i18n::Messages;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::staff::context::Head;
use crate::web::views::control::Control;
use crate::web::views::layout::{Layout, Link};
use crate::web::views::pager::Paging;

/// Headings, columns, facts and buttons are named by their messages.
#[derive(Default)]
pub struct Sheet {
    tab: &'static str,
    title: Option<String>,
    pub particulars: Vec<String>,
    pub stage: Option<Cell>,
    pub links: Vec<Link>,
    pub filter: Vec<Control>,
    pub figures: Vec<(&'static str, Cell)>,
    pub letter: Option<Letter>,
    pub tables: Vec<Table>,
    pub facts: Vec<(&'static str, Cell)>,
    pub tasks: Vec<Task>,
    /// What the controls hold at first.
    pub form: Form,
    /// With the length of the list.
    paging: Option<(Paging, usize)>,
}

#[derive(Default)]
pub struct Table {
    pub name: &'static str,
    pub heading: String,
    pub columns: Vec<&'static str>,
    pub rows: Vec<Row>,
    /// What to say when there are no rows. Without it, an empty table is left out.
    pub if_empty: Option<&'static str>,
    /// For the rows that are ticked.
    pub task: Option<Task>,
}

pub struct Row {
    /// The value of its tick, and whether it is ticked at first.
    pub tick: Option<(String, bool)>,
    pub cells: Vec<Cell>,
}

#[derive(Default)]
pub struct Task {
    heading: &'static str,
    is_open: bool,
    controls: Vec<Control>,
    hidden: Vec<(&'static str, String)>,
    /// Each has the message `do-…`.
    acts: Vec<&'static str>,
}

impl Task {
    /// Folded, under the name of its first act. It is explained by `do-…-advice`, if there is such a message.
    pub fn new(acts: &[&'static str], controls: Vec<Control>) -> Self {
        Self { acts: acts.into(), controls, ..Self::default() }
    }

    pub fn headed(self, heading: &'static str) -> Self {
        Self { heading, ..self }
    }

    pub fn open(self, is_open: bool) -> Self {
        Self { is_open, ..self }
    }

    pub fn seen(mut self, version: impl ToString) -> Self {
        self.hidden.push(("seen", version.to_string()));
        self
    }

    fn name(&self) -> String {
        if self.heading.is_empty() { format!("do-{}", self.acts.first().unwrap_or(&"")) } else { self.heading.into() }
    }
}

impl Table {
    pub fn new<R: Into<Row>>(name: &'static str, columns: &[&'static str], rows: impl IntoIterator<Item = R>) -> Self {
        Self { name, columns: columns.into(), rows: rows.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    pub fn or(self, if_empty: &'static str) -> Self {
        Self { if_empty: Some(if_empty), ..self }
    }

    pub fn with(self, task: Option<Task>) -> Self {
        Self { task: task.filter(|_| self.rows.iter().any(|row| row.tick.is_some())), ..self }
    }

    fn is_amount(&self, column: usize) -> bool {
        self.rows.iter().filter_map(|row| row.cells.get(column)).any(|cell| cell.look == Look::Amount)
    }
}

impl From<Vec<Cell>> for Row {
    fn from(cells: Vec<Cell>) -> Self {
        Self { tick: None, cells }
    }
}

impl Row {
    pub fn ticked(value: Option<impl ToString>, is_ticked: bool, cells: Vec<Cell>) -> Self {
        Self { tick: value.map(|value| (value.to_string(), is_ticked)), cells }
    }
}

#[derive(Template)]
#[template(path = "staff/acquisitions/sheet.html")]
struct SheetPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    sheet: Sheet,
    pager: String,
}

impl Sheet {
    /// A tab's own page.
    pub fn list(tab: &'static str) -> Self {
        Self { tab, ..Self::default() }
    }

    pub fn of(tab: &'static str, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..Self::list(tab) }
    }

    /// The part of a list that the address asks for.
    pub fn page_of<T>(&mut self, office: &Office<'_>, all: Vec<T>, size: usize) -> Result<Vec<T>, HttpError> {
        let paging = Paging::new(office.staff.request, size)?;
        self.paging = Some((paging, all.len()));
        Ok(all.into_iter().skip(paging.offset()).take(size).collect())
    }

    /// `sent` is a form that was refused: its task stays open, with what was typed and ticked.
    pub fn render(mut self, office: &Office<'_>, sent: Option<Form>) -> Result<String, HttpError> {
        let (t, request) = (office.t, office.staff.request);
        if let Some(sent) = sent {
            self.keep(sent);
        }
        for control in &self.filter {
            request.parameter(&control.name).into_iter().for_each(|value| self.form.set(&control.name, value));
        }
        self.facts.retain(|(_, cell)| !cell.text.is_empty());
        self.particulars.retain(|text| !text.is_empty());
        self.tables.retain(|table| !table.rows.is_empty() || table.if_empty.is_some());
        for table in self.tables.iter_mut().filter(|it| it.heading.is_empty() && it.name != self.tab) {
            t.get(table.name).clone_into(&mut table.heading);
        }
        let (mut layout, head) = office.staff.head(TABS, self.tab);
        layout.title = self.title.take().unwrap_or(layout.title);
        let pager = self.paging.map(|(paging, total)| paging.pager(request, total, "")).transpose()?;
        let pager = pager.map(|pager| pager.render()).transpose()?.unwrap_or_default();
        Ok(SheetPage { t, layout, head, sheet: self, pager }.render()?)
    }

    fn keep(&mut self, sent: Form) {
        let (is_sent, mut names) = (|task: &Task| task.acts.contains(&sent.value("act")), Vec::new());
        for table in self.tables.iter_mut().filter(|table| table.task.as_ref().is_some_and(is_sent)) {
            let ticks = sent.numbered("tick-");
            for row in &mut table.rows {
                row.tick.iter_mut().for_each(|(value, is_ticked)| *is_ticked = ticks.contains(&value.as_str()));
                names.extend(row.cells.iter().filter_map(Cell::control).map(str::to_owned));
            }
        }
        let of_tables = self.tables.iter_mut().filter_map(|table| table.task.as_mut());
        for task in self.tasks.iter_mut().chain(of_tables).filter(|task| is_sent(task)) {
            task.is_open = true;
            names.extend(task.controls.iter().map(|control| control.name.clone()));
        }
        names.iter().for_each(|name| self.form.set(name, sent.value(name)));
        self.form.errors = sent.errors;
    }
}
