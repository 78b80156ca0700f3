//! Formats that are told by their signature: GraphML, METIS, KONECT, and those refused by name.

use bs_ec::{InputFormat, ReadOptions, parse_instance, read_instance};

use super::{Scratch, assert_notes, assert_reads, assert_refuses, listed, notes};

pub(super) fn graphml(keys: &str, body: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?>\n<graphml>{keys}\n<graph><node id=\"a\"/><node id=\"b\"/>{body}<node id=\"c&amp;d\"/></graph></graphml>"
    )
}

fn edge(data: &str) -> String {
    format!("<edge source=\"a\" target=\"b\">{data}</edge>")
}

#[test]
fn graphml_gives_each_edge_its_weight() {
    let keys = r#"<key id="n" for="node" attr.name="weight"><default>9</default></key>
        <key id="i" for="edge" attr.name="weight" attr.type="long"><default>7</default></key>
        <key id="f" for="edge" attr.name="weight" attr.type="double"/><key id="c" for="all" attr.name="cost"/>"#;
    let edges = r#"<edge source="a" target="c&#38;d"><data key="c">1</data><data key="i"> 3 </data></edge>
        <!-- <edge source="a" target="b"/> --><edge source="b" target="a"><data key="f"><![CDATA[2.5]]></data></edge>
        <edge source="a" target="b"/>"#;
    let prefixed = r#"<g:graphml xmlns:g="urn:x"><g:graph><g:edge source="1" target="2" weight="4"/></g:graph></g:graphml>"#;
    let cases = [
        (&*graphml(keys, edges), "a-c&d:3 b-a:2.5 a-b:7"),
        (&graphml("", &edge("")), "a-b:1"),
        (prefixed, "1-2:4"),
    ];
    assert_reads(&cases, &ReadOptions::new());
    let noted = [
        (&*graphml("", "<edge source=\"a\" target=\"z\"/>"), "a-z:1", "\"z\" is not among the nodes"),
        (&graphml("", &edge("<data key=\"d0\">5</data>")), "a-b:5", "--unweighted"),
    ];
    assert_notes(&noted, &ReadOptions::new());
    assert_reads(
        &[("<graphml>\u{feff}<graph><edge source=\"é\" target=\"b\"/></graph></graphml>", "é-b:1")],
        &ReadOptions::new(),
    );
    assert!(
        notes(&graphml("", &(edge("<data key=\"weight\">2</data>") + &edge("")))).contains("1 edge without")
    );
}

#[test]
fn graphml_that_is_damaged_or_more_than_a_graph_is_refused() {
    let whole = graphml("", &edge(""));
    let entities = r#"<!DOCTYPE graphml [<!ENTITY a "55"><!ENTITY b "&a;&a;">]><graphml><graph/></graphml>"#;
    let cases = [
        (entities, "entities"),
        (&graphml("", &edge("<data key=\"weight\">&five;</data>")), "the entity \"five\" is not expanded"),
        (&graphml("", "<edge source=\"a\" target=\"&x;\"/>"), "not valid XML"),
        (&graphml("", "<edge source=\"a\"/>"), "has no target"),
        (&graphml("", "<node id=\"a \"/>"), "one vertex"),
        (&graphml("", "<hyperedge/>"), "hyperedge"),
        (&graphml("", "<node id=\"x\"><graph/></node>"), "nested"),
        (&graphml("", &edge(&"<x>".repeat(100))), "64 deep"),
        (whole.strip_suffix("</graph></graphml>").unwrap(), "cut short"),
        (&whole.repeat(2), "more after"),
        ("<graphml/>", "no instance"),
    ];
    assert_refuses(&cases, &ReadOptions::new());
}

