//! Barcode and spine labels, on A4 sheets of three by eight.

use std::collections::HashMap;

use askama::Template;
use serde::Deserialize;

use crate::catalogue::records;
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::holdings::labels::copies_to_label;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext, typed_count};
use crate::web::views::barcode::Bars;
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::layout::Layout;

const LABELS_ON_A_SHEET: usize = 24;

#[derive(Template)]
#[template(path = "staff/holdings/labels.html")]
struct LabelsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    controls: Vec<Control>,
    library: &'a str,
    sheets: Vec<&'a [Label]>,
}

#[derive(Clone)]
enum Label {
    /// It has already been peeled off the sheet.
    Used,
    Barcode {
        title: String,
        number: String,
        bars: Option<Bars>,
    },
    Spine {
        lines: Vec<String>,
    },
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct LabelsForm {
    numbers: String,
    kind: LabelKind,
    /// How many labels of the first sheet are gone.
    used: String,
}

#[derive(Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum LabelKind {
    Barcode,
    Spine,
    #[default]
    #[serde(other)]
    Both,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let t = staff.t;
    let sent: LabelsForm = request.read_form()?;
    let mut form = request.sent();
    let outcome = db.snapshot(|db| labels(&staff, db, &sent));
    let labels = staff.or_form_error(&mut form, outcome)?;
    let kinds = ["both", "barcode", "spine"].map(|kind| (kind, t.get(format!("labels-{kind}"))));
    let (layout, head) = staff.head(HOLDINGS, "copy-labels");
    let page = LabelsPage {
        t,
        layout,
        head,
        form,
        controls: vec![
            Control::new("numbers", t.get("batch-numbers"), ControlKind::Lines).hint(t.get("labels-numbers-advice")),
            Control::select("kind", t.get("labels-kind"), kinds),
            Control::text("used", t.get("labels-used")).hint(t.get("labels-used-advice")),
        ],
        library: &staff.library.profile.name,
        sheets: labels.as_deref().unwrap_or_default().chunks(LABELS_ON_A_SHEET).collect(),
    };
    let html = page.render()?;
    Ok(if labels.is_some() { Reply::page(html) } else { Reply::invalid(html) })
}

fn labels(staff: &StaffContext<'_>, db: &mut Connection, sent: &LabelsForm) -> Result<Vec<Label>, Refusal> {
    let wanted = copies_to_label(db, staff.library.id, &staff.chosen(), &sent.numbers)?;
    let used: usize = typed_count("used", &sent.used)?.unwrap_or(0);
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let record_ids: Vec<_> = wanted.iter().map(|labelled| labelled.copy.record_id).collect();
    let titles: HashMap<_, _> =
        records::titles(db, &record_ids)?.into_iter().map(|title| (title.id, title.description.title)).collect();
    let mut labels = vec![Label::Used; used % LABELS_ON_A_SHEET];
    for labelled in &wanted {
        let copy = &labelled.copy;
        if sent.kind != LabelKind::Spine
            && let Some(number) = labelled.barcode_number()
        {
            let title = titles.get(&copy.record_id).cloned().unwrap_or_default();
            labels.push(Label::Barcode { title, bars: Bars::of(&number), number });
        }
        if sent.kind != LabelKind::Barcode
            && let Some(call_number) = copy.call_number()
        {
            let year = copy.value('k').filter(|_| copy.holding.is_volume);
            labels
                .push(Label::Spine { lines: call_number.lines().into_iter().chain(year).map(str::to_owned).collect() });
        }
    }
    Ok(labels)
}
