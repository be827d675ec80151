//! No query makes the parser panic or run deep, and brackets around a query change nothing.

#![no_main]

#[path = "../../../src/formats/cql.rs"]
mod cql;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let (Ok(query), Ok(bracketed)) = (cql::parse(text), cql::parse(&format!("({text})"))) {
        assert_eq!(query, bracketed);
    }
});
