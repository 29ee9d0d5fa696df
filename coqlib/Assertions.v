(** Index sets, the algebra of assertions, and locality. Equal means equivalent here, by extensionality. *)

From Coq Require Import ZArith List Bool FunctionalExtensionality PropExtensionality.
From LGTM Require Import Numbers Semantics Hyper Determinism.

(** * Sets *)

Definition no_runs : hset := fun _ => false.

Fixpoint same_place (a b : list Z) : bool :=
  match a, b with nil, nil => true | j :: a, k :: b => (j =? k)%Z && same_place a b | _, _ => false end.

Definition just (i : hindex) : hset := fun j => (fst j =? fst i)%Z && same_place (snd j) (snd i).
Arguments just : simpl never.

Definition union {A} (S T : A -> bool) : A -> bool := fun x => S x || T x.
Definition inter {A} (S T : A -> bool) : A -> bool := fun x => S x && T x.
Definition minus {A} (S T : A -> bool) : A -> bool := fun x => S x && negb (T x).
Definition disjoint {A} (S T : A -> bool) : Prop := forall x, S x = true -> T x = false.

(** x on S, and y elsewhere. *)
Definition glue {A} (S : hset) (x y : hindex -> A) : hindex -> A := fun i => if S i then x i else y i.

Lemma just_spec i j : reflect (j = i) (just i j).
Proof.
  assert (places : forall a b, same_place a b = true <-> a = b).
  { induction a as [|? ? IH]; intros []; try easy. simpl. rewrite andb_true_iff, Z.eqb_eq, IH.
    now split; [intros [-> ->] | intros [= ]]. }
  apply iff_reflect. unfold just. rewrite andb_true_iff, Z.eqb_eq, places. destruct i, j. apply pair_equal_spec.
Qed.

Lemma just_self i : just i i = true.
Proof. now destruct (just_spec i i). Qed.

Lemma finite_subset (S T : hset) : finite_set T -> (forall i, S i = true -> T i = true) -> finite_set S.
Proof. intros [bound ?] ?. exists bound. auto. Qed.

Lemma finite_just i : finite_set (just i).
Proof. exists (i :: nil). intros j. destruct (just_spec i j); [now left | easy]. Qed.

Lemma finite_inter S T : finite_set S -> finite_set (inter S T).
Proof. intros bounded. apply (finite_subset _ _ bounded). now intros i []%andb_prop. Qed.

Lemma finite_minus S T : finite_set S -> finite_set (minus S T).
Proof. apply finite_inter. Qed.

(** * Hyper-heaps *)

Definition no_blocks : heap := fun _ => None.
Definition hunion (g h : hheap) : hheap := fun i p => match g i p with Some b => Some b | None => h i p end.
Definition hminus (h g : hheap) : hheap := fun i p => match g i p with Some _ => None | None => h i p end.

(** The heap of run i, and nothing else. *)
Definition slice (i : hindex) (h : heap) : hheap := fun j => if just i j then h else no_blocks.

Lemma hheap_ext (g h : hheap) : (forall i p, g i p = h i p) -> g = h.
Proof. intros same. extensionality i. extensionality p. apply same. Qed.

Definition included (g h : heap) : Prop := forall p b, g p = Some b -> h p = Some b.

(** The heap h has the blocks of g, apart from these the blocks of the frame f, and maybe more. *)
Definition beside (g f h : heap) : Prop :=
  forall p, (g p = None \/ g p = h p /\ f p = None) /\ (f p = None \/ f p = h p).

Lemma beside_included g f h : beside g f h -> included g h.
Proof. intros parts p b. destruct (parts p) as [[|[]] _]; congruence. Qed.

(** Settles a claim about the place (i, p), from what the hypotheses say of that place. *)
Ltac by_place i p :=
  repeat match goal with
  | H : forall j, beside _ _ _ |- _ => specialize (H i p)
  | H : splits _ _ _ |- _ => specialize (H i p)
  | H : hemp _ |- _ => specialize (H i p)
  end;
  unfold hunion, hminus, no_blocks in *; cbv beta in *;
  repeat match goal with
  | |- context [match ?h i p with _ => _ end] => destruct (h i p) eqn:?
  | H : context [match ?h i p with _ => _ end] |- _ => destruct (h i p) eqn:?
  | H : _ /\ _ |- _ => destruct H
  | H : _ \/ _ |- _ => destruct H; try discriminate
  end;
  let rec settle :=
    lazymatch goal with
    | |- _ /\ _ => split; settle
    | |- _ \/ _ => first [left; settle | right; settle | exfalso; congruence]
    | _ => congruence
    end in
  settle.

(** * Entailment *)

