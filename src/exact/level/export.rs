//! The level model as a file for other solvers.

use std::{
    io::{self, Write},
    sync::Arc,
};

use rustsat::types::Lit;

use super::{
    clauses,
    linear::{self, Role, Row},
    model::{Model, Scope},
};
use crate::{
    algorithms::kempe,
    exact::problem::Problem,
    problem::{Instance, Weight},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ModelFormat {
    Lp,
    Mps,
    Wcnf,
}

/// A variable fixed at 1, which carries the floors: not every reader takes a constant objective term.
const FLOORS: &str = "floors";

/// Writes the model of the schedules that cost no more than the one that `kempe` finds.
pub(crate) fn export(instance: &Instance, format: ModelFormat, output: &mut dyn Write) -> io::Result<()> {
    let too_large =
        || io::Error::other("the model is too large: it would need more than about 1 GB in a solver");
    let problem = Problem::new(Arc::clone(&instance.graph));
    let graph = &problem.graph;
    let budget = graph.cost(&kempe::colour(graph, 0, |floors| floors, &|| false));
    let model =
        Model::new(&problem, graph.heaviest_first().to_vec(), Scope::Edges, budget, linear::MAX_VARIABLES);
    let model = model.ok_or_else(too_large)?;
    let mut names = vec![String::new(); model.variable_count];
    for step in model.all_steps() {
        names[step.variable] = format!("y_b{}_w{}", step.batch + 1, step.level);
    }
    for &edge in &model.edges {
        (1..).zip(model.places(edge)).for_each(|(batch, place)| names[place] = format!("x_e{edge}_b{batch}"));
    }
    let writer = Writer { instance, model: &model, names };
    let rows = || linear::rows(&model, true).ok_or_else(too_large);
    match format {
        ModelFormat::Lp => writer.lp(&rows()?, output),
        ModelFormat::Mps => writer.mps(&rows()?, output),
        ModelFormat::Wcnf => writer.wcnf(output),
    }
}

struct Writer<'a> {
    instance: &'a Instance,
    model: &'a Model<'a>,
    names: Vec<String>,
}

