//! Facets, sorting, and the ways from one record to others.

use crate::support::{DEPARTMENTS, Page, Server, book, record, serving};

fn work(id: u64, title: &str, fields: &str) -> String {
    record(id, "$an$ba$cm", title, &format!("{fields}\n996 #1 $f{id}"))
}

fn facet(page: &Page, name: &str) -> Vec<String> {
    page.texts(&format!("[data-facet={name}] li"))
}

/// Two libraries whose records differ in every facet.
fn mixed_catalogue() -> Server {
    let record = |id: u64| {
        let author = ["Andrić$bIvo", "Андрић$bИво", "Kos$bAna"][id as usize % 3];
        let language = ["slv", "srp"][id as usize % 2];
        let copies = (0..id % 4).map(|copy| {
            let location = ["P", "B"][(id + copy) as usize % 2];
            let marks = ["", "$p4", "$q1", "$q9", ""][(id / 3 + copy) as usize % 5];
            format!("\n996 #1 $dl{location}$f{id}-{copy}{marks}")
        });
        let link = if id.is_multiple_of(9) { "\n856 40 $uhttps://example.org" } else { "" };
        let fields = format!(
            "100 ## $c{}\n101 0# $a{language}\n606 ## $aTema {}\n700 #1 $a{author}{link}",
            1985 + id / 2,
            id % 5
        );
        let kind = if id.is_multiple_of(7) { "$bg$cm" } else { "$ba$cm" };
        record(id, kind, "Delo", &(fields + &copies.collect::<String>()))
    };
    let server = serving(DEPARTMENTS, &(1..=48).map(record).collect::<Vec<_>>(), "1-0,,C\n2-1,,C\n13-0,,O\n14-0,,L");
    server.library("B", "").succeeds();
    server.import("B", &(10..=20).map(record).collect::<Vec<_>>()).succeeds();
    server
}

#[test]
fn every_count_is_the_total_that_its_link_leads_to_and_each_filter_comes_off() {
    let server = mixed_catalogue();
    let offered = |page: &Page| {
        let links = page.attributes(".facets li a:not([aria-current])", "href");
        links.into_iter().zip(page.texts(".facets li a:not([aria-current]) span")).collect::<Vec<_>>()
    };
    for start in ["/search?q=delo", "/lib/A/search"] {
        let page = server.get(start);
        assert_eq!(page.texts("[data-facet]").len(), 7);
        for (number, (first, count)) in offered(&page).into_iter().enumerate() {
            let narrowed = server.get(&first);
            assert_eq!(narrowed.total().to_string(), count, "{first}");
            assert_eq!(narrowed.attributes(".chosen a", "href"), [start]);
            // Pairs of filters are many, so only those with one of the first six are tried.
            if number >= 6 {
                continue;
            }
            for (second, count) in offered(&narrowed) {
                let twice = server.get(&second);
                assert_eq!(twice.total().to_string(), count, "{second}");
                assert!(twice.attributes(".chosen a", "href").contains(&first), "{second}");
            }
        }
    }
}

#[test]
fn one_author_in_two_scripts_is_one_value_and_decades_open_into_years() {
    let server = mixed_catalogue();
    let page = server.get("/search?scope=all");
    assert_eq!(facet(&page, "author"), ["Andrić, Ivo 32", "Kos, Ana 16"]);
    assert_eq!(facet(&page, "year"), ["2000–2009 19", "1990–1999 20", "1980–1989 9"]);
    assert_eq!(
        facet(&server.get(&page.link("1980–1989 9")), "year"),
        ["1989 2", "1988 2", "1987 2", "1986 2", "1985 1"]
    );
}

#[test]
fn free_now_follows_loans_and_pq_tables_and_means_one_copy_in_one_place() {
    let server = serving("", &[book(1, &["$f1", "$f2$p4"]), book(2, &["$f3"]), book(3, &["$f4$q1"])], "1,,C");
    server.library("B", "").succeeds();
    server.import("B", &[book(1, &["$f1"])]).succeeds();
    let free = |more: &str| server.get(&format!("/search?free=1{more}")).ids();
    assert_eq!([free(""), free("&at=A&use=home"), free("&at=B&use=home")], [vec![2, 1], vec![2], vec![1]]);

    server.loans("A", "1,,\n3,,O").succeeds();
    assert_eq!([free("&use=home"), server.get("/lib/A/search?free=1").ids()], [[1], [1]]);
    server.library("B", "circulation = false").succeeds();
    assert!(free("&at=B").is_empty(), "nobody knows what is free there");
    server.library("A", "[pq]\n'/' = '20'").succeeds();
    assert_eq!(
        facet(&server.get("/lib/A/search?use=reading-room"), "availability"),
        ["zdaj prosto 1", "za čitalnico 2"]
    );
    server.assert_consistent();
}

#[test]
fn a_filter_that_means_nothing_is_refused_by_name() {
    let server = serving("", &[book(1, &["$f1"])], "");
    for filter in ["sort=price", "year=lani", "at=X", "use=any"] {
        let page = server.request(&format!("/search?{filter}"), &[]);
        assert!(page.status == 400 && page.text("main").contains(filter), "{filter}");
    }
    assert_eq!(server.request(&format!("/search?{}", "author=a&".repeat(31)), &[]).status, 400);
}

