//! The questions put to a table of numbers before it is read as a matrix, in text, JSON or `.npy`.

use super::{
    columns::{are_timestamps, range, values},
    flat,
    numbered::{hidden_ends, is_edge_list_on_its_side},
};
use crate::formats::{
    ReadError,
    error::{Result, ambiguous},
    number::is_zero,
};

/// The top left corner of a table of numbers that is about to be read as a matrix.
pub(in crate::formats) struct Corner<'a> {
    /// The height and the width of the whole table.
    size: [usize; 2],
    rows: Vec<Vec<&'a str>>,
    columns: Vec<Vec<&'a str>>,
}

impl<'a> Corner<'a> {
    /// How many rows and columns are worth looking at.
    pub(in crate::formats) const SIDE: usize = 200;

    pub(in crate::formats) fn new(size: [usize; 2], rows: Vec<Vec<&'a str>>) -> Self {
        let column = |column| rows.iter().map(|row| row.get(column).copied().unwrap_or("")).collect();
        Self { size, columns: (0..size[1].min(Self::SIDE)).map(column).collect(), rows }
    }

    fn may_be_edges(&self, sign: std::fmt::Arguments<'_>) -> ReadError {
        let [height, width] = self.size;
        ambiguous(format_args!(
            "this table of {height}×{width} cells may be a matrix or an edge list, since {sign}; \
             give --format matrix, or --source-column, --target-column and --weight-column"
        ))
    }

    /// Refuses a table with signs of being an edge list. `offset` columns stand before it in the file.
    pub(in crate::formats) fn doubt_edges(&self, offset: usize) -> Result<()> {
        let [height, width] = self.size;
        let times: Vec<bool> = self.columns.iter().map(|cells| are_timestamps(cells)).collect();
        let is_small = |cells: &Vec<&str>| values(cells).is_some_and(|values| range(&values).1 < 1e6);
        if let Some(first) = hidden_ends(&self.columns, height) {
            let (source, target) = (offset + first + 1, offset + first + 2);
            return Err(self.may_be_edges(format_args!("columns {source} and {target} look like ends")));
        }
        let is_odd_one = (height >= 5 && height != width)
            || self.columns.iter().filter(|cells| is_small(cells)).count() >= 2;
        match times.iter().position(|&is_time| is_time) {
            Some(column)
                if is_odd_one && times.iter().filter(|&&is_time| is_time).count() * 2 <= times.len() =>
            {
                let column = offset + column + 1;
                Err(self
                    .may_be_edges(format_args!("column {column} looks like timestamps"))
                    .explained("If the rest of each row is a flattened matrix, give --format flat"))
            }
            _ => Ok(()),
        }
    }

    /// Refuses a table without labels that has signs of another meaning. It may give a note.
    pub(in crate::formats) fn doubt_matrix(&self) -> Result<Option<String>> {
        let [height, width] = self.size;
        let note = flat::doubt(height, width, |column| self.is_idle(column))?;
        self.doubt_edges(0)?;
        if height <= 3 && is_edge_list_on_its_side(&self.rows) {
            return Err(ambiguous(
                "each column may be an edge; transpose the table if so, or else give --format matrix",
            ));
        }
        Ok(note)
    }

    /// Whether a column has no message, as far as the corner shows. None past the corner.
    pub(in crate::formats) fn is_idle(&self, column: usize) -> Option<bool> {
        self.columns.get(column).map(|cells| cells.iter().all(|cell| is_zero(cell)))
    }
}
