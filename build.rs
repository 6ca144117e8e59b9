//! Hands the engine to `publish`, if packaging/engine.sh has built it from this source.

use std::path::Path;
use std::time::SystemTime;
use std::{env, fs, io};

const ENGINE: &str = "packaging/engine.wasm.gz";

fn last_change(path: &Path) -> io::Result<SystemTime> {
    if !path.is_dir() {
        return path.metadata()?.modified();
    }
    let mut entries = fs::read_dir(path)?;
    entries.try_fold(SystemTime::UNIX_EPOCH, |last, entry| {
        Ok(last.max(last_change(&entry?.path())?))
    })
}

fn engine() -> io::Result<Vec<u8>> {
    let Ok(built) = last_change(Path::new(ENGINE)) else {
        return Ok(Vec::new());
    };
    // An older one could give a student other marks than `grade` does.
    if built < last_change(Path::new("src"))? {
        println!(
            "cargo::warning=the engine is older than src/, and is left out; run packaging/engine.sh"
        );
        return Ok(Vec::new());
    }
    fs::read(ENGINE)
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=src");
    let is_engine = env::var_os("CARGO_FEATURE_ENGINE").is_some();
    if !is_engine {
        println!("cargo::rerun-if-changed=packaging");
    }
    let folder = env::var_os("OUT_DIR").unwrap_or_default();
    let bytes = if is_engine { Vec::new() } else { engine()? };
    fs::write(Path::new(&folder).join("engine.wasm.gz"), bytes)
}
