//! What the hunts on Algorithm 5 found.

use bs_ec::{
    Algorithm, Breach, CompareOptions, Comparison, Judgement, Proof, ReadOptions, compare_algorithm,
    read_instance,
};

use crate::support::project;

/// The printed algorithm's result, once the repaired one has passed on the same file.
fn printed_on(name: &str) -> Comparison {
    let instance =
        read_instance(project("tests/data/findings").join(name), &ReadOptions::new()).unwrap().instance;
    assert_eq!(instance.max_degree(), 3);
    let compare =
        |algorithm| compare_algorithm(&instance, algorithm, &CompareOptions::new().certify(true)).unwrap();
    assert!(compare(Algorithm::Bipartite).passed());
    compare(Algorithm::BipartitePrinted)
}

#[test]
fn the_printed_algorithm_breaks_the_ratio_seven_sixths() {
    let printed = printed_on("ratio-printed.csv");
    assert_eq!((printed.cost, printed.optimum), (Some(19.into()), Some(16.into())));
    assert_eq!(printed.proof, Some(Proof::Certificate));
    assert!(
        matches!(printed.judgement, Judgement::Fail(Breach::TooCostly { allowed, .. }) if allowed.to_string() == "7/6")
    );
}

#[test]
fn the_printed_algorithm_breaks_lemma_2_with_weights_up_to_three() {
    let printed = printed_on("lemma2-small-weights.csv");
    assert_eq!(printed.cost, Some(9.into()));
    assert!(matches!(printed.judgement, Judgement::Fail(Breach::Lemma2 { bound, .. }) if bound == 8.into()));
}
