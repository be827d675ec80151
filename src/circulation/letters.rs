//! Words a digest of notices in its member's language, for mail and for print alike.

use super::item::Item;
use super::notices::Digest;
use crate::libraries::Library;
use crate::mail::notices::NoticeKind;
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

    /// `closing` stands between the list of items and the signature.
    pub fn of(t: &Messages, library: &Library, digest: &Digest, closing: Vec<String>) -> Self {
        let kind = digest.kind.name();
        let mut paragraphs =
            vec![t.with("letter-greeting", "name", &digest.member.name), t.get(format!("letter-{kind}")).to_owned()];
        paragraphs.extend(digest.items.iter().map(|item| item_paragraph(t, library, digest.kind, item)));
        paragraphs.extend(closing);
        paragraphs.push(Self::signature(library));
        Self { subject: t.get(format!("letter-{kind}-subject")).to_owned(), paragraphs }
    }
}

fn item_paragraph(t: &Messages, library: &Library, kind: NoticeKind, item: &Item) -> String {
    let is_ready = kind == NoticeKind::Ready;
    let mut facts = Vec::new();
    if let Some(date) = item.dated_status().and_then(|dated| dated.known_date()) {
        facts.push(t.with(if is_ready { "waits-until" } else { "due-date" }, "date", t.date(date)));
    }
    if is_ready && let Some(department) = item.department(library.policy()) {
        facts.push(t.with("pick-up-at", "department", &department.name));
    }
    format!("{} ({})\n{}", item.name(), item.number(), facts.join("; "))
}
