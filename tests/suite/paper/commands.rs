//! The counterexamples, `bsec feasible`, and graphs outside an algorithm's class.

use bs_ec::{Algorithm, Instance, SolveError, SolveOptions, solve};

use super::{numbered, run};
use crate::support::{bsec, project};

const STAR: &str = "tests/data/findings/star-printed.csv";
const LEMMA_2_BOUND: &str = "tests/data/findings/lemma2-bound.csv";
const LEMMA_2_NO_MATCHING: &str = "tests/data/findings/lemma2-no-matching.csv";

/// Its standard output and then its standard error.
fn printed(arguments: &[&str], input: &str, code: i32) -> String {
    let output = bsec().args(arguments).write_stdin(input).assert().code(code).get_output().clone();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[track_caller]
fn assert_holds(text: String, wanted: &str) {
    assert!(text.contains(wanted), "{text}");
}

#[test]
fn theorem_3_fails_as_printed_and_holds_repaired() {
    let compare = |algorithm, code| printed(&["compare", STAR, "--algorithms", algorithm], "", code);
    assert_holds(compare("star-printed", 1), "fail: it costs 11, but the optimum is 10");
    assert_holds(compare("star", 0), "1 passed, 0 failed");
}

#[test]
fn lemma_2_fails_as_printed_and_holds_repaired() {
    assert_holds(
        printed(&["compare", LEMMA_2_BOUND, "--algorithms", "bipartite-printed"], "", 1),
        "it costs 281, which breaks Lemma 2 (q = 2: W ≤ (w1 + w2) + 2·w3 + w5): \
         the bound is 260 on the optimal profile (100, 100, 30, 26)",
    );
    let repaired = ["compare", STAR, LEMMA_2_BOUND, LEMMA_2_NO_MATCHING, "--algorithms", "bipartite"];
    assert_holds(printed(&repaired, "", 0), "3 passed, 0 failed");
}

/// The proof would take q = 2, j = 8 and k = 14: the 100s fill two batches, and the 10s are the middle.
#[test]
fn the_matching_that_lemma_2_s_proof_needs_does_not_exist() {
    let instance = bs_ec::read_instance(project(LEMMA_2_NO_MATCHING), &Default::default()).unwrap().instance;
    let edges: Vec<_> = instance.edges().map(|edge| [edge.source, edge.target]).collect();
    let (head, middle) = edges.split_at(8);
    let degree = |edges: &[[&str; 2]], vertex| edges.iter().filter(|ends| ends.contains(&vertex)).count();
    assert_eq!([degree(middle, "u1"), degree(middle, "u2")], [instance.max_degree(); 2]);
    let fitting = middle.iter().filter(|ends| ends.iter().all(|end| degree(head, end) < 2));
    assert_eq!(Vec::from_iter(fitting), [&["u1", "v"], &["u2", "v"]]);
}

/// Each triple is a sender, a receiver and a weight.
fn assert_repair_reaches_the_optimum(edges: &[(usize, usize, u64)]) {
    let instance =
        numbered(edges.iter().map(|&(sender, receiver, weight)| ([sender, 10 + receiver], weight)));
    let optimum = run(Algorithm::Exhaustive, &instance).cost;
    assert_eq!(run(Algorithm::Bipartite, &instance).cost, optimum);
    assert!(run(Algorithm::BipartitePrinted, &instance).cost > optimum);
}

#[test]
fn the_repair_tries_a_head_of_two_batches_in_three() {
    let heavy = [(0, 1, 38), (2, 2, 30), (0, 0, 20), (3, 1, 17), (2, 0, 13)];
    let light = [(1, 1, 10), (0, 2, 10), (0, 0, 10), (3, 3, 7), (3, 1, 6), (3, 2, 6)];
    assert_repair_reaches_the_optimum(&[&heavy[..], &light].concat());
}

#[test]
fn the_repair_ends_by_moving_edges_forward() {
    let edges =
        [(0, 1, 37), (3, 4, 34), (2, 4, 35), (0, 3, 30), (2, 2, 15), (2, 2, 29), (1, 0, 37), (0, 2, 19)];
    assert_repair_reaches_the_optimum(&edges);
}

#[test]
fn feasible_prints_a_schedule_that_verify_accepts() {
    assert_holds(printed(&["feasible", STAR, "--weights", "1,2.5,4,3"], "", 0), "weights 4, 3, 2.5, 1");
    let output = bsec().args(["feasible", STAR, "--weights", "4,3,2,1,1", "--json"]).assert().success();
    let schedule = String::from_utf8(output.get_output().stdout.clone()).unwrap();
    assert_holds(printed(&["verify", STAR, "-"], &schedule, 0), "10");
}

#[test]
fn feasible_prints_the_subtree_that_has_no_schedule() {
    let arguments = ["feasible", STAR, "--weights", "4,2.99,2,1"];
    assert_holds(
        printed(&arguments, "", 1),
        "subtree of 2 edges has no such schedule\n  edge 4: d1–d2, weight 4\n",
    );
    let frozen = std::fs::read_to_string(project("tests/data/frozen/subtree-1.json")).unwrap();
    bsec().args(arguments).arg("--json").assert().code(1).stdout(frozen.clone());
    assert_holds(printed(&["feasible", "-", "--weights", "4,2.99,2,1"], &frozen, 1), "subtree of 2 edges");
}

#[test]
fn feasible_refuses_a_cycle_and_a_bad_weight() {
    let triangle = "source,target,weight\na,b,1\nb,c,1\nc,a,1\n";
    assert_holds(
        printed(&["feasible", "-", "--weights", "1,1,1"], triangle, 2),
        r#"cycle of 3 edges, "a"–"b"–"c"–"a""#,
    );
    assert_holds(printed(&["feasible", STAR, "--weights", "-4,3"], "", 2), "negative");
    assert_holds(printed(&["feasible", STAR, "--weights", "4,x"], "", 2), "not a decimal number");
}

#[test]
fn a_graph_outside_the_class_is_refused_with_the_part_that_shows_it() {
    use Algorithm::*;
    let odd_cycle = r#"odd cycle of 3 edges, "b"–"c"–"d"–"b""#;
    for (algorithms, edges, shown) in [
        (&[DegreeTwo][..], "ab bc bd", r#"vertex "b" has degree 3"#),
        (&[Tree, Star, StarPrinted], "ab bc cb", r#"cycle of 2 edges, "b"–"c"–"b""#),
        (&[Star, StarPrinted], "ab ac ad de df", r#"vertex "a" has degree 3 and vertex "d" has degree 3"#),
        (&[Star, StarPrinted], "ab ac ad ef", r#"no path joins vertex "a" to vertex "e""#),
        (&[Konig, Bipartite, BipartitePrinted], "ab bc cd db", odd_cycle),
    ] {
        let instance =
            Instance::from_edges(edges.split(' ').map(|ends| (&ends[..1], &ends[1..], 1))).unwrap();
        for &algorithm in algorithms {
            let refusal = solve(&instance, &SolveOptions::new().algorithm(algorithm));
            let Err(SolveError::NotApplicable { reason, .. }) = refusal else {
                panic!("{algorithm}: {refusal:?}")
            };
            assert_holds(reason, shown);
        }
    }
    assert_holds(
        printed(&["compare", STAR, "--algorithms", "degree-two,star"], "", 2),
        r#""u" has degree 4"#,
    );
}
