//! Edge lists and matrices as people save them.

use bs_ec::{DecimalMark, InputFormat, ReadErrorKind, ReadOptions, parse_instance};

use super::{assert_reads, assert_refuses, listed, notes};

const PATH: &str = "a-b:1250.5 b-c:3";

fn all<'a>(contents: &[&'a str], expected: &'a str) -> Vec<(&'a str, &'a str)> {
    contents.iter().map(|&content| (content, expected)).collect()
}

#[test]
fn an_edge_list_reads_the_same_however_it_is_saved() {
    let contents = [
        "source,target,weight\na,b,1250.5\nb,c,3\n",
        "a,b,1250.5\nb,c,3",
        "\u{feff}source,target,weight\r\na,b,1250.5\rb,c,3\r\n\u{1a}",
        "a b 1250.5\nb   c\t3  # last\n",
        "a\t\tb\t1250.5\nb\tc\t\t3\n",
        "a b 1250,5\nb c 3\n",
        "a,\tb,\t1250.5\nb,\tc,\t3\n",
        "From;To;Duration (ms)\na;b;1.250,5\nb;c;3\n",
        "a;b;1\u{a0}250,5\nb;c;3,0\n",
        "sep=;\nsrc;dst;size\na;b;1,2505E+03\nb;c;3\n",
        "src,dst,time\na,b,\"1,250.5\"\nb,c,3e0\n",
        "src, dst, time\n\"a\", \"b\", \"1,250.5\"\n b , c , 3 \n",
        "source,target,weight\na,b,\"1250,5\"\nb,c,3\n",
        "Traffic from A to B\n\nsource,target,weight\na,b,1250.5\nb,c,3\n",
        "Traffic from A to B\nsource target weight\na b 1250.5\nb c 3\n",
        "Traffic,,\nRows:,2,\nExported by,Ann,\n,,\nsource,target,weight\na,b,1250.5\nb,c,3\n",
        "My traffic\na,b,1250.5\nb,c,3\n",
        "# made today, \"by hand\nsource,target,weight\n\n% old\n# x,y,9\na,b,1250.5\n  \n,,\nb,c,3\n,,\n",
        "# weight source target\n1250.5 a b\n3 b c\n",
        "#weight,target,source\n1250.5,b,a\n3,c,b\n",
        "WEIGHT , Target , SOURCE \n1250.5,b,a\n3,c,b\n",
        ",source,target,weight\n0,a,b,1250.5\n1,b,c,3\n",
        "#,source,target,weight\n1,a,b,1250.5\n2,b,c,3\n",
        "Unnamed: 0,FromNodeId,ToNodeId,size_bytes,start_time\n0,a,b,1250.5,7\n1,b,c,3,8\n",
        "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 1250.5\n\"2\" \"b\" \"c\" 3\n",
        ",0,1,2\n0,a,b,1250.5\n1,b,c,3\n",
        "0,1,2\na,b,1250.5\nb,c,3\n",
        "0,a,b,1250.5\n1,b,c,3\n",
        "1250.5,a,b\n3,b,c\n",
        "id,source,note,target,cost,weight,\n7,a,\"two\nlines\",b,1,1250.5,\n8,b,,c,2,3,\n",
        "u,v,w\na,b,1250.5\nb,c,3\n",
        "lähde,kohde,kesto\na,b,1250.5\nb,c,3\n",
        "source,target,weight\n,,ms\na,b,1250.5\nb,c,3\nTotal,,1253.5\n",
        "| source | target | weight |\n|---|---|---|\n| a | b | 1250.5 |\n| b | c | 3 |\n",
        "```csv\na,b,1250.5\nb,c,3\n```\n",
        "a b {'weight': 1250.5}\nb c {'colour': 'it\\'s, red', 'weight': np.int64(3)}\n",
        "a,b,{'weight': 1250.5, 'k': (1, 2)}\nb,c,{'weight': 3}\n",
    ];
    assert_reads(&all(&contents, PATH), &ReadOptions::new());
}

