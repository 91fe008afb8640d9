"""`hpcfib sample` and `hpcfib reproduce`."""

import csv

import numpy as np
import pytest

from hpcfib import InputError, load_config, sample

CONFIG = """
[fluid]
viscosity = 1
[mobility]
model = "direct"
[time]
step = 1e-3
end = 0
[[fibers]]
count = 40
length = 2
radius = 0.01
persistence_length = 2
tangents = 8
chain = "blob-link"
[[fibers]]
count = 1
length = 2
radius = 0.01
persistence_length = 20
tangents = 6
initial = "curved"
penalty = 8.2
"""
COSINE = 1 / np.tanh(8) - 1 / 8


@pytest.fixture
def path(tmp_path):
    (tmp_path / "two.toml").write_text(CONFIG)
    return tmp_path / "two.toml"


def rows(table):
    with table.open() as file:
        return list(csv.DictReader(file))


def test_samples_are_right_and_the_same_on_two_ranks(cli, path):
    printed = cli("sample", path, "--samples", 128, "--output", "one", cwd=path.parent).stdout
    assert "fibers[1]: 1 chains" in printed
    assert printed.count("raise --samples") == 1
    assert (path.parent / "one/sample.png").stat().st_size
    one = rows(path.parent / "one/sample.csv")
    (energy,) = (row for row in one if (row["population"], row["quantity"]) == ("0", "mean_energy"))
    assert abs(float(energy["y"]) - 7 * 8 * (1 - COSINE)) < 3.5 * float(energy["error"]) < 0.5

    cli("sample", path, "--samples", 128, "--output", "two", cwd=path.parent, ranks=2)
    two = rows(path.parent / "two/sample.csv")
    assert [float(row["y"]) for row in two] == pytest.approx([float(row["y"]) for row in one], rel=1e-9)

    again = cli("sample", path, "--output", "one", cwd=path.parent, check=False)
    assert (again.returncode, "--force" in again.stderr) == (2, True)


def test_error_bars_allow_for_autocorrelation():
    """Each population of chains is an independent estimate."""
    fibers = {"count": 32, "length": 1, "radius": 0.01, "persistence_length": 1, "tangents": 3}
    config = load_config({"fluid": {"viscosity": 1}, "fibers": [fibers] * 25, "time": {"step": 1, "end": 0}})
    results = sample(config, 100)
    values, errors = np.array([result.means["energy"] for result in results]).T
    assert np.mean([result.autocorrelation["energy"] for result in results]) > 2.5
    assert values.std(ddof=1) / errors.mean() == pytest.approx(1, abs=3 / np.sqrt(2 * 24))


@pytest.mark.parametrize(
    ("changes", "samples", "message"),
    [
        (["fibers[0].dynamics=rigid"], 100, r"two.toml: fibers\[0\].dynamics"),
        (["fibers[0].count=1000000"], 100, r"two.toml: fibers\[0\].count: .* limit"),
        ([], 3, "at least 100"),
    ],
)
def test_what_cannot_be_sampled_is_refused(path, changes, samples, message):
    with pytest.raises(InputError, match=message):
        sample(load_config(path, changes), samples)


def test_reproduce_spreads_its_tasks_and_resumes(cli, tmp_path):
    arguments = "reproduce", "equilibrium", "--effort", 0.004, "--output", tmp_path
    first = cli(*arguments, ranks=2).stdout
    assert "undecided  mean end-to-end distance r, N = 12" in first
    lost, *kept = sorted((tmp_path / "tasks").iterdir())
    lost.unlink()
    written = [each.stat().st_mtime_ns for each in kept]
    assert cli(*arguments).stdout.splitlines()[-15:] == first.splitlines()[-15:]
    assert lost.exists()
    assert [each.stat().st_mtime_ns for each in kept] == written


@pytest.mark.parametrize("arguments", [["bundles"], ["--effort", "nan"], ["--effort", "x"]])
def test_reproduce_refuses_a_slip(cli, tmp_path, arguments):
    result = cli("reproduce", *arguments, cwd=tmp_path, check=False)
    assert (result.returncode, len(result.stderr.splitlines()), list(tmp_path.iterdir())) == (2, 1, [])
