//! Asserts each step of models/algorithm-5.md, at the cuts that a schedule's profile picks.

use std::cmp::Reverse;

use super::{Degrees, Search, Solved, Version, solve};
use crate::{
    Algorithm, Fraction, Instance, SolveOptions,
    algorithms::{
        colouring::{UNPLACED, number_by_weight},
        greedy,
        meter::Meter,
    },
    oracle::generate::Dice,
    problem::Graph,
    ratio::lemma2,
};

/// A schedule of a graph whose edges are numbered heaviest first. Its batches are numbered likewise.
struct Witness<'a> {
    graph: &'a Graph,
    colouring: Vec<u32>,
    profile: Vec<u128>,
}

impl<'a> Witness<'a> {
    fn new(graph: &'a Graph, mut colouring: Vec<u32>) -> Self {
        number_by_weight(graph.edges(), &mut colouring);
        Self { graph, profile: graph.batch_weights(&colouring), colouring }
    }

    /// Counted from 1, as in the paper.
    fn w(&self, batch: usize) -> u128 {
        self.profile.get(batch - 1).copied().unwrap_or(0)
    }

    fn heavier_than(&self, batch: usize) -> usize {
        self.graph.weights().partition_point(|&weight| weight > self.w(batch))
    }

    /// The length of the head H_q.
    fn head(&self, q: usize) -> usize {
        self.heavier_than(q + 1).max(1)
    }
}

/// How often the cases that the printed proof leaves out were met.
#[derive(Debug, Default)]
struct Coverage {
    short_heads: usize,
    padded_heads_charged_least: usize,
    no_matching_fits: usize,
    padding_takes_an_edge: usize,
}

/// The head's schedule that is charged least, and its charge.
fn cheapest_head(search: &Search, length: usize, q: usize) -> (Solved, u128) {
    let heads = search.padding.heads(length, q + 1, search.prefixes.solved(length));
    let charged = heads.into_iter().map(|head| (head.clone(), search.padding.charge(length, head.merit, q)));
    charged.min_by_key(|(_, charge)| *charge).unwrap()
}

/// The batch weights of a colouring that must be valid, heaviest first. Unplaced edges are left out.
fn profile(graph: &Graph, colouring: &[u32]) -> Vec<u128> {
    let placed = || (0..).zip(colouring.iter().copied()).filter(|&(_, batch)| batch != UNPLACED);
    let mut taken = std::collections::HashSet::new();
    assert!(placed().all(|(edge, batch)| graph.ends(edge).iter().all(|&end| taken.insert((end, batch)))));
    let mut opened = std::collections::HashSet::new();
    placed().filter(|&(_, batch)| opened.insert(batch)).map(|(edge, _)| graph.weight(edge)).collect()
}

/// Whether each batch is within its own entry of the budget.
fn is_within(profile: &[u128], mut budget: Vec<u128>) -> bool {
    budget.sort_by_key(|&weight| Reverse(weight));
    profile.len() <= budget.len() && profile.iter().zip(budget).all(|(&weight, allowed)| weight <= allowed)
}

