//! The one clock. "Today" is asked for anew each time, in the installation's time zone.

use std::path::PathBuf;
use std::sync::{LazyLock, OnceLock};
use std::{env, fs};

use chrono::{DateTime, NaiveDate, NaiveDateTime, SubsecRound, Utc};
use chrono_tz::Tz;

static ZONE: OnceLock<Tz> = OnceLock::new();
/// Tests move time by writing an RFC 3339 moment to this file.
static CLOCK_FILE: LazyLock<Option<PathBuf>> = LazyLock::new(|| env::var_os("POLICA_CLOCK_FILE").map(PathBuf::from));

pub fn set_zone(zone: Tz) {
    ZONE.get_or_init(|| zone);
}

/// UTC, in whole seconds, which both databases keep exactly.
pub fn now() -> NaiveDateTime {
    time_in_file().unwrap_or_else(|| Utc::now().naive_utc()).trunc_subsecs(0)
}

fn time_in_file() -> Option<NaiveDateTime> {
    let text = fs::read_to_string(CLOCK_FILE.as_ref()?).ok()?;
    Some(DateTime::parse_from_rfc3339(text.trim()).ok()?.naive_utc())
}

pub fn local(utc: NaiveDateTime) -> NaiveDateTime {
    utc.and_utc().with_timezone(ZONE.get().unwrap_or(&Tz::UTC)).naive_local()
}

pub fn today() -> NaiveDate {
    local(now()).date()
}
