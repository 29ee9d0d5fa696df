(** What proofs may use of floats: zeros are neutral, operands commute, and nothing associates. *)

From Coq Require Import ZArith Bool Lia SpecFloat.
From LGTM Require Import Float64 Numbers Reflect Sums.
Local Open Scope Z_scope.

Definition is_zero (x : float) : Prop := exists s, repr x = S754_zero s.

Lemma same_cases x y : same x y = true <-> x = y \/ is_zero x /\ is_zero y.
Proof.
  unfold same, is_zero. split.
  - destruct (@identicalP x y) as [->|_]; [left; reflexivity|].
    destruct (repr x), (repr y); try discriminate. right. split; eexists; reflexivity.
  - intros [<-|[[s ->] [t ->]]]; [|reflexivity].
    rewrite (reflect_true identicalP (eq_refl x)). destruct (repr x); reflexivity.
Qed.

Lemma same_refl x : same x x = true.
Proof. apply same_cases. left. reflexivity. Qed.

Lemma same_sym x y : same x y = true -> same y x = true.
Proof. rewrite !same_cases. intros [->|H]; [left; reflexivity | tauto]. Qed.

Lemma same_trans x y z : same x y = true -> same y z = true -> same x z = true.
Proof. rewrite !same_cases. intros [->|H] [<-|H']; tauto. Qed.

Lemma same_of_eq x y : x = y -> same x y = true.
Proof. intros <-. apply same_refl. Qed.

Lemma same_of_feq x y : feqb x y = true -> same x y = true.
Proof.
  unfold feqb, SFeqb, SFcompare, same, identical.
  destruct (repr x) as [[]|[]| |[] m e], (repr y) as [[]|[]| |[] n f]; try easy;
    rewrite Z.eqb_compare, Pos.eqb_compare; change (Pos.compare_cont Eq m n) with (m ?= n)%positive;
    destruct (e ?= f), (m ?= n)%positive; easy.
Qed.

Lemma same_zeros : same (fneg (f64 0 0)) (f64 0 0) = true.
Proof. reflexivity. Qed.

Lemma same_finite x y : same x y = true -> finite x = true -> finite y = true.
Proof.
  rewrite same_cases. intros [<-|[_ [s Hy]]] H; [exact H|]. unfold finite. rewrite Hy. reflexivity.
Qed.

Lemma same_zero_iff x : same x (f64 0 0) = true <-> is_zero x.
Proof.
  assert (is_zero (f64 0 0)) by (exists false; reflexivity).
  rewrite same_cases. split; [intros [->|?]|]; tauto.
Qed.

(** * Operands commute *)

Lemma fadd_comm x y : fadd x y = fadd y x.
Proof.
  unfold fadd. f_equal.
  destruct (repr x) as [[]|[]| |s m e], (repr y) as [[]|[]| |t n f]; try reflexivity.
  unfold SFadd. rewrite Z.min_comm, Z.add_comm. reflexivity.
Qed.

Lemma fmul_comm x y : fmul x y = fmul y x.
Proof.
  unfold fmul. f_equal.
  destruct (repr x) as [s|s| |s m e], (repr y) as [t|t| |t n f]; unfold SFmul;
    rewrite ?(xorb_comm s t), ?(Pos.mul_comm m n), ?(Z.add_comm e f); reflexivity.
Qed.

Lemma fma_comm x y z : fma x y z = fma y x z.
Proof.
  unfold fma. rewrite (fmul_comm x y).
  destruct (repr x) as [| | |s m e], (repr y) as [| | |t n f]; try reflexivity.
  rewrite (xorb_comm s t), (Pos.mul_comm m n), (Z.add_comm e f). reflexivity.
Qed.

(** * Zeros *)

Lemma checked_repr x : checked (repr x) = x.
Proof.
  apply repr_injective. unfold checked. destruct (bool_dec _ _) as [|H]; [reflexivity|].
  destruct (H (repr_valid x)).
Qed.

Lemma fadd_zero x y : same y (f64 0 0) = true -> same (fadd x y) x = true.
Proof.
  intros [s Hy]%same_zero_iff. rewrite <- (checked_repr x) at 2. unfold fadd. rewrite Hy.
  destruct (repr x) as [[]| | |], s; first [apply same_refl | reflexivity].
Qed.

Lemma fmul_zero x y :
  same x (f64 0 0) = true -> finite y = true -> same (fmul x y) (f64 0 0) = true.
Proof. intros [s Hx]%same_zero_iff. unfold finite, fmul. rewrite Hx. destruct (repr y); easy. Qed.

Lemma fma_of_zero x y z : is_zero x -> fma x y z = fadd (fmul x y) z.
Proof. intros [s Hx]. unfold fma. rewrite Hx. reflexivity. Qed.

Lemma fma_zero x y z : same x (f64 0 0) = true -> finite y = true -> same (fma x y z) z = true.
Proof.
  intros Hx Hy. rewrite fma_of_zero, fadd_comm by apply same_zero_iff, Hx.
  apply fadd_zero, fmul_zero; assumption.
Qed.

(** * The operations respect [same] *)

Lemma same_fadd_right x y v : same y v = true -> same (fadd x y) (fadd x v) = true.
Proof.
  intros [<-|[Hy Hv]]%same_cases; [apply same_refl|].
  apply (same_trans _ x); [|apply same_sym]; apply fadd_zero, same_zero_iff; assumption.
Qed.

Lemma same_fadd x y u v : same x u = true -> same y v = true -> same (fadd x y) (fadd u v) = true.
Proof.
  intros Hx Hy. apply (same_trans _ _ _ (same_fadd_right x y v Hy)).
  rewrite !(fadd_comm _ v). apply same_fadd_right, Hx.
Qed.

Lemma same_fmul_left x u y : same x u = true -> same (fmul x y) (fmul u y) = true.
Proof.
  intros [<-|[[s Hx] [t Hu]]]%same_cases; [apply same_refl|].
  unfold fmul. rewrite Hx, Hu. destruct (repr y); reflexivity.
Qed.

Lemma same_fmul x y u v : same x u = true -> same y v = true -> same (fmul x y) (fmul u v) = true.
Proof.
  intros Hx Hy. apply (same_trans _ _ _ (same_fmul_left x u y Hx)).
  rewrite !(fmul_comm u). apply same_fmul_left, Hy.
Qed.

Lemma same_fma_left x u y z : same x u = true -> same (fma x y z) (fma u y z) = true.
Proof.
  intros H. destruct (proj1 (same_cases x u) H) as [<-|[Hx Hu]]; [apply same_refl|].
  rewrite !fma_of_zero by assumption. apply same_fadd; [apply same_fmul_left, H | apply same_refl].
Qed.

Lemma same_fma_right x y z w : same z w = true -> same (fma x y z) (fma x y w) = true.
Proof.
  intros H. destruct (proj1 (same_cases z w) H) as [<-|[[s Hz] [t Hw]]]; [apply same_refl|].
  unfold fma. rewrite Hz, Hw. destruct (repr x), (repr y); try apply same_fadd_right, H. apply same_refl.
Qed.

Lemma same_fma x y z u v w :
  same x u = true -> same y v = true -> same z w = true -> same (fma x y z) (fma u v w) = true.
Proof.
  intros Hx Hy Hz.
  apply (same_trans _ _ _ (same_fma_right x y z w Hz)), (same_trans _ _ _ (same_fma_left x u y w Hx)).
  rewrite !(fma_comm u). apply same_fma_left, Hy.
Qed.

(** * Skipping idle steps *)

Lemma fold_idle lo mid hi start step :
  mid <= hi -> (forall k, lo <= k -> mid <= k < hi -> forall s, same (step k s) s = true) ->
  same (fold lo mid start step) (fold lo hi start step) = true.
Proof.
  induction hi as [hi Hhi|hi Hhi IH] using (upper_bound_ind mid); intros Hmid Hidle.
  - replace hi with mid by lia. apply same_refl.
  - destruct (Z.le_gt_cases lo hi); [|rewrite !fold_empty by lia; apply same_refl].
    rewrite fold_next by assumption. apply (same_trans _ (fold lo hi start step)).
    + apply IH; [lia|]. intros. apply Hidle; lia.
    + apply same_sym, Hidle; lia.
Qed.

Lemma fold_skip lo hi start f from to start' g (live : Z -> Prop) (place : Z -> Z) :
  same start start' = true ->
  (forall k, lo <= k < hi -> live k -> from <= place k < to) ->
  (forall k, lo <= k < hi -> live k -> forall h, k + 1 <= h < hi -> live h -> place k < place h) ->
  (forall k, lo <= k < hi -> live k ->
     forall s t, same s t = true -> same (f k s) (g (place k) t) = true) ->
  (forall k, lo <= k < hi -> ~ live k -> forall s, same (f k s) s = true) ->
  (forall j, from <= j < to -> (forall k, lo <= k < hi -> live k -> place k <> j) ->
     forall s, same (g j s) s = true) ->
  same (fold lo hi start f) (fold from to start' g) = true.
Proof.
  intros Hstart Hwithin Horder Hlive Hdead Hskipped.
  (* The folds agree at any two cuts m and t that divide the live steps alike. *)
  enough (H : forall m, m <= hi -> forall t, t <= to ->
    (forall k, lo <= k < hi -> live k -> (k < m <-> place k < t)) ->
    same (fold lo m start f) (fold from t start' g) = true).
  { apply H; try lia. intros k Hk L. specialize (Hwithin k Hk L). lia. }
  induction m as [m Hm|m Hm IH] using (upper_bound_ind lo); intros Hhi t Ht Hcut.
  - rewrite fold_empty by exact Hm. apply (same_trans _ _ _ Hstart).
    rewrite <- (fold_empty from (Z.min from t) start' g) at 1 by lia.
    apply fold_idle; [lia|]. intros j ? ?. apply Hskipped; [lia|].
    intros k Hk L. specialize (Hcut k Hk L). lia.
  - rewrite fold_next by exact Hm. assert (Hin : lo <= m < hi) by lia.
    (* The goal is decidable, so we may argue by cases on [live m]. *)
    apply not_false_is_true. intros Hfalse.
    enough (H : ~ live m /\ ~ ~ live m) by tauto.
    split; intros L; revert Hfalse; apply not_false_iff_true.
    + pose proof (Hwithin m Hin L). pose proof (Hcut m Hin L).
      assert (Hplace : forall k, lo <= k < hi -> live k ->
        (k < m -> place k < place m) /\ (m < k -> place m < place k) /\ (k = m -> place k = place m)).
      { intros k Hk Lk. repeat split; intros; [apply Horder..|congruence]; assumption || lia. }
      apply (same_trans _ (fold from (place m + 1) start' g)).
      * rewrite fold_next by lia. apply (Hlive m Hin L), IH; try lia.
        intros k Hk Lk. specialize (Hplace k Hk Lk). lia.
      * apply fold_idle; [lia|]. intros j ? ?. apply Hskipped; [lia|].
        intros k Hk Lk. specialize (Hplace k Hk Lk). specialize (Hcut k Hk Lk). lia.
    + apply (same_trans _ _ _ (Hdead m Hin L _)), IH; try lia.
      intros k Hk Lk. specialize (Hcut k Hk Lk). assert (k <> m) by (intros ->; exact (L Lk)). lia.
Qed.
