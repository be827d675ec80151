//! Tells proposers what has become of their proposals.

use crate::acquisitions::proposals::{self, Proposal};
use crate::acquisitions::{acquired_copies, order_lines};
use crate::audit::Action;
use crate::circulation::letters::LetterText;
use crate::db::{Connection, CopyId, OrderLineId, ProposalId};
use crate::holdings::Refusal;
use crate::libraries::{Library, Transaction};
use crate::serials::{self, Event, Note};
use crate::support::i18n::Messages;
use crate::{mail, members};

/// How notices are worded, and whether they can be mailed.
#[derive(Clone, Copy)]
pub struct Notifier<'a> {
    /// The language for a proposer who is no member.
    pub t: &'a Messages,
    /// A member gets the notice in their own language, if it is among these.
    pub languages: &'a [Messages],
    pub has_mail_server: bool,
}

pub struct Notice {
    pub proposer: String,
    /// The proposer's email address, which may be empty.
    pub address: String,
    pub letter: LetterText,
    pub can_be_mailed: bool,
}

pub fn notice(
    db: &mut Connection,
    library: &Library,
    notifier: Notifier<'_>,
    proposal: &Proposal,
) -> Result<Notice, Refusal> {
    let member = proposal.member_id.map(|id| members::find(db, library.id, id)).transpose()?.flatten();
    let language = member.as_ref().map(|member| member.details.language());
    let t = notifier.languages.iter().find(|messages| Some(messages.language) == language).unwrap_or(notifier.t);
    let proposer = member.as_ref().map_or(&proposal.name, |member| &member.details.name).clone();
    let address = member.as_ref().map_or(&proposal.email, |member| &member.details.email).clone();
    let line = order_lines::get(db, library.id, proposal.order_line_id)?;
    let title = if line.author.is_empty() { line.title.clone() } else { format!("{}: {}", line.author, line.title) };
    let paragraphs = vec![
        t.with("letter-greeting", "name", &proposer),
        t.get("proposal-letter").to_owned(),
        title,
        t.get(format!("proposal-news-{}", proposal.news(&line).name())).to_owned(),
        LetterText::signature(library),
    ];
    let letter = LetterText { subject: t.get("proposal-subject").to_owned(), paragraphs };
    Ok(Notice { proposer, can_be_mailed: notifier.has_mail_server && !address.is_empty(), address, letter })
}

/// Notes that the proposer is told today, and mails the notice if it can be. Returns whether it was mailed.
pub fn notify(tx: &mut Transaction<'_>, notifier: Notifier<'_>, id: ProposalId) -> Result<bool, Refusal> {
    let proposal = proposals::get(tx.db, tx.library.id, id)?;
    let Notice { address, letter, can_be_mailed, .. } = notice(tx.db, tx.library, notifier, &proposal)?;
    if can_be_mailed {
        let body = letter.paragraphs.join("\n\n");
        mail::enqueue(
            tx.db,
            tx.library.id,
            &mail::Letter { member: proposal.member_id, address, subject: letter.subject, body },
        )?;
    }
    proposals::mark_notified(tx, id)?;
    tx.log(Action::ProposerNotified, &format!("#{}", proposal.order_line_id))?;
    Ok(can_be_mailed)
}

pub(super) fn notify_of_arrival(
    tx: &mut Transaction<'_>,
    notifier: Notifier<'_>,
    line: OrderLineId,
) -> Result<(), Refusal> {
    for proposal in proposals::of_lines(tx.db, &[line])? {
        mail_if_wanted(tx, notifier, &proposal)?;
    }
    Ok(())
}

/// Checks an issue in, and tells the serial's proposers if it is the first that has come.
pub fn check_in_issue(
    tx: &mut Transaction<'_>,
    notifier: Notifier<'_>,
    volumes: &[CopyId],
    label: &str,
    event: &Event,
    note: Note,
) -> Result<(), Refusal> {
    serials::check_in_with_note(tx, volumes, label, event, note)?;
    if matches!(event, Event::Received(_)) {
        notify_of_first_issue(tx, notifier, volumes)?;
    }
    Ok(())
}

fn notify_of_first_issue(tx: &mut Transaction<'_>, notifier: Notifier<'_>, volumes: &[CopyId]) -> Result<(), Refusal> {
    let lines = acquired_copies::lines_of(tx.db, volumes)?;
    for proposal in proposals::of_lines(tx.db, &lines)?.into_iter().filter(|proposal| !proposal.has_first_issue) {
        proposals::mark_first_issue(tx, proposal.id)?;
        mail_if_wanted(tx, notifier, &proposal)?;
    }
    Ok(())
}

fn mail_if_wanted(tx: &mut Transaction<'_>, notifier: Notifier<'_>, proposal: &Proposal) -> Result<(), Refusal> {
    if proposal.wants_notice && notice(tx.db, tx.library, notifier, proposal)?.can_be_mailed {
        notify(tx, notifier, proposal.id)?;
    }
    Ok(())
}
