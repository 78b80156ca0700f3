//! The level model as hard clauses. The soft clauses are the negated y variables.

use rustsat::types::{Lit, Var};

use super::model::{Model, Reaches};

/// About 1 GB inside CaDiCaL.
pub(super) const MAX_VARIABLES: usize = 1_000_000;
const MAX_PIGEONHOLE_LITERALS: usize = 10_000_000;

pub(super) fn literal(variable: usize) -> Lit {
    Var::new(variable as u32).pos_lit()
}

/// Hands each clause to `add`, and gives the number of variables, helpers included.
pub(super) fn encode(model: &Model<'_>, add: &mut dyn FnMut(&[Lit])) -> usize {
    for (step, implied) in model.implications() {
        add(&[!literal(step.variable), literal(implied)]);
    }
    for &edge in &model.edges {
        // An edge in several batches does no harm, so nothing forbids it.
        add(&model.places(edge).map(literal).collect::<Vec<_>>());
        for (batch, place) in model.places(edge).enumerate() {
            if let Reaches::If(step) = model.reaches(batch, edge) {
                add(&[!literal(place), literal(step)]);
            }
        }
    }
    let mut variable_count = model.variable_count;
    let mut allowance = MAX_PIGEONHOLE_LITERALS;
    for vertex in model.vertices() {
        let edges = model.covered(model.task.graph.edges_at(vertex));
        for batch in 0..edges.iter().map(|&edge| model.places(edge).len()).max().unwrap_or(0) {
            at_most_one(&places(model, &edges, batch), &mut variable_count, add);
        }
        pigeonholes(model, &edges, &mut allowance, add);
    }
    variable_count
}

fn places(model: &Model<'_>, edges: &[u32], batch: usize) -> Vec<Lit> {
    edges.iter().filter_map(|&edge| model.place(edge, batch)).map(literal).collect()
}

/// Pairwise within small groups, each of which hands one helper variable on to the next.
fn at_most_one(literals: &[Lit], variable_count: &mut usize, add: &mut dyn FnMut(&[Lit])) {
    const GROUP: usize = 4;
    let mut group: Vec<Lit> = Vec::new();
    for (index, &next) in literals.iter().enumerate() {
        if group.len() >= GROUP && literals.len() - index > 2 {
            let any = literal(*variable_count);
            *variable_count += 1;
            group.drain(..).for_each(|member| add(&[!member, any]));
            group.push(any);
        }
        group.iter().for_each(|&member| add(&[!member, !next]));
        group.push(next);
    }
}

/// A vertex's i heaviest edges fill each of the first i batches, unless batch i + 1 can take one.
/// A SAT solver would need exponential time to work that out.
fn pigeonholes(model: &Model<'_>, edges: &[u32], allowance: &mut usize, add: &mut dyn FnMut(&[Lit])) {
    for (count, &lightest) in (1..).zip(edges) {
        let escape = match model.reaches(count, lightest) {
            Reaches::Always => continue,
            Reaches::Never => None,
            Reaches::If(step) => Some(literal(step)),
        };
        let Some(left) = allowance.checked_sub(count * count) else { return };
        *allowance = left;
        for batch in 0..count {
            let mut clause = places(model, &edges[..count], batch);
            clause.extend(escape);
            add(&clause);
        }
    }
}
