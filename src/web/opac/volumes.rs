//! A serial's years, "Pregled letnikov", and under them the issues of one, "Pregled izbranega letnika".

use std::cmp::Reverse;

use askama::Template;

use super::copies::CopyTable;
use super::holders;
use crate::catalogue::{LocalRecord, Title};
use crate::holdings::Copy;
use crate::rules::{LocalHoldings, RecordKind, years_of};
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::wording::{self, Worded};

/// In an address, for volumes that state neither year nor number.
const NO_YEAR: &str = "-";

#[derive(Template)]
#[template(path = "opac/volumes.html")]
pub struct Volumes<'a> {
    t: &'a Messages,
    coverage: String,
    /// Element 7 of 998c, for a library that keeps no 997.
    counted_by_hand: Vec<Worded>,
    years: Vec<YearRow<'a>>,
    chosen: Option<ChosenYear<'a>>,
}

struct YearRow<'a> {
    year: &'a str,
    href: Address,
    is_chosen: bool,
    volumes: Vec<VolumeLine>,
}

#[derive(PartialEq)]
struct VolumeLine {
    number: String,
    issues: String,
}

struct ChosenYear<'a> {
    year: &'a str,
    /// `None` if the library does not have that year.
    issues: Option<CopyTable<'a>>,
}

impl<'a> Volumes<'a> {
    /// `None` unless the record is a serial with volumes or with element 7.
    pub fn new(
        request: &'a RequestContext,
        scope: &Scope<'_>,
        record: &Title,
        holdings: &LocalHoldings<'a, Copy>,
        local: Option<&LocalRecord>,
    ) -> Result<Option<Self>, HttpError> {
        let Some(local) = local.filter(|_| record.facts.kind == RecordKind::Serial) else { return Ok(None) };
        let t = request.messages();
        let mut volumes: Vec<_> = holdings.copies().filter(|copy| copy.holding.is_volume).collect();
        volumes.sort_by_cached_key(|volume| Reverse((numbers(year_of(volume)), year_of(volume))));
        let counted_by_hand = counted_by_hand(t, scope, record, local);
        if volumes.is_empty() && counted_by_hand.is_empty() {
            return Ok(None);
        }

        let chosen_year = request.parameter("year").map(|wanted| nearest_year(&volumes, wanted));
        let year_row = |volumes: &[&'a Copy]| {
            let year = year_of(volumes[0]);
            YearRow {
                year,
                href: scope.record(record.id).with("year", year),
                is_chosen: chosen_year == Some(year),
                volumes: volume_lines(volumes),
            }
        };
        let years = volumes.chunk_by(|volume, next| year_of(volume) == year_of(next)).map(year_row).collect();
        let chosen = match chosen_year {
            Some(year) if !volumes.is_empty() => {
                let rows = holdings.issue_rows(|volume| year_of(volume) == year);
                Some(ChosenYear { year, issues: CopyTable::of_issues(request, scope, record, &rows)? })
            }
            _ => None,
        };
        let coverage = holders::years(t, local, volumes.into_iter());
        Ok(Some(Self { t, coverage, counted_by_hand, years, chosen }))
    }
}

fn counted_by_hand(t: &Messages, scope: &Scope<'_>, record: &Title, local: &LocalRecord) -> Vec<Worded> {
    let circulates = scope.library.is_some_and(|library| library.policy().circulates());
    let lines = local.summary().map(|summary| summary.lines(&record.facts)).unwrap_or_default();
    lines.into_iter().filter(|line| !line.in_volumes).map(|line| wording::counted(t, line, circulates)).collect()
}

/// An article of 1991 is in the volume 1990/1991, if the library has none of 1991 alone.
fn nearest_year<'a>(volumes: &[&'a Copy], wanted: &'a str) -> &'a str {
    let held = || volumes.iter().map(|volume| year_of(volume));
    let spanning = || held().find(|year| years_of(year).any(|covered| wanted.parse() == Ok(covered)));
    held().find(|year| *year == wanted).or_else(spanning).unwrap_or(wanted)
}

fn year_of(volume: &Copy) -> &str {
    if volume.year().is_empty() { NO_YEAR } else { volume.year() }
}

/// The numbers in a label, so that 15.4 sorts before 15.10.
fn numbers(label: &str) -> Vec<u64> {
    label.split(|character: char| !character.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}

/// Several copies of one volume make one line.
fn volume_lines(volumes: &[&Copy]) -> Vec<VolumeLine> {
    let mut lines = Vec::new();
    for volume in volumes {
        let issues = volume.issues();
        let line = VolumeLine {
            number: volume.value('j').unwrap_or_default().replace('\\', " "),
            issues: format!("{} {}", issues.caption, issues.written.replace(',', ", ")),
        };
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    #[test]
    fn labels_sort_by_their_numbers() {
        assert!(["3", "15.1", "15.4", "15.10"].is_sorted_by_key(|label| super::numbers(label)));
    }
}
