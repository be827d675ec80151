//! The town library's counters, a book that waits for accession, and a monthly checked in for over two years.

use chrono::{Datelike, Days, NaiveDate};

use crate::db::{Connection, RecordId};
use crate::formats::marc::{FieldBuf, Record};
use crate::holdings::counters::{Counter, Target};
use crate::holdings::{Keeper, Refusal, version};
use crate::serials::check_in::Event;
use crate::serials::{self, Plan};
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

pub fn add(db: &mut Connection, keeper: &Keeper<'_>, t: &Messages) -> Result<(), Refusal> {
    add_counters(db, keeper)?;
    let book = keeper.add_record(db, Record::from_lines(BOOK), true)?;
    keeper.add(db, book, &FieldBuf::from_line("996 #1 $q2$vc"), 2)?;
    let monthly = keeper.add_record(db, Record::from_lines(MONTHLY), true)?;
    subscribe(db, keeper, t, monthly)
}

fn add_counters(db: &mut Connection, keeper: &Keeper<'_>) -> Result<(), Refusal> {
    let counters = [
        ("Knjige", Target::Accession, "700000000", "", ""),
        ("Serijske publikacije", Target::Accession, "800000500", "serial", ""),
        ("Format II", Target::Call, "4100", "", "2"),
        ("Črtne kode", Target::Loan, "70001000", "", ""),
    ];
    counters.into_iter().try_for_each(|(name, target, last, material, format)| {
        let [name, target, last_number, material, format] =
            [name, target.name(), last, material, format].map(str::to_owned);
        keeper.save_counter(
            db,
            None,
            &Counter { name, target, last_number, material, format, is_active: true, ..Counter::default() },
        )
    })
}

/// In two departments. The oldest volumes are bound and past their retention time; the latest issue is
/// due, and the adults' department lacks two earlier ones.
fn subscribe(db: &mut Connection, keeper: &Keeper<'_>, t: &Messages, record: RecordId) -> Result<(), Refusal> {
    let (today, first_year) = (keeper.today, keeper.today.year() - 2);
    let report = FieldBuf::from_line("998 #1 $eo$va$2Občina Vrbovje, Trg pod lipo 1");
    keeper.save_report(db, record, (keeper.library, &version("")), Some(report))?;
    keeper.set_retention(db, record, Some(1))?;
    let plan = Plan {
        pattern: PATTERN.to_owned(),
        first_issue: format!("$a{}$b1", first_year - 1989),
        starts_on: NaiveDate::from_ymd_opt(first_year, 1, 5),
        grace_days: 20,
        note: String::new(),
    };
    let departments = Vec::from_iter(keeper.library.policy().departments.iter().take(2).map(Some));
    keeper.save_plan(db, record, &plan, (&[], &departments), t)?;
    let (pattern, first) = plan.read()?;
    let days = Vec::from_iter(pattern.after(&first).map(|issue| issue.date()).take_while(|&day| day <= today));
    for year in first_year..=today.year() {
        let mut volumes = serials::of_record(db, keeper, record)?;
        volumes.retain(|volume| volume.copy.year() == year.to_string());
        let ids: Vec<_> = volumes.iter().map(|volume| volume.copy.id).collect();
        for issue in &volumes[0].issues {
            let Some(day) = issue.expected_on.filter(|&day| day <= today) else { continue };
            let (later, received) = (days.iter().filter(|&&other| other > day).count(), Event::Received(String::new()));
            let arrived = if later == 0 { &[] } else { &ids[usize::from((2..=3).contains(&later))..] };
            for &id in arrived {
                Keeper { today: day + Days::new(2), ..*keeper }.check_in(db, &[id], &issue.label, &received)?;
            }
            if later == 3 {
                Keeper { today: today - Days::new(4), ..*keeper }.check_in(
                    db,
                    &ids[..1],
                    &issue.label,
                    &Event::Claimed,
                )?;
            }
        }
        if year == first_year {
            ids.iter().try_for_each(|&id| keeper.bind(db, id, ["1", "12"], ""))?;
        }
        if year < today.year() {
            keeper.open_next(db, &ids, year == first_year, t)?;
        }
    }
    Ok(())
}
