//! A record's short form, and the editor of all its fields.

use askama::Template;

use super::find::{self, Found};
use crate::catalogue::{Title, records};
use crate::db::Connection;
use crate::formats::marc::{self, Flavour, Record};
use crate::holdings::{Refusal, line, version};
use crate::rules::patterns::Frequency;
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::{Layout, Link};

const BLANK: &str = "LDR 00000nam  2200000   450\n001 ## $an$ba$cm";

/// A field's name, and its tag, indicators and code in COMARC, UNIMARC and MARC 21. Empty where the flavour has no such subfield.
const SHORT_FORM: [(&str, [&str; 3]); 19] = [
    ("title", ["2001 a", "2001 a", "24510a"]),
    ("subtitle", ["2001 e", "2001 e", "24510b"]),
    ("responsibility", ["2001 f", "2001 f", "24510c"]),
    ("surname", ["700 1a", "700 1a", "1001 a"]),
    ("forename", ["700 1b", "700 1b", ""]),
    ("edition", ["205  a", "205  a", "250  a"]),
    ("place", ["210  a", "210  a", "260  a"]),
    ("publisher", ["210  c", "210  c", "260  b"]),
    ("year", ["210  d", "210  d", "260  c"]),
    ("extent", ["215  a", "215  a", "300  a"]),
    ("isbn", ["010  a", "010  a", "020  a"]),
    ("language", ["1010 a", "1010 a", "041  a"]),
    ("udc", ["675  a", "675  a", "080  a"]),
    ("medium", ["001  b", "", ""]),
    ("level", ["001  c", "", ""]),
    ("state", ["001  a", "", ""]),
    ("issn", ["011  e", "011  a", "022  a"]),
    ("frequency", ["110  b", "", ""]),
    ("numbering", ["207 0a", "207 0a", "3620 a"]),
];
const MEDIA: [(&str, &str); 9] = [
    ("a", "text"),
    ("b", "manuscript"),
    ("c", "score"),
    ("e", "map"),
    ("g", "video"),
    ("i", "audio"),
    ("j", "music"),
    ("l", "electronic"),
    ("r", "object"),
];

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
    sharers: usize,
    /// Records that have the new one's ISBN or ISSN.
    found: Vec<Found>,
}

struct Editor<'a> {
    staff: StaffContext<'a>,
    title: Option<Title>,
    marc: Record,
    shows_fields: bool,
}

impl<'a> Editor<'a> {
    fn open(request: &'a RequestContext, scope: &'a Scope<'a>, db: &mut Connection) -> Result<Self, HttpError> {
        let staff = StaffContext::new(request, scope)?;
        let title = request.segment("id").map(|_| staff.title(db, request.record_id()?)).transpose()?;
        let marc = title.as_ref().map_or_else(|| Record::from_lines(BLANK), |title| title.marc.clone());
        Ok(Self { staff, title, marc, shows_fields: request.parameter("view") == Some("fields") })
    }

    /// Each with its tag, indicators and code.
    fn places(&self) -> impl Iterator<Item = (&'static str, &'static str, &'static str, char)> {
        let flavour = self.marc.flavour();
        let newer = if flavour == Flavour::Marc21 { "264" } else { "214" };
        let has_newer = self.marc.field(newer).is_some();
        SHORT_FORM.into_iter().filter_map(move |(name, places)| {
            let (tag, rest) = places[flavour as usize].split_at_checked(3)?;
            let tag = if has_newer && ["210", "260"].contains(&tag) { newer } else { tag };
            Some((name, tag, rest.get(..2)?, rest.chars().nth(2)?))
        })
    }

    fn stored(&self, tag: &str, code: char) -> &str {
        self.marc.field(tag).and_then(|field| field.value(code)).unwrap_or_default()
    }

    fn edited(&self, form: &Form) -> Result<Record, Refusal> {
        if self.shows_fields {
            return self.marc.edited(form.value("fields")).map_err(|cause| Refusal::of("fields", cause));
        }
        let mut marc = self.marc.clone();
        for (name, tag, indicators, code) in self.places().filter(|(name, ..)| form.has(name)) {
            let value = line(name, form.value(name))?;
            match name {
                _ if value == self.stored(tag, code) => continue,
                "isbn" if !value.is_empty() && marc::isbn(&value).is_none() => {
                    return Err(Refusal::of(name, message!("record-bad-isbn")));
                }
                "issn" if !value.is_empty() && marc::issn(&value).is_none() => {
                    return Err(Refusal::of(name, message!("record-bad-issn")));
                }
                // COMARC sorts and searches by its coded year.
                "year" if marc.flavour() == Flavour::Comarc => {
                    marc = marc.with("100", "  ", 'c', &marc::year(&value).unwrap_or_default())
                }
                _ => {}
            }
            marc = marc.with(tag, indicators, code, &value);
        }
        Ok(marc)
    }

