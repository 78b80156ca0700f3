//! Which files `compare` checks, and which `hunt` starts from.

use std::{
    collections::HashSet,
    fs, io,
    path::{Path, PathBuf},
};

use super::input::is_instance_file;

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
