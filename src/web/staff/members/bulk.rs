//! Extends, moves or erases the selected members, or gives their loans one due date. A preview comes first.

use askama::Template;
use serde::Deserialize;

use super::filter;
use crate::circulation::bulk::{Change, MAX_MEMBERS, MEMBERS_IN_A_STEP};
use crate::db::Connection;
use crate::db::MemberId;
use crate::holdings::Refusal;
use crate::members::standing::with_standings;
use crate::members::{self, MAX_TEXT_LENGTH, Member};
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::typed_date;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_member_error;

#[derive(Template)]
#[template(path = "staff/members/bulk.html")]
struct BulkPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    total: usize,
    list: String,
    /// Each the name of a change, with its fields.
    changes: Vec<(&'static str, Vec<Control>)>,
    preview: Option<Preview<'a>>,
}

struct Preview<'a> {
    /// What will be done, in a sentence.
    heading: String,
    members: Vec<PreviewRow<'a>>,
}

struct PreviewRow<'a> {
    member: Member,
    /// Why they are left out.
    skip: Option<&'a str>,
    fee: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct BulkForm {
    change: Option<ChangeKind>,
    until: String,
    #[serde(deserialize_with = "checkbox")]
    fee: bool,
    to: String,
    due: String,
    #[serde(deserialize_with = "checkbox")]
    textbooks: bool,
    #[serde(deserialize_with = "checkbox")]
    apply: bool,
}

/// What the preview's form sends on.
const FIELDS: [&str; 6] = ["change", "until", "fee", "to", "due", "textbooks"];

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum ChangeKind {
    Extend,
    Move,
    Due,
    Erase,
}

impl BulkForm {
    fn change(&self, staff: &StaffContext<'_>) -> Result<Change, Refusal> {
        let coming_day = |name, typed| match typed_date(name, typed)? {
            None => Err(Refusal::of(name, message!("flaw-date"))),
            Some(day) if day < staff.today => Err(Refusal::of(name, message!("refusal-date-in-past"))),
            Some(day) => Ok(day),
        };
        Ok(match self.change.ok_or_else(|| message!("bad-form"))? {
            ChangeKind::Extend => Change::Extend { until: coming_day("until", &self.until)?, charges_fee: self.fee },
            ChangeKind::Move => Change::Move(
                members::line("to", &self.to)
                    .map_err(|_| Refusal::of("to", message!("flaw-text", count = MAX_TEXT_LENGTH)))?,
            ),
            ChangeKind::Due => Change::SetDue {
                due: staff.library.profile.calendar.open_from(coming_day("due", &self.due)?),
                is_for_textbooks_only: self.textbooks,
            },
            ChangeKind::Erase => Change::Erase,
        })
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    form.switch("fee", true);
    form.switch("textbooks", true);
    render(&StaffContext::new(request, scope)?, db, form, None)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let sent: BulkForm = request.read_form()?;
    let mut form = request.sent();
    let Some(change) = staff.or_form_error(&mut form, sent.change(&staff))? else {
        return Ok(Reply::invalid(render(&staff, db, form, None)?));
    };
    let ticked: Vec<_> = form.numbered("tick-").into_iter().filter_map(|id| id.parse().ok()).map(MemberId).collect();
    if sent.apply && (1..=MAX_MEMBERS).contains(&ticked.len()) {
        for ids in ticked.chunks(MEMBERS_IN_A_STEP) {
            if let Err(error) = staff.write(db, |tx| change.apply(tx, ids)) {
                note_member_error(staff.t, &mut form, error)?;
                return Ok(Reply::invalid(render(&staff, db, form, None)?));
            }
        }
        let onward = match &change {
            Change::Move(group) => scope.address("/members").with("group", group),
            Change::SetDue { .. } => filter::address(&staff, "/members/loans"),
            Change::Extend { .. } | Change::Erase => filter::address(&staff, "/members"),
        };
        let done = if matches!(change, Change::Erase) { "members-erased" } else { "members-changed" };
        return Ok(Reply::Redirect(onward.with("done", done).to_string()));
    }
    if sent.apply {
        form.add_error("content", staff.t.get("members-none-ticked"));
    }
    let is_refused = !form.errors.is_empty();
    let html = db.snapshot(|db| render(&staff, db, form, Some(&change)))?;
    Ok(if is_refused { Reply::invalid(html) } else { Reply::page(html) })
}

fn render(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    form: Form,
    change: Option<&Change>,
) -> Result<String, HttpError> {
    let selection = filter::selection(staff)?;
    let ids = selection.ids(db)?;
    let change = change.filter(|_| ids.len() <= MAX_MEMBERS);
    let (layout, head) = filter::head(staff, &selection, "members-bulk");
    let page = BulkPage {
        t: staff.t,
        layout,
        head,
        form,
        total: ids.len(),
        list: filter::address(staff, "/members").to_string(),
        changes: changes(staff),
        preview: change.map(|change| preview(staff, db, change, &ids)).transpose()?,
    };
    Ok(page.render()?)
}

fn changes(staff: &StaffContext<'_>) -> Vec<(&'static str, Vec<Control>)> {
    let t = staff.t;
    let profile = &staff.library.profile;
    let mut extend = vec![Control::new("until", t.get("member-expires"), ControlKind::Date)];
    if profile.charges_membership() {
        extend.push(Control::new("fee", t.get("charge-the-membership"), ControlKind::Switch));
    }
    let mut due = vec![Control::new("due", t.get("column-due"), ControlKind::Date)];
    if !profile.policy.textbook_locations.is_empty() {
        due.push(Control::new("textbooks", t.get("only-textbooks"), ControlKind::Switch));
    }
    vec![
        ("extend", extend),
        ("due", due),
        ("move", vec![Control::text("to", t.get("member-group"))]),
        ("erase", Vec::new()),
    ]
}

fn preview<'a>(
    staff: &StaffContext<'a>,
    db: &mut Connection,
    change: &Change,
    ids: &[MemberId],
) -> Result<Preview<'a>, HttpError> {
    let t = staff.t;
    let with_option =
        |sentence: String, is_on: bool, option| if is_on { format!("{sentence} {}.", t.get(option)) } else { sentence };
    let heading = match *change {
        Change::Extend { until, charges_fee } => {
            with_option(t.with("bulk-extend-preview", "date", t.date(until)), charges_fee, "charge-the-membership")
        }
        Change::Move(ref group) => t.with("bulk-move-preview", "group", if group.is_empty() { "–" } else { group }),
        Change::SetDue { due, is_for_textbooks_only } => {
            with_option(t.with("bulk-due-preview", "date", t.date(due)), is_for_textbooks_only, "only-textbooks")
        }
        Change::Erase => t.get("bulk-erase-preview").to_owned(),
    };
    let profile = &staff.library.profile;
    let selected = members::in_order_of(db, ids)?;
    let with_skip = |(member, standing)| {
        let skip = change.skips(&member, standing).map(|skip| t.get(format!("skip-{}", <&str>::from(skip))));
        let fee = profile.prices.membership_fee(&profile.category(&member.category));
        let fee = fee.filter(|_| matches!(change, Change::Extend { charges_fee: true, .. }));
        PreviewRow { member, skip, fee: fee.map(|fee| t.money(fee, &profile.prices.currency)) }
    };
    Ok(Preview { heading, members: with_standings(db, selected)?.into_iter().map(with_skip).collect() })
}
