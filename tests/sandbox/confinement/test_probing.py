import os
import signal

import pytest

from tracegrade.sandbox.confinement.probing import works

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


def test_a_refusal_or_a_kill_means_no():
    assert works(lambda: None)
    assert not works(lambda: os.close(-1))
    assert not works(lambda: signal.raise_signal(signal.SIGKILL))


def test_a_mistake_of_ours_does_not_drop_a_layer():
    with pytest.raises(RuntimeError, match="probe"):
        works(lambda: 1 / 0)
