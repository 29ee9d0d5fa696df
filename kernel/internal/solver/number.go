package solver

import (
	"cmp"
	"math/big"
	"math/bits"

	"lgtm/kernel/logic"
)

// number is an immutable integer of any size. The zero value is 0.
type number struct {
	_     [0]func() // == would compare the pointers
	small int64     // the value, or ±smallLimit if it lies beyond: so signs and most comparisons need no more
	large *big.Int  // nil if small is the value
}

// smallLimit is such that the sum of two small numbers fits in an int64.
const smallLimit = 1 << 62

// maxBits ends a search whose numbers keep multiplying, well beyond any constant that a program has.
const maxBits = 1 << 16

var one = number{small: 1}

func whole(n int64) number {
	if -smallLimit < n && n < smallLimit {
		return number{small: n}
	}
	return wrap(big.NewInt(n))
}

// wrap takes over n, which must not change afterwards.
func wrap(n *big.Int) number {
	switch size := n.BitLen(); {
	case size <= 62:
		return number{small: n.Int64()}
	case size > maxBits:
		panic(giveUp{})
	}
	return number{small: int64(n.Sign()) * smallLimit, large: n}
}

// numeral is the value of t if it is an integer literal.
func numeral(t *logic.Term) (number, bool) {
	if n, ok := t.Int64(); ok || t.Op() != logic.OpInt {
		return whole(n), ok
	}
	return wrap(t.Number()), true
}

// big must not be changed by the caller.
func (a number) big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

func (a number) term() *logic.Term {
	if a.large != nil {
		return logic.BigNum(a.large)
	}
	return logic.Num(a.small)
}

// is compares a with a small constant.
func (a number) is(n int64) bool { return a.small == n }

func (a number) isUnit() bool { return a.small == 1 || a.small == -1 }

func (a number) sign() int64 { return max(-1, min(1, a.small)) }

func (a number) compare(b number) int {
	if a.small == b.small && a.large != nil {
		return a.large.Cmp(b.large)
	}
	return cmp.Compare(a.small, b.small)
}

func (a number) equals(b number) bool {
	return a.small == b.small && (a.large == nil || a.large.Cmp(b.large) == 0)
}

func (a number) less(b number) bool {
	if a.large == nil {
		return a.small < b.small
	}
	return a.compare(b) < 0
}

func (a number) within(lo, hi number) bool { return !a.less(lo) && a.less(hi) }

func (a number) neg() number {
	if a.small = -a.small; a.large != nil {
		a.large = new(big.Int).Neg(a.large)
	}
	return a
}

func (a number) abs() number {
	if a.small < 0 {
		return a.neg()
	}
	return a
}

func (a number) plus(b number) number {
	if sum := a.small + b.small; a.large == nil && b.large == nil && -smallLimit < sum && sum < smallLimit {
		return number{small: sum}
	}
	return wrap(new(big.Int).Add(a.big(), b.big()))
}

func (a number) minus(b number) number { return a.plusTimes(number{small: -1}, b) }

func (a number) shift(n int64) number { return a.plus(whole(n)) }

func (a number) times(b number) number { return number{}.plusTimes(a, b) }

// plusTimes is a + b*c, which is most of the work of the tableau.
func (a number) plusTimes(b, c number) number {
	const half = 1 << 30
	if uint64(b.small+half)|uint64(c.small+half) < 2*half && uint64(a.small+smallLimit/2) < smallLimit {
		return number{small: a.small + b.small*c.small}
	}
	return a.plusWideProduct(b, c)
}

func (a number) plusWideProduct(b, c number) number {
	switch hi, lo := bits.Mul64(uint64(max(b.small, -b.small)), uint64(max(c.small, -c.small))); {
	case hi == 0 && lo < smallLimit:
		return a.plus(number{small: b.small * c.small})
	default:
		product := new(big.Int).Mul(b.big(), c.big())
		return wrap(product.Add(product, a.big()))
	}
}

// floorDiv rounds down. The divisor is not 0.
func (a number) floorDiv(b number) number {
	if a.large != nil || b.large != nil {
		if b.small < 0 {
			a, b = a.neg(), b.neg()
		}
		return wrap(new(big.Int).Div(a.big(), b.big()))
	}
	if b.small == 1 {
		return a
	}
	quotient := a.small / b.small
	if quotient*b.small != a.small && (a.small < 0) != (b.small < 0) {
		quotient--
	}
	return number{small: quotient}
}

// divides reports whether b is a multiple of a, which is not 0.
func (a number) divides(b number) bool {
	if a.large == nil && b.large == nil {
		return b.small%a.small == 0
	}
	return new(big.Int).Rem(b.big(), a.big()).Sign() == 0
}

func gcd(a, b number) number {
	if a.large != nil || b.large != nil {
		return wrap(new(big.Int).GCD(nil, nil, a.big(), b.big()))
	}
	x, y := a.small, b.small
	for y != 0 {
		x, y = y, x%y
	}
	return number{small: max(x, -x)}
}

// hash is the number itself if it has at most 32 bits, and then respects sums and products. Wider
// numbers are scrambled, or multiples of 2^64 would vanish from the hash of a polynomial.
func (a number) hash() uint64 {
	if a.small == int64(int32(a.small)) {
		return uint64(a.small)
	}
	return a.scramble()
}

func (a number) scramble() uint64 {
	h := mix(1, uint64(a.small))
	if a.large != nil {
		for _, b := range a.large.Bytes() { // the size of a word depends on the machine
			h = mix(h, uint64(b))
		}
	}
	return h
}

// cost is the ticks that an operation on a takes beyond one on a small number.
func (a number) cost() int {
	if a.large == nil {
		return 0
	}
	words := a.large.BitLen() / 64
	return 16 + words*words/4
}
