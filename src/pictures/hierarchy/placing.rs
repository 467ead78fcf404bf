//! Where each vertex stands along its layer.

use super::layers::Layers;

const ROUNDS: usize = 40;

/// The centre of each vertex: near its neighbours, in its order, and with the room that it needs.
/// The first edge is at 0.
pub fn centres(graph: &Layers, room: &[f64]) -> Vec<f64> {
    let mut centres = vec![0.0; room.len()];
    for _ in 0..ROUNDS {
        for layer in graph.layers.iter().chain(graph.layers.iter().rev()) {
            let wish = |&vertex: &usize| {
                // A parent belongs in the middle of its children, however many they are.
                let sides = [(&graph.above[vertex], 1.0), (&graph.below[vertex], 3.0)];
                let (mut sum, mut weights) = (0.0, 0.0);
                for (others, weight) in sides.into_iter().filter(|(others, _)| !others.is_empty()) {
                    let total: f64 = others.iter().map(|&other| centres[other]).sum();
                    sum += weight * total / others.len() as f64;
                    weights += weight;
                }
                if weights == 0.0 { (centres[vertex], 1.0) } else { (sum / weights, weights) }
            };
            let wishes: Vec<(f64, f64)> = layer.iter().map(wish).collect();
            place_layer(layer, &wishes, room, &mut centres);
        }
    }
    let edges = centres.iter().zip(room).map(|(centre, room)| centre - room / 2.0);
    let first = edges.fold(f64::INFINITY, f64::min);
    centres.into_iter().map(|centre| centre - first).collect()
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
