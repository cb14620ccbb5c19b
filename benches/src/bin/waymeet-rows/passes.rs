//! How every side is timed. `compare/page.js` and `peers/harness.py` follow the same rule.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

use serde::{Deserialize, Serialize};

#[derive(Deserialize, Clone, Copy)]
#[serde(rename_all = "camelCase")]
pub struct Pace {
    warm_up_seconds: f64,
    passes: usize,
    /// No request of the first pass, and no further pass, starts after this long.
    cap_seconds: f64,
}

#[derive(Serialize)]
pub struct Timed<A> {
    /// The best milliseconds of each request. The cap may leave out the last ones.
    times: Vec<f64>,
    answers: Vec<A>,
    passes: usize,
}

pub fn cpu_clock() -> Duration {
    cpu_time::ProcessTime::now().as_duration()
}

/// Only `ask` is timed. `read` keeps what is to be compared of a reply.
pub fn time_each<R, T, A>(
    pace: Pace,
    clock: impl Fn() -> Duration,
    requests: &[R],
    mut ask: impl FnMut(&R) -> T,
    mut read: impl FnMut(T) -> A,
) -> Timed<A> {
    let start = Instant::now();
    let elapsed = || start.elapsed().as_secs_f64();
    for request in requests.iter().cycle().take_while(|_| elapsed() < pace.warm_up_seconds) {
        black_box(ask(request));
    }
    let mut once = |request| {
        let before = clock();
        let reply = black_box(ask(request));
        ((clock() - before).as_secs_f64() * 1000.0, reply)
    };
    let mut timed = Timed { times: Vec::new(), answers: Vec::new(), passes: 1 };
    for request in requests {
        let (time, reply) = once(request);
        timed.times.push(time);
        timed.answers.push(read(reply));
        if elapsed() > pace.cap_seconds {
            break;
        }
    }
    while timed.passes < pace.passes && elapsed() < pace.cap_seconds {
        for (best, request) in timed.times.iter_mut().zip(requests) {
            *best = best.min(once(request).0);
        }
        timed.passes += 1;
    }
    timed
}
