package csyntax

// The limits hold for each file of Options.Paths, with all that it includes.
const (
	maxIncludeDepth    = 64
	maxIncludes        = 4096
	maxTokens          = 300_000    // after preprocessing
	maxWork            = 2_000_000  // tokens that the preprocessor reads or copies, and bytes that # and ## make
	maxTokenLength     = 512        // of a name or a number
	maxConditionLength = 2000       // tokens of an #if, after expansion
	maxBrackets        = 200        // nested brackets, and nested calls of macros
	maxParserFrames    = 8000       // calls on the stack of the parser
	maxLookUps         = 20_000_000 // pairs of a name of a type or a label, and what may be an earlier declaration of it
	maxDepth           = 500        // of statements and operators, one inside another
	maxTypeDepth       = 64         // of pointers, arrays and members
	maxArrayLength     = 1 << 20
	maxObjectSize      = 1 << 30 // in bytes
	maxSlots           = 1 << 21 // members of structs, and positions in Braces, with those that designators skip
)
