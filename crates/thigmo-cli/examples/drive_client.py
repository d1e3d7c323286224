#!/usr/bin/env python3
"""A robot at the other end of `thigmo drive`. Replace `move_until_touch` with your own.

With --bumper it reports zones in place of contact points.
"""

import json
import math
import subprocess
import sys
from typing import Any

RADIUS = 0.2
TABLE, TABLE_RADIUS = [2.0, 0.1], 0.8


def move_until_touch(start: list[float], goal: list[float]) -> dict[str, Any]:
    """Stands for the hardware: one round table is in the way."""
    length = math.dist(start, goal) or 1.0
    heading = [(g - s) / length for s, g in zip(start, goal, strict=True)]
    ahead = sum(h * (t - s) for h, t, s in zip(heading, TABLE, start, strict=True))
    reach = TABLE_RADIUS + RADIUS
    depth = reach**2 - (math.dist(start, TABLE) ** 2 - ahead**2)
    if ahead <= 0 or depth <= 1e-9 or ahead - math.sqrt(depth) >= length:
        return {"at": goal, "blocked": False}
    at = [s + h * (ahead - math.sqrt(depth)) for s, h in zip(start, heading, strict=True)]
    contact = [a + (t - a) * RADIUS / reach for a, t in zip(at, TABLE, strict=True)]
    return {"at": at, "blocked": True, "contact": contact}


def as_bumper(answer: dict[str, Any], start: list[float], goal: list[float]) -> dict[str, Any]:
    """What a bumper knows of a contact: which of five zones across the front was pressed."""
    if not answer["blocked"]:
        return answer
    at, contact, spread = answer["at"], answer["contact"], math.radians(18)
    yaw = math.atan2(goal[1] - start[1], goal[0] - start[0])
    side = math.remainder(math.atan2(contact[1] - at[1], contact[0] - at[0]) - yaw, math.tau)
    zone = max(-2, min(2, round(side / (2 * spread))))
    # The zones are fixed to the robot, and `toward` is in the world's frame.
    middle = yaw + zone * 2 * spread
    toward = [math.cos(middle), math.sin(middle)]
    return {"at": at, "blocked": True, "toward": toward, "spread": spread}


def main() -> int:
    """Answers each move, and gives the planner's exit status."""
    task = f"nav --start 0,0 --target 4,0 --radius {RADIUS} --clearance 0.1".split()
    position = [0.0, 0.0]
    command, pipe = ["thigmo", "drive", *task], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as planner:
        assert planner.stdout is not None
        for line in planner.stdout:
            message = json.loads(line)
            if "move" not in message:
                print(message)
                break
            answer = move_until_touch(position, message["move"])
            if "--bumper" in sys.argv:
                answer = as_bumper(answer, position, message["move"])
            position = answer["at"]
            print(json.dumps(answer), file=planner.stdin, flush=True)
    return planner.returncode


if __name__ == "__main__":
    sys.exit(main())
