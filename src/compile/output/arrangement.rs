//! The order of clauses in a file.
//!
//! SWI-Prolog warns of a predicate whose clauses are not together, and GNU Prolog drops the later
//! ones. So they are brought together where that is safe, and declared discontiguous elsewhere.

use rustc_hash::{FxHashMap, FxHashSet};

use super::gathering::{gather, scattered};
use super::{Clause, Form, Predicate, Printer, unqualified};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Number, Span, Tree, UTF8_HEADING, quote_portably};

const ENCODING: &str = ":- encoding(utf8).\n";

/// The text of one clause or directive.
#[derive(Clone, Debug)]
pub struct Piece {
    pub text: String,
    pub source: Span,
    /// `None` for a directive.
    pub(super) predicate: Option<Predicate>,
    /// An empty line stands between two pieces that differ in this.
    paragraph: Option<Predicate>,
    /// The predicates that a directive allows to be scattered, and whether over several files.
    pub(super) scatters: Vec<(Predicate, bool)>,
    pub is_module_header: bool,
    names_encoding: bool,
    pub(super) declared_module: Option<Atom>,
    /// From here on, a hook may see the clauses as they are loaded.
    pub may_bring_hook: bool,
    /// Loading it may do more than add a clause to its predicate.
    pub(super) is_opaque: bool,
    /// 1 for `:- if`, and -1 for `:- endif`.
    nesting: i32,
}

#[derive(Debug, Default)]
pub struct Output {
    pub text: String,
    /// The offset of each clause, and the source clause that it came from.
    pub origins: Vec<(usize, Span)>,
}

impl Piece {
    pub fn new(clause: &Clause, source: Span, printer: &Printer, atoms: &Atoms) -> Self {
        let mut piece = Self::directive(printer.clause(clause, atoms), source);
        (piece.predicate, piece.paragraph) = (clause.predicate(), clause.paragraph());
        (piece.may_bring_hook, piece.is_opaque) = (clause.names_hook(), clause.is_opaque());
        let Form::Directive(goals) = clause.form else { return piece };
        for goal in clause.tree.chain(goals, Atom::COMMA) {
            match clause.tree.callable(goal) {
                Some((Atom::MODULE, &[name, _, ..])) => {
                    (piece.is_module_header, piece.declared_module) = (true, clause.tree.atom(name))
                }
                Some((kind @ (Atom::DISCONTIGUOUS | Atom::MULTIFILE), &[indicators])) => {
                    let declared = declared_predicates(&clause.tree, indicators).into_iter();
                    piece
                        .scatters
                        .extend(declared.map(|predicate| (predicate, kind == Atom::MULTIFILE)));
                }
                Some((name, arguments)) => match (atoms.name(name), arguments) {
                    ("if", [_]) => piece.nesting = 1,
                    ("endif", []) => piece.nesting = -1,
                    // Whatever the source was in, the output is in UTF-8.
                    ("encoding", [_]) if goal == goals => {
                        (piece.text, piece.names_encoding) = (ENCODING.into(), true)
                    }
                    _ => {}
                },
                None => {}
            }
        }
        piece
    }

    pub fn directive(text: String, source: Span) -> Self {
        Self {
            text,
            source,
            predicate: None,
            paragraph: None,
            scatters: Vec::new(),
            is_module_header: false,
            names_encoding: false,
            declared_module: None,
            may_bring_hook: false,
            is_opaque: false,
            nesting: 0,
        }
    }

    pub fn clauses(predicate: Predicate, text: String, source: Span) -> Self {
        let predicate = Some(predicate);
        Self { predicate, paragraph: predicate, ..Self::directive(text, source) }
    }

    pub fn is_clause(&self) -> bool {
        self.predicate.is_some()
    }
}

fn declared_predicates(tree: &Tree, indicators: NodeId) -> Vec<Predicate> {
    let indicator = |item: NodeId| {
        let (module, item) = unqualified(tree, item);
        let (slash @ (Atom::SLASH | Atom::SLASH2), &[name, arity]) = tree.callable(item)? else {
            return None;
        };
        let Kind::Number(Number::Int(arity)) = *tree.kind(arity) else { return None };
        Some((
            module,
            tree.atom(name)?,
            usize::try_from(arity).ok()? + if slash == Atom::SLASH2 { 2 } else { 0 },
        ))
    };
    let items = tree.list(indicators).unwrap_or_else(|| tree.chain(indicators, Atom::COMMA));
    items.into_iter().filter_map(indicator).collect()
}

