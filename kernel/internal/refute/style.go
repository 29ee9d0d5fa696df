package refute

import (
	"math"
	"math/rand/v2"
	"slices"
)

// style says what values an attempt takes where the precondition leaves a choice.
// A value that occurs several times in a list is that much more likely.
type style struct {
	sizes    []float64 // of dimensions and lists
	rows     []float64 // lengths of ranges that end at an item
	starts   []float64 // of ranges
	slack    []float64 // between a size and a bound that keeps it from the wanted value
	data     float64   // the largest magnitude of free items
	shuffled bool      // choose the items in any order, and so spread them evenly
	ramp     bool      // make each item that the precondition reads equal to its position
	rising   bool      // prefer that, where the item ends no range: long lists then have distinct, sorted items with no search
	specials bool      // use infinities, NaN and extreme floats

	// Numbers from the source, to be mixed in.
	integers, floats []float64
}

var (
	rich = style{
		sizes: []float64{2, 3, 3, 4, 4, 5, 5}, rows: []float64{0, 1, 2, 2, 2, 3, 3}, starts: []float64{0, 1, 1, 2, 3},
		slack: []float64{0, 1, 2, 2, 3}, data: 9, shuffled: true,
	}
	degenerate = style{
		sizes: []float64{-1, 0, 0, 0, 1, 1, 1, 2}, rows: []float64{0, 0, 1}, starts: []float64{0, 0, 1},
		slack: []float64{0, 0, 1}, data: 2, shuffled: true,
	}
	tiny = style{
		sizes: []float64{0, 1, 1, 2, 2, 3}, rows: []float64{0, 1, 1, 2}, starts: []float64{0, 0, 0, 1},
		slack: []float64{0, 0, 0, 1}, data: 3, shuffled: true,
	}
	large = style{
		sizes: []float64{1, 4, 5, 6, 7, 8, 9, 12}, rows: []float64{0, 1, 2, 3, 4, 5, 6}, starts: []float64{0, 1, 4},
		slack: []float64{0, 0, 1, 3}, data: 100, shuffled: true,
	}
	// neat is for examples that people read.
	neat = style{sizes: []float64{2, 2, 2, 3}, rows: []float64{1, 1, 2}, starts: []float64{0}, slack: []float64{0, 1}, data: 5, shuffled: true}
	// least keeps each value at its bound, which is the cheapest way to meet large constants.
	least = style{sizes: []float64{1}, rows: []float64{0}, starts: []float64{0}, slack: []float64{0}}
	// identity meets most formats at any size with no search: as CSR, it is the identity matrix.
	identity = style{sizes: []float64{1}, rows: []float64{1}, starts: []float64{0}, slack: []float64{0}, data: 5, ramp: true}
)

func pick[T any](random *rand.Rand, options []T) T { return options[random.IntN(len(options))] }

func (a *attempt) between(lo, hi float64) float64 {
	return lo + float64(a.random.IntN(int(hi-lo)+1))
}

func (a *attempt) oneIn(n int) bool { return a.random.IntN(n) == 0 }

// wanted is a value within the bounds of u.
func (a *attempt) wanted(u *unknown, why *need) float64 {
	const narrowRange = 12
	s := a.style
	last, free := why.sum.free()
	alone := free == 1 && last.unknown == u
	var value float64
	switch {
	case alone && why.use == rangeStart:
		value = why.sum.solve(last, pick(a.random, s.starts))
	case alone && why.use == rangeEnd && u.role == item:
		value = why.sum.solve(last, why.from+pick(a.random, s.rows))
	case alone && why.use == rangeEnd && why.from != 0:
		value = why.sum.solve(last, why.from+a.size())
	case u.role == scalar && len(u.watchers) == 0 && why.sum.terms == nil && a.oneIn(2):
		value = a.datum()
	case u.role == scalar || u.role == length:
		value = a.size() + a.growth
	case s.rising:
		return min(max(u.position, u.lo), u.hi)
	case s.data == 0:
		value = 0
	case u.hi-u.lo <= narrowRange:
		return a.between(u.lo, u.hi)
	case a.oneIn(4):
		value = a.datum()
	default:
		// Constrained items are often positions or offsets, which must be small to meet anything.
		value = a.between(-3, 4)
	}
	slack := pick(a.random, s.slack) + a.growth
	if u.role == item && s.data > 0 {
		slack = a.between(0, min(s.data, 5))
	}
	// Beyond the exact integers a bound may have been rounded, so keep clear of it.
	if nearest := min(max(value, u.lo), u.hi); math.Abs(nearest) > exactLimit {
		slack = (slack + 1) * spacing(nearest)
	}
	// A dimension that only just holds its entries would leave no gaps between them.
	switch value = math.Round(value); {
	case value < u.lo, u.role == scalar && u.lo > 1 && value < u.lo+slack:
		return min(u.lo+slack, u.hi)
	case value > u.hi:
		return max(u.hi-slack, u.lo)
	}
	return value
}

const exactLimit = 1 << 50

// spacing is a step that changes x in spite of rounding.
func spacing(x float64) float64 { return max(1, math.Floor(math.Abs(x)/exactLimit)) }

// size is a dimension, if possible unlike those before it, so that mixing two up shows.
func (a *attempt) size() float64 {
	if len(a.style.integers) > 0 && a.oneIn(4) {
		return pick(a.random, a.style.integers)
	}
	size := pick(a.random, a.style.sizes)
	for tries := 0; tries < 2 && slices.Contains(a.sizesTaken, size); tries++ {
		size = pick(a.random, a.style.sizes)
	}
	return size
}

// datum is an integer that nothing constrains. It is seldom zero, which would hide a wrong product.
func (a *attempt) datum() float64 {
	switch {
	case len(a.style.integers) > 0 && a.oneIn(3):
		return pick(a.random, a.style.integers)
	case a.style.data == 0:
		return 1
	case a.oneIn(12):
		return 0
	}
	return a.between(1, a.style.data) * float64(1-2*a.random.IntN(2))
}

func (a *attempt) float() float64 {
	switch {
	case len(a.style.floats) > 0 && a.oneIn(3):
		return pick(a.random, a.style.floats)
	case a.exact && a.oneIn(3):
		return a.datum() / pick(a.random, []float64{2, 2, 4})
	case a.exact:
	case a.style.specials && a.oneIn(3):
		return pick(a.random, specialFloats)
	case a.style.data > neat.data && a.oneIn(2):
		return a.between(-99, 99) / 10 // not exact in binary, so that the order of rounding shows
	}
	return a.datum()
}
