//! An instance as three columns, which is how every kind of Python data arrives.

use bs_ec::{
    InstanceBuilder, InstanceError, ReadOptions, Weight,
    planner::{Cell, Weigher},
};
use pyo3::{prelude::*, pybacked::PyBackedBytes};

#[derive(FromPyObject)]
pub(crate) enum Weights {
    /// A type code of Python's `array` module, and the numbers' bytes.
    Packed(char, PyBackedBytes),
    Decimals(Vec<String>),
    /// Cells as a file would have them, perhaps with a unit.
    Written {
        #[pyo3(item)]
        cells: Vec<String>,
    },
}

pub(crate) struct Columns<'a> {
    /// The bytes of 64-bit positions in `names`.
    pub(crate) ends: [&'a [u8]; 2],
    /// Without them, each position is its own name.
    pub(crate) names: Option<&'a [String]>,
    pub(crate) weights: &'a Weights,
}

/// Only Python knows what the caller calls the place of this edge.
pub(crate) struct RefusedEdge {
    pub(crate) position: usize,
    pub(crate) cause: String,
}

impl Columns<'_> {
    pub(crate) fn add_to(&self, builder: &mut InstanceBuilder) -> Result<(), RefusedEdge> {
        match self.weights {
            Weights::Packed('q', bytes) => self
                .add(builder, unpack(bytes, |raw| Cell::Whole(i64::from_ne_bytes(raw).into())).map(weight)),
            Weights::Packed('Q', bytes) => self
                .add(builder, unpack(bytes, |raw| Cell::Whole(u64::from_ne_bytes(raw).into())).map(weight)),
            Weights::Packed('d', bytes) => {
                self.add(builder, unpack(bytes, f64::from_ne_bytes).map(Cell::Double).map(weight))
            }
            Weights::Packed('f', bytes) => {
                self.add(builder, unpack(bytes, f32::from_ne_bytes).map(Cell::Single).map(weight))
            }
            Weights::Packed(code, _) => panic!("there is no type code {code:?}"),
            Weights::Decimals(texts) => {
                self.add(builder, texts.iter().map(|text| weight(text.as_str().into())))
            }
            Weights::Written { cells } => {
                let options = ReadOptions::new();
                let mut weigher = Weigher::new(&options);
                self.add(
                    builder,
                    cells
                        .iter()
                        .map(|cell| weigher.weight(cell.trim().into()).map_err(|error| error.to_string())),
                )
            }
        }
    }

    fn add(
        &self,
        builder: &mut InstanceBuilder,
        weights: impl ExactSizeIterator<Item = Result<Weight, String>>,
    ) -> Result<(), RefusedEdge> {
        let [sources, targets] = self.ends.map(|bytes| unpack(bytes, u64::from_ne_bytes));
        assert!(
            sources.len() == weights.len() && targets.len() == weights.len(),
            "the columns differ in length"
        );
        let (mut source_digits, mut target_digits) = (itoa::Buffer::new(), itoa::Buffer::new());
        for (position, ((source, target), weight)) in sources.zip(targets).zip(weights).enumerate() {
            let (source, target) = match self.names {
                Some(names) => (names[source as usize].as_str(), names[target as usize].as_str()),
                None => (source_digits.format(source), target_digits.format(target)),
            };
            weight
                .and_then(|weight| builder.add_edge(source, target, weight).map_err(explain))
                .map_err(|cause| RefusedEdge { position, cause })?;
        }
        Ok(())
    }
}

fn unpack<const SIZE: usize, T>(
    bytes: &[u8],
    from_bytes: impl Fn([u8; SIZE]) -> T,
) -> impl ExactSizeIterator<Item = T> {
    bytes.as_chunks().0.iter().map(move |&chunk| from_bytes(chunk))
}

fn weight(cell: Cell<'_>) -> Result<Weight, String> {
    cell.weight().map_err(|cause| format!("the weight {:.60} is refused: {cause}", cell.text()))
}

fn explain(error: InstanceError) -> String {
    match error {
        InstanceError::Loop { .. } => format!(
            "{error}; bs_ec.Instance(data, bipartite=True) makes senders and receivers separate, and \
             no_diagonal=True leaves loops out"
        ),
        InstanceError::TotalTooLarge => format!("{error}; round them to fewer places"),
        _ => error.to_string(),
    }
}
