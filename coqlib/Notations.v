(** Concrete syntax for programs and for the triples of specs. Notations only. *)

From Coq Require Import ZArith String List.
From LGTM Require Import Float64 Syntax Semantics Hyper.

Coercion EVar : string >-> expr.
Coercion EInt : Z >-> expr.
Coercion EFloat : float >-> expr.

(** * Expressions

    Names of functions are tokens only with their bracket, so they stay free as identifiers. *)

Declare Custom Entry expr.

Notation "x" := x (in custom expr at level 0, x constr at level 0).
Notation "( a )" := a (in custom expr at level 0, a at level 99).
Notation "'float(' x )" := (EFloat x) (in custom expr at level 0, x constr at level 200, format "'float(' x )").
Notation "'True'" := (EBool true) (in custom expr at level 0).
Notation "'False'" := (EBool false) (in custom expr at level 0).
Notation "'len(' a )" := (ELen a) (in custom expr at level 0, a at level 99, format "'len(' a )").
Notation "'abs(' a )" := (EUnary OAbs a) (in custom expr at level 0, a at level 99, format "'abs(' a )").
Notation "'int(' a )" := (EUnary OIntOfBool a) (in custom expr at level 0, a at level 99, format "'int(' a )").
Notation "'Float64.of_int(' a )" := (EUnary OFloatOfInt a)
  (in custom expr at level 0, a at level 99, format "'Float64.of_int(' a )").
Notation "'Exact.of_int(' a )" := (EUnary ORatOfInt a)
  (in custom expr at level 0, a at level 99, format "'Exact.of_int(' a )").
Notation "'min(' a , b )" := (EBinary OMin a b)
  (in custom expr at level 0, a at level 99, b at level 99, format "'min(' a ,  b )").
Notation "'max(' a , b )" := (EBinary OMax a b)
  (in custom expr at level 0, a at level 99, b at level 99, format "'max(' a ,  b )").
Notation "'fma(' a , b , c )" := (EFma a b c)
  (in custom expr at level 0, a at level 99, b at level 99, c at level 99, format "'fma(' a ,  b ,  c )").
Notation "a [ i ]" := (EIndex a i) (in custom expr at level 1, left associativity, i at level 99, format "a [ i ]").
Notation "! x" := (EDeref x) (in custom expr at level 1, x constr at level 0, format "! x").
Notation "- a" := (EUnary ONeg a) (in custom expr at level 35, right associativity, format "- a").
Notation "a * b" := (EBinary OMul a b) (in custom expr at level 40, left associativity).
Notation "a / b" := (EBinary OQuot a b) (in custom expr at level 40, left associativity).
Notation "a // b" := (EBinary ODiv a b) (in custom expr at level 40, left associativity).
Notation "a 'mod' b" := (EBinary OMod a b) (in custom expr at level 40, left associativity).
Notation "a + b" := (EBinary OAdd a b) (in custom expr at level 50, left associativity).
Notation "a - b" := (EBinary OSub a b) (in custom expr at level 50, left associativity).
Notation "a == b" := (EBinary OEq a b) (in custom expr at level 70, no associativity).
Notation "a != b" := (EBinary ONe a b) (in custom expr at level 70, no associativity).
Notation "a < b" := (EBinary OLt a b) (in custom expr at level 70, no associativity).
Notation "a <= b" := (EBinary OLe a b) (in custom expr at level 70, no associativity).
Notation "a > b" := (EBinary OGt a b) (in custom expr at level 70, no associativity).
Notation "a >= b" := (EBinary OGe a b) (in custom expr at level 70, no associativity).
Notation "'not(' a )" := (EUnary ONot a) (in custom expr at level 0, a at level 99, format "'not(' a )").
Notation "a 'and' b" := (EAnd a b) (in custom expr at level 80, right associativity).
Notation "a 'or' b" := (EOr a b) (in custom expr at level 85, right associativity).
Notation "a 'if' test 'else' b" := (ECond test a b)
  (in custom expr at level 90, right associativity, test at level 85).

(** * Commands

    The scope of a [let] reaches to the end of its block. *)

Declare Custom Entry cmd.
Declare Custom Entry assignment.

Notation "{ c }" := c (in custom cmd at level 0, c at level 99).
Notation "c1 ; c2" := (CSeq c1 c2)
  (in custom cmd at level 99, right associativity, format "'[v' c1 ; '/' c2 ']'").
Notation "'let' x := a 'in' c" := (CLet x a c)
  (in custom cmd at level 99, x constr at level 0, a custom expr at level 99, c at level 99,
   format "'[v' 'let'  x  :=  a  'in' '/' c ']'").
Notation "'let' x := 'alloc(' a ) 'in' c" := (CAlloc x a c)
  (in custom cmd at level 99, x constr at level 0, a custom expr at level 99, c at level 99,
   format "'[v' 'let'  x  :=  'alloc(' a )  'in' '/' c ']'").
Notation "'let' x := [ a ] * size 'in' c" := (CMalloc x a size c)
  (in custom cmd at level 99, x constr at level 0, a custom expr at level 99, size custom expr at level 35,
   c at level 99, format "'[v' 'let'  x  :=  [ a ]  *  size  'in' '/' c ']'").
Notation "'let' x <- f '()' 'in' c" := (CCall x f nil c)
  (in custom cmd at level 99, x constr at level 0, f constr at level 0, c at level 99,
   format "'[v' 'let'  x  <-  f '()'  'in' '/' c ']'").
