//! Sets of types, as bits. A set takes room only from its first member to its last.

use super::TypeId;

#[derive(Clone, Debug, Default)]
pub struct TypeSet {
    first_word: usize,
    words: Vec<u64>,
}

impl TypeSet {
    pub fn of(member: TypeId) -> Self {
        Self { first_word: member.index() / 64, words: vec![1 << (member.index() % 64)] }
    }

    fn word(&self, index: usize) -> u64 {
        index.checked_sub(self.first_word).and_then(|at| self.words.get(at)).copied().unwrap_or(0)
    }

    fn end(&self) -> usize {
        self.first_word + self.words.len()
    }

    pub fn contains(&self, member: TypeId) -> bool {
        self.word(member.index() / 64) >> (member.index() % 64) & 1 == 1
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// `other` starts no earlier than this set.
    pub fn add_all(&mut self, other: &Self) {
        self.words.resize(self.end().max(other.end()) - self.first_word, 0);
        let own = &mut self.words[other.first_word - self.first_word..];
        own.iter_mut().zip(&other.words).for_each(|(word, theirs)| *word |= theirs);
    }

    /// The first member of both sets that is in none of `excluded`.
    pub fn first_common_outside(&self, other: &Self, excluded: &[&Self]) -> Option<TypeId> {
        (self.first_word.max(other.first_word)..self.end().min(other.end())).find_map(|index| {
            let common = self.word(index) & other.word(index);
            let left = excluded.iter().fold(common, |left, set| left & !set.word(index));
            (left != 0).then(|| TypeId(index as u32 * 64 + left.trailing_zeros()))
        })
    }

    pub fn first_common(&self, other: &Self) -> Option<TypeId> {
        self.first_common_outside(other, &[])
    }
}
