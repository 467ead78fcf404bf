//! Where each vertex stands along its layer.

use super::layers::Layers;

const ROUNDS: usize = 200;
/// How strongly siblings draw together, where other wishes would leave gaps between them.
const COHESION: f64 = 0.03;

/// The centre of each vertex: near its neighbours, in its order, and with the room that it needs.
/// The first edge is at 0.
pub fn centres(graph: &Layers, room: &[f64]) -> Vec<f64> {
    let mut centres = vec![0.0; room.len()];
    // For each parent, the middle of its children.
    let mut middles = vec![0.0; room.len()];
    let count = graph.layers.len();
    for depth in (0..ROUNDS).flat_map(|_| (0..count).chain((0..count).rev())) {
        for &parent in graph.layers[depth.saturating_sub(1)..=depth].iter().flatten() {
            middles[parent] = mean(&graph.below[parent], |child| centres[child]);
        }
        let wish = |&vertex: &usize| {
            // Siblings move together, to have their middle at their parent.
            let by_parent = |parent: usize| {
                centres[parent] + (centres[vertex] - middles[parent]) * (1.0 - COHESION)
            };
            let by_parents = mean(&graph.above[vertex], by_parent);
            match graph.below[vertex][..] {
                [] => (by_parents, 1.0),
                _ if depth == 0 => (middles[vertex], 1.0),
                _ => ((by_parents + 2.0 * middles[vertex]) / 3.0, 3.0),
            }
        };
        let wishes: Vec<(f64, f64)> = graph.layers[depth].iter().map(wish).collect();
        place_layer(&graph.layers[depth], &wishes, room, &mut centres);
    }
    let edges = centres.iter().zip(room).map(|(centre, room)| centre - room / 2.0);
    let first = edges.fold(f64::INFINITY, f64::min);
    centres.into_iter().map(|centre| centre - first).collect()
}

fn mean(vertices: &[usize], value: impl Fn(usize) -> f64) -> f64 {
    vertices.iter().map(|&vertex| value(vertex)).sum::<f64>() / vertices.len().max(1) as f64
}

/// Vertices that stand shoulder to shoulder, and so move as one.
struct Block {
    count: usize,
    /// How far they are from where they would be if the whole layer were packed from 0 on.
    shift: f64,
    weight: f64,
}

/// The places that are closest, by least squares, to those that are wished for with some weight.
fn place_layer(layer: &[usize], wishes: &[(f64, f64)], room: &[f64], centres: &mut [f64]) {
    let (mut blocks, mut edge) = (Vec::<Block>::new(), 0.0);
    for (&vertex, &(wish, weight)) in layer.iter().zip(wishes) {
        centres[vertex] = edge + room[vertex] / 2.0;
        edge += room[vertex];
        let mut block = Block { count: 1, shift: wish - centres[vertex], weight };
        while let Some(before) = blocks.pop_if(|before| before.shift > block.shift) {
            let weight = before.weight + block.weight;
            let shift = (before.shift * before.weight + block.shift * block.weight) / weight;
            block = Block { count: before.count + block.count, shift, weight };
        }
        blocks.push(block);
    }
    let shifts = blocks.iter().flat_map(|block| std::iter::repeat_n(block.shift, block.count));
    layer.iter().zip(shifts).for_each(|(&vertex, shift)| centres[vertex] += shift);
}
