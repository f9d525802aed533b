//! A run that a person takes part in: single keys, Ctrl-C, the BK's screen on a terminal, and the window.

mod bk_keys;
mod bk_view;
mod console;
#[cfg(feature = "prompt")]
mod editor;
mod ending;
mod keys;
mod paper;
mod pipe;
mod queue;
mod signals;
mod tty;
#[cfg(feature = "window")]
mod window;

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use super::exhibit::{Exhibit, Surface};
use super::{Needs, Options, runner};
use crate::device::{Devices, TextKeys};
use bk_keys::BkKeys;
use bk_view::{BkView, ViewedScreen};
use console::{Console, Input, Output};
use ending::Ending;
use paper::Paper;
use pipe::InterruptiblePipe;
use queue::KeyQueue;
use tty::Tty;

/// How often a thread that waits looks whether it has been interrupted.
const GLANCE: Duration = Duration::from_millis(25);

/// Dropping this restores the terminal.
pub(super) struct Live {
    ending: Arc<Ending>,
    #[cfg(feature = "window")]
    window: Option<window::Window>,
}

impl Live {
    /// Fits the terminal and the exhibit's devices.
    pub fn attach(options: &Options, needs: Needs, exhibit: &Exhibit, devices: &mut Devices) -> io::Result<Live> {
        let interrupt = devices.interrupt.clone();
        let queue = KeyQueue::new(interrupt.clone());
        #[cfg(feature = "window")]
        let window = options.window.then(|| window::Window::open(&exhibit.surface, &queue)).transpose()?;

        let screen = match &exhibit.surface {
            Surface::Screen(screen) => Some(screen),
            Surface::Scope(_) => None,
        };
        let keys_from_window = options.window && needs.bk;
        let typed = io::stdin().is_terminal();
        let watched = io::stdout().is_terminal();
        let addressable = watched && tty::understands_ansi();

        let view = screen.filter(|_| addressable).map(BkView::new);
        let tty = Tty::default();
        let ending =
            Arc::new(Ending::new(tty.clone(), view.clone(), exhibit.clone(), queue.clone(), needs.polls_interrupt));
        let live = Live {
            ending: ending.clone(),
            #[cfg(feature = "window")]
            window,
        };
        signals::watch(ending, typed || view.is_some())?;

        let input = if typed || keys_from_window {
            queue.feed_from_stdin(tty.clone(), !keys_from_window);
            if needs.bk { Input::Bk(BkKeys::new(queue)) } else { Input::Keys(queue) }
        } else if needs.polls_interrupt {
            Input::Text(TextKeys::new(Box::new(InterruptiblePipe::stdin(interrupt)), !needs.bk))
        } else {
            Input::Text(TextKeys::new(Box::new(io::stdin()), !needs.bk))
        };
        // In a pipeline the keyboard may be another command's, until this one asks for a key.
        if typed && watched {
            tty.engage();
        }
        let polled_keys = if let Input::Bk(keys) = &input { Some(keys.clone()) } else { None };
        let output = match &view {
            Some(_) => Output::Drawn,
            None if addressable => Output::Paper(Paper::new(tty::columns)),
            None => Output::Plain,
        };
        devices.terminal = Box::new(Console {
            input,
            output,
            interactive: watched || keys_from_window,
            #[cfg(feature = "prompt")]
            history: Vec::new(),
        });

        exhibit.fit(devices);
        if let (Some(screen), Some(keys)) = (screen, polled_keys) {
            devices.fit_live_bus(screen, Box::new(keys));
        }
        if let Some(view) = view {
            devices.screen = Some(Box::new(ViewedScreen::new(view)));
        }
        Ok(live)
    }

    /// Waits for the run, tidies up, and gives the exit status.
    pub fn wait(&mut self, runner: JoinHandle<u8>) -> u8 {
        #[cfg(feature = "window")]
        if let Some(window) = &mut self.window {
            return window.show(runner, &self.ending);
        }
        self.ending.finish(runner::status(runner))
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        self.ending.restore_terminal();
    }
}

#[cfg(test)]
mod tests;
