use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use diesel::connection::SimpleConnection;
use diesel::{Connection, PgConnection, QueryableByName, RunQueryDsl, SqliteConnection};
use tempfile::TempDir;

use super::{Server, xml};

/// A data folder and an empty database.
pub struct Installation {
    folder: TempDir,
    /// The address, and the schema that is this installation's.
    postgres: Option<(String, String)>,
}

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

#[derive(QueryableByName)]
struct Line {
    #[diesel(sql_type = diesel::sql_types::Text)]
    line: String,
}

impl Outcome {
    #[track_caller]
    pub fn succeeds(self) -> Self {
        self.exits(0)
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{self:#?}");
        self
    }

    /// On either stream.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stdout.contains(text) || self.stderr.contains(text), "no {text:?} in {self:#?}");
        self
    }
}

impl Installation {
    pub fn new() -> Self {
        Self::on(env::var("POLICA_TEST_DATABASE_URL").ok())
    }

    pub fn on_sqlite() -> Self {
        Self::on(None)
    }

    fn on(postgres: Option<String>) -> Self {
        let folder = tempfile::Builder::new().prefix("polica_test_").rand_bytes(12).tempdir().unwrap();
        let postgres = postgres.map(|url| {
            let schema = folder.path().file_name().unwrap().to_string_lossy().to_lowercase();
            PgConnection::establish(&url).unwrap().batch_execute(&format!("CREATE SCHEMA {schema}")).unwrap();
            let separator = if url.contains('?') { '&' } else { '?' };
            (format!("{url}{separator}options=-csearch_path%3D{schema}"), schema)
        });
        Self { folder, postgres }
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_polica"));
        for (name, _) in env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("POLICA_")) {
            command.env_remove(name);
        }
        command
            .args(arguments.split_whitespace())
            .current_dir(self.folder.path())
            .env("POLICA_CLOCK_FILE", self.path("clock"))
            .env("POLICA_RATE_LIMIT", "0")
            .env("POLICA_DATA", self.path("data"));
        command.envs(self.postgres.iter().map(|(url, _)| ("POLICA_DATABASE_URL", url)));
        command
    }

    /// Stops the clock of every command and server at noon of a day, or at an RFC 3339 moment.
    pub fn set_clock(&self, time: &str) {
        self.write("next-clock", if time.contains('T') { time.to_owned() } else { format!("{time}T12:00:00+01:00") });
        fs::rename(self.path("next-clock"), self.path("clock")).unwrap();
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        self.run_with_input(arguments, "")
    }

    pub fn run_with_input(&self, arguments: &str, input: &str) -> Outcome {
        let mut command = self.command(arguments);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A command that refuses its arguments never reads.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Outcome { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    /// Its name is "Knjižnica" and its code.
    pub fn library(&self, code: &str, settings: &str) -> Outcome {
        self.write(&format!("{code}.toml"), format!("code = '{code}'\nname = 'Knjižnica {code}'\n{settings}"));
        self.run(&format!("library apply {code}.toml"))
    }

    pub fn import(&self, code: &str, records: &[String]) -> Outcome {
        self.import_with(code, "", records)
    }

    pub fn import_with(&self, code: &str, flags: &str, records: &[String]) -> Outcome {
        self.write(&format!("{code}.xml"), xml(records));
        self.run(&format!("import --library {code} {flags} {code}.xml"))
    }

    pub fn loans(&self, code: &str, rows: &str) -> Outcome {
        self.write("loans.csv", format!("copy,issue,status,date,at,patron\n{rows}\n"));
        self.run(&format!("loans import --library {code} loans.csv"))
    }

    #[track_caller]
    pub fn assert_consistent(&self) {
        self.run("check").succeeds().says("Differences: 0.");
    }

    /// Changes the database behind Polica's back.
    pub fn sql(&self, statement: &str) {
        match &self.postgres {
            Some((url, _)) => PgConnection::establish(url).unwrap().batch_execute(statement),
            None => self.sqlite().batch_execute(statement),
        }
        .unwrap();
    }

    /// The rows of a query that has so many columns, with `|` between the values and `-` for NULL.
    #[track_caller]
    pub fn rows(&self, query: &str, columns: usize) -> Vec<String> {
        let names: Vec<_> = (0..columns).map(|column| format!("c{column}")).collect();
        let values: Vec<_> = names.iter().map(|name| format!("coalesce(CAST({name} AS TEXT), '-')")).collect();
        let query = format!(
            "WITH answer ({}) AS ({query}) SELECT {} AS line FROM answer",
            names.join(", "),
            values.join(" || '|' || ")
        );
        let query = diesel::sql_query(query);
        let lines: Vec<Line> = match &self.postgres {
            Some((url, _)) => query.load(&mut PgConnection::establish(url).unwrap()),
            None => query.load(&mut self.sqlite()),
        }
        .unwrap();
        lines.into_iter().map(|row| row.line).collect()
    }

    pub fn is_on_postgres(&self) -> bool {
        self.postgres.is_some()
    }

    /// Until the result is dropped, holds the locks that an import of the first library would.
    pub fn lock_first_library(&self) -> Box<dyn SimpleConnection> {
        let lock = |key| format!("SELECT pg_advisory_lock(hashtext('polica.' || current_schema()), {key});");
        let (mut db, statement): (Box<dyn SimpleConnection>, _) = match &self.postgres {
            Some((url, _)) => (Box::new(PgConnection::establish(url).unwrap()), lock(-1) + &lock(1)),
            None => (Box::new(self.sqlite()), "BEGIN IMMEDIATE".to_owned()),
        };
        db.batch_execute(&statement).unwrap();
        db
    }

    fn sqlite(&self) -> SqliteConnection {
        let mut db = SqliteConnection::establish(&self.path("data/polica.sqlite").to_string_lossy()).unwrap();
        db.batch_execute("PRAGMA busy_timeout = 10000").unwrap();
        db
    }

    pub fn serve(self) -> Server {
        Server::start(self, "serve", &[])
    }
}

impl Drop for Installation {
    fn drop(&mut self) {
        if let Some((url, schema)) = &self.postgres
            && let Ok(mut db) = PgConnection::establish(url)
        {
            let _ = db.batch_execute(&format!("SET client_min_messages = warning; DROP SCHEMA {schema} CASCADE"));
        }
    }
}
