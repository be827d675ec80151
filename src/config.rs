//! Settings of an installation: a flag beats a `POLICA_*` variable, which beats `polica.toml`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use chrono_tz::Tz;
use clap::Args;
use clap::builder::BoolishValueParser;
use serde::Deserialize;

use crate::formats::text_file::read_text;
use crate::support::clock;

const FILE_NAME: &str = "polica.toml";
const SQLITE_FILE: &str = "polica.sqlite";
const MAX_FILE_BYTES: u64 = 1 << 20;

#[derive(Clone, Default, Args, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[command(next_help_heading = "Settings")]
pub struct Config {
    /// Settings file [default: polica.toml, if there is one]
    #[arg(long, global = true, env = "POLICA_CONFIG", value_name = "FILE")]
    #[serde(skip)]
    config: Option<PathBuf>,
    /// Data folder, for the SQLite file and the search index [default: polica-data]
    #[arg(long, global = true, env = "POLICA_DATA", value_name = "FOLDER")]
    data: Option<PathBuf>,
    /// A postgres:// address, to use PostgreSQL instead of SQLite
    #[arg(long, global = true, env = "POLICA_DATABASE_URL", value_name = "URL", hide_env_values = true)]
    pub database_url: Option<String>,
    /// Address to serve on [default: 127.0.0.1:8080]
    #[arg(long, global = true, env = "POLICA_LISTEN", value_name = "ADDR")]
    listen: Option<String>,
    /// Address on which to speak SIP2 with kiosks [default: off]
    #[arg(long, global = true, env = "POLICA_SIP2", value_name = "ADDR")]
    pub sip2: Option<String>,
    /// Base address of an OpenURL link resolver, to link to under "E-dostop"
    #[arg(long, global = true, env = "POLICA_LINK_RESOLVER", value_name = "URL")]
    pub link_resolver: Option<String>,
    /// Link records that have an OCLC number to WorldCat
    #[arg(long, global = true, env = "POLICA_WORLDCAT", value_name = "BOOL", value_parser = BoolishValueParser::new())]
    pub worldcat: Option<bool>,
    /// Link records that have an ISBN to Google Books
    #[arg(long, global = true, env = "POLICA_GOOGLE_BOOKS", value_name = "BOOL", value_parser = BoolishValueParser::new())]
    pub google_books: Option<bool>,
    /// Take readers' addresses from the X-Forwarded-For of the one reverse proxy in front
    #[arg(long, global = true, env = "POLICA_BEHIND_PROXY", value_name = "BOOL", value_parser = BoolishValueParser::new())]
    pub behind_proxy: Option<bool>,
    /// Requests a minute from one address; 0 lifts the limit [default: 1200]
    #[arg(long, global = true, env = "POLICA_RATE_LIMIT", value_name = "COUNT")]
    rate_limit: Option<u32>,
    /// Time zone of due dates and shown times [default: Europe/Ljubljana]
    #[arg(long, global = true, env = "POLICA_TIME_ZONE", value_name = "ZONE")]
    time_zone: Option<String>,
    /// Mail server for notices: smtp://host, smtp://user:password@host:587?tls=required or smtps://host
    #[arg(long, global = true, env = "POLICA_SMTP_URL", value_name = "URL", hide_env_values = true)]
    pub smtp_url: Option<String>,
    /// Address from which notices are sent
    #[arg(long, global = true, env = "POLICA_MAIL_FROM", value_name = "ADDRESS")]
    pub mail_from: Option<String>,
    /// Address at which readers reach this site, for links in mail, citations and protocols
    #[arg(long, global = true, env = "POLICA_PUBLIC_URL", value_name = "URL")]
    pub public_url: Option<String>,
    /// Whom harvesters, and readers who meet a barrier, can write to
    #[arg(long, global = true, env = "POLICA_CONTACT_EMAIL", value_name = "ADDRESS")]
    pub contact_email: Option<String>,
    #[arg(skip)]
    pub sample_searches: Vec<String>,
}