Lemma entails_refl P : P |-- P.
Proof. easy. Qed.

Lemma entails_trans Q P R : (P |-- Q) -> (Q |-- R) -> P |-- R.
Proof. unfold entails. auto. Qed.

Lemma entails_antisym P Q : (P |-- Q) -> (Q |-- P) -> P = Q.
Proof.
  intros there back. extensionality h. apply propositional_extensionality. split; [apply there | apply back].
Qed.

Lemma hstar_mono P P' Q Q' : (P |-- P') -> (Q |-- Q') -> P \* Q |-- P' \* Q'.
Proof. intros left right h (h1 & h2 & ? & ? & ?). exists h1, h2. auto. Qed.

Lemma hstar_comm P Q : P \* Q = Q \* P.
Proof.
  apply entails_antisym; intros h (h1 & h2 & ? & ? & ?); exists h2, h1; (split; [intros i p; by_place i p | easy]).
Qed.

Lemma hstar_assoc P Q R : (P \* Q) \* R = P \* Q \* R.
Proof.
  assert (shift : forall P Q R, (P \* Q) \* R |-- P \* Q \* R).
  { intros ? ? ? h (h12 & h3 & ? & (h1 & h2 & ? & ? & ?) & ?). exists h1, (hunion h2 h3).
    split; [intros i p; by_place i p|]. split; [easy|]. exists h2, h3. split; [intros i p; by_place i p | easy]. }
  apply entails_antisym; [apply shift|].
  rewrite (hstar_comm P (Q \* R)), (hstar_comm Q R), (hstar_comm (P \* Q) R), (hstar_comm P Q). apply shift.
Qed.

Lemma hstar_swap P Q R : P \* Q \* R = Q \* P \* R.
Proof. now rewrite <- !hstar_assoc, (hstar_comm P). Qed.

Lemma hstar_pure_iff fact P h : (\[fact] \* P) h <-> fact /\ P h.
Proof.
  split.
  - intros (h1 & h2 & ? & [] & ?). replace h with h2; [easy|]. apply hheap_ext. intros i p. by_place i p.
  - intros []. exists (fun _ => no_blocks), h. split; [now right | easy].
Qed.

Lemma hstar_emp_l P : \[] \* P = P.
Proof.
  replace \[] with \[True] by (apply entails_antisym; [now intros h [] | easy]).
  apply entails_antisym; intros h; now rewrite hstar_pure_iff.
Qed.

Lemma hstar_emp_r P : P \* \[] = P.
Proof. now rewrite hstar_comm, hstar_emp_l. Qed.

Lemma hstar_exists A (P : A -> assertion) Q : hexists P \* Q = \exists x, P x \* Q.
Proof.
  apply entails_antisym.
  - intros h (h1 & h2 & ? & [x ?] & ?). now exists x, h1, h2.
  - intros h (x & h1 & h2 & ? & ? & ?). exists h1, h2. split; [easy|]. split; [now exists x | easy].
Qed.

(** * Iterated separating conjunction *)

Section Iterated.
Context {A : Type}.
Implicit Types (S T : A -> bool) (P Q : A -> assertion).

Lemma hbigstar_mono S P Q : (forall x, S x = true -> P x |-- Q x) -> hbigstar S P |-- hbigstar S Q.
Proof. intros each h (part & parts & ?). exists part. split; [|easy]. intros x inside. now apply each, parts. Qed.

Lemma hbigstar_none S P : (forall x, S x = false) -> hbigstar S P = \[].
Proof.
  intros none. apply entails_antisym.
  - intros h (part & _ & union & _) i p. destruct (h i p) eqn:E; [|easy]. apply union in E as (x & ? & _).
    congruence.
  - intros h empty. exists (fun _ => h). split; [congruence|]. split; [|congruence].
    intros i p b. rewrite empty. split; [easy | now intros (x & _ & ?)].
Qed.

Lemma hbigstar_one S P x : (forall y, S y = true <-> y = x) -> hbigstar S P = P x.
Proof.
  intros one. assert (inside : S x = true) by now apply one. apply entails_antisym.
  - intros h (part & parts & union & _). replace h with (part x); [auto|]. apply hheap_ext. intros i p.
    destruct (h i p) eqn:E; [now apply union in E as (y & ->%one & ?)|].
    destruct (part x i p) eqn:E'; [|easy]. rewrite <- E. symmetry. apply union. eauto.
  - intros h holds. exists (fun _ => h). split; [now intros y ->%one|]. split.
    + split; [eauto | now intros (? & _ & ?)].
    + now intros y z i p ->%one ->%one.
Qed.

