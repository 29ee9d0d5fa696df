(** Linear arithmetic on exact floats: a weighted sum of comparisons that is absurd.

    The weights are given, so nothing is searched for. The sum is computed as a polynomial with
    integer coefficients. *)

From Coq Require Import ZArith Bool List Lia QArith Qcanon Ring_polynom.
From LGTM Require Import Rationals.
Local Open Scope Z_scope.
Local Open Scope exact_scope.

(** * The ordered ring *)

Module ExactRing.

Lemma is_ring : ring_theory 0 1 Exact.add Exact.mul Exact.sub Exact.opp eq.
Proof. exact Qcrt. Qed.

Lemma of_int_value n : this (Exact.of_int n) == inject_Z n.
Proof. apply Qred_correct. Qed.

Lemma of_int_add m n : Exact.of_int (m + n) = Exact.of_int m + Exact.of_int n.
Proof. apply Q2Qc_eq_iff. now rewrite !of_int_value, inject_Z_plus. Qed.

Lemma of_int_mul m n : Exact.of_int (m * n) = Exact.of_int m * Exact.of_int n.
Proof. apply Q2Qc_eq_iff. now rewrite !of_int_value, inject_Z_mult. Qed.

Lemma of_int_neg n : Exact.of_int (- n) = - Exact.of_int n.
Proof. apply Q2Qc_eq_iff. now rewrite of_int_value, inject_Z_opp. Qed.

Lemma of_int_sub m n : Exact.of_int (m - n) = Exact.of_int m - Exact.of_int n.
Proof. unfold Z.sub. rewrite of_int_add, of_int_neg. reflexivity. Qed.

Lemma of_int_le m n : (m <= n)%Z -> Exact.of_int m <= Exact.of_int n.
Proof. unfold Exact.le, Qcle. now rewrite !of_int_value, <- Zle_Qle. Qed.

Lemma of_int_lt m n : (m < n)%Z -> Exact.of_int m < Exact.of_int n.
Proof. unfold Exact.lt, Qclt. now rewrite !of_int_value, <- Zlt_Qlt. Qed.

Lemma of_int_morphism :
  ring_morph 0 1 Exact.add Exact.mul Exact.sub Exact.opp eq 0%Z 1%Z Z.add Z.mul Z.sub Z.opp Z.eqb Exact.of_int.
Proof.
  constructor;
    [reflexivity | reflexivity | exact of_int_add | exact of_int_sub | exact of_int_mul | exact of_int_neg |].
  now intros m n ->%Z.eqb_eq.
Qed.

Ltac coefficient x :=
  lazymatch x with
  | Exact.of_int ?n => lazymatch isZcst n with true => n | false => constr:(NotConstant) end
  | _ => constr:(NotConstant)
  end.

Lemma mul_positive a b : 0 < a -> 0 < b -> 0 < a * b.
Proof. intros Ha Hb. rewrite <- (Qcmult_0_l b : 0 * b = 0). exact (Qcmult_lt_compat_r _ _ _ Hb Ha). Qed.

Lemma mul_nonneg a b : 0 <= a -> 0 <= b -> 0 <= a * b.
Proof. intros Ha Hb. rewrite <- (Qcmult_0_l b : 0 * b = 0). exact (Qcmult_le_compat_r _ _ _ Ha Hb). Qed.

End ExactRing.

Add Ring exact_ring : ExactRing.is_ring (morphism ExactRing.of_int_morphism, constants [ExactRing.coefficient]).

(** A conversion should compare the operands of these, and not compute with fractions. *)
Global Strategy 100 [
  Exact.of_int Exact.add Exact.sub Exact.mul Exact.opp Exact.inv Exact.le Exact.lt Exact.eqb Exact.leb Exact.ltb
  Exact.min Exact.max Exact.abs Exact.get Exact.sum].

(** * Weighted sums *)

Module Weighted.
Import ExactRing.

Variant sign : Set := Zero | NonZero | NonNegative | Positive | Unknown.

Definition has_sign (s : sign) (x : Exact.float) : Prop :=
  match s with Zero => x = 0 | NonZero => x <> 0 | NonNegative => 0 <= x | Positive => 0 < x | Unknown => True end.

Definition sign_of_sum (s t : sign) : sign :=
  match s, t with
  | Zero, u | u, Zero => u
  | NonNegative, NonNegative => NonNegative
  | NonNegative, Positive | Positive, (NonNegative | Positive) => Positive
  | _, _ => Unknown
  end.

Definition sign_of_multiple (weight : Z) (s : sign) : sign :=
  match weight, s with Zpos _, _ | Zneg _, (Zero | NonZero) => s | _, _ => Unknown end.

Definition lacks_sign (s : sign) (n : Z) : bool :=
  match s, n with
  | Zero, (Zpos _ | Zneg _) | NonZero, Z0 | NonNegative, Zneg _ | Positive, (Z0 | Zneg _) => true
  | _, _ => false
  end.

