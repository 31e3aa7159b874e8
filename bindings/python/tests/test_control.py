"""Long calls: other threads, Ctrl-C, limits, progress and other processes."""

import math
import multiprocessing
import os
import subprocess
import sys
import threading
from collections.abc import Callable

import pytest

import beaconry
from beaconry import BeaconryWarning
from plans import CUP

MAZE = beaconry.generate("maze", 200, seed=1)

# The call takes minutes or more, so a Ctrl-C that waited for it would run into the timeout.
INTERRUPTED = """
import math, signal, threading, beaconry
cup = {cup}
plan = beaconry.generate("maze", 20_000)
threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
try:
    {call}
except KeyboardInterrupt:
    print("interrupted", beaconry.cover(cup).count)
"""


@pytest.mark.parametrize(
    "call",
    [
        'beaconry.route(plan, method="minimum", time_limit=math.inf)',
        # This has no search to cancel.
        'beaconry.generate("random", 2_000_000); beaconry.generate("random", 20_000_000)',
    ],
)
def test_ctrl_c_ends_the_wait_and_the_package_works_on(call: str) -> None:
    # The signal comes from another Python thread, which needs the GIL to be free.
    script = INTERRUPTED.format(cup=CUP, call=call)
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=30, check=False
    )
    assert (done.stdout, done.stderr, done.returncode) == ("interrupted 1\n", "", 0)


@pytest.mark.parametrize("place", [beaconry.cover, beaconry.route])
def test_a_limit_or_a_flag_gives_the_best_so_far(place: Callable[..., beaconry.Placement]) -> None:
    verify = beaconry.verify_cover if place is beaconry.cover else beaconry.verify_route
    with pytest.warns(BeaconryWarning, match="stopped at a limit"):
        hurried = place(MAZE, time_limit=0)
    flag = threading.Event()
    flag.set()
    with pytest.warns(BeaconryWarning, match="interrupted"):
        cancelled = place(MAZE, cancel_flag=flag)
    for placement in (hurried, cancelled):
        assert placement.stopped_early and verify(MAZE, placement)


def test_progress_comes_on_the_calling_thread_and_changes_nothing() -> None:
    seen = []
    placement = beaconry.cover(
        MAZE, time_limit=math.inf, on_progress=lambda now: seen.append((now, threading.get_ident()))
    )
    assert seen[-1][0].best == placement.count and placement == beaconry.cover(MAZE)
    assert {thread for _, thread in seen} == {threading.get_ident()}
    assert beaconry.cover(MAZE, seed=1) != placement


def test_an_observer_may_call_the_package_or_raise() -> None:
    def observe(_: beaconry.Progress) -> None:
        raise LookupError(beaconry.cover(CUP).count)

    with pytest.raises(LookupError, match="1"):
        beaconry.cover(MAZE, on_progress=observe)


def test_a_panic_is_an_exception() -> None:
    with pytest.raises(beaconry.InternalError, match="asked for by a test"):
        beaconry._core.panic_for_tests()
    assert beaconry.cover(CUP).count == 1


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_has_threads_of_its_own() -> None:
    expected = beaconry.cover(MAZE)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(beaconry.cover, [MAZE]).get(timeout=60) == expected
