//! Which plan a table gets: the one that fits, the usual one with a note, or none.

use bs_ec::{InputFormat, ReadOptions, parse_instance};

use super::{assert_notes, assert_reads, assert_refuses, notes};

const EDGES: [(usize, usize, usize); 9] = [
    (0, 1, 52),
    (1, 2, 45),
    (0, 2, 33),
    (2, 3, 12),
    (3, 4, 30),
    (1, 4, 34),
    (4, 5, 49),
    (0, 5, 27),
    (2, 5, 11),
];

/// The lines above the last, and then the last once for each edge.
///
/// `$u` and `$v` are its ends, `$w` its weight, `$i` its id, `$s` a step and `$t` a Unix time.
fn table(pattern: &str) -> String {
    let (above, row) = pattern.split_at(pattern.rfind('\n').map_or(0, |end| end + 1));
    let rows = EDGES.iter().enumerate().map(|(id, &(source, target, weight))| {
        let values = [
            ("$u", source),
            ("$v", target),
            ("$w", weight),
            ("$i", id),
            ("$s", id / 3),
            ("$t", 1_400_000_000 + 9973 * id),
        ];
        values.iter().fold(format!("{row}\n"), |row, (mark, value)| row.replace(mark, &value.to_string()))
    });
    rows.fold(above.to_owned(), |text, row| text + &row)
}

/// The edges as [`listed`] gives them, from a pattern such as `$u-$v:$w`.
fn edges(pattern: &str) -> String {
    table(pattern).trim_end().replace('\n', " ")
}

#[track_caller]
fn assert_all_read(patterns: &[&str], expected: &str) {
    let (contents, expected): (Vec<String>, _) =
        (patterns.iter().map(|row| table(row)).collect(), edges(expected));
    let cases: Vec<(&str, &str)> =
        contents.iter().map(|content| (content.as_str(), expected.as_str())).collect();
    assert_reads(&cases, &ReadOptions::new());
}

fn columns(source: &str, target: &str) -> ReadOptions {
    ReadOptions::new().source_column(source).target_column(target)
}

#[test]
fn a_table_with_evidence_for_two_plans_is_refused_and_flags_lead_to_the_graph() {
    let new = ReadOptions::new;
    let (weighted, unweighted) = ("$u-$v:$w", "$u-$v:1");
    for (pattern, sign, options, expected) in [
        ("$u to $v", "column 1 and column 3", columns("1", "3"), unweighted),
        ("$u - $v $w", "a dash", columns("1", "3"), weighted),
        ("e $u $v", "column 2 and column 3", columns("2", "3"), unweighted),
        ("E $u $v $w MB", "column 2 and column 3", columns("2", "3"), weighted),
        ("send,n$u,n$v,$w", "column 2 and column 3", columns("2", "3"), "n$u-n$v:$w"),
        ("t$i,n$u,n$v,$w", "column 2 and column 3", columns("2", "3"), "n$u-n$v:$w"),
        ("t$i,$u,$v,$w", "number vertices", columns("2", "3"), weighted),
        ("$s $u $v $w", "number vertices", columns("2", "3").weight_column("4"), weighted),
        ("$u $v 3 100 $w 2.$i", "--weight-column", new().weight_column("5"), weighted),
        ("iter,me,other,msg\n$s,$u,$v,$w", "--source-column", columns("me", "other"), weighted),
        ("step,a,b,tag,MB\n$s,$u,$v,$w,$w", "fields of a log", columns("a", "b"), weighted),
        ("src,dst,foo,bar\n$u,$v,$w,$w", "\"foo\" or \"bar\"", new().weight_column("foo"), weighted),
        ("$u $v $t", "timestamps", new().unweighted(true), unweighted),
        ("$u $v $t123", "timestamps", new().weight_column("3"), "$u-$v:$t123"),
        ("$u,$v,2024011$i", "timestamps", new().unweighted(true), unweighted),
        ("source,target,time\n$u,$v,$t", "timestamps", new().unweighted(true), unweighted),
        ("6 9\n$u $v", "--skip-lines", new().skip_lines(1), unweighted),
        ("# graph\n9\t6\n$u\t$v", "line 2: since it counts", new().skip_lines(2), unweighted),
        ("6 18\nn$u n$v", "count line", new().skip_lines(1), "n$u-n$v:1"),
        ("6 6 9\n$u $v $w", "count line", new().skip_lines(1), weighted),
    ] {
        assert_refuses(&[(&table(pattern), sign)], &new());
        assert_reads(&[(&table(pattern), &edges(expected))], &options);
    }
    assert_refuses(&[("a b 5\n% b 3\n", "--comments no")], &new());
    let hidden_rows = ["# b\nb c\n", "# 1 52\n# 2 33\n1 2 45\n"];
    assert_refuses(&hidden_rows.map(|content| (content, "--comments no")), &new());
    assert_reads(&[("a b 5\n% b 3\n", "a-b:5 %-b:3")], &new().comments(false));
    assert_refuses(&[("a -> b\nc <- b\n", "arrows that differ")], &new().bipartite(true));
}

