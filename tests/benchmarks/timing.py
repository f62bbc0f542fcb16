"""Timing tsjxl as a user has it: built into a wheel, installed and compiled."""

import atexit
import functools
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from time import perf_counter

ROOT = Path(__file__).parents[2]
# -P keeps the current folder, and so the checkout, off the path.
PYTHON = [sys.executable, "-P"]
TSJXL = [*PYTHON, "-m", "tsjxl"]


@functools.cache
def installed():
    """The environment in which `TSJXL` runs the wheel. The dependencies are those of this Python."""
    folder = tempfile.TemporaryDirectory()
    atexit.register(folder.cleanup)
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target", folder.name, str(ROOT)]
    subprocess.run(install, check=True)
    environment = os.environ | {"PYTHONPATH": folder.name, "TSJXL_CACHE": str(Path(folder.name, "cache"))}
    where = subprocess.check_output([*PYTHON, "-c", "import tsjxl; print(tsjxl.__file__)"], env=environment, text=True)
    assert Path(where.strip()).is_relative_to(folder.name), where
    return environment


def process(command, statuses=(0,), **variables):
    environment = installed() | variables

    def run():
        result = subprocess.run(command, capture_output=True, check=False, env=environment)
        assert result.returncode in statuses, f"{command} exited {result.returncode}"
        return result.stdout

    return run


def seconds(work):
    start = perf_counter()
    work()
    return perf_counter() - start


def interleaved(first, second, rounds):
    """The median seconds of each."""
    return map(median, zip(*((seconds(first), seconds(second)) for _ in range(rounds)), strict=True))


def missed(name, ours, theirs, target):
    print(f"{name}: {ours:.3f} s / {theirs:.3f} s = {ours / theirs:.2f} (target {target})", flush=True)
    return ours / theirs > target
