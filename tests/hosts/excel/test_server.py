import subprocess
import sys

import pytest


def printed(program):
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.strip()


@pytest.mark.slow
def test_the_server_calculates_every_function_without_pandas():
    program = """
import sys
from tsjxl.hosts.excel.server import loaded
loaded()
from tsjxl import udf
from tsjxl.functions import CATALOGUE
for name, function in CATALOGUE.items():
    assert getattr(udf, name)(*function.example) == function.evaluate(*function.example).value
print(sys.modules.keys() & {"pandas", "matplotlib", "PIL"})
"""
    assert printed(program) == "set()"


@pytest.mark.slow
def test_on_the_ordinary_route_the_users_own_functions_keep_their_data_frames():
    program = "import tsjxl.udf, pandas, xlwings.conversion as c; print(pandas.DataFrame in c.accessors)"
    assert printed(program) == "True"