#[test]
fn the_usual_plan_is_followed_with_a_note_that_names_the_other() {
    let weighted = "$u-$v:$w";
    for (pattern, expected, note) in [
        ("src,dst,world_size,MB\n$u,$v,4,$w", weighted, "\"world_size\""),
        ("src,dst,size,latency\n$u,$v,4,$w", "$u-$v:4", "\"latency\""),
        ("src,dst,message_bytes,channel\n$u,$v,4,$w", "$u-$v:4", "\"channel\""),
        ("src,dst,world_size\n$u,$v,4", "$u-$v:4", "a constant"),
        ("src,dst,bytes,latency\n$u,$v,$w,$i", weighted, "\"latency\""),
        ("src,dst,foo,MB\n$u,$v,$v,$w", weighted, "\"foo\""),
        ("flow,src,dst,kb\n$i,$u,$v,$w", weighted, "\"flow\""),
        ("source,target,msg,time\n$u,$v,$w,$i", weighted, "\"time\""),
        ("src,dst,vlan\n$u,$v,$w", weighted, "--unweighted"),
        ("src,dst,priority\n$u,$v,$w", weighted, "--unweighted"),
        ("$u,$v,14000$w111", "$u-$v:14000$w111", "timestamps"),
        ("src,dst,flight_no\n$u,$v,$w", "$u-$v:1", "\"flight_no\" has numbers"),
        ("src,dst,start_time\n$u,$v,$w", "$u-$v:1", "\"start_time\" has numbers"),
        ("step,a,b\n$s,$u,$v", "$u-$v:1", "\"step\" has numbers"),
        ("src,dst,shape\n$u,$v,$wx2", "$u-$v:1", "\"shape\" has numbers"),
        ("src,dst,number_of_bytes\n$u,$v,", "$u-$v:1", "\"number_of_bytes\" names a quantity"),
        ("src,dst,MB\n$u,$v,n/a", "$u-$v:1", "\"MB\" names a quantity"),
        ("src_node,src_gpu,dst_node,dst_gpu,bytes\n$u,0,$v,1,$w", weighted, "\"src_gpu\""),
        ("node_a,node_b,tx,rx,weight\nx,y,$u,$v,$w", weighted, "\"node_a\" and \"node_b\""),
        ("foo,me,other\n$w,$u,$v", weighted, "\"foo\" and \"me\""),
        ("7,$u,$v", "7-$u:$v", "column 2 and column 3"),
        ("$t $u $v", "$t-$u:$v", "column 2 and column 3"),
        ("s$u,r$v,c$s,$w", "s$u-r$v:$w", "column 3"),
    ] {
        assert_notes(&[(&table(pattern), &edges(expected), note)], &ReadOptions::new());
    }
    let cases = [
        ("9,2,7\n4,8,1\n", "9-2:7 4-8:1", "--format matrix"),
        ("0,1\n5,6\n6,7\n", "0-1:1 5-6:1 6-7:1", "--header yes"),
        ("nodes 3\n0 1\n1 2\n", "nodes-3:1 0-1:1 1-2:1", "--header yes"),
        ("3 2\n1 2\n2 3\n", "3-2:1 1-2:1 2-3:1", "count line"),
        ("0,0,0,7\n0,0,5,0\n", "1-4:7 2-3:5", "--format flat"),
    ];
    assert_notes(&cases, &ReadOptions::new());
}

