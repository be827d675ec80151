//! `polica export`

use crate::support::{Installation, book, record};

fn catalogue() -> Vec<String> {
    vec![
        book(5, &[r"$dlP\n1$f1$p4$3EUR 30,20", "$f2$q9"]),
        record(6, "$cs", "Čas & <prostor>", "997 01 $f3$k2020$m1-3<<tajno>>\n998 #1 $a20200101$b50001$c9/9$eo\n998 #1 $b50009$c2/3"),
        "LDR 00000nam  2200000 a 4500\n001 7\n008 110218s2010\n245 10 $aL'enfer\n952 ## $aCPL$p77$oR KRE$q2031-03-02$yBK\n999 ## $c1$d1".into(),
        "200 1# $aBrez številke\n996 #1 $dn5".into(),
    ]
}

fn with_libraries() -> Installation {
    let installation = Installation::new();
    installation.library("A", "sigla = '50001'").succeeds();
    installation.library("Z", "sigla = '50009'\nmember = false").succeeds();
    installation
}

#[test]
fn export_import_and_export_again_give_the_same_bytes() {
    let first = with_libraries();
    first.import("A", &catalogue()).succeeds();
    for (format, library) in [("marcxml", "--library A"), ("iso2709", "--library A"), ("marcxml", "")] {
        let export = |from: &Installation| from.run(&format!("export {library} --format {format}")).succeeds().stdout;
        let second = with_libraries();
        second.write("export", export(&first));
        second.run("import --library A export").succeeds().says("4 created");
        assert_eq!(export(&second), export(&first), "{format} {library}");
    }
}

#[test]
fn a_library_that_the_import_creates_gives_the_same_bytes_too() {
    let first = with_libraries();
    first.import("A", &[book(5, &["$f1"]), record(6, "$cs", "Revija", "997 21 $f3$k2020")]).succeeds();
    let exported = first.run("export --library A --format marcxml").succeeds().stdout;
    let second = Installation::new();
    second.write("export", &exported);
    second.run("import --library A export").succeeds();
    assert_eq!(second.run("export --library A --format marcxml").succeeds().stdout, exported);
}

#[test]
fn an_export_has_todays_copies_and_998() {
    let installation = with_libraries();
    installation.import("A", &catalogue()).succeeds();
    installation.import_with("B", "--local-only", &[book(5, &["$f900"]), book(9, &[])]).succeeds();
    installation.library("A", "sigla = '50001'\n[pq]\n'4/' = '00'").succeeds();
    let export =
        |flags| installation.run(&format!("export --format iso2709 {flags}")).succeeds().stdout.replace('\u{1f}', "$");
    let of_library = export("--library A");
    for part in [
        r"$dlP\n1$f1$p4$3EUR 30,20",
        "$b50001$c1/0,0/0,0,0,0,+0-0,0/0,0,0",
        "$a20200101$b50001$c1/0,",
        "$b50009$c0/0,0/0,0,0,0,+0-0,2/1,0,0",
    ] {
        assert!(of_library.contains(part), "{part} in {of_library}");
    }
    assert_eq!(export(""), of_library, "local-only records and copies stay out of the union's");
    assert!(export("--library B").contains("$f900"));
    installation.run("export --library X --format marcxml").exits(1).says("no library \"X\"");
}

#[test]
fn iso_2709_names_the_record_that_it_cannot_hold_and_writes_the_rest() {
    let installation = Installation::new();
    let note = "ж".repeat(5100);
    installation.import("A", &[record(1, "$cm", "Dolga", &format!("300 ## $a{note}")), book(2, &[])]).succeeds();
    installation.run("export --format marcxml").succeeds().says(&note);
    let outcome =
        installation.run("export --format iso2709").exits(1).says("left out: record 1: field 300 is too long");
    assert!(outcome.stdout.contains("Knjiga 2") && outcome.stdout.matches('\u{1d}').count() == 1);
}
