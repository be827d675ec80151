//! What pages, kiosks and background jobs share in a running server.

mod write_queue;

use anyhow::Result;
use write_queue::WriteQueue;

use crate::config::Config;
use crate::db::Database;
use crate::libraries::LibraryCache;
use crate::mail::Mailer;
use crate::search::SearchIndex;
use crate::support::i18n::{Language, Messages};

pub struct Services {
    pub config: Config,
    pub database: Database,
    pub index: SearchIndex,
    pub libraries: LibraryCache,
    /// In the order of [`Language::ALL`].
    pub messages: Vec<Messages>,
    /// `None` when no mail server is configured.
    pub mailer: Option<Mailer>,
    pub writers: WriteQueue,
}

impl Services {
    pub fn open(config: Config) -> Result<Self> {
        let overrides = config.locale_overrides()?;
        let database = config.open_database()?;
        let index = config.open_index()?;
        index.heal()?;
        let messages =
            Language::ALL.iter().map(|&language| Messages::load(language, Some(&overrides))).collect::<Result<_>>()?;
        let mailer = match &config.smtp_url {
            Some(url) => Some(Mailer::new(url, config.mail_from.as_deref(), config.public_url.as_deref())?),
            None => None,
        };
        let libraries = LibraryCache::default();
        Ok(Self { config, database, index, libraries, messages, mailer, writers: WriteQueue::default() })
    }

    pub fn messages(&self, language: Language) -> &Messages {
        &self.messages[language as usize]
    }
}
