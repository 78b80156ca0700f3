//! DIMACS graphs, `bsec-jobs/1` and tables of intervals.

use bs_ec::{
    InputFormat, Instance, InstanceError, Merge, ReadOptions, Resource, Resources, Weight, parse_instance,
    read_instance, write_jobs,
};

use crate::support::{bsec, project};

fn intervals() -> ReadOptions {
    ReadOptions::new().format(InputFormat::Intervals)
}

#[track_caller]
fn assert_refuses(cases: &[(&str, &str)], options: &ReadOptions) {
    for (content, words) in cases {
        let error = parse_instance(content, options).expect_err(content).to_string();
        assert!(error.contains(words), "{content:?} gave {error}");
    }
}

#[test]
fn the_frozen_sample_is_read_and_written_back() {
    let path = project("tests/data/frozen/jobs-1.json");
    let jobs = [("anneal", "40"), ("cure", "25.5"), ("dry", "10")]
        .map(|(name, weight)| (name, weight.parse::<Weight>().unwrap()));
    let fan = Resources::new().resource(Resource::new(1).name("fan").jobs(["anneal", "dry"]));
    let expected = Instance::from_jobs(jobs, [("cure", "anneal")], fan).unwrap();
    assert_eq!(read_instance(&path, &ReadOptions::new()).unwrap().instance, expected);
    let mut written = Vec::new();
    write_jobs(&expected, &mut written).unwrap();
    assert_eq!(String::from_utf8(written).unwrap(), std::fs::read_to_string(path).unwrap().replace('\r', ""));
}

