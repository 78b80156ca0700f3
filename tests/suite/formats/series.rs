//! Files that hold several instances.

use bs_ec::{InputFormat, ReadOptions};

use super::{Scratch, assert_reads, assert_refuses, notes, run, signatures::graphml};
use crate::support::bsec;

fn flat() -> ReadOptions {
    ReadOptions::new().format(InputFormat::Flat)
}

#[test]
fn a_flat_row_is_a_square_matrix() {
    let contents = [
        "0 1 1 0\n7 2.5 0 0\n",
        "# two hours\n0,1,1,0,\n\n7,2.5,,0,\n",
        "0;1;1;0\n7;2,5;0;0\n",
        ",0,1,2,3\n0,0,1,1,0\n1,7,2.5,0,0\n",
        "time,aa,ab,ba,bb\n0,0,1,1,0\n5,7,2.5,0,0\n",
        "2004-03-01,0,1,1,0\n2004-03-02,7,2.5,0,0\n",
        "1400000000 0 1 1 0\n1400000300 7 2.5 0 0\n",
        "[[0, 1, 1, 0], [7, 2.5, 0, null]]",
    ];
    assert_reads(&contents.map(|content| (content, "1-1:7 1-2:2.5")), &flat().select(2));
    assert_refuses(
        &contents.map(|content| (content, "holds 2 instances; choose one with --select")),
        &flat(),
    );
    assert_reads(&[("7 2.5 0 0\n", "1-2:2.5")], &flat().no_diagonal(true));
    let damaged = [
        ("0 1 1 0 5 5\n", "6 cells is not a square matrix"),
        ("9 0 1 1 0\n", "--row-labels yes"),
        ("0 1 1 0\n0 1 1\n0 1 1 0\n", "line 2: the row has 3 cells"),
        ("0 -1 1 0\n", "line 1: row 1, column 2: negative weight"),
    ];
    assert_refuses(&damaged, &flat().select(1));
}

#[test]
fn rows_that_may_be_flattened_get_a_note_and_with_an_empty_diagonal_need_a_format() {
    let rows = |height: usize, width: usize| -> String {
        let row = |row| {
            (0..width).map(|column| format!("{} ", 10 + (7 * row + column * column) % 83)).collect::<String>()
        };
        (0..height).map(|number| row(number) + "\n").collect()
    };
    let framed = |label: fn(usize) -> String| {
        let header: String = (0..36).map(|cell| format!("\t{}", label(cell))).collect();
        let line = |(index, row): (usize, &str)| format!("\n{index}\t{}", row.trim().replace(' ', "\t"));
        header + &rows(10, 36).lines().enumerate().map(line).collect::<String>()
    };
    let (numbered, paired) =
        (framed(|cell| cell.to_string()), framed(|cell| format!("p{}_p{}", cell / 6, cell % 6)));
    for content in [numbered, paired, rows(1, 9), rows(3, 16), rows(50, 36), rows(288, 144)] {
        assert!(notes(&content).contains("--format flat"), "{content}");
    }
    assert_refuses(&[(&"0,1,2,3,0,4,5,6,0\n".repeat(5), "--format flat")], &ReadOptions::new());
    assert_eq!(notes(&rows(16, 16)), "");
    assert!(notes(&rows(8, 16)).contains("--format flat"));
}

#[test]
fn select_counts_from_one_in_any_format() {
    let graphs = graphml(
        "",
        r#"<edge source="a" target="b"/></graph><graph><node id="x"/><edge source="x" target="c&amp;d"/>"#,
    );
    assert_reads(&[(&graphs, "a-b:1"), ("a,b,5\n", "a-b:5")], &ReadOptions::new().select(1));
    assert_reads(&[(&graphs, "x-c&d:1")], &ReadOptions::new().select(2));
    assert_refuses(&[(&graphs, "--select K")], &ReadOptions::new());
    assert_refuses(
        &[(&graphs, "holds 2 instances"), ("a,b,5\n", "holds 1 instance")],
        &ReadOptions::new().select(3),
    );
    assert_refuses(&[(&graphs, "counted from 1")], &ReadOptions::new().select(0));
}

#[test]
fn compare_takes_every_instance_unless_one_is_selected() {
    let scratch = Scratch::new();
    let compare = |content: &str, flags: &[&str]| {
        let path = scratch.file("series.txt", content);
        let fixed = ["--format", "flat", "--algorithms", "greedy", "--json"];
        let (code, lines, _) = run(bsec().arg("compare").arg(path).args(fixed).args(flags));
        let result = |line: &str| {
            let record: serde_json::Value = serde_json::from_str(line).unwrap();
            format!(
                "{} {}",
                record["instance"].as_str().unwrap().rsplit_once("series").unwrap().1,
                record["cost"]
            )
        };
        (code, lines.lines().map(result).collect::<Vec<_>>().join(", "))
    };
    let series = "0 3 4 0\n5 6 0 0\n0 0 0 9\n";
    assert_eq!(compare(series, &[]), (0, ".txt#1 4, .txt#2 11, .txt#3 9".to_owned()));
    assert_eq!(compare(series, &["--select", "2"]), (0, ".txt#2 11".to_owned()));
    assert_eq!(compare("0 -3 4 0\n5 6 0 0\n", &[]), (2, ".txt#1 null, .txt#2 11".to_owned()));
}