(** The converse holds too, but needs a decision as to which part has a block. *)
Lemma hbigstar_join S T P : disjoint S T -> hbigstar S P \* hbigstar T P |-- hbigstar (union S T) P.
Proof.
  intros apart h (h1 & h2 & parts & (f & Pf & Uf & Df) & (g & Pg & Ug & Dg)). unfold union.
  assert (both : forall x y i p, S x = true -> T y = true -> f x i p <> None -> g y i p <> None -> False).
  { intros x y i p ? ? in_f in_g. destruct (f x i p) as [a|] eqn:?, (g y i p) as [b|] eqn:?; try easy.
    assert (h1 i p = Some a) by (apply Uf; eauto). assert (h2 i p = Some b) by (apply Ug; eauto). by_place i p. }
  exists (fun x => if S x then f x else g x). split; [intros x; destruct (S x) eqn:?; auto|]. split.
  - intros i p b. split.
    + intros held. destruct (parts i p) as [[E _]|[_ E]]; rewrite held in E.
      * apply Uf in E as (x & inside & ?). exists x. now rewrite inside.
      * apply Ug in E as (x & inside & ?). exists x. destruct (S x) eqn:E; [apply apart in E; congruence | easy].
    + intros (x & ? & ?). destruct (S x) eqn:?;
        [assert (h1 i p = Some b) by (apply Uf; eauto) | assert (h2 i p = Some b) by (apply Ug; eauto)];
          by_place i p.
  - intros x y i p. destruct (S x) eqn:?, (S y) eqn:?; simpl; intros;
      [eapply Df | edestruct (both x y) | edestruct (both y x) | eapply Dg]; eassumption.
Qed.

End Iterated.

Lemma hbigstar_just i (P : hindex -> assertion) : hbigstar (just i) P = P i.
Proof. apply hbigstar_one. intros j. now destruct (just_spec i j). Qed.

(** * Locality *)

Lemma local_emp S : local \[] S.
Proof. intros h empty i p _. apply empty. Qed.

Lemma local_pure fact S : local \[fact] S.
Proof. intros h [_ empty] i p _. apply empty. Qed.

Lemma local_arr i p b (S : hset) : S i = true -> local (arr i p b) S.
Proof.
  intros inside h [_ only] j q outside. destruct (h j q) eqn:E; [|easy]. destruct (only j q); congruence.
Qed.

Lemma local_star P Q S : local P S -> local Q S -> local (P \* Q) S.
Proof.
  intros LP LQ h (h1 & h2 & ? & H1 & H2) i p outside.
  specialize (LP _ H1 i p outside). specialize (LQ _ H2 i p outside). by_place i p.
Qed.

Lemma local_exists A (P : A -> assertion) S : (forall x, local (P x) S) -> local (hexists P) S.
Proof. intros each h [x holds]. exact (each x h holds). Qed.

Lemma local_bigstar A (T : A -> bool) P S : (forall x, T x = true -> local (P x) S) -> local (hbigstar T P) S.
Proof.
  intros each h (part & parts & union & _) i p outside. destruct (h i p) eqn:E; [|easy].
  apply union in E as (x & inside & <-). now apply (each x inside _ (parts x inside)).
Qed.

Lemma local_slice P i h : local P (just i) -> P h -> slice i (h i) = h.
Proof.
  intros confined holds. apply hheap_ext. intros j p. unfold slice.
  destruct (just i j) eqn:E; [now destruct (just_spec i j); subst | symmetry; now apply confined].
Qed.

(** A conjunction of local assertions says something of each heap on its own. *)
Lemma hbigstar_local (S : hset) P h : (forall i, S i = true -> local (P i) (just i)) ->
  hbigstar S P h <-> forall i, if S i then P i (slice i (h i)) else h i = no_blocks.
Proof.
  intros confined. split.
  - intros (part & parts & union & _) i.
    assert (owner : forall p b, h i p = Some b -> S i = true /\ part i i p = Some b).
    { intros p b (j & inside & held)%union. destruct (just j i) eqn:E; [now destruct (just_spec j i); subst|].
      now rewrite (confined j inside _ (parts j inside) i p E) in held. }
    destruct (S i) eqn:inside.
    + replace (h i) with (part i i); [erewrite local_slice; eauto|]. extensionality p.
      destruct (h i p) eqn:E; [now apply owner|].
      destruct (part i i p) eqn:E'; [|easy]. rewrite <- E. symmetry. apply union. eauto.
    + extensionality p. destruct (h i p) eqn:E; [now apply owner in E | easy].
  - intros each. exists (fun i => slice i (h i)).
    split; [intros i inside; specialize (each i); now rewrite inside in each|]. unfold slice. split.
    + intros i p b. split.
      * exists i. rewrite just_self. specialize (each i). destruct (S i); [easy | now rewrite each in *].
      * intros (j & _ & held). destruct (just_spec j i); now subst.
    + intros j k i p _ _. destruct (just_spec j i), (just_spec k i); now subst.
