//! Weights among named attributes, which may differ from edge to edge.

use super::{
    ReadOptions,
    error::{Result, ambiguous, invalid},
    escape::{counted, quoted},
    headings, number,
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

    /// Says where the weights came from. Edges without one weigh 1, as in NetworkX, and get a note.
    pub(super) fn describe(&self, options: &ReadOptions, notes: &mut Vec<String>) -> Result<String> {
        match (&self.name, &options.weight_column) {
            (None, Some(wanted)) if self.missing > 0 => {
                Err(invalid(format_args!("--weight-column: no edge has {}", quoted(wanted))))
            }
            (None, _) => Ok("every weight 1".to_owned()),
            (Some(name), _) => {
                if self.missing > 0 {
                    let edges = counted(self.missing, "edge");
                    notes.push(format!("{edges} without {} got the weight 1, as in NetworkX", quoted(name)));
                }
                Ok(format!("weights in {}", quoted(name)))
            }
        }
    }

    /// The weight in a dictionary as NetworkX's `write_edgelist` prints it: `{'weight': 3}`.
    pub(super) fn in_dictionary<'a>(
        &mut self,
        text: &'a str,
        options: &ReadOptions,
    ) -> Result<Option<&'a str>> {
        let malformed = || invalid(format_args!("{} is not a dictionary of attributes", quoted(text)));
        let mut rest =
            text.strip_prefix('{').and_then(|text| text.strip_suffix('}')).ok_or_else(malformed)?;
        let (mut names, mut values) = (Vec::new(), Vec::new());
        while !rest.trim().is_empty() {
            let (entry, after) = split_outside_brackets(rest, |character| character == ',');
            let (name, value) = split_outside_brackets(entry, |character| character == ':');
            names.push(name.trim().trim_matches(['\'', '"']));
            values.push(python_value(value));
            rest = after;
        }
        let found = self.find(&names, &[], |position| number::is_number(values[position]), options)?;
        self.missing += usize::from(found.is_none());
        Ok(found.map(|position| values[position]))
    }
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
