(** Sums of integers whose ranges or terms change a little, and bounds on them. *)

From LGTM Require Import Sums.

Definition sum_first := ltac:(of_integers OrderedRing.sum_first).
Definition sum_except := ltac:(of_integers OrderedRing.sum_except).
Definition sum_moved := ltac:(of_integers OrderedRing.sum_moved).
Definition sum_at_least := ltac:(of_integers OrderedRing.sum_at_least).
Definition sum_at_most := ltac:(of_integers OrderedRing.sum_at_most).
Definition sum_nonneg := ltac:(of_integers OrderedRing.sum_nonneg).
Definition sum_term_le := ltac:(of_integers OrderedRing.sum_term_le).
