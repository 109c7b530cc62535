import io
import sys

import pytest

from geoteach._progress import show_progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


class Notebook(io.StringIO):
    __module__ = "ipykernel.iostream"


@pytest.mark.parametrize(
    ("kind", "expected"),
    [(Terminal, "\r1\r2\r3\n"), (Notebook, "\r1\r2\r3\n"), (io.StringIO, "1\n3\n")],
)
def test_a_screen_gets_one_line_and_a_log_gets_a_few(monkeypatch, kind, expected):
    monkeypatch.setattr(sys, "stderr", stream := kind())
    show_progress("1")
    show_progress("2", logged=False)
    show_progress("3", last=True, logged=False)
    assert stream.getvalue() == expected
