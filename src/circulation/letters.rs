//! Words a digest of notices in its member's language, for mail and for print alike.

use super::item::Item;
use super::notices::Digest;
use crate::libraries::Library;
use crate::mail::notices::NoticeKind;
use crate::rules::Money;
use crate::support::i18n::Messages;

pub struct LetterText {
    pub subject: String,
    pub paragraphs: Vec<String>,
}

impl LetterText {
    pub fn signature(library: &Library) -> String {
        let contact = &library.profile.contact;
        let mut lines = vec![library.profile.name.as_str()];
        lines.extend(
            [&contact.address, &contact.town, &contact.phone, &contact.email].into_iter().flatten().map(String::as_str),
        );
        lines.join("\n")
    }

    /// It ends with `closing`.
    pub fn of(t: &Messages, library: &Library, digest: &Digest, closing: Vec<String>) -> Self {
        let kind = digest.kind.name();
        let last_day = digest.member.expires_on.map(|day| t.date(day)).unwrap_or_default();
        let mut paragraphs = vec![
            t.with("letter-greeting", "name", &digest.member.name),
            t.with(&format!("letter-{kind}"), "date", last_day),
        ];
        paragraphs.extend(digest.items.iter().map(|(item, fine)| item_paragraph(t, library, digest.kind, item, *fine)));
        let subject = t.get(format!("letter-{kind}-subject")).to_owned();
        if digest.kind == NoticeKind::Overdue {
            paragraphs.extend(amounts(t, library, digest));
            paragraphs.extend(Some(library.profile.notices.text.clone()).filter(|text| !text.is_empty()));
            paragraphs.insert(0, t.with("letter-ordinal", "number", digest.ordinal().to_string()));
        }
        paragraphs.extend(closing);
        Self { subject, paragraphs }
    }
}

fn amounts(t: &Messages, library: &Library, digest: &Digest) -> Option<String> {
    let line = |message, amount: Money| t.with(message, "amount", t.money(amount, &library.profile.prices.currency));
    let charged = (digest.debt > Money::ZERO).then(|| line("letter-charged", digest.debt));
    let lines: Vec<_> = charged.into_iter().chain([line("letter-owed", digest.owed())]).collect();
    (digest.owed() > Money::ZERO).then(|| lines.join("\n"))
}

fn item_paragraph(t: &Messages, library: &Library, kind: NoticeKind, item: &Item, fine: Money) -> String {
    let is_ready = kind == NoticeKind::Ready;
    let mut facts = Vec::new();
    if let Some(date) = item.dated_status().and_then(|dated| dated.known_date()) {
        facts.push(t.with(if is_ready { "waits-until" } else { "due-date" }, "date", t.date(date)));
    }
    if fine > Money::ZERO {
        facts.push(t.with("letter-fine", "amount", t.money(fine, &library.profile.prices.currency)));
    }
    if is_ready && let Some(department) = item.department(library.policy()) {
        facts.push(t.with("pick-up-at", "department", &department.name));
    }
    format!("{} ({})\n{}", item.name(), item.number(), facts.join("; "))
}
