//! A file undoes nothing that staff did, and what hangs on a record follows it.

use crate::support::{Installation, Lending, book, deleted, record};

#[test]
fn a_write_off_outlives_the_same_file_and_a_change_of_something_else() {
    let file = [book(1, &["$f1$rprva"])];
    let library = Lending::new("", &file);
    library.send("/batch", &[("q", "9"), ("numbers", "1"), ("apply", "on")]).was_done();
    let written_off = library.fields("996");
    library.import("A", &file).succeeds().says("0 updated, 1 unchanged");
    assert_eq!(library.fields("996"), written_off);
    library.import("A", &[book(1, &["$f1$p4$rprva"])]).succeeds().says("1 updated");
    let merged = library.fields("996").concat();
    assert!(merged.contains("$p4") && merged.contains("$q9"), "{merged}");
    library.assert_consistent();
}

#[test]
fn where_both_changed_one_thing_staff_win_unless_the_file_overwrites() {
    let library = Lending::new("", &[book(1, &["$f1$p1"])]);
    library.fill("/copies/1", "Shrani", &[("p", "4")]).was_done();
    let file = [book(1, &["$f1$p7"])];
    library.import("A", &file).succeeds().says("copy 1: both staff and the file changed 996$p (4 → 7)");
    assert_eq!(library.fields("996"), ["#1 $f1$p4"]);
    library.import_with("A", "--overwrite", &file).succeeds().says("overwrites what staff entered: 996$p (4 → 7)");
    assert_eq!(library.fields("996"), ["#1 $f1$p7"]);
}

#[test]
fn a_file_that_lost_a_move_does_not_win_when_staff_move_the_copy_back() {
    let library = Lending::new("", &[book(1, &["$f1", "$f2"]), book(2, &["$f3"]), book(3, &["$f4"])]);
    let place = || library.rows("SELECT record_id FROM copies WHERE id = 1", 1).concat();
    assert_eq!(library.send("/holdings/1/move?copy=1", &[("to", "2")]).status, 303);
    let file = [book(1, &["$f2"]), book(2, &["$f3"]), book(3, &["$f4", "$f1"])];
    library.import("A", &file).succeeds().says("ID (2 → 3)");
    assert_eq!(library.send("/holdings/2/move?copy=1", &[("to", "1")]).status, 303);
    library.import("A", &file).succeeds().says("ID (1 → 3)");
    assert_eq!(place(), "1");
    library.import_with("A", "--overwrite", &file).succeeds().says("overwrites what staff entered");
    assert_eq!(place(), "3");
    library.assert_consistent();
}

#[test]
fn a_summary_is_merged_by_subfield() {
    let file = |summary: &str| [record(1, "$an$ba$cs", "Revija", &format!("998 1# {summary}"))];
    let library = Lending::new("", &file("$eo$k2001-$va"));
    library.fill("/holdings/1/summary", "Shrani", &[("v", "c")]).was_done();
    library.import("A", &file("$eo$k1999-$va")).succeeds();
    let merged = library.fields("998").concat();
    assert!(merged.contains("$k1999-") && merged.contains("$vc"), "{merged}");
    library.import("A", &file("$eo$k1999-$vb")).succeeds().says("998$v (c → b)");
    assert_eq!(library.fields("998").concat(), merged);
}

