//! Small certificates, right and wrong, that no solver made.

mod clauses;
mod limits;
mod prices;
mod stable;
mod steps;

use serde_json::{Value, json};

use super::{CertificateFault::*, *};
use crate::problem::{
    Schedule,
    certificate::{FORMAT_1, FORMAT_2},
};

/// The path a–b–c–d–e. Its floors are 3 and 2, and its optimum is 6.
fn path(unit: u64) -> Instance {
    let edges = [("a", "b", 3), ("b", "c", 2), ("c", "d", 2), ("d", "e", 3)];
    Instance::from_edges(edges.map(|(source, target, weight)| (source, target, weight * unit))).unwrap()
}

/// A triangle with a tail. Its optimum is 5 + 4 + 3, and the vertices' floors add up to 5 + 4 + 1.
fn triangle() -> Instance {
    Instance::from_edges([("a", "b", 5), ("b", "c", 4), ("c", "a", 3), ("c", "d", 1)]).unwrap()
}

fn certificate(floors: Value, tree: &[Value]) -> Value {
    let kind = ["floors", "duals", "tree"][tree.len().min(2)];
    json!({"format": FORMAT_1, "kind": kind, "floors": floors, "tree": tree})
}

fn check(instance: &Instance, batches: &[usize], certificate: &Value) -> Result<Weight, CertificateFault> {
    let certificate = Certificate::from_json(&certificate.to_string())?;
    verify_optimal(instance, &Schedule::from_batch_numbers(batches), &certificate)
}

fn check_path(tree: &[Value]) -> Result<Weight, CertificateFault> {
    check(&path(1), &[0, 1, 0, 1], &certificate(json!([[1], [1]]), tree))
}

fn leaf(scale: u32, rows: &[(&[u32], u32, u32, &str)]) -> Value {
    let set =
        |&(vertices, batch, edge, toll): &_| json!({"vertices": vertices, "rows": [[batch, edge, toll]]});
    json!({"leaf": {"scale": scale, "sets": rows.iter().map(set).collect::<Vec<_>>()}})
}

/// Within a cost of 5 both 3s are in batch 0, so b and d have no room there for the 2s, and c has
/// room for only one of them in batch 1.
fn path_leaf(scale: u32, toll: &str) -> Value {
    leaf(scale, &[(&[1], 0, 1, toll), (&[3], 0, 1, toll), (&[2], 1, 1, toll)])
}

fn split(on: &str, batch: u32, edge: u32) -> Value {
    json!({"split": {"on": on, "batch": batch, "edge": edge}})
}

fn sets(instance: &Instance) -> Sets<'_> {
    Sets::new(&instance.graph, Vec::new(), &mut 0).unwrap()
}

/// The bound of a leaf below some turns, for a schedule of this cost.
fn bound(instance: &Instance, cost: u128, turns: &[(&str, u32, u32, bool)], leaf: &Value) -> u128 {
    let turn = |&(on, batch, edge, upper): &_| Turn {
        split: serde_json::from_value(split(on, batch, edge)["split"].take()).unwrap(),
        upper,
    };
    let path: Vec<Turn> = turns.iter().map(turn).collect();
    let claim = Claim::new(sets(instance), &instance.graph.floors(), None);
    match serde_json::from_value(leaf.clone()).unwrap() {
        Node::Leaf(leaf) => claim.bound(cost, &path, &leaf).unwrap(),
        Node::Prices(leaf) => claim.priced_bound(cost, &path, &leaf).unwrap(),
        _ => panic!("only multipliers have a bound"),
    }
}

#[test]
fn floors_prove_only_what_their_witnesses_show() {
    let check = |floors| check(&triangle(), &[0, 1, 2, 0], &certificate(floors, &[]));
    assert_eq!(check(json!([[0], [1], [0, 1, 2]])), Ok(12.into()));
    assert_eq!(check(json!([[0], [1], [2]])), Err(FloorsTooLow { floors: 10.into(), cost: 12.into() }));
    assert_eq!(check(json!([[0], [0], [0, 1, 2]])), Err(FloorsTooLow { floors: 11.into(), cost: 12.into() }));
    assert_eq!(check(json!([[0], [1], [0]])), Err(BaselessFloor(2)));
    assert_eq!(check(json!([[0], [1], [1, 2, 3]])), Err(BaselessFloor(2)));
    assert_eq!(check(json!([[0], [1], [0, 1, 2], [0, 1, 2]])), Err(BaselessFloor(3)));
    assert_eq!(check(json!([[4]])), Err(UnknownVertex(4)));
    assert_eq!(check(json!([[0, 1]])), Err(EvenSet(2)));
    assert_eq!(check(json!([[]])), Err(EvenSet(0)));
    assert_eq!(check(json!([[0, 1, 1]])), Err(UnorderedSet));
    assert_eq!(check(json!([[2, 1, 0]])), Err(UnorderedSet));
}

