import pytest

from runs import NETWORK, simulate


@pytest.fixture(scope="session")
def network(tmp_path_factory):
    """Two kinds of fiber, bundled, in a box so small that most of them cross its faces."""
    return simulate(tmp_path_factory.mktemp("analysis") / "network", NETWORK)
