//! Which format a text has. Only what shows no other signature is taken for a table.

use std::path::Path;

use super::{
    dimacs,
    error::Result,
    foreign, graphml, json, market, metis,
    options::{InputFormat, ReadOptions},
    paths::{by_extension, extension},
};

/// The format, or None for a table that may be an edge list or a matrix.
pub(super) fn recognise(
    content: &str,
    path: Option<&Path>,
    options: &ReadOptions,
) -> Result<Option<InputFormat>> {
    // These say how to take a table. A Matrix Market file read as one would be another instance.
    let names_layout =
        |format| matches!(format, InputFormat::EdgeList | InputFormat::Matrix | InputFormat::Flat);
    let skips_signature = options.format.is_some() && options.skip_lines > 0;
    if options.format.is_none_or(names_layout)
        && !skips_signature
        && let Some(format) = by_signature(content)
    {
        return Ok(Some(format));
    }
    let skipped: usize = content.split_inclusive('\n').take(options.skip_lines).map(str::len).sum();
    if options.format != Some(InputFormat::GraphMl) {
        foreign::refuse_text(&content[skipped..])?;
    }
    let extension = path.and_then(extension);
    let extension = extension.as_deref();
    if let Some(format) = options.format.or_else(|| by_extension(extension?)) {
        return Ok(Some(format));
    }
    if options.skip_lines > 0 || options.header.is_some() || options.names_ends() {
        return Ok(None);
    }
    if metis::accounts_for(content, extension == Some("graph")) {
        return Ok(Some(InputFormat::Metis));
    }
    if options.comments != Some(true) {
        foreign::refuse_lookalike(content, extension)?;
    }
    Ok(None)
}

fn by_signature(content: &str) -> Option<InputFormat> {
    type Test = fn(&str) -> bool;
    let signatures: [(Test, _); 4] = [
        (json::is_json, InputFormat::Json),
        (graphml::has_signature, InputFormat::GraphMl),
        (market::has_banner, InputFormat::MatrixMarket),
        (dimacs::has_problem_line, InputFormat::Dimacs),
    ];
    signatures.into_iter().find(|(shows, _)| shows(content)).map(|(_, format)| format)
}
