//! The log: one JSON object a line, on standard error.

use std::io::Write;
use std::thread;

use serde_json::{Map, Value};

use crate::web::REQUEST_LOG;

pub fn start() {
    let mut builder = env_logger::Builder::from_env(env_logger::Env::new().filter_or("POLICA_LOG", "warn"));
    builder.format(|out, record| {
        let message = record.args().to_string();
        let own = (record.target() == REQUEST_LOG).then(|| serde_json::from_str(&message).ok()).flatten();
        let mut line: Map<String, Value> =
            own.unwrap_or_else(|| Map::from_iter([("message".to_owned(), message.into())]));
        let usual = [
            ("time", out.timestamp_millis().to_string()),
            ("level", record.level().to_string()),
            ("target", record.target().to_owned()),
            ("thread", thread::current().name().unwrap_or_default().to_owned()),
        ];
        line.extend(usual.map(|(name, value)| (name.to_owned(), value.into())));
        writeln!(out, "{}", Value::Object(line))
    });
    builder.init();
}
