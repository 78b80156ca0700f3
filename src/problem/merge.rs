//! Joins a→b and b→a into one exchange.

use hashbrown::HashMap;

use super::{Graph, Instance, InstanceError, limits::Limits, names::Numbering};

/// What an exchange weighs, given the edges between its two ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Merge {
    /// As much as the heaviest: both directions run at once.
    Max,
    /// As much as all together: they take turns.
    Sum,
}

impl Instance {
    /// The instance in which all edges between the same two names, in either direction, are one edge.
    ///
    /// The new edges are in order of first appearance, and the sides are not separate. So it fails
    /// on an edge from a sender to the receiver of the same name. The rest of the problem is kept,
    /// but resources must be given afterwards. It fails on jobs, a DIMACS line graph's too.
    ///
    /// ```
    /// use bs_ec::{Instance, Merge};
    ///
    /// let both_ways = Instance::from_edges([("a", "b", 7), ("b", "c", 4), ("b", "a", 6)])?;
    /// assert_eq!(both_ways.merged(Merge::Sum)?, Instance::from_edges([("a", "b", 13), ("b", "c", 4)])?);
    /// # Ok::<(), bs_ec::InstanceError>(())
    /// ```
    pub fn merged(&self, merge: Merge) -> Result<Self, InstanceError> {
        self.needs_ends("merging")?;
        if self.resources().is_some() {
            return Err(InstanceError::MergeAfterResources);
        }
        let mut numbering = Numbering::default();
        let vertices: Vec<u32> =
            self.graph.vertices().map(|vertex| numbering.number(self.vertex_name(vertex), false)).collect();
        let (mut positions, mut ends, mut units) = (HashMap::new(), Vec::new(), Vec::new());
        for edge in self.graph.edges() {
            let [source, target] = self.graph.ends(edge).map(|end| vertices[end as usize]);
            if source == target {
                return Err(InstanceError::Loop { vertex: numbering.names.name(source).to_owned() });
            }
            let position = *positions.entry([source.min(target), source.max(target)]).or_insert(ends.len());
            if position == ends.len() {
                ends.push([source, target]);
                units.push(0);
            }
            let weight = self.graph.weight(edge) - self.setup_units.unwrap_or(0);
            units[position] = match merge {
                Merge::Max => weight.max(units[position]),
                Merge::Sum => weight + units[position],
            };
        }
        let places = units.iter().map(|&units| self.weight(units).places()).max().unwrap_or(0);
        units.iter_mut().for_each(|units| *units = self.weight(*units).floor_units(places));
        let plain = Self {
            graph: Graph::new(numbering.names.len(), ends, units).into(),
            names: numbering.names,
            places,
            setup_units: None,
            limits: Limits::default(),
            separate_sides: false,
            from_conflict_graph: false,
            jobs: None,
        };
        let capped = self
            .max_batches()
            .into_iter()
            .fold(plain, Self::with_max_batches)
            .limited(self.limits.clone())?;
        self.setup_time().into_iter().try_fold(capped, Self::with_setup_time)
    }
}
