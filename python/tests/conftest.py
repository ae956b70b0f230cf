import os

import pytest


@pytest.hookimpl(wrapper=True)
def pytest_pyfunc_call():
    """This variable changes with each test, and would so give each a new engine."""
    os.environ.pop("PYTEST_CURRENT_TEST")
    return (yield)
