package randprog

import (
	"fmt"
	"slices"
	"strings"

	"lgtm/kernel/lang"
)

const maxDepth = 4

func (g *generator) param(name string) (lang.Param, bool) {
	i := slices.IndexFunc(g.current.params, func(p lang.Param) bool { return p.Name == name })
	if i < 0 {
		return lang.Param{}, false
	}
	return g.current.params[i], true
}

func (g *generator) isLocal(name string) bool {
	_, isParam := g.param(name)
	return !isParam
}

func (g *generator) isWritable(name string) bool {
	p, isParam := g.param(name)
	return !isParam || p.Written
}

// variable picks a variable that is set and fits, or returns "".
func (g *generator) variable(typ lang.Type, fits ...func(string) bool) string {
	found := slices.DeleteFunc(slices.Clone(g.set), func(name string) bool {
		return typeOf(name) != typ || len(fits) > 0 && !fits[0](name)
	})
	if len(found) == 0 {
		return ""
	}
	return pick(g, found...)
}

// target picks a name that may be assigned.
func (g *generator) target(typ lang.Type) string {
	name := pick(g, names[typ]...)
	if slices.Contains(g.pinned, name) || typ.IsList() && !g.isLocal(name) {
		return fmt.Sprint(names[typ][0], 9)
	}
	return name
}

func (g *generator) markSet(variables ...string) {
	for _, name := range variables {
		if !slices.Contains(g.set, name) {
			g.set = append(slices.Clone(g.set), name)
		}
	}
}

// place picks a name or an item that may be assigned, and returns the name to mark as set.
func (g *generator) place(typ lang.Type) (text string, sets []string) {
	if list := g.variable(listOf(typ), g.isWritable); list != "" && typ != lang.Bool && g.oneIn(3) {
		return list + "[" + g.index(list, 1) + "]", nil
	}
	name := g.target(typ)
	return name, []string{name}
}

func listOf(typ lang.Type) lang.Type {
	if typ == lang.Float {
		return lang.FloatList
	}
	return lang.IntList
}

func (g *generator) statement(depth int) {
	typ := pick(g, scalars...)
	switch choice := g.IntN(24); {
	case choice < 4 && depth < maxDepth:
		g.ifStatement(depth)
	case choice < 7 && depth < maxDepth:
		g.forLoop(depth)
	case choice < 9 && depth < maxDepth:
		g.whileLoop(depth)
	case choice < 13:
		g.update(depth, pick(g, lang.Int, lang.Int, lang.Float))
	case choice < 15:
		list := listOf(typ)
		name := g.target(list)
		g.line(depth, "%s = %s", name, g.freshList(list, 2))
		g.markSet(name)
	case choice < 17:
		other := pick(g, scalars...)
		first, sets := g.place(typ)
		second, more := g.place(other)
		if typ == other && g.oneIn(3) {
			g.line(depth, "%s = %s = %s", first, second, g.expr(typ, 2))
		} else {
			g.line(depth, "%s, %s = %s, %s", first, second, g.expr(typ, 1), g.expr(other, 1))
		}
		g.markSet(append(sets, more...)...)
	case choice < 18 && len(g.functions) > 0:
		g.line(depth, "%s", g.call(pick(g, g.functions...), 2))
	case choice < 19:
		g.rareStatement(depth, listOf(typ))
	default:
		place, sets := g.place(typ)
		g.line(depth, "%s = %s", place, g.expr(typ, 3))
		g.markSet(sets...)
	}
}

func (g *generator) rareStatement(depth int, list lang.Type) {
	name := g.variable(list, g.isLocal)
	if name == "" {
		g.line(depth, "assert %s or %s", g.expr(lang.Bool, 1), g.expr(lang.Bool, 1))
		return
	}
	g.line(depth, "del %s", name)
	if g.oneIn(2) {
		g.unset(name)
	}
}

func (g *generator) unset(name string) {
	g.set = slices.DeleteFunc(slices.Clone(g.set), func(other string) bool { return other == name })
}

