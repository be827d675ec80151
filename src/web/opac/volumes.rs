//! "Pregled letnikov", and under it "Pregled izbranega letnika".

use std::cmp::Reverse;
use std::collections::BTreeMap;

use askama::Template;

use super::copies::CopyTable;
use super::holders;
use crate::catalogue::{LocalRecord, Title};
use crate::holdings::Copy;
use crate::rules::{Kind, LocalHoldings, years_of};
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
    /// Element 7, of a library that keeps no 997.
    counted_by_hand: Vec<Worded>,
    years: Vec<Year<'a>>,
    /// The chosen year, with its issues if the library has it.
    chosen: Option<(&'a str, Option<CopyTable<'a>>)>,
}

struct Year<'a> {
    year: &'a str,
    href: Address,
    is_chosen: bool,
    /// The number and the issues of each volume of that year.
    volumes: Vec<(String, String)>,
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
        let Some(local) = local.filter(|_| record.facts.kind == Kind::Serial) else { return Ok(None) };
        let t = request.messages();
        let volumes = || holdings.copies().filter(|copy| copy.holding.is_volume);
        let mut by_year: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for volume in volumes() {
            by_year.entry(Reverse((numbers(year_of(volume)), year_of(volume)))).or_default().push(volume);
        }
        // An article of 1991 is in the volume 1990/1991, if there is no other.
        let asked = request.parameter("year");
        let held = || by_year.keys().map(|Reverse((_, year))| *year);
        let chosen = asked.map(|asked| {
            let spanning = || held().find(|year| years_of(year).any(|covered| asked.parse() == Ok(covered)));
            held().find(|year| *year == asked).or_else(spanning).unwrap_or(asked)
        });

        let years: Vec<_> = by_year
            .iter()
            .map(|(&Reverse((_, year)), volumes)| Year {
                year,
                href: scope.record(record.id).with("year", year),
                is_chosen: chosen == Some(year),
                volumes: summarised(volumes),
            })
            .collect();
        let circulates = scope.library.is_some_and(|library| library.policy().circulates());
        let lines = local.summary().map(|summary| summary.lines(&record.facts)).unwrap_or_default();
        let counted_by_hand: Vec<_> = lines
            .into_iter()
            .filter(|line| !line.in_volumes)
            .map(|line| wording::counted(t, line, circulates))
            .collect();
        if years.is_empty() && counted_by_hand.is_empty() {
            return Ok(None);
        }
        let issues =
            |year| CopyTable::new(request, scope, record, holdings.issue_rows(|copy| year_of(copy) == year), true);
        let chosen =
            chosen.filter(|_| !years.is_empty()).map(|year| issues(year).map(|table| (year, table))).transpose()?;
        Ok(Some(Self { t, coverage: holders::years(t, local, volumes()), counted_by_hand, years, chosen }))
    }
}

fn year_of(volume: &Copy) -> &str {
    Some(volume.year()).filter(|year| !year.is_empty()).unwrap_or(NO_YEAR)
}

/// The numbers in a label, so that 15.4 sorts before 15.10.
fn numbers(label: &str) -> Vec<u64> {
    label.split(|character: char| !character.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}

fn summarised(volumes: &[&Copy]) -> Vec<(String, String)> {
    let mut lines = Vec::new();
    for volume in volumes {
        let issues = volume.issues();
        let number = volume.value('j').unwrap_or_default().replace('\\', " ");
        let line = (number, format!("{} {}", issues.caption, issues.written.replace(',', ", ")));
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
