//! What must be done however the run ends.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use std::{panic, process, thread};

use super::bk_view::{self, BkView};
use super::tty::Tty;
use crate::device::print_now;
use crate::host::exhibit::Exhibit;

/// What a shell reports for a process that Ctrl-C has killed.
pub(super) const INTERRUPTED: u8 = 130;
/// How long a program has to notice that it is asked to stop.
pub(super) const GRACE: Duration = Duration::from_millis(300);

pub(super) struct Ending {
    pub tty: Tty,
    pub view: Option<BkView>,
    pub interrupt: Arc<AtomicBool>,
    exhibit: Exhibit,
    status: OnceLock<u8>,
}

impl Ending {
    pub fn new(tty: Tty, view: Option<BkView>, exhibit: Exhibit, interrupt: Arc<AtomicBool>) -> Self {
        if cfg!(panic = "abort") {
            restore_on_panic(tty.clone(), view.is_some());
        }
        Ending { tty, view, interrupt, exhibit, status: OnceLock::new() }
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
        *self.status.get_or_init(|| {
            self.restore_terminal();
            self.exhibit.close(status)
        })
    }

    /// Asks the run to stop. Ends the process if the program cannot notice that, or missed the last request.
    pub fn interrupt(&self, program_polls: bool) {
        let missed = self.interrupt.swap(true, Ordering::Relaxed);
        if program_polls && !missed {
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
