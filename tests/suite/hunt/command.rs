//! `bsec hunt` as its user sees it.

use std::mem::discriminant;

use serde_json::Value;

use crate::support::bsec;

pub(super) fn hunt(arguments: &str) -> assert_cmd::Command {
    let mut command = bsec();
    command.arg("hunt").args(arguments.split(' '));
    command
}

pub(super) fn report(command: &mut assert_cmd::Command, code: i32) -> Value {
    serde_json::from_slice(&command.arg("--json").assert().code(code).get_output().stdout).unwrap()
}

#[test]
fn the_file_written_is_one_that_compare_fails_on() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("found.csv");
    hunt("--algorithm greedy --family degree-two --max-ratio 1.2 --output").arg(&path).assert().code(1);
    bsec().args(["compare", "--algorithms", "greedy", "--max-ratio", "1.2"]).arg(&path).assert().code(1);
}

#[test]
fn finding_nothing_says_how_much_was_tried_and_writes_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("found.csv");
    let run =
        hunt("--algorithm tree --family tree --max-instances 200 --output").arg(&path).assert().success();
    let text = String::from_utf8_lossy(&run.get_output().stdout);
    assert!(
        text.contains("tried 200 instances")
            && text.contains("worst ratio 1\n")
            && text.contains("not a proof")
    );
    assert!(!path.exists());
    assert_eq!(report(&mut hunt("--algorithm tree --family tree --time-limit 0"), 3)["result"], "undecided");
}

#[test]
fn a_start_is_tried_as_it_stands_and_then_shrunk() {
    // A path of 3, 2, 2, 3 defeats first fit, and the rest is of no account.
    let start = "source,target,weight\na,b,0.3\nb,c,0.2\nc,d,0.2\nd,e,0.3\nx,y,0.1\ny,z,0.1\n";
    let mut command = hunt("--algorithm greedy --family general --max-ratio 1 --max-instances 1 --start -");
    let found = report(command.write_stdin(start), 1);
    assert_eq!((&found["tried"], &found["worst"]["ratio"]), (&1.into(), &"7/6".into()));
    assert_eq!(found["counterexample"]["edges"].as_array().unwrap().len(), 4);
}

#[cfg(unix)]
#[test]
fn an_outside_scheduler_is_caught_with_the_cause() {
    for (script, check, edges) in [
        ("tail -n +2 \"$1\" | sed s/.*/0/", "validity", 2),
        ("exit 7", "crash", 1),
        ("echo hello", "output", 1),
        ("sleep 600", "timeout", 1),
    ] {
        let limit = if check == "timeout" { "0.2" } else { "600" };
        let mut command = hunt("--family tree --threads 1 --max-instances 20 --time-limit 2 --run-limit");
        let found = report(command.args([limit, "--external", &format!("sh -c '{script}' sh {{}}")]), 1);
        assert_eq!(found["counterexample"]["check"], check);
        assert_eq!(found["counterexample"]["edges"].as_array().unwrap().len(), edges);
    }
}

#[test]
fn bad_usage_is_refused_with_the_cause() {
    for (arguments, cause) in [
        ("--family tree", "--algorithm"),
        ("--algorithm greedy --external x --family tree", "cannot be used with"),
        ("--algorithm star --family general", "does not apply"),
        ("--external ./no-such-program --family tree", "cannot start"),
        ("--algorithm greedy --family tree --max-edges 0", "from 1 to 1000 edges"),
        ("--algorithm greedy --family tree --max-edges 99999999999", "from 1 to 1000 edges"),
        (
            "--algorithm greedy --family star --start tests/data/findings/lemma2-bound.csv",
            "not in the family",
        ),
        ("--algorithm greedy --family tree --output no-such-folder/found.csv", "no-such-folder"),
    ] {
        let run = hunt(arguments).assert().code(2);
        let said = String::from_utf8_lossy(&run.get_output().stderr);
        assert!(said.contains(cause), "{arguments}: {said}");
    }
}

#[test]
fn the_report_keeps_the_members_of_the_frozen_sample() {
    let frozen: Value = serde_json::from_str(include_str!("../../data/frozen/hunt-1.json")).unwrap();
    let from = |stored: &str, flags: &str, code| {
        let start = serde_json::json!({"edges": frozen[stored]["edges"]}).to_string();
        let arguments = format!("--algorithm greedy --family degree-two --max-instances 1 --start - {flags}");
        report(hunt(&arguments).write_stdin(start), code)
    };
    assert_eq!(from("worst", "--max-ratio 2", 0)["worst"], frozen["worst"]);
    let today = from("counterexample", "--max-ratio 1", 1);
    for (member, value) in frozen.as_object().unwrap() {
        match member.as_str() {
            "seconds" | "tried" | "worst" => {
                assert_eq!(discriminant(&today[member]), discriminant(value), "{member}")
            }
            _ => assert_eq!(today.get(member), Some(value), "{member}"),
        }
    }
}
