package csyntax

import (
	"strings"

	"lgtm/kernel/lang"
)

// librarySignature is nil unless name is one of the supported functions of the standard library.
func librarySignature(name string) *signature {
	of := func(result *Type, params ...*Type) *signature {
		f := &signature{result: result, prototype: true}
		for _, t := range params {
			f.params = append(f.params, &Variable{Type: t})
		}
		return f
	}
	memory := pointerTo(voidType)
	switch name {
	case "malloc":
		return of(memory, sizeType)
	case "calloc":
		return of(memory, sizeType, sizeType)
	case "free":
		return of(voidType, memory)
	case "memset":
		return of(memory, memory, intType, sizeType)
	case "memcpy":
		return of(memory, memory, pointerTo(voidType.constant()), sizeType)
	case "fabs":
		return of(doubleType, doubleType)
	case "fabsf":
		return of(floatType, floatType)
	case "fma":
		return of(doubleType, doubleType, doubleType, doubleType)
	case "fmaf":
		return of(floatType, floatType, floatType, floatType)
	case "abs":
		return of(intType, intType)
	case "labs":
		return of(longType, longType)
	case "llabs":
		return of(longLongType, longLongType)
	case "exit":
		return of(voidType, intType)
	case "abort":
		return of(voidType)
	case "assert":
		return of(voidType, boolType)
	}
	return nil
}

func (p *Program) libraryFunction(name string) *Function {
	if p.library[name] == nil {
		f := librarySignature(name)
		p.library[name] = &Function{Name: name, Params: f.params, Result: f.result}
	}
	return p.library[name]
}

func unsupportedLibrary(name string, pos lang.Pos) *Expr {
	if strings.HasSuffix(name, "printf") || strings.HasSuffix(name, "scanf") {
		return refuse(pos, "`%s` of the library is not supported: it takes variable arguments", name)
	}
	return refuse(pos, "`%s` of the library is not supported", name)
}

// The headers leave out the names below, which are refused wherever they are used.
const (
	// Each also has a form with f and one with l.
	mathNames = ` acos acosh asin asinh atan atan2 atanh cabs carg cbrt ceil cexp cimag clog conj copysign cos cosh cpow
		creal csqrt erf erfc exp exp2 expm1 fabs fdim floor fma fmax fmin fmod frexp hypot ilogb ldexp lgamma llrint
		llround log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter nexttoward pow remainder remquo rint
		round scalbln scalbn sin sinh sqrt tan tanh tgamma trunc `
	standardNames = `
		CMPLX I NAN _Complex_I _Exit aligned_alloc asctime atexit atof atoi atol atoll bsearch clearerr clock ctime
		difftime div errno fclose feclearexcept fegetround feof ferror fesetround fetestexcept fflush fgetc fgets
		fopen fpclassify fprintf fputc fputs fread freopen fscanf fseek ftell fwrite getc getchar getenv gmtime
		imaxabs isalnum isalpha isblank iscntrl isdigit isfinite isgraph isgreater isgreaterequal isinf isless
		islessequal islessgreater islower isnan isnormal isprint ispunct isspace isunordered isupper isxdigit ldiv
		lldiv localtime longjmp memchr memcmp memmove mktime offsetof perror printf putc putchar puts qsort quick_exit
		raise rand realloc remove rename rewind scanf setbuf setjmp setlocale setvbuf signal signbit snprintf sprintf
		srand sscanf stderr stdin stdout strcat strchr strcmp strcpy strcspn strerror strftime strlen strncat strncmp
		strncpy strpbrk strrchr strspn strstr strtod strtof strtok strtol strtold strtoll strtoul strtoull system time
		timespec_get tmpfile tolower toupper ungetc va_arg va_copy va_end va_start vfprintf vprintf vsnprintf vsprintf`
	platformNames = ` alloca bcopy bzero clock_gettime close drand48 ffs getopt getpid gettimeofday memalign
		posix_memalign random read sleep srand48 srandom strcasecmp strdup strncasecmp sysconf usleep write `
)

func listed(names, name string) bool {
	for candidate := range strings.FieldsSeq(names) {
		if candidate == name {
			return true
		}
	}
	return false
}

// isStandard reports whether C reserves name, so that a compiler may ignore a definition of it.
func isStandard(name string) bool {
	return listed(standardNames, name) || listed(mathNames, name) ||
		(strings.HasSuffix(name, "f") || strings.HasSuffix(name, "l")) && listed(mathNames, name[:len(name)-1])
}

// isPlatform reports whether name is one of POSIX, OpenMP or gcc, which the user may define.
func isPlatform(name string) bool {
	return listed(platformNames, name) || strings.HasPrefix(name, "omp_") || strings.HasPrefix(name, "__builtin_")
}
