from svgct.formatting import amount, fixed, percent, plain, series


def test_numbers_have_real_minus_signs_and_separators():
    assert [fixed(-1234.5), fixed(-0.001), fixed(2, 1, signed=True)] == [
        "−1,234.50",
        "0.00",
        "+2.0",
    ]
    assert [plain(1000), plain(0.1 + 0.2), plain(0), plain(-4)] == ["1,000", "0.3", "0", "−4"]


def test_small_amounts_are_not_taken_for_zero():
    assert [amount(2201.0), amount(12.34), amount(0.00314)] == ["2,201", "12.3", "0.0031"]
    assert [percent(x) for x in (0, 0.001, 0.5, 0.999, 1)] == ["0%", "<1%", "50%", ">99%", "100%"]


def test_words_join_as_in_a_sentence():
    assert [series(["a"]), series(["a", "b", "c"])] == ["a", "a, b and c"]