#[test]
fn sorting_follows_the_readers_alphabet_across_imports() {
    let names = ["Žagar", "Ђурић", "Ljubić", "Čop", "Lukić", "Cvetko", "Džamonja", "Zupan"];
    let mut records: Vec<_> = (1..).zip(names).map(|(id, name)| work(id, name, &format!("700 #1 $a{name}"))).collect();
    records.extend([work(9, "ǂThe ǂDelo 10", "100 ## $c2001"), work(10, "Delo 9", "100 ## $c1990")]);
    let server = serving("", &records[5..], "");
    server.sql("UPDATE local_records SET added_at = '2020-01-01 00:00:00'");
    server.run("reindex").succeeds();
    server.import("A", &records[..5]).succeeds();
    let sorted = |more: &str| server.get(&format!("/search?sort={more}")).ids();
    assert_eq!(sorted("title"), [6, 4, 10, 9, 7, 2, 3, 5, 8, 1]);
    assert_eq!(sorted("author&lang=sr-Latn"), [6, 4, 7, 2, 5, 3, 8, 1, 10, 9]);
    assert_eq!(sorted("author&lang=en")[..2], [4, 6]);
    assert_eq!(sorted("year")[..3], [9, 10, 8]);
    assert_eq!(sorted("newest"), [5, 4, 3, 2, 1, 10, 9, 8, 7, 6]);
}

#[test]
fn authors_subjects_and_series_link_to_their_other_works() {
    let records = [
        work(1, "Ena", "700 #1 $aKos$bAna\n606 ## $aMorje\n225 1# $aMoj (mali) svet$v1"),
        work(2, "Kos Ana in morje", "225 1# $aMoj (mali) svet$v2"),
        work(3, "Tri", "702 #1 $aKos$bAna\n606 ## $aMorje"),
    ];
    let server = serving("", &records, "");
    let page = server.get("/lib/A/record/1");
    let found = ["Kos, Ana", "Morje", "Moj (mali) svet ; 1"].map(|text| server.get(&page.link(text)).ids());
    assert_eq!(found, [[3, 1], [3, 1], [2, 1]]);
}

#[test]
fn the_a_to_z_lists_page_both_ways_and_keep_to_their_catalogue() {
    let name = |id: u64| format!("{}{id:03}", if id.is_multiple_of(2) { "Cvet" } else { "Čop" });
    let records: Vec<_> = (1..=130).map(|id| work(id, "Delo", &format!("700 #1 $a{}", name(id)))).collect();
    let server = serving("", &records, "");
    server.library("B", "").succeeds();
    server.import_with("B", "--local-only", &[work(200, "Delo", "700 #1 $aAdam\n606 ## $aŽabe")]).succeeds();

    let mut pages = vec![server.get("/browse/authors")];
    while let Some(next) = pages.last().unwrap().attributes("[rel=next]", "href").pop() {
        pages.push(server.get(&next));
    }
    let expected: Vec<_> = (2..=130).step_by(2).chain((1..130).step_by(2)).map(name).collect();
    assert_eq!(pages.iter().flat_map(|page| page.texts(".headings a")).collect::<Vec<_>>(), expected);
    let back = server.get(&pages[2].attributes("[rel=prev]", "href")[0]);
    assert_eq!(back.texts(".headings a"), pages[1].texts(".headings a"));
    assert_eq!(server.get(&pages[0].link("Č")).texts(".headings li")[0], "Čop001 (1)");
    assert_eq!(server.get("/lib/B/browse/subjects").texts(".headings li"), ["Žabe (1)"]);
}

#[test]
fn the_shelf_shows_the_nearest_call_numbers_with_their_statuses() {
    let with_call_number = |(id, number): (u64, u64)| {
        let status = if id == 4 { "$q9" } else { "" };
        book(id, &[&format!("$dlP\\n{number}$f{id}{status}")])
    };
    let records: Vec<_> = (1..).zip([5, 1000, 30, 31, 9, 200, 7, 8, 2000, 3000]).map(with_call_number).collect();
    let page = serving("", &records, "6,,C").get("/lib/A/record/3");
    assert_eq!(page.texts(".shelf li > :first-child"), ["P 7", "P 8", "P 9", "P 30", "P 200", "P 1000", "P 2000"]);
    assert!(page.texts(".shelf .status")[4].starts_with("izposojeno"));
}

#[test]
fn the_feed_has_the_latest_arrivals_of_a_search() {
    let server = serving("", &[work(1, "Tom & <Jerry>", ""), work(2, "Drugo", "")], "");
    let address = server.search("/lib/A", "tom\u{1}", "").attributes("link[rel=alternate]", "href").remove(0);
    let feed = server.get(&address);
    assert!(feed.header("content-type").starts_with("application/atom+xml") && !feed.body.contains('\u{1}'));
    assert_eq!(feed.texts("entry title"), ["Tom & <Jerry>"]);
    assert!(feed.text("entry id").starts_with("http://") && feed.text("entry id").ends_with("/lib/A/record/1"));
}

#[test]
fn a_union_record_shows_each_librarys_live_status_and_the_preferred_one_first() {
    let server = serving("", &[book(1, &["$f1"])], "");
    server.library("B", "").succeeds();
    server.import("B", &[book(1, &["$f1"])]).succeeds();
    server.loans("B", "1,,C").succeeds();
    assert_eq!(server.get("/record/1").fields("live"), [server.hit("/lib/A", 1), server.hit("/lib/B", 1)]);

    let cookie = server.get("/record/1?prefer=B").header("set-cookie").split(';').next().unwrap().to_owned();
    let with_cookie = |path| server.request(path, &[("Cookie", &cookie)]);
    assert_eq!(with_cookie("/record/1").attributes("[data-library]", "data-library"), ["B", "A"]);
    assert!(with_cookie("/search").fields("preferred")[0].ends_with("izposojeno"));
    assert_eq!(with_cookie("/record/1?prefer=-").attributes("[data-library]", "data-library"), ["A", "B"]);
}
