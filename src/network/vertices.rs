//! The graph that each mode moves on. A vertex is a node, with as much of the past as the way on depends on.
//!
//! - The time of a turn depends on the arc that one came by. So a bike or a car has a vertex for each arc, and a car
//!   also one for each [approach](super::Approach).
//! - A leg may begin and end on [secluded](Seclusion) streets, and never has them in its middle. One who has turned into
//!   a street that is more secluded than its node is *arriving*, and may not come to anything less secluded again.
//!   Arriving has its own vertices.
//! - The *plain* vertex of a node has no past. Every leg can begin at it, and walkers use it throughout.
//!
//! The vertices are not stored. They are numbered in this order: plain, arriving by each local arc, by each arc, by
//! each approach, and arriving by each approach.

use super::{
    conditions::ConditionId,
    ids::{ApproachId, ArcId, NodeId, VertexId},
    seclusion::Seclusion,
    street_mode::StreetMode,
    streets::ArchivedStreets,
};

/// What a vertex stands for.
#[derive(Clone, Copy)]
pub struct Position {
    pub node: NodeId,
    /// The arc that led here. A plain vertex has none.
    pub arc: Option<ArcId>,
    approach: Option<ApproachId>,
    pub is_arriving: bool,
}

/// A turn that a mode may take, onto an arc that it may use.
#[derive(Clone, Copy)]
pub struct Manoeuvre {
    /// The vertex at the head of the arc. `None` if the leg must end before it, as the arc would be a short cut.
    pub next: Option<VertexId>,
    /// In tenths of a second.
    pub time: u32,
    pub forbidden_when: ConditionId,
}

impl ArchivedStreets {
    /// Every vertex of `mode` is below this.
    #[inline]
    pub fn vertex_count(&self, mode: StreetMode) -> usize {
        match mode {
            StreetMode::Walk => self.first_arc_vertex(),
            StreetMode::Bike => self.first_approach_vertex(),
            StreetMode::Car => self.first_approach_vertex() + 2 * self.turns.approaches.len(),
        }
    }

    #[inline]
    fn first_arc_vertex(&self) -> usize {
        self.node_count() + 2 * self.local_edges.len()
    }

    #[inline]
    fn first_approach_vertex(&self) -> usize {
        self.first_arc_vertex() + 2 * self.edges.len()
    }

    /// The node that `vertex` lies at.
    #[inline]
    pub fn node_of(&self, vertex: VertexId) -> NodeId {
        if vertex.index() < self.node_count() {
            NodeId::new(vertex.index())
        } else {
            self.position(vertex).node
        }
    }

    #[inline]
    pub fn position(&self, vertex: VertexId) -> Position {
        let index = vertex.index();
        let after = |arc: ArcId, approach, is_arriving| Position {
            node: self.head(arc),
            arc: Some(arc),
            approach,
            is_arriving,
        };
        if index < self.node_count() {
            Position { node: NodeId::new(index), arc: None, approach: None, is_arriving: false }
        } else if index < self.first_arc_vertex() {
            let local_arc = index - self.node_count();
            let edge = self.local_edges[local_arc / 2];
            after(ArcId::new(edge.index() * 2 + local_arc % 2), None, true)
        } else if index < self.first_approach_vertex() {
            after(ArcId::new(index - self.first_arc_vertex()), None, false)
        } else {
            let number = index - self.first_approach_vertex();
            let approach = ApproachId::new(number / 2);
            after(self.turns.approaches[approach.index()].arc, Some(approach), number % 2 == 1)
        }
    }

    /// The inverse of [`Self::position`], for one who has come by `arc`. `None` for arriving by no local edge.
    #[inline]
    fn vertex(&self, arc: ArcId, approach: Option<ApproachId>, is_arriving: bool) -> Option<VertexId> {
        let index = match approach {
            Some(approach) => self.first_approach_vertex() + 2 * approach.index() + usize::from(is_arriving),
            None if is_arriving => {
                let local_edge = self.local_edges.binary_search(&arc.edge()).ok()?;
                self.node_count() + 2 * local_edge + arc.side()
            }
            None => self.first_arc_vertex() + arc.index(),
        };
        Some(VertexId::new(index))
    }

    /// The vertex that `mode` comes to at the `head` of `arc`, if its leg began on that arc.
    #[inline]
    pub fn vertex_after(&self, mode: StreetMode, arc: ArcId, head: NodeId) -> VertexId {
        let approach = if mode == StreetMode::Car { self.turns.entered_by(arc, head) } else { None };
        let vertex = self.vertex(arc, approach, false).filter(|_| mode != StreetMode::Walk);
        vertex.unwrap_or(VertexId::plain(head))
    }

    /// Visits every vertex at which `mode` can be at `node`, the plain one first.
    #[inline]
    pub fn for_each_vertex(&self, mode: StreetMode, node: NodeId, mut visit: impl FnMut(VertexId)) {
        visit(VertexId::plain(node));
        if mode != StreetMode::Walk || self.turns.seclusion(mode, node) > Seclusion::Through {
            self.for_each_vertex_after_an_arc(mode, node, &mut visit);
        }
    }

