//! Starts the server, with its background jobs and its listener for kiosks.

use std::net::TcpListener;

use actix_web::middleware::{Compress, DefaultHeaders, NormalizePath, from_fn};
use actix_web::web::Data;
use actix_web::{HttpServer, rt};
use anyhow::Result;

use super::app::App;
use super::http::gate;
use super::routes;
use crate::jobs;
use crate::protocols::sip2;

const CONTENT_SECURITY_POLICY: &str =
    "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/// Serves until the process is told to stop. After SIGTERM, requests under way have 20 seconds to finish.
pub fn serve(app: App, listener: TcpListener, for_kiosks: Option<TcpListener>) -> Result<()> {
    let app = Data::new(app);
    jobs::start(&app.services)?;
    if let Some(listener) = for_kiosks {
        sip2::start(&app.services, listener)?;
    }

    let server = HttpServer::new(move || {
        let headers = DefaultHeaders::new()
            .add(("Content-Security-Policy", CONTENT_SECURITY_POLICY))
            .add(("X-Content-Type-Options", "nosniff"))
            // What a reader searched for is no business of a linked site.
            .add(("Referrer-Policy", "same-origin"));
        actix_web::App::new()
            .app_data(app.clone())
            .wrap(from_fn(gate::pass))
            .wrap(headers)
            .wrap(Compress::default())
            .wrap(NormalizePath::trim())
            .configure(routes::configure)
    });
    Ok(rt::System::new().block_on(async { server.shutdown_timeout(20).listen(listener)?.run().await })?)
}
