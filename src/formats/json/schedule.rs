//! Reads a schedule in JSON.

use super::value::{Member, Value, member, names_format};
use crate::{
    formats::{
        error::{Result, invalid},
        escape::{quoted, shortened},
        limits::make_room_to_grow,
    },
    problem::{Setting, StatedBatch, StatedBound, StatedEdge, StatedSchedule, Weight, WeightError},
};

pub(in crate::formats) const SCHEDULE_FORMAT: &str = "bsec-schedule/1";

const MEMBERS: [&str; 12] = [
    "format",
    "algorithm",
    "status",
    "proof",
    "stop_reason",
    "cost",
    "lower_bound",
    "preemptive_bound",
    "seconds",
    "batches",
    "certificate",
    "bound_certificate",
];

pub(in crate::formats) fn read(content: &str) -> Result<StatedSchedule> {
    let root = Value::root(content)?;
    let mut top = Vec::new();
    root.members("an object with \"batches\"", &mut top)?;
    // Other programs' files may mean something else by a word such as "distance".
    let is_ours = names_format(&top, SCHEDULE_FORMAT)?;
    let settings = || Setting::ALL.into_iter().filter(|setting| is_ours || !setting.is_limit());
    let word = |name| {
        let text = member(&top, &[name])?.map(|value| value.scalar("a string")).transpose()?;
        Ok(text.map(|text| shortened(text.trim(), 48).to_lowercase()))
    };
    let is_unknown = |key: &&str| {
        !MEMBERS.into_iter().chain(settings().map(Setting::name)).any(|known| key.eq_ignore_ascii_case(known))
    };
    let unknown = top.iter().map(|(key, _)| key.as_ref()).filter(is_unknown);
    let mut schedule = StatedSchedule {
        cost: stated(&top, "cost")?,
        lower_bound: member(&top, &["lower_bound"])?.map(bound).transpose()?,
        preemptive_bound: stated(&top, "preemptive_bound")?,
        status: word("status")?,
        proof: word("proof")?,
        certificate: member(&top, &["certificate"])?.map(|value| value.text.to_owned()),
        bound_certificate: member(&top, &["bound_certificate"])?.map(|value| value.text.to_owned()),
        unknown: unknown.map(|key| format!("the member {}", quoted(key))).collect(),
        ..StatedSchedule::default()
    };
    for setting in settings() {
        schedule.state(setting, stated(&top, setting.name())?);
    }
    let batches = member(&top, &["batches"])?;
    let batches = batches.ok_or_else(|| invalid("this is not a schedule: it has no member \"batches\""))?;
    let mut members = Vec::new();
    let mut count = 0;
    batches.for_each("an array of batches", |value| {
        let mut batch = StatedBatch::default();
        let mut edges = Some(value);
        if !value.is_array() {
            value.members("a batch", &mut members)?;
            batch.state_weight(stated(&members, "weight")?);
            batch.state_start(stated(&members, "start")?);
            edges = member(&members, &["edges"])?;
        }
        edges.ok_or_else(|| invalid("the batch has no member \"edges\""))?.for_each(
            "an array of edges",
            |edge| {
                make_room_to_grow(count)?;
                count += 1;
                batch.push(read_edge(edge, &mut members, &mut schedule.names)?);
                Ok(())
            },
        )?;
        batch.edges.shrink_to_fit();
        make_room_to_grow(schedule.batches.len())?;
        schedule.batches.push(batch);
        Ok(())
    })?;
    Ok(schedule)
}

/// An edge is an object, a bare id, or `[source, target]` with or without a weight. A job may be a bare name.
fn read_edge<'a>(edge: Value<'a>, members: &mut Vec<Member<'a>>, names: &mut String) -> Result<StatedEdge> {
    let [id, source, target, weight, job] = if edge.is_number() {
        [Some(edge), None, None, None, None]
    } else if edge.text.starts_with('"') {
        [None, None, None, None, Some(edge)]
    } else if edge.is_array() {
        let parts = edge.elements(Ok)?;
        if parts.len() > 3 {
            return Err(edge.unexpected(super::edges::ARRAY));
        }
        [None, parts.first().copied(), parts.get(1).copied(), parts.get(2).copied(), None]
    } else {
        edge.members("an edge", members)?;
        let find = |name| member(members, &[name]);
        [find("id")?, find("source")?, find("target")?, find("weight")?, find("name")?]
    };
    let (source, target) = (source.map(Value::name).transpose()?, target.map(Value::name).transpose()?);
    let (id, weight) = (id.map(figure).transpose()?, weight.map(figure).transpose()?);
    // An edge may have anything as its name, which then means nothing.
    let job = job.map(|job| job.name().unwrap_or(job.text.into()));
    StatedEdge::new(id, [source.as_deref(), target.as_deref()], job.as_deref(), weight, names)
        .map_err(invalid)
}

fn stated(members: &[Member<'_>], name: &str) -> Result<Option<Result<Weight, WeightError>>> {
    member(members, &[name])?.map(figure).transpose()
}

fn bound(value: Value<'_>) -> Result<StatedBound> {
    StatedBound::new(value.scalar("a number")?.trim()).ok_or_else(|| value.unexpected("a number"))
}

fn figure(value: Value<'_>) -> Result<Result<Weight, WeightError>> {
    let text = value.scalar("a number")?;
    match text.parse::<u64>().map_or_else(|_| text.trim().parse(), |whole| Ok(whole.into())) {
        Err(WeightError::NotANumber) => Err(value.unexpected("a number")),
        figure => Ok(figure),
    }
}
