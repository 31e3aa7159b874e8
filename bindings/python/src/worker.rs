//! Runs a call on other threads, while the caller waits without the GIL.
//!
//! The waiting thread wakes often to look for Ctrl-C. If it finds one, it asks the work
//! to stop and raises at once. Work that cannot stop then runs to its end, unheard.
//!
//! Each call has a thread pool to itself, and never uses rayon's global one. So abandoned
//! work holds up no later call, and a child process, which `fork` leaves without the
//! threads of its parent, can start anew.

use crate::failure::Failure;
use beaconry::Progress;
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// The longest that Ctrl-C goes unseen.
const TICK: Duration = Duration::from_millis(20);
/// The usual stack of a main thread, on which the program does the same work.
const STACK_BYTES: usize = 8 << 20;
const MOST_IDLE_POOLS: usize = 4;

/// The caller's hold on a search.
#[derive(Default, FromPyObject)]
pub struct Hold {
    /// Is called with the three counts of a [`Progress`].
    report: Option<Py<PyAny>>,
    /// Says whether to wind up with the best so far.
    is_cancelled: Option<Py<PyAny>>,
}

/// The work's end of that hold.
pub struct Control<'a> {
    pub cancel_flag: &'a AtomicBool,
    pub on_progress: &'a (dyn Fn(Progress) + Sync),
}

enum Message<T> {
    Progress(Progress),
    Done(Result<T, Failure>),
}

/// Pools that no call is using. It is locked only under the GIL, so never during a fork.
struct Idle {
    /// The process whose threads they have.
    process: u32,
    pools: Vec<ThreadPool>,
}

fn idle(_: Python<'_>) -> MutexGuard<'static, Idle> {
    static IDLE: Mutex<Idle> = Mutex::new(Idle {
        process: 0,
        pools: Vec::new(),
    });
    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    if idle.process != std::process::id() {
        idle.process = std::process::id();
        // Dropping a pool takes locks, which a thread that is gone may have held.
        std::mem::forget(std::mem::take(&mut idle.pools));
    }
    idle
}

fn take_pool(py: Python<'_>) -> PyResult<ThreadPool> {
    if let Some(pool) = idle(py).pools.pop() {
        return Ok(pool);
    }
    let builder = ThreadPoolBuilder::new().stack_size(STACK_BYTES);
    let built = builder.thread_name(|_| "beaconry".into()).build();
    built.map_err(|error| PyOSError::new_err(format!("cannot start threads: {error}")))
}

/// Runs work that has no search to cut short.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    search(py, &Hold::default(), |_| work())
}

/// Runs work that tells of its progress and can be cancelled.
pub fn search<T: Send + 'static>(
    py: Python<'_>,
    hold: &Hold,
    work: impl FnOnce(Control<'_>) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let pool = take_pool(py)?;
    let stop = Arc::new(AtomicBool::new(false));
    hold.pass_on_cancel(py, &stop)?;
    let (sender, receiver) = mpsc::channel();
    let flag = Arc::clone(&stop);
    pool.spawn(move || {
        // Sending fails only once the caller has left.
        let control = Control {
            cancel_flag: &flag,
            on_progress: &|progress| _ = sender.send(Message::Progress(progress)),
        };
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| work(control)));
        let outcome = outcome.unwrap_or_else(|payload| Err(Failure::of_panic(&*payload)));
        _ = sender.send(Message::Done(outcome));
    });

    let outcome = wait(py, hold, &stop, receiver).inspect_err(|_| stop.store(true, Relaxed))?;
    let mut idle = idle(py);
    if idle.pools.len() < MOST_IDLE_POOLS {
        idle.pools.push(pool);
    }
    drop(idle);
    Ok(outcome?)
}

/// The outer error is one that Python has raised meanwhile.
fn wait<T: Send>(
    py: Python<'_>,
    hold: &Hold,
    stop: &AtomicBool,
    mut receiver: mpsc::Receiver<Message<T>>,
) -> PyResult<Result<T, Failure>> {
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(TICK)) {
            Ok(Message::Done(outcome)) => return Ok(outcome),
            Ok(Message::Progress(now)) => {
                if let Some(report) = &hold.report {
                    report.call1(py, (now.lower_bound, now.best, now.estimate))?;
                }
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Ok(Err(Failure::bug("the work ended without an answer")));
            }
        }
        py.check_signals()?;
        hold.pass_on_cancel(py, stop)?;
    }
}

impl Hold {
    fn pass_on_cancel(&self, py: Python<'_>, stop: &AtomicBool) -> PyResult<()> {
        if let Some(is_cancelled) = &self.is_cancelled
            && is_cancelled.call0(py)?.is_truthy(py)?
        {
            stop.store(true, Relaxed);
        }
        Ok(())
    }
}

/// A panic becomes an exception, and that is the one message. `RUST_BACKTRACE` brings
/// back Rust's own as well. Other extension modules have hooks of their own.
pub fn keep_panics_quiet() {
    let default = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if std::env::var_os("RUST_BACKTRACE").is_some_and(|wanted| wanted != "0") {
            default(panic);
        }
    }));
}

/// No input is known to cause a panic, so the tests get one from here.
#[pyfunction]
pub fn panic_for_tests(py: Python<'_>) -> PyResult<()> {
    run(py, || panic!("asked for by a test"))
}
