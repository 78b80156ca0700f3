//! The rules of VeriPB's proof format 3.0 that the translation uses, and the numbering of their results.

use std::{
    fmt::{self, Display},
    io::{self, Write},
};

use super::syntax::{Constraint, Id, Literal, Sum, Variable};

pub(super) struct Steps<'a> {
    output: &'a mut dyn Write,
    last: Id,
}

impl<'a> Steps<'a> {
    /// Starts a proof for a model whose rows take this many numbers.
    pub(super) fn start(output: &'a mut dyn Write, id_count: usize) -> io::Result<Self> {
        writeln!(output, "pseudo-Boolean proof version 3.0\nf {id_count};")?;
        Ok(Self { output, last: Id(id_count) })
    }

    /// The number that the next constraint will get.
    pub(super) fn next_id(&self) -> Id {
        Id(self.last.0 + 1)
    }

    /// Writes a line that adds one constraint.
    fn add(&mut self, line: fmt::Arguments<'_>) -> io::Result<Id> {
        writeln!(self.output, "{line}")?;
        self.last = self.next_id();
        Ok(self.last)
    }

    pub(super) fn comment(&mut self, text: impl Display) -> io::Result<()> {
        writeln!(self.output, "% {text}")
    }

    pub(super) fn sum(&mut self, sum: &Sum) -> io::Result<Id> {
        self.add(format_args!("pol{sum};"))
    }

    /// Drops some variables from a sum, divides it, and rounds up.
    pub(super) fn divide(&mut self, sum: &Sum, dropped: &[Variable], divisor: u128) -> io::Result<Id> {
        let dropped = each(dropped, |variable, formatter| write!(formatter, " {variable} w"));
        self.add(format_args!("pol{sum}{dropped} {divisor} d;"))
    }

    /// Adds a constraint whose negation propagates to a conflict.
    pub(super) fn propagate(&mut self, goal: &Constraint) -> io::Result<Id> {
        self.add(format_args!("rup {goal};"))
    }

    /// The same through these constraints alone, so that the rest of the model takes no time.
    pub(super) fn propagate_through(&mut self, goal: &Constraint, reasons: &[Id]) -> io::Result<Id> {
        self.add(format_args!("rup {goal} : ~{};", spaced(reasons)))
    }

    /// Adds a constraint by contradiction. `refute` gets its negation, and must end with a contradiction.
    /// All that it derives is then deleted.
    pub(super) fn by_contradiction(
        &mut self,
        goal: &Constraint,
        refute: impl FnOnce(&mut Self, Id) -> io::Result<Id>,
    ) -> io::Result<Id> {
        let negation = self.add(format_args!("pbc {goal} : subproof"))?;
        let contradiction = refute(self, negation)?;
        self.add(format_args!("qed : {contradiction};"))
    }

    /// Adds a constraint that loses no cost, since `repair` mends any solution that breaks it.
    ///
    /// VeriPB checks that the repair keeps every other constraint. `hard_row` is one for which it
    /// would have to search, with the constraints that show it by propagation.
    pub(super) fn by_repair(
        &mut self,
        goal: &Constraint,
        repair: &[(Variable, bool)],
        hard_row: Option<(Id, &[Id])>,
    ) -> io::Result<Id> {
        let repair = each(repair, |&(variable, value), formatter| {
            write!(formatter, " {variable} -> {}", u8::from(value))
        });
        let Some((row, reasons)) = hard_row else { return self.add(format_args!("red {goal} :{repair};")) };
        let negation = self.add(format_args!("red {goal} :{repair} : subproof"))?;
        let broken_row = self.add(format_args!("proofgoal {row}"))?;
        let reasons = [&[negation, broken_row], reasons].concat();
        let contradiction = self.propagate_through(&Constraint::contradiction(), &reasons)?;
        self.add(format_args!("qed : {contradiction};\nqed;"))
    }

    /// Deletes the constraints from `first` up to, and without, `end`.
    pub(super) fn delete_range(&mut self, first: Id, end: Id) -> io::Result<()> {
        writeln!(self.output, "del range {first} {end};")
    }

    pub(super) fn delete(&mut self, ids: &[Id]) -> io::Result<()> {
        if ids.is_empty() { Ok(()) } else { writeln!(self.output, "del id{};", spaced(ids)) }
    }

    /// States a solution, which propagation completes, and adds the demand for a cheaper one.
    pub(super) fn improve_on(&mut self, solution: &[Literal]) -> io::Result<Id> {
        self.add(format_args!("soli{};", spaced(solution)))
    }

    pub(super) fn conclude(&mut self, optimum: u128, contradiction: Id) -> io::Result<()> {
        writeln!(self.output, "output NONE;\nconclusion BOUNDS {optimum} : {contradiction} {optimum};")?;
        writeln!(self.output, "end pseudo-Boolean proof;")
    }
}

fn each<T>(items: &[T], write: impl Fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result) -> impl Display {
    fmt::from_fn(move |formatter| items.iter().try_for_each(|item| write(item, formatter)))
}

fn spaced(items: &[impl Display]) -> impl Display {
    each(items, |item, formatter| write!(formatter, " {item}"))
}
