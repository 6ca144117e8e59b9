//! `dpgrade publish`.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::console::Console;
use super::proofreading;
use super::saving::save_all;
use super::status::Status;
use crate::error::{Error, Result};
use crate::form::{Sources, class_page};
use crate::set::{POOL, ProblemSet};

/// It is empty unless it was built first.
const ENGINE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/engine.wasm.gz"));

const NO_ENGINE: &str = "this dpgrade was built without its engine, so index.html has no Check and \
    cannot draw variants; in dpgrade's source, run packaging/engine.sh and then install it again";

/// Write what students get: the set, its own kinds without their keys, and index.html
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dpgrade publish homework.toml --out public")]
pub(super) struct Publish {
    /// The problem set; it is copied as it is, comments included
    set: PathBuf,

    /// The folder to write into
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// Replace files that are already there
    #[arg(long)]
    force: bool,
}

impl Publish {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let text = ProblemSet::text_at(&self.set)?;
        let set = ProblemSet::inspected(&text, &self.set, &|own| {
            proofreading::proofread(own, console)
        })?;
        let name = set.file_name.as_deref().unwrap_or("set.toml");
        let mut public = Sources {
            set: (name.to_owned(), text),
            kinds: Vec::new(),
        };
        for own in &set.own_kinds {
            let published = set.published(own, |draw_at| {
                (0..POOL).into_par_iter().map(draw_at).collect()
            })?;
            public.kinds.push((own.file.name.clone(), published));
        }
        let engine = Some(ENGINE).filter(|engine| !engine.is_empty());
        let page = ("index.html".to_owned(), class_page(&set, &public, engine)?);
        let files: Vec<(PathBuf, String)> = [public.set, page]
            .into_iter()
            .chain(public.kinds)
            .map(|(name, text)| (self.out.join(name), text))
            .collect();
        if engine.is_none() {
            console.warn(NO_ENGINE);
        }
        let sources = set
            .own_kinds
            .iter()
            .map(|own| own.file.path.as_path())
            .chain([self.set.as_path()]);
        if let Some(source) = sources
            .into_iter()
            .find(|source| files.iter().any(|(path, _)| is_same_file(path, source)))
        {
            return Err(Error::at(
                source,
                "publishing would replace it; give --out another folder",
            ));
        }
        save_all(files.into_par_iter().map(Ok), self.force)?.report(console)
    }
}

fn is_same_file(first: &Path, second: &Path) -> bool {
    matches!((first.canonicalize(), second.canonicalize()), (Ok(first), Ok(second)) if first == second)
}
