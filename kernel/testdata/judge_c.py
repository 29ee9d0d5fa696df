"""Run a spec on compiled C. Prints, for each of its mutants, the first input on which it fails, or null."""

import json
import runpy
import signal
import sys
from fractions import Fraction
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "specs"))
import lgtm  # noqa: E402

PATIENCE = 15  # seconds for one mutant; one that may never end is not judged


def value(given):
    if isinstance(given, list):
        return [value(item) for item in given]
    if isinstance(given, str):
        return float(Fraction(given) if "/" in given else given)
    return given


def first_failure(path, name, inputs):
    spec = runpy.run_path(path)[name]
    signal.alarm(PATIENCE)
    for arguments in inputs:
        try:
            spec(*map(value, arguments))
        except lgtm.Unmet:
            continue
        except TimeoutError:
            break
        except (lgtm.Fault, AssertionError, IndexError) as fault:
            return f"{arguments}: {fault!r}"[:500]
    return None


def give_up(*_):
    raise TimeoutError


def main():
    signal.signal(signal.SIGALRM, give_up)
    request = json.load(sys.stdin)
    json.dump([first_failure(path, request["Spec"], request["Inputs"]) for path in request["Paths"]], sys.stdout)


main()
