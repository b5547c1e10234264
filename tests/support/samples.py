"""Every plot on a real table."""

import svgct

_CALLS = {
    "mosaic": (["example:hair_eye"], {"shade": True}),
    "double_decker": (["example:admissions", "Dept", "Gender", "Admit"], {}),
    "kite_square": (["example:kite_dependent"], {}),
    "homogeneity": (["example:lanza", "study_end", "baseline"], {}),
    "cc_plot": (["example:reclining"], {}),
    "wheel": (["example:flights"], {"attributes": "example:aircraft", "color_by": "seats"}),
    "association": (["example:hair_eye", "Hair", "Eye"], {}),
    "sieve": (["example:hair_eye", "Hair", "Eye"], {}),
    "fourfold": (["example:admissions", "Admit", "Gender"], {}),
    "agreement": (["example:ms_diagnoses"], {}),
    "correspondence": (["example:hair_eye", "Hair", "Eye"], {}),
    "heatmap": (["example:hair_eye", "Hair", "Eye"], {}),
    "bars": (["example:titanic", "Class", "Sex", "Survived"], {"event": "Yes"}),
    "likert": (["example:job_satisfaction"], {}),
    "forest": (["example:admissions", "Gender", "Admit", "Dept"], {}),
    "alluvial": (["example:titanic", "Class", "Sex", "Survived"], {}),
    "pairs": (["example:hair_eye"], {}),
}
PLOT_NAMES = list(_CALLS)


def sample(name, **options):
    arguments, usual = _CALLS[name]
    return getattr(svgct, name)(*arguments, **{"width": "89mm", **usual, **options})