func (g *generator) update(depth int, typ lang.Type) {
	place := g.variable(typ, func(name string) bool { return !slices.Contains(g.pinned, name) })
	if list := g.variable(listOf(typ), g.isWritable); list != "" && g.oneIn(2) {
		place = list + "[" + g.index(list, 1) + "]"
	}
	if place == "" {
		g.line(depth, "pass")
		return
	}
	if typ == lang.Float && g.oneIn(3) {
		g.line(depth, "%s %s %s", place, pick(g, "/=", "*=", "+="), g.expr(pick(g, lang.Int, lang.Float), 2))
		return
	}
	if typ == lang.Float && g.oneIn(4) {
		g.line(depth, "%s = %s", place, g.floatLike(2))
		return
	}
	g.line(depth, "%s %s %s", place, pick(g, "+=", "+=", "-=", "*="), g.expr(typ, 2))
}

// block writes statements, and reports whether a path leaves them at their end.
func (g *generator) block(depth int, mayJump bool) bool {
	for range 1 + g.IntN(3) {
		g.statement(depth)
	}
	switch {
	case !mayJump || g.oneIn(2):
		return true
	case g.loops > 0 && !g.oneIn(4):
		g.line(depth, "%s", pick(g, "break", "continue"))
	default:
		g.returnStatement(depth)
	}
	return false
}

func (g *generator) ifStatement(depth int) {
	before := g.set
	g.line(depth, "if %s:", g.expr(lang.Bool, 2))
	continues := g.block(depth+1, true)
	then := g.set
	if g.set = before; g.oneIn(2) {
		g.line(depth, "else:")
		g.block(depth+1, continues && g.oneIn(3))
	}
	if continues {
		g.set = slices.DeleteFunc(slices.Clone(g.set), func(name string) bool { return !slices.Contains(then, name) })
	}
}

// loopBody writes a body that may read the pinned variable, but does not assign it.
func (g *generator) loopBody(depth int, pinned string) {
	set, outer := g.set, g.pinned
	g.pinned = append(slices.Clone(g.pinned), pinned)
	g.markSet(pinned)
	g.loops++
	g.block(depth+1, g.oneIn(8))
	g.loops--
	g.set, g.pinned = set, outer
}

func (g *generator) forLoop(depth int) {
	counter := fmt.Sprint("k", g.loops)
	g.line(depth, "for %s in %s:", counter, g.shortRange(2))
	g.loopBody(depth, counter)
}

func (g *generator) whileLoop(depth int) {
	g.fuels++
	fuel := fmt.Sprint("fuel", g.fuels)
	g.line(depth, "%s = %d", fuel, 1+g.IntN(4))
	if g.oneIn(3) {
		g.line(depth, "while True:")
		name := g.target(lang.Int)
		g.line(depth+1, "%s = %s", name, g.expr(lang.Int, 1))
		g.markSet(name)
		g.line(depth+1, "if %s == 0:", fuel)
		g.line(depth+2, "break")
	} else {
		g.line(depth, "while %s > 0 and %s:", fuel, g.expr(lang.Bool, 2))
	}
	g.line(depth+1, "%s -= 1", fuel)
	g.loopBody(depth, fuel)
}

func (g *generator) returnStatement(depth int) {
	switch typ := g.current.result; {
	case typ == lang.None:
		g.line(depth, "%s", pick(g, "return", "return None"))
	case typ.IsList():
		list := g.variable(typ, g.isLocal)
		if list == "" {
			list = g.freshList(typ, 2)
		}
		g.line(depth, "return %s", list)
	case typ == lang.Bool:
		g.line(depth, "return %s", g.expr(typ, 2))
	default:
		// Much of the state goes into the result, so that a wrong step shows.
		terms := []string{g.expr(typ, 2)}
		for range 3 {
			terms = append(terms, g.expr(typ, 0))
		}
		g.line(depth, "return %s", strings.Join(terms, pick(g, " + ", " - ")))
	}
}