Qed.

Lemma hbigstar_split (S T : hset) P : (forall i, S i = true -> local (P i) (just i)) ->
  hbigstar S P = hbigstar (inter S T) P \* hbigstar (minus S T) P.
Proof.
  intros confined. apply entails_antisym.
  - intros h each. rewrite hbigstar_local in each by easy.
    exists (glue T h (fun _ => no_blocks)), (glue T (fun _ => no_blocks) h). unfold glue.
    split; [intros i p; destruct (T i); auto|].
    split; (apply hbigstar_local; [intros i []%andb_prop; auto|]); intros i; specialize (each i);
      unfold inter, minus; now destruct (S i), (T i).
  - replace S with (union (inter S T) (minus S T)) at 3;
      [apply hbigstar_join; intros i | extensionality i]; unfold union, inter, minus; now destruct (S i), (T i).
Qed.

(** * Cancelling: the lemmas behind [xsimpl] *)

Lemma entails_pure_l (fact : Prop) P Q : (fact -> P |-- Q) -> \[fact] \* P |-- Q.
Proof. intros rest h []%hstar_pure_iff. now apply rest. Qed.

Lemma entails_pure_r (fact : Prop) P Q : (P |-- Q) -> fact -> P |-- \[fact] \* Q.
Proof. intros rest ? h ?. apply hstar_pure_iff. auto. Qed.

Lemma entails_exists_l A (P : A -> assertion) R Q : (forall x, P x \* R |-- Q) -> hexists P \* R |-- Q.
Proof. rewrite hstar_exists. intros each h [x ?]. now apply (each x). Qed.

Lemma entails_exists_r A (Q : A -> assertion) x P R : (P |-- Q x \* R) -> P |-- hexists Q \* R.
Proof. rewrite hstar_exists. intros rest h ?. exists x. auto. Qed.

(** [pick P H rest]: H is P and the rest. *)
Definition pick (P H rest : assertion) : Prop := H = P \* rest.

Lemma pick_whole P : pick P P \[].
Proof. symmetry. apply hstar_emp_r. Qed.

Lemma pick_first P Q : pick P (P \* Q) Q.
Proof. reflexivity. Qed.

Lemma pick_last P Q : pick P (Q \* P) Q.
Proof. apply hstar_comm. Qed.

Lemma pick_left P H1 H2 rest : pick P H1 rest -> pick P (H1 \* H2) (rest \* H2).
Proof. intros ->. apply hstar_assoc. Qed.

Lemma pick_right P H1 H2 rest : pick P H2 rest -> pick P (H1 \* H2) (H1 \* rest).
Proof. intros ->. apply hstar_swap. Qed.

Lemma entails_pick_l P H rest Q : pick P H rest -> (P \* rest |-- Q) -> H |-- Q.
Proof. now intros ->. Qed.

Lemma entails_cancel P' P H rest Q : pick P' H rest -> P' = P -> (rest |-- Q) -> H |-- P \* Q.
Proof. intros -> ->. now apply hstar_mono. Qed.

Lemma entails_rewrite_l P' P Q : P = P' -> (P' |-- Q) -> P |-- Q.
Proof. now intros ->. Qed.

Lemma entails_rewrite_r Q' P Q : Q = Q' -> (P |-- Q') -> P |-- Q.
Proof. now intros ->. Qed.

Lemma hbigstar_same_set A (S T : A -> bool) P : (forall x, S x = T x) -> hbigstar S P = hbigstar T P.
Proof. now intros ->%functional_extensionality. Qed.

Lemma hstar_just i (P : hindex -> assertion) R : hbigstar (just i) P \* R = P i \* R.
Proof. now rewrite hbigstar_just. Qed.

Lemma entails_facts_l A (S : A -> bool) (fact : A -> Prop) P R Q :
  ((forall x, S x = true -> fact x) -> hbigstar S P \* R |-- Q) -> (\*_(x in S) (\[fact x] \* P x)) \* R |-- Q.
Proof.
  intros rest h (h1 & h2 & ? & (part & parts & ?) & ?). setoid_rewrite hstar_pure_iff in parts.
  apply rest; [apply parts|]. exists h1, h2. split; [easy|]. split; [|easy]. exists part.
  split; [apply parts | easy].
Qed.

Lemma entails_garbage P : P |-- garbage.
Proof. easy. Qed.
