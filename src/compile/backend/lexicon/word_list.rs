//! Writing the lexicon: a clause for each family of entries, and a fact for each word.

use rustc_hash::FxHashMap;

use super::entry_shape::EntryShape;
use super::{Status, family_name};
use crate::compile::backend::Emitter;
use crate::compile::grammar::{Constant, Families, Lexicon, Member, Parameters};
use crate::compile::runtime::Runtime;
use crate::compile::{Item, Node, Sharing, Store, Token};
use crate::syntax::{Atom, Span};

#[derive(Clone, Copy)]
pub enum Source {
    Compiled(Member),
    Solved(Member),
}

/// An entry of the closed lexicon.
pub struct Word {
    pub word: Constant,
    pub source: Source,
    /// Its key in the generator's index.
    pub meaning: Option<Box<(EntryShape, Vec<Constant>)>>,
}

#[derive(Default)]
pub struct WordList {
    pub entries: Vec<Word>,
    /// The nodes and pending checks that the engine has found.
    pub solved: Families<EntryShape, EntryShape>,
}

/// The nodes for a family's parameters, and those for all its constants.
fn constant_nodes(
    parameters: &Parameters,
    row: &[Constant],
    store: &mut Store,
) -> (Vec<Node>, Vec<Node>) {
    let variables: Vec<Node> = parameters.places.iter().map(|_| store.variable()).collect();
    let node = |(parameter, constant): (&Option<usize>, &Constant)| {
        parameter
            .map_or_else(|| store.add(constant.term(), Span::default()), |index| variables[index])
    };
    let holes = parameters.at.iter().zip(row).map(node).collect();
    (variables, holes)
}

impl WordList {
    pub(super) fn write(
        self,
        lexicon: &Lexicon,
        compiled: Vec<(Status, Parameters)>,
        emitter: &mut Emitter<'_>,
    ) {
        let (statuses, mut parameters): (Vec<Status>, Vec<Parameters>) =
            compiled.into_iter().unzip();
        let first_solved = statuses.len();
        for status in statuses {
            if let Status::Finished(item) = status {
                emitter.items.push(item);
            }
        }
        parameters.extend(self.solved.all.iter().map(|family| family.parameters()));
        let names: Vec<Atom> =
            (0..parameters.len()).map(|it| emitter.atoms.intern(&family_name(it))).collect();
        for (index, family) in (first_solved..).zip(&self.solved.all) {
            let mut store = Store::default();
            let (variables, holes) =
                constant_nodes(&parameters[index], &family.rows[0], &mut store);
            let mut row = vec![store.compound(names[index], &variables)];
            row.extend(family.model.build(&holes, &mut store, emitter.atoms));
            let fact = Runtime::Shape.term(&row, &mut store, emitter.atoms);
            emitter.term(&store, fact, &[], Sharing::Always, Span::default());
        }
        write_added_shape(emitter);
        // The name and the arguments of the term that names an entry.
        let member = |source: Source| {
            let (family, row) = match source {
                Source::Compiled(member) => (member.family, lexicon.families.row(member)),
                Source::Solved(member) => (first_solved + member.family, self.solved.row(member)),
            };
            (names[family], parameters[family].values(row))
        };
        let (table, mut tokens) = (Runtime::Word.atom(2, emitter.atoms), Vec::new());
        for (word, sources) in self.by_word() {
            tokens.extend([Token::Compound(table), Token::Constant(word), Token::List]);
            for (name, values) in sources.into_iter().map(member) {
                if values.len() == 0 {
                    tokens.push(Token::Constant(Constant::Atom(name)));
                } else {
                    tokens.push(Token::Compound(name));
                    tokens.extend(values.map(Token::Constant).chain([Token::End]));
                }
            }
            tokens.extend([Token::EndOfList, Token::End]);
        }
        emitter.items.push(Item::Facts((None, table, 2), tokens));
        for Word { word, source, meaning } in &self.entries {
            let Some((shape, constants)) = meaning.as_deref() else { continue };
            let ((name, values), mut store) = (member(*source), Store::default());
            let values: Vec<Node> =
                values.map(|it| store.add(it.term(), Span::default())).collect();
            let key = shape.build_with(constants, &mut store, emitter.atoms)[0];
            let row = [key, store.add(word.term(), Span::default()), store.compound(name, &values)];
            emitter.fact(store, Runtime::Meaning, &row);
        }
    }

    /// In the order in which the words first come.
    fn by_word(&self) -> Vec<(Constant, Vec<Source>)> {
        let (mut words, mut places) = (Vec::new(), FxHashMap::default());
        for &Word { word, source, .. } in &self.entries {
            let place = *places.entry(word).or_insert_with(|| {
                words.push((word, Vec::new()));
                words.len() - 1
            });
            words[place].1.push(source);
        }
        words
    }
}

/// The last clause of the shapes, for the entries that `update_lex/1` adds.
fn write_added_shape(emitter: &mut Emitter<'_>) {
    let mut store = Store::default();
    let [number, file, word, node, pending] = [(); 5].map(|()| store.variable());
    let body = Runtime::Added.term(&[number, file, word, node, pending], &mut store, emitter.atoms);
    let entry = store.compound(emitter.atoms.intern("added"), &[number]);
    emitter.rule(store, Runtime::Shape, &[entry, node, pending], &[body]);
}