    fn control(&self, name: &str) -> Control {
        let (t, label) = (self.staff.t, self.staff.t.get(format!("record-{name}")));
        let coded = |codes: &[&str]| {
            Control::select(name, label, codes.iter().map(|code| (code, t.get(format!("{name}-{code}")))))
        };
        match name {
            "medium" => Control::select(name, label, MEDIA.map(|(code, it)| (code, t.get(format!("material-{it}"))))),
            "level" => coded(&["m", "s"]),
            "state" => coded(&["n", "c", "p", "i"]),
            "frequency" => {
                let named = Frequency::CODED.map(|(_, own, code)| (code, t.get(format!("frequency-{own}"))));
                Control::select(name, label, [("", t.get("not-set"))].into_iter().chain(named))
            }
            _ => Control::text(name, label).hint(t.find(&format!("record-{name}-advice")).unwrap_or_default()),
        }
    }

    fn render(&self, db: &mut Connection, mut form: Form, found: Vec<Found>) -> Result<String, HttpError> {
        let (staff, t) = (&self.staff, self.staff.t);
        if !form.has("version") {
            self.places().for_each(|(name, tag, _, code)| form.set(name, self.stored(tag, code)));
            form.set("fields", self.marc.lines());
            form.set("version", version(self.marc.stored()));
        }
        let mut controls: Vec<_> = match self.shows_fields {
            true => {
                vec![Control::new("fields", t.get("record-fields"), Kind::Lines).hint(t.get("record-fields-advice"))]
            }
            false => self.places().map(|(name, ..)| self.control(name)).collect(),
        };
        controls
            .extend(self.title.is_none().then(|| Control::new("local_only", t.get("record-local-only"), Kind::Switch)));
        controls.extend(
            (!found.is_empty()).then(|| Control::new("is_distinct", t.get("record-is-distinct"), Kind::Switch)),
        );
        let holders = records::presence(db, self.title.as_ref().map(|title| title.id).as_slice(), None)?;
        let sharers = holders
            .values()
            .flatten()
            .filter(|it| it.library_id != staff.keeper.library.id && it.fingerprint.is_some())
            .count();
        let (layout, head) = self
            .title
            .as_ref()
            .map_or_else(|| staff.head(HOLDINGS, "record-new"), |it| staff.head_of(it, "description"));
        let views = [("record-short", "?", false), ("record-fields", "?view=fields", true)];
        let views =
            views.map(|(message, href, own)| (Link::new(t.get(message), href), own == self.shows_fields)).into();
        Ok(DescriptionPage { t, layout, head, form, views, controls, sharers, found }.render()?)
    }

    fn same_number(&self, db: &mut Connection, marc: &Record) -> Result<Vec<Found>, HttpError> {
        let it = marc::Description::brief(marc);
        let isbns = records::isbns(&it).into_iter().take(10).map(|isbn| format!("BN={isbn}"));
        let query = Vec::from_iter(isbns.chain(it.issn.map(|issn| format!("SP={issn}")))).join(" OR ");
        let href = |id| self.staff.path(format!("/holdings/{id}"));
        if query.is_empty() { Ok(Vec::new()) } else { find::search(&self.staff, db, &query, false, href) }
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    Editor::open(request, scope, db)?.render(db, Form::default(), Vec::new())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (editor, mut form) = (Editor::open(request, scope, db)?, request.sent());
    let (staff, edited, mut found) = (&editor.staff, editor.edited(&form), Vec::new());
    if let (Ok(marc), None, false) = (&edited, &editor.title, form.is_on("is_distinct")) {
        found = editor.same_number(db, marc)?;
    }
    let outcome = edited.and_then(|marc| match &editor.title {
        _ if !found.is_empty() => Err(message!("record-known").into()),
        Some(title) => staff
            .write(db, |tx| crate::holdings::change_record(tx, title.id, form.value("version"), marc))
            .map(|()| title.id),
        None => staff.write(db, |tx| crate::holdings::add_record(tx, marc, !form.is_on("local_only"))),
    });
    match staff.noted(&mut form, outcome)? {
        Some(id) => {
            request.app.index.wait_briefly(db)?;
            Ok(Reply::done(staff.path(format!("/holdings/{id}")), "saved"))
        }
        None => Ok(Reply::invalid(editor.render(db, form, found)?)),
    }
}
