//! The query language and the form, inflection, corrections, suggestions and highlighting.

use crate::support::{Server, record, serving};

fn titled(id: u64, title: &str, fields: &str) -> String {
    record(id, "$an$ba$cm", title, &format!("{fields}\n996 #1 $f{id}"))
}

fn catalogue() -> Server {
    let records = [
        titled(1, "Na klancu", "100 ## $c1902\n101 0# $aslv\n700 #1 $aCankar$bIvan\n675 ## $a821.163.6-31"),
        titled(2, "Hlapci", "100 ## $c1995\n700 #1 $aCankar$bIvan\n225 1# $aKondor$v12\n210 ## $aMaribor$cObzorja"),
        titled(3, "S poti", "100 ## $c1999\n700 #1 $aCankar$bIzidor\n702 #1 $aTavčar$bIvan\n010 ## $a0-306-40615-2"),
        titled(4, "Cankar na Dunaju", "101 0# $ager\n600 #1 $aCankar$bIvan\n710 02 $aMestni muzej\n675 ## $a94(497.4)"),
        titled(5, "Poezije", "700 #1 $aPrešeren$bFrance\n500 10 $aGedichte\n996 #1 $dlP\\f2\\n77$f0055$9L55"),
        record(6, "$an$ba$cs", "Sodobnost", "011 ## $e0038-0482"),
    ];
    serving("", &records, "")
}

fn assert_finds(server: &Server, root: &str, cases: &[(&str, &[u64])]) {
    for (query, expected) in cases {
        let page = server.search(root, query, "");
        let mut ids = page.ids();
        ids.sort_unstable();
        assert_eq!(ids, *expected, "{query}");
        assert!(!page.has("[data-hint]"), "{query}");
    }
}

#[test]
fn each_prefix_searches_its_own_part() {
    let server = catalogue();
    let union: &[(_, &[u64])] = &[
        ("AU=cankar", &[1, 2, 3]),
        ("AU=Cankar, Ivan", &[1, 2]),
        ("au=ivan cankar", &[1, 2]),
        ("AU=Cankar, Iz*", &[3]),
        ("cankar/AU ivan/AU", &[1, 2, 3]),
        ("TI=cankar", &[4]),
        ("SU=cankar", &[4]),
        ("cankar/TI,AU", &[1, 2, 3, 4]),
        ("CB=muzej", &[4]),
        ("AU=muzej", &[]),
        ("TO=gedichte", &[5]),
        ("CL=kondor PU=obzorja PP=maribor", &[2]),
        ("PU=maribor", &[]),
        ("KW=maribor", &[2]),
        ("LA=GER", &[4]),
        ("UC=821.163*", &[1]),
        ("UC=94(497.4)", &[4]),
        ("UC=94", &[]),
        ("PY=1995", &[2]),
        ("PY=1900:1995", &[1, 2]),
        ("PY=199* cankar", &[2, 3]),
        ("SP=00380482", &[6]),
        ("ID=1 OR ID=5", &[1, 5]),
    ];
    assert_finds(&server, "", union);
    let local: &[(_, &[u64])] = &[
        ("IN=0055", &[5]),
        ("IN=55", &[]),
        ("CN=L55", &[5]),
        ("IN=L55", &[]),
        ("SG=p ii 77", &[5]),
        ("SG=P II*", &[5]),
    ];
    assert_finds(&server, "/lib/A", local);
}

#[test]
fn operators_phrases_and_truncation_combine() {
    let cases: &[(_, &[u64])] = &[
        ("cankar NOT AU=cankar", &[4]),
        ("(hlapci OR poezije) AND NOT PY=1995", &[5]),
        ("NOT cankar", &[5, 6]),
        ("\"na klancu\"", &[1]),
        ("\"klancu na\"", &[]),
        ("\"na kla*\" - ", &[1]),
        ("Preš*", &[5]),
        ("pres*", &[5]),
        ("Преш*", &[5]),
    ];
    assert_finds(&catalogue(), "", cases);
}

#[test]
fn a_standard_number_is_found_in_any_spelling() {
    let isbns = ["0306406152", "978-0-306-40615-7", "ISBN 978 0 306 40615 7", "BN=0-306-40615-2", "poti 9780306406157"];
    let issns = ["0038-0482", "ISSN: 0038 0482"];
    let server = catalogue();
    assert_finds(&server, "", &isbns.map(|query| (query, [3].as_slice())));
    assert_finds(&server, "", &issns.map(|query| (query, [6].as_slice())));
}

#[test]
fn a_query_that_does_not_parse_is_searched_as_words_with_a_hint() {
    let server = catalogue();
    for (query, hint) in [("(AU=cankar AND hlapci", "Oklepaji"), ("XY=hlapci", "XY="), ("SG=hlapci", "SG=")] {
        let page = server.search("", query, "");
        assert_eq!(page.ids(), [2], "{query}");
        assert!(page.text("[data-hint]").contains(hint), "{query}");
    }
}

#[test]
fn the_form_writes_a_command_and_its_text_stays_text() {
    let server = catalogue();
    let rows = "in1=TI&text1=hlapci&join2=OR&in2=TI&text2=poti&join3=AND&in3=AU&text3=(cankar";
    let sent = server.request(&format!("/search/advanced?{rows}&from=1996&to="), &[]);
    let page = server.get(sent.header("location"));
    assert_eq!(page.value("q"), "(TI=hlapci OR TI=poti) AND AU=cankar");
    assert_eq!(page.ids(), [3]);

    let faulty = server.request(&format!("/lib/A/search/advanced?{rows}&from=96"), &[]);
    assert_eq!((faulty.status, faulty.value("text3").as_str()), (422, "(cankar"));
    assert_eq!(faulty.texts("[name=language] option"), ["vse", "nemščina", "slovenščina"]);
}

