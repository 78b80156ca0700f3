//! Every engine, and the line-ups that it is in. Nothing else in the race names an engine.

use super::team::{Entrant, Role};
use crate::{
    exact::{
        count::{Ascent, CountExplorer, Diver, has_like_vertices},
        engine::{BestKnown, Hold, Prover},
        heuristics::{Baselines, Bisector, Climber, Extractor, Heuristic, Improver, Recolourer},
        level::{CoreExplorer, Ilp, LevelExplorer, Sat},
        problem::Problem,
        stable::StableExplorer,
        tree::TreeSearch,
        tuning,
    },
    problem::Graph,
};

const SAT: Entrant = Entrant::new(Role::Solver(Some(Prover::Sat)), |context| Box::new(Sat::new(context)));
const CORES: Entrant = Entrant::new(Role::Solver(Some(Prover::Sat)), |context| {
    Box::new(TreeSearch::<CoreExplorer>::new(context))
});
const ILP: Entrant = Entrant::new(Role::Solver(None), |context| Box::new(Ilp(context)));
const LEVEL_LP: Entrant =
    Entrant::new(Role::Lp(Prover::LevelLp), |context| Box::new(TreeSearch::<LevelExplorer>::new(context)));
const COUNT: Entrant =
    Entrant::new(Role::Lp(Prover::Count), |context| Box::new(TreeSearch::<CountExplorer>::new(context)));
const ASCENT: Entrant =
    Entrant::new(Role::Lp(Prover::Ascent), |context| Box::new(TreeSearch::<Ascent>::new(context)));
const STABLE: Entrant = Entrant::new(Role::Lp(Prover::StableSets), |context| {
    Box::new(TreeSearch::<StableExplorer>::new(context))
});
const KEMPE: Entrant = Entrant::new(Role::Heuristic, |context| Box::new(Improver::new(context)));
const BISECTOR: Entrant = Entrant::new(Role::Heuristic, |context| Box::new(Bisector::new(context)));
const CLIMBER: Entrant = Entrant::new(Role::Heuristic, |context| Box::new(Climber::new(context)));
const RECOLOURER: Entrant = Entrant::new(Role::Heuristic, |context| Box::new(Recolourer::new(context)));
const EXTRACTOR: Entrant = Entrant::new(Role::Heuristic, |context| Box::new(Extractor::new(context)));
const DIVER: Entrant = Entrant::new(Role::Heuristic, |context| Box::new(Diver::new(context)));
const BOTTLENECK: Entrant =
    Entrant::new(Role::Heuristic, |context| Box::new(Baselines::only(context, &[Heuristic::Bottleneck])));
const ONE_PASS: Entrant =
    Entrant::new(Role::Heuristic, |context| Box::new(Baselines::only(context, &[Heuristic::Kempe])));
const BASELINES: Entrant = Entrant::new(Role::Heuristic, |context| Box::new(Baselines::new(context)));

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lineup {
    /// Every engine, for as long as it takes the first to prove the optimum, or to certify it.
    Auto,
    Sat,
    /// Where the count model's optimum cannot be coloured, the level model takes over.
    Count,
    /// HiGHS solves the whole model, even where the floors are met, and exact engines supply the proof.
    /// It runs to its end in one turn, so the LP engine goes first, for a bound if HiGHS runs out of time.
    Ilp,
    /// The engines that write certificates, for an optimum or a bound that is known.
    Certifiers,
}

impl Lineup {
    /// One team for each thread.
    pub(super) fn teams(self, problem: &Problem, best: &BestKnown, threads: usize) -> Vec<Vec<Entrant>> {
        let (graph, certify) = (&problem.graph, best.wants_certificate());
        let is_far = || {
            graph.edge_count() >= tuning::MANY_EDGES
                && problem.is_far_from_floors(best.cost())
                && !has_like_vertices(problem, best.standing().colouring.as_deref().map(Vec::as_slice))
        };
        match (self, Kind::of(graph)) {
            (Self::Auto, Kind::Conflicts) => conflicts(threads, if certify { CORES } else { SAT }),
            (Self::Auto, Kind::Capacities) => capacities(graph, threads),
            (Self::Auto, Kind::Plain) if is_far() => far_from_floors(graph, threads),
            (Self::Auto, Kind::Plain) => plain(graph, threads),
            (Self::Certifiers, Kind::Conflicts) => vec![vec![CORES, COUNT.after(250), LEVEL_LP.after(250)]],
            (Self::Sat, _) => vec![vec![SAT, KEMPE]],
            (Self::Count, _) => vec![vec![COUNT, KEMPE, LEVEL_LP.on_standby()]],
            (Self::Ilp, _) => vec![vec![LEVEL_LP, ILP.after(500), SAT.after(500), KEMPE.after(500)]],
            (Self::Certifiers, _) => vec![vec![COUNT, LEVEL_LP]],
        }
    }

    pub(super) fn hold(self, certify: bool) -> Hold {
        match self {
            Self::Ilp => Hold::Ilp,
            Self::Auto | Self::Count | Self::Certifiers if certify => Hold::Certificate,
            _ => Hold::Nothing,
        }
    }

