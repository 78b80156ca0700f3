//! Weights among named attributes, which may differ from edge to edge.

use super::{
    ReadOptions, Reading,
    collector::Collector,
    error::{Result, ambiguous, invalid},
    escape::{counted, quoted},
    headings, signs, units,
};

/// Keeps track of which attribute has given the weights so far.
#[derive(Default)]
pub(super) struct WeightAttribute {
    pub(super) name: Option<String>,
    /// How many edges have lacked it.
    pub(super) missing: usize,
}

impl WeightAttribute {
    /// Which of one edge's attributes is its weight.
    pub(super) fn find(
        &mut self,
        names: &[&str],
        taken: &[usize],
        has_number: impl Fn(usize) -> bool,
        options: &ReadOptions,
    ) -> Result<Option<usize>> {
        // Once it is settled, most edges need no more than a comparison.
        let is_settled =
            |name: &&String| *name == "weight" || names.len() == 1 || options.weight_column.is_some();
        let settled = self
            .name
            .as_ref()
            .filter(is_settled)
            .and_then(|name| names.iter().position(|other| other == name));
        if settled.is_some() || names.is_empty() {
            return Ok(settled);
        }
        let is_absent = |wanted: &String| headings::named_column(names, "", wanted).is_err();
        if options.weight_column.as_ref().is_some_and(is_absent) {
            return Ok(None);
        }
        let found = headings::find_weight(names, taken, has_number, options)?;
        if let Some(name) = found.map(|position| names[position]) {
            let earlier = self.name.get_or_insert_with(|| name.to_owned());
            if !earlier.trim().eq_ignore_ascii_case(name.trim()) {
                let (name, earlier) = (quoted(name), quoted(earlier));
                let cause =
                    format_args!("this edge has {name}, earlier ones {earlier}; choose with --weight-column");
                return Err(ambiguous(cause));
            }
        }
        Ok(found)
    }

    /// Ends the reading. `describe` is told where the weights came from.
    ///
    /// Edges without the attribute weigh 1, as in NetworkX, and get a note.
    pub(super) fn finish(
        &self,
        mut collector: Collector<'_>,
        describe: impl FnOnce(&str) -> String,
    ) -> Result<Reading> {
        let wanted = collector.options.weight_column.as_ref();
        let Some(name) = &self.name else {
            return match wanted.filter(|_| self.missing > 0) {
                Some(wanted) => Err(invalid(format_args!("--weight-column: no edge has {}", quoted(wanted)))),
                None => Ok(collector.finish_list(describe("every weight 1"))),
            };
        };
        if self.missing > 0 {
            let edges = counted(self.missing, "edge");
            collector
                .notes
                .push(format!("{edges} without {} got the weight 1, as in NetworkX", quoted(name)));
        }
        let reading = collector.finish_list(describe(&format!("weights in {}", quoted(name))));
        if wanted.is_none() && headings::names_time(name) {
            let first: Vec<String> =
                reading.instance.edges().take(200).map(|edge| edge.weight.to_string()).collect();
            if signs::are_timestamps(&first.iter().map(String::as_str).collect::<Vec<_>>()) {
                return Err(signs::timestamps_as_weights(&quoted(name)));
            }
        }
        Ok(reading)
    }

