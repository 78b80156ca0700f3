//! The check on a closure, and the guide's examples.

use bs_ec::{Breach, CompareOptions, Instance, Judgement, Schedule, ScheduleFault, compare};

use crate::support::project;

#[cfg(feature = "proptest")]
#[path = "../../../examples/oracle/first_fit_test.rs"]
mod guide;

fn breach(scheduler: impl FnOnce(&Instance) -> Schedule) -> Breach {
    let path = Instance::from_edges([("a", "b", 3), ("b", "c", 2), ("c", "d", 2), ("d", "e", 3)]).unwrap();
    match compare(&path, scheduler, &CompareOptions::new()).unwrap().judgement {
        Judgement::Fail(breach) => breach,
        other => panic!("{other}"),
    }
}

#[test]
fn a_broken_closure_fails_with_the_cause() {
    let missing = breach(|_| Schedule::from_batch_numbers(&[0, 1, 0]));
    assert!(matches!(missing, Breach::Invalid(ScheduleFault::MissingEdge { .. })), "{missing}");
    assert_eq!(breach(|_| Schedule::from_batch_numbers(&[0, 1, 2, 0])).name(), "optimality");
    let crash = breach(|instance| panic!("{} edges are too many", instance.edge_count()));
    assert_eq!(crash.to_string(), "it crashed: it panicked: 4 edges are too many");
}

#[test]
fn the_guide_shows_the_examples_that_are_run() {
    let read = |path| std::fs::read_to_string(project(path)).unwrap();
    for example in ["examples/oracle/first_fit.py", "examples/oracle/first_fit_test.rs"] {
        assert!(read("docs/oracle.md").contains(&read(example)), "{example}");
    }
}
