//! NumPy's `.npy` files: a matrix, a stack of matrices, or with a flag rows that are edges or matrices.

use std::io::{self, Cursor};

use npyz::{DType, Deserialize, NpyFile, NpyHeader, TypeChar, half::f16};

use super::{
    InputFormat, ReadOptions, Reading,
    collector::Collector,
    error::{ReadError, Result, ambiguous, invalid, too_large},
    escape::shortened,
    grid,
    limits::{MAX_FILE_BYTES, MAX_SIDE, claimed, make_room},
    number::whole,
    series::Series,
    signs::Corner,
    table,
    text::OPENING,
};

const SIGNATURE: &[u8] = b"\x93NUMPY";

pub(super) fn has_signature(bytes: &[u8]) -> bool {
    bytes.starts_with(SIGNATURE)
}

fn damaged(cause: impl ToString) -> ReadError {
    invalid(format_args!("the .npy header is damaged: {}", shortened(&cause.to_string(), 80)))
}

/// Holds the header's claims to the limits. It needs only the file's opening.
///
/// `npyz` trusts them: it allocates the header's stated length, and multiplies the shape unchecked.
pub(super) fn check_header(bytes: &[u8]) -> Result<NpyHeader> {
    let (length, rest) = match &bytes[SIGNATURE.len()..bytes.len().min(OPENING)] {
        [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [_, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return Err(damaged("it is cut short")),
    };
    let text =
        rest.get(..length as usize).ok_or_else(|| damaged(format_args!("it claims {length} bytes")))?;
    let text = String::from_utf8_lossy(text);
    if text.contains('[') || text.matches(['(', '{']).count() > 2 {
        return Err(invalid("the .npy array has records or dates, not numbers; save the table as CSV"));
    }
    let shape = text.split(['(', ')']).nth(1).ok_or_else(|| damaged("it has no shape"))?;
    let mut cells = 1u64;
    for side in shape.split(',').map(str::trim).filter(|side| !side.is_empty()) {
        cells = cells.saturating_mul(claimed(side, "rows or columns", MAX_SIDE)?.max(1) as u64);
    }
    let check_size = |cell_bytes: usize| match cells.saturating_mul(cell_bytes as u64) {
        ..=MAX_FILE_BYTES => Ok(()),
        _ => Err(too_large(format_args!("the header claims the shape ({shape}); the limit is 4 GiB"))),
    };
    check_size(1)?;
    let header = NpyHeader::from_reader(bytes).map_err(damaged)?;
    check_size(header.dtype().num_bytes().unwrap_or(0))?;
    Ok(header)
}

/// Gives the cell at a position in the data as a decimal, or None if it is zero.
type Cells<'a> = Box<dyn FnMut(u64) -> io::Result<Option<String>> + 'a>;

struct Array<'a> {
    header: NpyHeader,
    data: &'a [u8],
}

impl<'a> Array<'a> {
    fn new(bytes: &'a [u8]) -> Result<Self> {
        check_header(bytes)?;
        let file = NpyFile::new(bytes).map_err(damaged)?;
        let array = Self { header: file.header().clone(), data: file.into_inner() };
        drop(array.cells()?);
        let (stated, found) = (array.header.len() * array.cell_bytes(), array.data.len() as u64);
        if stated != found {
            let cause = if found < stated { "it is cut short" } else { "save one array to a file" };
            return Err(invalid(format_args!(
                "the .npy header claims {stated} bytes of data, but the file has {found}; {cause}"
            )));
        }
        Ok(array)
    }

    fn cell_bytes(&self) -> u64 {
        self.header.dtype().num_bytes().unwrap_or(0) as u64
    }

    /// A float stands for its shortest decimal, as NumPy prints it.
    fn cells(&self) -> Result<Cells<'a>> {
        let DType::Plain(kind) = self.header.dtype() else { return Err(damaged("it has records")) };
        match (kind.type_char(), self.cell_bytes()) {
            (TypeChar::Bool, 1) => self.cells_of(|_: &bool| "1".to_owned()),
            (TypeChar::Int, 1) => self.cells_of(i8::to_string),
            (TypeChar::Int, 2) => self.cells_of(i16::to_string),
            (TypeChar::Int, 4) => self.cells_of(i32::to_string),
            (TypeChar::Int, 8) => self.cells_of(i64::to_string),
            (TypeChar::Uint, 1) => self.cells_of(u8::to_string),
            (TypeChar::Uint, 2) => self.cells_of(u16::to_string),
            (TypeChar::Uint, 4) => self.cells_of(u32::to_string),
            (TypeChar::Uint, 8) => self.cells_of(u64::to_string),
            (TypeChar::Float, 2) => self.cells_of(shortest_half),
            (TypeChar::Float, 4) => self.cells_of(f32::to_string),
            (TypeChar::Float, 8) => self.cells_of(f64::to_string),
            (other, _) => {
                let what = match other {
                    TypeChar::Complex => "complex numbers",
                    TypeChar::Object => "pickled objects",
                    _ => "values",
                };
                Err(invalid(format_args!(
                    "the .npy array has {what} of dtype {kind}; convert it with astype(float) or astype(int)"
                )))
            }
        }
    }

    fn cells_of<T: Deserialize + Default + PartialEq + 'a>(
        &self,
        text: fn(&T) -> String,
    ) -> Result<Cells<'a>> {
        let file = NpyFile::with_header(self.header.clone(), Cursor::new(self.data));
        let mut reader = file.data::<T>().map_err(damaged)?;
        Ok(Box::new(move |position| {
            reader.read_at(position).map(|value| (value != T::default()).then(|| text(&value)))
        }))
    }

    /// Gives the cell at an index, whose last parts count: a matrix's `[_, row, column]`.
    fn indexed(&self) -> Result<impl FnMut([usize; 3]) -> Result<Option<String>>> {
        let mut cells = self.cells()?;
        Ok(move |index: [usize; 3]| {
            let steps = index.iter().rev().zip(self.header.strides().iter().rev());
            cells(steps.map(|(&index, stride)| index as u64 * stride).sum()).map_err(invalid)
        })
    }

    /// Reads the matrix whose cell in a row and a column has the index `place(row, column)`.
    fn read_matrix(
        &self,
        size: [usize; 2],
        place: impl Fn(usize, usize) -> [usize; 3],
        options: &ReadOptions,
    ) -> Result<Reading> {
        let mut cell = self.indexed()?;
        let cell = |row, column| Ok(cell(place(row, column))?.map(Into::into));
        grid::read_cells(size, cell, Collector::new(true, options), "NumPy's .npy")
    }

    /// The rows go through the reader of tables, which knows the flags that name columns.
    fn read_edges(&self, [height, width]: [usize; 2], options: &ReadOptions) -> Result<Reading> {
        make_room(height * width)?;
        let (mut cell, mut text) = (self.indexed()?, String::new());
        for row in 0..height.min(height * width) {
            for column in 0..width {
                text += cell([0, row, column])?.as_deref().unwrap_or("0");
                text.push(if column + 1 < width { ',' } else { '\n' });
            }
        }
        table::read_rows_as_edges(&text, "NumPy's .npy", options)
    }

    /// Refuses an array that is not square and may hold edges or flattened matrices. It may give a note.
    fn doubt_matrix(&self, [height, width]: [usize; 2]) -> Result<Option<String>> {
        if height == width {
            return Ok(None);
        }
        let (mut cell, mut seen) = (self.indexed()?, Vec::new());
        for row in 0..height.min(Corner::SIDE) {
            let cells =
                (0..width.min(Corner::SIDE)).map(|column| Ok(cell([0, row, column])?.unwrap_or("0".into())));
            seen.push(cells.collect::<Result<Vec<String>>>()?);
        }
        let rows: Vec<Vec<&str>> = seen.iter().map(|row| row.iter().map(String::as_str).collect()).collect();
        let is_edge =
            |row: &&Vec<&str>| row[0] != row[1] && row[..2].iter().all(|cell| whole(cell).is_some());
        if matches!(width, 2 | 3)
            && height > width
            && 3 * rows.iter().filter(is_edge).count() >= 2 * rows.len()
        {
            return Err(ambiguous(format_args!(
                "this {height}×{width} array may be a matrix or an edge list; give --format matrix or --format edges"
            )));
        }
        Corner::new([height, width], rows).doubt_matrix()
    }
}

