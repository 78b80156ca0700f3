//! Instances from files, and the keywords that say how to read them.

use std::path::PathBuf;

use bs_ec::{DecimalMark, InputFormat, Merge, ReadOptions};
use pyo3::{prelude::*, types::PyDict};

use crate::{
    errors::{bad_input, chosen},
    exit::Call,
    instance::Instance,
    plan::Plan,
    task::Task,
};

const FORMATS: [(&str, InputFormat); 10] = [
    ("edges", InputFormat::EdgeList),
    ("matrix", InputFormat::Matrix),
    ("mtx", InputFormat::MatrixMarket),
    ("json", InputFormat::Json),
    ("dimacs", InputFormat::Dimacs),
    ("flat", InputFormat::Flat),
    ("graphml", InputFormat::GraphMl),
    ("metis", InputFormat::Metis),
    ("npy", InputFormat::Npy),
    ("intervals", InputFormat::Intervals),
];

const MARKS: [(&str, DecimalMark); 2] = [("point", DecimalMark::Point), ("comma", DecimalMark::Comma)];

pub(crate) const MERGES: [(&str, Merge); 2] = [("max", Merge::Max), ("sum", Merge::Sum)];

/// It results in the instance, the line that says how it was read, the reader's notes, and a table's plan.
#[pyfunction]
pub(crate) fn read(path: PathBuf, flags: &Bound<'_, PyDict>) -> PyResult<Task> {
    let options = options(flags)?;
    Task::of(move || {
        let reading = bs_ec::read_instance(path, &options).map_err(bad_input)?;
        Ok((Instance::from(reading.instance), reading.description, reading.notes, reading.plan.map(Plan)))
    })
}

pub(crate) fn options(flags: &Bound<'_, PyDict>) -> PyResult<ReadOptions> {
    // A value's `__str__` may be Python code.
    let _call = Call::begin()?;
    flags.iter().filter(|(_, value)| !value.is_none()).try_fold(
        ReadOptions::new(),
        |options, (flag, value)| {
            with_flag(options, &flag.extract::<String>()?, &value)
                .map_err(|cause| bad_input(format_args!("{flag}={value:?}: {}", cause.value(flags.py()))))
        },
    )
}

fn with_flag(options: ReadOptions, flag: &str, value: &Bound<'_, PyAny>) -> PyResult<ReadOptions> {
    Ok(match flag {
        "format" => options.format(chosen("it", &value.to_string(), FORMATS)?),
        "select" => options.select(value.extract()?),
        "bipartite" => options.bipartite(value.extract()?),
        "merge" => options.merge(chosen("it", &value.to_string(), MERGES)?),
        "no_diagonal" => options.no_diagonal(value.extract()?),
        "abs" => options.abs(value.extract()?),
        "round" => options.round(value.extract()?),
        "unweighted" => options.unweighted(value.extract()?),
        "source_column" => options.source_column(value.to_string()),
        "target_column" => options.target_column(value.to_string()),
        "weight_column" => options.weight_column(value.to_string()),
        "header" => options.header(value.extract()?),
        "row_labels" => options.row_labels(value.extract()?),
        "totals" => options.totals(value.extract()?),
        "comments" => options.comments(value.extract()?),
        "skip_lines" => options.skip_lines(value.extract()?),
        "delimiter" => options.delimiter(value.extract()?),
        "decimal" => options.decimal(chosen("it", &value.to_string(), MARKS)?),
        "encoding" => options.encoding(value.to_string()),
        _ => return Err(bad_input("there is no such option")),
    })
}
