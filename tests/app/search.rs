//! What a search finds, in which order, and in which catalogue or department.

use crate::support::{DEPARTMENTS, Installation, Lending, book, eventually, record, serving};

fn titled(id: u64, title: &str, fields: &str) -> String {
    record(id, "$an$ba$cm", title, &format!("{fields}\n996 #1 $f{id}"))
}

#[test]
fn case_accents_and_script_are_ignored() {
    let records = [
        titled(1, "Poezije", "700 #1 $aPrešeren$bFrance"),
        titled(2, "На Дрини ћуприја", "700 #1 $aАндрић$bИво"),
        titled(3, "Prokleta avlija", "700 #1 $aAndrić$bIvo"),
        titled(4, "Jeanne d’Arc", "700 #1 $aĐorđević$bAna\n010 ## $a978-961-01-0001-1"),
    ];
    let server = serving("", &records, "");
    let cases: [(&[&str], &[u64]); 5] = [
        (&["preseren", "PREŠEREN poezije", "Прешерен"], &[1]),
        (&["Андрић", "Andrić", "andric"], &[3, 2]),
        (&["drini cuprija", "ID=2", "id = 2"], &[2]),
        (&["Djordjevic", "Dordevic", "d'Arc", "9789610100011", "978-9610100011"], &[4]),
        (&["preseren avlija", "ID=9", "ID=x", "ID=99999999999999999999", "?!", "\0"], &[]),
    ];
    for (queries, ids) in cases {
        for query in queries {
            assert_eq!(server.search("", query, "").ids(), ids, "{query}");
        }
    }
}

#[test]
fn the_whole_title_beats_a_title_word_which_beats_a_note() {
    let records = [
        titled(1, "Alamut", ""),
        titled(2, "Kako brati Alamut", ""),
        titled(3, "Eseji", "300 ## $aTudi o romanu Alamut"),
    ];
    assert_eq!(serving("", &records, "").search("", "alamut", "").ids(), [1, 2, 3]);
}

#[test]
fn an_exact_spelling_ranks_first() {
    let server = serving("", &[titled(1, "Koža", ""), titled(2, "Koza", "")], "");
    assert_eq!([server.search("", "koža", "").ids(), server.search("", "koza", "").ids()], [[1, 2], [2, 1]]);
}

#[test]
fn without_a_query_the_highest_ids_come_first_page_by_page() {
    let records: Vec<_> = (1..=45).map(|id| book(id * 7 % 46, &[])).collect();
    let server = serving("", &records, "");
    let mut page = server.get("/search?q=&scope=all");
    let mut ids = Vec::new();
    loop {
        assert_eq!(page.total(), 45);
        ids.extend(page.ids());
        let Some(next) = page.attributes("[rel=next]", "href").pop() else { break };
        page = server.get(&next);
    }
    assert_eq!(ids, (1..=45).rev().collect::<Vec<_>>());
}

#[test]
fn izbor_zapisov_decides_what_is_listed() {
    let records = [
        book(1, &["$f1"]),
        book(2, &["$f2$q9"]),
        record(3, "$ap$cm", "V tisku", ""),
        record(4, "$cm", "Na spletu", "856 40 $uhttps://example.org"),
        record(5, "$ca", "Članek", ""),
        record(6, "$cd", "Predstava", ""),
    ];
    let server = serving("", &records, "");
    assert_eq!(server.get("/search").ids(), [5, 4, 3, 2, 1]);
    assert_eq!(server.get("/lib/A/search").ids(), [5, 4, 3, 1]);
    assert_eq!([server.get("/search?scope=all").total(), server.get("/lib/A/search?scope=all").total()], [6, 6]);
}

#[test]
fn prikaz_kataloga_keeps_to_one_group_of_libraries() {
    let server = serving("catalogues = ['splosne']", &[book(1, &["$f1$p7"])], "");
    server.library("B", "catalogues = ['Gorenjska']").succeeds();
    server.import("B", &[book(1, &["$f1"]), book(2, &["$f2"])]).succeeds();
    let page = server.get("/search?catalogue=splosne");
    assert_eq!(page.texts("[name=catalogue] option"), ["vsi katalogi", "Gorenjska", "splošne knjižnice"]);
    assert_eq!(page.ids(), [1]);
    assert_eq!(page.fields("status"), ["ni za izposojo"]);
    assert_eq!(server.get(&page.link("Knjiga 1")).fields("name"), ["Knjižnica A"]);
    let elsewhere = server.get("/record/2?catalogue=splosne");
    assert_eq!(elsewhere.fields("note"), ["Nobena knjižnica v izbranem katalogu nima izvoda tega gradiva"]);
}

