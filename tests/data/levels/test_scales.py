"""Scales as questionnaires word them, and names that only resemble one."""

import random

import pandas as pd
import pytest

from svgct import Table, crosstab
from svgct.data.words.scales import recognise

TWO_SIDED = [
    "Strongly disagree|Disagree|Somewhat disagree|Neither agree nor disagree|Somewhat agree|Agree|Strongly agree",
    "DISAGREE STRONGLY|DISAGREE|UNDECIDED|AGREE|AGREE STRONGLY",
    "I completely disagree|I tend to disagree|I tend to agree|I completely agree",
    "strongly_disagree|disagree|neutral|agree|strongly_agree",
    "Very dissatisfied|Little dissatisfied|Moderately satisfied|Very satisfied",
    "Not at all satisfied|Not very satisfied|Fairly satisfied|Very satisfied",
    "Extremely unlikely|Unlikely|Neutral|Likely|Extremely likely",
    "Very unimportant|Somewhat unimportant|Neutral|Somewhat important|Very important",
    "Very unfavourable|Mostly unfavourable|Neither (neutral)|Mostly favourable|Very favourable",
    "Strongly oppose|Somewhat oppose|Neither support nor oppose|Somewhat support|Strongly support",
    "Very poor|Poor|Fair|Good|Very good",
    "Much worse|Somewhat worse|About the same|Somewhat better|Much better",
    "Very uncomfortable|Uncomfortable|Neither comfortable nor uncomfortable|Comfortable|Very comfortable",
    "Very difficult|Difficult|Neutral|Easy|Very easy",
    "Definitely not|Probably not|Might or might not|Probably yes|Definitely yes",
    "Stimme überhaupt nicht zu|Stimme eher nicht zu|Teils/teils|Stimme eher zu|Stimme voll und ganz zu",
    "trifft gar nicht zu|trifft nicht zu|weder noch|trifft zu|trifft völlig zu",
    "Lehne stark ab|Lehne ab|Neutral|Stimme zu|Stimme stark zu",
    "Pas du tout d'accord|Plutôt pas d’accord|Ni d'accord ni pas d'accord|Plutôt d'accord|Tout à fait d'accord",
    "Totalmente en desacuerdo|En desacuerdo|Ni de acuerdo ni en desacuerdo|De acuerdo|Muy de acuerdo",
    "-2|-1|0|+1|+2",
    "1 - Strongly disagree|2 - Disagree|3 - Neutral|4 - Agree|5 - Strongly agree",
]
ONE_SIDED = [
    "Not at all important|Slightly important|Moderately important|Important|Very important|Essential",
    "Not important|Slightly important|Neutral|Moderately important|Very important|Extremely important",
    "Not at all|Slightly|Moderately|Very|Extremely",
    "No, not at all worried|Yes, somewhat worried|Yes, very worried",
    "Never|Almost never|Rarely|Occasionally|Sometimes|Often|Very often|Almost always|Always",
    "Never|Once in a while|About half the time|Most of the time|Always",
    "Never|Less than once a month|Monthly|2-3 times a month|Once a week|A few times a week|Most days|Daily|Several times a day",
    "Never|Less often|Every few months|Every two weeks|Weekly|Every day",
    "nie|selten|manchmal|oft|sehr oft|immer",
    "Nie|Seltener|Einmal im Monat|Mehrmals pro Woche|Täglich",
    "Jamais|Rarement|Parfois|Souvent|Toujours",
    "Jamais|Une fois par mois|Plusieurs fois par semaine|Tous les jours",
    "Nunca|Casi nunca|A veces|A menudo|Casi siempre|Siempre",
    "Poor|Fair|Good|Very good|Excellent",
    "None|Mild|Moderate|Moderately severe|Severe|Very severe",
    "None|Some|Marked",
    "No pain|Mild pain|Severe pain",
    "None at all|A little|A moderate amount|A lot|A great deal",
    "Very low|Low|Medium|High|Very high",
    "Low|High",
    "Less than high school|Some high school|High school graduate|Some college, no degree|Associate degree|Bachelor’s degree|Master's degree|Doctorate",
    "No formal education|Primary|Secondary|Tertiary",
    "S|M|L|XL",
    "Under 18|18 to 24|25–34 years|100 or older",
    "<5|5-9|10-14|>=15",
    "≤ 20|21-60|> 60",
    "Less than $10k|$10k to 24k|$25-99k|$100,000 - $999,999|$1M+",
    "unter 1.000 €|1.000 bis 2.500 €|mehr als 2.500 €",
    "(-inf, -5.0]|(-5.0, 19]|(19,39]|[100,1e+03)",
    "Below -10|-10 to -1|0 to 9|10+",
    "None|1|2|3-5|More than 5",
    "Once|Twice|Three times|More than five times",
    "Less than 6 months|6-11 months|1-2 years|Over 10 years",
    "Under 5 ft|5'0\"|5'2\"|5'11\"|6'0\" and above",
    "1 Not at all|2|3|10 Extremely",
    "1st|2nd|3rd|10th",
    "Stage I|Stage II|Stage IV",
    "Nov 2023|December 2023|Feb 2024",
    "Dec-23|Jan-24|Apr-24",
    "Q4 2023|Q1 2024|Q3 2024",
    "2023Q4|2024-Q1",
    "11/2023|02/2024",
]
NAMES = [
    "Agree|Disagree|Banana",
    "1st|2nd|3rd|Crew",
    "Black|Brown|Fair|Red",
    "No|Yes",
    "Better|Worse",
    "Employed|Unemployed|Retired",
    "Paid|Unpaid",
    "Team 1|Team 2|Team 10",
    "Q1|Q2|Q3",
    "1-0|2-1|2-0|0-0",
    "Light blue|Dark blue|Blue",
    "High Street|Low Road",
    "Good|Often|Agree",
    "Some cats|Some dogs|No pets",
    "3M|7-Eleven|IBM",
    "Day|Night",
    "Day|Week|Night",
    "a|b|c",
    "M|F",
    "I|II|A",
]


