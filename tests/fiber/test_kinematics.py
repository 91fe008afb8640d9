import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from cases import wavy_tangents
from hpcfib.fiber import kinematics
from hpcfib.fiber.discretization import Spectral

sizes, seeds = st.integers(2, 30), st.integers(0, 1000)


def test_an_arc_has_the_nodes_and_the_energy_of_a_circle():
    radius, spectral = 0.7, Spectral(16, 2.0)
    angles, at_nodes = (spectral.tangent_arclengths - 1) / radius, (spectral.node_arclengths - 1) / radius
    tangents = np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    nodes = spectral.nodes(tangents[None], np.zeros((1, 3)))[0]
    circle = radius * np.column_stack([np.sin(at_nodes), 1 - np.cos(at_nodes), 0 * at_nodes])
    assert nodes == pytest.approx(circle, abs=1e-12)
    assert np.sum(nodes * (spectral.curvature_form @ nodes)) == pytest.approx(2.0 / radius**2, rel=1e-7)


@given(seeds, st.sampled_from([0.0, 1e-9, 1.0, 30.0]))
def test_rotation_is_rodrigues(seed, size):
    vectors, angles = np.random.default_rng(seed).normal(size=(2, 5, 3))
    expected = Rotation.from_rotvec(size * angles).apply(vectors)
    assert kinematics.rotate(vectors, size * angles) == pytest.approx(expected, abs=1e-12)


@given(sizes, seeds)
def test_k_is_the_derivative_of_a_rotation_and_has_its_inverse(size, seed):
    spectral, tangents = Spectral(size, 1.5), wavy_tangents(2, size, 0.3, seed)
    motion = np.random.default_rng(seed).normal(size=(2, size + 1, 3))
    motion[:, :-1] = np.cross(motion[:, :-1], tangents)
    ahead, behind = (
        spectral.nodes(kinematics.rotate(tangents, h * motion[:, :-1]), h * motion[:, -1])
        for h in (1e-5, -1e-5)
    )
    velocities = kinematics.node_velocities(spectral, tangents, motion)
    assert velocities == pytest.approx((ahead - behind) / 2e-5, abs=1e-7)
    assert kinematics.motion_of(spectral, tangents, velocities) == pytest.approx(motion, abs=1e-10)


@given(sizes, seeds, st.booleans())
def test_torques_do_the_work_of_their_forces(size, seed, rigid):
    spectral, tangents, generator = (
        Spectral(size, 1.5),
        wavy_tangents(2, size, 0.3),
        np.random.default_rng(seed),
    )
    forces, motion = (
        generator.normal(size=(2, size + 1, 3)),
        generator.normal(size=(2, 2 if rigid else size + 1, 3)),
    )
    power = np.sum(forces * kinematics.node_velocities(spectral, tangents, motion))
    assert np.sum(motion * kinematics.torques(spectral, tangents, forces, rigid=rigid)) == pytest.approx(
        power
    )
