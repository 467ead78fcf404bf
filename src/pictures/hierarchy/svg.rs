//! A hierarchy as a finished picture. It grows downwards if it is narrow enough, and else to the right.

use unicode_width::UnicodeWidthStr;

use super::layers::Layers;
use super::placing::centres;
use super::{Entry, Hierarchy, Kind};
use crate::pictures::{markup, visible};

/// The font has a fixed width, so that text can be measured without it.
const CHARACTER: f64 = 7.3;
const LINE: f64 = 15.0;
const PADDING: f64 = 8.0;
const MARGIN: f64 = 10.0;
const WIDEST_DOWNWARDS: f64 = 1400.0;

const STYLE: &str = "text { font: 12px monospace; fill: #3b4450; white-space: pre }
.name { font-weight: bold; text-anchor: middle; fill: #1c2128 }
path { fill: none; stroke: #8590a0 }
g rect { fill: #f3f5f8; stroke: #8590a0 }
.featured rect { fill: #e4eefc; stroke: #4f7fc0 }
.extensional rect { stroke: #1c2128; stroke-width: 2 }
.domain rect { fill: #fff8e1 }
.domain rect, path.domain { stroke-dasharray: 4 3 }
.dimension rect { fill: #4f7fc0; stroke: none }
";

/// Pairs are in the order x, y.
struct Drawing {
    /// The axis along which the layers follow each other.
    axis: usize,
    sizes: Vec<[f64; 2]>,
    corners: Vec<[f64; 2]>,
    /// Where the layer of each vertex ends.
    layer_ends: Vec<f64>,
    extent: [f64; 2],
}

fn size(entry: &Entry) -> [f64; 2] {
    if entry.kind == Kind::Dimension {
        return [10.0, 10.0];
    }
    let columns = entry.lines.iter().chain([&entry.name]).map(|line| visible(line).width());
    let width = columns.max().unwrap_or(0) as f64 * CHARACTER + 2.0 * PADDING;
    [width, (entry.lines.len() + 1) as f64 * LINE + PADDING]
}

impl Drawing {
    fn new(hierarchy: &Hierarchy, graph: &Layers, axis: usize) -> Self {
        let across = 1 - axis;
        let mut sizes: Vec<[f64; 2]> = hierarchy.entries.iter().map(size).collect();
        sizes.resize(graph.above.len(), [0.0; 2]);
        let room: Vec<f64> = sizes.iter().map(|size| size[across] + [14.0, 7.0][across]).collect();
        let centres = centres(graph, &room);
        let (mut corners, mut layer_ends) = (vec![[0.0; 2]; sizes.len()], vec![0.0; sizes.len()]);
        let (mut start, mut extent) = (MARGIN, [0.0_f64; 2]);
        for layer in &graph.layers {
            let end = start + layer.iter().map(|&it| sizes[it][axis]).fold(0.0, f64::max);
            let mut longest_reach = 0.0_f64;
            for &vertex in layer {
                corners[vertex][axis] = start;
                corners[vertex][across] = MARGIN + centres[vertex] - sizes[vertex][across] / 2.0;
                layer_ends[vertex] = end;
                extent[across] =
                    extent[across].max(corners[vertex][across] + sizes[vertex][across]);
                let reaches = graph.below[vertex].iter().map(|&it| centres[it] - centres[vertex]);
                longest_reach = reaches.map(f64::abs).fold(longest_reach, f64::max);
            }
            extent[axis] = end;
            // Links that go far sideways need more room to be told apart.
            start = end + (longest_reach / [2.5, 7.0][axis]).clamp(36.0, 160.0);
        }
        Self { axis, sizes, corners, layer_ends, extent: extent.map(|length| length + MARGIN) }
    }

    /// The point on the middle line of a vertex, so far along the axis.
    fn point(&self, vertex: usize, along: f64) -> String {
        let mut point = [0, 1].map(|it| self.corners[vertex][it] + self.sizes[vertex][it] / 2.0);
        point[self.axis] = along;
        format!("{:.1} {:.1}", point[0], point[1])
    }

    /// A link is straight within a layer and bends only between layers, so it meets no box.
    fn path(&self, link: &[usize]) -> String {
        let start = self.corners[link[0]][self.axis] + self.sizes[link[0]][self.axis];
        let mut path = format!("M{}", self.point(link[0], start));
        for step in link.windows(2) {
            let (leaving, arriving) = (self.layer_ends[step[0]], self.corners[step[1]][self.axis]);
            let bend = (arriving - leaving) * 0.4;
            path += &format!(
                "L{}C{} {} {}",
                self.point(step[0], leaving),
                self.point(step[0], leaving + bend),
                self.point(step[1], arriving - bend),
                self.point(step[1], arriving)
            );
        }
        path
    }

    fn entry(&self, vertex: usize, entry: &Entry) -> String {
        let ([x, y], [width, height]) = (self.corners[vertex], self.sizes[vertex]);
        let class = match entry.kind {
            Kind::Type => "type",
            Kind::Extensional => "extensional",
            Kind::Dimension => "dimension",
            Kind::Domain => "domain",
        };
        let is_featured = !entry.lines.is_empty() && entry.kind != Kind::Domain;
        let mut text = format!(
            "<g class=\"{class}{}\"><rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"5\"/>",
            if is_featured { " featured" } else { "" }
        );
        let (name, middle, left) = (markup(&entry.name), x + width / 2.0, x + PADDING);
        text += &match entry.kind {
            Kind::Dimension => format!("<title>{name}</title>"),
            _ => format!(
                "<text class=\"name\" x=\"{middle:.1}\" y=\"{:.1}\">{name}</text>",
                y + LINE
            ),
        };
        for (line, row) in entry.lines.iter().zip(2..) {
            let y = y + f64::from(row) * LINE;
            text += &format!("<text x=\"{left:.1}\" y=\"{y:.1}\">{}</text>", markup(line));
        }
        text + "</g>\n"
    }
}

pub fn svg(hierarchy: &Hierarchy) -> String {
    let graph = Layers::of(hierarchy);
    let downwards = Some(Drawing::new(hierarchy, &graph, 1));
    let drawing = downwards.filter(|drawing| drawing.extent[0] <= WIDEST_DOWNWARDS);
    let drawing = drawing.unwrap_or_else(|| Drawing::new(hierarchy, &graph, 0));
    let [width, height] = drawing.extent.map(f64::ceil);
    let mut text = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\">\n<style>\n{STYLE}</style>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n"
    );
    for link in &graph.links {
        let is_to_domain =
            link.last().is_some_and(|&it| hierarchy.entries[it].kind == Kind::Domain);
        let class = if is_to_domain { " class=\"domain\"" } else { "" };
        text += &format!("<path{class} d=\"{}\"/>\n", drawing.path(link));
    }
    text.extend(hierarchy.entries.iter().enumerate().map(|(at, entry)| drawing.entry(at, entry)));
    text + "</svg>\n"
}
