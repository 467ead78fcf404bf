//! Attribute-value matrices for LaTeX's package `langsci-avm`.

use super::page_fitting::parts_to_set_apart;
use super::{Group, Layout, Structure, Token, visible};

/// Up to and with `\begin{document}`. It defines `\fitted{...}`, a paragraph shrunk to the page.
pub const DOCUMENT_START: &str = embed!("preamble.tex");
pub const DOCUMENT_END: &str = "\\end{document}\n";

const LONGEST_LIST: usize = 12;

/// Text that is safe in a paragraph, a matrix and a tree, once it is in braces.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let mut previous = ' ';
    for character in visible(text).chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' => escaped.extend(['\\', character]),
            // A matrix takes these for its own, even in braces.
            '[' | ']' | '(' | ')' | '!' => escaped += &format!("\\symbol{{{}}}", character as u32),
            '{' => escaped.push_str("\\textbraceleft{}"),
            '}' => escaped.push_str("\\textbraceright{}"),
            '\\' => escaped.push_str("\\textbackslash{}"),
            '~' => escaped.push_str("\\textasciitilde{}"),
            '^' => escaped.push_str("\\textasciicircum{}"),
            '<' => escaped.push_str("\\textless{}"),
            '>' => escaped.push_str("\\textgreater{}"),
            '|' => escaped.push_str("\\textbar{}"),
            '\'' => escaped.push_str("\\textquotesingle{}"),
            '`' => escaped.push_str("\\textasciigrave{}"),
            // A pair would be a ligature.
            '-' | ',' if previous == character => escaped.extend(['{', '}', character]),
            _ => escaped.push(character),
        }
        previous = character;
    }
    escaped
}

/// Each is to have a paragraph of its own: the matrix, any parts that are set apart so that it fits
/// on a page, and the inequations.
pub fn matrices(structure: &Structure) -> Vec<String> {
    let layout = Layout::with_lists_up_to(LONGEST_LIST, structure);
    let mut writer = Writer { last_tag: layout.last_tag, parts: Vec::new() };
    let root = writer.matrix(&layout.root);
    let mut inequations = Vec::new();
    for pairs in &layout.inequations {
        let mut pair = |sides: &[Vec<Token<'_>>; 2]| {
            sides.each_ref().map(|side| writer.matrix(side)).join(" $\\neq$ ")
        };
        inequations.push(pairs.iter().map(&mut pair).collect::<Vec<_>>().join(" $\\lor$ "));
    }
    [vec![root], writer.parts, inequations].concat()
}

struct Writer {
    last_tag: usize,
    parts: Vec<String>,
}

/// A matrix that is being written, or a part of one that is set apart.
#[derive(Default)]
struct Draft {
    text: String,
    depth: usize,
    /// Its place among the parts.
    place: usize,
}

impl Writer {
    fn matrix(&mut self, tokens: &[Token<'_>]) -> String {
        let apart = parts_to_set_apart(tokens);
        let (mut draft, mut waiting, mut previous) = (Draft::default(), Vec::new(), Token::Comma);
        for (place, &token) in tokens.iter().enumerate() {
            if apart.contains(&place) {
                let tag =
                    if let Token::Tag(tag) = previous { tag } else { self.new_tag(&mut draft) };
                let part =
                    Draft { text: format!("\\tag{{{tag}}} "), depth: 0, place: self.parts.len() };
                self.parts.push(String::new());
                waiting.push(std::mem::replace(&mut draft, part));
            }
            draft.write(token, previous);
            if draft.depth == 0
                && let Some(outer) = waiting.pop()
            {
                let part = std::mem::replace(&mut draft, outer);
                self.parts[part.place] = format!("\\avm{{{}}}", part.text);
            }
            previous = token;
        }
        format!("\\avm{{{}}}", draft.text)
    }

    fn new_tag(&mut self, draft: &mut Draft) -> usize {
        self.last_tag += 1;
        draft.write(Token::Reference(self.last_tag), Token::Comma);
        self.last_tag
    }
}

impl Draft {
    fn write(&mut self, token: Token<'_>, previous: Token<'_>) {
        let upright = |text: &str| format!("\\textnormal{{{}}}", escape(text));
        self.text += &match token {
            Token::Tag(tag) => format!("\\tag{{{tag}}} "),
            Token::Reference(tag) => format!("\\tag{{{tag}}}"),
            Token::Type("") => "[ ]".into(),
            Token::Type(name) => format!("\\type{{{}}}", escape(name)),
            Token::Atom(text) => upright(text),
            Token::Open(Group::Matrix("")) => "[".into(),
            Token::Open(Group::Matrix(name)) => format!("[\\type*{{{}}}", escape(name)),
            Token::Open(Group::List) => "<".into(),
            #[cfg(feature = "cli")]
            Token::Open(Group::Arguments(functor)) => upright(functor) + "(",
            Token::Feature(name) => {
                let end = if matches!(previous, Token::Open(_)) { "" } else { " \\\\" };
                format!("{end}\n{}{{{}}} & ", "  ".repeat(self.depth), escape(name))
            }
            Token::Comma => ", ".into(),
            Token::Bar => " $\\mid$ ".into(),
            Token::Close(Group::Matrix(_)) => "]".into(),
            Token::Close(Group::List) => ">".into(),
            #[cfg(feature = "cli")]
            Token::Close(Group::Arguments(_)) => ")".into(),
        };
        match token {
            Token::Open(_) => self.depth += 1,
            Token::Close(_) => self.depth -= 1,
            _ => {}
        }
    }
}