#[test]
fn metis_lists_each_edge_at_both_ends() {
    let cases = [
        ("% a path\n3 2\n2\n1 3\n2\n", "1-2:1 2-3:1"),
        ("4 2\n\n3\n2 4\n3\n", "2-3:1 3-4:1"),
        ("3 2 1\n2 5\n1 5 3 4\n2 4\n", "1-2:5 2-3:4"),
        ("4 2 011 2\n7 7 2 5\n7 7 1 5 3 4\n1 1 2 4\n9 9\n", "1-2:5 2-3:4"),
        ("2 1 111\n8 7 2 5\n8 7 1 5\n", "1-2:5"),
        ("4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "1-2:1 1-3:1 1-4:1 2-3:1 2-4:1 3-4:1"),
    ];
    assert_reads(&cases, &ReadOptions::new());
    let damaged = [
        ("3 2 1\n2 5\n1 5 3 4\n2 3\n", "between 2 and 3 is not listed at both its ends with the same weight"),
        ("3 3\n2\n1 3\n2\n", "gives 3 edges, but the file lists 2"),
        ("3 2\n2\n1 4\n2\n", "line 3: as a METIS graph: the vertex \"4\""),
        ("2 1 1\n2\n1 5\n", "has no weight"),
        ("2 1\n2\n1\n1\n", "more lines"),
    ];
    assert_refuses(&damaged, &ReadOptions::new().format(InputFormat::Metis));
    assert_refuses(&[(damaged[0].0, "--format metis")], &ReadOptions::new());
}

#[test]
fn the_extension_graph_settles_only_what_could_be_metis() {
    let scratch = Scratch::new();
    let read = |content| {
        listed(&read_instance(scratch.file("x.graph", content), &ReadOptions::new()).unwrap().instance)
    };
    let ring = "4 4\n2 4\n1 3\n2 4\n1 3\n";
    assert_eq!(read(ring), "1-2:1 1-4:1 2-3:1 3-4:1");
    assert_refuses(&[(ring, "count line")], &ReadOptions::new());
    assert_eq!(read("1 2 5\n2 3 4\n"), "1-2:5 2-3:4");
}

#[test]
fn konect_s_header_gives_the_sides_and_the_columns() {
    let cases = [
        ("% bip unweighted\n% 2 2 2\n1\t1\n2\t1\n", "1-1:1 2-1:1"),
        ("% bip rating\n1 1 4\n", "1-1:4"),
        ("%asym unweighted\n1 2 1 1400000000\n2 3 1 1400000007\n", "1-2:1 2-3:1"),
        ("% sym posweighted\n1 2 .5 \n2 3 4 \n3 1 2 \n", "1-2:0.5 2-3:4 3-1:2"),
    ];
    assert_reads(&cases, &ReadOptions::new());
    let vertices =
        |options| parse_instance("% bip positive\n1 2\n2 3\n", &options).unwrap().instance.vertex_count();
    assert_eq!([vertices(ReadOptions::new()), vertices(ReadOptions::new().bipartite(false))], [4, 3]);
    let refused = [
        ("% sym unweighted\n% 5 3 3\n1 2\n2 3\n", "gives 5 edges, but the file ends after 2"),
        ("% sym signed\n1 2 -1\n", "--abs"),
        ("% sym dynamic\n1 2 +1 1400000000\n", "dynamic"),
    ];
    assert_refuses(&refused, &ReadOptions::new());
}

#[test]
fn other_forms_are_refused_by_name_whatever_the_flags() {
    let cases = [
        ("version https://git-lfs.github.com/spec/v1\r\noid sha256:4d\r\nsize 5\r\n", "Git LFS"),
        ("% by hand\n*Network n\n*Vertices 2\n", "Pajek"),
        ("Creator \"x\"\nVersion 1\ngraph\n[\n node [ id 0 ]\n]\n", "GML"),
        ("digraph{a->b}", "DOT"),
        ("// c\nstrict graph \"x y\"\n{\na -- b\n}", "DOT"),
        ("c\np sp 2 1\na 1 2 5\n", "shortest-path"),
        ("<?xml version=\"1.0\"?>\n<gexf>", "GEXF"),
        ("<!DOCTYPE html><html>", "HTML"),
        ("array([[0, 1],\n [2, 0]])", "brackets"),
        ("#x.py\n# GMT Mon\n# \n0 1\n1 2\n2\n", "adjacency list"),
    ];
    assert_refuses(&cases, &ReadOptions::new());
    assert_refuses(&cases, &ReadOptions::new().format(InputFormat::EdgeList).unweighted(true));
    assert_refuses(
        &[("# hub\na 5\nb 3\n", "LGL"), ("1 A\n2 B\n3 C\n#\n1 2\n2 3\n", "Trivial Graph")],
        &ReadOptions::new(),
    );
    assert_reads(&[("*Vertices 2\n*Edges\n1 2 5\n", "1-2:5")], &ReadOptions::new().skip_lines(2));
}
