//! Sorting a hierarchy into layers, and each layer so that few links cross.

use super::Hierarchy;

const SWEEPS: usize = 12;

/// The first vertices are the entries. The others are where a long link passes through a layer.
pub struct Layers {
    pub layers: Vec<Vec<usize>>,
    /// For each vertex, its neighbours in the layer before and in the layer after.
    pub above: Vec<Vec<usize>>,
    pub below: Vec<Vec<usize>>,
    /// The vertices of each link, from the parent to the child.
    pub links: Vec<Vec<usize>>,
}

impl Layers {
    pub fn of(hierarchy: &Hierarchy) -> Self {
        let mut depths = vec![0; hierarchy.entries.len()];
        for parent in hierarchy.children_first().into_iter().rev() {
            for &child in &hierarchy.entries[parent].children {
                depths[child] = depths[child].max(depths[parent] + 1);
            }
        }
        let mut links = Vec::new();
        for (parent, entry) in hierarchy.entries.iter().enumerate() {
            for &child in &entry.children {
                let first = depths.len();
                depths.extend(depths[parent] + 1..depths[child]);
                links.push([vec![parent], (first..depths.len()).collect(), vec![child]].concat());
            }
        }
        let (mut above, mut below) =
            (vec![Vec::new(); depths.len()], vec![Vec::new(); depths.len()]);
        for step in links.iter().flat_map(|link| link.windows(2)) {
            below[step[0]].push(step[1]);
            above[step[1]].push(step[0]);
        }
        let mut graph = Self { layers: Vec::new(), above, below, links };
        graph.order_as_declared(&depths);
        graph.reduce_crossings();
        graph
    }

    /// In this order a tree has no crossings.
    fn order_as_declared(&mut self, depths: &[usize]) {
        let mut is_placed = vec![false; depths.len()];
        let mut layer: Vec<usize> = (0..depths.len()).filter(|&it| depths[it] == 0).collect();
        while !layer.is_empty() {
            let next = layer.iter().flat_map(|&vertex| &self.below[vertex]).copied();
            let next = next.filter(|&it| !std::mem::replace(&mut is_placed[it], true)).collect();
            self.layers.push(std::mem::replace(&mut layer, next));
        }
    }

    /// Sorts each layer by where its neighbours are, downwards and upwards, and keeps the best.
    fn reduce_crossings(&mut self) {
        let mut ranks = vec![0; self.above.len()];
        self.layers.iter().for_each(|layer| note_ranks(layer, &mut ranks));
        let mut best = (self.crossings(&ranks), self.layers.clone());
        for sweep in 0..2 * SWEEPS {
            let count = self.layers.len();
            for step in 0..count {
                let (layer, neighbours) = match sweep % 2 {
                    0 => (&mut self.layers[step], &self.above),
                    _ => (&mut self.layers[count - 1 - step], &self.below),
                };
                sort_by_neighbours(layer, neighbours, &ranks);
                note_ranks(layer, &mut ranks);
            }
            let crossings = self.crossings(&ranks);
            if crossings < best.0 {
                best = (crossings, self.layers.clone());
            }
        }
        self.layers = best.1;
    }

    fn crossings(&self, ranks: &[usize]) -> usize {
        let mut crossings = 0;
        for layer in &self.layers {
            // Where the links so far end, in order.
            let mut ends: Vec<usize> = Vec::new();
            for &vertex in layer {
                let mut own: Vec<usize> = self.below[vertex].iter().map(|&it| ranks[it]).collect();
                own.sort_unstable();
                for end in own {
                    let place = ends.partition_point(|&other| other <= end);
                    crossings += ends.len() - place;
                    ends.insert(place, end);
                }
            }
        }
        crossings
    }
}

fn note_ranks(layer: &[usize], ranks: &mut [usize]) {
    layer.iter().enumerate().for_each(|(rank, &vertex)| ranks[vertex] = rank);
}

/// A vertex without neighbours stays with the one before it.
fn sort_by_neighbours(layer: &mut [usize], neighbours: &[Vec<usize>], ranks: &[usize]) {
    let (mut keyed, mut centre) = (Vec::new(), -1.0);
    for &vertex in &*layer {
        if let others @ [_, ..] = &neighbours[vertex][..] {
            centre = others.iter().map(|&it| ranks[it] as f64).sum::<f64>() / others.len() as f64;
        }
        keyed.push((centre, vertex));
    }
    keyed.sort_by(|one, other| one.0.total_cmp(&other.0));
    layer.iter_mut().zip(keyed).for_each(|(place, (_, vertex))| *place = vertex);
}
