//! `bsec export` for .opb and .pbp files.

use std::fs;

use super::Case;
use crate::support::project;

/// The optimum is 6, and the floors add up to 5.
fn path() -> Case {
    Case::of_file(project("models/path.csv"))
}

fn frozen(name: &str) -> (Case, String) {
    let file = |extension| project(&format!("tests/data/frozen/{name}.{extension}"));
    (Case::of_file(file("csv")), fs::read_to_string(file("json")).unwrap())
}

fn stderr(run: &assert_cmd::assert::Assert) -> String {
    String::from_utf8_lossy(&run.get_output().stderr).into_owned()
}

#[test]
fn the_model_on_show_is_what_export_writes() {
    let case = path();
    case.export_model();
    assert_eq!(case.read("model.opb"), fs::read_to_string(project("models/path.opb")).unwrap());
}

#[test]
fn the_model_s_first_line_counts_its_variables_and_rows() {
    let case = Case::of_rows("a,b,0\nb,c,4\nc,a,4\nc,d,7\n");
    case.export_model();
    let model = case.read("model.opb");
    let lines = || model.lines().filter(|line| !line.starts_with('*'));
    let names = lines().flat_map(str::split_whitespace).filter(|word| word.starts_with(['x', 'y']));
    let variables = names.collect::<std::collections::BTreeSet<_>>().len();
    assert!(model.starts_with(&format!("* #variable= {variables} #constraint= {}\n", lines().count() - 1)));
}

#[test]
fn stored_certificates_are_confirmed() {
    for name in ["certificate-1-floors", "certificate-1-duals", "certificate-1-tree", "certificate-2-prices"]
    {
        let (case, schedule) = frozen(name);
        let cost = serde_json::from_str::<serde_json::Value>(&schedule).unwrap()["cost"].to_string();
        assert_eq!(case.confirm(&schedule), Ok(cost.parse().unwrap()), "{name}");
    }
}

#[test]
fn a_stored_proof_fits_a_new_model_and_a_new_proof_a_stored_model() {
    let (case, schedule) = frozen("certificate-1-tree");
    case.export_model();
    fs::copy(project("tests/data/frozen/plain-model-1.pbp"), case.path("proof.pbp")).unwrap();
    assert_eq!(case.veripb(), Ok(67));
    case.export_proof(&schedule).success();
    fs::copy(project("tests/data/frozen/plain-model-1.opb"), case.path("model.opb")).unwrap();
    assert_eq!(case.veripb(), Ok(67));
}

/// Each change keeps the model's variables, the numbers of its rows, and the schedule at its cost.
#[test]
fn a_proof_is_rejected_for_a_model_with_a_lighter_optimum() {
    let case = path();
    assert_eq!(case.confirm(&case.certify("auto")), Ok(6));
    let model = case.read("model.opb");
    let shared_vertex = model.replacen("-1 x_e0_b1 -1 x_e1_b1 >= -1", "-1 x_e0_b1 -1 x_e1_b1 >= -2", 1);
    let free_batch = model.replacen(" +2 y_b3_ge2 ", " +0 y_b3_ge2 ", 1);
    for lighter in [shared_vertex, free_batch] {
        assert_ne!(lighter, model);
        fs::write(case.path("model.opb"), lighter).unwrap();
        let said = case.veripb().unwrap_err();
        assert!(said.contains("reverse unit propagation") && !said.contains("VERIFIED"), "{said}");
    }
}

