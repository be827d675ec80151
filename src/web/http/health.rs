//! `/healthz` and `/readyz`, for whatever watches the server.

use actix_web::HttpResponse;
use actix_web::web::{self, Data};

use crate::web::app::App;

pub async fn alive() -> HttpResponse {
    HttpResponse::Ok().content_type("text/plain").body("alive\n")
}

/// The database answers, every worker runs, and the index has every change that was committed before this request.
pub async fn ready(app: Data<App>) -> HttpResponse {
    let down: Vec<_> = app.workers.all().into_iter().filter(|(_, state)| state.is_down).map(|(name, _)| name).collect();
    let is_caught_up = web::block(move || app.index.is_caught_up(&mut *app.database.connect_promptly()?)).await;
    let (mut response, text) = match is_caught_up {
        Ok(Ok(_)) if !down.is_empty() => {
            (HttpResponse::ServiceUnavailable(), format!("workers down: {}\n", down.join(", ")))
        }
        Ok(Ok(true)) => (HttpResponse::Ok(), "ready\n".to_owned()),
        Ok(Ok(false)) => (HttpResponse::ServiceUnavailable(), "indexing\n".to_owned()),
        _ => (HttpResponse::ServiceUnavailable(), "the database or the index does not answer\n".to_owned()),
    };
    response.content_type("text/plain").body(text)
}
