//! What a program draws on, and what becomes of the picture.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use super::{BAD_CALL, Needs, Options, report};
use crate::device::{Devices, MemoryPort, MemoryScope, MemoryScreen};

#[derive(Clone)]
pub(super) enum Surface {
    Screen(MemoryScreen),
    Scope(MemoryScope),
}

#[derive(Clone)]
pub(super) struct Exhibit {
    pub surface: Surface,
    file: Option<PathBuf>,
    /// Someone will see the picture, in the file or in a window.
    seen: bool,
}

impl Exhibit {
    pub fn new(options: &Options, needs: Needs) -> Self {
        Exhibit {
            surface: if needs.bk { Surface::Screen(MemoryScreen::new()) } else { Surface::Scope(MemoryScope::new()) },
            file: options.screen.clone(),
            seen: options.screen.is_some() || options.window,
        }
    }

    /// Call this once the terminal is chosen, since the BK's bus listens to it.
    pub fn fit(&self, devices: &mut Devices) {
        match &self.surface {
            Surface::Screen(screen) => {
                devices.fit_screen(screen);
                devices.port = Some(Box::new(MemoryPort::new()));
            }
            Surface::Scope(scope) if self.seen => devices.scope = Some(Box::new(scope.clone())),
            Surface::Scope(_) => {}
        }
    }

    /// Saves the picture or says how to, and gives the final status of a run that ended with `status`.
    pub fn close(&self, status: u8) -> u8 {
        if let Some(file) = &self.file {
            let picture = match &self.surface {
                Surface::Screen(screen) => screen.picture(),
                Surface::Scope(scope) => scope.picture(),
            };
            if let Err(error) = picture.save(file) {
                report("error", error);
                return if status == 0 { BAD_CALL } else { status };
            }
        }
        if let Surface::Screen(screen) = &self.surface
            && !self.seen
            && io::stdout().is_terminal()
            && screen.display.lock().page.has_graphics
        {
            let how = if cfg!(feature = "png") { "--window or --screen FILE.png" } else { "--screen FILE.pbm" };
            report("note", format_args!("this program drew a picture; see it in full with {how}"));
        }
        status
    }
}
