//! Ports and resources as their user states them: by names and ids.

use hashbrown::HashMap;

use super::{
    EdgeId, Instance, InstanceError, StatedSchedule,
    jobs::JobIds,
    resources::{Further, Origin},
};

/// A set of edges of which one batch may hold only so many, such as the transfers over one uplink.
///
/// It has the edges that meet all that is given of [`edges`](Self::edges), [`jobs`](Self::jobs), [`vertices`](Self::vertices),
/// [`sources`](Self::sources) and [`targets`](Self::targets). With none of them it has every edge.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Resource {
    pub(crate) name: Option<String>,
    pub(crate) capacity: usize,
    pub(crate) edges: Option<Vec<EdgeId>>,
    pub(crate) jobs: Option<Vec<String>>,
    pub(crate) vertices: Option<Vec<String>>,
    pub(crate) sources: Option<Vec<String>>,
    pub(crate) targets: Option<Vec<String>>,
}

fn listed(names: impl IntoIterator<Item = impl Into<String>>) -> Option<Vec<String>> {
    Some(names.into_iter().map(Into::into).collect())
}

impl Resource {
    /// A batch may hold this many of its edges.
    pub fn new(capacity: usize) -> Self {
        Self { name: None, capacity, edges: None, jobs: None, vertices: None, sources: None, targets: None }
    }

    /// What messages call it.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Only these edges.
    pub fn edges(self, ids: impl IntoIterator<Item = EdgeId>) -> Self {
        Self { edges: Some(ids.into_iter().collect()), ..self }
    }

    /// Only the jobs of these names.
    pub fn jobs(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { jobs: listed(names), ..self }
    }

    /// Only edges with an end of one of these names.
    pub fn vertices(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { vertices: listed(names), ..self }
    }

    /// Only edges whose source has one of these names.
    pub fn sources(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { sources: listed(names), ..self }
    }

    /// Only edges whose target has one of these names.
    pub fn targets(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { targets: listed(names), ..self }
    }

    /// For a message: its place in the list, and its name.
    pub(crate) fn describe(&self, position: usize) -> String {
        let name = self.name.as_ref().map(|name| format!(" ({name:?})"));
        format!("resources[{position}]{}", name.unwrap_or_default())
    }
}

/// The ports of single vertices, and further resources: what [`Instance::with_resources`] takes.
///
/// ```
/// use bs_ec::{Instance, Resource, Resources, Schedule, verify};
///
/// let transfers = Instance::from_edges([("a", "x", 5), ("a", "y", 4), ("b", "z", 3)])?;
/// let uplink = Resource::new(2).name("uplink").sources(["a", "b"]);
/// let rack = transfers.with_resources(Resources::new().ports("a", 2).resource(uplink))?;
/// assert_eq!(verify(&rack, &Schedule::from_batch_numbers(&[0, 0, 1]))?, 8.into());
/// assert!(verify(&rack, &Schedule::from_batch_numbers(&[0, 0, 0])).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Resources {
    pub(crate) ports: Vec<(String, usize)>,
    pub(crate) list: Vec<Resource>,
}

impl Resources {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The ports of the vertex of this name, or of both the sender and the receiver.
    pub fn ports(mut self, name: impl Into<String>, count: usize) -> Self {
        self.ports.push((name.into(), count));
        self
    }

    /// Adds a resource.
    pub fn resource(mut self, resource: Resource) -> Self {
        self.list.push(resource);
        self
    }

    /// How many ports and resources are stated.
    pub(crate) fn count(&self) -> usize {
        self.ports.len() + self.list.len()
    }

    /// The same limits on an instance that has them, once each of its vertices has a name of its own.
    pub(crate) fn renamed(&self, instance: &Instance, new_name: impl Fn(u32) -> String) -> Self {
        let directory = Directory::new(instance);
        let rename =
            |name: &str, end| directory.find(name, end, String::new).into_iter().flatten().map(&new_name);
        let rename_all = |names: &Option<Vec<String>>, end| {
            names.as_ref().map(|names| names.iter().flat_map(|name| rename(name, end)).collect())
        };
        let ports =
            self.ports.iter().flat_map(|(name, count)| rename(name, End::Either).map(|new| (new, *count)));
        // An edge list has no jobs, so those go by their ids.
        let ids = |resource: &Resource| {
            let edges = directory.edges_of(resource, str::to_owned).into_iter().flatten();
            edges.map(|edge| EdgeId::new(edge as usize)).collect()
        };
        let list = self.list.iter().map(|resource| Resource {
            edges: resource.jobs.as_ref().map(|_| ids(resource)).or_else(|| resource.edges.clone()),
            jobs: None,
            vertices: rename_all(&resource.vertices, End::Either),
            sources: rename_all(&resource.sources, End::Source),
            targets: rename_all(&resource.targets, End::Target),
            ..resource.clone()
        });
        Self { ports: ports.collect(), list: list.collect() }
    }

