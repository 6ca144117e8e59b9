//! Just enough HTTP and WebDriver to drive Chromium and our own server, both on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

/// A process that ends with the test.
pub(crate) struct Daemon(Child);

impl Daemon {
    /// Starts it, and waits for the line of its output in which `find` finds something.
    pub(crate) fn start(
        command: &mut Command,
        find: impl Fn(&str) -> Option<String>,
    ) -> (Self, String) {
        let mut daemon = Self(
            command
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        );
        let found = BufReader::new(daemon.0.stdout.as_mut().unwrap())
            .lines()
            .find_map(|line| find(&line.unwrap()));
        (daemon, found.unwrap())
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

/// Sends one request, with a `Host` of our own unless `headers` has one. Returns the status and the
/// body.
pub(crate) fn request(method: &str, url: &str, headers: &str, body: &str) -> (u16, String) {
    let (address, path) = url.trim_start_matches("http://").split_once('/').unwrap();
    let mut stream = TcpStream::connect(address).unwrap();
    stream
        .set_read_timeout(Some(Duration::from_secs(60)))
        .unwrap();
    let host = if headers.contains("Host:") {
        String::new()
    } else {
        format!("Host: {address}\r\n")
    };
    // A server may refuse before it has read the whole body.
    let _ = stream.write_all(
        format!(
            "{method} /{path} HTTP/1.1\r\n{host}{headers}Content-Type: application/json\r\n\
         Content-Length: {}\r\n\r\n{body}",
            body.len()
        )
        .as_bytes(),
    );
    let mut reader = BufReader::new(stream);
    let head: Vec<String> = (&mut reader)
        .lines()
        .map(|line| line.unwrap().to_lowercase())
        .take_while(|line| !line.is_empty())
        .collect();
    let mut body = vec![
        0;
        head.iter()
            .find_map(|line| line.strip_prefix("content-length:")?.trim().parse().ok())
            .unwrap_or(0)
    ];
    reader.read_exact(&mut body).unwrap();
    (
        head[0].split(' ').nth(1).unwrap().parse().unwrap(),
        String::from_utf8(body).unwrap(),
    )
}

pub(crate) struct Browser {
    session: String,
    _driver: Daemon,
}

impl Browser {
    pub(crate) const ENTER: &str = "\u{e007}";
    pub(crate) const TAB: &str = "\u{e004}";
    pub(crate) const DOWN: &str = "\u{e015}";

    pub(crate) fn start() -> Self {
        let port = |line: &str| {
            Some(
                line.split_once("successfully on port ")?
                    .1
                    .trim_end_matches('.')
                    .to_owned(),
            )
        };
        let (driver, port) = Daemon::start(Command::new("chromedriver").arg("--port=0"), port);
        let mut arguments = vec![
            "--headless",
            "--window-size=1000,2400",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        // Chromium's own sandbox will not start as root.
        arguments.extend(
            rustix::process::geteuid()
                .is_root()
                .then_some("--no-sandbox"),
        );
        let mut browser = Self {
            session: format!("http://127.0.0.1:{port}/session"),
            _driver: driver,
        };
        let created = browser.post(
            "",
            json!({
                "capabilities": { "alwaysMatch": { "goog:chromeOptions": { "args": arguments } } },
            }),
        );
        browser.session += &format!("/{}", created["sessionId"].as_str().unwrap());
        browser
    }

    fn post(&self, path: &str, body: Value) -> Value {
        let (status, reply) = request(
            "POST",
            &format!("{}{path}", self.session),
            "",
            &body.to_string(),
        );
        assert_eq!(status, 200, "{path} {body}: {reply}");
        serde_json::from_str::<Value>(&reply).unwrap()["value"].take()
    }

    pub(crate) fn open(&self, url: &str) {
        self.post("/url", json!({ "url": url }));
    }

    pub(crate) fn open_file(&self, path: &Path) {
        self.open(&format!("file://{}", path.display()));
    }

    fn act_on(&self, selector: &str, action: &str, body: Value) {
        let found = self.post(
            "/element",
            json!({ "using": "css selector", "value": selector }),
        );
        let id = found
            .as_object()
            .unwrap()
            .values()
            .next()
            .unwrap()
            .as_str()
            .unwrap();
        self.post(&format!("/element/{id}/{action}"), body);
    }

    pub(crate) fn click(&self, selector: &str) {
        self.act_on(selector, "click", json!({}));
    }

    pub(crate) fn choose_file(&self, selector: &str, path: &Path) {
        self.act_on(selector, "value", json!({ "text": path }));
    }

    /// It may return a promise.
    pub(crate) fn run(&self, script: &str) -> Value {
        self.post("/execute/sync", json!({ "script": script, "args": [] }))
    }

    fn command(&self, name: &str, parameters: Value) {
        self.post(
            "/goog/cdp/execute",
            json!({ "cmd": name, "params": parameters }),
        );
    }

    pub(crate) fn download_into(&self, folder: &Path) {
        self.command(
            "Browser.setDownloadBehavior",
            json!({ "behavior": "allow", "downloadPath": folder }),
        );
    }

    /// By axe, whose script `$AXE` names: on a desk and on a phone, light and dark.
    pub(crate) fn assert_accessible(&self) {
        self.run(&std::fs::read_to_string(std::env::var("AXE").unwrap()).unwrap());
        for (width, scheme) in [(320, "dark"), (1000, "light")] {
            let screen =
                json!({ "width": width, "height": 2400, "deviceScaleFactor": 1, "mobile": false });
            self.command("Emulation.setDeviceMetricsOverride", screen);
            let features =
                json!({ "features": [{ "name": "prefers-color-scheme", "value": scheme }] });
            self.command("Emulation.setEmulatedMedia", features);
            let faults = self.run(
                "return axe.run().then(({ violations }) => violations.map(({ id, nodes }) => [id, nodes[0].html]))",
            );
            assert_eq!(faults, json!([]), "at {width} pixels");
            assert_eq!(
                self.run("return document.documentElement.scrollWidth <= innerWidth"),
                true
            );
        }
    }

    /// Presses keys, wherever the focus is.
    pub(crate) fn press(&self, keys: &str) {
        let strokes: Vec<Value> = keys
            .chars()
            .flat_map(|key| {
                ["keyDown", "keyUp"].map(|action| json!({ "type": action, "value": key }))
            })
            .collect();
        self.post(
            "/actions",
            json!({ "actions": [{ "type": "key", "id": "keyboard", "actions": strokes }] }),
        );
    }

    /// The value or the text of each element, with `|` between.
    pub(crate) fn texts(&self, selector: &str) -> String {
        let script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.value ?? \
             e.textContent.trim()).join('|')";
        self.post(
            "/execute/sync",
            json!({ "script": script, "args": [selector] }),
        )
        .as_str()
        .unwrap()
        .to_owned()
    }

    pub(crate) fn wait_for(&self, selector: &str, words: &str) {
        for _ in 0..1_200 {
            if self.texts(selector).contains(words) {
                return;
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        panic!(
            "{selector} says {:?}, and never {words:?}",
            self.texts(selector)
        );
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        request("DELETE", &self.session, "", "");
    }
}
