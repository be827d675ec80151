//! What a kiosk is told about copies, and what it does with them.

use anyhow::Result;
use chrono::NaiveDate;

use crate::accounts::kiosks::Kiosk;
use crate::circulation::{Deed, Desk, Done, Item, Reason, Refusal, Remark, reservations};
use crate::db::Connection;
use crate::formats::sip2::{Answer, Request};
use crate::libraries::Library;
use crate::libraries::labels::CodeLabels;
use crate::rules::{Audience, Comment, LoanStatus, Material, Purpose, Status};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::wording;

/// In the order of field BX. Blocking and enabling a member, fees, changing an item and holds are not offered.
const SUPPORTED: &str = "YYYNYYYYYNYNNNYY";

/// One request of a kiosk that has signed in.
pub struct Counter<'a> {
    pub t: &'a Messages,
    pub labels: &'a CodeLabels,
    pub desk: Desk<'a>,
    pub kiosk: Kiosk,
    /// Of its account.
    pub name: &'a str,
    pub request: &'a Request<'a>,
}

/// In local time.
pub fn now() -> String {
    clock::local(clock::now()).format("%Y%m%d    %H%M%S").to_string()
}

pub fn flag(is_set: bool) -> char {
    if is_set { 'Y' } else { 'N' }
}

fn due(day: Option<NaiveDate>) -> String {
    day.map(|day| day.format("%Y%m%d    235959").to_string()).unwrap_or_default()
}

/// Without a library, for a kiosk that has not signed in. Nothing is taken off-line, since a kiosk cannot know the rules.
pub fn status(library: Option<&Library>) -> Answer {
    let lends = flag(library.is_some_and(|library| library.policy().circulates()));
    Answer::new(format!("98Y{lends}{lends}{lends}NN100003{}2.00", now()))
        .with("AO", library.map_or("", Library::code))
        .with_each("AM", library.map(|library| &library.profile.name))
        .with("BX", SUPPORTED)
}

