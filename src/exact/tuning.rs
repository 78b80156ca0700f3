//! The engines' limits and thresholds. They decide speed and memory, and no bound's truth.
//!
//! What a step is charged in work stands beside that step, and when an engine starts is in `race/roster.rs`.

use crate::algorithms::{WORK_PER_UNIT, extract::Powers};

// Memory. docs/limits.md states the main ones.

/// What the engines' limits on size add up to.
pub(super) const MEMORY_BUDGET: f64 = 2.5e9;
/// The engines are sized to this share of the free memory, since their sizes are only estimates.
pub(super) const PLANNED_SHARE: f64 = 0.5;
/// They stop when only this share of it is left.
pub(super) const RESERVED_SHARE: f64 = 0.3;
/// Every exact engine has a chain-swap search of its own, at about 100 bytes an edge.
pub(super) const MAX_EDGES: usize = 12_000_000;
/// About 1 GB inside CaDiCaL.
pub(super) const MAX_SAT_VARIABLES: usize = 1_000_000;
pub(super) const MAX_CAPACITY_CLAUSES: usize = 8_000_000;
pub(super) const MAX_PIGEONHOLE_LITERALS: usize = 10_000_000;
/// About 1 GB inside HiGHS.
pub(super) const MAX_LP_TERMS: usize = 4_000_000;
pub(super) const MAX_LP_VARIABLES: usize = MAX_LP_TERMS / 4;
/// Such an LP takes ten seconds and, with some to spare, 500 MB.
pub(super) const MAX_COUNT_COLUMNS: usize = 70_000;
/// Multipliers in all leaves. They take about 500 MB.
pub(super) const MAX_TREE_SIZE: usize = 8_000_000;
/// Checking one leaf visits each edge in each batch, or in each of about as many bands.
pub(super) const MAX_LEAF_WORK: usize = 100_000_000;

/// Numbers in all that CaDiCaL has derived for a certificate. They take about 600 MB.
pub(super) const MAX_TRACE_SIZE: usize = 150_000_000;

// Before the race.

/// Words of bit sets that the search for cliques reads, and that for easy edges, in about a twentieth of a second.
pub(super) const CLIQUE_WORK: usize = 40_000_000;
/// The search for odd sets that raise floors ends at either of these.
pub(super) const MAX_EDGE_VISITS: usize = 20_000_000;
pub(super) const MAX_FLOOR_SETS: usize = 256;
/// Passes over the edges in search of easy ones.
pub(super) const MAX_EASY_PASSES: usize = 16;
/// The floors are *far* below a cost that exceeds them by one part in so many.
pub(super) const FAR_FROM_FLOORS: u128 = 25;
/// After this much work, the first pass of chain swaps ends if it is that far above them.
pub(super) const OPENING_WORK: u64 = WORK_PER_UNIT / 8;
pub(super) const TRIES_BEFORE_ILP: u64 = 200;

// The race.

/// Each further chain-swap search costs O(m) memory, and finds little that the others miss.
pub(super) const MAX_THREADS: usize = 4;
/// From this many edges on, a race that starts far above the floors has a line-up of its own.
pub(super) const MANY_EDGES: usize = 5000;
pub(super) const SPARSE_DEGREE: usize = 16;
/// What a step of work is charged: to the LP that has the best bound or a heuristic that is gaining, to
/// another exact engine, and to another heuristic or an engine that has stalled.
pub(super) const HIGH_PRIORITY: u64 = 1;
pub(super) const USUAL_PRIORITY: u64 = 3;
pub(super) const LOW_PRIORITY: u64 = 12;
/// Between two certificates of a bound, an engine does this much work for each multiplier of the first.
pub(super) const WORK_TO_COPY_A_MULTIPLIER: u64 = 20;
/// The work of one turn of the search through conflicts.
pub(super) const RECOLOURING_TURN: u64 = 500_000;
/// It starts afresh after this much work for each edge has gained nothing.
pub(super) const RECOLOURING_PATIENCE: u64 = 60_000;
/// Each round of extraction is four times as long as the last.
pub(super) const TURNS_IN_FIRST_ROUND: u32 = 50;
pub(super) const FIRST_POWERS: Powers = Powers { weight: 7, conflicts: 7 };
/// Extraction keeps its priority while the best cost is less than one part in so many under its own.
pub(super) const CONTENDING_SHARE: u128 = 25;
/// The share of the gap that a try of the bisection leaves. After a failure it takes the next.
pub(super) const BISECTION_SHARES: [f64; 4] = [0.5, 0.75, 0.25, 0.9];

