(** Exact floats: rationals, on which nothing rounds. Definitions and notations only. *)

From Coq Require Import ZArith List QArith Qcanon.
From LGTM Require Import Numbers.
Local Open Scope Z_scope.

Declare Scope exact_scope.
Delimit Scope exact_scope with exact.

Module Exact.
  (** The standard library's fractions in lowest terms, so that [=] compares values. *)
  Notation float := Qc.
  Bind Scope exact_scope with float.

  Definition of_int (n : Z) : float := Q2Qc (inject_Z n).
  Definition add (x y : float) : float := Qcplus x y.
  Definition sub (x y : float) : float := Qcminus x y.
  Definition mul (x y : float) : float := Qcmult x y.
  Definition opp (x : float) : float := Qcopp x.

  (** The inverse of 0 is 0. Programs and formulas check their divisors. *)
  Definition inv (x : float) : float := Qcinv x.

  Definition le (x y : float) : Prop := Qcle x y.
  Definition lt (x y : float) : Prop := Qclt x y.
  Definition eqb (x y : float) : bool := Qeq_bool (this x) (this y).
  Definition leb (x y : float) : bool := Qle_bool (this x) (this y).
  Definition ltb (x y : float) : bool := negb (leb y x).

  Definition min (x y : float) : float := if leb x y then x else y.
  Definition max (x y : float) : float := if leb x y then y else x.
  Definition abs (x : float) : float := max x (opp x).

  Definition get (a : list float) (i : Z) : float := nth (Z.to_nat i) a (of_int 0).
  Definition sum (lo hi : Z) (f : Z -> float) : float := fold lo hi (of_int 0) (fun k total => add total (f k)).

  (** In the scope [%exact], the numeral n is [of_int n]. *)
  Variant numeral : Set := Numeral (n : Z).
  Definition numeral_value (n : numeral) : Z := let (value) := n in value.
End Exact.

Bind Scope exact_scope with Exact.float.
Number Notation Exact.float Exact.Numeral Exact.numeral_value
  (via Exact.numeral mapping [Exact.of_int => Exact.Numeral]) : exact_scope.

Infix "+" := Exact.add : exact_scope.
Infix "-" := Exact.sub : exact_scope.
Infix "*" := Exact.mul : exact_scope.
Notation "x / y" := (Exact.mul x (Exact.inv y)) : exact_scope.
Notation "- x" := (Exact.opp x) : exact_scope.
Infix "<=" := Exact.le : exact_scope.
Infix "<" := Exact.lt : exact_scope.
Infix "=?" := Exact.eqb : exact_scope.
Infix "<=?" := Exact.leb : exact_scope.
Infix "<?" := Exact.ltb : exact_scope.
Notation "x <= y <= z" := (Exact.le x y /\ Exact.le y z) : exact_scope.
Notation "x <= y < z" := (Exact.le x y /\ Exact.lt y z) : exact_scope.
Notation "x < y <= z" := (Exact.lt x y /\ Exact.le y z) : exact_scope.
Notation "x < y < z" := (Exact.lt x y /\ Exact.lt y z) : exact_scope.

(** Indices and bounds are integers in any scope, and so is a sum among them. *)
Notation "a .{ i }" := (Exact.get a i%Z) : exact_scope.
Notation "\sum_ ( lo <= k < hi ) f" := (Exact.sum lo%Z hi%Z (fun k : Z => f)) : exact_scope.
Notation "\sum_ ( lo <= k < hi ) f" := (sum lo hi (fun k : Z => f)) (only parsing) : Z_scope.
