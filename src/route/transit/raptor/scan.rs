//! Riding one pattern, in one round.

use super::{Alighting, Boarding, Goal, NONE, Raptor, Stretch, Task};
use crate::{
    modes::State,
    network::{PatternId, StopId},
    route::options::Direction,
    search::observe,
};

impl Raptor {
    /// Rides `pattern` from the stops made ready in the last round. Returns the boarding that reaches its end.
    #[inline(never)]
    pub(super) fn scan<const IS_FORWARD: bool>(
        &mut self,
        task: &Task,
        goal: &Goal,
        pattern: PatternId,
        [waiting, aboard]: [State; 2],
        marked: Stretch,
    ) -> Option<u32> {
        observe!(Scan);
        let direction = if IS_FORWARD { Direction::Forward } else { Direction::Backward };
        let course = task.view.course(pattern).known_to_run(direction);
        let (mut rank, last) = (course.departure_count(), course.last_position());
        let latest = course.times(rank.checked_sub(1)?);
        // `sooner` is the departure before the one ridden. Most stops cannot catch it, which one look shows.
        let (mut boarding, mut riding, mut sooner) = (NONE, latest.too_late(), latest);
        let (waiting_base, aboard_base) =
            (self.index(waiting, StopId::new(0)), self.index(aboard, StopId::new(0)));
        for position in usize::from(marked.first)..last + 1 {
            let call = course.call(position);
            if call.is_cut {
                (rank, boarding, riding, sooner) =
                    (course.departure_count(), NONE, latest.too_late(), latest);
            }
            let time = riding.arrives(position);
            let improves = time < self.slots[aboard_base + call.stop.index()].alighted;
            // What only ties with the limit is kept, as it may belong to a journey that leaves later.
            if time >= self.limit || (improves && goal.is_further_than(call.stop, self.limit - time)) {
                if position > usize::from(marked.last) {
                    return None;
                }
            } else if improves && call.can_alight {
                observe!(Ride {
                    tail: course.call(position - 1).stop.index() as u32,
                    head: call.stop.index() as u32
                });
                self.alight(task, aboard, call.stop, time, Alighting { boarding, position: position as u32 });
            }
            let ready = self.readiness.get(waiting_base + call.stop.index());
            if sooner.leaves(position) >= ready.time()
                && self.readiness.is_fresh(ready)
                && ready.time() < self.limit
                && call.can_board
                && position < last
            {
                rank = match boarding {
                    NONE => course.first_leaving(position, ready.time(), 0..rank - 1),
                    _ => course.step_back(position, ready.time(), rank - 1),
                };
                riding = course.times(rank);
                sooner = if rank > 0 { course.times(rank - 1) } else { latest.too_early() };
                let (departure, previous) = (course.id(rank), self.readiness.cause(ready));
                boarding =
                    self.push(Boarding { departure, position: position as u32, previous, seated: false });
            }
        }
        Some(boarding).filter(|&boarding| boarding != NONE)
    }
}
