(** The laws of pure proofs, other than those of sums and floats. Each has a function of
    the same name and arguments in the Go kernel. *)

From Coq Require Import ZArith Bool Lia Classical_Prop.
From LGTM Require Import Float64 Numbers Reflect Sums.
Local Open Scope Z_scope.

(** * Connectives *)

Lemma not_and_left (p q : Prop) : ~ (p /\ q) -> p -> ~ q.       Proof. tauto. Qed.
Lemma not_and_right (p q : Prop) : ~ (p /\ q) -> q -> ~ p.      Proof. tauto. Qed.
Lemma and_false_left (p q : Prop) : ~ p -> ~ (p /\ q).          Proof. tauto. Qed.
Lemma and_false_right (p q : Prop) : ~ q -> ~ (p /\ q).         Proof. tauto. Qed.
Lemma or_not_left (p q : Prop) : p \/ q -> ~ p -> q.            Proof. tauto. Qed.
Lemma or_not_right (p q : Prop) : p \/ q -> ~ q -> p.           Proof. tauto. Qed.
Lemma or_left (p q : Prop) : p -> p \/ q.                       Proof. tauto. Qed.
Lemma or_right (p q : Prop) : q -> p \/ q.                      Proof. tauto. Qed.
Lemma not_or (p q : Prop) : ~ (p \/ q) -> ~ p /\ ~ q.           Proof. tauto. Qed.
Lemma or_false (p q : Prop) : ~ p -> ~ q -> ~ (p \/ q).         Proof. tauto. Qed.
Lemma modus_ponens (p q : Prop) : (p -> q) -> p -> q.           Proof. tauto. Qed.
Lemma modus_tollens (p q : Prop) : (p -> q) -> ~ q -> ~ p.      Proof. tauto. Qed.
Lemma not_implies (p q : Prop) : ~ (p -> q) -> p /\ ~ q.        Proof. apply imply_to_and. Qed.
Lemma implies_vacuous (p q : Prop) : ~ p -> p -> q.             Proof. tauto. Qed.
Lemma implies_true (p q : Prop) : q -> p -> q.                  Proof. tauto. Qed.
Lemma implies_false (p q : Prop) : p -> ~ q -> ~ (p -> q).      Proof. tauto. Qed.
Lemma not_not (p : Prop) : ~ ~ p -> p.                          Proof. apply NNPP. Qed.
Lemma not_not_intro (p : Prop) : p -> ~ ~ p.                    Proof. tauto. Qed.
Lemma iff_elim (p q : Prop) : p <-> q -> (p -> q) /\ (q -> p).  Proof. tauto. Qed.
Lemma iff_intro (p q : Prop) : (p -> q) /\ (q -> p) -> p <-> q. Proof. tauto. Qed.

(** * Conditionals

    A law about a condition also takes the proof that relates it to its [Prop]. *)

Lemma ite_elim c (p q : Prop) {C} : reflect C c -> (if c then p else q) -> (C -> p) /\ (~ C -> q).
Proof. intros []; tauto. Qed.

Lemma ite_intro c (p q : Prop) {C} : reflect C c -> (C -> p) /\ (~ C -> q) -> if c then p else q.
Proof. intros []; tauto. Qed.

Lemma ite_true {A : Set} c (a b : A) {C} : reflect C c -> C -> (if c then a else b) = a.
Proof. intros []; tauto. Qed.

Lemma ite_false {A : Set} c (a b : A) {C} : reflect C c -> ~ C -> (if c then a else b) = b.
Proof. intros []; tauto. Qed.

Lemma ite_indicator (c : bool) (a b : Z) :
  (if c then a else b) = b + (a - b) * (if c then 1 else 0) /\
  0 <= (if c then 1 else 0) /\ (if c then 1 else 0) <= 1.
Proof. destruct c; lia. Qed.

(** * Quantifiers *)

Lemma all_at lo hi (p : Z -> Prop) k : (forall j, lo <= j < hi -> p j) -> lo <= k < hi -> p k.
Proof. intros H. apply H. Qed.

Lemma none_at lo hi (p : Z -> Prop) k : ~ (exists j, lo <= j < hi /\ p j) -> lo <= k < hi -> ~ p k.
Proof. intros H Hk Hp. apply H. exists k. tauto. Qed.

Lemma every_at (p : float -> Prop) x : (forall y, p y) -> p x.
Proof. intros H. apply H. Qed.

Lemma choose_any lo hi (p : Z -> Prop) :
  exists k, (exists j, lo <= j < hi /\ p j) -> lo <= k /\ k < hi /\ p k.
Proof.
  destruct (classic (exists j, lo <= j < hi /\ p j)) as [[k H]|H]; [exists k | exists 0]; tauto.
Qed.

