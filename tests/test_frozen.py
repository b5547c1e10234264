"""`frozen` beside the standard library's frozen dataclass."""

import pickle
from dataclasses import FrozenInstanceError, asdict, dataclass, field, replace

import pytest

from svgct.frozen import frozen
from svgct.scene import Circle, Line, Polygon, Style

VALUES = [(1,), (1.0,), (2,), (1, "b"), (1, "", (1, 2)), ("it's",), (None,)]


def defined(decorator):
    class Point:
        x: object
        name: str = ""
        tags: tuple = field(default_factory=tuple)

    return decorator(Point)


@pytest.mark.parametrize("slots", [False, True])
def test_it_compares_hashes_and_shows_as_a_dataclass_does(slots):
    def behaviour(kind):
        points = [kind(*each) for each in VALUES]
        equal = [[(a == b, a != b) for b in (*points, *VALUES)] for a in points]
        distinct = len({*points, *(kind(*each) for each in VALUES)})
        return equal, distinct, [repr(each).rpartition("Point")[2] for each in points]

    ours, theirs = defined(frozen(slots=slots)), defined(dataclass(frozen=True, slots=slots))
    assert behaviour(ours) == behaviour(theirs)
    assert asdict(replace(ours(1), name="b")) == {"x": 1, "name": "b", "tags": ()}
    with pytest.raises(FrozenInstanceError):
        ours(1).x = 2


def test_a_class_keeps_its_own_methods():
    @frozen
    class Word:
        text: str

        def __eq__(self, other):
            return self.text.lower() == other.text.lower()

        def __hash__(self):
            return len(self.text)

        def __repr__(self):
            return self.text

    assert Word("a") == Word("A") and hash(Word("abc")) == 3 and repr(Word("a")) == "a"


def test_a_subclass_is_compared_by_its_added_fields_too():
    @frozen(slots=True)
    class Named(Circle):
        name: str = ""

    assert Named(0, 0, 1, Style(), name="a") != Named(0, 0, 1, Style(), name="b")


def test_classes_with_the_same_values_differ():
    points = ((0, 0), (1, 1), (1, 0))
    assert Line(points, Style()) == Line(points, Style()) != Polygon(points, Style())


def test_a_users_dataclass_can_extend_one():
    @dataclass(frozen=True)
    class Named(Circle):
        name: str = ""

    a, b = (Named(0, 0, 1, Style(), name=name) for name in "ab")
    assert a != b and a == replace(b, name="a") and "name='a'" in repr(a)


def test_it_survives_pickling():
    circle = Circle(0, 0, 1, Style("#000000"))
    assert {circle} == {pickle.loads(pickle.dumps(circle))}
