use std::{io::BufRead, process::Stdio};

use serde_json::{Value, json};

use crate::support::bsec;

const PATH: &str = "source,target,weight\na,b,0.3\nb,c,0.2\nc,d,0.2\nd,e,0.3\nb,f,0\n";

fn solved(input: &str, flags: &[&str], code: i32) -> Value {
    let run = bsec().args(["solve", "-", "--json"]).args(flags).write_stdin(input).assert().code(code);
    serde_json::from_slice(&run.get_output().stdout).unwrap()
}

fn large_instance() -> String {
    let generated = bsec().args(["generate", "complete", "--edges", "5050"]).assert().success();
    String::from_utf8(generated.get_output().stdout.clone()).unwrap()
}

#[test]
fn the_proof_says_what_it_rests_on() {
    let figures = |flags| {
        let schedule = solved(PATH, flags, 0);
        json!([schedule["status"], schedule["proof"], schedule["cost"], schedule["lower_bound"]])
    };
    assert_eq!(figures(&["--algorithm", "ilp"]), json!(["optimal", "solver", 0.6, 0.6]));
    assert_eq!(figures(&["--algorithm", "exhaustive"]), json!(["optimal", "algorithm", 0.6, 0.6]));
    assert_eq!(figures(&["--certify"]), json!(["optimal", "certificate", 0.6, 0.6]));
    assert_eq!(figures(&["--algorithm", "greedy", "--certify"]), json!(["feasible", null, 0.7, 0.5]));
}

#[test]
fn no_edges_cost_nothing() {
    for algorithm in bs_ec::Algorithm::ALL {
        let schedule = solved("source,target,weight\n", &["--algorithm", algorithm.name(), "--certify"], 0);
        assert_eq!(
            json!([schedule["cost"], schedule["proof"], schedule["batches"]]),
            json!([0, "floors", []])
        );
    }
}

#[test]
fn an_unproved_schedule_is_undecided_only_on_request() {
    let instance = large_instance();
    assert_eq!(solved(&instance, &["--time-limit", "0"], 0)["status"], "feasible");
    assert_eq!(solved(&instance, &["--time-limit", "0", "--require-optimal"], 3)["status"], "feasible");
    assert_eq!(solved(PATH, &["--require-optimal"], 0)["status"], "optimal");
}

#[test]
fn bad_input_leaves_the_output_whole() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("schedule.json");
    std::fs::write(&output, "precious").unwrap();
    let run = bsec()
        .args(["solve", "-", "--output"])
        .arg(&output)
        .write_stdin(PATH.replace("c,0.2", "c,x"))
        .assert()
        .code(2);
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains("line 3"));
    assert_eq!(std::fs::read_to_string(output).unwrap(), "precious");
}

#[test]
fn bad_limits_are_refused() {
    for (flag, value) in
        [("--time-limit", "nan"), ("--gap", "x"), ("--threads", "0"), ("--algorithm", "best")]
    {
        let run = bsec().args(["solve", "-", flag, value]).write_stdin(PATH).assert().code(2);
        assert!(String::from_utf8_lossy(&run.get_output().stderr).contains(flag));
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_writes_the_best_schedule_so_far() {
    let file = tempfile::Builder::new().suffix(".csv").tempfile().unwrap();
    std::fs::write(&file, large_instance()).unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_bsec"));
    command.args(["solve", "--json", "--algorithm", "exhaustive", "--time-limit", "inf"]).arg(file.path());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The line on how the file was read comes just before the handler is set.
    // SIGINT would not do: a shell starts background jobs with it ignored.
    std::io::BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    std::thread::sleep(std::time::Duration::from_secs(1));
    assert!(
        std::process::Command::new("kill")
            .args(["-TERM", &child.id().to_string()])
            .status()
            .unwrap()
            .success()
    );
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(0));
    assert!(String::from_utf8_lossy(&output.stdout).contains("\"interrupted\""));
    bsec().arg("verify").arg(file.path()).arg("-").write_stdin(output.stdout).assert().code(0);
}
