//! Which files a run of `compare` takes.

use std::{
    collections::HashSet,
    fs, io,
    path::{Path, PathBuf},
    str::FromStr,
};

use crate::cli::input::is_instance_file;

pub(super) struct File {
    pub(super) path: PathBuf,
    /// It was found in a folder, and not named by the user.
    pub(super) is_from_folder: bool,
    /// It is a folder that could not be listed.
    pub(super) error: Option<io::Error>,
}

/// The files named, and the instances under the folders named, each once. The order is the same on
/// every machine, which sharding relies on.
pub(super) fn list(paths: &[PathBuf]) -> Vec<File> {
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() {
            add_folder(path, &mut HashSet::new(), &mut files);
        } else {
            files.push(File { path: path.clone(), is_from_folder: false, error: None });
        }
    }
    let mut seen = HashSet::new();
    files.retain(|file| seen.insert(file.path.clone()));
    files
}

fn add_folder(folder: &Path, visited: &mut HashSet<PathBuf>, files: &mut Vec<File>) {
    // A link can lead back to a folder above.
    if fs::canonicalize(folder).is_ok_and(|real| !visited.insert(real)) {
        return;
    }
    let entries = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = match entries {
        Ok(entries) => entries,
        Err(error) => {
            return files.push(File { path: folder.into(), is_from_folder: true, error: Some(error) });
        }
    };
    entries.sort();
    for path in entries {
        if !path.is_dir() {
            files.extend(is_instance_file(&path).then_some(File { path, is_from_folder: true, error: None }));
        } else if !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")) {
            add_folder(&path, visited, files);
        }
    }
}

/// Part `index` of `count`, counted from 1.
#[derive(Clone, Copy)]
pub(super) struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    /// Neighbouring files tend to be alike, so they are dealt out in turn.
    pub(super) fn select(self, files: Vec<File>) -> Vec<File> {
        files.into_iter().skip(self.index - 1).step_by(self.count).collect()
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers =
            text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        match numbers {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => Err("expected I/N with I from 1 to N, such as 2/4"),
        }
    }
}
