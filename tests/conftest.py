"""What all tests share. Those that need a browser are marked, so that `-m 'not browser'` leaves them out."""

import os

import pytest

# The tests run side by side, and so BLAS threads would only wait for each other. Child processes inherit this.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in getattr(item, "fixturenames", ()) or item.path.parent.name == "browser":
            item.add_marker(pytest.mark.browser)
