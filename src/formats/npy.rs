//! NumPy's `.npy` files: a table of numbers or of records, or a stack of matrices.

use npyz::{DType, Endianness, NpyFile, NpyHeader, TypeChar, TypeStr, half::f16};

use super::{
    cell::Cell,
    error::{ReadError, Result, ambiguous, invalid, too_large},
    escape::shortened,
    limits::{MAX_FILE_BYTES, MAX_SIDE, claimed},
    options::{InputFormat, ReadOptions, refuse_flags},
    plan::Container,
    series::Series,
    table::{read_flat, read_grid},
    text::OPENING,
};

const SIGNATURE: &[u8] = b"\x93NUMPY";
const ORIGIN: &str = "NumPy's .npy";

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
    // What is left without strings is the brackets, and the numbers of the shape.
    let bare: String = text
        .split(['\'', '"'])
        .step_by(2)
        .flat_map(str::chars)
        .filter(|character| *character != ' ')
        .collect();
    let bare = bare.replace("(,),", "").replace("(,)", "").replace("[]", "");
    if text.contains('\\')
        || text.contains('"') && text.contains('\'')
        || bare.contains('[')
        || bare.matches(['(', '{']).count() > 2
    {
        return Err(invalid(
            "the .npy array has records within records, or odd names; save the table as CSV",
        ));
    }
    let shape = bare.split(['(', ')']).nth(1).ok_or_else(|| damaged("it has no shape"))?;
    let mut cells = 1u64;
    for side in shape.split(',').filter(|side| !side.is_empty()) {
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

/// One value of each element: all of a number, or a field of a record.
struct Field {
    name: String,
    kind: TypeStr,
    bytes: std::ops::Range<usize>,
}

fn fields(dtype: &DType) -> Result<Vec<Field>> {
    let parts = match dtype {
        DType::Record(parts) => parts.iter().map(|part| (part.name.as_str(), &part.dtype)).collect(),
        plain => vec![("", plain)],
    };
    let (mut fields, mut offset) = (Vec::new(), 0);
    for (name, part) in parts {
        let (DType::Plain(kind), Some(size)) = (part, part.num_bytes().or(Some(0))) else {
            return Err(damaged("it has nested records"));
        };
        let field = Field { name: name.to_owned(), kind: kind.clone(), bytes: offset..offset + size };
        offset += size;
        let what = match (kind.type_char(), size) {
            (TypeChar::RawData, _) if part != dtype => continue,
            (TypeChar::Bool, 1) | (TypeChar::Int | TypeChar::Uint, 1..=8) | (TypeChar::Float, 2 | 4 | 8) => {
                None
            }
            (TypeChar::UnicodeStr | TypeChar::ByteStr, _) if part != dtype => None,
            (TypeChar::Complex, _) => Some("complex numbers"),
            (TypeChar::Object, _) => Some("pickled objects"),
            _ => Some("values"),
        };
        if let Some(what) = what {
            return Err(invalid(format_args!(
                "the .npy array has {what} of dtype {kind}; convert it with astype(float) or astype(int)"
            )));
        }
        fields.push(field);
    }
    Ok(fields)
}

impl Field {
    fn cell<'a>(&self, element: &'a [u8]) -> Cell<'a> {
        let bytes = &element[self.bytes.clone()];
        let bits = |bytes: &[u8]| match self.kind.endianness() {
            Endianness::Big => bytes.iter().fold(0, |bits, &byte| bits << 8 | u64::from(byte)),
            _ => bytes.iter().rfold(0, |bits, &byte| bits << 8 | u64::from(byte)),
        };
        let text = |text: String| Cell::Text(text.trim_end_matches('\0').trim().to_owned().into());
        match (self.kind.type_char(), bytes.len()) {
            (TypeChar::Int, size) => {
                Cell::Whole(((bits(bytes) << (64 - 8 * size)) as i64 >> (64 - 8 * size)).into())
            }
            (TypeChar::Float, 2) => Cell::Double(shortest_half(f16::from_bits(bits(bytes) as u16))),
            (TypeChar::Float, 4) => Cell::Single(f32::from_bits(bits(bytes) as u32)),
            (TypeChar::Float, _) => Cell::Double(f64::from_bits(bits(bytes))),
            (TypeChar::UnicodeStr, _) => {
                text(bytes.chunks(4).filter_map(|code| char::from_u32(bits(code) as u32)).collect())
            }
            (TypeChar::ByteStr, _) => text(bytes.escape_ascii().to_string().replace("\\x00", "")),
            (TypeChar::Bool, _) => Cell::Whole((bits(bytes) != 0).into()),
            _ => Cell::Whole(bits(bytes).into()),
        }
    }
}

