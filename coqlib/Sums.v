(** Sums and folds over ranges. *)

From Coq Require Import ZArith Bool List Lia.
From LGTM Require Import Float64 Numbers Reflect.
Local Open Scope Z_scope.

Lemma upper_bound_ind lo (P : Z -> Prop) :
  (forall hi, hi <= lo -> P hi) -> (forall hi, lo <= hi -> P hi -> P (hi + 1)) -> forall hi, P hi.
Proof.
  intros Hempty Hnext hi. destruct (Z.le_ge_cases hi lo) as [H|H]; [exact (Hempty hi H)|].
  revert hi H. apply Z.le_ind; [intros ? ? ->; reflexivity | apply Hempty; lia | exact Hnext].
Qed.

Lemma range_induction lo hi (P : Z -> Prop) :
  (forall k, lo <= k < hi -> (forall j, lo <= j < k -> P j) -> P k) -> forall k, lo <= k < hi -> P k.
Proof.
  induction hi as [hi Hhi|hi Hhi IH] using (upper_bound_ind lo); intros H k Hk; [lia|].
  apply (H k Hk). intros j Hj. apply IH; [|lia]. intros i Hi. apply H. lia.
Qed.

(** * Ranges and folds *)

Lemma range_empty lo hi : hi <= lo -> range lo hi = nil.
Proof. intros H. unfold range. replace (Z.to_nat (hi - lo)) with O by lia. reflexivity. Qed.

Lemma range_cons lo hi : lo < hi -> range lo hi = lo :: range (lo + 1) hi.
Proof.
  intros H. unfold range. replace (Z.to_nat (hi - lo)) with (S (Z.to_nat (hi - (lo + 1)))) by lia.
  reflexivity.
Qed.

Lemma range_snoc lo hi : lo <= hi -> range lo (hi + 1) = range lo hi ++ hi :: nil.
Proof.
  intros H. unfold range. replace (Z.to_nat (hi + 1 - lo)) with (S (Z.to_nat (hi - lo))) by lia.
  replace hi with (lo + Z.of_nat (Z.to_nat (hi - lo))) at 3 by lia.
  generalize (Z.to_nat (hi - lo)). clear. intros n. revert lo. induction n as [|n IH]; intros lo.
  - cbn. f_equal. lia.
  - change (lo :: count_up (lo + 1) (S n) = lo :: count_up (lo + 1) n ++ lo + Z.of_nat (S n) :: nil).
    rewrite IH. do 3 f_equal. lia.
Qed.

Lemma fold_empty {A} lo hi (start : A) step : hi <= lo -> fold lo hi start step = start.
Proof. intros H. unfold fold. rewrite (range_empty _ _ H). reflexivity. Qed.

Lemma fold_next {A} lo hi (start : A) step :
  lo <= hi -> fold lo (hi + 1) start step = step hi (fold lo hi start step).
Proof. intros H. unfold fold. rewrite (range_snoc _ _ H), fold_left_app. reflexivity. Qed.

Lemma fold_last {A} lo last hi (start : A) step :
  lo <= last /\ hi = last + 1 -> fold lo hi start step = step last (fold lo last start step).
Proof. intros [H ->]. apply fold_next, H. Qed.

Lemma fold_ext {A} lo hi (start : A) f g :
  (forall k, lo <= k < hi -> forall s, f k s = g k s) -> fold lo hi start f = fold lo hi start g.
Proof.
  induction hi as [hi Hhi|hi Hhi IH] using (upper_bound_ind lo); intros H.
  - rewrite !fold_empty by exact Hhi. reflexivity.
  - rewrite !fold_next, IH by (intros; try apply H; lia). apply H. lia.
Qed.

(** * Sums

    Each law is stated and proved once, for what integers and exact floats have in common. *)

Local Ltac compare_all :=
  repeat match goal with
  | |- context [?a <=? ?b] => destruct (Z.leb_spec a b)
  | |- context [?a <? ?b] => destruct (Z.ltb_spec a b)
  | |- context [?a =? ?b] => destruct (Z.eqb_spec a b)
  end; cbn [andb].

Module OrderedRing.

