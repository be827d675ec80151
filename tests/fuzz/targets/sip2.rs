//! No message makes the parser panic, and any text that is sent in a field comes back as one field.

#![no_main]

#[path = "../../../src/formats/sip2.rs"]
mod sip2;

use sip2::{Answer, Request};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (request, ending) = Request::parse(bytes);
    let _ = request.map(|request| request.field("AB"));
    let answer = Answer::new("9300").with("CN", String::from_utf8_lossy(bytes)).with("CO", "last");
    let sealed = answer.sealed(ending, |text| text.into());
    let (again, read_ending) = Request::parse(&sealed[..sealed.len() - 1]);
    assert_eq!((again.unwrap().field("CO"), read_ending), (&b"last"[..], ending));
});