#[test]
fn a_subfield_that_staff_cleared_in_format_1_stays_cleared() {
    let entry = (
        r#""copy-added","– (#1000000000000001): $q 2; $t 20261221; $v c"]
[19,"#,
        r#""copy-changed","910000000 (#100100): $r stara → –"]
[19,"#,
    );
    let installation = Installation::from_first_release(&[entry]);
    let exported = installation.run("export --library MKV --format marcxml").succeeds().stdout;
    let number = r#"<subfield code="f">910000000</subfield>"#;
    assert!(exported.contains(number));
    installation.write("old.xml", exported.replace(number, &format!(r#"{number}<subfield code="r">stara</subfield>"#)));
    installation.run("import --library MKV old.xml").says("996$r (– → stara)");
    assert!(!installation.run("export --library MKV --format marcxml").stdout.contains(">stara<"));
}

#[test]
fn a_copy_that_staff_deleted_stays_deleted_and_one_that_they_added_stays() {
    let file = [book(1, &["$f1", "$f2"])];
    let library = Lending::new("", &file);
    library.send("/holdings/1/delete?copy=2", &[]);
    library.fill("/holdings/1/new", "Shrani", &[("f", "3")]).was_done();
    let as_staff_left_it = library.fields("996");
    assert!(as_staff_left_it.len() == 2 && !as_staff_left_it.concat().contains("$f2"));
    library.import("A", &file).succeeds();
    assert_eq!(library.fields("996"), as_staff_left_it);
    library.assert_consistent();
}

#[test]
fn a_return_outlives_an_item_field_that_still_says_lent() {
    let file =
        ["LDR 00000nam a2200000 i 4500\n001 7\n008 200101s2020\n245 10 $aBook\n952 ## $pB1$q2026-05-01".to_owned()];
    let library = Lending::new("", &file);
    let open_loans = || library.rows("SELECT id FROM loans WHERE ended_on IS NULL", 1).len();
    assert_eq!(open_loans(), 1);
    assert_eq!(library.api("returns", r#"{"copy": "B1"}"#).0, 200);
    library.import("A", &file).succeeds();
    assert_eq!(open_loans(), 0);
}

#[test]
fn a_loan_that_lost_to_the_desks_does_not_come_back_after_the_return() {
    let file =
        |due: &str| [format!("LDR 00000nam a2200000 i 4500\n001 7\n008 200101s2020\n245 10 $aBook\n952 ## $pB1{due}")];
    let library = Lending::new("", &file(""));
    library.scan(1, "home", "B1").said("done", "");
    library.import("A", &file("$q2026-06-01")).succeeds().says("the desk’s stays");
    library.scan(0, "return", "B1").said("done", "");
    library.import("A", &file("$q2026-06-01")).succeeds();
    assert!(library.rows("SELECT id FROM loans WHERE ended_on IS NULL", 1).is_empty());
}

#[test]
fn a_corrected_description_takes_only_what_the_file_changed() {
    let library = Lending::new("", &[book(1, &["$f1"]) + "300 ## $aPrva"]);
    library.fill("/records/1", "Shrani", &[("title", "Knjiga ena")]).was_done();
    library.import("A", &[book(1, &["$f1"]) + "300 ## $aDruga"]).succeeds();
    assert_eq!([library.fields("200"), library.fields("300")], [["1# $aKnjiga ena"], ["## $aDruga"]]);
}

/// Ana has copy 1 of record 1, Bor waits for the title, and Cene has it on a list.
fn awaited_title() -> Lending {
    let library = Lending::new("", &[book(1, &["$f1"]), book(2, &[])]);
    library.scan(1, "home", "1").said("done", "");
    library.reader(2).reserve(1, &[]);
    let cene = library.reader(3);
    cene.press(&cene.get("/my/lists?add=1"), "Shrani na seznam", &[("list", "Poletje")]);
    library
}

#[test]
fn the_queue_follows_a_titles_last_copy_however_it_moves() {
    let moves: [&dyn Fn(&Lending); 4] = [
        &|library| drop(library.import("A", &[book(1, &[]), book(2, &["$f1"])]).succeeds()),
        &|library| drop(library.import_with("A", "--move-copies", &[book(2, &["$f1"])]).succeeds()),
        &|library| drop(library.import("A", &[deleted(1, "$x2")]).succeeds()),
        &|library| drop(library.send("/holdings/1/move?copy=1", &[("to", "2")])),
    ];
    for (way, move_copy) in moves.into_iter().enumerate() {
        let library = awaited_title();
        move_copy(&library);
        assert_eq!(library.rows("SELECT record_id FROM reservations", 1), ["2"], "{way}");
        assert_eq!(library.rows("SELECT record_id FROM saved_records", 1), ["2"], "{way}");
        library.scan(0, "return", "1");
        assert!(library.statuses(2)[0].starts_with("rezervirano"), "{way}");
        library.assert_consistent();
    }
}

#[test]
fn a_deleted_record_on_order_is_kept_and_a_replaced_one_hands_its_order_on() {
    let library = Lending::buying();
    library.item(1, &[("amount", "10")]).was_done();
    library.order(&[1]);
    library.import("A", &[deleted(1, "")]).succeeds().says("on order, so it is kept");
    assert_eq!(library.statuses(1).len(), 1);
    library.import("A", &[deleted(1, "$x2")]).succeeds();
    assert_eq!(library.rows("SELECT record_id FROM order_lines", 1), ["2"]);
    library.fill("/items/1", "Prejmi označene", &[]).was_done();
    assert_eq!(library.statuses(2).len(), 1);
    library.assert_consistent();
}

#[test]
fn a_subscription_follows_its_serial_to_the_replacement() {
    let library = Lending::buying();
    library.item(3, &[("begins", "2026-01-01"), ("ends", "2026-12-31"), ("amount", "120")]).was_done();
    library.order(&[1]);
    let file = [record(4, "$an$ba$cs", "Revija", ""), record(3, "$ad$ba$cs$x4", "Revija", "")];
    library.import("A", &file).succeeds();
    assert_eq!(library.rows("SELECT record_id FROM order_lines", 1), ["4"]);
    assert!(library.get("/lib/A/record/4").body.contains("2026"));
    library.assert_consistent();
}
