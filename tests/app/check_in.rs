//! Patterns, check-in, claims, binding and write-off, through the staff pages.

use crate::support::{DEPARTMENTS, Installation, Lending, Page, record};

fn serial(fields: &str) -> String {
    record(1, "$an$ba$cs", "Revija", &format!("011 ## $e0038-0482\n110 ## $bf\n207 #0 $aLetn. 1 (1990)-\n{fields}"))
}

/// Volume 1, of 2026, with a combined summer issue; more if `changes` tick more departments.
fn subscribed(changes: &[(&str, &str)]) -> Lending {
    let library = Lending::new(&format!("serial_reservations = true\n{DEPARTMENTS}"), &[serial("")]);
    library.counter("accession", "100", &[]);
    library.fill("/serials/1/pattern", "Shrani", &[&[("codes-0", "7/8")], changes].concat()).was_done();
    library
}

fn act(library: &Lending, act: &str, label: &str) -> Page {
    library.send("/serials/1", &[("act", act), ("label", label), ("volume-0", "1")])
}

/// Does one thing to each of these issues, and returns 997m as it then is.
#[track_caller]
fn issues_after(library: &Lending, action: &str, labels: &[&str]) -> String {
    for label in labels {
        let reply = act(library, action, label);
        assert_eq!(reply.status, 303, "{}", reply.text(".faults"));
    }
    library.staff_page("/volumes/1").fields("issues").concat()
}

#[test]
fn the_predict_command_prints_issues_and_names_a_fault() {
    let installation = Installation::new();
    let pattern = "predict --pattern $av.$bno.$u12$vr$i(year)$j(month)$wm$x01";
    let printed = installation.run(&format!("{pattern} --after $a1$b11$i1990$j11 --count 2")).succeeds().stdout;
    assert_eq!(printed, "$a1$b12$i1990$j12\n$a2$b1$i1991$j01\n");
    installation.run(&format!("{pattern} --after $a1$b11")).exits(1).says("Subfield i, (year), is missing");
    installation.run(&format!("{pattern}$yom13 --after $a1")).exits(1).says("Subfield y cannot be ‘om13’");
}

#[test]
fn a_pattern_starts_from_the_record_and_can_be_pasted_or_copied() {
    let library = Lending::new("", &[serial(""), record(2, "$an$ba$cs", "Druga", "110 ## $be")]);
    let form = library.staff_page("/serials/1/pattern");
    assert_eq!(form.fields("issue").len(), 12);
    assert_eq!(form.value("note"), "Letn. 1 (1990)-");
    let dates = library.staff_page("/serials/2/pattern").fields("date");
    assert_eq!(dates.len(), 24);
    assert_eq!(dates[1], "15.01.2026");
    assert_eq!(dates[23], "15.12.2026");

    let pasted = "853 20 $81$av.$bno.$u12$vr$i(year)$j(month)$wm$x01$ycm07/08,11/12$yce27/8,11/12";
    let taken = library.librarian().press(&form, "Prevzemi", &[("pasted", pasted)]);
    assert_eq!(taken.fields("issue").join(" "), "1 2 3 4 5 6 7/8 9 10 11/12");
    assert_eq!(taken.fields("next"), ["Sledi: v. 38 (2027), no. 1"]);
    library.librarian().press(&taken, "Shrani", &[("codes-0", "7/13")]).was_refused("cm07/13");
    library.librarian().press(&taken, "Shrani", &[]).was_done();
    assert_eq!(
        library.fill("/serials/2/pattern", "Prevzemi", &[("model", "1")]).fields("pattern"),
        taken.fields("pattern")
    );
    assert_eq!(library.get("/lib/A/record/1?year=2026").fields("status"), ["naročeno"]);
}

