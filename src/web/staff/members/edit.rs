//! Enrols a member, or changes their details.

use actix_web::http::StatusCode;
use askama::Template;
use serde::Deserialize;

use super::path::{member_in_path, path_of};
use crate::circulation::payments;
use crate::db::Connection;
use crate::db::MemberId;
use crate::libraries::Library;
use crate::members::{self, Details, MemberError, Selection, cards, groups, import};
use crate::support::date::parse_date;
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox, present, version_of};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::StaffContext;
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::layout::Layout;
use crate::web::views::layout::Link;
use crate::web::views::refusals::note_member_error;
use crate::wording;

/// From one enrolment to the next.
const CARRIED_ON: [&str; 4] = ["group", "category", "expires", "language"];

#[derive(Template)]
#[template(path = "staff/members/edit.html")]
struct EditPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    library: &'a Library,
    form: Form,
    is_new: bool,
    /// Whom they might be confused with. Sending the form again goes ahead.
    warnings: Vec<Link>,
    /// The member who was enrolled just before.
    previous: Option<Link>,
    about: Vec<Control>,
    card_fee: Option<String>,
}

/// A field that is `None` was not sent, and keeps what is stored.
#[derive(Default, Deserialize)]
#[serde(default)]
struct MemberForm {
    card: String,
    name: String,
    #[serde(deserialize_with = "present")]
    surname: Option<String>,
    #[serde(deserialize_with = "present")]
    given_name: Option<String>,
    #[serde(deserialize_with = "present")]
    address: Option<String>,
    #[serde(deserialize_with = "present")]
    born: Option<String>,
    #[serde(deserialize_with = "present")]
    group: Option<String>,
    #[serde(deserialize_with = "present")]
    guardian: Option<String>,
    #[serde(deserialize_with = "present")]
    note: Option<String>,
    #[serde(deserialize_with = "present")]
    joined: Option<String>,
    email: String,
    phone: String,
    category: String,
    expires: String,
    language: String,
    block: String,
    #[serde(deserialize_with = "checkbox")]
    history: bool,
    /// What `history` was when the form was opened.
    #[serde(deserialize_with = "checkbox")]
    had_history: bool,
    /// Charges the membership at an enrolment, and otherwise the card, if it is a new one.
    #[serde(deserialize_with = "checkbox")]
    fee: bool,
    /// Stands for the name and card about which the form has warned. A program sends none, and is not warned.
    #[serde(deserialize_with = "present")]
    warned: Option<String>,
    /// Leads on to the next enrolment.
    #[serde(deserialize_with = "checkbox")]
    another: bool,
}

impl MemberForm {
    /// Gives `form` an error for each date that cannot be read.
    fn over(&self, stored: &Details, t: &Messages, form: &mut Form) -> Details {
        let mut day = |name, typed: &String| {
            let day = parse_date(typed.trim());
            if day.is_none() && !typed.trim().is_empty() {
                form.add_error(name, t.get("flaw-date"));
            }
            day
        };
        let text = |sent: &Option<String>, stored: &String| sent.as_ref().unwrap_or(stored).clone();
        Details {
            card: self.card.clone(),
            name: self.name.clone(),
            surname: text(&self.surname, &stored.surname),
            given_name: text(&self.given_name, &stored.given_name),
            address: text(&self.address, &stored.address),
            born_on: self.born.as_ref().map_or(stored.born_on, |typed| day("born", typed)),
            group: text(&self.group, &stored.group),
            guardian: text(&self.guardian, &stored.guardian),
            note: text(&self.note, &stored.note),
            joined_on: self.joined.as_ref().map_or(stored.joined_on, |typed| day("joined", typed)),
            email: self.email.clone(),
            phone: self.phone.clone(),
            category: self.category.trim().to_owned(),
            expires_on: day("expires", &self.expires),
            language: self.language.trim().to_owned(),
            block: self.block.clone(),
            // The member may have chosen otherwise since the form was opened, and a history cannot be brought back.
            keeps_history: if self.history == self.had_history { stored.keeps_history } else { self.history },
        }
    }
}

/// A member's own choice of a history makes no form stale.
fn versioned(details: &Details) -> Details {
    Details { keeps_history: false, ..details.clone() }
}

fn filled(details: &Details) -> Form {
    let mut form = Form::default();
    let has_one_name = details.surname.is_empty() && details.given_name.is_empty() && !details.name.is_empty();
    for (name, value) in import::COLUMNS.into_iter().zip(import::cells_of(details.clone())) {
        if name != "name" || has_one_name {
            form.set(name, value);
        }
    }
    form.set("block", &details.block);
    form.switch("history", details.keeps_history);
    form.switch("had_history", details.keeps_history);
    form
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Form, warnings: Vec<Link>) -> Result<String, HttpError> {
    let StaffContext { t, request, library, .. } = *staff;
    let is_new = request.segment("id").is_none();
    let previous = request.parameter("after").and_then(|id| id.parse().ok()).map(MemberId);
    let previous = previous.map(|id| members::find(db, library.id, id)).transpose()?.flatten();
    let groups = ControlKind::suggesting(groups::all(db, library.id)?.into_iter().map(|group| group.name));
    let text = |name| Control::text(name, t.get(format!("member-{name}")));
    let page = EditPage {
        t,
        layout: Layout::new(request, staff.scope, t.get(if is_new { "member-new" } else { "member-edit" })),
        library,
        form,
        is_new,
        warnings,
        previous: previous.map(|member| Link::new(member.name_and_card(), path_of(staff.scope, member.id))),
        about: vec![
            Control::new("group", t.get("member-group"), groups),
            Control::new("born", t.get("member-born"), ControlKind::Date),
            text("address").hint(t.get("member-address-advice")),
            text("guardian"),
            text("email"),
            text("phone"),
        ],
        card_fee: library.profile.prices.card.map(|fee| wording::money(t, library, fee)),
    };
    Ok(page.render()?)
}

