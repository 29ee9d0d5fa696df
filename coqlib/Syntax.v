(** The abstract syntax of programs. Definitions only. *)

From Coq Require Import ZArith String.
From LGTM Require Import Float64.

Inductive unary : Set := ONeg | OAbs | ONot | OIntOfBool | OFloatOfInt | ORatOfInt.

(** [ODiv] is Python's [//], and [OQuot] its [/]. *)
Inductive binary : Set :=
  OAdd | OSub | OMul | ODiv | OMod | OMin | OMax | OEq | ONe | OLt | OLe | OGt | OGe | OQuot.

(** An expression calls no program and changes nothing, but it may fail. *)
Inductive expr : Set :=
| EInt (n : Z)
| EBool (b : bool)
| EFloat (x : float)
| EVar (x : string)
| EDeref (x : string)                            (* the contents of the cell x *)
| EIndex (a i : expr)
| ELen (a : expr)
| EUnary (op : unary) (a : expr)
| EBinary (op : binary) (a b : expr)
| EFma (a b c : expr)
| EAnd (a b : expr)
| EOr (a b : expr)
| ECond (test a b : expr).

(** A call holds the definition of its callee, so there is no recursion. *)
Inductive cmd : Set :=
| CSkip
| CSeq (c1 c2 : cmd)
| CLet (x : string) (a : expr) (body : cmd)
| CAlloc (x : string) (a : expr) (body : cmd)         (* a mutable local: a cell holding a *)
| CMalloc (x : string) (a size : expr) (body : cmd)   (* x = [a] * size *)
| CCall (x : string) (f : func) (args : list expr) (body : cmd)
| CAssign (x : string) (a : expr)
| CStore (a i b : expr)                               (* a[i] = b *)
| CMFree (a : expr)                                   (* del a *)
| CIf (test : expr) (c1 c2 : cmd)
| CFor (x : string) (lo hi : expr) (step : Z) (body : cmd)
| CWhile (test : expr) (body : cmd)
| CBreak
| CContinue
| CReturn (a : option expr)
| CAssert (test : expr)
| CResize (a b size pad : expr)                       (* a[:] = (b + [pad] * size)[:size] *)

with func : Set :=
| Def (params : list string) (body : cmd).
