//! Who has proposed an item, what is decided about it, and how they are told.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;
use serde::{Deserialize, Serialize};

use super::item::{Filter, Item, Piece, State};
use super::stored::stored;
use super::{Buyer, Stored, check_count};
use crate::audit::Action;
use crate::circulation::letters::Letter;
use crate::db::schema::{acquired_copies, proposals};
use crate::db::{Connection, CopyId, MemberId, in_chunks};
use crate::holdings::Refusal;
use crate::members::{self, Member};
use crate::support::i18n::Messages;
use crate::support::message::message;

/// That a member has waiting for a decision.
const MAX_UNDECIDED: usize = 20;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Proposal {
    #[serde(skip)]
    pub id: i64,
    pub item: i64,
    pub member: Option<i64>,
    /// These two are for a proposer who is no member.
    pub name: String,
    pub email: String,
    pub priority: String,
    pub reason: String,
    pub made_on: NaiveDate,
    /// By mail, when the title arrives.
    pub wants_notice: bool,
    pub notified_on: Option<NaiveDate>,
    /// A serial's item has no receipts that would tell this.
    pub has_first_issue: bool,
}

impl Proposal {
    /// Its item's stage as the proposer is told it.
    pub fn news(&self, item: &Item) -> &'static str {
        if self.has_first_issue || !item.receipts.is_empty() { State::Received.name() } else { item.stage() }
    }
}

stored!(Proposal, proposals, |it| { item_id: it.item, member_id: it.member });

pub fn of_items(db: &mut Connection, items: &[i64]) -> Result<Vec<Proposal>> {
    Proposal::read(in_chunks(items, |items| {
        let own = proposals::table.filter(proposals::item_id.eq_any(items));
        own.order(proposals::id).select((proposals::id, proposals::details)).load(db)
    })?)
}

/// The latest first, each with its item.
pub fn of_member(db: &mut Connection, member: &Member) -> Result<Vec<(Proposal, Item)>> {
    let own = proposals::table.filter(proposals::member_id.eq(member.id)).order(proposals::id.desc());
    let own = Proposal::read(own.select((proposals::id, proposals::details)).load(db)?)?;
    let items = Item::by_ids(db, member.library_id, &Vec::from_iter(own.iter().map(|it| it.item)))?;
    Ok(own
        .into_iter()
        .filter_map(|it| Some((it.clone(), items.iter().find(|item| item.id == it.item)?.clone())))
        .collect())
}

