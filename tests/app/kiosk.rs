//! SIP2, over a real connection.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use crate::support::{DEPARTMENTS, Lending, PASSWORD, book, record};

const NOW: &str = "20260410    120000";

struct Line(BufReader<TcpStream>);

fn checksum(bytes: &[u8]) -> String {
    format!("{:04X}", bytes.iter().map(|&byte| u32::from(byte)).sum::<u32>().wrapping_neg() & 0xffff)
}

impl Line {
    fn open(library: &Lending) -> Self {
        let stream =
            TcpStream::connect(library.log().split("SIP2 to ").nth(1).unwrap().lines().next().unwrap()).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        Self(BufReader::new(stream))
    }

    fn signed_in(library: &Lending, location: &str) -> Self {
        let mut line = Self::open(library);
        assert_eq!(line.say(&format!("9300CNkiosk|CO{PASSWORD}|CP{location}|")), "941");
        line
    }

    fn exchange(&mut self, message: &[u8]) -> Vec<u8> {
        self.0.get_mut().write_all(&[message, b"\r"].concat()).unwrap();
        let mut answer = Vec::new();
        self.0.read_until(b'\r', &mut answer).unwrap();
        answer.pop();
        answer
    }

    fn say(&mut self, message: &str) -> String {
        String::from_utf8(self.exchange(message.as_bytes())).unwrap()
    }

    fn lend(&mut self, card: &str, copy: &str) -> String {
        self.say(&format!("11YN{NOW}{:18}AOA|AA{card}|AB{copy}|AC|", ""))
    }

    fn take_back(&mut self, copy: &str) -> String {
        self.say(&format!("09N{NOW}{NOW}AP|AOA|AB{copy}|AC|"))
    }

    fn is_closed(&mut self) -> bool {
        self.0
            .read(&mut [0])
            .map_or_else(|error| error.kind() == std::io::ErrorKind::ConnectionReset, |count| count == 0)
    }
}

fn library() -> Lending {
    let records = [record(1, "$an$ba$cm", "Čaj | Чај", "996 #1 $f1$dlP"), book(2, &["$f2$p5", "$f3$p6", "$f4$dlM"])];
    let library = Lending::with_variables(
        &format!("{DEPARTMENTS}[pq]\n'5/' = '11'\n'6/' = '33'"),
        &records,
        &[("POLICA_SIP2", "127.0.0.1:0")],
    );
    library.kiosk();
    library
}

#[track_caller]
fn has(answer: String, start: &str, parts: &[&str]) {
    assert!(answer.starts_with(start) && parts.iter().all(|part| answer.contains(part)), "{answer}");
}

#[test]
fn a_loan_at_the_kiosk_shows_on_the_page_in_json_and_in_daia() {
    let library = library();
    let mut line = Line::signed_in(&library, "01");
    has(line.say("9900802.00"), "98YYYYNN", &["AOA|", "AMKnjižnica A|"]);
    has(line.lend("ana", "1"), "121NUY", &["AJČaj   Чај|", "AH20260501    235959|"]);
    assert_eq!(library.statuses(1), ["izposojeno – na dom, rok vrnitve: 01.05.2026"]);
    let copy = &library.get("/api/v1/libraries/A/records/1/copies").json()["copies"][0];
    assert_eq!([&copy["status"]["code"], &copy["until"]], ["lent", "2026-05-01"]);
    let loan = &library.get("/daia?format=json&id=1").json()["document"][0]["item"][0]["unavailable"][1];
    assert_eq!([&loan["service"], &loan["expected"]], ["loan", "2026-05-01"]);

    has(line.say(&format!("17{NOW}AOA|AB1|")), "1804", &["AH20260501", "AQ01|"]);
    has(
        line.say(&format!("63000{NOW}  Y       AOA|AAana|")),
        &format!("64{:14}000", ""),
        &["000000000001000000000000AO", "AEAna Ćosić|", "AU1|"],
    );
    has(line.say(&format!("29NN{NOW}{:18}AOA|AAbor|AB1|", "")), "300N", &[]);
    has(line.lend("ana", "1"), "121YUY", &["AH20260515"]);
    has(line.say(&format!("65{NOW}AOA|AAana|")), "66100000001", &["BN1|"]);
    has(line.say(&format!("35{NOW}AOA|AAana|")), "36Y", &[]);
    library.api("reservations", r#"{"patron": "bor", "copy": "1"}"#);
    let returned = line.take_back("1");
    assert!(!returned.contains("Bor"));
    has(returned, "101YUY", &["CV01|"]);
    has(line.take_back("1"), "100", &["CV99|"]);
    has(line.lend("ana", "4"), "121", &[]);
    has(line.take_back("4"), "101YUY", &["CV04|CT02|"]);
    for (card, copy) in [("ana", "2"), ("ana", "3"), ("ana", "1"), ("nihče", "4"), ("ana", "99")] {
        has(line.lend(card, copy), "120NUN", &["pri izposojevalnem pultu"]);
    }
    library.assert_consistent();
}

#[test]
fn checksums_are_over_bytes_in_the_kiosks_own_character_set() {
    let library = library();
    let mut line = Line::signed_in(&library, "");
    library.run("user kiosk kiosk --encoding cp1250 --language en").succeeds();
    let request = format!("11NN{NOW}{:18}AOA|AAana|AB1|AC|AY3AZ", "");
    let request = format!("{request}{}", checksum(request.as_bytes()));
    assert_eq!(line.say(&request.replace("ana", "bor")), "96AZFEF6");
    let answer = line.exchange(request.as_bytes());
    let (summed, written) = answer.split_at(answer.len() - 4);
    assert!(answer.starts_with(b"121") && summed.ends_with(b"AY3AZ") && written == checksum(summed).as_bytes());
    assert!(answer.windows(11).any(|bytes| bytes == b"AJ\xc8aj   \xc8aj"));
    assert_eq!([line.exchange(request.as_bytes()), line.exchange(b"97AZFEF5")], [answer.clone(), answer]);
}

#[test]
fn a_pin_is_needed_only_where_it_is_set() {
    let library = library();
    let mut line = Line::signed_in(&library, "");
    let pin = library.new_password(1);
    library.fill("/users/2", "Shrani knjigomat", &[("needs_pin", "on")]).was_done();
    has(line.say(&format!("23000{NOW}AOA|AAana|AC|ADnapak|")), "24YYYY", &["AE|BLY|CQN|"]);
    has(line.lend("ana", "1"), "120", &[]);
    has(line.lend(&format!("ana|AD{pin}"), "1"), "121", &[]);
}

#[test]
fn strangers_and_idle_connections_keep_no_kiosk_out() {
    let library = library();
    let mut working = Line::signed_in(&library, "");
    let mut idle = Vec::from_iter((0..200).map(|_| Line::open(&library)));
    has(Line::signed_in(&library, "").lend("ana", "1"), "121", &[]);
    assert!(idle[0].is_closed());
    let mut stranger = Line::open(&library);
    assert_eq!(
        [stranger.say("nonsense"), stranger.say(&format!("9300CNpult|CO{PASSWORD}|")), stranger.take_back("1")],
        ["96", "940", "940"]
    );
    assert!(stranger.is_closed());
    has(working.say(&format!("17{NOW}AB\0|")), "1801", &[]);
    assert!(working.say(&"9".repeat(5000)) == "96" && working.is_closed());
}
