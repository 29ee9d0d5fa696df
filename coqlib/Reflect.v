(** A formula is a [Prop] in an assertion and a [bool] in a condition. The lemmas here,
    one for each connective, relate the two. *)

From Coq Require Import ZArith Bool List Lia SpecFloat Eqdep_dec.
From Coq Require QArith Qcanon.
From LGTM Require Import Float64 Numbers Rationals.
Local Open Scope Z_scope.

(* Otherwise lia leaves a file in the current folder, which parallel builds then share. *)
Global Unset Lia Cache.

Lemma in_count_up n : forall lo k, In k (count_up lo n) <-> lo <= k < lo + Z.of_nat n.
Proof. induction n as [|n IH]; intros lo k; cbn [count_up In]; [|rewrite IH]; lia. Qed.

Lemma in_range_iff lo hi k : In k (range lo hi) <-> lo <= k < hi.
Proof. unfold range. rewrite in_count_up. lia. Qed.

Lemma repr_injective x y : repr x = repr y -> x = y.
Proof.
  destruct x as [x Hx], y as [y Hy]. cbn [repr]. intros <-. f_equal. apply UIP_dec, bool_dec.
Qed.

Lemma trueP : reflect True true.
Proof. repeat constructor. Qed.

Lemma falseP : reflect False false.
Proof. constructor. exact (fun H => H). Qed.

Lemma boolP {b} : reflect (b = true) b.
Proof. apply iff_reflect. reflexivity. Qed.

Lemma eqP {x y} : reflect (x = y) (x =? y).
Proof. apply Z.eqb_spec. Qed.

Lemma leP {x y} : reflect (x <= y) (x <=? y).
Proof. apply Z.leb_spec0. Qed.

Lemma ltP {x y} : reflect (x < y) (x <? y).
Proof. apply Z.ltb_spec0. Qed.

Lemma identicalP {x y} : reflect (x = y) (identical x y).
Proof.
  apply iff_reflect. unfold identical. split.
  - intros <-. destruct (repr x); rewrite ?eqb_reflx, ?Pos.eqb_refl, ?Z.eqb_refl; reflexivity.
  - intros H. apply repr_injective. destruct (repr x), (repr y); try discriminate;
      rewrite ?andb_true_iff, ?eqb_true_iff, ?Pos.eqb_eq, ?Z.eqb_eq in H; try congruence.
    destruct H as [[-> ->] ->]. reflexivity.
Qed.

Lemma rat_eqP {x y} : reflect (x = y) (x =? y)%exact.
Proof.
  apply iff_reflect. unfold Exact.eqb. rewrite QArith_base.Qeq_bool_iff.
  split; [intros ->; reflexivity | apply Qcanon.Qc_is_canon].
Qed.

Lemma rat_leP {x y} : reflect (x <= y)%exact (x <=? y)%exact.
Proof. apply iff_reflect. symmetry. apply QArith_base.Qle_bool_iff. Qed.

Lemma rat_ltP {x y} : reflect (x < y)%exact (x <? y)%exact.
Proof.
  unfold Exact.ltb. destruct (@rat_leP y x) as [H|H]; constructor;
    [apply Qcanon.Qcle_not_lt, H | apply Qcanon.Qcnot_le_lt, H].
Qed.

Lemma notP {P a} : reflect P a -> reflect (~ P) (negb a).
Proof. intros []; constructor; tauto. Qed.

Lemma andP {P Q a b} : reflect P a -> reflect Q b -> reflect (P /\ Q) (a && b).
Proof. intros [] []; constructor; tauto. Qed.

Lemma orP {P Q a b} : reflect P a -> reflect Q b -> reflect (P \/ Q) (a || b).
Proof. intros [] []; constructor; tauto. Qed.

Lemma impliesP {P Q a b} : reflect P a -> reflect Q b -> reflect (P -> Q) (implb a b).
Proof. intros [] []; constructor; tauto. Qed.

Lemma iffP {P Q a b} : reflect P a -> reflect Q b -> reflect (P <-> Q) (Bool.eqb a b).
Proof. intros [] []; constructor; tauto. Qed.

Lemma ifP {c : bool} {P Q a b} :
  reflect P a -> reflect Q b -> reflect (if c then P else Q) (if c then a else b).
Proof. destruct c; intros; assumption. Qed.

Lemma reflect_true {P b} : reflect P b -> P -> b = true.
Proof. intros []; tauto. Qed.

Lemma reflect_false {P b} : reflect P b -> ~ P -> b = false.
Proof. intros []; tauto. Qed.

Lemma reflect_holds {P b} : reflect P b -> b = true -> P.
Proof. intros []; [tauto | discriminate]. Qed.

Lemma reflect_fails {P b} : reflect P b -> b = false -> ~ P.
Proof. intros []; [discriminate | tauto]. Qed.

Lemma allP {lo hi P p} :
  (forall k, reflect (P k) (p k)) -> reflect (forall k, lo <= k < hi -> P k) (allb lo hi p).
Proof.
  intros R. apply iff_reflect. unfold allb. rewrite forallb_forall. split; intros H k Hk.
  - apply (reflect_true (R k)), H, in_range_iff, Hk.
  - apply (reflect_holds (R k)), H, in_range_iff, Hk.
Qed.

Lemma anyP {lo hi P p} :
  (forall k, reflect (P k) (p k)) -> reflect (exists k, lo <= k < hi /\ P k) (anyb lo hi p).
Proof.
  intros R. apply iff_reflect. unfold anyb. rewrite existsb_exists.
  split; intros (k & Hk & H); exists k; (split; [apply in_range_iff, Hk|]).
  - exact (reflect_true (R k) H).
  - exact (reflect_holds (R k) H).
Qed.

(** Proves [reflect P b] by following the syntax of [b]. *)
Ltac reflects :=
  cbv beta;
  lazymatch goal with
  | |- forall _, _ => intro; reflects
  | |- reflect _ true => exact trueP
  | |- reflect _ false => exact falseP
  | |- reflect _ (?x =? ?y) => exact (@eqP x y)
  | |- reflect _ (?x <=? ?y) => exact (@leP x y)
  | |- reflect _ (?x <? ?y) => exact (@ltP x y)
  | |- reflect _ (Exact.eqb ?x ?y) => exact (@rat_eqP x y)
  | |- reflect _ (Exact.leb ?x ?y) => exact (@rat_leP x y)
  | |- reflect _ (Exact.ltb ?x ?y) => exact (@rat_ltP x y)
  | |- reflect _ (identical ?x ?y) => exact (@identicalP x y)
  | |- reflect _ (negb _) => refine (notP _); reflects
  | |- reflect _ (_ && _) => refine (andP _ _); reflects
  | |- reflect _ (_ || _) => refine (orP _ _); reflects
  | |- reflect _ (implb _ _) => refine (impliesP _ _); reflects
  | |- reflect _ (Bool.eqb _ _) => refine (iffP _ _); reflects
  | |- reflect _ (if ?c then ?a else ?b) => refine (@ifP c _ _ a b _ _); reflects
  | |- reflect _ (allb _ _ _) => refine (allP _); reflects
  | |- reflect _ (anyb _ _ _) => refine (anyP _); reflects
  | |- reflect _ _ => exact boolP
  end.
