//! One member: what they have and owe, and what can be done for them.

use askama::Template;
use chrono::NaiveDate;
use serde::Deserialize;

use super::path::{member_in_path, path_of};
use crate::audit::Action;
use crate::circulation::Item;
use crate::circulation::payments::{self, Entry, EntryKind};
use crate::circulation::{bulk, history, privacy};
use crate::db::Connection;
use crate::members::cash_book::Method;
use crate::members::{self, Member, access, cards, charges};
use crate::rules::Money;
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{StaffContext, positive_money};
use crate::web::views::borrowing::{AccountTables, History, Ledger, data_file};
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_member_error;
use crate::wording;

const PAST_LOANS_SHOWN: usize = 50;

#[derive(Template)]
#[template(path = "staff/members/card.html")]
struct CardPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    path: String,
    member: &'a Member,
    /// Each a label and its value.
    facts: Vec<(&'a str, String)>,
    /// When the membership would end if it were extended.
    extended_until: Option<NaiveDate>,
    /// What that would cost.
    fee: Option<String>,
    /// Their card is also the number of a copy.
    has_clash: bool,
    /// The receipt of the payment that has just been taken.
    receipt: Option<i64>,
    /// Lost copies that have turned up, each with the words of its offer.
    found: Vec<(Item, String)>,
    form: Form,
    debt: Money,
    password: Option<String>,
    tables: AccountTables<'a>,
    ledger: Ledger<'a>,
    history: Option<History<'a>>,
}

impl CardPage<'_> {
    /// Three forms have fields of the same names. Only the one that was sent shows its values and errors.
    fn form_of(&self, act: &str) -> Form {
        if self.form.value("act") == act {
            return self.form.clone();
        }
        let mut form = Form::default();
        if act != "fee" {
            form.set("amount", self.t.decimal(self.debt));
        }
        form
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Button {
    Password,
    Extend,
    Erase,
    Payment,
    Waiver,
    Fee,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct CardForm {
    act: Option<Button>,
    /// The new last day comes with the form, so that a double click extends once.
    until: String,
    #[serde(deserialize_with = "checkbox")]
    sure: bool,
    #[serde(deserialize_with = "checkbox")]
    fee: bool,
    method: String,
    amount: String,
    note: String,
    /// The debt that the page showed, in hundredths.
    debt: String,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, db, Form::default(), None)
}

fn render(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    form: Form,
    password: Option<String>,
) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let profile = &library.profile;
    let member = &member_in_path(request, scope, db)?;
    let debt = charges::debt(db, member.id)?;
    let category = Some(profile.category(&member.category).name).filter(|name| !name.is_empty());
    let mut facts = vec![
        (t.get("member-card"), member.card.clone()),
        (t.get("member-category"), category.unwrap_or_else(|| member.category.clone())),
        (t.get("member-expires"), member.expires_on.map(|date| t.date(date)).unwrap_or_default()),
        (t.get("member-email"), member.email.clone()),
        (t.get("member-phone"), member.phone.clone()),
        (t.get("member-address"), member.address.clone()),
        (t.get("member-group"), member.group.clone()),
        (t.get("member-born"), member.born_on.map(|date| t.date(date)).unwrap_or_default()),
        (t.get("member-guardian"), member.guardian.clone()),
        (t.get("member-joined"), member.joined_on.map(|date| t.date(date)).unwrap_or_default()),
        (t.get("member-former-cards"), cards::former_of_member(db, member.id)?.join(", ")),
        (t.get("member-note"), member.note.clone()),
    ];
    facts.retain(|(_, value)| !value.is_empty());
    let past_loans = history::page(db, member.id, 0, PAST_LOANS_SHOWN)?;
    let history = History::load(t, scope, db, &past_loans)?;
    let with_offer = |(item, loss)| (item, wording::giving_back(t, library, &loss, "desk-waive", "desk-refund"));
    let page = CardPage {
        t,
        layout: Layout::new(request, scope, &member.name),
        scope,
        path: path_of(scope, member.id),
        member,
        facts,
        extended_until: member.expires_on.and(member.next_expiry(profile, clock::today())),
        fee: profile
            .prices
            .membership_fee(&profile.category(&member.category))
            .map(|fee| t.money(fee, &profile.prices.currency)),
        has_clash: !cards::also_of_copies(db, member.library_id, &[&member.card])?.is_empty(),
        receipt: request.parameter("receipt").and_then(|id| id.parse().ok()),
        found: payments::found_losses(db, member)?.into_iter().map(with_offer).collect(),
        form,
        debt,
        password,
        tables: AccountTables::load(t, scope, db, member)?,
        ledger: Ledger::load(t, scope, db, member)?,
        history: member.keeps_history.then_some(history),
    };
    Ok(page.render()?)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let member = member_in_path(request, scope, db)?;
    let sent: CardForm = request.read_form()?;
    let mut form = request.sent();
    let reply = match sent.act.as_ref().ok_or_else(|| request.bad_form())? {
        Button::Password => {
            let password = access::reset_password(db, &member, request.operator().actor)?;
            return Ok(Reply::page(render(request, scope, db, form, Some(password))?));
        }
        Button::Extend => extend(request, db, &member, &sent, &mut form)?,
        Button::Erase => erase(request, scope, db, &member, &sent, &mut form)?,
        Button::Payment => {
            let method = if sent.method.is_empty() { Ok(Method::Cash) } else { sent.method.parse() };
            let kind = EntryKind::Payment(method.map_err(|_| request.bad_form())?);
            enter(&staff, db, &member, kind, &sent, &mut form)?
        }
        Button::Waiver => enter(&staff, db, &member, EntryKind::Waiver, &sent, &mut form)?,
        Button::Fee => enter(&staff, db, &member, EntryKind::Fee, &sent, &mut form)?,
    };
    reply.map_or_else(|| Ok(Reply::invalid(render(request, scope, db, form, None)?)), Ok)
}