Lemma le_add x y : 0 <= y -> x <= x + y.
Proof. intros H. replace x with (x + 0) at 1 by ring. exact (Qcplus_le_compat _ _ _ _ (Qcle_refl x) H). Qed.

Lemma sum_has_sign s t x y : has_sign s x -> has_sign t y -> has_sign (sign_of_sum s t) (x + y).
Proof.
  assert (left_zero : 0 + y = y) by ring. assert (right_zero : x + 0 = x) by ring.
  destruct s, t; cbn [has_sign sign_of_sum]; intros Hx Hy; try exact I; try congruence.
  - exact (Qcle_trans _ _ _ Hx (le_add x y Hy)).
  - replace (x + y) with (y + x) by ring. exact (Qclt_le_trans _ _ _ Hy (le_add y x Hx)).
  - exact (Qclt_le_trans _ _ _ Hx (le_add x y Hy)).
  - exact (Qclt_le_trans _ _ _ Hx (le_add x y (Qclt_le_weak _ _ Hy))).
Qed.

Lemma multiple_has_sign weight s x : has_sign s x -> has_sign (sign_of_multiple weight s) (Exact.of_int weight * x).
Proof.
  assert (nonzero : Exact.of_int weight = 0 -> weight = 0%Z).
  { intros E%Q2Qc_eq_iff. now apply inject_Z_injective. }
  destruct weight as [|w|w], s; cbn [has_sign sign_of_multiple]; intros H; try exact I.
  1, 5: rewrite H; ring.
  1, 4: now intros [E%nonzero|E]%Qcmult_integral.
  - now apply mul_nonneg; [apply of_int_le|].
  - now apply mul_positive; [apply of_int_lt|].
Qed.

Lemma sign_lacking s n : lacks_sign s n = true -> ~ has_sign s (Exact.of_int n).
Proof.
  destruct s, n; try discriminate; intros _; cbn [has_sign]; try easy.
  1, 2: now intros E%Q2Qc_eq_iff.
  all: first [now apply Qclt_not_le, of_int_lt | now apply Qcle_not_lt, of_int_le].
Qed.

Variant relation : Set := Equal | Unequal | AtMost | NotBelow | Below | NotAtMost.

(** Between a smaller and a larger side. *)
Definition related (r : relation) (a b : Exact.float) : Prop :=
  match r with
  | Equal => a = b | Unequal => b <> a | AtMost => a <= b | NotBelow => ~ b < a | Below => a < b | NotAtMost => ~ b <= a
  end.

Definition sign_of_gap (r : relation) : sign :=
  match r with
  | Equal => Zero | Unequal => NonZero | AtMost | NotBelow => NonNegative | Below | NotAtMost => Positive
  end.

Lemma gap_has_sign r a b : related r a b -> has_sign (sign_of_gap r) (b - a).
Proof.
  destruct r; cbn [related sign_of_gap has_sign]; intros H.
  - rewrite H. ring.
  - intros E. apply H. replace b with (b - a + a) by ring. rewrite E. ring.
  - exact (proj1 (Qcle_minus_iff a b) H).
  - exact (proj1 (Qcle_minus_iff a b) (Qcnot_lt_le _ _ H)).
  - exact (proj1 (Qclt_minus_iff a b) H).
  - exact (proj1 (Qclt_minus_iff a b) (Qcnot_le_lt _ _ H)).
Qed.

Inductive comparisons : Type := NoMore | Weigh (weight : Z) (r : relation) (a b : PExpr Z) (others : comparisons).

Definition value : list Exact.float -> PExpr Z -> Exact.float :=
  PEeval 0 1 Exact.add Exact.mul Exact.sub Exact.opp Exact.of_int id_phi_N (pow_N 1 Exact.mul).

Fixpoint contradictory (atoms : list Exact.float) (cs : comparisons) : Prop :=
  match cs with
  | NoMore => False
  | Weigh _ r a b others => related r (value atoms a) (value atoms b) -> contradictory atoms others
  end.

Global Strategy expand [value contradictory related].

(** With a total of that sign so far, the weighted gaps add up to a constant that lacks the sign. *)
Fixpoint absurd (s : sign) (total : PExpr Z) (cs : comparisons) : bool :=
  match cs with
  | NoMore =>
      match norm_aux 0%Z 1%Z Z.add Z.mul Z.sub Z.opp Z.eqb total with Pc n => lacks_sign s n | _ => false end
  | Weigh weight r a b others =>
      absurd (sign_of_sum s (sign_of_multiple weight (sign_of_gap r)))
        (PEadd total (PEmul (PEc weight) (PEsub b a))) others
  end.

Lemma absurd_sound atoms cs : forall s total,
  has_sign s (value atoms total) -> absurd s total cs = true -> contradictory atoms cs.
