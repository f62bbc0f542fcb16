"""A plainly typed `tsjxl design` does without Typer's parser, and means the same."""

import functools

import pytest
import typer
from typer.testing import CliRunner

from tsjxl.cli.commands.design import design
from tsjxl.cli.shortcut import exit_if_plain

DEFAULTS = dict.fromkeys(("forces", "pdf", "since", "encoding", "decimal")) | dict.fromkeys(("plain", "force"), False)


def noting(calls):
    @functools.wraps(design)
    def command(**given):
        calls.append(DEFAULTS | {"output_format": "text"} | given)
        raise typer.Exit(1)

    return command


@pytest.mark.parametrize(
    "words",
    [
        "p.xlsx -o d.xlsx",
        "--output 計算書.xlsx --force 物件.xlsx --forces f.csv --pdf d.pdf --since e.xlsx --plain",
        "p.xlsx -o a.xlsx -o b.xlsx --format json --encoding cp932 --decimal ,",
    ],
)
def test_both_ways_call_the_command_alike(words):
    calls, app = [], typer.Typer()
    app.command()(noting(calls))
    assert CliRunner().invoke(app, words.split()).exit_code == 1
    with pytest.raises(SystemExit, match="1"):
        exit_if_plain(noting(calls), words.split())
    assert calls[0] == calls[1]


@pytest.mark.parametrize(
    "words", ["", "--help", "p.xlsx", "p.xlsx -o", "p q -o d", "p -o d --format xml", "p --output=d", "p -o d --forse"]
)
def test_anything_else_is_left_to_typer(words):
    exit_if_plain(noting(calls := []), words.split())
    assert calls == []
