//! Works out what an entry names: a copy, a card, a member or a title. Where that is in doubt, the desk asks.

use super::desk_actions;
use super::desk_form::{Command, MEANT};
use super::desk_state::{DeskState, Response};
use super::feedback::{Choice, Feedback};
use super::modes::Mode;
use crate::availability::UnitId;
use crate::catalogue::{Title, records};
use crate::circulation::{Item, Overrides, Reason, Refusal};
use crate::db::Connection;
use crate::holdings::numbers::{MAX_ENTRY_LENGTH, NumberError};
use crate::members::{self, Member, Selection, cards};
use crate::search::syntax::Expression;
use crate::search::{Filters, SearchMode, SearchRequest, SortOrder};
use crate::support::clock;
use crate::support::message::excerpt;
use crate::web::http::error::HttpError;

const MAX_MEMBERS_OFFERED: usize = 12;
const MAX_TITLES_OFFERED: usize = 8;

pub fn scan<'a>(desk: &mut DeskState<'a>, db: &mut Connection, entry: &str) -> Response<'a> {
    let t = desk.t;
    if entry.chars().count() > MAX_ENTRY_LENGTH {
        return refuse_doubtful(desk, &excerpt(entry), t.count("miss-too-long", MAX_ENTRY_LENGTH));
    }
    let unit = match Item::id_by_number(db, desk.library.id, entry) {
        Err(Refusal::Failed(error)) => return Err(error.into()),
        Err(Refusal::Block(Reason::UnknownCopy(NumberError::Number(_)))) => None,
        found => Some(found),
    };
    let member = members::by_card(db, desk.library.id, entry)?;
    let former = if member.is_none() { cards::former(db, desk.library.id, entry)? } else { None };
    match (unit, member, former) {
        (Some(Ok(unit)), Some(member), _) if is_surely_card(desk, db, &unit)? => {
            let title = Item::find(db, desk.library.id, &unit)?.map(|item| item.name()).unwrap_or_default();
            let remark = t.with("desk-taken-for-card", "title", format!("{title} ({entry})"));
            let feedback = Feedback::notice(t, member.name_and_card()).with_line(remark);
            desk.open_member(member);
            Ok(Some(feedback))
        }
        (Some(Ok(unit)), Some(member), _) => ask_which(desk, db, entry, &unit, member_choice(&member)),
        (Some(Ok(unit)), None, Some(former)) => {
            let label = t.with("desk-former-card-of", "member", &former.member.name);
            ask_which(desk, db, entry, &unit, Choice { act: format!("former:{entry}"), label })
        }
        (Some(Ok(unit)), None, None) => {
            desk_actions::run(desk, db, &Command { mode: desk.form.mode, unit }, Overrides::None)
        }
        // The number of a volume without its issue can do nothing, but may still have been meant so.
        (Some(Err(_)), Some(member), _) if !desk.awaits_card() => {
            ask(desk, entry, t.with("desk-maybe-volume", "entry", entry), Vec::new(), vec![member_choice(&member)])
        }
        (_, Some(member), _) => {
            desk.open_member(member);
            Ok(None)
        }
        (_, None, Some(_)) => refuse_former_card(desk, db, entry),
        (Some(Err(refusal)), None, None) => {
            let feedback = Feedback::blocked(t, desk.scope, &refusal.into_blocks()?)?;
            desk.note_failure(entry, entry, &feedback, None);
            Ok(Some(feedback))
        }
        (None, None, None) => offer_matches(desk, db, entry),
    }
}

/// The desk waits for a card, and the copy with the same number is on its shelf, so nobody is bringing it back.
fn is_surely_card(desk: &DeskState<'_>, db: &mut Connection, unit: &UnitId) -> Result<bool, HttpError> {
    if !desk.awaits_card() || desk.form.is_shaken {
        return Ok(false);
    }
    Ok(Item::find(db, desk.library.id, unit)?.is_none_or(|item| item.status().is_none()))
}

pub fn refuse_former_card<'a>(desk: &mut DeskState<'a>, db: &mut Connection, card: &str) -> Response<'a> {
    let Some(former) = cards::former(db, desk.library.id, card)? else { return scan(desk, db, card) };
    let arguments =
        [("date", desk.t.date(former.replaced_on).into()), ("member", former.member.name_and_card().into())];
    let refusal = refuse_doubtful(desk, card, desk.t.format("desk-former-card", &arguments))?;
    Ok(refusal.map(|feedback| feedback.with_button(member_choice(&former.member))))
}

/// The entry may have been a card, so whoever was open is open no longer.
fn refuse_doubtful<'a>(desk: &mut DeskState<'a>, entry: &str, cause: String) -> Response<'a> {
    let previous = desk.member.clone();
    let refusal = desk.refuse(entry, cause)?;
    desk.drop_member();
    Ok(refusal.map(|feedback| feedback.after_closing(previous.as_ref())))
}

fn member_choice(member: &Member) -> Choice {
    Choice { act: format!("member:{}", member.id), label: member.name_and_card() }
}

