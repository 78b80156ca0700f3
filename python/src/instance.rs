//! `_core.Instance`, whose vertices are names and numbers.

use std::sync::Arc;

use bs_ec::{Edge, EdgeId, InstanceBuilder, Weight, planner};
use pyo3::{prelude::*, types::PyList};

use crate::{
    columns::{Columns, RefusedEdge, Weights},
    errors::{bad_input, chosen, detached, guarded, parsed},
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
        let built = detached(py, || {
            let mut builder = builder(bipartite);
            let columns = Columns { ends: [sources, targets], names: names.as_deref(), weights: &weights };
            Ok(columns.add_to(&mut builder).map(|()| builder.build().into()))
        })?;
        built.or_else(|RefusedEdge { position, cause }| {
            Err(bad_input(format_args!("{}: {cause}", place.call1((position,))?)))
        })
    }

    /// None keeps what the instance has.
    fn with_problem(&self, setup_time: Option<&str>, max_batches: Option<usize>) -> PyResult<Self> {
        let setup_time = setup_time.map(|time| parsed("setup_time", time)).transpose()?;
        guarded(|| with_problem(bs_ec::Instance::clone(&self.0), setup_time, max_batches))
    }

    /// The same problem with another name for each vertex.
    fn renamed(&self, py: Python<'_>, names: Vec<String>) -> PyResult<Self> {
        detached(py, || {
            let mut builder = builder(self.bipartite());
            for edge in self.0.edges() {
                let [source, target] = edge.ends.map(|end| names[end.index()].as_str());
                builder.add_edge(source, target, edge.weight).map_err(bad_input)?;
            }
            with_problem(builder.build(), self.0.setup_time(), self.0.max_batches())
        })
    }

    fn merged(&self, py: Python<'_>, merge: &str) -> PyResult<Self> {
        let merge = chosen("merge", merge, MERGES)?;
        let refused =
            |cause| bad_input(format_args!("merge: {cause}; read the data again with --no-diagonal"));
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

    fn as_conflict_graph(&self) -> Self {
        bs_ec::Instance::clone(&self.0).with_conflict_graph_numbers().into()
    }

    #[getter]
    fn is_conflict_graph(&self) -> bool {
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

    #[getter]
    fn setup_time(&self) -> Option<String> {
        self.0.setup_time().map(|time| time.to_string())
    }

    #[getter]
    fn max_batches(&self) -> Option<usize> {
        self.0.max_batches()
    }

    fn has_whole_weights(&self) -> PyResult<bool> {
        guarded(|| Ok(self.0.edges().all(|edge| edge.weight.places() == 0)))
    }

    fn vertex_names(&self) -> PyResult<Vec<&str>> {
        guarded(|| {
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

fn with_problem(
    mut instance: bs_ec::Instance,
    setup_time: Option<Weight>,
    max_batches: Option<usize>,
) -> PyResult<Instance> {
    // A time of 0 is the plain problem, and its schedules should say no more than that.
    if let Some(time) = setup_time.filter(|&time| time > Weight::ZERO || instance.setup_time().is_some()) {
        instance =
            instance.with_setup_time(time).map_err(|cause| bad_input(format_args!("setup_time: {cause}")))?;
    }
    Ok(max_batches.into_iter().fold(instance, bs_ec::Instance::with_max_batches).into())
}
