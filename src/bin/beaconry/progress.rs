//! One line on a terminal that says what is going on. In a pipe there is none.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// Quick work ends before the line appears.
const DELAY: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

struct Line {
    text: String,
    /// How many characters are on the screen.
    shown: usize,
}

static LINE: Mutex<Line> = Mutex::new(Line {
    text: String::new(),
    shown: 0,
});

fn line() -> MutexGuard<'static, Line> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Line {
    fn draw(&mut self, text: &str) {
        let width = std::mem::replace(&mut self.shown, text.len());
        if width + self.shown > 0 {
            _ = write!(io::stderr(), "\r{text:width$}\r");
        }
    }
}

pub fn show(text: impl Into<String>) {
    static TICKER: Once = Once::new();
    if !io::stderr().is_terminal() {
        return;
    }
    line().text = text.into();
    TICKER.call_once(|| {
        let started = Instant::now();
        _ = thread::Builder::new().spawn(move || {
            thread::sleep(DELAY);
            loop {
                let mut line = line();
                if !line.text.is_empty() {
                    let text = format!("{:.1} s: {}", started.elapsed().as_secs_f64(), line.text);
                    line.draw(&text);
                }
                drop(line);
                thread::sleep(TICK);
            }
        });
    });
}

/// Takes the line off the screen while something else is written.
pub fn interrupt(write: impl FnOnce()) {
    let mut line = line();
    line.draw("");
    write();
}

pub fn finish() {
    let mut line = line();
    line.text.clear();
    line.draw("");
}