#[test]
fn a_set_of_five_holds_two_edges_in_a_batch() {
    let names = ["a", "b", "c", "d", "e", "a"];
    let cycle = Instance::from_edges((0..5).map(|at| (names[at], names[at + 1], 9 - at as u64))).unwrap();
    let five = json!([0, 1, 2, 3, 4]);
    let too_low = Err(FloorsTooLow { floors: 21.into(), cost: 22.into() });
    assert_eq!(check(&cycle, &[0, 1, 0, 1, 2], &certificate(json!([five, five, five]), &[])), too_low);
    assert_eq!(check(&cycle, &[0, 1, 0, 1, 2], &certificate(json!([five, [1], five]), &[])), Ok(22.into()));

    // With a toll t in every batch the edges pay 5t, and each batch that reaches 5 is refunded 2t.
    let tolls = |toll| leaf(1, &[0, 1, 2].map(|batch| (&[0, 1, 2, 3, 4][..], batch, 4, toll)));
    assert_eq!(["1", "2", "3", "4"].map(|toll| bound(&cycle, 99, &[], &tolls(toll))), [18, 19, 19, 18]);
}

#[test]
fn multipliers_must_lift_the_bound_above_one_unit_less() {
    assert_eq!(check_path(&[path_leaf(1, "1")]), Ok(6.into()));
    assert_eq!(check_path(&[path_leaf(1000, "1")]), Ok(6.into()));
    assert_eq!(check_path(&[path_leaf(1, "0")]), Err(WeakLeaf(0)));
    assert_eq!(check_path(&[leaf(1, &[(&[1], 0, 1, "1"), (&[3], 0, 1, "1")])]), Err(WeakLeaf(0)));
    let sevenfold = certificate(json!([[1], [1]]), &[path_leaf(1, "1")]);
    assert_eq!(check(&path(7), &[0, 1, 0, 1], &sevenfold), Ok(42.into()));
}

#[test]
fn scale_zero_is_a_proof_of_infeasibility() {
    assert_eq!(check_path(&[path_leaf(0, "1")]), Ok(6.into()));
    assert_eq!(check_path(&[leaf(0, &[])]), Err(WeakLeaf(0)));
}

#[test]
fn a_true_certificate_does_not_carry_over_to_a_dearer_schedule() {
    for toll in ["1", "2", "1000"] {
        for scale in [0, 1, 2] {
            let proof = certificate(json!([[1], [1]]), &[path_leaf(scale, toll)]);
            assert_eq!(check(&path(1), &[0, 1, 2, 0], &proof), Err(WeakLeaf(0)));
        }
    }
}

#[test]
fn the_bound_is_rounded_up_to_a_unit() {
    // The floors give 5. A toll of t/4 in these rows adds t/4, until batch 1 gains by rising to 3.
    let rows = |toll| {
        let rows = [(&[1][..], 0, 1, toll), (&[3], 0, 1, toll), (&[2], 1, 1, toll), (&[2], 2, 1, toll)];
        leaf(4, &[&rows[..], &[(&[1], 1, 0, toll), (&[3], 1, 0, toll)]].concat())
    };
    assert_eq!(
        ["0", "1", "2", "4", "40"].map(|toll| bound(&path(7), 70, &[], &rows(toll))),
        [35, 42, 42, 35, 0]
    );
}

#[test]
fn each_side_of_a_split_keeps_its_own_schedules() {
    let bound = |cost, turns: &[_]| bound(&path(1), cost, turns, &leaf(1, &[]));
    assert_eq!(bound(99, &[]), 5);
    assert_eq!(bound(99, &[("weight", 1, 0, true)]), 6);
    assert_eq!(bound(99, &[("weight", 1, 0, false)]), 5);
    assert_eq!(bound(99, &[("weight", 1, 1, false)]), 99);
    assert_eq!(bound(99, &[("weight", 1, 1, true)]), 5);
    // A batch lifts those before it, and holds down those after it.
    assert_eq!(bound(99, &[("weight", 2, 0, true)]), 9);
    assert_eq!(bound(99, &[("weight", 2, 0, true), ("weight", 1, 0, false)]), 99);
    assert_eq!(bound(10, &[("weight", 2, 0, true)]), 9);
    // Edge 0 reaches two batches, and edge 1 three.
    assert_eq!(bound(99, &[("place", 1, 0, true)]), 5);
    assert_eq!(bound(99, &[("place", 2, 0, true)]), 99);
    assert_eq!(bound(99, &[("place", 2, 1, true)]), 5);
    assert_eq!(bound(99, &[("place", 1, 0, false)]), 5);
    assert_eq!(bound(99, &[("place", 0, 0, false)]), 99);
    assert_eq!(bound(99, &[("place", 1, 0, true), ("place", 1, 0, false)]), 99);
    assert_eq!(bound(99, &[("place", 1, 0, true), ("weight", 1, 0, false)]), 99);
}

