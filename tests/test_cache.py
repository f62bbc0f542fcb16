"""What the command keeps between runs changes no document."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tsjxl import _cache

PROJECT = Path(__file__).parent / "stored" / "project-2" / "project.xlsx"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(_cache, "_in_use", True)
    monkeypatch.setenv(_cache.VARIABLE, str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_it_is_made_once_for_each_key(folder):
    assert [_cache.kept(key, lambda value=value: value) for value, key in enumerate("aba")] == [0, 1, 0]


def test_other_source_makes_it_again(folder, monkeypatch):
    _cache.kept("a", lambda: "old")
    monkeypatch.setattr(_cache, "_source_digest", lambda: b"another release")
    assert _cache.kept("a", lambda: "new") == "new"


@pytest.mark.parametrize(
    "damaged", [lambda data: b"", lambda data: data[:-1], lambda data: data.replace(b"old", b"odd")]
)
def test_a_damaged_file_is_made_again(folder, damaged):
    _cache.kept("a", lambda: "old")
    (path,) = folder.iterdir()
    path.write_bytes(damaged(path.read_bytes()))
    assert _cache.kept("a", lambda: "new") == "new"


def test_a_folder_that_cannot_be_made_does_no_harm(folder):
    folder.write_text("a file in its way")
    assert _cache.kept("a", lambda: 1) == 1


def test_only_its_own_old_files_are_removed(folder):
    _cache.kept("a", lambda: 1)
    (folder / "mine.txt").touch()
    for path in folder.iterdir():
        os.utime(path, (0, 0))
    _cache.kept("b", lambda: 2)
    assert sorted(path.suffix for path in folder.iterdir()) == [".tsjxl-cache", ".txt"]


def test_a_program_that_imports_tsjxl_keeps_nothing(folder, monkeypatch):
    monkeypatch.setattr(_cache, "_in_use", False)
    assert _cache.kept("a", lambda: 1) == 1
    assert not folder.exists()


@pytest.mark.slow
@pytest.mark.parametrize("edition", [[], ["--plain"]])
def test_a_first_run_and_a_later_one_write_the_same_document(tmp_path, folder, edition):
    documents = []
    for name in ("first.xlsx", "later.xlsx"):
        subprocess.run([sys.executable, "-m", "tsjxl", "design", PROJECT, "-o", tmp_path / name, *edition], check=True)
        documents.append(((tmp_path / name).read_bytes(), {path: path.stat().st_mtime_ns for path in folder.iterdir()}))
    assert documents[0] == documents[1]
    assert documents[0][1]