#[test]
fn a_first_row_that_is_an_edge_is_kept() {
    let cases = [
        ("a,b\nb,c\n", "a-b:1 b-c:1"),
        ("u,v\nv,w\n", "u-v:1 v-w:1"),
        ("u,v\n1,2\n2,3\n", "1-2:1 2-3:1"),
        ("u v {}\nv w {}\n", "u-v:1 v-w:1"),
        ("source,sink,5\nsink,x,2\n", "source-sink:5 sink-x:2"),
        ("0 1 2\n1 2 3\n2 3 4\n3 0 1\n", "0-1:2 1-2:3 2-3:4 3-0:1"),
        ("1,2,3\n2,3,4\n3,4,5\n4,1,2\n", "1-2:3 2-3:4 3-4:5 4-1:2"),
        ("0 1\n1 2\n2 0\n", "0-1:1 1-2:1 2-0:1"),
        ("s,1,5\n1,t,2\n1,2,3\n", "s-1:5 1-t:2 1-2:3"),
        ("a,b,0\na,b,0\n", "a-b:0 a-b:0"),
        ("#1,#2,5\n#2,#3,4\n", "#1-#2:5 #2-#3:4"),
        ("New York,Los Angeles\nLos Angeles,San Jose\n", "New York-Los Angeles:1 Los Angeles-San Jose:1"),
        ("port 1\tport 2\nport 2\tport 3\n", "port 1-port 2:1 port 2-port 3:1"),
        ("Smith, J;Doe, K;2,5\n", "Smith, J-Doe, K:2.5"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)-(0, 1):1 (0, 1)-(1, 1):1"),
        ("192.168.100.101 192.168.100.102 5\n", "192.168.100.101-192.168.100.102:5"),
        ("東京,Köln,1\nKo\u{308}ln,مصر,2\n", "東京-Köln:1 Köln-مصر:2"),
        ("source,target,weight\n", ""),
        ("# nothing\n", ""),
    ];
    assert_reads(&cases, &ReadOptions::new());
}

#[test]
fn a_matrix_reads_the_same_however_it_is_saved() {
    let labelled = [
        ",x,y,z\na,0,2.5,\nb,4,-,1\n",
        ",port,x,y,z\n0,a,0,2.5,0\n1,b,4,0,1\n",
        ",x,y,z,note\na,0,2.5,0,\nb,4,0,1,checked\n",
        "x,y,z,\n0,2.5,0,a\n4,0,1,b\n",
        "from\\to;x;y;z\na;0;2,5;0\n;;;\nb;4;0;1\n",
        "Monday's traffic\n\nsender\tx\ty\tz\na\t\t2.5\t\nb\t4\t\t1\n",
        "Exported by,Ann,,\n,,,\n,x,y,z,\na,0,2.5,0,\nb,4,0,1,\n",
        "   x    y  z\na  0  2.5  0\nb  4    0  1\n",
    ];
    assert_reads(&all(&labelled, "a-y:2.5 b-x:4 b-z:1"), &ReadOptions::new());
    let bare = [
        "0,2,0,0\n0,0,0,0\n3,0,0,0\n0,0,0,1.5\n",
        ",2,,\n,,,\n3,,,\n,,,1.5\n",
        "0,2,0,0\n0,0,0,0\n,,,\n3,0,0,0\n0,0,0,1.5\n",
        "\t2\t\t\n\t\t\t\n3\t\t\t\n\t\t\t1.5\n",
        "Traffic matrix\n0;2;0;0\n0;0;0;0\n3;0;0;0\n0;0;0;1,5\n",
        "# saved by NumPy\n0.0e+00 2.0e+00 0.0e+00 -0.0e+00\n0 0 0 0\n3 0 0 0\n0 0 0 1.5\n",
        ",1,2,3,4\n1,0,2,0,0\n2,0,0,0,0\n3,3,0,0,0\n4,0,0,0,1.5\n",
        "port,1,2,3,4\n1,0,2,0,0\n2,0,0,0,0\n3,3,0,0,0\n4,0,0,0,1.5\n",
    ];
    assert_reads(&all(&bare, "1-2:2 3-1:3 4-4:1.5"), &ReadOptions::new());
    let cases = [
        (",0,1,2\n0,0,5,0\n1,0,0,6\n2,7,0,0\n", "0-1:5 1-2:6 2-0:7"),
        ("0,1,2,3\n0,5,0,0\n0,0,6,0\n0,0,0,7\n8,0,0,0\n", "1-1:5 2-2:6 3-3:7 4-0:8"),
        (",30,10\n30,1,2\n10,3,4\n", "30-30:1 30-10:2 10-30:3 10-10:4"),
        (",Unnamed: 0,w,x,y,z\n0,7,1,0,0,0\n1,9,0,0,0,2\n", "7-w:1 9-z:2"),
        (",5,3\n4,,2\n1,6,\n", "1-2:5 1-3:3 2-1:4 2-3:2 3-1:1 3-2:6"),
        ("0,1,2,3\n0,5,0,0\n0,0,6,0\n", "1-1:5 2-2:6"),
        (",u,v\nu,1,2\nv,3,4\n", "u-u:1 u-v:2 v-u:3 v-v:4"),
        ("Port A,1,2,3\nPort B,0,0,4\n", "Port A-1:1 Port A-2:2 Port A-3:3 Port B-3:4"),
    ];
    assert_reads(&cases, &ReadOptions::new());
}

