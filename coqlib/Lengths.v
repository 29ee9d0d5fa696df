(** The lengths of lists: what resizing leaves, and which lists a function evidently does not resize. *)

From Coq Require Import ZArith String List Bool Lia.
From LGTM Require Import Numbers Syntax Semantics Determinism.
Import ListNotations.
Local Open Scope Z_scope.

Lemma resize_items {A} (d x : A) a n : 0 <= n -> len (resize a n x) = n /\
  forall c, 0 <= c < n -> nth (Z.to_nat c) (resize a n x) d = if c <? len a then nth (Z.to_nat c) a d else x.
Proof.
  assert (at_nat : forall n (a : list A), let b := firstn n a ++ repeat x (n - length a) in
    length b = n /\ forall m, (m < n)%nat -> nth m b d = if Nat.ltb m (length a) then nth m a d else x).
  { clear. induction n as [|n IH]; [now split; [|lia]|]. intros [|y a].
    - destruct (IH []) as [size items]. rewrite firstn_nil, Nat.sub_0_r in size, items.
      split; [exact (f_equal S size)|]. intros [|m] ?; [easy | apply (items m); lia].
    - destruct (IH a) as [size items]. split; [exact (f_equal S size)|]. intros [|m] ?; [easy | apply (items m); lia]. }
  unfold len, resize. intros ?. destruct (at_nat (Z.to_nat n) a) as [-> items]. split; [lia|].
  intros c ?. rewrite items by lia.
  destruct (Z.ltb_spec c (Z.of_nat (length a))), (Nat.ltb_spec (Z.to_nat c) (length a)); easy || lia.
Qed.

Lemma put_keeps_len {A} (a : list A) i x : in_bounds a i = true -> len (put a i x) = len a.
Proof.
  unfold in_bounds, put, len. intros [low%Z.leb_le high%Z.ltb_lt]%andb_prop. f_equal.
  assert (within : (Z.to_nat i < length a)%nat) by lia. revert within. generalize (Z.to_nat i). clear.
  induction a as [|y a IH]; intros [|k] within; simpl in *; try lia. f_equal. apply IH. lia.
Qed.

(** * Following one list through a program, as [Func.MayResize] does in Go *)

(** Says of each variable whether it may be that list. *)
Definition suspects : Set := list (string * bool).

Fixpoint suspected (s : suspects) (x : string) : bool :=
  match s with [] => false | (y, may) :: s => if (x =? y)%string then may else suspected s x end.

Fixpoint may_be (s : suspects) (a : expr) : bool :=
  match a with
  | EVar x => suspected s x
  | EAnd _ b | EOr _ b => may_be s b
  | ECond _ a b => may_be s a || may_be s b
  | _ => false
  end.

(** The list is not resized. Nor is it returned or put in a cell, where it would be lost from sight. *)
Fixpoint spares (s : suspects) (c : cmd) : bool :=
  match c with
  | CSeq c1 c2 | CIf _ c1 c2 => spares s c1 && spares s c2
  | CLet x a c => spares ((x, may_be s a) :: s) c
  | CAlloc x a c => negb (may_be s a) && spares ((x, false) :: s) c
  | CMalloc x _ _ c | CFor x _ _ _ c => spares ((x, false) :: s) c
  | CCall x f args c => func_spares f (map (may_be s) args) && spares ((x, false) :: s) c
  | CWhile _ c => spares s c
  | CAssign _ a | CReturn (Some a) | CResize a _ _ _ => negb (may_be s a)
  | _ => true
  end
with func_spares (f : func) (args : list bool) : bool :=
  match f with Def params c => spares (combine params args) c end.

Section Spared.
Variables (p : loc) (size : option Z).

(** No cell points to p, and a list there has that size. *)
Definition intact (h : heap) : Prop :=
  (forall q, h q <> Some (Cell (VLoc p))) /\ exists b, h p = Some b /\ (block_len b = None \/ block_len b = size).

Definition flags (v : value) (may : bool) : Prop := v = VLoc p -> may = true.

Definition in_sight (e : env) (s : suspects) : Prop := forall x, lookup e x = Some (VLoc p) -> suspected s x = true.

Lemma in_sight_bind e s x v may : in_sight e s -> flags v may -> in_sight ((x, v) :: e) ((x, may) :: s).
Proof. intros others first y. simpl. destruct (y =? x)%string; [intros [= ?]|]; auto. Qed.

Lemma may_be_sound e s h : in_sight e s -> intact h -> forall a v, eval e h a = Some v -> flags v (may_be s a).
Proof.
  intros seen [cells _] a v value ->. revert value.
  induction a; simpl; try discriminate; try apply seen; unfold block_get, eval_unary, eval_binary;
    repeat match goal with |- match ?x with _ => _ end = _ -> _ => destruct x eqn:?; try discriminate end;
    rewrite ?orb_true_iff; auto.
  intros [= ->]. now edestruct cells; eauto.
Qed.

Lemma unsuspected e s h a v :
  in_sight e s -> intact h -> negb (may_be s a) = true -> eval e h a = Some v -> v <> VLoc p.
Proof. intros seen whole clear value same. now rewrite (may_be_sound _ _ _ seen whole _ _ value same) in clear. Qed.

Lemma intact_write h q b : intact h -> b <> Cell (VLoc p) ->
  (q = p -> block_len b = None \/ exists old, h p = Some old /\ block_len b = block_len old) -> intact (write h q b).
