//! Changes that a library asks the system administrator to make.

use anyhow::{Context, Result};
use chrono::NaiveDateTime;
use diesel::prelude::*;
use strum::{Display, EnumString, IntoStaticStr};

use super::draft::Draft;
use crate::audit::Action;
use crate::db::schema::settings_requests;
use crate::db::{Connection, LibraryId, stored_as_text};
use crate::libraries::{Profile, Transaction};
use crate::support::clock;

const MAX_CLOSED_LISTED: i64 = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumString, IntoStaticStr)]
pub enum RequestState {
    #[strum(serialize = "open")]
    Open,
    #[strum(serialize = "approved")]
    Approved,
    #[strum(serialize = "declined")]
    Declined,
    #[strum(serialize = "withdrawn")]
    Withdrawn,
}
stored_as_text!(RequestState);

/// How a request is closed.
#[derive(Clone, Copy)]
pub enum Decision {
    Approve,
    Decline,
    Withdraw,
}

#[derive(Debug, Queryable)]
pub struct Request {
    pub id: i64,
    pub library: LibraryId,
    base_revision: i64,
    /// The wanted settings, as a library file.
    settings: String,
    pub note: String,
    pub requested_by: String,
    pub requested_at: NaiveDateTime,
    pub state: RequestState,
    pub closed_by: Option<String>,
    pub closed_at: Option<NaiveDateTime>,
    pub answer: String,
}

impl Request {
    pub fn draft(&self, db: &mut Connection) -> Result<Draft> {
        let wanted = Profile::parse(&self.settings)?;
        Draft::load(db, self.library, self.base_revision, Some(wanted))?.context("a request has no revision")
    }
}

/// Returns the request's id. Sending the same one twice, as a double click does, makes one.
pub fn add(tx: &mut Transaction<'_>, wanted: &Profile, note: &str) -> Result<i64> {
    let settings = wanted.to_toml()?;
    let same = settings_requests::table
        .filter(settings_requests::library_id.eq(tx.library.id))
        .filter(settings_requests::state.eq(RequestState::Open))
        .filter(settings_requests::base_revision.eq(tx.library.revision))
        .filter(settings_requests::settings.eq(&settings));
    if let Some(id) = same.select(settings_requests::id).first(tx.db).optional()? {
        return Ok(id);
    }
    let row = (
        settings_requests::library_id.eq(tx.library.id),
        settings_requests::base_revision.eq(tx.library.revision),
        settings_requests::settings.eq(&settings),
        settings_requests::note.eq(note),
        settings_requests::requested_by.eq(tx.actor().name().unwrap_or_default()),
        settings_requests::requested_at.eq(clock::now()),
        settings_requests::state.eq(RequestState::Open),
        settings_requests::answer.eq(""),
    );
    let id =
        diesel::insert_into(settings_requests::table).values(row).returning(settings_requests::id).get_result(tx.db)?;
    tx.log(Action::RequestSent, &format!("#{id}"))?;
    Ok(id)
}

/// Returns false if somebody else has closed it meanwhile. To approve a request, call [`super::approve`], which also
/// makes its changes.
pub fn close(tx: &mut Transaction<'_>, request: &Request, decision: Decision, answer: &str) -> Result<bool> {
    let (state, action) = match decision {
        Decision::Approve => (RequestState::Approved, Action::RequestApproved),
        Decision::Decline => (RequestState::Declined, Action::RequestDeclined),
        Decision::Withdraw => (RequestState::Withdrawn, Action::RequestWithdrawn),
    };
    let columns = (
        settings_requests::state.eq(state),
        settings_requests::closed_by.eq(tx.actor().name()),
        settings_requests::closed_at.eq(clock::now()),
        settings_requests::answer.eq(answer),
    );
    let is_open = settings_requests::state.eq(RequestState::Open);
    let closed =
        diesel::update(settings_requests::table.find(request.id).filter(is_open)).set(columns).execute(tx.db)?;
    if closed == 0 {
        return Ok(false);
    }
    tx.log(action, &format!("#{}", request.id))?;
    Ok(true)
}

pub fn find(db: &mut Connection, library: LibraryId, id: i64) -> Result<Option<Request>> {
    Ok(settings_requests::table.find(id).filter(settings_requests::library_id.eq(library)).first(db).optional()?)
}

/// Counts the open requests of all libraries.
pub fn count_open(db: &mut Connection) -> Result<usize> {
    let count: i64 =
        settings_requests::table.filter(settings_requests::state.eq(RequestState::Open)).count().get_result(db)?;
    Ok(usize::try_from(count)?)
}

/// Of one library or of all: every open one, then the latest closed ones.
pub fn list(db: &mut Connection, library: Option<LibraryId>) -> Result<Vec<Request>> {
    let newest_first = || {
        let query = settings_requests::table.order(settings_requests::id.desc()).into_boxed();
        match library {
            Some(library) => query.filter(settings_requests::library_id.eq(library)),
            None => query,
        }
    };
    let mut requests: Vec<Request> = newest_first().filter(settings_requests::state.eq(RequestState::Open)).load(db)?;
    let closed = newest_first().filter(settings_requests::state.ne(RequestState::Open)).limit(MAX_CLOSED_LISTED);
    requests.extend(closed.load::<Request>(db)?);
    Ok(requests)
}
