(** The rules that single out one run, which leads: SeqU1, SeqU2, For and While. *)

From Coq Require Import ZArith String List Bool Lia ZifyBool FunctionalExtensionality.
From LGTM Require Import Numbers Reflect Syntax Semantics Hyper Determinism Assertions Structural Lockstep.
Local Open Scope Z_scope.

Definition no_results : hvalue := fun _ => Normal.

Definition led_by (lead : hindex) (p : program) (prog : hprogram) : hprogram := glue (just lead) (fun _ => p) prog.

(** The triple [{P} lead : p, S : prog {o, y | Q o y}], where y is the results of S alone. *)
Definition leading (lead : hindex) (prog : hprogram) (P : assertion) (p : program) (S : hset)
    (Q : outcome -> hvalue -> assertion) : Prop :=
  S lead = false ->
  triple P (union (just lead) S) (led_by lead p prog) (fun v => Q (v lead) (glue S v no_results)).

Section Leading.
Variables (lead : hindex) (prog : hprogram).

Local Notation "{{ P }} [ p | S ] {{ Q }}" := (leading lead prog P p S Q).

Lemma leading_conseq P' Q' P p S Q :
  {{ P' }} [p | S] {{ Q' }} -> (P |-- P') -> (forall o y, Q' o y |-- Q o y) -> {{ P }} [p | S] {{ Q }}.
Proof. intros holds ? ? apart. eapply Conseq; [apply holds, apart | easy | intros v; cbv beta; auto]. Qed.

Lemma leading_frame H P p S Q : {{ P }} [p | S] {{ Q }} -> {{ P \* H }} [p | S] {{ fun o y => Q o y \* H }}.
Proof. intros holds apart. exact (Frame H _ _ _ _ (holds apart)). Qed.

