//! Queues, and the way of a reserved copy from its shelf to its reader.

use crate::support::{DEPARTMENTS, Lending, book, eventually, record};

const FREE: &str = "prosto – na dom, čas izposoje: 21 dni";

#[test]
fn signing_in_continues_the_reservation_and_the_copy_travels_to_its_pick_up() {
    let library = Lending::new(DEPARTMENTS, &[book(1, &["$f1$dlP"])]);
    let record = library.get("/lib/A/record/1");
    let chosen = format!("{}?copy={}", record.attributes("main form", "action")[0], record.value("copy"));
    let form = library.get(library.request(&chosen, &[]).header("location"));
    let reply = library.try_member(&form.value("library"), "ana", &library.new_password(1), &form.value("next"));
    let ana = library.signed_in(&reply);
    let confirmation = ana.get(reply.header("location"));
    assert_eq!(confirmation.texts("[name=pick_up] option"), ["Odrasli", "Mladina", "Bibliobus"]);
    assert_eq!(ana.press(&confirmation, "Potrdi rezervacijo", &[("pick_up", "03")]).status, 409);
    let placed = ana.press(&confirmation, "Potrdi rezervacijo", &[("pick_up", "02")]);
    assert_eq!(placed.fields("progress"), ["knjižnica ga pripravlja"]);
    assert_eq!(library.statuses(1), ["rezervirano, čaka do: 15.04.2026"]);
    assert!(library.staff_page("/work/pull").text("[data-copy]").contains("prevzem: Mladina"));

    library.scan_at("01", 0, "return", "1", &[]).said("notice", "Pošljite v: Mladina");
    assert_eq!(["pull", "travelling", "notices"].map(|list| library.work(list)), [0, 1, 0]);
    library.set_clock("2026-04-10T20:00:00Z");
    library.scan_at("02", 0, "return", "1", &[]).said("notice", "Ana Ćosić (ana)");
    assert_eq!(library.statuses(1), ["v oddelku 02: rezervirano, čaka do: 15.04.2026"]);
    assert_eq!(ana.get("/my").fields("progress"), ["čaka na prevzem do 15.04.2026"]);
    assert!(library.staff_page("/notices").text("[data-notice=ready]").contains("prevzem: Mladina"));
    library.scan(2, "home", "1").said("doubt", "za drugega člana");
    assert!(!library.scan(1, "home", "1").said("done", "").has("[data-reservation]"));
    assert_eq!(library.work("notices"), 0);
}

#[test]
fn the_first_suitable_copy_serves_the_queue_in_order() {
    let library = Lending::new("", &[book(1, &["$f1", "$f2", "$f3$p4"])]);
    for (mode, copy) in [("home", "1"), ("home", "2"), ("reading-room", "3")] {
        library.scan(3, mode, copy).said("done", "");
    }
    let ana = library.reader(1);
    let bor = library.reader(2);
    assert_eq!(
        [bor.reserve(1, &[]), ana.reserve(1, &[])].map(|page| page.fields("progress").concat()),
        ["1. v vrsti", "2. v vrsti"]
    );
    assert!(library.reader(3).reserve(1, &[]).text(".fault").contains("že izposojeno"));
    library.scan(0, "renew", "1").said("doubt", "čaka drug član");
    library.scan(0, "return", "3").said("done", "prosto – za čitalnico");
    library.scan(0, "return", "2").said("notice", "Bor Zupan");
    assert_eq!(ana.get("/my").fields("progress"), ["1. v vrsti"]);

    bor.press(&bor.get("/my"), "Prekliči", &[]);
    assert_eq!([library.work("pull"), library.work("uncollected"), library.work("notices")], [1, 1, 0]);
    library.scan(0, "return", "1").said("notice", "Ana Ćosić");
    library.scan(0, "return", "2").said("done", FREE);
    assert_eq!(["pull", "uncollected", "ready"].map(|list| library.work(list)), [0, 0, 1]);
}

