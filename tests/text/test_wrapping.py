import random
from itertools import combinations, pairwise

import pytest

from svgct.text import Font, wrap
from svgct.text.characters import graphemes

FONT = Font()


@pytest.mark.parametrize("text", ["", " ", " as  typed ", "a\tb"])
def test_text_that_fits_comes_back_as_typed(text):
    assert wrap(text, FONT, FONT.width(text)) == (text,)


def test_lines_are_as_few_and_as_even_as_any_choice_of_breaks():
    rng = random.Random(1)
    for _ in range(100):
        words = ["".join(rng.choices("ailmtW", k=rng.randint(1, 6))) for _ in range(7)]
        width = rng.uniform(max(map(FONT.width, words)), 120)
        choices = (
            [" ".join(words[start:end]) for start, end in pairwise((0, *breaks, 7))]
            for count in range(7)
            for breaks in combinations(range(1, 7), count)
        )
        scores = ((len(lines), max(map(FONT.width, lines))) for lines in choices)
        fewest, narrowest = min(score for score in scores if score[1] <= width)
        lines = wrap(" ".join(words), FONT, width)
        assert " ".join(lines).split() == words
        assert len(lines) == fewest
        assert max(map(FONT.width, lines)) <= min(width, narrowest + 0.2)


def test_newlines_always_break_and_no_break_spaces_never():
    assert wrap("a\r\nb\n\nc", FONT, 100) == ("a", "b", "", "c")
    assert wrap("10\xa0kg or 5\u202f%", FONT, 1) == ("10\xa0kg", "or", "5\u202f%")


def test_a_wide_word_overflows_unless_it_may_break():
    assert wrap("non-smoker", FONT, 30) == ("non-smoker",)
    assert wrap("non-smoker", FONT, 30, break_words=True) == ("non-", "smoker")
    assert wrap("yes/maybe_not", FONT, 30, break_words=True) == ("yes/", "maybe_", "not")
    assert wrap("nnnnnnnn", FONT, 30, break_words=True) == ("nnnn", "nnnn")
    assert wrap("e\u0301e\u0301", FONT, 0, break_words=True) == ("e\u0301", "e\u0301")


def test_ideographs_break_between_characters_but_not_before_punctuation():
    assert wrap("東京都庁", FONT, 25) == ("東京", "都庁")
    assert wrap("東、「西」", FONT, 1) == ("東、", "「西」")


def test_graphemes_keep_marks_flags_and_joined_emoji_whole():
    clusters = ["e\u0301", "🇨🇭", "🇯🇵", "👩\u200d🔬", "👍🏽", "न्दी", "a"]
    assert graphemes("".join(clusters)) == clusters
