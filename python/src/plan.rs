//! `_core.Plan`: what the files' planner makes of a table in memory.

use bs_ec::planner::{self, Cell, Container, Layout, Profile, Role};
use pyo3::{
    prelude::*,
    types::{PyDict, PyFloat, PyString},
};

use crate::{
    errors::{bad_input, chosen, guarded},
    read::options,
};

const CONTAINERS: [(&str, Container); 5] = [
    ("sheet", Container::Sheet),
    ("lists", Container::Lists),
    ("array", Container::Array),
    ("records", Container::Records),
    ("attributes", Container::Attributes),
];

const ROLES: [(&str, Role); 5] = [
    ("source", Role::Source),
    ("target", Role::Target),
    ("weight", Role::Weight),
    ("unit", Role::Unit),
    ("labels", Role::Labels),
];

/// None is an empty cell.
fn cell(value: &Bound<'_, PyAny>) -> PyResult<Cell<'static>> {
    Ok(if value.is_none() {
        Cell::Absent
    } else if let Ok(text) = value.cast::<PyString>() {
        Cell::Text(text.to_string_lossy().trim().to_owned().into())
    } else if value.is_instance_of::<PyFloat>() {
        Cell::Double(value.extract()?)
    } else {
        value.extract().map_or(Cell::Double(f64::MAX), |whole: i64| Cell::Whole(whole.into()))
    })
}

#[pyclass(frozen, module = "bs_ec._core")]
pub(crate) struct Plan(pub(crate) planner::Plan);

#[pymethods]
impl Plan {
    /// `columns` are the table's top left corner. `later` has, for a column whose cells there are all
    /// alike, the first that differs.
    #[new]
    fn new(
        container: &str,
        headings: Option<Vec<String>>,
        size: [usize; 2],
        columns: Vec<Vec<Bound<'_, PyAny>>>,
        later: Vec<(usize, Bound<'_, PyAny>)>,
        flags: &Bound<'_, PyDict>,
    ) -> PyResult<Self> {
        let (container, options) = (chosen("container", container, CONTAINERS)?, options(flags)?);
        let columns = columns.iter().map(|column| column.iter().map(cell).collect());
        let columns: Vec<Vec<Cell<'_>>> = columns.collect::<PyResult<_>>()?;
        let header =
            headings.as_ref().map(|headings| Vec::from_iter(headings.iter().map(|text| text.trim())));
        guarded(|| {
            let corner = [columns.first().map_or(0, Vec::len), columns.len()];
            let seen = |row: usize, column: usize| columns[column][row].clone();
            let mut profile = Profile::new(container, header.as_deref(), size, corner, seen);
            for (column, value) in &later {
                profile.watch(*column, cell(value)?);
            }
            planner::choose(&profile, &options).map(Self).map_err(bad_input)
        })
    }

    #[getter]
    fn layout(&self) -> &str {
        if self.0.layout == Layout::Matrix { "matrix" } else { "edges" }
    }

    #[getter]
    fn headings(&self) -> Option<Vec<String>> {
        self.0.headings.clone()
    }

    #[getter]
    fn left_out(&self) -> Vec<(usize, &str)> {
        self.0.left_out().collect()
    }

    #[getter]
    fn bipartite(&self) -> bool {
        self.0.separate_sides
    }

    #[getter]
    fn rules(&self) -> Vec<&str> {
        self.0.rules.clone()
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        self.0.notes.clone()
    }

    fn column(&self, role: &str) -> PyResult<Option<usize>> {
        Ok(self.0.column(chosen("role", role, ROLES)?))
    }

    fn describe(&self, no_diagonal: bool) -> String {
        self.0.describe(no_diagonal)
    }
}

#[pyfunction]
pub(crate) fn names_quantity(heading: &str) -> bool {
    planner::heading_says(heading).0
}

#[pyfunction]
pub(crate) fn names_total(label: &str) -> bool {
    planner::heading_says(label).1
}

#[pyfunction]
pub(crate) fn names_ends(headings: Vec<String>) -> bool {
    planner::names_ends(&Vec::from_iter(headings.iter().map(String::as_str)))
}

/// The positions of an interval's start and end, of its weight and of its name.
#[pyfunction]
pub(crate) fn interval_columns(
    headings: Vec<String>,
) -> PyResult<([usize; 2], Option<usize>, Option<usize>)> {
    guarded(|| planner::interval_columns(&headings).map_err(bad_input))
}
