//! The server: each page parses its request, reads the catalogue and renders a template.

mod admin;
mod api;
mod background;
mod http;
mod kiosk;
mod member;
mod opac;
mod protocols;
mod routes;
mod staff;
mod views;

use std::net::TcpListener;

use actix_web::middleware::{Compress, DefaultHeaders, NormalizePath, from_fn};
use actix_web::web::Data;
use actix_web::{HttpServer, rt};
use anyhow::Result;
pub use http::gate::REQUEST_LOG;
use http::{gate, limits, metrics, upload};

use crate::accounts::{secrets, users};
use crate::circulation::mail::Mailer;
use crate::config::Config;
use crate::db::Database;
use crate::libraries::LibraryCache;
use crate::search::SearchIndex;
use crate::support::i18n::{Language, Messages};

const CONTENT_SECURITY_POLICY: &str =
    "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/// What all requests share.
pub struct App {
    config: Config,
    database: Database,
    index: SearchIndex,
    libraries: LibraryCache,
    messages: Vec<Messages>,
    mailer: Option<Mailer>,
    import: staff::imports::Running,
    limits: limits::Limits,
    metrics: metrics::Metrics,
    /// Lets whoever started the server make the first account.
    setup_key: Option<String>,
}

impl App {
    pub fn open(config: Config) -> Result<Self> {
        let overrides = config.locale_overrides()?;
        let (database, index) = (config.open_database()?, config.open_index()?);
        index.heal()?;
        upload::remove_abandoned(&config.uploads()?)
            .unwrap_or_else(|error| log::warn!("cannot remove old uploads: {error}"));
        let has_no_account = users::list(&mut *database.connect()?, None)?.is_empty();
        Ok(Self {
            database,
            index,
            limits: limits::Limits::default(),
            metrics: metrics::Metrics::default(),
            setup_key: has_no_account.then(|| secrets::random(24)).transpose()?,
            libraries: LibraryCache::default(),
            messages: Language::ALL
                .iter()
                .map(|&language| Messages::load(language, Some(&overrides)))
                .collect::<Result<_>>()?,
            import: staff::imports::Running::default(),
            mailer: config
                .smtp_url
                .as_ref()
                .map(|url| Mailer::new(url, config.mail_from.as_deref(), config.public_url.as_deref()))
                .transpose()?,
            config,
        })
    }

    pub fn setup_link(&self, own_origin: &str) -> Option<String> {
        let origin = self.config.public_url.as_deref().unwrap_or(own_origin).trim_end_matches('/');
        self.setup_key.as_ref().map(|key| format!("{origin}/setup?key={key}"))
    }

    fn messages(&self, language: Language) -> &Messages {
        &self.messages[language as usize]
    }
}

/// Serves until the process is told to stop. After SIGTERM, requests under way have 20 seconds to finish.
pub fn serve(app: App, listener: TcpListener, for_kiosks: Option<TcpListener>) -> Result<()> {
    let app = Data::new(app);
    background::start(&app)?;
    for_kiosks.map(|listener| kiosk::start(&app, listener)).transpose()?;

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
