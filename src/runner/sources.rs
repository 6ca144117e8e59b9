//! The files that one program is built from.

use std::path::Path;
use std::{fs, io};

use super::{java, system};
use crate::marking::User;
use crate::set::Language;

pub(crate) struct Sources {
    /// Each name, with `/` between folders, and its text. Of two with one name, the first counts.
    pub(crate) files: Vec<(String, String)>,
    /// What `{source}` stands for in the command that compiles, and in the one that runs.
    pub(crate) compiled: Vec<String>,
    pub(crate) entry: String,
    /// They are compiled too if a definition is missing.
    pub(crate) units: Vec<String>,
}

impl Sources {
    pub(crate) fn of(
        language: &Language,
        text: &str,
        extension: &str,
        helpers: &[(String, String)],
    ) -> Self {
        let mut name = java::file_name(language, text, extension);
        if name.starts_with("main.") && helpers.iter().any(|(helper, _)| *helper == name) {
            name.insert_str(0, "dpgrade_");
        }
        Self {
            files: [&[(name.clone(), text.to_owned())], helpers].concat(),
            compiled: vec![name.clone()],
            entry: name,
            units: Vec::new(),
        }
    }

    pub(super) fn write(&self, folder: &Path, user: User) -> io::Result<()> {
        for (name, text) in &self.files {
            let path = folder.join(name);
            let parents = path
                .ancestors()
                .skip(1)
                .take_while(|parent| *parent != folder);
            // A name that is taken, by a file or a folder, is the student's to sort out.
            if path.exists() || parents.clone().any(Path::is_file) {
                continue;
            }
            parents.clone().take(1).try_for_each(fs::create_dir_all)?;
            fs::write(&path, text)?;
            parents
                .chain([path.as_path()])
                .try_for_each(|own| system::give(own, user))?;
        }
        Ok(())
    }
}
