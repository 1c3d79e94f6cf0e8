//! Walks over directed graphs. None recurses, since a schema decides how deep they go.

use std::collections::VecDeque;

/// For each node, the nodes that it points at.
pub struct Graph(Vec<Vec<usize>>);

impl FromIterator<Vec<usize>> for Graph {
    fn from_iter<I: IntoIterator<Item = Vec<usize>>>(edges: I) -> Self {
        Self(edges.into_iter().collect())
    }
}

impl Graph {
    /// Every node, each after all that it reaches, cycles aside.
    pub fn postorder(&self) -> Vec<usize> {
        let mut seen = vec![false; self.0.len()];
        let mut order = Vec::with_capacity(self.0.len());
        for root in 0..self.0.len() {
            self.visit(root, &mut seen, |node| order.push(node));
        }
        order
    }

    fn visit(&self, root: usize, seen: &mut [bool], mut finished: impl FnMut(usize)) {
        if std::mem::replace(&mut seen[root], true) {
            return;
        }
        let mut stack = vec![(root, self.0[root].iter())];
        while let Some((node, targets)) = stack.last_mut() {
            match targets.find(|&&target| !seen[target]) {
                Some(&target) => {
                    seen[target] = true;
                    stack.push((target, self.0[target].iter()));
                }
                None => {
                    finished(*node);
                    stack.pop();
                }
            }
        }
    }

    fn reversed(&self) -> Self {
        let mut edges = vec![Vec::new(); self.0.len()];
        for (node, targets) in self.0.iter().enumerate() {
            for &target in targets {
                edges[target].push(node);
            }
        }
        Self(edges)
    }

    /// The same graph, with each edge going both ways.
    pub fn undirected(&self) -> Self {
        let mut both = self.reversed();
        for (back, forth) in both.0.iter_mut().zip(&self.0) {
            back.extend(forth);
        }
        both
    }

    /// Labels each node. Two share a label when each reaches the other.
    pub fn components(&self) -> Vec<usize> {
        let reversed = self.reversed();
        let mut seen = vec![false; self.0.len()];
        let mut labels = vec![0; self.0.len()];
        for root in self.postorder().into_iter().rev() {
            reversed.visit(root, &mut seen, |node| labels[node] = root);
        }
        labels
    }

    /// Whether each node is, or reaches, one that is `marked`.
    pub fn reaching(&self, marked: impl Fn(usize) -> bool) -> Vec<bool> {
        let reversed = self.reversed();
        let mut seen = vec![false; self.0.len()];
        for root in (0..self.0.len()).filter(|&node| marked(node)) {
            reversed.visit(root, &mut seen, |_| {});
        }
        seen
    }

    /// One shortest cycle from each knot of nodes, starting at the knot's lowest node.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let labels = self.components();
        let mut reported = vec![false; self.0.len()];
        let mut parents = vec![None; self.0.len()];
        let mut cycles = Vec::new();
        for start in 0..self.0.len() {
            if std::mem::replace(&mut reported[labels[start]], true) {
                continue;
            }
            let mut queue = VecDeque::from([start]);
            while let Some(node) = queue.pop_front() {
                if self.0[node].contains(&start) {
                    let mut cycle: Vec<_> =
                        std::iter::successors(Some(node), |&node| parents[node]).collect();
                    cycle.reverse();
                    cycles.push(cycle);
                    break;
                }
                for &target in &self.0[node] {
                    if labels[target] == labels[start] && parents[target].is_none() {
                        parents[target] = Some(node);
                        queue.push_back(target);
                    }
                }
            }
        }
        cycles
    }
}

#[cfg(test)]
mod tests {
    use super::Graph;

    #[test]
    fn finds_one_shortest_cycle_for_each_knot() {
        let graph = Graph(vec![vec![1, 3], vec![2], vec![0], vec![0], vec![4], vec![0]]);
        assert_eq!(graph.cycles(), [vec![0, 3], vec![4]]);
    }

    #[test]
    fn a_long_chain_needs_no_stack() {
        let graph: Graph =
            (1..=200_000).map(|next| if next < 200_000 { vec![next] } else { vec![] }).collect();
        assert_eq!(graph.postorder()[0], 199_999);
        assert!(graph.reaching(|node| node == 199_999)[0]);
    }
}
