use chrono::NaiveDate;

use super::*;

fn day(text: &str) -> NaiveDate {
    text.parse().unwrap()
}

fn closed_on_sundays(holidays: Option<Holidays>) -> Calendar {
    Calendar { closed_weekdays: Calendar::WEEKDAYS.map(|day| day == "sun"), holidays, closed: Vec::new() }
}

#[test]
fn periods_count_days_working_days_and_months_and_end_on_an_open_day() {
    let calendar = closed_on_sundays(Some(Holidays::Slovenia));
    let cases = [
        ("2026-04-10", "21d", "2026-05-04"),
        ("2026-04-24", "*5d", "2026-05-04"),
        ("2026-01-31", "1m", "2026-02-28"),
        ("2026-03-05", "1m", "2026-04-07"),
    ];
    for (lent, period, due) in cases {
        assert_eq!(calendar.due(day(lent), Term::parse(period).unwrap().period().unwrap()), day(due), "{period}");
    }
    assert_eq!(Calendar::default().due(day("2026-04-24"), Period::WorkingDays(1)), day("2026-04-27"));
    assert_eq!(Calendar::default().due(day("2026-04-24"), Period::Days(1)), day("2026-04-25"));
}

#[test]
fn holidays_follow_each_easter_and_serbia_makes_up_for_sundays() {
    let of = |holidays: Holidays, year: &str| {
        let days = day(&format!("{year}-01-01")).iter_days().take(365).filter(|&day| holidays.include(day));
        days.map(|day| day.format("%-d.%-m.").to_string()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        of(Holidays::Slovenia, "2026"),
        "1.1. 2.1. 8.2. 5.4. 6.4. 27.4. 1.5. 2.5. 24.5. 25.6. 15.8. 31.10. 1.11. 25.12. 26.12."
    );
    assert_eq!(
        of(Holidays::Serbia, "2026"),
        "1.1. 2.1. 7.1. 15.2. 16.2. 17.2. 10.4. 11.4. 12.4. 13.4. 1.5. 2.5. 11.11."
    );
    assert_eq!(of(Holidays::Serbia, "2021"), "1.1. 2.1. 7.1. 15.2. 16.2. 30.4. 1.5. 2.5. 3.5. 4.5. 11.11.");
    for easter_monday in ["1981-04-20", "2024-04-01", "2038-04-26", "2049-04-19"] {
        assert!(Holidays::Slovenia.include(day(easter_monday)), "{easter_monday}");
    }
}

#[test]
fn the_desk_lends_freely_exactly_what_readers_are_told_is_free() {
    for (cell, loan, u) in ["00", "01", "10", "12", "21", "22", "33"]
        .into_iter()
        .flat_map(|cell| ["21d", "x"].into_iter().flat_map(move |loan| ["", "0d", "1m"].map(|u| (cell, loan, u))))
    {
        for (p, q) in PqTable::positions() {
            let policy = Policy { pq: with_cell(p.code(), q.code(), cell).pq, ..with_loan_period(loan) };
            let copy = copy(&format!("f p{p} q{q} u{u}"));
            let mode = |purpose| policy.lending(Material::Book, &copy, purpose).ok().map(|terms| terms.mode);
            let expected = match (mode(Purpose::Home), mode(Purpose::ReadingRoom)) {
                (Some(home), _) if home.lends_freely() => Some(Element::Home),
                (_, Some(room)) if room.lends_freely() => Some(Element::ReadingRoom),
                (Some(_), _) => Some(Element::ConditionalHome),
                (_, Some(_)) => Some(Element::ConditionalReadingRoom),
                _ => None,
            };
            let shown = policy.judge(Material::Book, &copy).element();
            assert_eq!(
                shown.filter(|&element| element <= Element::ConditionalReadingRoom),
                expected,
                "{copy:?} {cell} {loan}"
            );
        }
    }
}

#[test]
fn interlibrary_loan_takes_the_more_favourable_mode() {
    let mode = |cell| {
        with_cell("", "", cell).lending(Material::Book, &copy("f"), Purpose::Interlibrary).ok().map(|terms| terms.mode)
    };
    assert_eq!(
        ["10", "21", "31", "22"].map(mode),
        [Some(Mode::Unconditional), Some(Mode::Conditional), Some(Mode::DeskOnly), None]
    );
}

#[test]
fn subfield_u_sets_or_forbids_renewal() {
    let renewal = |u| Policy::default().lending(Material::Book, &copy(u), Purpose::Home).unwrap().renewal;
    assert_eq!(
        ["f u*5d,13d", "f u1m,0d", "f u,*10d", "f u20d"].map(renewal),
        [Some(Period::Days(13)), None, Some(Period::WorkingDays(10)), Some(Period::Days(14))]
    );
}

#[test]
fn amounts_are_exact() {
    let read = ["0,2", "0.20", "5", " 18.9 ", "1.000", "-1", "1e3", "", ",5"]
        .map(|text| Money::parse(text).map(|amount| amount.0));
    assert_eq!(read, [Some(20), Some(20), Some(500), Some(1890), None, None, None, None, None]);
    assert_eq!([Money(90), Money(10), Money(-100)].into_iter().sum::<Money>(), Money::ZERO);
    assert_eq!(Money(-5).to_string(), "-0.05");
}