impl Config {
    /// Fills what flags and variables left open from the settings file.
    pub fn completed(self) -> Result<Self> {
        let path = self.config.clone().or_else(|| Some(PathBuf::from(FILE_NAME)).filter(|path| path.exists()));
        let file = path.as_deref().map(Self::from_file).transpose()?.unwrap_or_default();
        let is_given = |value: &String| !value.is_empty();
        let config = Self {
            config: path,
            data: self.data.or(file.data),
            database_url: self.database_url.or(file.database_url).filter(is_given),
            listen: self.listen.or(file.listen),
            sip2: self.sip2.or(file.sip2).filter(is_given),
            contact_email: self.contact_email.or(file.contact_email).filter(is_given),
            link_resolver: self.link_resolver.or(file.link_resolver).filter(is_given),
            worldcat: self.worldcat.or(file.worldcat),
            google_books: self.google_books.or(file.google_books),
            behind_proxy: self.behind_proxy.or(file.behind_proxy),
            rate_limit: self.rate_limit.or(file.rate_limit),
            time_zone: self.time_zone.or(file.time_zone),
            smtp_url: self.smtp_url.or(file.smtp_url).filter(is_given),
            mail_from: self.mail_from.or(file.mail_from).filter(is_given),
            public_url: self.public_url.or(file.public_url).filter(is_given),
            sample_searches: file.sample_searches,
        };
        ensure!(
            has_scheme(&config.database_url, ["postgres://", "postgresql://"]),
            "the database URL must begin with postgres://"
        );
        ensure!(
            has_scheme(&config.link_resolver, ["https://", "http://"]),
            "the link resolver must begin with https://"
        );
        ensure!(has_scheme(&config.public_url, ["https://", "http://"]), "the public URL must begin with https://");
        clock::set_zone(config.time_zone()?);
        Ok(config)
    }

    fn from_file(path: &Path) -> Result<Self> {
        let read = || anyhow::Ok(toml::from_str::<Self>(&read_text(path, MAX_FILE_BYTES)?)?);
        let mut file = read().with_context(|| path.display().to_string())?;
        // A relative folder is meant from the settings file, not from wherever the command is run.
        file.data = file.data.map(|data| path.parent().unwrap_or(Path::new("")).join(data));
        Ok(file)
    }

    /// The same settings with a folder and an SQLite database of their own, and without mail.
    pub fn apart(self, folder: &Path) -> Self {
        Self { data: Some(folder.to_owned()), database_url: None, smtp_url: None, ..self }
    }

    pub fn listen(&self) -> &str {
        self.listen.as_deref().unwrap_or("127.0.0.1:8080")
    }

    fn time_zone(&self) -> Result<Tz> {
        let name = self.time_zone.as_deref().unwrap_or("Europe/Ljubljana");
        name.parse().ok().with_context(|| format!("{name:?} is not a time zone; write one such as Europe/Belgrade"))
    }

    /// Requests a minute from one address. Zero is no limit.
    pub fn rate_limit(&self) -> u32 {
        self.rate_limit.unwrap_or(1200)
    }

    fn data_folder(&self) -> &Path {
        self.data.as_deref().unwrap_or(Path::new("polica-data"))
    }

    pub fn create_data_folder(&self) -> Result<&Path> {
        let folder = self.data_folder();
        fs::create_dir_all(folder).with_context(|| format!("cannot create the data folder {}", folder.display()))?;
        Ok(folder)
    }

    /// Neither the file nor its folder need exist.
    pub fn sqlite_file(&self) -> PathBuf {
        self.data_folder().join(SQLITE_FILE)
    }

    pub fn index_folder(&self) -> Result<PathBuf> {
        Ok(self.create_data_folder()?.join("index"))
    }

    pub fn uploads(&self) -> Result<PathBuf> {
        let folder = self.create_data_folder()?.join("uploads");
        fs::create_dir_all(&folder)?;
        Ok(folder)
    }

    pub fn locale_overrides(&self) -> Result<PathBuf> {
        Ok(self.create_data_folder()?.join("locales"))
    }
}

/// True also when no URL is set.
fn has_scheme(url: &Option<String>, schemes: [&str; 2]) -> bool {
    url.as_ref().is_none_or(|url| schemes.iter().any(|scheme| url.starts_with(scheme)))
}
