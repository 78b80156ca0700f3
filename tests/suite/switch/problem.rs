//! `--setup-time` and `--max-batches`: what is written, and what `verify` makes of it.

use serde_json::json;

use super::Folder;
use crate::support::{bsec, project};

#[test]
fn a_setup_time_is_in_the_cost_and_not_in_the_weights() {
    let folder = Folder::new();
    let figures = |flags: &str| {
        let result = folder.run(&format!("solve path.csv --json {flags}")).json();
        let weights = result["batches"].as_array().unwrap().iter().map(|batch| &batch["weight"]);
        assert_eq!(result["batches"][0]["edges"][0]["weight"], 9);
        assert_eq!(result["cost"], result["lower_bound"]);
        json!([result.get("setup_time"), result["cost"], result["preemptive_bound"], Vec::from_iter(weights)])
    };
    assert_eq!(figures(""), json!([null, 13, 11, [9, 2, 2]]));
    assert_eq!(figures("--setup-time 0"), json!([0, 13, 11, [9, 2, 2]]));
    assert_eq!(figures("--setup-time 4.5"), json!([4.5, 26.5, 20, [9, 2, 2]]));
    assert_eq!(figures("--setup-time 5.5"), json!([5.5, 29, 22, [9, 9]]));

    let table = folder.run("solve path.csv --setup-time 5.5");
    table.assert(0, "    2       9       2  ");
    table.assert(0, "5.5 for each batch, 11 of the cost");
    table.assert(0, "at least 22: interrupting edges could save at most 7");
}

#[test]
fn a_batch_of_weight_zero_still_needs_its_setup() {
    let folder = Folder::new();
    folder.write("zero.csv", "a,b,0\nb,c,0\n");
    assert_eq!(folder.run("solve zero.csv --setup-time 3 --json").json()["cost"], 6);
}

#[test]
fn a_schedule_verifies_only_for_the_problem_that_it_states() {
    let folder = Folder::new();
    for name in ["out.json", "out.csv"] {
        folder.run(&format!("solve path.csv --setup-time 5.5 --max-batches 3 -o {name}")).assert(0, "");
        let verify = |flags| folder.run(&format!("verify path.csv {name} {flags}"));
        verify("--setup-time 5.50 --max-batches 3").assert(0, "valid: 2 batches, cost 29");
        verify("--max-batches 3")
            .assert(1, "is for --setup-time 5.5, but it is checked without --setup-time");
        verify("--setup-time 5 --max-batches 3").assert(1, "checked with --setup-time 5");
        verify("--setup-time 5.5").assert(1, "is for --max-batches 3, but it is checked without");
        verify("--setup-time 5.5 --max-batches 4").assert(1, "checked with --max-batches 4");
    }
}

#[test]
fn a_schedule_that_states_no_problem_is_held_to_the_flags() {
    let folder = Folder::new();
    folder.write("bare.json", r#"{"batches": [[0, 3], [1], [], [2]]}"#);
    folder.run("verify path.csv bare.json --setup-time 1 --max-batches 3").assert(0, "cost 16");
    folder
        .run("verify path.csv bare.json --max-batches 2")
        .assert(1, "3 batches, but --max-batches allows 2");
    folder.run("solve path.csv -o plain.json").assert(0, "");
    folder
        .run("verify path.csv plain.json --setup-time 1")
        .assert(1, "the cost with --setup-time 1 is stated as 13");
    folder.run("solve path.csv --setup-time 0 -o zero.json").assert(0, "");
    folder.run("verify path.csv zero.json").assert(0, "cost 13");
}

#[test]
fn a_certificate_does_not_outlive_its_setup_time() {
    let folder = Folder::new();
    let solved = folder.run("solve path.csv --setup-time 5.5 --certify --json -o out.json").json();
    folder.run("verify path.csv out.json --setup-time 5.5 --require-optimal").assert(0, "by its certificate");
    let bare = json!({"batches": solved["batches"], "certificate": solved["certificate"]});
    folder.write("bare.json", &bare.to_string());
    folder.run("verify path.csv bare.json --setup-time 4.5").assert(1, "the certificate is rejected");
}

#[test]
fn a_stated_preemptive_bound_is_recomputed() {
    let folder = Folder::new();
    folder.write("out.json", r#"{"preemptive_bound": 11, "batches": [[0, 2], [1, 3]]}"#);
    assert_eq!(folder.run("verify path.csv out.json --json").json()["unchecked"], json!([]));
    folder.run("verify path.csv out.json --setup-time 1").assert(1, "is stated as 11, but it is 13");
}

#[test]
fn the_frozen_samples_verify() {
    for sample in ["schedule-1-switch.json", "schedule-1-switch.csv"] {
        let mut verify = bsec();
        verify.args(["verify", "-"]).arg(project("tests/data/frozen").join(sample));
        verify.args(["--setup-time", "0.25", "--max-batches", "2", "--require-optimal"]);
        let verdict = "valid: 2 batches, cost 8\noptimal: the cost equals the sum of the floors\n";
        verify.write_stdin("a,x,5\na,y,2.5\n").assert().success().stdout(verdict);
    }
}

#[test]
fn the_picture_draws_each_setup_to_scale_before_its_edges() {
    let folder = Folder::new();
    folder.run("solve path.csv --setup-time 27 -o out.svg").assert(0, "");
    let text = folder.read("out.svg");
    let picture = roxmltree::Document::parse(&text).unwrap();
    // The key's own patches have no title.
    let spans = |class| -> Vec<[f64; 2]> {
        let shapes = picture
            .descendants()
            .filter(|node| node.attribute("class") == Some(class) && node.has_children());
        shapes.map(|node| ["x", "width"].map(|name| node.attribute(name).unwrap().parse().unwrap())).collect()
    };
    let (setups, [band_x, band_width], [edge_x, _]) = (spans("setup"), spans("odd")[0], spans("longest")[0]);
    assert_eq!((setups.len(), setups[0][0]), (2, band_x));
    assert!((setups[0][1] / band_width - 0.75).abs() < 0.01 && edge_x >= band_x + setups[0][1]);
    assert!(text.contains("batch 2: starts at 36, lasts 36"));
}

#[test]
fn a_bad_value_is_refused_with_its_cause() {
    let folder = Folder::new();
    folder.write("out.json", r#"{"batches": [[0, 2], [1, 3]]}"#);
    for command in ["solve path.csv", "verify path.csv out.json", "compare path.csv"] {
        for (flags, cause) in [
            ("--setup-time -1", "it is negative"),
            ("--setup-time 1ms", "not a decimal number"),
            ("--setup-time 1e38", "with --setup-time 1000"),
            ("--max-batches 0", "1 or more"),
            ("--max-batches -2", "a whole number"),
            ("--max-batches 2.5", "a whole number"),
        ] {
            folder.run(&format!("{command} {flags}")).assert(2, cause);
        }
    }
    folder.write("empty.csv", "source,target,weight\n");
    assert_eq!(folder.run("solve empty.csv --max-batches 0 --setup-time 2 --json").json()["cost"], 0);
}
