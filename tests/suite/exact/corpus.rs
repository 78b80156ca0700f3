use bs_ec::{Algorithm, Instance, SolveOptions, Weight, solve, verify_optimal};

use super::{counted, read, run};
use crate::support::corpus;

/// Each instance of a folder with its known optimum.
fn expected(folder: &str) -> Vec<(String, Instance, Weight)> {
    let table = std::fs::read_to_string(corpus("expected.csv")).unwrap();
    let rows = table.lines().filter(|line| line.starts_with(folder)).map(|line| {
        let cells: Vec<&str> = line.split(',').collect();
        let instance = read(&corpus(cells[0]));
        let floors: u128 = instance.floors().iter().map(|floor| floor.digits()).sum();
        assert_eq!((instance.edge_count(), floors), (cells[1].parse().unwrap(), cells[2].parse().unwrap()));
        (cells[0].to_owned(), instance, cells[3].parse().unwrap())
    });
    let rows: Vec<_> = rows.collect();
    assert!(!rows.is_empty());
    rows
}

fn assert_proved(folder: &str, algorithm: Algorithm) {
    for (file, instance, optimum) in expected(folder) {
        let options =
            SolveOptions::new().algorithm(algorithm).time_limit(std::time::Duration::from_secs(600));
        let solution = solve(&instance, &options).unwrap();
        assert_eq!((solution.is_optimal(), solution.cost), (true, optimum), "{algorithm} on {file}");
    }
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn auto_proves_every_known_optimum() {
    ["published", "traffic", "hard"].into_iter().for_each(|folder| assert_proved(folder, Algorithm::Auto));
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn ilp_proves_the_published_and_traffic_optima() {
    ["published", "traffic"].into_iter().for_each(|folder| assert_proved(folder, Algorithm::Ilp));
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn sat_proves_the_published_optima() {
    assert_proved("published", Algorithm::Sat);
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn the_published_and_traffic_optima_are_certified() {
    for (file, instance, optimum) in ["published", "traffic"].into_iter().flat_map(expected) {
        let solution =
            solve(&instance, &SolveOptions::new().certify(true).time_limit(std::time::Duration::MAX))
                .unwrap();
        let certificate = solution.certificate.unwrap();
        assert_eq!(verify_optimal(&instance, &solution.schedule, &certificate), Ok(optimum), "{file}");
        let greedy = run(&instance, Algorithm::Greedy);
        assert_eq!(verify_optimal(&instance, &greedy.schedule, &certificate).is_ok(), greedy.cost == optimum);
    }
}

/// Each instance of a folder with the best bound and cost that are known for it.
fn known(folder: &str) -> Vec<(String, Instance, Weight, Weight)> {
    let table = std::fs::read_to_string(corpus("known.csv")).unwrap();
    let rows = table.lines().filter(|line| line.starts_with(folder)).map(|line| {
        let cells: Vec<&str> = line.split(',').collect();
        (cells[0].to_owned(), read(&corpus(cells[0])), cells[2].parse().unwrap(), cells[3].parse().unwrap())
    });
    let rows: Vec<_> = rows.collect();
    assert!(!rows.is_empty());
    rows
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn the_coflows_are_certified() {
    for (file, instance, _, optimum) in known("coflows") {
        for algorithm in [Algorithm::Auto, Algorithm::Count] {
            let solution = solve(&instance, &counted(10).algorithm(algorithm).certify(true)).unwrap();
            let certificate = solution.certificate.unwrap_or_else(|| panic!("{algorithm} on {file}"));
            assert_eq!(verify_optimal(&instance, &solution.schedule, &certificate), Ok(optimum), "{file}");
        }
    }
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn nothing_contradicts_what_is_known_of_the_field() {
    for (file, instance, bound, cost) in ["field", "large"].into_iter().flat_map(known) {
        let solution = solve(&instance, &counted(1)).unwrap();
        assert!(bound <= solution.cost && solution.lower_bound <= cost, "{file}");
    }
}
