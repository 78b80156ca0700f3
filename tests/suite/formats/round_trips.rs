//! What is written reads back, whatever the names and weights.

use bs_ec::{
    Algorithm, Instance, InstanceBuilder, ReadOptions, ScheduleFormat, SolveOptions, Weight, parse_instance,
    parse_schedule, solve, verify_stated, write_edge_list, write_schedule,
};
use proptest::prelude::*;

use crate::support::seeded;

const AWKWARD: [&str; 28] = [
    "a",
    "b",
    "1",
    "2",
    "1.0",
    "-5",
    "source",
    "target",
    "Total",
    "#x",
    "%y",
    "=1+1",
    "'=1",
    "@",
    "a,b",
    "a;b",
    "x y",
    "\"q\"",
    "x, \"y",
    "<b>&",
    "東京",
    "{}",
    "---",
    "e\u{301}",
    " a",
    "two\nlines",
    "\u{1b}[31m",
    "",
];

fn instances(names: usize) -> impl Strategy<Value = Instance> {
    let weight = (0..5000u32, 0..4u32)
        .prop_map(|(digits, places)| format!("{digits}e-{places}").parse::<Weight>().unwrap());
    (any::<bool>(), prop::collection::vec((0..names, 0..names, weight), 0..8)).prop_map(
        |(bipartite, edges)| {
            let mut builder = if bipartite { InstanceBuilder::bipartite() } else { InstanceBuilder::new() };
            for (source, target, weight) in edges.into_iter().filter(|edge| bipartite || edge.0 != edge.1) {
                builder.add_edge(AWKWARD[source], AWKWARD[target], weight).unwrap();
            }
            builder.build()
        },
    )
}

fn written(instance: &Instance, format: ScheduleFormat) -> (String, Weight) {
    let solution = solve(instance, &SolveOptions::new().algorithm(Algorithm::Greedy)).unwrap();
    let mut bytes = Vec::new();
    write_schedule(instance, &solution, format, &mut bytes).unwrap();
    (String::from_utf8(bytes).unwrap(), solution.cost)
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn an_edge_list_reads_back_as_the_same_graph(instance in instances(AWKWARD.len())) {
        let mut bytes = Vec::new();
        write_edge_list(&instance, &mut bytes).unwrap();
        let read = parse_instance(&bytes, &ReadOptions::new()).unwrap().instance;
        prop_assert!(read.edges().map(|edge| (edge.ends, edge.weight)).eq(instance.edges().map(|edge| (edge.ends, edge.weight))));
    }

    #[test]
    fn a_written_schedule_verifies(instance in instances(AWKWARD.len())) {
        for format in [ScheduleFormat::Json, ScheduleFormat::Csv] {
            let (text, cost) = written(&instance, format);
            let verdict = verify_stated(&instance, &parse_schedule(&text).unwrap()).unwrap();
            prop_assert_eq!((verdict.cost, verdict.unchecked), (cost, vec![]));
        }
    }

    /// Few names make many parallel edges.
    #[test]
    fn a_schedule_by_ends_alone_keeps_its_cost(instance in instances(4), state_weights: bool) {
        let (text, cost) = written(&instance, ScheduleFormat::Json);
        let mut json: serde_json::Value = serde_json::from_str(&text).unwrap();
        let batches = json["batches"].as_array_mut().unwrap();
        for batch in batches.iter_mut() {
            for edge in batch["edges"].as_array_mut().unwrap() {
                edge.as_object_mut().unwrap().retain(|key, _| key == "source" || key == "target");
            }
            batch.as_object_mut().unwrap().retain(|key, _| key == "edges" || state_weights);
        }
        if state_weights {
            batches.reverse();
        }
        prop_assert_eq!(verify_stated(&instance, &parse_schedule(json.to_string()).unwrap()).unwrap().cost, cost);
    }

    #[test]
    fn names_stay_text(instance in instances(AWKWARD.len())) {
        let (svg, _) = written(&instance, ScheduleFormat::Svg);
        let picture = roxmltree::Document::parse(&svg).unwrap();
        let mut tags = picture.descendants().filter(|node| node.is_element()).map(|node| node.tag_name().name());
        prop_assert!(tags.all(|tag| ["svg", "title", "style", "rect", "text"].contains(&tag)));
        prop_assert!(!svg.contains("NaN") && !svg.contains("=\"inf") && !svg.contains("=\"-"));
        prop_assert!(!written(&instance, ScheduleFormat::Html).0.contains("<b>"));
        prop_assert!(!written(&instance, ScheduleFormat::Table).0.contains('\x1b'));
        let (csv, _) = written(&instance, ScheduleFormat::Csv);
        prop_assert!(!csv.contains(",=") && !csv.contains(",@"));
    }
}
