//! The instances on which Algorithm 5, as printed, breaks its claims.

use bs_ec::{
    Algorithm, Breach, CompareOptions, Comparison, Judgement, Proof, ReadOptions, compare_algorithm,
    read_instance,
};

use crate::support::project;

/// The printed algorithm's result, once the repaired one has passed on the same file.
fn printed_on(name: &str, degree: usize) -> Comparison {
    let instance =
        read_instance(project("tests/data/findings").join(name), &ReadOptions::new()).unwrap().instance;
    assert_eq!(instance.max_degree(), degree);
    let compare =
        |algorithm| compare_algorithm(&instance, algorithm, &CompareOptions::new().certify(true)).unwrap();
    assert!(compare(Algorithm::Bipartite).passed());
    compare(Algorithm::BipartitePrinted)
}

#[test]
fn the_printed_algorithm_breaks_the_ratio_seven_sixths() {
    let printed = printed_on("ratio-printed.csv", 3);
    assert_eq!((printed.cost, printed.optimum), (Some(19.into()), Some(16.into())));
    assert_eq!(printed.proof, Some(Proof::Certificate));
    assert!(
        matches!(printed.judgement, Judgement::Fail(Breach::TooCostly { allowed, .. }) if allowed.to_string() == "7/6")
    );
}

#[test]
fn the_printed_algorithm_breaks_the_ratio_at_degree_four() {
    let printed = printed_on("ratio-printed-degree-4.csv", 4);
    assert_eq!((printed.cost, printed.optimum), (Some(32.into()), Some(24.into())));
    assert_eq!(printed.proof, Some(Proof::Certificate));
    assert!(
        matches!(printed.judgement, Judgement::Fail(Breach::TooCostly { allowed, .. }) if allowed.to_string() == "458/347")
    );
}

#[test]
fn the_printed_algorithm_breaks_lemma_2_with_weights_up_to_three() {
    let printed = printed_on("lemma2-small-weights.csv", 3);
    assert_eq!(printed.cost, Some(9.into()));
    assert!(matches!(printed.judgement, Judgement::Fail(Breach::Lemma2 { bound, .. }) if bound == 8.into()));
}
