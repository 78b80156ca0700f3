//! The words that headings are made of. A list is its words with a space between them.

pub(super) const SOURCES: &str =
    "source src from origin orig von quelle origen origem откуда источник 源 起点";
pub(super) const TARGETS: &str =
    "target tgt trg dst dest destination to sink nach ziel cible destino куда 目标 终点";
pub(super) const SENDERS: &str =
    "sender transmitter tx input ingress inport uplink absender émetteur отправитель";
pub(super) const RECEIVERS: &str =
    "receiver recipient recv rx output egress outport downlink empfänger récepteur получатель";
/// Headings that name the ends only as a pair: of separate sides, and of one.
pub(super) const PAIRS_OF_SIDES: &str =
    "in/out row/col row/column left/right send/receive job/machine send/recv mapper/reducer";
pub(super) const PAIRS: &str = "u/v i/j tail/head parent/child node1/node2 vertex1/vertex2 nodea/nodeb end1/end2 \
    control/target ctrl/target ctrl/tgt rank/peer";
/// What tells two like headings apart, and what a third would have: `qubit1` and `qubit2`, `gpu_a` and `gpu_b`.
pub(super) const ORDINALS: &str = "0/1/2 1/2/3 a/b/c i/j/k u/v/w first/second/third";
/// Words that leave a heading's meaning as it is: `src_node_id`.
pub(super) const FILLERS: &str =
    "node vertex port host id name label index idx ip addr address rack switch station";
/// What one field or another calls its vertices. They leave the meaning as it is too: `src_rank`.
pub(super) const DEVICES: &str = "rank gpu cpu npu tpu device dev core proc process processor pe worker server \
    router tor pod site qubit endpoint";

pub(super) const WEIGHTS: &str = "weight weights wt w duration time size length len cost value volume demand \
    traffic load amount bytes nbytes bits packets seconds secs flow count gewicht dauer zeit poids durée peso \
    duración вес 权重 重み";
/// Those of them that may as well say when, or which.
pub(super) const VAGUE: &str = "time seconds secs zeit flow";
/// Measures that may or may not be the weights.
pub(super) const MEASURES: &str = "latency delay dur elapsed distance dist km capacity bandwidth throughput rate \
    rating score strength price payload numel tokens kb mb gb kib mib gib ms us ns sec minutes hours";
/// What an edge carries, so that its size is the edge's: `msg_size`, unlike `world_size`.
pub(super) const LOADS: &str = "edge message msg packet transfer data chunk tensor gate job task total";
/// The last word of a heading that identifies: `edge_id`, `flight_no`.
pub(super) const IDENTIFIERS: &str = "id key index idx no nr number label name";
/// Words that say when: `timestamp`, `start_time`. The second list can go with them.
pub(super) const EVENTS: &str = "start end arrival release due stamp timestamp date ts";
pub(super) const CLOCKS: &str = "time at slot year day s sec secs seconds ms us ns";
/// What a log counts its records by.
pub(super) const STEPS: &str = "step iter iteration epoch round phase layer tick seq";
/// Other fields that logs of transfers have.
pub(super) const FIELDS: &str = "rank peer partner neighbor neighbour tag priority";
#[rustfmt::skip]
pub(super) const TOTALS: [&str; 14] = [
    "total", "totals", "subtotal", "grand total", "row total", "column total", "sum", "all",
    "Σ", "summe", "gesamt", "Итого", "合计", "合計",
];

pub(super) fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}
