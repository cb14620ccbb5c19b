//! The order in which a mode's vertices are contracted, from the depths of the file's nested dissection.
//!
//! Each cut must come after the cells that it separates. Taking one cell after another, and not one depth after another,
//! keeps the work local in memory, and makes it twice as fast.

use crate::{
    modes::StreetMode,
    network::{ArcId, ArchivedStreets, DisjointSets, EdgeId, Lists, VertexId},
};

/// Gives each vertex a position. Those with a lower one are contracted sooner.
pub struct Order<'a> {
    streets: &'a ArchivedStreets,
    by_arc: Vec<u32>,
    by_node: Vec<u32>,
}

impl<'a> Order<'a> {
    /// `passes_plain_vertices` is false where no arc leads to a plain vertex. Contracting those first then costs nothing.
    pub fn new(streets: &'a ArchivedStreets, mode: StreetMode, passes_plain_vertices: bool) -> Self {
        let depth = |edge: EdgeId| streets.cut_depths[edge.index()] / 2;
        let side = |edge: EdgeId| usize::from(streets.cut_depths[edge.index()] % 2);
        let edges = cell_by_cell(streets, mode);
        // Positions of arcs are odd, which leaves room for a plain vertex just before each.
        let mut positions = (1..).step_by(2);
        let mut by_arc = vec![0; 2 * streets.edges.len()];
        for cut in edges.chunk_by(|&first, &second| depth(first) == depth(second)) {
            for crossing in 0..2 {
                for (&edge, position) in cut.iter().zip(&mut positions) {
                    by_arc[2 * edge.index() + (side(edge) ^ crossing)] = position;
                }
            }
        }

        // Where plain vertices are passed, one end of each edge must come as late as the edge. Those ends are taken
        // from one side of a cut, where edges can share them.
        let mut by_node = vec![0; streets.node_count()];
        let mut separates = vec![false; streets.node_count()];
        for &edge in edges.iter().rev() {
            let first_arc = ArcId::new(2 * edge.index() + side(edge));
            let ends = [streets.tail(first_arc), streets.head(first_arc)].map(|node| node.index());
            for end in ends.into_iter().filter(|&end| !separates[end]) {
                by_node[end] = by_arc[first_arc.index()] - 1;
            }
            if passes_plain_vertices && !separates[ends[0]] && !separates[ends[1]] {
                separates[ends[0]] = true;
                by_node[ends[0]] += 1;
            }
        }
        Self { streets, by_arc, by_node }
    }

    /// Every position is below this.
    pub fn position_count(&self) -> usize {
        2 * self.by_arc.len() + 1
    }

    pub fn position(&self, vertex: VertexId) -> usize {
        let at = self.streets.position(vertex);
        at.arc.map_or(self.by_node[at.node.index()], |arc| self.by_arc[arc.index()]) as usize
    }
}

/// The edges for `mode`. Those of each cell come together, with the cut through it last.
fn cell_by_cell(streets: &ArchivedStreets, mode: StreetMode) -> Vec<EdgeId> {
    let is_used = |&edge: &EdgeId| (0..2).any(|side| streets.way(edge).is_passable(mode, side));
    let used = (0..streets.edges.len()).map(EdgeId::new).filter(is_used);
    let by_height = used.map(|edge| (usize::from((u8::MAX - streets.cut_depths[edge.index()]) / 2), edge));
    let deepest_first = Lists::grouped(1 << u8::BITS, by_height.collect()).items;

    // Undoing the cuts joins the cells again. By the root of each: the first and the last of a linked list of its edges.
    let mut cells = DisjointSets::new(streets.node_count());
    let mut lists: Vec<Option<(EdgeId, EdgeId)>> = vec![None; streets.node_count()];
    let mut next = vec![EdgeId::NONE; streets.edges.len()];
    for &id in &deepest_first {
        let edge = streets.edge(id);
        let roots = [edge.from, edge.to].map(|node| cells.root(node.index()));
        let mut first = id;
        for (part_first, part_last) in roots.map(|root| lists[root].take()).into_iter().flatten() {
            next[part_last.index()] = first;
            first = part_first;
        }
        cells.join(roots[0], roots[1]);
        lists[cells.root(roots[0])] = Some((first, id));
    }
    let mut edges = Vec::with_capacity(deepest_first.len());
    for (first, _) in lists.into_iter().flatten() {
        edges.extend(std::iter::successors(Some(first), |edge| next[edge.index()].some()));
    }
    edges
}
