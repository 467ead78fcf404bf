//! Random bounded complete signatures, and random descriptions.

use std::collections::BTreeSet;
use std::fmt;

use crate::unifier::satisfiers;

/// SplitMix64.
pub struct Dice(u64);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn pick(&mut self, options: impl Iterator<Item = usize>) -> Option<usize> {
        let options: Vec<usize> = options.collect();
        (!options.is_empty()).then(|| options[self.below(options.len())])
    }
}

pub fn type_name(id: usize) -> String {
    if id == 0 { "bot".into() } else { format!("t{id}") }
}

/// A type is a set of points. The sets are closed under intersection, which makes that the join.
pub struct Signature {
    sets: Vec<u32>,
    /// A type, a feature and a restriction. The first for a feature introduces it.
    declarations: Vec<(usize, usize, usize)>,
    /// A type, its constraint, and whether that has a goal, which makes it a call.
    pub constraints: Vec<(usize, Description, bool)>,
}

const FEATURES: usize = 4;

fn random_sets(dice: &mut Dice) -> Vec<u32> {
    let mut sets = BTreeSet::from([u32::MAX]);
    // A product of two dimensions, or not.
    if dice.below(4) == 0 {
        sets.extend(
            [0o007, 0o070, 0o700, 0o111, 0o222, 0o444, [0o777, 0o077][dice.below(2)]]
                .map(|set| set << 20),
        );
    }
    for _ in 0..2 + dice.below(7) {
        let within = *sets.iter().nth(dice.below(sets.len())).unwrap();
        let block = [0xf, 0x3f, 0xf0, 0x300][dice.below(4)];
        sets.insert(dice.below(1 << 10) as u32 & block & within);
    }
    loop {
        sets.remove(&0);
        let meets: BTreeSet<u32> = sets
            .iter()
            .flat_map(|a| sets.iter().map(move |b| a & b))
            .filter(|&set| set != 0)
            .collect();
        if meets == sets {
            return sets.into_iter().rev().collect();
        }
        sets = meets;
    }
}

impl Signature {
    pub fn random(dice: &mut Dice) -> Self {
        let mut signature =
            Self { sets: random_sets(dice), declarations: Vec::new(), constraints: Vec::new() };
        for _ in 0..14 {
            let (feature, all) = (dice.below(FEATURES), 0..signature.count());
            let first = signature
                .declarations
                .iter()
                .find(|it| it.1 == feature)
                .map_or((0, 0), |it| (it.0, it.2));
            let owner = dice
                .pick(all.clone().filter(|&id| id != first.0 && signature.subsumes(first.0, id)));
            let restriction = dice
                .pick(all.filter(|&id| signature.subsumes(first.1, id)))
                .filter(|_| dice.below(4) > 0);
            let Some(owner) = owner.filter(|&id| {
                !signature.declarations.iter().any(|it| (it.0, it.1) == (id, feature))
            }) else {
                continue;
            };
            signature.declarations.push((owner, feature, restriction.unwrap_or(first.1)));
            if !signature.is_sound() {
                signature.declarations.pop();
            }
        }
        for _ in 0..dice.below(4) {
            let id = dice.below(signature.count());
            let description = Description::random(dice, &signature, id, 6, 2);
            if id != 0
                && description.is_definite()
                && signature.constraints.iter().all(|it| it.0 != id)
            {
                signature.constraints.push((id, description, dice.below(2) == 0));
                if !signature.is_sound() {
                    signature.constraints.pop();
                }
            }
        }
        signature
    }

    /// Every type has consistent restrictions and a finite most general satisfier.
    fn is_sound(&self) -> bool {
        let is_consistent =
            |id: usize| (0..FEATURES).all(|feature| self.try_restriction(id, feature).is_some());
        let is_finite = |id: usize| {
            satisfiers(self, &Description::Type(id)).is_some_and(|found| found.len() == 1)
        };
        (0..self.count()).all(is_consistent) && (0..self.count()).all(is_finite)
    }

    pub fn count(&self) -> usize {
        self.sets.len()
    }

    pub fn subsumes(&self, general: usize, specific: usize) -> bool {
        self.sets[specific] & !self.sets[general] == 0
    }

    pub fn join(&self, a: usize, b: usize) -> Option<usize> {
        self.sets.iter().position(|&set| set == self.sets[a] & self.sets[b])
    }

    pub fn introducer(&self, feature: usize) -> Option<usize> {
        self.declarations.iter().find(|it| it.1 == feature).map(|it| it.0)
    }