/// The double whose shortest decimal is this float's.
fn shortest_half(value: f16) -> f64 {
    // Above a power of two the floats are twice as far apart, so a decimal further up may do.
    let near = (0..5).flat_map(|places| [1.0, 1.0004].map(|up| format!("{:.places$e}", up * value.to_f64())));
    let rounded = near.filter_map(|text| text.parse::<f64>().ok());
    rounded.into_iter().find(|&rounded| f16::from_f64(rounded) == value).unwrap_or(value.to_f64())
}

pub(super) fn open<'a>(bytes: &'a [u8], options: &'a ReadOptions) -> Result<Series<'a>> {
    let header = check_header(bytes)?;
    let (data, dtype) = (NpyFile::new(bytes).map_err(damaged)?.into_inner(), header.dtype());
    let (fields, size) = (fields(&dtype)?, dtype.num_bytes().unwrap_or(0));
    let (stated, found) = (header.len() * size as u64, data.len() as u64);
    if stated != found {
        let cause = if found < stated { "it is cut short" } else { "save one array to a file" };
        return Err(invalid(format_args!(
            "the .npy header claims {stated} bytes of data, but the file has {found}; {cause}"
        )));
    }
    let shape: Vec<usize> = header.shape().iter().map(|&side| side as usize).collect();
    // The last parts of an index count: a matrix's is `[_, row, column]`.
    let element = move |index: [usize; 3]| {
        let steps = index.iter().rev().zip(header.strides().iter().rev());
        &data[steps.map(|(&index, &stride)| index * stride as usize).sum::<usize>() * size..]
    };
    let (format, is_records) =
        (options.format.filter(|&format| format != InputFormat::Npy), matches!(dtype, DType::Record(_)));
    let (count, [height, width]) = match shape[..] {
        [height] if is_records => {
            refuse_flags(
                &[("this --format", format.is_some_and(|format| format != InputFormat::EdgeList))],
                "records",
            )?;
            return Ok(Series::single(move || {
                let names: Vec<&str> = fields.iter().map(|field| field.name.as_str()).collect();
                let cell = |row, column: usize| fields[column].cell(element([0, 0, row]));
                read_grid(
                    (Container::Records, ORIGIN, None),
                    Some(&names),
                    [height, names.len()],
                    &cell,
                    options,
                )
            }));
        }
        [_] if format.is_none() => {
            return Err(ambiguous(
                "the .npy array has 1 dimension, not 2; give --format flat if it is a flattened square matrix",
            ));
        }
        [width] => (1, [1, width]),
        [height, width] if !is_records => (1, [height, width]),
        [count, height, width] if !is_records && format != Some(InputFormat::EdgeList) => {
            (count, [height, width])
        }
        _ => return Err(invalid(format_args!("the .npy array has {} dimensions, not 2", shape.len()))),
    };
    let is_flat = format == Some(InputFormat::Flat) && shape.len() < 3;
    let count = if is_flat { height } else { count };
    Ok(Series::new(
        if (is_flat || shape.len() == 3) && height * width == 0 { 0 } else { count },
        move |matrix| {
            if is_flat {
                return read_flat(
                    (ORIGIN, None),
                    width,
                    &|column| fields[0].cell(element([0, matrix, column])),
                    options,
                );
            }
            let options =
                if shape.len() == 3 { &options.clone().format(InputFormat::Matrix) } else { options };
            let cell = |row, column| fields[0].cell(element([matrix, row, column]));
            read_grid((Container::Npy, ORIGIN, None), None, [height, width], &cell, options)
        },
    ))
}
