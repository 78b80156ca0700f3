// Every public item of the released interface, used as a program may use it. It never changes.

use std::{
    fmt::{Debug, Display},
    hash::Hash,
    io::Write,
    panic::{RefUnwindSafe, UnwindSafe},
    path::Path,
    str::FromStr,
    time::Duration,
};

use bs_ec::{strategies::Instances, *};
use proptest::strategy::Strategy;
use serde::{Deserialize, Serialize};

trait Plain: Clone + Debug + Send + Sync + Unpin {}
impl<T: Clone + Debug + Send + Sync + Unpin> Plain for T {}
trait Safe: UnwindSafe + RefUnwindSafe {}
impl<T: UnwindSafe + RefUnwindSafe> Safe for T {}
fn is<T>(_: T) {}

fn algorithm_has_traits() where Algorithm: Plain + Safe + Copy + Default + Display + Eq + FromStr<Err = UnknownAlgorithm> + Hash + PartialEq {}
fn algorithm_has_variants(it: Algorithm) { match it {
    Algorithm::Auto => {}
    Algorithm::Ilp => {}
    Algorithm::Sat => {}
    Algorithm::Exhaustive => {}
    Algorithm::Kempe => {}
    Algorithm::Greedy => {}
    Algorithm::Konig => {}
    Algorithm::DegreeTwo => {}
    Algorithm::Tree => {}
    Algorithm::Star => {}
    Algorithm::StarPrinted => {}
    Algorithm::Bipartite => {}
    Algorithm::BipartitePrinted => {}
    Algorithm::Count => {}
    _ => {}
} }
const _: &[Algorithm] = Algorithm::ALL;
fn algorithm_name(it: Algorithm) -> &'static str { Algorithm::name(it) }

fn breach_has_traits() where Breach: Plain + Safe + Display + Eq + PartialEq + std::error::Error {}
fn breach_has_variants(it: Breach) { match it {
    Breach::Invalid(a) => { is::<ScheduleFault>(a); }
    Breach::TooCostly { cost, best_known, is_optimum, allowed, .. } => { is::<Weight>(cost); is::<Weight>(best_known); is::<bool>(is_optimum); is::<Fraction>(allowed); }
    Breach::Lemma2 { cost, inequality, bound, profile, .. } => { is::<Weight>(cost); is::<String>(inequality); is::<Fraction>(bound); is::<Vec<Weight>>(profile); }
    Breach::TooManyBatches { batches, allowed, .. } => { is::<usize>(batches); is::<usize>(allowed); }
    Breach::FalseBound { stated_bound, best_known, .. } => { is::<Weight>(stated_bound); is::<Weight>(best_known); }
    Breach::NotImpossible { max_batches, .. } => { is::<usize>(max_batches); }
    Breach::Crashed { cause, .. } => { is::<String>(cause); }
    Breach::TimedOut { limit, .. } => { is::<Duration>(limit); }
    Breach::BadOutput { cause, .. } => { is::<String>(cause); }
    _ => {}
} }
fn breach_name(it: &Breach) -> &'static str { Breach::name(it) }

fn cancel_has_traits() where Cancel: Plain + Safe + Default {}
fn cancel_new() -> Cancel { Cancel::new() }
fn cancel_cancel(it: &Cancel) { Cancel::cancel(it) }

fn certificate_has_traits() where Certificate: Plain + Safe + Deserialize<'static> + Eq + PartialEq + Serialize {}
fn certificate_from_json(text: &str) -> Result<Certificate, CertificateFault> { Certificate::from_json(text) }

fn certificate_fault_has_traits() where CertificateFault: Plain + Safe + Display + Eq + From<ScheduleFault> + PartialEq + std::error::Error {}
fn certificate_fault_has_variants(it: CertificateFault) { match it {
    CertificateFault::Schedule(a) => { is::<ScheduleFault>(a); }
    CertificateFault::Malformed(a) => { is::<String>(a); }
    CertificateFault::UnknownFormat(a) => { is::<String>(a); }
    CertificateFault::WrongKind => {}
    CertificateFault::UnknownVertex(a) => { is::<u32>(a); }
    CertificateFault::UnknownEdge(a) => { is::<u32>(a); }
    CertificateFault::UnknownBatch(a) => { is::<u32>(a); }
    CertificateFault::EvenSet(a) => { is::<usize>(a); }
    CertificateFault::UnorderedSet => {}
    CertificateFault::BaselessFloor(a) => { is::<usize>(a); }
    CertificateFault::FloorsTooLow { floors, cost, .. } => { is::<Weight>(floors); is::<Weight>(cost); }
    CertificateFault::NegativeMultiplier => {}
    CertificateFault::MultiplierTooLarge => {}
    CertificateFault::WeakLeaf(a) => { is::<usize>(a); }
    CertificateFault::MissingLeaf => {}
    CertificateFault::SpareNode(a) => { is::<usize>(a); }
    CertificateFault::TooDeep => {}
    CertificateFault::UnknownBand(a) => { is::<u32>(a); }
    CertificateFault::UnorderedBands => {}
    CertificateFault::Capped(a) => { is::<usize>(a); }
    CertificateFault::TooMuchWork => {}
    _ => {}
} }

