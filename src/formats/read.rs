//! The entry points of reading, which choose the reader.

use std::path::{Path, PathBuf};

use super::{
    InputFormat, ReadError, ReadOptions, collector, dimacs,
    error::{Result, invalid},
    json, market, table, text,
};
use crate::problem::{Instance, StatedSchedule};

/// An instance, with how its file was understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The instance.
    pub instance: Instance,
    /// One line for a person: the format, the columns and the size.
    pub description: String,
    /// Whatever was assumed or left out that the user may want to know.
    pub notes: Vec<String>,
}

/// Reads an instance from a file in any supported format. The path `-` is standard input.
pub fn read_instance(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Reading, ReadError> {
    let path = path.as_ref();
    text::load(path)
        .and_then(|bytes| instance(bytes, Some(path), options))
        .map_err(|error| error.in_file(path))
}

/// Reads an instance from a file's content.
///
/// ```
/// use bs_ec::{ReadOptions, parse_instance};
///
/// let reading = parse_instance("From;To;Duration\na;b;2,5\nb;c;4\n", &ReadOptions::new())?;
/// assert_eq!(reading.instance.floors(), ["4".parse()?, "2.5".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn parse_instance(content: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Reading, ReadError> {
    instance(content.as_ref().to_vec(), None, options)
}

/// Reads a schedule from a JSON or CSV file, for [`verify_stated`](crate::verify_stated).
///
/// The path `-` is standard input. Of the options, only the encoding and the decimal mark apply.
pub fn read_schedule(path: impl AsRef<Path>, options: &ReadOptions) -> Result<StatedSchedule, ReadError> {
    let path = path.as_ref();
    text::load(path).and_then(|bytes| schedule(bytes, options)).map_err(|error| error.in_file(path))
}

/// Reads a schedule from the content of a JSON or CSV file.
pub fn parse_schedule(content: impl AsRef<[u8]>) -> Result<StatedSchedule, ReadError> {
    schedule(content.as_ref().to_vec(), &ReadOptions::new())
}

fn instance(bytes: Vec<u8>, path: Option<&Path>, options: &ReadOptions) -> Result<Reading> {
    let text = text::decode(bytes, options.encoding.as_deref())?;
    let content = text.content.as_str();
    let format = match options.format {
        // These say how to take a table. A Matrix Market file read as one would be another instance.
        Some(InputFormat::EdgeList | InputFormat::Matrix) if options.skip_lines == 0 => {
            format_by_content(content)?
        }
        Some(format) => Some(format),
        None => format_by_content(content)?.or_else(|| format_by_extension(path?)),
    };
    if format != Some(InputFormat::Json) {
        text::check_line_lengths(content)?;
    }
    let mut reading = match format {
        Some(InputFormat::Json) => json::read_instance(content, options),
        Some(InputFormat::MatrixMarket) => market::read(content, options),
        Some(InputFormat::Dimacs) => dimacs::read(content, path.and_then(companion_weights), options),
        Some(InputFormat::EdgeList | InputFormat::Matrix) | None => table::read_instance(content, options),
    }?;
    let encoding = text.encoding.map(|name| format!(" in {name}")).unwrap_or_default();
    reading.description += &format!("{encoding}: {}", collector::size(&reading.instance));
    if text.guessed {
        reading.notes.push("the text is not UTF-8; if the names look wrong, give its --encoding".to_owned());
    }
    Ok(reading)
}

fn schedule(bytes: Vec<u8>, options: &ReadOptions) -> Result<StatedSchedule> {
    let content = text::decode(bytes, options.encoding.as_deref())?.content;
    if content.trim_start().starts_with(['{', '[']) {
        return json::read_schedule(&content);
    }
    text::check_line_lengths(&content)?;
    table::read_schedule(&content, &ReadOptions { decimal: options.decimal, ..ReadOptions::new() })
}

fn format_by_content(content: &str) -> Result<Option<InputFormat>> {
    let opening = content.trim_start();
    if ["<?xml", "<!DOCTYPE", "<!doctype", "<html", "<graphml"].iter().any(|tag| opening.starts_with(tag)) {
        return Err(invalid("the file is XML or HTML, which is not a format of instances"));
    }
    Ok(if json::is_json(content) {
        Some(InputFormat::Json)
    } else if market::has_banner(content) {
        Some(InputFormat::MatrixMarket)
    } else {
        dimacs::has_problem_line(content).then_some(InputFormat::Dimacs)
    })
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}

fn format_by_extension(path: &Path) -> Option<InputFormat> {
    match extension(path)?.as_str() {
        "json" => Some(InputFormat::Json),
        "mtx" | "mm" => Some(InputFormat::MatrixMarket),
        "col" | "wcol" => Some(InputFormat::Dimacs),
        _ => None,
    }
}

/// Whether a file's extension is one that instances have.
pub(crate) fn is_instance_name(path: &Path) -> bool {
    const TABLES: [&str; 8] = ["csv", "tsv", "tab", "txt", "dat", "edges", "edgelist", "el"];
    format_by_extension(path).is_some()
        || extension(path).is_some_and(|known| TABLES.contains(&known.as_str()))
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Where the weights of a DIMACS file would be: `p06.col.w` beside `p06.col`.
pub(crate) fn companion_weights(path: &Path) -> Option<PathBuf> {
    ["w", "W"].into_iter().map(|extension| path.with_added_extension(extension)).find(|path| path.is_file())
}
