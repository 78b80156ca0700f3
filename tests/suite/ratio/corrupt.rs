//! Each way to spoil a certificate meets its own rejection.

use bs_ec::{RatioCertificate, RatioFault, verify_ratio};
use proptest::{prelude::*, sample::Index};
use serde_json::{Value, json};

use super::shipped_json;
use crate::support::seeded;

fn fault_after(degree: usize, spoil: impl FnOnce(&mut Value)) -> RatioFault {
    let mut file = shipped_json(degree);
    spoil(&mut file);
    verify_ratio(&RatioCertificate::from_json(&file.to_string()).unwrap()).unwrap_err()
}

/// The positive fraction times 10ⁿ/(10ⁿ + 1): smaller by less than any double could show.
fn a_hair_below(fraction: &Value) -> Value {
    let text = fraction.as_str().unwrap();
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let places = below.len() + 20;
    json!(format!("{above}{}/{below}{below:0>places$}", "0".repeat(places)))
}

fn remove(file: &mut Value, member: &str) {
    file.as_object_mut().unwrap().remove(member).unwrap();
}

macro_rules! assert_fault {
    ($fault:expr, $($pattern:tt)+) => {{
        let fault = $fault;
        assert!(matches!(&fault, $($pattern)+), "{fault}");
    }};
}

#[test]
fn a_rejection_gives_the_total_and_what_the_ratio_allows() {
    let claim = RatioCertificate::from_multipliers(
        4,
        [44, 66, 99, 139].map(Into::into).to_vec(),
        "1.3".parse().unwrap(),
    );
    let fault = verify_ratio(&claim.unwrap()).unwrap_err().to_string();
    // 3·44 + 66 + 99 + 7/6·139 against 1.3·348.
    assert!(fault.ends_with("total to 2755/6, and the ratio allows 2262/5"), "{fault}");
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_negative_multiplier(degree in 3..9usize, place: Index, size in 1..1000) {
        let place = place.index(degree);
        let fault = fault_after(degree, |file| file["multipliers"][place] = json!(format!("-1/{size}")));
        assert_fault!(fault, RatioFault::NegativeMultiplier { multiplier, .. } if *multiplier == place + 1);
    }

    #[test]
    fn all_zeros(degree in 3..9usize, ratio in 1..5) {
        let fault = fault_after(degree, |file| (file["multipliers"], file["ratio"]) = (json!(vec![0; degree]), json!(ratio)));
        assert_fault!(fault, RatioFault::AllMultipliersZero);
    }

    #[test]
    fn an_altered_inequality(degree in 3..9usize, row: Index, column: Index) {
        let (row, column) = (row.index(degree), column.index(2 * degree - 1));
        let fault = fault_after(degree, |file| file["inequalities"][row]["coefficients"][column] = json!("1/2"));
        assert_fault!(fault, RatioFault::AlteredInequality { inequality, batch, .. } if (*inequality, *batch) == (row + 1, column + 1));
    }

    #[test]
    fn a_ratio_a_hair_too_small(degree in 3..9usize) {
        let fault = fault_after(degree, |file| file["ratio"] = a_hair_below(&file["ratio"]));
        assert_fault!(fault, RatioFault::CoefficientTooLarge { batch: 1, .. });
    }

    #[test]
    fn a_smaller_ratio_that_is_too_small(degree in 4..9usize, link: Index) {
        let link = link.index(degree - 3);
        let fault = fault_after(degree, |file| {
            remove(file, "inequalities");
            file["rests_on"][link]["ratio"] = a_hair_below(&file["rests_on"][link]["ratio"]);
        });
        assert_fault!(fault, RatioFault::Link { degree, fault, .. }
            if *degree == link + 3 && matches!(**fault, RatioFault::CoefficientTooLarge { .. }));
    }

    #[test]
    fn a_smaller_ratio_lowered_only_where_it_is_used(degree in 4..9usize, link: Index) {
        let q = link.index(degree - 3) + 3;
        let fault = fault_after(degree, |file| (0..q).for_each(|k| file["inequalities"][q]["coefficients"][k] = json!(1)));
        assert_fault!(fault, RatioFault::AlteredInequality { inequality, batch: 1, .. } if *inequality == q + 1);
    }

    #[test]
    fn a_missing_link(degree in 4..9usize, link: Index) {
        let link = link.index(degree - 3);
        let fault = fault_after(degree, |file| drop(file["rests_on"].as_array_mut().unwrap().remove(link)));
        assert_fault!(fault, RatioFault::MissingLink { degree, .. } if *degree == link + 3);
    }
}

#[test]
fn a_ratio_that_is_not_positive() {
    assert_fault!(fault_after(4, |file| file["ratio"] = json!(0)), RatioFault::RatioNotPositive);
}

#[test]
fn a_false_claim_to_be_exact() {
    assert_fault!(fault_after(4, |file| file["ratio"] = json!(2)), RatioFault::RatioNotAttained { .. });
    assert_fault!(fault_after(4, |file| file["profile"] = json!([1])), RatioFault::RatioNotAttained { .. });
    assert_fault!(fault_after(4, |file| remove(file, "profile")), RatioFault::MissingProfile);
    let fault = fault_after(4, |file| file["rests_on"][0]["exact"] = json!(false));
    assert_fault!(fault, RatioFault::InexactLink { degree: 3, .. });
}

#[test]
fn a_profile_out_of_order() {
    for (profile, place) in [(json!([]), 1), (json!([0, 0]), 1), (json!([2, 3]), 2), (json!([2, 1, -1]), 3)] {
        let fault = fault_after(4, |file| file["profile"] = profile);
        assert_fault!(fault, RatioFault::ProfileOutOfOrder { batch, .. } if *batch == place);
    }
}