impl Buyer<'_> {
    pub fn add_proposer(&self, db: &mut Connection, proposal: Proposal) -> Result<(), Refusal> {
        if !proposal.email.is_empty() && proposal.email.parse::<lettre::Address>().is_err() {
            return Err(Refusal::of("email", message!("flaw-email")));
        }
        db.change_catalogue(|db| {
            let item = self.open_item(db, proposal.item)?;
            let is_same = |it: &Proposal| (it.member, &it.name) == (proposal.member, &proposal.name);
            if of_items(db, &[item.id])?.iter().any(is_same) {
                return Err(message!("proposal-twice", title = item.title).into());
            }
            Proposal { made_on: self.keeper.today, ..proposal }.save(db, self.id())?;
            self.log(db, Action::Proposed, item.name())
        })
    }

    /// A member's proposal joins one that is open for the same record.
    pub fn propose(
        &self,
        db: &mut Connection,
        member: &Member,
        mut item: Item,
        proposal: Proposal,
    ) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let own = of_member(db, member)?;
            if own.iter().filter(|(_, item)| item.state == State::Proposed).count() >= MAX_UNDECIDED {
                return Err(message!("proposals-full", limit = MAX_UNDECIDED).into());
            }
            if own
                .iter()
                .any(|(_, known)| !known.is_over() && (&known.title, &known.author) == (&item.title, &item.author))
            {
                return Err(message!("proposal-twice", title = item.title).into());
            }
            let states = [State::Proposed, State::Approved, State::Wanted, State::Ordered];
            let open = item.record_id().map(|record| {
                self.find_items(db, &Filter { record: Some(record), states: &states, ..Filter::default() })
            });
            if let Some(&id) = open.transpose()?.unwrap_or_default().first() {
                item.id = id;
            } else {
                (item.pieces, item.method) = (vec![Piece::default()], "a".to_owned());
                self.complete(db, &mut item)?;
                self.settle(db, &mut item)?;
            }
            self.add_proposer(db, Proposal { item: item.id, member: Some(member.id.0), ..proposal })
        })
    }

    /// Approves, rejects or marks as wanted. An item that is rejected comes off its order.
    pub fn decide(&self, db: &mut Connection, ids: &[i64], state: State) -> Result<(), Refusal> {
        check_count(ids.len())?;
        db.change_catalogue(|db| {
            for &id in ids {
                let mut item = self.get::<Item>(db, id)?;
                Self::expect(&item, item.state.is_proposal() && state.is_proposal())?;
                (item.state, item.order) = (state, None);
                self.settle(db, &mut item)?;
                self.log(db, Action::ProposalDecided, format!("{}: {}", item.name(), state.name()))?;
            }
            Ok(())
        })
    }

    /// With the address to mail it to. A member gets it in their language, if that is among `languages`.
    pub fn notice(
        &self,
        db: &mut Connection,
        proposal: &Proposal,
        languages: &[Messages],
    ) -> Result<(Letter, String), Refusal> {
        let member = proposal.member.map(|id| members::find(db, self.id(), MemberId(id))).transpose()?.flatten();
        let t = member.as_ref().and_then(|it| languages.get(it.language() as usize)).unwrap_or(self.t);
        let (name, address) =
            member.map_or((proposal.name.clone(), proposal.email.clone()), |it| (it.details.name, it.details.email));
        let item = self.get::<Item>(db, proposal.item)?;
        let paragraphs = vec![
            t.with("letter-greeting", "name", name),
            t.get("proposal-letter").to_owned(),
            Vec::from_iter([&item.author, &item.title].into_iter().filter(|it| !it.is_empty()).cloned()).join(": "),
            t.get(format!("proposal-news-{}", proposal.news(&item))).to_owned(),
            Letter::signature(self.library()),
        ];
        Ok((Letter { subject: t.get("proposal-subject").to_owned(), paragraphs }, address))
    }

    /// Notes that the proposer is told today, and mails the notice if it can be mailed.
    pub fn notify(&self, db: &mut Connection, id: i64) -> Result<bool, Refusal> {
        db.change_catalogue(|db| {
            let mut proposal = self.get::<Proposal>(db, id)?;
            let (letter, address) = self.notice(db, &proposal, self.mail.unwrap_or_default())?;
            let is_mailed = self.mail.is_some() && !address.is_empty();
            if is_mailed {
                self.queue(db, proposal.member.map(MemberId), &address, &letter)?;
            }
            proposal.notified_on = Some(self.keeper.today);
            proposal.save(db, self.id())?;
            self.log(db, Action::ProposerNotified, format!("#{}", proposal.item)).map(|()| is_mailed)
        })
    }

    pub(super) fn announce_arrival(&self, db: &mut Connection, item: i64) -> Result<(), Refusal> {
        of_items(db, &[item])?.iter().try_for_each(|proposal| self.mail_if_wanted(db, proposal))
    }

    /// An issue has come in these volumes. Their proposers hear only of the first.
    pub fn announce_issue(&self, db: &mut Connection, volumes: &[CopyId]) -> Result<(), Refusal> {
        let items: Vec<i64> = in_chunks(volumes, |volumes| {
            let own = acquired_copies::table.filter(acquired_copies::copy_id.eq_any(volumes));
            own.select(acquired_copies::item_id).distinct().load(db)
        })?;
        for mut proposal in of_items(db, &items)?.into_iter().filter(|it| !it.has_first_issue) {
            proposal.has_first_issue = true;
            proposal.save(db, self.id())?;
            self.mail_if_wanted(db, &proposal)?;
        }
        Ok(())
    }

    fn mail_if_wanted(&self, db: &mut Connection, proposal: &Proposal) -> Result<(), Refusal> {
        if proposal.wants_notice && self.mail.is_some() && !self.notice(db, proposal, &[])?.1.is_empty() {
            self.notify(db, proposal.id)?;
        }
        Ok(())
    }
}

/// A member's proposals, for the file of their personal data.
pub fn export(db: &mut Connection, member: &Member) -> anyhow::Result<serde_json::Value> {
    let own = of_member(db, member)?.into_iter();
    Ok(own
        .map(|(it, item)| serde_json::json!({ "title": item.title, "author": item.author, "proposal": it }))
        .collect())
}
