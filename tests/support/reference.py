"""Expected values from papers and other programs. Each file names its source."""

import json
from pathlib import Path


def reference(name):
    path = Path(__file__).parents[1] / "reference" / f"{name}.json"
    return json.loads(path.read_text(encoding="utf-8"))