    /// It is not generic, so that its many callers share one copy.
    fn for_each_vertex_after_an_arc(&self, mode: StreetMode, node: NodeId, visit: &mut dyn FnMut(VertexId)) {
        let may_be_arriving = self.turns.seclusion(mode, node) > Seclusion::Through;
        let mut visit_after = |arc: ArcId, approach: Option<ApproachId>| {
            let way = self.way(arc.edge());
            if mode != StreetMode::Walk
                && let Some(vertex) = self.vertex(arc, approach, false)
            {
                visit(vertex);
            }
            if may_be_arriving
                && way.is_local(mode, arc.side())
                && let Some(vertex) = self.vertex(arc, approach, true)
            {
                visit(vertex);
            }
        };
        let is_car = mode == StreetMode::Car;
        self.for_each_arc(node, |outward, _, edge| {
            let arc = outward.reversed();
            let has_approach = is_car && self.turns.entered_by(arc, node).is_some();
            if self.ways[edge.way.index()].is_passable(mode, arc.side()) && !has_approach {
                visit_after(arc, None);
            }
        });
        if is_car {
            for approach in self.turns.approaches_at(node) {
                visit_after(self.turns.approaches[approach].arc, Some(ApproachId::new(approach)));
            }
        }
    }

    /// Whether a journey can go on from `node` by another street mode. Doing so among local streets would make a short
    /// cut of them, so it is allowed only where walkers pass freely, or not at all.
    #[inline]
    pub fn allows_change_of_mode(&self, node: NodeId) -> bool {
        if self.turns.seclusion(StreetMode::Walk, node) == Seclusion::Through {
            return true;
        }
        let mut is_local = false;
        self.for_each_arc(node, |arc, _, _| {
            is_local |= self.way(arc.edge()).is_local(StreetMode::Walk, arc.side())
        });
        !is_local
    }

    /// The turn `from` a position onto `arc`, which leads from its node to `head`. `None` if `mode` may never take it.
    #[inline(always)]
    pub fn manoeuvre(
        &self,
        mode: StreetMode,
        from: &Position,
        arc: ArcId,
        head: NodeId,
    ) -> Option<Manoeuvre> {
        let way = self.way(arc.edge());
        let seclusion = way.seclusion(mode, arc.side());
        let is_less_secluded =
            |before: ArcId| seclusion < self.way(before.edge()).seclusion(mode, before.side());
        if !way.is_passable(mode, arc.side()) || (from.is_arriving && from.arc.is_some_and(is_less_secluded))
        {
            return None;
        }
        // Only a forbidden turn makes it worth turning round, and bikes have none.
        if mode == StreetMode::Bike && from.arc == Some(arc.reversed()) {
            return None;
        }
        let mut forbidden_when = ConditionId::NEVER;
        let mut approach = None;
        if let Some(before) = from.approach {
            let turn = self.turns.allowed.get(before.index()).iter().find(|turn| turn.arc == arc)?;
            forbidden_when = turn.forbidden_when;
            approach = turn.next.some();
        } else if mode == StreetMode::Car {
            approach = self.turns.entered_by(arc, head);
        }
        let is_arriving = from.is_arriving
            || (seclusion > Seclusion::Through && seclusion > self.turns.seclusion(mode, from.node));
        let next = if is_arriving && self.turns.seclusion(mode, head) < seclusion {
            None
        } else if mode == StreetMode::Walk && !is_arriving {
            Some(VertexId::plain(head))
        } else {
            self.vertex(arc, approach, is_arriving)
        };
        let time = from.arc.map_or(0, |before| self.turns.time(mode, before, from.node, arc));
        Some(Manoeuvre { next, time, forbidden_when })
    }

    /// Visits each arc that `mode` may follow from `vertex` to another, with that other vertex and the turn onto it.
    #[inline]
    pub fn for_each_move(
        &self,
        mode: StreetMode,
        vertex: VertexId,
        mut visit: impl FnMut(ArcId, VertexId, &Manoeuvre),
    ) {
        let from = self.position(vertex);
        self.for_each_arc(from.node, |arc, head, _| {
            if let Some(manoeuvre) = self.manoeuvre(mode, &from, arc, head)
                && let Some(next) = manoeuvre.next
            {
                visit(arc, next, &manoeuvre);
            }
        });
    }

    /// Visits each arc that leads `mode` into `vertex`, with the vertex before it and the turn onto it.
    pub fn for_each_move_into(
        &self,
        mode: StreetMode,
        vertex: VertexId,
        visit: &mut dyn FnMut(ArcId, VertexId, &Manoeuvre),
    ) {
        let to = self.position(vertex);
        let mut come_by = |arc: ArcId, tail: NodeId| {
            self.for_each_vertex(mode, tail, |previous| {
                if let Some(manoeuvre) = self.manoeuvre(mode, &self.position(previous), arc, to.node)
                    && manoeuvre.next == Some(vertex)
                {
                    visit(arc, previous, &manoeuvre);
                }
            });
        };
        match to.arc {
            Some(arc) => come_by(arc, self.tail(arc)),
            None if mode == StreetMode::Walk => {
                self.for_each_arc(to.node, |outward, tail, _| come_by(outward.reversed(), tail));
            }
            None => {}
        }
    }
}