#[test]
fn a_damaged_table_is_refused_with_its_line() {
    let cases = [
        ("source,target,weight\na,b,1\n\nb,c,n/a\n", "line 4: the weight \"n/a\" is not a number"),
        ("a,b,NaN\nb,c,1\n", "line 1: the weight \"NaN\""),
        ("a,b,heavy\nb,c,1\nc,d,2\n", "line 1: the weight \"heavy\""),
        ("a,b,\nb,c,1\n", "line 1: the weight is missing"),
        ("a,b\nb,c,1\nc,d,2\n", "line 1: this row does not fit"),
        ("source,target,weight\n,b,1\n", "line 2: the source is missing"),
        ("source,target,weight\na,b,1,250\n", "line 2: the row has 4 cells"),
        ("source,target,weight,\na,b,1,250\n", "line 2: the row has 4 cells"),
        ("source,target,weight,note\na,b,1,\nb,c,1,250,\nc,d,1,\n", "line 3: the row has 5 cells"),
        ("a,b,1\nb,c,1,250\nc,d,4\n", "--weight-column"),
        ("source,target\na,b\nb,c,4\n", "line 3: the row has 3 cells"),
        ("source,target\na,b\nsource,target\n", "line 3: the header is repeated"),
        ("source,target,weight,note\na,b,1,\"5 inch\nb,c,2,x\n", "line 2: a quotation mark"),
        ("source,target,weight,note\na,b,1,\"5\nb,c,2,x\nc,d,2,7\"\n", "line 2: a quotation mark"),
        ("source,target,weight\n\"a\nb\",c,1\nc,d,-2\n", "line 4: negative weight \"-2\"; --abs"),
        ("a;b;1,5\nb;c;2.5\n", "line 2: the weight \"2.5\" is not a number with a decimal comma"),
        (
            "source,target,weight\na,a,1\n",
            "line 2: the edge is a loop at \"a\"; if sources and targets are separate sides, give --bipartite",
        ),
        ("target,weight\nb,1\nc,2\n", "--source-column"),
        (
            "a,b,1e30\nb,c,1e-30\n",
            "line 2: the total of the weights does not fit 127 bits in their finest unit; --round DIGITS",
        ),
        ("1,2,3,4\n1,2,3\n1,2,3,4\n1,2,3,4\n", "line 2: the row has 3 cells"),
        ("NaN,2,3,4\n5,6,7,8\n5,6,7,8\n5,6,7,8\n", "line 1: column 1: the weight \"NaN\""),
        ("5,x,3,4\n5,6,7,8\n5,6,7,8\n5,6,7,8\n", "line 1: column 2: the weight \"x\""),
        (",x,x,y\na,1,2,3\n", "line 1: two columns of the matrix are labelled \"x\""),
        ("a b 1\nb,c,2\nc,d,3\n", "line 1: this row does not fit"),
        (",x,y,z,w\na,1,2,3,4 ms\nb,1,2,3,5 ms\n", "line 2: column 5"),
        ("0,5,6,2\n1,6,7,4\n2,7,5,4\n3,8,5,2\n4,8,6,1\n", "--source-column"),
        (",0,1,2\n0,0,2,6\n1,1,2,2\n", "--format"),
        ("out0,out1,out2\n1,2,6\n9,3,0\n", "--format matrix"),
        ("11,12,13,15\n8,9,2,7\n0,4,8,9\n6,7,0,4\n8,0,0,7\n", "--header"),
        (",11,12,13\n11,,2,3\n12,4,,5\n", "--header"),
        ("Some notes.\nThey run on\nand on, as prose does\n", "does not fit the table below it"),
        ("a\nb,c\nc,d\n", "line 1: this row does not fit"),
        ("hello\n", "neither an edge list nor a matrix"),
        ("this is garbage\n", "not a weight"),
        ("PK\u{3}\u{4}", "save the table as CSV"),
    ];
    assert_refuses(&cases, &ReadOptions::new());
}

