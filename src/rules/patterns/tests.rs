use chrono::NaiveDate;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const SEASONS: [&str; 4] = ["pomlad", "poletje", "jesen", "zima"];

fn predicted(pattern: &str, after: &str, count: usize) -> String {
    let pattern = Pattern::parse(pattern).unwrap();
    let issues = pattern.after(&pattern.issue(after, None).unwrap()).take(count);
    issues.map(|issue| pattern.written(&issue)).collect::<Vec<_>>().join(" ")
}

/// Subfields j, k and m of the volume that begins on that day.
fn volume(pattern: &str, numbers: &str, date: &str) -> [String; 3] {
    let pattern = Pattern::parse(pattern).unwrap();
    let (issues, _) = pattern.volume(&pattern.issue(numbers, date.parse().ok()).unwrap());
    let labels = issues.iter().map(|issue| pattern.label(issue, SEASONS)).collect::<Vec<_>>().join(" ");
    [pattern.volume_of(&issues[0]), pattern.years_of(&issues), labels]
}

#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for (pattern, after, expected) in cases {
        assert_eq!(predicted(pattern, after, expected.split(' ').count()), *expected, "{pattern}");
    }
}

#[test]
fn a_monthly_with_two_combined_issues_has_ten() {
    let pattern = "$aLetn.$bšt.$u12$vr$i(year)$j(month)$wm$x01$ycm07/08,11/12$yce27/8,11/12";
    assert_eq!(volume(pattern, "$a5$b1", "2031-01-10"), ["Letn.\\5", "2031", "1 2 3 4 5 6 7/8 9 10 11/12"]);
    assert_eq!(predicted(pattern, "$a5$b10$i2031$j10", 2), "$a5$b11/12$i2031$j11/12 $a6$b1$i2032$j01");
}

#[test]
fn twice_a_month_is_24_dates_and_every_frequency_of_110b_fills_its_year() {
    let counts = [("a", 365), ("b", 104), ("c", 52), ("d", 26), ("e", 24), ("f", 12), ("g", 6), ("h", 4), ("i", 3)];
    let rarer = [("j", 2), ("k", 1), ("l", 1), ("m", 1), ("n", 156), ("o", 36), ("y", 1)];
    for (code, count) in counts.into_iter().chain(rarer) {
        let pattern = format!("$av.$bno.$uvar$vr$i(year)$w{}$x01", Frequency::from_110b(code).unwrap());
        // 2031 has 53 Wednesdays.
        let first = if "bcdn".contains(code) { "2031-01-02" } else { "2031-01-01" };
        assert_eq!(volume(&pattern, "$a1$b1", first)[2].split(' ').count(), count, "{code}");
    }
    let fortnights = predicted("$ano.$i(year)$j(month)$k(day)$ws", "$a2$i2031$j01$k15", 2);
    assert_eq!(fortnights, "$a3$i2031$j02$k01 $a4$i2031$j02$k15");
}

#[test]
fn numbers_restart_or_continue_by_count_or_by_the_calendar() {
    check(&[
        ("$av.$bno.$u3$vr", "$a4$b2", "$a4$b3 $a5$b1"),
        ("$av.$bno.$u3$vc$wq", "$a4$b12", "$a5$b13 $a5$b14"),
        ("$av.$bno.$u12$vc$i(year)$j(month)$wm$x09", "$a4$b50$i2031$j08", "$a5$b51$i2031$j09"),
        (
            "$av.$bno.$u52$vr$i(year)$j(month)$k(day)$ww$x01",
            "$a4$b52$i2031$j12$k24",
            "$a4$b53$i2031$j12$k31 $a5$b1$i2032$j01$k07",
        ),
        ("$av.$bno.$uvar$vr$i(year)$j(month)$k(day)$ww$x0915", "$a4$b9$i2031$j09$k10", "$a5$b1$i2031$j09$k17"),
        ("$av.$bno.$u2$vr$cpt.$u2$vr$gno.", "$a1$b1$c2$g2", "$a1$b2$c1$g3 $a1$b2$c2$g4 $a2$b1$c1$g5"),
        ("$av.$bpt.$u2$vr", "$a1$bA", "$a1$bB $a2$bA"),
        ("$av.$i(year)$j(month)$wm$x01", "$a7$i2031$j11", "$a7$i2031$j12 $a8$i2032$j01"),
        ("$av.$bno.$u4$vr$i(year)$j(month)$p2$wf", "$a1$b1$i2031$j01", "$a1$b2$i2031$j01 $a1$b3$i2031$j07"),
        ("$av.$bno.$u5$vr$ype22,4,6,8,10", "$a1$b8", "$a1$b10 $a2$b2"),
        ("$av.$bno.$u11$vr$wm$yoe27", "$a1$b6", "$a1$b8 $a1$b9 $a1$b10 $a1$b11 $a1$b12 $a2$b1"),
        ("$av.$bno.$u12$vr$wm$yce27/8", "$a1$b11", "$a1$b12 $a2$b1"),
    ]);
}

