//! The files `bsec-ratio/1` (a certificate) and `bsec-system/1` (inequalities to derive one from).

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::value::RawValue;

use super::{CAVEAT, RatioError, RatioSystem, shape};
use crate::check::ratio::{Fraction, Inequality, Premises, RatioCertificate, Step, width};

const CERTIFICATE_FORMAT: &str = "bsec-ratio/1";
const SYSTEM_FORMAT: &str = "bsec-system/1";

/// Written as a string; read from a string or, exactly, from a JSON number.
struct Number(Fraction);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let written = <&RawValue>::deserialize(deserializer)?.get();
        let text = serde_json::from_str(written).unwrap_or_else(|_| written.to_owned());
        text.parse().map(Self).map_err(|cause| {
            let start: String = text.chars().take(24).collect();
            let cut = if start.len() < text.len() { "…" } else { "" };
            de::Error::custom(format_args!("cannot read the number {start:?}{cut}: {cause}"))
        })
    }
}

fn numbers(fractions: &[Fraction]) -> Vec<Number> {
    fractions.iter().cloned().map(Number).collect()
}

fn fractions(numbers: Vec<Number>) -> Vec<Fraction> {
    numbers.into_iter().map(|number| number.0).collect()
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an inequality such as {\"coefficients\": [2, 1]}")]
struct InequalityFile {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    name: String,
    coefficients: Vec<Number>,
}

fn read_inequalities(listed: Vec<InequalityFile>) -> Result<RatioSystem, RatioError> {
    let read = |file: InequalityFile| Inequality::from_coefficients(file.name, &fractions(file.coefficients));
    RatioSystem::checked(listed.into_iter().map(read).collect())
}

fn write_inequalities(inequalities: &[Inequality]) -> Vec<InequalityFile> {
    let width = width(inequalities);
    let write = |inequality: &Inequality| InequalityFile {
        name: inequality.name.clone(),
        coefficients: numbers(&inequality.coefficients(width)),
    };
    inequalities.iter().map(write).collect()
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SystemFile {
    #[serde(rename = "format")]
    _format: de::IgnoredAny,
    #[serde(default, rename = "note")]
    _note: de::IgnoredAny,
    inequalities: Vec<InequalityFile>,
}

/// A certificate, or a member of its `rests_on`.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a certificate")]
struct CertificateFile {
    #[serde(skip_serializing_if = "Option::is_none")]
    format: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    degree: Option<usize>,
    ratio: Number,
    #[serde(default)]
    exact: bool,
    multipliers: Vec<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    profile: Option<Vec<Number>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    inequalities: Option<Vec<InequalityFile>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    assumptions: Option<Vec<InequalityFile>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rests_on: Option<Vec<CertificateFile>>,
}

impl CertificateFile {
    fn new(step: &Step, of_lemma2: bool) -> Self {
        let listed = step.inequalities.as_deref().map(write_inequalities);
        let (inequalities, assumptions) = if of_lemma2 { (listed, None) } else { (None, listed) };
        Self {
            format: None,
            note: None,
            degree: of_lemma2.then(|| step.degree()),
            ratio: Number(step.ratio.clone()),
            exact: step.exact,
            multipliers: numbers(&step.multipliers),
            profile: step.profile.as_deref().map(numbers),
            inequalities,
            assumptions,
            rests_on: None,
        }
    }

    fn into_step(self) -> Result<Step, RatioError> {
        let count = match (self.degree, &self.assumptions) {
            (Some(degree), None) => shape::check_degree(degree).map(|()| degree)?,
            (None, Some(assumptions)) if self.inequalities.is_none() => assumptions.len(),
            _ => {
                return Err(RatioError::malformed(
                    "a certificate has either `degree`, with or without `inequalities`, or else `assumptions`",
                ));
            }
        };
        let listed = self.inequalities.or(self.assumptions).map(read_inequalities).transpose()?;
        let step = Step {
            ratio: self.ratio.0,
            multipliers: fractions(self.multipliers),
            inequalities: listed.map(|system| system.inequalities),
            profile: self.profile.map(fractions),
            exact: self.exact,
        };
        shape::check_step(&step, count).map(|()| step)
    }

    fn into_link(self) -> Result<Step, RatioError> {
        match self.degree {
            Some(degree) if self.rests_on.is_none() => self.into_step().map_err(|cause| {
                RatioError::malformed(format_args!("in `rests_on`, at degree {degree}: {cause}"))
            }),
            _ => Err(RatioError::malformed("each member of `rests_on` has a `degree` and no `rests_on`")),
        }
    }
}

/// The version is read first, since another version may differ in every other member.
fn parse<'a, T: Deserialize<'a>>(text: &'a str, expected: &'static str) -> Result<T, RatioError> {
    #[derive(Deserialize)]
    #[serde(expecting = "a JSON object")]
    struct Header {
        format: Option<String>,
    }
    let text = text.trim_start_matches('\u{feff}');
    // The parser quotes an unknown member's name as it stands, control characters and all.
    let malformed = |error: serde_json::Error| {
        RatioError::malformed(error.to_string().replace(char::is_control, "\u{fffd}"))
    };
    match serde_json::from_str::<Header>(text).map_err(malformed)?.format {
        Some(found) if found == expected => serde_json::from_str(text).map_err(malformed),
        Some(found) => Err(RatioError::UnknownFormat { found, expected }),
        None => Err(RatioError::malformed(format_args!("the member \"format\": {expected:?} is missing"))),
    }
}

impl RatioSystem {
    /// Reads `{"format": "bsec-system/1", "inequalities": [{"coefficients": [2, "7/6"]}, …]}`.
    pub fn from_json(text: &str) -> Result<Self, RatioError> {
        read_inequalities(parse::<SystemFile>(text, SYSTEM_FORMAT)?.inequalities)
    }
}

impl RatioCertificate {
    /// Reads a `bsec-ratio/1` file, without checking its claim.
    pub fn from_json(text: &str) -> Result<Self, RatioError> {
        let mut file: CertificateFile = parse(text, CERTIFICATE_FORMAT)?;
        let links = file.rests_on.take().unwrap_or_default();
        if file.degree.is_some() {
            let links = links.into_iter().map(CertificateFile::into_link);
            shape::chain(file.into_step()?, links.collect::<Result<_, _>>()?)
        } else if links.is_empty() {
            Ok(Self { premises: Premises::Assumptions, step: file.into_step()? })
        } else {
            Err(RatioError::malformed("a certificate with `rests_on` needs a `degree`"))
        }
    }

    /// The certificate as a `bsec-ratio/1` file.
    pub fn to_json(&self) -> String {
        let of_lemma2 = self.degree().is_some();
        let links = self.links().iter().map(|link| CertificateFile::new(link, true));
        let rounding = if self.is_exact() {
            ""
        } else {
            " This ratio is rounded upward, or otherwise not shown to be the least."
        };
        let file = CertificateFile {
            format: Some(CERTIFICATE_FORMAT.to_owned()),
            note: Some([CAVEAT, rounding].concat()),
            rests_on: of_lemma2.then(|| links.collect()),
            ..CertificateFile::new(&self.step, of_lemma2)
        };
        serde_json::to_string_pretty(&file).expect("strings and lists always serialise") + "\n"
    }
}
