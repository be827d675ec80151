//! `/metrics`, in Prometheus's text format 0.0.4.

use std::fmt::Display;

use actix_web::HttpResponse;
use actix_web::web::{self, Data};

use super::request_counts::{BUCKETS, RequestCounts};
use crate::web::app::App;

pub async fn show(app: Data<App>) -> HttpResponse {
    let mut text = Exposition::default();
    write_requests(&mut text, &app.request_counter.counts());
    let index_lag = index_lag(app.clone()).await;

    text.family("requests_under_way", "gauge", "Requests being answered.");
    text.sample("requests_under_way", app.concurrency.under_way());

    let [open, idle] = app.database.connections();
    text.family("connections", "gauge", "Connections to the database.");
    text.sample("connections{state=\"busy\"}", open - idle);
    text.sample("connections{state=\"idle\"}", idle);

    text.family("up", "gauge", "Whether the database and the index answer.");
    text.sample("up", u8::from(index_lag.is_ok()));

    let workers = app.workers.all();
    text.family("worker_up", "gauge", "Whether a background worker's last round ended well.");
    for (name, state) in &workers {
        text.sample(&format!("worker_up{{worker=\"{name}\"}}"), u8::from(!state.is_down));
    }
    text.family("worker_failures_total", "counter", "Rounds and items of a background worker that failed.");
    for (name, state) in &workers {
        text.sample(&format!("worker_failures_total{{worker=\"{name}\"}}"), state.failures);
    }

    text.family("index_lag", "gauge", "Changes that the index has still to take in.");
    if let Ok(lag) = index_lag {
        text.sample("index_lag", lag);
    }
    HttpResponse::Ok().content_type("text/plain; version=0.0.4; charset=utf-8").body(text.0)
}

async fn index_lag(app: Data<App>) -> anyhow::Result<i64> {
    web::block(move || app.index.lag(&mut *app.database.connect_promptly()?)).await?
}

fn write_requests(text: &mut Exposition, counts: &RequestCounts) {
    text.family("requests_total", "counter", "Requests answered.");
    for ((route, status), count) in &counts.by_route_and_status {
        text.sample(&format!("requests_total{{route=\"{route}\",status=\"{status}\"}}"), count);
    }
    text.family("request_seconds", "histogram", "Time to answer.");
    for (bound, count) in BUCKETS.into_iter().zip(counts.within) {
        text.sample(&format!("request_seconds_bucket{{le=\"{bound}\"}}"), count);
    }
    text.sample("request_seconds_bucket{le=\"+Inf\"}", counts.total);
    text.sample("request_seconds_sum", counts.total_seconds);
    text.sample("request_seconds_count", counts.total);
}

/// Gives every name the prefix `polica_`.
#[derive(Default)]
struct Exposition(String);

impl Exposition {
    fn family(&mut self, name: &str, kind: &str, help: &str) {
        self.0 += &format!("# HELP polica_{name} {help}\n# TYPE polica_{name} {kind}\n");
    }

    /// `series` is a name with its labels.
    fn sample(&mut self, series: &str, value: impl Display) {
        self.0 += &format!("polica_{series} {value}\n");
    }
}
