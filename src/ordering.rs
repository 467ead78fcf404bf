//! Ordering the vertices of a directed graph, and finding the cycles that stand in the way.

/// The targets of a vertex's edges, each with its label.
type Edges<Label> = Vec<(usize, Label)>;

/// The vertices of a cycle, each with the label of the edge by which it is left.
pub type Cycle<Label> = Vec<(usize, Label)>;

/// The vertices below `count`, each after its successors, and one cycle for each group of
/// vertices that keeps them from being so.
pub fn successors_first<Label: Copy>(
    count: usize,
    successors: impl Fn(usize) -> Edges<Label>,
) -> (Vec<usize>, Vec<Cycle<Label>>) {
    let (mut order, mut cycles) = (Vec::with_capacity(count), Vec::new());
    let (mut is_seen, mut depths) = (vec![false; count], vec![None; count]);
    for start in 0..count {
        // Each open vertex, its edges, and how many of them have been followed.
        let mut path: Vec<(usize, Edges<Label>, usize)> = Vec::new();
        // The path up to here has been reported as part of a cycle.
        let mut reported = 0;
        let mut next = Some(start);
        loop {
            match next.map(|vertex| (vertex, depths[vertex])) {
                Some((_, Some(depth))) if depth >= reported => {
                    let steps = path[depth..].iter();
                    cycles.push(steps.map(|(at, edges, done)| (*at, edges[done - 1].1)).collect());
                    reported = path.len();
                }
                Some((vertex, None)) if !is_seen[vertex] => {
                    (is_seen[vertex], depths[vertex]) = (true, Some(path.len()));
                    path.push((vertex, successors(vertex), 0));
                }
                Some(_) => {}
                None => {
                    if let Some((finished, ..)) = path.pop() {
                        depths[finished] = None;
                        order.push(finished);
                    }
                    reported = reported.min(path.len());
                }
            }
            let Some((_, edges, done)) = path.last_mut() else { break };
            next = edges.get(*done).map(|&(target, _)| target);
            *done += 1;
        }
    }
    (order, cycles)
}
