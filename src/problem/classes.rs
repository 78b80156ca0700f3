//! The graph classes of the paper, each recognised in linear time.
//!
//! A graph outside a class comes with an [`Obstacle`]: the part of it that shows why.

use super::{Graph, Instance};

const NONE: u32 = u32::MAX;
const MOST_VERTICES_SHOWN: usize = 12;

/// The part of a graph that puts it outside a class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// A vertex of degree 3 or more.
    Branch(u32),
    /// Two such vertices.
    TwoBranches([u32; 2]),
    /// The vertices of a cycle, in order. Two parallel edges are a cycle.
    Cycle(Vec<u32>),
    OddCycle(Vec<u32>),
    /// Two vertices that no path joins.
    Apart([u32; 2]),
}

impl Obstacle {
    pub(crate) fn describe(&self, instance: &Instance) -> String {
        let name = |vertex: u32| instance.describe_vertex(vertex);
        let degree = |vertex: u32| format!("{} has degree {}", name(vertex), instance.graph.degree(vertex));
        let cycle = |vertices: &[u32]| {
            let quoted = |&vertex: &u32| format!("{:?}", instance.vertex_name(vertex));
            let mut shown: Vec<String> = vertices.iter().take(MOST_VERTICES_SHOWN).map(quoted).collect();
            if vertices.len() > shown.len() {
                shown.push("…".to_owned());
            }
            format!("cycle of {} edges, {}–{}", vertices.len(), shown.join("–"), shown[0])
        };
        match *self {
            Self::Branch(vertex) => format!("{}, and paths and cycles have at most 2", degree(vertex)),
            Self::TwoBranches([first, second]) => format!(
                "{} and {}, but a star of chains has only one vertex of degree above 2",
                degree(first),
                degree(second)
            ),
            Self::Cycle(ref vertices) => format!("it has a {}", cycle(vertices)),
            Self::OddCycle(ref vertices) => format!("it is not bipartite: it has an odd {}", cycle(vertices)),
            Self::Apart([first, second]) => {
                format!("it is not connected: no path joins {} to {}", name(first), name(second))
            }
        }
    }
}

/// A breadth-first spanning forest. Each vertex's children are together in `order`, heaviest edge first.
pub(crate) struct Forest {
    pub(crate) order: Vec<u32>,
    parent_edges: Vec<u32>,
    depths: Vec<u32>,
}

impl Forest {
    fn spanning(graph: &Graph) -> Self {
        let count = graph.vertex_count();
        let (mut parent_edges, mut depths) = (vec![NONE; count], vec![NONE; count]);
        let mut order = Vec::with_capacity(count);
        for root in graph.vertices() {
            if depths[root as usize] != NONE {
                continue;
            }
            depths[root as usize] = 0;
            let mut next = order.len();
            order.push(root);
            while let Some(&vertex) = order.get(next) {
                next += 1;
                for &edge in graph.edges_at(vertex) {
                    let child = graph.other_end(edge, vertex);
                    if depths[child as usize] == NONE {
                        depths[child as usize] = depths[vertex as usize] + 1;
                        parent_edges[child as usize] = edge;
                        order.push(child);
                    }
                }
            }
        }
        Self { order, parent_edges, depths }
    }

    /// A root has none.
    pub(crate) fn parent_edge(&self, vertex: u32) -> Option<u32> {
        Some(self.parent_edges[vertex as usize]).filter(|&edge| edge != NONE)
    }

    /// The cycle that an edge outside the forest closes.
    fn cycle(&self, graph: &Graph, edge: u32) -> Vec<u32> {
        let mut tips = graph.ends(edge);
        let mut climbed = [Vec::new(), Vec::new()];
        while tips[0] != tips[1] {
            let deeper = usize::from(self.depths[tips[1] as usize] > self.depths[tips[0] as usize]);
            climbed[deeper].push(tips[deeper]);
            tips[deeper] = graph.other_end(self.parent_edges[tips[deeper] as usize], tips[deeper]);
        }
        let [down, up] = climbed;
        [tips[0]].into_iter().chain(down.into_iter().rev()).chain(up).collect()
    }
}

