//! `_core.Instance`, whose vertices are names and numbers.

use std::sync::Arc;

use bs_ec::{Edge, EdgeId, InstanceBuilder, InstanceError, planner};
use pyo3::{prelude::*, types::PyList};

use crate::{
    columns::{Columns, RefusedEdge, Weights},
    errors::{bad_input, chosen, detached, guarded},
    exit::Call,
    jobs::Jobs,
    problem::{Problem, to_json},
    read::MERGES,
};

#[pyclass(frozen, module = "bs_ec._core")]
pub(crate) struct Instance(pub(crate) Arc<bs_ec::Instance>);

impl From<bs_ec::Instance> for Instance {
    fn from(instance: bs_ec::Instance) -> Self {
        Self(instance.into())
    }
}

#[pymethods]
impl Instance {
    #[new]
    fn new(
        py: Python<'_>,
        sources: &[u8],
        targets: &[u8],
        weights: Weights,
        names: Option<Vec<String>>,
        bipartite: bool,
        place: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let _call = Call::begin()?;
        let built = detached(py, || {
            let mut builder = builder(bipartite);
            let columns = Columns { ends: [sources, targets], names: names.as_deref(), weights: &weights };
            Ok(columns.add_to(&mut builder).map(|()| builder.build().into()))
        })?;
        built.or_else(|RefusedEdge { position, cause }| {
            Err(bad_input(format_args!("{}: {cause}", place.call1((position,))?)))
        })
    }

    #[staticmethod]
    fn of_jobs(py: Python<'_>, jobs: Jobs) -> PyResult<Self> {
        detached(py, || jobs.instance().map(Self::from))
    }

    /// What `of_jobs` takes.
    fn jobs(&self) -> PyResult<Jobs> {
        guarded(|| Ok(Jobs::of(&self.0)))
    }

    /// The resources that the jobs came with, in JSON.
    fn job_resources(&self) -> PyResult<Option<String>> {
        guarded(|| Ok(self.0.job_resources().map(to_json)))
    }

    fn jobs_json(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || {
            let mut json = Vec::new();
            bs_ec::write_jobs(&self.0, &mut json).map_err(bad_input)?;
            Ok(String::from_utf8(json).expect("JSON is UTF-8"))
        })
    }

    fn conflicts(&self) -> PyResult<Vec<(usize, usize)>> {
        guarded(|| Ok(self.0.conflicts().map(|pair| pair.map(EdgeId::index).into()).collect()))
    }

    #[getter]
    fn is_of_jobs(&self) -> bool {
        self.0.is_of_jobs()
    }

    fn with_problem(&self, py: Python<'_>, problem: Problem) -> PyResult<Self> {
        detached(py, || problem.apply(bs_ec::Instance::clone(&self.0)).map(Self::from))
    }

    fn problem(&self) -> PyResult<Problem> {
        guarded(|| Ok(Problem::of(&self.0)))
    }

    /// The edges alone, with another name for each vertex.
    fn renamed(&self, py: Python<'_>, names: Vec<String>) -> PyResult<Self> {
        detached(py, || {
            let mut builder = builder(self.bipartite());
            for edge in self.0.edges() {
                let [source, target] = edge.ends.map(|end| names[end.index()].as_str());
                builder.add_edge(source, target, edge.weight).map_err(bad_input)?;
            }
            Ok(builder.build().into())
        })
    }

    fn merged(&self, py: Python<'_>, merge: &str) -> PyResult<Self> {
        let merge = chosen("merge", merge, MERGES)?;
        let refused = |cause| match cause {
            InstanceError::Loop { .. } => {
                bad_input(format_args!("merge: {cause}; read the data again with --no-diagonal"))
            }
            _ => bad_input(format_args!("merge: {cause}")),
        };
        detached(py, || self.0.merged(merge).map(Self::from).map_err(refused))
    }

    /// The end of the line that says how it was read.
    fn summary(&self, merge: Option<&str>) -> PyResult<String> {
        Ok(planner::summary(&self.0, merge.map(|merge| chosen("merge", merge, MERGES)).transpose()?))
    }

    /// A note on edges that are listed in both directions, if there are any.
    fn both_directions(&self) -> PyResult<Option<String>> {
        guarded(|| Ok(planner::both_directions(&self.0)))
    }

    fn with_dimacs_numbers(&self) -> Self {
        bs_ec::Instance::clone(&self.0).with_conflict_graph_numbers().into()
    }

    /// Whether it was read from a DIMACS graph, whose vertices number its edges or jobs.
    #[getter]
    fn has_dimacs_numbers(&self) -> bool {
        self.0.has_conflict_graph_numbers()
    }

    #[getter]
    fn bipartite(&self) -> bool {
        self.0.has_separate_sides()
    }

    #[getter]
    fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    #[getter]
    fn vertex_count(&self) -> usize {
        self.0.vertex_count()
    }

    #[getter]
    fn max_degree(&self) -> usize {
        self.0.max_degree()
    }

    fn preemptive_bound(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || Ok(self.0.preemptive_bound().to_string()))
    }

    fn has_whole_weights(&self) -> PyResult<bool> {
        guarded(|| Ok(self.0.edges().all(|edge| edge.weight.places() == 0)))
    }

    /// The name of each vertex, or of each job.
    fn names(&self) -> PyResult<Vec<&str>> {
        guarded(|| {
            if self.0.is_of_jobs() {
                return Ok(self.0.edges().map(|job| job.source).collect());
            }
            let mut names = vec![""; self.0.vertex_count()];
            for Edge { ends: [first, second], source, target, .. } in self.0.edges() {
                (names[first.index()], names[second.index()]) = (source, target);
            }
            Ok(names)
        })
    }

    /// The sources' and the targets' vertex numbers, of these edges or of all.
    fn ends(&self, ids: Option<Vec<usize>>) -> PyResult<(Vec<usize>, Vec<usize>)> {
        self.collect(ids, |edge| (edge.ends[0].index(), edge.ends[1].index()))
    }

    fn weights<'py>(&self, py: Python<'py>, ids: Option<Vec<usize>>) -> PyResult<Bound<'py, PyList>> {
        let weights: Vec<_> = self.collect(ids, |edge| edge.weight)?;
        PyList::new(py, weights.iter().map(ToString::to_string))
    }
}

impl Instance {
    fn collect<T, All: FromIterator<T>>(
        &self,
        ids: Option<Vec<usize>>,
        part: impl Fn(Edge<'_>) -> T,
    ) -> PyResult<All> {
        let edge = |id| self.0.edge(EdgeId::new(id)).expect("the ids are this instance's");
        guarded(|| match ids {
            Some(ids) => Ok(ids.into_iter().map(edge).map(part).collect()),
            None => Ok(self.0.edges().map(part).collect()),
        })
    }
}

fn builder(bipartite: bool) -> InstanceBuilder {
    if bipartite { InstanceBuilder::bipartite() } else { InstanceBuilder::new() }
}
