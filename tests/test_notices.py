import ast
import pickle
import re
from pathlib import Path

import svgct
from svgct import SvgctError
from svgct.notices import Notice, Setting
from svgct.recipes.dialects import in_flags, in_keys

NOTICE = Notice(
    "example",
    "{level!r} is odd: `drop={gone}` or `count=False`",
    {"level": "dose=high `top=3` {x}", "gone": {"a b": ["c"]}},
)


def test_each_front_end_words_the_options_and_none_the_users_text():
    lead = "'dose=high `top=3` {x}' is odd: "
    assert str(NOTICE) == lead + "drop={'a b': ['c']} or count=False"
    assert NOTICE.worded(in_flags) == lead + "--drop 'a b=c' or --no-count"
    assert (
        NOTICE.worded(in_keys) == lead + 'options.drop = { "a b" = ["c"] } or options.count = false'
    )
    assert NOTICE.remedies == [Setting("drop", {"a b": ["c"]}), Setting("count", False)]


def test_an_error_keeps_its_code_in_another_process():
    errors = pickle.loads(pickle.dumps([SvgctError(NOTICE), SvgctError("plain {text}")]))
    assert [(x.code, str(x)) for x in errors] == [
        ("example", str(NOTICE)),
        ("bad-input", "plain {text}"),
    ]


def test_every_template_has_its_values():
    for path in Path(svgct.__file__).parent.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text("utf-8"))):
            name = getattr(getattr(call, "func", None), "id", "")
            if name in ("warn", "decide", "decision", "refusal", "phrase"):
                given = {each.arg for each in call.keywords}
                texts = (
                    x.value
                    for each in call.args
                    for x in ast.walk(each)
                    if isinstance(x, ast.Constant)
                )
                fields = set(
                    re.findall(r"(?<!\{)\{(\w+)(?:!r)?(?::[^{}]*)?\}", " ".join(map(str, texts)))
                )
                assert None in given or fields <= given, (path, call.lineno)