#[test]
fn a_damaged_file_of_jobs_is_refused_with_its_place() {
    let with = |rest| format!("{{\"jobs\": [{{\"name\": \"a\", \"weight\": 1}},\n{rest}}}");
    for (rest, words) in [
        (r#"{"name": "a", "weight": 2}]"#, r#"line 2: jobs[1]: there are two jobs named "a""#),
        (r#"{"name": "b"}]"#, "line 2: jobs[1]: the weight is missing"),
        (r#"{"name": "b", "weight": -2}]"#, "negative weight"),
        (r#"{"name": "b", "weight": 2, "conflicts": ["a"]}]"#, "is unknown"),
        (r#"{"name": "b", "weight": 2}], "conflict": []"#, "is unknown"),
        (
            r#"{"name": "b", "weight": 2}], "conflicts": [[0, 1]]"#,
            r#"line 2: conflicts[0]: the instance has no job "0""#,
        ),
        (r#"{"name": "b", "weight": 2}], "conflicts": [["a", "a"]]"#, "conflicts with itself"),
        (r#"{"name": "b", "weight": 2}], "conflicts": ["a", "b"]"#, "the names of two jobs"),
        (
            r#"{"name": "b", "weight": 2}], "resources": [{"capacity": 1, "jobs": ["c"]}]"#,
            "resources[0], jobs: the instance has no job",
        ),
        (r#"{"name": "b", "weight": 2}], "resources": [{"capacity": 1, "sources": ["a"]}]"#, "no ends"),
        (r#"{"name": "b", "weight": 2}], "format": "bsec-jobs/2""#, "reads \"bsec-jobs/1\""),
    ] {
        assert_refuses(&[(&with(rest), words)], &ReadOptions::new());
    }
    assert_refuses(&[(r#"{"jobs": []}"#, "--merge does not apply")], &ReadOptions::new().merge(Merge::Max));
}

#[test]
fn a_dimacs_graph_that_is_no_line_graph_has_jobs() {
    let claw = "p edge 5 3\nv 1 2\nv 2 9\nv 3 8\nv 4 7\nv 5 1\ne 1 2\ne 3 1\ne 1 4\n";
    let jobs = [("1", 2), ("2", 9), ("3", 8), ("4", 7), ("5", 1)];
    let expected = Instance::from_jobs(jobs, [("1", "2"), ("1", "3"), ("1", "4")], Resources::new());
    assert_eq!(parse_instance(claw, &ReadOptions::new()).unwrap().instance, expected.unwrap());
}

#[test]
fn no_diagonal_leaves_out_the_loops_of_a_dimacs_graph() {
    let (looped, options) = ("p edge 3 3\ne 1 2\ne 2 2\ne 2 3\n", ReadOptions::new().unweighted(true));
    assert_refuses(&[(looped, "line 3: vertex 2 conflicts with itself; --no-diagonal")], &options);
    let plain = parse_instance("p edge 3 2\ne 1 2\ne 2 3\n", &options).unwrap().instance;
    assert_eq!(parse_instance(looped, &options.no_diagonal(true)).unwrap().instance, plain);
}

#[test]
fn the_made_up_ends_of_a_line_graph_are_not_merged() {
    let path = parse_instance("p edge 2 1\nv 1 4\nv 2 3\ne 1 2\n", &ReadOptions::new()).unwrap().instance;
    assert!(matches!(path.merged(Merge::Max), Err(InstanceError::NeedsEnds { .. })));
}

#[test]
fn intervals_without_their_flag_are_told_of_it() {
    let is_told = |content: &str| {
        let said = parse_instance(content, &ReadOptions::new())
            .map_or_else(|error| error.to_string(), |reading| reading.notes.concat());
        said.contains("give --format intervals")
    };
    for content in [
        "name,start,end,size\na,0,2,64\nb,1,3,16\n",
        "id,lower,upper,size\n0,0,2,64\n1,1,3,16\n",
        "start_time,end_time,bytes\n0,2,64\n1,3,16\n",
    ] {
        assert!(is_told(content), "{content}");
    }
    for content in [
        "from,to,size\n0,2,64\n1,3,16\n",
        "start,end,size\na,b,64\nb,c,16\n",
        "start_node,end_node,size\n0,2,64\n1,3,16\n",
        "src,dst,start,end,size\na,b,0,2,64\nb,c,1,3,16\n",
    ] {
        assert!(!is_told(content), "{content}");
    }
}

#[test]
fn an_empty_table_of_intervals_gets_a_note() {
    let reading = parse_instance("", &intervals()).unwrap();
    assert!(reading.instance.is_of_jobs() && reading.notes.concat().contains("has no jobs"));
}

#[test]
fn compare_speaks_of_no_degree_and_no_limits() {
    let arguments = ["compare", "tests/data/frozen/jobs-1.json"];
    let printed =
        String::from_utf8(bsec().args(arguments).assert().success().get_output().stdout.clone()).unwrap();
    assert!(
        printed.contains("--max-ratio") && !printed.contains('Δ') && !printed.contains("limits"),
        "{printed}"
    );
}

#[test]
fn intervals_are_read_by_their_headings_or_by_flags() {
    let time = |text: &str| text.parse::<bs_ec::Time>().unwrap();
    let expected =
        Instance::from_intervals([("0", time("-1"), time("2.5"), 8), ("1", time("2.5"), time("4"), 3)])
            .unwrap();
    let flags = intervals().source_column("2").target_column("3").weight_column("1");
    for (content, options) in [
        ("id,lower,upper,size\n0,-1,2.5,8\n1,2.50,4,3\n", &intervals()),
        ("Plan\n\nSize (bytes);End time;Start time;Note\n8;2,5;-1;x\n;;;\n3;4;2,5;y\n", &intervals()),
        ("id,start,end,size\n0,-1,2.5,8\n1,2.5,4,3\nTotal,,,11\n", &intervals().totals(true)),
        ("id,start,end,size\n0,-1,2.5,8\n1,2.5,4,3\nTotal,,,11\n", &intervals()),
        ("Buffers of a model\nBatch 32\nstart end size\n-1 2.5 8\n2.5 4 3\n", &intervals()),
        ("Model,resnet\n\nStartTime,EndTime,batch_size,buffer_size\n-1,2.5,1,8\n2.5,4,1,3\n", &intervals()),
        ("# lower upper size_in_bytes\n-1 2.5 8\n2.5 4 3\n", &intervals()),
        ("size,start,end_time\n8,-1,2.5\n3,2.5,4\n", &flags),
        ("# saved by pandas\n10 11 12\n8 -1 2.5\n3 2.5 4\n", &flags.clone().header(true)),
        ("8 -1 2.5\n3 2.5 4\n", &flags),
    ] {
        assert_eq!(parse_instance(content, options).unwrap().instance, expected, "{content}");
    }
    assert_refuses(
        &[
            ("0,1,5\n", "line 1: no column is headed as the start"),
            ("first,last,size\n0,1,5\n", "--source-column"),
            ("start,end,cost\n0,1,5\n", "--weight-column, or --unweighted"),
            ("start,end,size,weight\n0,1,5,6\n", "either \"size\" or \"weight\""),
            ("name,start,end,size\na,2,1,5\n", "line 2: the job \"a\" ends before it starts"),
            ("name,start,end,size\na,0,1,5\na,1,2,5\n", "line 3: there are two jobs named"),
            ("name,start,end,size\na,0,1,5\nTotal,0,1,5\n", "line 3: the row \"Total\" may be a sum"),
            (",name,start,end,size\n0,a,0,1,5\n1,Total,0,1,5\n", "line 3: the row \"Total\" may be a sum"),
            ("start,end,size\n0,,5\n", "line 2: the end is missing"),
            ("start,end,size\n9:30,10:00,5\n", "line 2: the start \"9:30\" is not a number"),
            ("start,end,size\n0,1,5,5\n", "line 2: the row has 4 cells"),
            ("start,end,size,\n0,1,1,250\n", "line 2: the row has 4 cells"),
            ("start end size align\n0 2 64 8\n3 16 32\n", "line 3: the row has 3 cells"),
            ("start,end,batch_size,memory\n0,1,8,5\n", "no column is headed as the weight"),
            ("start,end,weight_id\n0,1,5\n", "no column is headed as the weight"),
            ("start (ms),end (s),size\n0,1,5\n", "not headed alike"),
            ("start,end (inclusive),size\n0,1,5\n", "not headed alike"),
            ("start,time_to_live,size\n0,1,5\n", "not headed alike"),
        ],
        &intervals(),
    );
}
