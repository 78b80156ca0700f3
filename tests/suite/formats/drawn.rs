//! An instance is drawn, written in a drawn form and container, and read back.

use std::cell::RefCell;

use bs_ec::{ReadOptions, parse_instance};
use proptest::{prelude::*, sample::select, test_runner::TestRunner};

use super::{
    listed,
    packed::{gzip, npy},
};
use crate::support::seeded;

const ENDS: &str = "source/target src/dst From/To u/v node1/node2 src_rank/dst_rank qubit1/qubit2 \
    control/target gpu_a/gpu_b origin_airport/dest_airport me/other lähde/kohde caller/callee user_id/item_id";
const WEIGHTS: &str = "weight size MB latency number_of_bytes end_to_end_latency msg_size kesto no_of_packets \
    key_size bytes_per_step startup_cost release_overhead n flow elements tx total 大小 number target_size";

/// A column beside the ends and the weights, with its cell in a row.
type Extra = (&'static str, fn(usize) -> String);

const EXTRAS: [Extra; 9] = [
    ("id", |row| row.to_string()),
    ("edge_id", |row| (100 + row).to_string()),
    ("op", |_| "send".to_owned()),
    ("timestamp", |row| (1_700_000_000 + 37 * row).to_string()),
    ("world_size", |_| "8".to_owned()),
    ("step", |row| (row / 3).to_string()),
    ("priority", |row| (row * row % 3).to_string()),
    ("vlan", |row| (row * 7919 % 4000).to_string()),
    ("bandwidth", |row| format!("{}.5", row * 31 % 40)),
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Container {
    Text(&'static str),
    Gzip,
    Json,
    GraphMl,
    Records,
}

#[derive(Clone, Debug)]
struct Drawn {
    /// Each column's heading and cells.
    columns: Vec<(String, Vec<String>)>,
    /// The positions of the source, the target and the weight among them.
    roles: [usize; 3],
    container: Container,
}

fn words(list: &'static str) -> impl Strategy<Value = String> {
    select(Vec::from_iter(list.split(' ').map(String::from)))
}

/// A heading of the weights is a known one, or made up.
fn tables(extras: std::ops::Range<usize>) -> impl Strategy<Value = Drawn> {
    let edges = (3..40usize, select(vec!["", "", "n"]), select(vec![9u64, 1000, 1 << 30])).prop_flat_map(
        |(count, prefix, top)| {
            let edge = move |(source, step, weight): (usize, usize, u64)| {
                [
                    format!("{prefix}{source}"),
                    format!("{prefix}{}", (source + step) % count),
                    weight.to_string(),
                ]
            };
            prop::collection::vec((0..count, 1..count, 1..=top).prop_map(edge), 2..30)
        },
    );
    let headings = (words(ENDS), prop_oneof![words(WEIGHTS), "[a-z]{3,9}(_[a-z]{2,6})?"]);
    let places =
        (select(vec![0, 2, 2, 2]), prop::sample::subsequence(EXTRAS.to_vec(), extras), any::<bool>());
    let texts = [",", ";", "\t", " "].map(Container::Text);
    let container = select(
        [&texts[..], &[Container::Gzip, Container::Json, Container::GraphMl, Container::Records]].concat(),
    );
    (edges, headings, places, container).prop_map(
        |(edges, (ends, weights), (place, extras, are_first), container)| {
            let column = |heading: &str, part: usize| {
                (heading.to_owned(), edges.iter().map(|edge| edge[part].clone()).collect())
            };
            let (source, target) = ends.split_once('/').unwrap();
            let mut columns = vec![column(source, 0), column(target, 1)];
            columns.insert(place, column(&weights, 2));
            let offset = if are_first { 0 } else { 3 };
            let roles = if place == 0 { [1, 2, 0] } else { [0, 1, 2] }
                .map(|at| at + if are_first { extras.len() } else { 0 });
            let extras = extras
                .iter()
                .map(|(heading, cell)| ((*heading).to_owned(), (0..edges.len()).map(cell).collect()));
            columns.splice(offset..offset, extras);
            Drawn { columns, roles, container }
        },
    )
}

impl Drawn {
    fn rows(&self, row: impl Fn(&dyn Fn(usize) -> (String, String)) -> String) -> Vec<String> {
        let cells = |at: usize| {
            move |column: usize| (self.columns[column].0.clone(), self.columns[column].1[at].clone())
        };
        (0..self.columns[0].1.len()).map(|at| row(&cells(at))).collect()
    }

    fn joined(&self, gap: &str, part: impl Fn(String, String) -> String) -> Vec<String> {
        self.rows(|cell| {
            Vec::from_iter((0..self.columns.len()).map(cell).map(|(heading, cell)| part(heading, cell)))
                .join(gap)
        })
    }

    fn text(&self, delimiter: &str) -> String {
        format!(
            "{}\n{}\n",
            self.joined(delimiter, |heading, _| heading)[0],
            self.joined(delimiter, |_, cell| cell).join("\n")
        )
    }

    fn written(&self) -> Vec<u8> {
        match self.container {
            Container::Text(delimiter) => self.text(delimiter).into(),
            Container::Gzip => gzip(self.text(",")),
            Container::Json => {
                let value =
                    |cell: String| if cell.parse::<f64>().is_ok() { cell } else { format!("{cell:?}") };
                format!(
                    "[{{{}}}]",
                    self.joined(",", |heading, cell| format!("\"{heading}\": {}", value(cell))).join("},{")
                )
                .into()
            }
            Container::GraphMl => {
                let edges = self.rows(|cell| {
                    let others =
                        (0..self.columns.len()).filter(|column| !self.roles[..2].contains(column)).map(cell);
                    let data: String =
                        others.map(|(key, value)| format!("<data key='{key}'>{value}</data>")).collect();
                    format!(
                        "<edge source='{}' target='{}'>{data}</edge>",
                        cell(self.roles[0]).1,
                        cell(self.roles[1]).1
                    )
                });
                format!("<graphml><graph>{}</graph></graphml>", edges.concat()).into()
            }
            Container::Records => {
                let fields = &self.joined(", ", |heading, _| format!("('{heading}', '|S12')"))[0];
                let data = self.joined("", |_, cell| format!("{cell:\0<12}"));
                npy(&format!("[{fields}]"), &format!("({},)", data.len()), data.concat().as_bytes())
            }
        }
    }

    fn expected(&self) -> String {
        self.rows(|cell| {
            format!("{}-{}:{}", cell(self.roles[0]).1, cell(self.roles[1]).1, cell(self.roles[2]).1)
        })
        .join(" ")
    }
}

/// A file, the edges that it has, and words of which a note on any other reading must have one.
type Form = (Vec<u8>, String, Vec<String>);

/// How many were read rightly, read otherwise with a note, and refused. A silent misreading fails.
fn outcomes<T: std::fmt::Debug>(strategy: impl Strategy<Value = T>, form: fn(&T) -> Form) -> [usize; 3] {
    let counts = RefCell::new([0; 3]);
    let check = |drawn: T| {
        let (content, expected, at_stake) = form(&drawn);
        let outcome = match parse_instance(content, &ReadOptions::new()) {
            Ok(reading) if listed(&reading.instance) == expected => 0,
            Ok(reading) => {
                let notes = reading.notes.concat();
                prop_assert!(
                    at_stake.iter().any(|name| notes.contains(name)),
                    "{}: {notes}",
                    reading.description
                );
                1
            }
            Err(_) => 2,
        };
        counts.borrow_mut()[outcome] += 1;
        Ok(())
    };
    TestRunner::new(seeded(2000)).run(&strategy, check).unwrap();
    counts.into_inner()
}

fn edge_list(drawn: &Drawn) -> Form {
    let at_stake = drawn.roles.iter().map(|&column| format!("{:?}", drawn.columns[column].0));
    (drawn.written(), drawn.expected(), at_stake.chain(["--source-column".to_owned()]).collect())
}

#[test]
fn two_ends_and_their_weights_are_read_under_any_heading() {
    let [right, noted, refused] = outcomes(tables(0..1), edge_list);
    assert!(right >= 1980, "{right} were right, {noted} noted and {refused} refused");
}

/// Some of these have two meanings: `vlan` may be the weights, and beside unknown headings an end.
#[test]
fn further_columns_never_mislead_silently() {
    let [right, noted, refused] = outcomes(tables(1..3), edge_list);
    assert!(right >= 1200, "{right} were right, {noted} noted and {refused} refused");
}

#[test]
fn a_matrix_of_any_shape_is_read_as_one() {
    let cells = (1..40usize, 6..70usize, select(vec![5u32, 100, 1_000_000]), select(vec![1.0, 0.9, 0.4]))
        .prop_flat_map(|(height, width, top, density)| {
            let cell =
                (1..=top, 0.0..1.0).prop_map(move |(weight, luck)| if luck < density { weight } else { 0 });
            prop::collection::vec(prop::collection::vec(cell, width), height)
        });
    let [right, noted, refused] =
        outcomes((cells, select(vec![",", " ", "json", "npy"])), |(rows, container)| {
            let edges = (1..).zip(rows).flat_map(|(row, cells)| {
                (1..).zip(cells).map(move |(column, &weight)| (row, column, weight))
            });
            let edges: Vec<String> = edges
                .filter(|edge| edge.2 > 0)
                .map(|(row, column, weight)| format!("{row}-{column}:{weight}"))
                .collect();
            let line =
                |cells: &Vec<u32>| Vec::from_iter(cells.iter().map(u32::to_string)).join(container) + "\n";
            let content = match *container {
                "json" => format!("{rows:?}").into(),
                "npy" => {
                    let data: Vec<u8> = rows.iter().flatten().flat_map(|cell| cell.to_le_bytes()).collect();
                    npy("<u4", &format!("({}, {})", rows.len(), rows[0].len()), &data)
                }
                _ => rows.iter().map(line).collect::<String>().into(),
            };
            (content, edges.join(" "), Vec::new())
        });
    assert!(right >= 1990, "{right} were right, {noted} noted and {refused} refused");
}
