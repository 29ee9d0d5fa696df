(** Runs are deterministic, and so their results can be named before they are run. *)

From Coq Require Import ZArith List Lia Classical_Prop.
From LGTM Require Import Syntax Semantics Hyper.

Scheme cmd_mind := Induction for cmd Sort Prop with func_mind := Induction for func Sort Prop.
Combined Scheme syntax_ind from cmd_mind, func_mind.

(** Takes apart the conjunctions and existentials among the hypotheses. *)
Ltac unpack :=
  repeat match goal with
  | H : exists _, _ |- _ => destruct H
  | H : _ /\ _ |- _ => destruct H
  end.

(** * Heaps *)

Lemma write_same h p b : write h p b p = Some b.
Proof. unfold write. now rewrite Pos.eqb_refl. Qed.

Lemma write_other h p b q : q <> p -> write h p b q = h q.
Proof. unfold write. now destruct (Pos.eqb_spec q p). Qed.

Lemma finite_heap_write h p b : finite_heap h -> finite_heap (write h p b).
Proof.
  intros [top unused]. exists (top + p)%positive. intros q above.
  rewrite write_other by lia. apply unused. lia.
Qed.

Lemma next_loc_unused h p : next_loc h p -> h p = None.
Proof. intros [unused _]. apply unused, Pos.le_refl. Qed.

Lemma next_loc_unique h p q : next_loc h p -> next_loc h q -> p = q.
Proof. intros [Hp least_p] [Hq least_q]. apply Pos.le_antisym; auto. Qed.

Lemma next_loc_succ h p : unused_from h (Pos.succ p) -> h p <> None -> next_loc h (Pos.succ p).
Proof.
  intros unused used. split; [exact unused|]. intros q Hq.
  destruct (Pos.leb_spec q p) as [below|]; [now apply Hq in below | lia].
Qed.

Lemma next_loc_exists h : finite_heap h -> exists p, next_loc h p.
Proof.
  intros [top unused]. induction top as [|p IH] using Pos.peano_ind.
  - exists 1%positive. split; [exact unused | intros; apply Pos.le_1_l].
  - destruct (h p) eqn:E.
    + exists (Pos.succ p). apply next_loc_succ; [exact unused | congruence].
    + apply IH. intros q above. destruct (Pos.eq_dec q p) as [->|]; [exact E | apply unused; lia].
Qed.

(** * Determinism *)

Definition deterministic (B : behaviour) : Prop :=
  forall h o1 h1 o2 h2, B h o1 h1 -> B h o2 h2 -> o1 = o2 /\ h1 = h2.

Lemma iterate_deterministic guard body :
  (forall k, deterministic (body k)) -> forall k, deterministic (iterate guard body k).
Proof.
  intros det k h o1 h1 o2 h2 run1. revert o2 h2.
  induction run1 as [| ? ? ? ? ? ? first | ? ? ? ? ? ? ? first]; intros o2 h2 run2;
    destruct run2 as [| ? ? ? ? ? second | ? ? ? ? ? ? second];
    try destruct (det _ _ _ _ _ _ first second); subst; auto; split; congruence.
Qed.

Local Ltac identify :=
  repeat match goal with
  | H1 : ?a = Some _, H2 : ?a = Some _ |- _ => rewrite H1 in H2; injection H2 as ?; subst
  | H1 : ?a = Some ?v, H2 : ?a = Some ?v |- _ => clear H2
  | H1 : next_loc ?h _, H2 : next_loc ?h _ |- _ => destruct (next_loc_unique _ _ _ H1 H2); clear H2
  | IH : forall e, deterministic (exec e ?c), H1 : exec ?e ?c ?h _ _, H2 : exec ?e ?c ?h _ _ |- _ =>
      destruct (IH _ _ _ _ _ _ H1 H2); clear H2; subst
  | IH : context [invoke ?f], H1 : invoke ?f ?vs ?h _ _, H2 : invoke ?f ?vs ?h _ _ |- _ =>
      destruct (IH _ _ _ _ _ _ H1 H2); clear H2; subst
  | H : match ?x with _ => _ end |- _ => destruct x; unpack; subst
  end.

Lemma syntax_deterministic :
  (forall c e, deterministic (exec e c)) /\
  (forall f args h v1 h1 v2 h2, invoke f args h v1 h1 -> invoke f args h v2 h2 -> v1 = v2 /\ h1 = h2).
