//! A schedule as somebody wrote it down, with whatever figures they stated.

use std::{borrow::Cow, fmt, ops::Range};

use unicode_normalization::UnicodeNormalization;

use super::{Edge, Instance, Schedule, Setting, Weight, WeightError, weight::ceil_units};

/// A stated number. One that is negative or has too many digits is wrong, but not malformed.
type Figure = Result<Weight, WeightError>;

/// A schedule read from a file, not yet matched to an instance or checked.
///
/// [`verify_stated`](crate::verify_stated) does both.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StatedSchedule {
    pub(crate) batches: Vec<StatedBatch>,
    /// The names of the jobs or of the edges' ends, one after another.
    pub(crate) names: String,
    pub(crate) cost: Option<Figure>,
    pub(crate) lower_bound: Option<StatedBound>,
    pub(crate) preemptive_bound: Option<Figure>,
    /// The problem that it says it solves, by [`Setting`]. CSV may state each on any row.
    pub(crate) settings: [Vec<Figure>; Setting::ALL.len()],
    pub(crate) status: Option<String>,
    pub(crate) proof: Option<String>,
    /// The certificates' JSON.
    pub(crate) certificate: Option<String>,
    pub(crate) bound_certificate: Option<String>,
    /// The parts of the file that have no meaning in its format, in words.
    pub(crate) unknown: Vec<String>,
    /// The column of jobs' names, in words. It has no meaning for edges.
    pub(crate) job_column: Option<String>,
}

impl StatedSchedule {
    /// A schedule with its edges' ends and weights, which [`adapt_schedule`](crate::adapt_schedule) can
    /// carry over to a changed instance. An id that the instance lacks is stated as it is.
    pub fn new(instance: &Instance, schedule: &Schedule) -> Self {
        let mut stated = Self::default();
        // These tell `adapt_schedule` that edges may meet in a batch.
        for setting in [Setting::Ports, Setting::Resources] {
            stated.state(setting, instance.setting(setting).map(Ok));
        }
        for ids in schedule.batches() {
            let mut batch = StatedBatch::default();
            for &id in ids {
                let edge = instance.edge(id);
                let (job, ends) = match edge {
                    Some(job) if instance.is_of_jobs() => (Some(job.source), None),
                    _ => (None, edge.map(|Edge { source, target, .. }| [source, target])),
                };
                batch.push(StatedEdge {
                    id: Some(id.index().try_into().unwrap_or(-1)),
                    ends: [0, 1].map(|end| ends.map(|ends| keep(ends[end], &mut stated.names))),
                    job: job.map(|name| keep(name, &mut stated.names)),
                    weight: edge.map(|edge| Ok(edge.weight)),
                });
            }
            stated.batches.push(batch);
        }
        stated
    }

    /// A name as every reader keeps it: nothing invisible around it, accents composed, `\n` for line ends.
    pub(crate) fn tidy_name(name: &str) -> Cow<'_, str> {
        if name.bytes().all(|byte| byte.is_ascii_graphic()) {
            return name.into();
        }
        let name = name
            .trim_matches(|end: char| end.is_whitespace() || matches!(end, '\0' | '\u{200b}' | '\u{feff}'));

        if unicode_normalization::is_nfc(name) && !name.contains('\r') {
            return name.into();
        }
        name.replace("\r\n", "\n").replace('\r', "\n").nfc().collect::<String>().into()
    }

    pub(crate) fn state(&mut self, setting: Setting, figure: Option<Figure>) {
        push_if_new(&mut self.settings[setting as usize], figure);
    }

    pub(crate) fn setting(&self, setting: Setting) -> &[Figure] {
        &self.settings[setting as usize]
    }

    /// The names that an edge gives for its source and its target.
    pub(crate) fn ends(&self, edge: &StatedEdge) -> [Option<&str>; 2] {
        edge.ends.clone().map(|end| end.map(|range| &self.names[range.start as usize..range.end as usize]))
    }

    /// The name that it gives as a job.
    pub(crate) fn job(&self, edge: &StatedEdge) -> Option<&str> {
        edge.job.clone().map(|range| &self.names[range.start as usize..range.end as usize])
    }
}

