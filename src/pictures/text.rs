//! Attribute-value matrices as plain text, in columns.

use unicode_width::UnicodeWidthStr;

use super::{Group, Layout, Structure, Token, visible};

/// Whole lines. `atom_mark` is written before each atom, to tell it from a type.
pub fn matrix(structure: &Structure, atom_mark: &str) -> String {
    let layout = Layout::of(structure);
    let mut page = Page { text: String::new(), column: 0, atom_mark };
    page.value(&layout.root);
    for pairs in &layout.inequations {
        for (place, [one, other]) in pairs.iter().enumerate() {
            page.new_line(0);
            page.write(if place > 0 { "  or " } else { "" });
            page.value(one);
            page.write(" =\\= ");
            page.value(other);
        }
    }
    page.text + "\n"
}

struct Page<'a> {
    text: String,
    column: usize,
    atom_mark: &'a str,
}

impl Page<'_> {
    fn write(&mut self, text: &str) {
        let text = visible(text);
        self.column += text.width();
        self.text += &text;
    }

    fn new_line(&mut self, column: usize) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', column));
        self.column = column;
    }

    fn value(&mut self, tokens: &[Token<'_>]) {
        // For each open group: its column, and whether it has had a matrix in it.
        let mut open: Vec<(usize, bool)> = Vec::new();
        let mut previous = Token::Comma;
        for &token in tokens {
            let (column, is_tall) = open.last().copied().unwrap_or_default();
            match token {
                Token::Tag(tag) => self.write(&format!("[{tag}] ")),
                Token::Reference(tag) => self.write(&format!("[{tag}]")),
                Token::Type(name) => self.write(if name.is_empty() { "_" } else { name }),
                Token::Atom(text) => self.write(&format!("{}{text}", self.atom_mark)),
                Token::Open(Group::Matrix(name)) => {
                    open.push((self.column, true));
                    self.write(name);
                }
                Token::Open(group) => {
                    match group {
                        #[cfg(feature = "cli")]
                        Group::Arguments(functor) => self.write(&format!("{functor}(")),
                        _ => self.write("<"),
                    }
                    open.push((self.column, false));
                }
                Token::Feature(name) => {
                    if previous != Token::Open(Group::Matrix("")) {
                        self.new_line(column);
                    }
                    self.write(&(name.to_uppercase() + " "));
                }
                Token::Comma if is_tall => {
                    self.write(",");
                    self.new_line(column);
                }
                Token::Comma => self.write(", "),
                Token::Bar if is_tall => {
                    self.new_line(column - 1);
                    self.write("| ");
                }
                Token::Bar => self.write(" | "),
                Token::Close(group) => {
                    self.write(match group {
                        Group::Matrix(_) => "",
                        Group::List => ">",
                        #[cfg(feature = "cli")]
                        Group::Arguments(_) => ")",
                    });
                    open.pop();
                    if let Some((_, outer_is_tall)) = open.last_mut() {
                        *outer_is_tall |= is_tall;
                    }
                }
            }
            previous = token;
        }
    }
}