Lemma choose_all lo hi (p : Z -> Prop) :
  exists k, ~ (forall j, lo <= j < hi -> p j) -> lo <= k /\ k < hi /\ ~ p k.
Proof.
  destruct (choose_any lo hi (fun j => ~ p j)) as [k H]. exists k. intros Hall.
  apply H, NNPP. intros Hnone. apply Hall. intros j Hj. apply NNPP, (none_at _ _ _ j Hnone Hj).
Qed.

Lemma choose_every (p : float -> Prop) : exists x, ~ (forall y, p y) -> ~ p x.
Proof.
  destruct (classic (exists y, ~ p y)) as [[x H]|H]; [exists x; tauto | exists fnan].
  intros []. intros y. apply NNPP. intros Hy. apply H. exists y. exact Hy.
Qed.

(** * Equality *)

Lemma equal_refl {A : Set} (x : A) : x = x.
Proof. reflexivity. Qed.

Lemma equal_sym {A : Set} (x y : A) : x = y -> y = x.
Proof. congruence. Qed.

Lemma equal_trans {A : Set} (x y z : A) : x = y -> y = z -> x = z.
Proof. congruence. Qed.

Lemma congruent {A B : Set} (f : A -> B) x y : x = y -> f x = f y.
Proof. congruence. Qed.

Lemma rewrite_with {A : Set} (p : A -> Prop) x y : x = y -> p x -> p y.
Proof. congruence. Qed.

(** * Integers *)

Lemma apart a b : a <> b -> a < b \/ b < a.
Proof. lia. Qed.

Lemma min_spec a b : Z.min a b <= a /\ Z.min a b <= b /\ (Z.min a b = a \/ Z.min a b = b).
Proof. lia. Qed.

Lemma max_spec a b : a <= Z.max a b /\ b <= Z.max a b /\ (Z.max a b = a \/ Z.max a b = b).
Proof. lia. Qed.

Lemma abs_spec a : a <= Z.abs a /\ - a <= Z.abs a /\ (Z.abs a = a \/ Z.abs a = - a).
Proof. lia. Qed.

Lemma div_mod a b : a = b * (a / b) + a mod b.
Proof. apply Z_div_mod_eq_full. Qed.

Lemma mod_positive a b : 0 < b -> 0 <= a mod b < b.
Proof. apply Z.mod_pos_bound. Qed.

Lemma div_unique a b c q : b = c -> 0 <= a - c * q < c -> a / b = q /\ a mod b = a - c * q.
Proof.
  intros -> H. split; symmetry.
  - apply (Z.div_unique_pos a c q (a - c * q)); lia.
  - apply (Z.mod_unique_pos a c q (a - c * q)); lia.
Qed.

Lemma mod_negative a b : b < 0 -> b < a mod b <= 0.
Proof. apply Z.mod_neg_bound. Qed.

Lemma len_nonneg {A} (a : list A) : 0 <= len a.
Proof. apply Nat2Z.is_nonneg. Qed.

Lemma mul_mono a b c : a <= b -> 0 <= c -> a * c <= b * c.
Proof. intros H Hc. apply Z.mul_le_mono_nonneg_r; assumption. Qed.

Lemma mul_eq a b c : a = b -> a * c = b * c.
Proof. congruence. Qed.

Lemma square_nonneg a : 0 <= a * a.
Proof. apply Z.square_nonneg. Qed.

(** * Searches and sequences *)

Lemma first_bounds lo hi p : lo <= first lo hi p /\ (first lo hi p <= hi \/ first lo hi p <= lo).
Proof. destruct (first_spec lo hi p) as [H _]. lia. Qed.

Lemma first_hit lo hi p {P} :
  (forall k, reflect (P k) (p k)) -> first lo hi p < hi -> P (first lo hi p).
Proof. intros R H. apply (reflect_holds (R _)), first_spec, H. Qed.

Lemma first_least lo hi p {P} :
  (forall k, reflect (P k) (p k)) -> forall k, lo <= k < first lo hi p -> ~ P k.
Proof. intros R k H. apply (reflect_fails (R _)), (first_spec lo hi), H. Qed.

Definition neighbours := ltac:(of_integers OrderedRing.neighbours).

Lemma crossing lo hi (p : Z -> Prop) :
  lo <= hi -> p lo -> ~ p hi -> exists k, lo <= k < hi /\ p k /\ ~ p (k + 1).
Proof.
  induction hi as [hi Hhi|hi Hhi IH] using (upper_bound_ind lo); intros Hle Hlo Hend.
  - replace hi with lo in Hend by lia. contradiction.
  - destruct (classic (p hi)) as [H|H].
    + exists hi. split; [lia | tauto].
    + destruct (IH Hhi Hlo H) as (k & Hk & Hp). exists k. split; [lia | exact Hp].
Qed.
