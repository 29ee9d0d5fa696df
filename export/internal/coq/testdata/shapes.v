From Coq Require Import Lia ZifyBool ZArith String List Bool.
From LGTM Require Import Float64 Numbers Syntax Semantics Hyper Notations Pure Tactics.
From Goals Require Import by_hand_closed by_hand_writes by_hand_makes by_hand_tests by_hand_in_stages.
Import ListNotations.
Local Open Scope Z_scope.

Theorem closed_by_hand : closed_goal.
Proof. reflexivity. Qed.

Theorem writes_by_hand : writes_goal.
Proof.
  intros a b x p_a p_b p_out H1. xopen. xin <<1>>: xsteps.
  split; [now apply len_put | now rewrite get_put by lia].
Qed.

Theorem makes_by_hand : makes_goal.
Proof.
  intros n H1. xopen. xin <<1>>: xsteps.
  split; [apply len_repeat | apply get_repeat]; lia.
Qed.

Theorem tests_by_hand : tests_goal.
Proof.
  intros a p_a. xopen.
  xprod (fun i o => \[o = (0 <? a.[place_of i])] \* arr i p_a (Ints a)).
  - intros i inside.
    assert (exists k, i = <<1, k>> /\ 0 <= k < len a) as (k & -> & within) by (exists (place_of i); xsets).
    xin <<1, k>>: xsteps. now xglue.
  - intros v. xsimpl; cycle 1.
    + intros i ?. apply (H <<1, i>>). xsets.
    + cbn. lia.
Qed.

Theorem in_stages_by_hand : in_stages_goal.
Proof.
  intros a x p_a p_out H1 H2. xopen. xin <<1>>: xsteps.
  split; [exact I|]. xopen. xin <<1>>: xsteps; [rewrite len_put; lia|].
  split; [exact I|]. rewrite get_put by lia. cbn. lia.
Qed.
