//! `bsec feasible`.

use std::{
    io::{self, Write},
    path::PathBuf,
    time::Instant,
};

use super::{
    exit::{Exit, Failure, print},
    input::InputFlags,
};
use crate::{
    Algorithm, Edge, Feasibility, Instance, Proof, Schedule, ScheduleFormat, Solution, Status, StopReason,
    Weight, check, feasible,
    formats::escape::{counted, terminal},
    write_schedule,
};

const EXAMPLES: &str = "\
Examples:
  bsec feasible tree.csv --weights 9,7,3
  bsec feasible tree.csv --weights 9,7,3 --json | bsec verify tree.csv -

Exit: 0 with a schedule, 1 with a subtree that has none, 2 if the graph is not a forest.";

const SUBTREE_FORMAT: &str = "bsec-subtree/1";
const MOST_EDGES_SHOWN: usize = 40;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The instance, a tree or a forest; - is standard input
    file: PathBuf,
    /// The most that each batch may weigh, in any order
    #[arg(long, required = true, value_name = "A,B,...", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| text.trim().parse::<Weight>())]
    weights: Vec<Weight>,
    /// Print the schedule or the subtree as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputFlags,
}

pub(super) fn run(arguments: Arguments, started: Instant) -> Result<Exit, Failure> {
    let instance = arguments.input.read(&arguments.file)?;
    let mut limits = arguments.weights;
    limits.sort_by(|left, right| right.cmp(left));
    let listed = Vec::from_iter(limits.iter().map(Weight::to_string)).join(", ");
    match feasible(&instance, &limits)? {
        Feasibility::Feasible(schedule) => {
            let solution = checked(&instance, &schedule, &limits, started)?;
            print(|output| {
                if arguments.json {
                    return write_schedule(&instance, &solution, ScheduleFormat::Json, output);
                }
                writeln!(output, "feasible under the batch weights {listed}")?;
                write_schedule(&instance, &solution, ScheduleFormat::Table, output)
            })?;
            Ok(Exit::Done)
        }
        Feasibility::Infeasible(ids) => {
            let subtree: Vec<Edge> = ids.into_iter().filter_map(|id| instance.edge(id)).collect();
            let write = if arguments.json { write_subtree_json } else { write_subtree };
            print(|output| write(&subtree, &listed, output))?;
            Ok(Exit::CheckFailed)
        }
    }
}

/// Passes the schedule through the checker, and holds it to the limits, heaviest first.
fn checked(
    instance: &Instance,
    schedule: &Schedule,
    limits: &[Weight],
    started: Instant,
) -> Result<Solution, Failure> {
    let bug = |what: &dyn std::fmt::Display| {
        Failure::new(format_args!("BUG: the schedule found is invalid: {what}"))
    };
    let weights = check::batch_weights(instance, schedule).map_err(|fault| bug(&fault))?;
    let cost = instance.weight(weights.iter().sum());
    let batches = weights.into_iter().map(|units| instance.weight(units)).zip(schedule.batches());
    let mut batches: Vec<_> = batches.filter(|(_, edges)| !edges.is_empty()).collect();
    batches.sort_by_key(|&(weight, _)| std::cmp::Reverse(weight));
    if batches.len() > limits.len() || batches.iter().zip(limits).any(|((weight, _), limit)| weight > limit) {
        return Err(bug(&"a batch is over its weight"));
    }
    let lower_bound = instance.weight(instance.graph.floors().iter().sum());
    Ok(Solution {
        algorithm: Algorithm::Tree,
        schedule: Schedule::from_batches(batches.iter().map(|(_, edges)| edges.iter().copied())),
        profile: batches.iter().map(|&(weight, _)| weight).collect(),
        cost,
        lower_bound,
        status: if cost == lower_bound {
            Status::Optimal(Proof::Floors)
        } else {
            Status::Feasible(StopReason::Heuristic)
        },
        certificate: None,
        bound_certificate: None,
        elapsed: started.elapsed(),
    })
}

fn write_subtree(subtree: &[Edge], limits: &str, output: &mut dyn Write) -> io::Result<()> {
    let size = counted(subtree.len(), "edge");
    writeln!(
        output,
        "infeasible under the batch weights {limits}: this subtree of {size} has no such schedule"
    )?;
    for Edge { id, source, target, weight, .. } in subtree.iter().take(MOST_EDGES_SHOWN) {
        writeln!(output, "  edge {id}: {}–{}, weight {weight}", terminal(source), terminal(target))?;
    }
    if subtree.len() > MOST_EDGES_SHOWN {
        writeln!(output, "  and {} more; --json lists them all", subtree.len() - MOST_EDGES_SHOWN)?;
    }
    Ok(())
}

fn write_subtree_json(subtree: &[Edge], limits: &str, output: &mut dyn Write) -> io::Result<()> {
    write!(
        output,
        r#"{{"format": "{SUBTREE_FORMAT}", "status": "infeasible", "weights": [{limits}], "edges": ["#
    )?;
    for (position, Edge { id, source, target, weight, .. }) in subtree.iter().enumerate() {
        let separator = if position == 0 { "" } else { "," };
        let [source, target] = [*source, *target].map(serde_json::Value::from);
        write!(output, "{separator}\n  ")?;
        write!(output, r#"{{"id": {id}, "source": {source}, "target": {target}, "weight": {weight}}}"#)?;
    }
    writeln!(output, "\n]}}")
}
