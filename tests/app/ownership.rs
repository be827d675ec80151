//! What one library may do to a record that another holds.

use crate::support::{Lending, Staff, book, deleted, eventually, record, xml};

fn head_of_b(library: &Lending) -> Staff<'_> {
    library.staff("bor", "library-admin --library B")
}

fn history(title: &str, author: &str, isbn: &str) -> [String; 1] {
    [record(1, "$an$ba$cm", title, &format!("010 ## $a{isbn}\n700 #1 $a{author}\n996 #1 $f1"))]
}

#[test]
fn each_holder_sees_a_change_compares_versions_and_an_administrator_restores_one() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    library.import("B", &[book(1, &["$f1"])]).succeeds();
    library.fill("/records/1", "Shrani", &[("title", "Popravljena")]).was_done();
    let bor = head_of_b(&library);
    assert!(bor.get("/staff/lib/B/audit?action=record-changed").fields("subject")[0].contains("Popravljena"));

    let path = "/staff/lib/B/records/1/versions";
    let versions = bor.get(&format!("{path}?from=1&to=2&lang=en"));
    let origins = versions.fields("origin");
    assert!(origins[0].contains("pult") && origins[0].contains("edited by hand") && origins[1].contains("imported"));
    assert_eq!(versions.texts("[data-comparison] del"), ["200 1# $aKnjiga 1"]);
    assert_eq!(versions.texts("[data-comparison] ins"), ["200 1# $aPopravljena"]);
    assert!(!library.staff("cene", "librarian --library B").get(path).has("[name=restore]"));

    let stale = library.staff_page("/records/1/versions");
    bor.press(&versions, "Restore this version", &[]).was_done();
    assert_eq!(library.get("/lib/A/record/1").text("h1"), "Knjiga 1");
    assert_eq!(library.staff_page("/audit?action=record-restored").fields("subject").len(), 1);
    library.fill("/records/1", "Shrani", &[("title", "Tretja")]).was_done();
    library.librarian().press(&stale, "Obnovi to različico", &[]).was_refused("medtem");
    assert_eq!(bor.get(path).attributes("[data-version]", "data-version"), ["4", "3", "2", "1"]);
    library.assert_consistent();
}

#[test]
fn a_shared_word_does_not_make_another_book_a_correction() {
    let library = Lending::new("", &history("Zgodovina Slovencev", "Kos", "0-306-40615-2"));
    let another = history("Zgodovina kitajske kuhinje", "Li", "978-3-16-148410-0");
    library.import("B", &another).says("1 rejected").says("another book");
    assert_eq!(library.get("/record/1").text("h1"), "Zgodovina Slovencev");
    library.import("B", &history("Zgodovina Slovencev in Slovenk", "Kos", "0-306-40615-2")).succeeds();
    assert_eq!(library.get("/record/1").text("h1"), "Zgodovina Slovencev in Slovenk");
}

#[test]
fn a_local_record_is_never_another_librarys_to_replace() {
    let library = Lending::new("", &[book(99, &[])]);
    library.import_with("A", "--local-only", &history("Kronika šole", "Kos", "0-306-40615-2")).succeeds();
    library
        .import_with("B", "--overwrite", &history("Kuharica", "Li", "978-3-16-148410-0"))
        .says("not yours to replace");
    library
        .import_with("B", "--overwrite", &history("Kronika šole in kraja", "Kos", "0-306-40615-2"))
        .says("stays as it is");
    assert_eq!(library.get("/lib/A/record/1").text("h1"), "Kronika šole");
}

#[test]
fn no_file_turns_a_serial_with_volumes_into_a_book_and_check_sees_one_that_was() {
    let volume = "997 01 $f1$k2020$m1-4";
    let library = Lending::new("", &[record(1, "$an$ba$cs", "Revija", volume)]);
    library.import_with("B", "--overwrite", &[record(1, "$an$ba$cm", "Revija", "996 #1 $f1")]).says("1 rejected");
    library.import("A", &[record(1, "$an$ba$cm", "Revija", volume)]).says("not a serial");
    library.assert_consistent();
    library.sql("UPDATE records SET marc = replace(marc, 'cs', 'cm')");
    library.run("check").says("copy 1 is hidden by the record's kind");
}

#[test]
fn only_a_holder_names_a_replacement() {
    let library = Lending::new("", &[book(1, &["$f1"]), book(2, &["$f2"])]);
    library.import("B", &[book(900, &["$f1"]), deleted(2, "$x900"), deleted(3, "$x900")]).succeeds();
    assert_eq!([2, 3].map(|id| library.request(&format!("/record/{id}"), &[]).status), [200, 404]);
    library.import("A", &[deleted(1, "$x2")]).succeeds();
    assert_eq!(library.statuses(2).len(), 2);
    assert!(library.request("/record/1", &[]).header("location").ends_with("/record/2"));
    library.assert_consistent();
}

#[test]
fn an_upload_cannot_report_for_a_member_library_but_the_command_line_can() {
    let library = Lending::new("", &[book(99, &[])]);
    library.library("B", "sigla = '50002'").succeeds();
    let serial = [record(1, "$an$ba$cs", "Revija", "998 #1 $b50002$c1$k1990-")];
    let started = library.upload("/imports", &[], xml(&serial).as_bytes());
    eventually(|| {
        library.librarian().get(&format!("{}?lang=en", started.header("location"))).body.contains("keeps its own")
    });
    let is_in_b = || library.request("/lib/B/record/1", &[]).status == 200;
    assert!(!is_in_b());
    library.import("A", &serial).succeeds();
    assert!(is_in_b());
}

#[test]
fn fields_for_staff_stay_with_their_library_through_anothers_correction() {
    let public = "LDR 00000nam a2200000 i 4500\n001 7\n008 200101s2020\n020 ## $a0306406152\n245 10 $aBook";
    let library =
        Lending::new("", &[format!("{public}\n541 ## $aSecret donor\n583 ## $aSecret plan\n901 ## $aSecret")]);
    library.library("B", "").succeeds();
    let id = library.rows("SELECT id FROM records", 1).concat();
    let bor = head_of_b(&library);
    bor.press(&bor.get(&format!("/staff/lib/B/holdings/{id}/new")), "Shrani", &[("f", "1")]).was_done();
    let editor = bor.get(&format!("/staff/lib/B/records/{id}?view=fields"));
    let (_, lines) = editor.form_with("Shrani").1.into_iter().find(|(name, _)| name == "fields").unwrap();
    bor.press(&editor, "Shrani", &[("fields", &lines.replace("$aBook", "$aBook two"))]).was_done();
    let versions = bor.get(&format!("/staff/lib/B/records/{id}/versions?from=1&to=2")).body;
    let export = library.run("export --library B --format marcxml").succeeds().stdout;
    for seen in [editor.body, versions, export, bor.get("/staff/lib/B/audit").body] {
        assert!(seen.contains("Book") && !seen.contains("Secret"), "{seen}");
    }
    assert_eq!([library.fields("541"), library.fields("245")], [["## $aSecret donor"], ["10 $aBook two"]]);
}

#[test]
fn an_empty_998_makes_nobody_a_holder() {
    let library = Lending::new("", &[book(99, &[])]);
    library.import("B", &[record(1, "$an$ba$cs", "Revija", "997 01 $f1$k2020")]).succeeds();
    library.fill("/holdings/1/summary", "Shrani", &[]).was_refused("prazen");
    library.fill("/records/1", "Shrani", &[("title", "Tuja")]).was_refused("ki ga ima");
}
