//! How a verdict is given up. It then ends with an error, so it cannot pass for a yes.

/// Asked often, on any thread. Once it says yes, the work is given up.
pub(crate) type Stopped<'a> = &'a (dyn Fn() -> bool + Sync);

/// The work was given up, and proves nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interrupted;

pub(crate) fn go_on(stopped: Stopped) -> Result<(), Interrupted> {
    if stopped() { Err(Interrupted) } else { Ok(()) }
}
