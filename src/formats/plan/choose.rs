//! Lists the plans that fit a table, and chooses by the rules.

use super::case::Case;
use super::headings::{Heading, flagged, listed, named_ends, names_total};
use super::profile::{Container, Profile};
use super::roles::{Layout, Plan, Role};
use super::rules::{self, Rule, Standing};
use crate::formats::error::{Result, ambiguous, invalid};
use crate::formats::escape::quoted;
use crate::formats::options::{InputFormat, ReadOptions, refuse_flags};

const NAME_ENDS: &str = "name the ends with --source-column and --target-column";
const NAME_WEIGHTS: &str = "name the weights with --weight-column, or give --unweighted";
const NO_LAYOUT: &str = "this is neither an edge list nor a matrix: there is one column; --delimiter names an \
    unusual separator, an arrow between two ends needs spaces around it, and --format matrix takes it as it is";
const COUNT_LINE: &str = "the first row may be a count line: if so, pass over it with --skip-lines (and give \
    --bipartite if a matrix's entries follow), and if it is an edge, give --header no";
const LABELS: &str = "the first column may be labels or weights: give --row-labels yes or --row-labels no \
    (for an edge list with an index, give --source-column and --target-column)";
const SIDEWAYS: &str =
    "each column may be an edge: if so, transpose the table, and if not, give --format matrix";

