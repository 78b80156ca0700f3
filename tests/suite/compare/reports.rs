//! The files that a run writes.

use serde_json::Value;

use super::{Folder, PATH, TRIANGLE};
use crate::support::project;

const ODD_NAME: &str = "=<b>&'.csv";

/// One row of each verdict but undecided, for `greedy` held to 1.1 and `tree`.
fn mixed_run(destination: &str) -> Folder {
    let folder = Folder::with(&[(ODD_NAME, PATH), ("in/triangle.csv", TRIANGLE)]);
    let arguments =
        format!("{ODD_NAME} in missing.csv --algorithms greedy,tree --max-ratio 1.1 {destination}");
    folder.run(&arguments).assert(1, "3 instances: 2 passed, 1 failed, 0 undecided, 1 skipped, 1 error");
    folder
}

#[test]
fn a_row_keeps_the_members_of_the_frozen_sample() {
    let frozen = std::fs::read_to_string(project("tests/data/frozen/comparison-1.jsonl")).unwrap();
    let Value::Object(frozen) = serde_json::from_str(&frozen).unwrap() else { panic!("an object") };
    let run = Folder::with(&[("path.csv", PATH)]).run("path.csv --algorithms greedy --max-ratio 1.1 --json");
    let row = &run.rows()[0];
    assert!(row["seconds"].is_number());
    for (member, value) in frozen.iter().filter(|(member, _)| *member != "seconds") {
        assert_eq!(row.get(member), Some(value), "{member}");
    }
}

#[test]
fn json_and_csv_hold_the_same_rows() {
    let json: Vec<Value> = serde_json::from_str(&mixed_run("--output out.json").read("out.json")).unwrap();
    let text = mixed_run("--output out.csv").read("out.csv");
    let csv: Vec<_> = csv::Reader::from_reader(text.as_bytes()).into_records().map(Result::unwrap).collect();
    let verdicts = ["fail", "pass", "pass", "skipped", "error"];
    assert_eq!(Vec::from_iter(json.iter().map(|row| row["verdict"].as_str().unwrap())), verdicts);
    assert_eq!(Vec::from_iter(csv.iter().map(|row| &row[6])), verdicts);
    assert_eq!(json[0]["instance"], ODD_NAME);
    assert_eq!(csv[0][1], format!("'{ODD_NAME}"));
}

#[test]
fn junit_has_a_case_for_each_row() {
    let text = mixed_run("--junit out.xml").read("out.xml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let totals =
        ["tests", "failures", "errors", "skipped"].map(|name| document.root_element().attribute(name));
    assert_eq!(totals, ["5", "1", "1", "1"].map(Some));
    let failure = document.descendants().find(|node| node.has_tag_name("failure")).unwrap();
    assert_eq!(failure.attribute("type"), Some("ratio"));
    assert_eq!(failure.parent().unwrap().attribute("classname"), Some(ODD_NAME));
}

#[test]
fn junit_never_shows_undecided_as_green() {
    let folder = Folder::with(&[("path.csv", PATH)]);
    folder.run("path.csv --algorithms tree --time-limit 0 --junit out.xml").assert(3, "undecided");
    assert!(folder.read("out.xml").contains(r#"<error type="undecided""#));
}

#[test]
fn every_report_shows_a_run_that_checked_too_little() {
    let folder = Folder::with(&[("in/triangle.csv", TRIANGLE), ("empty.csv", "")]);
    for (arguments, cause) in [
        ("in --shard 2/2", "no instance files"),
        ("in --algorithms tree,greedy", "was checked on no instance"),
        ("in --algorithms tree", "no check ran"),
        ("empty.csv", "no instance has an edge"),
    ] {
        for name in ["out.json", "out.jsonl", "out.csv", "out.html"] {
            let run = folder.run(&format!("{arguments} --json --junit out.xml --output {name}"));
            run.assert(2, ", 1 error");
            assert_eq!(run.column("verdict").last().unwrap(), "error");
            assert!(folder.read(name).contains(cause), "{name} of {arguments}");
        }
        let junit = folder.read("out.xml");
        let junit = roxmltree::Document::parse(&junit).unwrap();
        assert_eq!(junit.root_element().attribute("errors"), Some("1"));
        let error = junit.descendants().find(|node| node.has_tag_name("error")).unwrap();
        assert!(error.attribute("message").unwrap().contains(cause));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_report_that_cannot_be_written_shows_in_the_other() {
    let folder = Folder::with(&[("path.csv", PATH)]);
    folder.run("path.csv --algorithms greedy --output out.csv --junit /dev/full").assert(2, "cannot write");
    assert!(folder.read("out.csv").contains("cannot write /dev/full"));
}

#[test]
fn the_page_draws_a_failure_above_its_guarantee() {
    let text = mixed_run("--output out.html").read("out.html");
    assert!(!text.contains("http") && !text.contains("<b>"));
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let page = roxmltree::Document::parse_with_options(&text, options).unwrap();
    let charts: Vec<_> = page.descendants().filter(|node| node.has_tag_name("svg")).collect();
    assert_eq!(charts.len(), 2);
    let depth = |class| -> f64 {
        let mark = charts[0].children().find(|node| node.attribute("class") == Some(class)).unwrap();
        mark.attribute("d").unwrap().split([' ', 'm', 'h']).nth(1).unwrap().parse().unwrap()
    };
    assert!(depth("fail") < depth("guarantee") && depth("guarantee") < depth("pass"));
}

#[test]
fn a_bad_destination_is_refused_before_any_work() {
    let folder = Folder::with(&[("path.csv", PATH)]);
    for destination in
        ["--output out.pdf", "--output path.csv", "--junit no/out.xml", "--junit a.json --output a.json"]
    {
        let run = folder.run(&format!(". {destination}"));
        assert_eq!((run.code, run.stdout.as_str()), (2, ""), "{destination}");
    }
    assert_eq!(folder.read("path.csv"), PATH);
}
