//! Depth-first search of a directed graph, for its topological order and its cycles.
//!
//! With the edges `0 → 1`, `1 → 2` and `2 → 1`, the order is `[2, 1, 0]`, and the back edge from 2
//! closes the cycle `[1, 2]`.

/// The targets of a vertex's edges, each with its label.
type Edges<Label> = Vec<(usize, Label)>;

/// The vertices of a cycle, each with the label of the edge by which it is left.
pub type Cycle<Label> = Vec<(usize, Label)>;

/// The vertices below `count`, each after its successors, but for the edges that close a cycle.
/// `on_cycle` is given the path from the start to each such edge, and the depth at which its cycle begins.
pub fn depth_first<Label: Copy>(
    count: usize,
    successors: impl Fn(usize) -> Edges<Label>,
    mut on_cycle: impl FnMut(&[(usize, Label)], usize),
) -> Vec<usize> {
    let mut order = Vec::with_capacity(count);
    let (mut is_seen, mut depths) = (vec![false; count], vec![None; count]);
    // The open vertices with the edges that are yet to be followed, and the edges between them.
    let (mut open, mut path) = (Vec::new(), Vec::new());
    for start in 0..count {
        let mut next = Some(start);
        loop {
            match next.map(|vertex| (vertex, depths[vertex])) {
                Some((_, Some(depth))) => on_cycle(&path, depth),
                Some((vertex, None)) if !is_seen[vertex] => {
                    (is_seen[vertex], depths[vertex]) = (true, Some(open.len()));
                    open.push((vertex, successors(vertex).into_iter()));
                }
                Some(_) => {}
                None => {
                    if let Some((finished, _)) = open.pop() {
                        depths[finished] = None;
                        order.push(finished);
                    }
                }
            }
            path.truncate(open.len().saturating_sub(1));
            let Some((vertex, edges)) = open.last_mut() else { break };
            let edge = edges.next();
            path.extend(edge.map(|(_, label)| (*vertex, label)));
            next = edge.map(|(target, _)| target);
        }
    }
    order
}

/// The same order, and one cycle for each group of vertices that keeps it from being topological.
pub fn successors_first<Label: Copy>(
    count: usize,
    successors: impl Fn(usize) -> Edges<Label>,
) -> (Vec<usize>, Vec<Cycle<Label>>) {
    // A vertex is spent once it has been on the path of a reported cycle.
    let (mut cycles, mut is_spent) = (Vec::new(), vec![false; count]);
    let order = depth_first(count, successors, |path, depth| {
        if !is_spent[path[depth].0] {
            cycles.push(path[depth..].to_vec());
            for &(vertex, _) in path.iter().rev() {
                if std::mem::replace(&mut is_spent[vertex], true) {
                    break;
                }
            }
        }
    });
    (order, cycles)
}
