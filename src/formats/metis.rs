//! METIS graphs: a header, then for each vertex a line with its neighbours.
//!
//! Each edge is listed at both its ends. It becomes an edge of the instance at the lower one.

use super::{
    collector::Collector,
    error::{Result, invalid},
    escape::{counted, quoted},
    limits::{MAX_EDGES, claimed, make_room_to_grow, numbered},
    number::is_number,
    options::ReadOptions,
    reading::Reading,
};

struct Header {
    line: usize,
    vertices: usize,
    edges: usize,
    /// How many numbers about the vertex itself open each line.
    vertex_numbers: usize,
    has_edge_weights: bool,
}

/// An edge as one of its ends lists it. The ends are in rising order.
#[derive(Clone, Copy)]
struct Listing<'a> {
    ends: [u32; 2],
    weight: Option<&'a str>,
    line: usize,
}

/// The lines from the header on, without comments. A blank one is a vertex without neighbours.
fn lines(content: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = (1..).zip(content.lines().map(str::trim)).filter(|(_, line)| !line.starts_with(['%', '#']));
    lines.skip_while(|(_, line)| line.is_empty())
}

fn read_header(content: &str) -> Result<Header> {
    let (line, text) = lines(content).next().unwrap_or((1, ""));
    let read = || {
        let words: Vec<&str> = text.split_whitespace().take(5).collect();
        let (vertices, edges, code, weights) = match words[..] {
            [vertices, edges] => (vertices, edges, "0", "1"),
            [vertices, edges, code] => (vertices, edges, code, "1"),
            [vertices, edges, code, weights] => (vertices, edges, code, weights),
            _ => return Err(invalid("expected METIS's header: the numbers of vertices and edges")),
        };
        let Some(code @ 0..8) = u8::from_str_radix(code, 2).ok() else {
            return Err(invalid(format_args!("{} is not a METIS format code such as 001", quoted(code))));
        };
        let vertex_weights = claimed(weights, "weights of a vertex", MAX_EDGES)?.max(1);
        Ok(Header {
            line,
            vertices: claimed(vertices, "vertices", MAX_EDGES)?,
            edges: claimed(edges, "edges", MAX_EDGES)?,
            vertex_numbers: usize::from(code & 4 != 0) + if code & 2 != 0 { vertex_weights } else { 0 },
            has_edge_weights: code & 1 != 0,
        })
    };
    read().map_err(|error| error.at(line))
}

/// Whether the header counts the lines below it. Blank lines at the end do not matter.
fn has_line_for_each_vertex(content: &str, header: &Header) -> bool {
    let mut rest = lines(content).skip(1);
    let count = rest.by_ref().take(header.vertices).count();
    count > 0 && count == header.vertices && rest.all(|(_, line)| line.is_empty())
}

/// Whether the text is METIS. There is no signature, but a table hardly passes its checks by chance.
pub(super) fn accounts_for(content: &str, is_named_so: bool) -> bool {
    let Ok(header) = read_header(content) else { return false };
    // Lines of two neighbours are edges under a line of counts just as well.
    let may_be_edges = || lines(content).all(|(_, line)| matches!(line.split_whitespace().count(), 0 | 2));
    if is_named_so && !may_be_edges() && has_line_for_each_vertex(content, &header) {
        return true;
    }
    header.edges > 0 && (is_named_so || !may_be_edges()) && read_edges(content, &header).is_ok()
}

fn read_neighbours<'a>(
    (line, text): (usize, &'a str),
    vertex: u32,
    header: &Header,
    [upward, downward]: &mut [Vec<Listing<'a>>; 2],
) -> Result<()> {
    let mut words = text.split_whitespace();
    if words.by_ref().take(header.vertex_numbers).filter(|word| is_number(word)).count()
        < header.vertex_numbers
    {
        return Err(invalid("the line lacks the vertex's own weights, which the header announces"));
    }
    while let Some(word) = words.next() {
        let neighbour = numbered(word, "vertex", header.vertices)? as u32;
        if neighbour == vertex {
            return Err(invalid(format_args!("vertex {vertex} is its own neighbour")));
        }
        let weight = header.has_edge_weights.then(|| {
            words.next().ok_or_else(|| invalid(format_args!("the edge to {neighbour} has no weight")))
        });
        let list = if vertex < neighbour { &mut *upward } else { &mut *downward };
        make_room_to_grow(list.len())?;
        list.push(Listing {
            ends: [vertex.min(neighbour), vertex.max(neighbour)],
            weight: weight.transpose()?,
            line,
        });
    }
    Ok(())
}

fn read_edges<'a>(content: &'a str, header: &Header) -> Result<Vec<Listing<'a>>> {
    let mut listings = [Vec::new(), Vec::new()];
    for (vertex, line) in (1..).zip(lines(content).skip(1)) {
        if vertex as usize <= header.vertices {
            read_neighbours(line, vertex, header, &mut listings).map_err(|error| error.at(line.0))?;
        } else if !line.1.is_empty() {
            let vertices = counted(header.vertices, "vertex");
            return Err(
                invalid(format_args!("the header gives {vertices}, but there are more lines")).at(line.0)
            );
        }
    }
    let [upward, downward] = listings;
    refuse_unmatched(upward.clone(), downward)?;
    // Some programs count each edge at both its ends.
    if ![upward.len(), 2 * upward.len()].contains(&header.edges) {
        let (stated, found) = (counted(header.edges, "edge"), upward.len());
        return Err(
            invalid(format_args!("the header gives {stated}, but the file lists {found}")).at(header.line)
        );
    }
    Ok(upward)
}

fn refuse_unmatched<'a>(mut upward: Vec<Listing<'a>>, mut downward: Vec<Listing<'a>>) -> Result<()> {
    let key = |listing: &Listing<'a>| (listing.ends, listing.weight);
    upward.sort_unstable_by_key(key);
    downward.sort_unstable_by_key(key);
    let matched = upward.iter().zip(&downward).take_while(|(up, down)| key(up) == key(down)).count();
    let unmatched =
        [upward.get(matched), downward.get(matched)].into_iter().flatten().copied().min_by_key(key);
    let Some(Listing { ends: [low, high], weight, line }) = unmatched else { return Ok(()) };
    let alike = if weight.is_some() { " with the same weight" } else { "" };
    Err(invalid(format_args!("the edge between {low} and {high} is not listed at both its ends{alike}"))
        .at(line))
}

pub(super) fn read(content: &str, options: &ReadOptions) -> Result<Reading> {
    let read = || {
        let header = read_header(content)?;
        read_edges(content, &header).map(|edges| (header, edges))
    };
    let (header, edges) = read().map_err(|error| error.within("as a METIS graph"))?;
    let both_ways = options.bipartite == Some(true);
    let mut collector = Collector::new(both_ways, options);
    for Listing { ends, weight, line } in edges {
        let [low, high] = ends.map(|end| end.to_string());
        let mut add = |source, target| {
            collector.add_listed(source, target, weight.map(Into::into)).map_err(|error| error.at(line))
        };
        add(&low, &high)?;
        if both_ways {
            add(&high, &low)?;
        }
    }
    if header.vertex_numbers > 0 {
        collector.notes.push("the vertices' own weights play no part".to_owned());
    }
    let weights = if header.has_edge_weights && !options.unweighted {
        "weights on its edges"
    } else {
        "every weight 1"
    };
    let ways = if both_ways { "; each edge both ways" } else { "" };
    Ok(collector.finish(format!("a METIS graph ({weights}{ways})")))
}
