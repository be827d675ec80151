//! Backups, and an index that mends itself.

use std::fs;

use crate::support::{Installation, Lending, Server, backed_up_tables, book, eventually, serving, unpacked};

fn export(installation: &Installation) -> String {
    installation.run("export --format marcxml").succeeds().stdout
}

fn library_at_work() -> Lending {
    let library = Lending::buying();
    library.item(1, &[("amount", "10"), ("note", "\"č\" \\ [1] {\"a\": null}")]).was_done();
    library.order(&[1]).was_done();
    library.fill("/holdings/2/accession", "Inventariziraj", &[]).was_done();
    library.scan(1, "home", "101").said("done", "Izposojeno");
    library.import("A", &[book(4, &["$f4"])]).succeeds();
    library.scan(0, "hold", "4").said("done", "");
    library.upload("/look", &[("colour", "#aa0000")], b"\x89PNG\0\xff");
    library
}

/// With `POLICA_TEST_DATABASE_URL`, it goes from PostgreSQL to SQLite and back.
#[test]
fn a_backup_made_while_serving_restores_the_same_in_either_database() {
    let library = library_at_work();
    let on_sqlite = Installation::on_sqlite();
    let last = Installation::new();
    library.run("backup a.gz").succeeds();
    let mut from: &Installation = &library;
    for to in [&on_sqlite, &last] {
        to.run(&format!("restore {}", from.path("a.gz").display())).succeeds();
        to.run("backup a.gz").succeeds();
        assert_eq!(backed_up_tables(&to.path("a.gz")), backed_up_tables(&library.path("a.gz")));
        assert_eq!(export(to), export(&library));
        to.assert_consistent();
        from = to;
    }
    let tables = backed_up_tables(&last.path("a.gz"));
    for table in ["records", "loans", "unit_states", "members", "fund_entries", "library_looks"] {
        assert!(tables.contains_key(table), "{table}");
    }
    last.user("nova", "librarian --library A");
    let server = last.serve();
    assert_eq!((server.statuses(2), server.search("", "knjiga", "").total()), (library.statuses(2), 3));
    assert_eq!(server.sign_in("pult").get("/staff/lib/A/funds/1").cents("[data-figure]"), library.fund(1));
}

#[test]
fn a_restore_that_is_refused_or_fails_changes_nothing() {
    let library = library_at_work();
    library.run("backup a.gz").succeeds();
    library.run("backup A.toml").exits(1).says("is no backup");
    library.import("A", &[book(7, &["$f7"])]).succeeds();
    let before = export(&library);
    let whole = fs::read(library.path("a.gz")).unwrap();
    let text = String::from_utf8(unpacked(&library.path("a.gz"))).unwrap();
    library.run("restore a.gz").exits(1).says("--overwrite");
    for (content, cause) in [
        (whole[..whole.len() - 3].to_vec(), "damaged"),
        (whole[..whole.len() / 2].to_vec(), "damaged"),
        (text.replacen("\"schema\":\"0", "\"schema\":\"9", 1).into_bytes(), "newer Polica"),
        (text.replacen("Knjiga", "Knjigo", 1).into_bytes(), "damaged"),
        (b"code = 'A'".to_vec(), "not a backup"),
    ] {
        library.write("b.gz", content);
        library.run("restore --overwrite b.gz").exits(1).says(cause);
        assert_eq!(export(&library), before);
    }
    library.run("restore --overwrite a.gz").succeeds();
    eventually(|| library.request("/search?q=ID%3D7", &[]).attributes("[data-total]", "data-total") == ["0"]);
    library.assert_consistent();
    Installation::on_sqlite().run("backup a.gz").exits(1).says("no database");
}

#[test]
fn a_running_server_takes_the_settings_of_a_restored_library() {
    let server = serving("", &[book(1, &["$f1"])], "");
    let other = Installation::new();
    other.import("B", &[book(2, &["$f2"])]).succeeds();
    other.run("backup b.gz").succeeds();
    server.get("/lib/A");
    server.run(&format!("restore --overwrite {}", other.path("b.gz").display())).succeeds();
    assert_eq!(["/lib/A", "/lib/B/record/2"].map(|path| server.request(path, &[]).status), [404, 200]);
}

#[test]
fn an_index_that_is_removed_or_damaged_builds_itself_again() {
    let server = serving("", &[book(1, &["$f1"]), book(2, &["$f2"])], "");
    let finds =
        |server: &Server| server.request("/search?q=knjiga", &[]).attributes("[data-total]", "data-total") == ["2"];
    fs::rename(server.path("data/index"), server.path("gone")).unwrap();
    eventually(|| {
        server.path("data/index/meta.json").exists() && server.request("/readyz", &[]).status == 200 && finds(&server)
    });

    let installation = Installation::new();
    installation.import("A", &[book(1, &["$f1"]), book(2, &["$f2"])]).succeeds();
    for path in fs::read_dir(installation.path("data/index"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "idx"))
    {
        let mut content = fs::read(&path).unwrap();
        content[8..20].iter_mut().for_each(|byte| *byte = !*byte);
        fs::write(path, content).unwrap();
    }
    let server = installation.serve();
    assert!(finds(&server) && server.log().contains("damaged"));
}

#[test]
fn an_index_whose_last_commit_was_cut_short_catches_up() {
    let installation = Installation::new();
    installation.import("A", &[book(1, &["$f1"]), book(2, &["$f2"])]).succeeds();
    let before = fs::read(installation.path("data/index/meta.json")).unwrap();
    installation.import("A", &[book(1, &["$f1", "$f3"])]).succeeds();
    installation.write("data/index/meta.json", before);
    installation.assert_consistent();
}
