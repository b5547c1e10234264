"""PySpark in local mode. These need Java, and run in their own tox environment."""

import os
import sys

import pytest
from pyspark.sql import SparkSession

from tests.support import engines

# PySpark warns about its own dependencies and leaves sockets for the collector.
pytestmark = pytest.mark.filterwarnings("default", "error::svgct.SvgctWarning")


@pytest.fixture(scope="module")
def make():
    os.environ.update(PYSPARK_PYTHON=sys.executable, SPARK_LOCAL_IP="127.0.0.1")
    settings = {"spark.ui.enabled": "false", "spark.sql.shuffle.partitions": "2"}
    session = SparkSession.builder.master("local[2]").config(map=settings).getOrCreate()

    def frame_of(frame):
        # Spark's times have no zone of their own, and come back in this process's.
        zoned = frame.select_dtypes("datetimetz")
        frame = frame.assign(**{name: zoned[name].dt.strftime("%F %T") for name in zoned})
        short = dict.fromkeys(frame.select_dtypes("float32"), "float")
        rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
        made = session.createDataFrame(rows, list(frame.columns))
        return made.withColumns({name: made[name].cast(kind) for name, kind in short.items()})

    yield frame_of
    session.stop()


def test_only_the_counts_are_collected(make, monkeypatch):
    engines.check_only_counts_are_collected(make, monkeypatch)


def test_missing_and_bad_counts(make):
    engines.check_missing_and_bad_counts(make)


def test_shaping(make):
    engines.check_shaping(make)


def test_same_table(make):
    engines.check_same_table(make)
