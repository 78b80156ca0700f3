//! Leaves of the stable-set model, and stated bounds.

use super::*;
use crate::problem::certificate::{EdgePrices, FORMAT_3, Split};

/// Five jobs of weight 2 in a ring. The floors are 2 and 2, and the optimum is 6.
fn ring() -> Instance {
    Instance::from_conflicts([2u64; 5], (0..5).map(|job| (job, (job + 1) % 5))).unwrap()
}

fn stable(scale: u32, prices: &[u64]) -> Value {
    json!({"stable": {"scale": scale, "prices": prices}})
}

fn check_ring(instance: &Instance, tree: &[Value]) -> Result<Weight, CertificateFault> {
    let mut proof = certificate(json!([]), tree);
    proof["format"] = json!(FORMAT_3);
    check(instance, &[0, 1, 0, 1, 2], &proof)
}

#[test]
fn a_ring_of_five_needs_three_batches_and_a_chain_does_not() {
    assert_eq!(check_ring(&ring(), &[stable(2, &[1; 5])]), Ok(6.into()));
    assert_eq!(check_ring(&ring(), &[stable(2, &[1, 1, 1, 1, 0])]), Err(WeakLeaf(0)));
    let chain = Instance::from_conflicts([2u64; 5], (0..4).map(|job| (job, job + 1))).unwrap();
    assert_eq!(check_ring(&chain, &[stable(2, &[1; 5])]), Err(WeakLeaf(0)));
    let early = check(&ring(), &[0, 1, 0, 1, 2], &certificate(json!([]), &[stable(2, &[1; 5])]));
    assert!(matches!(early, Err(Malformed(cause)) if cause.contains(FORMAT_3)));
}

#[test]
fn a_pair_is_apart_on_the_lower_side_and_together_on_the_upper() {
    let pair = |edges: [u32; 2]| json!({"split": {"on": "pair", "edges": edges}});
    // Apart, 0, 1 and 2 are a clique. Together, 0 and 2 make one with 3 and 4.
    let (apart, together) = (stable(1, &[1, 1, 1, 0, 0]), stable(1, &[1, 0, 0, 1, 1]));
    let together_too = stable(2, &[1, 0, 1, 2, 2]);
    assert_eq!(check_ring(&ring(), &[pair([0, 2]), apart.clone(), together_too.clone()]), Ok(6.into()));
    assert_eq!(check_ring(&ring(), &[pair([0, 2]), together_too, apart.clone()]), Err(WeakLeaf(1)));
    assert_eq!(check_ring(&ring(), &[pair([0, 2]), apart.clone(), apart.clone()]), Err(WeakLeaf(2)));
    assert_eq!(check_ring(&ring(), &[pair([0, 5]), apart, together]), Err(UnknownEdge(5)));
}

#[test]
fn prices_must_be_one_for_each_edge_and_add_up() {
    for prices in [&[1; 4][..], &[1; 6], &[u64::MAX, 1, 0, 0, 0]] {
        let refusal = check_ring(&ring(), &[stable(2, prices)]);
        assert!(matches!(refusal, Err(Malformed(cause)) if cause.contains("one price for each edge")));
    }
    let many = Instance::from_conflicts([1u64; 1025], [(0, 1)]).unwrap();
    let bound = |prices| {
        Claim::new(sets(&many), &[], None)
            .stable_bound(2, &[], &EdgePrices { scale: 1, prices }, &mut { MAX_STEPS })
    };
    assert!(matches!(bound(vec![1; 1025]), Err(Malformed(cause)) if cause.contains("1024")));
    let (ring, leaf) = (ring(), EdgePrices { scale: 2, prices: vec![1; 5] });
    assert_eq!(Claim::new(sets(&ring), &[], None).stable_bound(6, &[], &leaf, &mut 40), Err(TooMuchWork));
}

#[test]
fn the_search_finds_the_dearest_set_that_enumeration_does() {
    let mut state = 1u64;
    let mut draw = |end: u64| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) % end
    };
    for _ in 0..300 {
        let (density, prices) = (draw(8), Vec::from_iter((0..11).map(|_| draw(9))));
        let pairs = (0..11).flat_map(|one| (0..one).map(move |other| (one, other)));
        let pairs = Vec::from_iter(pairs.filter(|_| draw(10) < density));
        let instance = Instance::from_conflicts((0..11).map(|_| 1 + draw(3)), pairs.clone()).unwrap();
        let edges = [draw(11) as u32, draw(11) as u32];
        let upper = draw(2) == 1 && instance.graph.excluding(&edges).is_none();
        let has = |set: usize, job: usize| set >> job & 1 == 1;
        let is_allowed = |&set: &usize| {
            let held = edges.map(|edge| has(set, edge as usize));
            let priced = edges.iter().all(|&edge| prices[edge as usize] > 0) && edges[0] != edges[1];
            (if upper { held[0] == held[1] } else { !(priced && held[0] && held[1]) })
                && !pairs.iter().any(|&(one, other)| has(set, one) && has(set, other))
        };
        let price = |set| (0..11).filter(|&job| has(set, job)).map(|job| prices[job]).sum::<u64>();
        let dearest = (0..1 << 11).filter(is_allowed).map(price).max();

        let (path, leaf) =
            ([Turn { split: Split::Pair { edges }, upper }], EdgePrices { scale: 1, prices: prices.clone() });
        let claim = Claim::new(sets(&instance), &[], None);
        let (_, records) = claim.stable_bound(99, &path, &leaf, &mut { MAX_STEPS }).unwrap();
        let found = records.last().map_or(0, |set| set.iter().map(|&edge| prices[edge as usize]).sum());
        assert_eq!(Some(found), dearest);
    }
}

#[test]
fn a_stated_bound_is_rounded_up_to_a_cost_and_then_checked() {
    let check_bound = |bound: Value| {
        let mut proof = certificate(json!([]), &[stable(2, &[1; 5])]);
        (proof["format"], proof["bound"]) = (json!(FORMAT_3), bound);
        let proof = Certificate::from_json(&proof.to_string())?;
        let bound = verify_bound(&ring(), &proof)?;
        assert!(verify_optimal(&ring(), &Schedule::from_batch_numbers(&[0, 1, 0, 1, 2]), &proof).is_err());
        Ok(bound)
    };
    for (stated, proved) in [("0", 0), ("-3", 0), ("4", 4), ("4.01", 6), ("6", 6)] {
        assert_eq!(check_bound(json!(stated)), Ok(proved.into()));
    }
    for stated in ["6.001", "7", "10"] {
        assert_eq!(check_bound(json!(stated)), Err(WeakLeaf(0)));
    }
    for stated in [json!("11"), json!("1e99"), json!("six"), json!(6), Value::Null] {
        assert!(matches!(check_bound(stated), Err(Malformed(_))));
    }
}
