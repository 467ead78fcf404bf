//! A hierarchy in Graphviz's language.

use super::{Hierarchy, Kind};
use crate::pictures::visible;

fn escape(text: &str) -> String {
    visible(text).replace('\\', "\\\\").replace('"', "\\\"")
}

pub fn dot(hierarchy: &Hierarchy) -> String {
    let mut text = String::from(
        "digraph signature {\n  node [shape=box, style=rounded, fontname=\"Helvetica\"];\n  \
         edge [arrowhead=none];\n",
    );
    for entry in &hierarchy.entries {
        let name = escape(&entry.name);
        let lines: String = entry.lines.iter().map(|line| escape(line) + "\\l").collect();
        // Graphviz reads entities in labels.
        let label = if lines.is_empty() { name.clone() } else { format!("{name}\\n{lines}") };
        let label = label.replace('&', "&amp;");
        let look = match entry.kind {
            Kind::Type => "",
            Kind::Extensional => ", peripheries=2",
            Kind::Dimension => ", shape=point, width=0.1",
            Kind::Domain => ", style=dashed",
        };
        text += &format!("  \"{name}\" [label=\"{label}\"{look}];\n");
    }
    for entry in &hierarchy.entries {
        for child in entry.children.iter().map(|&child| &hierarchy.entries[child]) {
            let look = if child.kind == Kind::Domain { " [style=dashed]" } else { "" };
            text +=
                &format!("  \"{}\" -> \"{}\"{look};\n", escape(&entry.name), escape(&child.name));
        }
    }
    text + "}\n"
}
