(** The lockstep rules: every run of S is at the same command, each with its own variables.

    Operands are expressions, so where the paper has a value a rule has a premise [evals].
    The rules that write carry a frame H, from which the operands may read. *)

From Coq Require Import ZArith String List Bool FunctionalExtensionality.
From LGTM Require Import Float64 Numbers Rationals Syntax Semantics Hyper Determinism Assertions Structural.
Local Open Scope Z_scope.

(** * Operands *)

(** Wherever P holds, the heap of run i has the block b at p. *)
Definition has (P : assertion) (i : hindex) (p : loc) (b : block) : Prop := forall g, P g -> g i p = Some b.

Lemma has_arr i p b : has (arr i p b) i p b.
Proof. now intros g []. Qed.

Lemma has_left P Q i p b : has P i p b -> has (P \* Q) i p b.
Proof. intros held g (g1 & g2 & ? & ?%held & _). by_place i p. Qed.

Lemma has_right P Q i p b : has Q i p b -> has (P \* Q) i p b.
Proof. rewrite hstar_comm. apply has_left. Qed.

Lemma has_bigstar (S : hset) P i p b : S i = true -> has (P i) i p b -> has (hbigstar S P) i p b.
Proof. intros inside held g (part & parts & union & _). apply union. eauto. Qed.

(** Wherever P holds, run i finds that the expression has the value v. *)
Definition evals (P : assertion) (i : hindex) (e : env) (a : expr) (v : value) : Prop :=
  forall g h, P g -> included (g i) h -> eval e h a = Some v.

Section Operands.
Variables (P : assertion) (i : hindex) (e : env).

Local Ltac evaluate :=
  unfold evals, has; intros; simpl;
  repeat match goal with
  | H : forall g h, P g -> _ -> eval e h ?a = _ |- context [eval e _ ?a] => erewrite H by eassumption
  | H : lookup _ _ = _ |- _ => rewrite H
  | H : forall g, P g -> g i ?p = _, inside : included _ ?h |- context [?h ?p] => erewrite inside by eauto
  end; try easy.

Lemma evals_int n : evals P i e (EInt n) n.
Proof. easy. Qed.

Lemma evals_bool b : evals P i e (EBool b) b.
Proof. easy. Qed.

Lemma evals_float x : evals P i e (EFloat x) x.
Proof. easy. Qed.

Lemma evals_var x v : lookup e x = Some v -> evals P i e (EVar x) v.
Proof. easy. Qed.

Lemma evals_deref x p v : lookup e x = Some (VLoc p) -> has P i p (Cell v) -> evals P i e (EDeref x) v.
Proof. evaluate. Qed.

Lemma evals_index a k p b (n : Z) v :
  evals P i e a (VLoc p) -> evals P i e k n -> has P i p b -> block_get b n = Some v -> evals P i e (EIndex a k) v.
Proof. evaluate. Qed.

Lemma evals_len a p b n : evals P i e a (VLoc p) -> has P i p b -> block_len b = Some n -> evals P i e (ELen a) n.
Proof. evaluate. now destruct (block_len b); congruence. Qed.

Lemma evals_unary op a v w : evals P i e a v -> eval_unary op v = Some w -> evals P i e (EUnary op a) w.
Proof. evaluate. Qed.

Lemma evals_binary op a b u v w :
  evals P i e a u -> evals P i e b v -> eval_binary op u v = Some w -> evals P i e (EBinary op a b) w.
Proof. evaluate. Qed.

Lemma evals_fma a b c (x y z : float) :
  evals P i e a x -> evals P i e b y -> evals P i e c z -> evals P i e (EFma a b c) (fma x y z).
Proof. evaluate. Qed.

Lemma evals_and a b (s t : bool) :
  evals P i e a s -> (s = true -> evals P i e b t) -> evals P i e (EAnd a b) (s && t).
Proof. destruct s; evaluate; eauto. Qed.

Lemma evals_or a b (s t : bool) :
  evals P i e a s -> (s = false -> evals P i e b t) -> evals P i e (EOr a b) (s || t).
Proof. destruct s; evaluate; eauto. Qed.

Lemma evals_cond test a b (t : bool) v w : evals P i e test t ->
  (t = true -> evals P i e a v) -> (t = false -> evals P i e b w) ->
  evals P i e (ECond test a b) (if t then v else w).
Proof. destruct t; evaluate; eauto. Qed.

Lemma evals_test a (t : bool) g h : evals P i e a t -> P g -> included (g i) h -> eval_test e h a = Some t.
Proof. unfold eval_test. evaluate. Qed.

