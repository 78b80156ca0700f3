use std::{fs, path::Path, process::Command};

use bs_ec::{Instance, Weight};

use super::{generated, optimum, read};
use crate::support::{bsec, project};

fn export(instance: &Instance, folder: &Path, name: &str) -> std::path::PathBuf {
    let mut edges = Vec::new();
    bs_ec::write_edge_list(instance, &mut edges).unwrap();
    let model = folder.join(name);
    let mut export = bsec();
    export.args(["export", "-", "--output"]).arg(&model);
    export.args(instance.setup_time().map(|time| format!("--setup-time={time}")));
    export.args(instance.max_batches().map(|cap| format!("--max-batches={cap}")));
    export.write_stdin(edges).assert().success();
    model
}

/// The optimum that GLPK finds for an exported model, or `None` if it finds that there is no solution.
fn glpk_optimum(instance: &Instance, name: &str, flag: &str) -> Option<Weight> {
    let folder = tempfile::tempdir().unwrap();
    let (model, report) = (export(instance, folder.path(), name), folder.path().join("report"));
    let run = Command::new("glpsol").arg(flag).arg(model).arg("-o").arg(&report).output();
    let run = run.expect("this test needs glpsol, from the package glpk-utils");
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
    let report = fs::read_to_string(report).unwrap();
    if report.contains("INTEGER EMPTY") {
        return None;
    }
    assert!(report.contains("INTEGER OPTIMAL"), "{report}");
    Some(report.split_once("cost = ").unwrap().1.split_whitespace().next().unwrap().parse().unwrap())
}

#[test]
fn another_solver_reaches_the_same_optimum() {
    let weight = |text: &str| text.parse::<Weight>().unwrap();
    let names = ["a\nEnd", "\\ b", "* 港", "=c: <= 1", &"long".repeat(200)];
    let hostile = ["0.3", "0.25", "0.2", "0.3"]
        .iter()
        .enumerate()
        .map(|(at, text)| (names[at], names[at + 1], weight(text)));
    let mut instances =
        vec![Instance::from_edges(hostile).unwrap(), Instance::from_edges::<&str, u64>([]).unwrap()];
    for seed in 0..4 {
        instances.extend(
            [("matrix", 16), ("complete", 10), ("general", 14)]
                .map(|(family, edges)| generated(family, edges, seed)),
        );
    }
    for instance in &instances {
        assert_eq!(glpk_optimum(instance, "model.lp", "--lp"), Some(optimum(instance)));
        assert_eq!(glpk_optimum(instance, "model.mps", "--freemps"), Some(optimum(instance)));
    }
}

/// The least weight of broken soft clauses, by trying both values of each variable in turn.
fn least_cost(clauses: &[(Option<u128>, Vec<i32>)], values: &mut Vec<bool>, best: u128) -> u128 {
    let is_false = |literal: &i32| values.get(literal.unsigned_abs() as usize - 1) == Some(&(*literal < 0));
    let broken = clauses.iter().filter(|(_, literals)| literals.iter().all(is_false));
    let Some(cost) = broken.map(|&(weight, _)| weight).sum::<Option<u128>>().filter(|&cost| cost < best)
    else {
        return best;
    };
    if clauses
        .iter()
        .flat_map(|(_, literals)| literals)
        .all(|literal| literal.unsigned_abs() as usize <= values.len())
    {
        return cost;
    }
    [false, true].into_iter().fold(best, |best, value| {
        values.push(value);
        let best = least_cost(clauses, values, best);
        values.pop();
        best
    })
}

/// The optimum of the exported clauses, if they have a solution.
fn maxsat_optimum(instance: &Instance) -> Option<u128> {
    let folder = tempfile::tempdir().unwrap();
    let text = fs::read_to_string(export(instance, folder.path(), "model.wcnf")).unwrap();
    let clause = |line: &str| {
        let mut words = line.strip_suffix(" 0").unwrap().split(' ');
        (words.next().unwrap().parse().ok(), words.map(|literal| literal.parse().unwrap()).collect())
    };
    let clauses: Vec<_> = text.lines().filter(|line| !line.starts_with('c')).map(clause).collect();
    Some(least_cost(&clauses, &mut Vec::new(), u128::MAX)).filter(|&cost| cost < u128::MAX)
}