impl Counter<'_> {
    pub fn field(&self, id: &str) -> String {
        self.kiosk.charset.decode(self.request.field(id)).replace('\0', " ").trim().to_owned()
    }

    /// With the institution, and those of the request's fields that an answer repeats.
    pub fn begin(&self, fixed: String, repeated: &[&str]) -> Answer {
        repeated
            .iter()
            .fold(Answer::new(fixed).with("AO", self.desk.library.code()), |answer, id| answer.with(id, self.field(id)))
    }

    pub fn answer(&self, db: &mut Connection) -> Result<Answer> {
        let not_offered = |fixed: &str, repeated| {
            self.begin(format!("{fixed}{}", now()), repeated).with("AF", self.t.get("kiosk-see-desk"))
        };
        Ok(match self.request.code {
            "99" => status(Some(self.desk.library)),
            "23" | "63" => self.about_member(db)?,
            "17" => self.about_item(db)?,
            "11" | "29" => self.lend_or_renew(db)?,
            "65" => self.renew_all(db)?,
            "09" => self.take_back(db)?,
            "35" => self.begin(format!("36Y{}", now()), &["AA"]),
            "01" => not_offered("24YYYY          000", &["AA", "AE"]),
            "25" => not_offered("26YYYY          000", &["AA", "AE"]),
            "15" => not_offered("160N", &["AA"]),
            "19" => not_offered("200", &["AB"]),
            _ => not_offered("38N", &["AA"]),
        })
    }

    /// The reason, and then that the desk can help.
    pub fn worded(&self, refusal: Refusal) -> Result<Vec<String>> {
        let reasons = refusal.explained()?.0;
        let reasons = reasons.iter().map(|reason| wording::reason(self.t, self.labels, self.desk.library, reason));
        Ok(reasons.chain([self.t.get("kiosk-see-desk").to_owned()]).collect())
    }

    fn remarks(&self, done: &Done) -> Vec<String> {
        let for_readers = done.remarks.iter().filter(|remark| !matches!(remark, Remark::Restricted(_)));
        for_readers.map(|remark| wording::remark(self.t, self.desk.library, remark, false)).collect()
    }

    fn item(&self, db: &mut Connection) -> Result<Item, Refusal> {
        Item::named(db, self.desk.library.id, &self.field("AB"))
    }

    /// Its title, the code of its own department or library, and its kind.
    fn describe(&self, answer: Answer, item: Option<&Item>) -> Answer {
        let library = self.desk.library;
        let home = item.and_then(|it| it.own_department(library.policy())).map_or(library.code(), |own| &own.code);
        let medium = item.map(|item| match item.title.facts.material {
            Material::Book => "001",
            Material::Serial => "002",
            _ => "000",
        });
        answer.with("AJ", item.map(Item::name).unwrap_or_default()).with("AQ", home).with_each("CK", medium)
    }

    fn about_item(&self, db: &mut Connection) -> Result<Answer> {
        let (library, policy) = (self.desk.library, self.desk.library.policy());
        let item = match self.item(db) {
            Ok(item) => item,
            Err(refusal) => {
                return Ok(self
                    .begin(format!("18010001{}", now()), &["AB"])
                    .with("AJ", "")
                    .with_each("AF", self.worded(refusal)?));
            }
        };
        let row = item.row(policy, Audience::Reader).or_else(|| item.row(policy, Audience::Desk));
        let circulation = match row.as_ref().map(|row| row.status) {
            Some(Status::OnShelf(shelf)) if shelf.comment <= Comment::ViewOnly => "03",
            Some(Status::OnShelf(shelf)) if shelf.comment == Comment::OnOrder => "02",
            Some(Status::OnShelf(shelf)) if shelf.comment == Comment::InPreparation => "06",
            Some(Status::Taken(loan)) => match loan.status {
                LoanStatus::Lost => "12",
                LoanStatus::HeldForPreparation => "06",
                status if status.is_reservation() => "08",
                _ => "04",
            },
            _ => "01",
        };
        let queue = reservations::of_records(db, library.id, &[item.record()])?;
        let waiting = queue.iter().filter(|it| it.is_for(&item) && it.set_aside().is_none()).count();
        let answer = self
            .describe(self.begin(format!("18{circulation}0001{}", now()), &["AB"]), Some(&item))
            .with("CF", waiting.to_string());
        let answer = answer
            .with_each("AH", item.due().map(|day| due(Some(day))))
            .with_each("AP", item.department(policy).map(|it| &it.code));
        Ok(answer.with_each("AF", row.map(|row| wording::row(self.t, &row, Audience::Reader).text())))
    }

    fn lend_or_renew(&self, db: &mut Connection) -> Result<Answer> {
        let (is_checkout, desk) = (self.request.code == "11", self.desk);
        let may_renew = !is_checkout || self.request.fixed.first() == Some(&b'Y');
        let (member, item) = (self.member(db)?, self.item(db));
        let title = item.as_ref().map(Item::name).unwrap_or_default();
        let mut has_it = false;
        let outcome = match member {
            Ok(member) => {
                let outcome = item.and_then(|item| {
                    has_it = item.purpose().is_some() && item.patron.as_ref() == Some(&member.card);
                    match !is_checkout || has_it && may_renew {
                        true => desk.renew(db, Some(member.id), &item.id(), None),
                        false => desk.lend(db, member.id, &item.id(), Purpose::Home, None),
                    }
                });
                match outcome {
                    Ok(done) => Ok(done),
                    Err(refusal) => Err(self.worded(refusal)?),
                }
            }
            Err(auth_error) => Err(self.turned_away(auth_error)),
        };
        let (code, is_done) = (if is_checkout { "12" } else { "30" }, outcome.is_ok());
        let is_renewal =
            if is_checkout { has_it } else { outcome.as_ref().is_ok_and(|done| done.deed == Deed::Renewed) };
        let fixed = format!("{code}{}{}U{}{}", u8::from(is_done), flag(is_renewal), flag(is_done), now());
        let answer = self
            .begin(fixed, &["AA", "AB"])
            .with("AJ", title)
            .with("AH", due(outcome.as_ref().ok().and_then(|done| done.item.due())));
        Ok(answer.with_each("AF", outcome.map_or_else(|messages| messages, |done| self.remarks(&done))))
    }

    fn renew_all(&self, db: &mut Connection) -> Result<Answer> {
        let member = match self.member(db)? {
            Ok(member) => member,
            Err(auth_error) => {
                return Ok(self
                    .begin(format!("66000000000{}", now()), &[])
                    .with_each("AF", self.turned_away(auth_error)));
            }
        };
        let (mut renewed, mut refused) = (Vec::new(), Vec::new());
        for item in Item::of_member(db, &member)?.iter().filter(|item| item.purpose().is_some()) {
            match self.desk.renew(db, Some(member.id), &item.id(), None) {
                Ok(_) => renewed.push(item.number()),
                Err(refusal) => refusal.explained().map(|_| refused.push(item.number()))?,
            }
        }
        let fixed = format!("661{:04}{:04}{}", renewed.len().min(9999), refused.len().min(9999), now());
        Ok(self.begin(fixed, &[]).with_each("BM", renewed).with_each("BN", refused))
    }

    fn take_back(&self, db: &mut Connection) -> Result<Answer> {
        let item = self.item(db);
        let known = item.as_ref().ok().cloned();
        let done = match item.and_then(|item| self.desk.take_back_loan(db, &item.id())) {
            Ok(done) => done,
            Err(refusal) => {
                // A copy that is not on loan belongs inside the gates.
                let fixed = format!("100{}UY{}", flag(matches!(refusal, Refusal::Final(Reason::NotOnLoan))), now());
                return Ok(self
                    .describe(self.begin(fixed, &["AB"]), known.as_ref())
                    .with("CV", "99")
                    .with_each("AF", self.worded(refusal)?));
            }
        };
        let destination =
            done.remarks.iter().find_map(|remark| if let Remark::SendTo(code) = remark { Some(code) } else { None });
        let alert = match (done.item.status().is_some_and(LoanStatus::is_reservation), destination) {
            (true, None) => Some("01"),
            (true, Some(_)) => Some("02"),
            (false, Some(_)) => Some("04"),
            (false, None) => None,
        };
        let answer =
            self.describe(self.begin(format!("101YU{}{}", flag(alert.is_some()), now()), &["AB"]), Some(&done.item));
        Ok(answer.with_each("CV", alert).with_each("CT", destination).with_each("AF", self.remarks(&done)))
    }
}
