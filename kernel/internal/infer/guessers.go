package infer

import (
	"lgtm/kernel/logic"
	"lgtm/kernel/rules"
)

// guesser is a named function from a loop to candidates. It has one of these kinds, and changes nothing.
type guesser struct {
	name string

	rewrites  func(*loop) []rewrite
	counters  func(*loop) []counting
	sweeps    func(*loop) []sweep
	ghosts    func(*loop) []ghost
	forms     func(*loop, *variable) []form
	round     int                                  // of forms: a later round has its turn only when the earlier ones find nothing
	equations func(*loop, *variable) []*logic.Term // for an array in terms of itself
	facts     func(*proposer)
	loose     bool // it is for the loose style alone
	spare     bool // the loose style seldom needs its facts
	measures  func(*loop) []*logic.Term
}

// form is a candidate for a closed form: the value of a variable before iteration k.
type form struct {
	step *logic.Term // what one iteration does to the variable; of no use if nil
	of   closing
}

// closing gives the closed form from the step, or from one that has been aligned.
type closing func(step *logic.Term) *logic.Term

// plainForms are closed forms that come from no step.
func plainForms(closed ...*logic.Term) []form {
	forms := make([]form, len(closed))
	for i, t := range closed {
		forms[i] = form{logic.True, func(*logic.Term) *logic.Term { return t }}
	}
	return forms
}

// sweep is a way to describe the accumulators of a loop that has no counter, in terms of its cursors.
type sweep struct {
	forms       func(*variable) []*logic.Term
	covered     rules.Runs
	passedTests []*logic.Term
}

// guessers is the table, in the order in which they have their turns. It is
// a function because a guesser may analyse inner loops.
func guessers() []guesser {
	return []guesser{
		{name: "strides", counters: (*loop).strides},
		{name: "kept", rewrites: (*loop).kept},
		{name: "caches", rewrites: (*loop).caches},
		{name: "untouched", rewrites: (*loop).untouched, loose: true},
		{name: "carried", rewrites: (*loop).carried, loose: true},
		{name: "separate-loops", sweeps: (*loop).separateLoops},
		{name: "merges", sweeps: (*loop).merges},
		{name: "chunks", counters: (*loop).chunks},
		{name: "separately", sweeps: (*loop).separately},
		{name: "pairs", sweeps: (*loop).pairs},

		// Forms that follow from the shape of an update come before those that only the samples suggest.
		{name: "telescopes", forms: (*loop).telescopes},
		{name: "sums", forms: (*loop).sums},
		{name: "unchanged", forms: (*loop).unchanged},
		{name: "flags", forms: (*loop).flags},
		{name: "lone-writer", forms: (*loop).loneWriter},
		{name: "places", forms: (*loop).places},
		{name: "first-writer", forms: (*loop).firstWriter},
		{name: "folds", forms: (*loop).folds},
		{name: "last-iteration", forms: (*loop).lastIteration},
		{name: "last-writer", forms: (*loop).lastWriter},
		{name: "summed-writes", forms: (*loop).summedWrites},
		{name: "rotations", forms: (*loop).rotations},
		{name: "nearby", forms: (*loop).nearby, round: 1},
		{name: "catching-up", forms: (*loop).catchingUp, round: 2},
		{name: "searching", forms: (*loop).searching, round: 3},
		{name: "segments", forms: (*loop).segments, round: 4},
		{name: "unrolled", forms: (*loop).unrolled, round: 5},

		{name: "recurrence", equations: (*loop).recurrence},
		{name: "deferred", equations: (*loop).deferred},

		{name: "stacks", ghosts: (*loop).stacks, loose: true},

		{name: "bounds", facts: eachCursor((*proposer).bounds)},
		{name: "keys", facts: eachCursor((*proposer).keys)},
		{name: "regions", facts: eachCursor((*proposer).regions)},
		{name: "window", facts: eachCursor((*proposer).window)},
		{name: "extremes", facts: eachOpen((*proposer).extremes)},
		{name: "winners", facts: (*proposer).winners},
		{name: "lifted", facts: eachOpen((*proposer).lifted), spare: true},
		{name: "passed-tests", facts: (*proposer).tests},
		{name: "boundary", facts: (*proposer).boundary},

		{name: "relations", facts: (*proposer).relations, loose: true},
		{name: "last-items", facts: (*proposer).lastItems, loose: true},
		{name: "growth", facts: (*proposer).growth, loose: true},
		{name: "gathers", facts: eachCursor((*proposer).gathers), loose: true},
		{name: "picked-sizes", facts: eachOpen((*proposer).pickedSizes), loose: true},
		{name: "scans", facts: eachOpen((*proposer).scans), loose: true, spare: true},
		{name: "frames", facts: eachOpen((*proposer).frames), loose: true},
		{name: "grids", facts: (*proposer).gridFrames, loose: true},
		{name: "tiles", facts: eachOpen((*proposer).tiles), loose: true},
		{name: "scatters", facts: eachOpen((*proposer).scatters), loose: true},
		{name: "extents", facts: (*proposer).extents, loose: true},
		{name: "filters", facts: (*proposer).filters, loose: true},
		{name: "stretches", facts: eachNumber((*proposer).stretches), loose: true},
		{name: "magnitudes", facts: eachNumber((*proposer).magnitudes), loose: true},
		{name: "headroom", facts: eachOpen((*proposer).headroom), loose: true},
		{name: "frontiers", facts: (*proposer).frontiers, loose: true},
		{name: "successors", facts: (*proposer).successors, loose: true},
		{name: "shuffles", facts: eachOpen((*proposer).shuffles), loose: true},
		{name: "sentinels", facts: eachCursor((*proposer).sentinels), loose: true},
		{name: "layout", facts: (*proposer).layout, loose: true},
		{name: "records", facts: (*proposer).records, loose: true},
		{name: "contents", facts: (*proposer).contents, loose: true},
		{name: "histogram", facts: eachOpen((*proposer).histogram), loose: true},
		{name: "markers", facts: (*proposer).markers, loose: true},
		{name: "patterns", facts: (*proposer).patterns, loose: true},
		{name: "touched", facts: eachOpen((*proposer).touched), loose: true},
		{name: "sizes", facts: (*proposer).sizes, loose: true},
		{name: "pushed", facts: (*proposer).pushed, loose: true},
		{name: "popped", facts: (*proposer).popped, loose: true},
		{name: "drains", facts: (*proposer).drains, loose: true},
		{name: "totals", facts: (*proposer).totals, loose: true},
		{name: "images", facts: (*proposer).images, loose: true},
		{name: "plans", facts: (*proposer).plans, loose: true},
		{name: "admitted", facts: (*proposer).admitted, loose: true},
		{name: "residuals", facts: eachOpen((*proposer).residuals), loose: true},
		{name: "weakened", facts: (*proposer).weakened, loose: true},

		{name: "keys-left", measures: (*loop).keysLeft, loose: true},
		{name: "distances", measures: (*loop).distances},
	}
}