#[test]
fn an_issue_that_names_only_its_year_is_placed_by_its_number() {
    check(&[
        ("$av.$bno.$u4$vr$i(year)$wq", "$a1$b3$i2031", "$a1$b4$i2031 $a2$b1$i2032"),
        ("$av.$bno.$u4$vr$i(year)$wq$x07", "$a1$b2$i2031", "$a1$b3$i2032 $a1$b4$i2032 $a2$b1$i2032"),
        ("$av.$bno.$u10$vr$i(year)$wm", "$a1$b9$i2031", "$a1$b10$i2031 $a2$b1$i2032"),
        ("$a(year)$bno.$u3$vr$wt", "$a2031$b2", "$a2031$b3 $a2032$b1"),
        ("$av.$bno.$u2$vr$i(year)$wx", "$a1$b1$i2031", "$a1$b2$i2031 $a2$b1$i2032"),
        ("$av.$i(year)$wh", "$a1$i2031", "$a2$i2034"),
        ("$a(year)$wa$ypyyyy1/yyy2", "$a2031/2032", "$a2032/2033"),
        ("$a(year)$wg", "$a2031/32", "$a2033/2034"),
    ]);
}

#[test]
fn exceptions_name_dates_months_seasons_and_weekdays() {
    let daily = "$a(year)$b(month)$c(day)";
    check(&[
        (
            &format!("{daily}$wd$yodsu,1225$ycd1231/0101"),
            "$a2031$b12$c24",
            "$a2031$b12$c26 $a2031$b12$c27 $a2031$b12$c29",
        ),
        (&format!("{daily}$wd$ycd1231/0101"), "$a2031$b12$c30", "$a2031/2032$b12/01$c31/01 $a2032$b01$c02"),
        (&format!("{daily}$wd$ycdsa/su"), "$a2031$b03$c07", "$a2031$b03$c08/09 $a2031$b03$c10"),
        (&format!("{daily}$wm$ypw99fr"), "$a2031$b01$c31", "$a2031$b02$c28 $a2031$b03$c28"),
        (&format!("{daily}$we$ypdtu"), "$a2031$b03$c04", "$a2031$b03$c18"),
        (&format!("{daily}$ww$yom07,08"), "$a2031$b06$c26", "$a2031$b09$c04"),
        (&format!("{daily}$ww$ycw0801/0802"), "$a2031$b07$c31", "$a2031$b08$c07/14 $a2031$b08$c21"),
        (&format!("{daily}$wq$ypd10"), "$a2031$b02$c10", "$a2031$b05$c10"),
        (&format!("{daily}$wm"), "$a2031$b01$c31", "$a2031$b02$c28 $a2031$b03$c31"),
        ("$a(year)$b(month)$w10$yom07,08", "$a2031$b06", "$a2031$b09"),
        ("$a(year)$b(month)$wb", "$a2031$b11/12", "$a2032$b01/02"),
        ("$a(year)$b(month)$wm$ycm12/01", "$a2031$b11", "$a2031/2032$b12/01 $a2032$b02"),
        ("$a(year)$b(season)$wq$yos22", "$a2031$b21", "$a2031$b23 $a2031$b24 $a2032$b21"),
        ("$a(year)$b(season)$wf$yps21/22,23/24", "$a2031$b21/22", "$a2031$b23/24 $a2032$b21/22"),
    ]);
}

