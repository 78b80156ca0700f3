//! `generate`, in the library and as a command.

use std::collections::BTreeSet;

use bs_ec::{Family, GenerateError, GenerateOptions, Weight, WeightDistribution, generate};

use super::is_member;
use crate::support::{bsec, project};

#[test]
fn every_small_request_gives_a_member_within_the_limits_or_is_impossible() {
    for &family in Family::ALL {
        for (edges, degree) in
            (1..=30).flat_map(|edges| [1, 2, 3, 4, 5, usize::MAX].map(|degree| (edges, degree)))
        {
            let options =
                GenerateOptions::new().edges(edges).max_degree(degree).max_weight(5).seed(edges as u64);
            let impossible = match family {
                Family::Tree | Family::Star => degree == 1 && edges > 1,
                Family::Regular => degree > edges || degree * (degree + 1) > 2 * edges,
                _ => false,
            };
            let instance = match generate(family, &options) {
                Err(GenerateError::NoSuchGraph { .. }) if impossible => continue,
                other => other.unwrap(),
            };
            assert!(is_member(family, &instance) && instance.max_degree() <= degree, "{family} {instance:?}");
            assert!(instance.edges().all(|edge| (Weight::from(1)..=5.into()).contains(&edge.weight)));
            match family {
                Family::Matrix | Family::Regular | Family::Complete => {
                    assert!(instance.edge_count() <= edges)
                }
                _ => assert_eq!(instance.edge_count(), edges),
            }
            if matches!(family, Family::Star | Family::Regular) {
                assert_eq!(instance.max_degree(), degree.min(edges));
            }
        }
    }
}

#[test]
fn dense_families_are_the_largest_that_fit() {
    for (family, edges, size) in [
        (Family::Matrix, 1024, (64, 1024)),
        (Family::Complete, 105, (15, 105)),
        (Family::Complete, 104, (14, 91)),
        (Family::Regular, 101, (50, 100)),
    ] {
        let instance = generate(family, &GenerateOptions::new().edges(edges)).unwrap();
        assert_eq!((instance.vertex_count(), instance.edge_count()), size);
    }
}

#[test]
fn each_distribution_has_its_shape() {
    let draw = |distribution| -> Vec<u128> {
        let options = GenerateOptions::new().edges(4000).max_weight(1000).weights(distribution);
        generate(Family::Tree, &options).unwrap().edges().map(|edge| edge.weight.digits()).collect()
    };
    let reaching = |weights: &[u128], least| weights.iter().filter(|&&weight| weight >= least).count();
    assert!((1850..2150).contains(&reaching(&draw(WeightDistribution::Uniform), 501)));
    assert_eq!(BTreeSet::from_iter(draw(WeightDistribution::FewValued)).len(), 3);
    let heavy = draw(WeightDistribution::HeavyTailed);
    assert!((330..470).contains(&reaching(&heavy, 10)) && (20..70).contains(&reaching(&heavy, 100)));
}

/// The file has each command after `$`, and then what it prints. It must never change.
#[test]
fn seeds_give_the_frozen_files() {
    let frozen =
        std::fs::read_to_string(project("tests/data/frozen/generate.txt")).unwrap().replace('\r', "");
    let samples: Vec<_> =
        frozen.split("$ bsec ").skip(1).map(|sample| sample.split_once('\n').unwrap()).collect();
    assert_eq!(samples.len(), 3 * Family::ALL.len());
    for (command, expected) in samples {
        bsec().args(command.split(' ')).assert().success().stdout(expected.to_owned());
    }
}

#[test]
fn an_impossible_request_is_refused_with_the_cause() {
    for (arguments, cause) in [
        ("tree --max-degree 1", "two connected edges need degree 2"),
        ("general --max-degree 0", "an edge needs degree 1"),
        ("regular --edges 5 --max-degree 3", "d(d + 1)/2 edges"),
        ("matrix --edges 99999999999", "at most 50000000 edges"),
        ("star --max-weight 0", "at least 1"),
        ("star --output star.svg", "must end in .csv"),
    ] {
        let run = bsec().arg("generate").args(arguments.split(' ')).assert().code(2);
        assert!(String::from_utf8_lossy(&run.get_output().stderr).contains(cause), "{arguments}");
    }
}