#[test]
fn other_forms_of_a_word_are_found_after_the_exact_one() {
    let titles = ["Knjiga o džungli", "Stare knjige", "О књигама", "U knjizi", "Knjižnica"];
    let records: Vec<_> = (1..).zip(titles).map(|(id, title)| titled(id, title, "")).collect();
    let server = serving("", &records, "");
    for (query, first) in [("knjiga", 1), ("knjige", 2), ("knjigama", 3), ("књизи", 4), ("TI=knjiga", 1)] {
        let page = server.search("", query, "");
        assert_eq!((page.total(), page.ids()[0]), (4, first), "{query}");
        assert_eq!(page.texts("mark").len(), 4, "{query}");
    }
    assert_eq!(server.search("", "\"knjiga\"", "").ids(), [1]);
}

#[test]
fn a_title_with_its_author_comes_before_books_about_it() {
    let records = [
        titled(1, "Hlapci", "700 #1 $aCankar$bIvan"),
        titled(2, "Ivan Cankar, Hlapci", "700 #1 $aKos$bJanko\n600 #1 $aCankar$bIvan"),
        titled(3, "Hlapci in druge drame", "700 #1 $aCankar$bIvan"),
    ];
    let server = serving("", &records, "");
    for query in ["hlapci", "cankar hlapci", "Hlapci Ivan Cankar"] {
        assert_eq!(server.search("", query, "").ids()[0], 1, "{query}");
    }
}

#[test]
fn a_mistyped_word_is_put_right_from_this_catalogue_only() {
    let server = catalogue();
    let page = server.search("", "AU=presern poeizje/TI", "");
    assert_eq!(page.text(".correction a"), "AU=prešeren poezije/TI");
    assert_eq!(server.get(&page.link("AU=prešeren poezije/TI")).ids(), [5]);

    server.library("B", "").succeeds();
    server.import_with("B", "--local-only", &[titled(9, "Skrivnost", "")]).succeeds();
    assert!(!server.search("", "skirvnost", "").has(".correction"));
    assert_eq!(server.search("/lib/B", "skirvnost", "").text(".correction a"), "skrivnost");
}

#[test]
fn suggestions_complete_authors_titles_and_subjects() {
    let server = catalogue();
    let suggested = |path: &str| -> Vec<serde_json::Value> { serde_json::from_str(&server.get(path).body).unwrap() };
    let found = suggested("/suggest?q=cank");
    let texts: Vec<_> = found
        .iter()
        .map(|suggestion| format!("{} ({})", suggestion["text"], suggestion["kind"]).replace('"', ""))
        .collect();
    assert_eq!(
        texts,
        ["Cankar, Ivan (avtor)", "Cankar, Ivan (tema)", "Cankar, Izidor (avtor)", "Cankar na Dunaju (naslov)"]
    );
    let totals: Vec<_> =
        found.iter().map(|suggestion| server.get(suggestion["href"].as_str().unwrap()).total()).collect();
    assert_eq!(totals, [2, 1, 1, 1]);
    assert_eq!(suggested("/lib/A/suggest?q=PRESE")[0]["text"], "Prešeren, France");
    assert!(suggested("/lib/A/suggest?q=sodob").is_empty(), "the library has no copy of it");
}

#[test]
fn highlighting_leaves_a_title_as_text() {
    let server = serving("", &[titled(1, "<b>Čas</b> & časi", "")], "");
    let page = server.search("", "cas", "");
    assert_eq!(page.fields("title"), ["<b>Čas</b> & časi"]);
    assert_eq!(page.texts("mark"), ["Čas", "časi"]);
}

#[test]
fn names_and_numbers_are_found_as_they_are_printed() {
    let records = [
        titled(1, "Hlapci", "100 ## $c1995\n700 #1 $aCankar$bIvan$f1876-1918\n010 ## $a86-11-14123-7$z961-6000-00-4"),
        titled(2_345_678, "Krokar", "100 ## $c2001\n700 #1 $aPoe$bEdgar Allan"),
    ];
    let server = serving("", &records, "");
    let for_first = [
        "Cankar, Ivan, 1876-1918",
        "AU=Cankar, Ivan (1876-1918)",
        "I. Cankar",
        "AU=Cankar, I.",
        "АУ=Цанкар",
        "BN=86-11*",
        "ISBN-10: 8611141237",
        "hlapci ISBN 86-11-14123-7",
        "BN=961-6000-00-4",
        "PY=1990 - 1999",
    ];
    assert_finds(&server, "", &for_first.map(|query| (query, [1].as_slice())));
    let second: &[u64] = &[2_345_678];
    assert_finds(&server, "", &[("AU=E. A. Poe", second), ("COBISS.SI-ID 2345678", second), ("AU=Cankar, M.", &[])]);
    assert!(server.search("", "LA=sl*", "").has("[data-hint]"));
    assert!(server.get("/suggest?q=ivan+can").body.contains("Cankar, Ivan"));
}

#[test]
fn the_spelling_that_was_typed_comes_first_and_volumes_sort_by_number() {
    let titles =
        ["Kosa", "Koša", "Nadja", "Nada", "Jezik C", "Jezik C++", "Jezik C#", "Delo$h10", "Delo$h2", "Delo$h3"];
    let server = serving("", &(1..).zip(titles).map(|(id, title)| titled(id, title, "")).collect::<Vec<_>>(), "");
    for title in &titles[..7] {
        assert_eq!(server.search("", title, "").fields("title")[0], *title);
    }
    assert_eq!(server.search("", "delo", "&sort=title").ids(), [9, 10, 8]);
}
