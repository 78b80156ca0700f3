//! Colouring a bipartite graph band by band.
//!
//! Here each *band* is one level of the profile, with its batches. By König's theorem, any edges of which
//! no vertex has more than the band has batches can be coloured in it. So it is enough to give each edge a
//! band: first in fractions, then rounded, and then repaired. Ports count throughout, but further resources
//! only until the repair, so the colouring may overfill those.

mod chains;
mod spread;

use rand::{Rng, seq::SliceRandom};
use rand_pcg::Pcg64Mcg;

use self::chains::Chains;
pub(crate) use self::spread::{Band, Spread};
use super::{colouring::UNPLACED, konig::Konig, lanes, meter::Meter, stop::Halt, tuning};
use crate::problem::{Graph, Levels, ids::Level};

/// A colouring in which the edges that did not fit are unplaced, and the work that it took.
pub(super) struct Attempt {
    pub(super) colouring: Vec<u32>,
    pub(super) work: u64,
}

/// Tries to fit a bipartite graph under a profile, which is no lower than its floors, with about `budget` work.
pub(super) fn fit(
    graph: &Graph,
    levels: &Levels,
    profile: &[Level],
    random: &mut Pcg64Mcg,
    budget: u64,
    halt: Halt<'_>,
) -> Option<Attempt> {
    let lightest = levels.of_number(*graph.heaviest_first().last()?);
    let runs: Vec<&[Level]> =
        profile.chunk_by(PartialEq::eq).filter(|run| run[0] >= lightest).rev().collect();
    if graph.resource_count() * runs.len() > tuning::MAX_CELLS {
        return None;
    }
    let batches: Vec<usize> = runs.iter().map(|run| run.len()).collect();
    let bands: Vec<Band> = runs.iter().map(|run| Band { top: run[0], batches: run.len() as f64 }).collect();
    let spread = Spread::new(graph, levels, &bands, 0);
    let mut chains = Chains::new(graph, &batches, &spread.first_bands, rounded(graph, &spread, random));
    chains.settle(random, |work| work < budget && !halt());

    let members = chains.members();
    let lanes = lanes::split(graph, members.iter().flatten().copied());
    let (mut konig, mut colouring, mut first_batch) =
        (Konig::new(&lanes), vec![UNPLACED; graph.edge_count()], 0);
    for (edges, &batches) in members.iter().zip(&batches).rev() {
        konig.place(edges.iter().copied(), &mut colouring, &mut Meter::default()).ok()?;
        edges.iter().for_each(|&edge| colouring[edge as usize] += first_batch);
        first_batch += batches as u32;
    }
    Some(Attempt { colouring, work: spread.work + chains.work + 10 * graph.edge_count() as u64 })
}

/// Gives each edge the band that its resources are owed most of, so that their loads stay near the fractions'.
fn rounded(graph: &Graph, spread: &Spread<'_>, random: &mut Pcg64Mcg) -> Vec<u32> {
    let width = spread.band_count();
    let (mut owed, mut buffer) = (vec![0.0; graph.resource_count() * width], vec![0.0; width]);
    let mut band_of = spread.first_bands.clone();
    let mut order = graph.heaviest_first().to_vec();
    order
        .chunk_by_mut(|&left, &right| graph.weight(left) == graph.weight(right))
        .for_each(|ties| ties.shuffle(random));
    for edge in order {
        let rows = || graph.resources_of(edge).map(|resource| resource as usize * width);
        let mut best = (f64::NEG_INFINITY, band_of[edge as usize] as usize);
        for (band, &share) in (best.1..).zip(spread.shares(edge, &mut buffer)) {
            rows().for_each(|row| owed[row + band] += share);
            let claim = rows().map(|row| owed[row + band]).sum::<f64>()
                + tuning::LEAST_SHARE * random.random::<f64>();
            if share >= tuning::LEAST_SHARE && claim > best.0 {
                best = (claim, band);
            }
        }
        rows().for_each(|row| owed[row + best.1] -= 1.0);
        band_of[edge as usize] = best.1 as u32;
    }
    band_of
}
