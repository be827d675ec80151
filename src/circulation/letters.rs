//! Words a notice in its member's language, for mail and for print alike.

use super::Item;
use super::notices::{Bundle, Kind};
use crate::libraries::Library;
use crate::support::i18n::Messages;

pub struct Letter {
    pub subject: String,
    pub paragraphs: Vec<String>,
}

impl Letter {
    pub fn signature(library: &Library) -> String {
        let contact = &library.profile.contact;
        let lines = [&contact.address, &contact.town, &contact.phone, &contact.email].into_iter().flatten();
        [&library.profile.name].into_iter().chain(lines).cloned().collect::<Vec<_>>().join("\n")
    }

    /// `more` stands after the list of items.
    pub fn of(t: &Messages, library: &Library, bundle: &Bundle, more: Vec<String>) -> Self {
        let kind = bundle.kind.name();
        let opening =
            [t.with("letter-greeting", "name", &bundle.member.name), t.get(format!("letter-{kind}")).to_owned()];
        let items = bundle.items.iter().map(|item| line(t, library, bundle.kind, item));
        Self {
            subject: t.get(format!("letter-{kind}-subject")).to_owned(),
            paragraphs: opening.into_iter().chain(items).chain(more).chain([Self::signature(library)]).collect(),
        }
    }
}

fn line(t: &Messages, library: &Library, kind: Kind, item: &Item) -> String {
    let date = item.loan().and_then(|loan| loan.known_date()).map(|date| t.date(date));
    let date = date.map(|date| t.with(if kind == Kind::Ready { "waits-until" } else { "due-date" }, "date", date));
    let place = item.department(library.policy()).filter(|_| kind == Kind::Ready);
    let place = place.map(|department| t.with("pick-up-at", "department", &department.name));
    let facts: Vec<_> = date.into_iter().chain(place).collect();
    format!("{} ({})\n{}", item.name(), item.number(), facts.join("; "))
}
