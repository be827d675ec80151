//! One member: what they have and owe, and what can be done for them.

use actix_web::http::StatusCode;
use askama::Template;

use super::named;
use crate::accounts::passwords;
use crate::audit::{self, Action};
use crate::circulation::fines::{self, Entered, Entering, Entry};
use crate::circulation::{Agent, Desk, history, privacy};
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::members::{self, Member, access};
use crate::rules::Money;
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::typed_money;
use crate::web::views::borrowing::{History, Ledger, Tables, data_file};
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_member_error;

const PAST_LOANS_SHOWN: usize = 50;

#[derive(Template)]
#[template(path = "staff/members/card.html")]
struct Card<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    path: String,
    member: &'a Member,
    /// Label and value.
    facts: Vec<(&'a str, String)>,
    /// When the membership would then end: as it is shown, and as it is sent.
    extension: Option<(String, String)>,
    form: Form,
    debt: Money,
    password: Option<String>,
    tables: Tables<'a>,
    ledger: Ledger<'a>,
    history: Option<History<'a>>,
}

fn render(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    mut form: Form,
    password: Option<String>,
) -> Result<String, HttpError> {
    let (t, library, member) = (request.messages(), scope.own_library()?, &named(request, scope, db)?);
    let (desk, debt) = (Desk::new(library, Agent::Librarian), fines::debt(db, member.id)?);
    if !form.has("amount") && debt > Money::ZERO {
        form.set("amount", t.decimal(debt));
    }
    let category = Some(library.profile.category(&member.category).name).filter(|name| !name.is_empty());
    let facts = [
        ("member-card", member.card.clone()),
        ("member-category", category.unwrap_or_else(|| member.category.clone())),
        ("member-expires", member.expires_on.map(|date| t.date(date)).unwrap_or_default()),
        ("member-email", member.email.clone()),
        ("member-phone", member.phone.clone()),
    ];
    let mut past = history::of_member(db, member.id)?;
    past.truncate(PAST_LOANS_SHOWN);
    let page = Card {
        t,
        layout: Layout::new(request, scope, &member.name),
        scope,
        path: scope.path(&format!("/members/{}", member.id)),
        member,
        facts: facts.into_iter().filter(|(_, value)| !value.is_empty()).map(|(label, it)| (t.get(label), it)).collect(),
        extension: member
            .expires_on
            .and(member.next_expiry(&library.profile, desk.today))
            .map(|it| (t.date(it), it.to_string())),
        form,
        debt,
        password,
        tables: Tables::load(t, scope, db, &desk, member)?,
        ledger: Ledger::load(t, scope, db, member)?,
        history: member.keeps_history.then(|| History::load(t, scope, db, &past)).transpose()?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, db, Form::default(), None)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, library, member) = (request.messages(), scope.own_library()?, named(request, scope, db)?);
    let (actor, mut form) = (request.signed_in()?.user.actor(), request.sent());
    match form.trimmed("act").as_str() {
        "password" => {
            let password = passwords::random()?;
            access::set_password(db, &member, &password)?;
            audit::record(db, actor, Some(library.id), Action::MemberPassword, &format!("#{}", member.id))?;
            return Ok(Reply::Html(StatusCode::OK, render(request, scope, db, form, Some(password))?));
        }
        "extend" => {
            // The date comes with the form, so that a double click extends once.
            let until = form.value("until").parse().ok();
            match members::change(db, library, member.id, |it| it.expires_on = until.or(it.expires_on)) {
                Ok(_) => return Ok(Reply::done(request.path(), "saved")),
                Err(flaw) => note_member_error(t, &mut form, flaw)?,
            }
        }
        "erase" if !form.is_on("sure") => form.add_error("sure", t.get("erase-unsure")),
        "erase" if privacy::erase(db, &Desk::new(library, Agent::Librarian), &member, actor)? => {
            return Ok(Reply::done(scope.path("/members"), "erased"));
        }
        "erase" => form.add_error("sure", t.get("erase-refused")),
        act => {
            let entry = Entry::ALL.into_iter().find(|entry| entry.name() == act);
            enter(
                request,
                db,
                &member,
                entry.ok_or_else(|| HttpError::BadRequest(t.get("bad-form").to_owned()))?,
                &mut form,
            )?;
            if form.errors.is_empty() {
                return Ok(Reply::done(request.path(), "entered"));
            }
        }
    }
    Ok(Reply::invalid(render(request, scope, db, form, None)?))
}

/// Notes a fault in the form if it cannot be entered.
fn enter(
    request: &RequestContext,
    db: &mut Connection,
    member: &Member,
    entry: Entry,
    form: &mut Form,
) -> Result<(), HttpError> {
    let t = request.messages();
    let note = match members::line("note", form.value("note")) {
        Ok(note) => note,
        Err(flaw) => return note_member_error(t, form, flaw),
    };
    let seen_debt = Money(form.value("debt").parse().unwrap_or(-1));
    let actor = request.signed_in()?.user.actor();
    let amount = Money::parse(form.value("amount")).filter(|&amount| amount > Money::ZERO);
    let entered = amount
        .map(|amount| fines::enter(db, member, clock::today(), Entering { entry, amount, seen_debt, note, actor }));
    match entered.transpose()? {
        Some(Entered::Yes) => {}
        Some(Entered::DebtChanged) => form.add_error("amount", t.get("flaw-debt-changed")),
        Some(Entered::MoreThanOwed) => form.add_error("amount", t.get("flaw-more-than-owed")),
        None => match typed_money("amount", form.value("amount")) {
            Err(Refusal::Because(_, cause)) => form.add_error("amount", t.message(&cause)),
            _ => form.add_error("amount", t.get("flaw-amount")),
        },
    }
    Ok(())
}

pub fn export(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (library, member) = (scope.own_library()?, named(request, scope, db)?);
    let subject = format!("#{}", member.id);
    audit::record(db, request.signed_in()?.user.actor(), Some(library.id), Action::MemberExported, &subject)?;
    data_file(db, library, &member)
}