/// `None` when the form has been given an error.
type Submitted = Result<Option<Reply>, HttpError>;

fn extend(
    request: &RequestContext,
    db: &mut Connection,
    member: &Member,
    sent: &CardForm,
    form: &mut Form,
) -> Submitted {
    let until = sent.until.parse().map_err(|_| request.bad_form())?;
    let extended = request.write(db, member.library_id, |tx| bulk::extend(tx, member.id, until, sent.fee));
    match extended {
        Ok(_) => Ok(Some(Reply::done(request.path(), "saved"))),
        Err(error) => note_member_error(request.messages(), form, error).map(|()| None),
    }
}

fn erase(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    member: &Member,
    sent: &CardForm,
    form: &mut Form,
) -> Submitted {
    if !sent.sure {
        form.add_error("sure", request.messages().get("erase-unsure"));
        return Ok(None);
    }
    let is_erased = request.write(db, member.library_id, |tx| privacy::erase(tx, member.id))?;
    if !is_erased {
        form.add_error("sure", request.messages().get("erase-refused"));
        return Ok(None);
    }
    Ok(Some(Reply::done(scope.path("/members"), "erased")))
}

fn enter(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    member: &Member,
    kind: EntryKind,
    sent: &CardForm,
    form: &mut Form,
) -> Submitted {
    let t = staff.t;
    let note = match members::line("note", &sent.note) {
        Ok(note) => note,
        Err(error) => return note_member_error(t, form, error).map(|()| None),
    };
    let Some(amount) = staff.or_form_error(form, positive_money("amount", &sent.amount))? else { return Ok(None) };
    let entry = Entry { kind, amount, seen_debt: sent.debt.parse().ok().map(Money), note };
    match staff.write(db, |tx| payments::enter(tx, member, entry)) {
        Ok(receipt) => {
            let onward = Address::new(staff.request.path()).with("done", "entered");
            Ok(Some(Reply::Redirect(onward.with_optional("receipt", receipt.map(|receipt| receipt.id)).to_string())))
        }
        Err(error) => {
            form.add_error("amount", wording::money_error(t, error)?);
            Ok(None)
        }
    }
}

pub fn export(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let library = scope.own_library()?;
    let member = member_in_path(request, scope, db)?;
    request.write(db, library.id, |tx| tx.log(Action::MemberExported, &format!("#{}", member.id)))?;
    data_file(db, library, &member)
}
