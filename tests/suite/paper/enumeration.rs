//! Every schedule of a tiny instance, by code that shares nothing with the crate.

use bs_ec::Instance;

/// Each edge's ends, and its weight, which is whole.
pub fn edges_of(instance: &Instance) -> Vec<([usize; 2], u64)> {
    instance.edges().map(|edge| (edge.ends.map(|end| end.index()), edge.weight.digits() as u64)).collect()
}

/// Calls `visit` with every split of the edges into matchings, each a list of edge numbers.
pub fn for_each_schedule(edges: &[([usize; 2], u64)], visit: &mut dyn FnMut(&[Vec<usize>])) {
    let Some(((ends, _), earlier)) = edges.split_last() else { return visit(&[]) };
    let mut extend = |batches: &[Vec<usize>]| {
        let mut batches = [batches, &[Vec::new()]].concat();
        for chosen in 0..batches.len() {
            if batches[chosen].iter().all(|&other| earlier[other].0.iter().all(|end| !ends.contains(end))) {
                batches[chosen].push(earlier.len());
                visit(&batches[..(batches.len() - 1).max(chosen + 1)]);
                batches[chosen].pop();
            }
        }
    };
    for_each_schedule(earlier, &mut extend);
}

/// The batch weights, heaviest first.
pub fn profile(edges: &[([usize; 2], u64)], batches: &[Vec<usize>]) -> Vec<u64> {
    let mut weights: Vec<u64> =
        batches.iter().filter_map(|batch| batch.iter().map(|&edge| edges[edge].1).max()).collect();
    weights.sort_by(|left, right| right.cmp(left));
    weights
}
