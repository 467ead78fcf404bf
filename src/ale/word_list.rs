//! Writing the lexicon: a clause for each family of entries, and a fact for each word.

use rustc_hash::FxHashMap;

use super::emitter::Emitter;
use super::families::{Constant, Families, Member, Parameters};
use super::lexicon::{Lexicon, Status, family_name};
use super::skeleton::Skeleton;
use crate::compile::{Node, Sharing, Store};
use crate::syntax::Span;

#[derive(Clone, Copy)]
pub enum Source {
    Compiled(Member),
    Solved(Member),
}

/// The key of an entry in the generator's index.
pub type Meaning = (Skeleton, Vec<Constant>);

#[derive(Default)]
pub struct WordList {
    pub entries: Vec<(Constant, Source, Option<Box<Meaning>>)>,
    /// The nodes and pending checks that the engine has found.
    pub solved: Families<Skeleton, Skeleton>,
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
    pub fn write(self, lexicon: &Lexicon<'_>, emitter: &mut Emitter<'_>) {
        for (family, _) in &lexicon.families {
            if let Status::Finished(piece) = &family.model {
                emitter.push(piece.clone());
            }
        }
        let first_solved = lexicon.families.len();
        let parameters: Vec<Parameters> =
            self.solved.all.iter().map(|family| family.parameters()).collect();
        for (index, (family, parameters)) in self.solved.all.iter().zip(&parameters).enumerate() {
            let mut store = Store::default();
            let (variables, holes) = constant_nodes(parameters, &family.rows[0], &mut store);
            let name = store
                .compound(emitter.atoms.intern(&family_name(first_solved + index)), &variables);
            let arguments =
                [vec![name], family.model.build(&holes, &mut store, emitter.atoms)].concat();
            let fact = emitter.runtime_term(&mut store, "shape", &arguments);
            emitter.term(&store, fact, &[], Sharing::Always, Span::default());
        }
        emitter.template(
            Store::default(),
            "ale_shape(added(Number), Node, Pending) :- ale_added(Number, _, _, Node, Pending)",
            &[],
        );

        let describe = |source: Source| match source {
            Source::Compiled(Member { family, row }) => {
                (family, &lexicon.families[family].1, &lexicon.families[family].0.rows[row])
            }
            Source::Solved(Member { family, row }) => {
                (first_solved + family, &parameters[family], &self.solved.all[family].rows[row])
            }
        };
        let mut text = String::new();
        for (word, sources) in self.by_word() {
            text.push_str("'$ale_word'(");
            word.write(&mut text, emitter.atoms);
            for (index, (family, parameters, row)) in sources.into_iter().map(describe).enumerate()
            {
                text.push_str(if index == 0 { ", [" } else { ", " });
                parameters.write_call(&family_name(family), row, &mut text, emitter.atoms);
            }
            text.push_str("]).\n");
        }
        emitter.clauses_of("$ale_word", 2, text);

        for (word, source, meaning) in &self.entries {
            let Some((skeleton, constants)) = meaning.as_deref() else { continue };
            let ((family, parameters, row), mut store) = (describe(*source), Store::default());
            let values: Vec<Node> = parameters
                .places
                .iter()
                .map(|&at| store.add(row[at].term(), Span::default()))
                .collect();
            let name = store.compound(emitter.atoms.intern(&family_name(family)), &values);
            let (key, word) = (
                skeleton.build_with(constants, &mut store, emitter.atoms)[0],
                store.add(word.term(), Span::default()),
            );
            emitter.fact(store, "meaning", &[key, word, name]);
        }
    }

    /// In the order in which the words first come.
    fn by_word(&self) -> Vec<(Constant, Vec<Source>)> {
        let (mut words, mut places) = (Vec::new(), FxHashMap::default());
        for &(word, source, _) in &self.entries {
            let place = *places.entry(word).or_insert_with(|| {
                words.push((word, Vec::new()));
                words.len() - 1
            });
            words[place].1.push(source);
        }
        words
    }
}