// The level model's hard edges.

/// Each round covers at least this many more edges.
pub(super) const LEAST_GROWTH: usize = 24;
pub(super) const LEAST_DEGREE_WITH_TAIL: usize = 10;

// SAT.

/// The conflicts in one turn, which grow while a call stays undecided.
pub(super) const FIRST_CONFLICTS: u32 = 300;
pub(super) const MOST_CONFLICTS: u32 = 20_000;
pub(super) fn more_conflicts(conflicts: u32) -> u32 {
    (conflicts + conflicts / 4).min(MOST_CONFLICTS)
}
/// The conflicts spent on dropping one literal from a core.
pub(super) const CORE_CONFLICTS: u32 = 30;
/// So many literals exclude each other in pairs, without a helper variable.
pub(super) const PAIRWISE_GROUP: usize = 4;

// HiGHS's own branch and cut.

/// The objective is scaled down to span at most this. HiGHS takes far larger costs for infinite.
pub(super) const MAX_ILP_SPAN: f64 = 1e8;
/// Branch and cut hears a cancel only between rounds of cuts, and a round can take ten times as long as
/// the first LP. So it gets only models whose first LP takes less work than this, and which are small
/// enough for its presolve.
pub(super) const MAX_FIRST_LP_WORK: u64 = WORK_PER_UNIT / 6;
pub(super) const MAX_ILP_TERMS: usize = 100_000;

// The level model's LP.

pub(super) const ITERATIONS_PER_TURN: i32 = 2000;
/// An edge may stay out at this many times the gap. So the LP always has duals, and those of an
/// infeasible branch give a bound far above any cost.
pub(super) const LEVEL_PENALTY: i128 = 64;
/// An odd set's row is added once it is broken by this much.
pub(super) const LEAST_EXCESS: f64 = 1e-3;
pub(super) const MAX_CUT_SETS: usize = 2000;

// The count model's LP.

/// An edge may stay out at this many times the gap, so that the LP always has duals.
pub(super) const COUNT_PENALTY: f64 = 256.0;
/// The work of one turn, which is about a twentieth of a second.
pub(super) const COUNT_WORK_PER_TURN: u64 = 3_000_000;
/// From this many columns on, the interior-point method finds a first basis several times sooner.
pub(super) const INTERIOR_POINT_COLUMNS: usize = 1200;
/// The LP is built again once the gap is this many times smaller.
pub(super) const GAP_SHRINKAGE: u128 = 1024;
/// The root's bound has levelled off once the gap is so many times smaller than at first, and a
/// refinement gains so many times less than the gap.
pub(super) const LEVELLED_GAP: u128 = 4;
pub(super) const LEVELLED_GAIN: u128 = 50;
/// Finding which groups to split may take this many times less work than the LP.
pub(super) const LP_WORK_PER_SPREAD: u64 = 10;
/// While the LP is being refined, bounding gets this many times the work of colouring.
pub(super) const BOUNDING_PER_COLOURING: u64 = 8;
/// With this many profiles uncoloured, the model is unlikely to settle the instance.
pub(super) const STALLING_CANDIDATES: usize = 6;
/// With this many it looks for no more.
pub(super) const MAX_CANDIDATES: usize = 40;

// The LP over stable sets.

pub(super) const MAX_COVER_EDGES: usize = 1000;
/// An edge may stay out at this many times the cost, so that the LP always has duals.
pub(super) const COVER_PENALTY: f64 = 4.0;
/// A set joins the LP if it gains this share of the heaviest weight.
pub(super) const LEAST_GAIN: f64 = 1e-7;
pub(super) const SETS_IN_A_ROUND: usize = 30;
/// How many sets the LP keeps.
pub(super) const SETS_FOR_AN_EDGE: usize = 8;
/// The engine retires if one search for the dearest sets takes more, which is about half a second.
pub(super) const MAX_PRICING_STEPS: u128 = 200_000_000;

// The ascent.