Proof.
  induction cs as [|weight r a b others IH]; intros s total signed; cbn [absurd contradictory].
  - pose proof (Eq_ext Exact.add Exact.mul Exact.opp) as extensional.
    unfold value in signed.
    rewrite (norm_aux_spec (Eqsth _) extensional (Rth_ARth (Eqsth _) extensional is_ring) of_int_morphism
      (pow_N_th 1 Exact.mul (Eqsth _))) in signed.
    destruct (norm_aux _ _ _ _ _ _ _ total) as [n| |]; [|discriminate..].
    intros lacks. exact (sign_lacking s n lacks signed).
  - intros checked holds. refine (IH _ _ _ checked).
    exact (sum_has_sign _ _ _ _ signed (multiple_has_sign weight _ _ (gap_has_sign _ _ _ holds))).
Qed.

Lemma farkas atoms cs : if absurd Zero (PEc 0%Z) cs then contradictory atoms cs else True.
Proof.
  destruct (absurd _ _ cs) eqn:checked; [exact (absurd_sound atoms cs Zero (PEc 0%Z) eq_refl checked) | exact I].
Qed.

(** * Reading a goal

    Whatever is not a numeral, a sum, a difference or a product is an atom, as it is in Go. *)

Ltac has_atom x atoms :=
  lazymatch atoms with x :: _ => true | _ :: ?others => has_atom x others | _ => false end.

Ltac atoms_of t atoms :=
  let both a b := (let atoms := atoms_of a atoms in atoms_of b atoms) in
  lazymatch t with
  | ?a + ?b => both a b
  | ?a * ?b => both a b
  | ?a - ?b => both a b
  | - ?a => atoms_of a atoms
  | _ => lazymatch coefficient t with
         | NotConstant => lazymatch has_atom t atoms with true => atoms | false => constr:(t :: atoms) end
         | _ => atoms
         end
  end.

Ltac position x atoms :=
  lazymatch atoms with x :: _ => uconstr:(xH) | _ :: ?others => let i := position x others in uconstr:(Pos.succ i) end.

Ltac polynomial t atoms :=
  lazymatch t with
  | ?a + ?b => let a := polynomial a atoms in let b := polynomial b atoms in uconstr:(@PEadd Z a b)
  | ?a * ?b => let a := polynomial a atoms in let b := polynomial b atoms in uconstr:(@PEmul Z a b)
  | ?a - ?b => let a := polynomial a atoms in let b := polynomial b atoms in uconstr:(@PEsub Z a b)
  | - ?a => let a := polynomial a atoms in uconstr:(@PEopp Z a)
  | _ => lazymatch coefficient t with
         | NotConstant => let i := position t atoms in uconstr:(@PEX Z i)
         | ?n => uconstr:(@PEc Z n)
         end
  end.

(** Calls [use] on the relation of P, its smaller side and its larger side. *)
Ltac on_comparison P use :=
  lazymatch P with
  | ?a = ?b => use Equal a b
  | ?a <= ?b => use AtMost a b
  | ?a < ?b => use Below a b
  | ?b <> ?a => use Unequal a b
  | ~ ?b < ?a => use NotBelow a b
  | ~ ?b <= ?a => use NotAtMost a b
  end.

Ltac atoms_in G atoms :=
  lazymatch G with
  | ?P -> ?rest =>
      on_comparison P ltac:(fun _ a b =>
        let atoms := atoms_of a atoms in let atoms := atoms_of b atoms in atoms_in rest atoms)
  | _ => atoms
  end.

(** G has the last hypothesis first. *)
Ltac comparisons_in G weights atoms :=
  lazymatch G with ?P -> ?rest =>
    on_comparison P ltac:(fun r a b =>
      let a := polynomial a atoms in
      let b := polynomial b atoms in
      lazymatch weights with
      | (?earlier, ?weight) => let others := comparisons_in rest earlier atoms in uconstr:(Weigh weight r a b others)
      | _ => uconstr:(Weigh weights r a b NoMore)
      end)
  end.

Ltac suppose proofs :=
  lazymatch proofs with (?earlier, ?last) => suppose earlier; generalize last | _ => generalize proofs end.

(** Local definitions only abbreviate, so they are unfolded. *)
Ltac unabbreviate :=
  lazymatch goal with
  | _ := _ |- _ => clear; repeat lazymatch goal with name := _ |- _ => revert name end
  | _ => idtac
  end; cbv beta zeta.

Ltac refute proofs weights :=
  exfalso; suppose proofs; unabbreviate;
  lazymatch goal with |- ?G =>
    let atoms := atoms_in G (@nil Exact.float) in
    let cs := comparisons_in G weights atoms in
    let proof := constr:(farkas atoms cs) in
    first [exact proof | fail 100 "With these weights, the comparisons do not contradict each other."]
  end.

End Weighted.

(** [farkas (H1, H2) (2, -1)] proves any goal, if 2 times H1 less H2 is absurd. *)
Tactic Notation "farkas" constr(proofs) constr(weights) := Weighted.refute proofs weights.
