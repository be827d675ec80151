//! Mails documents, and notices to proposers.

use anyhow::Result;

use super::Buyer;
use crate::circulation::letters::Letter;
use crate::db::{Connection, MemberId};
use crate::mail;

impl Buyer<'_> {
    pub(super) fn queue(&self, db: &mut Connection, member: Option<MemberId>, to: &str, letter: &Letter) -> Result<()> {
        let body = letter.paragraphs.join("\n\n");
        mail::enqueue(
            db,
            self.id(),
            &mail::Letter { member, address: to.to_owned(), subject: letter.subject.clone(), body },
        )
    }

    /// What could not be mailed so far: address, subject and cause.
    pub fn undelivered(&self, db: &mut Connection) -> Result<Vec<(String, String, String)>> {
        Ok(mail::undelivered(db, self.id())?
            .into_iter()
            .map(|letter| (letter.address, letter.subject, letter.error))
            .collect())
    }

    pub fn forget_undelivered(&self, db: &mut Connection) -> Result<()> {
        mail::forget_undelivered(db, self.id())
    }
}
