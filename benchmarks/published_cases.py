"""Time the command on the cases with known answers, and print the table of docs/validation.md.

python benchmarks/published_cases.py
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import districtheat

SCENARIOS = Path(__file__).parent.parent / "scenarios"
CASES = [
    "three_districts/base",
    "three_districts/no_waste_heat",
    "three_districts/fixed_rate",
    "towns/town_010",
]

print("| Case | Cost, EUR | Heat, MWh | Gap | Seconds |\n|---|---:|---:|---:|---:|")
for case in CASES:
    with tempfile.TemporaryDirectory() as folder:
        started = time.monotonic()
        command = [sys.executable, "-m", "districtheat", "run", SCENARIOS / f"{case}.yaml", "--out", folder]
        subprocess.run(command, check=True, capture_output=True)
        seconds = time.monotonic() - started
        plan = districtheat.load_result(folder)
    print(f"| `{case}` | {plan.total_cost:,.0f} | {plan.heat_mwh:,.0f} | {plan.gap:.3%} | {seconds:.0f} |")
