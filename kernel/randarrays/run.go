package randarrays

import (
	"slices"
	"testing/fstest"

	"lgtm/kernel/internal/front"
	"lgtm/kernel/internal/interp"
	"lgtm/kernel/lang"
)

const (
	runSteps  = 1_000_000
	junkItems = 1 << 10
)

func (p *Program) load(d draft) (err error) {
	p.Source = p.source(d)
	p.Spec, err = Load(p.Source)
	return err
}

// Load returns the first spec of a source.
func Load(source string) (*lang.Spec, error) {
	file, faults := front.NewLoader().LoadSource("random.py", fstest.MapFS{"random.py": {Data: []byte(source)}})
	if i := slices.IndexFunc(faults, func(e front.Error) bool { return !e.Warning }); i >= 0 {
		return nil, faults[i]
	}
	return file.Specs[0], nil
}

// Leaf is a number, a list or an array that a run has left.
type Leaf struct {
	Types string // that the items of an array may have
	Value lang.Value
}

// Outcome is how a run ended in the interpreter.
type Outcome struct {
	Failure string
	Leaves  []Leaf // the arrays that `main` was given, and then the parts of its result
}

func (p *Program) arguments(input Input) []interp.Value {
	args, err := interp.ParseShapes(p.Spec.Signature, p.Spec.Params, input.Args)
	if err != nil {
		panic(err)
	}
	for i, param := range p.Spec.Params {
		if slices.Contains(p.Spec.Signature.Arbitrary, param.Name) {
			junk, _ := interp.ParseJSON(interp.Int(input.Junk).String(), param.Type.Elem())
			args[i] = interp.List(slices.Repeat([]interp.Value{junk}, junkItems))
		}
	}
	return args
}

// Run runs the spec in the interpreter.
func (p *Program) Run(input Input) (outcome Outcome) {
	run := interp.NewMachine(runSteps).RunSpec(p.Spec, p.arguments(input))
	switch {
	case run.Failure != nil:
		return Outcome{Failure: run.Failure.Error()}
	case run.Status != interp.Holds:
		return Outcome{Failure: "the run is too long"}
	}
	var show func(shapes []lang.Shape)
	show = func(shapes []lang.Shape) {
		for _, shape := range shapes {
			if shape.Kind == lang.TupleShape {
				show(shape.Fields)
			} else if value, ok := interp.Show(shape, run.Env); ok {
				outcome.Leaves = append(outcome.Leaves, Leaf{shape.Item, value})
			}
		}
	}
	show(p.Spec.Signature.Results)
	return outcome
}

// CoreArguments are those that the spec gives to the translation of `main`, with only a few items for np.empty.
func (p *Program) CoreArguments(input Input) (args []lang.Value) {
	given := p.arguments(input)
	for i, param := range p.Spec.Params {
		if slices.Contains(p.Spec.Signature.Arbitrary, param.Name) {
			given[i] = interp.List(given[i].Block().Items[:6])
		}
	}
	env := (*interp.Env)(nil).BindAll(p.Spec.Params, given)
	for _, copied := range p.Spec.Copies {
		original, _ := env.Lookup(copied.Of)
		env = env.Bind(copied.Name, original)
	}
	for _, arg := range p.Spec.Components[0].Args {
		value, err := interp.NewMachine(runSteps).Eval(arg, env)
		if err != nil {
			panic(err)
		}
		args = append(args, value.Lang(arg.Type))
	}
	return args
}
