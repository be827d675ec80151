//! Who has proposed an order line.

use std::collections::HashMap;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;
use serde_json::json;

use super::limits::missing;
use super::model::{LineStage, LineState, OrderLine};
use super::order_lines;
use crate::db::schema::{members, proposals};
use crate::db::{Connection, LibraryId, MemberId, OrderLineId, ProposalId, in_chunks};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::members::Member;

#[derive(Clone, Debug, Default, Queryable, Selectable)]
pub struct Proposal {
    pub id: ProposalId,
    pub order_line_id: OrderLineId,
    pub member_id: Option<MemberId>,
    /// The name of a proposer who is no member.
    pub name: String,
    /// The address of a proposer who is no member.
    pub email: String,
    pub priority: String,
    pub reason: String,
    pub made_on: NaiveDate,
    /// The proposer asked for a mail when the title arrives.
    pub wants_notice: bool,
    pub notified_on: Option<NaiveDate>,
    /// A serial's line has no receipts that would tell this.
    pub has_first_issue: bool,
}

impl Proposal {
    /// Its line's stage as the proposer is told it.
    pub fn news(&self, line: &OrderLine) -> LineStage {
        if self.has_first_issue || !line.receipts.is_empty() {
            LineStage::In(LineState::Received)
        } else {
            line.stage()
        }
    }
}

pub fn get(db: &mut Connection, library: LibraryId, id: ProposalId) -> Result<Proposal, Refusal> {
    let proposal = proposals::table.find(id).filter(proposals::library_id.eq(library));
    proposal.select(Proposal::as_select()).first(db).optional()?.ok_or_else(missing)
}

/// The oldest first.
pub(super) fn of_lines(db: &mut Connection, lines: &[OrderLineId]) -> Result<Vec<Proposal>> {
    in_chunks(lines, |lines| {
        let of_lines = proposals::table.filter(proposals::order_line_id.eq_any(lines));
        of_lines.order(proposals::id).select(Proposal::as_select()).load(db)
    })
}

pub struct Proposer {
    pub proposal: Proposal,
    /// The member's, or else the one that was typed.
    pub name: String,
}

/// The oldest first.
pub fn proposers(db: &mut Connection, lines: &[OrderLineId]) -> Result<Vec<Proposer>> {
    let proposals = of_lines(db, lines)?;
    let ids: Vec<MemberId> = proposals.iter().filter_map(|proposal| proposal.member_id).collect();
    let names: Vec<(MemberId, String)> = in_chunks(&ids, |ids| {
        members::table.filter(members::id.eq_any(ids)).select((members::id, members::name)).load(db)
    })?;
    let names: HashMap<MemberId, String> = names.into_iter().collect();
    let proposers = proposals.into_iter().map(|proposal| {
        let name = proposal.member_id.and_then(|id| names.get(&id)).unwrap_or(&proposal.name).clone();
        Proposer { proposal, name }
    });
    Ok(proposers.collect())
}

pub struct ProposedLine {
    pub proposal: Proposal,
    pub line: OrderLine,
}

/// The latest first.
pub fn of_member(db: &mut Connection, member: &Member) -> Result<Vec<ProposedLine>> {
    let of_member = proposals::table.filter(proposals::member_id.eq(member.id)).order(proposals::id.desc());
    let proposals: Vec<Proposal> = of_member.select(Proposal::as_select()).load(db)?;
    let ids: Vec<OrderLineId> = proposals.iter().map(|proposal| proposal.order_line_id).collect();
    let lines = order_lines::by_ids(db, member.library_id, &ids)?;
    let with_lines = proposals.into_iter().filter_map(|proposal| {
        let line = lines.iter().find(|line| line.id == proposal.order_line_id)?.clone();
        Some(ProposedLine { proposal, line })
    });
    Ok(with_lines.collect())
}

/// A member's proposals, for the file of their personal data.
pub fn export(db: &mut Connection, member: &Member) -> Result<serde_json::Value> {
    let exported = of_member(db, member)?.into_iter().map(|ProposedLine { proposal, line }| {
        json!({
            "title": line.title,
            "author": line.author,
            "proposal": {
                "item": line.id.0,
                "member": member.id.0,
                "name": proposal.name,
                "email": proposal.email,
                "priority": proposal.priority,
                "reason": proposal.reason,
                "made_on": proposal.made_on,
                "wants_notice": proposal.wants_notice,
                "notified_on": proposal.notified_on,
                "has_first_issue": proposal.has_first_issue,
            },
        })
    });
    Ok(exported.collect())
}

/// Stores a proposal, dated today.
pub(super) fn insert(tx: &mut Transaction<'_>, proposal: &Proposal) -> Result<()> {
    let row = (
        proposals::library_id.eq(tx.library.id),
        proposals::order_line_id.eq(proposal.order_line_id),
        proposals::member_id.eq(proposal.member_id),
        proposals::name.eq(&proposal.name),
        proposals::email.eq(&proposal.email),
        proposals::priority.eq(&proposal.priority),
        proposals::reason.eq(&proposal.reason),
        proposals::made_on.eq(tx.today),
        proposals::wants_notice.eq(proposal.wants_notice),
    );
    diesel::insert_into(proposals::table).values(row).execute(tx.db)?;
    Ok(())
}

pub(super) fn mark_notified(tx: &mut Transaction<'_>, id: ProposalId) -> Result<()> {
    diesel::update(proposals::table.find(id)).set(proposals::notified_on.eq(tx.today)).execute(tx.db)?;
    Ok(())
}

pub(super) fn mark_first_issue(tx: &mut Transaction<'_>, id: ProposalId) -> Result<()> {
    diesel::update(proposals::table.find(id)).set(proposals::has_first_issue.eq(true)).execute(tx.db)?;
    Ok(())
}

pub(super) fn move_to_line(tx: &mut Transaction<'_>, from: OrderLineId, to: OrderLineId) -> Result<()> {
    diesel::update(proposals::table.filter(proposals::order_line_id.eq(from)))
        .set(proposals::order_line_id.eq(to))
        .execute(tx.db)?;
    Ok(())
}

pub(super) fn delete_of_line(tx: &mut Transaction<'_>, line: OrderLineId) -> Result<()> {
    diesel::delete(proposals::table.filter(proposals::order_line_id.eq(line))).execute(tx.db)?;
    Ok(())
}