fn copy_choice(desk: &DeskState<'_>, db: &mut Connection, unit: &UnitId) -> Result<Choice, HttpError> {
    let item = Item::find(db, desk.library.id, unit)?.ok_or(HttpError::NotFound("missing-copy"))?;
    // Without a member, all that can be done with a lent copy is to take it back.
    let mode = if desk.awaits_card() && item.is_on_loan() { Mode::CheckIn } else { desk.form.mode };
    let mode_name = mode.label(desk.t);
    let label = format!("{mode_name}: {} ({})", item.name(), item.number());
    Ok(Choice { act: Command { mode, unit: item.id() }.to_string(), label })
}

fn ask_which<'a>(
    desk: &mut DeskState<'a>,
    db: &mut Connection,
    entry: &str,
    unit: &UnitId,
    card: Choice,
) -> Response<'a> {
    let copy = copy_choice(desk, db, unit)?;
    let asked = ask(desk, entry, desk.t.with("desk-either", "entry", entry), vec![copy], vec![card])?;
    Ok(asked.map(Feedback::holding_later_scans))
}

/// The member stays open for the answer, and no longer.
fn ask<'a>(
    desk: &mut DeskState<'a>,
    entry: &str,
    question: String,
    copies: Vec<Choice>,
    cards: Vec<Choice>,
) -> Response<'a> {
    let t = desk.t;
    let only = |choices: &[Choice]| if let [only] = choices { only.act.clone() } else { String::new() };
    desk.form.unsure = entry.to_owned();
    desk.form.as_copy = only(&copies);
    desk.form.as_card = only(&cards);
    if copies.len() + cards.len() == 1 {
        desk.form.pending = format!("{}{}", desk.form.as_copy, desk.form.as_card);
    }
    let is_either = copies.len() == 1 && cards.len() == 1;
    let answer = |key: &str, Choice { act, label }| {
        let key = if is_either { format!("{key} ") } else { String::new() };
        Choice { act: format!("{MEANT}{act}"), label: format!("{key}{label}") }
    };
    let advice = match (is_either, desk.form.pending.is_empty()) {
        (true, _) => "desk-either-advice",
        (false, false) => "confirm-advice",
        (false, true) => "desk-choice-advice",
    };
    let of_member = |Choice { act, label }| Choice { act, label: format!("{}: {label}", t.get("member")) };
    let choices = copies.into_iter().map(|copy| answer("+", copy));
    let choices = choices.chain(cards.into_iter().map(|card| answer("−", of_member(card))));
    let feedback = Feedback::question(t, question, choices.collect(), t.get(advice));
    desk.note_failure(entry, entry, &feedback, None);
    Ok(Some(feedback))
}

/// For an entry that is neither a copy's number nor a card.
fn offer_matches<'a>(desk: &mut DeskState<'a>, db: &mut Connection, entry: &str) -> Response<'a> {
    let t = desk.t;
    let mut copies = Vec::new();
    for unit in Item::ids_near_number(db, desk.library.id, entry)? {
        copies.push(copy_choice(desk, db, &unit)?);
    }
    let near_cards = members::by_near_card(db, desk.library.id, entry)?;
    if !copies.is_empty() || !near_cards.is_empty() {
        return ask(
            desk,
            entry,
            t.with("desk-near", "entry", entry),
            copies,
            near_cards.iter().map(member_choice).collect(),
        );
    }

    let named = Selection { text: entry, ..Selection::all(desk.library.id, clock::today(), t.language.alphabet()) };
    let named =
        if entry.contains(char::is_alphabetic) { named.page(db, 0, MAX_MEMBERS_OFFERED)? } else { Default::default() };
    let can_reserve = desk.member.is_some() && desk.form.mode.reservation_channel().is_some();
    let titles = if can_reserve { matching_titles(desk, db, entry)? } else { Vec::new() };
    let question = match (named.total, titles.is_empty()) {
        (0, true) => return refuse_doubtful(desk, entry, t.with("desk-unknown", "entry", entry)),
        (total, true) => t.count("members-count", total),
        (_, false) => t.with("desk-titles", "entry", entry),
    };
    let asked = ask(desk, entry, question, titles, named.members.iter().map(member_choice).collect());
    // Someone who has typed words is looking at the screen, and may simply type others.
    if !desk.form.is_late() && entry.contains(char::is_alphabetic) {
        desk.settle_failure(entry);
    }
    asked
}

fn matching_titles(desk: &DeskState<'_>, db: &mut Connection, words: &str) -> Result<Vec<Choice>, HttpError> {
    let (expression, _) = Expression::read(words, true);
    let search = SearchRequest { expression: &expression, filters: &Filters::default(), order: SortOrder::Relevance };
    let hits =
        desk.scope.index(desk.request, db)?.search_as(db, &search, SearchMode::WithoutFacets, 0, MAX_TITLES_OFFERED)?;
    let mut titles = records::titles(db, &hits.ids)?;
    titles.sort_by_key(|title| hits.ids.iter().position(|&id| id == title.id));
    let mode_name = desk.form.mode.label(desk.t);
    let choice = |title: Title| {
        let mut facts = vec![title.description.title.clone(), title.description.byline(), title.description.year];
        facts.retain(|fact| !fact.is_empty());
        Choice { act: format!("title:{}", title.id), label: format!("{mode_name}: {}", facts.join(", ")) }
    };
    Ok(titles.into_iter().map(choice).collect())
}
