//! `bsec verify`, and the matching of a stated schedule to its instance.

use bs_ec::{ReadOptions, parse_instance, parse_schedule, verify_stated};

use super::{Scratch, run};
use crate::support::bsec;

/// The floors are 5 and 3, and so is the optimum's profile.
const PATH: &str = "a,b,5\nb,c,3\nc,d,4\n";
const OPTIMAL: &str = r#""batches": [[0, 2], [1]]"#;
const DEARER: &str = r#""batches": [[0], [1], [2]]"#;

/// The cost and what was unchecked, or the fault.
fn outcome(instance: &str, schedule: &str) -> String {
    let instance = parse_instance(instance, &ReadOptions::new()).unwrap().instance;
    match parse_schedule(schedule).map(|stated| verify_stated(&instance, &stated)) {
        Ok(Ok(verdict)) => format!("cost {} {:?}", verdict.cost, verdict.unchecked),
        Ok(Err(fault)) => format!("fault: {fault}"),
        Err(error) => format!("unreadable: {error}"),
    }
}

#[track_caller]
fn assert_outcomes(instance: &str, cases: &[(&str, &str)]) {
    for (members, expected) in cases {
        let schedule =
            if members.starts_with('"') { format!("{{{members}}}") } else { (*members).to_owned() };
        let found = outcome(instance, &schedule);
        assert!(found.starts_with(expected), "{members}\n  gave {found}\n  not  {expected}");
    }
}

#[test]
fn an_edge_needs_only_its_id_or_its_ends() {
    let cases = [
        OPTIMAL,
        r#""batches": [{"edges": [{"source": "b", "target": "a"}, {"id": 2}]}, {"edges": []}, {"edges": [["b", "c", 3.0]]}]"#,
        r#""Cost": 8e0, "batches": [{"weight": 5, "edges": [{"id": 0, "source": "b", "target": "a"}, 2]}, [1]]"#,
        "batch,id\n2,1\n1,0\n1,2\n",
        "Schedule\n\nFrom;To;Batch;Duration\na;b;early;5,0\nb;c;late;3\nd;c;early;4\n",
    ];
    assert_outcomes(PATH, &cases.map(|schedule| (schedule, "cost 8 []")));
}