Proof.
  apply syntax_ind; intros; try intros ? ? ? ? ? ? ?; simpl in *; unpack; subst; identify; auto.
  all: eapply iterate_deterministic; [|eassumption..]; intro; cbv beta; auto.
Qed.

Theorem exec_deterministic e c : deterministic (exec e c).
Proof. apply syntax_deterministic. Qed.

Theorem invoke_deterministic f args h v1 h1 v2 h2 :
  invoke f args h v1 h1 -> invoke f args h v2 h2 -> v1 = v2 /\ h1 = h2.
Proof. apply syntax_deterministic. Qed.

Theorem runs_deterministic prog : deterministic (runs prog).
Proof.
  induction prog as [f args | e c | rest IH p]; intros h o1 h1 o2 h2; simpl.
  - intros (v1 & run1 & ->) (v2 & run2 & ->).
    now destruct (invoke_deterministic _ _ _ _ _ _ _ run1 run2) as [-> ->].
  - apply exec_deterministic.
  - intros (g1 & run1 & ->) (g2 & run2 & ->). now destruct (IH _ _ _ _ _ run1 run2) as [-> ->].
Qed.

(** * Heaps stay finite *)

Lemma syntax_finite :
  (forall c e h o h', exec e c h o h' -> finite_heap h -> finite_heap h') /\
  (forall f args h v h', invoke f args h v h' -> finite_heap h -> finite_heap h').
Proof.
  apply syntax_ind; simpl; unfold counted; intros; unpack;
    repeat match goal with H : match ?x with _ => _ end |- _ => destruct x; unpack end;
    subst; eauto using finite_heap_write.
  all: repeat match goal with H : eval _ _ _ = _ |- _ => clear H end.
  all: match goal with H : iterate _ _ _ _ _ _ |- _ => induction H end; eauto.
Qed.

Lemma exec_finite e c h o h' : exec e c h o h' -> finite_heap h -> finite_heap h'.
Proof. apply syntax_finite. Qed.

Lemma invoke_finite f args h v h' : invoke f args h v h' -> finite_heap h -> finite_heap h'.
Proof. apply syntax_finite. Qed.

Lemma runs_finite prog : forall h o h', runs prog h o h' -> finite_heap h -> finite_heap h'.
Proof.
  induction prog; simpl; intros; unpack; subst; eauto using exec_finite, invoke_finite, finite_heap_write.
Qed.

(** * Predictions *)

Definition hindex_eq_dec (i j : hindex) : {i = j} + {i <> j}.
Proof. decide equality; [apply list_eq_dec|]; apply Z.eq_dec. Defined.

Lemma choice_over_finite_set {A : Type} (default : A) (S : hset) (R : hindex -> A -> Prop) :
  finite_set S -> (forall i, S i = true -> exists x, R i x) ->
  exists f, forall i, S i = true -> R i (f i).
Proof.
  intros [bound bounded] each.
  enough (exists f, forall i, In i bound -> S i = true -> R i (f i)) as [f Hf] by eauto.
  clear bounded. induction bound as [|j bound [f Hf]]; [now exists (fun _ => default)|].
  destruct (S j) eqn:inside.
  - destruct (each j inside) as [x Hx]. exists (fun i => if hindex_eq_dec j i then x else f i).
    intros i member. destruct (hindex_eq_dec j i) as [<-|]; [auto | now destruct member; auto].
  - exists f. intros i [<-|]; [congruence | auto].
Qed.

(** Those runs of S that end from h give v and h'. *)
Definition predicts (S : hset) (prog : hprogram) (h : hheap) (v : hvalue) (h' : hheap) : Prop :=
  forall i o g, S i = true -> runs (prog i) (h i) o g -> o = v i /\ g = h' i.

Theorem prediction_exists S prog h : finite_set S -> exists v h', predicts S prog h v h'.
Proof.
  intros bounded.
  destruct (choice_over_finite_set (Normal, fun _ : loc => @None block) S
    (fun i r => forall o g, runs (prog i) (h i) o g -> o = fst r /\ g = snd r) bounded) as [f Hf].
  - intros i _. destruct (classic (exists o g, runs (prog i) (h i) o g)) as [(o & g & run)|never].
    + exists (o, g). intros o' g' run'. exact (runs_deterministic _ _ _ _ _ _ run' run).
    + exists (Normal, h i). intros o g run. destruct never. eauto.
  - exists (fun i => fst (f i)), (fun i => snd (f i)). intros i o g inside. now apply Hf.
Qed.