    /// How often the opening tries to improve on its first schedule. A cheaper one makes a smaller ILP.
    pub(super) fn opening_tries(self) -> u64 {
        if self == Self::Ilp { tuning::TRIES_BEFORE_ILP } else { 0 }
    }
}

/// What decides which engines are worth their time.
enum Kind {
    Plain,
    /// Every capacity is 1, and some conflicts are at no vertex.
    Conflicts,
    Capacities,
}

impl Kind {
    fn of(graph: &Graph) -> Self {
        match graph.is_plain() {
            true => Self::Plain,
            false if graph.has_only_conflicts() => Self::Conflicts,
            false => Self::Capacities,
        }
    }
}

fn plain(graph: &Graph, threads: usize) -> Vec<Vec<Entrant>> {
    let [baselines, bisector] = [BASELINES.after(100), BISECTOR.after(250)];
    let [climber, ascent] = [CLIMBER.after(400), ASCENT.after(200)];
    // Ties make the level model large and full of symmetry, and the count model small.
    let [sat, level_lp, count] = if has_many_ties(graph) {
        [SAT.after(300), LEVEL_LP.after(1000), COUNT]
    } else {
        [SAT, LEVEL_LP, COUNT.after(250)]
    };
    match threads {
        1 => vec![vec![KEMPE, sat, level_lp, count, baselines, bisector, climber, ascent]],
        2 => vec![vec![SAT, KEMPE, baselines, bisector, climber, ascent], vec![KEMPE, level_lp, count]],
        3 => vec![vec![SAT, KEMPE, baselines, bisector], vec![level_lp, climber, ascent], vec![KEMPE, count]],
        _ => vec![vec![sat], vec![level_lp, ascent], vec![count], vec![KEMPE, baselines, bisector, climber]],
    }
}

/// On a large graph the other engines' first turns are long, and they gain little until the gap has narrowed.
fn far_from_floors(graph: &Graph, threads: usize) -> Vec<Vec<Entrant>> {
    // SAT begins by sweeping under the floors, which is quick on a sparse graph and often settles it.
    let sat = if graph.max_degree() < tuning::SPARSE_DEGREE { SAT } else { SAT.on_standby() };
    let bounds =
        [ASCENT, ONE_PASS.after(300), sat, KEMPE.on_standby(), COUNT.on_standby(), LEVEL_LP.on_standby()];
    let later = [KEMPE, BASELINES, BISECTOR, CLIMBER].map(Entrant::on_standby);
    let schedules = [&[BOTTLENECK, DIVER], &later[..]].concat();
    match threads {
        1 => vec![[&schedules[..], &bounds].concat()],
        2 => vec![bounds.into(), schedules],
        3 => vec![vec![ASCENT], schedules, vec![ONE_PASS, COUNT, LEVEL_LP, SAT]],
        _ => vec![vec![ASCENT], schedules, vec![COUNT, LEVEL_LP], vec![ONE_PASS, SAT, KEMPE]],
    }
}

/// SAT is slow to count up to a capacity, and the level model's LP is weak there. Both are quick on a few edges.
fn capacities(graph: &Graph, threads: usize) -> Vec<Vec<Entrant>> {
    let delay = ((graph.edge_count() as u64).pow(2) / 50).min(1500);
    let [sat, level_lp] = [SAT.after(delay), LEVEL_LP.after(delay / 4)];
    let heuristics = [CLIMBER, KEMPE, BASELINES.after(1000), BISECTOR.after(1000)];
    match threads {
        1 => vec![[&heuristics[..], &[COUNT, ASCENT, sat, level_lp]].concat()],
        2 => vec![
            [&heuristics[..], &[ASCENT, sat, level_lp]].concat(),
            vec![COUNT, KEMPE.after(2000), CLIMBER.after(2000)],
        ],
        3 => vec![heuristics.into(), vec![COUNT], vec![ASCENT, sat, level_lp]],
        _ => vec![heuristics.into(), vec![COUNT], vec![ASCENT, level_lp], vec![SAT]],
    }
}

/// SAT proves the sparse graphs and the stable sets the dense ones. SAT goes first, since VeriPB can check its proofs.
fn conflicts(threads: usize, sat: Entrant) -> Vec<Vec<Entrant>> {
    let heuristics = [RECOLOURER, EXTRACTOR.after(30), KEMPE, BASELINES.after(100), CLIMBER.after(100)];
    let stable = STABLE.after(150);
    let lps = [ASCENT.after(100), COUNT.after(1000), LEVEL_LP.after(1000)];
    match threads {
        1 => vec![[&[sat, stable], &heuristics[..], &lps].concat()],
        2 => vec![[&[sat, stable], &lps[..]].concat(), heuristics.into()],
        3 => vec![vec![sat], heuristics.into(), [&[stable], &lps[..]].concat()],
        _ => vec![vec![sat], heuristics.into(), vec![stable], [&[RECOLOURER], &lps[..]].concat()],
    }
}

/// Whether the vertices have, on the whole, at most half as many distinct weights as edges.
fn has_many_ties(graph: &Graph) -> bool {
    let is_tie = |&left: &u32, &right: &u32| graph.weight(left) == graph.weight(right);
    let distinct = |vertex| graph.edges_at(vertex).chunk_by(is_tie).count();
    graph.vertices().map(distinct).sum::<usize>() <= graph.edge_count()
}
