//! KONECT's header, `% bip posweighted`, which says what the edge list below it means.

use crate::formats::{
    error::{Result, invalid},
    options::{InputFormat, ReadOptions},
    reading::Reading,
    text::{filled_lines, words},
};

const KINDS: [&str; 9] = [
    "unweighted",
    "positive",
    "posweighted",
    "signed",
    "weighted",
    "multisigned",
    "multiweighted",
    "multiposweighted",
    "dynamic",
];

pub(super) struct Header {
    is_bipartite: bool,
    kind: &'static str,
    /// The second line and the number of edges that it gives.
    stated: Option<(usize, usize)>,
}

pub(super) fn find_header(content: &str) -> Option<Header> {
    let mut comments =
        filled_lines(content).map_while(|(number, line)| Some((number, line.strip_prefix('%')?)));
    let first = comments.next()?.1.to_ascii_lowercase();
    let mut stated = first.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    let structure = stated.next().filter(|word| ["sym", "asym", "bip"].contains(word))?;
    let kind = stated.next().unwrap_or("unweighted");
    // After `% bip` any one word will do, since to miss that header would join the two sides.
    let fallback = (structure == "bip" && stated.next().is_none()).then_some("weighted");
    let kind = KINDS.into_iter().find(|known| *known == kind).or(fallback)?;
    let counts = |(number, line)| Some((number, words::<3>(line)?[0].parse().ok()?));
    Some(Header { is_bipartite: structure == "bip", kind, stated: comments.next().and_then(counts) })
}

impl Header {
    /// The columns are the two ends, the weight and the time. The user's flags come first.
    pub(super) fn read(
        &self,
        content: &str,
        options: &ReadOptions,
        read_rows: fn(&str, &ReadOptions) -> Result<Reading>,
    ) -> Result<Reading> {
        if self.kind == "dynamic" {
            return Err(invalid(
                "a dynamic KONECT network lists edges as they come and go; write out the graph at one time",
            )
            .at(1));
        }
        let rows = || filled_lines(content).filter(|(_, line)| !line.starts_with('%'));
        let width = rows().next().map_or(0, |(_, line)| line.split_whitespace().count());
        let mut settled = options.clone();
        settled.format = Some(InputFormat::EdgeList);
        settled.bipartite = options.separate_sides().or(self.is_bipartite.then_some(true));
        settled.comments.get_or_insert(true);
        if width >= 2 && !*settled.header.get_or_insert(false) {
            settled.source_column.get_or_insert("1".to_owned());
            settled.target_column.get_or_insert("2".to_owned());
            if !options.unweighted
                && (width > 3 || width == 3 && self.kind.contains("weighted") && self.kind != "unweighted")
            {
                settled.weight_column.get_or_insert("3".to_owned());
            }
        }
        let mut reading = read_rows(content, &settled)?;
        // Where pairs recur, the header may count pairs or events, so only the other kinds are held to it.
        if let Some((line, stated)) =
            self.stated.filter(|_| self.kind != "positive" && !self.kind.starts_with("multi"))
        {
            let found = rows().count();
            if found < stated && 2 * found != stated {
                let cause =
                    format_args!("KONECT's header gives {stated} edges, but the file ends after {found}");
                return Err(invalid(cause).at(line));
            }
        }
        if self.kind == "positive" && reading.instance.edges().any(|edge| edge.weight != 1.into()) {
            reading.notes.push("column 3 counts repeats of an edge, and is taken as its weight".to_owned());
        }
        reading.description = reading.description.replacen("no header", "KONECT's header", 1);
        Ok(reading)
    }
}
