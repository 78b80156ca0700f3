//! Files as data sets and tools write them. Each folder's `expected.csv` says what they must give.

use super::run;
use crate::support::{bsec, project};

/// What is wrong with the result of one row, if anything.
fn fault(folder: &str, row: &str) -> Option<String> {
    let cells: Vec<&str> = row.split(',').collect();
    let [file, flags, required, edges, optimum, causes] = cells[..] else {
        panic!("{row} has not six cells")
    };
    let path = project(folder).join(file);
    assert!(path.is_file(), "there is no {}", path.display());
    let (code, schedule, errors) =
        run(bsec().arg("solve").arg(&path).args(flags.split_whitespace()).arg("--json"));
    // The file's name must not pass for the cause.
    let message = errors.replace(&*path.to_string_lossy(), "").to_lowercase();
    let holds = match code {
        0 => {
            let schedule: serde_json::Value = serde_json::from_str(&schedule).unwrap();
            required == "read"
                && message.contains(&format!(": {edges} edges "))
                && schedule["status"] == "optimal"
                && schedule["cost"].as_u64() == optimum.parse().ok()
        }
        2 => required == "refuse" && causes.split('|').any(|cause| message.contains(&cause.to_lowercase())),
        _ => false,
    };
    (!holds).then(|| format!("{row}\n  gave exit {code}: {errors}"))
}

fn assert_expected(folder: &str) {
    let expected = std::fs::read_to_string(project(folder).join("expected.csv")).unwrap();
    assert!(expected.lines().count() > 10);
    let faults: Vec<String> = expected.lines().skip(1).filter_map(|row| fault(folder, row)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_forms_of_public_data_are_read_or_refused_with_their_cause() {
    assert_expected("tests/data/saved");
}

#[test]
fn data_that_is_easily_misread_is_read_rightly_or_refused() {
    assert_expected("tests/data/misread");
}

/// One graph of nine edges, as NetworkX, rustworkx, igraph, NumPy, SciPy and pandas wrote it.
#[test]
fn what_tools_write_is_read_or_refused_with_its_cause() {
    assert_expected("tests/data/written");
}
