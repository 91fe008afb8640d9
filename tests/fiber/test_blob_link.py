import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hpcfib.fiber.discretization import BlobLink
from hpcfib.fiber.kinematics import normalized


@given(st.integers(2, 40), st.floats(0.1, 10))
def test_links_join_the_nodes_and_joints_hold_the_energy(size, length):
    chain, rng = BlobLink(size, length), np.random.default_rng(size)
    tangents, midpoint = normalized(rng.normal(size=(size, 3))), rng.normal(size=3)
    nodes = chain.nodes(tangents[None], midpoint[None])[0]
    assert np.diff(nodes, axis=0) == pytest.approx(tangents * length / size, abs=1e-12)
    assert (chain.resampling([length / 2]) @ nodes)[0] == pytest.approx(midpoint)
    assert chain.resampling(chain.tangent_arclengths) @ nodes == pytest.approx((nodes[1:] + nodes[:-1]) / 2)
    cosines = np.sum(tangents[1:] * tangents[:-1], axis=1)
    assert np.sum(nodes * (chain.curvature_form @ nodes)) / 2 == pytest.approx(
        np.sum(1 - cosines) * size / length
    )
    assert chain.weights.sum() == pytest.approx(length)
