//! Schedulers in other programs.

use std::{
    io::{BufRead, BufReader, Read},
    process::{Command, Stdio},
};

use super::{Folder, PATH, Run};
use crate::support::bsec;

/// Runs a shell script, whose `$1` is the instance, as the scheduler.
fn script(instance: &str, script: &str, flags: &[&str]) -> Run {
    let folder = Folder::with(&[("in.csv", instance), ("scheduler.sh", script)]);
    folder.compare([&["in.csv", "--external", "sh scheduler.sh {}"], flags].concat())
}

#[test]
fn batch_numbers_are_held_to_the_optimum_or_the_ratio() {
    script(PATH, r"printf '7\r\n0\r\n7\r\n0\r\n\n'", &[]).assert(0, "1 instance: 1 passed");
    let costs_7 = r"printf '%s\n' 0 1 2 0";
    script(PATH, costs_7, &[]).assert(1, "it costs 7, but the optimum is 6");
    script(PATH, costs_7, &["--max-ratio", "7/6"]).assert(0, "1 passed");
    script(PATH, costs_7, &["--max-ratio", "1.16"]).assert(1, "more than 29/25 times the optimum 6");
}

#[test]
fn a_json_schedule_s_stated_figures_are_checked() {
    let batches = r#""batches": [{"edges": [{"id": 0}, {"source": "d", "target": "e"}]}, {"edges": [{"id": 1}]}, {"edges": [{"id": 2}]}]"#;
    let stating =
        |members: &str| script(PATH, &format!("echo '{{{members}, {batches}}}'"), &["--max-ratio", "2"]);
    stating(r#""cost": 7"#).assert(0, "1 passed");
    stating(r#""cost": 6"#).assert(1, "its output is rejected");
    stating(r#""status": "optimal""#).assert(1, "no schedule costs less than 7, but one costs 6");
    stating(r#""lower_bound": 1e39"#).assert(1, "the lower bound is stated as 1e39");
    let near = |whole: &str, digit: &str| format!(r#""lower_bound": {whole}.{}1"#, digit.repeat(40));
    stating(&near("6", "0")).assert(1, "no schedule costs less than 7, but one costs 6");
    stating(&near("5", "9")).assert(0, "1 passed");
}

#[test]
fn a_sender_and_a_receiver_never_share_a_name() {
    let ports = "sender,receiver,weight\n1,1,5\n1,2,3\n2,1,2\n2,2,4\n";
    let folder = Folder::with(&[("ports.csv", ports)]);
    let solver = format!("'{}' solve {{}} --json", env!("CARGO_BIN_EXE_bsec"));
    folder.compare(["ports.csv", "--external", &solver]).assert(0, "1 passed");
    folder.compare(["ports.csv", "--external", "cp {} given.csv"]).assert(1, "0 batch numbers for 4 edges");
    let given = folder.read("given.csv");
    let rows: Vec<Vec<&str>> = given.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(rows[0], ["source", "target", "weight"]);
    assert!(rows[1..].iter().all(|row| rows[1..].iter().all(|other| row[0] != other[1])), "{given}");
}

#[test]
fn a_program_is_told_the_problem_and_held_to_it() {
    let solver = format!(
        r#"exec '{}' solve "$1" --json --setup-time "$BSEC_SETUP_TIME" --max-batches "$BSEC_MAX_BATCHES""#,
        env!("CARGO_BIN_EXE_bsec")
    );
    let run = script(PATH, &solver, &["--setup-time", "0.5", "--max-batches", "3", "--json"]);
    run.assert(0, r#""cost": 7, "batches": 2, "optimum": 7,"#);
    run.assert(0, r#""setup_time": 0.5, "max_batches": 3"#);

    let three_batches = r"printf '%s\n' 0 1 2 0";
    script(PATH, three_batches, &["--setup-time", "10"]).assert(1, "it costs 37, but the optimum is 26");
    script(PATH, three_batches, &["--setup-time", "10", "--max-ratio", "37/26"]).assert(0, "1 passed");
    script(PATH, three_batches, &["--max-batches", "2", "--max-ratio", "2"])
        .assert(1, "--max-batches allows 2");
    let capped = r#"echo '{"max_batches": 2, "batches": [[0, 2], [1, 3]]}'"#;
    script(PATH, capped, &[]).assert(1, "checked without --max-batches");
}

#[test]
fn each_kind_of_misbehaviour_fails_with_its_cause() {
    for (text, check, cause) in [
        (
            "echo 'out of cheese' >&2; exit 7",
            "crash",
            "exit status: 7; its standard error ends: out of cheese",
        ),
        (r"printf '%s\n' 0 1 0 1; kill -KILL $$", "crash", "SIGKILL"),
        ("echo 0; echo hello", "output", "line 2 is neither a batch number"),
        (r"printf '\377\033[2J'", "output", "line 1 is neither a batch number"),
        ("echo '{\"batches\": ['", "output", "its output is rejected"),
        ("echo 0", "output", "1 batch number for 4 edges"),
        ("yes", "output", "it printed more than"),
        (r"printf '%s\n' 0 0 1 2", "validity", "meet at vertex"),
    ] {
        let run = script(PATH, text, &["--json"]);
        run.assert(1, cause);
        assert_eq!(run.column("check"), [check], "{text}");
    }
}

#[test]
fn a_command_that_cannot_start_is_an_error() {
    let folder = Folder::with(&[("in.csv", PATH)]);
    let external = |command| folder.compare(["in.csv", "--external", command]);
    external("./no-such-scheduler {}").assert(2, r#"cannot start "./no-such-scheduler""#);
    external("no-such-scheduler {}").assert(2, "not found on PATH");
    external("./in.csv {}").assert(2, "Permission denied");
    external("").assert(2, "the command is empty");
    external("sh 'scheduler.sh {}").assert(2, "a quote is not closed");
    external("sh -c 'cat {}'").assert(2, "must be an argument by itself");
}

#[test]
fn the_path_is_one_argument_whatever_it_holds() {
    let answer = r#"test $# = 1 && test -f "${1#--input=}" && printf '%s\n' 0 1 0 1"#;
    let folder = Folder::with(&[("in.csv", PATH), ("scheduler.sh", answer), ("a b;'$c/keep", "")]);
    for command in ["sh scheduler.sh {}", "sh scheduler.sh --input={}"] {
        let mut compare = bsec();
        compare.current_dir(&folder.0).env("TMPDIR", folder.path("a b;'$c"));
        compare.args(["compare", "in.csv", "--external", command]).assert().success();
    }
    assert_eq!(std::fs::read_dir(folder.path("a b;'$c")).unwrap().count(), 1);
}

#[test]
fn without_a_placeholder_the_instance_is_standard_input() {
    let folder = Folder::with(&[("in.csv", PATH)]);
    folder.compare(["in.csv", "--external", "awk 'NR > 1 { print NR % 2 }'"]).assert(0, "1 passed");
}

/// Starts `compare` on two files. On the second, the scheduler's child holds a named pipe open for good.
fn hanging(time_limit: &str) -> (Folder, std::process::Child, std::fs::File) {
    let scheduler = r#"grep -q ^c "$1" || { echo 0; exit; }; sleep 1000 > pipe & wait"#;
    let files = [("a.csv", "source,target,weight\na,b,1\n"), ("b.csv", PATH), ("scheduler.sh", scheduler)];
    let folder = Folder::with(&files);
    assert!(Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
    let mut compare = Command::new(env!("CARGO_BIN_EXE_bsec"));
    std::fs::create_dir(folder.path("tmp")).unwrap();
    compare.env("TMPDIR", folder.path("tmp"));
    compare.current_dir(&folder.0).stdout(Stdio::piped()).stderr(Stdio::null());
    compare.args(["compare", "a.csv", "b.csv", "--json", "--junit", "out.xml", "--time-limit", time_limit]);
    let child = compare.args(["--external", "sh scheduler.sh {}"]).spawn().unwrap();
    let pipe = std::fs::File::open(folder.path("pipe")).unwrap();
    (folder, child, pipe)
}

#[test]
fn a_hang_is_killed_with_its_children() {
    let (folder, compare, mut pipe) = hanging("2");
    assert_eq!(compare.wait_with_output().unwrap().status.code(), Some(1));
    assert!(folder.read("out.xml").contains(r#"<failure type="timeout""#));
    // The pipe ends only when its writer has died.
    assert_eq!(pipe.read(&mut [0]).unwrap(), 0);
}

#[test]
fn rows_stream_and_an_interrupt_keeps_them() {
    let (folder, mut compare, mut pipe) = hanging("inf");
    let first = BufReader::new(compare.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
    assert!(first.contains(r#""verdict": "pass""#), "{first}");
    signal(&compare, &["TERM"]);
    assert_eq!(compare.wait().unwrap().code(), Some(3));
    assert!(folder.read("out.xml").contains(r#"tests="2" failures="0" errors="1""#));
    assert_eq!(pipe.read(&mut [0]).unwrap(), 0);
}

/// Sends the signals at once, so that the second arrives before the first has been acted on.
fn signal(child: &std::process::Child, names: &[&str]) {
    let kills = names.iter().map(|name| format!("kill -{name} {};", child.id()));
    assert!(Command::new("sh").args(["-c", &String::from_iter(kills)]).status().unwrap().success());
}

#[test]
fn a_second_signal_leaves_no_process_and_no_folder() {
    let (folder, mut compare, mut pipe) = hanging("inf");
    signal(&compare, &["STOP", "INT", "HUP", "TERM", "CONT"]);
    assert!(matches!(compare.wait().unwrap().code(), Some(3 | 130)));
    assert_eq!(std::fs::read_dir(folder.path("tmp")).unwrap().count(), 0);
    assert_eq!(pipe.read(&mut [0]).unwrap(), 0);
}

/// The scheduler signals `compare`, and lingers for longer than that takes to act on a signal.
#[test]
#[cfg(target_os = "linux")]
fn a_signal_that_was_ignored_stays_ignored() {
    let scheduler = r"kill -$SIGNAL $PPID; sleep 0.5; printf '%s\n' 0 1 0 1";
    let folder = Folder::with(&[("in.csv", PATH), ("scheduler.sh", scheduler)]);
    for (ignored, sent, code) in
        [("HUP", "HUP", 0), ("INT", "INT", 0), ("TERM", "TERM", 0), ("HUP", "TERM", 3)]
    {
        let line =
            format!(r#"trap '' {ignored}; exec "$0" compare in.csv --external 'sh scheduler.sh {{}}'"#);
        let mut shell = Command::new("sh");
        shell.current_dir(&folder.0).env("SIGNAL", sent).args(["-c", &line, env!("CARGO_BIN_EXE_bsec")]);
        assert_eq!(shell.output().unwrap().status.code(), Some(code), "{sent} with {ignored} ignored");
    }
}

/// The scheduler stands in for a solver library: it writes to descriptor 1 of `compare` itself.
#[test]
#[cfg(target_os = "linux")]
fn standard_output_carries_only_the_result() {
    let run = script(PATH, r"echo stray > /proc/$PPID/fd/1; printf '%s\n' 0 1 0 1", &["--json"]);
    assert_eq!(run.column("verdict"), ["pass"]);
    assert!(run.stderr.contains("stray"), "{}", run.stderr);
    let named = script(PATH, r"printf '%s\n' 0 1 0 1", &["--junit", "/dev/stdout"]);
    assert!(named.stdout.contains("</testsuites>"), "{}", named.stdout);
}

#[test]
fn the_guide_s_python_scheduler_is_within_2_but_not_optimal() {
    let compare = ["compare", "tests/data/findings", "--external", "python3 examples/oracle/first_fit.py {}"];
    bsec().args(compare).args(["--max-ratio", "2"]).assert().success();
    bsec().args(compare).assert().code(1);
}
