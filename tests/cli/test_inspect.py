import json
import warnings

import pytest

from svgct.cli import main
from svgct.data import EXAMPLES, Reading, Table, tabulate
from svgct.data.inspection import Variable, inspect_data

LONG = "town;drink;n\nYork;tea;4,5\nYork;milk;2\nBath;tea;1\nNA;tea;9\nBath;milk;\n"
WIDE = "size,yes,no,Total\nS,1,2,3\nL,3,4,7\nM,5,9,14\nTotal,9,15,24\n"
CASES = "day,dose,who\nTue,10,b\nMon,2,a\nTue,2,b\nTue,,c\n"


@pytest.fixture
def saved(tmp_path):
    def save(text):
        path = tmp_path / "data.csv"
        path.write_text(text, encoding="utf-8")
        return str(path)

    return save


@pytest.fixture
def shown(saved, capsys):
    def show(text, *arguments):
        assert main(["inspect", saved(text), *arguments]) == 0
        printed = capsys.readouterr()
        assert printed.err == ""
        return json.loads(printed.out) if "--json" in arguments else printed.out

    return show


def test_the_report_says_how_the_file_was_read(shown):
    lines = [" ".join(line.split()) for line in shown(LONG).splitlines()]
    assert {"count column n", "rows read 5", "total 7.5", "table 2 variables, 4 cells"} < {*lines}
    assert "left out 1 row (missing value), 1 row (missing count)" in lines
    assert {"format", "encoding", "separator", "shape"} < {line.split(" ")[0] for line in lines}
    start = lines.index("town: 2 levels, by first appearance")
    assert lines[start + 1 : start + 3] == ["6.5 York", "1 Bath"]
    assert any("'NA' in 'town'" in line and "--missing keep" in line for line in lines)


@pytest.mark.parametrize(
    ("text", "shape", "rows", "left_out", "total", "orders"),
    [
        (LONG, "long", 5, {"missing value": 1, "missing count": 1}, 7.5, ["appearance"] * 2),
        (WIDE, "wide", 4, {"total": 1}, 24, ["scale", "declared"]),
        (CASES, "cases", 4, {"missing value": 1}, 3, ["calendar", "value", "name"]),
    ],
)
def test_json_accounts_for_every_row(shown, text, shape, rows, left_out, total, orders):
    found = shown(text, "--json")
    assert [found[key] for key in ("shape", "rows", "total")] == [shape, rows, total]
    assert found["left_out"] == left_out
    assert [variable["order"] for variable in found["variables"]] == orders


def test_reading_flags_apply(shown):
    flags = ["--order", "who=c,b", "--top", "day=1", "--missing", "keep", "--json"]
    who, day, dose = shown(CASES, "who", "day", "dose", *flags)["variables"]
    assert who == {"name": "who", "levels": ["c", "b", "a"], "totals": [1, 2, 1], "order": "given"}
    assert (day["levels"], dose["levels"]) == (["Tue", "Other"], ["2", "10", "(missing)"])


@pytest.mark.parametrize("reading", [Reading(), Reading(order="count", top=2, missing="keep")])
def test_it_agrees_with_the_table_that_plots_get(saved, reading):
    examples = [(f"example:{name}", []) for name in EXAMPLES if name != "aircraft"]
    texts = [(LONG, []), (LONG, ["drink"]), (WIDE, []), (WIDE, ["size"]), (CASES, ["who", "day"])]
    for data, variables in [*examples, *texts, ([[1, 2, 3], [4, 5, 9]], [])]:
        source = saved(data) if "\n" in data else data
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            table = tabulate(source, variables, reading)
        found = inspect_data(source, variables, reading)
        assert found.total == table.total
        assert tuple(map(str, found.notes)) == tuple(str(each.message) for each in caught)
        assert [(each.name, each.levels, list(each.totals)) for each in found.variables] == [
            (name, table.levels_of(name), table.margin(name).counts.tolist())
            for name in table.variables
        ]


def test_a_table_keeps_its_own_order():
    found = inspect_data(Table([[1, 2]], ["a", "b"], [["x"], ["z", "y"]]), ["b"], Reading())
    assert found.variables == (Variable("b", ("z", "y"), (1, 2), "declared"),)


def test_a_table_too_large_to_allocate_is_described_briefly(shown):
    header = ",".join(["id", *(f"q{j}" for j in range(40))])
    rows = [",".join([f"p{i}", *("abcde"[(i + j) % 5] for j in range(40))]) for i in range(1000)]
    report = shown("\n".join([header, *rows]))
    assert "41 variables, over a billion cells" in report and "id: 1,000 levels" in report
    assert "988  ... in 988 more levels\n    1  p998\n    1  p999\n" in report


def test_a_file_with_no_complete_row_is_still_described(shown):
    found = shown("a,b,c\nx,u,\ny,,k\nx,u,\n", "--json")
    assert found["total"] == 3 and found["variables"][1]["levels"] == ["u", "(missing)"]
    assert "--missing keep" in found["notes"][0]


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_control_characters_do_not_reach_the_terminal(saved, capsys, flags):
    path = saved('a\x07b,n\nre\x1b[31md,1\n"two\nlines",2\nup\u202e\x9b\x7fside,3\nZürich,4\n')
    assert main(["inspect", path, *flags]) == 0
    report = capsys.readouterr().out
    assert report.replace("\n", "").isprintable() and r"two\nlines" in report
    assert flags or "4  Zürich" in report


def test_bad_input_is_one_line(saved, capsys):
    assert main(["inspect", saved(CASES), "dya"]) == 2
    assert "did you mean 'day'" in capsys.readouterr().err
