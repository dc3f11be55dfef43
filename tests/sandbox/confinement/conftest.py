import pytest

from tests.sandbox.confinement.canaries import set_up


@pytest.fixture
def canaries(tmp_path):
    with set_up(tmp_path) as ready:
        yield ready
