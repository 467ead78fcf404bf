//! What the command line calls the formats.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::cli::outputs::Extensions;
use crate::pictures::parses::Format;

pub const EXTENSIONS: Extensions<Format> = &[
    (Format::Text, &["txt", "text", "out", "log"]),
    (Format::Json, &["json", "jsonl"]),
    (Format::Latex, &["tex"]),
    (Format::Html, &["html", "htm"]),
];

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Text, Self::Json, Self::Latex, Self::Html]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help) = match self {
            Self::Text => ("text", "Trees and matrices as plain text"),
            Self::Json => ("json", "One object to a line"),
            Self::Latex => ("latex", "A document for the packages langsci-avm and forest"),
            Self::Html => ("html", "One page with trees, matrices and charts"),
        };
        Some(PossibleValue::new(name).help(help))
    }
}
