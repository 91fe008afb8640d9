from pathlib import Path

import pytest

from hpcfib.cli import main

SMALL = """
[fluid]
viscosity = 0.1
[box]
size = 1.0
[fibers]
count = 6
length = 1.0
radius = 4e-3
persistence_length = 10.0
[crosslinkers]
stiffness = 10.0
rest_length = 0.05
on_rate = 5.0
second_on_rate = 50.0
equilibrate = 1.0
[time]
step = 1e-4
end = 2e-3
"""


@pytest.fixture
def hpcfib(tmp_path, monkeypatch, capsys):
    """Call the command in this process, beside small.toml. Returns its status, its output and its errors."""
    monkeypatch.chdir(tmp_path)
    Path("small.toml").write_text(SMALL)

    def call(*arguments):
        return main([str(argument) for argument in arguments]), *capsys.readouterr()

    return call
