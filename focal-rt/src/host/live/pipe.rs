//! Standard input whose reads give way to Ctrl-C.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;

use super::GLANCE;

const CHUNK: usize = 64 << 10;

pub(super) struct InterruptiblePipe {
    /// Started by the first read, so that a program which wants no input takes none.
    chunks: Option<Receiver<io::Result<Vec<u8>>>>,
    unread: VecDeque<u8>,
    interrupt: Arc<AtomicBool>,
}

impl InterruptiblePipe {
    pub fn stdin(interrupt: Arc<AtomicBool>) -> Self {
        InterruptiblePipe { chunks: None, unread: VecDeque::new(), interrupt }
    }
}

impl Read for InterruptiblePipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let chunks = match &mut self.chunks {
            Some(chunks) => chunks,
            none => none.insert(start_reading()?),
        };
        while self.unread.is_empty() {
            match chunks.recv_timeout(GLANCE) {
                Ok(chunk) => self.unread = chunk?.into(),
                Err(RecvTimeoutError::Disconnected) => break,
                Err(_) if self.interrupt.load(Ordering::Relaxed) => {
                    return Err(io::ErrorKind::Interrupted.into());
                }
                Err(_) => {}
            }
        }
        self.unread.read(buffer)
    }
}

fn start_reading() -> io::Result<Receiver<io::Result<Vec<u8>>>> {
    let (sender, receiver) = mpsc::sync_channel(0);
    thread::Builder::new().name("input".into()).spawn(move || {
        let mut buffer = vec![0; CHUNK];
        loop {
            let chunk = match io::stdin().read(&mut buffer) {
                Ok(0) => return,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                outcome => outcome.map(|count| buffer[..count].to_vec()),
            };
            if sender.send(chunk).is_err() {
                return;
            }
        }
    })?;
    Ok(receiver)
}
