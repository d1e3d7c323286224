import signal

import pytest

NEAR, FAR = 1.2 + 2.6j, 3.5 + 2.6j

FAILING = """
import sys
from thigmo.ros import __main__, _controller
tick = _controller.Controller.tick
def fail(self, now):
    if self.pose.at.real > 2:
        raise ZeroDivisionError("planted")
    return tick(self, now)
_controller.Controller.tick = fail
sys.exit(__main__.main(sys.argv[1:]))
"""


def get_going(pair, **options):
    """It is at its top speed, with metres to go, when this returns."""
    pair.start_robot(at=NEAR, speed=1.5)
    pair.start_node("slow_speed:=0.3", **options)
    pair.send(FAR)
    pair.wait(lambda: pair.now().speed > 0.28 and pair.now().x > 1.4, 60)


@pytest.mark.parametrize(
    ("switch", "named", "seconds"),
    [("pose", "is silent", 0.3), ("bumper", "is silent", 0.35), ("floor", "has dropped", 0.2)],
)
def test_it_stands_while_a_sensor_says_so_and_then_goes_on(pair, switch, named, seconds):
    get_going(pair)
    pair.switch(switch, False)
    pair.names(named)
    pair.let_pass(1)
    track = pair.track()
    last_good = track[track[switch] == 1][-1]
    assert last_good.speed > 0.28
    took = track[track.speed > 0.01][-1].time + 0.025 - last_good.time
    print(f"still after {took:.3f} s")
    assert took <= seconds + 1e-6
    pair.switch(switch, True)
    assert pair.outcome() == "reached"


def test_a_new_goal_and_a_stop_each_halt_it_without_a_ramp(pair):
    def count_halts():
        told = pair.track().told
        return ((told[:-1] > 0.25) & (told[1:] == 0)).sum()

    get_going(pair)
    pair.send(FAR + 0.1)
    pair.wait(lambda: count_halts() == 1, 60)
    pair.let_pass(0.3)
    pair.wait(lambda: pair.now().speed > 0.28, 60)
    assert pair.call("thigmo/stop").success
    assert (pair.outcome(), pair.status["cause"]) == ("stopped", "interrupted")
    pair.let_pass(1)
    assert count_halts() == 2 and pair.now().speed < 0.01
    assert not (pair.folder / "node/errand.json").exists()


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, None], ids=str)
def test_its_last_command_is_a_stop_and_a_restart_goes_on(pair, ending):
    get_going(pair, script=None if ending else FAILING)
    if ending:
        pair.node.send_signal(ending)
    assert pair.node.wait(60) == (0 if ending else 1)
    assert ("Traceback" in pair.log) == (ending is None)
    pair.let_pass(0.3)
    assert pair.now().told == 0 and pair.now().x < 3.3
    pair.start_node("slow_speed:=0.3")
    assert pair.outcome() == "reached"
    assert abs(pair.place() - FAR) < 0.04