    fn try_restriction(&self, id: usize, feature: usize) -> Option<usize> {
        let mut inherited =
            self.declarations.iter().filter(|it| it.1 == feature && self.subsumes(it.0, id));
        inherited.try_fold(0, |joined, it| self.join(joined, it.2))
    }

    /// In alphabetical order, with their restrictions.
    pub fn features(&self, id: usize) -> Vec<(usize, usize)> {
        let appropriate =
            (0..FEATURES).filter(|&it| self.introducer(it).is_some_and(|at| self.subsumes(at, id)));
        appropriate.map(|feature| (feature, self.try_restriction(id, feature).unwrap())).collect()
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for id in 0..self.count() {
            let below: Vec<usize> =
                (0..self.count()).filter(|&it| it != id && self.subsumes(id, it)).collect();
            // Some subtypes are listed that others imply.
            let is_listed = |&&it: &&usize| {
                it % 7 == 0 || below.iter().all(|&other| other == it || !self.subsumes(other, it))
            };
            let subtypes: Vec<String> =
                below.iter().filter(is_listed).map(|&it| type_name(it)).collect();
            let own = self.declarations.iter().filter(|it| it.0 == id);
            let features: Vec<String> =
                own.map(|it| format!("f{}:{}", it.1, type_name(it.2))).collect();
            writeln!(
                out,
                "{} sub [{}] intro [{}].",
                type_name(id),
                subtypes.join(", "),
                features.join(", ")
            )?;
        }
        self.constraints.iter().try_for_each(|(id, description, has_goal)| {
            writeln!(
                out,
                "{} cons {description}{}.",
                type_name(*id),
                if *has_goal { " goal true" } else { "" }
            )
        })
    }
}

#[derive(Clone)]
pub enum Description {
    Type(usize),
    Variable(usize),
    Feature(usize, Box<Description>),
    All(Vec<Description>),
    Any(Vec<Description>),
    Distinct(usize),
    SamePaths([Vec<usize>; 2]),
}

impl Description {
    /// One that is likely to fit a node of the type `near`, with three variables from `first` on.
    pub fn random(
        dice: &mut Dice,
        signature: &Signature,
        near: usize,
        first: usize,
        depth: usize,
    ) -> Self {
        let fits = |id: usize| signature.join(near, id).is_some();
        let features = || (0..FEATURES).filter(|&it| signature.introducer(it).is_some_and(fits));
        let several = |dice: &mut Dice| {
            (0..2).map(|_| Self::random(dice, signature, near, first, depth - 1)).collect()
        };
        match (dice.below(if depth == 0 { 4 } else { 14 }), dice.pick(features())) {
            (0, _) => Self::Variable(first + dice.below(3)),
            (4..=6, _) => Self::All(several(dice)),
            (7, _) => Self::Any(several(dice)),
            (8, _) if dice.below(2) == 0 => Self::Distinct(first + dice.below(3)),
            (9, Some(feature)) => Self::SamePaths([
                vec![feature],
                dice.pick(features()).into_iter().filter(|_| dice.below(4) > 0).collect(),
            ]),
            (8.., Some(feature)) => {
                let owner = signature.join(near, signature.introducer(feature).unwrap()).unwrap();
                let restriction = signature.try_restriction(owner, feature).unwrap();
                Self::Feature(
                    feature,
                    Box::new(Self::random(dice, signature, restriction, first, depth - 1)),
                )
            }
            _ => Self::Type(dice.pick((0..signature.count()).filter(|&id| fits(id))).unwrap()),
        }
    }

    fn is_definite(&self) -> bool {
        match self {
            Self::Any(_) => false,
            Self::Feature(_, value) => value.is_definite(),
            Self::All(parts) => parts.iter().all(Self::is_definite),
            _ => true,
        }
    }
}

impl fmt::Display for Description {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined = |parts: &[Self], connective: &str| {
            parts.iter().map(Self::to_string).collect::<Vec<_>>().join(connective)
        };
        let path = |features: &[usize]| {
            features.iter().map(|it| format!("f{it}")).collect::<Vec<_>>().join(",")
        };
        match self {
            Self::Type(id) => write!(out, "{}", type_name(*id)),
            Self::Variable(index) => write!(out, "_V{index}"),
            Self::Feature(feature, value) => write!(out, "(f{feature}:{value})"),
            Self::All(parts) => write!(out, "({})", joined(parts, ", ")),
            Self::Any(parts) => write!(out, "({})", joined(parts, " ; ")),
            Self::Distinct(index) => write!(out, "(=\\= _V{index})"),
            Self::SamePaths([one, other]) => write!(out, "([{}] == [{}])", path(one), path(other)),
        }
    }
}