/// Steps 1 to 5 for the prefix `0..length`, taken at this degree. Gives the budget's sum.
fn assert_steps(
    search: &mut Search,
    witness: &Witness,
    (length, degree): (usize, usize),
    q: usize,
    coverage: &mut Coverage,
) -> u128 {
    let graph = witness.graph;
    let j = witness.head(q);
    let k = witness.heavier_than(degree + q).max(j + 1).min(length);
    let lambda = graph.weight(j as u32);

    // Step 1: the head lies in the witness's first q batches.
    assert!(witness.colouring[..j].iter().all(|&batch| (batch as usize) < q));
    assert!(j <= search.prefixes.longest(q) && lambda <= witness.w(q + 1));
    let (head, charge) = cheapest_head(search, j, q);
    let mut budget = profile(graph, &head.colouring[..j]);
    budget.resize(budget.len().max(q), lambda);
    assert_eq!(budget.iter().sum::<u128>(), charge);

    // Step 2: the middle's edges in those batches cover the needy vertices, and so does M′.
    let mut middle = Degrees::new(graph, degree);
    (j..k).for_each(|edge| _ = middle.add(edge));
    let in_middle = |vertex| {
        graph.edges_at(vertex).iter().map(|&edge| edge as usize).filter(|edge| (j..k).contains(edge))
    };
    let is_covered = |colouring: &[u32], batches: usize| {
        middle.needy.iter().all(|&vertex| in_middle(vertex).any(|edge| (colouring[edge] as usize) < batches))
    };
    assert!(is_covered(&witness.colouring, q));
    let mut colouring =
        search.head_with_cover(degree, &head, j..k, &middle.needy).unwrap().expect("M′ exists");
    assert!(is_covered(&colouring, budget.len()));

    // Step 3: M′ raises no batch above what was charged.
    let with_cover = profile(graph, &colouring);
    assert!(is_within(&with_cover, budget.clone()));

    // Step 4: König's theorem needs one batch less than the degree.
    search.colour_the_rest(&mut colouring, j..k).unwrap();
    budget.extend(vec![lambda; degree - 1]);
    assert!(!colouring.contains(&UNPLACED) && is_within(&profile(graph, &colouring), budget.clone()));

    // Step 5: first fit opens no batch past number 2Δ − 1. Inside a head there is no tail.
    assert!(k == length || length == graph.edge_count());
    if k < length {
        number_by_weight(0..k as u32, &mut colouring);
        colouring.resize(length, UNPLACED);
        greedy::complete(graph, 0..length as u32, &mut colouring);
        budget.extend(vec![witness.w(degree + q).min(lambda); degree - q]);
        assert!(is_within(&profile(graph, &colouring), budget.clone()));
    }

    let plain = search.prefixes.solved(j).merit;
    let mut printed = Search::new(graph, Version::Printed, Meter::default());
    let matching = printed.cover_that_fits(degree, head.merit.batches, j..k, &middle.needy).unwrap();
    coverage.short_heads += usize::from(q >= 4 && head.merit.batches < q);
    coverage.padded_heads_charged_least += usize::from(q >= 4 && charge < search.padding.charge(j, plain, q));
    coverage.no_matching_fits += usize::from(matching.is_none());
    coverage.padding_takes_an_edge += usize::from(with_cover.len() > head.merit.batches);
    budget.iter().sum()
}

fn assert_within_ratio(cost: u128, degree: usize, base: u128) {
    let ratio: &Fraction = &lemma2(degree).unwrap().ratio;
    assert!(ratio.0.denom() * cost <= ratio.0.numer() * base, "{cost} against {base} at degree {degree}");
}

fn assert_proof(witness: &Witness, coverage: &mut Coverage) {
    let (graph, w) = (witness.graph, |batch| witness.w(batch));
    let (edges, max_degree) = (graph.edge_count(), graph.max_degree());
    // With no schedule of the whole graph to beat, no head is skipped.
    let mut search = Search::new(graph, Version::Repaired, Meter::default());
    search.solve_heads(max_degree).unwrap();

    for q in 1..max_degree {
        let length = witness.head(q);
        let (_, charge) = cheapest_head(&search, length, q);
        assert!(charge <= (q as u128 - 1) * w(1) + w(q), "the first term in a head");
        for p in (1..q).filter(|_| q >= 3) {
            let budget = assert_steps(&mut search, witness, (length, q), p, coverage);
            let (_, inner) = cheapest_head(&search, witness.head(p), p);
            assert!(charge <= budget && budget <= inner + (q as u128 - 1) * w(p + 1));
        }
        assert_within_ratio(charge, q, (1..=q).map(w).sum());
    }

    search.try_matching_as_batch(max_degree).unwrap();
    let others = max_degree as u128 - 1;
    let first_term = others * w(1) + w(max_degree) + others * w(max_degree + 1);
    assert!(search.prefixes.solved(edges).merit.cost <= first_term);
    search.try_matching_in_head(max_degree).unwrap();
    for q in 1..max_degree {
        let budget = assert_steps(&mut search, witness, (edges, max_degree), q, coverage);
        let (_, charge) = cheapest_head(&search, witness.head(q), q);
        assert!(search.prefixes.solved(edges).merit.cost <= budget);
        assert!(budget <= charge + others * w(q + 1) + (max_degree - q) as u128 * w(max_degree + q));
    }

    // What users run skips heads, and must keep the lemma all the same.
    let shipped = profile(graph, &solve(graph, Version::Repaired, Meter::default()).colouring);
    let cost: u128 = shipped.iter().sum();
    assert!(shipped.len() < 2 * max_degree);
    for inequality in &lemma2(max_degree).unwrap().inequalities {
        assert!(Fraction::of(cost, 1) <= inequality.bound(&witness.profile), "{inequality}");
    }
}

