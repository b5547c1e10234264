"""Columns that are named like a count and hold something else, and counts that look like them."""

import random

import polars as pl
import pytest


def rows(header, row, size=60):
    """`row(i, draw)` gives the cells. Those named a and b are drawn here, unless it gives them."""
    draw, names = random.Random(1).randint, header.split(",")
    lines = [header]
    for i in range(size):
        cells = list(row(i, draw))
        if len(cells) < len(names):
            at = names.index("a")
            cells[at:at] = ["xy"[draw(0, 1)], "uvw"[draw(0, 2)]]
        lines.append(",".join(map(str, cells)))
    return "\n".join(lines) + "\n"


def crossed(i):
    return "xyz"[i // 8], "stuv"[i % 4], i // 4 % 2


def halves(i, size):
    return [i >> bit & 1 for bit in range(size)]


def total(text, column):
    return pl.read_csv(text.encode())[column].sum()


VARIABLES = {
    "soil": rows("plot_id,a,b,N,P,K", lambda i, d: [i, d(9, 90), d(9, 90), d(9, 90)]),
    "soil first": rows("N,P,K,a,b", lambda i, d: [d(9, 90), d(9, 90), d(9, 90)]),
    "soil last": rows("a,b,K,P,N", lambda i, d: [d(9, 900), d(9, 900), d(9, 900)]),
    "lower case": rows("a,b,n,p,k", lambda i, d: [d(9, 90), d(9, 90), d(9, 90)]),
    "a factorial": rows("a,b,N,P,K,yield", lambda i, d: [*halves(i, 3), d(400, 700) / 10]),
    "tumours": rows("patient,a,b,T,N,M", lambda i, d: [i, d(1, 4), d(0, 3), d(0, 1)]),
    "personality": rows("a,b,O,C,E,A,N", lambda i, d: [d(10, 50) for _ in range(5)]),
    "soil, partly whole": rows("a,b,N,P,K", lambda i, d: [d(9, 90), d(9, 90) / 4, d(9, 90)]),
    "elements": rows("a,b,C,H,N", lambda i, d: [d(10, 500) / 10 for _ in range(3)]),
}
DOUBTED = {
    "nitrogen": rows("plot_id,a,b,N", lambda i, d: [f"P{i}", d(1, 300) / 4]),
    "nodes": rows("patient,a,b,T,N", lambda i, d: [i, d(1, 4), d(0, 3)]),
    "cells": rows("patient_id,a,b,count", lambda i, d: [i, d(200, 900)]),
    "pitch": rows("subject,a,b,frequency", lambda i, d: [i, d(100, 300)]),
    "children": rows("id,a,b,age,n", lambda i, d: [i, d(18, 90), d(0, 4)]),
}
COUNTS = {
    "numbered rows": rows("id,a,b,c,n", lambda i, d: [i, *crossed(i), d(5, 90)], 24),
    "studies": rows("study_id,a,b,n", lambda i, d: [i // 4, *halves(i, 2), d(5, 90)]),
    "clinics": rows("clinic,a,b,n", lambda i, d: [f"c{i}", d(5, 90)]),
    "other initials": rows("a,b,C,N", lambda i, d: [*crossed(i), d(5, 90)], 24),
    "data.table": rows("a,b,T,M,N", lambda i, d: [*halves(i, 4), d(5, 90)], 16),
    "tumours counted": rows("a,b,T,N,M,count", lambda i, d: [*halves(i, 5), d(5, 90)], 32),
    "ones": rows("id,a,b,n", lambda i, d: [i, 1]),
    "repeats": rows("a,b,n", lambda i, d: [d(5, 90)]),
}


@pytest.mark.parametrize("name", VARIABLES)
def test_n_among_initials_is_a_variable(told, name):
    table, said = told(VARIABLES[name], "a", "b")
    assert table.total == 60 and "counted the rows and not the numbers" in said


@pytest.mark.parametrize("name", DOUBTED)
def test_a_count_beside_identifiers_is_doubted(told, name):
    text = DOUBTED[name]
    column = text.partition("\n")[0].rpartition(",")[2]
    table, said = told(text, "a", "b")
    assert table.total == total(text, column) and "may be a measurement" in said
    assert told(text, "a", "b", count=False)[0].total == 60
    assert "measurement" not in told(text, "a", "b", count=column)[1]


@pytest.mark.parametrize("name", COUNTS)
def test_a_look_alike_is_added_up(told, name):
    text = COUNTS[name]
    table, said = told(text, "a", "b")
    assert (table.total, said) == (total(text, text.partition("\n")[0].rpartition(",")[2]), "")


@pytest.mark.parametrize(
    "text",
    [
        "a,b,n,k,p\nx,u,40,10,0.25\nx,v,50,20,0.4\ny,u,80,60,0.75\ny,v,20,10,0.5\n",
        "a,b,K,P,N\nx,u,10,0.25,40\nx,v,20,0.4,50\ny,u,60,0.75,80\ny,v,10,0.5,20\n",
        "a,b,N,M,SD,T\nx,u,40,3.1,1,2.1\nx,v,50,3.3,0.4,1\ny,u,80,2,0.7,0.3\ny,v,20,4.1,1,-2.9\n",
    ],
)
def test_n_beside_statistics_is_the_count(told, text):
    table, said = told(text, "a", "b")
    assert (table.counts.tolist(), said) == ([[40, 50], [80, 20]], "")


def test_the_options_overrule_the_initials(told):
    text = VARIABLES["soil"]
    assert told(text, "a", "b", count="N")[0].total == total(text, "N")
    assert told(text, "a", "b", form="long")[0].total == total(text, "N")
    assert told(text, "a", "b", count=False)[1] == ""


def test_a_lazy_frame_is_read_like_its_file(told):
    frame = pl.read_csv(VARIABLES["soil"].encode()).lazy()
    table, said = told(frame, "a", "b")
    assert table.total == 60 and "'P', 'K'" in said
