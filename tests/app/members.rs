//! Enrolling, finding, importing and erasing members.

use crate::support::{Lending, book};

#[test]
fn a_member_is_enrolled_found_without_accents_and_keeps_loans_on_a_new_card() {
    let library = Lending::new("categories = [{ code = 'a', months = 12 }]", &[book(1, &["$f1"])]);
    let librarian = library.librarian();
    let blank = library.staff_page("/members/new");
    let enrol =
        |card, name, email| librarian.press(&blank, "Vpiši", &[("card", card), ("name", name), ("email", email)]);
    for (card, name, email, field) in
        [("ana", "X", "", "card"), ("", "X", "", "card"), ("7", " ", "", "name"), ("7", "X", "a@b,c@d", "email")]
    {
        assert_eq!(enrol(card, name, email).attributes("[aria-invalid]", "name"), [field]);
    }
    let enrolled = enrol("007", "Ђорђе <b>Илић", "");
    assert!(enrolled.text("h1") == "Ђорђе <b>Илић" && enrolled.text(".facts").contains("10.04.2027"));
    for _ in 0..2 {
        assert!(librarian.press(&enrolled, "Podaljšaj do 10.04.2028", &[]).text(".facts").contains("10.04.2028"));
    }
    for (text, card) in
        [("cosic", "ana"), ("ilic+djor", "007"), ("007", "007"), ("ana%40example.org", "ana"), ("osic", "")]
    {
        assert_eq!(
            library.staff_page(&format!("/members?find={text}")).attributes("[data-member]", "data-member").concat(),
            card
        );
    }
    library.scan(1, "home", "1").said("done", "");
    assert!(librarian.press(&library.staff_page("/members/1/edit"), "Shrani", &[("card", "nova")]).has("[data-loan]"));
}

#[test]
fn a_file_creates_and_updates_members_and_names_each_bad_row() {
    let library = Lending::new("categories = [{ code = 'a' }]", &[book(1, &["$f1"])]);
    library.loans("A", "1,,C,2026-05-01,,0042").succeeds();
    let rows = "card;name;category;expires;kraj\nana;Ana Novak;a;2. 3. 2031\n0042;Dana\n5;\n6;E;x\n7;F;;jutri\n0042;Druga\n;G\n";
    library.write("more.csv", rows);
    let import = || library.run("patrons import --library A more.csv").exits(1);
    import()
        .says("the column \"kraj\" is ignored")
        .says("line 4: the name is missing")
        .says("line 5: the library has no category \"x\"")
        .says("line 6: \"jutri\" is not a date")
        .says("line 7: line 3 has this card too")
        .says("line 8: a card's number")
        .says("1 created, 1 updated, 0 unchanged, 5 rejected");
    import().says("0 created, 0 updated, 2 unchanged");
    assert!(library.staff_page("/members/1").text(".facts").contains("ana@example.org"));
    assert!(library.scan(0, "home", "0042").has("[data-loan]"), "an imported loan finds its member");
}

#[test]
fn history_is_kept_only_on_request_and_erasing_leaves_nothing() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    let librarian = library.librarian();
    let ana = library.reader(1);
    let borrow = || ["home", "return"].map(|mode| library.scan(1, mode, "1").status);
    let keep = |history| ana.press(&ana.get("/my/settings"), "Shrani", &[("history", history)]);
    let kept = || {
        serde_json::from_str::<serde_json::Value>(&ana.get("/my/data.json").body).unwrap()["history"]
            .as_array()
            .unwrap()
            .len()
    };
    let stale = library.staff_page("/members/1/edit");
    borrow();
    keep("on");
    assert_eq!(kept(), 0);
    borrow();
    librarian.press(&stale, "Shrani", &[("phone", "041")]);
    assert_eq!((kept(), ana.get("/my/history").fields("title")), (1, vec!["Knjiga 1".to_owned()]));
    keep("");
    keep("on");
    assert_eq!(kept(), 0);

    let erase = |sure| librarian.press(&library.staff_page("/members/1"), "Izbriši člana", &[("sure", sure)]).status;
    library.scan(1, "home", "1");
    assert!(library.staff_page("/members/1/data.json").body.contains("\"due\": \"2026-05-01\""));
    assert_eq!(erase("on"), 422);
    library.scan(0, "return", "1");
    library.scan(1, "reserve", "1");
    library.scan(2, "reserve", "1");
    assert_eq!([erase(""), erase("on")], [422, 200]);
    assert!(library.staff_page("/work/pull").text("[data-copy]").contains("Bor Zupan"));
    assert_eq!(ana.request("/my").status, 303);
    assert!(["/members", "/audit"].iter().all(|path| !library.staff_page(path).body.contains("Ćosić")));
}
