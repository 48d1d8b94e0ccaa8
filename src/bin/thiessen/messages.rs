//! All that goes to standard error: summaries, notes, warnings, errors and progress.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use thiessen::formats::read::{Dataset, Notes};

/// Work that ends sooner than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(300);
const TICK: Duration = Duration::from_millis(100);

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn set_quiet(quiet: bool) {
    QUIET.store(quiet, Relaxed);
}

/// A closed standard error is no reason to stop.
fn say(label: &str, message: impl Display) {
    let _ = io::stderr().write_all(format!("{label}{message}\n").as_bytes());
}

/// What was done, in one line at the end.
pub fn summary(message: impl Display) {
    if !QUIET.load(Relaxed) {
        say("", message);
    }
}

/// Something that was assumed.
pub fn note(message: impl Display) {
    summary(format_args!("note: {message}"));
}

/// Something that was left out or looks wrong.
pub fn warning(message: impl Display) {
    say("warning: ", message);
}

pub fn error(message: impl Display) {
    say("error: ", message);
}

/// What a reader has to say.
pub fn notes(notes: &Notes) {
    notes.assumptions.iter().for_each(note);
    notes.warnings.iter().for_each(warning);
}

/// Does `work`, which should print nothing. On a terminal, long work shows `stage` and a clock.
pub fn progress<T>(stage: &str, work: impl FnOnce() -> T) -> T {
    let _spinner = Spinner::start(stage);
    work()
}

/// Shows progress from a thread of its own, until it is dropped.
struct Spinner {
    stop: Sender<()>,
    thread: Option<JoinHandle<()>>,
}

impl Spinner {
    fn start(stage: &str) -> Option<Self> {
        if QUIET.load(Relaxed) || !io::stderr().is_terminal() {
            return None;
        }
        let (stage, (stop, stopped)) = (stage.to_owned(), mpsc::channel());
        let thread = std::thread::spawn(move || {
            let style = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
            let spinner = ProgressBar::new_spinner().with_style(style).with_message(stage);
            let mut wait = PATIENCE;
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                spinner.tick();
                wait = TICK;
            }
            spinner.finish_and_clear();
        });
        Some(Self { stop, thread: Some(thread) })
    }
}

impl Drop for Spinner {
    /// Waits until the line is cleared, so that the next message does not run into it.
    fn drop(&mut self) {
        let _ = self.stop.send(());
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

/// `1 point`, `2 points`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first three of `items`, with commas between.
pub fn first_few(items: impl IntoIterator<Item = String>) -> String {
    let mut shown = Vec::new();
    for item in items {
        if shown.len() == 3 {
            shown.push("…".to_owned());
            break;
        }
        shown.push(item);
    }
    shown.join(", ")
}

/// `53 points on the sphere`, for a summary.
pub fn describe(data: &Dataset, vertices: usize) -> String {
    let noun = if vertices < data.points.len() { "distinct point" } else { "point" };
    let surface = if data.points.is_spherical() { "on the sphere" } else { "in the plane" };
    format!("{} {surface}", counted(vertices, noun))
}
