//! Seeded small graphs, whose optima come from the exhaustive search.

use std::collections::BTreeSet;

use bs_ec::{Algorithm, Instance, SolveOptions, Weight, solve};
use proptest::{collection::vec, prelude::*, strategy::ValueTree, test_runner::TestRunner};
use serde_json::{Value, json};

use super::{Case, enumeration::Enumeration, tree};
use crate::support::seeded;

/// Ends and weight.
#[derive(Clone, Debug)]
struct Edges(Vec<(u8, u8, u128)>);

impl Edges {
    fn case(&self) -> Case {
        let rows = self.0.iter().map(|(source, target, weight)| format!("v{source},v{target},{weight}\n"));
        Case::of_rows(&rows.collect::<String>())
    }

    fn instance(&self) -> Instance {
        let named = |&(source, target, whole): &(u8, u8, u128)| {
            (source.to_string(), target.to_string(), whole.to_string().parse::<Weight>().unwrap())
        };
        Instance::from_edges(self.0.iter().map(named)).unwrap()
    }
}

fn optimum(instance: &Instance) -> Option<u128> {
    let solution = solve(instance, &SolveOptions::new().algorithm(Algorithm::Exhaustive)).ok()?;
    assert!(solution.is_optimal());
    Some(solution.cost.to_string().parse().unwrap())
}

