(** The structural rules: those that follow the shape of the index set. *)

From Coq Require Import ZArith List Bool FunctionalExtensionality.
From LGTM Require Import Syntax Semantics Hyper Determinism Assertions.

(** * Weakest preconditions *)

Lemma hruns_union S1 S2 prog h x h1 y h2 : disjoint S1 S2 ->
  hruns S1 prog h x h1 -> hruns S2 prog h1 y h2 -> hruns (union S1 S2) prog h (glue S1 x y) h2.
Proof.
  intros apart first second i. specialize (first i). specialize (second i). specialize (apart i).
  unfold union, glue.
  destruct (S1 i); [rewrite apart in second by easy; now rewrite second | now rewrite <- first].
Qed.

Theorem WpNest S1 S2 prog Q : disjoint S1 S2 ->
  wp (union S1 S2) prog Q = wp S1 prog (fun x => wp S2 prog (fun y => Q (glue S1 x y))).
Proof.
  intros apart. apply entails_antisym.
  - intros h (v & h' & all & post). exists v, (glue S1 h' h). split; [|exists v, h'; split].
    + intros i. specialize (all i). unfold union, glue in *. now destruct (S1 i).
    + intros i. specialize (all i). specialize (apart i). unfold union, glue in *.
      destruct (S1 i); [now rewrite apart | easy].
    + replace (glue S1 v v) with v; [easy|]. extensionality i. unfold glue. now destruct (S1 i).
  - intros h (x & h1 & first & y & h2 & second & post). exists (glue S1 x y), h2. eauto using hruns_union.
Qed.

Lemma hruns_finite S prog h v h' :
  hruns S prog h v h' -> (forall i, finite_heap (h i)) -> forall i, finite_heap (h' i).
Proof. intros all finite_h i. specialize (all i). destruct (S i); [eauto using runs_finite | now rewrite all]. Qed.

(** * Triples, heap by heap *)

Definition preserves (P : assertion) (S : hset) (prog : hprogram) (Q : hvalue -> assertion) : Prop :=
  forall g f h, (forall i, finite_heap (h i)) -> P g -> (forall i, beside (g i) (f i) (h i)) ->
  exists v g' h', hruns S prog h v h' /\ Q v g' /\ forall i, beside (g' i) (f i) (h' i).

Lemma triple_elim P S prog Q : triple P S prog Q -> preserves P S prog Q.
Proof.
  intros holds g f h finite_h pre parts.
  destruct (holds (eq (hminus h g)) h finite_h) as (v & h' & all & g' & rest & ? & post & ? & junk & ? & <- & _).
  - exists g, (hminus h g). split; [intros i p; by_place i p | easy].
  - exists v, g', h'. repeat (split; [easy|]). intros i p. by_place i p.
Qed.

Lemma triple_intro P S prog Q : preserves P S prog Q -> triple P S prog Q.
Proof.
  intros holds frame h finite_h (g & f & parts & pre & framed).
  destruct (holds g f h finite_h pre) as (v & g' & h' & all & post & after); [intros i p; by_place i p|].
  exists v, h'. split; [easy|]. exists g', (hminus h' g'). split; [clear parts; intros i p; by_place i p|].
  split; [easy|]. exists f, (hminus (hminus h' g') f). split; [clear parts; intros i p; by_place i p | easy].
Qed.

(** * Consequence and frame *)

Theorem Conseq P' Q' P S prog Q :
  triple P' S prog Q' -> (P |-- P') -> (forall v, Q' v |-- Q v) -> triple P S prog Q.
Proof.
  intros holds%triple_elim stronger weaker. apply triple_intro. intros g f h finite_h pre%stronger parts.
  destruct (holds g f h finite_h pre parts) as (v & g' & h' & ? & ?%weaker & ?). now exists v, g', h'.
Qed.

