//! Libraries that share all their records lend, import, edit and change their pq tables at once.

use std::collections::BTreeSet;
use std::thread;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::{Installation, Page, Server, Staff, eventually, record};

const CODES: [&str; 4] = ["A", "B", "C", "D"];
const RECORDS: usize = 6;

/// One library's work, and what must be left of it. It has one copy of each record, numbered as the record is.
struct Worker<'a> {
    code: &'static str,
    head: Staff<'a>,
    /// Subfield 3 of each copy, which only its files change.
    prices: [usize; RECORDS],
    /// Subfield p, which only its staff change.
    levels: [&'static str; RECORDS],
    lent: BTreeSet<usize>,
    succeeded: BTreeSet<usize>,
}

fn file(prices: &[usize], note: &str) -> Vec<String> {
    let one = |(index, price)| {
        let id = index as u64 + 1;
        record(id, "$an$ba$cm", &format!("Knjiga {id}"), &format!("300 ## $a{note}\n996 #1 $f{id}$p1$3EUR {price}"))
    };
    prices.iter().enumerate().map(one).collect()
}

impl Worker<'_> {
    fn api(&self, route: &str, body: String) -> u16 {
        let Staff { server, header } = &self.head;
        let request = server.agent.post(format!("{}/api/v1/libraries/{}/{route}", server.base, self.code));
        let reply =
            Page::read(request.header(header.0, &header.1).content_type("application/json").send(body).unwrap());
        assert!(reply.status < 500, "{}", server.log());
        reply.status
    }

    fn fill(&self, path: &str, button: &str, changes: &[(&str, &str)]) -> Page {
        let reply = self.head.press(&self.head.get(&format!("/staff/lib/{}{path}", self.code)), button, changes);
        assert!(reply.status < 500, "{}", self.head.server.log());
        reply
    }

    /// Returns whether the step was carried out. A loan may be barred, and a correction may meet another's.
    fn step(&mut self, kind: usize, index: usize, roll: usize) -> bool {
        let (id, code) = (index + 1, self.code);
        match kind {
            0..4 if self.lent.remove(&id) => assert_eq!(self.api("returns", format!(r#"{{"copy": {id}}}"#)), 200),
            0..4 => {
                let status = self.api("loans", format!(r#"{{"patron": "ana", "copy": {id}, "confirm": true}}"#));
                return status == 201 && self.lent.insert(id);
            }
            4 => {
                self.prices[index] = roll;
                self.head.server.import(code, &file(&self.prices, &format!("Opomba {code} {roll}"))).succeeds();
            }
            5 => {
                self.levels[index] = ["1", "4", "5"][roll % 3];
                let copies = self.head.get(&format!("/staff/lib/{code}/holdings/{id}"));
                let copy = &copies.attributes("[name=copy]", "value")[0];
                self.fill(&format!("/copies/{copy}"), "Shrani", &[("p", self.levels[index])]).was_done();
            }
            6 => {
                let title = format!("Knjiga {id} beseda{code}{roll}");
                let changes = [("title", title.as_str()), ("medium", ["a", "g"][roll % 2])];
                return self.fill(&format!("/records/{id}"), "Shrani", &changes).status == 200;
            }
            _ => {
                let review = self.fill("/settings/pq", "Predogled", &[("home:1/", ["0", "1", "2"][roll % 3])]);
                return review.has("[data-change]") && self.head.press(&review, "Shrani", &[]).status == 200;
            }
        }
        true
    }

    fn assert_own_work_is_whole(&self, server: &Server) {
        let export = server.run(&format!("export --library {} --format iso2709", self.code)).succeeds().stdout;
        for (index, record) in export.split_terminator('\u{1d}').enumerate() {
            let copy = record.replace('\u{1f}', "$");
            let (level, price) = (format!("$p{}", self.levels[index]), format!("$3EUR {}\u{1e}", self.prices[index]));
            assert!(copy.contains(&level) && copy.contains(&price), "{} lost {level} or {price}: {copy}", self.code);
        }
        let loans = format!(
            "SELECT copies.record_id FROM loans JOIN copies ON copies.id = copy_id \
             JOIN libraries ON libraries.id = loans.library_id WHERE ended_on IS NULL AND code = '{}'",
            self.code
        );
        assert_eq!(BTreeSet::from_iter(server.rows(&loans, 1).iter().map(|id| id.parse().unwrap())), self.lent);

        let root = format!("/lib/{}", self.code);
        let is_free = |id: &u64| server.hit(&root, *id).starts_with("prosto");
        let free = BTreeSet::from_iter((1..=RECORDS as u64).filter(is_free));
        eventually(|| BTreeSet::from_iter(server.search(&root, "knjiga", "&free=1").ids()) == free);
    }
}

#[test]
fn libraries_work_at_once_and_none_harms_another() {
    let installation = Installation::new();
    installation.write("members.csv", "card,name\nana,Ana\n");
    for code in CODES {
        installation.library(code, "periods = { book = { loan = '7d' }, video = { loan = '7d' } }").succeeds();
        installation.import(code, &file(&[0; RECORDS], "Opomba")).succeeds();
        installation.run(&format!("patrons import --library {code} members.csv")).succeeds();
        installation.user(&format!("head-{code}"), "admin");
    }
    let server = installation.serve();
    let mut workers = CODES.map(|code| Worker {
        code,
        head: server.with_token(&format!("head-{code}")),
        prices: [0; RECORDS],
        levels: ["1"; RECORDS],
        lent: BTreeSet::new(),
        succeeded: BTreeSet::new(),
    });
    let mut runner = TestRunner::deterministic();
    let steps = prop::collection::vec([0..8_usize, 0..RECORDS, 0..1000_usize], 80);
    thread::scope(|threads| {
        for worker in &mut workers {
            let steps = steps.new_tree(&mut runner).unwrap().current();
            threads.spawn(move || {
                for [kind, index, roll] in steps {
                    if worker.step(kind, index, roll) {
                        worker.succeeded.insert(kind);
                    }
                }
            });
        }
    });

    for worker in &workers {
        assert!(worker.succeeded.len() >= 7, "only {:?} ever succeeded", worker.succeeded);
        worker.assert_own_work_is_whole(&server);
    }
    for id in 1..=RECORDS as u64 {
        let title = server.get(&format!("/record/{id}")).text("h1");
        eventually(|| server.search("", &title, "").ids().contains(&id));
    }
    assert!(!server.log().contains("deadlock"));
    server.assert_consistent();
}
