//! Ctrl-C, and the signals after which the terminal must be put right.

use std::sync::Arc;
use std::{io, thread};

use signal_hook::consts::SIGINT;

use super::ending::Ending;

#[cfg(unix)]
pub(super) fn watch(ending: Arc<Ending>, changes_terminal: bool) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::low_level::emulate_default_handler;

    // Otherwise these are left alone, so that `nohup` still works.
    let others: &[_] = if changes_terminal { &[SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGCONT] } else { &[] };
    let mut signals = signal_hook::iterator::Signals::new([SIGINT].iter().chain(others))?;
    thread::Builder::new().name("signals".into()).spawn(move || {
        for signal in signals.forever() {
            match signal {
                SIGINT => ending.interrupt(),
                SIGCONT => {
                    ending.tty.resume();
                    ending.view.iter().for_each(|view| view.resume());
                }
                SIGTSTP => {
                    ending.view.iter().for_each(|view| view.suspend());
                    ending.tty.suspend();
                    let _ = emulate_default_handler(signal);
                }
                _ => ending.terminate(|| drop(emulate_default_handler(signal))),
            }
        }
    })?;
    Ok(())
}

#[cfg(not(unix))]
pub(super) fn watch(ending: Arc<Ending>, _changes_terminal: bool) -> io::Result<()> {
    use std::sync::atomic::{AtomicBool, Ordering};

    let raised = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(SIGINT, raised.clone())?;
    thread::Builder::new().name("signals".into()).spawn(move || {
        loop {
            thread::sleep(super::GLANCE);
            if raised.swap(false, Ordering::Relaxed) {
                ending.interrupt();
            }
        }
    })?;
    Ok(())
}