/// Reads alike whatever operators are in force around it.
fn declaration(kind: Atom, predicate: Predicate, source: Span, atoms: &Atoms) -> Piece {
    let (module, name, arity) = predicate;
    let spell = |atom: Atom| quote_portably(atoms.name(atom));
    let qualifier = module.map_or(String::new(), |module| format!("({}):", spell(module)));
    let text = format!(":- {}({qualifier}({})/{arity}).\n", atoms.name(kind), spell(name));
    Piece { scatters: vec![(predicate, kind == Atom::MULTIFILE)], ..Piece::directive(text, source) }
}

/// Puts a declaration before the first clause of each of these predicates that lacks one.
fn declare(
    pieces: Vec<Piece>,
    kind: Atom,
    mut predicates: FxHashSet<Predicate>,
    atoms: &Atoms,
) -> Vec<Piece> {
    let mut declared = Vec::with_capacity(pieces.len() + predicates.len());
    // A declaration goes before any `:- if` around the clause, whose branch may be skipped.
    let (mut nesting, mut unconditional_end) = (0, 0);
    for piece in pieces {
        if nesting <= 0 {
            unconditional_end = declared.len();
        }
        nesting += piece.nesting;
        for (predicate, is_multifile) in &piece.scatters {
            if *is_multifile == (kind == Atom::MULTIFILE) {
                predicates.remove(predicate);
            }
        }
        if let Some(predicate) = piece.predicate.filter(|predicate| predicates.remove(predicate)) {
            declared.insert(unconditional_end, declaration(kind, predicate, piece.source, atoms));
        }
        declared.push(piece);
    }
    declared
}

/// Declares as multifile the predicates that have clauses in several files outside modules.
pub fn declare_shared_predicates(files: Vec<Vec<Piece>>, atoms: &Atoms) -> Vec<Vec<Piece>> {
    let is_module = |pieces: &[Piece]| pieces.iter().any(|piece| piece.is_module_header);
    let (mut first_file, mut shared) = (FxHashMap::default(), FxHashSet::default());
    for (file, pieces) in files.iter().enumerate().filter(|(_, pieces)| !is_module(pieces)) {
        let predicates = pieces.iter().filter_map(|piece| piece.predicate);
        shared.extend(
            predicates.filter(|&predicate| *first_file.entry(predicate).or_insert(file) != file),
        );
    }
    let declared = |pieces: Vec<Piece>| match is_module(&pieces) {
        true => pieces,
        false => declare(pieces, Atom::MULTIFILE, shared.clone(), atoms),
    };
    files.into_iter().map(declared).collect()
}

/// Outputs may be loaded in any order, so a hook in one may see all the clauses of the others.
pub fn share_hooks(files: &mut [Vec<Piece>]) {
    let has_hook = |pieces: &Vec<Piece>| pieces.iter().any(|piece| piece.may_bring_hook);
    let with_hooks = files.iter().filter(|pieces| has_hook(pieces)).count();
    for pieces in files.iter_mut().filter(|pieces| with_hooks > usize::from(has_hook(pieces))) {
        pieces.iter_mut().for_each(|piece| piece.may_bring_hook = true);
    }
}

pub fn arrange(mut pieces: Vec<Piece>, atoms: &Atoms) -> Output {
    if let Some(header) = pieces.iter().position(|piece| piece.is_module_header)
        && pieces[..header].iter().any(|piece| !piece.names_encoding)
    {
        pieces[..=header].rotate_right(1);
    }
    let pieces = gather(pieces);
    let scattered = scattered(&pieces);
    let mut output = Output::default();
    let mut undeclared = pieces.iter().take_while(|piece| !piece.names_encoding);
    if undeclared.any(|piece| !piece.text.is_ascii()) {
        output.text.push_str(UTF8_HEADING);
    }
    for run in declare(pieces, Atom::DISCONTIGUOUS, scattered, atoms)
        .chunk_by(|a, b| a.paragraph == b.paragraph)
    {
        if !output.text.is_empty() {
            output.text.push('\n');
        }
        for piece in run {
            output.origins.push((output.text.len(), piece.source));
            output.text.push_str(&piece.text);
        }
    }
    output
}
