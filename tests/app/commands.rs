use std::fs;

use crate::support::{DEPARTMENTS, Installation, book, serving};

#[test]
fn what_show_prints_applies_unchanged() {
    let installation = Installation::new();
    installation
        .library("A", &format!("sigla = '50901'\n{DEPARTMENTS}[pq]\n'4/' = '00'"))
        .succeeds()
        .says("A: created");
    let shown = installation.run("library show a").succeeds().says("\"4/\" = \"00\"");
    installation.write("shown.toml", shown.stdout);
    installation.run("library apply shown.toml").succeeds().says("A: unchanged");
}

#[test]
fn new_tables_change_998c_and_the_pages_of_a_running_server() {
    let server = serving("", &[book(1, &["$f1$p4"]), book(2, &["$f2$dlUS"])], "");
    server.library("A", "textbook_locations = ['US']\n[pq]\n'4/' = '00'").succeeds().says("998c changed: 2");
    assert_eq!([server.hit("", 1), server.hit("/lib/A", 1)], ["za izposojo – na dom", "prosto – na dom"]);
    assert_eq!(server.get("/lib/A/search").ids(), [1]);
    assert!(server.get("/record/1?view=marc").text(".marc").contains("$c1/0,0/0,0,0,0,+0-0,0/0,0,0"));
    server.assert_consistent();
}

#[test]
fn one_bad_library_file_keeps_all_from_applying() {
    let installation = Installation::new();
    installation.library("A", "sigla = '50901'").succeeds();
    installation.write("renamed.toml", "code = 'A'\nname = 'Nova'\nsigla = '50901'");
    installation.write("bad.toml", "code = 'B'\nname = 'B'\n[pq]\n'4/' = '07'");
    installation.write("clash.toml", "code = 'B'\nname = 'B'\nsigla = '50901'");
    installation
        .run("library apply renamed.toml bad.toml")
        .exits(1)
        .says("bad.toml: line 4, column 8: cell \"4/\" needs");
    installation
        .run("library apply renamed.toml clash.toml")
        .exits(1)
        .says("clash.toml: sigla 50901 already belongs to library A");
    installation.run("library show A").succeeds().says("name = \"Knjižnica A\"");
    installation.run("library show B").exits(1).says("known codes include A");
}

#[test]
fn check_finds_what_was_tampered_with_and_repair_mends_it() {
    let server = serving("", &[book(1, &["$f1"]), book(2, &["$f2"])], "");
    server.sql("UPDATE local_records SET summary = NULL WHERE record_id = 1");
    server.sql("UPDATE records SET marc = replace(marc, 'Knjiga', 'Bukva') WHERE id = 2");
    let found =
        server.run("check").exits(1).says("A: record 1: 998c is absent but should be 1/0,0/0,0,0,0,+0-0,0/0,0,0");
    found.says("index: record 2: its index entry is out of date");
    server.run("check --repair").succeeds();
    assert_eq!(server.search("", "bukva", "").ids(), [2]);

    server.sql("UPDATE class_counts SET lent = lent + 1");
    server.run("check").exits(1).says("A: class 1: its counts of copies are wrong");
    server.run("check --repair").succeeds();

    server.sql("UPDATE copy_classes SET subfield_u = '1m'; DELETE FROM copy_numbers WHERE number = '2'");
    server
        .run("check")
        .exits(1)
        .says("class of copy 1 is not its field's")
        .says("numbers of copy 2 are not its field's");
}

#[test]
fn reindex_works_beside_a_server() {
    let server = serving("", &[book(1, &["$f1"])], "");
    server.import("A", &[book(2, &[])]).succeeds();
    server.sql("UPDATE records SET marc = replace(marc, 'Knjiga', 'Bukva')");
    server.run("reindex").succeeds();
    assert_eq!([server.search("", "bukva", "").total(), server.search("", "knjiga", "").total()], [2, 0]);
}

#[test]
fn a_missing_or_damaged_index_is_built_again() {
    let damages: [fn(&Installation); 2] = [
        |installation| fs::remove_dir_all(installation.path("data/index")).unwrap(),
        |installation| installation.write("data/index/meta.json", "{"),
    ];
    for damage in damages {
        let installation = Installation::new();
        installation.import("A", &[book(1, &[])]).succeeds();
        damage(&installation);
        assert_eq!(installation.serve().get("/search").ids(), [1]);
    }
}

#[test]
fn processes_that_start_together_on_an_empty_database_all_succeed() {
    let installation = Installation::new();
    std::thread::scope(|scope| {
        let installation = &installation;
        for code in ["A", "B", "C", "D"] {
            installation.write(&format!("{code}.toml"), format!("code = '{code}'\nname = '{code}'"));
            scope.spawn(move || installation.run(&format!("library apply {code}.toml")).succeeds());
        }
    });
    assert_eq!(installation.serve().get("/api/v1/libraries").json().as_array().unwrap().len(), 4);
}

#[test]
fn a_database_of_a_newer_version_is_refused() {
    let installation = Installation::new();
    installation.library("A", "").succeeds();
    installation.sql("INSERT INTO __diesel_schema_migrations (version) VALUES ('9999')");
    installation.run("check").exits(1).says("written by a newer Polica");
}

#[test]
fn wrong_calls_and_settings_are_told_apart() {
    let installation = Installation::new();
    installation.run("import file.xml").exits(2).says("--library");
    installation.run("check --database-url mysql://x").exits(1).says("must begin with postgres://");
    installation.write("polica.toml", "lisen = '127.0.0.1:1'");
    installation.run("check").exits(1).says("polica.toml").says("unknown field `lisen`");
}
