package csyntax

// TypeKind is the form of a type.
type TypeKind uint8

// The forms, each with the fields that it uses.
const (
	Other    TypeKind = iota // outside the subset; Name says what it is, as in "a union"
	Void                     //
	Bool                     //
	Integer                  // Signed. An enum is the integer type that gcc gives it.
	Floating                 // float or double, by Size
	Pointer                  // Elem
	Array                    // Elem; Len, which is -1 if it is not a constant
	Struct                   // Fields, or none if it is incomplete
)

// Type is a type of C on an LP64 target.
type Type struct {
	Kind            TypeKind
	Name            string // of a number or a struct, without typedefs: "unsigned long", "struct entry"
	Size            int64  // in bytes; 0 if it has none
	Signed          bool
	Elem            *Type
	Len             int64
	Fields          []Field
	Const, Restrict bool

	align     int64
	depth     int        // of pointers, arrays and members
	record    *record    // of a struct or a union
	signature *signature // of a function, which is an Other
	length    *Expr      // of an array of variable length
	varies    bool       // it holds a length that is computed at run time
}

// Field is a member of a struct.
type Field struct {
	Name string
	Type *Type
}

// IsNumber reports whether t is an arithmetic type.
func (t *Type) IsNumber() bool { return t.Kind == Bool || t.Kind == Integer || t.Kind == Floating }
