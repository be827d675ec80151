use std::fs::{self, File};
use std::ops::Deref;
use std::path::PathBuf;
use std::process::Child;
use std::sync::Arc;
use std::thread::sleep;
use std::time::Duration;

use ureq::Agent;

use super::{Installation, Page};

/// A running `polica serve`. Its installation takes commands meanwhile.
pub struct Server {
    process: Child,
    pub base: String,
    pub agent: Agent,
    installation: Arc<Installation>,
    log: PathBuf,
}

impl Server {
    pub fn start(installation: Installation, command: &str, variables: &[(&str, &str)]) -> Self {
        Self::launch(Arc::new(installation), "server.log", command, variables)
    }

    /// Another server on the same data.
    pub fn second(&self) -> Self {
        Self::launch(Arc::clone(&self.installation), "second.log", "serve", &[])
    }

    fn launch(installation: Arc<Installation>, log_name: &str, command: &str, variables: &[(&str, &str)]) -> Self {
        let log = File::create(installation.path(log_name)).unwrap();
        let process = installation
            .command(&format!("{command} --listen 127.0.0.1:0"))
            .envs(variables.iter().copied())
            .env("TMPDIR", installation.path(""))
            .stdout(log.try_clone().unwrap())
            .stderr(log)
            .spawn()
            .unwrap();
        let agent = Agent::config_builder().http_status_as_error(false).max_redirects(0).proxy(None).build().into();
        let mut server = Self { process, base: String::new(), agent, log: installation.path(log_name), installation };
        for _ in 0..6000 {
            let log = server.log();
            assert!(server.process.try_wait().unwrap().is_none(), "the server stopped: {log}");
            if let Some((port, _)) = log.split_once("http://127.0.0.1:").and_then(|(_, rest)| rest.split_once('/')) {
                server.base = format!("http://127.0.0.1:{port}");
                if server.request("/readyz", &[]).status == 200 {
                    return server;
                }
            }
            sleep(Duration::from_millis(20));
        }
        panic!("the server never became ready: {}", server.log());
    }

    /// Sends SIGTERM.
    #[cfg(unix)]
    pub fn terminate(&self) {
        assert!(
            std::process::Command::new("sh")
                .args(["-c", &format!("kill {}", self.process.id())])
                .status()
                .unwrap()
                .success()
        );
    }

    pub fn log(&self) -> String {
        fs::read_to_string(&self.log).unwrap()
    }

    /// The log's JSON lines, without a last one that is still being written.
    pub fn log_entries(&self) -> Vec<serde_json::Value> {
        self.log().lines().filter_map(|line| serde_json::from_str(line).ok()).collect()
    }

    pub fn request(&self, path: &str, headers: &[(&str, &str)]) -> Page {
        let path = path.split('#').next().unwrap();
        let request = self.agent.get(format!("{}{path}", self.base));
        Page::read(headers.iter().fold(request, |request, (name, value)| request.header(*name, *value)).call().unwrap())
    }

    #[track_caller]
    pub fn get(&self, path: &str) -> Page {
        let page = self.request(path, &[]);
        assert_eq!(page.status, 200, "{path}: {}\n{}", page.text("main"), self.log());
        page
    }

    /// `root` is empty or `/lib/CODE`; `more` is further parameters, each with its `&`.
    #[track_caller]
    pub fn search(&self, root: &str, query: &str, more: &str) -> Page {
        self.get(&format!(
            "{root}/search?q={}{more}",
            form_urlencoded::byte_serialize(query.as_bytes()).collect::<String>()
        ))
    }

    /// The status of one record in a hit list.
    #[track_caller]
    pub fn hit(&self, root: &str, id: u64) -> String {
        self.search(root, &format!("ID={id}"), "&scope=all").fields("status").concat()
    }

    /// "Status izvoda" of each copy in library A.
    #[track_caller]
    pub fn statuses(&self, id: u64) -> Vec<String> {
        self.get(&format!("/lib/A/record/{id}")).fields("status")
    }
}

impl Deref for Server {
    type Target = Installation;

    fn deref(&self) -> &Installation {
        &self.installation
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