#[test]
fn a_scan_and_one_press_receive_the_expected_issue_in_the_chosen_departments() {
    let library = subscribed(&[("department-1", "on")]);
    let scan = |query: &str| {
        library
            .librarian()
            .get(library.librarian().request(&format!("/staff/lib/A/serials?{query}")).header("location"))
    };
    let next = library.librarian().press(&scan("find=9770038048008"), "Prejmi", &[]).was_done();
    assert_eq!(next.attributes("[data-in-hand]", "data-in-hand"), ["2"]);
    assert_eq!(library.get("/lib/A/record/1?year=2026").fields("issue"), ["1", "1"]);
    library
        .librarian()
        .press(&scan("find=0038-0482&at=02"), "Prejmi", &[("loan_number", "77"), ("chronology", "feb")])
        .was_done();
    assert_eq!(scan("find=revija").attributes("[data-issue='2']", "data-state"), ["partly"]);
    assert_eq!(scan("find=977003804800808").attributes("[data-in-hand]", "data-in-hand"), ["7/8"]);
    let expected = [
        r"01 $dlP$f101$jLetn.\37$k2026$mšt.\1$o20260410",
        r"01 $dlM$f102$jLetn.\37$k2026$mšt.\1-2(feb)$o20260410$977#2",
    ];
    assert_eq!(library.fields("997"), expected);
    assert_eq!(library.fields("998"), ["#1 $a20260410$c2/0,0/0,0,0,0,+0-0,0/0,0,0$gp4$k2026-"]);
    library.scan(1, "home", "77").said("done", "Izposojeno");
    library
        .send("/serials/1", &[("act", "receive"), ("label", "2"), ("volume-0", "1"), ("volume-1", "2")])
        .was_refused("že prejet");
    assert_eq!(library.fields("997"), expected, "the first department did not get it either");
    library.assert_consistent();
}

#[test]
fn subfield_m_tells_gaps_breaks_supplements_and_notes() {
    let library = subscribed(&[]);
    assert_eq!(issues_after(&library, "receive", &["1", "2", "4", "6", "7/8", "9"]), r"št.\1-2,4,6+7/8+9");
    assert_eq!(issues_after(&library, "unpublished", &["5"]), r"št.\1-2,4;6+7/8+9");
    assert_eq!(
        issues_after(&library, "receive", &["3", "pril1", "10", "pril2", "13"]),
        r"št.\1-4;6+7/8+9-10,13+pril1-pril2"
    );
    assert_eq!(issues_after(&library, "missing", &["2"]), r"št.\1,3-4;6+7/8+9-10,13+pril1-pril2");
    assert_eq!(issues_after(&library, "expect", &["13", "pril2"]), r"št.\1,3-4;6+7/8+9-10+pril1");
    for (label, note, is_public) in [("3", "strgana", "on"), ("9", "tajno", "")] {
        library.send(
            "/serials/1",
            &[("act", "note"), ("label", label), ("volume-0", "1"), ("note", note), ("is_public", is_public)],
        );
    }
    assert_eq!(issues_after(&library, "receive", &["2"]), r"št.\1-3<strgana>+4;6+7/8+9<<tajno>>-10+pril1");
    let public = library.get("/lib/A/record/1?year=2026");
    assert_eq!(public.fields("issue").join(" "), "pril1 10 9 7/8 6 4 3 2 1");
    assert!(public.body.contains("strgana") && !public.body.contains("tajno"));
    act(&library, "receive", "11-12").was_refused("en zvezek");
    library.scan(1, "home", "101,4");
    act(&library, "missing", "4").was_refused("101,4 je izposojen");
    library.assert_consistent();
}

#[test]
fn a_combined_issue_that_was_not_predicted_stands_for_its_numbers_until_it_is_taken_back() {
    let library = subscribed(&[]);
    let late = || library.staff_page("/late-issues").fields("issue");
    assert_eq!(issues_after(&library, "receive", &["1", "2/3"]), r"št.\1+2/3");
    let page = library.staff_page("/serials/1");
    assert_eq!(page.attributes("[data-state=combined][data-issue]", "data-issue"), ["2", "3"]);
    assert_eq!(page.attributes("[data-in-hand]", "data-in-hand"), ["4"]);
    assert!(late().is_empty());
    act(&library, "receive", "3").was_refused("v združenem zvezku");
    assert_eq!(issues_after(&library, "receive", &["4"]), r"št.\1+2/3+4");
    assert_eq!(issues_after(&library, "expect", &["2/3"]), r"št.\1,4");
    assert_eq!(late(), ["2026, Letn. 37, št. 2", "2026, Letn. 37, št. 3"]);
    library.assert_consistent();
}

