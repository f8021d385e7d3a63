"""Running a benchmark as its users do, since no test imports one."""

import json
import subprocess
import sys
from pathlib import Path


def run_benchmark(name, *arguments):
    """Return the JSON that `python -m benchmarks.NAME` prints."""
    command = [sys.executable, "-m", f"benchmarks.{name}", *map(str, arguments)]
    return json.loads(subprocess.check_output(command, cwd=Path(__file__).parents[1]))
