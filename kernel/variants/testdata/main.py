"""Answer the JSON request on standard input; ../variants.go describes both sides."""

import ast
import json
import random
import sys
from collections.abc import Iterator
from typing import Any

import judge
from disguise import disguise
from mutate import mutants
from standalone import ROOT, Standalone
from twin import twin

ORIGINAL_RUNS = 8  # times as many runs find the inputs that all mutants of a study are given


def answers(request: dict[str, Any]) -> Iterator[object]:
    if request["Do"] == "replay":
        for trial in request["Trials"]:
            yield judge.replay(judge.load(trial["Source"], trial["Spec"]), trial["Args"])
        return
    if request["Do"] == "twin":
        for name in request["Studies"]:
            study = Standalone(ROOT / "casestudies" / name)
            if exact := twin(study):
                yield {"Source": exact, "Spec": study.spec, "Study": name}
        return
    study = Standalone(ROOT / "casestudies" / request["Study"])
    if request["Do"] == "disguise":
        for seed in range(1, request["Count"] + 1):
            source, names = disguise(study, random.Random(f"{seed} {request['Study']}"))
            yield {"Source": source, "Spec": names[study.spec], "Names": names}
        return
    original = judge.load(ast.unparse(study.tree), study.spec)
    inputs = [arguments for _, arguments in judge.search(original, ORIGINAL_RUNS * request["Runs"])]
    for kind, change, source in mutants(study, request["Count"], random.Random(request["Study"])):
        mutant = {"Source": source, "Spec": study.spec, "Kind": kind, "Change": change}
        if request["Runs"]:
            spec = judge.load(source, study.spec)
            mutant["Outcome"], mutant["Input"] = judge.test(spec, request["Runs"], inputs)
        yield mutant


if __name__ == "__main__":
    json.dump(list(answers(json.load(sys.stdin))), sys.stdout)
