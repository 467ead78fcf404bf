//! The formats of the results, and what each needs to know.

use std::path::Path;

use super::report::Report;
use super::{html, json, latex, text};
use crate::parsing::Detail;
use crate::pictures::latex::{DOCUMENT_END, DOCUMENT_START};

const MOST_PARSES_IN_A_PAGE: usize = 200;
const MOST_PARSES_IN_A_DOCUMENT: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Latex,
    Html,
}

impl Format {
    /// `first` is the number of parses that the user has asked for.
    pub fn detail(self, first: Option<usize>) -> Detail {
        let (parses, edges) = match self {
            Self::Text | Self::Json => (usize::MAX, 0),
            Self::Latex => (MOST_PARSES_IN_A_DOCUMENT, 0),
            Self::Html => (MOST_PARSES_IN_A_PAGE, html::MOST_EDGES),
        };
        Detail { parses: first.unwrap_or(parses), edges }
    }

    pub fn start(self, grammar: &Path) -> String {
        match self {
            Self::Text | Self::Json => String::new(),
            Self::Latex => format!("{DOCUMENT_START}\n"),
            Self::Html => {
                html::page_start(&grammar.file_name().unwrap_or_default().to_string_lossy())
            }
        }
    }

    pub fn sentence(self, report: &Report<'_>) -> String {
        match self {
            Self::Text if report.is_count => text::count(report),
            Self::Text => text::sentence(report),
            Self::Json => json::sentence(report),
            Self::Latex => latex::sentence(report),
            Self::Html => html::sentence(report),
        }
    }

    pub fn end(self) -> String {
        match self {
            Self::Text | Self::Json => String::new(),
            Self::Latex => DOCUMENT_END.into(),
            Self::Html => html::PAGE_END.concat(),
        }
    }
}