fn compare_error_has_traits() where CompareError: Plain + Safe + Display + From<RatioError> + From<SolveError> + std::error::Error {}
fn compare_error_has_variants(it: CompareError) { match it {
    CompareError::Solve(a) => { is::<SolveError>(a); }
    CompareError::Guarantee(a) => { is::<RatioError>(a); }
    CompareError::UnfitReference { engine, cause, .. } => { is::<Algorithm>(engine); is::<&'static str>(cause); }
    CompareError::CannotStart { program, cause, .. } => { is::<String>(program); is::<String>(cause); }
    CompareError::Contradiction { lower_bound, cost, .. } => { is::<Weight>(lower_bound); is::<Weight>(cost); }
    _ => {}
} }

fn compare_options_has_traits() where CompareOptions: Plain + Safe + Default {}
fn compare_options_new() -> CompareOptions { CompareOptions::new() }
fn compare_options_max_ratio(it: CompareOptions, max_ratio: Fraction) -> CompareOptions { CompareOptions::max_ratio(it, max_ratio) }
fn compare_options_time_limit(it: CompareOptions, time_limit: Duration) -> CompareOptions { CompareOptions::time_limit(it, time_limit) }
fn compare_options_work_limit(it: CompareOptions, units: f64) -> CompareOptions { CompareOptions::work_limit(it, units) }
fn compare_options_reference(it: CompareOptions, engine: Algorithm) -> CompareOptions { CompareOptions::reference(it, engine) }
fn compare_options_certify(it: CompareOptions, certify: bool) -> CompareOptions { CompareOptions::certify(it, certify) }
fn compare_options_cancel(it: CompareOptions, cancel: Cancel) -> CompareOptions { CompareOptions::cancel(it, cancel) }

fn comparison_has_traits() where Comparison: Plain + Safe + Display {}
fn comparison_has_fields(Comparison { judgement, cost, batches, optimum, lower_bound, upper_bound, reference, proof, ratio, guarantee, stopped, elapsed, .. }: Comparison) {
    is::<Judgement>(judgement);
    is::<Option<Weight>>(cost);
    is::<Option<usize>>(batches);
    is::<Option<Weight>>(optimum);
    is::<Weight>(lower_bound);
    is::<Weight>(upper_bound);
    is::<Algorithm>(reference);
    is::<Option<Proof>>(proof);
    is::<Option<Fraction>>(ratio);
    is::<Option<Fraction>>(guarantee);
    is::<Option<StopReason>>(stopped);
    is::<Duration>(elapsed);
}
fn comparison_passed(it: &Comparison) -> bool { Comparison::passed(it) }

fn counterexample_has_traits() where Counterexample: Plain + Safe {}
fn counterexample_has_fields(Counterexample { instance, comparison, .. }: Counterexample) {
    is::<Instance>(instance);
    is::<Comparison>(comparison);
}

fn decimal_mark_has_traits() where DecimalMark: Plain + Safe + Copy + Eq + PartialEq {}
fn decimal_mark_has_variants(it: DecimalMark) { match it {
    DecimalMark::Point => {}
    DecimalMark::Comma => {}
} }

fn doubt_has_traits() where Doubt: Plain + Safe + Copy + Display + Eq + PartialEq + std::error::Error {}
fn doubt_has_variants(it: Doubt) { match it {
    Doubt::OptimumOpen(a) => { is::<StopReason>(a); }
    Doubt::NotCertified => {}
    Doubt::CutShort(a) => { is::<StopReason>(a); }
    Doubt::DegreeTooLarge => {}
    _ => {}
} }

fn edge_has_traits() where Edge<'static>: Plain + Safe + Copy + Eq + PartialEq {}
fn edge_has_fields(Edge { id, source, target, ends, weight, .. }: Edge<'static>) {
    is::<EdgeId>(id);
    is::<&'static str>(source);
    is::<&'static str>(target);
    is::<[VertexId; 2]>(ends);
    is::<Weight>(weight);
}

fn edge_id_has_traits() where EdgeId: Plain + Safe + Copy + Display + Eq + Hash + Ord + PartialEq + PartialOrd {}
fn edge_id_new(index: usize) -> EdgeId { EdgeId::new(index) }
fn edge_id_index(it: EdgeId) -> usize { EdgeId::index(it) }

fn family_has_traits() where Family: Plain + Safe + Copy + Display + Eq + FromStr<Err = UnknownFamily> + Hash + PartialEq {}
fn family_has_variants(it: Family) { match it {
    Family::DegreeTwo => {}
    Family::Tree => {}
    Family::Star => {}
    Family::Bipartite => {}
    Family::Matrix => {}
    Family::Regular => {}
    Family::Complete => {}
    Family::General => {}
    _ => {}
} }
const _: &[Family] = Family::ALL;
fn family_name(it: Family) -> &'static str { Family::name(it) }

fn feasibility_has_traits() where Feasibility: Plain + Safe + Eq + PartialEq {}
fn feasibility_has_variants(it: Feasibility) { match it {
    Feasibility::Feasible(a) => { is::<Schedule>(a); }
    Feasibility::Infeasible(a) => { is::<Vec<EdgeId>>(a); }
} }

fn fraction_has_traits() where Fraction: Plain + Safe + Default + Display + Eq + From<u64> + FromStr<Err = FractionError> + Hash + Ord + PartialEq + PartialOrd {}
fn fraction_decimal(it: &Fraction, places: u8) -> String { Fraction::decimal(it, places) }

fn fraction_error_has_traits() where FractionError: Plain + Safe + Copy + Display + Eq + PartialEq + std::error::Error {}
fn fraction_error_has_variants(it: FractionError) { match it {
    FractionError::NotANumber => {}
    FractionError::ZeroDenominator => {}
    FractionError::TooManyDigits => {}
    _ => {}
} }

fn generate_error_has_traits() where GenerateError: Plain + Safe + Display + Eq + PartialEq + std::error::Error {}
fn generate_error_has_variants(it: GenerateError) { match it {
    GenerateError::TooManyEdges => {}
    GenerateError::ZeroWeight => {}
    GenerateError::NoSuchGraph { family, edges, degree, reason, .. } => { is::<Family>(family); is::<usize>(edges); is::<usize>(degree); is::<&'static str>(reason); }
    _ => {}
} }

fn generate_options_has_traits() where GenerateOptions: Plain + Safe + Default {}
fn generate_options_new() -> GenerateOptions { GenerateOptions::new() }
fn generate_options_edges(it: GenerateOptions, edges: usize) -> GenerateOptions { GenerateOptions::edges(it, edges) }
fn generate_options_max_degree(it: GenerateOptions, max_degree: usize) -> GenerateOptions { GenerateOptions::max_degree(it, max_degree) }
fn generate_options_max_weight(it: GenerateOptions, max_weight: u64) -> GenerateOptions { GenerateOptions::max_weight(it, max_weight) }
fn generate_options_weights(it: GenerateOptions, weights: WeightDistribution) -> GenerateOptions { GenerateOptions::weights(it, weights) }
fn generate_options_seed(it: GenerateOptions, seed: u64) -> GenerateOptions { GenerateOptions::seed(it, seed) }

fn hunt_error_has_traits() where HuntError: Plain + Safe + Display + From<CompareError> + std::error::Error {}
fn hunt_error_has_variants(it: HuntError) { match it {
    HuntError::Limits => {}
    HuntError::NoBatches => {}
    HuntError::SetupTime => {}
    HuntError::Start { index, reason, .. } => { is::<usize>(index); is::<&'static str>(reason); }
    HuntError::Compare(a) => { is::<CompareError>(a); }
    _ => {}
} }

fn hunt_options_has_traits() where HuntOptions: Plain + Safe + Default {}
fn hunt_options_new() -> HuntOptions { HuntOptions::new() }
fn hunt_options_max_ratio(it: HuntOptions, max_ratio: Fraction) -> HuntOptions { HuntOptions::max_ratio(it, max_ratio) }
fn hunt_options_max_edges(it: HuntOptions, max_edges: usize) -> HuntOptions { HuntOptions::max_edges(it, max_edges) }
fn hunt_options_max_degree(it: HuntOptions, max_degree: usize) -> HuntOptions { HuntOptions::max_degree(it, max_degree) }
fn hunt_options_max_weight(it: HuntOptions, max_weight: u64) -> HuntOptions { HuntOptions::max_weight(it, max_weight) }
fn hunt_options_parallel_edges(it: HuntOptions, parallel_edges: bool) -> HuntOptions { HuntOptions::parallel_edges(it, parallel_edges) }
fn hunt_options_setup_time(it: HuntOptions, time: Weight) -> HuntOptions { HuntOptions::setup_time(it, time) }
fn hunt_options_max_batches(it: HuntOptions, count: usize) -> HuntOptions { HuntOptions::max_batches(it, count) }
fn hunt_options_start(it: HuntOptions, instance: Instance) -> HuntOptions { HuntOptions::start(it, instance) }
fn hunt_options_time_limit(it: HuntOptions, time_limit: Duration) -> HuntOptions { HuntOptions::time_limit(it, time_limit) }
fn hunt_options_run_limit(it: HuntOptions, run_limit: Duration) -> HuntOptions { HuntOptions::run_limit(it, run_limit) }
fn hunt_options_max_instances(it: HuntOptions, max_instances: u64) -> HuntOptions { HuntOptions::max_instances(it, max_instances) }
fn hunt_options_threads(it: HuntOptions, threads: usize) -> HuntOptions { HuntOptions::threads(it, threads) }
fn hunt_options_seed(it: HuntOptions, seed: u64) -> HuntOptions { HuntOptions::seed(it, seed) }
fn hunt_options_cancel(it: HuntOptions, cancel: Cancel) -> HuntOptions { HuntOptions::cancel(it, cancel) }

fn hunt_report_has_traits() where HuntReport: Plain + Safe + Default {}
fn hunt_report_has_fields(HuntReport { counterexample, tried, undecided, screened, impossible, unconfirmed, worst_ratio, worst_instance, interrupted, elapsed, .. }: HuntReport) {
    is::<Option<Counterexample>>(counterexample);
    is::<u64>(tried);
    is::<u64>(undecided);
    is::<u64>(screened);
    is::<u64>(impossible);
    is::<Option<Breach>>(unconfirmed);
    is::<Option<Fraction>>(worst_ratio);
    is::<Option<Instance>>(worst_instance);
    is::<bool>(interrupted);
    is::<Duration>(elapsed);
}
fn hunt_report_passed(it: &HuntReport) -> bool { HuntReport::passed(it) }

fn input_format_has_traits() where InputFormat: Plain + Safe + Copy + Eq + PartialEq {}
fn input_format_has_variants(it: InputFormat) { match it {
    InputFormat::EdgeList => {}
    InputFormat::Matrix => {}
    InputFormat::MatrixMarket => {}
    InputFormat::Json => {}
    InputFormat::Dimacs => {}
    InputFormat::Flat => {}
    InputFormat::GraphMl => {}
    InputFormat::Metis => {}
    InputFormat::Npy => {}
    _ => {}
} }

fn instance_has_traits() where Instance: Plain + Safe + Eq + PartialEq {}
fn instance_from_edges<S: AsRef<str>, W: Into<Weight>>(edges: impl IntoIterator<Item = (S, S, W)>) -> Result<Instance, InstanceError> { Instance::from_edges::<S, W>(edges) }
fn instance_with_setup_time(it: Instance, time: Weight) -> Result<Instance, InstanceError> { Instance::with_setup_time(it, time) }
fn instance_with_max_batches(it: Instance, count: usize) -> Instance { Instance::with_max_batches(it, count) }
fn instance_setup_time(it: &Instance) -> Option<Weight> { Instance::setup_time(it) }
fn instance_max_batches(it: &Instance) -> Option<usize> { Instance::max_batches(it) }
fn instance_preemptive_bound(it: &Instance) -> Weight { Instance::preemptive_bound(it) }
fn instance_edge_count(it: &Instance) -> usize { Instance::edge_count(it) }
fn instance_vertex_count(it: &Instance) -> usize { Instance::vertex_count(it) }
fn instance_max_degree(it: &Instance) -> usize { Instance::max_degree(it) }
fn instance_edge(it: &Instance, id: EdgeId) -> Option<Edge<'_>> { Instance::edge(it, id) }
fn instance_edges(it: &Instance) -> impl ExactSizeIterator<Item = Edge<'_>> { Instance::edges(it) }
fn instance_floors(it: &Instance) -> Vec<Weight> { Instance::floors(it) }
fn instance_has_separate_sides(it: &Instance) -> bool { Instance::has_separate_sides(it) }

fn instance_builder_has_traits() where InstanceBuilder: Plain + Safe + Default {}
fn instance_builder_new() -> InstanceBuilder { InstanceBuilder::new() }
fn instance_builder_bipartite() -> InstanceBuilder { InstanceBuilder::bipartite() }
fn instance_builder_add_edge(it: &mut InstanceBuilder, source: &str, target: &str, weight: impl Into<Weight>) -> Result<EdgeId, InstanceError> { InstanceBuilder::add_edge(it, source, target, weight) }
fn instance_builder_build(it: InstanceBuilder) -> Instance { InstanceBuilder::build(it) }

fn instance_error_has_traits() where InstanceError: Plain + Safe + Display + Eq + PartialEq + std::error::Error {}
fn instance_error_has_variants(it: InstanceError) { match it {
    InstanceError::Loop { vertex, .. } => { is::<String>(vertex); }
    InstanceError::TotalTooLarge => {}
    InstanceError::TooManyEdges => {}
    _ => {}
} }

fn judgement_has_traits() where Judgement: Plain + Safe + Display + Eq + PartialEq {}
fn judgement_has_variants(it: Judgement) { match it {
    Judgement::Pass => {}
    Judgement::Fail(a) => { is::<Breach>(a); }
    Judgement::Undecided(a) => { is::<Doubt>(a); }
} }

fn not_a_forest_has_traits() where NotAForest: Plain + Safe + Display + Eq + PartialEq + std::error::Error {}

fn progress_has_traits() where Progress: Plain + Safe + Copy {}
fn progress_has_fields(Progress { cost, lower_bound, elapsed, .. }: Progress) {
    is::<Weight>(cost);
    is::<Weight>(lower_bound);
    is::<Duration>(elapsed);
}

fn proof_has_traits() where Proof: Plain + Safe + Copy + Eq + PartialEq {}
fn proof_has_variants(it: Proof) { match it {
    Proof::Floors => {}
    Proof::Certificate => {}
    Proof::Solver => {}
    Proof::Algorithm => {}
    _ => {}
} }
fn proof_name(it: Proof) -> &'static str { Proof::name(it) }

fn ratio_certificate_has_traits() where RatioCertificate: Plain + Safe + Eq + PartialEq {}
fn ratio_certificate_ratio(it: &RatioCertificate) -> &Fraction { RatioCertificate::ratio(it) }
fn ratio_certificate_multipliers(it: &RatioCertificate) -> &[Fraction] { RatioCertificate::multipliers(it) }
fn ratio_certificate_degree(it: &RatioCertificate) -> Option<usize> { RatioCertificate::degree(it) }
fn ratio_certificate_is_exact(it: &RatioCertificate) -> bool { RatioCertificate::is_exact(it) }
fn ratio_certificate_from_json(text: &str) -> Result<RatioCertificate, RatioError> { RatioCertificate::from_json(text) }
fn ratio_certificate_to_json(it: &RatioCertificate) -> String { RatioCertificate::to_json(it) }
fn ratio_certificate_from_multipliers(degree: usize, multipliers: Vec<Fraction>, ratio: Fraction) -> Result<RatioCertificate, RatioError> { RatioCertificate::from_multipliers(degree, multipliers, ratio) }

fn ratio_error_has_traits() where RatioError: Plain + Safe + Display + Eq + From<RatioFault> + PartialEq + std::error::Error {}
fn ratio_error_has_variants(it: RatioError) { match it {
    RatioError::Malformed { message, .. } => { is::<String>(message); }
    RatioError::UnknownFormat { found, expected, .. } => { is::<String>(found); is::<&'static str>(expected); }
    RatioError::Degree { degree, .. } => { is::<usize>(degree); }
    RatioError::NotBuiltIn { degree, .. } => { is::<usize>(degree); }
    RatioError::MultiplierCount { inequalities, multipliers, .. } => { is::<usize>(inequalities); is::<usize>(multipliers); }
    RatioError::SystemSize => {}
    RatioError::TooLong { numbers, .. } => { is::<&'static str>(numbers); }
    RatioError::NoRatio => {}
    RatioError::Solver => {}
    RatioError::Rejected(a) => { is::<RatioFault>(a); }
    _ => {}
} }

fn ratio_fault_has_traits() where RatioFault: Plain + Safe + Display + Eq + PartialEq + std::error::Error {}
fn ratio_fault_has_variants(it: RatioFault) { match it {
    RatioFault::NegativeMultiplier { multiplier, .. } => { is::<usize>(multiplier); }
    RatioFault::AllMultipliersZero => {}
    RatioFault::RatioNotPositive => {}
    RatioFault::AlteredInequality { inequality, batch, stated, expected, .. } => { is::<usize>(inequality); is::<usize>(batch); is::<Box<Fraction>>(stated); is::<Box<Fraction>>(expected); }
    RatioFault::CoefficientTooLarge { batch, total, allowed, .. } => { is::<usize>(batch); is::<Box<Fraction>>(total); is::<Box<Fraction>>(allowed); }
    RatioFault::MissingLink { degree, .. } => { is::<usize>(degree); }
    RatioFault::Link { degree, fault, .. } => { is::<usize>(degree); is::<Box<RatioFault>>(fault); }
    RatioFault::InexactLink { degree, .. } => { is::<usize>(degree); }
    RatioFault::MissingProfile => {}
    RatioFault::ProfileOutOfOrder { batch, .. } => { is::<usize>(batch); }
    RatioFault::RatioNotAttained { attained, .. } => { is::<Box<Fraction>>(attained); }
    _ => {}
} }

fn ratio_system_has_traits() where RatioSystem: Plain + Safe + Eq + PartialEq {}
fn ratio_system_from_json(text: &str) -> Result<RatioSystem, RatioError> { RatioSystem::from_json(text) }
fn ratio_system_new<C: AsRef<[Fraction]>>(inequalities: impl IntoIterator<Item = C>) -> Result<RatioSystem, RatioError> { RatioSystem::new::<C>(inequalities) }

fn read_error_has_traits() where ReadError: Plain + Safe + Display + Eq + PartialEq + std::error::Error {}
fn read_error_kind(it: &ReadError) -> ReadErrorKind { ReadError::kind(it) }
fn read_error_line(it: &ReadError) -> Option<usize> { ReadError::line(it) }

fn read_error_kind_has_traits() where ReadErrorKind: Plain + Safe + Copy + Eq + PartialEq {}
fn read_error_kind_has_variants(it: ReadErrorKind) { match it {
    ReadErrorKind::Io => {}
    ReadErrorKind::Invalid => {}
    ReadErrorKind::Ambiguous => {}
    ReadErrorKind::TooLarge => {}
    _ => {}
} }

fn read_options_has_traits() where ReadOptions: Plain + Safe + Default {}
fn read_options_new() -> ReadOptions { ReadOptions::new() }
fn read_options_format(it: ReadOptions, format: InputFormat) -> ReadOptions { ReadOptions::format(it, format) }
fn read_options_select(it: ReadOptions, number: usize) -> ReadOptions { ReadOptions::select(it, number) }
fn read_options_bipartite(it: ReadOptions, bipartite: bool) -> ReadOptions { ReadOptions::bipartite(it, bipartite) }
fn read_options_no_diagonal(it: ReadOptions, no_diagonal: bool) -> ReadOptions { ReadOptions::no_diagonal(it, no_diagonal) }
fn read_options_abs(it: ReadOptions, abs: bool) -> ReadOptions { ReadOptions::abs(it, abs) }
fn read_options_round(it: ReadOptions, digits: u32) -> ReadOptions { ReadOptions::round(it, digits) }
fn read_options_unweighted(it: ReadOptions, unweighted: bool) -> ReadOptions { ReadOptions::unweighted(it, unweighted) }
fn read_options_source_column(it: ReadOptions, column: impl Into<String>) -> ReadOptions { ReadOptions::source_column(it, column) }
fn read_options_target_column(it: ReadOptions, column: impl Into<String>) -> ReadOptions { ReadOptions::target_column(it, column) }
fn read_options_weight_column(it: ReadOptions, column: impl Into<String>) -> ReadOptions { ReadOptions::weight_column(it, column) }
fn read_options_header(it: ReadOptions, header: bool) -> ReadOptions { ReadOptions::header(it, header) }
fn read_options_row_labels(it: ReadOptions, row_labels: bool) -> ReadOptions { ReadOptions::row_labels(it, row_labels) }
fn read_options_totals(it: ReadOptions, totals: bool) -> ReadOptions { ReadOptions::totals(it, totals) }
fn read_options_comments(it: ReadOptions, comments: bool) -> ReadOptions { ReadOptions::comments(it, comments) }
fn read_options_skip_lines(it: ReadOptions, skip_lines: usize) -> ReadOptions { ReadOptions::skip_lines(it, skip_lines) }
fn read_options_delimiter(it: ReadOptions, delimiter: char) -> ReadOptions { ReadOptions::delimiter(it, delimiter) }
fn read_options_decimal(it: ReadOptions, decimal: DecimalMark) -> ReadOptions { ReadOptions::decimal(it, decimal) }
fn read_options_encoding(it: ReadOptions, label: impl Into<String>) -> ReadOptions { ReadOptions::encoding(it, label) }

fn reading_has_traits() where Reading: Plain + Safe {}
fn reading_has_fields(Reading { instance, description, notes, .. }: Reading) {
    is::<Instance>(instance);
    is::<String>(description);
    is::<Vec<String>>(notes);
}

fn schedule_has_traits() where Schedule: Plain + Safe + Default + Eq + PartialEq {}
fn schedule_from_batches<B: IntoIterator<Item = EdgeId>>(batches: impl IntoIterator<Item = B>) -> Schedule { Schedule::from_batches::<B>(batches) }
fn schedule_from_batch_numbers(numbers: &[usize]) -> Schedule { Schedule::from_batch_numbers(numbers) }
fn schedule_batches(it: &Schedule) -> impl ExactSizeIterator<Item = &[EdgeId]> { Schedule::batches(it) }

fn schedule_fault_has_traits() where ScheduleFault: Plain + Safe + Display + Eq + PartialEq + std::error::Error {}
fn schedule_fault_has_variants(it: ScheduleFault) { match it {
    ScheduleFault::UnknownEdge { batch, edge, edge_count, .. } => { is::<usize>(batch); is::<EdgeId>(edge); is::<usize>(edge_count); }
    ScheduleFault::RepeatedEdge { edge, batches, description, .. } => { is::<EdgeId>(edge); is::<[usize; 2]>(batches); is::<String>(description); }
    ScheduleFault::MissingEdge { edge, description, .. } => { is::<EdgeId>(edge); is::<String>(description); }
    ScheduleFault::Conflict { batch, edges, vertex, description, .. } => { is::<usize>(batch); is::<[EdgeId; 2]>(edges); is::<String>(vertex); is::<String>(description); }
    ScheduleFault::TooManyBatches { batches, allowed, .. } => { is::<usize>(batches); is::<usize>(allowed); }
    _ => {}
} }

fn schedule_format_has_traits() where ScheduleFormat: Plain + Safe + Copy + Eq + PartialEq {}
fn schedule_format_has_variants(it: ScheduleFormat) { match it {
    ScheduleFormat::Json => {}
    ScheduleFormat::Csv => {}
    ScheduleFormat::Svg => {}
    ScheduleFormat::Html => {}
    ScheduleFormat::Table => {}
    _ => {}
} }

fn solution_has_traits() where Solution: Plain + Safe {}
fn solution_has_fields(Solution { algorithm, schedule, profile, cost, lower_bound, status, certificate, elapsed, .. }: Solution) {
    is::<Algorithm>(algorithm);
    is::<Schedule>(schedule);
    is::<Vec<Weight>>(profile);
    is::<Weight>(cost);
    is::<Weight>(lower_bound);
    is::<Status>(status);
    is::<Option<Certificate>>(certificate);
    is::<Duration>(elapsed);
}
fn solution_is_optimal(it: &Solution) -> bool { Solution::is_optimal(it) }

fn solve_error_has_traits() where SolveError: Plain + Safe + Display + Eq + From<ScheduleFault> + PartialEq + std::error::Error {}
fn solve_error_has_variants(it: SolveError) { match it {
    SolveError::NotApplicable { algorithm, reason, .. } => { is::<Algorithm>(algorithm); is::<String>(reason); }
    SolveError::Impossible { max_batches, reason, .. } => { is::<usize>(max_batches); is::<String>(reason); }
    SolveError::NoSchedule { max_batches, reason, .. } => { is::<usize>(max_batches); is::<StopReason>(reason); }
    SolveError::InvalidSchedule(a) => { is::<ScheduleFault>(a); }
    SolveError::Contradiction { engine, lower_bound, cost, .. } => { is::<&'static str>(engine); is::<Weight>(lower_bound); is::<Weight>(cost); }
    SolveError::Engine { engine, cause, .. } => { is::<&'static str>(engine); is::<String>(cause); }
    _ => {}
} }

fn solve_options_has_traits() where SolveOptions: Plain + Default {}
fn solve_options_new() -> SolveOptions { SolveOptions::new() }
fn solve_options_algorithm(it: SolveOptions, algorithm: Algorithm) -> SolveOptions { SolveOptions::algorithm(it, algorithm) }
fn solve_options_time_limit(it: SolveOptions, time_limit: Duration) -> SolveOptions { SolveOptions::time_limit(it, time_limit) }
fn solve_options_work_limit(it: SolveOptions, units: f64) -> SolveOptions { SolveOptions::work_limit(it, units) }
fn solve_options_start(it: SolveOptions, schedule: Schedule) -> SolveOptions { SolveOptions::start(it, schedule) }
fn solve_options_gap(it: SolveOptions, fraction: Weight) -> SolveOptions { SolveOptions::gap(it, fraction) }
fn solve_options_threads(it: SolveOptions, threads: usize) -> SolveOptions { SolveOptions::threads(it, threads) }
fn solve_options_seed(it: SolveOptions, seed: u64) -> SolveOptions { SolveOptions::seed(it, seed) }
fn solve_options_certify(it: SolveOptions, certify: bool) -> SolveOptions { SolveOptions::certify(it, certify) }
fn solve_options_cancel(it: SolveOptions, cancel: Cancel) -> SolveOptions { SolveOptions::cancel(it, cancel) }
fn solve_options_on_progress(it: SolveOptions, observer: impl Fn(Progress) + Send + Sync + 'static) -> SolveOptions { SolveOptions::on_progress(it, observer) }

fn stated_fault_has_traits() where StatedFault: Plain + Safe + Display + Eq + From<CertificateFault> + From<ScheduleFault> + PartialEq + std::error::Error {}
fn stated_fault_has_variants(it: StatedFault) { match it {
    StatedFault::Schedule(a) => { is::<ScheduleFault>(a); }
    StatedFault::NoSuchEdge { batch, description, .. } => { is::<usize>(batch); is::<String>(description); }
    StatedFault::WrongFigure { figure, stated, actual, .. } => { is::<String>(figure); is::<String>(stated); is::<Weight>(actual); }
    StatedFault::BoundAboveCost { lower_bound, cost, .. } => { is::<Weight>(lower_bound); is::<Weight>(cost); }
    StatedFault::LongBoundAboveCost { lower_bound, cost, .. } => { is::<String>(lower_bound); is::<Weight>(cost); }
    StatedFault::OtherProblem { flag, stated, actual, .. } => { is::<&'static str>(flag); is::<String>(stated); is::<Option<Weight>>(actual); }
    StatedFault::FloorsBelowCost { floors, cost, .. } => { is::<Weight>(floors); is::<Weight>(cost); }
    StatedFault::Certificate(a) => { is::<CertificateFault>(a); }
    _ => {}
} }

fn stated_schedule_has_traits() where StatedSchedule: Plain + Safe + Default + Eq + PartialEq {}
fn stated_schedule_new(instance: &Instance, schedule: &Schedule) -> StatedSchedule { StatedSchedule::new(instance, schedule) }

fn status_has_traits() where Status: Plain + Safe + Copy + Eq + PartialEq {}
fn status_has_variants(it: Status) { match it {
    Status::Optimal(a) => { is::<Proof>(a); }
    Status::Feasible(a) => { is::<StopReason>(a); }
} }
fn status_name(it: Status) -> &'static str { Status::name(it) }

fn stop_reason_has_traits() where StopReason: Plain + Safe + Copy + Eq + PartialEq {}
fn stop_reason_has_variants(it: StopReason) { match it {
    StopReason::TimeLimit => {}
    StopReason::Interrupted => {}
    StopReason::Gap => {}
    StopReason::Heuristic => {}
    StopReason::Precision => {}
    StopReason::TooLarge => {}
    StopReason::WorkLimit => {}
    _ => {}
} }
fn stop_reason_name(it: StopReason) -> &'static str { StopReason::name(it) }

fn unknown_algorithm_has_traits() where UnknownAlgorithm: Plain + Safe + Display + Eq + PartialEq + std::error::Error {}

fn unknown_family_has_traits() where UnknownFamily: Plain + Safe + Display + Eq + PartialEq + std::error::Error {}

fn verdict_has_traits() where Verdict: Plain + Safe {}
fn verdict_has_fields(Verdict { schedule, cost, floors, proof, unchecked, .. }: Verdict) {
    is::<Schedule>(schedule);
    is::<Weight>(cost);
    is::<Weight>(floors);
    is::<Option<Proof>>(proof);
    is::<Vec<String>>(unchecked);
}

fn vertex_id_has_traits() where VertexId: Plain + Safe + Copy + Eq + Hash + Ord + PartialEq + PartialOrd {}
fn vertex_id_index(it: VertexId) -> usize { VertexId::index(it) }

fn weight_has_traits() where Weight: Plain + Safe + Copy + Default + Display + Eq + From<u64> + FromStr<Err = WeightError> + Hash + Ord + PartialEq + PartialOrd {}
const _: Weight = Weight::ZERO;
fn weight_digits(it: Weight) -> u128 { Weight::digits(it) }
fn weight_places(it: Weight) -> u32 { Weight::places(it) }

fn weight_distribution_has_traits() where WeightDistribution: Plain + Safe + Copy + Default + Eq + Hash + PartialEq {}
fn weight_distribution_has_variants(it: WeightDistribution) { match it {
    WeightDistribution::Uniform => {}
    WeightDistribution::FewValued => {}
    WeightDistribution::HeavyTailed => {}
    _ => {}
} }

fn weight_error_has_traits() where WeightError: Plain + Safe + Copy + Display + Eq + PartialEq + std::error::Error {}
fn weight_error_has_variants(it: WeightError) { match it {
    WeightError::NotANumber => {}
    WeightError::Negative => {}
    WeightError::TooManyDigits => {}
    _ => {}
} }

fn call_adapt_schedule(instance: &Instance, stated: &StatedSchedule) -> Result<Schedule, ScheduleFault> { adapt_schedule(instance, stated) }
fn call_compare(instance: &Instance, scheduler: impl FnOnce(&Instance) -> Schedule, options: &CompareOptions) -> Result<Comparison, CompareError> { compare(instance, scheduler, options) }
fn call_compare_algorithm(instance: &Instance, algorithm: Algorithm, options: &CompareOptions) -> Result<Comparison, CompareError> { compare_algorithm(instance, algorithm, options) }
fn call_derive_ratio(degree: usize) -> Result<RatioCertificate, RatioError> { derive_ratio(degree) }
fn call_derive_system_ratio(system: &RatioSystem) -> Result<RatioCertificate, RatioError> { derive_system_ratio(system) }
fn call_feasible(instance: &Instance, batch_weights: &[Weight]) -> Result<Feasibility, NotAForest> { feasible(instance, batch_weights) }
fn call_generate(family: Family, options: &GenerateOptions) -> Result<Instance, GenerateError> { generate(family, options) }
fn call_hunt(family: Family, scheduler: impl Fn(&Instance) -> Schedule + Sync, options: &HuntOptions) -> Result<HuntReport, HuntError> { hunt(family, scheduler, options) }
fn call_hunt_algorithm(family: Family, algorithm: Algorithm, options: &HuntOptions) -> Result<HuntReport, HuntError> { hunt_algorithm(family, algorithm, options) }
fn call_parse_instance(content: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Reading, ReadError> { parse_instance(content, options) }
fn call_parse_schedule(content: impl AsRef<[u8]>) -> Result<StatedSchedule, ReadError> { parse_schedule(content) }
fn call_read_instance(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Reading, ReadError> { read_instance(path, options) }
fn call_read_schedule(path: impl AsRef<Path>, options: &ReadOptions) -> Result<StatedSchedule, ReadError> { read_schedule(path, options) }
fn call_solve(instance: &Instance, options: &SolveOptions) -> Result<Solution, SolveError> { solve(instance, options) }

fn strategies_instances(family: Family, max_edges: usize) -> Instances { strategies::instances(family, max_edges) }
fn instances_has_traits() where Instances: Plain + Safe + Strategy<Value = Instance> {}
fn instances_max_degree(it: Instances, max_degree: usize) -> Instances { Instances::max_degree(it, max_degree) }
fn instances_max_weight(it: Instances, max_weight: u64) -> Instances { Instances::max_weight(it, max_weight) }

fn call_verify(instance: &Instance, schedule: &Schedule) -> Result<Weight, ScheduleFault> { verify(instance, schedule) }
fn call_verify_optimal(instance: &Instance, schedule: &Schedule, certificate: &Certificate) -> Result<Weight, CertificateFault> { verify_optimal(instance, schedule, certificate) }
fn call_verify_ratio(certificate: &RatioCertificate) -> Result<(), RatioFault> { verify_ratio(certificate) }
fn call_verify_stated(instance: &Instance, stated: &StatedSchedule) -> Result<Verdict, StatedFault> { verify_stated(instance, stated) }
fn call_write_edge_list(instance: &Instance, output: impl Write) -> std::io::Result<()> { write_edge_list(instance, output) }
fn call_write_schedule(instance: &Instance, solution: &Solution, format: ScheduleFormat, output: impl Write) -> std::io::Result<()> { write_schedule(instance, solution, format, output) }
