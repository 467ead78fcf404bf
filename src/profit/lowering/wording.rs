//! The source text of a term, on one line and without comments.

use rustc_hash::FxHashMap;

use crate::compile::Wording;
use crate::diagnostics::Sources;
use crate::syntax::{Atoms, Dialect, Kind, NodeId, TokenKind, Tree, lex};

pub fn wording(tree: &Tree, term: NodeId, sources: &Sources) -> Wording {
    let variable = |id: NodeId| match *tree.kind(id) {
        Kind::Variable(index) => Some((tree.span(id).start, index)),
        _ => None,
    };
    let variables: FxHashMap<u32, u32> = tree.subterms(term).filter_map(variable).collect();
    let span = tree.span(term);
    let tokens = lex(sources.text(span), span.start, Dialect::Profit, &mut Atoms::default()).tokens;
    let (mut stretches, mut text) = (Vec::new(), String::new());
    for token in tokens.iter().filter(|token| token.kind != TokenKind::EndOfInput) {
        if !token.adjacent {
            text.push(' ');
        }
        match variables.get(&token.span.start) {
            Some(&index) => stretches.push((std::mem::take(&mut text), Some(index))),
            None => text += sources.text(token.span),
        }
    }
    stretches.into_iter().chain([(text, None)]).collect()
}
