//! Every small graph in the exact algorithms' classes, with every weighting from {1, 2, 3}.

use std::collections::BTreeMap;

use bs_ec::{Algorithm, Instance};

use super::{numbered, run};

type Shape = Vec<[usize; 2]>;

fn vertex_count(shape: &Shape) -> usize {
    shape.as_flattened().iter().max().map_or(0, |last| last + 1)
}

fn neighbours(shape: &Shape, vertex: usize) -> impl Iterator<Item = usize> {
    shape
        .iter()
        .filter(move |ends| ends.contains(&vertex))
        .map(move |[source, target]| source + target - vertex)
}

/// The same text for two rooted trees exactly when they are isomorphic.
fn rooted_form(shape: &Shape, vertex: usize, parent: usize) -> String {
    let children = neighbours(shape, vertex).filter(|&child| child != parent);
    let mut forms: Vec<String> = children.map(|child| rooted_form(shape, child, vertex)).collect();
    forms.sort();
    format!("({})", forms.concat())
}

/// The forests of 1, 2, … edges, one of each shape.
fn forests(most_edges: usize) -> Vec<Vec<Shape>> {
    let mut by_size = vec![vec![Shape::new()]];
    for size in 0..most_edges {
        let mut distinct = BTreeMap::new();
        for smaller in &by_size[size] {
            let new = vertex_count(smaller);
            for edge in (0..new).map(|old| [old, new]).chain([[new, new + 1]]) {
                let shape = [&smaller[..], &[edge]].concat();
                let mut form: Vec<String> =
                    (0..=edge[1]).map(|root| rooted_form(&shape, root, root)).collect();
                form.sort();
                distinct.insert(form, shape);
            }
        }
        by_size.push(distinct.into_values().collect());
    }
    by_size.split_off(1)
}

/// Each way to add paths and cycles, none later in the order than `largest`, up to `room` more edges.
fn paths_and_cycles(shape: &Shape, room: usize, largest: (usize, bool), found: &mut Vec<Shape>) {
    let first = vertex_count(shape);
    for (length, is_cycle) in (1..=room).flat_map(|length| [(length, false), (length, true)]) {
        if (length, is_cycle) <= largest && (length, is_cycle) != (1, true) {
            let vertices = length + usize::from(!is_cycle);
            let mut grown = shape.clone();
            grown.extend((0..length).map(|step| [first + step, first + (step + 1) % vertices]));
            paths_and_cycles(&grown, room - length, (length, is_cycle), found);
            found.push(grown);
        }
    }
}

fn weightings(shape: &Shape) -> impl Iterator<Item = Instance> {
    (0..3u64.pow(shape.len() as u32)).map(|code| {
        numbered(shape.iter().zip(0..).map(|(&ends, place)| (ends, 1 + code / 3u64.pow(place) % 3)))
    })
}

fn assert_exact<'a>(algorithm: Algorithm, shapes: impl IntoIterator<Item = &'a Shape>) {
    for instance in shapes.into_iter().flat_map(weightings) {
        let found = run(algorithm, &instance);
        assert!(found.is_optimal(), "{instance:?}");
        assert_eq!(found.cost, run(Algorithm::Exhaustive, &instance).cost, "{instance:?}");
    }
}

#[test]
fn degree_two_is_exact_up_to_7_edges() {
    let mut shapes = Vec::new();
    paths_and_cycles(&Shape::new(), 7, (7, true), &mut shapes);
    let counts = (1..=7).map(|size| shapes.iter().filter(|shape| shape.len() == size).count());
    assert_eq!(Vec::from_iter(counts), [1, 3, 5, 10, 16, 29, 45]);
    assert_exact(Algorithm::DegreeTwo, &shapes);
}

#[test]
fn tree_is_exact_up_to_7_edges() {
    let forests = forests(7);
    assert_eq!(Vec::from_iter(forests.iter().map(Vec::len)), [1, 2, 4, 8, 16, 34, 71]);
    assert_exact(Algorithm::Tree, forests.iter().flatten());
}

fn stars() -> Vec<Shape> {
    let is_star = |shape: &Shape| {
        let branches = (0..=shape.len()).filter(|&vertex| neighbours(shape, vertex).count() > 2);
        vertex_count(shape) == shape.len() + 1 && branches.count() <= 1
    };
    let stars: Vec<Shape> = forests(8).into_iter().flatten().filter(is_star).collect();
    // 8 paths, and the partitions of 3 to 8 into three parts or more.
    assert_eq!(stars.len(), 8 + 1 + 2 + 4 + 7 + 11 + 17);
    stars
}

#[test]
fn star_is_exact_up_to_8_edges() {
    assert_exact(Algorithm::Star, &stars());
}

#[test]
fn star_printed_first_misses_at_8_edges() {
    let misses =
        stars().into_iter().flat_map(|shape| Vec::from_iter(weightings(&shape))).filter(|instance| {
            let printed = run(Algorithm::StarPrinted, instance);
            let is_miss = printed.cost != run(Algorithm::Exhaustive, instance).cost;
            assert!(!(is_miss && printed.is_optimal()), "{instance:?}");
            is_miss
        });
    assert_eq!(misses.map(|instance| instance.edge_count()).min(), Some(8));
}
