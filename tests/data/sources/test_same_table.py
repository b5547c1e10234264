"""The same data and options give one table, whatever holds the data."""

import dask.dataframe as dd
import duckdb
import pandas as pd
import polars as pl
import pytest

from tests.support.engines import check_same_table


def in_duckdb(frame, path):
    # DuckDB shows all times in its session's zone.
    session = duckdb.connect()
    session.sql(f"set timezone = '{frame['day'].dt.tz}'")
    return session.from_df(frame)


def saved(write):
    def make(frame, path):
        write(frame, path, index=False)
        return path

    return make


HOLDERS = {
    "csv": saved(pd.DataFrame.to_csv),
    "parquet": saved(pd.DataFrame.to_parquet),
    "pandas": lambda frame, path: frame,
    "polars": lambda frame, path: pl.from_pandas(frame),
    "lazy": lambda frame, path: pl.from_pandas(frame).lazy(),
    "duckdb": in_duckdb,
    "dask": lambda frame, path: dd.from_pandas(frame, npartitions=3),
}


@pytest.mark.parametrize("holder", HOLDERS)
def test_every_source_gives_the_same_table(holder, tmp_path):
    check_same_table(lambda frame: HOLDERS[holder](frame, tmp_path / "data"))
