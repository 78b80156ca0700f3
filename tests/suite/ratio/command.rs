//! `bsec ratio` as its user sees it.

use serde_json::{Value, json};

use super::{shipped, shipped_json};
use crate::support::{bsec, project};

/// What the command prints on both streams, once it has ended with `code`.
fn ratio(arguments: &str, input: &str, code: i32) -> String {
    let run = bsec().arg("ratio").args(arguments.split(' ')).write_stdin(input).assert().code(code);
    String::from_utf8([&run.get_output().stdout[..], &run.get_output().stderr].concat()).unwrap()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

#[test]
fn the_papers_multipliers_prove_its_ratio_and_no_less() {
    let check = |last: &str, claim: &str, code| {
        ratio(
            &format!("check --degree 4 --multipliers 44/458,66/458,99/458,{last} --ratio {claim}"),
            "",
            code,
        )
    };
    let accepted = check("138/458", "458/347", 0);
    assert_has(&accepted, "w1: 44/458·3 + 66/458·1 + 99/458·1 + 138/458·7/6 = 1\n");
    assert_has(&accepted, "accepted: W ≤ 458/347 · OPT");
    assert_has(&check("138/458", "457/347", 1), "rejected: the coefficient of w1 is too large");
    assert_has(&check("139/458", "458/347", 1), "rejected: the coefficient of w4 is too large");
    assert_has(&check("-1", "2", 1), "rejected: multiplier 4 is negative");
}

#[test]
fn a_profile_that_attains_the_ratio_shows_it_to_be_the_least() {
    let path = project("tests/data/frozen/ratio-1-assumptions.json");
    let mut certificate: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    certificate["exact"] = json!(false);
    let attained = ratio("check -", &certificate.to_string(), 0);
    assert_has(&attained, "attains the ratio, so these inequalities give nothing better");
    assert!(!attained.contains("least"), "{attained}");
    certificate["ratio"] = json!("6/5");
    assert_has(&ratio("check -", &certificate.to_string(), 0), "not shown to be the exact least");
}

#[test]
fn every_output_says_that_the_inequalities_are_not_proved() {
    for arguments in [
        "derive --degree 3",
        "derive --degree 3 --json",
        "derive tests/data/frozen/system-1.json",
        "check models/ratio/degree-7.json",
        "check models/ratio/degree-3.json --json",
        "table --max-degree 3",
        "table --max-degree 3 --json",
        "table --max-degree 3 --format markdown",
        "table --max-degree 3 --format latex",
    ] {
        assert_has(&ratio(arguments, "", 0), "does not prove the inequalities");
    }
    assert_has(&ratio("derive --degree 13", "", 0), "rounded upward");
}

#[test]
fn the_table_marks_what_is_rounded_down_and_where_greedy_wins() {
    let table: Value = serde_json::from_str(&ratio("table --max-degree 14 --json", "", 0)).unwrap();
    let marked = |mark: &str| -> Vec<u64> {
        let rows = table["rows"].as_array().unwrap().iter();
        rows.filter(|row| row[mark] == true).map(|row| row["degree"].as_u64().unwrap()).collect()
    };
    assert_eq!(marked("printed_rounds_down"), [5, 6, 7, 10, 12]);
    assert_eq!(marked("greedy_wins"), [13, 14]);
    assert_eq!(marked("exact"), Vec::from_iter(3..=12));
}

#[test]
fn the_manual_shows_todays_output() {
    let manual = std::fs::read_to_string(project("docs/ratio.md")).unwrap();
    assert_has(&manual, &ratio("table --format markdown", "", 0));
    assert_has(&manual, &ratio("derive --degree 3", "", 0));
}

#[test]
fn a_system_becomes_a_certificate_that_lists_its_assumptions() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.json");
    let system = r#"{"format": "bsec-system/1", "inequalities": [
        {"name": "a\u001b[2J", "coefficients": [2]}, {"coefficients": [1.0, "4/2"]}]}"#;
    let run =
        bsec().args(["ratio", "derive", "-", "--output"]).arg(&path).write_stdin(system).assert().success();
    assert!(!run.get_output().stdout.contains(&0x1b));
    let written = std::fs::read_to_string(&path).unwrap();
    let file: Value = serde_json::from_str(&written).unwrap();
    assert_eq!(
        (&file["ratio"], &file["assumptions"][1]["coefficients"]),
        (&json!("4/3"), &json!(["1", "2"]))
    );
    assert_has(&ratio("check -", &written, 0), "The assumptions");

    std::fs::write(&path, system).unwrap();
    bsec().args(["ratio", "derive"]).arg(&path).arg("--output").arg(&path).assert().code(2);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), system);
}

#[test]
fn bad_flags_are_refused_with_the_cause() {
    let long = format!("check --degree 3 --multipliers 1,1,{} --ratio 2", "9".repeat(50_000));
    let fourteen = format!("check --degree 14 --multipliers 1{} --ratio 9", ",1".repeat(13));
    for (arguments, cause) in [
        ("check --degree 3 --multipliers 1,1/0,1 --ratio 2", "multiplier 2: its denominator is zero"),
        ("check --degree 3 --multipliers 1,1,1 --ratio 1e999999999", "--ratio: it has more than 4000 digits"),
        ("check --degree 4 --multipliers 1,1,1 --ratio 2", "4 inequalities and 3 multipliers"),
        ("check --degree 4000000000 --multipliers 1 --ratio 2", "the degree must be from 1 to 128"),
        ("derive --degree 0", "the degree must be from 1 to 128"),
        ("table --max-degree 1000000", "3..=128"),
        ("check no-such-file.json", "no-such-file.json"),
        (&long, "multiplier 3: it has more than 4000 digits"),
        (&fourteen, "not built in"),
    ] {
        assert_has(&ratio(arguments, "", 2), cause);
    }
}

#[test]
fn bad_files_are_refused_with_the_cause() {
    let link = shipped_json(4)["rests_on"][0].clone();
    let coprime: Vec<String> =
        (1..=4).map(|last| format!("1/1{last:0>3990}")).chain([format!("1/{}", "7".repeat(3990))]).collect();
    for (member, value, cause) in [
        ("format", json!("bsec-ratio/2"), "this release reads \"bsec-ratio/1\""),
        ("ratio", json!("1/0"), "its denominator is zero at line 1"),
        ("multipliers", json!([1, 2]), "4 inequalities and 2 multipliers"),
        ("degree", json!(1_000_000_000), "the degree must be"),
        ("assumptions", json!([]), "either `degree`"),
        ("inequalities", json!([{"coefficients": [1]}]), "and 1 are listed"),
        ("rests_on", json!([link, link]), "degree 3 twice"),
        ("profile", json!(coprime), "too long"),
        ("ratoi", json!(1), "unknown field `ratoi`"),
    ] {
        let mut file = shipped_json(4);
        file[member] = value;
        assert_has(&ratio("check -", &file.to_string(), 2), cause);
    }
    // A certificate may not rest on itself.
    let mut file = shipped_json(3);
    file["rests_on"] = json!([link]);
    assert_has(&ratio("check -", &file.to_string(), 2), "degree 3 does not rest");
    assert_has(&ratio("check -", &shipped(4)[..100], 2), "EOF");
}