/// The certificate has rows and a split for batches that the capped model lacks.
#[test]
fn a_certificate_for_any_number_of_batches_holds_under_a_cap() {
    let row =
        |vertex, batch, toll| format!(r#"{{"vertices": [{vertex}], "rows": [[{batch}, 1, "{toll}"]]}}"#);
    let sets = [row(1, 0, 1), row(3, 0, 1), row(2, 1, 1), row(0, 2, 1)].join(", ");
    let leaf = format!(r#"{{"leaf": {{"scale": 1, "sets": [{sets}]}}}}"#);
    let tree = format!(r#"[{{"split": {{"on": "weight", "batch": 2, "edge": 1}}}}, {leaf}, {leaf}]"#);
    let head = r#""format": "bsec-certificate/1", "kind": "tree", "floors": [[1], [1]]"#;
    let schedule = format!(r#"{{"batches": [[0, 2], [1, 3]], "certificate": {{{head}, "tree": {tree}}}}}"#);
    assert_eq!(path().with("--max-batches", 2).confirm(&schedule), Ok(6));
}

#[test]
fn costs_count_the_finest_unit() {
    let case = Case::of_rows("a,b,0.25\nb,c,1.5\nc,a,2\n");
    assert_eq!(case.confirm(&case.certify("auto")), Ok(375));
    assert!(case.read("model.opb").contains("* Weights count units of 0.01.\n"));
    let case = case.with("--setup-time", "0.001");
    assert_eq!(
        case.confirm(
            r#"{"batches": [[0], [1], [2]], "certificate": {"format": "bsec-certificate/1",
        "kind": "floors", "floors": [[0, 1, 2], [0, 1, 2], [0, 1, 2]]}}"#
        ),
        Ok(3753)
    );
}

#[test]
fn names_stay_in_their_comments() {
    let case = Case::of_rows("\"a\n+1 x_e0_b1 >= 2 ;\",\"港\r* b\",3\n\"港\r* b\",min: ;,2\n");
    assert_eq!(case.confirm(&case.certify("auto")), Ok(5));
}

#[test]
fn a_schedule_that_meets_the_floors_needs_no_certificate() {
    let case = Case::of_rows("a,b,5\nb,c,3\nc,d,4\n");
    assert_eq!(case.confirm(r#"{"batches": [[1], [], [2, 0]]}"#), Ok(8));
}

#[test]
fn weightless_edges_may_fill_more_batches_than_the_model_has() {
    let schedule = r#"{"batches": [[3], [2], [1], [0]]}"#;
    assert_eq!(Case::of_rows("a,b,0\nb,c,0\nd,e,0\nf,g,0\n").confirm(schedule), Ok(0));
    assert_eq!(Case::of_rows("a,b,0\nb,c,9\nd,e,0\nf,g,0\n").confirm(schedule), Ok(9));
}

#[test]
fn an_instance_with_no_edges_costs_nothing() {
    assert_eq!(Case::of_rows("").confirm(r#"{"batches": []}"#), Ok(0));
}

#[test]
fn a_schedule_for_another_problem_is_refused() {
    for flag in ["--setup-time", "--max-batches"] {
        let schedule = path().with(flag, 2).certify("auto");
        let said = stderr(&path().export_proof(&schedule).code(1));
        assert!(said.contains(flag), "{said}");
    }
}

#[test]
fn a_schedule_is_refused_as_verify_refuses_it() {
    let certified = |floors: &str, format: &str| {
        let certificate = format!(r#"{{"format": "{format}", "kind": "floors", "floors": {floors}}}"#);
        format!(r#"{{"batches": [[0, 2], [1, 3]], "certificate": {certificate}}}"#)
    };
    for (schedule, code, cause) in [
        (r#"{"batches": [[0, 2], [1, 3]], "status": "optimal"}"#.to_owned(), 3, "not proved optimal"),
        (r#"{"batches": [[0, 1], [2, 3]]}"#.to_owned(), 1, "meet at"),
        (certified("[[1], [1]]", "bsec-certificate/1"), 1, "the certificate is rejected"),
        (certified("[]", "bsec-certificate/99"), 2, "bsec-certificate/99"),
        ("{".to_owned(), 2, "error"),
    ] {
        let case = path();
        fs::write(case.path("proof.pbp"), "old").unwrap();
        case.bsec("verify").args(["-", "--require-optimal"]).write_stdin(&*schedule).assert().code(code);
        let said = stderr(&case.export_proof(&schedule).code(code));
        assert!(said.contains(cause), "{said}");
        assert_eq!(case.read("proof.pbp"), "old");
    }
}

#[test]
fn a_proof_and_its_schedule_go_together() {
    let case = path();
    fs::write(case.path("schedule.pbp"), case.certify("auto")).unwrap();
    for (flags, cause) in [
        (&["--output", "proof.pbp"][..], "needs --schedule"),
        (&["--schedule", "schedule.pbp", "--output", "model.opb"], "must end in .pbp"),
        (&["--schedule", "schedule.pbp", "--output", "schedule.pbp"], "would overwrite the input"),
    ] {
        let said = stderr(&case.bsec("export").args(flags).assert().code(2));
        assert!(said.contains(cause), "{said}");
    }
}

#[test]
fn a_model_past_the_limit_is_refused() {
    let star = Case::of_rows(&(0..4000).map(|leaf| format!("hub,v{leaf},1\n")).collect::<String>());
    let said = stderr(&star.bsec("export").args(["--output", "model.opb"]).assert().code(2));
    assert!(said.contains("16004000 variables") && !star.path("model.opb").exists(), "{said}");
}
