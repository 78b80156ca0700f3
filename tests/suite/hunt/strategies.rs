//! The proptest strategies: what they draw, and how it shrinks.

use std::{cell::RefCell, collections::BTreeSet};

use bs_ec::{Family, Instance, strategies::instances};
use proptest::{
    prelude::*,
    test_runner::{Config, TestError, TestRunner},
};

use super::is_member;
use crate::support::seeded;

#[test]
fn the_draws_are_varied_members_of_their_family() {
    for &family in Family::ALL {
        let seen = RefCell::new(Vec::new());
        let record = |instance: Instance| {
            prop_assert!(
                is_member(family, &instance) && instance.edge_count() <= 16 && instance.max_degree() <= 4
            );
            seen.borrow_mut().push(instance);
            Ok(())
        };
        TestRunner::new(seeded(200)).run(&instances(family, 16).max_degree(4), record).unwrap();
        let seen = seen.into_inner();
        let kinds = |measure: fn(&Instance) -> usize| seen.iter().map(measure).collect::<BTreeSet<_>>().len();
        assert!(kinds(Instance::edge_count) >= 3 && kinds(Instance::max_degree) >= 2, "{family}");
        assert!(kinds(|instance| BTreeSet::from_iter(instance.edges().map(|edge| edge.weight)).len()) >= 6);
    }
}

#[test]
fn a_failure_shrinks_to_the_least_member_that_fails() {
    for (family, least) in [
        (Family::Tree, 3),
        (Family::Star, 3),
        (Family::Bipartite, 3),
        (Family::Matrix, 3),
        (Family::Complete, 6),
        (Family::General, 3),
    ] {
        let property = |instance: Instance| {
            prop_assert!(instance.max_degree() < 3 || instance.floors()[0] < 7.into());
            Ok(())
        };
        let config = Config { max_shrink_iters: 100_000, ..seeded(200) };
        let Err(TestError::Fail(_, shrunk)) = TestRunner::new(config).run(&instances(family, 16), property)
        else {
            panic!("the property holds on {family}");
        };
        let total: u128 = shrunk.edges().map(|edge| edge.weight.digits()).sum();
        assert!(is_member(family, &shrunk));
        assert_eq!((shrunk.edge_count(), total), (least, least as u128 + 6), "{family} {shrunk:?}");
    }
}