#[test]
fn a_department_has_its_own_hits_and_statuses() {
    let records = [book(1, &["$f1$dlP", "$f2$dlM$p4"]), book(2, &["$f3$dlX"]), book(3, &["$f4$dlM$q9"])];
    let server = serving(DEPARTMENTS, &records, "");
    assert_eq!(
        server.get("/lib/A/search?department=01").ids(),
        [2, 1],
        "an unknown location is the first department's"
    );
    let page = server.get("/lib/A/search?department=02");
    assert_eq!(page.ids(), [1]);
    assert_eq!(page.fields("status"), ["prosto – za čitalnico"]);
    assert_eq!(server.get(&page.link("Knjiga 1")).fields("status"), ["prosto – za čitalnico"]);

    server.library("A", &DEPARTMENTS.replace("['M']", "['M', 'X']")).succeeds();
    assert_eq!(server.get("/lib/A/search?department=02").ids(), [2, 1]);
}

#[test]
fn a_records_departments_follow_its_copies_and_the_settings() {
    let settings = format!("textbook_locations = ['M']\n{DEPARTMENTS}");
    let server = serving(&settings, &[book(1, &["$f1$dlP", "$f2$dlM"]), book(2, &["$f3$dlD"])], "");
    let listed = |department: &str| server.get(&format!("/lib/A/search?department={department}")).ids();
    assert_eq!(["01", "02", "03"].map(listed), [vec![1], vec![], vec![2]], "readers do not see textbooks");

    server.import("A", &[book(1, &["$f1$dlD", "$f2$dlM"]), record(2, "$ad$ba$cm", "Izbrisan", "")]).succeeds();
    assert_eq!(["01", "02", "03"].map(listed), [vec![], vec![], vec![1]]);
    server.library("A", DEPARTMENTS).succeeds();
    assert_eq!(listed("02"), [1]);
    server.library("A", "").succeeds();
    server.assert_consistent();
}

#[test]
fn check_finds_wrong_departments_and_repair_mends_them() {
    let installation = Installation::new();
    installation.library("A", DEPARTMENTS).succeeds();
    installation.import("A", &[1, 2, 3].map(|id| book(id, &[&format!("$f{id}$dlM")]))).succeeds();
    installation.import("B", &[book(4, &["$f4$dlM"])]).succeeds();
    installation.sql(
        "DELETE FROM record_departments WHERE record_id = 1;
         UPDATE record_departments SET at_desk = FALSE WHERE record_id = 2;
         UPDATE local_records SET is_at_desk = FALSE WHERE record_id = 3;
         INSERT INTO record_departments
             SELECT record_id, library_id, '02', TRUE, TRUE FROM local_records WHERE record_id = 4",
    );
    let mut found = installation.run("check").exits(1);
    for record in 1..=4 {
        found = found.says(&format!("record {record}: its stored departments are not those of its copies"));
    }
    installation.run("check --repair").succeeds();
    installation.assert_consistent();
}

/// On PostgreSQL another library's transaction may take a lower id, and commit later.
#[test]
fn a_class_that_commits_after_one_with_a_higher_id_is_counted() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    let add_class = |id: u32, p: u8| {
        library.sql(&format!(
            "INSERT INTO copy_classes (id, library_id, material, is_volume, numbered, location, subfield_p, subfield_q, subfield_u)
            SELECT {id}, library_id, material, is_volume, numbered, location, '{p}', subfield_q, subfield_u
            FROM copy_classes WHERE id = 1"
        ))
    };
    let free = || library.get("/lib/A/search?free=1").attributes("[data-total]", "data-total").concat();
    add_class(900, 2);
    assert_eq!(free(), "1");
    add_class(800, 3);
    library.import("A", &[book(2, &["$f2$p3"])]).succeeds();
    assert_eq!(library.rows("SELECT class_id FROM copies WHERE record_id = 2", 1), ["800"]);
    eventually(|| free() == "2");
}