Lemma evals_all args vs g h :
  Forall2 (evals P i e) args vs -> P g -> included (g i) h -> eval_all e h args = Some vs.
Proof. induction 1 as [|a v args vs first _ IH]; intros; simpl; [easy | now erewrite first, IH by eassumption]. Qed.

End Operands.

Lemma in_bounds_true A (items : list A) k : 0 <= k < len items -> in_bounds items k = true.
Proof. intros [lower%Z.leb_le upper%Z.ltb_lt]. unfold in_bounds. now rewrite lower. Qed.

Lemma get_ints items k : 0 <= k < len items -> block_get (Ints items) k = Some (VInt items.[k]).
Proof. intros inside. simpl. now rewrite in_bounds_true. Qed.

Lemma get_floats items k : 0 <= k < len items -> block_get (Floats items) k = Some (VFloat items.{k}).
Proof. intros inside. simpl. now rewrite in_bounds_true. Qed.

Lemma get_rats items k : 0 <= k < len items -> block_get (Rats items) k = Some (VRat items.{k}).
Proof. intros inside. simpl. now rewrite in_bounds_true. Qed.

Lemma put_ints items k (n : Z) : 0 <= k < len items -> block_put (Ints items) k n = Some (Ints (put items k n)).
Proof. intros inside. simpl. now rewrite in_bounds_true. Qed.

Lemma put_floats items k (x : float) :
  0 <= k < len items -> block_put (Floats items) k x = Some (Floats (put items k x)).
Proof. intros inside. simpl. now rewrite in_bounds_true. Qed.

Lemma put_rats items k (x : Exact.float) :
  0 <= k < len items -> block_put (Rats items) k x = Some (Rats (put items k x)).
Proof. intros inside. simpl. now rewrite in_bounds_true. Qed.

(** * Three ways to step: leave the heap, add a block, or change one *)

(** Each run i of S ends with [o i]. *)
Definition all_give (S : hset) (o v : hvalue) : assertion := \[forall i, S i = true -> v i = o i].

(** Run i of S has the block [b i] at [p i]. *)
Definition blocks (S : hset) (p : hindex -> loc) (b : hindex -> block) : assertion := \*_(i in S) arr i (p i) (b i).

Definition blocks_heap (S : hset) (p : hindex -> loc) (b : hindex -> block) : hheap :=
  fun i => if S i then write no_blocks (p i) (b i) else no_blocks.

Lemma blocks_exact S p b g : blocks S p b g <-> g = blocks_heap S p b.
Proof.
  unfold blocks, blocks_heap. rewrite hbigstar_local by (intros; apply local_arr, just_self). split.
  - intros each. apply hheap_ext. intros i q. specialize (each i). destruct (S i); [|now rewrite each].
    destruct each as [held only]. specialize (only i q). unfold slice, write, no_blocks in *.
    rewrite just_self in *.
    destruct (Pos.eqb_spec q (p i)) as [->|]; [easy|]. destruct (g i q); [now destruct only | easy].
  - intros -> i. destruct (S i); [|easy]. unfold slice. split; [now rewrite just_self, write_same|].
    intros j q. destruct (just_spec i j); [|easy]. unfold write. now destruct (Pos.eqb_spec q (p i)).
Qed.

Lemma has_blocks (S : hset) p b H i : S i = true -> has (blocks S p b \* H) i (p i) (b i).
Proof. intros inside. apply has_left, has_bigstar, has_arr. exact inside. Qed.

Definition write_all (S : hset) (p : hindex -> loc) (b : hindex -> block) (h : hheap) : hheap :=
  fun i => if S i then write (h i) (p i) (b i) else h i.

(** Writing at places that neither H nor the frame has. *)
Lemma write_all_beside S p b (H : assertion) g f h :
  H g -> (forall i, beside (g i) (f i) (h i)) -> (forall i, S i = true -> g i (p i) = None /\ f i (p i) = None) ->
  (blocks S p b \* H) (write_all S p b g) /\ forall i, beside (write_all S p b g i) (f i) (write_all S p b h i).
Proof.
  intros holds parts free. split; [exists (blocks_heap S p b), g; split; [|now rewrite blocks_exact]|];
    intros i q; specialize (free i); unfold write_all, blocks_heap, write;
    (destruct (S i); [destruct free; [easy|]; destruct (Pos.eqb_spec q (p i)) as [->|]|]); auto; apply parts.
Qed.

Lemma blocks_beside S p b H g f h : (blocks S p b \* H) g -> (forall i, beside (g i) (f i) (h i)) ->
  exists rest, H rest /\ (forall i, beside (rest i) (f i) (h i)) /\
    forall i, S i = true -> rest i (p i) = None /\ f i (p i) = None.
