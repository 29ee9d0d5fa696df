package coq

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lgtm/coqlib"
	"lgtm/export/internal/coqc"
	"lgtm/kernel"
)

const coqKeywords = `Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable
	Eval Inline as at by cofix else end exists exists2 fix for forall fun if IF in is let match mod of return struct
	then using where with lazymatch multimatch`

// Tactics, the words inside them, commands, and constants that are always in scope.
const coqWords = `left right split exact refine intro intros apply pose proof set clear revert rewrite unfold destruct
	induction specialize lia ring auto simpl cbv change cut first solve do repeat progress idtac fail fresh eval
	context type_of goal reverse until after before top bottom into eqn dependent transparent now easy ltac uconstr
	ident beta iota zeta delta id max min abs plus mult pred fix_sub inl inr existT exist sig sumbool rev nth seq fold
	Nat Pos Proofs Qed Proof Lemma Load Redirect Section End Module Import Require Admitted Context Notation`

// Names that certificates make up, and letters that their tactics use.
const madeUpWords = `_ k k1 k2 i i1 c c1 v v1 w x acc run t1 H H1 H_requires H_runs pure_1 result core
	exact Exact farkas of_int inv Float64 ExactLaws rat_cell SRat`

const notInPython = `False None True and as assert async await break class continue def del elif else except finally
	for from global if import in is lambda nonlocal not or pass raise return try while with yield
	helper lgtm range len sum all int bool list copy float`

func libraryWords() (words []string) {
	declared := regexp.MustCompile(`(?m)(?:^\s*(?:Definition|Fixpoint|Lemma|Theorem|Inductive|Record|Ltac|\|) |['"\\])([A-Za-z]\w*)`)
	for _, file := range coqlib.Files() {
		for _, match := range declared.FindAllStringSubmatch(file.Text, -1) {
			words = append(words, match[1])
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// Each $name is drawn at random. It differs from the others of its initial, and from those in capitals in its file.
const helperTemplate = `import lgtm

@lgtm.predicate
def $P($pa: list[int], $pn: int) -> bool:
    return $pn == len($pa) and all($pa[$pk] >= 0 for $pk in range($pn))

def $G($ga: list[int], $gi: int) -> int:
    return $ga[$gi]

@lgtm.spec
def $L($la: list[int], $li: int) -> None:
    lgtm.requires(0 <= $li < len($la))
    $lr = $G($la, $li)
    lgtm.ensures($lr == $la[$li])

def $F($fa: list[int], $fo: list[int], $fn: int) -> int:
    $fs = 0
    for $fk in range($fn):
        $ft = $G($fa, $fk)
        $fs += $ft
        $fo[$fk] = $fa[$fk]
    return $fs

def $M($mn: int) -> list[int]:
    $mw = 0
    while $mw < $mn:
        $mw += 1
    return [1] * $mw
`

const specTemplate = `import helper
import lgtm

@lgtm.spec
def $name($sa: list[int], $sb: list[int], $sn: int) -> None:
    lgtm.requires(helper.$P($sa, $sn) and len($sb) == $sn)
    $sc = $sb.copy()
    $sr = helper.$F($sa, $sc, $sn)
    $sm = helper.$M($sn)
    $sx = [helper.$G($sa, $si) for $si in range($sn)]
    lgtm.ensures(len($sm) == $sn and all($sc[$sj] == $sx[$sj] for $sj in range($sn)))
    lgtm.ensures($sr == sum($sx[$sj] for $sj in range($sn)))
`

// withExactFloats turns the lists of the templates, and what is read from them, into exact floats.
var withExactFloats = strings.NewReplacer(
	"@lgtm.spec", `@lgtm.spec(floats="exact")`, "list[int]", "list[float]", "-> int:", "-> float:", "$fs = 0", "$fs = 0.0",
	"[1] *", "[1 / 2] *")

// drawNames takes from a small pool, so that names meet their own kind and what is derived from them.
func drawNames(random *rand.Rand, library []string) func(slot string) string {
	var pool []string
	for _, words := range [][]string{strings.Fields(coqKeywords), strings.Fields(coqWords), strings.Fields(madeUpWords), library} {
		for range 4 {
			pool = append(pool, words[random.IntN(len(words))])
		}
	}
	for _, form := range []string{"p_%s", "%s_", "%s1", "%s_2", "%s_statement", "%s_plain", "%s_defined", "%s_result"} {
		pool = append(pool, fmt.Sprintf(form, pool[random.IntN(len(pool))]))
	}
	drawn := map[string]string{}
	clashes := func(slot, name string) bool {
		for other, taken := range drawn {
			if taken == name && (other[0] == slot[0] || (other < "a" || slot < "a") && !strings.ContainsAny(other[:1]+slot[:1], "sn")) {
				return true
			}
		}
		return slices.Contains(strings.Fields(notInPython), name)
	}
	return func(slot string) string {
		for tries := 0; drawn[slot] == ""; tries++ {
			if name := pool[random.IntN(len(pool))] + strings.Repeat("x", tries/100); !clashes(slot, name) {
				drawn[slot] = name
			}
		}
		return drawn[slot]
	}
}

func TestCoqAcceptsAnyNameForEveryBinder(t *testing.T) {
	builder, library := certificateBuilder(t, nil), libraryWords()
	var claims []coqc.Claim
	var sources []string
	for seed := range scaled(12) {
		draw := drawNames(rand.New(rand.NewPCG(uint64(seed), 9)), library)
		helper, proved := helperTemplate, specTemplate
		if seed%3 == 2 {
			helper, proved = withExactFloats.Replace(helper), withExactFloats.Replace(proved)
		}
		helper, proved = os.Expand(helper, draw), os.Expand(proved, draw)
		refuted := strings.Replace(proved, " == sum(", " == 1 + sum(", 1)
		folder := writeSources(t, map[string]string{"helper.py": helper, "proved.py": proved, "refuted.py": refuted})
		verifier, modules := kernel.NewVerifier(), map[*kernel.Result]string{}
		for _, name := range []string{"helper", "proved", "refuted"} {
			file, errs := verifier.Load(filepath.Join(folder, name+".py"))
			if len(errs) > 0 {
				t.Fatalf("%v\n%s\n%s", errs, helper, proved)
			}
			r := verifier.Verify(file.Specs[0])
			modules[r] = fmt.Sprintf("Proofs.%s%d", name, seed)
			module, err := Certificate(r, modules[r], func(lemma *kernel.Result) string { return modules[lemma] })
			if err != nil || (r.Verdict == kernel.Refuted) != (name == "refuted") || name == "proved" && len(r.Uses) == 0 {
				t.Fatalf("%s is %s, with %d lemmas: %v\n%s\n%s", name, r.Verdict, len(r.Uses), err, helper, proved)
			}
			builder.Add(coqc.Source{Module: module.Name, Text: string(module.Text)})
			claims = append(claims, coqc.Claim{Module: module.Name, Theorems: append(module.Others, module.Theorem)})
			sources = append(sources, helper+proved)
		}
	}
	for i, err := range builder.CheckTogether(claims) {
		if err != nil {
			t.Errorf("%s: %v\n%s", claims[i].Module, err, sources[i])
		}
	}
}
