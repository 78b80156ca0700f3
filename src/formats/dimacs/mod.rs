//! DIMACS conflict graphs with weights on their vertices. Vertex k becomes the job with id k − 1.
//!
//! In a line graph it becomes an edge instead, for which there are faster ways.

mod line_graph;

use std::path::{Path, PathBuf};

use super::{
    collector::Collector,
    error::{Result, invalid},
    escape::{counted, file_name, quoted},
    limits::{MAX_EDGES, claimed, make_room, make_room_to_grow, numbered},
    load,
    options::ReadOptions,
    reading::Reading,
    text::{self, filled_lines, words},
};
use crate::problem::{Resources, Weight, jobs::Conflicts};

fn statements(content: &str) -> impl Iterator<Item = (usize, &str)> {
    filled_lines(content).filter(|(_, line)| !line.starts_with(['c', '#', '%']))
}

fn problem_line(line: &str) -> Option<[&str; 2]> {
    match words(line)? {
        ["p", "edge" | "edges" | "col", vertices, conflicts] => Some([vertices, conflicts]),
        _ => None,
    }
}

pub(super) fn has_problem_line(content: &str) -> bool {
    statements(content).next().is_some_and(|(_, line)| problem_line(line).is_some())
}

struct ConflictGraph {
    vertex_count: usize,
    conflicts: Vec<[u32; 2]>,
    /// Empty until the first weight is given.
    weights: Vec<Option<Weight>>,
}

impl ConflictGraph {
    fn vertex(&self, text: &str) -> Result<u32> {
        numbered(text, "vertex", self.vertex_count).map(|number| number as u32 - 1)
    }

    fn add(&mut self, line: &str, collector: &mut Collector<'_>) -> Result<()> {
        match words(line) {
            Some(["e", first, second]) => {
                let (first, second) = (self.vertex(first)?, self.vertex(second)?);
                if first == second && !collector.options.no_diagonal {
                    let cause = "conflicts with itself; --no-diagonal leaves loops out";
                    return Err(invalid(format_args!("vertex {} {cause}", first + 1)));
                }
                make_room_to_grow(self.conflicts.len())?;
                self.conflicts.push([first.min(second), first.max(second)]);
            }
            Some(["v" | "n", vertex, weight]) => {
                let vertex = self.vertex(vertex)? as usize;
                self.weights.resize(self.vertex_count, None);
                if self.weights[vertex].replace(collector.weigher.weight(weight.into())?).is_some() {
                    return Err(invalid(format_args!("vertex {} has a weight already", vertex + 1)));
                }
            }
            _ => {
                return Err(invalid(format_args!(
                    "expected \"e U V\" or \"v U WEIGHT\", not {}",
                    quoted(line)
                )));
            }
        }
        Ok(())
    }
}

fn read_graph(content: &str, collector: &mut Collector<'_>) -> Result<ConflictGraph> {
    let mut lines = statements(content);
    let (first, line) = lines.next().unwrap_or((1, ""));
    let read_size = || {
        let [vertices, conflicts] =
            problem_line(line).ok_or_else(|| invalid("expected the line \"p edge VERTICES EDGES\""))?;
        let size = (claimed(vertices, "vertices", MAX_EDGES)?, claimed(conflicts, "edges", MAX_EDGES)?);
        make_room(size.0).map(|()| size)
    };
    let (vertex_count, stated) = read_size().map_err(|error| error.at(first))?;
    let mut graph = ConflictGraph { vertex_count, conflicts: Vec::new(), weights: Vec::new() };
    lines.try_for_each(|(number, line)| graph.add(line, collector).map_err(|error| error.at(number)))?;

    // Published files list each edge once or in both directions, and count either.
    let listed = graph.conflicts.len();
    graph.conflicts.sort_unstable();
    graph.conflicts.dedup();
    if stated == 2 * listed && listed == graph.conflicts.len() && listed > 0 {
        let note =
            format!("the header gives {stated} edges and the file lists {listed}, so each counts twice");
        collector.notes.push(note);
    } else if stated != listed && stated != graph.conflicts.len() {
        let cause = format_args!("the header gives {}, but the file lists {listed}", counted(stated, "edge"));
        return Err(invalid(cause).at(first));
    }
    graph.conflicts.retain(|[first, second]| first != second);
    Ok(graph)
}

fn read_weights(path: &Path, count: usize, collector: &mut Collector<'_>) -> Result<Vec<Option<Weight>>> {
    let content = text::decode(load::file(path)?, None)?.content;
    let weights = statements(&content)
        .take(count + 1)
        .map(|(number, line)| {
            collector.weigher.weight(line.into()).map(Some).map_err(|error| error.at(number))
        })
        .collect::<Result<Vec<_>>>()?;
    if weights.len() != count {
        let found = counted(statements(&content).count(), "weight");
        return Err(invalid(format_args!("the file has {found} for {}", counted(count, "vertex"))));
    }
    Ok(weights)
}

pub(super) fn read(content: &str, companion: Option<PathBuf>, options: &ReadOptions) -> Result<Reading> {
    let mut collector = Collector::new(false, options);
    let ConflictGraph { vertex_count, conflicts, mut weights } = read_graph(content, &mut collector)?;
    let mut origin = String::new();
    match companion {
        _ if options.unweighted => weights.clear(),
        Some(path) if weights.is_empty() => {
            weights =
                read_weights(&path, vertex_count, &mut collector).map_err(|error| error.in_file(&path))?;
            origin = format!("weights in {}; ", file_name(&path));
        }
        _ if weights.is_empty() && vertex_count > 0 => {
            return Err(invalid(
                "there are no weights: no \"v\" lines, and no .col.w file beside it; --unweighted makes them all 1",
            ));
        }
        _ => {}
    }
    if let Some(vertex) = weights.iter().position(Option::is_none) {
        return Err(invalid(format_args!("vertex {} has no weight", vertex + 1)));
    }
    let weight = |vertex: usize| weights.get(vertex).copied().flatten().unwrap_or(1.into());
    let Some(root) = line_graph::root(vertex_count, &conflicts) else {
        let mut collector = collector.for_jobs();
        (0..vertex_count)
            .try_for_each(|vertex| collector.add_job(&(vertex + 1).to_string(), weight(vertex)))?;
        let reading = collector
            .finish(format!("a DIMACS conflict graph ({origin}its vertex k is the job with id k−1)"));
        return reading.into_jobs(Conflicts::Pairs(conflicts), Resources::new());
    };
    for (vertex, ends) in root.iter().enumerate() {
        let [source, target] = ends.map(|end| format!("p{}", end + 1));
        collector.add(&source, &target, weight(vertex))?;
    }
    let mut reading =
        collector.finish(format!("a DIMACS line graph ({origin}its vertex k is the edge with id k−1)"));
    reading.instance.from_conflict_graph = true;
    Ok(reading)
}
