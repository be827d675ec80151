//! The town library's counters, a corrected book that waits for accession, and a monthly checked in for over two years.

use chrono::{Datelike, Days, NaiveDate};

use crate::cataloguing;
use crate::db::{CopyId, RecordId};
use crate::formats::marc::{FieldBuf, Record};
use crate::holdings::counters::{CounterSettings, Target, save_counter};
use crate::holdings::reports::{ReportChange, Retention, save_report};
use crate::holdings::{self, Refusal};
use crate::libraries::{SharedTransaction, Transaction};
use crate::rules::Material;
use crate::serials::{self, Event, Plan, PlanTargets};
use crate::support::i18n::Messages;

const MONTHLY: &str = r"001 ## $an$ba$cs
    011 ## $e2999-0017
    100 ## $c1990$d9999
    101 0# $aslv
    110 ## $bf
    200 1# $aVrbovske novice$eglasilo občine Vrbovje
    207 #0 $aLetn. 1, št. 1 (jan. 1990)-
    210 ## $aVrbovje$cObčina Vrbovje$d1990-";
const BOOK: &str = r"001 ## $an$ba$cm
    101 0# $aslv
    200 1# $aVrbovje skozi stoletja$fMeta Kronist
    210 ## $aVrbovje$cObčina Vrbovje
    675 ## $a94(497.4)
    700 #1 $aKronist$bMeta";
const PATTERN: &str = "$aLetn.$bšt.$u12$vr$i(year)$j(month)$wm$x01$ycm07/08$yce27/8";

pub fn add(tx: &mut SharedTransaction<'_>, t: &Messages) -> Result<(), Refusal> {
    add_counters(tx)?;
    let book = cataloguing::add_record(tx, Record::from_lines(BOOK), true)?;
    holdings::add_copies(tx, book, &FieldBuf::from_line("996 #1 $q2$vc"), 2)?;
    correct_publisher(tx, book)?;
    let monthly = cataloguing::add_record(tx, Record::from_lines(MONTHLY), true)?;
    subscribe(tx, t, monthly)
}

/// Gives the record a second version to compare and restore.
fn correct_publisher(tx: &mut SharedTransaction<'_>, book: RecordId) -> Result<(), Refusal> {
    let library = tx.library.id;
    let seen = cataloguing::current_version(tx.db, library, book)?.marc;
    let corrected = seen.lines().replace("$cObčina Vrbovje", "$cMuzejsko društvo Vrbovje");
    cataloguing::change_record(tx, book, &holdings::version(seen.stored()), Record::from_lines(&corrected))
}

fn add_counters(tx: &mut Transaction<'_>) -> Result<(), Refusal> {
    let counter = |name: &str, target: Target, last_number: &str| CounterSettings {
        name: name.to_owned(),
        target,
        last_number: last_number.to_owned(),
        is_active: true,
        ..CounterSettings::default()
    };
    let counters = [
        counter("Knjige", Target::Accession, "700000000"),
        CounterSettings {
            material: Some(Material::Serial),
            ..counter("Serijske publikacije", Target::Accession, "800000500")
        },
        CounterSettings { format: "2".to_owned(), ..counter("Format II", Target::Call, "4100") },
        counter("Črtne kode", Target::Loan, "70001000"),
    ];
    for counter in &counters {
        save_counter(tx, None, counter)?;
    }
    Ok(())
}

/// Subscribes two departments. The oldest volumes are bound and past their retention time.
fn subscribe(tx: &mut SharedTransaction<'_>, t: &Messages, record: RecordId) -> Result<(), Refusal> {
    let library = tx.library;
    let today = tx.today;
    let first_year = today.year() - 2;
    let report = ReportChange {
        owner: library,
        seen_version: &holdings::version(""),
        report: Some(FieldBuf::from_line("998 #1 $eo$va$2Občina Vrbovje, Trg pod lipo 1")),
        retention: Retention::Years(1),
    };
    save_report(tx, record, report)?;
    let plan = Plan {
        pattern: PATTERN.to_owned(),
        first_issue: format!("$a{}$b1", first_year - 1989),
        starts_on: NaiveDate::from_ymd_opt(first_year, 1, 5),
        grace_days: 20,
        note: String::new(),
    };
    let new_in = library.policy().departments.iter().take(2).map(Some).collect();
    serials::save_plan(tx, record, &plan, &PlanTargets { volumes: Vec::new(), new_in }, t)?;

    let (pattern, first) = plan.read()?;
    let published: Vec<_> = pattern.after(&first).map(|issue| issue.date()).take_while(|&day| day <= today).collect();
    for year in first_year..=today.year() {
        let mut volumes = serials::volumes_of_record(tx.db, library.id, record)?;
        volumes.retain(|volume| volume.copy.year() == year.to_string());
        let ids: Vec<_> = volumes.iter().map(|volume| volume.copy.id).collect();
        for issue in &volumes[0].issues {
            if let Some(day) = issue.expected_on.filter(|&day| day <= today) {
                let later_issues = published.iter().filter(|&&other| other > day).count();
                deliver(tx, &ids, &issue.label, day, later_issues)?;
            }
        }
        if year == first_year {
            for &id in &ids {
                serials::bind_issues(tx, id, "1", "12", "")?;
            }
            serials::close_and_open_next(tx, &ids, t)?;
        } else if year < today.year() {
            serials::open_next_volumes(tx, &ids, t)?;
        }
    }
    Ok(())
}

/// The latest issue is still due everywhere. The first department lacks two earlier ones, and has claimed one.
fn deliver(
    tx: &mut Transaction<'_>,
    volumes: &[CopyId],
    label: &str,
    expected_on: NaiveDate,
    later_issues: usize,
) -> Result<(), Refusal> {
    let today = tx.today;
    let receivers = match later_issues {
        0 => &[],
        2 | 3 => &volumes[1..],
        _ => volumes,
    };
    tx.today = expected_on + Days::new(2);
    for &volume in receivers {
        serials::check_in(tx, &[volume], label, &Event::Received(String::new()))?;
    }
    if later_issues == 3 {
        tx.today = today - Days::new(4);
        serials::check_in(tx, &volumes[..1], label, &Event::Claimed)?;
    }
    tx.today = today;
    Ok(())
}
