//! Notices to print, and those that wait to be mailed.

use askama::Template;
use serde::Deserialize;

use crate::circulation::letters::LetterText;
use crate::circulation::notices::{Digest, digests};
use crate::db::Connection;
use crate::libraries::Library;
use crate::mail::notices;
use crate::members::groups;
use crate::rules::Money;
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::nav::NavLink;
use crate::wording;

/// The next ones are shown once these are marked as printed.
const NOTICES_ON_A_PAGE: usize = 1000;

#[derive(Template)]
#[template(path = "staff/lending/notices.html")]
struct NoticesPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    library: &'a Library,
    path: &'a str,
    members: String,
    has_mail: bool,
    /// The classes that have any notice, and the two ways of printing.
    choices: Vec<Vec<NavLink>>,
    letters: Vec<Letter>,
    /// Instead of letters, a sheet for each class.
    sheets: Vec<Vec<Letter>>,
    today: String,
    /// Of the notices shown, so that one queued meanwhile is not taken for printed.
    ids: String,
    queued: Vec<Digest>,
}

struct Letter {
    digest: Digest,
    text: LetterText,
    /// These two are in the member's language.
    date: String,
    card: String,
    addressee: Vec<String>,
}

impl Letter {
    fn of(request: &RequestContext, library: &Library, digest: Digest) -> Self {
        let member = &digest.member;
        let t = request.app.messages(member.language());
        let mut addressee = match member.guardian.as_str() {
            "" => vec![member.name.clone()],
            guardian => vec![guardian.to_owned(), t.with("letter-for", "name", &member.name)],
        };
        addressee.extend(member.address_lines().map(str::to_owned));
        let town = library.profile.contact.town.iter().cloned();
        let date = town.chain([t.date(clock::today())]).collect::<Vec<_>>().join(", ");
        let card = format!("{}: {}", t.get("member-card"), digest.member.card);
        Self {
            text: LetterText::of(t, library, &digest, vec![library.profile.name.clone()]),
            date,
            card,
            addressee,
            digest,
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct PrintedForm {
    ids: String,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let has_mail = request.app.mailer.is_some();
    let to_print = notices::to_print(db, library.id, has_mail, NOTICES_ON_A_PAGE)?;
    let to_mail = if has_mail { notices::to_mail(db, library.id, NOTICES_ON_A_PAGE)? } else { Vec::new() };
    let mut to_print = digests(db, library, to_print)?;
    let alphabet = request.language.alphabet();
    to_print.sort_by_cached_key(|Digest { member, .. }| {
        (groups::order_of(&member.group), member.group.clone(), alphabet.key(&member.listed_name()))
    });
    let choices = choices(request, &to_print);
    to_print.retain(|digest| request.parameter("group").is_none_or(|group| group == digest.member.group));
    let ids: Vec<_> = to_print.iter().flat_map(|digest| &digest.ids).map(i64::to_string).collect();

    let mut letters = Vec::new();
    let mut sheets: Vec<Vec<Letter>> = Vec::new();
    for letter in to_print.into_iter().map(|digest| Letter::of(request, library, digest)) {
        let group = &letter.digest.member.group;
        match sheets.last_mut() {
            _ if group.is_empty() || request.parameter("as") != Some("lists") => letters.push(letter),
            Some(sheet) if sheet[0].digest.member.group == *group => sheet.push(letter),
            _ => sheets.push(vec![letter]),
        }
    }
    let page = NoticesPage {
        t,
        layout: Layout::new(request, scope, t.get("notices-to-print")),
        library,
        path: request.path(),
        members: scope.path("/members"),
        has_mail,
        choices,
        letters,
        sheets,
        today: t.date(clock::today()),
        ids: ids.join(" "),
        queued: digests(db, library, to_mail)?,
    };
    Ok(page.render()?)
}

/// None in a library without classes.
fn choices(request: &RequestContext, digests: &[Digest]) -> Vec<Vec<NavLink>> {
    let t = request.messages();
    let mut groups: Vec<_> =
        digests.iter().map(|digest| digest.member.group.as_str()).filter(|group| !group.is_empty()).collect();
    groups.dedup();
    if groups.is_empty() {
        return Vec::new();
    }
    let link = |text: &str, name, value: Option<&str>| {
        NavLink::new(
            text,
            request.address().without("done").with_optional(name, value),
            request.parameter(name) == value,
        )
    };
    let mut of_groups = vec![link(t.get("tick-all"), "group", None)];
    of_groups.extend(groups.into_iter().map(|group| link(group, "group", Some(group))));
    vec![
        vec![link(t.get("notices-as-letters"), "as", None), link(t.get("notices-as-lists"), "as", Some("lists"))],
        of_groups,
    ]
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let form: PrintedForm = request.read_form()?;
    let ids: Vec<_> = form.ids.split(' ').filter_map(|id| id.parse().ok()).collect();
    request.write(db, scope.own_library()?.id, |tx| notices::mark_printed(tx.db, tx.library.id, &ids))?;
    Ok(Reply::done(request.path(), "printed"))
}