#[test]
fn what_is_ambiguous_names_the_flag_that_settles_it() {
    let new = ReadOptions::new;
    let square = "1 2 3\n4 5 6\n7 8 0\n";
    for (content, flag, options, expected) in [
        (square, "--format", new().format(InputFormat::EdgeList), "1-2:3 4-5:6 7-8:0"),
        (
            square,
            "--format",
            new().format(InputFormat::Matrix).no_diagonal(true),
            "1-2:2 1-3:3 2-1:4 2-3:6 3-1:7 3-2:8",
        ),
        ("1,2\n3,4\n", "--format", new().format(InputFormat::EdgeList), "1-2:1 3-4:1"),
        ("a;b;1.250\n", "--decimal", new().decimal(DecimalMark::Comma), "a-b:1250"),
        ("a\tb\t1,250\n", "--decimal", new().decimal(DecimalMark::Comma), "a-b:1.25"),
        ("from,to,size,duration\na,b,1,2\n", "--weight-column", new().weight_column("Duration"), "a-b:2"),
        ("from,to,vlan,qos\na,b,7,1\n", "--unweighted", new().unweighted(true), "a-b:1"),
        (
            "a b {'km': 4, 'MB': 1}\nb c {'km': 2}\n",
            "--weight-column",
            new().weight_column("km"),
            "a-b:4 b-c:2",
        ),
        ("a b 0 5\na b 1 6\n", "--weight-column", new().weight_column("4"), "a-b:5 a-b:6"),
        ("p,q,r,weight\nx,a,b,5\n", "--source-column", new().source_column("q").target_column("r"), "a-b:5"),
        ("src_ip,src_port,dst,size\na,80,b,5\n", "--source-column", new().source_column("src_ip"), "a-b:5"),
        ("a,b,1\n#b,c,2\n", "--comments", new().comments(false), "a-b:1 #b-c:2"),
        ("#b,c,2\na,b,1\n", "--comments", new().comments(true), "a-b:1"),
        ("foo,bar\n1,2\n3,4\n5,6\n", "--header", new().header(true), "1-2:1 3-4:1 5-6:1"),
        ("from,to,2024\na,b,5\n", "--header", new().header(true).weight_column("2024"), "a-b:5"),
        ("3 2\n1 2 5\n2 3 4\n", "--skip-lines 1", new().skip_lines(1), "1-2:5 2-3:4"),
        (",x,y,Total\na,1,2,3\nTotal,1,2,3\n", "--totals", new().totals(true), "a-x:1 a-y:2"),
        ("1,0,0,5\n2,0,6,0\n3,7,0,0\n", "--row-labels", new().row_labels(true), "1-3:5 2-2:6 3-1:7"),
    ] {
        let error = parse_instance(content, &new()).map(|read| listed(&read.instance)).expect_err(content);
        assert!(
            error.kind() == ReadErrorKind::Ambiguous && error.to_string().contains(flag),
            "{content:?}: {error}"
        );
        assert_reads(&[(content, expected)], &options);
    }
}

