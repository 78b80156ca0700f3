//! The instances of one file. Most files hold one; a series of matrices or of graphs holds more.

use super::{
    error::{Result, ambiguous, invalid},
    escape::counted,
    reading::Reading,
};

pub(super) struct Series<'a> {
    pub(super) count: usize,
    /// Reads the instance at a position, counted from 0.
    pub(super) read: Box<dyn Fn(usize) -> Result<Reading> + 'a>,
}

impl<'a> Series<'a> {
    pub(super) fn new(count: usize, read: impl Fn(usize) -> Result<Reading> + 'a) -> Self {
        Self { count, read: Box::new(read) }
    }

    pub(super) fn single(read: impl Fn() -> Result<Reading> + 'a) -> Self {
        Self::new(1, move |_| read())
    }

    /// The position of the instance that `--select` names, or of the only one.
    pub(super) fn position(&self, select: Option<usize>) -> Result<usize> {
        let instances = counted(self.count, "instance");
        match select {
            _ if self.count == 0 => Err(invalid("the file holds no instance")),
            None if self.count == 1 => Ok(0),
            None => Err(ambiguous(format_args!(
                "the file holds {instances}; choose one with --select K, counted from 1"
            ))),
            Some(number) if (1..=self.count).contains(&number) => Ok(number - 1),
            Some(number) => {
                Err(invalid(format_args!("--select {number}: the file holds {instances}, counted from 1")))
            }
        }
    }
}
