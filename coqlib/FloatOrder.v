(** The order of floats. [fleb] is a total preorder on all floats but the NaN, which is
    not even below itself. The other tests are described by it. *)

From Coq Require Import ZArith Bool Lia SpecFloat.
From LGTM Require Import Float64 Reflect FloatLaws.
Local Open Scope Z_scope.

(** Floats compare as these triples do, from left to right. *)
Definition float_rank (x : spec_float) : option (Z * Z * Z) :=
  match x with
  | S754_nan => None
  | S754_zero _ => Some (0, 0, 0)
  | S754_infinity s => Some (if s then -2 else 2, 0, 0)
  | S754_finite s m e => Some (if s then (-1, - e, Zneg m) else (1, e, Zpos m))
  end.

Definition ranks_le (x y : option (Z * Z * Z)) : Prop :=
  match x, y with
  | Some (a, e, m), Some (b, f, n) => a < b \/ a = b /\ (e < f \/ e = f /\ m <= n)
  | _, _ => False
  end.

Lemma fleb_ranks x y : fleb x y = true <-> ranks_le (float_rank (repr x)) (float_rank (repr y)).
Proof.
  unfold fleb, SFleb, SFcompare.
  destruct (repr x) as [s|[]| |[] m e], (repr y) as [t|[]| |[] n f]; cbn [float_rank ranks_le];
    try (change (Pos.compare_cont Eq m n) with (m ?= n)%positive;
         destruct (Z.compare_spec e f), (Pos.compare_spec m n); cbn [CompOpp]);
    split; first [discriminate | reflexivity | lia].
Qed.

Ltac by_rank x := destruct (float_rank (repr x)) as [[[? ?] ?]|].

Lemma fle_trans x y z : fleb x y = true -> fleb y z = true -> fleb x z = true.
Proof. rewrite !fleb_ranks. by_rank x; by_rank y; by_rank z; cbn [ranks_le]; lia. Qed.

Lemma fle_total x y : fleb x x = true -> fleb y y = true -> ~ fleb x y = true -> fleb y x = true.
Proof. rewrite !fleb_ranks. by_rank x; by_rank y; cbn [ranks_le]; lia. Qed.

Lemma fle_numbers x y : fleb x y = true -> fleb x x = true /\ fleb y y = true.
Proof. rewrite !fleb_ranks. by_rank x; by_rank y; cbn [ranks_le]; lia. Qed.

Lemma same_rank x y : same x y = true -> float_rank (repr x) = float_rank (repr y).
Proof. intros [->|[[s ->] [t ->]]]%same_cases; reflexivity. Qed.

Lemma same_fle x y u v : same x u = true -> same y v = true -> fleb x y = true -> fleb u v = true.
Proof. rewrite !fleb_ranks. intros ->%same_rank ->%same_rank H. exact H. Qed.

Lemma one_nan x y : ~ fleb x x = true -> ~ fleb y y = true -> x = y.
Proof.
  rewrite !fleb_ranks. intros Hx Hy. apply repr_injective.
  assert (H : forall z, ~ ranks_le (float_rank z) (float_rank z) -> z = S754_nan).
  { intros [s|[]| |[] m e]; cbn [float_rank ranks_le]; first [reflexivity | lia]. }
  rewrite (H _ Hx), (H _ Hy). reflexivity.
Qed.

(** * The other tests *)

Lemma compare_swapped x y : SFcompare y x = option_map CompOpp (SFcompare x y).
Proof.
  destruct x as [s|[]| |[] m e], y as [t|[]| |[] n f]; try reflexivity; unfold SFcompare;
    change (Pos.compare_cont Eq) with Pos.compare; rewrite (Z.compare_antisym e f), (Pos.compare_antisym m n);
    destruct (e ?= f), (m ?= n)%positive; reflexivity.
Qed.

Ltac by_comparison x y :=
  unfold fltb, feqb, fleb, SFltb, SFeqb, SFleb; rewrite (compare_swapped (repr x) (repr y));
  destruct (SFcompare (repr x) (repr y)) as [[]|]; cbn [option_map CompOpp]; intros; repeat split; congruence.

Lemma flt_elim x y : fltb x y = true -> fleb x y = true /\ ~ fleb y x = true.
Proof. by_comparison x y. Qed.

Lemma flt_intro x y : fleb x y = true -> ~ fleb y x = true -> fltb x y = true.
Proof. by_comparison x y. Qed.

Lemma feq_elim x y : feqb x y = true -> fleb x y = true /\ fleb y x = true.
Proof. by_comparison x y. Qed.

Lemma feq_intro x y : fleb x y = true -> fleb y x = true -> feqb x y = true.
Proof. by_comparison x y. Qed.

Lemma finite_elim x : finite x = true -> fltb (fneg finfinity) x = true /\ fltb x finfinity = true.
Proof. unfold finite, fltb. destruct (repr x); try discriminate; split; reflexivity. Qed.

Lemma finite_intro x : fltb (fneg finfinity) x = true -> fltb x finfinity = true -> finite x = true.
Proof. unfold finite, fltb. destruct (repr x) as [|[]| |]; easy. Qed.

Lemma fle_infinities x : fleb x x = true -> fleb (fneg finfinity) x = true /\ fleb x finfinity = true.
Proof. unfold fleb. destruct (repr x) as [|[]| |]; try discriminate; split; reflexivity. Qed.

(** * Literals. The premise is [eq_refl]. *)

Lemma fle_computed x y : fleb x y = true -> fleb x y = true.
Proof. intros H. exact H. Qed.

Lemma not_fle_computed x y : fleb x y = false -> ~ fleb x y = true.
Proof. congruence. Qed.

(** * Signs *)

Lemma repr_checked x : valid_binary 53 1024 x = true -> repr (checked x) = x.
Proof. intros H. exact (f_equal repr (checked_repr (Float x H))). Qed.

Lemma repr_fneg x : repr (fneg x) = SFopp (repr x).
Proof. apply repr_checked. destruct x as [[] valid]; exact valid. Qed.

Lemma fle_negated x y : fleb (fneg y) (fneg x) = true <-> fleb x y = true.
Proof.
  rewrite !fleb_ranks, !repr_fneg.
  destruct (repr x) as [s|[]| |[] m e], (repr y) as [t|[]| |[] n f]; cbn [SFopp negb float_rank ranks_le]; lia.
Qed.

Lemma fabs_spec x : same (fabs x) (if fleb (f64 0 0) x then x else fneg x) = true.
Proof.
  unfold fabs, fneg, fleb. rewrite <- (checked_repr x) at 3.
  destruct (repr x) as [[]|[]| |[] m e]; first [apply same_refl | reflexivity].
Qed.