    /// The weight among one edge's attributes, if it has one.
    pub(super) fn among<'a>(
        &mut self,
        names: &[&str],
        values: &[&'a str],
        options: &ReadOptions,
    ) -> Result<Option<&'a str>> {
        let found = self.find(names, &[], |position| may_be_weight(values[position]), options)?;
        self.missing += usize::from(found.is_none());
        Ok(found.map(|position| values[position]))
    }

    /// The weight in a dictionary as NetworkX's `write_edgelist` prints it: `{'weight': 3}`.
    pub(super) fn in_dictionary<'a>(
        &mut self,
        text: &'a str,
        options: &ReadOptions,
    ) -> Result<Option<&'a str>> {
        let (mut names, mut values) = (Vec::new(), Vec::new());
        add_entries(text, &mut names, &mut values)?;
        let is_named = names.iter().any(|name| is_named_weight(name, options));
        for at in (0..names.len()).filter(|_| !is_named) {
            let (mut inner_names, mut inner_values) = (Vec::new(), Vec::new());
            if values[at].starts_with('{')
                && add_entries(values[at], &mut inner_names, &mut inner_values).is_ok()
            {
                let holds_all = holds_attributes(names[at]);
                let inner = inner_names.into_iter().zip(inner_values);
                for (name, value) in inner.filter(|(name, _)| holds_all || is_named_weight(name, options)) {
                    names.push(name);
                    values.push(value);
                }
                if holds_all {
                    values[at] = "";
                }
            }
        }
        self.among(&names, &values, options)
    }
}

/// Whether an attribute is the weight, whatever others there are.
pub(super) fn is_named_weight(name: &str, options: &ReadOptions) -> bool {
    name.eq_ignore_ascii_case(options.weight_column.as_deref().unwrap_or("weight"))
}

/// Whether the members of an attribute of this name are the edge's own attributes, one level down.
pub(super) fn holds_attributes(name: &str) -> bool {
    ["data", "attr", "attrs", "attr_dict", "attributes", "properties", "props"].contains(&name)
}

/// Whether a value is a number, or has one inside: `52`, `"52 MB"`, `[52]`, `"{'weight': 52}"`.
pub(super) fn may_be_weight(value: &str) -> bool {
    let value = value.trim_matches('"').trim();
    let only_element = value.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let has_amount =
        |entry: &str| entry.split_once(':').is_some_and(|(_, inner)| units::is_amount(python_value(inner)));
    let is_record = value.starts_with(['{', '[']) && value.split(['{', ',', '}']).any(has_amount);
    is_record || value.contains("weight=") || units::is_amount(only_element.map_or(value, str::trim))
}

fn add_entries<'a>(dictionary: &'a str, names: &mut Vec<&'a str>, values: &mut Vec<&'a str>) -> Result<()> {
    let malformed = || invalid(format_args!("{} is not a dictionary of attributes", quoted(dictionary)));
    let mut rest =
        dictionary.strip_prefix('{').and_then(|text| text.strip_suffix('}')).ok_or_else(malformed)?;
    while !rest.trim().is_empty() {
        let (entry, after) = split_outside_brackets(rest, |character| character == ',');
        let (name, value) = split_outside_brackets(entry, |character| character == ':');
        names.push(name.trim().trim_matches(['\'', '"']));
        values.push(python_value(value));
        rest = after;
    }
    Ok(())
}

/// A value without the wrapping of `np.float64(2.5)` or `Decimal('2.5')`.
fn python_value(value: &str) -> &str {
    let value = value.trim();
    let call = value.strip_suffix(')').and_then(|call| call.split_once('('));
    let number = call.filter(|(kind, _)| *kind == "Decimal" || kind.starts_with("np.")).map(|call| call.1);
    number.unwrap_or(value).trim_matches(['\'', '"'])
}

/// Splits at the first gap that is outside Python's brackets and strings.
pub(super) fn split_outside_brackets(text: &str, is_gap: impl Fn(char) -> bool) -> (&str, &str) {
    let (mut depth, mut quote, mut escaped) = (0usize, None, false);
    for (position, character) in text.char_indices() {
        match (quote, character) {
            _ if escaped => escaped = false,
            (Some(_), '\\') => escaped = true,
            (Some(open), _) if open == character => quote = None,
            (Some(_), _) => {}
            (None, '\'' | '"') => quote = Some(character),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            (None, _) if depth == 0 && is_gap(character) => {
                return (&text[..position], &text[position + character.len_utf8()..]);
            }
            (None, _) => {}
        }
    }
    (text, "")
}
