//! Notices when the host of a virtual machine withholds its cores.
//!
//! That slows a parallel contender by up to half and a sequential one hardly at all, so taking turns
//! does not even it out.

use std::time::{Duration, Instant};

/// Decides which rounds are measured again.
#[derive(Default)]
pub(super) struct Retakes {
    pub(super) rounds: usize,
    lost: Duration,
}

pub(super) struct Round {
    start: Instant,
    stolen: Option<Duration>,
}

impl Round {
    pub(super) fn start() -> Round {
        Round { start: Instant::now(), stolen: stolen_so_far() }
    }
}

impl Retakes {
    /// A longer round counts whatever happened.
    const LONGEST: Duration = Duration::from_secs(10);

    /// Whether the round is void, because over a tenth of the cores' time was stolen. Once
    /// `patience` has been lost that way, none is.
    pub(super) fn voids(&mut self, round: Round, patience: Duration) -> bool {
        let time = round.start.elapsed();
        let cores = std::thread::available_parallelism().map_or(1, |it| it.get() as u32);
        let stolen = stolen_so_far().zip(round.stolen).map(|(now, then)| now.saturating_sub(then));
        let is_void = stolen.is_some_and(|stolen| 10 * stolen > cores * time)
            && time < Self::LONGEST
            && self.lost < patience;
        if is_void {
            self.rounds += 1;
            self.lost += time;
        }
        is_void
    }
}

/// Summed over the cores. Only Linux tells.
fn stolen_so_far() -> Option<Duration> {
    let stat = std::fs::read_to_string("/proc/stat").ok()?;
    let hundredths: u64 = stat.split_whitespace().nth(8)?.parse().ok()?;
    Some(Duration::from_millis(10 * hundredths))
}