#[test]
fn pruning_drops_only_what_the_cost_rules_out() {
    let bound = |cost, turns: &[_]| bound(&path(1), cost, turns, &leaf(1, &[]));
    // A 3 in batch 1 costs 6 at the least, and a 2 in batch 2 costs 7.
    assert_eq!([6, 7].map(|cost| bound(cost, &[("place", 1, 0, true)])), [6, 5]);
    assert_eq!([7, 8].map(|cost| bound(cost, &[("place", 2, 1, true)])), [7, 5]);
}

#[test]
fn a_tree_must_cover_every_case_and_no_more() {
    let (fork, good, empty) = (split("weight", 1, 0), path_leaf(1, "1"), leaf(1, &[]));
    let check = |nodes: &[&Value]| check_path(&nodes.iter().copied().cloned().collect::<Vec<_>>());
    assert_eq!(check(&[&fork, &good, &empty]), Ok(6.into()));
    assert_eq!(check(&[&fork, &fork, &good, &empty, &fork, &empty, &empty]), Ok(6.into()));
    assert_eq!(check(&[&fork, &empty, &good]), Err(WeakLeaf(1)));
    assert_eq!(check(&[&split("place", 1, 1), &good, &empty]), Err(WeakLeaf(2)));
    assert_eq!(check(&[&fork, &good]), Err(MissingLeaf));
    assert_eq!(check(&[&fork]), Err(MissingLeaf));
    assert_eq!(check(&[&fork, &fork, &good, &empty]), Err(MissingLeaf));
    assert_eq!(check(&[&fork, &good, &empty, &empty]), Err(SpareNode(3)));
    assert_eq!(check(&vec![&fork; MAX_DEPTH]), Err(MissingLeaf));
    assert_eq!(check(&vec![&fork; MAX_DEPTH + 1]), Err(TooDeep));
}

#[test]
fn nothing_stated_is_trusted() {
    let one_row = |vertices, batch, edge, toll| check_path(&[leaf(1, &[(vertices, batch, edge, toll)])]);
    let (longest, too_long) = ("9".repeat(50), "9".repeat(51));
    assert_eq!(one_row(&[1], 0, 1, "-1"), Err(NegativeMultiplier));
    assert_eq!(one_row(&[1], 0, 1, &too_long), Err(MultiplierTooLarge));
    assert_eq!(check_path(&[path_leaf(u32::MAX, &longest)]), Ok(6.into()));
    assert_eq!(one_row(&[1], 0, 1, "1.5"), Err(Malformed("\"1.5\" is not a whole number".into())));
    assert_eq!(one_row(&[1], 0, 1, "+-1"), Err(Malformed("\"+-1\" is not a whole number".into())));
    assert_eq!(one_row(&[1, 2], 0, 1, "1"), Err(EvenSet(2)));
    assert_eq!(one_row(&[5], 0, 1, "1"), Err(UnknownVertex(5)));
    assert_eq!(one_row(&[1], 3, 1, "1"), Err(UnknownBatch(3)));
    assert_eq!(one_row(&[1], 0, 4, "1"), Err(UnknownEdge(4)));
    let good = path_leaf(1, "1");
    assert_eq!(check_path(&[split("place", 1, 4), good.clone(), good.clone()]), Err(UnknownEdge(4)));
    assert_eq!(check_path(&[split("weight", 3, 0), good.clone(), good]), Err(UnknownBatch(3)));
}

#[test]
fn the_format_the_kind_and_the_schedule_are_checked() {
    let edited = |member: &str, value: Value| {
        let mut proof = certificate(json!([[1], [1]]), &[path_leaf(1, "1")]);
        proof[member] = value;
        check(&path(1), &[0, 1, 0, 1], &proof)
    };
    let later = Err(UnknownFormat("bsec-certificate/4".into()));
    assert_eq!(edited("format", json!("bsec-certificate/4")), later);
    assert_eq!(check(&path(1), &[0, 1, 0, 1], &json!({"format": "bsec-certificate/4"})), later);
    assert_eq!(edited("kind", json!("floors")), Err(WrongKind));
    assert!(matches!(edited("cuts", json!([])), Err(Malformed(cause)) if cause.contains("unknown field")));
    let proof = certificate(json!([[1], [1]]), &[]);
    assert!(matches!(check(&path(1), &[0, 0, 1, 0], &proof), Err(CertificateFault::Schedule(_))));
}
