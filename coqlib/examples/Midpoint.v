(** Proofs by hand of one function that divides, with exact floats and in binary64. *)

From Coq Require Import ZArith String List Lia.
From LGTM Require Import Float64 Numbers Rationals Syntax Semantics Hyper Notations Tactics Farkas.
From LGTM Require ExactLaws.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope Z_scope.

Definition exact_midpoint : func :=
  def ("x", "y"):
    let "ends" := ["x"] * 2 in
    "ends"[1] := "y";
    return ("ends"[0] + "ends"[1]) / Exact.of_int(2).

Lemma exact_midpoint_spec i (x y : Exact.float) :
  triple \[] (just i) (fun _ => Invoke exact_midpoint [VRat x; VRat y]) (fun v => \[v i = ((x + y) / 2)%exact]).
Proof.
  xin i: xsteps; [now split | now split | now split | discriminate | now xglue].
Qed.

Lemma midpoint_between (x y : Exact.float) : (x <= y -> x <= (x + y) / 2)%exact.
Proof.
  intros ordered. destruct (@Reflect.rat_leP x ((x + y) / 2)) as [|beyond]; [assumption|].
  assert (halves : (2 / 2 = 1)%exact) by now apply ExactLaws.inv_cancels.
  farkas (ordered, beyond, ExactLaws.mul_eq _ _ (x + y) halves) (1, 2, -1).
Qed.

Definition rounded_midpoint : func := def ("x", "y"): return ("x" + "y") / Float64.of_int(2).

Lemma rounded_midpoint_spec i (x y : float) :
  triple \[] (just i) (fun _ => Invoke rounded_midpoint [VFloat x; VFloat y])
    (fun v => \[v i = fdiv (fadd x y) (Float64.of_int 2)]).
Proof. xin i: xsteps; [reflexivity | reflexivity | now xglue]. Qed.