#[test]
fn sides_are_separate_by_flag_or_by_header() {
    let vertices =
        |content, options: ReadOptions| parse_instance(content, &options).unwrap().instance.vertex_count();
    assert_eq!(vertices("a,b,1\nb,a,2\n", ReadOptions::new()), 2);
    assert_eq!(vertices("a,b,1\nb,a,2\n", ReadOptions::new().bipartite(true)), 4);
    assert_eq!(vertices("Receiver,Sender,size\n1,1,1\n1,2,2\n", ReadOptions::new()), 3);
    assert_eq!(vertices("in_port,out_port,size\n1,1,1\n", ReadOptions::new()), 2);
    assert_eq!(vertices("sender,receiver\na,b\nb,a\n", ReadOptions::new().bipartite(false)), 2);
}

#[test]
fn the_diagonal_follows_the_labels() {
    let cases = [
        (",b,a\na,1,2\nb,3,4\n", "a-b:1 b-a:4"),
        (",x,y\na,n/a,2\nb,3,4\n", "a-y:2 b-x:3"),
        ("a,a,1\na,b,2\n", "a-b:2"),
    ];
    assert_reads(&cases, &ReadOptions::new().no_diagonal(true));
}

#[test]
fn a_cell_that_rounds_to_zero_stays_an_edge() {
    assert_reads(&[(",x,y,z\na,0.004,0,-1.005\n", "a-x:0 a-z:1.01")], &ReadOptions::new().round(2).abs(true));
}

#[test]
fn notes_point_at_likely_misunderstandings() {
    assert!(notes("a,b,1\nb,c,1\nb,a,2\n").contains("--bipartite"));
    assert!(notes("source,target\n1,2.0\n2,3.0\n").contains("\"2.0\" and \"2\""));
    assert!(notes("Bern,Chur\nBERN,Sion\n").contains("different vertices"));
    assert!(notes("a b {'weight': 2}\nb c {}\n").contains("1 edge without \"weight\""));
    assert!(notes("0,1,2\n5,6,7\n").contains("--header yes"));
    assert!(notes("Person,Friend\nann,bob\nbob,cy\n").contains("--header yes"));
    assert!(notes("").contains("no edges"));
    assert_eq!(notes("a,b,1\na,b,2\nb,c,1\nc,a,1\n"), "");
}

#[test]
fn encodings_are_recognised_or_named() {
    let text = "source,target\nZürich,Köln\n";
    let utf16 = |to_bytes: fn(u16) -> [u8; 2], mark: &str| -> Vec<u8> {
        mark.encode_utf16().chain(text.encode_utf16()).flat_map(to_bytes).collect()
    };
    let read = |bytes: &[u8], options| parse_instance(bytes, &options).map(|read| listed(&read.instance));
    for bytes in [
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        text.chars().map(|letter| letter as u8).collect(),
    ] {
        assert_eq!(read(&bytes, ReadOptions::new()).unwrap(), "Zürich-Köln:1");
    }
    assert_eq!(read(b"\xc0,\xc1,2", ReadOptions::new().encoding("windows-1251")).unwrap(), "А-Б:2");
    let mixed = read(b"K\xc3\xb6ln,a\nK\xf6ln,b\n", ReadOptions::new()).unwrap_err();
    assert_eq!((mixed.kind(), mixed.line()), (ReadErrorKind::Ambiguous, Some(2)));
}