#[test]
fn late_issues_are_claimed_by_letter_and_a_cancelled_subscription_raises_none() {
    let library = subscribed(&[]);
    library.fill("/copies/1", "Shrani", &[("2", "Založba Ena"), ("1", "R-17, 2. 1. 2026"), ("3", "EUR 40")]).was_done();
    issues_after(&library, "receive", &["1"]);
    let late = || library.staff_page("/late-issues").fields("issue");
    assert_eq!(late(), ["2026, Letn. 37, št. 2", "2026, Letn. 37, št. 3"]);
    let letter = library.fill("/late-issues", "Reklamiraj označene", &[]).was_done();
    assert_eq!(letter.fields("supplier"), ["Založba Ena"]);
    let wanted = "Revija. – ISSN 0038-0482 Manjka: 2026, Letn. 37, št. 2, 3 Oddelek: Odrasli Račun: R-17, 2. 1. 2026 Cena: EUR 40";
    assert_eq!(letter.fields("item"), [wanted]);
    assert!(late().is_empty());
    assert_eq!(issues_after(&library, "withdraw", &["3"]), r"št.\1", "claims are not written into 997");
    assert_eq!(late().len(), 1);
    library.set_clock("2026-05-20");
    assert!(
        library.fill("/late-issues", "Reklamiraj označene", &[]).fields("item")[0]
            .ends_with("Prejšnje reklamacije: 10.04.2026")
    );

    library.fill("/volumes/1", "Samo zaključi", &[]).was_done();
    library.set_clock("2027-05-20");
    assert!(late().is_empty() && !library.staff_page("/claims").has("[data-claim]"));
    act(&library, "claim", "5").was_refused("zaključen");
    assert_eq!(library.get("/record/1").fields("years"), ["2026"]);
}

#[test]
fn binding_follows_example_5_and_waits_for_what_is_lent() {
    let numbers = "$90002344#1$90002354#3$900024480#5$900024912#12$900024980#pril1";
    let library =
        Lending::new("", &[serial(&format!(r"997 01 $f300000234$jLet.\5$k1992$mšt.\1-10,12+pril1{numbers}"))]);
    let bind = |first, last, number| {
        library.fill("/volumes/1", "Veži", &[("first", first), ("last", last), ("loan_number", number)])
    };
    library.scan(1, "home", "00024480");
    bind("1", "pril1", "").was_refused("300000234,5 je izposojen");
    bind("4", "2", "").was_refused("poznejši");
    bind("1", "3", "00024912").was_refused("dvakrat");
    bind("1", "3", "0002354").was_done();
    let partly = r"11 $f300000234$jLet.\5$k1992$mšt.\1-3+4+5+6+7+8+9+10+12+pril1$900024480#5$900024912#12$900024980#pril1$90002354#1-3";
    assert_eq!(library.fields("997"), [partly]);
    library.scan(0, "return", "00024480").said("done", "Vrnjeno");
    library.scan(1, "home", "0002354").said("done", "1-3");
    library.scan(0, "return", "300000234,1-3").said("done", "Vrnjeno");
    bind("2", "pril1", "0002344").was_done();
    assert_eq!(library.fields("997"), [r"21 $f300000234$jLet.\5$k1992$mšt.\1-10,12_pril1$90002344"]);
    act(&library, "receive", "11").was_refused("vezan");
    library.assert_consistent();
}

#[test]
fn the_next_volume_takes_over_the_pattern_or_counts_on_and_opens_only_once() {
    let library = subscribed(&[("department-1", "on")]);
    issues_after(&library, "receive", &["1"]);
    let next = library.fill("/volumes/1", "Zaključi in pripravi naslednjega", &[]).was_done();
    assert_eq!(next.attributes("[data-issue]", "data-issue").join(" "), "1 2 3 4 5 6 7/8 9 10 11 12");
    assert_eq!(library.fields("997")[3], r"01 $dlM$jLetn.\38$k2027$mšt.\$q1$t20260410");
    library.fill("/volumes/1", "Samo pripravi naslednjega", &[]).was_refused("2027, Letn. 38 že obstaja");
    assert_eq!(library.get("/record/1").fields("years"), ["redni dotok; 2026-"]);

    let manual = Lending::new("", &[serial(r"997 01 $f1$jLetn.\9$k1998/99$mšt.\1-4$3EUR 5")]);
    manual.fill("/volumes/1", "Samo pripravi naslednjega", &[]).was_done();
    manual.send("/serials/1", &[("act", "add"), ("label", "1"), ("volume-0", "2")]);
    assert_eq!(manual.fields("997")[1], r"01 $jLetn.\10$k1999/00$mšt.\1");
}