    /// Adds the ports of each vertex that is named, and the resources by their edges.
    pub(super) fn resolve(&self, instance: &Instance, resolved: &mut Resolved) -> Result<(), InstanceError> {
        if self.count() == 0 {
            return Ok(());
        }
        let directory = Directory::new(instance);
        for (name, count) in &self.ports {
            let place = || format!("ports[{name:?}]");
            instance.needs_ends(&place())?;
            if *count == 0 {
                return Err(InstanceError::ZeroLimit { place: place() });
            }
            for vertex in directory.find(name, End::Either, place)? {
                if resolved.ports.insert(vertex, *count).is_some() {
                    return Err(InstanceError::RepeatedPorts { name: name.clone() });
                }
            }
        }
        let mut allowance = super::distance::MAX_MEMBERS.max(4 * instance.edge_count());
        for (position, resource) in self.list.iter().enumerate() {
            let place = |member: &str| format!("{}, {member}", resource.describe(position));
            if resource.capacity == 0 {
                return Err(InstanceError::ZeroLimit { place: place("capacity") });
            }
            let edges = directory.edges_of(resource, place)?;
            let too_large = || InstanceError::ResourcesTooLarge { place: resource.describe(position) };
            allowance = allowance.checked_sub(edges.len()).ok_or_else(too_large)?;
            let origin = Origin::Stated(resolved.further.len() as u32);
            resolved.further.push(Further { origin, capacity: resource.capacity, edges });
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Resolved {
    pub(super) ports: HashMap<u32, usize>,
    pub(super) further: Vec<Further>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Either,
    Source,
    Target,
}

/// The vertices of each name: one, or a sender and a receiver.
struct Directory<'a> {
    instance: &'a Instance,
    vertices: HashMap<&'a str, Vec<u32>>,
    jobs: JobIds<'a>,
}

impl<'a> Directory<'a> {
    fn new(instance: &'a Instance) -> Self {
        let mut vertices = HashMap::<_, Vec<_>>::new();
        for vertex in instance.graph.vertices() {
            vertices.entry(instance.vertex_name(vertex)).or_default().push(vertex);
        }
        Self { instance, vertices, jobs: JobIds::of(instance) }
    }

    /// A name is looked for as it is, and then as the readers keep it.
    fn find(&self, name: &str, end: End, place: impl Fn() -> String) -> Result<Vec<u32>, InstanceError> {
        let known = self.vertices.get(name).or_else(|| self.vertices.get(&*StatedSchedule::tidy_name(name)));
        let end = if self.instance.has_separate_sides() { end } else { End::Either };
        let is_on_side =
            |&vertex: &u32| end == End::Either || self.instance.is_receiver(vertex) == (end == End::Target);
        let found: Vec<u32> = known.into_iter().flatten().copied().filter(is_on_side).collect();
        let kind = match end {
            End::Either => "vertex",
            End::Source => "sender",
            End::Target => "receiver",
        };
        if found.is_empty() {
            return Err(InstanceError::UnknownName { place: place(), kind, name: name.to_owned() });
        }
        Ok(found)
    }

    /// In rising order.
    fn edges_of(
        &self,
        resource: &Resource,
        place: impl Fn(&str) -> String,
    ) -> Result<Vec<u32>, InstanceError> {
        let graph = &self.instance.graph;
        let mut selections: Vec<Vec<u32>> = Vec::new();
        if let Some(ids) = &resource.edges {
            if let Some(&edge) = ids.iter().find(|id| id.index() >= graph.edge_count()) {
                let edge_count = graph.edge_count();
                return Err(InstanceError::UnknownEdge { place: place("edges"), edge, edge_count });
            }
            selections.push(ids.iter().map(|id| id.index() as u32).collect());
        }
        if let Some(names) = &resource.jobs {
            let find = |name: &String| self.jobs.get(name, || place("jobs"));
            selections.push(names.iter().map(find).collect::<Result<_, _>>()?);
        }
        for (member, names, end) in [
            ("vertices", &resource.vertices, End::Either),
            ("sources", &resource.sources, End::Source),
            ("targets", &resource.targets, End::Target),
        ] {
            let Some(names) = names else { continue };
            self.instance.needs_ends(&place(member))?;
            let found = names.iter().map(|name| self.find(name, end, || place(member)));
            let mut vertices = found.collect::<Result<Vec<_>, _>>()?.concat();
            vertices.sort_unstable();
            vertices.dedup();
            let edges_at = |vertex: u32| {
                let is_at_end = move |&edge: &u32| {
                    end == End::Either || graph.ends(edge)[usize::from(end == End::Target)] == vertex
                };
                graph.edges_at(vertex).iter().copied().filter(is_at_end)
            };
            selections.push(vertices.into_iter().flat_map(edges_at).collect());
        }
        selections.iter_mut().for_each(|edges| edges.sort_unstable());
        let mut edges = selections.pop().unwrap_or_else(|| graph.edges().collect());
        edges.dedup();
        edges.retain(|edge| selections.iter().all(|others| others.binary_search(edge).is_ok()));
        Ok(edges)
    }
}
