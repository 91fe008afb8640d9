import pytest

from runs import LIVING, NETWORK, simulate


@pytest.fixture(scope="session")
def network(tmp_path_factory):
    """Two kinds of fiber, bundled, in a box so small that most of them cross its faces."""
    return simulate(tmp_path_factory.mktemp("analysis") / "network", NETWORK)


@pytest.fixture(scope="session")
def living(tmp_path_factory):
    """With every feature on, and sheared until the box has wrapped around."""
    return simulate(tmp_path_factory.mktemp("analysis") / "living", LIVING)
