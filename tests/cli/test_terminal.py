import itertools
import logging
import os
import pty
import subprocess
from contextlib import suppress

import pytest

from hpcfib.cli._terminal import Display, showing
from support import command


def test_a_log_gets_plain_lines_that_thin_out(capsys):
    with showing(Display(1e-3, columns=None, clock=itertools.count().__next__)) as display:
        for second in range(86_400 + 1):
            display.progress(1000 + 20 * second, 1000 + 20 * 86_400)
    lines = capsys.readouterr().out.split("\n")
    assert lines[0] == "  0%  t = 1.1 of 1729 s, 20 steps/s, 23:59:55 left"
    assert lines[-2].startswith("100%")
    assert 200 < len(lines) < 400


def test_a_message_goes_above_the_bar_and_the_bar_fits_the_terminal(capsys):
    with showing(Display(1e-3, columns=70, clock=itertools.count().__next__)) as display:
        display.progress(0, 100)
        display.progress(50, 100)
        logging.getLogger("hpcfib").warning("look")
    bar = " 50% |████▌    | t = 0.05 of 0.1 s, 50 steps/s, 00:01 left".ljust(69)
    assert capsys.readouterr().out == f"\r{bar}\x1b[K\r\x1b[Kwarning: look\n{bar}\r\x1b[K"


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_terminal_gets_the_bar(hpcfib, ranks):
    reader, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "PYTHONUTF8": "1"}
    argv = command("run", "small.toml", "--set", "time.end=0.02", ranks=ranks)
    output = b""
    with subprocess.Popen(argv, env=environment, stdin=subprocess.DEVNULL, stdout=terminal) as process:
        os.close(terminal)
        with suppress(OSError):  # how a terminal ends
            while chunk := os.read(reader, 4096):
                output += chunk
    os.close(reader)
    assert process.returncode == 0
    assert "\r100% |███" in output.decode()


def test_a_pipe_behind_mpiexec_gets_no_bar_and_each_line_once(hpcfib, cli, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    output = cli("run", "small.toml", "--set", "time.end=0.02", ranks=2).stdout
    assert "█" not in output
    assert output.count("100%") == output.count(", 2 ranks") == 1