def shuffled(levels):
    return random.Random(0).sample(levels, len(levels))


@pytest.mark.parametrize("scale", TWO_SIDED + ONE_SIDED)
def test_a_scale_runs_from_low_to_high_with_non_answers_last(scale):
    levels, outside = (
        scale.split("|"),
        ["Don’t know", "Other (please specify)", "Prefer not to say"],
    )
    table = crosstab({"x": shuffled(levels + outside)})
    assert table.levels == (tuple(levels + outside),)
    assert (table.ordered, table.guessed_order) == ({"x"}, set())
    assert bool(recognise(levels).sides) == (scale in TWO_SIDED)


@pytest.mark.parametrize("names", NAMES)
def test_names_are_no_scale(names):
    table = crosstab({"x": names.split("|")})
    assert (table.ordered, table.guessed_order) == (set(), {"x"})


AGREE = ["Strongly disagree", "Disagree", "Agree", "Strongly agree"]


@pytest.mark.parametrize(
    ("own", "expected"),
    [
        (AGREE, AGREE),
        (AGREE[::-1], AGREE[::-1]),
        (sorted(AGREE), AGREE),
        (shuffled(AGREE), AGREE),
        (["Unsure", *AGREE[::-1]], [*AGREE[::-1], "Unsure"]),
        (["Sun", "Mon", "Tue"], ["Sun", "Mon", "Tue"]),
        (["Apr", "Feb", "Jan"], ["Apr", "Feb", "Jan"]),
        (["Apr", "Feb", "Jan", "Mar"], ["Jan", "Feb", "Mar", "Apr"]),
    ],
)
def test_a_table_keeps_its_own_order_if_that_follows_the_scale(own, expected):
    counts = [7 + 6 * i * i for i in range(len(own))]
    wide = pd.DataFrame({"a": counts, "b": 3}, pd.Index(own, name="x"))
    for data in ({"x": own, "n": counts}, wide, wide.T.rename_axis("y")):
        table = crosstab(data)
        assert list(table.levels_of("x")) == expected and "x" in table.ordered
    assert crosstab(wide).counts[:, 0].tolist() == [counts[own.index(each)] for each in expected]


def test_declared_orders():
    def read(categories, **options):
        table = crosstab(pd.DataFrame({"x": pd.Categorical(categories, categories, **options)}))
        return list(table.levels[0]), bool(table.ordered)

    assert read(["b", "c", "a"], ordered=True) == (["b", "c", "a"], True)
    assert read(sorted(AGREE), ordered=True) == (sorted(AGREE), True)
    assert read(sorted(AGREE)) == (AGREE, True)
    assert read(own := ["Agree", "Strongly agree", "Disagree"]) == (own, False)
    assert Table([1, 2, 3, 4], ["x"], [AGREE]).ordered == {"x"}
    assert Table([[1, 2, 3]]).ordered == set()


def test_ordinal_overrides():
    data = {"x": AGREE, "y": list("bacb")}
    nominal = crosstab(data, ordinal=False)
    assert (nominal.ordered, list(nominal.levels[0])) == (set(), sorted(AGREE))
    stated = crosstab(data, ordinal=["y"], order={"y": list("cab")})
    assert stated.ordered == stated.margin("y").ordered == {"y"}
    assert crosstab(crosstab(data), ordinal=False).ordered == set()
    assert crosstab(data, order={"x": ["Agree"]}).ordered == set()


@pytest.mark.parametrize(
    "scale",
    [
        "Never|Once or twice|Monthly|Weekly|Daily",
        "500 mg|1 g|2 g",
        "Strongly disagree|2|3|4|Strongly agree",
        "Not at all likely 0|1|2|9|Extremely likely 10",
        "StronglyDisagree|Disagree|Neutral|Agree|StronglyAgree",
        "Not at all|Several days|More than half the days|Nearly every day",
        "Far too little|Too little|About right|Too much|Far too much",
        "Not at all|To a small extent|To some extent|To a great extent",
        "Underweight|Normal|Overweight|Obese",
        "Poorest|Poorer|Middle|Richer|Richest",
        "Stage IA|Stage IB|Stage II|Stage IIIA|Stage IV",
        "I|II|III|IV|V|IX",
        "sehr schlecht|schlecht|mittelmäßig|gut|sehr gut",
        "Discordo totalmente|Discordo|Neutro|Concordo|Concordo totalmente",
        "Januar|Februar|März|Dezember",
        "lundi|mardi|mercredi|dimanche",
    ],
)
def test_scales_of_common_instruments(scale):
    table = crosstab({"a": sorted(scale.split("|"))})
    assert (table.levels[0], table.ordered) == (tuple(scale.split("|")), {"a"})


@pytest.mark.parametrize("names", ["Cat|2|3|Dog", "V|X|I", "Team 1|Team 2", "Mars|Venus|Mai"])
def test_names_that_only_resemble_them(names):
    assert not crosstab({"a": names.split("|")}).ordered
