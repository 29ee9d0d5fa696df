package front

import (
	"fmt"
	"reflect"
	"slices"

	"lgtm/kernel/internal/lower"
	"lgtm/kernel/internal/syntax"
	"lgtm/kernel/lang"
)

// request is what a program or a predicate is specialised for.
type request struct {
	called    bool          // if not, its annotations stand for args
	args      []lower.Value // only their shapes and types count
	compiled  bool          // it has Numba's types
	unbounded bool
	repeated  bool // one run may call it several times, and it reaches np.empty
}

type instanceKey struct {
	def     *syntax.Stmt
	request string
}

func (r request) key(def *syntax.Stmt) instanceKey {
	args := lower.Value{Form: lower.Tuple, Expr: &lang.Expr{}, Fields: r.args}
	return instanceKey{def, fmt.Sprint(r.called, r.compiled, r.unbounded, r.repeated, args.Key())}
}

// instance is use for a def that is called.
func (c *checker) instance(e entity, r request, pos syntax.Pos) *unit {
	r.called = true
	return c.require(e, r, pos)
}

// at is a checker for what stands beside a def. Its errors are dropped, since checking the def finds them again.
func (c *checker) at(def entity) *checker {
	there := c.loader.checker(def.module)
	there.stmt = def.stmt
	return there
}

// share makes the instances of a def that have the same code one function or predicate, so that they have
// one name in Coq, and a lemma about one serves for all.
func (l *Loader) share(u *unit) {
	for _, other := range l.distinct[u.stmt] {
		if lower.SameCode(u.function, other.function) && reflect.DeepEqual(u.predicate, other.predicate) {
			u.function, u.predicate = other.function, other.predicate
			return
		}
	}
	l.distinct[u.stmt] = append(l.distinct[u.stmt], u)
}

// instancesOf lists the different instances of a def that the checker has reached.
func (c *checker) instancesOf(def *syntax.Stmt) (found []*unit) {
	c.walk(func(u *unit) {
		known := func(other *unit) bool { return other.function == u.function }
		if u.stmt == def && u.request.called && !slices.ContainsFunc(found, known) {
			found = append(found, u)
		}
	})
	return found
}

func isPlainShape(s lang.Shape) bool { return s.Kind == lang.PlainShape || s.Kind == lang.NoneShape }

// described is the unit's function with its Signature, which the instances that share it need not have in common.
func (u *unit) described() *lang.Func {
	if u.function == nil {
		return nil
	}
	f, signature := *u.function, &lang.Signature{}
	for i, p := range u.params {
		signature.Params = append(signature.Params, lower.ShapeOf(u.stmt.Params[i].Name, p))
	}
	result := u.result.Build(lower.ResultName, func(p *lang.Expr) *lang.Expr { return p },
		func(_ string, typ lang.Type) *lang.Expr { return lower.Var(lang.Returned, typ, f.Pos) },
		func(path string, typ lang.Type) *lang.Expr { return lower.Var(path, typ, f.Pos) })
	signature.Results = []lang.Shape{lower.ShapeOf("", result)}
	for i := range u.arbitrary {
		signature.Arbitrary = append(signature.Arbitrary, poolName(i))
	}
	if f.Signature = signature; len(u.arbitrary) == 0 && !slices.ContainsFunc(slices.Concat(signature.Params, signature.Results),
		func(s lang.Shape) bool { return !isPlainShape(s) }) {
		return u.function
	}
	return &f
}
