"""The benchmarks of speed: `python -m tests.benchmarks [NAME ...]`. It exits 1 if a target is missed."""

import argparse
import sys
import tempfile
import warnings
from importlib import import_module
from pathlib import Path

from tsjxl.calc import RangeWarning

# Each is a module and its function, which takes a scratch folder and says whether it missed a target.
BENCHMARKS = {
    "rows": ("check_speed", "rows"),
    "short-rows": ("check_speed", "short_rows"),
    "scale": ("check_speed", "scale"),
    "plain": ("check_speed", "plain_templates"),
    "addin": ("check_speed", "addin_templates"),
    "design": ("design_speed", "design"),
    "sizing": ("design_speed", "sizing"),
    "pdf": ("design_speed", "pdf"),
    "export": ("reading_speed", "export"),
    "layups": ("calc_speed", "layups"),
    "eval": ("calc_speed", "one_formula"),
}

parser = argparse.ArgumentParser("python -m tests.benchmarks", description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(BENCHMARKS)}; all if none is given")
names = parser.parse_args().names
if unknown := [name for name in names if name not in BENCHMARKS]:
    parser.error(f"there is no benchmark named {unknown[0]}; choose from {', '.join(BENCHMARKS)}")
warnings.simplefilter("ignore", RangeWarning)  # of the inputs that are drawn for the rows
missed = False
for module, function in map(BENCHMARKS.get, names or BENCHMARKS):
    with tempfile.TemporaryDirectory() as folder:
        missed |= bool(getattr(import_module(f"tests.benchmarks.{module}"), function)(Path(folder)))
sys.exit(missed)
