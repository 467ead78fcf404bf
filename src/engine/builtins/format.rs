//! `format/2,3`.

use std::iter::Peekable;
use std::str::Chars;

use num_bigint::BigInt;

use super::Table;
use super::streams::Content;
use super::writing::{CANONICAL, UNQUOTED};
use crate::engine::arithmetic::{digits, number_text};
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::engine::printer::{QUOTED, VariableNames};
use crate::engine::term::Cell;
use crate::syntax::{Number, Style};

pub const PREDICATES: Table = &[
    ("format", 1, |m, a| format(m, None, a[0], Cell::NIL)),
    ("format", 2, |m, a| format(m, None, a[0], a[1])),
    ("$format", 3, |m, a| format(m, Some(a[0]), a[1], a[2])),
];

/// Rust's formatting takes no more.
const MOST_DIGITS: usize = 1000;

struct Formatter<'a> {
    machine: &'a mut Machine,
    arguments: std::vec::IntoIter<Cell>,
    text: String,
    /// The stream's column before any of the text.
    first_column: usize,
    /// Where the last column stop is, in the text and on the line.
    stop: (usize, usize),
    /// The places since that stop where padding may go, each with its character.
    fills: Vec<(usize, char)>,
}

fn complaint<T>(message: &str) -> Fallible<T> {
    Fault::Format(message.into()).raise()
}

fn format(
    machine: &mut Machine,
    stream: Option<Cell>,
    pattern: Cell,
    arguments: Cell,
) -> Fallible<bool> {
    let id = machine.output_stream(stream, Some(Content::Text))?;
    let first_column = machine.streams.output(id).map_or(0, |output| output.column);
    let pattern = machine.any_text(pattern)?;
    let arguments = machine.elements(arguments).unwrap_or_else(|_| vec![arguments]).into_iter();
    let mut formatter = Formatter {
        machine,
        arguments,
        text: String::new(),
        first_column,
        stop: (0, first_column),
        fills: Vec::new(),
    };
    let mut rest = pattern.chars().peekable();
    while let Some(character) = rest.next() {
        match character {
            '~' => formatter.directive(&mut rest)?,
            _ => formatter.text.push(character),
        }
    }
    if formatter.arguments.len() > 0 {
        return complaint("too many arguments");
    }
    formatter.machine.write_text(stream, &formatter.text)
}

