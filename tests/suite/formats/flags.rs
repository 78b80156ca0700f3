//! `--merge`, one-sided matrices, and that every flag is obeyed or refused.

use bs_ec::{DecimalMark, InputFormat, Instance, Merge, ReadOptions, parse_instance};

use super::{Scratch, assert_reads, assert_refuses, packed::npy, run, signatures::graphml};
use crate::support::bsec;

const MARKET: &str = "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 7\n2 1 5\n";
const METIS: &str = "3 2 1\n2 5\n1 5 3 4\n2 4\n";
const DIMACS: &str = "p edge 2 1\nv 1 4\nv 2 3\ne 1 2\n";

#[test]
fn merging_joins_both_directions_in_order_of_first_appearance() {
    let list = "sender,receiver,size\nb,a,1.5\nb,c,4\na,b,2.5\nb,a,1\n";
    assert_reads(&[(list, "b-a:2.5 b-c:4")], &ReadOptions::new().merge(Merge::Max));
    assert_reads(&[(list, "b-a:5 b-c:4")], &ReadOptions::new().merge(Merge::Sum));
    assert_reads(&[(list, "b-a:3 b-c:1")], &ReadOptions::new().merge(Merge::Sum).unweighted(true));
    let json = r#"{"bipartite": true, "edges": [[1, 2, 7], [2, 1, 5]]}"#;
    let forms = [MARKET, json, r#"{"matrix": [[0, 7], [5, 0]]}"#, "% bip posweighted\n1 2 7\n2 1 5\n"];
    assert_reads(&forms.map(|content| (content, "1-2:12")), &ReadOptions::new().merge(Merge::Sum));
    assert_refuses(&[(list, "--bipartite")], &ReadOptions::new().merge(Merge::Max).bipartite(true));
}

#[test]
fn merging_keeps_the_set_up_time_and_the_cap() {
    let problem = |edges: &[(&str, &str, u64)]| {
        Instance::from_edges(edges.iter().copied())
            .unwrap()
            .with_setup_time("0.5".parse().unwrap())
            .unwrap()
            .with_max_batches(3)
    };
    assert_eq!(problem(&[("a", "b", 7), ("b", "a", 6)]).merged(Merge::Sum), Ok(problem(&[("a", "b", 13)])));
    let with_diagonal = parse_instance(r#"{"matrix": [[1]]}"#, &ReadOptions::new()).unwrap().instance;
    assert!(with_diagonal.merged(Merge::Max).is_err());
}

#[test]
fn verify_takes_the_merge_as_part_of_the_problem() {
    let scratch = Scratch::new();
    let (list, schedule) = (scratch.file("list.csv", "a,b,7\nb,a,6\nb,c,4\n"), scratch.path("schedule.json"));
    assert_eq!(run(bsec().arg("solve").arg(&list).args(["--merge", "max", "--output"]).arg(&schedule)).0, 0);
    let code = |flags: &[&str]| run(bsec().arg("verify").arg(&list).arg(&schedule).args(flags)).0;
    assert_eq!([code(&["--merge", "max"]), code(&["--merge", "sum"]), code(&[])], [0, 1, 1]);
}

#[test]
fn without_sides_a_port_s_row_and_column_are_one_vertex() {
    let options = ReadOptions::new().format(InputFormat::Matrix).bipartite(false);
    let cases = [
        ("0,7\n5,0\n", "1-2:7 2-1:5"),
        ("0,7,\n5,0,\n", "1-2:7 2-1:5"),
        (MARKET, "1-2:7 2-1:5"),
        (",b,a\na,7,0\nb,0,5\n", "a-b:7 b-a:5"),
        ("a,0,7\nb,5,0\n", "a-b:7 b-a:5"),
        ("0,1,2,3\n0,7,0,0\n5,0,0,0\n0,0,0,0\n0,0,0,0\n", "0-1:7 1-0:5"),
        (",x,y\na,0,7\nb,5,0\n", "x-y:7 y-x:5"),
    ];
    assert_reads(&cases, &options);
    for (content, _) in cases {
        assert_eq!(parse_instance(content, &options).unwrap().instance.vertex_count(), 2, "{content}");
    }
    let oblong = [
        "0,7,1\n5,0,1\n",
        "0,7\n5,0\n1,1\n",
        ",a,b,c\na,0,1,0\nb,1,0,0\n",
        &MARKET.replace("2 2 2", "2 3 2"),
    ];
    assert_refuses(&oblong.map(|content| (content, "must be square")), &options);
    assert_refuses(&[(",1,2\n0,0,7\n1,5,0\n", "only some rows and columns")], &options);
    assert_refuses(&[("3,7\n5,0\n", "--no-diagonal")], &options);
    assert_reads(&[("3,7\n5,0\n", "1-2:7 2-1:5")], &options.no_diagonal(true));
}

#[test]
fn a_flag_that_a_format_cannot_obey_is_refused() {
    let new = ReadOptions::new;
    let (graph, array) =
        (graphml("", r#"<edge source="a" target="b"/>"#), npy("|u1", "(2, 2)", &[0, 1, 2, 0]));
    let [market, metis, dimacs, graph, records] =
        [MARKET, METIS, DIMACS, &graph, r#"[{"u": 1, "v": 2}]"#].map(str::as_bytes);
    let (all, fixed) = ([market, dimacs, graph, records, &array], [market, metis, dimacs]);
    let matrices: [&[u8]; 3] = [b"0,7\n5,0\n", b"[[0, 7], [5, 0]]", &array];
    let cases: [(ReadOptions, &str, &[&[u8]]); 14] = [
        (new().header(true), "--header", &all),
        (new().totals(true), "--totals", &all),
        (new().comments(false), "--comments", &all),
        (new().skip_lines(1), "--skip-lines", &all),
        (new().delimiter(';'), "--delimiter", &all),
        (new().decimal(DecimalMark::Comma), "--decimal", &all),
        (new().row_labels(true), "--row-labels", &[market, metis, dimacs, graph, records]),
        (new().weight_column("3"), "--weight-column", &fixed),
        (new().source_column("1"), "--source-column", &[market, dimacs, graph]),
        (new().format(InputFormat::Matrix).weight_column("1"), "--weight-column", &matrices),
        (new().format(InputFormat::Matrix), "--format", &[dimacs, graph, records]),
        (new().format(InputFormat::EdgeList), "--format", &[market, dimacs, br#"{"matrix": [[1]]}"#]),
        (new().merge(Merge::Max), "--merge", &[dimacs]),
        (new().bipartite(true), "--bipartite", &[dimacs]),
    ];
    for (options, flag, contents) in cases {
        for content in contents {
            let refusal =
                parse_instance(content, &options).map(|reading| reading.description).unwrap_err().to_string();
            assert!(refusal.contains(flag) && refusal.contains("does not apply"), "{flag}: {refusal}");
        }
    }
}

#[test]
fn the_decimal_mark_may_be_meant_for_the_schedule() {
    let scratch = Scratch::new();
    let instance = scratch.file("edge.json", r#"[["a", "b", 1.25]]"#);
    let schedule = scratch.file("schedule.csv", "batch\tid\tweight\n1\t0\t1,250\n");
    assert_eq!(run(bsec().arg("verify").arg(instance).arg(schedule).args(["--decimal", "comma"])).0, 0);
}