#[test]
fn each_fault_is_named() {
    assert_outcomes(
        PATH,
        &[
            (
                r#""batches": [[0, 1], [2]]"#,
                r#"fault: in batch 1, edge 0 ("a"–"b") and edge 1 ("b"–"c") meet at vertex "b""#,
            ),
            (r#""batches": [[0, 2]]"#, r#"fault: edge 1 ("b"–"c") is missing"#),
            (r#""batches": [[0, 2], [1], [["a", "b"]]]"#, r#"fault: edge 0 ("a"–"b") is repeated"#),
            (
                r#""batches": [[0, 2], [1], [["a", "b", 5]]]"#,
                r#"fault: in batch 3, edge 0 ("a"–"b") is repeated"#,
            ),
            (r#""batches": [[0, 2], [1, 3]]"#, "fault: batch 2 has edge 3"),
            (r#""batches": [[4294967296, 2], [1]]"#, "fault: batch 1 has edge 4294967296"),
            (r#""batches": [[0, 2], [1, -1]]"#, "fault: in batch 2, an id is negative"),
            (r#""batches": [[["a", "c"]]]"#, r#"fault: in batch 1, "a"–"c" is not an edge"#),
            (r#""batches": [[["a", "z"]]]"#, r#"fault: in batch 1, "a"–"z" is not an edge"#),
            (
                r#""batches": [[{"id": 0, "source": "c", "target": "d"}]]"#,
                r#"fault: in batch 1, edge 0 ("a"–"b") is stated as "c"–"d""#,
            ),
            (
                r#""batches": [[{"id": 0, "source": "a", "target": "d"}]]"#,
                r#"fault: in batch 1, edge 0 ("a"–"b") is stated as "a"–"d""#,
            ),
            (
                r#""batches": [[{"id": 0, "weight": 4}]]"#,
                r#"fault: the weight of edge 0 ("a"–"b") is stated as 4, but it is 5"#,
            ),
            (r#""batches": [[["a", "b", 6]]]"#, r#"fault: the weight of edge 0 ("a"–"b") is stated as 6"#),
            (
                r#""batches": [[["a", "b", -5]]]"#,
                r#"fault: the weight of edge 0 ("a"–"b") is stated as a negative"#,
            ),
            (
                r#""batches": [{"weight": 4, "edges": [0, 2]}, [1]]"#,
                "fault: the weight of batch 1 is stated as 4, but it is 5",
            ),
            (
                &format!(r#""cost": 8.000000000000000001, {OPTIMAL}"#),
                "fault: the cost is stated as 8.000000000000000001, but it is 8",
            ),
            (
                &format!(r#""cost": 1e999999999, {OPTIMAL}"#),
                "fault: the cost is stated as a number of more than 127 bits",
            ),
            (&format!(r#""lower_bound": 9, {OPTIMAL}"#), "fault: the lower bound is stated as 9"),
            (
                &format!(r#""proof": "floors", {DEARER}"#),
                r#"fault: the proof is stated as "floors", but the floors add up to 8"#,
            ),
            (&format!(r#""certificate": {{}}, {OPTIMAL}"#), "fault: the certificate is rejected"),
            ("batch,batch_weight,id\n1,5,0\n1,4,2\n2,3,1\n", "fault: the weight of batch 1 is stated as 4"),
            (
                "batch,start,id\n1,0,0\n1,0,2\n2,4,1\n",
                "fault: the start of batch 2 is stated as 4, but it is 5",
            ),
        ],
    );
}

#[test]
fn a_bound_of_any_length_is_compared_exactly() {
    let (zeros, nines) = ("0".repeat(40), "9".repeat(40));
    let cases = [
        ("1e39", OPTIMAL, "fault: the lower bound is stated as 1e39, but this schedule costs less: 8"),
        (&format!("8.5{zeros}1"), OPTIMAL, "fault: the lower bound is stated as 8.50"),
        (&format!("8.{zeros}{zeros}1"), OPTIMAL, "fault: the lower bound is stated as 8.00"),
        (&format!("7.{nines}"), OPTIMAL, "cost 8 []"),
        (&format!("7.{nines}"), DEARER, "cost 12 []"),
        (&format!("8.{zeros}1"), DEARER, r#"cost 12 ["the lower bound 8.00"#),
        ("1e-999", OPTIMAL, "cost 8 []"),
        ("-1e39", OPTIMAL, "cost 8 []"),
        (r#""Infinity""#, OPTIMAL, "unreadable"),
    ];
    for (bound, batches, expected) in cases {
        assert_outcomes(PATH, &[(&format!(r#""lower_bound": {bound}, {batches}"#), expected)]);
    }
}

#[test]
fn what_cannot_be_checked_is_said_to_be_unchecked() {
    const FLOORS: &str = r#"{"format": "bsec-certificate/1", "kind": "floors", "floors": [[1], [1]]}"#;
    let claims = r#""status": "optimal", "proof": "solver""#;
    assert_outcomes(
        PATH,
        &[
            (&format!(r#"{claims}, "lower_bound": 8, {OPTIMAL}"#), "cost 8 []"),
            (&format!(r#""status": "feasible", "proof": null, "lower_bound": 8, {DEARER}"#), "cost 12 []"),
            (
                &format!(r#"{claims}, "lower_bound": 12, {DEARER}"#),
                r#"cost 12 ["the status \"optimal\"", "the proof \"solver\"", "the lower bound 12"]"#,
            ),
            (
                &format!(r#""proof": "certificate", {OPTIMAL}"#),
                r#"cost 8 ["the proof \"certificate\", since the file has none"]"#,
            ),
            (&format!(r#""proof": "certificate", "certificate": {FLOORS}, {OPTIMAL}"#), "cost 8 []"),
            (&format!(r#""makespan": 1, {OPTIMAL}"#), r#"cost 8 ["the member \"makespan\""#),
        ],
    );
}

#[test]
fn what_is_no_schedule_is_unreadable() {
    assert_outcomes(
        PATH,
        &[
            (
                &format!(r#""format": "bsec-schedule/2", {OPTIMAL}"#),
                r#"unreadable: line 1: the format is "bsec-schedule/2""#,
            ),
            ("batch,id,format\n1,0,bsec-schedule/2\n", "unreadable: line 2: the format is"),
            (
                &format!(r#""cost": 1, "cost": 8, {OPTIMAL}"#),
                r#"unreadable: line 1: the member "cost" is given twice"#,
            ),
            (r#""batches": [[{"source": "a"}]]"#, "unreadable: line 1: an edge needs its id"),
            (r#""batches": [[0.5]]"#, "unreadable: line 1: an edge's id must be a whole number"),
            (r#""edges": []"#, "unreadable: this is not a schedule"),
            (PATH, "unreadable: this is not a schedule"),
            ("", "unreadable: this is not a schedule"),
        ],
    );
}

#[test]
fn parallel_edges_match_by_weight_or_heaviest_to_heaviest() {
    assert_outcomes(
        "a,b,1\na,b,9\nc,d,5\n",
        &[
            (r#""batches": [[["a", "b"]], [["a", "b"], ["c", "d"]]]"#, "cost 10"),
            (r#""batches": [[["a", "b", 9]], [["b", "a"], ["c", "d"]]]"#, "cost 14"),
            (r#""batches": [[["a", "b"]], [0, ["c", "d"]]]"#, "cost 14"),
            (
                r#""batches": [{"weight": 9, "edges": [["a", "b"]]}, {"weight": 5, "edges": [["a", "b"], ["c", "d"]]}]"#,
                "cost 14",
            ),
            (
                r#""batches": [[["a", "b", 1]], [["a", "b", 1], 2]]"#,
                r#"fault: in batch 2, edge 0 ("a"–"b") is repeated"#,
            ),
            (r#""batches": [[["a", "b"], 2]]"#, r#"fault: edge 0 ("a"–"b") is missing"#),
        ],
    );
}

#[test]
fn a_parallel_edge_goes_to_the_batch_that_needs_it_for_its_stated_weight() {
    let (full, short) =
        (r#"{"weight": 5, "edges": [["a", "b"], 2]}"#, r#"{"weight": 5, "edges": [["a", "b"]]}"#);
    let orders = [format!(r#""batches": [{full}, {short}]"#), format!(r#""batches": [{short}, {full}]"#)];
    assert_outcomes("a,b,5\na,b,1\nc,d,5\n", &[(&orders[0], "cost 10"), (&orders[1], "cost 10")]);
    // Only the order of the file, and not the batches' weights so far, makes the stated 1 true.
    let lighter_last = r#""batches": [[["a", "b"]], {"weight": 1, "edges": [["a", "b"]]}, [2]]"#;
    assert_outcomes("a,b,5\na,b,1\nc,d,5\n", &[(lighter_last, "cost 11")]);
}

#[test]
fn a_certificate_of_a_later_format_is_unreadable_and_not_wrong() {
    let schedule = r#"{"batches": [[0, 2], [1, 3]], "certificate": {"format": "bsec-certificate/99"}}"#;
    let (code, _, errors) = run(bsec().args(["verify", "models/path.csv", "-"]).write_stdin(schedule));
    assert_eq!((code, errors.contains("bsec-certificate/99")), (2, true));
}

#[test]
fn a_sender_is_not_the_receiver_of_the_same_name() {
    let swapped = r#""batches": [[["x", "a"]], [{"id": 1, "source": "y", "target": "a"}]]"#;
    assert_outcomes(",x,y\na,1,2\n", &[(swapped, "cost 3")]);
    let misdirected = r#""batches": [[0], [{"id": 1, "source": "b", "target": "a"}]]"#;
    assert_outcomes(",a,b\na,1,2\n", &[(misdirected, "fault: in batch 2, edge 1")]);
    assert_outcomes(
        ",a,b\na,1,2\nb,0,0\n",
        &[
            (r#""batches": [[["a", "a"]], [["a", "b"]]]"#, "cost 3"),
            (r#""batches": [[["a", "a"]], [["b", "a"]]]"#, r#"fault: in batch 2, "b"–"a" is not an edge"#),
            (
                r#""batches": [[0, 1]]"#,
                r#"fault: in batch 1, edge 0 ("a"–"a") and edge 1 ("a"–"b") meet at sender "a""#,
            ),
        ],
    );
}

#[test]
fn the_exit_code_tells_the_verdict() {
    let scratch = Scratch::new();
    let instance = scratch.file("path.csv", PATH);
    let verify = |members: &str, flags: &[&str]| {
        run(bsec().arg("verify").arg(&instance).arg("-").args(flags).write_stdin(format!("{{{members}}}")))
    };
    let wrong_proof = format!(r#""certificate": 1, {OPTIMAL}"#);
    let mere_word = format!(r#""status": "optimal", {DEARER}"#);
    for (members, plain, strict) in
        [(OPTIMAL, 0, 0), (&mere_word, 0, 3), (&wrong_proof, 1, 1), (r#""batches": []"#, 1, 1), ("", 2, 2)]
    {
        assert_eq!(
            (verify(members, &[]).0, verify(members, &["--require-optimal"]).0),
            (plain, strict),
            "{members}"
        );
    }
    assert_eq!(
        verify(OPTIMAL, &[]).1,
        "valid: 2 batches, cost 8\noptimal: the cost equals the sum of the floors\n"
    );
    let verdict = verify(&mere_word, &["--json"]).1.replace(r#""lower_bound": 8, "#, "");
    assert_eq!(verdict, include_str!("../../data/frozen/verdict-1.json"));
    let (code, _, errors) = run(bsec().args(["verify", "-", "-"]));
    assert!(code == 2 && errors.contains("both"), "{errors}");
}

#[test]
fn frozen_schedules_still_verify() {
    for schedule in ["tests/data/frozen/schedule-1.json", "tests/data/frozen/schedule-1.csv"] {
        let (code, verdict, _) =
            run(bsec().args(["verify", "-", schedule, "--require-optimal"]).write_stdin("a,x,5\na,y,2.5\n"));
        assert!(
            code == 0
                && verdict.starts_with("valid: 2 batches, cost 7.5\n")
                && !verdict.contains("unchecked"),
            "{verdict}"
        );
    }
}