Notation "'let' x <- f ( a , .. , b ) 'in' c" := (CCall x f (@cons expr a .. (@cons expr b nil) ..) c)
  (in custom cmd at level 99, x constr at level 0, f constr at level 0,
   a custom expr at level 99, b custom expr at level 99, c at level 99,
   format "'[v' 'let'  x  <-  f ( a ,  .. ,  b )  'in' '/' c ']'").
Notation "c" := c (in custom cmd at level 0, c custom assignment at level 1).
Notation "x := a" := (CAssign x a) (in custom assignment at level 1, x constr at level 0, a custom expr at level 99).
Notation "x [ i ] := a" := (CStore (EVar x) i a)
  (in custom assignment at level 1, x constr at level 0, i custom expr at level 99, a custom expr at level 99,
   format "x [ i ]  :=  a").
Notation "! x [ i ] := a" := (CStore (EDeref x) i a)
  (in custom assignment at level 1, x constr at level 0, i custom expr at level 99, a custom expr at level 99,
   format "! x [ i ]  :=  a").
Notation "'del' a" := (CMFree a) (in custom cmd at level 10, a custom expr at level 1).
Notation "'if' test { c1 } 'else' { c2 }" := (CIf test c1 c2)
  (in custom cmd at level 0, test custom expr at level 85, c1 at level 99, c2 at level 99,
   format "'[v' 'if'  test  { '/  ' c1 '/' }  'else'  { '/  ' c2 '/' } ']'").
Notation "'if' test { c }" := (CIf test c CSkip)
  (in custom cmd at level 0, test custom expr at level 85, c at level 99,
   format "'[v' 'if'  test  { '/  ' c '/' } ']'").
Notation "'for' x 'in' 'range(' lo , hi , step ) { c }" := (CFor x lo hi step c)
  (in custom cmd at level 0, x constr at level 0, lo custom expr at level 99, hi custom expr at level 99,
   step constr at level 200, c at level 99,
   format "'[v' 'for'  x  'in'  'range(' lo ,  hi ,  step )  { '/  ' c '/' } ']'").
Notation "'for' x 'in' 'range(' lo , hi ) { c }" := (CFor x lo hi 1%Z c)
  (in custom cmd at level 0, x constr at level 0, lo custom expr at level 99, hi custom expr at level 99,
   c at level 99, format "'[v' 'for'  x  'in'  'range(' lo ,  hi )  { '/  ' c '/' } ']'").
Notation "'while' test { c }" := (CWhile test c)
  (in custom cmd at level 0, test custom expr at level 99, c at level 99,
   format "'[v' 'while'  test  { '/  ' c '/' } ']'").
Notation "'pass'" := CSkip (in custom cmd at level 0).
Notation "'break'" := CBreak (in custom cmd at level 0).
Notation "'continue'" := CContinue (in custom cmd at level 0).
Notation "'return()'" := (CReturn None) (in custom cmd at level 0).
Notation "'return' a" := (CReturn (@Some expr a)) (in custom cmd at level 10, a custom expr at level 99).
Notation "'assert(' test )" := (CAssert test)
  (in custom cmd at level 0, test custom expr at level 99, format "'assert(' test )").
Notation "'List.resize(' a , b , size , pad )" := (CResize a b size pad)
  (in custom cmd at level 0, a custom expr at level 99, b custom expr at level 99, size custom expr at level 99,
   pad custom expr at level 99, format "'List.resize(' a ,  b ,  size ,  pad )").

Notation "'def' '()' : c" := (Def nil c)
  (at level 200, c custom cmd at level 99, format "'[v' 'def'  '()' : '/  ' c ']'").
Notation "'def' ( x , .. , y ) : c" := (Def (@cons string x .. (@cons string y nil) ..) c)
  (at level 200, x at level 0, y at level 0, c custom cmd at level 99,
   format "'[v' 'def'  ( x ,  .. ,  y ) : '/  ' c ']'").

(** * Specs

<<
    {{ arrs([p |-> Ints a; ...]) }}
    [ <1> : f(p, n) | <2, i < m, j < n> : g(p, i, j) ]
    {{ v, ... v <<1>> ... v <<2, i, j>> ... }}
>>
*)

Declare Custom Entry family.
Declare Custom Entry component.

Notation "> : f '()'" := (OneRun f nil) (in custom family at level 0, f constr at level 0, format ">  :  f '()'").
Notation "> : f ( a , .. , b )" := (OneRun f (@cons value a .. (@cons value b nil) ..))
  (in custom family at level 0, f constr at level 0, a constr at level 200, b constr at level 200,
   format ">  :  f ( a ,  .. ,  b )").
Notation ", k < size member" := (ForEach size (fun k : Z => member))
  (in custom family at level 1, k name, size constr at level 69, member at level 1,
   format ",  k  <  size member").
Notation "< tag runs" := (@pair Z family tag runs)
  (in custom component at level 1, tag constr at level 0, runs custom family at level 1, format "< tag runs").

Module Exact.
  Notation Floats := Rats (only parsing).
End Exact.

Notation "p |-> b" := (@pair positive block p b) (at level 55, only parsing).

Notation "{{ 'arrs(' lists ) }} [ ] {{ v , Q }}" := (spec_triple lists nil (fun v : hvalue => Q))
  (at level 0, v name, only parsing).
Notation "{{ 'arrs(' lists ) }} [ c1 | .. | cn ] {{ v , Q }}" :=
  (spec_triple lists (cons c1 .. (cons cn nil) ..) (fun v : hvalue => Q))
  (at level 0, c1 custom component at level 1, cn custom component at level 1, v name,
   format "'[v' {{  'arrs(' lists )  }} '/' [  c1 '/' |  .. '/' |  cn  ] '/' {{  v ,  Q  }} ']'").
