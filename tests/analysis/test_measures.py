"""Each measure against a configuration whose answer is known, or against theory."""

import tracemalloc

import numpy as np
import pytest

import hpcfib
from runs import FREE, arc, column, simulate, still


def tables(directory, **options):
    return hpcfib.analyze(directory, formats=(), **options)


def test_the_shape_of_an_arc(tmp_path):
    found = tables(still(tmp_path / "arc", [arc(2.0)], [[5, 6, 7]]))
    assert column(found / "curvature.csv", "rms_curvature_per_um") == pytest.approx([2.0])
    assert column(found / "end_to_end.csv", "distance_over_length") == pytest.approx([np.sin(1)])
    path = found / "tangent_correlation.csv"
    expected = np.cos(2 * column(path, "separation_um"))
    assert column(path, "correlation") == pytest.approx(expected, abs=1e-8)
    assert np.isnan(column(path, "theory")).all()
    path = found / "end_to_end_distribution.csv"
    distances, density = column(path, "distance_over_length"), column(path, "probability_density")
    assert distances[density > 0] == pytest.approx([np.sin(1)], abs=distances[0])
    assert density.mean() == pytest.approx(1)


def test_bundles_of_known_size_and_alignment(tmp_path):
    """Three fibers along x, one of them backward; two at right angles; and one alone."""
    x, y, z = np.eye(3)
    links = [[a, site, b, site] for a, b in ((0, 1), (1, 2), (3, 4)) for site in (a, 30 + a)]
    linkers = {"stiffness": 1.0, "rest_length": 0.1, "links": links}
    run = still(tmp_path / "run", [x, -x, x, y, z, z], np.ones((6, 3)), crosslinkers=linkers, box={"size": 4})
    found = tables(run)
    assert column(found / "bundle_density.csv", "bundles_per_um3") == pytest.approx([2 / 64])
    assert column(found / "fibers_in_bundles.csv", "percent_of_fibers") == pytest.approx([500 / 6])
    assert column(found / "links.csv", "linkers_per_fiber", series="doubly bound") == [1]
    assert column(found / "bundle_size.csv", "fibers_per_bundle").tolist() == [2.5, 3]
    shares = column(found / "bundle_size_distribution.csv", "percent_of_fibers")
    assert shares == pytest.approx([100 / 6, 200 / 6, 300 / 6])
    assert column(found / "alignment.csv", "nematic_order") == pytest.approx([(3 + 2 / 4) / 5, 1 / 4])


def test_displacement_of_a_falling_rod_skips_a_last_frame_that_is_off_the_beat(tmp_path):
    fall = "fibers.force_density=[0,0,-5]", "time.end=25e-4", "output.frame_interval=2e-4"
    run = hpcfib.open_run(still(tmp_path / "rod", [[0, 0, 1]], [[0, 0, 0]], *fall))
    speed = run[-1].positions(0.5)[0, 2] / run.times[-1]
    path = tables(tmp_path / "rod", since=0) / "mean_square_displacement.csv"
    assert column(path, "lag_s") == pytest.approx(2e-4 * np.array([1, 2, 3, 4, 6, 8, 12]))
    assert column(path, "msd_um2") == pytest.approx((speed * column(path, "lag_s")) ** 2)


def test_free_fibers_follow_every_theory_curve(tmp_path):
    """The errors are those over 10 seeds. N = 12 tangents lack a twentieth of the chain's shortening."""
    size = "fibers.count=100", "fibers.tangents=12", "fibers.initial=equilibrium"
    runs = [simulate(tmp_path / str(seed), FREE, f"seed={seed}", *size) for seed in range(10)]
    found = tables(runs, output=tmp_path / "found")

    def miss(name, value):
        path = found / f"{name}.csv"
        return np.abs(column(path, value) - column(path, "theory")), column(path, "standard_error")

    for name, value, bias, resolution in (
        ("curvature", "rms_curvature_per_um", 0, 0.02),
        ("end_to_end", "distance_over_length", 1e-3, 1e-3),
        ("tangent_correlation", "correlation", 3e-3, 5e-3),
    ):
        misses, errors = miss(name, value)
        assert np.all(misses <= 4 * errors + bias), name
        assert errors.max() < resolution, name
    misses, errors = miss("mean_square_displacement", "msd_um2")
    assert np.all(misses < 4 * errors)
    assert np.all(errors < 0.04 * column(found / "mean_square_displacement.csv", "theory"))
    assert miss("end_to_end_distribution", "probability_density")[0].mean() < 0.25  # disjoint ones give 2


def test_memory_does_not_grow_with_the_trajectory(tmp_path):
    run = simulate(tmp_path / "run", FREE, "fibers.count=400", "time.end=0.015")
    tables(simulate(tmp_path / "imports", FREE))
    tracemalloc.start()
    tables(run, since=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 151 * 400 * 7 * 3 * 8 / 4


def test_a_rebirth_is_a_death_and_no_displacement(tmp_path):
    keys = "fibers.count=400", "fibers.dynamics=rigid", "box.size=50", "turnover.rate=500", "time.end=2e-3"
    found = hpcfib.analyze(simulate(tmp_path, FREE, *keys), formats=[])
    alive, expected = (column(found / "survival.csv", name) for name in ("percent_of_fibers", "theory"))
    assert np.abs(alive - expected).max() < 3 * 50 / np.sqrt(400)
    squares, expected = (
        column(found / "mean_square_displacement.csv", name) for name in ("msd_um2", "theory")
    )
    assert squares == pytest.approx(expected, rel=0.2)