/// A candidate's standing, the name of the rule that gave it, and the candidate.
type Ranked<T> = (Standing, &'static str, T);

fn rank<T>(rules: &[Rule], case: &Case<'_>, candidate: T) -> Ranked<T> {
    let rule = rules.iter().find(|(.., holds)| holds(case));
    (rule.map_or(Standing::Out, |rule| rule.0), rule.map_or("", |rule| rule.1), candidate)
}

/// The candidate that stands highest. `doubt` words the refusal or the note, given the highest two.
fn best<T: Copy>(
    mut ranked: Vec<Ranked<T>>,
    notes: &mut Vec<String>,
    doubt: impl FnOnce(T, Ranked<T>) -> String,
) -> Result<Option<Ranked<T>>> {
    ranked.retain(|ranked| ranked.0 > Standing::Out);
    ranked.sort_by_key(|ranked| std::cmp::Reverse(ranked.0));
    match ranked[..] {
        [first, second, ..] if first.0 == second.0 => return Err(ambiguous(doubt(first.2, second))),
        [first, ..] if first.0 == Standing::Settled => {}
        [first, second, ..] if second.0 > Standing::Last => {
            notes.push(doubt(first.2, second));
        }
        _ => {}
    }
    Ok(ranked.first().copied())
}

/// Answers a question of yes or no. `doubt` words the refusal or the note, given the rule's name.
fn decide(
    rules: &[Rule],
    case: &Case<'_>,
    notes: &mut Vec<String>,
    doubt: impl FnOnce(&str) -> String,
) -> Result<bool> {
    let (standing, rule, ()) = rank(rules, case, ());
    match standing {
        Standing::Usual => return Err(ambiguous(doubt(rule))),
        Standing::Possible => notes.push(doubt(rule)),
        _ => {}
    }
    Ok(standing > Standing::Usual)
}

pub fn header_in_doubt(reason: &str) -> String {
    format!("since {reason}, the first row may be a header or data: give --header yes or --header no")
}

/// Whether what the profile has as its header is one.
pub fn has_header(table: &Profile, options: &ReadOptions, notes: &mut Vec<String>) -> Result<bool> {
    let case = Case::new(table, options);
    let rules = if case.is_headed_by_words() { rules::HEADER_OF_WORDS } else { rules::HEADER_OF_NUMBERS };
    decide(rules, &case, notes, header_in_doubt)
}

/// Whether two of these headings name an edge's ends.
pub fn names_ends(headings: &[&str]) -> bool {
    !named_ends(&Vec::from_iter(headings.iter().map(|text| Heading::new(text))), [None; 3]).is_empty()
}

/// Whether a heading says how much, and whether it says that it has totals.
pub fn heading_says(text: &str) -> (bool, bool) {
    (Heading::new(text).names_quantity(), names_total(text))
}

/// The plan for a table, or a refusal that names the columns at stake and the flag that settles it.
pub fn choose(table: &Profile, options: &ReadOptions) -> Result<Plan> {
    let (case, is_graph) = (Case::new(table, options), table.container == Container::Attributes);
    if is_graph || table.container == Container::Records {
        let layouts = [
            ("--format matrix", options.format == Some(InputFormat::Matrix)),
            ("--row-labels", options.row_labels == Some(true)),
        ];
        refuse_flags(
            &[&layouts, &options.given_columns()[..if is_graph { 2 } else { 0 }]].concat(),
            "these edges",
        )?;
    }
    let flagged = flagged(case.headings(), table.width, options)?;
    let case = &Case { flagged, named: &named_ends(case.headings(), flagged), ..case };
    let headings = table.header.as_ref().map(|_| case.top().map(String::from).collect());
    let mut plan = Plan { headings, roles: vec![Role::LeftOut(""); table.width], ..Plan::default() };

    let flags = if case.is_narrow() {
        "--format edges"
    } else {
        "--source-column, --target-column and --weight-column"
    };
    let layouts = vec![rank(rules::MATRIX, case, Layout::Matrix), rank(rules::EDGES, case, Layout::Edges)];
    let doubt = |_, (_, rule, _)| {
        format!("since {rule}, this table may be a matrix or edges: give --format matrix, or {flags}")
    };
    let (standing, rule, layout) =
        best(layouts, &mut plan.notes, doubt)?.ok_or_else(|| invalid(NO_LAYOUT))?;
    (plan.layout, plan.rules) = (layout, vec![rule]);
    if layout == Layout::Matrix {
        plan_matrix(case, standing, &mut plan)?;
    } else {
        decide(rules::COUNT_LINE, case, &mut plan.notes, |rule| format!("since {rule}, {COUNT_LINE}"))?;
        (!is_graph).then(|| choose_ends(case, &mut plan)).transpose()?;
        choose_weights(case, &mut plan)?;
    }
    plan.separate_sides = options.separate_sides().unwrap_or(plan.separate_sides);
    Ok(plan)
}

fn plan_matrix(case: &Case<'_>, standing: Standing, plan: &mut Plan) -> Result<()> {
    refuse_flags(&case.options.given_columns(), "a matrix")?;
    if standing < Standing::Settled {
        let (side, select) =
            (case.flat_side().unwrap_or(0), if case.height > 1 { " with --select K" } else { "" });
        let flat = format!(
            "each row may be a flattened {side}×{side} matrix: give --format flat{select}, or --format matrix"
        );
        decide(rules::FLAT, case, &mut plan.notes, |rule| format!("since {rule}, {flat}"))?;
        decide(rules::SIDEWAYS, case, &mut plan.notes, |rule| format!("since {rule}, {SIDEWAYS}"))?;
    }
    let margins = match case.odd_margins() {
        Some(margins) => margins,
        None if decide(rules::LABELS, case, &mut plan.notes, |rule| format!("since {rule}, {LABELS}"))? => {
            vec![0]
        }
        None => Vec::new(),
    };
    let role = |column| match margins.binary_search(&column) {
        Ok(0) => Role::Labels,
        Ok(_) => Role::LeftOut("no numbers"),
        Err(_) if margins.first() > Some(&column) && case.is_index(column) => Role::LeftOut(rules::INDEX),
        Err(_) => Role::Receiver,
    };
    let width = if case.header.is_some() { case.top().len() } else { case.row_len };
    plan.roles = (0..width.max(margins.first().map_or(0, |labels| labels + 1))).map(role).collect();
    plan.separate_sides = true;
    Ok(())
}

fn choose_ends(case: &Case<'_>, plan: &mut Plan) -> Result<()> {
    let (likely, stand_out) = case.likely_ends();
    let case = &Case { usual_ends: likely.first_chunk().copied().filter(|_| stand_out), ..*case };
    let is_allowed = |&[source, target]: &[usize; 2]| match case.flagged {
        [None, None, _] => source < target,
        [first, second, _] => {
            source != target && first.unwrap_or(source) == source && second.unwrap_or(target) == target
        }
    };
    let pairs: Vec<[usize; 2]> = match case.named {
        [] => likely
            .iter()
            .flat_map(|&source| likely.iter().map(move |&target| [source, target]))
            .filter(is_allowed)
            .collect(),
        named => {
            // Under `tx` and `rx` may stand bytes, and under `from` and `to` years, beside the real ends.
            let is_rival = |pair: &[usize; 2]| {
                pair.iter().all(|&at| {
                    case.column(at).is_names && named.iter().all(|ends| !ends.columns.contains(&at))
                }) && case.column(named[0].columns[0]).is_numbers
                    && case.flagged[..2] == [None; 2]
                    && case.fit(*pair) > 0.0
            };
            named.iter().map(|named| named.columns).chain(case.usual_ends.filter(is_rival)).collect()
        }
    };
    for &at in likely.iter().take(2).filter(|&&at| case.named.is_empty() && !case.flagged.contains(&Some(at)))
    {
        let cell = quoted(case.column(at).filled().next().unwrap_or(""));
        let doubt = |rule: &str| {
            format!("{cell} {rule}; give each a cell of its own, or if it is one name, {NAME_ENDS}")
        };
        decide(rules::NO_VERTEX, &Case { at, ..*case }, &mut Vec::new(), doubt)?;
    }
    let (mut notes, spaces) =
        (Vec::new(), if case.is_spaced { ", or put quotes around names that have spaces" } else { "" });
    let both = |ends: [usize; 2]| ends.map(|end| plan.name(end)).join(" and ");
    let doubt = |first, (_, rule, second)| {
        format!("the ends may be {}, or {} ({rule}): {NAME_ENDS}{spaces}", both(first), both(second))
    };
    let ranked = pairs.into_iter().map(|ends| rank(rules::ENDS, &Case { ends, ..*case }, ends)).collect();
    let none = || {
        invalid(format_args!(
            "an edge needs a source and a target, but has [{}]; {NAME_ENDS}",
            listed(case.top())
        ))
    };
    let (_, rule, ends) = best(ranked, &mut notes, doubt)?.ok_or_else(none)?;
    plan.notes.append(&mut notes);
    plan.rules.push(rule);
    (plan.roles[ends[0]], plan.roles[ends[1]]) = (Role::Source, Role::Target);
    // A flag can give `receiver` as the source, so the two headings are asked alone.
    let alone = named_ends(&ends.map(|end| case.heading(end).clone()), [None; 3]);
    let named = alone.first().or(case.named.first().filter(|_| case.container == Container::Records));
    plan.separate_sides = named.is_some_and(|ends| ends.separate_sides);
    Ok(())
}

fn choose_weights(case: &Case<'_>, plan: &mut Plan) -> Result<()> {
    let ranked: Vec<_> =
        plan.left_out().map(|(at, _)| rank(rules::WEIGHTS, &Case { at, ..*case }, at)).collect();
    ranked.iter().for_each(|&(_, rule, at)| plan.roles[at] = Role::LeftOut(rule));
    let mut notes = Vec::new();
    let rivals: Vec<usize> =
        ranked.iter().filter(|ranked| ranked.0 > Standing::Out).map(|ranked| ranked.2).collect();
    let doubt = |first| {
        let others = rivals.iter().filter(|&&other| other != first).take(8).map(|&other| plan.name(other));
        format!(
            "the weights may be {} or {}: {NAME_WEIGHTS}",
            plan.name(first),
            Vec::from_iter(others).join(" or ")
        )
    };
    if let Some((standing, rule, at)) = best(ranked.clone(), &mut notes, |first, _| doubt(first))? {
        // Where no heading says weight, even the last of the rivals is worth naming.
        notes.extend((standing < Standing::Usual && notes.is_empty() && rivals.len() > 1).then(|| doubt(at)));
        let doubt =
            |rule: &str| format!("{} may not be the weights, since {rule}: {NAME_WEIGHTS}", plan.name(at));
        decide(rules::NO_WEIGHTS, &Case { at, ..*case }, &mut notes, doubt)?;
        plan.rules.push(rule);
        plan.roles[at] = Role::Weight;
        if let Some(role @ Role::LeftOut(_)) = case.find_units(at).and_then(|units| plan.roles.get_mut(units))
        {
            *role = Role::Unit;
        }
    } else {
        for (_, _, at) in ranked.into_iter().filter(|ranked| ranked.1 != rules::INDEX) {
            let doubt =
                |rule: &str| format!("{} {rule}, so every weight would be 1: {NAME_WEIGHTS}", plan.name(at));
            decide(rules::LOST_WEIGHTS, &Case { at, ..*case }, &mut notes, doubt)?;
        }
    }
    plan.notes.append(&mut notes);
    Ok(())
}