#[test]
fn issues_are_written_off_with_a_note_and_volumes_by_their_retention_time() {
    let volumes = "997 01 $f1$k2026$m<do št. 70 izločeno>71-100$95#72$96#90\n997 21 $f2$k2023$m1-9\n997 21 $f3$k2024$m1-9\n998 #1 $k2020-";
    let library = Lending::new("", &[serial(volumes)]);
    library.fill("/volumes/1", "Odpiši zvezke", &[("until", "100")]).was_refused("ves letnik");
    library.fill("/volumes/1", "Odpiši zvezke", &[("until", "75")]).was_done();
    assert_eq!(library.fields("997")[0], "01 $f1$k2026$m<do št. 75 izločeno>76-100$96#90");

    assert!(!library.staff_page("/write-offs").has("[data-candidate]"));
    library.fill("/holdings/1/summary", "Shrani", &[("retention", "2")]).was_done();
    library.fill("/write-offs", "Odpiši letnike", &[]).was_done();
    assert_eq!(library.get("/lib/A/record/1").attributes("[data-volume]", "data-volume"), ["2026", "2024"]);
    assert_eq!(library.get("/record/1").fields("years"), ["2020-2022, 2024-"]);
    library.assert_consistent();

    let monthly = subscribed(&[]);
    issues_after(&monthly, "receive", &["1", "3", "4"]);
    monthly.fill("/write-offs?department=01&before=2026-03-15", "Odpiši zvezke", &[]).was_done();
    assert_eq!(issues_after(&monthly, "receive", &["5"]), r"št.\<do št. 3 izločeno>4-5");
    assert!(!monthly.staff_page("/late-issues").has("[data-late]"));
}

#[test]
fn a_volume_goes_on_after_its_first_issues_are_bound_and_keeps_every_note() {
    let library = subscribed(&[]);
    issues_after(&library, "receive", &["1", "2"]);
    let noted = |act, label, note, is_public| {
        library.send(
            "/serials/1",
            &[("act", act), ("label", label), ("volume-0", "1"), ("note", note), ("is_public", is_public)],
        )
    };
    noted("receive", "3", "strgana", "on");
    noted("note", "3", "tajno", "");
    noted("note", "4", "zamuja", "on").was_refused("prejet");
    library.fill("/volumes/1", "Veži", &[("first", "1"), ("last", "3"), ("loan_number", "55")]).was_done();
    issues_after(&library, "receive", &["4"]);
    library.fill("/serials/1/pattern", "Shrani", &[("first-a", "40")]).was_done();
    assert_eq!(library.fields("997"), [r"11 $dlP$f101$jLetn.\40$k2026$mšt.\1-3<strgana><<tajno>>+4$o20260410$955#1-3"]);
    library.send("/batch", &[("q", "9"), ("numbers", "101"), ("apply", "on")]);
    assert!(library.fields("998")[0].contains("$gp5"), "with its only volume written off, it no longer arrives");
    library.assert_consistent();
}

#[test]
fn the_claims_of_a_released_issue_are_carried_over_in_their_order() {
    let installation = Installation::from_first_release(&[(
        r#"[793,8,"10","expected",1,"2026-10-05",null,"""#,
        r#"[793,8,"10","expected",1,"2026-10-05",null,"2026-11-02 2026-12-17 2026-11-20""#,
    )]);
    installation.set_clock("2026-12-21");
    let server = installation.serve();
    let staff = server.with_token("vodja");
    let letter = staff.get("/staff/lib/MKV/claims").fields("item").concat();
    assert!(letter.contains("Manjka: 2026, Letn. 37, št. 9, 10"), "{letter}");
    assert!(letter.ends_with("Prejšnje reklamacije: 02.11.2026, 20.11.2026"), "{letter}");

    // The latest claim is the one that was made last, whatever its day.
    let late = || staff.get("/staff/lib/MKV/late-issues");
    assert!(late().text("[data-late]").ends_with("02.11.2026, 17.12.2026, 20.11.2026"));
    let issue = staff.get(&late().link("Vrbovske novice"));
    let (action, mut fields) = issue.form_with("Prejmi");
    fields.retain(|(name, _)| name != "act");
    fields.push(("act".into(), "withdraw".into()));
    assert_eq!(staff.post(&action, &fields).status, 303);
    assert!(!late().has("[data-late]"));
    server.assert_consistent();
}
