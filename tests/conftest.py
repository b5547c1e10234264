from functools import partial

import pytest


def pytest_addoption(parser):
    parser.addoption(
        "--renew-golden", action="store_true", help="rewrite the golden images that differ"
    )


@pytest.fixture
def golden(request):
    """`golden(name, scene)` compares the scene with tests/golden/NAME.png."""
    from tests.support.golden import check

    return partial(check, renew=request.config.getoption("--renew-golden"))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _fail_if_skipped((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _fail_if_skipped((yield))


def _fail_if_skipped(report):
    """A skipped test would let a missing tool pass for success."""
    if report.skipped:
        reason = report.longrepr[2] if isinstance(report.longrepr, tuple) else "expected to fail"
        report.outcome, report.longrepr = "failed", f"tests may not be skipped ({reason})"
        vars(report).pop("wasxfail", None)
    return report