/// A lower bound as it is written. It need not equal anything, so it can be true at any length.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StatedBound(String);

impl StatedBound {
    /// None if the text is not a decimal number.
    pub(crate) fn new(text: &str) -> Option<Self> {
        ceil_units(text, 0).is_ok().then(|| Self(text.to_owned()))
    }

    /// The least cost that it allows, in the instance's units; past every cost if that does not fit.
    pub(crate) fn least_cost(&self, instance: &Instance) -> u128 {
        ceil_units(&self.0, instance.places).unwrap_or(u128::MAX)
    }

    /// Its value, if a weight can hold it.
    pub(crate) fn weight(&self) -> Option<Weight> {
        self.0.parse().ok()
    }
}

impl fmt::Display for StatedBound {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_CHARACTERS: usize = 60;
        match self.weight() {
            Some(weight) => weight.fmt(formatter),
            None if self.0.len() <= MOST_CHARACTERS => self.0.fmt(formatter),
            // A decimal is ASCII. Its end may hold the exponent.
            None => {
                let (head, tail) =
                    (&self.0[..MOST_CHARACTERS / 2], &self.0[self.0.len() - MOST_CHARACTERS / 2..]);
                write!(formatter, "{head}…{tail}")
            }
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StatedBatch {
    /// CSV states a batch's figures on each of its rows, and they may disagree.
    pub(crate) weights: Vec<Figure>,
    pub(crate) starts: Vec<Figure>,
    pub(crate) edges: Vec<StatedEdge>,
}

impl StatedBatch {
    pub(crate) fn push(&mut self, edge: StatedEdge) {
        push_sparingly(&mut self.edges, edge);
    }

    pub(crate) fn state_weight(&mut self, weight: Option<Figure>) {
        push_if_new(&mut self.weights, weight);
    }

    pub(crate) fn state_start(&mut self, start: Option<Figure>) {
        push_if_new(&mut self.starts, start);
    }
}

fn push_if_new(figures: &mut Vec<Figure>, figure: Option<Figure>) {
    if let Some(figure) = figure.filter(|figure| figures.last() != Some(figure)) {
        push_sparingly(figures, figure);
    }
}

/// A star has a million batches of one edge, and a vector's first allocation would hold four.
fn push_sparingly<T>(items: &mut Vec<T>, item: T) {
    items.reserve_exact(usize::from(items.is_empty()));
    items.push(item);
}

/// An edge named by its id, by its two ends, or both. A job has a name in place of ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StatedEdge {
    /// −1 stands for every id that is negative or past 63 bits.
    pub(crate) id: Option<i64>,
    ends: [Option<Range<u32>>; 2],
    job: Option<Range<u32>>,
    pub(crate) weight: Option<Figure>,
}

impl StatedEdge {
    /// Appends the ends' names to `names`, which a file's size keeps under 4 GiB.
    pub(crate) fn new(
        id: Option<Figure>,
        ends: [Option<&str>; 2],
        job: Option<&str>,
        weight: Option<Figure>,
        names: &mut String,
    ) -> Result<Self, &'static str> {
        if id.is_none() && ends.contains(&None) && job.is_none() {
            return Err("an edge needs its id, or its source and its target; a job needs its id or its name");
        }
        if id.is_some_and(|id| id.is_ok_and(|id| id.places() > 0)) {
            return Err("an edge's id must be a whole number");
        }
        let id = id.map(|id| id.ok().and_then(|id| id.digits().try_into().ok()).unwrap_or(-1));
        Ok(Self {
            id,
            ends: ends.map(|end| end.map(|name| keep(name, names))),
            job: job.map(|name| keep(name, names)),
            weight,
        })
    }
}

fn keep(name: &str, names: &mut String) -> Range<u32> {
    let start = names.len() as u32;
    names.push_str(name);
    start..names.len() as u32
}