fn branches(graph: &Graph) -> impl Iterator<Item = u32> {
    graph.vertices().filter(|&vertex| graph.degree(vertex) > 2)
}

/// Paths and cycles.
pub(crate) fn degree_two(graph: &Graph) -> Result<(), Obstacle> {
    branches(graph).next().map_or(Ok(()), |vertex| Err(Obstacle::Branch(vertex)))
}

pub(crate) fn forest(graph: &Graph) -> Result<Forest, Obstacle> {
    let forest = Forest::spanning(graph);
    let is_outside = |&edge: &u32| graph.ends(edge).iter().all(|&end| forest.parent_edge(end) != Some(edge));
    match graph.edges().find(is_outside) {
        Some(edge) => Err(Obstacle::Cycle(forest.cycle(graph, edge))),
        None => Ok(forest),
    }
}

/// A star of chains. Gives its start edges, heaviest first; a path has none.
pub(crate) fn star(graph: &Graph) -> Result<&[u32], Obstacle> {
    let mut branches = branches(graph);
    let centre = branches.next();
    if let (Some(first), Some(second)) = (centre, branches.next()) {
        return Err(Obstacle::TwoBranches([first, second]));
    }
    let forest = forest(graph)?;
    let mut roots = graph.vertices().filter(|&vertex| forest.parent_edge(vertex).is_none());
    match (roots.next(), roots.next()) {
        (Some(first), Some(second)) => Err(Obstacle::Apart([first, second])),
        _ => Ok(centre.map_or(&[], |centre| graph.edges_at(centre))),
    }
}

pub(crate) fn bipartite(graph: &Graph) -> Result<(), Obstacle> {
    sides(graph).map(drop)
}

/// Each vertex's side, 0 or 1, in a bipartite graph.
pub(crate) fn sides(graph: &Graph) -> Result<Vec<u32>, Obstacle> {
    let forest = Forest::spanning(graph);
    let is_level = |&edge: &u32| {
        let [source, target] = graph.ends(edge).map(|end| forest.depths[end as usize]);
        source == target
    };
    match graph.edges().find(is_level) {
        Some(edge) => Err(Obstacle::OddCycle(forest.cycle(graph, edge))),
        None => Ok(forest.depths.into_iter().map(|depth| depth % 2).collect()),
    }
}

/// The name of the narrowest class that holds the graph.
pub(crate) fn narrowest(graph: &Graph) -> &'static str {
    if degree_two(graph).is_ok() {
        "degree-two"
    } else if star(graph).is_ok() {
        "star"
    } else if forest(graph).is_ok() {
        "tree"
    } else if bipartite(graph).is_ok() {
        "bipartite"
    } else {
        "general"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each pair of letters is an edge.
    fn instance(edges: &str) -> Instance {
        Instance::from_edges(edges.split(' ').map(|ends| (&ends[..1], &ends[1..], 1))).unwrap()
    }

    #[test]
    fn the_narrowest_class_is_named() {
        for (edges, class) in [
            ("ab bc ca de de", "degree-two"),
            ("ab ac ad de", "star"),
            ("ab ac ad ef", "tree"),
            ("ab ac ad de df", "tree"),
            ("ab ac ad ad", "bipartite"),
            ("ab ac ad cd", "general"),
        ] {
            assert_eq!(narrowest(&instance(edges).graph), class, "{edges}");
        }
    }

    #[test]
    fn a_cycle_leaves_out_the_path_that_leads_to_it() {
        let lasso = instance("ab bc cd de ef fg gc");
        assert_eq!(bipartite(&lasso.graph), Err(Obstacle::OddCycle(vec![2, 3, 4, 5, 6])));
        assert_eq!(forest(&instance("ab bc bc").graph).err(), Some(Obstacle::Cycle(vec![1, 2])));
    }
}
