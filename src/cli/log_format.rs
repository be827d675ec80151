//! The log: one JSON object a line, on standard error.

use std::io::Write;
use std::thread;

use serde_json::{Map, Value};

use crate::web::REQUEST_LOG;

pub fn start() {
    let mut builder = env_logger::Builder::from_env(env_logger::Env::new().filter_or("POLICA_LOG", "warn"));
    builder.format(|out, record| {
        let mut line = fields_of(record);
        line.insert("time".into(), out.timestamp_millis().to_string().into());
        line.insert("level".into(), record.level().as_str().into());
        line.insert("target".into(), record.target().into());
        line.insert("thread".into(), thread::current().name().unwrap_or_default().into());
        writeln!(out, "{}", Value::Object(line))
    });
    builder.init();
}

/// A request's message is a JSON object already. Any other becomes the field `message`.
fn fields_of(record: &log::Record<'_>) -> Map<String, Value> {
    let message = record.args().to_string();
    if record.target() == REQUEST_LOG
        && let Ok(fields) = serde_json::from_str(&message)
    {
        return fields;
    }
    let mut fields = Map::new();
    fields.insert("message".into(), message.into());
    fields
}
