"""The simulated robot and the node as processes of their own, and what a test can do to them."""

import os
import subprocess
from pathlib import Path

import numpy as np
from demo import LATCHED, Operator, node_command, robot_command
from robot import TRACK_COLUMNS
from std_srvs.srv import SetBool, Trigger

STAND_INS = Path(__file__).with_name("stand_ins")
COLUMNS = TRACK_COLUMNS.split(",")


class Pair(Operator):
    def __init__(self, node, folder):
        super().__init__(node)
        self.ros, self.folder, self._processes = node, folder, []
        self._track, self._log = folder / "track.csv", folder / "node.log"

    def start_robot(self, *options, at=None, speed=100):
        start = ["--start", str(at.real), str(at.imag)] if at else []
        command = robot_command(
            "--speed", str(speed), "--track", str(self._track), *start, *options
        )
        self._processes.append(subprocess.Popen(command))

    def start_node(self, *parameters, stand_ins=False, script=None, arguments=()):
        options = [word for each in parameters for word in ("-p", each)]
        command, environment = (
            node_command(self.folder / "node", *options, *arguments),
            dict(os.environ),
        )
        if stand_ins:
            environment["PYTHONPATH"] += os.pathsep + str(STAND_INS)
        if script:
            command[1:3] = ["-c", script]
        self.status = {}
        with self._log.open("a") as log:
            self.node = subprocess.Popen(command, env=environment, stderr=log)
        self._processes.append(self.node)

    def close(self):
        for process in self._processes:
            process.kill()
            process.wait()
        self.ros.destroy_node()
        print(self.log)

    @property
    def log(self):
        return self._log.read_text() if self._log.exists() else ""

    def call(self, name, kind=Trigger, **fields):
        client = self.ros.create_client(kind, name)
        self.wait(client.service_is_ready, 60)
        future = client.call_async(kind.Request(**fields))
        self.wait(future.done, 60)
        return future.result()

    def switch(self, name, is_on):
        assert self.call(f"robot/{name}", SetBool, data=is_on).success

    def latched(self, name, kind, wanted):
        """The first message that is `wanted`, as a subscriber who comes late gets it."""
        heard = []
        subscription = self.ros.create_subscription(kind, name, heard.append, LATCHED)
        self.wait(lambda: heard and wanted(heard[-1]), 60)
        self.ros.destroy_subscription(subscription)
        return heard[-1]

    def names(self, *words):
        """Waits for a problem with all these words, in the status and in the log."""

        def has(text):
            return all(word in text for word in words)

        self.wait(lambda: any(map(has, self.status.get("problems", []))), 30)
        assert any(map(has, self.log.splitlines()))

    def track(self):
        """The robot's true state at each tick, by column."""
        lines = self._track.read_text().split("\n")[1:-1]
        return np.rec.fromarrays(np.loadtxt(lines, delimiter=",", ndmin=2).T, names=COLUMNS)

    def now(self):
        """The last row of the track."""
        with self._track.open("rb") as file:
            file.seek(max(self._track.stat().st_size - 400, 0))
            row = file.read().split(b"\n")[-2].split(b",")
        return np.rec.fromrecords([tuple(map(float, row))], names=COLUMNS)[0]

    def place(self):
        now = self.now()
        return complex(now.x, now.y)

    def let_pass(self, seconds):
        """In the robot's time."""
        end = self.now().time + seconds
        self.wait(lambda: self.now().time >= end, 60)
