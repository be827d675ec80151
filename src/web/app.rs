//! The state that all requests share.

use std::ops::Deref;
use std::sync::Arc;

use anyhow::Result;

use super::http::limits::{Concurrency, RateLimit};
use super::http::request_counts::RequestCounter;
use super::http::uploaded_file;
use crate::accounts::{secrets, users};
use crate::config::Config;
use crate::services::Services;
use crate::services::links::Site;

const SETUP_KEY_LENGTH: usize = 24;

/// The server's [`Services`], and what only HTTP needs.
pub struct App {
    pub(super) services: Arc<Services>,
    pub(super) rate_limit: RateLimit,
    pub(super) concurrency: Concurrency,
    pub(super) request_counter: RequestCounter,
    /// Lets whoever started the server make the first account. `None` if there was one already.
    pub(super) setup_key: Option<String>,
}

impl App {
    pub fn open(config: Config) -> Result<Self> {
        let services = Services::open(config)?;
        if let Err(error) = uploaded_file::remove_abandoned(&services.config.uploads()?) {
            log::warn!("cannot remove old uploads: {error}");
        }
        let has_users = users::any_exist(&mut *services.database.connect()?)?;
        Ok(Self {
            rate_limit: RateLimit::per_minute(services.config.rate_limit()),
            concurrency: Concurrency::default(),
            request_counter: RequestCounter::default(),
            setup_key: if has_users { None } else { Some(secrets::random(SETUP_KEY_LENGTH)?) },
            services: Arc::new(services),
        })
    }

    /// `origin` stands in where no public URL is configured.
    pub fn site<'a>(&'a self, origin: &'a str) -> Site<'a> {
        Site::new(self.config.public_url.as_deref().unwrap_or(origin))
    }

    pub fn setup_link(&self, origin: &str) -> Option<String> {
        self.setup_key.as_ref().map(|key| self.site(origin).absolute(format_args!("/setup?key={key}")))
    }
}

impl Deref for App {
    type Target = Services;

    fn deref(&self) -> &Services {
        &self.services
    }
}