/// The forms whose other meaning nothing in them proves.
#[test]
fn a_matrix_that_may_be_something_else_gets_a_note() {
    for (content, note) in [
        (&*table("$u,$v,$v,$u"), "may be a matrix or edges"),
        ("0,1,52,3,9\n1,2,45,8,7\n0,2,33,6,5\n", "number vertices"),
        ("90,80,1400000007,3,9\n10,20,1400009001,8,7\n", "timestamps"),
        (",me,other,bytes\nt0,0,1,5\nt1,1,2,7\n", "one heading names the weights"),
        ("0 1 0 2 3 1 4 0\n1 2 2 3 4 4 5 5\n1 2 1 2 1 1 2 2\n", "transpose"),
        ("0,10,20,30\n10,0,5,6\n20,7,0,1\n30,2,2,0\n", "--row-labels"),
        ("   5 6 7 2\n1    2 3 9\n4 4    5 9\n8 8 1    3\n7 7 2 6\n", "empty cell"),
        ("0 5 1 2\n1 0 2 2\n3 3 0 1\n1 1 1 0\n\n0 6 1 2\n1 0 2 2\n3 3 0 1\n1 1 1 0\n", "2 matrices"),
        (&"0,1,2,3,0,4,5,6,0\n".repeat(9), "--format flat"),
    ] {
        let reading = parse_instance(content, &ReadOptions::new()).unwrap();
        assert!(
            reading.description.contains("matrix") && reading.notes.concat().contains(note),
            "{content:?}: {reading:?}"
        );
    }
}

