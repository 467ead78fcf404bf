//! Lexical rules, compiled for `prolog_runtime/ale/lexicon/lexical_rules.pl`.

use crate::compile::backend::compiler::Compiler;
use crate::compile::runtime::Runtime;

impl Compiler<'_, '_> {
    pub fn lexical_rules(&mut self) {
        let rules = self.grammar.lexical_rules.iter().enumerate();
        for (number, rule) in rules.filter(|(_, rule)| !rule.descriptions.is_faulty) {
            let mut builder = self.builder(&rule.descriptions);
            let before = builder.head(&[rule.input])[0];
            rule.condition.iter().for_each(|goal| builder.goal(goal));
            let [word, new_word, after] =
                ["Word", "NewWord", "Output"].map(|name| builder.variable(name));
            builder.give(after, rule.output);
            let morphs = builder.terms(&[rule.morphs])[0];
            builder.test(Runtime::Morph, &[morphs, word, new_word]);
            let arguments = vec![builder.store.integer(number), before, word, new_word, after];
            let draft = builder.finish_runtime(Runtime::LexicalRule, arguments);
            let mut certain = vec![rule.input, rule.output];
            certain.extend(rule.condition.iter().flat_map(|goal| goal.certain_descriptions()));
            if let Some(clash) = self.clash(&draft, &rule.descriptions, &certain) {
                let name = rule.name.text(self.emitter.atoms);
                self.report(
                    &clash,
                    rule.name.span(),
                    format!("the lexical rule `{name}` can never apply"),
                );
            }
            self.emitter.draft(draft, rule.span);
            self.emitter.name(Runtime::NamedLexicalRule, number, rule.name);
        }
    }
}
