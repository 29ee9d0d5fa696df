(** The rules again, each in the form that its tactic in Tactics.v applies: to any goal, with the
    frame found by cancelling and the rest of the proof carried in the postcondition. *)

From Coq Require Import ZArith String List Bool Lia FunctionalExtensionality.
From LGTM Require Import Numbers Reflect Syntax Semantics Hyper Determinism Assertions Structural Lockstep Loops.
Local Open Scope Z_scope.

(** The weakest assertion of which the goal can be proved. *)
Definition obliged (goal : assertion -> Prop) : assertion := \exists H, \[goal H] \* H.

Lemma obliged_intro (goal : assertion -> Prop) P : goal P -> P |-- obliged goal.
Proof. intros ? h ?. exists P. now apply hstar_pure_iff. Qed.

Lemma triple_obliged S prog Q : triple (obliged (fun H => triple H S prog Q)) S prog Q.
Proof. apply triple_exists. intros H. now apply triple_pure. Qed.

Lemma leading_obliged lead prog p S Q :
  leading lead prog (obliged (fun H => leading lead prog H p S Q)) p S Q.
Proof. intros apart. apply triple_exists. intros H. apply triple_pure. auto. Qed.

Lemma triple_other_results (change : hvalue -> hvalue) P (S : hset) prog Q :
  (forall v i, S i = true -> change v i = v i) -> triple P S prog (fun v => Q (change v)) -> triple P S prog Q.