/// Resources times bands. Each takes 12 bytes, and about 70 more while the prices are checked.
pub(super) const MAX_PRICES: usize = 4_000_000;
pub(super) const MAX_ASCENT_BANDS: usize = 512;
pub(super) const MOMENTUM: f32 = 0.97;
pub(super) const TRIFLE: f32 = 0.01;
/// The sellers' temperature for each edge of a batch, as a share of the buyers'.
pub(super) const SELLERS_WARMTH: f64 = 0.5;
pub(super) const FIRST_TEMPERATURE: f64 = 0.2;
/// The factors on the temperature after a stage and after a cycle, and on the stride after a swing.
pub(super) const COOLING: f64 = 0.7;
pub(super) const REHEATING: f64 = 30.0;
pub(super) const STRIDE_BACKOFF: f64 = 0.6;
pub(super) const STEPS_IN_A_STAGE: u64 = 40;
pub(super) const CYCLES: u32 = 7;
/// A cycle ends at a temperature of this share of the gap, or at the least that single precision can use.
pub(super) const COLD_SHARE: f64 = 0.02;
pub(super) const LEAST_TEMPERATURE: f64 = 2e-5;
/// Bands are cut until they leave no more unpaid than this share of what the temperature takes.
pub(super) const UNPAID_SHARE: f64 = 0.3;
/// It tries a climb after each check, if edges times batches are at most this.
pub(super) const MAX_CLIMB_SIZE: usize = 4_000_000;
/// Between two checks of the prices, the ascent does this many times the work of one.
pub(super) const ASCENT_PER_CHECK: u64 = 6;

// The dive.

pub(super) const MAX_DIVE_BANDS: usize = 256;
pub(super) const DIVE_TEMPERATURE: f64 = 0.011;
/// It keeps its priority while the best cost is less than one part in so many under its last.
pub(super) const DIVE_CONTENDING_SHARE: u128 = 200;
pub(super) const DIVES: u32 = 5;
/// The first dive's steps in all, and the most for one batch.
pub(super) const STEPS_IN_A_DIVE: usize = 1500;
pub(super) const MAX_MENDING_STEPS: usize = 20;
/// A batch is chosen among about so many edges at each vertex, whose gains are this coarse. Both make matching faster.
pub(super) const BIDS_AT_A_VERTEX: f32 = 8.0;
pub(super) const GAINS_IN_A_TEMPERATURE: f32 = 2.0;
/// What each edge of a matching gains beyond its price, in temperatures.
pub(super) const MATCHING_BONUS: f32 = 10.0;

// The count model's bands.

/// With this few levels, each is a band from the beginning.
pub(super) const FEW_LEVELS: u32 = 40;
/// With this few distinct floors, each is the top of a band.
pub(super) const FEW_FLOORS: usize = 10;
/// Otherwise only those within so many batches of one that is above its floor.
pub(super) const NEAR_BATCHES: usize = 2;
/// A band is cut only if it leaves this share of the most unpaid, which keeps the LP small.
pub(super) const DEAR_SHARE: f64 = 0.25;
pub(super) const BAND_PIECES: u32 = 3;

// The count model's groups.

/// Columns of an LP that is solved in a few hundredths of a second.
pub(super) const SMALL_LP: usize = 1000;
/// The first groups' members differ in at most so many edges: the least of these that makes a small LP.
pub(super) const LIKE_WITHIN_EDGES: [usize; 3] = [0, 1, 3];
pub(super) const MAX_FOUNDERS: usize = 300;
/// Each odd set can double the groups, so only the last few that raised a floor get rows.
pub(super) const MAX_COUNT_ODD_SETS: usize = 8;
/// A group splits in three at these shares of its difference: a few vertices are most to blame.
pub(super) const BLAME_THRESHOLDS: [f64; 2] = [0.125, 0.35];
/// Only the worst groups are split, which keeps the LP small.
pub(super) const UNLIKE: Tolerance = Tolerance { edges: 0.03, share: 0.3 };
pub(super) const EAGER_SPLITTING: f64 = 0.1;
/// For a profile that is whole, and may not take the edges.
pub(super) const SLIGHTLY_UNLIKE: Tolerance = Tolerance { edges: 0.002, share: 0.05 };

/// By how much overloads may differ within a group: in edges, or as a share of the widest difference.
#[derive(Clone, Copy)]
pub(super) struct Tolerance {
    pub(super) edges: f64,
    pub(super) share: f64,
}