/// Multigraphs with ties and zero weights, weights with a common divisor, and weights past 64 bits.
fn graphs(sizes: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Edges> {
    let spreads = prop_oneof![Just(0..4u128), Just(5..20), Just(0..1000)];
    let stretches = prop_oneof![Just((1, 1)), Just((6, 1)), Just((10u128.pow(25), 3u128))];
    (4..10u8, spreads, stretches).prop_flat_map(move |(vertices, spread, (stretch, specks))| {
        let edge =
            (0..vertices, 1..vertices, spread, 0..specks).prop_map(move |(source, step, weight, speck)| {
                (source, (source + step) % vertices, weight * stretch + speck)
            });
        vec(edge, sizes.clone()).prop_map(Edges)
    })
}

fn draw<S: Strategy>(count: u32, strategy: S) -> impl Iterator<Item = S::Value> {
    let mut runner = TestRunner::new(seeded(count));
    (0..count).map(move |_| strategy.new_tree(&mut runner).unwrap().current())
}

/// Whether the vertices' floors leave something for a certificate to prove.
fn is_above_the_floors(edges: &Edges) -> bool {
    let instance = edges.instance();
    let floors = instance.floors().iter().map(|floor| floor.to_string().parse::<u128>().unwrap()).sum();
    optimum(&instance) > Some(floors)
}

/// The same schedule with another tree, and with its floors or without.
fn with_tree(schedule: &str, tree: Vec<Value>, keeps_floors: bool) -> String {
    let schedule: Value = serde_json::from_str(schedule).unwrap();
    let ids =
        |batch: &Value| batch["edges"].as_array().unwrap().iter().map(|edge| edge["id"].clone()).collect();
    let batches: Vec<Value> = schedule["batches"].as_array().unwrap().iter().map(ids).collect();
    let mut certificate = schedule["certificate"].clone();
    certificate["kind"] = json!(if tree.len() == 1 { "duals" } else { "tree" });
    certificate["tree"] = json!(tree);
    if !keeps_floors {
        certificate["floors"] = json!([]);
    }
    json!({"batches": batches, "certificate": certificate}).to_string()
}

/// The parts of the format that a schedule's certificate uses.
fn parts(schedule: &str) -> Vec<String> {
    fn items(list: &Value) -> impl Iterator<Item = &Value> {
        list.as_array().into_iter().flatten()
    }
    let is_odd = |vertices: &Value| items(vertices).count() > 1;
    let floors = &serde_json::from_str::<Value>(schedule).unwrap()["certificate"]["floors"];
    let mut parts = Vec::from_iter(items(floors).any(is_odd).then(|| "odd floor".to_owned()));
    for (kind, node) in tree(schedule).iter().flat_map(|node| node.as_object().unwrap()) {
        parts.push(node["on"].as_str().unwrap_or(kind).to_owned());
        let priced = items(&node["groups"]).flat_map(|group| items(&group["sets"]));
        let mut sets = items(&node["sets"]).map(|set| &set["vertices"]).chain(priced);
        parts.extend(sets.any(is_odd).then(|| format!("odd {kind}")));
    }
    parts
}

#[test]
fn the_solver_s_certificates_are_confirmed() {
    let mut seen = BTreeSet::new();
    let hard = draw(600, graphs(8..=15)).filter(is_above_the_floors);
    for edges in draw(20, graphs(1..=8)).chain(hard) {
        let case = edges.case();
        for algorithm in ["ilp", "count"] {
            let schedule = case.certify(algorithm);
            assert_eq!(
                case.confirm(&schedule),
                Ok(optimum(&edges.instance()).unwrap()),
                "{edges:?} {schedule}"
            );
            seen.extend(parts(&schedule));
            if !tree(&schedule).is_empty() {
                seen.extend(edges.0.iter().any(|edge| edge.2 == 0).then(|| "zero".to_owned()));
                seen.extend(edges.0.iter().any(|edge| edge.2 >> 64 > 0).then(|| "wide".to_owned()));
            }
        }
    }
    for part in ["leaf", "odd leaf", "prices", "odd prices", "odd floor", "weight", "zero", "wide"] {
        assert!(seen.contains(part), "no certificate had {part:?}, only {seen:?}");
    }
}

/// Any split may go above a tree that then stands on both its sides, even one with an impossible side.
#[test]
fn needless_and_impossible_splits_are_confirmed() {
    let splits = vec((prop_oneof![Just("weight"), Just("place")], 0..9usize, 0..8usize), 1..=4);
    let mut count = 0;
    for (edges, splits) in draw(200, (graphs(8..=12), splits)).filter(|(edges, _)| is_above_the_floors(edges))
    {
        let (case, instance) = (edges.case(), edges.instance());
        let schedule = case.certify(["ilp", "count"][count % 2]);
        let mut nodes = tree(&schedule);
        if nodes.is_empty() {
            continue;
        }
        for (on, batch, edge) in splits {
            let split = json!({"split": {"on": on, "batch": batch % instance.max_degree(), "edge": edge}});
            nodes = [vec![split], nodes.clone(), nodes].concat();
        }
        let schedule = with_tree(&schedule, nodes, true);
        assert_eq!(case.confirm(&schedule), Ok(optimum(&instance).unwrap()), "{edges:?} {schedule}");
        count += 1;
    }
    assert!(count >= 10, "only {count} instances needed a leaf");
}

#[test]
fn trees_that_rest_on_each_edge_s_place_and_reach_are_confirmed() {
    let mut with_reach = 0;
    for mut edges in draw(40, graphs(2..=5)) {
        edges.0[0].2 = 1;
        let (case, instance) = (edges.case(), edges.instance());
        let schedule = with_tree(&case.certify("auto"), Enumeration::tree(&instance), false);
        assert_eq!(case.confirm(&schedule), Ok(optimum(&instance).unwrap()), "{edges:?}");
        with_reach += usize::from(case.read("proof.pbp").contains("is in one of the first"));
    }
    assert!(with_reach >= 10, "only {with_reach} proofs derived a reach");
}

#[test]
fn a_setup_time_and_a_cap_are_part_of_the_model() {
    let (mut raised_by_cap, mut with_leaves) = (0, 0);
    for (index, edges) in draw(400, graphs(6..=12)).filter(is_above_the_floors).enumerate() {
        let (setup_time, free) = ([0, 1, 7][index % 3], edges.instance());
        let (cap, free) = (free.max_degree(), free.with_setup_time(setup_time.into()).unwrap());
        let Some(capped) = optimum(&free.clone().with_max_batches(cap)) else { continue };
        let case = edges.case().with("--setup-time", setup_time);
        let uncapped = case.certify("auto");
        assert_eq!(case.confirm(&uncapped), Ok(optimum(&free).unwrap()), "{edges:?} {uncapped}");
        let case = case.with("--max-batches", cap);
        let schedule = case.certify(["ilp", "count"][index % 2]);
        assert_eq!(case.confirm(&schedule), Ok(capped), "{edges:?} {schedule}");
        raised_by_cap += usize::from(Some(capped) > optimum(&free));
        with_leaves += usize::from(!tree(&schedule).is_empty());
    }
    assert!(raised_by_cap >= 3 && with_leaves >= 10, "{raised_by_cap} and {with_leaves}");
}