impl Formatter<'_> {
    fn next(&mut self) -> Fallible<Cell> {
        self.arguments.next().map_or_else(|| complaint("too few arguments"), Ok)
    }

    fn column(&self) -> usize {
        match self.text.rfind('\n') {
            Some(newline) => self.text[newline + 1..].chars().count(),
            None => self.first_column + self.text.chars().count(),
        }
    }

    fn numeric_parameter(&mut self, rest: &mut Peekable<Chars<'_>>) -> Fallible<Option<usize>> {
        if rest.next_if_eq(&'`').is_some() {
            return Ok(rest.next().map(|character| character as usize));
        }
        let parameter = if rest.next_if_eq(&'*').is_some() {
            let argument = self.next()?;
            Some(self.machine.count(argument)?)
        } else {
            let digits: String =
                std::iter::from_fn(|| rest.next_if(char::is_ascii_digit)).collect();
            (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
        };
        if let Some(count) = parameter {
            self.machine.reserve(count.saturating_add(self.text.len() / 8))?;
        }
        Ok(parameter)
    }

    fn directive(&mut self, rest: &mut Peekable<Chars<'_>>) -> Fallible<()> {
        let parameter = self.numeric_parameter(rest)?;
        // These look at all the text so far.
        if matches!(rest.peek(), Some('N' | '|' | '+')) {
            self.machine.spend_on_text(&self.text)?;
        }
        let text = match rest.next() {
            Some('w') => self.term(UNQUOTED)?,
            Some('q' | 'p') => self.term(QUOTED)?,
            Some('k') => self.term(CANONICAL)?,
            Some(letter @ ('a' | 's')) => match self.next()? {
                Cell::NIL if letter == 'a' => "[]".into(),
                argument => self.machine.any_text(argument)?.to_string(),
            },
            Some('c') => {
                let code = self.next()?;
                self.machine.code(code)?.to_string().repeat(parameter.unwrap_or(1))
            }
            Some(letter @ ('d' | 'D')) => {
                decimal(&self.integer(10)?, parameter.unwrap_or(0), letter == 'D')
            }
            Some(letter @ ('r' | 'R')) => match parameter {
                Some(radix @ 2..=36) if letter == 'r' => self.integer(radix as u32)?,
                Some(radix @ 2..=36) => self.integer(radix as u32)?.to_uppercase(),
                _ => return complaint("~r needs a radix from 2 to 36"),
            },
            Some(letter @ ('e' | 'f' | 'g')) => {
                self.real(letter, parameter.unwrap_or(6).min(MOST_DIGITS))?
            }
            Some('n') => "\n".repeat(parameter.unwrap_or(1)),
            Some('N') => "\n".repeat(usize::from(self.column() > 0)),
            Some('~') => "~".into(),
            Some('i') => return self.next().map(|_| ()),
            Some('t') => {
                let fill = parameter.and_then(|code| char::from_u32(code as u32));
                self.fills.push((self.text.len(), fill.unwrap_or(' ')));
                return Ok(());
            }
            Some(letter @ ('|' | '+')) => {
                self.column_stop(letter == '+', parameter);
                return Ok(());
            }
            Some(other) => return complaint(&format!("unknown directive ~{other}")),
            None => return complaint("the format ends in ~"),
        };
        if self.text.len() + text.len() > self.machine.memory_limit {
            return Fault::OutOfMemory.raise();
        }
        self.machine.spend_on_text(&text)?;
        self.text.push_str(&text);
        Ok(())
    }

    fn term(&mut self, style: Style<'_>) -> Fallible<String> {
        let term = self.next()?;
        self.machine.printer().text(term, style, 1200, VariableNames::default())
    }

    /// The digits of the next argument.
    fn integer(&mut self, radix: u32) -> Fallible<String> {
        let term = self.next()?;
        let value: BigInt = match self.machine.heap.as_number(term) {
            Some(Number::Int(value)) => value.into(),
            Some(Number::Big(value)) => *value,
            _ => return Err(Fault::expected("integer", term)),
        };
        digits(&value, radix, &self.machine.heap.budget)
    }

    fn real(&mut self, letter: char, digits: usize) -> Fallible<String> {
        let term = self.next()?;
        let value = match self.machine.evaluate(term)? {
            Number::Float(value) => value,
            whole => match number_text(&whole, &self.machine.heap.budget)? {
                whole if letter == 'f' && digits == 0 => return Ok(whole),
                whole if letter == 'f' => return Ok(format!("{whole}.{}", "0".repeat(digits))),
                whole => whole.parse().unwrap_or(f64::NAN),
            },
        };
        let scientific =
            format!("{value:.*e}", if letter == 'g' { digits.max(1) - 1 } else { digits });
        let Some((mantissa, exponent)) = scientific.split_once('e') else { return Ok(scientific) };
        let exponent: isize = exponent.parse().unwrap_or(0);
        let trimmed = |text: &str| match text.contains('.') {
            true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
            false => text.to_owned(),
        };
        Ok(match letter {
            'f' => format!("{value:.digits$}"),
            'e' => format!("{mantissa}e{exponent:+03}"),
            _ if (-4..digits as isize).contains(&exponent) => {
                trimmed(&format!("{value:.*}", (digits as isize - 1 - exponent) as usize))
            }
            _ => format!("{}e{exponent:+03}", trimmed(mantissa)),
        })
    }

    /// Pads the text since the last stop so that it ends at a column.
    fn column_stop(&mut self, is_relative: bool, parameter: Option<usize>) {
        if let Some(newline) = self.text[self.stop.0..].rfind('\n') {
            self.stop = (self.stop.0 + newline + 1, 0);
            self.fills.retain(|&(offset, _)| offset >= self.stop.0);
        }
        let column = self.column();
        let target = if is_relative {
            self.stop.1 + parameter.unwrap_or(8)
        } else {
            parameter.unwrap_or(column)
        };
        let mut fills = std::mem::take(&mut self.fills);
        if fills.is_empty() {
            fills.push((self.text.len(), ' '));
        }
        let padding = target.saturating_sub(column);
        let (start, mut copied) = (fills[0].0, 0);
        let rest = self.text.split_off(start);
        for (index, &(offset, fill)) in fills.iter().enumerate() {
            let extra = if index + 1 == fills.len() { padding % fills.len() } else { 0 };
            self.text.push_str(&rest[copied..offset - start]);
            self.text.extend(std::iter::repeat_n(fill, padding / fills.len() + extra));
            copied = offset - start;
        }
        self.text.push_str(&rest[copied..]);
        self.stop = (self.text.len(), target.max(column));
    }
}

/// The integer with a point before its last `decimals` digits.
fn decimal(integer: &str, decimals: usize, is_grouped: bool) -> String {
    let digits = integer.trim_start_matches('-');
    let digits = "0".repeat((decimals + 1).saturating_sub(digits.len())) + digits;
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let mut text = String::from(if integer.starts_with('-') { "-" } else { "" });
    for (index, digit) in whole.chars().enumerate() {
        if is_grouped && index > 0 && (whole.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    if decimals > 0 { format!("{text}.{fraction}") } else { text }
}