#[test]
fn the_one_column_of_numbers_has_the_weights_unless_it_is_plainly_something_else() {
    for heading in
        ["number_of_bytes", "end_to_end_latency", "MB", "key_size", "bytes per step", "nr_msgs", "tx"]
    {
        assert_all_read(
            &[
                &format!("source,target,{heading}\n$u,$v,$w"),
                &format!("{heading},src_rank,dst_rank\n$w,$u,$v"),
            ],
            "$u-$v:$w",
        );
    }
    assert_all_read(
        &["source,target,\n$u,$v,$w", "$u,<->,$v,$w", "user_id,dt,item_id\n$u,$w,$v"],
        "$u-$v:$w",
    );
    assert_all_read(&["n$u,$w,n$v"], "n$u-n$v:$w");
    assert_all_read(&["$u -> $v", "source,target,edge_id\n$u,$v,$i"], "$u-$v:1");
    let reading =
        parse_instance(table("id,source,target,kind,MB\n$i,$u,$v,x,$w"), &ReadOptions::new()).unwrap();
    assert!(reading.description.contains(r#""id" left out: an index; "kind" left out: no numbers"#));
    assert_eq!(reading.notes, [""; 0]);
}

#[test]
fn a_column_is_empty_or_constant_only_if_all_of_it_is() {
    let last_weight = |content: String| {
        let instance = parse_instance(content, &ReadOptions::new()).unwrap().instance;
        instance.edges().last().unwrap().weight.to_string()
    };
    let sorted: String =
        (0..500).map(|row| format!("a,b,{},{}\n", if row < 400 { 64 } else { 32 }, row % 7)).collect();
    assert_eq!(last_weight(format!("src,dst,shard_size,foo\n{sorted}")), "32");
    let edges = r#"{"source": 0, "target": 1},"#.repeat(300);
    assert_eq!(
        last_weight(format!(
            r#"{{"nodes": [0, 1], "links": [{edges} {{"source": 0, "target": 1, "MB": 9}}]}}"#
        )),
        "9"
    );
    let late = format!("src,dst,MB\n{}a,b,9\n", "a,b,\n".repeat(300));
    assert_refuses(&[(&late, "line 2: the weight is missing")], &ReadOptions::new());
}

#[test]
fn a_flag_settles_only_what_it_says() {
    let new = ReadOptions::new;
    for (pattern, options, sign) in [
        ("9\n$u $v 3 100 $w 2", new().skip_lines(1), "--weight-column"),
        ("$u->$v id $i size $w", new().weight_column("5"), "arrow"),
        ("E $u $v $w", new().weight_column("4"), "column 2 and column 3"),
        ("Node $u Node $v $w", new().weight_column("5"), "spaces"),
        ("6 9\n$u $v", new().format(InputFormat::EdgeList), "count line"),
        ("$i,$u,$v,$w", new().row_labels(true).weight_column("9"), "no column"),
    ] {
        assert_refuses(&[(&table(pattern), sign)], &options);
    }
}

#[test]
fn what_no_flag_mends_is_refused_with_its_cause() {
    for (pattern, cause) in [
        ("$u-$v $w", "both ends in one cell"),
        ("n$u/n$v $w", "both ends in one cell"),
        ("$u , $v = $w", "an end and a number"),
        ("n$u | n$v $w", "an end and a number"),
        ("($u,$v) $w", "both ends in one cell"),
        ("[$u, 0],[$v, 0],$w", "brackets"),
        ("source,target,weight\n(0, $u),(0, $v),$w", "brackets"),
        ("{$u, $v}", "brackets"),
        ("Ann$u Smith Ann$v Jones $w", "spaces"),
        ("source target weight\nNode $u Node $v $w", "a space"),
    ] {
        assert_refuses(&[(&table(pattern), cause)], &ReadOptions::new());
    }
    let cases = [
        ("0,1,2,5\n1,2,4\n2,3,5\n3,4\n4,5\n", "adjacency list"),
        ("0: 1 2 5\n1: 2 4\n2: 3 5\n", "adjacency list"),
        ("a b c\nb c d\nc d a\nd a b\n", "adjacency list"),
        ("New York Reno 5\nReno Waco 3\nWaco New York 2\n", "spaces"),
        ("[0 52 33]\n[1 0 4]\n[2 2 0]\n", "brackets"),
    ];
    assert_refuses(&cases, &ReadOptions::new());
}

#[test]
fn headings_in_a_field_s_own_words_name_the_ends() {
    let patterns = [
        "op,from_gpu,to_gpu,size_mb\nx$i,$u,$v,$w",
        "step,srcRank,dstRank,Bytes\n$s,$u,$v,$w",
        "step,srcrank,dstrank,nbytes\n$s,$u,$v,$w",
        "step,op,From GPU,To GPU,MB\n$s,send,$u,$v,$w",
        "latency,DST_RANK,SRC_RANK\n$w,$v,$u",
        "gate,qubit1,qubit2,duration_ns\ncz,$u,$v,$w",
        "gate,q0,q1,duration\ncz,$u,$v,$w",
        "id,gpu_a,gpu_b,bytes\n$i,$u,$v,$w",
        "gate,control_qubit,target_qubit,duration\ncx,$u,$v,$w",
        "flight,origin_airport,dest_airport,cost\nf$i,$u,$v,$w",
    ];
    assert_all_read(&patterns, "$u-$v:$w");
    assert_all_read(&["qubit1,qubit2\n$u,$v"], "$u-$v:1");
    assert_refuses(
        &[(&table("qubit1,qubit2,qubit3,duration\n$u,$v,9,$w"), "--source-column")],
        &ReadOptions::new(),
    );
}

#[test]
fn ordinary_tables_raise_no_doubt() {
    let numbered = [
        "$u,$v,$w,note $i",
        "src,dst,duration,priority\n$u,$v,$w,$s",
        "source,target,weight,distance,time\n$u,$v,$w,$i,$t",
        "src_rank,dst_rank,msg\n$u,$v,$w",
        "start,end,length\n$u,$v,$w",
        "# Nodes 6\n# seed 42\n# 6 9\n$u $v $w",
        "% Matrix Market would do too\n$u,$v,$w",
    ];
    assert_all_read(&numbered, "$u-$v:$w");
    assert_all_read(&["n$u,n$v,tcp,$w", "n$u,n$v,c$s,$w", "$i,n$u,n$v,$w", "n$u,n$v,$w,n$u"], "n$u-n$v:$w");
    assert_all_read(&["# edges\n$u $v", "# 9\n$u $v"], "$u-$v:1");
    assert_all_read(&["hub,x$i,$w", "hub,x$i,$w,fine"], "hub-x$i:$w");
    assert_all_read(&["hub,$i,$s"], "hub-$i:$s");
    assert_all_read(&["src,dst,bytes\n$u,$v,$t"], "$u-$v:$t");
    assert_all_read(&["$u,$v,100000000$i"], "$u-$v:100000000$i");
    assert_all_read(&["$ub,$vb,$w"], "$ub-$vb:$w");
    assert_all_read(&["qubit$u,qubit$v"], "qubit$u-qubit$v:1");
    assert_all_read(&["input $u,output $v"], "input $u-output $v:1");
    assert_all_read(&["\"(0, $u)\",\"(0, $v)\",$w", "(0, $u);(0, $v);$w"], "(0, $u)-(0, $v):$w");
    let keywords =
        [("graph b 5\nb c 2\n", "graph-b:5 b-c:2"), ("p max 1\nversion p 2\n", "p-max:1 version-p:2")];
    assert_reads(&keywords, &ReadOptions::new());
}

#[test]
fn a_unit_is_passed_over_if_every_weight_has_the_same() {
    let patterns = [
        "$u,$v,$w MB",
        "$u $v $wms",
        "$u $v $w MB",
        "$u;$v;$w,0 µs",
        "source target size\n$u $v $w kB",
        "from,to,cost\n$u,$v,€$w",
        "from,to,size\n$u,$v,$w widgets",
        "from,to,size,unit\n$u,$v,$w,MB",
    ];
    assert_all_read(&patterns, "$u-$v:$w");
    let matrices = [
        ",x,y,z\n,ms,ms,ms\na,0,2,0\nb,4,0,1\n",
        ",x,y,z\n,-,-,-\na,0,2,0\nb,4,0,1\n",
        ",x,y,z\nunit,[MB],[MB],[MB]\na,0,2,0\nb,4,0,1\n",
        " x y z\n s s s\na 0 2 0\nb 4 0 1\n",
        ",x,y,z\na,0,2 bytes,0 bytes\nb,4 bytes,,1 byte\n",
    ];
    assert_reads(&matrices.map(|matrix| (matrix, "a-y:2 b-x:4 b-z:1")), &ReadOptions::new());
    let mixed = [
        "a,b,5 MB\nb,c,3 Mb\n",
        "a b 5 MB\nb c 3 GB\n",
        "source,target,size\na,b,5 MB\nb,c,3\n",
        "source,target,unit,size\na,b,MB,5\nb,c,GB,3\n",
        ",x,y,z\n,ms,s,ms\na,0,2,0\n",
    ];
    assert_refuses(&mixed.map(|content| (content, "different units")), &ReadOptions::new());
}

#[test]
fn a_header_of_two_rows_or_without_rows_is_named_as_such() {
    let body = "a,0,2,0\nb,4,0,1\nc,0,0,0\n";
    for header in [
        ",Receivers,,\n,a,b,c\n",
        "rack,r0,r0,r1\nport,a,b,c\n",
        ",a,b,c\n,1,2,3\n",
        "name,a,b,c\nid,1,2,3\n",
    ] {
        assert_refuses(&[(&format!("{header}{body}"), "the header has two rows")], &ReadOptions::new());
    }
    let numbered = "rack,0,0,1,1\nport,0,1,0,1\na,0,2,0,1\nb,4,0,1,0\nc,0,0,0,7\nd,5,0,0,0\n";
    assert_refuses(&[(numbered, "the header has two rows")], &ReadOptions::new());
    let grouped = format!(",Receivers,,\n,a,b,c\n{body}");
    assert_reads(&[(&grouped, "a-b:2 b-a:4 b-c:1")], &ReadOptions::new().skip_lines(1));
    for header in ["p0,p1,p2,p3\n", ",0,1,2,3\n", "src,p0,p1,p2\n"] {
        assert_refuses(&[(header, "line 1")], &ReadOptions::new());
        assert_reads(&[(header, "")], &ReadOptions::new().header(true));
    }
    assert!(notes(",p0,p1\n").contains("a header alone"));
}

#[test]
fn an_index_is_never_the_weights() {
    let patterns = [
        ",source,target\n$w,$u,$v",
        ",Unnamed: 0,source,target\n$i,$w,$u,$v",
        "\"\",\"from\",\"to\"\n\"$w\",$u,$v",
        "run,,source,target\nx,$w,$u,$v",
        "source,target,Unnamed: 0\n$u,$v,$i",
        "source,target,index_right\n$u,$v,$i",
        "source,target,key\n$u,$v,$s",
        "source,target,#\n$u,$v,$i",
        "source,target,number\n$u,$v,$i",
    ];
    assert_all_read(&patterns, "$u-$v:1");
    assert_all_read(&["no_of_packets,source,target\n$i,$u,$v"], "$u-$v:$i");
}

#[test]
fn a_key_may_be_an_end() {
    assert_all_read(&["key,server,bytes\nk$u,s$v,$w"], "k$u-s$v:$w");
}

#[test]
fn an_edge_between_names_like_headings_is_no_header() {
    let cases = [
        ("n1,n2,\nn2,n3,\n", "n1-n2:1 n2-n3:1"),
        ("n0 -> n3\nn1 -> n2\nn6 -> n7\n", "n0-n3:1 n1-n2:1 n6-n7:1"),
        ("node1 -> node2\nnode6 -> node7\n", "node1-node2:1 node6-node7:1"),
        ("q0,q1,3k\nq1,q2,4k\n", "q0-q1:3 q1-q2:4"),
        ("qubit1,qubit2,gate\nq0,q1,cx\nq2,q3,cx\n", "q0-q1:1 q2-q3:1"),
    ];
    assert_reads(&cases, &ReadOptions::new());
    let links = "gpu0,gpu3,nvlink\ngpu1,gpu2,nvlink\ngpu4,gpu5,pcie\n";
    let all = "gpu0-gpu3:1 gpu1-gpu2:1 gpu4-gpu5:1";
    assert_reads(&[(links, all)], &ReadOptions::new().unweighted(true));
    assert_reads(&[(&format!("a,b,link\n{links}"), all)], &columns("1", "2").header(true));
    assert_refuses(
        &[("gpu0,gpu1,\ngpu1,gpu2,5\ngpu3,gpu2,5\n", "line 1: the weight is missing")],
        &ReadOptions::new(),
    );
}

#[test]
fn weights_that_are_no_numbers_are_not_passed_over() {
    assert_refuses(&[("a b {'size': tensor(5.)}\n", "is not a number")], &ReadOptions::new());
    let cases = [
        ("source,target,price\na,b,USD 5\n", "a-b:1", "\"price\" has numbers"),
        ("source,target,duration,count\na,b,00:01:30,2\nb,c,00:02:10,3\n", "a-b:2 b-c:3", "\"duration\""),
        ("host,next,tx,rx\nx,y,21,25\ny,z,22,27\n", "21-25:1 22-27:1", "\"host\" and \"next\""),
    ];
    assert_notes(&cases, &ReadOptions::new());
    let late = format!("src,dst,MB\n{}a,b,9\n", "a,b,\na,b,NA\n".repeat(150));
    assert_refuses(&[(&late, "line 2: the weight is missing")], &ReadOptions::new());
}
