//! Random actions of the desk and of readers, beside a model of who has and who awaits what.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::support::{DEPARTMENTS, Lending, Page, Staff, book};

/// Copies 1 to 3 are of book 1, and 4 and 5 of book 2. Copy 3 is for the reading room.
const COPIES: [&str; 5] = ["$f1$dlP", "$f2$dlM", "$f3$dlP$p4", "$f4$dlP", "$f5$dlB"];

fn book_of(copy: u32) -> u64 {
    if copy <= 3 { 1 } else { 2 }
}

#[derive(Default)]
struct Model {
    /// By copy.
    borrowers: BTreeMap<u32, u32>,
    lost: BTreeSet<u32>,
    /// Member and book.
    wishes: BTreeSet<(u32, u64)>,
}

impl Model {
    /// Whether the action must succeed, where the model can tell; and its effect, if it did.
    fn follow(&mut self, action: &str, member: u32, copy: u32, is_done: bool) {
        let is_lent = self.borrowers.contains_key(&copy);
        let is_lost = self.lost.contains(&copy);
        let has_book = self.borrowers.iter().any(|(&own, &who)| who == member && book_of(own) == book_of(copy));
        let expected = match action {
            "home" | "interlibrary" | "hold" => Some(!is_lent && !is_lost),
            "renew" => Some(is_lent),
            "lose" => Some(!is_lost),
            "return" => (is_lent || is_lost).then_some(true),
            "web" => {
                Some(copy != 3 && !is_lost && !has_book).filter(|_| !self.wishes.contains(&(member, book_of(copy))))
            }
            _ => None,
        };
        assert!(expected.is_none_or(|expected| expected == is_done), "{action} {copy} for {member}");
        match action {
            _ if !is_done => {}
            "home" | "interlibrary" => {
                self.borrowers.insert(copy, member);
                self.wishes.remove(&(member, book_of(copy)));
            }
            "return" | "lose" => {
                self.borrowers.remove(&copy);
                self.lost.retain(|&lost| lost != copy);
                self.lost.extend((action == "lose").then_some(copy));
            }
            "web" => self.wishes.extend([(member, book_of(copy))]),
            "cancel" => self.wishes.retain(|&wish| wish != (member, book_of(copy))),
            _ => {}
        }
    }
}

fn act_as_reader(reader: &Staff<'_>, action: &str, copy: u32) -> bool {
    let home = reader.get("/my");
    let book = book_of(copy);
    let token = ("csrf".to_owned(), home.attributes("[name=csrf]", "value").remove(0));
    let own =
        home.attributes(&format!("[data-reservation]:has([href$='/record/{book}'])"), "data-reservation").concat();
    let reply = match action {
        "web" => {
            let choice =
                [("unit-0".into(), format!("{copy}:")), ("pick_up".into(), format!("0{}", 1 + copy % 2)), token];
            reader.post(&format!("/lib/A/record/{book}/reserve"), &choice)
        }
        _ => reader.post("/my", &[("act".into(), format!("cancel:{own}")), token]),
    };
    reply.status == 303
}

/// By copy.
fn rows(page: &Page) -> BTreeMap<u32, String> {
    let number = |label: &String| label.rsplit(' ').next().unwrap().parse().unwrap();
    page.fields("copy").iter().map(number).zip(page.fields("status")).collect()
}

fn assert_agreement(library: &Lending, readers: &[Staff<'_>], model: &Model, book: u64) {
    let page = library.get(&format!("/lib/A/record/{book}"));
    let public = rows(&page);
    let desk = rows(&library.staff_page(&format!("/record/{book}")));
    for (copy, shown) in &public {
        let at_desk = desk[copy]
            .split_once(" (iz oddelka")
            .map_or(desk[copy].clone(), |(place, rest)| format!("{place}{}", &rest[4..]));
        let is_worded_apart = at_desk.contains("zadržano") || at_desk.contains("izgubljeno");
        assert!(
            if is_worded_apart { shown.contains("izposojeno – na dom") } else { *shown == at_desk },
            "{shown} {at_desk}"
        );
        assert_eq!(at_desk.contains("izgubljeno"), model.lost.contains(copy));
        assert_eq!(shown.contains("izposojeno") && !is_worded_apart, model.borrowers.contains_key(copy), "{copy}");
    }
    let hit = library.hit("/lib/A", book);
    let is_held = |copy: &u32| desk[copy].contains("zadržano");
    let best = ["prosto – na dom", "prosto – za čitalnico", "izposojeno", "rezervirano"]
        .into_iter()
        .find(|status| public.iter().any(|(copy, shown)| shown.contains(status) && !is_held(copy)));
    assert_eq!(hit, best.unwrap_or("v pripravi"), "{public:?}");

    let union = library.get(&format!("/record/{book}"));
    assert_eq!(
        (union.fields("live").concat(), union.fields("intended")[0].as_str()),
        (hit, "za izposojo – na dom: 2 izv.")
    );

    let mut progress = Vec::new();
    for (reader, member) in readers.iter().zip(1..) {
        let home = reader.get("/my");
        let own = home.texts(&format!("[data-reservation]:has([href$='/record/{book}']) [data-field=progress]"));
        assert_eq!(own.len(), usize::from(model.wishes.contains(&(member, book))));
        assert_eq!(home.texts("[data-loan]").len(), model.borrowers.values().filter(|&&who| who == member).count());
        progress.extend(own);
    }
    let (mut waiting, served): (Vec<_>, Vec<_>) = progress.into_iter().partition(|text| text.contains("v vrsti"));
    waiting.sort();
    assert_eq!(waiting, Vec::from_iter((1..=waiting.len()).map(|place| format!("{place}. v vrsti"))));
    assert_eq!(served.len(), public.values().filter(|shown| shown.contains("rezervirano")).count());
    assert!(waiting.is_empty() || best != Some("prosto – na dom"), "someone waits while a copy is free");
}

#[test]
fn the_desk_the_public_pages_and_998c_agree_after_every_action() {
    let actions = [
        "home",
        "home",
        "interlibrary",
        "return",
        "return",
        "return",
        "return",
        "renew",
        "hold",
        "lose",
        "send",
        "web",
        "web",
        "web",
        "cancel",
    ];
    let step = (select(actions.to_vec()), 1..=3_u32, 1..=5_u32, select(vec!["-", "01", "02", "11"]));
    let config = Config {
        cases: 2,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&prop::collection::vec(step, 120), |steps| {
        let library = Lending::new(DEPARTMENTS, &[book(1, &COPIES[..3]), book(2, &COPIES[3..])]);
        let readers = [1, 2, 3].map(|member| library.reader(member));
        let mut model = Model::default();
        for (action, member, copy, place) in steps {
            let is_done = if ["web", "cancel"].contains(&action) {
                act_as_reader(&readers[member as usize - 1], action, copy)
            } else {
                let reply = library.scan_at(place, member, action, &copy.to_string(), &[("to", place)]);
                let reply = if reply.has("[data-outcome=doubt]") { library.confirm(&reply) } else { reply };
                assert!(reply.status < 500, "{}", library.log());
                reply.status == 200
            };
            model.follow(action, member, copy, is_done);
            assert_agreement(&library, &readers, &model, book_of(copy));
        }
        library.assert_consistent();
        Ok(())
    });
    outcome.unwrap();
}
