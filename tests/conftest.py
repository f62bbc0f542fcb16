import os
import shutil
import tempfile
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")
os.environ.pop("TSJXL_LANG", None)  # the tests read English, whatever their user does
_CACHE = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
os.environ["TSJXL_CACHE"] = _CACHE.name


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(items):
    """A test is slow if slow.txt lists it, or it starts LibreOffice or installs the add-in, even through a fixture."""
    listed = set(Path(__file__).with_name("slow.txt").read_text(encoding="utf-8").splitlines())
    for item in items:
        if item.nodeid.partition("[")[0] in listed or {"libreoffice", "xlam"} & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.slow)


def require(present, reason):
    """Skip where a tool is missing, except in CI, which installs them all."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def libreoffice():
    from tsjxl.hosts.office import find_soffice

    program = find_soffice()
    require(program, "LibreOffice is not installed")
    return program


@pytest.fixture(scope="session")
def pdftotext():
    program = shutil.which("pdftotext")
    require(program, "pdftotext (poppler-utils) is not installed")
    return program