Proof.
  intros same holds frame h finite_h (v & h' & all & post)%holds; [|easy]. exists (change v), h'. split; [|easy].
  intros i. specialize (all i). destruct (S i) eqn:?; now rewrite ?same.
Qed.

Lemma glue_in A (S : hset) (x y : hindex -> A) i : S i = true -> glue S x y i = x i.
Proof. unfold glue. now intros ->. Qed.

Lemma glue_out A (S : hset) (x y : hindex -> A) i : S i = false -> glue S x y i = y i.
Proof. unfold glue. now intros ->. Qed.

(** * Whole sets of runs *)

Lemma by_spec H1 Q1 prog1 S1 F P (S : hset) prog Q :
  triple H1 S1 prog1 Q1 -> (forall i, S i = S1 i) -> (forall i, S i = true -> prog i = prog1 i) ->
  (P |-- H1 \* F) -> (forall v, Q1 v \* F |-- Q v) -> triple P S prog Q.
Proof.
  intros spec ->%functional_extensionality same pre post.
  exact (triple_same_programs _ _ _ _ _ same (Conseq _ _ _ _ _ _ (Frame F _ _ _ _ spec) pre post)).
Qed.

Lemma by_focus T P S prog Q :
  triple P (inter S T) prog
    (fun x => obliged (fun H => triple H (minus S T) prog (fun y => Q (glue (inter S T) x y)))) ->
  triple P S prog Q.
Proof. intros first. eapply Focus; [exact first | intros x; apply triple_obliged]. Qed.

Lemma by_splitting T S' R P rest S prog Q :
  pick (hbigstar S' R) P rest -> (forall i, S' i = true -> local (R i) (just i)) ->
  triple (hbigstar (inter S' T) R \* hbigstar (minus S' T) R \* rest) S prog Q -> triple P S prog Q.
Proof. intros -> confined. now rewrite <- hstar_assoc, <- hbigstar_split. Qed.

Lemma by_lead lead p P (S : hset) prog Q : S lead = true -> prog lead = p ->
  leading lead prog P p (minus S (just lead)) (fun o y => Q (glue (just lead) (fun _ => o) y) \* garbage) ->
  triple P S prog Q.
Proof.
  intros inside <- holds. set (rest := minus S (just lead)) in *.
  apply triple_garbage.
  apply (triple_other_results (fun v => glue (just lead) (fun _ => v lead) (glue rest v no_results))).
  { intros v i member. unfold glue, rest, minus. rewrite member. destruct (just_spec lead i); now subst. }
  apply (triple_same_set (union (just lead) rest)).
  { intros i. unfold union, rest, minus. destruct (just_spec lead i); subst; now rewrite ?andb_true_r. }
  eapply triple_same_programs; [|apply holds; unfold rest, minus; now rewrite just_self, andb_false_r].
  intros i _. unfold led_by, glue. destruct (just_spec lead i); now subst.
Qed.

Lemma leading_alone lead prog P p (Q : outcome -> assertion) :
  leading lead prog P p no_runs (fun o _ => Q o) <-> triple P (just lead) (fun _ => p) (fun v => Q (v lead)).
Proof.
  unfold leading. replace (union (just lead) no_runs) with (just lead)
    by (extensionality i; symmetry; apply orb_false_r).
  split; intros holds; [|intros _]; (eapply triple_same_programs; [|now apply holds]);
    intros i; unfold led_by, glue; now intros ->.
Qed.

Lemma by_product Q' R F P (S : hset) prog Q :
  (P |-- hbigstar S R \* F) -> finite_set S ->
  (forall i, S i = true -> local (R i) (just i)) -> (forall i o, S i = true -> local (Q' i o) (just i)) ->
  (forall i, S i = true -> triple (R i) (just i) (fun _ => prog i) (fun v => Q' i (v i))) ->
  (forall v, (\*_(i in S) Q' i (v i)) \* F |-- Q v) -> triple P S prog Q.
Proof.
  intros pre ? ? ? each post.
  eapply Conseq; [apply Frame, (Product S R prog Q'); try easy | exact pre | exact post].
  intros i inside. eapply triple_same_programs; [|now apply each]. intros j. destruct (just_spec i j); now subst.
Qed.

Section Moving.
Variables (S S' : hset) (move back : hindex -> hindex).
Hypothesis inverse : bijection S S' move back.

Lemma moved_arr_back j p b : S' j = true -> moved S S' move (arr (back j) p b) = arr j p b.
Proof. intros [inside E]%inverse. now rewrite (moved_arr _ _ _ _ inverse), E. Qed.

Lemma moved_bigstar_back (T : hset) P P' :
  (forall i, T i = true -> S i = true) -> (forall i, T i = true -> local (P i) (just i)) ->
  (forall j, S' j = true -> moved S S' move (P (back j)) = P' j) ->
  moved S S' move (hbigstar T P) = hbigstar (inter S' (fun j => T (back j))) P'.
Proof.
  intros subset confined each. apply (moved_bigstar _ _ _ _ inverse); [easy..|].
  intros i [inside E]%subset%inverse. now rewrite <- each, E.
Qed.

Lemma by_subst P P' prog Q Q' :
  local P S -> moved S S' move P = P' -> (forall v, moved S S' move (Q (fun i => v (move i))) = Q' v) ->
  triple P' S' (fun j => prog (back j)) Q' -> triple P S prog Q.
Proof.
  intros confined <- <-%functional_extensionality. apply (Subst _ _ _ _ inverse); [easy|].
  now intros i [_ ->]%inverse.
Qed.

End Moving.

(** * Steps of the leading run *)

Section Lead.
Variables (lead : hindex) (prog : hprogram) (S : hset) (Q : outcome -> hvalue -> assertion).

Local Notation "{{ P }} [ p ] {{ Q }}" := (leading lead prog P p S Q).
Local Notation "'alone' P p R" :=
  (leading lead prog P p no_runs (fun o _ => R o)) (at level 10, P, p, R at level 9).

Local Ltac at_lead i := destruct (just_spec lead i); [subst i | try easy].

(** The lead has ended with o, and the runs of S remain. *)
Let others P o := triple P S prog (fun y => Q o (glue S y no_results)).

Lemma lead_ends o P' P p :
  triple P (just lead) (fun _ => p) (fun v => all_give (just lead) (fun _ => o) v \* P') -> others P' o ->
  {{ P }} [p] {{ Q }}.
Proof.
  intros first rest outside. apply (SeqU (fun v => all_give (just lead) (fun _ => o) v \* P')).
  - intros i. now at_lead i.
  - eapply triple_same_programs; [|exact first]. intros i. apply glue_in.
  - intros x. apply triple_pure. intros ends. apply (triple_same_programs prog).
    { intros i ?. apply glue_out. at_lead i. congruence. }
    eapply Conseq; [exact rest | easy |]. intros y. rewrite glue_in, ends by apply just_self.
    replace (glue S (glue _ x y) no_results) with (glue S y no_results); [easy|].
    extensionality i. unfold glue. at_lead i. now rewrite outside.
Qed.

Lemma step_plain o (P : assertion) p :
  (forall g h, P g -> included (g lead) h -> runs p h o h) -> others P o -> {{ P }} [p] {{ Q }}.
Proof. intros ends. apply lead_ends, triple_observe. intros i g h. at_lead i. eauto. Qed.

Lemma step_return e a v P :
  evals P lead e a v -> others P (Returned v) -> {{ P }} [Resume e (CReturn (Some a))] {{ Q }}.
Proof. intros operand. apply lead_ends, (Ret _ (fun _ => e) _ _ (fun _ => v)). intros i. now at_lead i. Qed.

Lemma step_assert e a (t : bool) P :
  evals P lead e a t -> t = true -> others P Normal -> {{ P }} [Resume e (CAssert a)] {{ Q }}.
Proof. intros operand ->. apply step_plain. intros. split; [eapply evals_test; eassumption | easy]. Qed.

Lemma blocks_just p b : blocks (just lead) p b = arr lead (p lead) (b lead).
Proof. apply hbigstar_just. Qed.

Lemma step_assign e x a p old v P rest :
  lookup e x = Some (VLoc p) -> evals P lead e a v -> pick (points_to lead p old) P rest ->
  others (points_to lead p v \* rest) Normal -> {{ P }} [Resume e (CAssign x a)] {{ Q }}.
Proof.
  intros ? ? ->. apply lead_ends.
  pose proof (Asn (just lead) (fun _ => e) x a (fun _ => p) (fun _ => old) (fun _ => v) rest) as rule.
  unfold cells in rule. rewrite !blocks_just in rule. apply rule. intros i. now at_lead i.
Qed.

Lemma step_store e a k c p (n : Z) v old new P rest :
  evals P lead e a (VLoc p) -> evals P lead e k n -> evals P lead e c v -> pick (arr lead p old) P rest ->
  block_put old n v = Some new -> others (arr lead p new \* rest) Normal ->
  {{ P }} [Resume e (CStore a k c)] {{ Q }}.
Proof.
  intros ? ? ? -> ?. apply lead_ends.
  pose proof (AsnArr (just lead) (fun _ => e) a k c (fun _ => p) (fun _ => old) (fun _ => n) (fun _ => v)
    (fun _ => new) rest) as rule.
  cbv zeta in rule. rewrite !blocks_just in rule. apply rule. intros i. now at_lead i.
Qed.

Lemma step_resize e a b size pad p q (n : Z) v old source new P rest :
  evals P lead e a (VLoc p) -> evals P lead e b (VLoc q) -> evals P lead e size n -> evals P lead e pad v ->
  has P lead q source -> pick (arr lead p old) P rest -> block_resize old source n v = Some new ->
  others (arr lead p new \* rest) Normal -> {{ P }} [Resume e (CResize a b size pad)] {{ Q }}.
Proof.
  intros ? ? ? ? ? -> ?. apply lead_ends.
  pose proof (Resize (just lead) (fun _ => e) a b size pad (fun _ => p) (fun _ => q) (fun _ => old) (fun _ => source)
    (fun _ => n) (fun _ => v) (fun _ => new) rest) as rule.
  cbv zeta in rule. rewrite !blocks_just in rule. apply rule. intros i. now at_lead i.
Qed.

Lemma step_mfree e a p b P rest :
  evals P lead e a (VLoc p) -> pick (arr lead p b) P rest -> block_len b <> None ->
  others rest Normal -> {{ P }} [Resume e (CMFree a)] {{ Q }}.
Proof.
  intros ? -> ?. apply lead_ends.
  pose proof (MFree (just lead) (fun _ => e) a (fun _ => p) (fun _ => b) rest) as rule.
  unfold cells in rule. rewrite !blocks_just in rule. apply rule. intros i. now at_lead i.
Qed.

Lemma step_let e x a body v P :
  evals P lead e a v -> {{ P }} [Resume ((x, v) :: e) body] {{ Q }} -> {{ P }} [Resume e (CLet x a body)] {{ Q }}.
Proof. intros operand. apply leading_reduce. intros. exists v. eauto. Qed.

Lemma step_if e test c1 c2 (t : bool) P : evals P lead e test t ->
  (t = true -> {{ P }} [Resume e c1] {{ Q }}) -> (t = false -> {{ P }} [Resume e c2] {{ Q }}) ->
  {{ P }} [Resume e (CIf test c1 c2)] {{ Q }}.
Proof.
  intros operand yes no. apply (leading_reduce _ _ (Resume e (if t then c1 else c2))); [|destruct t; auto].
  intros. exists t. split; [eapply evals_test; eassumption | now destruct t].
Qed.

Lemma lead_allocates b (rest : loc -> program) (P : assertion) p :
  (forall q g h o h', P g -> included (g lead) h -> next_loc h q ->
     runs (rest q) (write h q b) o h' -> runs p h o h') ->
  (forall q, {{ arr lead q b \* P }} [rest q] {{ Q }}) -> {{ P }} [p] {{ Q }}.
Proof.
  intros begins holds outside. apply (triple_allocate (just lead) (fun _ => b) (fun q _ => rest (q lead))).
  - apply finite_just.
  - unfold union. now intros i ->.
  - intros q i g h o h'. unfold led_by, glue. at_lead i. eauto.
  - intros q. rewrite blocks_just. eapply triple_same_programs; [|now apply holds].
    intros i _. unfold led_by, glue. now at_lead i.
Qed.

Lemma step_alloc e x a body v P : evals P lead e a v ->
  (forall q, {{ points_to lead q v \* P }} [ThenFree (Resume ((x, VLoc q) :: e) body) q] {{ Q }}) ->
  {{ P }} [Resume e (CAlloc x a body)] {{ Q }}.
Proof. intros operand. apply lead_allocates. intros q g h o h' ? ? ? (h1 & ? & ?). exists v, q, h1. eauto. Qed.

Lemma step_malloc e x a size body v (n : Z) b P :
  evals P lead e a v -> evals P lead e size n -> block_repeat v n = Some b ->
  (forall q, {{ arr lead q b \* P }} [Resume ((x, VLoc q) :: e) body] {{ Q }}) ->
  {{ P }} [Resume e (CMalloc x a size body)] {{ Q }}.
Proof. intros ? ? ?. apply lead_allocates. intros q g h o h' ? ? ? ?. exists v, n, b, q. eauto 8. Qed.

Lemma step_free p q P :
  {{ P }} [p] {{ fun o y => \exists v, points_to lead q v \* Q o y }} -> {{ P }} [ThenFree p q] {{ Q }}.
Proof.
  intros holds outside.
  eapply triple_same_programs; [|apply (triple_release (just lead) (fun _ => q) _ _ (led_by lead p prog))].
  - intros i _. unfold led_by, glue. now at_lead i.
  - unfold union. now intros i ->.
  - eapply Conseq; [now apply holds | easy |]. intros v h [w ?]. exists (fun _ => Cell w). now rewrite blocks_just.
Qed.

Lemma step_invoke params body args P : length params = length args ->
  {{ P }} [Resume (combine params args) body]
  {{ fun o y => match call_result o with Some v => Q (Returned v) y | None => \[False] end }} ->
  {{ P }} [Invoke (Def params body) args] {{ Q }}.
Proof.
  intros arity holds outside. apply triple_intro. intros g f h finite_h pre parts.
  destruct (triple_elim _ _ _ _ (holds outside) g f h finite_h pre parts) as (v & g' & h' & all & post & ?).
  destruct (call_result (v lead)) as [w|] eqn:result; [|now destruct post].
  exists (glue (just lead) (fun _ => Returned w) v), g', h'. split; [|split; [|easy]].
  - intros i. specialize (all i). unfold union, led_by, glue in *. at_lead i. simpl in *. eauto 6.
  - rewrite glue_in by apply just_self. replace (glue S _ no_results) with (glue S v no_results); [easy|].
    extensionality i. unfold glue. at_lead i. now rewrite outside.
Qed.

Lemma step_call e x f args body vs P : Forall2 (evals P lead e) args vs ->
  alone P (Invoke f vs) (fun o => obliged (fun H => {{ H }} [Resume ((x, value_of o) :: e) body] {{ Q }})) ->
  {{ P }} [Resume e (CCall x f args body)] {{ Q }}.
Proof.
  intros operands call.
  eapply (leading_compose _ _ (fun _ => True) (Invoke f vs)
    (fun o => Resume ((x, value_of o) :: e) body) no_runs S); try easy.
  - intros g h o h1 o' h2 ? ? (v & ? & ->) _ ?. exists vs, v, h1. eauto using evals_all.
  - eapply leading_conseq; [exact call | easy | intros; apply entails_pure_r; [apply entails_refl | easy]].
  - intros. apply leading_obliged.
Qed.

Lemma step_seq e c1 c2 P :
  alone P (Resume e c1) (fun o => obliged (fun H => {{ H }} [after_first e c2 o] {{ Q }})) ->
  {{ P }} [Resume e (CSeq c1 c2)] {{ Q }}.
Proof. intros first. eapply SeqU1; [exact first | intros; apply leading_obliged]. Qed.

Lemma step_seq_along e c1 c2 P :
  {{ P }} [Resume e c1] {{ fun o y => obliged (fun H => alone H (after_first e c2 o) (fun o' => Q o' y)) }} ->
  {{ P }} [Resume e (CSeq c1 c2)] {{ Q }}.
Proof. intros first. eapply SeqU2; [exact first | intros; apply leading_obliged]. Qed.

Definition cover (lo hi : Z) (batch : Z -> hset) : Prop :=
  (forall k i, lo <= k < hi -> batch k i = true -> S i = true) /\
  (forall i, S i = true -> exists k, lo <= k < hi /\ batch k i = true).

Lemma cover_batches lo hi batch : cover lo hi batch -> S = batches lo hi batch.
Proof.
  intros [subset covered]. extensionality i. destruct (batches_spec lo hi batch i) as [(k & ? & ?)|none]; [eauto|].
  destruct (S i) eqn:?; [now destruct none; apply covered | easy].
Qed.

Let keeps_going (batch : Z -> hset) (I : Z -> hvalue -> assertion) R k y :=
  fun o z => \[goes_on o] \* I (k + 1) (glue (batch k) z y) \* \*_(i in batch k) R i.

Lemma step_for batch I R F e x lo hi body (m n : Z) P :
  evals P lead e lo m -> evals P lead e hi n -> (P |-- hbigstar S R \* I m no_results \* F) ->
  (forall k y, local (I k y) (just lead)) -> (forall i, local (R i) (just i)) -> cover m n batch ->
  (forall k y, m <= k < n ->
     leading lead prog (I k y \* \*_(i in batch k) R i) (Resume ((x, VInt k) :: e) body) (batch k)
       (keeps_going batch I R k y)) ->
  (forall y, I (Z.max m n) y \* hbigstar S R \* F |-- Q Normal y) ->
  {{ P }} [Resume e (CFor x lo hi 1 body)] {{ Q }}.
Proof.
  intros first last pre ? ? ->%cover_batches each post.
  apply (leading_reduce _ _ (Resume e (CFor x (EInt m) (EInt n) 1 body))).
  { intros g h o h' ? ? (? & ? & [= <-] & [= <-] & ?). exists m, n. eauto. }
  eapply leading_conseq; [apply (leading_frame _ _ F), (For_overlapping _ _ _ _ _ _ _ m n batch I R R); easy | |].
  - now rewrite hstar_assoc, hstar_swap.
  - intros o y. cbv beta. rewrite !hstar_assoc. apply entails_pure_l. now intros ->.
Qed.

Lemma step_while n batch I R F e test body P :
  (P |-- hbigstar S R \* I 0 no_results \* F) ->
  (forall k y, local (I k y) (just lead)) -> (forall i, local (R i) (just i)) -> 0 <= n -> cover 0 n batch ->
  (forall y, exists t : bool, evals (I n y) lead e test t /\ t = false) ->
  (forall k y, 0 <= k < n ->
     leading lead prog (I k y \* \*_(i in batch k) R i) (Resume e (CIf test body CSkip)) (batch k)
       (keeps_going batch I R k y)) ->
  (forall y, I n y \* hbigstar S R \* F |-- Q Normal y) -> {{ P }} [Resume e (CWhile test body)] {{ Q }}.
Proof.
  intros pre ? ? ? ->%cover_batches stops each post.
  eapply leading_conseq; [apply (leading_frame _ _ F),
    (While_overlapping _ _ _ _ _ n batch I) with (R := R) (R' := R); try easy | |].
  - intros y. now destruct (stops y) as (? & ? & <-).
  - now rewrite hstar_assoc, hstar_swap.
  - intros o y. cbv beta. rewrite !hstar_assoc. apply entails_pure_l. now intros ->.
Qed.

End Lead.

(** * Facts and witnesses in a precondition *)

Lemma leading_pull lead prog P p S Q :
  (P |-- obliged (fun H => leading lead prog H p S Q)) -> leading lead prog P p S Q.
Proof. intros pre. eapply leading_conseq; [apply leading_obliged | exact pre | easy]. Qed.

Lemma triple_pull P S prog Q : (P |-- obliged (fun H => triple H S prog Q)) -> triple P S prog Q.
Proof. intros pre. eapply Conseq; [apply triple_obliged | exact pre | easy]. Qed.
