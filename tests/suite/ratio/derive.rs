//! Derived ratios against published values and against enumeration.

use bs_ec::{
    Fraction, RatioCertificate, RatioError, RatioSystem, derive_ratio, derive_system_ratio, verify_ratio,
};
use proptest::prelude::*;

use super::shipped;
use crate::support::{project, seeded};

fn system(rows: &[&[&str]]) -> RatioSystem {
    let parse = |row: &&[&str]| row.iter().map(|text| text.parse().unwrap()).collect::<Vec<Fraction>>();
    RatioSystem::new(rows.iter().map(parse)).unwrap()
}

fn ratio_of(rows: &[&[&str]]) -> String {
    let certificate = derive_system_ratio(&system(rows)).unwrap();
    assert!(certificate.is_exact());
    certificate.ratio().to_string()
}

#[test]
fn small_degrees_have_the_known_fractions() {
    let known = ["1", "1", "7/6", "458/347", "687298/473997", "15096728833322/9677138852555"];
    for (fraction, degree) in known.into_iter().zip(1..) {
        assert_eq!(derive_ratio(degree).unwrap().ratio().to_string(), fraction);
    }
    let printed = ["44/458", "66/458", "99/458", "138/458"].map(|text| text.parse::<Fraction>().unwrap());
    assert_eq!(derive_ratio(4).unwrap().multipliers(), printed);
}

#[test]
fn the_shipped_certificates_hold_round_to_the_paper_and_are_derived_again() {
    let printed = ["1.17", "1.32", "1.45", "1.56", "1.65", "1.74", "1.81", "1.87", "1.93", "1.98"];
    for (printed, degree) in printed.into_iter().zip(3..) {
        let certificate = RatioCertificate::from_json(&shipped(degree)).unwrap();
        assert_eq!(verify_ratio(&certificate), Ok(()));
        assert_eq!((certificate.degree(), certificate.is_exact()), (Some(degree), true));
        assert_eq!(certificate.ratio().decimal(2), printed);
        assert!(derive_ratio(degree).unwrap().to_json() == shipped(degree), "degree {degree} differs");
    }
}

#[test]
fn past_twelve_the_ratios_are_short_and_rounded_upward() {
    let thirteen = derive_ratio(13).unwrap();
    assert_eq!((thirteen.ratio().decimal(6).as_str(), thirteen.is_exact()), ("2.029224", false));
    // Its multipliers also hold on the exact smaller ratios, so the rounding went the safe way.
    let on_exact =
        RatioCertificate::from_multipliers(13, thirteen.multipliers().to_vec(), thirteen.ratio().clone());
    assert_eq!(verify_ratio(&on_exact.unwrap()), Ok(()));

    let last = RatioCertificate::from_json(&derive_ratio(64).unwrap().to_json()).unwrap();
    assert_eq!(verify_ratio(&last), Ok(()));
    assert!(last.ratio() > thirteen.ratio() && last.ratio().to_string().len() <= 21);
}

#[test]
fn the_order_of_the_weights_is_used() {
    // Coefficient by coefficient, W ≤ 3·w2 would give 3.
    assert_eq!(ratio_of(&[&["0", "3"]]), "3/2");
}

#[test]
fn coefficients_that_doubles_cannot_hold_are_still_exact() {
    assert_eq!(
        ratio_of(&[&["1.00000000000000000002"], &["1.00000000000000000001"], &["1.00000000000000000003"]]),
        "100000000000000000001/100000000000000000000"
    );
    assert_eq!(ratio_of(&[&["1e400"], &["0", "4e400"]]), format!("8{}", "0".repeat(399)));
    assert_eq!(ratio_of(&[&["1e-30"]]), format!("1/1{}", "0".repeat(30)));
}

#[test]
fn an_optimum_too_long_to_write_is_rounded_upward() {
    // W ≤ k²·wₖ for k = 1, …, 8 gives 1/(1 + 1/4 + … + 1/64); the tails change that by under 10⁻⁹⁰.
    let row = |k: usize| {
        let coefficient = format!("{}.{}{}", k * k, "0".repeat(100), (10 + k).to_string().repeat(400));
        [vec![Fraction::default(); k - 1], vec![coefficient.parse().unwrap()]].concat()
    };
    let certificate = derive_system_ratio(&RatioSystem::new((1..=8).map(row)).unwrap()).unwrap();
    assert_eq!((certificate.ratio().decimal(9).as_str(), certificate.is_exact()), ("0.654697894", false));
    assert_eq!(RatioCertificate::from_json(&certificate.to_json()), Ok(certificate));
}

#[test]
fn a_system_that_forces_no_cost_has_no_ratio() {
    assert_eq!(derive_system_ratio(&system(&[&["2"], &[]])), Err(RatioError::NoRatio));
    assert_eq!(derive_system_ratio(&system(&[&["-1", "1"]])), Err(RatioError::NoRatio));
}

#[test]
fn the_frozen_files_still_open() {
    let read = |name: &str| std::fs::read_to_string(project("tests/data/frozen").join(name)).unwrap();
    let system = RatioSystem::from_json(&read("system-1.json")).unwrap();
    assert_eq!(derive_system_ratio(&system).unwrap().ratio().to_string(), "7/6");
    for (name, ratio) in [("ratio-1.json", "458/347"), ("ratio-1-assumptions.json", "7/6")] {
        let certificate = RatioCertificate::from_json(&read(name)).unwrap();
        assert_eq!((verify_ratio(&certificate), certificate.ratio().to_string()), (Ok(()), ratio.to_owned()));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// Small coefficients make degenerate programmes. The file's profile is evaluated here afresh.
    #[test]
    fn no_profile_beats_a_derived_ratio_and_one_attains_it(
        rows in prop::collection::vec((1..4u64, 0..5u64, 0..5u64).prop_map(<[u64; 3]>::from), 1..6),
    ) {
        let certificate = derive_system_ratio(&RatioSystem::new(rows.iter().map(|row| row.map(Fraction::from)))?)?;
        let ratio_on = |w: [u64; 3]| {
            let least = rows.iter().map(|c| c[0] * w[0] + c[1] * w[1] + c[2] * w[2]).min().unwrap();
            format!("{least}/{}", w.iter().sum::<u64>()).parse::<Fraction>().unwrap()
        };
        for w in (1..8).flat_map(|a| (0..=a).flat_map(move |b| (0..=b).map(move |c| [a, b, c]))) {
            prop_assert!(ratio_on(w) <= *certificate.ratio());
        }
        let file: serde_json::Value = serde_json::from_str(&certificate.to_json())?;
        let profile = [0, 1, 2].map(|k| file["profile"][k].as_str().map_or(0, |text| text.parse().unwrap()));
        prop_assert_eq!(&ratio_on(profile), certificate.ratio());
        prop_assert_eq!(RatioCertificate::from_json(&certificate.to_json())?, certificate);
    }
}