#[test]
fn what_is_not_collected_passes_on_but_what_was_never_fetched_does_not_lapse() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    library.scan(1, "reserve", "1").said("done", "za prinos s polic");
    library.scan(2, "reserve", "1").said("done", "1. v vrsti");
    library.set_clock("2026-04-16");
    eventually(|| library.statuses(1) == ["rezervirano, čaka do: 21.04.2026"]);
    library.scan(0, "return", "1").said("notice", "Ana Ćosić");
    library.set_clock("2026-04-22");
    eventually(|| library.work("uncollected") == 1);
    assert!(!library.staff_page("/members/1").has("[data-reservation]"));
    library.scan(0, "return", "1").said("notice", "Bor Zupan").said("notice", "27.04.2026");
}

#[test]
fn each_issue_and_each_part_of_a_set_has_its_own_queue() {
    let volumes = "997 01 $f10$k1992$mšt.\\1-3\n997 01 $f20$k1992$mšt.\\1-3\n997 01 $f30$k1993$mšt.\\1-3";
    let library =
        Lending::new("", &[record(1, "$an$ba$cs", "Revija", volumes), book(2, &["$f1$hKnj. 1", "$f2$hKnj. 2"])]);
    for copy in ["10,3", "20,3", "30,3", "1"] {
        library.scan(3, "home", copy).said("done", "");
    }
    let ana = library.reader(1);
    let choices = library.get("/lib/A/record/1?year=1992").attributes("[name=copy]", "value");
    let confirmation =
        ana.get(&format!("/lib/A/record/1/reserve?copy={}&copy={}&copy={}", choices[0], choices[1], choices[3]));
    let placed = ana.press(&confirmation, "Potrdi rezervacijo", &[]);
    assert_eq!(placed.fields("part"), ["1992, št. 3", "1992, št. 2"]);
    assert_eq!(placed.fields("progress"), ["1. v vrsti", "knjižnica ga pripravlja"]);
    library.scan(0, "return", "30,3").said("done", "prosto");
    library.scan(0, "return", "20,3").said("notice", "Ana Ćosić");
    library.scan(2, "reserve", "1").said("done", "1. v vrsti");
    assert_eq!(library.hit("/lib/A", 2), "prosto – na dom");
}

#[test]
fn the_web_cannot_reserve_what_its_column_bars_but_the_desk_may_for_the_reading_room() {
    let library = Lending::new("textbook_locations = ['US']", &[book(1, &["$f1", "$f2$p4", "$f3$dlUS"])]);
    let ana = library.reader(1);
    let confirmation = ana.get("/lib/A/record/1/reserve?copy=1:");
    for unit in ["2:", "3:", "9:", "x"] {
        assert_eq!(ana.press(&confirmation, "Potrdi rezervacijo", &[("unit-0", unit)]).status, 409, "{unit}");
    }
    library.library("A", "web_reservations = false").succeeds();
    assert_eq!(ana.press(&confirmation, "Potrdi rezervacijo", &[]).status, 409);
    library.scan(1, "reserve", "2").said("refused", "ni za redno izposojo");
    library.scan(1, "reserve-room", "2").said("done", "inv. št. 2");
    library.scan(0, "return", "2").said("notice", "rezervirano");
    assert!(library.staff_page("?number=2").text("[data-reason=loan]").contains(" U"));
}

#[test]
fn a_queue_follows_losses_imports_and_replaced_records() {
    let library = Lending::new("", &[book(1, &["$f1"]), book(2, &[])]);
    library.scan(1, "reserve", "1").said("done", "");
    library.scan(0, "lose", "1").said("notice", "ni več izvoda: Ana");
    assert_eq!(library.staff_page("/members/1").fields("progress"), ["1. v vrsti"]);
    library.import("A", &[book(1, &["$f1", "$f2"])]).succeeds();
    eventually(|| library.work("pull") == 1);
    library.library("A", "[pq]\n'/' = '22'").succeeds();
    eventually(|| library.work("pull") == 0);
    library.import("A", &[record(1, "$ad$ba$cm$x2", "Knjiga 1", "")]).succeeds();
    library.library("A", "").succeeds();
    eventually(|| library.work("pull") == 1);
    assert_eq!(library.staff_page("/members/1").fields("title"), ["Knjiga 2"]);
}