fn shortest_half(value: &f16) -> String {
    let rounded = (0..5).filter_map(|places| format!("{:.places$e}", value.to_f64()).parse::<f64>().ok());
    let mut same = rounded.filter(|&rounded| f16::from_f64(rounded) == *value);
    same.next().unwrap_or(value.to_f64()).to_string()
}

pub(super) fn open<'a>(bytes: &'a [u8], options: &'a ReadOptions) -> Result<Series<'a>> {
    let array = Array::new(bytes)?;
    let shape: Vec<usize> = array.header.shape().iter().map(|&side| side as usize).collect();
    let format = options.format.filter(|&format| format != InputFormat::Npy);
    let (count, size) = match shape[..] {
        [width] => (1, [1, width]),
        [height, width] => (1, [height, width]),
        [count, height, width] if format != Some(InputFormat::EdgeList) => (count, [height, width]),
        _ => return Err(invalid(format_args!("the .npy array has {} dimensions, not 2", shape.len()))),
    };
    match format {
        _ if shape.len() == 3 => Ok(Series::new(if size.contains(&0) { 0 } else { count }, move |matrix| {
            array.read_matrix(size, |row, column| [matrix, row, column], options)
        })),
        Some(InputFormat::Flat) => {
            let side = grid::side(size[1])?;
            Ok(Series::new(if side == 0 { 0 } else { size[0] }, move |matrix| {
                array.read_matrix([side; 2], |row, column| [0, matrix, row * side + column], options)
            }))
        }
        _ if format == Some(InputFormat::EdgeList) || (format.is_none() && options.names_columns()) => {
            Ok(Series::single(move || array.read_edges(size, options)))
        }
        None if shape.len() == 1 => Err(ambiguous(
            "the .npy array has 1 dimension, not 2; give --format flat if it is a flattened square matrix",
        )),
        None | Some(InputFormat::Matrix) => Ok(Series::single(move || {
            let note = if format.is_none() { array.doubt_matrix(size)? } else { None };
            let mut reading = array.read_matrix(size, |row, column| [0, row, column], options)?;
            reading.notes.extend(note);
            Ok(reading)
        })),
        Some(_) => Err(invalid("the file is a NumPy array, which is not what --format says")),
    }
}
