import _thread
import operator
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import TASK

import thigmo


def test_another_thread_runs_during_a_simulation_and_can_interrupt_it(room, tmp_path):
    journal = tmp_path / "run.jsonl"

    def press_ctrl_c_once_it_runs():
        while not (journal.exists() and journal.stat().st_size):
            time.sleep(0.001)
        _thread.interrupt_main()

    threading.Thread(target=press_ctrl_c_once_it_runs, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        thigmo.cover(room, planner="boxes", clearance=0.001, journal=journal, max_moves=5e6)
    assert thigmo.replay(journal).reason == "interrupted"


def test_ctrl_c_stops_a_planner_that_is_thinking():
    planner = thigmo.Planner.navigate(**TASK)
    # No Python code runs between the two calls, so only the native one can notice the signal.
    calls = [_thread.interrupt_main, planner._driver.next_move]
    with pytest.raises(KeyboardInterrupt):
        list(map(operator.methodcaller("__call__"), calls))
    assert planner.finish().reason == "interrupted"


def test_threads_share_a_world(room):
    with ThreadPoolExecutor(4) as pool:
        travels = {run.travel for run in pool.map(thigmo.navigate, [room] * 8)}
    assert travels == {thigmo.navigate(room).travel}
