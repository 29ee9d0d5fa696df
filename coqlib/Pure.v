(** The tactics of pure proofs, with all the laws that they apply. *)

From Coq Require Import ZArith Lia Classical_Prop.
From LGTM Require Export Float64 Numbers Reflect Sums SumSteps FloatLaws Laws.
From LGTM Require Export FloatOrder Counting.

(** [arith H1 H2] is [lia] from those hypotheses alone. It leaves out [zify], so that
    whatever is not a sum, a difference or a product is an atom, as it is in Go.
    Local definitions only abbreviate, so they are unfolded. *)
Ltac linear_arithmetic :=
  repeat lazymatch goal with name := _ |- _ => revert name end; cbv beta zeta; xlia zchecker.

Tactic Notation "arith" := clear; linear_arithmetic.
Tactic Notation "arith" ne_hyp_list(Hs) := revert Hs; clear; linear_arithmetic.

(** [derive (law x _ _) as H] leaves a goal for each hole, and then adds the conclusion. *)
Lemma cut_in {P G : Prop} : P -> (P -> G) -> G.
Proof. exact (fun p k => k p). Qed.

Tactic Notation "derive" uconstr(proof) "as" simple_intropattern(H) :=
  refine (cut_in proof _); [.. | intros H].

Lemma by_cases (P : Prop) {G : Prop} : (P -> G) -> (~ P -> G) -> G.
Proof. destruct (classic P); tauto. Qed.

Tactic Notation "cases" uconstr(P) "as" simple_intropattern(Hyes) "," simple_intropattern(Hno) :=
  refine (by_cases P _ _); [intros Hyes | intros Hno].

Tactic Notation "contra" simple_intropattern(H) := refine (not_not _ _); intros H.

Lemma clashing {P G : Prop} : ~ P -> P -> G.
Proof. tauto. Qed.

(** A float test of literals holds by computation. *)
Notation "'finite_literal' x" := (@eq_refl bool true <: finite x = true)
  (at level 10, x at level 9, only parsing).