Lemma leading_reduce p' (P : assertion) p S Q :
  (forall g h o h', P g -> included (g lead) h -> runs p' h o h' -> runs p h o h') ->
  {{ P }} [p' | S] {{ Q }} -> {{ P }} [p | S] {{ Q }}.
Proof.
  intros imitates holds apart. eapply triple_reduce; [|apply holds, apart].
  intros i g h o h' _. unfold led_by, glue. destruct (just_spec lead i) as [->|]; eauto.
Qed.

(** The lead does p1 beside S1, and then [p2 o] beside S2; that makes p, if p1 ends as [fits] says. *)
Lemma leading_compose (fits : outcome -> Prop) p1 p2 S1 S2 H (P : assertion) p S Q :
  (forall i, S i = union S1 S2 i) -> disjoint S1 S2 ->
  (forall g h o h1 o' h2, P g -> included (g lead) h ->
     runs p1 h o h1 -> fits o -> runs (p2 o) h1 o' h2 -> runs p h o' h2) ->
  {{ P }} [p1 | S1] {{ fun o x => \[fits o] \* H o x }} ->
  (forall o x, fits o -> glue S1 x no_results = x ->
     {{ H o x }} [p2 o | S2] {{ fun o' y => Q o' (glue S1 x y) }}) ->
  {{ P }} [p | S] {{ Q }}.
Proof.
  intros whole apart joined first second outside. rewrite whole in outside.
  apply orb_false_elim in outside as [out1 out2].
  apply (triple_same_set (union (union (just lead) S1) (union (just lead) S2))).
  { intros i. unfold union in *. rewrite whole. now destruct (just lead i). }
  eapply (triple_compose _ _ _ (fun x => led_by lead (p2 (x lead)) prog) _ (glue S1)); [exact (first out1) | |].
  - intros x. apply triple_pure. intros fit.
    eapply Conseq; [refine (second _ (glue S1 x no_results) fit _ out2) | apply entails_refl |].
    + extensionality i. unfold glue. now destruct (S1 i).
    + intros y. cbv beta. replace (glue S1 x y lead) with (y lead) by (unfold glue; now rewrite out1).
      replace (glue S (glue S1 x y) no_results) with (glue S1 (glue S1 x no_results) (glue S2 y no_results));
        [easy|].
      extensionality i. unfold glue. rewrite whole. unfold union. now destruct (S1 i).
  - intros x y g g1 h h1 h2 pre within [fit _]%hstar_pure_iff runs1 runs2 i.
    specialize (runs1 i). specialize (runs2 i). specialize (apart i). unfold union, led_by, glue in *.
    destruct (just_spec lead i) as [->|]; simpl in *; [rewrite out1; eauto|].
    destruct (S1 i); [rewrite apart in runs2 by easy; now rewrite runs2 | now rewrite <- runs1].
Qed.

(** What is left of [c1; c2] once c1 has ended with o. *)
Definition after_first (e : env) (c2 : cmd) (o : outcome) : program :=
  match o with
  | Normal => Resume e c2
  | Broke => Resume e CBreak
  | Continued => Resume e CContinue
  | Returned v => Resume ((EmptyString, v) :: nil) (CReturn (Some (EVar EmptyString)))
  end.

Lemma runs_seq e c1 c2 h o h1 o' h2 :
  exec e c1 h o h1 -> runs (after_first e c2 o) h1 o' h2 -> exec e (CSeq c1 c2) h o' h2.
Proof. intros first second. exists o, h1. destruct o; try easy. now destruct second as (? & [= <-] & ?). Qed.

Theorem SeqU1 H e c1 c2 P S Q :
  {{ P }} [Resume e c1 | no_runs] {{ fun o _ => H o }} ->
  (forall o, {{ H o }} [after_first e c2 o | S] {{ Q }}) ->
  {{ P }} [Resume e (CSeq c1 c2) | S] {{ Q }}.
Proof.
  intros first second.
  apply (leading_compose (fun _ => True) (Resume e c1) (after_first e c2) no_runs S (fun o _ => H o)); try easy.
  - intros. eapply runs_seq; eassumption.
  - eapply leading_conseq; [exact first | easy | intros; now apply entails_pure_r].
Qed.

Theorem SeqU2 H e c1 c2 P S Q :
  {{ P }} [Resume e c1 | S] {{ H }} ->
  (forall o y, {{ H o y }} [after_first e c2 o | no_runs] {{ fun o' _ => Q o' y }}) ->
  {{ P }} [Resume e (CSeq c1 c2) | S] {{ Q }}.
Proof.
  intros first second.
  apply (leading_compose (fun _ => True) (Resume e c1) (after_first e c2) S no_runs H); try easy.
  - intros i. symmetry. apply orb_false_r.
  - intros. eapply runs_seq; eassumption.
  - eapply leading_conseq; [exact first | easy | intros; now apply entails_pure_r].
  - intros o y _ trimmed apart. eapply Conseq; [exact (second o y apart) | easy |].
    intros v. change (glue no_runs v no_results) with no_results. now rewrite trimmed.
Qed.

(** * Loops in general

    A loop is the programs [from k] that remain of it, and [step k] leads from one to the next. *)

Definition goes_on (o : outcome) : Prop := loop_exit o = None.

Definition between (lo hi : Z) : Z -> bool := fun k => (lo <=? k) && (k <? hi).

Definition batches (lo hi : Z) (batch : Z -> hset) : hset := fun i => anyb lo hi (fun k => batch k i).

Lemma batches_spec lo hi batch i : reflect (exists k, lo <= k < hi /\ batch k i = true) (batches lo hi batch i).
Proof. apply anyP. intros k. apply boolP. Qed.

Lemma batches_none hi batch i : batches hi hi batch i = false.
Proof. destruct (batches_spec hi hi batch i) as [(? & ? & _)|]; [lia | easy]. Qed.

Lemma batches_next k hi batch i : k < hi -> batches k hi batch i = union (batch k) (batches (k + 1) hi batch) i.
Proof.
  intros. unfold batches, anyb, range. now replace (Z.to_nat (hi - k)) with (S (Z.to_nat (hi - (k + 1)))) by lia.
Qed.

Lemma down_from (P : Z -> Prop) lo hi :
  P hi -> (forall k, lo <= k < hi -> P (k + 1) -> P k) -> forall k, lo <= k <= hi -> P k.
Proof.
  intros last step k [above below]. revert above.
  apply (Z.left_induction (fun k => lo <= k -> P k)) with (z := hi); auto.
  - now intros ? ? ->.
  - intros j ? IH ?. apply step, IH; lia.
Qed.

Lemma hbigstar_next k hi (R : Z -> assertion) :
  k < hi -> (\*_(j in between k hi) R j) |-- R k \* \*_(j in between (k + 1) hi) R j.
Proof.
  intros more h (part & parts & union & unique).
  assert (first : between k hi k = true) by (unfold between; lia).
  assert (later : forall j, between (k + 1) hi j = true <-> between k hi j = true /\ j <> k)
    by (unfold between; lia).
  exists (part k), (hminus h (part k)). split; [|split; [auto|]].
  - intros i p. unfold hminus. destruct (part k i p) eqn:E; [left | now right].
    split; [symmetry; apply union; eauto | easy].
  - exists part. split; [intros j []%later; auto|]. split; [|intros x y i p []%later []%later; now apply unique].
    intros i p b. unfold hminus. split.
    + destruct (part k i p) eqn:E; [easy|]. intros (j & ? & ?)%union. exists j. rewrite later.
      repeat split; congruence.
    + intros (j & [? other]%later & ?). destruct (part k i p) eqn:E; [|apply union; eauto].
      destruct other. apply (unique j k i p); congruence.
Qed.

Lemma lead_and_others J (T : hset) X g :
  local J (just lead) -> (forall i, local (X i) (just i)) -> T lead = false ->
  (J \* \*_(i in T) X i) g <->
  forall i, if just lead i then J (slice i (g i)) else if T i then X i (slice i (g i)) else g i = no_blocks.
Proof.
  intros local_J local_X out. set (Y := glue (just lead) (fun _ => J) X).
  assert (local_Y : forall i, local (Y i) (just i)).
  { intros i. unfold Y, glue. now destruct (just_spec lead i); subst. }
  replace (J \* _) with (hbigstar (union (just lead) T) Y).
  - rewrite hbigstar_local by easy. unfold union, Y, glue.
    split; intros each i; specialize (each i); now destruct (just lead i).
  - rewrite (hbigstar_split _ (just lead)) by easy. f_equal.
    + rewrite (hbigstar_one _ _ lead); [unfold Y, glue; now rewrite just_self|].
      intros i. unfold inter, union. destruct (just_spec lead i); now rewrite ?andb_false_r.
    + rewrite (hbigstar_same_set _ _ T).
      * apply entails_antisym; apply hbigstar_mono; intros i ?; unfold Y, glue;
          now destruct (just_spec lead i); [congruence|].
      * intros i. unfold minus, union. destruct (just_spec lead i); subst; now rewrite ?andb_true_r.
Qed.

Section Loop.
Variables (lo hi : Z) (from step : Z -> program) (batch : Z -> hset) (I : Z -> hvalue -> assertion).
Hypothesis ordered : lo <= hi.
Hypothesis unrolls : forall k h o h1 o' h2,
  lo <= k < hi -> runs (step k) h o h1 -> goes_on o -> runs (from (k + 1)) h1 o' h2 -> runs (from k) h o' h2.
Hypothesis stops : forall x g h, I hi x g -> included (g lead) h -> runs (from hi) h Normal h.

Lemma loop_disjoint R :
  (forall j k, lo <= j < k -> k < hi -> disjoint (batch j) (batch k)) ->
  (forall k x, lo <= k < hi ->
     {{ I k x \* R k }} [step k | batch k] {{ fun o y => \[goes_on o] \* I (k + 1) (glue (batch k) y x) }}) ->
  forall k, lo <= k <= hi -> forall x,
  {{ I k x \* \*_(j in between k hi) R j }} [from k | batches k hi batch]
  {{ fun o y => \[o = Normal] \* I hi (glue (batches k hi batch) y x) }}.
Proof.
  intros apart body. refine (down_from _ lo hi _ _).
  - intros x _. rewrite hbigstar_none, hstar_emp_r by (unfold between; lia).
    replace (batches hi hi batch) with no_runs by (extensionality i; now rewrite batches_none).
    eapply Conseq; [apply (triple_observe no_results) | apply entails_refl |].
    + intros i g h. unfold union, led_by, glue. destruct (just_spec lead i) as [->|]; [eauto | easy].
    + intros v. apply entails_pure_l. intros ends. apply entails_pure_r; [easy|]. apply ends. unfold union.
      now rewrite just_self.
  - intros k within IH x.
    apply (leading_compose goes_on (step k) (fun _ => from (k + 1)) (batch k) (batches (k + 1) hi batch)
      (fun _ y => I (k + 1) (glue (batch k) y x) \* \*_(j in between (k + 1) hi) R j)).
    + intros i. now apply batches_next.
    + intros i member. destruct (batches_spec (k + 1) hi batch i) as [(j & ? & later)|]; [|easy].
      rewrite <- later. apply (apart k j); (easy || lia).
    + eauto.
    + eapply leading_conseq; [apply (leading_frame (\*_(j in between (k + 1) hi) R j)), (body k x within) | |].
      * rewrite hstar_assoc. apply hstar_mono; [easy | apply (hbigstar_next k hi R), within].
      * intros. cbv beta. now rewrite hstar_assoc.
    + intros _ y _ _. eapply leading_conseq; [apply IH | apply entails_refl |]. intros o z. cbv beta.
      replace (glue (batches k hi batch) _ x) with (glue (batches (k + 1) hi batch) z (glue (batch k) y x));
        [easy|].
      extensionality i. unfold glue. rewrite (batches_next k) by easy. unfold union.
      destruct (batch k i) eqn:member; [simpl | easy].
      destruct (batches_spec (k + 1) hi batch i) as [(j & ? & later)|]; [|easy].
      rewrite (apart k j) in later; (easy || lia).
Qed.

(** A batch is run from its original heaps each time. That is sound since the invariant does not
    speak of those heaps, and a run that is repeated gives the same again. *)
Lemma loop_overlapping (R R' : hindex -> assertion) (S := batches lo hi batch) :
  (forall k x, local (I k x) (just lead)) -> (forall i, local (R i) (just i)) ->
  (forall i, local (R' i) (just i)) ->
  (forall k x, lo <= k < hi ->
     {{ I k x \* \*_(i in batch k) R i }} [step k | batch k]
     {{ fun o y => \[goes_on o] \* I (k + 1) (glue (batch k) y x) \* \*_(i in batch k) R' i }}) ->
  {{ I lo no_results \* \*_(i in S) R i }} [from lo | S]
  {{ fun o y => \[o = Normal] \* I hi y \* \*_(i in S) R' i }}.
Proof.
  intros local_I local_R local_R' body outside.
  assert (subset : forall k i, lo <= k < hi -> batch k i = true -> S i = true).
  { intros k i ? ?. apply (reflect_true (batches_spec _ _ _ _)). eauto. }
  apply triple_intro. intros g f h finite_h pre parts. rewrite lead_and_others in pre by easy.
  set (ran i o g' h' := runs (prog i) (h i) o h' /\ R' i (slice i g') /\ beside g' (f i) h').
  enough (rest : forall k, lo <= k <= hi -> forall x (gs hs : hheap) mine now,
    finite_heap now -> I k x (slice lead mine) -> beside mine (f lead) now ->
    (forall i, if S i then (exists j, k <= j < hi /\ batch j i = true) \/ ran i (x i) (gs i) (hs i)
               else x i = Normal) ->
    exists x (gs hs : hheap) mine final, runs (from k) now Normal final /\ I hi x (slice lead mine) /\
      beside mine (f lead) final /\ forall i, if S i then ran i (x i) (gs i) (hs i) else x i = Normal).
  - destruct (rest lo ltac:(lia) no_results g h (g lead) (h lead))
      as (x & gs & hs & mine & final & ? & ? & ? & others); auto.
    { specialize (pre lead). now rewrite just_self in pre. }
    { intros i. unfold S. destruct (batches_spec lo hi batch i); auto. }
    exists x, (glue (just lead) (fun _ => mine) (glue S gs g)), (glue (just lead) (fun _ => final) (glue S hs h)).
    assert (ends : x lead = Normal) by (specialize (others lead); now rewrite outside in others).
    replace (glue S x no_results)
      with x by (extensionality i; specialize (others i); unfold glue; now destruct (S i)).
    rewrite hstar_pure_iff, lead_and_others by easy. unfold led_by, union, glue.
    split; [|split; [split; [easy|]|]]; intros i; specialize (others i); specialize (pre i); cbv beta;
      (destruct (just_spec lead i) as [E|]; [rewrite E, ?ends; easy | destruct (S i); [apply others | now auto]]).
  - refine (down_from _ lo hi _ _).
    + intros x gs hs mine now _ holds around others. exists x, gs, hs, mine, now. split; [|do 2 (split; [easy|])].
      * apply (stops _ _ _ holds). unfold slice. rewrite just_self. eapply beside_included, around.
      * intros i. specialize (others i). destruct (S i); [|easy]. destruct others as [(? & ? & _)|]; [lia | easy].
    + intros k within IH x gs hs mine now finite_now holds around others.
      assert (out : batch k lead = false)
        by (destruct (batch k lead) eqn:E; [apply subset in E; [congruence|]|]; easy).
      destruct (triple_elim _ _ _ _ (body k x within out)
        (glue (just lead) (fun _ => mine) (glue (batch k) g (fun _ => no_blocks)))
          f (glue (just lead) (fun _ => now) h))
        as (v & g' & h' & all & [again post]%hstar_pure_iff & after).
      { intros i. unfold glue. now destruct (just lead i). }
      { apply lead_and_others; try easy. intros i. specialize (pre i). unfold glue.
        destruct (just_spec lead i); [now subst i|].
        destruct (batch k i) eqn:member; [now rewrite (subset k) in pre | easy]. }
      { intros i. unfold glue. destruct (just_spec lead i) as [->|]; [easy|]. destruct (batch k i); [easy|].
        intros p. split; [now left | apply parts]. }
      rewrite lead_and_others in post by easy. pose proof (all lead) as stepped. pose proof (post lead) as next.
      unfold union, led_by, glue in stepped. rewrite just_self in stepped, next.
      destruct (IH _ (glue (batch k) g' gs) (glue (batch k) h' hs) _ _ (runs_finite _ _ _ _ stepped finite_now)
        next (after lead))
        as (x' & gs' & hs' & mine' & final & rest & ?).
      2:{ exists x', gs', hs', mine', final.
          split; [exact (unrolls _ _ _ _ _ _ within stepped again rest) | easy]. }
      intros i. specialize (others i). specialize (all i). specialize (post i). unfold union, led_by, glue in *.
      destruct (batch k i) eqn:member.
      * rewrite (subset k) by easy. right. destruct (just_spec lead i); [congruence | now unfold ran].
      * destruct (S i); [|easy]. destruct others as [(j & ? & ?)|]; [left | now right].
        exists j. split; [|easy]. assert (j <> k) by congruence. lia.
Qed.

End Loop.

Lemma glue_trimmed (S : hset) y : glue S (glue S y no_results) no_results = glue S y no_results.
Proof. extensionality i. unfold glue. now destruct (S i). Qed.

Lemma leading_trimmed P p S Q :
  {{ P }} [p | S] {{ fun o y => Q o (glue S y no_results) }} -> {{ P }} [p | S] {{ Q }}.
Proof.
  intros holds apart. eapply Conseq; [exact (holds apart) | easy |]. intros v. cbv beta. now rewrite glue_trimmed.
Qed.

(** * For

    The range is [m, n), and the invariant ends at [Z.max m n] since that may be empty. *)

Section For.
Variables (e : env) (x : string) (lo hi : expr) (body : cmd) (m n : Z) (batch : Z -> hset)
  (I : Z -> hvalue -> assertion).

Let S := batches m n batch.
Let from k := Resume e (CFor x (EInt k) (EInt n) 1 body).
Let step k := Resume ((x, VInt k) :: e) body.

Lemma for_batches : batches m (Z.max m n) batch = S.
Proof. unfold S, batches, anyb, range. now replace (Z.to_nat (Z.max m n - m)) with (Z.to_nat (n - m)) by lia. Qed.

Lemma for_begins P Q : evals P lead e lo m -> evals P lead e hi n ->
  {{ P }} [from m | batches m (Z.max m n) batch] {{ Q }} -> {{ P }} [Resume e (CFor x lo hi 1 body) | S] {{ Q }}.
Proof.
  intros first last. rewrite for_batches. apply leading_reduce.
  intros g h o h' ? ? (? & ? & [= <-] & [= <-] & ?). exists m, n. eauto.
Qed.

Lemma for_unrolls k h o h1 o' h2 :
  m <= k < Z.max m n -> runs (step k) h o h1 -> goes_on o -> runs (from (k + 1)) h1 o' h2 -> runs (from k) h o' h2.
Proof.
  intros within first again (? & ? & [= <-] & [= <-] & rest). exists k, n. repeat split.
  eapply iterate_next; [f_equal; lia | exact first | exact again | exact rest].
Qed.

Lemma for_stops h : runs (from (Z.max m n)) h Normal h.
Proof. exists (Z.max m n), n. repeat split. apply iterate_end. f_equal. lia. Qed.

Theorem For R (P := I m no_results \* \*_(k in between m n) R k) :
  evals P lead e lo m -> evals P lead e hi n ->
  (forall j k, m <= j < k -> k < n -> disjoint (batch j) (batch k)) ->
  (forall k y, m <= k < n ->
     {{ I k y \* R k }} [Resume ((x, VInt k) :: e) body | batch k]
     {{ fun o z => \[goes_on o] \* I (k + 1) (glue (batch k) z y) }}) ->
  {{ P }} [Resume e (CFor x lo hi 1 body) | batches m n batch] {{ fun o y => \[o = Normal] \* I (Z.max m n) y }}.
Proof.
  intros first last apart each. apply for_begins, leading_trimmed; [easy..|]. unfold P.
  replace (between m n) with (between m (Z.max m n)) by (extensionality k; unfold between; lia).
  apply (loop_disjoint m _ from step); auto using for_stops; try lia; [apply for_unrolls | ..]; intros;
    [apply apart | apply each]; lia.
Qed.

Theorem For_overlapping R R' (P := I m no_results \* \*_(i in batches m n batch) R i) :
  evals P lead e lo m -> evals P lead e hi n ->
  (forall k y, local (I k y) (just lead)) -> (forall i, local (R i) (just i)) ->
  (forall i, local (R' i) (just i)) ->
  (forall k y, m <= k < n ->
     {{ I k y \* \*_(i in batch k) R i }} [Resume ((x, VInt k) :: e) body | batch k]
     {{ fun o z => \[goes_on o] \* I (k + 1) (glue (batch k) z y) \* \*_(i in batch k) R' i }}) ->
  {{ P }} [Resume e (CFor x lo hi 1 body) | batches m n batch]
  {{ fun o y => \[o = Normal] \* I (Z.max m n) y \* \*_(i in batches m n batch) R' i }}.
Proof.
  intros first last ? ? ? each. apply for_begins; [easy..|]. unfold P. fold S. rewrite <- for_batches.
  apply (loop_overlapping m _ from step); auto using for_stops; try lia; [apply for_unrolls|]. intros.
  apply each. lia.
Qed.

End For.

(** * While

    At most n iterations run. One in which the guard is false is idle, but still takes its batch. *)

Lemma iterate_restart guard (B : behaviour) k h o h' :
  iterate (fun _ => guard) (fun _ => B) k h o h' -> forall j, iterate (fun _ => guard) (fun _ => B) j h o h'.
Proof. induction 1; eauto using iterate_end, iterate_exit, iterate_next. Qed.

Section While.
Variables (e : env) (test : expr) (body : cmd) (n : Z) (batch : Z -> hset) (I : Z -> hvalue -> assertion).
Hypothesis natural : 0 <= n.
Hypothesis finally_false : forall y, evals (I n y) lead e test false.

Let loop := Resume e (CWhile test body).
Let step := Resume e (CIf test body CSkip).

Lemma while_unrolls h o h1 o' h2 : runs step h o h1 -> goes_on o -> runs loop h1 o' h2 -> runs loop h o' h2.
Proof.
  intros ([] & guard & first) again rest; [|now destruct first as [_ <-]].
  eapply iterate_next; [eassumption..|]. exact (iterate_restart _ _ _ _ _ _ rest _).
Qed.

Lemma while_stops y g h : I n y g -> included (g lead) h -> runs loop h Normal h.
Proof. intros. eapply iterate_end, evals_test; [apply finally_false | eassumption..]. Qed.

Theorem While R :
  (forall j k, 0 <= j < k -> k < n -> disjoint (batch j) (batch k)) ->
  (forall k y, 0 <= k < n ->
     {{ I k y \* R k }} [Resume e (CIf test body CSkip) | batch k]
     {{ fun o z => \[goes_on o] \* I (k + 1) (glue (batch k) z y) }}) ->
  {{ I 0 no_results \* \*_(k in between 0 n) R k }} [Resume e (CWhile test body) | batches 0 n batch]
  {{ fun o y => \[o = Normal] \* I n y }}.
Proof.
  intros apart each. apply leading_trimmed.
  apply (loop_disjoint 0 n (fun _ => loop) (fun _ => step)); eauto using while_unrolls, while_stops. lia.
Qed.

Theorem While_overlapping R R' :
  (forall k y, local (I k y) (just lead)) -> (forall i, local (R i) (just i)) ->
  (forall i, local (R' i) (just i)) ->
  (forall k y, 0 <= k < n ->
     {{ I k y \* \*_(i in batch k) R i }} [Resume e (CIf test body CSkip) | batch k]
     {{ fun o z => \[goes_on o] \* I (k + 1) (glue (batch k) z y) \* \*_(i in batch k) R' i }}) ->
  {{ I 0 no_results \* \*_(i in batches 0 n batch) R i }} [Resume e (CWhile test body) | batches 0 n batch]
  {{ fun o y => \[o = Normal] \* I n y \* \*_(i in batches 0 n batch) R' i }}.
Proof. apply (loop_overlapping 0 n (fun _ => loop) (fun _ => step)); eauto using while_unrolls, while_stops. Qed.

End While.
End Leading.