Theorem Frame H P S prog Q : triple P S prog Q -> triple (P \* H) S prog (fun v => Q v \* H).
Proof.
  intros holds frame h finite_h. rewrite hstar_assoc. intros (v & h' & all & post)%holds; [|easy].
  exists v, h'. now rewrite !hstar_assoc in *.
Qed.

Lemma triple_garbage P S prog Q : triple P S prog (fun v => Q v \* garbage) -> triple P S prog Q.
Proof.
  intros holds%triple_elim. apply triple_intro. intros g f h finite_h pre parts.
  destruct (holds g f h finite_h pre parts) as (v & g' & h' & ? & (g1 & g2 & ? & ? & _) & ?).
  exists v, g1, h'. repeat (split; [easy|]). clear parts. intros i p. by_place i p.
Qed.

Lemma triple_exists A (P : A -> assertion) S prog Q :
  (forall x, triple (P x) S prog Q) -> triple (hexists P) S prog Q.
Proof. intros each. apply triple_intro. intros g f h ? [x ?]. now apply (triple_elim _ _ _ _ (each x)). Qed.

Lemma triple_pure (fact : Prop) P S prog Q : (fact -> triple P S prog Q) -> triple (\[fact] \* P) S prog Q.
Proof.
  intros rest. apply triple_intro. intros g f h ? [true ?]%hstar_pure_iff.
  now apply (triple_elim _ _ _ _ (rest true)).
Qed.

Lemma triple_no_runs v P (S : hset) prog Q : (forall i, S i = false) -> (P |-- Q v) -> triple P S prog Q.
Proof.
  intros none done. apply triple_intro. intros g f h _ ?%done ?. exists v, g, h. split; [|easy].
  intros i. now rewrite none.
Qed.

Lemma triple_same_set (S' S : hset) P prog Q : (forall i, S i = S' i) -> triple P S' prog Q -> triple P S prog Q.
Proof. now intros ->%functional_extensionality. Qed.

(** Each program may be replaced by one that it can imitate, in the heaps that P allows. *)
Lemma triple_reduce prog' (P : assertion) (S : hset) prog Q :
  (forall i g h o h', S i = true -> P g -> included (g i) h -> runs (prog' i) h o h' -> runs (prog i) h o h') ->
  triple P S prog' Q -> triple P S prog Q.
Proof.
  intros imitates holds%triple_elim. apply triple_intro. intros g f h finite_h pre parts.
  destruct (holds g f h finite_h pre parts) as (v & g' & h' & all & ?). exists v, g', h'. split; [|easy].
  intros i. specialize (all i). destruct (S i) eqn:?; eauto using beside_included.
Qed.

