//! What a file's name says.

use std::path::{Path, PathBuf};

use super::options::InputFormat;

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Where the weights of a DIMACS file would be: `p06.col.w` beside `p06.col` or `p06.col.gz`.
pub(crate) fn companion_weights(path: &Path) -> Option<PathBuf> {
    let is_packed = path.extension().is_some_and(|extension| extension == "gz");
    let path = if is_packed { path.with_extension("") } else { path.to_owned() };
    ["w", "W", "w.gz"]
        .into_iter()
        .map(|extension| path.with_added_extension(extension))
        .find(|path| path.is_file())
}

/// The extension in lower case, under any `.gz`.
pub(super) fn extension(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    Some(name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1.to_owned())
}

pub(super) fn by_extension(extension: &str) -> Option<InputFormat> {
    match extension {
        "json" => Some(InputFormat::Json),
        "mtx" | "mm" => Some(InputFormat::MatrixMarket),
        "col" | "wcol" => Some(InputFormat::Dimacs),
        "graphml" | "graphmlz" => Some(InputFormat::GraphMl),
        "metis" => Some(InputFormat::Metis),
        "npy" => Some(InputFormat::Npy),
        _ => None,
    }
}

/// Whether a file's extension is one that instances have.
pub(crate) fn is_instance_name(path: &Path) -> bool {
    const OTHERS: [&str; 9] = ["csv", "tsv", "tab", "txt", "dat", "edges", "edgelist", "el", "graph"];
    extension(path).is_some_and(|known| by_extension(&known).is_some() || OTHERS.contains(&known.as_str()))
}