// Guessers are the names of all the guessers.
func Guessers() (names []string) {
	for _, g := range guessers() {
		names = append(names, g.name)
	}
	return names
}

// proposer collects the candidate facts of one guesser.
type proposer struct {
	*loop
	cursors   []*variable // the open integers
	proposals []proposal
}

// spare is strongest for facts that a proof seldom needs.
func (p *proposer) spare(chain ...*logic.Term) {
	p.proposals = append(p.proposals, proposal{chain: chain, spare: true})
}

// vital is strongest for facts that a proof nearly always needs.
func (p *proposer) vital(chain ...*logic.Term) {
	p.proposals = append(p.proposals, proposal{chain: chain, vital: true})
}

// strongest proposes a chain of ever weaker facts, of which the first that may be true is offered.
func (p *proposer) strongest(chain ...*logic.Term) {
	p.proposals = append(p.proposals, proposal{chain: chain})
}

// order proposes the strongest order between a and b, in each direction.
func (p *proposer) order(a, b *logic.Term, wrap func(*logic.Term) *logic.Term) {
	if a.Sort() == logic.Float {
		p.strongest(floatOrders(a, b, b, wrap)...)
		p.strongest(floatOrders(b, a, b, wrap)...)
		return
	}
	p.strongest(wrap(logic.Lt(a, b)), wrap(logic.Le(a, b)))
	p.strongest(wrap(logic.Lt(b, a)), wrap(logic.Le(b, a)))
}

// floatOrders is a chain of ways to say that a is at most b, where a NaN may lose or win against held.
func floatOrders(a, b, held *logic.Term, wrap func(*logic.Term) *logic.Term) []*logic.Term {
	ordered := logic.Make(logic.OpFLe, a, b)
	return mapped([]*logic.Term{ordered, logic.Implies(logic.Make(logic.OpFEq, held, held), ordered), logic.Not(logic.Make(logic.OpFLt, b, a))}, wrap)
}

func eachCursor(propose func(*proposer, *variable)) func(*proposer) {
	return func(p *proposer) {
		for _, u := range p.cursors {
			propose(p, u)
		}
	}
}

func eachNumber(propose func(*proposer, *variable)) func(*proposer) {
	return eachOpen(func(p *proposer, v *variable) {
		if v.isNumber() {
			propose(p, v)
		}
	})
}

func eachOpen(propose func(*proposer, *variable)) func(*proposer) {
	return func(p *proposer) {
		for _, v := range p.open() {
			propose(p, v)
		}
	}
}
