(** Sums whose ranges or terms change a little, and bounds on sums. *)

From Coq Require Import ZArith Bool Lia.
From LGTM Require Import Numbers Sums.
Local Open Scope Z_scope.

Lemma sum_first lo second hi f : lo < hi /\ second = lo + 1 -> sum lo hi f = f lo + sum second hi f.
Proof.
  intros [H ->]. rewrite (sum_split lo (lo + 1) hi), sum_next, (sum_empty lo lo) by lia. ring.
Qed.

(** A store changes one term of a sum, or none. *)
Lemma sum_except lo hi f g p :
  (forall k, lo <= k < hi -> k <> p -> f k = g k) ->
  (lo <= p < hi -> sum lo hi f = sum lo hi g + (f p - g p)) /\ (p < lo \/ hi <= p -> sum lo hi f = sum lo hi g).
Proof.
  intros H. split; intros Hp; [|apply sum_ext; intros; apply H; lia].
  rewrite (sum_split lo p hi f), (sum_split lo p hi g), (sum_first p (p + 1) hi f), (sum_first p (p + 1) hi g) by lia.
  rewrite (sum_ext lo p f g), (sum_ext (p + 1) hi f g) by (intros; apply H; lia). ring.
Qed.

Lemma sum_moved lo hi f from to g :
  hi - lo = to - from -> (forall k, lo <= k < hi -> f k = g (k - lo + from)) -> sum lo hi f = sum from to g.
Proof.
  revert to. induction hi as [hi Hhi|hi Hhi IH] using (upper_bound_ind lo); intros to Hto H.
  - rewrite !sum_empty by lia. reflexivity.
  - replace to with (hi - lo + from + 1) by lia.
    rewrite !sum_next, (IH (hi - lo + from)), H by (intros; try apply H; lia). reflexivity.
Qed.

Lemma sum_at_least lo hi f c : lo <= hi -> (forall k, lo <= k < hi -> c <= f k) -> c * (hi - lo) <= sum lo hi f.
Proof. intros Hlo H. rewrite <- (sum_const lo hi (fun _ => c) c Hlo) by reflexivity. apply sum_le, H. Qed.

Lemma sum_at_most lo hi f c : lo <= hi -> (forall k, lo <= k < hi -> f k <= c) -> sum lo hi f <= c * (hi - lo).
Proof. intros Hlo H. rewrite <- (sum_const lo hi (fun _ => c) c Hlo) by reflexivity. apply sum_le, H. Qed.

Lemma sum_nonneg lo hi f : (forall k, lo <= k < hi -> 0 <= f k) -> 0 <= sum lo hi f.
Proof. intros H. rewrite <- (sum_zero lo hi (fun _ => 0)) at 1 by reflexivity. apply sum_le, H. Qed.

Lemma sum_term_le lo hi f p : lo <= p < hi -> (forall k, lo <= k < hi -> 0 <= f k) -> f p <= sum lo hi f.
Proof.
  intros Hp H. rewrite (sum_split lo p hi), (sum_first p (p + 1) hi) by lia.
  assert (0 <= sum lo p f /\ 0 <= sum (p + 1) hi f); [|lia].
  split; apply sum_nonneg; intros; apply H; lia.
Qed.