Lemma triple_same_programs prog' P (S : hset) prog Q :
  (forall i, S i = true -> prog i = prog' i) -> triple P S prog' Q -> triple P S prog Q.
Proof. intros same. apply triple_reduce. now intros i g h o h' ->%same. Qed.

(** * Sequencing *)

(** The general form. The runs of S1 go first and those of S2 second; a run in both does one
    program and then another, which [joined] must make into its part of [prog]. *)
Lemma triple_compose (S1 S2 : hset) prog1 prog2 H result P prog Q :
  triple P S1 prog1 H ->
  (forall x, triple (H x) S2 (prog2 x) (fun y => Q (result x y))) ->
  (forall x y g g1 h h1 h2, P g -> (forall i, included (g i) (h i)) -> H x g1 ->
     hruns S1 prog1 h x h1 -> hruns S2 (prog2 x) h1 y h2 -> hruns (union S1 S2) prog h (result x y) h2) ->
  triple P (union S1 S2) prog Q.
Proof.
  intros first%triple_elim second joined. apply triple_intro. intros g f h finite_h pre parts.
  destruct (first g f h finite_h pre parts) as (x & g1 & h1 & runs1 & middle & parts1).
  destruct (triple_elim _ _ _ _ (second x) g1 f h1 (hruns_finite _ _ _ _ _ runs1 finite_h) middle parts1)
    as (y & g2 & h2 & runs2 & ?).
  exists (result x y), g2, h2. split; [|easy]. eapply joined; eauto using beside_included.
Qed.

Theorem SeqU H P S1 S2 prog Q : disjoint S1 S2 ->
  triple P S1 prog H -> (forall x, triple (H x) S2 prog (fun y => Q (glue S1 x y))) ->
  triple P (union S1 S2) prog Q.
Proof.
  intros apart first second. apply (triple_compose S1 S2 prog (fun _ => prog) H (glue S1)); eauto using hruns_union.
Qed.

Theorem Focus T H P S prog Q :
  triple P (inter S T) prog H -> (forall x, triple (H x) (minus S T) prog (fun y => Q (glue (inter S T) x y))) ->
  triple P S prog Q.
Proof.
  intros first second. apply (triple_same_set (union (inter S T) (minus S T))); [|apply (SeqU H); [|easy..]];
    intros i; unfold union, inter, minus; now destruct (S i), (T i).
Qed.

(** * Product *)

Theorem Product (S : hset) (P : hindex -> assertion) prog (Q : hindex -> outcome -> assertion) :
  finite_set S ->
  (forall i, S i = true -> local (P i) (just i)) -> (forall i o, S i = true -> local (Q i o) (just i)) ->
  (forall i, S i = true -> triple (P i) (just i) prog (fun v => Q i (v i))) ->
  triple (\*_(i in S) P i) S prog (fun v => \*_(i in S) Q i (v i)).
Proof.
  intros bounded local_P local_Q each. apply triple_intro. intros g f h finite_h pre parts.
  rewrite hbigstar_local in pre by easy.
  destruct (choice_over_finite_set (Normal, no_blocks, no_blocks) S
    (fun i r => runs (prog i) (h i) (fst (fst r)) (snd r) /\ Q i (fst (fst r)) (slice i (snd (fst r))) /\
                beside (snd (fst r)) (f i) (snd r)) bounded) as [r chosen].
  - intros i inside. specialize (pre i). rewrite inside in pre.
    destruct (triple_elim _ _ _ _ (each i inside) _ f h finite_h pre) as (v & g' & h' & all & post & after).
    + intros j p. unfold slice. destruct (just_spec i j) as [->|]; [apply parts | by_place j p].
    + exists (v i, g' i, h' i). specialize (all i). rewrite just_self in all. simpl.
      now rewrite (local_slice _ _ _ (local_Q _ _ inside) post).
  - exists (fun i => fst (fst (r i))), (glue S (fun i => snd (fst (r i))) g), (glue S (fun i => snd (r i)) h).
    rewrite hbigstar_local by auto. unfold glue.
    split; [|split]; intros i; specialize (chosen i); specialize (pre i); destruct (S i); auto; now apply chosen.
Qed.

(** * Subst *)

(** [move] is a bijection from S to S', and [back] undoes it. *)
Definition bijection (S S' : hset) (move back : hindex -> hindex) : Prop :=
  (forall i, S i = true -> S' (move i) = true /\ back (move i) = i) /\
  (forall j, S' j = true -> S (back j) = true /\ move (back j) = j).

Definition pull (S : hset) (move : hindex -> hindex) (h : hheap) : hheap :=
  fun i => if S i then h (move i) else no_blocks.

(** What P says of the heap of run i, this says of the heap of run [move i]. *)
Definition moved (S S' : hset) (move : hindex -> hindex) (P : assertion) : assertion :=
  fun h => (forall j p, S' j = false -> h j p = None) /\ P (pull S move h).

Section Subst.
Variables (S S' : hset) (move back : hindex -> hindex).
Hypothesis inverse : bijection S S' move back.

Lemma pull_back h : (forall i p, S i = false -> h i p = None) -> pull S move (pull S' back h) = h.
Proof.
  intros confined. apply hheap_ext. intros i p. unfold pull.
  destruct (S i) eqn:inside; [now destruct (proj1 inverse i inside) as [-> ->] | now rewrite confined].
Qed.

Lemma moved_intro (P : assertion) h :
  (forall i p, S i = false -> h i p = None) -> P h -> moved S S' move P (pull S' back h).
Proof. intros confined holds. split; [intros j p E; unfold pull; now rewrite E | now rewrite pull_back]. Qed.

Theorem Subst P prog prog' Q :
  local P S -> (forall i, S i = true -> prog' (move i) = prog i) ->
  triple (moved S S' move P) S' prog' (fun v => moved S S' move (Q (fun i => v (move i)))) -> triple P S prog Q.
Proof.
  intros confined same holds%triple_elim. apply triple_intro. intros g f h finite_h pre parts.
  destruct (holds (pull S' back g) (pull S' back f) (pull S' back h)) as (v & g' & h' & all & [_ post] & after).
  - intros j. unfold pull. destruct (S' j); [easy | now exists 1%positive].
  - apply moved_intro; [now apply confined | easy].
  - intros j. unfold pull. destruct (S' j); [easy | now split; left].
  - exists (fun i => v (move i)), (pull S move g'), (glue S (fun i => h' (move i)) h).
    split; [|split; [easy|]]; intros i; specialize (all (move i)); specialize (after (move i));
      unfold pull, glue in *; destruct (S i) eqn:inside; try easy;
      try (destruct (proj1 inverse i inside) as [E E']; rewrite E, E' in * ); [now rewrite <- same | easy |].
    intros p. by_place i p.
Qed.

(** How [moved] goes through each connective. *)

Lemma moved_pure (fact : Prop) : moved S S' move \[fact] = \[fact].
Proof.
  apply entails_antisym.
  - intros h (confined & true & empty). split; [easy|]. intros j p. destruct (S' j) eqn:inside; [|auto].
    specialize (empty (back j) p). unfold pull in empty. destruct (proj2 inverse j inside) as [E E'].
    now rewrite E, E' in empty.
  - intros h [true empty]. repeat split; auto. intros i p. unfold pull. now destruct (S i).
Qed.

Lemma moved_emp : moved S S' move \[] = \[].
Proof. replace \[] with \[True] by (apply entails_antisym; [now intros h [] | easy]). apply moved_pure. Qed.

Lemma moved_exists A (P P' : A -> assertion) :
  (forall x, moved S S' move (P x) = P' x) -> moved S S' move (hexists P) = hexists P'.
Proof.
  intros each. apply entails_antisym.
  - intros h (? & x & ?). exists x. now rewrite <- each.
  - intros h [x holds]. rewrite <- each in holds. split; [|exists x]; apply holds.
Qed.

Lemma moved_arr i p b : S i = true -> moved S S' move (arr i p b) = arr (move i) p b.
Proof.
  intros inside. destruct (proj1 inverse i inside) as [inside' undone]. apply entails_antisym.
  - intros h (confined & held & only). unfold pull in *. rewrite inside in held. split; [easy|]. intros j q used.
    destruct (S' j) eqn:E; [|now rewrite confined in used]. destruct (proj2 inverse j E) as [E1 E2].
    destruct (only (back j) q) as [<- ->]; now rewrite ?E1, ?E2.
  - intros h holds. split; [exact (local_arr _ _ _ _ inside' _ holds)|]. destruct holds as [held only].
    unfold pull. split; [now rewrite inside|]. intros j q. destruct (S j) eqn:E; [|easy].
    intros [same ->]%only. split; [|easy]. destruct (proj1 inverse j E). congruence.
Qed.

Lemma moved_star P P' Q Q' :
  moved S S' move P = P' -> moved S S' move Q = Q' -> moved S S' move (P \* Q) = P' \* Q'.
Proof.
  intros <- <-. apply entails_antisym.
  - intros h (confined & h1 & h2 & parts & ? & ?). exists (pull S' back h1), (pull S' back h2). split.
    + intros j p. specialize (parts (back j) p). unfold pull in *. destruct (S' j) eqn:E; [|rewrite confined; auto].
      destruct (proj2 inverse j E) as [E1 E2]. now rewrite E1, E2 in parts.
    + split; (apply moved_intro; [|easy]); intros i p E; specialize (parts i p); unfold pull in parts;
        rewrite E in parts; by_place i p.
  - intros h (h1 & h2 & parts & [C1 ?] & [C2 ?]). split.
    + intros j p E. specialize (C1 j p E). specialize (C2 j p E). by_place j p.
    + exists (pull S move h1), (pull S move h2). split; [|easy]. intros i p. unfold pull. destruct (S i); auto.
Qed.

(** A conjunction over the runs of T, each local, becomes one over their images. *)
Lemma moved_bigstar (T : hset) P P' :
  (forall i, T i = true -> S i = true) -> (forall i, T i = true -> local (P i) (just i)) ->
  (forall i, T i = true -> moved S S' move (P i) = P' (move i)) ->
  moved S S' move (hbigstar T P) = hbigstar (fun j => S' j && T (back j)) P'.
Proof.
  intros subset confined each.
  assert (sliced : forall i h, S i = true -> pull S move (slice (move i) h) = slice i h).
  { intros i h inside. extensionality k. unfold pull, slice. destruct (just_spec i k) as [->|].
    - now rewrite inside, just_self.
    - destruct (S k) eqn:E, (just_spec (move i) (move k)); try easy.
      destruct (proj1 inverse i inside), (proj1 inverse k E). congruence. }
  assert (local' : forall j, S' j && T (back j) = true -> local (P' j) (just j)).
  { intros j [inside member]%andb_prop h. destruct (proj2 inverse j inside) as [_ E].
    rewrite <- E at 1. rewrite <- each by easy. intros [outside holds] k p other.
    destruct (S' k) eqn:in_k; [|auto]. destruct (proj2 inverse k in_k) as [E1 E2].
    rewrite <- (confined _ member _ holds (back k) p); [unfold pull; now rewrite E1, E2|].
    destruct (just_spec j k), (just_spec (back j) (back k)); congruence. }
  apply entails_antisym; intros h; unfold moved; rewrite !hbigstar_local by easy.
  - intros [outside all] j. destruct (S' j) eqn:inside; simpl; [|extensionality p; auto].
    destruct (proj2 inverse j inside) as [E1 E2]. specialize (all (back j)). unfold pull in all.
    rewrite E1, E2 in all.
    destruct (T (back j)) eqn:member; [|easy]. rewrite <- E2 at 1 2. rewrite <- each by easy.
    split; [|now rewrite sliced]. intros k p. unfold slice.
    destruct (just_spec (move (back j)) k); [congruence | easy].
  - intros all. split; [intros j p E; specialize (all j); rewrite E in all; simpl in all; now rewrite all|].
    intros i. specialize (all (move i)). unfold pull.
    destruct (S i) eqn:inside; [|destruct (T i) eqn:member; [apply subset in member; congruence | easy]].
    destruct (proj1 inverse i inside) as [E1 E2]. rewrite E1, E2 in all. simpl in all.
    destruct (T i) eqn:member; [|easy]. rewrite <- each in all by easy. rewrite <- sliced by easy. apply all.
Qed.

End Subst.
