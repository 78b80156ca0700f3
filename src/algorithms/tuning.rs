//! The heuristics' limits and thresholds. They decide speed, memory and quality, and never validity.
//!
//! What a step is charged in work stands beside that step.

// The paper's exact algorithms within `auto`.

/// How often `auto` lets the tree and star algorithms pass over a graph before it tries others.
pub(super) const QUICK_PASSES: usize = 2000;
/// Their searches grow with the degree, so above these degrees they get only a few passes.
pub(super) const QUICK_TREE_DEGREE: usize = 8;
pub(super) const QUICK_STAR_DEGREE: usize = QUICK_PASSES / 3;
pub(super) const FEW_PASSES: usize = 8;

// Chain swaps.

/// The work that `kempe` alone spends after its first pass.
pub(super) const KEMPE_BUDGET: u64 = 1 << 21;
pub(super) const WORK_BETWEEN_HALT_CHECKS: u64 = 1 << 15;
/// How many free batches are tried at each end of an edge.
pub(super) const CHOICES: usize = 6;
/// An exchange tries so many spare batches, moves so many edges at most, and looks at so many of a crowd.
pub(super) const SPARES: usize = 3;
pub(super) const LONGEST_EXCHANGE: usize = 48;
pub(super) const CROWD_SAMPLE: usize = 32;
/// How far away the batch can be that takes part of the weight which another sheds.
pub(super) const TRADING_DISTANCE: i32 = 6;
/// About a tenth of a second, in which the search does not ask whether to halt.
pub(super) const MAX_UNBROKEN_WORK: u64 = 1 << 22;
/// For each edge of the graph, if the raise were the whole cost.
pub(super) const WORK_TO_AVOID_A_RAISE: f64 = 2000.0;
/// No raise counts as more than this share of the cost.
pub(super) const DEAREST_SHARE: f64 = 0.05;
/// The least work for one edge under a profile that may not change.
pub(super) const LEAST_FIT_PATIENCE: u64 = 1 << 12;
/// The work on chain swaps before and after each sweep or placing by bands.
pub(super) const WANDERING_PER_EDGE: u64 = 20;

// Sweeps.

/// A sweep looks at each edge for each batch, and keeps a pressure for each vertex and batch.
pub(super) const MAX_EDGE_LOOKS: usize = 50_000_000;
pub(super) const MAX_PRESSURES: usize = 4_000_000;
/// With odd cycles, chain swaps fit a profile sooner on more vertices than the first, and raise one sooner past the second.
pub(super) const MAX_SWEEP_VERTICES: usize = 640;
pub(super) const MAX_CLIMB_VERTICES: usize = 4000;
/// How often the sweep steps back from one place before it gives up on an edge.
pub(super) const STEPS_BACK: usize = 12;
/// What it is worth to keep a slack of 0 from shrinking, and the factor from each greater slack to the next.
pub(super) const WORTH_OF_NO_SLACK: f64 = 10.0;
pub(super) const WORTH_PER_SLACK: f64 = 0.4;
/// The factors on a pressure when its slack runs out, and on its excess from sweep to sweep.
pub(super) const PRESSURE_GROWTH: f64 = 1.5;
pub(super) const PRESSURE_FADING: f64 = 0.7;
/// The random share of an urgency, without which stepping back would repeat the same steps.
pub(super) const URGENCY_NOISE: f64 = 0.1;
/// Reserves last for about so many climbs.
pub(super) const CLIMBS_WITH_RESERVES: u32 = 6;
/// A pressure grows no further than this, and an edge with a hint outranks any that has none.
pub(super) const MAX_PRESSURE: f64 = 1e4;
pub(super) const PINNED_URGENCY: f64 = 1e6;

// Matchings.

/// Blossoms take time cubic in the vertices.
pub(super) const MAX_BLOSSOM_VERTICES: usize = 64;
/// A tier ends where a floor is less than the one before by one part in so many.
pub(super) const STEEP_DROP: u128 = 4;
/// With so many batches left, the heaviest may go first.
pub(super) const LAST_BATCHES: usize = 4;
pub(super) const BOTTLENECK_WORK_PER_EDGE: u64 = 500;

// Recolouring.

/// Listing each edge's rivals takes about a second at most, and they take 8 bytes each.
pub(super) const MAX_RIVAL_LOOKS: usize = 500_000_000;
pub(super) const MAX_RIVALS: usize = 30_000_000;
/// An edge has fewer than 2¹⁵ rivals, so the sum of its penalties fits 31 bits.
pub(super) const MAX_PENALTY: i32 = 1 << 15;
pub(super) const LONGEST_STAY: u64 = 6;
/// How many batches are tried for a lighter schedule, and how many for a free saving.
pub(super) const BATCHES_TO_LIGHTEN: usize = 30;
pub(super) const BATCHES_TO_SHED: usize = 3;

// Extraction.

/// It keeps a byte for each two edges.
pub(super) const MAX_EXTRACTED_EDGES: usize = 4096;
/// Past so many edges, one with less than this share of the top price is not looked at.
pub(super) const LEAST_EXTRACTION_CANDIDATES: usize = 300;
pub(super) const LEAST_PRICE_SHARE: f32 = 0.2;
/// The steps for one batch, how seldom one is random, and for how many an edge that is put out stays out.
pub(super) const EXTRACTION_STEPS: usize = 1000;
pub(super) const STEPS_PER_RANDOM_ONE: u32 = 200;
pub(super) const EXTRACTION_REST: std::ops::Range<usize> = 4..11;

// Bands.

/// Vertices times bands. Each takes about 50 bytes.
pub(super) const MAX_CELLS: usize = 2_000_000;
/// A band of which an edge has less than this is taken to be no place for it.
pub(super) const LEAST_SHARE: f64 = 0.01;
/// Shares of an edge that are worked out in all, within the limits on rounds.
pub(super) const SPREAD_BUDGET: usize = 10_000_000;
pub(super) const FEWEST_ROUNDS: usize = 30;
pub(super) const MOST_ROUNDS: usize = 100;
pub(super) const LEAST_WELCOME: f64 = 1e-100;
/// No welcome changes by more than this factor in a round.
pub(super) const MAX_WELCOME_FACTOR: f64 = 4.0;
