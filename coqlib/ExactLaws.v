(** The laws of exact floats. Each has a function of the same name and arguments in the Go kernel.

    Most share their names with laws of integers, so require this file without importing it. *)

From Coq Require Import ZArith Qcanon.
From LGTM Require Import Numbers Rationals Reflect Sums Farkas.
Local Open Scope Z_scope.
Local Open Scope exact_scope.

(** * Sums and sequences *)

Definition rationals : OrderedRing.t :=
  OrderedRing.Make Exact.float Exact.of_int Exact.add Exact.mul Exact.sub Exact.opp Exact.le Exact.sum
    ExactRing.is_ring ExactRing.of_int_add Qcle_refl Qcle_trans Qcplus_le_compat (fun _ _ _ => eq_refl).

Ltac of_rationals law := OrderedRing.instance law rationals.

Definition sum_empty := ltac:(of_rationals OrderedRing.sum_empty).
Definition sum_next := ltac:(of_rationals OrderedRing.sum_next).
Definition sum_last := ltac:(of_rationals OrderedRing.sum_last).
Definition sum_ext := ltac:(of_rationals OrderedRing.sum_ext).
Definition sum_le := ltac:(of_rationals OrderedRing.sum_le).
Definition sum_const := ltac:(of_rationals OrderedRing.sum_const).
Definition sum_zero := ltac:(of_rationals OrderedRing.sum_zero).
Definition sum_split := ltac:(of_rationals OrderedRing.sum_split).
Definition sum_linear := ltac:(of_rationals OrderedRing.sum_linear).
Definition sum_scale := ltac:(of_rationals OrderedRing.sum_scale).
Definition sum_add := ltac:(of_rationals OrderedRing.sum_add).
Definition sum_point := ltac:(of_rationals OrderedRing.sum_point).
Definition sum_single := ltac:(of_rationals OrderedRing.sum_single).
Definition sum_swap := ltac:(of_rationals OrderedRing.sum_swap).
Definition sum_window := ltac:(of_rationals OrderedRing.sum_window).
Definition sum_segments := ltac:(of_rationals OrderedRing.sum_segments).
Definition sum_steps := ltac:(of_rationals OrderedRing.sum_steps).
Definition sum_grows := ltac:(of_rationals OrderedRing.sum_grows).
Definition sums_agree := ltac:(of_rationals OrderedRing.sums_agree).
Definition sums_continue := ltac:(of_rationals OrderedRing.sums_continue).
Definition sum_first := ltac:(of_rationals OrderedRing.sum_first).
Definition sum_except := ltac:(of_rationals OrderedRing.sum_except).
Definition sum_moved := ltac:(of_rationals OrderedRing.sum_moved).
Definition sum_at_least := ltac:(of_rationals OrderedRing.sum_at_least).
Definition sum_at_most := ltac:(of_rationals OrderedRing.sum_at_most).
Definition sum_nonneg := ltac:(of_rationals OrderedRing.sum_nonneg).
Definition sum_term_le := ltac:(of_rationals OrderedRing.sum_term_le).
Definition neighbours := ltac:(of_rationals OrderedRing.neighbours).

(** * Order *)

Lemma apart (a b : Exact.float) : a <> b -> a < b \/ b < a.
Proof. destruct (Qc_dec a b) as [[H|H]|H]; [left | right | contradiction]; exact H. Qed.

Lemma ite_indicator (c : bool) (a b : Exact.float) :
  (if c then a else b) = b + (a - b) * (if c then 1 else 0) /\
  0 <= (if c then 1 else 0) /\ (if c then 1 else 0) <= 1.
Proof. destruct c; (split; [ring | split; now apply ExactRing.of_int_le]). Qed.

Lemma min_spec a b : Exact.min a b <= a /\ Exact.min a b <= b /\ (Exact.min a b = a \/ Exact.min a b = b).
Proof.
  unfold Exact.min, Exact.le. destruct (@rat_leP a b) as [H|H%Qcnot_le_lt%Qclt_le_weak]; auto using Qcle_refl.
Qed.

Lemma max_spec a b : a <= Exact.max a b /\ b <= Exact.max a b /\ (Exact.max a b = a \/ Exact.max a b = b).
Proof.
  unfold Exact.max, Exact.le. destruct (@rat_leP a b) as [H|H%Qcnot_le_lt%Qclt_le_weak]; auto using Qcle_refl.
Qed.

Lemma abs_spec a : a <= Exact.abs a /\ - a <= Exact.abs a /\ (Exact.abs a = a \/ Exact.abs a = - a).
Proof. exact (max_spec a (- a)). Qed.

(** * Products *)

Lemma mul_mono a b c : a <= b -> 0 <= c -> a * c <= b * c.
Proof. exact (Qcmult_le_compat_r a b c). Qed.

Lemma mul_eq a b c : a = b -> a * c = b * c.
Proof. congruence. Qed.

Lemma mul_positive a b : 0 < a -> 0 < b -> 0 < a * b.
Proof. apply ExactRing.mul_positive. Qed.

Lemma square_nonneg a : 0 <= a * a.
Proof.
  destruct (@rat_leP 0 a) as [H|H]; [now apply ExactRing.mul_nonneg|].
  replace (a * a) with (- a * - a) by ring.
  destruct (@rat_leP 0 (- a)) as [H'|H']; [now apply ExactRing.mul_nonneg | farkas (H, H') (1, 1)%Z].
Qed.

Lemma inv_cancels a : a <> 0 -> a / a = 1.
Proof. exact (Qcmult_inv_r a). Qed.

(** * Integers among exact floats *)

Lemma of_int_add m n : Exact.of_int (m + n) = Exact.of_int m + Exact.of_int n.
Proof. apply ExactRing.of_int_add. Qed.

Lemma of_int_sub m n : Exact.of_int (m - n) = Exact.of_int m - Exact.of_int n.
Proof. apply ExactRing.of_int_sub. Qed.

Lemma of_int_mul m n : Exact.of_int (m * n) = Exact.of_int m * Exact.of_int n.
Proof. apply ExactRing.of_int_mul. Qed.

Lemma of_int_neg n : Exact.of_int (- n) = - Exact.of_int n.
Proof. apply ExactRing.of_int_neg. Qed.

Lemma of_int_le m n : (m <= n)%Z -> Exact.of_int m <= Exact.of_int n.
Proof. apply ExactRing.of_int_le. Qed.

Lemma of_int_lt m n : (m < n)%Z -> Exact.of_int m < Exact.of_int n.
Proof. apply ExactRing.of_int_lt. Qed.

Lemma of_int_sum lo hi f : Exact.of_int (sum lo hi f) = \sum_(lo <= k < hi) Exact.of_int (f k).
Proof.
  induction hi as [hi Hhi|hi Hhi IH] using (upper_bound_ind lo).
  - now rewrite sum_empty, Sums.sum_empty.
  - now rewrite sum_next, Sums.sum_next, of_int_add, IH.
Qed.
