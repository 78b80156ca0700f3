//! JUnit XML, as `compare` and `hunt` write it for a CI server.

use std::io::{self, Write};

use super::compare::report::Verdict;
use crate::formats::escape::markup;

pub(crate) struct Suite {
    pub(crate) name: String,
    pub(crate) cases: Vec<Case>,
}

/// Its text is unescaped.
pub(crate) struct Case {
    pub(crate) name: &'static str,
    pub(crate) seconds: f64,
    pub(crate) verdict: Verdict,
    pub(crate) failed_check: Option<&'static str>,
    /// Why it is no pass.
    pub(crate) message: String,
    pub(crate) output_lines: Vec<String>,
}

pub(crate) fn write(command: &str, suites: &[Suite], output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        output,
        r#"<testsuites name="{command}" {}>"#,
        totals(suites.iter().flat_map(|suite| &suite.cases))
    )?;
    for suite in suites {
        let name = markup(&suite.name);
        writeln!(output, r#"  <testsuite name="{name}" {}>"#, totals(suite.cases.iter()))?;
        suite.cases.iter().try_for_each(|case| write_case(&name, case, output))?;
        writeln!(output, "  </testsuite>")?;
    }
    writeln!(output, "</testsuites>")
}

fn totals<'a>(cases: impl Iterator<Item = &'a Case> + Clone) -> String {
    let count = |verdict| cases.clone().filter(|case| case.verdict == verdict).count();
    format!(
        r#"tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3}""#,
        cases.clone().count(),
        count(Verdict::Fail),
        count(Verdict::Error) + count(Verdict::Undecided),
        count(Verdict::Skipped),
        cases.clone().fold(0.0, |total, case| total + case.seconds),
    )
}

fn write_case(suite: &str, case: &Case, output: &mut dyn Write) -> io::Result<()> {
    let Case { name, seconds, verdict, .. } = case;
    writeln!(output, r#"    <testcase classname="{suite}" name="{name}" time="{seconds:.3}">"#)?;
    let message = format!(r#"message="{}""#, markup(&case.message));
    let kind = case.failed_check.unwrap_or(verdict.name());
    match verdict {
        Verdict::Pass => {}
        Verdict::Fail => writeln!(output, r#"      <failure type="{kind}" {message}/>"#)?,
        // CI servers show a skipped case as green, and undecided is never a pass.
        Verdict::Error | Verdict::Undecided => writeln!(output, r#"      <error type="{kind}" {message}/>"#)?,
        Verdict::Skipped => writeln!(output, "      <skipped {message}/>")?,
    }
    let lines = Vec::from_iter(case.output_lines.iter().map(|line| markup(line)));
    writeln!(output, "      <system-out>{}</system-out>", lines.join("\n"))?;
    writeln!(output, "    </testcase>")
}