/// Random matchings of falling weight. Some vertices take only light edges, which makes them needy.
fn planted(degree: usize, dice: &mut Dice) -> (Graph, Vec<u32>) {
    let (side, batches) = (dice.between(2, 7), degree + dice.index(degree));
    let mut weights: Vec<u64> = (0..batches).map(|_| dice.below(65) >> dice.below(5)).collect();
    weights.sort_by_key(|&weight| Reverse(weight));
    let most_at: Vec<u64> =
        (0..2 * side).map(|_| if dice.one_in(3) { dice.pick(&weights) } else { u64::MAX }).collect();
    let (mut edges, mut degrees) = (Vec::new(), vec![0; 2 * side]);
    for (batch, &most) in weights.iter().enumerate() {
        let mut receivers = Vec::from_iter(side..2 * side);
        for sender in 0..side {
            let ends = [sender, receivers.swap_remove(dice.index(receivers.len()))];
            if ends.iter().all(|&end| degrees[end] < degree) && !dice.one_in(4) {
                ends.iter().for_each(|&end| degrees[end] += 1);
                let most = most.min(most_at[ends[0]]).min(most_at[ends[1]]);
                let weight = if dice.one_in(3) { dice.below(most + 1) } else { most };
                edges.push((ends.map(|end| end as u32), u128::from(weight), batch as u32));
            }
        }
    }
    edges.sort_by_key(|&(_, weight, _)| Reverse(weight));
    let (ends, weights) = edges.iter().map(|&(ends, weight, _)| (ends, weight)).unzip();
    (Graph::new(2 * side, ends, weights), edges.iter().map(|&(_, _, batch)| batch).collect())
}

fn optimal(graph: &Graph) -> Vec<u32> {
    let named = graph.edges().map(|edge| {
        let [source, target] = graph.ends(edge).map(|end| end.to_string());
        (source, target, graph.weight(edge) as u64)
    });
    let options = SolveOptions::new().algorithm(Algorithm::Sat).threads(1);
    let solution = crate::solve(&Instance::from_edges(named).unwrap(), &options).unwrap();
    assert!(solution.is_optimal());
    let mut colouring = vec![UNPLACED; graph.edge_count()];
    for (batch, edges) in (0..).zip(solution.schedule.batches()) {
        edges.iter().for_each(|edge| colouring[edge.index()] = batch);
    }
    colouring
}

/// The proof never uses that the witness is optimal, so the planted schedule serves as a second one.
#[test]
fn each_step_of_lemma_2_s_proof_holds_up_to_degree_seven() {
    let mut coverage = Coverage::default();
    for degree in 3..=7 {
        for case in 0..400 {
            let (graph, planted) = planted(degree, &mut Dice::new(degree as u64, case));
            if graph.max_degree() == degree {
                assert_proof(&Witness::new(&graph, optimal(&graph)), &mut coverage);
                assert_proof(&Witness::new(&graph, planted), &mut coverage);
            }
        }
    }
    let Coverage { short_heads, padded_heads_charged_least, no_matching_fits, padding_takes_an_edge } =
        coverage;
    let rarest = short_heads.min(padded_heads_charged_least).min(no_matching_fits).min(padding_takes_an_edge);
    assert!(rarest >= 5, "{coverage:?}");
}
