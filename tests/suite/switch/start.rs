//! `--start`: for the same instance, and for one that has changed.

use std::time::Duration;

use bs_ec::{
    Algorithm, EdgeId, Family, Instance, Schedule, SolveError, SolveOptions, StatedSchedule, adapt_schedule,
    solve, verify,
};
use proptest::{collection::vec, prelude::*};
use serde_json::{Value, json};

use super::{ENGINES, Folder, engines::problems, generated};
use crate::support::{bsec, seeded};

fn ids(result: &Value) -> Value {
    let edges = |batch: &Value| {
        Vec::from_iter(batch["edges"].as_array().unwrap().iter().map(|edge| edge["id"].clone()))
    };
    json!(Vec::from_iter(result["batches"].as_array().unwrap().iter().map(edges)))
}

#[test]
fn no_algorithm_or_limit_ends_dearer_than_its_start() {
    let instance = generated(Family::Matrix, 64, 2);
    let best = solve(&instance, &SolveOptions::new()).unwrap();
    let mut dearer_alone = 0;
    for algorithm in ENGINES.into_iter().chain([
        Algorithm::Exhaustive,
        Algorithm::Kempe,
        Algorithm::Greedy,
        Algorithm::Konig,
        Algorithm::Bipartite,
    ]) {
        let options = SolveOptions::new().algorithm(algorithm);
        for options in [options.clone().time_limit(Duration::ZERO), options.work_limit(0.0)] {
            dearer_alone += usize::from(solve(&instance, &options).unwrap().cost > best.cost);
            let started = solve(&instance, &options.start(best.schedule.clone())).unwrap();
            assert_eq!(started.schedule, best.schedule, "{algorithm}");
        }
    }
    assert!(dearer_alone >= 12, "{dearer_alone}");
}

#[test]
fn a_small_change_keeps_what_the_start_achieved() {
    let before = generated(Family::Matrix, 64, 2);
    let best = solve(&before, &SolveOptions::new()).unwrap();
    let mut edges =
        Vec::from_iter(before.edges().skip(1).map(|edge| (edge.source, edge.target, edge.weight)));
    edges.reverse();
    let mut now = bs_ec::InstanceBuilder::bipartite();
    for (source, target, weight) in edges.into_iter().chain([("new", "new", 1.into())]) {
        now.add_edge(source, target, weight).unwrap();
    }
    let now: Instance = now.build();

    let start = adapt_schedule(&now, &StatedSchedule::new(&before, &best.schedule)).unwrap();
    let greedy = SolveOptions::new().algorithm(Algorithm::Greedy);
    assert!(solve(&now, &greedy).unwrap().cost > best.cost);
    assert!(solve(&now, &greedy.start(start)).unwrap().cost <= best.cost);
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The start has edges missing, repeated, unknown and clashing, and may be over the cap.
    #[test]
    fn any_start_leads_to_the_optimum(problem in problems(9), batches in vec(vec(0..11usize, 0..4), 0..9)) {
        let (instance, optimum) = (problem.instance(), problem.optimum());
        let start = Schedule::from_batches(batches.into_iter().map(|batch| batch.into_iter().map(EdgeId::new)));
        for engine in ENGINES {
            match solve(&instance, &SolveOptions::new().algorithm(engine).start(start.clone())) {
                Err(SolveError::Impossible { .. }) => prop_assert_eq!(optimum, None),
                solved => prop_assert_eq!(verify(&instance, &solved?.schedule).ok(), optimum),
            }
        }
    }
}

#[test]
fn certify_proves_the_user_s_own_schedule() {
    let folder = Folder::new();
    folder.write("ties.csv", "source,target,weight\na,b,9\nb,c,2\nc,d,2\nd,e,9\nx,y,1\n");
    for own in [json!([[0, 3, 4], [1], [2]]), json!([[0, 3], [1, 4], [2]]), json!([[0, 3], [2, 4], [1]])] {
        folder.write("own.json", &json!({"batches": own}).to_string());
        let result = folder.run("solve ties.csv --start own.json --certify --json -o own.json").json();
        assert_eq!((ids(&result), &result["proof"]), (own, &json!("certificate")));
        folder.run("verify ties.csv own.json --require-optimal").assert(0, "by its certificate");
    }
}

#[test]
fn a_changed_instance_is_matched_by_its_ends() {
    let folder = Folder::new();
    folder.write("now.csv", "source,target,weight\nx,y,1\ne,d,8\nc,d,2\nb,c,2\na,b,9\n");
    for earlier in ["out.json", "out.csv"] {
        folder.run(&format!("solve path.csv -o {earlier}")).assert(0, "");
        let run = folder.run(&format!("solve now.csv --start {earlier} --algorithm konig --json"));
        run.assert(0, "the start has 4 of the instance's 5 edges");
        assert_eq!(run.json()["cost"], 13);
        folder.write("less.csv", "a,b,9\nb,c,2\nc,d,2\n");
        folder.run(&format!("solve less.csv --start {earlier}")).assert(0, "1 edge that the instance lacks");
        let capped = folder.run(&format!("solve path.csv --start {earlier} --max-batches 2 --json"));
        capped.assert(0, "3 batches are over the cap");
        assert_eq!(capped.json()["cost"], 18);
    }
}

#[test]
fn a_start_that_is_no_schedule_is_refused_with_the_cause() {
    let folder = Folder::new();
    folder.write("clash.json", r#"{"batches": [[0, 1], [2], [3]]}"#);
    folder.write("twice.json", r#"{"batches": [[0, 2], [1, 3], [0]]}"#);
    folder.write("cut.json", r#"{"batches": [[0, 2], [1"#);
    for (start, cause) in [
        ("clash.json", r#"meet at vertex "b""#),
        ("twice.json", "is repeated"),
        ("cut.json", "--start: cut.json"),
        ("path.csv", "--start: path.csv"),
        ("absent.json", "--start: "),
    ] {
        folder.run(&format!("solve path.csv --start {start}")).assert(2, cause);
    }
    bsec().args(["solve", "-", "--start", "-"]).write_stdin("a,b,1\n").assert().code(2);
}