#[test]
fn the_clauses_have_the_same_optimum() {
    let mut instances = vec![read(&project("models/path.csv"))];
    instances.extend((0..10).map(|seed| generated("general", 7, seed)));
    for instance in instances {
        assert_eq!(maxsat_optimum(&instance), Some(optimum(&instance).digits()));
    }
}

#[test]
fn each_format_honours_a_setup_time_and_a_cap() {
    let path = [("a", "b", 9), ("b", "c", 1), ("c", "d", 1), ("d", "e", 9)];
    let triangle = [("a", "b", 3), ("b", "c", 2), ("c", "a", 2)];
    for (edges, setup_time, cap, cost) in [
        (&path[..], 2, 3, Some(17u64)),
        (&path, 2, 2, Some(22)),
        (&path, 0, 1, None),
        (&triangle, 1, 3, Some(10)),
        (&triangle, 1, 2, None),
    ] {
        let instance = Instance::from_edges::<&str, u64>(edges.iter().copied()).unwrap();
        let instance = instance.with_setup_time(setup_time.into()).unwrap().with_max_batches(cap);
        assert_eq!(glpk_optimum(&instance, "model.lp", "--lp"), cost.map(Weight::from));
        assert_eq!(glpk_optimum(&instance, "model.mps", "--freemps"), cost.map(Weight::from));
        assert_eq!(maxsat_optimum(&instance), cost.map(u128::from));
    }
}

fn path_of(weights: [&str; 4]) -> Instance {
    let ends = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")];
    let edges =
        ends.iter().zip(weights).map(|(ends, text)| (ends.0, ends.1, text.parse::<Weight>().unwrap()));
    Instance::from_edges(edges).unwrap()
}

#[test]
fn tiny_weights_are_tokens_that_another_solver_reads() {
    let tiny = path_of(["3e-300", "2e-300", "2e-300", "3e-300"]);
    // Such differences are far below GLPK's tolerances, so it may settle for either schedule.
    let found = glpk_optimum(&tiny, "model.lp", "--lp").unwrap();
    assert!(["6e-300", "7e-300"].map(|cost| cost.parse().unwrap()).contains(&found), "{found}");
}

#[test]
fn huge_weights_are_counted_in_a_larger_unit() {
    let folder = tempfile::tempdir().unwrap();
    let clauses =
        |weights| fs::read_to_string(export(&path_of(weights), folder.path(), "model.wcnf")).unwrap();
    let (huge, small) = (clauses(["3e30", "2e30", "2e30", "3e30"]), clauses(["3", "2", "2", "3"]));
    assert!(huge.contains(&format!("c Weights count units of 1{}.", "0".repeat(30))));
    let is_clause = |line: &&str| !line.starts_with('c');
    assert!(huge.lines().filter(is_clause).eq(small.lines().filter(is_clause)));
    // The fine weight is in no term of the objective, which can then be the cost itself.
    let fine = clauses(["3000", "2000", "0.30000000000000004", "1000"]);
    assert!(fine.contains("c Weights count units of 1.\n") && fine.contains("\n5000 -"), "{fine}");
}

#[test]
fn weights_that_no_reader_takes_are_refused_with_the_cure() {
    let folder = tempfile::tempdir().unwrap();
    for (edges, name) in [
        ("a,b,3000\nb,c,0.30000000000000004\n", "model.wcnf"),
        ("a,b,3e-320\nb,c,2e-320\n", "model.lp"),
        ("a,b,3e-300\nb,c,2e-300\n", "model.mps"),
    ] {
        let model = folder.path().join(name);
        let export = |flags: &[&str]| {
            bsec().args(["export", "-", "--output"]).arg(&model).args(flags).write_stdin(edges).assert()
        };
        assert!(String::from_utf8_lossy(&export(&[]).code(2).get_output().stderr).contains("--round"));
        assert!(!model.exists());
        export(&["--round", "6"]).success();
    }
}

#[test]
fn the_model_on_show_is_what_export_writes() {
    let folder = tempfile::tempdir().unwrap();
    let written = export(&read(&project("models/path.csv")), folder.path(), "model.lp");
    assert_eq!(fs::read_to_string(written).unwrap(), fs::read_to_string(project("models/path.lp")).unwrap());
}

#[test]
fn an_unknown_extension_is_refused() {
    let run = bsec().args(["export", "models/path.csv", "--output", "model.txt"]).assert().code(2);
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains(".lp, .mps or .wcnf"));
}
