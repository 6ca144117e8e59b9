//! Times a published page in Chromium, from opening it to a student's questions, beside one
//! student's page, which has no engine. It needs ChromeDriver, and a build with the engine.

#[cfg(target_os = "linux")]
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/cli/browser.rs"]
mod browser;

#[cfg(target_os = "linux")]
fn main() {
    const RUNS: usize = 5;
    const START: &str = "return new Promise((resolve) => {
        const look = () => document.querySelector('#save').hidden ? setTimeout(look) : resolve(performance.now());
        if (document.querySelector('#who')) {
            document.querySelector('#student').value = 's1';
            document.querySelector('#who').requestSubmit();
        }
        look();
    })";

    let folder = tempfile::tempdir().unwrap();
    let page = |command: &str, name: &str| {
        let status = std::process::Command::new(env!("CARGO_BIN_EXE_dpgrade"))
            .args(command.split(' '))
            .args(["problems/homework.toml", "--out"])
            .arg(folder.path())
            .status();
        assert!(status.unwrap().success());
        let path = folder.path().join(name);
        let once = |_| {
            let browser = browser::Browser::start();
            browser.open_file(&path);
            browser.run(START).as_f64().unwrap()
        };
        (
            (0..RUNS).map(once).fold(f64::INFINITY, f64::min),
            path.metadata().unwrap().len(),
        )
    };
    let (plain, plain_bytes) = page("generate --student s1 --format page", "s1.html");
    let (whole, bytes) = page("publish", "index.html");
    println!("One student's page: {plain:.0} ms, {plain_bytes} bytes");
    println!(
        "The published page: {whole:.0} ms, {bytes} bytes, {:.1} times as long",
        whole / plain
    );
}

#[cfg(not(target_os = "linux"))]
fn main() {}
