(** What a call does depends on the contents of its arguments only: not on where they lie,
    nor on the rest of the heap, which it leaves alone. *)

From Coq Require Import ZArith List Bool Lia.
From LGTM Require Import Float64 Rationals Syntax Semantics Hyper Determinism.
Import ListNotations.

Definition is_array (b : block) : Prop := match b with Ints _ | Floats _ | Rats _ => True | _ => False end.
Definition is_scalar (v : value) : Prop := match v with VLoc _ => False | _ => True end.

(** The command neither writes, resizes nor frees a list. *)
Fixpoint only_reads (c : cmd) : bool :=
  match c with
  | CStore _ _ _ | CMFree _ | CResize _ _ _ _ => false
  | CSeq c1 c2 | CIf _ c1 c2 => only_reads c1 && only_reads c2
  | CLet _ _ c | CAlloc _ _ c | CMalloc _ _ _ c | CFor _ _ _ _ c | CWhile _ c => only_reads c
  | CCall _ f _ c => func_only_reads f && only_reads c
  | _ => true
  end
with func_only_reads (f : func) : bool := match f with Def _ c => only_reads c end.

(** * A run is simulated under a renaming of locations *)

Module Simulation.

Definition renaming : Type := loc -> loc -> Prop.

Definition extends (r r' : renaming) : Prop := forall p q, r p q -> r' p q.

Inductive values (r : renaming) : value -> value -> Prop :=
| scalars v : is_scalar v -> values r v v
| pointers p q : r p q -> values r (VLoc p) (VLoc q).

Inductive blocks (r : renaming) : block -> block -> Prop :=
| cells v w : values r v w -> blocks r (Cell v) (Cell w)
| ints a : blocks r (Ints a) (Ints a)
| floats a : blocks r (Floats a) (Floats a)
| freed : blocks r Freed Freed
| rats a : blocks r (Rats a) (Rats a).

Inductive outcomes (r : renaming) : outcome -> outcome -> Prop :=
| normal : outcomes r Normal Normal
| broke : outcomes r Broke Broke
| continued : outcomes r Continued Continued
| returned v w : values r v w -> outcomes r (Returned v) (Returned w).

Definition envs (r : renaming) : env -> env -> Prop :=
  Forall2 (fun x y => fst x = fst y /\ values r (snd x) (snd y)).

Local Hint Constructors values blocks outcomes : core.
Local Hint Unfold extends : core.
Local Hint Extern 1 (is_scalar _) => exact I : core.

Lemma values_extend r r' v w : values r v w -> extends r r' -> values r' v w.
Proof. intros []; auto. Qed.

Lemma blocks_extend r r' a b : blocks r a b -> extends r r' -> blocks r' a b.
Proof. intros []; eauto using values_extend. Qed.

Lemma envs_extend r r' e1 e2 : envs r e1 e2 -> extends r r' -> envs r' e1 e2.
Proof. induction 1; constructor; unpack; eauto using values_extend. now apply IHForall2. Qed.

Lemma envs_bind r x v w e1 e2 : values r v w -> envs r e1 e2 -> envs r ((x, v) :: e1) ((x, w) :: e2).
Proof. now constructor. Qed.

Section Related.

(** The first renaming, the heaps that the two runs start from, and whether two lists of
    the first may be one in the second. *)
Variables (r0 : renaming) (h0 g0 : heap) (merging : bool).

Record heaps (r : renaming) (h g : heap) : Prop := {
  contents p q : r p q -> exists a b, h p = Some a /\ g q = Some b /\ blocks r a b;
  functional p q q' : r p q -> r p q' -> q = q';
  injective p p' q : r p q -> r p' q -> p = p' \/ merging = true /\ r0 p q /\ exists b, g q = Some b /\ is_array b;
  allocated p q : r p q -> r0 p q \/ h0 p = None /\ g0 q = None;
  grown p : h p = None -> h0 p = None;
  kept q : g0 q <> None -> g q = g0 q \/ exists p, r0 p q;
  first_kept : extends r0 r;
  bounded : finite_heap g
}.

Lemma lookup_related r e1 e2 x v :
  envs r e1 e2 -> lookup e1 x = Some v -> exists w, lookup e2 x = Some w /\ values r v w.
Proof.
  induction 1 as [|[y a] [z b] ? ? [same related]]; simpl in *; [discriminate|]. subst z.
  destruct (String.eqb x y); [intros [= <-]|]; eauto.
Qed.

Lemma read_related r h g p q a :
  heaps r h g -> r p q -> h p = Some a -> exists b, g q = Some b /\ blocks r a b.
Proof.
  intros H pq E. destruct (contents _ _ _ H _ _ pq) as (a' & b & E' & ?).
  replace a with a' by congruence. eauto.
Qed.

Local Ltac inv H := inversion H; clear H; subst.

Local Ltac invert_related :=
  repeat match goal with
  | H : is_scalar (VLoc _) |- _ => destruct H
  | H : values _ (_ _) _ |- _ => inv H
  | H : values _ VNone _ |- _ => inv H
  | H : blocks _ (_ _) _ |- _ => inv H
  end.

Local Ltac scalar_result result :=
  cbn [eval_unary eval_binary] in result;
  try match type of result with (if ?test then _ else _) = _ => destruct test end;
  first [discriminate result | injection result as <-; exact I].

Lemma unary_related r op v v' u :
  values r v v' -> eval_unary op v = Some u -> exists u', eval_unary op v' = Some u' /\ values r u u'.
Proof.
  intros [w _|] result; [|now destruct op]. exists u. split; [exact result|]. constructor.
  destruct op, w; scalar_result result.
Qed.

Lemma binary_related r op v v' w w' u : values r v v' -> values r w w' ->
  eval_binary op v w = Some u -> exists u', eval_binary op v' w' = Some u' /\ values r u u'.
Proof.
  intros [x _|] [y _|] result; [|now destruct x | discriminate..]. exists u. split; [exact result|]. constructor.
  destruct x, y; try discriminate result; destruct op; scalar_result result.
Qed.

Lemma eval_related r h g e1 e2 : heaps r h g -> envs r e1 e2 ->
  forall a v, eval e1 h a = Some v -> exists w, eval e2 g a = Some w /\ values r v w.
Proof.
  intros H E. induction a; simpl; intros result; try unfold block_get; try unfold block_len.
  all: repeat match goal with
  | |- None = _ -> _ => discriminate
  | |- Some _ = _ -> _ => intros [= <-]
  | |- context [match lookup ?e ?x with _ => _ end = _] =>
      destruct (lookup e x) eqn:found; [destruct (lookup_related _ _ _ _ _ E found) as (? & -> & ?)|]
  | IH : forall v, eval ?e ?h ?a = Some v -> _ |- context [match eval ?e ?h ?a with _ => _ end] =>
      destruct (eval e h a); [destruct (IH _ eq_refl) as (? & -> & ?); clear IH|]
  | pq : _ ?p _ |- context [match ?h ?p with _ => _ end] =>
      destruct (h p) eqn:held; [destruct (read_related _ _ _ _ _ _ H pq held) as (? & -> & ?)|]
  | |- match match ?x with _ => _ end with _ => _ end = _ -> _ => is_var x; destruct x; invert_related
  | |- match ?x with _ => _ end = _ -> _ => destruct x; invert_related
  end; eauto using lookup_related, unary_related, binary_related.
Qed.

Lemma eval_all_related r h g e1 e2 : heaps r h g -> envs r e1 e2 ->
  forall args vs, eval_all e1 h args = Some vs ->
  exists ws, eval_all e2 g args = Some ws /\ Forall2 (values r) vs ws.
Proof.
  intros H E. induction args as [|a args IH]; simpl; intros vs; [intros [= <-]; eauto|].
  destruct (eval e1 h a) eqn:Ea; [|discriminate]. destruct (eval_all e1 h args); [|discriminate].
  destruct (eval_related _ _ _ _ _ H E _ _ Ea) as (? & -> & ?), (IH _ eq_refl) as (? & -> & ?).
  intros [= <-]. eauto.
Qed.

Lemma eval_test_related r h g e1 e2 a t :
  heaps r h g -> envs r e1 e2 -> eval_test e1 h a = Some t -> eval_test e2 g a = Some t.
Proof.
  unfold eval_test. intros H E. destruct (eval e1 h a) as [[]|] eqn:Ea; try discriminate.
  destruct (eval_related _ _ _ _ _ H E _ _ Ea) as (? & -> & ?). now invert_related.
Qed.

Lemma write_related r h g p q a b :
  heaps r h g -> r p q -> blocks r a b ->
  ~ (merging = true /\ (exists p, r0 p q) /\ exists b, g q = Some b /\ is_array b) ->
  heaps r (write h p a) (write g q b).
Proof.
  intros H pq ab unshared.
  assert (only : forall p', r p' q -> p' = p).
  { intros p' p'q. destruct (injective _ _ _ H _ _ _ p'q pq) as [|(? & ? & ?)]; [easy|].
    destruct unshared. eauto. }
  constructor; try apply H.
  - intros p' q' related. destruct (Pos.eq_dec q' q) as [->|other].
    + rewrite (only _ related), !write_same. eauto.
    + rewrite !write_other; [now apply H | easy |].
      intros ->. apply other. eapply functional; eassumption.
  - intros p1 p2 q' R1 R2. destruct (Pos.eq_dec q' q) as [->|other].
    + left. now rewrite (only _ R1), (only _ R2).
    + rewrite write_other by easy. now apply H.
  - intros p'. unfold write. destruct (p' =? p)%positive; [discriminate | apply H].
  - intros q' used. destruct (Pos.eq_dec q' q) as [->|other].
    + destruct (allocated _ _ _ H _ _ pq) as [|[]]; [eauto | easy].
    + rewrite write_other by easy. now apply H.
  - apply finite_heap_write, H.
Qed.

Lemma allocate_related r h g p a b :
  heaps r h g -> h p = None -> blocks r a b ->
  exists q r', next_loc g q /\ extends r r' /\ r' p q /\ (forall p, ~ r0 p q) /\
    heaps r' (write h p a) (write g q b).
Proof.
  intros H new_p ab. destruct (next_loc_exists g (bounded _ _ _ H)) as [q next].
  pose proof (next_loc_unused _ _ next) as new_q.
  assert (old : forall p' q', r p' q' -> p' <> p /\ q' <> q).
  { intros p' q' related. destruct (contents _ _ _ H _ _ related). unpack. split; congruence. }
  assert (unshared : forall p', ~ r0 p' q) by (intros p' related; now apply H, old in related).
  exists q, (fun p' q' => r p' q' \/ p' = p /\ q' = q). repeat (split; [solve [auto]|]). constructor.
  - intros p' q' [related|[-> ->]].
    + destruct (old _ _ related), (contents _ _ _ H _ _ related). unpack.
      rewrite !write_other by easy. eauto 8 using blocks_extend.
    + rewrite !write_same. eauto 8 using blocks_extend.
  - intros p' q1 q2 [R1|[]] [R2|[]]; subst; [eapply functional; eassumption | | | easy].
    + now apply old in R1.
    + now apply old in R2.
  - intros p1 p2 q' [R1|[]] [R2|[]]; subst; [| now apply old in R1 | now apply old in R2 | now left].
    rewrite write_other by apply (old _ _ R1). now apply H.
  - intros p' q' [related|[-> ->]]; [now apply H | right; split; [now apply H|]].
    destruct (g0 q) eqn:E; [|easy].
    destruct (kept _ _ _ H q) as [|[p' related]]; [congruence.. | now apply unshared in related].
  - intros p'. unfold write. destruct (p' =? p)%positive; [discriminate | apply H].
  - intros q' used. destruct (kept _ _ _ H _ used); [left | now right].
    rewrite write_other; congruence.
  - intros p' q' related. left. now apply H.
  - apply finite_heap_write, H.
Qed.

(** Whatever B1 does, B2 can follow, under r or any extension of it. *)
Definition follows (r : renaming) (B1 B2 : behaviour) : Prop :=
  forall h o h', B1 h o h' -> forall r1 g, extends r r1 -> heaps r1 h g ->
  exists r' o' g', B2 g o' g' /\ extends r1 r' /\ heaps r' h' g' /\ outcomes r' o o'.

Lemma iterate_related r guard1 guard2 body1 body2 :
  (forall k t r1 h g, extends r r1 -> heaps r1 h g -> guard1 k h = Some t -> guard2 k g = Some t) ->
  (forall k, follows r (body1 k) (body2 k)) ->
  forall k, follows r (iterate guard1 body1 k) (iterate guard2 body2 k).
Proof.
  intros guards bodies k h o h' run.
  induction run as [k h test | k h o o' h' test step exit | k h o h1 o' h' test step exit _ IH]; intros r1 g X H.
  - exists r1, Normal, g. eauto 8 using iterate_end.
  - destruct (bodies _ _ _ _ step _ _ X H) as (r' & o2 & g' & step' & ? & ? & related).
    destruct related; inv exit;
      eexists r', _, g'; (split; [eapply iterate_exit; eauto; reflexivity | auto]).
  - destruct (bodies _ _ _ _ step _ _ X H) as (r2 & o2 & g1 & step' & X' & H' & related).
    destruct (IH r2 g1) as (r' & o3 & g' & ? & ? & ?); auto.
    exists r', o3, g'. split; [eapply iterate_next; eauto; now destruct related | auto].
Qed.

Definition simulated (c : cmd) : Prop :=
  (merging = true -> only_reads c = true) ->
  forall e1 h o h', exec e1 c h o h' -> forall r e2 g, envs r e1 e2 -> heaps r h g ->
  exists r' o' g', exec e2 c g o' g' /\ extends r r' /\ heaps r' h' g' /\ outcomes r' o o'.

Definition func_simulated (f : func) : Prop :=
  (merging = true -> func_only_reads f = true) ->
  forall vs h v h', invoke f vs h v h' -> forall r ws g, Forall2 (values r) vs ws -> heaps r h g ->
  exists r' w g', invoke f ws g w g' /\ extends r r' /\ heaps r' h' g' /\ values r' v w.

Local Hint Resolve envs_bind envs_extend values_extend : core.

(** Repeats in the second run each evaluation of the first. *)
Local Ltac mirror H E :=
  repeat match goal with
  | X : eval _ _ _ = Some _ |- _ =>
      apply (eval_related _ _ _ _ _ H E) in X; destruct X as (? & X & ?); revert X
  | X : eval_all _ _ _ = Some _ |- _ =>
      apply (eval_all_related _ _ _ _ _ H E) in X; destruct X as (? & X & ?); revert X
  | X : eval_test _ _ _ = Some _ |- _ => apply (eval_test_related _ _ _ _ _ _ _ H E) in X; revert X
  | X : lookup _ _ = Some _ |- _ =>
      apply (lookup_related _ _ _ _ _ E) in X; destruct X as (? & X & ?); revert X
  end; intros; invert_related.

Local Ltac quiet reads :=
  let M := fresh in intros M; apply reads in M; first [exact M | apply andb_prop in M; apply M].

Theorem simulation : (forall c, simulated c) /\ (forall f, func_simulated f).
Proof.
  apply syntax_ind; unfold simulated, func_simulated; simpl.
  - intros _ e1 h o h' [-> ->] r e2 g E H. eexists r, _, g. eauto 6.
  - intros c1 IH1 c2 IH2 reads e1 h o h' (o1 & h1 & run1 & run2) r e2 g E H.
    destruct (IH1 ltac:(quiet reads) _ _ _ _ run1 _ _ _ E H) as (r1 & o2 & g1 & run & X & H1 & related).
    destruct related; [|destruct run2 as [-> ->]; eexists r1, _, g1; split; [eexists _, _; split; [exact run | now split] | auto]..].
    destruct (IH2 ltac:(quiet reads) _ _ _ _ run2 r1 e2 g1) as (r' & o' & g' & ? & ? & ?); eauto.
    exists r', o', g'. split; [exists Normal, g1|]; auto.
  - intros x a c IH reads e1 h o h' (v & Ea & run) r e2 g E H. mirror H E.
    edestruct (IH reads _ _ _ _ run r) as (r' & o' & g' & ? & ?); [apply envs_bind; eassumption | exact H |].
    exists r', o', g'. eauto.
  - intros x a c IH reads e1 h o h' (v & p & h1 & Ea & next & run & ->) r e2 g E H. mirror H E.
    edestruct (allocate_related r h g p (Cell v)) as (q & r1 & ? & ? & ? & new & H1);
      eauto using next_loc_unused.
    destruct (IH reads _ _ _ _ run r1 ((x, VLoc q) :: e2) _ ltac:(eauto) H1) as (r' & o' & g' & ? & ? & ? & ?).
    exists r', o', (write g' q Freed). split; [eauto 8|]. split; [auto|]. split; [|easy].
    apply write_related; auto. intros (_ & [p' old] & _). exact (new _ old).
  - intros x a size c IH reads e1 h o h' (v & n & b & p & Ea & En & made & next & run) r e2 g E H.
    assert (is_scalar v /\ blocks r b b) as [scalar bb].
    { unfold block_repeat in made. destruct (n <? 0)%Z, v; inv made; auto. }
    mirror H E. match goal with X : values _ v _ |- _ => destruct X; [|easy] end.
    destruct (allocate_related r h g p b b) as (q & r1 & ? & ? & ? & _ & H1); eauto using next_loc_unused.
    destruct (IH reads _ _ _ _ run r1 ((x, VLoc q) :: e2) _ ltac:(eauto) H1) as (r' & o' & g' & ? & ? & ?).
    exists r', o', g'. split; [exists v, n, b, q|]; auto.
  - intros x f IHf args c IH reads e1 h o h' (vs & v & h1 & Ea & called & run) r e2 g E H. mirror H E.
    edestruct (IHf ltac:(quiet reads) _ _ _ _ called) as (r1 & w & g1 & ? & ? & H1 & ?); eauto.
    destruct (IH ltac:(quiet reads) _ _ _ _ run r1 ((x, w) :: e2) _ ltac:(eauto) H1) as (r' & o' & g' & ? & ? & ?).
    exists r', o', g'. split; [eauto 8 | auto].
  - intros x a _ e1 h o h' (p & old & v & Ex & held & Ea & -> & ->) r e2 g E H. mirror H E.
    edestruct read_related as (b & held' & ?); eauto. invert_related.
    eexists r, Normal, _. split; [eauto 10|]. split; [auto|]. split; [|easy].
    apply write_related; auto. rewrite held'. now intros (_ & _ & b & [= <-] & ?).
  - intros a i b reads e1 h o h' (p & k & v & old & new & Ea & Ei & Eb & held & stored & -> & ->) r e2 g E H.
    assert (is_scalar v /\ is_array old /\ blocks r new new) as (scalar & array & nn).
    { destruct old, v; try discriminate stored; simpl in *; destruct (in_bounds _ _); inv stored; auto. }
    mirror H E. match goal with X : values _ v _ |- _ => destruct X; [|easy] end.
    edestruct read_related as (old' & held' & related); eauto.
    replace old' with old in held' by now destruct related.
    eexists r, Normal, _. split; [do 5 eexists; repeat split; eassumption|]. split; [auto|]. split; [|easy].
    apply write_related; auto. intros [M _]. now apply reads in M.
  - intros a reads e1 h o h' (p & b & n & Ea & held & array & -> & ->) r e2 g E H. mirror H E.
    edestruct read_related as (b' & held' & related); eauto.
    replace b' with b in held' by now destruct related.
    eexists r, Normal, _. split; [eauto 10|]. split; [auto|]. split; [|easy].
    apply write_related; auto. intros [M _]. now apply reads in M.
  - intros test c1 IH1 c2 IH2 reads e1 h o h' (t & Et & run) r e2 g E H. mirror H E.
    specialize (IH1 ltac:(quiet reads)). specialize (IH2 ltac:(quiet reads)).
    destruct t; [eapply IH1 in run | eapply IH2 in run]; try eassumption;
      destruct run as (r' & o' & g' & ? & ?); exists r', o', g'; (split; [eexists; now split; [exact Et|] | easy]).
  - intros x lo hi step c IH reads e1 h o h' (m & n & Em & En & run) r e2 g E H. mirror H E.
    assert (loop : forall (item : Z -> Z) lo hi, follows r
      (counted lo hi (fun k => exec ((x, VInt (item k)) :: e1) c))
      (counted lo hi (fun k => exec ((x, VInt (item k)) :: e2) c))).
    { intros item ? ?. apply iterate_related; [easy|]. intros k ? ? ? ? r1 ? ? ?. eapply IH; eauto. }
    destruct (step =? 1)%Z; edestruct (loop _ _ _ _ _ _ run r g) as (r' & o' & g' & ? & ?); eauto 10.
  - intros test c IH reads e1 h o h' run r e2 g E H.
    refine (iterate_related r _ _ _ _ _ _ _ _ _ _ run r g _ H); [| |auto].
    + intros. eapply eval_test_related; eauto.
    + intros k ? ? ? ? r1 ? ? ?. eapply IH; eauto.
  - intros _ e1 h o h' [-> ->] r e2 g E H. eexists r, _, g. eauto 6.
  - intros _ e1 h o h' [-> ->] r e2 g E H. eexists r, _, g. eauto 6.
  - intros [a|] _ e1 h o h' run r e2 g E H; unpack; subst; mirror H E; eexists r, _, g; split; eauto 6.
  - intros test _ e1 h o h' (Et & -> & ->) r e2 g E H. mirror H E. exists r, Normal, g. auto 6.
  - intros a b size pad reads e1 h o h' (p & q & n & v & old & source & new & run) r e2 g E H.
    destruct run as (Ea & Eb & En & Ev & held & read & made & -> & ->).
    assert (is_scalar v /\ is_array old /\ is_array source /\ blocks r new new) as (scalar & ? & ? & nn).
    { unfold block_resize in made. destruct (n <? 0)%Z, old; try discriminate made;
        destruct source; try discriminate made; destruct v; inv made; simpl; auto. }
    assert (same : forall p q b, r p q -> h p = Some b -> is_array b -> g q = Some b).
    { intros ? ? ? pq at_p ?. destruct (read_related _ _ _ _ _ _ H pq at_p) as (? & -> & related). now destruct related. }
    mirror H E. match goal with X : values _ v _ |- _ => destruct X; [|easy] end.
    eexists r, Normal, _. split; [do 4 eexists; exists old, source, new; repeat split; eauto|].
    split; [auto|]. split; [|easy]. apply write_related; auto. intros [M _]. now apply reads in M.
  - intros params c IH reads vs h v h' (o & arity & run & result) r ws g args H.
    assert (length params = length ws /\ envs r (combine params vs) (combine params ws)) as [arity' E].
    { clear - arity args. revert params arity.
      induction args as [|v w vs ws ? ? IH]; intros [|x params] [=]; simpl; [now split; [|constructor]|].
      destruct (IH params); [easy|]. split; [congruence | now apply envs_bind]. }
    destruct (IH reads _ _ _ _ run _ _ _ E H) as (r' & o' & g' & run' & ? & ? & related).
    destruct related; inv result; eexists r', _, g'; (split; [eexists; now repeat split; [|exact run'|] | auto]).
Qed.

End Related.
End Simulation.

(** * Calls as relations between contents *)

(** [AList k] is the k-th of the lists that a call is given, so one list can be passed twice. *)
Inductive argument : Set :=
  AInt (n : Z) | ABool (b : bool) | AFloat (x : float) | AList (k : nat) | ARat (x : Exact.float).

Definition resolve (ps : list loc) (a : argument) : value :=
  match a with
  | AInt n => VInt n
  | ABool b => VBool b
  | AFloat x => VFloat x
  | ARat x => VRat x
  | AList k => match nth_error ps k with Some p => VLoc p | None => VNone end
  end.

Definition present (h : heap) : list loc -> list block -> Prop :=
  Forall2 (fun p b => h p = Some b /\ is_array b).

Definition stored (h : heap) (ps : list loc) (lists : list block) : Prop := NoDup ps /\ present h ps lists.

Definition keeps (h h' : heap) (ps : list loc) : Prop := forall p, h p <> None -> ~ In p ps -> h' p = h p.

(** A scalar or None, or a list that the call has made. *)
Inductive call_outcome : Set := Plain (v : value) | Fresh (b : block).

Definition delivers (h h' : heap) (v : value) (r : call_outcome) : Prop :=
  match r with
  | Plain w => v = w /\ is_scalar w
  | Fresh b => exists p, v = VLoc p /\ h p = None /\ h' p = Some b /\ is_array b
  end.

Definition yields (f : func) (lists : list block) (args : list argument) (r : call_outcome) (lists' : list block) : Prop :=
  forall h ps, finite_heap h -> stored h ps lists ->
  exists v h', invoke f (map (resolve ps) args) h v h' /\ delivers h h' v r /\ stored h' ps lists' /\ keeps h h' ps.

Definition returns (f : func) (lists : list block) (args : list argument) (v : value) : Prop :=
  yields f lists args (Plain v) lists.

Section Relocation.
Import Simulation.

Let paired (ps qs : list loc) : renaming := fun p q => In (p, q) (combine ps qs).

Lemma present_length h ps lists : present h ps lists -> length ps = length lists.
Proof. induction 1; simpl; congruence. Qed.

Lemma paired_contents h g ps lists : present h ps lists -> forall qs p q, present g qs lists ->
  In (p, q) (combine ps qs) -> exists b, h p = Some b /\ g q = Some b /\ is_array b.
Proof.
  induction 1 as [|? b ? ? []]; intros qs p q others; inversion_clear others as [|? ? ? ? []]; [easy|].
  intros [[= <- <-]|]; eauto.
Qed.

Lemma paired_functional (ps : list loc) : NoDup ps ->
  forall (qs : list loc) p q q', In (p, q) (combine ps qs) -> In (p, q') (combine ps qs) -> q = q'.
Proof.
  induction 1 as [|p0 ps absent]; intros [|q0 qs] p q q'; try easy.
  intros [[= <- <-]|left] [[= ]|right]; subst; eauto; destruct absent; eauto using in_combine_l.
Qed.

Lemma paired_flip (ps : list loc) : forall (qs : list loc) p q, In (p, q) (combine ps qs) -> In (q, p) (combine qs ps).
Proof. induction ps; intros [|q0 qs] p q; simpl; try easy. intros [[= <- <-]|]; auto. Qed.

Lemma paired_arguments r args : forall ps qs, length ps = length qs -> extends (paired ps qs) r ->
  Forall2 (values r) (map (resolve ps) args) (map (resolve qs) args).
Proof.
  intros ps qs same X. induction args as [|a args IH]; constructor; [clear IH | exact IH].
  destruct a as [| | |k|]; try now constructor. simpl. revert ps qs same X.
  induction k as [|k IH]; intros [|p ps] [|q qs] [=] X; simpl; try now constructor.
  - constructor 2. apply X. now left.
  - apply IH; [easy|]. intros ? ? ?. apply X. now right.
Qed.

(** The general form: the second call may also be given one list for several, if it only reads. *)
Theorem relocation f args lists h ps v h' g qs :
  stored h ps lists -> invoke f (map (resolve ps) args) h v h' ->
  finite_heap g -> present g qs lists -> NoDup qs \/ func_only_reads f = true ->
  exists w g', invoke f (map (resolve qs) args) g w g' /\ keeps g g' qs /\
    (forall r, delivers h h' v r -> delivers g g' w r) /\
    (forall lists', present h' ps lists' -> present g' qs lists').
Proof.
  intros [distinct in_h] run finite_g in_g separate.
  assert (same : length ps = length qs) by now rewrite (present_length _ _ _ in_h), (present_length _ _ _ in_g).
  pose proof (fun p q => paired_contents _ _ _ _ in_h _ p q in_g) as both.
  destruct (proj2 (simulation (paired ps qs) h g (func_only_reads f)) f (fun M => M) _ _ _ _ run
    (paired ps qs) (map (resolve qs) args) g) as (r & w & g' & run' & X & H & vw).
  - now apply paired_arguments.
  - constructor; try easy; auto.
    + intros p q pq. destruct (both _ _ pq) as (b & ? & ? & ?). exists b, b. destruct b; now repeat constructor.
    + now apply paired_functional.
    + intros p p' q pq p'q. destruct separate as [separate|].
      * left. eapply (paired_functional _ separate); apply paired_flip; eassumption.
      * right. destruct (both _ _ pq) as (b & ? & ? & ?). eauto.
  - assert (moved : forall p q b, r p q -> h' p = Some b -> is_array b -> g' q = Some b).
    { intros p q b pq held array. destruct (read_related _ _ _ _ _ _ _ _ _ _ H pq held) as (b' & -> & related).
      now destruct related. }
    exists w, g'. repeat split; [exact run' | | |].
    + intros q used outside. destruct (kept _ _ _ _ _ _ _ H _ used) as [|[p pq]]; [easy|].
      now apply in_combine_r in pq.
    + intros [u|b]; simpl.
      * intros [<- scalar]. now destruct vw.
      * intros (p & -> & new & held & array). inversion vw as [|? q pq]; [easy|]. exists q.
        destruct (allocated _ _ _ _ _ _ _ H _ _ pq) as [old|[]]; [|eauto 6].
        destruct (both _ _ old) as (? & ? & _). congruence.
    + intros lists' in_h'. clear - in_h' same X moved. revert qs same X.
      induction in_h' as [|p b ps lists' [] _ IH]; intros [|q qs] [=] X; constructor.
      * split; [|easy]. apply (moved p); [apply X; now left | easy..].
      * apply IH; [easy|]. intros ? ? ?. apply X. now right.
Qed.

End Relocation.

(** One run, from one heap, settles what the call does from every heap. *)
Theorem independence f lists args r lists' h ps v h' :
  stored h ps lists -> invoke f (map (resolve ps) args) h v h' ->
  delivers h h' v r -> present h' ps lists' -> yields f lists args r lists'.
Proof.
  intros before run result after g qs finite_g [distinct in_g].
  destruct (relocation _ _ _ _ _ _ _ _ _ before run finite_g in_g) as (w & g' & ? & ? & ? & ?); [now left|].
  exists w, g'. unfold stored. auto 6.
Qed.

Lemma storable lists : Forall is_array lists -> exists h ps, finite_heap h /\ stored h ps lists.
Proof.
  induction 1 as [|b lists array _ (h & ps & finite_h & distinct & held)].
  - exists (fun _ => None), []. split; [now exists 1%positive | split; constructor].
  - destruct (next_loc_exists _ finite_h) as [p new%next_loc_unused].
    assert (~ In p ps /\ present (write h p b) ps lists) as [].
    { clear distinct. induction held as [|q ? ? ? [] _ []]; [now split; [|constructor]|].
      assert (q <> p) by congruence. split; [now intros [] | constructor; [now rewrite write_other | easy]]. }
    exists (write h p b), (p :: ps). split; [now apply finite_heap_write|].
    split; constructor; auto using write_same.
Qed.

Lemma present_arrays h ps lists : present h ps lists -> Forall is_array lists.
Proof. induction 1; now constructor. Qed.

Lemma present_same h h' ps lists p : present h ps lists -> present h' ps lists -> In p ps -> h' p = h p.
Proof.
  induction 1 as [|? ? ? ? []]; inversion_clear 1 as [|? ? ? ? []]; [easy|]. intros [<-|]; [congruence | auto].
Qed.

(** A call that [returns] changes no block that was there before. *)
Theorem returns_invoke f lists args v h ps :
  returns f lists args v -> finite_heap h -> present h ps lists -> NoDup ps \/ func_only_reads f = true ->
  exists h', invoke f (map (resolve ps) args) h v h' /\ forall p, h p <> None -> h' p = h p.
Proof.
  intros pure finite_h held separate.
  destruct (storable _ (present_arrays _ _ _ held)) as (g & qs & finite_g & before).
  destruct (pure _ _ finite_g before) as (u & g' & run & result & [_ after] & _).
  destruct (relocation _ _ _ _ _ _ _ _ _ before run finite_h held separate) as (w & h' & ? & rest & same & lists_kept).
  destruct (same _ result) as [-> _]. exists h'. split; [easy|]. intros p used.
  destruct (in_dec Pos.eq_dec p ps); [eapply present_same; eauto | now apply rest].
Qed.

Theorem returns_unique f lists args v w :
  Forall is_array lists -> returns f lists args v -> returns f lists args w -> v = w.
Proof.
  intros arrays Hv Hw. destruct (storable _ arrays) as (h & ps & finite_h & held).
  destruct (Hv _ _ finite_h held) as (? & ? & run1 & [-> _] & _), (Hw _ _ finite_h held) as (? & ? & run2 & [-> _] & _).
  apply (invoke_deterministic _ _ _ _ _ _ _ run1 run2).
Qed.