Proof.
  intros (cells & old & held & kept) other same. split.
  - intros r. unfold write. destruct (r =? q)%positive; [congruence | apply cells].
  - destruct (Pos.eq_dec p q) as [<-|]; [rewrite write_same | rewrite write_other]; eauto.
    exists b. destruct (same eq_refl) as [|(old' & ? & ->)]; [auto | now replace old' with old by congruence].
Qed.

Lemma intact_new h q : intact h -> next_loc h q -> q <> p.
Proof. intros (_ & b & ? & _) ?%next_loc_unused. congruence. Qed.

Definition harmless (B : behaviour) : Prop := forall h o h', B h o h' -> intact h -> intact h' /\ o <> Returned (VLoc p).

Lemma harmless_iterate guard body k : (forall k, harmless (body k)) -> harmless (iterate guard body k).
Proof.
  intros each h o h'. induction 1 as [|? ? o ? ? _ step exit|? ? ? ? ? ? _ step]; intros whole; [easy|..];
    destruct (each _ _ _ _ step whole); [|auto].
  split; [easy|]. destruct o; simpl in exit; congruence.
Qed.

Lemma spares_sound :
  (forall c e s, spares s c = true -> in_sight e s -> harmless (exec e c)) /\
  (forall f vs args h v h', func_spares f args = true -> Forall2 flags vs args ->
     invoke f vs h v h' -> intact h -> intact h' /\ v <> VLoc p).
Proof.
  assert (bind : forall e s x v, in_sight e s -> v <> VLoc p -> in_sight ((x, v) :: e) ((x, false) :: s))
    by (intros; now apply in_sight_bind).
  apply syntax_ind; simpl.
  - now intros e s _ _ h o h' [-> ->].
  - intros c1 IH1 c2 IH2 e s [first second]%andb_prop seen h o h' (o1 & h1 & run1 & run2) whole.
    destruct (IH1 _ _ first seen _ _ _ run1 whole).
    destruct o1; [eapply IH2; eassumption | now destruct run2 as [-> ->]..].
  - intros x a c IH e s ok seen h o h' (v & ? & run) whole.
    refine (IH _ _ ok _ _ _ _ run whole). eauto using in_sight_bind, may_be_sound.
  - intros x a c IH e s [clear ok]%andb_prop seen h o h' (v & q & h1 & value & new & run & ->) whole.
    pose proof (intact_new _ _ whole new). pose proof (unsuspected _ _ _ _ _ seen whole clear value).
    destruct (IH _ _ ok (bind _ _ x (VLoc q) seen ltac:(congruence)) _ _ _ run);
      [|split; [|easy]]; apply intact_write; auto; congruence.
  - intros x a n c IH e s ok seen h o h' (v & m & b & q & _ & _ & made & new & run) whole.
    pose proof (intact_new _ _ whole new). refine (IH _ _ ok _ _ _ _ run _); [apply bind; [easy | congruence]|].
    apply intact_write; try easy. intros ->. unfold block_repeat in made. now destruct (m <? 0), v.
  - intros x f IHf args c IH e s [callee ok]%andb_prop seen h o h' (vs & v & h1 & values & called & run) whole.
    destruct (fun passed => IHf _ _ _ _ _ callee passed called whole); [|eapply IH; eauto].
    clear - values seen whole. revert vs values. induction args as [|a args IH]; simpl; [now intros ? [= <-]|].
    destruct (eval e h a) eqn:?, (eval_all e h args); intros ? [= <-]. eauto using may_be_sound.
  - intros x a e s clear seen h o h' (q & old & v & _ & _ & value & -> & ->) whole.
    pose proof (unsuspected _ _ _ _ _ seen whole clear value). split; [|easy]. apply intact_write; auto; congruence.
  - intros a i b e s _ _ h o h' (q & k & v & old & new & _ & _ & _ & held & stored & -> & ->) whole. split; [|easy].
    destruct old, v; try discriminate stored; simpl in stored; destruct (in_bounds _ _) eqn:within; try easy;
      injection stored as <-; (apply intact_write; [easy..|]); intros ->; right; eexists; (split; [exact held|]);
      simpl; now rewrite put_keeps_len.
  - intros a e s _ _ h o h' (q & b & n & _ & _ & _ & -> & ->) whole. split; [now apply intact_write; auto | easy].
  - intros test c1 IH1 c2 IH2 e s [yes no]%andb_prop seen h o h' ([] & _ & run); [eapply IH1 | eapply IH2]; eassumption.
  - intros x lo hi step c IH e s ok seen h o h' (m & n & _ & _ & run).
    destruct (step =? 1); revert run; apply harmless_iterate; intros k; now apply (IH _ _ ok), bind.
  - intros test c IH e s ok seen. apply harmless_iterate. eauto.
  - now intros e s _ _ h o h' [-> ->].
  - now intros e s _ _ h o h' [-> ->].
  - intros [a|] e s clear seen h o h'; [intros (v & value & -> & ->) whole | now intros [-> ->]].
    pose proof (unsuspected _ _ _ _ _ seen whole clear value). split; congruence.
  - now intros test e s _ _ h o h' (_ & -> & ->).
  - intros a b n pad e s clear seen h o h' (q & r & m & v & old & source & new & value & run) whole. unpack. subst.
    pose proof (unsuspected _ _ _ _ _ seen whole clear value). split; [|easy].
    apply intact_write; [easy | intros -> | congruence].
    unfold block_resize in *. now destruct (m <? 0), old, source, v.
  - intros params c IH vs args h v h' ok passed (o & _ & run & result) whole.
    destruct (fun seen => IH _ _ ok seen _ _ _ run whole); [|split; [easy | destruct o; simpl in result; congruence]].
    clear - passed. revert params. induction passed; intros [|name params]; try easy. now apply in_sight_bind.
Qed.

End Spared.
