//! Forms that are known and not read. Each is refused by name, with the way to convert it.

use std::collections::HashSet;

use super::{
    error::{Result, invalid},
    number::is_number,
    text::filled_lines,
};

const UNPACK: &str = "unpack it first";
const AS_CSV: &str = "save the table as CSV";

/// The first bytes, what they show, and what to do.
const BINARY: [(&[u8], &str, &str); 17] = [
    (b"PK\x03\x04", "a workbook or a zip archive, such as .npz", "save the table as CSV, or unpack it"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook", AS_CSV),
    (b"\x1f\x8b", "compressed with gzip twice", UNPACK),
    (b"\xfd7zXZ", "compressed with xz", UNPACK),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
    (b"\x04\x22\x4d\x18", "compressed with LZ4", UNPACK),
    (b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (b"PAR1\x15", "a Parquet table", AS_CSV),
    (b"ARROW1\0", "an Arrow or Feather table", AS_CSV),
    (b"SQLite format 3\0", "an SQLite database", AS_CSV),
    (b"\x89HDF", "an HDF5 file", "save the matrix with numpy.save"),
    (b"MATLAB 5.0 MAT", "a MATLAB file", "save the matrix with writematrix"),
    (b"\x80\x04\x95", "a Python pickle", "save the graph as GraphML, or the table as CSV"),
    (b"\x80\x05\x95", "a Python pickle", "save the graph as GraphML, or the table as CSV"),
    (b"%PDF-", "a PDF document", AS_CSV),
    (b"\xff\xfe\0\0", "UTF-32", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32", "save it as UTF-8"),
];

fn refuse(what: &str, advice: &str) -> Result<()> {
    Err(invalid(format_args!("the file is {what}; {advice}")))
}

pub(super) fn refuse_bytes(opening: &[u8]) -> Result<()> {
    let has = |place: usize, bytes: &[u8]| opening.get(place..).is_some_and(|rest| rest.starts_with(bytes));
    match BINARY.iter().find(|(signature, ..)| has(0, signature)) {
        Some((_, what, advice)) => refuse(what, advice),
        None if has(0, b"BZh") && has(4, b"1AY&SY") => refuse("compressed with bzip2", UNPACK),
        None if has(257, b"ustar") && opening.contains(&0) => refuse("a tar archive", UNPACK),
        None => Ok(()),
    }
}

/// The start of a text, in lower case.
struct Opening {
    text: String,
    /// The same without comments, and with one space between words.
    code: String,
}

impl Opening {
    fn new(content: &str) -> Self {
        let content = content.trim_start();
        let text = content[..content.floor_char_boundary(1 << 14)].to_ascii_lowercase();
        let past_comment = text.split_once("*/").filter(|_| text.starts_with("/*"));
        let lines = filled_lines(past_comment.map_or(&text, |(_, rest)| rest))
            .map(|(_, line)| line.split_whitespace().collect::<Vec<_>>().join(" "))
            .filter(|line| !line.starts_with(['#', '%']) && !line.starts_with("//"));
        Self { code: lines.take(60).collect::<Vec<_>>().join("\n"), text }
    }

    fn starts_with(&self, openings: &[&str]) -> bool {
        openings.iter().any(|opening| self.code.starts_with(opening))
    }

    /// The first line that is not a comment in DIMACS's sense.
    fn statement(&self) -> Vec<&str> {
        let line = self.code.lines().find(|line| *line != "c" && !line.starts_with("c "));
        line.unwrap_or_default().split(' ').collect()
    }

    fn is_pajek(&self) -> bool {
        let keyword = self.code.split([' ', '\n']).next().unwrap_or_default();
        ["*vertices", "*network", "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"].contains(&keyword)
    }

    fn is_gml(&self) -> bool {
        self.code.split_once('[').is_some_and(|(before, _)| {
            before.split_whitespace().next_back() == Some("graph")
                && self.starts_with(&["graph", "creator ", "version ", "comment "])
        })
    }

    fn is_dot(&self) -> bool {
        let code = self.code.strip_prefix("strict ").unwrap_or(&self.code);
        let head = code.strip_prefix("di").unwrap_or(code).strip_prefix("graph");
        head.and_then(|head| head.split_once('{')).is_some_and(|(name, body)| {
            // `graph b {'weight': 2}` is an edge from a vertex named "graph".
            (name.is_empty() || name.starts_with([' ', '\n', '"']))
                && (name.split_whitespace().count() <= 1 || name.trim().starts_with('"'))
                && !body.starts_with(['\'', '}'])
        })
    }

    fn has_problem_line(&self, problems: &[&str]) -> bool {
        matches!(self.statement()[..], ["p", problem, first, second, ..]
            if problems.contains(&problem) && is_number(first) && is_number(second))
    }

    /// NetworkX heads its adjacency lists, and nothing else, with the command and the time.
    fn is_networkx_adjacency(&self) -> bool {
        let mut lines = self.text.lines().map(str::trim);
        matches!([(); 3].map(|()| lines.next()), [Some(first), Some(second), Some("#")]
            if first.starts_with('#') && second.starts_with("# gmt "))
    }
}

const AS_EDGES: &str = "write its edges as a table of source, target and weight";
const ARCS: &str = "if its arcs are the edges, keep only the lines \"a U V WEIGHT\" and take off the \"a\"";

type Form = (fn(&Opening) -> bool, &'static str, &'static str);

/// How a text opens, what that shows, and what to do. A bare function is one that reads it.
#[rustfmt::skip]
const TEXTS: [Form; 20] = [
    (|it| it.starts_with(&["version https://git-lfs", "version https://hawser", "version http://git-media"])
        || it.code.contains("oid sha256:") && it.starts_with(&["version ", "oid "]),
        "a Git LFS pointer, not the data", "fetch that with `git lfs pull`"),
    (|it| it.starts_with(&["/annex/objects/", ".git/annex/"]),
        "a git-annex pointer, not the data", "fetch that with `git annex get`"),
    (|it| it.code == "404: not found", "the error page of a download", "fetch it again"),
    (|it| it.starts_with(&["<"]) && it.code.contains("<gexf"), "GEXF", "networkx.read_gexf"),
    (|it| it.starts_with(&["<?xml", "<!doctype", "<!--", "<html", "<table"]),
        "XML or HTML, and not GraphML", "save the graph as GraphML, or the table as CSV"),
    (Opening::is_pajek, "a Pajek network", "networkx.read_pajek"),
    (Opening::is_gml, "GML", "networkx.read_gml"),
    (Opening::is_dot, "in Graphviz's DOT language", "networkx.nx_pydot.read_dot"),
    (|it| it.starts_with(&["leda.graph"]), "a LEDA graph", "networkx.read_leda"),
    (|it| it.starts_with(&[">>graph6<<", ">>sparse6<<", ">>digraph6<<"]),
        "graph6 or sparse6", "networkx.read_graph6/read_sparse6"),
    (Opening::is_networkx_adjacency, "an adjacency list", "networkx.read_adjlist/read_multiline_adjlist"),
    (|it| it.starts_with(&["dl n=", "dl n =", "dl\nn=", "dl\nn =", "dl nr=", "dl, n="]),
        "a UCINET DL file", "igraph.Graph.Read_DL"),
    (|it| it.has_problem_line(&["sp"]), "a DIMACS shortest-path problem", ARCS),
    (|it| it.has_problem_line(&["max", "min", "asn"]), "a DIMACS flow problem", ARCS),
    (|it| it.has_problem_line(&["cnf", "wcnf"]), "a DIMACS formula", "it has no graph"),
    (|it| it.has_problem_line(&["tw", "td", "ds", "cep", "ocr"]),
        "a PACE challenge graph", "give --skip-lines to pass its \"p\" line"),
    (|it| it.starts_with(&["nodedef>"]), "GDF", "save it from Gephi as GraphML"),
    (|it| it.starts_with(&["33d32945", "?sndlib"]), "in SteinLib's or SNDlib's own form", AS_EDGES),
    (|it| it.starts_with(&["name"]) && it.code.contains("\nedge_weight_type"), "a TSPLIB problem", AS_EDGES),
    (|it| it.starts_with(&["array([", "tensor([", "matrix([", "np.array([", "<compressed sparse "]),
        "an array as Python prints it, in brackets", "printing drops digits and cells, so use numpy.save"),
];

/// Refuses a text whose opening leaves no doubt that it is not a table.
pub(super) fn refuse_text(content: &str) -> Result<()> {
    let opening = Opening::new(content);
    match TEXTS.iter().find(|(shows, ..)| shows(&opening)) {
        Some((_, what, advice)) if advice.contains(' ') => refuse(what, advice),
        Some((_, what, reader)) => refuse(what, &format!("read it with {reader} and write it as GraphML")),
        None => Ok(()),
    }
}

/// Refuses a text that would pass for a table, but has the extension or the layout of another form.
pub(super) fn refuse_lookalike(content: &str, extension: Option<&str>) -> Result<()> {
    let lines: Vec<Vec<&str>> =
        filled_lines(content).take(2000).map(|(_, line)| line.split_whitespace().take(4).collect()).collect();
    let (what, reader) = match extension {
        Some("adjlist") => ("an adjacency list", "networkx.read_adjlist"),
        Some("g6" | "s6") => ("graph6 or sparse6", "networkx.read_graph6 or read_sparse6"),
        _ if extension == Some("lgl") || is_lgl(&lines) => ("an LGL graph", "igraph's Graph.Read_Lgl"),
        _ if extension == Some("tgf") || is_tgf(&lines) => ("in Trivial Graph Format", "yEd"),
        _ => return Ok(()),
    };
    refuse(
        what,
        &format!("read it with {reader} and write it as GraphML (--format edges takes it for a table)"),
    )
}

/// In LGL, a line `# a` stands above a's neighbours, each with a weight or none.
fn is_lgl(lines: &[Vec<&str>]) -> bool {
    let (mut heads, mut neighbours) = (Vec::new(), HashSet::new());
    for line in lines {
        match line[..] {
            ["#", head] => heads.push(head),
            [neighbour, ref weight @ ..]
                if heads.last().is_some_and(|&head| head != neighbour)
                    && !neighbour.contains([',', ';', '|', '#'])
                    && weight.len() <= 1
                    && weight.iter().all(|weight| is_number(weight)) =>
            {
                neighbours.insert(neighbour);
            }
            _ => return false,
        }
    }
    // A list of numbered edges may have comments of one word too, but they do not name vertices.
    let are_alike = |head: &&str| neighbours.iter().all(|other| is_number(other) == is_number(head));
    let is_simple = heads.len() > 1 || neighbours.len() + 1 == lines.len();
    !neighbours.is_empty() && is_simple && heads.iter().all(are_alike)
}

/// In Trivial Graph Format, a lone `#` parts the vertices and their labels from the edges.
fn is_tgf(lines: &[Vec<&str>]) -> bool {
    let Some(parting) = lines.iter().position(|line| line[..] == ["#"]) else { return false };
    let vertices: HashSet<&str> = lines[..parting].iter().map(|line| line[0]).collect();
    let is_edge = |line: &Vec<&str>| line.len() >= 2 && line[..2].iter().all(|end| vertices.contains(end));
    let edges = &lines[parting + 1..];
    vertices.len() == parting
        && !edges.is_empty()
        && edges.iter().all(is_edge)
        && !lines[..parting].iter().any(is_edge)
}
