//! The paper's structural statements, each as "some optimal schedule has this form".

use bs_ec::{Family, Instance, strategies::instances};
use proptest::prelude::*;

use super::enumeration::{edges_of, for_each_schedule, profile};
use crate::support::seeded;

fn some_optimum_has(instance: &Instance, form: impl Fn(&[Vec<usize>]) -> bool) -> bool {
    let edges = edges_of(instance);
    let mut best = (u64::MAX, true);
    for_each_schedule(&edges, &mut |batches| {
        best = best.min((profile(&edges, batches).iter().sum(), !form(batches)))
    });
    !best.1
}

fn degree(instance: &Instance, vertex: usize) -> usize {
    edges_of(instance).iter().filter(|(ends, _)| ends.contains(&vertex)).count()
}

#[test]
fn a_form_that_no_optimum_has_is_refused() {
    let path = Instance::from_edges([("a", "b", 5), ("b", "c", 1), ("c", "d", 2), ("d", "e", 5)]).unwrap();
    assert!(some_optimum_has(&path, |batches| batches.len() == 3));
    assert!(!some_optimum_has(&path, |batches| batches.len() == 2));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn proposition_1_bounds_the_number_of_batches(graph in instances(Family::General, 8)) {
        let edge_degrees = edges_of(&graph).into_iter().map(|([u, v], _)| degree(&graph, u) + degree(&graph, v));
        let counts = graph.max_degree()..edge_degrees.max().unwrap();
        prop_assert!(some_optimum_has(&graph, |batches| counts.contains(&batches.len())));
    }

    #[test]
    fn theorem_1_needs_three_batches_at_most(graph in instances(Family::DegreeTwo, 8)) {
        prop_assert!(some_optimum_has(&graph, |batches| batches.len() <= 3));
    }

    #[test]
    fn lemma_1_gives_the_form_of_a_star_s_optimum(star in instances(Family::Star, 9)) {
        let (edges, chains) = (edges_of(&star), star.max_degree());
        let centre = (0..star.vertex_count()).find(|&vertex| degree(&star, vertex) == chains).unwrap();
        let mut starts: Vec<usize> = (0..edges.len()).filter(|&edge| edges[edge].0.contains(&centre)).collect();
        starts.sort_by_key(|&edge| std::cmp::Reverse(edges[edge].1));
        let has_form = some_optimum_has(&star, |batches| {
            let shared: Vec<&Vec<usize>> = batches.iter().filter(|batch| batch.len() > 1).collect();
            let mut heaviest = starts.iter().take(shared.len().saturating_sub(1));
            (chains..=chains + 1).contains(&batches.len())
                && shared.len() <= 3
                && heaviest.all(|start| shared.iter().any(|batch| batch.contains(start)))
        });
        prop_assert!(has_form);
    }
}
