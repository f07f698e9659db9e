import os

import pytest

from tests.webapp.standalone.node import NODE, in_node


@pytest.fixture(scope="session")
def node():
    if NODE is None and not os.environ.get("CI"):
        pytest.skip("no Node on PATH")
    return in_node
