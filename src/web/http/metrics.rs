//! `/metrics`, in Prometheus's text format.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use actix_web::HttpResponse;
use actix_web::web::{self, Data};

use crate::web::App;

/// Seconds.
const BUCKETS: [f64; 8] = [0.002, 0.01, 0.05, 0.1, 0.5, 1.0, 5.0, f64::INFINITY];

#[derive(Default)]
pub struct Metrics(Mutex<Counts>);

#[derive(Clone, Default)]
struct Counts {
    /// By route and status.
    requests: BTreeMap<(String, u16), u64>,
    within: [u64; BUCKETS.len()],
    seconds: f64,
}

impl Metrics {
    pub fn count(&self, route: String, status: u16, spent: Duration) {
        let (mut counts, seconds) = (self.0.lock().unwrap_or_else(PoisonError::into_inner), spent.as_secs_f64());
        *counts.requests.entry((route, status)).or_default() += 1;
        counts.within.iter_mut().zip(BUCKETS).for_each(|(count, bound)| *count += u64::from(seconds <= bound));
        counts.seconds += seconds;
    }
}

/// Each sample is what follows the name: its suffix or labels, and its value.
fn family(name: &str, kind: &str, help: &str, samples: impl IntoIterator<Item = String>) -> String {
    let samples = String::from_iter(samples.into_iter().map(|sample| format!("polica_{name}{sample}\n")));
    format!("# HELP polica_{name} {help}\n# TYPE polica_{name} {kind}\n{samples}")
}

pub async fn show(app: Data<App>) -> HttpResponse {
    let (own, Counts { requests, within, seconds }) =
        (app.clone(), app.metrics.0.lock().unwrap_or_else(PoisonError::into_inner).clone());
    let lag = web::block(move || own.index.lag(&mut *own.database.connect_promptly()?)).await.ok().and_then(Result::ok);
    let requests = requests
        .into_iter()
        .map(|((route, status), count)| format!("{{route=\"{route}\",status=\"{status}\"}} {count}"));
    let buckets = BUCKETS
        .into_iter()
        .zip(within)
        .map(|(bound, count)| format!("_bucket{{le=\"{}\"}} {count}", bound.to_string().replace("inf", "+Inf")));
    let totals = [format!("_sum {seconds}"), format!("_count {}", within[BUCKETS.len() - 1])];
    let [open, idle] = app.database.connections();
    let families = [
        family("requests_total", "counter", "Requests answered.", requests),
        family("request_seconds", "histogram", "Time to answer.", buckets.chain(totals)),
        family("requests_under_way", "gauge", "Requests being answered.", [format!(" {}", app.limits.under_way())]),
        family(
            "connections",
            "gauge",
            "Connections to the database.",
            [("busy", open - idle), ("idle", idle)].map(|(state, count)| format!("{{state=\"{state}\"}} {count}")),
        ),
        family("up", "gauge", "Whether the database and the index answer.", [format!(" {}", u8::from(lag.is_some()))]),
        family("index_lag", "gauge", "Changes that the index has still to take in.", lag.map(|lag| format!(" {lag}"))),
    ];
    HttpResponse::Ok().content_type("text/plain; version=0.0.4; charset=utf-8").body(families.concat())
}