#[test]
fn volumes_are_named_for_field_997() {
    let school = volume("$aLetn.$bšt.$u10$vr$i(year)$j(month)$wm$x09$yom07,08", "$a3$b1", "2031-09-01");
    assert_eq!(school, ["Letn.\\3", "2031/2032", "1 2 3 4 5 6 7 8 9 10"]);
    assert_eq!(volume("$a(leto)$b(letni čas)$wq", "", "2031-03-01"), ["", "2031", "pomlad poletje jesen zima"]);
    assert_eq!(volume("$ašt.$i(year)$wq", "$a41", "2031-04-01"), ["", "2031", "41 42 43"]);
    assert_eq!(volume("$av.$bno.$u2$vr$cpt.$u2$vr$wq", "$a1$b1$c1", "2031-01-01")[2], "1.1 1.2 2.1 2.2");
}

#[test]
fn what_cannot_be_read_is_named() {
    for (text, error) in [
        ("monthly", "pattern-no-subfields"),
        ("$wm", "pattern-no-captions"),
        ("$av.$wy", "pattern-bad-value"),
        ("$av.$wm$x13", "pattern-bad-value"),
        ("$av.$wm$yod0230", "pattern-bad-value"),
        ("$av.$i(year)$j(month)", "pattern-no-frequency"),
    ] {
        assert_eq!(Pattern::parse(text).unwrap_err().id, error, "{text}");
    }
    let pattern = Pattern::parse("853 20 $8 1 $a v. $i (year) $j (month) $w m").unwrap();
    for (text, error) in
        [("$a1$i2031", "issue-level-missing"), ("$a1$i2031$j13", "issue-no-date"), ("$b1", "issue-level-unknown")]
    {
        assert_eq!(pattern.issue(text, None).unwrap_err().id, error, "{text}");
    }
    assert_eq!(predicted("$ano.$wd$yodmo,tu,we,th,fr,sa,su", "$a1", 1), "");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, cases: 200, ..Default::default() })]

    #[test]
    fn a_pattern_reads_back_and_each_issue_leads_to_the_next(
        text in r"\$av\.\$bno\.\$u(4|12|var)\$v[rc]\$i\(year\)\$j\(month\)\$k\(day\)\$w[dwesjmbqta](\$x0[1-9])?(\$yo(m0[1-9]|dsu|w1299))?(\$ycm(07/08|12/01))?(\$yce2(1/2|3/4))?",
        day in 1..=28_u32,
    ) {
        let pattern = Pattern::parse(&text).unwrap();
        prop_assert_eq!(&Pattern::parse(&pattern.to_string()).unwrap(), &pattern);
        let first = pattern.issue("$a1$b1", NaiveDate::from_ymd_opt(2031, 3, day)).unwrap();
        let issues: Vec<_> = pattern.after(&first).take(15).collect();
        for [issue, next] in issues.array_windows() {
            prop_assert!(issue.date() < next.date());
            let again = pattern.issue(&pattern.written(issue), None).unwrap();
            prop_assert_eq!(pattern.written(&pattern.after(&again).next().unwrap()), pattern.written(next));
        }
    }
}

#[test]
fn numerals_winters_and_lone_issue_numbers_go_on_as_they_began() {
    check(&[
        ("$av.$zacrn$i(year)$wa", "$aC$i2003", "$aCI$i2004"),
        ("$av.$i(year)$wa", "$aV$i2003", "$aVI$i2004 $aVII$i2005"),
        ("$av.$bpt.$u2$vr$i(year)$wf", "$axxxix$bb$i2003", "$axl$ba$i2004"),
        ("$ano.$i(year)$j(month)$wm$x01", "$a11$i2003$j11", "$a12$i2003$j12 $a13$i2004$j01"),
        ("$a(year)$b(season)$wq$yps24,21,22,23", "$a2008$b23", "$a2009$b24 $a2009$b21"),
        ("$a(year)$b(season)$wq$yps24,21,22,23", "$a2009$b24", "$a2009$b21"),
    ]);
    let quarterly = volume("$av.$bno.$u4$vr$i(year)$j(season)$wq$x01", "$a1$b1", "2026-01-01");
    assert_eq!(quarterly[1], "2026");
    assert!(Pattern::parse("$av.$i(year)$j(week)$ww").is_err());
}
