//! A contraction hierarchy as searches read it: each state's streets and shortcuts to higher ones.

use super::{
    contraction::{ArchivedContraction, Link, ShortcutReader},
    ids::{NodeId, VertexId},
    lazy_lists::{LazyLists, PAGE},
    streets::ArchivedStreets,
};

/// The graph that a hierarchy is built over.
#[derive(Clone, Copy, PartialEq)]
pub enum Travel {
    /// The car's states, in tenths of a second.
    Driving,
    /// The nodes, in decimetres. Ferries are left out, as their worth depends on the walker's pace.
    Walking,
    /// The nodes, in tenths of a second, for a car that may turn as it likes. No car is faster, even one that stops
    /// on the way and sets off again in another direction.
    FreeDriving,
}

impl Travel {
    pub fn vertex_count(self, streets: &ArchivedStreets) -> usize {
        if self == Self::Driving { streets.turns.vertex_count() } else { streets.node_count() }
    }

    /// Visits each arc from `state`, as its head, its weight and [`Link::UP`], and each arc into it, as its tail,
    /// its weight and [`Link::DOWN`]. A path has both directions at once.
    pub fn for_each_arc(
        self,
        streets: &ArchivedStreets,
        state: VertexId,
        visit: &mut dyn FnMut(VertexId, u32, u32),
    ) {
        if self == Self::Driving {
            streets.for_each_drive(state, |_, next, time| visit(next, time, Link::UP));
            return streets.for_each_drive_into(state, |_, previous, time| visit(previous, time, Link::DOWN));
        }
        streets.for_each_arc(NodeId::new(state.index()), |arc, other, edge| {
            let (way, other) = (&streets.ways[edge.way.index()], VertexId::plain(other));
            if self == Self::FreeDriving {
                streets.drive_time(arc).inspect(|&time| visit(other, time, Link::UP));
                streets.drive_time(arc.reversed()).inspect(|&time| visit(other, time, Link::DOWN));
            } else if way.walkable && way.ferry_pace == 0 {
                visit(other, edge.length.to_native(), Link::UP | Link::DOWN);
            }
        });
    }
}

pub struct Hierarchy<'a> {
    pub(super) stored: &'a ArchivedContraction,
    pub(super) travel: Travel,
    streets: &'a ArchivedStreets,
    links: LazyLists<Link>,
}

impl<'a> Hierarchy<'a> {
    pub(super) fn new(stored: &'a ArchivedContraction, streets: &'a ArchivedStreets, travel: Travel) -> Self {
        Self { stored, travel, streets, links: LazyLists::default() }
    }

    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.stored.levels.len()
    }

    /// They lead only to higher levels, so no search can go round in circles, even in a forged file.
    #[inline(always)]
    pub fn links(&self, state: VertexId) -> &[Link] {
        match self.links.known(state.index()) {
            Some(links) => links,
            None => self.make_links(state),
        }
    }

    #[cold]
    fn make_links(&self, state: VertexId) -> &[Link] {
        let level = |state: VertexId| self.stored.levels.get(state.index()).map(|level| level.to_native());
        let mut shortcuts = ShortcutReader::new(self.stored, state.index() / PAGE);
        self.links.make(state.index(), self.vertex_count(), &mut |owner, links| {
            let (first, state) = (links.len(), VertexId::new(owner));
            let mut add_street = |higher: VertexId, weight: u32, directions: u32| {
                let link = Link::new(higher, VertexId::NONE, weight, directions);
                if level(higher) > level(state) && !links[first..].iter_mut().any(|known| known.absorb(&link))
                {
                    links.push(link);
                }
            };
            self.travel.for_each_arc(self.streets, state, &mut add_street);
            shortcuts.read(state, |link| {
                let is_between = level(link.middle).is_some_and(|below| Some(below) < level(state));
                if is_between && level(link.higher) > level(state) && link.weight() > 0 {
                    links.push(link);
                }
            });
        })
    }
}
