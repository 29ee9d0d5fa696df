(** How many values a range of positions can take. *)

From Coq Require Import ZArith Lia Classical_Prop.
From LGTM Require Import Numbers Sums SumSteps.
Local Open Scope Z_scope.

Definition occurrences lo hi (f : Z -> Z) i := \sum_(lo <= k < hi) (if i =? f k then 1 else 0).

Lemma occurrences_total lo hi n f :
  sum 0 n (occurrences lo hi f) = \sum_(lo <= k < hi) \sum_(0 <= i < n) (if i =? f k then 1 else 0).
Proof. apply sum_swap. Qed.

Lemma value_missed lo hi n (f : Z -> Z) :
  lo <= hi -> hi - lo < n -> exists i, 0 <= i < n /\ forall k, lo <= k < hi -> f k <> i.
Proof.
  intros Hrange Hfew. apply NNPP. intros Hnone.
  assert (Hleast : 1 * (n - 0) <= sum 0 n (occurrences lo hi f)).
  { apply sum_at_least; [lia|]. intros i Hi. apply Z.nlt_ge. intros Hnever.
    apply Hnone. exists i. split; [exact Hi|]. intros k Hk <-.
    apply Z.nle_gt in Hnever. apply Hnever.
    eapply Z.le_trans; [|apply (sum_term_le _ _ _ k Hk)]; cbv beta.
    - rewrite Z.eqb_refl. lia.
    - intros h _. destruct (f k =? f h); lia. }
  enough (sum 0 n (occurrences lo hi f) <= 1 * (hi - lo)) by lia.
  rewrite occurrences_total. apply sum_at_most; [exact Hrange|]. intros k _.
  destruct (classic (0 <= f k < n)) as [H|H].
  - rewrite <- sum_single by (left; exact H). lia.
  - rewrite sum_zero; [lia|]. intros i Hi. destruct (Z.eqb_spec i (f k)); lia.
Qed.

Lemma distinct_at_most lo hi n (f : Z -> Z) :
  0 <= n ->
  (forall k, lo <= k < hi -> 0 <= f k < n) ->
  (forall k, lo <= k < hi -> forall h, k + 1 <= h < hi -> f k <> f h) ->
  hi - lo <= n.
Proof.
  intros Hn Hbounded Hdistinct. apply Z.nlt_ge. intros Hmany.
  destruct (pigeonhole lo hi f) with (i := n) as (k & Hk & Hfound); [|exact Hdistinct|lia|].
  - intros k Hk. specialize (Hbounded k Hk). lia.
  - specialize (Hbounded k Hk). lia.
Qed.
