//! The server: each page parses its request, reads the catalogue and renders a template.

mod admin;
mod api;
mod http;
mod member;
mod opac;
mod protocols;
mod routes;
mod staff;
mod views;

use std::net::TcpListener;
use std::ops::Deref;
use std::sync::Arc;

use actix_web::middleware::{Compress, DefaultHeaders, NormalizePath, from_fn};
use actix_web::web::Data;
use actix_web::{HttpServer, rt};
use anyhow::Result;
pub use http::gate::REQUEST_LOG;
use http::{gate, limits, metrics, upload};

use crate::accounts::{secrets, users};
use crate::config::Config;
use crate::jobs;
use crate::protocols::sip2;
use crate::services::Services;

const CONTENT_SECURITY_POLICY: &str =
    "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/// What all requests share.
pub struct App {
    services: Arc<Services>,
    import: staff::imports::Running,
    limits: limits::Limits,
    metrics: metrics::Metrics,
    /// Lets whoever started the server make the first account.
    setup_key: Option<String>,
}

impl App {
    pub fn open(config: Config) -> Result<Self> {
        let services = Services::open(config)?;
        if let Err(error) = upload::remove_abandoned(&services.config.uploads()?) {
            log::warn!("cannot remove old uploads: {error}");
        }
        let has_no_account = users::list(&mut *services.database.connect()?, None)?.is_empty();
        Ok(Self {
            services: Arc::new(services),
            import: staff::imports::Running::default(),
            limits: limits::Limits::default(),
            metrics: metrics::Metrics::default(),
            setup_key: if has_no_account { Some(secrets::random(24)?) } else { None },
        })
    }

    pub fn setup_link(&self, own_origin: &str) -> Option<String> {
        let origin = self.config.public_url.as_deref().unwrap_or(own_origin).trim_end_matches('/');
        self.setup_key.as_ref().map(|key| format!("{origin}/setup?key={key}"))
    }
}

impl Deref for App {
    type Target = Services;

    fn deref(&self) -> &Services {
        &self.services
    }
}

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
