package csyntax

// The limits hold for each file of Options.Paths, with all that it includes.
const (
	maxIncludeDepth    = 64
	maxIncludes        = 4096
	maxWork            = 2_000_000 // tokens that the preprocessor reads or copies, and bytes that # and ## make
	maxTokens          = 300_000   // after preprocessing
	maxTokenLength     = 512       // of a name or a number
	maxConditionLength = 2000      // tokens of an #if, after expansion
	maxBrackets        = 200       // nested brackets, and nested calls of macros

	deepFrames    = 1000       // so many calls make the stack of the parser deep
	maxDeepTokens = 6400       // tokens that it may read while its stack is deep
	maxLookUps    = 20_000_000 // pairs of a type's or a label's name and what may be an earlier declaration of it

	maxDepth       = 500 // of statements and operators, one inside another
	maxTypeDepth   = 64  // of pointers, arrays and members
	maxArrayLength = 1 << 20
	maxObjectSize  = 1 << 30 // in bytes
	maxSlots       = 1 << 21 // members of structs, and positions in Braces, with those that designators skip
)
