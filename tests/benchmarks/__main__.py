"""`python -m tests.benchmarks [NAME ...]` runs the named benchmarks, or all of them.

With BENCHMARK_CLOCK=cpu, whole processes are timed by the processor, for a machine that is busy.
"""

import subprocess
import sys

from tests.benchmarks.measuring import compile_package

NAMES = ("peers", "formats", "mosaic", "large_csv", "summary", "wheel", "cc", "explorer")

chosen = sys.argv[1:] or NAMES
if not set(chosen) <= set(NAMES):
    sys.exit(f"choose from {', '.join(NAMES)}")
compile_package()
for name in chosen:
    # A process each, so that one's imports and peak memory do not count for the next.
    code = f"from tests.benchmarks.{name} import main; main()"
    subprocess.run([sys.executable, "-c", code], check=True)
    print(flush=True)
