//! What `solve` prints, and what `--output` writes.

use std::{fs, path::Path, process::Stdio};

use super::{Scratch, run};
use crate::support::{bsec, project};

fn greedy(instance: &Path) -> assert_cmd::Command {
    let mut command = bsec();
    command.args(["solve", "--algorithm", "greedy"]).arg(instance);
    command
}

fn star(leaves: usize) -> String {
    (1..=leaves).map(|leaf| format!("hub,leaf{leaf},{leaf}\n")).collect()
}

#[test]
fn the_table_shows_batches_floors_and_why_the_search_stopped() {
    let (code, table, errors) = run(greedy("-".as_ref()).write_stdin("a,b,3\nb,c,2\nc,a,1.5\n"));
    let expected = "\
batch  weight   floor  edges
    1       3       3  a–b (3)
    2       2       2  b–c (2)
    3     1.5       0  c–a (1.5)

batches      3 (3 edges)
cost         6.5
lower bound  5
gap          1.5 (30%)
status       feasible: not proved optimal; this algorithm does not prove optima
";
    assert!(code == 0 && table.starts_with(expected), "{table}");
    assert!(
        errors.starts_with("read standard input as an edge list (commas; no header;")
            && errors.lines().count() == 1
    );
}

#[test]
fn a_huge_schedule_is_summarised() {
    let scratch = Scratch::new();
    let page = scratch.path("star.html");
    let (_, table, _) = run(greedy(&scratch.file("star.csv", star(20_000))).arg("--output").arg(&page));
    assert!(table.lines().count() < 40 && table.contains("cost         200010000"), "{table}");
    let page = fs::read_to_string(page).unwrap();
    assert!(page.len() < 100_000 && page.contains("A summary: 20001 ports"));
}

#[test]
fn the_chart_draws_each_edge_at_both_ports_and_marks_the_longest() {
    let scratch = Scratch::new();
    let path = scratch.path("chart.SVG");
    run(greedy(&scratch.file("in.csv", "a,x,8\nb,y,2\na,y,4\n")).arg("--output").arg(&path));
    let svg = fs::read_to_string(path).unwrap();
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let bars = |label: &str| -> Vec<(&str, f64)> {
        let titles =
            picture.descendants().filter(|node| node.has_tag_name("title") && node.text() == Some(label));
        let bars = titles.filter_map(|title| title.parent());
        bars.map(|bar| (bar.attribute("class").unwrap(), bar.attribute("width").unwrap().parse().unwrap()))
            .collect()
    };
    let [long, short, second] = ["a–x (8)", "b–y (2)", "a–y (4)"].map(bars);
    assert_eq!([long.len(), short.len(), second.len()], [2; 3]);
    assert_eq!([long[0].0, short[0].0, second[0].0], ["longest", "edge", "longest"]);
    assert!((long[0].1 / short[0].1 - 4.0).abs() < 0.05 && (long[0].1 / second[0].1 - 2.0).abs() < 0.05);
}

#[test]
fn a_dimacs_schedule_keeps_the_vertex_numbers() {
    let scratch = Scratch::new();
    let (instance, csv) =
        (scratch.file("two.wcol", "p edge 2 1\nv 1 3\nv 2 9\ne 1 2\n"), scratch.path("two.csv"));
    assert!(run(greedy(&instance).arg("--output").arg(&csv)).1.contains("v2 (9)"));
    assert!(run(greedy(&instance).arg("--json")).1.contains(r#""dimacs_vertex": 2, "weight": 9"#));
    assert!(fs::read_to_string(&csv).unwrap().contains(",9,bsec-schedule/1,2\n"));
    assert!(!run(bsec().arg("verify").arg(instance).arg(csv)).1.contains("unchecked"));
}

#[test]
fn a_bad_output_is_refused_and_nothing_is_lost() {
    let scratch = Scratch::new();
    let instance = scratch.file("in.csv", "a,b,1\n");
    fs::create_dir(scratch.path("folder.json")).unwrap();
    for (name, words) in [
        ("out.pdf", "by extension"),
        ("missing/out.json", "folder does not exist"),
        ("folder.json", "is a folder"),
        ("folder.json/../in.csv", "overwrite the input"),
    ] {
        let (code, printed, errors) = run(greedy(&instance).arg("--output").arg(scratch.path(name)));
        assert!(code == 2 && printed.is_empty() && errors.contains(words), "{name}: {errors}");
    }
    let old = scratch.file("old.json", "kept");
    assert_eq!(run(greedy(&scratch.file("bad.csv", "a,b,-1\n")).arg("--output").arg(&old)).0, 2);
    assert_eq!([old, instance].map(|path| fs::read_to_string(path).unwrap()), ["kept", "a,b,1\n"]);
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 4, "a staged file was left behind");
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_permissions_and_its_link() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let scratch = Scratch::new();
    let (real, link) = (scratch.file("real.json", "old"), scratch.path("link.json"));
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, &link).unwrap();
    assert_eq!(run(greedy(&scratch.file("in.csv", "a,b,1\n")).arg("--output").arg(&link)).0, 0);
    assert!(link.is_symlink() && fs::read_to_string(&real).unwrap().contains("bsec-schedule/1"));
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let scratch = Scratch::new();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_bsec"));
    command.args(["solve", "--algorithm", "greedy", "--json"]).arg(scratch.file("star.csv", star(5000)));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success());
    assert_eq!(String::from_utf8(ended.stderr).unwrap().lines().count(), 1);
}

#[test]
fn the_writers_and_the_manual_match_the_frozen_samples() {
    let text = |path: &str| fs::read_to_string(project(path)).unwrap();
    let scratch = Scratch::new();
    let (instance, csv) = (scratch.file("in.csv", "a,x,5\na,y,2.5\n"), scratch.path("out.csv"));
    let solve = |flags: &[&str]| {
        let (_, json, _) =
            run(bsec().arg("solve").arg(&instance).args(flags).args(["--json", "-o"]).arg(&csv));
        (json, fs::read_to_string(&csv).unwrap())
    };
    let untimed = |json: &str| {
        let (before, after) = json.split_once(r#""seconds": "#).unwrap();
        before.to_owned() + after.trim_start_matches(|digit: char| digit.is_ascii_digit() || digit == '.')
    };
    for (flags, sample, added) in [
        (&[][..], "schedule-1", r#""preemptive_bound": 7.5, "#),
        (&["--setup-time", "0.25", "--max-batches", "2"], "schedule-1-switch", ""),
    ] {
        let (json, csv) = solve(flags);
        assert!(json.contains(added), "{json}");
        assert_eq!(
            untimed(&json).replace(added, ""),
            untimed(&text(&format!("tests/data/frozen/{sample}.json")))
        );
        assert_eq!(csv, text(&format!("tests/data/frozen/{sample}.csv")));
    }

    let manual = text("docs/formats.md");
    for sample in ["schedule-1-switch.json", "schedule-1.csv", "verdict-1.json"] {
        assert!(manual.contains(&text(&format!("tests/data/frozen/{sample}"))), "{sample}");
    }
}
