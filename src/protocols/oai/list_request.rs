//! Which records a list is of, read from the arguments or from a resumption token.

use chrono::{NaiveDate, NaiveDateTime, NaiveTime};

use super::error::{ErrorCode, OaiError};
use super::format::MetadataFormat;
use crate::catalogue::harvest::Selection;
use crate::db::LibraryId;
use crate::libraries::Libraries;
use crate::protocols::message::{Request, TIMESTAMP};

/// In a token, for a list that is not limited to a set.
const NO_SET: i64 = -1;

pub struct ListRequest {
    pub format: MetadataFormat,
    pub selection: Selection,
    /// A restored database numbers its changes anew and has another generation, so older tokens expire.
    generation: i64,
}

impl ListRequest {
    pub fn read(request: &Request<'_>, libraries: &Libraries, generation: i64) -> Result<Self, OaiError> {
        let Some(token) = request.parameter("resumptionToken") else {
            return Self::from_arguments(request, libraries, generation);
        };
        Self::from_token(token).filter(|list| list.generation == generation).ok_or_else(|| {
            ErrorCode::BadResumptionToken.because("The token is not one of this repository's, or has expired.")
        })
    }

    /// The token that goes on with this list after the change numbered `sequence`.
    pub fn token_after(&self, sequence: i64) -> String {
        let Selection { library, from, until, .. } = self.selection;
        let set = library.map_or(NO_SET, |LibraryId(id)| id);
        format!("{}.{}.{set}.{from}.{until}.{sequence}", self.format.prefix(), self.generation)
    }

    fn from_token(token: &str) -> Option<Self> {
        let (format, numbers) = token.split_once('.')?;
        let numbers: Vec<i64> = numbers.split('.').map(|number| number.parse().ok()).collect::<Option<_>>()?;
        let [generation, set, from, until, after] = numbers.try_into().ok()?;
        let selection = Selection { library: (set > NO_SET).then_some(LibraryId(set)), from, until, after };
        Some(Self { format: format.parse().ok()?, selection, generation })
    }

    fn from_arguments(request: &Request<'_>, libraries: &Libraries, generation: i64) -> Result<Self, OaiError> {
        let first = request.parameter("from");
        let last = request.parameter("until");
        let end_of_day = NaiveTime::from_hms_opt(23, 59, 59).unwrap_or_default();
        let from = first.map_or(Ok(0), |text| seconds(text, NaiveTime::MIN))?;
        let until = last.map_or(Ok(i64::MAX), |text| seconds(text, end_of_day))?;
        if first.zip(last).is_some_and(|(first, last)| first.len() != last.len() || first > last) {
            return Err(ErrorCode::BadArgument
                .because("from and until must have the same granularity, and come in that order."));
        }
        let format = MetadataFormat::requested(request)?;
        let library = match request.parameter("set").map(|code| libraries.by_code(code)) {
            None => None,
            Some(Some(library)) => Some(library.id),
            Some(None) => return Err(ErrorCode::NoRecordsMatch.because("There is no such set.")),
        };
        Ok(Self { format, selection: Selection { library, from, until, after: 0 }, generation })
    }
}

/// Seconds since 1970. A day alone stands for `time` on that day.
fn seconds(text: &str, time: NaiveTime) -> Result<i64, OaiError> {
    let moment = match text.len() {
        // chrono would take padding and signs, which the protocol does not allow.
        _ if text.contains([' ', '+']) => None,
        10 => NaiveDate::parse_from_str(text, "%Y-%m-%d").ok().map(|day| day.and_time(time)),
        20 => NaiveDateTime::parse_from_str(text, TIMESTAMP).ok(),
        _ => None,
    };
    let moment =
        moment.ok_or_else(|| ErrorCode::BadArgument.because("A date is YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ."))?;
    Ok(moment.and_utc().timestamp())
}