Record t : Type := Make {
  number :> Set;
  of_int : Z -> number;
  add : number -> number -> number;
  mul : number -> number -> number;
  sub : number -> number -> number;
  opp : number -> number;
  le : number -> number -> Prop;
  total : Z -> Z -> (Z -> number) -> number;

  is_ring : ring_theory (of_int 0) (of_int 1) add mul sub opp eq;
  of_int_add m n : of_int (m + n) = add (of_int m) (of_int n);
  le_refl x : le x x;
  le_trans x y z : le x y -> le y z -> le x z;
  add_le_mono x y u v : le x y -> le u v -> le (add x u) (add y v);
  total_fold lo hi f : total lo hi f = fold lo hi (of_int 0) (fun k so_far => add so_far (f k))
}.

Definition integers : t :=
  Make Z (fun n => n) Z.add Z.mul Z.sub Z.opp Z.le sum
    Zth (fun _ _ => eq_refl) Z.le_refl Z.le_trans Z.add_le_mono (fun _ _ _ => eq_refl).

(** A law of the ring R, stated with R's own operators. *)
Ltac instance law R :=
  let operators := eval red in R in
  let general := type of (law operators) in
  let statement := eval cbv [number of_int add mul sub opp le total] in general in
  exact (law R : statement).

Section Laws.
Variable R : t.
Add Ring ring_of_R : (is_ring R).

(* The operators of R have a dash, and those of indices none. *)
Local Notation zero := (of_int R 0).
Local Notation sum := (total R).
Local Infix "+'" := (add R) (at level 50, left associativity).
Local Infix "-'" := (sub R) (at level 50, left associativity).
Local Infix "*'" := (mul R) (at level 40, left associativity).
Local Infix "<='" := (le R) (at level 70).

Lemma le_of_eq x y : x = y -> x <=' y.
Proof. intros ->. apply le_refl. Qed.

Lemma le_add_nonneg x y : zero <=' y -> x <=' x +' y.
Proof. intros H. replace x with (x +' zero) at 1 by ring. apply add_le_mono; [apply le_refl | exact H]. Qed.

Lemma of_int_next lo hi : of_int R (hi + 1 - lo) = of_int R (hi - lo) +' of_int R 1.
Proof. rewrite <- of_int_add. f_equal. ring. Qed.

Lemma sum_empty lo hi f : hi <= lo -> sum lo hi f = zero.
Proof. rewrite total_fold. apply fold_empty. Qed.

Lemma sum_next lo hi f : lo <= hi -> sum lo (hi + 1) f = sum lo hi f +' f hi.
Proof. rewrite !total_fold. apply (fold_next lo hi zero (fun k so_far => so_far +' f k)). Qed.

Local Ltac sum_induction lo hi :=
  let Hhi := fresh "Hhi" in
  induction hi as [hi Hhi|hi Hhi IH] using (upper_bound_ind lo);
  [rewrite !(sum_empty lo hi) by exact Hhi | rewrite !(sum_next lo hi) by exact Hhi].

Lemma sum_last lo last hi f : lo <= last /\ hi = last + 1 -> sum lo hi f = sum lo last f +' f last.
Proof. intros [H ->]. apply sum_next, H. Qed.

Lemma sum_ext lo hi f g : (forall k, lo <= k < hi -> f k = g k) -> sum lo hi f = sum lo hi g.
Proof. intros H. rewrite !total_fold. apply fold_ext. intros k Hk s. rewrite (H k Hk). reflexivity. Qed.

Lemma sum_le lo hi f g : (forall k, lo <= k < hi -> f k <=' g k) -> sum lo hi f <=' sum lo hi g.
Proof. sum_induction lo hi; intros H; [apply le_refl|]. apply add_le_mono; [apply IH; intros|]; apply H; lia. Qed.

Lemma sum_const lo hi f c :
  lo <= hi -> (forall k, lo <= k < hi -> f k = c) -> sum lo hi f = c *' of_int R (hi - lo).
Proof.
  sum_induction lo hi; intros Hlo H.
  - replace (hi - lo) with 0 by lia. ring.
  - rewrite IH, H, of_int_next by (intros; try apply H; lia). ring.
Qed.

Lemma sum_zero lo hi f : (forall k, lo <= k < hi -> f k = zero) -> sum lo hi f = zero.
Proof.
  intros Hzero. destruct (Z.le_ge_cases hi lo) as [H|H]; [apply sum_empty, H|].
  rewrite (sum_const _ _ _ _ H Hzero). ring.
Qed.

Lemma sum_split lo mid hi f : lo <= mid <= hi -> sum lo hi f = sum lo mid f +' sum mid hi f.
Proof.
  sum_induction mid hi; intros H.
  - replace hi with mid by lia. ring.
  - rewrite sum_next, IH by lia. ring.
Qed.

Lemma sum_linear lo hi a f b g :
  a *' sum lo hi f +' b *' sum lo hi g = sum lo hi (fun k => a *' f k +' b *' g k).
Proof. sum_induction lo hi; [|rewrite <- IH]; ring. Qed.

Lemma sum_scale lo hi a f : a *' sum lo hi f = sum lo hi (fun k => a *' f k).
Proof. sum_induction lo hi; [|rewrite <- IH]; ring. Qed.

Lemma sum_add lo hi f g : sum lo hi f +' sum lo hi g = sum lo hi (fun k => f k +' g k).
Proof. sum_induction lo hi; [|rewrite <- IH]; ring. Qed.

Lemma sum_point lo hi f p :
  (forall k, lo <= k < hi -> k <> p -> f k = zero) ->
  sum lo hi f = if (lo <=? p) && (p <? hi) then f p else zero.
Proof.
  sum_induction lo hi; intros H; [compare_all; reflexivity || lia|].
  rewrite IH by (intros; apply H; lia).
  destruct (Z.eq_dec hi p) as [->|Hp]; [|rewrite (H hi) by lia]; compare_all; ring || lia.
Qed.

Lemma sum_single lo hi p c :
  lo <= p < hi \/ c = zero -> c = sum lo hi (fun j => if j =? p then c else zero).
Proof.
  intros H. rewrite (sum_point lo hi _ p), ?Z.eqb_refl; [|intros; compare_all; reflexivity || lia].
  destruct H as [H| ->]; compare_all; reflexivity || lia.
Qed.

Lemma sum_swap lo hi lo' hi' (f : Z -> Z -> R) :
  sum lo hi (fun i => sum lo' hi' (fun j => f i j)) = sum lo' hi' (fun j => sum lo hi (fun i => f i j)).
Proof.
  sum_induction lo hi.
  - symmetry. apply sum_zero. intros. apply sum_empty, Hhi.
  - rewrite IH, sum_add. apply sum_ext. intros. rewrite sum_next by exact Hhi. reflexivity.
Qed.

Lemma sum_window from to f lo hi :
  (forall k, from <= k < to -> lo <= k < hi \/ f k = zero) ->
  sum from to f = sum lo hi (fun k => if (from <=? k) && (k <? to) then f k else zero).
Proof.
  intros H. rewrite (sum_ext from to f _ (fun k Hk => sum_single lo hi k (f k) (H k Hk))), sum_swap.
  apply sum_ext. intros j _. rewrite (sum_point from to _ j), Z.eqb_refl; [reflexivity|].
  intros. compare_all; reflexivity || lia.
Qed.

Lemma sum_segments lo hi (start : Z -> Z) f :
  lo <= hi -> (forall i, lo <= i < hi -> start i <= start (i + 1)) ->
  sum lo hi (fun i => sum (start i) (start (i + 1)) f) = sum (start lo) (start hi) f.
Proof.
  intros Hlo H. apply (@proj2 (start lo <= start hi)). revert Hlo H.
  sum_induction lo hi; intros Hlo H.
  - replace hi with lo by lia. rewrite sum_empty; [split|]; reflexivity.
  - destruct IH as [Hstart ->]; [lia | intros; apply H; lia |]. specialize (H hi).
    rewrite (sum_split (start lo) (start hi) (start (hi + 1))) by lia. split; [lia | reflexivity].
Qed.

(** ** Ranges and terms that change a little *)

Lemma sum_first lo second hi f : lo < hi /\ second = lo + 1 -> sum lo hi f = f lo +' sum second hi f.
Proof. intros [H ->]. rewrite (sum_split lo (lo + 1) hi), sum_next, (sum_empty lo lo) by lia. ring. Qed.

(** A store changes one term of a sum, or none. *)
Lemma sum_except lo hi f g p :
  (forall k, lo <= k < hi -> k <> p -> f k = g k) ->
  (lo <= p < hi -> sum lo hi f = sum lo hi g +' (f p -' g p)) /\ (p < lo \/ hi <= p -> sum lo hi f = sum lo hi g).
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

(** ** Bounds *)

Lemma sum_at_least lo hi f c :
  lo <= hi -> (forall k, lo <= k < hi -> c <=' f k) -> c *' of_int R (hi - lo) <=' sum lo hi f.
Proof. intros Hlo H. rewrite <- (sum_const lo hi (fun _ => c) c Hlo) by reflexivity. apply sum_le, H. Qed.

Lemma sum_at_most lo hi f c :
  lo <= hi -> (forall k, lo <= k < hi -> f k <=' c) -> sum lo hi f <=' c *' of_int R (hi - lo).
Proof. intros Hlo H. rewrite <- (sum_const lo hi (fun _ => c) c Hlo) by reflexivity. apply sum_le, H. Qed.

Lemma sum_nonneg lo hi f : (forall k, lo <= k < hi -> zero <=' f k) -> zero <=' sum lo hi f.
Proof. intros H. rewrite <- (sum_zero lo hi (fun _ => zero)) at 1 by reflexivity. apply sum_le, H. Qed.

Lemma sum_term_le lo hi f p : lo <= p < hi -> (forall k, lo <= k < hi -> zero <=' f k) -> f p <=' sum lo hi f.
Proof.
  intros Hp H. rewrite (sum_split lo p hi), (sum_first p (p + 1) hi), (Radd_comm (is_ring R) (sum lo p f)) by lia.
  apply (le_trans R _ (f p +' sum (p + 1) hi f)); apply le_add_nonneg, sum_nonneg; intros; apply H; lia.
Qed.

(** ** Running totals *)

Lemma sum_steps lo hi f :
  sum lo lo f = zero /\ forall a, lo <= a < hi -> sum lo (a + 1) f = sum lo a f +' f a.
Proof. split; [apply sum_empty | intros a Ha; apply sum_next]; lia. Qed.

Lemma sum_grows lo hi f :
  (forall k, lo <= k < hi -> zero <=' f k) ->
  (forall a, lo <= a < hi + 1 -> zero <=' sum lo a f) /\
  (forall a, lo <= a < hi -> forall b, a + 1 <= b < hi + 1 -> sum lo a f +' f a <=' sum lo b f).
Proof.
  intros H. split; intros a Ha; [|intros b Hb; rewrite (sum_split lo (a + 1) b), sum_next by lia; apply le_add_nonneg];
    apply sum_nonneg; intros; apply H; lia.
Qed.

Lemma sums_agree lo hi f g :
  (forall k, lo <= k < hi -> f k = g k) -> forall a, lo <= a < hi + 1 -> sum lo a f = sum lo a g.
Proof. intros H a Ha. apply sum_ext. intros k Hk. apply H. lia. Qed.

Lemma sums_continue lo mid hi d f g :
  lo <= mid + d -> (forall k, mid <= k < hi -> f k = g (k + d)) ->
  forall a, mid <= a < hi + 1 -> sum lo (a + d) g = sum lo (mid + d) g +' sum mid a f.
Proof.
  intros Hlo H a. sum_induction mid a; intros Ha.
  - replace a with mid by lia. ring.
  - replace (a + 1 + d) with (a + d + 1) by ring. rewrite sum_next, IH, H by lia. ring.
Qed.

Lemma neighbours lo hi (f : Z -> R) d :
  (forall k, lo <= k < hi -> f k +' d <=' f (k + 1)) ->
  forall a, lo <= a < hi + 1 -> forall b, a <= b < hi + 1 -> f a +' d *' of_int R (b - a) <=' f b.
Proof.
  intros H a Ha b. induction b as [b Hb|b Hb IH] using (upper_bound_ind a); intros Hab.
  - replace b with a by lia. rewrite Z.sub_diag. apply le_of_eq. ring.
  - apply (le_trans R _ (f b +' d)); [|apply H; lia].
    apply (le_trans R _ (f a +' d *' of_int R (b - a) +' d)); [rewrite of_int_next; apply le_of_eq; ring|].
    apply add_le_mono; [apply IH; lia | apply le_refl].
Qed.

End Laws.
End OrderedRing.

Ltac of_integers law := OrderedRing.instance law OrderedRing.integers.

Definition sum_empty := ltac:(of_integers OrderedRing.sum_empty).
Definition sum_next := ltac:(of_integers OrderedRing.sum_next).
Definition sum_last := ltac:(of_integers OrderedRing.sum_last).
Definition sum_ext := ltac:(of_integers OrderedRing.sum_ext).
Definition sum_le := ltac:(of_integers OrderedRing.sum_le).
Definition sum_const := ltac:(of_integers OrderedRing.sum_const).
Definition sum_zero := ltac:(of_integers OrderedRing.sum_zero).
Definition sum_split := ltac:(of_integers OrderedRing.sum_split).
Definition sum_linear := ltac:(of_integers OrderedRing.sum_linear).
Definition sum_scale := ltac:(of_integers OrderedRing.sum_scale).
Definition sum_add := ltac:(of_integers OrderedRing.sum_add).
Definition sum_point := ltac:(of_integers OrderedRing.sum_point).
Definition sum_single := ltac:(of_integers OrderedRing.sum_single).
Definition sum_swap := ltac:(of_integers OrderedRing.sum_swap).
Definition sum_window := ltac:(of_integers OrderedRing.sum_window).
Definition sum_segments := ltac:(of_integers OrderedRing.sum_segments).
Definition sum_steps := ltac:(of_integers OrderedRing.sum_steps).
Definition sum_grows := ltac:(of_integers OrderedRing.sum_grows).
Definition sums_agree := ltac:(of_integers OrderedRing.sums_agree).
Definition sums_continue := ltac:(of_integers OrderedRing.sums_continue).

(** * Searches *)

Lemma first_spec lo hi p :
  let w := first lo hi p in
  lo <= w <= Z.max lo hi /\ (w < hi -> p w = true) /\ forall k, lo <= k < w -> p k = false.
Proof.
  unfold first. induction hi as [hi Hhi|hi Hhi IH] using (upper_bound_ind lo).
  - rewrite (range_empty _ _ Hhi). cbn [find]. repeat split; lia.
  - assert (Hfind : forall l, find p (l ++ hi :: nil) =
      match find p l with Some k => Some k | None => if p hi then Some hi else None end).
    { induction l as [|k l IHl]; cbn; [|destruct (p k)]; [reflexivity..|exact IHl]. }
    rewrite (range_snoc _ _ Hhi), Hfind. destruct IH as (Hw & _ & Hbefore).
    destruct (find p (range lo hi)) as [w|] eqn:Hfound; [|destruct (p hi) eqn:Hlast].
    + split; [lia|]. split; [intros _; apply (find_some _ _ Hfound) | exact Hbefore].
    + split; [lia|]. split; [intros _; exact Hlast | intros; apply Hbefore; lia].
    + split; [lia|]. split; [lia|]. intros k Hk.
      destruct (Z.eq_dec k hi) as [->|]; [exact Hlast | apply Hbefore; lia].
Qed.

(** * Counting *)

(** Each of the hi - lo values is taken at most once, and they are taken hi - lo times in all. *)
Lemma pigeonhole lo hi (f : Z -> Z) :
  (forall k, lo <= k < hi -> 0 <= f k < hi - lo) ->
  (forall k, lo <= k < hi -> forall h, k + 1 <= h < hi -> f k <> f h) ->
  forall i, 0 <= i < hi - lo -> exists k, lo <= k < hi /\ f k = i.
Proof.
  intros Hbounded Hdistinct i Hi.
  pose (times := fun upto j => \sum_(lo <= k < upto) (if j =? f k then 1 else 0)).
  assert (Honce : forall j upto, upto <= hi ->
            times upto j = 0 \/ times upto j = 1 /\ exists k, lo <= k < upto /\ f k = j).
  { intros j upto. unfold times.
    induction upto as [upto Hlo|upto Hlo IH] using (upper_bound_ind lo); intros Hupto;
      [left; apply sum_empty, Hlo | rewrite sum_next by exact Hlo].
    destruct IH as [->|(-> & k & Hk & <-)]; [lia| |].
    - compare_all; [right | left; reflexivity]. split; [reflexivity|]. exists upto. lia.
    - specialize (Hdistinct k ltac:(lia) upto ltac:(lia)). compare_all; [contradiction|].
      right. split; [reflexivity|]. exists k. lia. }
  destruct (Honce i hi (Z.le_refl hi)) as [Hnever|[_ Hfound]]; [exfalso | exact Hfound].
  assert (Hall : sum 0 (hi - lo) (times hi) = 1 * (hi - lo)).
  { unfold times. rewrite sum_swap. apply sum_const; [lia|].
    intros k Hk. symmetry. apply sum_single. left. exact (Hbounded k Hk). }
  assert (Hmost : sum 0 (hi - lo) (times hi) <= \sum_(0 <= j < hi - lo) (1 + if j =? i then -1 else 0)).
  { apply sum_le. intros j _. compare_all; [subst j; lia|].
    destruct (Honce j hi (Z.le_refl hi)) as [->|[-> _]]; lia. }
  rewrite <- (sum_add _ _ (fun _ => 1)), (sum_const _ _ (fun _ => 1) 1), <- sum_single in Hmost; lia.
Qed.
