(** The derived rule for expressions. It chains Read, ReadArr and Len, and gives a value
    with the conditions under which evaluation does not fail. *)

From Coq Require Import ZArith Ascii String List Bool Lia.
From LGTM Require Import Float64 Numbers Rationals Reflect Syntax Semantics Symbolic.
Import ListNotations.
Local Open Scope Z_scope.

(** * Variables

    Names are compared by functions of our own, so that steps can unfold them and leave the
    booleans of a user's term alone. *)

Definition same_bit (a b : bool) : bool := if a then if b then true else false else if b then false else true.

Local Open Scope lazy_bool_scope.

Definition same_letter (a b : ascii) : bool :=
  match a, b with
  | Ascii a0 a1 a2 a3 a4 a5 a6 a7, Ascii b0 b1 b2 b3 b4 b5 b6 b7 =>
      same_bit a0 b0 &&& same_bit a1 b1 &&& same_bit a2 b2 &&& same_bit a3 b3 &&&
      same_bit a4 b4 &&& same_bit a5 b5 &&& same_bit a6 b6 &&& same_bit a7 b7
  end.

Fixpoint same_name (x y : string) : bool :=
  match x, y with
  | EmptyString, EmptyString => true
  | String a x, String b y => same_letter a b &&& same_name x y
  | _, _ => false
  end.

Lemma same_name_eqb x y : same_name x y = String.eqb x y.
Proof. reflexivity. Qed.

Definition senv : Set := list (string * svalue).

Fixpoint variable (e : senv) (x : string) : option svalue :=
  match e with
  | [] => None
  | (y, v) :: e => if same_name x y then Some v else variable e x
  end.

Definition binds (ps : list loc) (e : senv) (ce : env) : Prop :=
  forall x v, variable e x = Some v -> exists w, lookup ce x = Some w /\ denotes ps v w.

Lemma binds_cons ps e ce x v w : binds ps e ce -> denotes ps v w -> binds ps ((x, v) :: e) ((x, w) :: ce).
Proof.
  intros outer ? y u. simpl. rewrite same_name_eqb. destruct (String.eqb y x); [intros [= <-]|]; eauto.
Qed.

Lemma binds_grows ps ps' e ce : binds ps e ce -> grows ps ps' -> binds ps' e ce.
Proof. intros before later x v (w & ? & ?)%before. eauto using denotes_grows. Qed.

(** * Operators *)

Definition evaluation : Type := option (svalue * list Prop).

Definition apply_unary (op : unary) (v : svalue) : option svalue :=
  match op, v with
  | ONeg, SInt n => Some (SInt (- n))
  | ONeg, SFloat x => Some (SFloat (fneg x))
  | ONeg, SRat x => Some (SRat (- x))
  | OAbs, SInt n => Some (SInt (Z.abs n))
  | OAbs, SFloat x => Some (SFloat (fabs x))
  | OAbs, SRat x => Some (SRat (Exact.abs x))
  | ONot, SBool p => Some (SBool (FNot p))
  | OIntOfBool, SBool p => Some (SInt (if as_bool p then 1 else 0))
  | ORatOfInt, SInt n => Some (SRat (Exact.of_int n))
  | _, _ => None
  end.

(** Adds the one unary operator that may fail. *)
Definition apply_checked (op : unary) (v : svalue) : evaluation :=
  match op, v with
  | OFloatOfInt, SInt n => Some (SFloat (Float64.of_int n), [Z.abs n < overflow])
  | _, _ => match apply_unary op v with Some w => Some (w, []) | None => None end
  end.

Definition apply_binary (op : binary) (v w : svalue) : evaluation :=
  match v, w with
  | SInt m, SInt n =>
      Some match op with
      | OAdd => (SInt (m + n), [])
      | OSub => (SInt (m - n), [])
      | OMul => (SInt (m * n), [])
      | ODiv => (SInt (m / n), [n <> 0])
      | OMod => (SInt (m mod n), [n <> 0])
      | OQuot => (SFloat (ratio m n), [Z.abs m < overflow * Z.abs n])
      | OMin => (SInt (Z.min m n), [])
      | OMax => (SInt (Z.max m n), [])
      | OEq => (SBool (FEq m n), [])
      | ONe => (SBool (FNot (FEq m n)), [])
      | OLt => (SBool (FLt m n), [])
      | OLe => (SBool (FLe m n), [])
      | OGt => (SBool (FLt n m), [])
      | OGe => (SBool (FLe n m), [])
      end
  | SFloat x, SFloat y =>
      match op with
      | OAdd => Some (SFloat (fadd x y), [])
      | OSub => Some (SFloat (fsub x y), [])
      | OMul => Some (SFloat (fmul x y), [])
      | OQuot => Some (SFloat (fdiv x y), [feqb y (f64 0 0) <> true])
      | OMin => Some (SFloat (if fltb y x then y else x), [])
      | OMax => Some (SFloat (if fltb x y then y else x), [])
      | OEq => Some (SBool (FBool (feqb x y)), [])
      | ONe => Some (SBool (FNot (FBool (feqb x y))), [])
      | OLt => Some (SBool (FBool (fltb x y)), [])
      | OLe => Some (SBool (FBool (fleb x y)), [])
      | OGt => Some (SBool (FBool (fltb y x)), [])
      | OGe => Some (SBool (FBool (fleb y x)), [])
      | _ => None
      end
  | SRat x, SRat y =>
      match op with
      | OAdd => Some (SRat (x + y), [])
      | OSub => Some (SRat (x - y), [])
      | OMul => Some (SRat (x * y), [])
      | OQuot => Some (SRat (x / y), [y <> 0%exact])
      | OMin => Some (SRat (Exact.min x y), [])
      | OMax => Some (SRat (Exact.max x y), [])
      | OEq => Some (SBool (FRatEq x y), [])
      | ONe => Some (SBool (FNot (FRatEq x y)), [])
      | OLt => Some (SBool (FRatLt x y), [])
      | OLe => Some (SBool (FRatLe x y), [])
      | OGt => Some (SBool (FRatLt y x), [])
      | OGe => Some (SBool (FRatLe y x), [])
      | _ => None
      end
  | SBool p, SBool q =>
      match op with
      | OEq => Some (SBool (FIff p q), [])
      | ONe => Some (SBool (FNot (FIff p q)), [])
      | _ => None
      end
  | _, _ => None
  end.

Definition either_value (c : formula) (v w : svalue) : option svalue :=
  match v, w with
  | SInt m, SInt n => Some (SInt (if as_bool c then m else n))
  | SFloat x, SFloat y => Some (SFloat (if as_bool c then x else y))
  | SRat x, SRat y => Some (SRat (if as_bool c then x else y))
  | SBool p, SBool q => Some (SBool (FIte c p q))
  | _, _ => None
  end.

(** * Read, ReadArr and Len *)

Definition cell_content (c : chunk) : option svalue := match c with CellOf v => Some v | _ => None end.

Definition array_length (c : chunk) : option Z :=
  match c with IntsOf n _ | FloatsOf n _ | RatsOf n _ => Some n | _ => None end.

Definition array_item (c : chunk) (k : Z) : option svalue :=
  match c with
  | IntsOf _ item => Some (SInt (item k))
  | FloatsOf _ item => Some (SFloat (item k))
  | RatsOf _ item => Some (SRat (item k))
  | _ => None
  end.

Lemma in_bounds_true {A} (a : list A) k : 0 <= k < len a -> in_bounds a k = true.
Proof. intros []. apply andb_true_intro. split; [now apply Z.leb_le | now apply Z.ltb_lt]. Qed.

Section Access.
Variables (ps : list loc) (H : sheap) (h : heap) (slot : nat) (p : loc).
Hypotheses (R : represents ps H h) (found : nth_error ps slot = Some p).

Lemma Read_rule v : cell_content (chunk_at H slot) = Some v -> exists w, h p = Some (Cell w) /\ denotes ps v w.
Proof.
  destruct (slot_held _ _ _ R _ _ found) as (b & -> & held). destruct (chunk_at H slot); intros [= <-].
  destruct held as (w & -> & ?). eauto.
Qed.

Lemma Len_rule n : array_length (chunk_at H slot) = Some n -> exists b, h p = Some b /\ block_len b = Some n.
Proof.
  destruct (slot_held _ _ _ R _ _ found) as (b & -> & held).
  destruct (chunk_at H slot); intros [= <-]; destruct held as (a & -> & <- & _); eauto.
Qed.

Lemma ReadArr_rule n k v :
  array_length (chunk_at H slot) = Some n -> array_item (chunk_at H slot) k = Some v -> 0 <= k < n ->
  exists b w, h p = Some b /\ block_get b k = Some w /\ denotes ps v w.
Proof.
  destruct (slot_held _ _ _ R _ _ found) as (b & -> & held).
  destruct (chunk_at H slot); intros [= <-] [= <-] within; destruct held as (a & -> & <- & items);
    do 2 eexists; repeat split; simpl; now rewrite in_bounds_true, items.
Qed.

End Access.

(** * Expressions *)

Local Notation "'do' x <- a ; b" := (match a with Some x => b | _ => None end)
  (at level 200, x pattern at level 10, a at level 100, b at level 200, only parsing).

(** The conditions of an operand that is only reached if P holds. *)
Definition only_if (P : Prop) (safe : list Prop) : list Prop := map (fun Q : Prop => P -> Q) safe.

Fixpoint evaluate (e : senv) (H : sheap) (a : expr) : evaluation :=
  match a with
  | EInt n => Some (SInt n, [])
  | EBool b => Some (SBool (if b then FTrue else FFalse), [])
  | EFloat x => Some (SFloat x, [])
  | EVar x => do v <- variable e x; Some (v, [])
  | EDeref x => do SRef slot <- variable e x; do v <- cell_content (chunk_at H slot); Some (v, [])
  | EIndex a i =>
      do (SRef slot, s1) <- evaluate e H a; do (SInt k, s2) <- evaluate e H i;
      do n <- array_length (chunk_at H slot); do v <- array_item (chunk_at H slot) k;
      Some (v, s1 ++ s2 ++ [0 <= k < n])
  | ELen a => do (SRef slot, s) <- evaluate e H a; do n <- array_length (chunk_at H slot); Some (SInt n, s)
  | EUnary op a => do (v, s1) <- evaluate e H a; do (w, s2) <- apply_checked op v; Some (w, s1 ++ s2)
  | EBinary op a b =>
      do (v, s1) <- evaluate e H a; do (w, s2) <- evaluate e H b; do (u, s3) <- apply_binary op v w;
      Some (u, s1 ++ s2 ++ s3)
  | EFma a b c =>
      do (SFloat x, s1) <- evaluate e H a; do (SFloat y, s2) <- evaluate e H b;
      do (SFloat z, s3) <- evaluate e H c;
      Some (SFloat (fma x y z), s1 ++ s2 ++ s3)
  | EAnd a b =>
      do (SBool p, s1) <- evaluate e H a; do (SBool q, s2) <- evaluate e H b;
      Some (SBool (FAnd p q), s1 ++ only_if (as_prop p) s2)
  | EOr a b =>
      do (SBool p, s1) <- evaluate e H a; do (SBool q, s2) <- evaluate e H b;
      Some (SBool (FOr p q), s1 ++ only_if (~ as_prop p) s2)
  | ECond test a b =>
      do (SBool c, s) <- evaluate e H test; do (v, s1) <- evaluate e H a; do (w, s2) <- evaluate e H b;
      do u <- either_value c v w; Some (u, s ++ only_if (as_prop c) s1 ++ only_if (~ as_prop c) s2)
  end.

Fixpoint evaluate_all (e : senv) (H : sheap) (args : list expr) : option (list svalue * list Prop) :=
  match args with
  | [] => Some ([], [])
  | a :: args => do (v, s1) <- evaluate e H a; do (vs, s2) <- evaluate_all e H args; Some (v :: vs, s1 ++ s2)
  end.

Lemma only_if_holds (P : Prop) safe : all_of (only_if P safe) -> P -> all_of safe.
Proof. unfold only_if. induction safe; [easy|]. simpl map. rewrite !all_of_cons. tauto. Qed.

Lemma apply_unary_sound ps op v w u : apply_unary op v = Some u -> denotes ps v w ->
  exists w', eval_unary op w = Some w' /\ denotes ps u w'.
Proof. destruct op, v; intros [= <-] ->; simpl; eauto. Qed.

Lemma apply_checked_sound ps op v w u safe : apply_checked op v = Some (u, safe) -> all_of safe -> denotes ps v w ->
  exists w', eval_unary op w = Some w' /\ denotes ps u w'.
Proof.
  destruct op, v; intros [= <- <-] fits ->; cbn [eval_unary denotes]; eauto.
  rewrite (reflect_true ltP fits). eauto.
Qed.

Lemma apply_binary_sound ps op v1 v2 w1 w2 u safe :
  apply_binary op v1 v2 = Some (u, safe) -> all_of safe -> denotes ps v1 w1 -> denotes ps v2 w2 ->
  exists w, eval_binary op w1 w2 = Some w /\ denotes ps u w.
Proof.
  (* [injection] would multiply out [overflow]. *)
  assert (inverted : forall x y : svalue * list Prop, Some x = Some y -> fst x = fst y /\ snd x = snd y)
    by now intros ? ? [= ->].
  destruct v1, v2; try discriminate; destruct op; try discriminate; intros [value conditions]%inverted;
    cbn [fst snd] in *; subst u safe; intros ok -> ->; cbn [eval_binary denotes as_bool]; eauto.
  - rewrite (reflect_false eqP ok). eauto.
  - rewrite (reflect_false eqP ok). eauto.
  - rewrite Z.mul_comm, (reflect_true ltP ok). eauto.
  - rewrite (reflect_false boolP ok). eauto.
  - rewrite (reflect_false rat_eqP ok). eauto.
Qed.

(** Splits the evaluation that the goal assumes into those of its operands. *)
Local Ltac operands :=
  repeat match goal with
  | |- match ?x with _ => _ end = Some _ -> _ =>
      first [is_var x; destruct x | destruct x eqn:?]; try discriminate
  end; intros [= <- <-]; rewrite ?all_of_app.

Theorem evaluate_sound ps H h e ce : represents ps H h -> binds ps e ce ->
  forall a v safe, evaluate e H a = Some (v, safe) -> all_of safe ->
  exists w, eval ce h a = Some w /\ denotes ps v w.
Proof.
  intros R bound. induction a as [|b| | | |a IHa i IHi|a IHa|op a IHa|op a IHa b IHb|a IHa b IHb c IHc
    |a IHa b IHb|a IHa b IHb|c IHc a IHa b IHb]; intros v safe; simpl; operands.
  - simpl; eauto.
  - destruct b; simpl; eauto.
  - simpl; eauto.
  - auto.
  - intros _. edestruct bound as (? & -> & pointer); [eassumption|]. destruct pointer as (p & -> & found).
    edestruct Read_rule as (w & -> & ?); eauto.
  - intros (s1 & s2 & within). destruct (IHa _ _ eq_refl s1) as (? & -> & p & -> & found).
    destruct (IHi _ _ eq_refl s2) as (? & -> & ->). edestruct ReadArr_rule as (? & w & -> & ?); eauto.
  - intros s. destruct (IHa _ _ eq_refl s) as (? & -> & p & -> & found).
    edestruct Len_rule as (? & -> & ->); simpl; eauto.
  - intros (ok1 & ok2). destruct (IHa _ _ eq_refl ok1) as (? & -> & ?). eauto using apply_checked_sound.
  - intros (ok1 & ok2 & ok3).
    destruct (IHa _ _ eq_refl ok1) as (? & -> & ?), (IHb _ _ eq_refl ok2) as (? & -> & ?).
    eauto using apply_binary_sound.
  - intros (s1 & s2 & s3).
    destruct (IHa _ _ eq_refl s1) as (? & -> & ->), (IHb _ _ eq_refl s2) as (? & -> & ->),
      (IHc _ _ eq_refl s3) as (? & -> & ->). simpl. eauto.
  - intros (s1 & s2). destruct (IHa _ _ eq_refl s1) as (? & -> & ->). simpl.
    destruct (formulaP f); [apply (IHb _ _ eq_refl)|]; eauto using only_if_holds.
  - intros (s1 & s2). destruct (IHa _ _ eq_refl s1) as (? & -> & ->). simpl.
    destruct (formulaP f); [|apply (IHb _ _ eq_refl)]; eauto using only_if_holds.
  - intros (ok & ok1 & ok2). destruct (IHc _ _ eq_refl ok) as (? & -> & ->).
    match goal with E : either_value _ ?v ?w = _ |- _ => destruct v, w; try discriminate; injection E as <- end;
      simpl; (destruct (formulaP f); [apply (IHa _ _ eq_refl) | apply (IHb _ _ eq_refl)]);
        eauto using only_if_holds.
Qed.

Lemma evaluate_all_sound ps H h e ce : represents ps H h -> binds ps e ce ->
  forall args vs safe, evaluate_all e H args = Some (vs, safe) -> all_of safe ->
  exists ws, eval_all ce h args = Some ws /\ Forall2 (denotes ps) vs ws.
Proof.
  intros R bound. induction args as [|a args IH]; intros vs safe; simpl; operands; [eauto|].
  intros [ok1 ok2]. edestruct evaluate_sound as (w & -> & ?); [eassumption..|].
  destruct (IH _ _ eq_refl ok2) as (ws & -> & ?). eauto.
Qed.
