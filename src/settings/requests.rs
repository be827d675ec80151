//! Changes that a library asks the system administrator to make.

use anyhow::{Context, Result};
use chrono::NaiveDateTime;
use diesel::prelude::*;

use crate::audit::{self, Action, Actor};
use crate::db::schema::settings_requests as requests;
use crate::db::{Connection, LibraryId};
use crate::libraries::{Library, Profile, history};
use crate::support::clock;

const OPEN: &str = "open";
const CLOSED_ONES_LISTED: i64 = 50;

#[derive(Debug, Queryable)]
pub struct Request {
    pub id: i64,
    pub library: LibraryId,
    pub base_revision: i64,
    settings: String,
    pub note: String,
    pub requested_by: String,
    pub requested_at: NaiveDateTime,
    pub state: String,
    pub closed_by: Option<String>,
    pub closed_at: Option<NaiveDateTime>,
    pub answer: String,
}

#[derive(Clone, Copy)]
pub enum Closing {
    Approved,
    Declined,
    Withdrawn,
}

impl Request {
    pub fn is_open(&self) -> bool {
        self.state == OPEN
    }

    /// The settings as they were when it was sent, and as it asks for them.
    pub fn profiles(&self, db: &mut Connection) -> Result<(Profile, Profile)> {
        let base = history::at(db, self.library, self.base_revision)?.context("a request has no revision")?;
        Ok((base.profile, Profile::parse(&self.settings)?))
    }

    /// False if someone has closed it meanwhile. An approval belongs in the transaction that applies it.
    pub fn close(&self, db: &mut Connection, closing: Closing, user: &str, answer: &str) -> Result<bool> {
        let (state, action) = match closing {
            Closing::Approved => ("approved", Action::RequestApproved),
            Closing::Declined => ("declined", Action::RequestDeclined),
            Closing::Withdrawn => ("withdrawn", Action::RequestWithdrawn),
        };
        let closed = (
            requests::state.eq(state),
            requests::closed_by.eq(user),
            requests::closed_at.eq(clock::now()),
            requests::answer.eq(answer),
        );
        let was_open =
            diesel::update(requests::table.find(self.id).filter(requests::state.eq(OPEN))).set(closed).execute(db)?
                == 1;
        if was_open {
            audit::record(db, Actor::User(user), Some(self.library), action, &format!("#{}", self.id))?;
        }
        Ok(was_open)
    }
}

/// Returns the request's id. Sending the same one twice, as a double click does, makes one.
pub fn send(db: &mut Connection, library: &Library, wanted: &Profile, user: &str, note: &str) -> Result<i64> {
    let settings = wanted.to_toml()?;
    let same = requests::table
        .filter(requests::library_id.eq(library.id).and(requests::state.eq(OPEN)))
        .filter(requests::base_revision.eq(library.revision).and(requests::settings.eq(&settings)));
    if let Some(id) = same.select(requests::id).first(db).optional()? {
        return Ok(id);
    }
    let row = (
        requests::library_id.eq(library.id),
        requests::base_revision.eq(library.revision),
        requests::settings.eq(&settings),
        requests::note.eq(note),
        requests::requested_by.eq(user),
        requests::requested_at.eq(clock::now()),
        requests::state.eq(OPEN),
        requests::answer.eq(""),
    );
    let id = diesel::insert_into(requests::table).values(row).returning(requests::id).get_result(db)?;
    audit::record(db, Actor::User(user), Some(library.id), Action::RequestSent, &format!("#{id}"))?;
    Ok(id)
}

pub fn find(db: &mut Connection, library: LibraryId, id: i64) -> Result<Option<Request>> {
    Ok(requests::table.find(id).filter(requests::library_id.eq(library)).first(db).optional()?)
}

/// Of one library or of all: every open one, then the latest closed ones.
pub fn list(db: &mut Connection, library: Option<LibraryId>) -> Result<Vec<Request>> {
    let newest_first = || {
        let all = requests::table.order(requests::id.desc()).into_boxed();
        library.into_iter().fold(all, |all, library| all.filter(requests::library_id.eq(library)))
    };
    let mut listed: Vec<Request> = newest_first().filter(requests::state.eq(OPEN)).load(db)?;
    listed.extend(newest_first().filter(requests::state.ne(OPEN)).limit(CLOSED_ONES_LISTED).load::<Request>(db)?);
    Ok(listed)
}
