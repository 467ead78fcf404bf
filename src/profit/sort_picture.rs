//! A program's sorts and finite domains, for drawing.

use super::ProfitProgram;
use crate::pictures::hierarchy::{Entry, Hierarchy, Kind};
use crate::signature::{Domain, Element, FeatureId, Restriction, Sort, SortId};

const VALUES_IN_A_LINE: usize = 6;

/// `top` comes before the sorts.
fn place(sort: SortId) -> usize {
    sort.0 as usize + 1
}

impl ProfitProgram {
    pub fn hierarchy(&self) -> Hierarchy {
        let signature = &self.signature;
        let roots = signature.sort_ids().filter(|&id| signature.sort(id).parents.is_empty());
        let children = roots.map(place).collect();
        let top = Entry { kind: Kind::Type, name: "top".into(), lines: Vec::new(), children };
        let mut entries = vec![top];
        entries.extend(signature.sorts.iter().map(|sort| self.sort_entry(sort)));
        for id in signature.sort_ids() {
            let dimensions = &signature.sort(id).dimensions;
            for (dimension, number) in dimensions.iter().zip(1..) {
                let mut children = dimension.iter().copied().map(place).collect();
                if dimensions.len() > 1 {
                    let name = format!("dimension {number} of {}", entries[place(id)].name);
                    entries.push(Entry {
                        kind: Kind::Dimension,
                        name,
                        lines: Vec::new(),
                        children,
                    });
                    children = vec![entries.len() - 1];
                }
                entries[place(id)].children.extend(children);
            }
        }
        for domain in &signature.domains {
            let place = entries.len();
            entries[0].children.push(place);
            entries.push(self.domain_entry(domain));
        }
        Hierarchy { entries }
    }

    fn sort_entry(&self, sort: &Sort) -> Entry {
        let (signature, name) = (&self.signature, |atom| self.atoms.name(atom));
        let line = |&id: &FeatureId| {
            let value = match signature.feature(id).restriction {
                Restriction::Top => "top".into(),
                Restriction::Sort(sort) => {
                    let conjuncts = signature.conjuncts(sort).into_iter();
                    conjuncts
                        .map(|it| name(signature.sort(it).name))
                        .collect::<Vec<_>>()
                        .join(" & ")
                }
                Restriction::Domain(domain) => name(signature.domain(domain).name).into(),
            };
            format!("{}: {value}", name(signature.feature(id).name))
        };
        Entry {
            kind: if sort.is_extensional { Kind::Extensional } else { Kind::Type },
            name: name(sort.name).into(),
            lines: sort.features.iter().map(line).collect(),
            children: Vec::new(),
        }
    }

    /// Its values as they are declared.
    fn domain_entry(&self, domain: &Domain) -> Entry {
        let listed = |values: &[Element]| {
            values.iter().map(|value| value.text(&self.atoms)).collect::<Vec<_>>().join(", ")
        };
        let dimension = |values: &Vec<Element>| {
            let rows: Vec<String> = values.chunks(VALUES_IN_A_LINE).map(listed).collect();
            format!("[{}]", rows.join(",\n "))
        };
        let product = domain.dimensions.iter().map(dimension).collect::<Vec<_>>().join(" *\n");
        Entry {
            kind: Kind::Domain,
            name: self.atoms.name(domain.name).into(),
            lines: product.lines().map(str::to_owned).collect(),
            children: Vec::new(),
        }
    }
}
