package cmain

import (
	"fmt"
	"slices"

	"lgtm/kernel/lang"
)

// leaves are the numbers and lists in v, each named by the expression of C that reaches it from v, which is called name.
func leaves(name string, v lang.CValue) (found []lang.CValue) {
	if v.Kind == lang.PlainShape {
		v.Name = name
		return []lang.CValue{v}
	}
	for i, field := range v.Fields {
		switch {
		case v.Kind == lang.TupleShape:
			found = append(found, leaves(fmt.Sprintf("%s[%d]", name, i), field)...)
		case v.Pointer:
			found = append(found, leaves(name+"->"+field.Name, field)...)
		default:
			found = append(found, leaves(name+"."+field.Name, field)...)
		}
	}
	return found
}

// Written lists the lists that a call writes, each under the name that its callee has for it.
func Written(call *lang.CCall, callee *lang.Func) (lists []lang.CValue) {
	for _, arg := range call.Args {
		for _, leaf := range leaves(arg.Name, arg) {
			writes := slices.ContainsFunc(callee.Params, func(p lang.Param) bool { return p.Written && p.Name == leaf.Value.Name })
			if writes && !slices.ContainsFunc(lists, func(other lang.CValue) bool { return other.Value.Name == leaf.Value.Name }) {
				lists = append(lists, leaf)
			}
		}
	}
	return lists
}
