//! The editor of a bibliographic record, in the short form or with all its fields.

use askama::Template;
use serde::Deserialize;

use super::find::{self, Found};
use super::short_form;
use crate::catalogue::title::isbns;
use crate::catalogue::{LocalRecord, Title, records};
use crate::cataloguing;
use crate::db::{Connection, RecordId};
use crate::formats::marc::{Description, Record};
use crate::holdings::{self, Refusal};
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext};
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::layout::{Layout, Link};

const BLANK_RECORD: &str = "LDR 00000nam  2200000   450\n001 ## $an$ba$cm";
/// Of a new record's ISBNs, so many are searched for in the catalogue.
const MAX_ISBNS_COMPARED: usize = 10;

#[derive(Template)]
#[template(path = "staff/holdings/description.html")]
struct DescriptionPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    views: Vec<(Link, bool)>,
    controls: Vec<Control>,
    /// How many other libraries have the record.
    other_holders: usize,
    /// Records that have the new one's ISBN or ISSN.
    duplicates: Vec<Found>,
}

/// The fields of the short form depend on the record, and are read by [`short_form::edited`].
#[derive(Default, Deserialize)]
#[serde(default)]
struct RecordForm {
    version: String,
    /// The whole record, a field a line.
    fields: String,
    #[serde(deserialize_with = "checkbox")]
    local_only: bool,
    /// Staff have seen the records with the same number, and this is another.
    #[serde(deserialize_with = "checkbox")]
    is_distinct: bool,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    Editor::open(request, scope, db)?.render(db, Form::default(), Vec::new())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let editor = Editor::open(request, scope, db)?;
    let sent: RecordForm = request.read_form()?;
    let mut form = request.sent();
    let edited = editor.edited(&sent, &form);
    let duplicates = match &edited {
        Ok(marc) if editor.title.is_none() && !sent.is_distinct => editor.with_same_number(db, marc)?,
        _ => Vec::new(),
    };
    let outcome = if duplicates.is_empty() {
        edited.and_then(|marc| editor.save(db, &sent, marc))
    } else {
        Err(message!("record-known").into())
    };
    let Some(id) = editor.staff.or_form_error(&mut form, outcome)? else {
        return Ok(Reply::invalid(editor.render(db, form, duplicates)?));
    };
    request.app.index.wait_briefly(db)?;
    Ok(Reply::done(editor.staff.holdings_path(id), "saved"))
}

struct Editor<'a> {
    staff: StaffContext<'a>,
    /// `None` for a new record.
    title: Option<Title>,
    /// Without the fields that only another library sees.
    marc: Record,
    shows_all_fields: bool,
}

impl<'a> Editor<'a> {
    fn open(request: &'a RequestContext, scope: &'a Scope<'a>, db: &mut Connection) -> Result<Self, HttpError> {
        let staff = StaffContext::new(request, scope)?;
        let title = if request.segment("id").is_some() { Some(staff.title(db, request.record_id()?)?) } else { None };
        let marc = match &title {
            Some(title) => {
                let version = cataloguing::current_version(db, staff.library.id, title.id);
                StaffContext::found(version, "missing-record")?.seen_by(staff.library.id)
            }
            None => Record::from_lines(BLANK_RECORD),
        };
        Ok(Self { staff, title, marc, shows_all_fields: request.parameter("view") == Some("fields") })
    }

    fn edited(&self, sent: &RecordForm, form: &Form) -> Result<Record, Refusal> {
        if self.shows_all_fields {
            self.marc.edited(&sent.fields).map_err(|cause| Refusal::of("fields", cause))
        } else {
            short_form::edited(&self.marc, form)
        }
    }

    fn save(&self, db: &mut Connection, sent: &RecordForm, marc: Record) -> Result<RecordId, Refusal> {
        let Some(title) = &self.title else {
            return self.staff.write_shared(db, |tx| cataloguing::add_record(tx, marc, !sent.local_only));
        };
        self.staff.write_shared(db, |tx| cataloguing::change_record(tx, title.id, &sent.version, marc))?;
        Ok(title.id)
    }

    fn with_same_number(&self, db: &mut Connection, marc: &Record) -> Result<Vec<Found>, HttpError> {
        let description = Description::brief(marc);
        let isbns = isbns(&description).into_iter().take(MAX_ISBNS_COMPARED);
        let mut terms: Vec<_> = isbns.map(|isbn| format!("BN={isbn}")).collect();
        terms.extend(description.issn.iter().map(|issn| format!("SP={issn}")));
        if terms.is_empty() {
            return Ok(Vec::new());
        }
        find::search(&self.staff, db, &terms.join(" OR "), false, |id| self.staff.holdings_path(id))
    }

    fn other_holders(&self, db: &mut Connection) -> Result<usize, HttpError> {
        let Some(title) = &self.title else { return Ok(0) };
        // A library without a fingerprint has only a 998 that another reported for it.
        let is_other = |local: &&LocalRecord| local.library_id != self.staff.library.id && local.fingerprint.is_some();
        Ok(records::local_records(db, &[title.id], None)?.values().flatten().filter(is_other).count())
    }

    fn render(&self, db: &mut Connection, mut form: Form, duplicates: Vec<Found>) -> Result<String, HttpError> {
        let t = self.staff.t;
        if !form.has("version") {
            short_form::fill(&mut form, &self.marc);
            form.set("fields", self.marc.lines());
            form.set("version", holdings::version(self.title.as_ref().map_or("", |title| title.marc.stored())));
        }
        let mut controls = if self.shows_all_fields {
            vec![Control::new("fields", t.get("record-fields"), ControlKind::Lines).hint(t.get("record-fields-advice"))]
        } else {
            short_form::controls(t, &self.marc)
        };
        if self.title.is_none() {
            controls.push(Control::new("local_only", t.get("record-local-only"), ControlKind::Switch));
        }
        if !duplicates.is_empty() {
            controls.push(Control::new("is_distinct", t.get("record-is-distinct"), ControlKind::Switch));
        }
        let views = vec![
            (Link::new(t.get("record-short"), "?"), !self.shows_all_fields),
            (Link::new(t.get("record-fields"), "?view=fields"), self.shows_all_fields),
        ];
        let (layout, head) = match &self.title {
            Some(title) => self.staff.head_of(title, "description"),
            None => self.staff.head(HOLDINGS, "record-new"),
        };
        let other_holders = self.other_holders(db)?;
        Ok(DescriptionPage { t, layout, head, form, views, controls, other_holders, duplicates }.render()?)
    }
}