impl Writer<'_> {
    /// Names appear only here, quoted and in ASCII, so that none can be read as part of the model.
    fn legend(&self, comment: &str, output: &mut dyn Write) -> io::Result<()> {
        let (instance, problem) = (self.instance, self.model.problem);
        writeln!(
            output,
            "{comment} bsec-model/1: the level model of max edge colouring. The objective is the cost."
        )?;
        writeln!(output, "{comment} x_eE_bK: edge E is in batch K. y_bK_wN: batch K weighs at least wN.")?;
        for level in 1..=problem.levels.top() {
            writeln!(output, "{comment} w{level} = {}", instance.weight(problem.levels.weight(level)))?;
        }
        for vertex in problem.graph.vertices() {
            // Some readers have a short line buffer.
            let name: String = instance.vertex_name(vertex).escape_default().take(60).collect();
            writeln!(output, "{comment} v{vertex} = \"{name}\"")?;
        }
        for edge in problem.graph.edges() {
            let [source, target] = problem.graph.ends(edge);
            writeln!(
                output,
                "{comment} e{edge} = v{source} to v{target}, weight {}",
                instance.edge_at(edge).weight
            )?;
        }
        (0..).zip(&problem.odd_sets).try_for_each(|(index, set)| {
            set.vertices
                .chunks(12)
                .try_for_each(|vertices| writeln!(output, "{comment} odd{index} has vertices {vertices:?}"))
        })
    }

    fn row_name(&self, row: &Row) -> String {
        match row.role {
            Role::Place(edge) | Role::Visit(edge) => format!("place_e{edge}"),
            Role::Order => format!("{}_needs_{}", self.names[row.terms[0].0], self.names[row.terms[1].0]),
            Role::Capacity { set, batch, threshold } => {
                format!("room_{set}_b{}_w{}", batch + 1, self.model.problem.levels.of(threshold))
            }
            Role::Overflow { set, .. } => format!("overflow_{set}"),
        }
    }

    fn floors(&self) -> Weight {
        self.instance.weight(self.model.problem.floor_cost())
    }

    fn lp(&self, rows: &[Row], output: &mut dyn Write) -> io::Result<()> {
        const TERMS_PER_LINE: usize = 6;
        self.legend("\\", output)?;
        writeln!(output, "Minimize\n cost: {} {FLOORS}", self.floors())?;
        for step in self.model.all_steps() {
            writeln!(output, "   + {} {}", self.instance.weight(step.rise), self.names[step.variable])?;
        }
        writeln!(output, "Subject To\n constant: {FLOORS} = 1")?;
        for row in rows {
            write!(output, " {}:", self.row_name(row))?;
            for (index, &(variable, factor)) in row.terms.iter().enumerate() {
                let gap = if index > 0 && index % TERMS_PER_LINE == 0 { "\n   " } else { " " };
                let size = if factor.abs() == 1 { String::new() } else { format!("{} ", factor.abs()) };
                write!(output, "{gap}{} {size}{}", if factor < 0 { '-' } else { '+' }, self.names[variable])?;
            }
            writeln!(output, " {} {}", if row.is_equation() { "=" } else { "<=" }, row.limit)?;
        }
        writeln!(output, "Binary\n {FLOORS}")?;
        self.names.chunks(TERMS_PER_LINE).try_for_each(|names| writeln!(output, " {}", names.join(" ")))?;
        writeln!(output, "End")
    }

    /// Free-format MPS, since the names are longer than 8 characters.
    fn mps(&self, rows: &[Row], output: &mut dyn Write) -> io::Result<()> {
        self.legend("*", output)?;
        writeln!(output, "NAME bsec FREE\nROWS\n N cost\n E constant")?;
        let row_names: Vec<String> = rows.iter().map(|row| self.row_name(row)).collect();
        let mut columns = vec![Vec::new(); self.names.len()];
        for (row, name) in rows.iter().zip(&row_names) {
            writeln!(output, " {} {name}", if row.is_equation() { 'E' } else { 'L' })?;
            row.terms.iter().for_each(|&(variable, factor)| columns[variable].push((name, factor)));
        }
        writeln!(
            output,
            "COLUMNS\n begin 'MARKER' 'INTORG'\n {FLOORS} cost {}\n {FLOORS} constant 1",
            self.floors()
        )?;
        let mut steps = self.model.all_steps();
        for (variable, column) in self.names.iter().zip(columns) {
            if let Some(step) = steps.next() {
                writeln!(output, " {variable} cost {}", self.instance.weight(step.rise))?;
            }
            column.iter().try_for_each(|(row, factor)| writeln!(output, " {variable} {row} {factor}"))?;
        }
        writeln!(output, " end 'MARKER' 'INTEND'\nRHS\n limits constant 1")?;
        for (row, name) in rows.iter().zip(&row_names).filter(|(row, _)| row.limit != 0) {
            writeln!(output, " limits {name} {}", row.limit)?;
        }
        writeln!(output, "BOUNDS\n BV bounds {FLOORS}")?;
        self.names.iter().try_for_each(|name| writeln!(output, " BV bounds {name}"))?;
        writeln!(output, "ENDATA")
    }

    /// The MaxSAT Evaluations' format since 2022, whose weights are whole numbers.
    fn wcnf(&self, output: &mut dyn Write) -> io::Result<()> {
        self.legend("c", output)?;
        writeln!(output, "c Weights count units of {}.", self.instance.weight(1))?;
        (1..).zip(&self.names).try_for_each(|(number, name)| writeln!(output, "c {number} = {name}"))?;
        let mut written = Ok(());
        let count = clauses::encode(self.model, &mut |clause: &[Lit]| {
            if written.is_ok() {
                let literals: String =
                    clause.iter().map(|literal| format!(" {}", literal.to_ipasir())).collect();
                written = writeln!(output, "h{literals} 0");
            }
        });
        written?;
        let (floors, constant) = (self.model.problem.floor_cost(), count + 1);
        if floors > 0 {
            writeln!(output, "c {constant} = {FLOORS}\nh {constant} 0\n{floors} -{constant} 0")?;
        }
        self.model.all_steps().try_for_each(|step| writeln!(output, "{} -{} 0", step.rise, step.variable + 1))
    }
}
