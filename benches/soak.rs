//! Cuts searches off at random moments, and checks that they leave no thread and no memory behind.
//!
//! `cargo bench --bench soak -- 1000` makes 1,000 solves. It reads /proc, so it needs Linux.

use std::{
    fs,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    thread,
    time::{Duration, Instant},
};

use bs_ec::{Algorithm, Cancel, Family, GenerateOptions, Instance, SolveOptions, generate, solve, verify};
use rand::{Rng, SeedableRng, seq::IndexedRandom};
use rand_pcg::Pcg64;

const ALGORITHMS: [Algorithm; 6] = {
    use Algorithm::*;
    [Auto, Ilp, Sat, Count, Kempe, Exhaustive]
};
const ENDINGS: [Ending; 4] = [Ending::TimeLimit, Ending::Cancel, Ending::WorkLimit, Ending::ObserverPanics];

/// The allocator keeps some of what was freed, for each thread that has run.
const MOST_MEGABYTES_KEPT: u64 = 100;

#[derive(Clone, Copy, Debug)]
enum Ending {
    TimeLimit,
    Cancel,
    WorkLimit,
    ObserverPanics,
}

pub struct Soak {
    pub solves: usize,
    /// Each search is cut off within this time.
    pub longest: Duration,
    /// How long its threads may outlive a call.
    pub grace: Duration,
}

fn status(name: &str) -> u64 {
    let table = fs::read_to_string("/proc/self/status").expect("this needs Linux");
    table.split_whitespace().skip_while(|&word| word != name).nth(1).unwrap().parse().unwrap()
}

fn megabytes() -> u64 {
    status("VmRSS:") / 1000
}

/// Most of these take far longer to prove than they are given.
fn instance(random: &mut Pcg64) -> Instance {
    use Family::{Complete, Matrix};
    let kinds = [(Complete, 105), (Complete, 300), (Complete, 465), (Matrix, 400), (Matrix, 1024)];
    let &(family, edges) = kinds.choose(random).unwrap();
    let options = GenerateOptions::new().edges(edges).max_weight(1_000_000).seed(random.random());
    let instance = generate(family, &options).unwrap();
    let cap = random.random_bool(0.25).then_some(instance.max_degree() + 1);
    cap.into_iter().fold(instance, Instance::with_max_batches)
}

/// Whether the search was cut off. Only the ending under test limits it, so a stray engine would never stop.
fn cut_off(instance: &Instance, options: SolveOptions, ending: Ending, moment: Duration) -> bool {
    let cancel = Cancel::new();
    let options = options.time_limit(Duration::MAX).cancel(cancel.clone());
    let options = match ending {
        Ending::TimeLimit => options.time_limit(moment),
        Ending::WorkLimit => options.work_limit(moment.as_secs_f64()),
        Ending::Cancel => options,
        Ending::ObserverPanics => options.on_progress(move |progress| {
            if progress.elapsed >= moment {
                resume_unwind(Box::new(ending));
            }
        }),
    };
    let ended = thread::scope(|scope| {
        if let Ending::Cancel = ending {
            scope.spawn(|| {
                thread::sleep(moment);
                cancel.cancel();
            });
        }
        catch_unwind(AssertUnwindSafe(|| solve(instance, &options).unwrap()))
    });
    match ended {
        Ok(solution) => {
            assert_eq!(verify(instance, &solution.schedule), Ok(solution.cost));
            !solution.is_optimal()
        }
        Err(panic) if panic.is::<Ending>() => true,
        Err(panic) => resume_unwind(panic),
    }
}

impl Soak {
    /// Panics at the first fault. Nothing else may run in the process.
    pub fn run(&self) {
        let mut random = Pcg64::seed_from_u64(2008);
        let (threads, first_megabytes) = (status("Threads:"), megabytes());
        let (mut cut, mut longest_wait) = (0, Duration::ZERO);
        println!("at the start: {threads} threads, {first_megabytes} MB");
        for number in 0..self.solves {
            let algorithm = ALGORITHMS[number % ALGORITHMS.len()];
            let ending = match ENDINGS[number / ALGORITHMS.len() % ENDINGS.len()] {
                // It reports no progress.
                Ending::ObserverPanics if algorithm == Algorithm::Exhaustive => Ending::Cancel,
                ending => ending,
            };
            let options = SolveOptions::new().algorithm(algorithm).threads(random.random_range(1..=4));
            let options = options.certify(random.random()).seed(random.random());
            let (instance, moment) =
                (instance(&mut random), self.longest.mul_f64(random.random::<f64>().powi(2)));
            let began = Instant::now();
            cut += usize::from(cut_off(&instance, options, ending, moment));
            let due = if let Ending::WorkLimit = ending { Instant::now() } else { began + moment };
            loop {
                let wait = due.elapsed();
                assert!(wait < self.grace, "solve {number}: {algorithm} ran {wait:?} past its {ending:?}");
                longest_wait = longest_wait.max(wait);
                if status("Threads:") == threads {
                    break;
                }
                thread::sleep(Duration::from_millis(1));
            }
            if (number + 1) % 100 == 0 || number + 1 == self.solves {
                let (solves, megabytes) = (number + 1, megabytes());
                println!(
                    "{solves} solves, {cut} cut off: {threads} threads, {megabytes} MB, all work over within {longest_wait:.2?}"
                );
            }
        }
        assert!(2 * cut > self.solves, "only {cut} searches were cut off");
        assert!(megabytes() <= first_megabytes + MOST_MEGABYTES_KEPT, "{} MB are still held", megabytes());
    }
}

fn main() {
    let solves = std::env::args().find_map(|word| word.parse().ok()).unwrap_or(1000);
    Soak { solves, longest: Duration::from_secs(1), grace: Duration::from_secs(2) }.run();
}