/// After "Enrol, and then another" it begins with the group, category and last day of the member before.
pub fn blank(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let mut form = filled(&Details {
        card: cards::suggest(db, staff.library.id)?,
        joined_on: Some(staff.today),
        ..Details::default()
    });
    form.set("language", request.language.tag());
    for name in CARRIED_ON {
        form.set(name, request.parameter(name).unwrap_or(&form.trimmed(name)));
    }
    form.switch("fee", true);
    render(&staff, db, form, Vec::new())
}

pub fn enrol(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let mut form = request.sent();
    let sent: MemberForm = request.read_form()?;
    let mut details = sent.over(&Details { joined_on: Some(staff.today), ..Details::default() }, staff.t, &mut form);
    details.expires_on = details.expires_on.or(details.next_expiry(&staff.library.profile, staff.today));
    let name = [&details.name, &details.given_name, &details.surname].map(String::as_str).join(" ");
    let warned_of = version_of(&(&name, &details.card));
    if form.errors.is_empty() && sent.warned.as_ref().is_some_and(|warned| *warned != warned_of) {
        let warnings = warnings(&staff, db, &name, details.card.trim())?;
        if !warnings.is_empty() {
            form.set("warned", warned_of);
            return Ok(Reply::Html(StatusCode::CONFLICT, render(&staff, db, form, warnings)?));
        }
    }
    if form.errors.is_empty() {
        let enrolled = staff.write(db, |tx| {
            let member = members::enrol(tx, details)?;
            if sent.fee {
                payments::charge_membership(tx, &member)?;
            }
            Ok(member)
        });
        match enrolled {
            Ok(member) if sent.another => {
                let carry_on = |address: Address, name| address.with(name, form.value(name));
                let next = CARRIED_ON.into_iter().fold(scope.address("/members/new"), carry_on);
                return Ok(Reply::Redirect(next.with("after", member.id).to_string()));
            }
            Ok(member) => return Ok(Reply::done(path_of(scope, member.id), "enrolled")),
            Err(error) => note_member_error(staff.t, &mut form, error)?,
        }
    }
    Ok(Reply::invalid(render(&staff, db, form, Vec::new())?))
}

/// Empty for a card that is taken, which is refused anyway.
fn warnings(staff: &StaffContext<'_>, db: &mut Connection, name: &str, card: &str) -> Result<Vec<Link>, HttpError> {
    let StaffContext { t, scope, library, .. } = *staff;
    if members::by_card(db, library.id, card)?.is_some() {
        return Ok(Vec::new());
    }
    let mut warnings = Vec::new();
    let named = Selection { text: name, ..Selection::all(library.id, staff.today, t.language.alphabet()) };
    for namesake in named.namesakes(db)? {
        let born = namesake.born_on.map(|day| t.date(day)).unwrap_or_default();
        let mut facts = vec![namesake.name_and_card(), namesake.group.clone(), born];
        facts.retain(|fact| !fact.is_empty());
        warnings.push(Link::new(t.with("member-namesake", "member", facts.join(", ")), path_of(scope, namesake.id)));
    }
    if let Some(former) = cards::former(db, library.id, card)? {
        let text = t.with("card-was-of", "member", former.member.name_and_card());
        warnings.push(Link::new(text, path_of(scope, former.member.id)));
    }
    if !cards::also_of_copies(db, library.id, &[card])?.is_empty() {
        warnings.push(Link::new(t.with("card-clash", "card", card), scope.address("").with("number", card)));
    }
    Ok(warnings)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let member = member_in_path(request, scope, db)?;
    let mut form = filled(&member);
    form.begin_from(&versioned(&member));
    render(&StaffContext::new(request, scope)?, db, form, Vec::new())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let id = member_in_path(request, scope, db)?.id;
    let mut form = request.sent();
    let sent: MemberForm = request.read_form()?;
    let saved = staff.write(db, |tx| {
        let stored = members::find(tx.db, tx.library.id, id)?.ok_or(MemberError::Stale)?;
        if request.is_stale(&versioned(&stored)) {
            return Err(MemberError::Stale);
        }
        let details = sent.over(&stored, staff.t, &mut form);
        if form.errors.is_empty() {
            members::change(tx, id, |stored| *stored = details)?;
            if sent.fee && sent.card.trim() != stored.card {
                payments::charge_card(tx, id)?;
            }
        }
        Ok(())
    });
    if let Err(error) = saved {
        note_member_error(staff.t, &mut form, error)?;
    }
    if form.errors.is_empty() {
        return Ok(Reply::done(path_of(scope, id), "saved"));
    }
    Ok(Reply::invalid(render(&staff, db, form, Vec::new())?))
}