Proof.
  intros (g1 & rest & split & ->%blocks_exact & holds) parts. exists rest. split; [easy|]. split.
  - intros i q. by_place i q.
  - intros i inside. specialize (split i (p i)). unfold blocks_heap in split. rewrite inside, write_same in split.
    by_place i (p i).
Qed.

Lemma triple_observe o (P : assertion) (S : hset) prog :
  (forall i g h, S i = true -> P g -> included (g i) h -> runs (prog i) h (o i) h) ->
  triple P S prog (fun v => all_give S o v \* P).
Proof.
  intros each. apply triple_intro. intros g f h _ pre parts. exists o, g, h.
  split; [|now split; [apply hstar_pure_iff|]]. intros i. destruct (S i) eqn:?; eauto using beside_included.
Qed.

Lemma triple_update (S : hset) p old new H prog :
  (forall i g h, S i = true -> (blocks S p old \* H) g -> included (g i) h -> h (p i) = Some (old i) ->
     runs (prog i) h Normal (write h (p i) (new i))) ->
  triple (blocks S p old \* H) S prog (fun v => all_give S (fun _ => Normal) v \* blocks S p new \* H).
Proof.
  intros each. apply triple_intro. intros g f h _ pre parts.
  destruct (blocks_beside _ _ _ _ _ _ _ pre parts) as (rest & holds & parts' & free).
  destruct (write_all_beside S p new _ _ _ _ holds parts' free).
  exists (fun _ => Normal), (write_all S p new rest), (write_all S p new h).
  split; [|now split; [apply hstar_pure_iff|]].
  intros i. unfold write_all. destruct (S i) eqn:inside; [|easy].
  pose proof (beside_included _ _ _ (parts i)) as within.
  eapply each; eauto. now apply within, (has_blocks _ _ _ _ _ inside _ pre).
Qed.

(** The runs of T begin by allocating a block. *)
Lemma triple_allocate (T : hset) b prog' (P : assertion) (S : hset) prog Q :
  finite_set T -> (forall i, T i = true -> S i = true) ->
  (forall p i g h o h', T i = true -> P g -> included (g i) h -> next_loc h (p i) ->
     runs (prog' p i) (write h (p i) (b i)) o h' -> runs (prog i) h o h') ->
  (forall p, triple (blocks T p b \* P) S (glue T (prog' p) prog) Q) -> triple P S prog Q.
Proof.
  intros bounded subset begins rest. apply triple_intro. intros g f h finite_h pre parts.
  destruct (choice_over_finite_set 1%positive T (fun i => next_loc (h i)) bounded) as [p next].
  { intros. now apply next_loc_exists. }
  destruct (write_all_beside T p b _ _ _ _ pre parts) as [pre' parts'].
  { intros i new%next%next_loc_unused. by_place i (p i). }
  destruct (fun finite => triple_elim _ _ _ _ (rest p) _ _ _ finite pre' parts') as (v & g' & h' & all & ?).
  { intros i. unfold write_all. destruct (T i); auto using finite_heap_write. }
  exists v, g', h'. split; [|easy]. intros i. specialize (all i). unfold glue, write_all in all.
  destruct (T i) eqn:member; [|easy]. rewrite subset in * by easy. eauto using beside_included.
Qed.

(** The runs of T end by freeing a block. *)
Lemma triple_release (T : hset) p P (S : hset) prog Q : (forall i, T i = true -> S i = true) ->
  triple P S prog (fun v => \exists b, blocks T p b \* Q v) ->
  triple P S (glue T (fun i => ThenFree (prog i) (p i)) prog) Q.
Proof.
  intros subset holds%triple_elim. apply triple_garbage, triple_intro. intros g f h finite_h pre parts.
  destruct (holds g f h finite_h pre parts) as (v & g' & h' & all & [b post] & after).
  destruct (blocks_beside _ _ _ _ _ _ _ post after) as (rest & kept & parts' & free).
  destruct (write_all_beside T p (fun _ => Freed) _ _ _ _ kept parts' free) as [freed parts''].
  eexists v, _, _. split; [|split; [|exact parts'']].
  - intros i. specialize (all i). unfold glue, write_all.
    destruct (T i) eqn:member; [|easy]. rewrite subset in * by easy. simpl. eauto.
  - rewrite hstar_comm. revert freed. now apply hstar_mono.
Qed.

(** * The rules *)

Definition all_at (e : hindex -> env) (c : cmd) : hprogram := fun i => Resume (e i) c.
Definition cells S p (v : hindex -> value) : assertion := blocks S p (fun i => Cell (v i)).
Definition returning S (v : hindex -> value) : hvalue -> assertion := all_give S (fun i => Returned (v i)).
Definition ending S : hvalue -> assertion := all_give S (fun _ => Normal).

Section Rules.
Variables (S : hset) (e : hindex -> env).

Theorem Ret P a v : (forall i, S i = true -> evals P i (e i) a (v i)) ->
  triple P S (all_at e (CReturn (Some a))) (fun u => returning S v u \* P).
Proof.
  intros operand. apply triple_observe. intros i g h ? ? ?. exists (v i). now erewrite operand by eassumption.
Qed.

Theorem Read x p v : (forall i, S i = true -> lookup (e i) x = Some (VLoc (p i))) ->
  triple (cells S p v) S (all_at e (CReturn (Some (EDeref x)))) (fun u => returning S v u \* cells S p v).
Proof. intros bound. apply Ret. intros i inside. eapply evals_deref, has_bigstar, has_arr; auto. Qed.

Theorem Len a p b (n : hindex -> Z) :
  (forall i, S i = true -> evals (blocks S p b) i (e i) a (VLoc (p i)) /\ block_len (b i) = Some (n i)) ->
  triple (blocks S p b) S (all_at e (CReturn (Some (ELen a))))
    (fun u => returning S (fun i => VInt (n i)) u \* blocks S p b).
Proof.
  intros operand. apply Ret. intros i inside. destruct (operand i inside).
  eapply evals_len; [eassumption | now apply has_bigstar, has_arr | easy].
Qed.

Theorem ReadArr a k p b (n : hindex -> Z) v :
  (forall i, S i = true ->
     evals (blocks S p b) i (e i) a (VLoc (p i)) /\ evals (blocks S p b) i (e i) k (n i) /\
     block_get (b i) (n i) = Some (v i)) ->
  triple (blocks S p b) S (all_at e (CReturn (Some (EIndex a k)))) (fun u => returning S v u \* blocks S p b).
Proof.
  intros operands. apply Ret. intros i inside. destruct (operands i inside) as (? & ? & ?).
  eapply evals_index; [eassumption | eassumption | now apply has_bigstar, has_arr | easy].
Qed.

Theorem Asn x a p old new H :
  (forall i, S i = true -> lookup (e i) x = Some (VLoc (p i)) /\ evals (cells S p old \* H) i (e i) a (new i)) ->
  triple (cells S p old \* H) S (all_at e (CAssign x a)) (fun u => ending S u \* cells S p new \* H).
Proof. intros operands. apply triple_update. intros i g h []%operands ? ? ?. simpl. eauto 10. Qed.

Theorem AsnArr a k c p old (n : hindex -> Z) v new H (P := blocks S p old \* H) :
  (forall i, S i = true ->
     evals P i (e i) a (VLoc (p i)) /\ evals P i (e i) k (n i) /\ evals P i (e i) c (v i) /\
     block_put (old i) (n i) (v i) = Some (new i)) ->
  triple P S (all_at e (CStore a k c)) (fun u => ending S u \* blocks S p new \* H).
Proof.
  intros operands. apply triple_update. intros i g h (? & ? & ? & ?)%operands ? ? ?.
  exists (p i), (n i), (v i), (old i), (new i). repeat split; eauto.
Qed.

(** The source is the list itself, or one that H holds. *)
Theorem Resize a b size pad p q old source (n : hindex -> Z) v new H (P := blocks S p old \* H) :
  (forall i, S i = true ->
     evals P i (e i) a (VLoc (p i)) /\ evals P i (e i) b (VLoc (q i)) /\ evals P i (e i) size (n i) /\
     evals P i (e i) pad (v i) /\ has P i (q i) (source i) /\
     block_resize (old i) (source i) (n i) (v i) = Some (new i)) ->
  triple P S (all_at e (CResize a b size pad)) (fun u => ending S u \* blocks S p new \* H).
Proof.
  intros operands. apply triple_update. intros i g h (? & ? & ? & ? & ? & ?)%operands ? ? ?.
  exists (p i), (q i), (n i), (v i), (old i), (source i), (new i). repeat split; eauto.
Qed.

Theorem MFree a p b H :
  (forall i, S i = true -> evals (blocks S p b \* H) i (e i) a (VLoc (p i)) /\ block_len (b i) <> None) ->
  triple (blocks S p b \* H) S (all_at e (CMFree a)) (fun u => ending S u \* H).
Proof.
  intros operand. eapply triple_garbage, Conseq; [apply (triple_update S p b (fun _ => Freed) H) | easy |].
  - intros i g h []%operand ? ? ?. destruct (block_len (b i)) as [n|] eqn:?; [|easy]. exists (p i), (b i), n.
    eauto 6.
  - intros u. rewrite hstar_assoc, (hstar_comm H). now repeat apply hstar_mono.
Qed.

(** A cell lives as long as its scope, so Alc leaves a program for Fr. *)
Theorem Alc x a body v P Q : finite_set S -> (forall i, S i = true -> evals P i (e i) a (v i)) ->
  (forall p, triple (cells S p v \* P) S (fun i => ThenFree (Resume ((x, VLoc (p i)) :: e i) body) (p i)) Q) ->
  triple P S (all_at e (CAlloc x a body)) Q.
Proof.
  intros bounded operand rest.
  apply (triple_allocate S (fun i => Cell (v i))
    (fun p i => ThenFree (Resume ((x, VLoc (p i)) :: e i) body) (p i))); auto.
  - intros p i g h o h' ?%operand ? ? ? (h1 & ? & ?). exists (v i), (p i), h1. eauto.
  - intros p. eapply triple_same_programs; [|apply rest]. unfold glue. now intros i ->.
Qed.

Theorem Fr p P prog Q :
  triple P S prog (fun u => \exists v, cells S p v \* Q u) -> triple P S (fun i => ThenFree (prog i) (p i)) Q.
Proof.
  intros body. eapply triple_same_programs; [|apply (triple_release S p P S prog); [easy|]].
  - unfold glue. now intros i ->.
  - eapply Conseq; [exact body | easy |]. intros u h [v ?]. now exists (fun i => Cell (v i)).
Qed.

Theorem Malloc x a size body v (n : hindex -> Z) b P Q : finite_set S ->
  (forall i, S i = true ->
     evals P i (e i) a (v i) /\ evals P i (e i) size (n i) /\ block_repeat (v i) (n i) = Some (b i)) ->
  (forall p, triple (blocks S p b \* P) S (fun i => Resume ((x, VLoc (p i)) :: e i) body) Q) ->
  triple P S (all_at e (CMalloc x a size body)) Q.
Proof.
  intros bounded operands rest. apply (triple_allocate S b (fun p i => Resume ((x, VLoc (p i)) :: e i) body)); auto.
  - intros p i g h o h' (? & ? & ?)%operands ? ? ? ?. exists (v i), (n i), (b i), (p i). eauto 8.
  - intros p. eapply triple_same_programs; [|apply rest]. unfold glue. now intros i ->.
Qed.

Theorem If test c1 c2 (t : hindex -> bool) P Q : (forall i, S i = true -> evals P i (e i) test (t i)) ->
  triple P S (fun i => Resume (e i) (if t i then c1 else c2)) Q -> triple P S (all_at e (CIf test c1 c2)) Q.
Proof.
  intros operand. apply triple_reduce. intros i g h o h' ?%operand ? ? ?. exists (t i).
  split; [eapply evals_test; eassumption | now destruct (t i)].
Qed.

Definition value_of (o : outcome) : value := match o with Returned v => v | _ => VNone end.

(** The paper's Let, which binds the result of a program; [Let] is a keyword. *)
Theorem Let_ x f args body vs H P Q : (forall i, S i = true -> Forall2 (evals P i (e i)) args (vs i)) ->
  triple P S (fun i => Invoke f (vs i)) H ->
  (forall u, triple (H u) S (fun i => Resume ((x, value_of (u i)) :: e i) body) Q) ->
  triple P S (all_at e (CCall x f args body)) Q.
Proof.
  intros operands call rest. apply (triple_same_set (union S S)); [intros i; symmetry; apply orb_diag|].
  apply (triple_compose S S _ _ H (fun _ y => y) _ _ _ call rest).
  intros u y g _ h h1 h2 pre within _ first second i. specialize (first i). specialize (second i). unfold union.
  destruct (S i) eqn:inside; simpl; [|congruence]. destruct first as (v & ? & E). rewrite E in second.
  exists (vs i), v, (h1 i). eauto using evals_all.
Qed.

Theorem Let_value x a body v P Q : (forall i, S i = true -> evals P i (e i) a (v i)) ->
  triple P S (fun i => Resume ((x, v i) :: e i) body) Q -> triple P S (all_at e (CLet x a body)) Q.
Proof. intros operand. apply triple_reduce. intros i g h o h' ?%operand ? ? ?. exists (v i). eauto. Qed.

End Rules.
