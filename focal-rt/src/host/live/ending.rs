//! What must be done however the run ends.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};
use std::{panic, process, thread};

use super::GLANCE;
use super::bk_view::{self, BkView};
use super::queue::KeyQueue;
use super::tty::Tty;
use crate::device::print_now;
use crate::host::exhibit::Exhibit;

/// What a shell reports for a process that Ctrl-C has killed.
pub(super) const INTERRUPTED: u8 = 130;
/// How long a program has to notice that it is asked to stop.
pub(super) const GRACE: Duration = Duration::from_millis(300);
/// How long one that does notice has to save its work, when the process must end.
const TIME_TO_SAVE: Duration = Duration::from_secs(3);

pub(super) struct Ending {
    pub tty: Tty,
    pub view: Option<BkView>,
    pub interrupt: Arc<AtomicBool>,
    exhibit: Exhibit,
    keys: KeyQueue,
    /// The program looks at `interrupt` as it runs.
    program_polls: bool,
    run_is_over: AtomicBool,
    status: OnceLock<u8>,
}

impl Ending {
    pub fn new(tty: Tty, view: Option<BkView>, exhibit: Exhibit, keys: KeyQueue, program_polls: bool) -> Self {
        if cfg!(panic = "abort") {
            restore_on_panic(tty.clone(), view.is_some());
        }
        Ending {
            tty,
            view,
            interrupt: keys.interrupt.clone(),
            exhibit,
            keys,
            program_polls,
            run_is_over: false.into(),
            status: OnceLock::new(),
        }
    }

    /// For good: a program that is still running cannot undo this.
    pub fn restore_terminal(&self) {
        if let Some(view) = &self.view {
            view.close();
        }
        self.tty.close();
    }

    /// Tidies up and gives the exit status. When the run's end races with a signal, the first caller decides.
    pub fn finish(&self, status: u8) -> u8 {
        self.run_is_over.store(true, Ordering::Relaxed);
        *self.status.get_or_init(|| {
            self.restore_terminal();
            self.exhibit.close(status)
        })
    }

    /// Stops the run for good, and gives it a while to close its files and to keep what was typed at the prompt.
    pub fn wind_up(&self, is_over: impl Fn() -> bool) {
        self.interrupt.store(true, Ordering::Relaxed);
        self.keys.end();
        let deadline = Instant::now() + if self.program_polls { TIME_TO_SAVE } else { GRACE };
        while !is_over() && Instant::now() < deadline {
            thread::sleep(GLANCE);
        }
    }

    /// Winds up and then calls `die`, while the run's own end is kept waiting.
    #[cfg(unix)]
    pub fn terminate(&self, die: impl Fn()) {
        self.status.get_or_init(|| {
            self.wind_up(|| !self.program_polls || self.run_is_over.load(Ordering::Relaxed));
            self.restore_terminal();
            die();
            INTERRUPTED
        });
        die();
    }

    /// Asks the run to stop. Ends the process if the program cannot notice that, or missed the last request.
    pub fn interrupt(&self) {
        let missed = self.interrupt.swap(true, Ordering::Relaxed);
        if self.program_polls && !missed {
            return;
        }
        thread::sleep(GRACE);
        if self.interrupt.load(Ordering::Relaxed) {
            process::exit(self.finish(INTERRUPTED).into());
        }
    }
}

/// With nothing unwinding, the hook is the only chance. The panic may have struck while the view was locked.
fn restore_on_panic(tty: Tty, has_view: bool) {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if has_view {
            let _ = print_now(bk_view::RESET);
        }
        tty.close();
        report(panic);
    }));
}
