(** An evaluator with fuel that agrees with the semantics. *)

From Coq Require Import ZArith List Lia.
From LGTM Require Import Syntax Semantics Determinism.
Local Open Scope Z_scope.

(** * Heaps as data *)

Inductive trie : Set := Leaf | Node (even : trie) (here : option block) (odd : trie).

Fixpoint trie_get (t : trie) (p : loc) : option block :=
  match t, p with
  | Leaf, _ => None
  | Node _ here _, xH => here
  | Node even _ _, xO p => trie_get even p
  | Node _ _ odd, xI p => trie_get odd p
  end.

Fixpoint trie_set (t : trie) (p : loc) (b : block) {struct p} : trie :=
  let '(even, here, odd) := match t with Leaf => (Leaf, None, Leaf) | Node e h o => (e, h, o) end in
  match p with
  | xH => Node even (Some b) odd
  | xO p => Node (trie_set even p b) here odd
  | xI p => Node even here (trie_set odd p b)
  end.

Lemma trie_get_set b p : forall t q, trie_get (trie_set t p b) q = write (trie_get t) p b q.
Proof. unfold write. induction p as [p IH|p IH|]; intros [] []; simpl; now rewrite ?IH. Qed.

Record memory : Set := Memory { memory_blocks : trie; memory_next : loc }.

Definition heap_of (m : memory) : heap := trie_get (memory_blocks m).

Definition empty_memory : memory := Memory Leaf 1.

Definition memory_write (m : memory) (p : loc) (b : block) : memory :=
  Memory (trie_set (memory_blocks m) p b) (Pos.max (memory_next m) (Pos.succ p)).

Definition represents (m : memory) (h : heap) : Prop :=
  (forall p, heap_of m p = h p) /\ next_loc h (memory_next m).

Lemma represents_empty : represents empty_memory (fun _ => None).
Proof. repeat split. intros. apply Pos.le_1_l. Qed.

Lemma represents_write m h p b : represents m h -> represents (memory_write m p b) (write h p b).
Proof.
  intros (same & unused & least). repeat split; simpl.
  - intros q. unfold heap_of, write in *. simpl. rewrite trie_get_set, <- same. reflexivity.
  - intros q above. rewrite write_other by lia. apply unused. lia.
  - intros q from_q. assert (p < q)%positive.
    { destruct (Pos.leb_spec q p) as [below|]; [|easy]. apply from_q in below. now rewrite write_same in below. }
    apply Pos.max_lub; [apply least | lia]. intros r above. rewrite <- (from_q r above), write_other; [easy | lia].
Qed.

Lemma eval_extensional e h g a : (forall p, h p = g p) -> eval e h a = eval e g a.
Proof.
  intros same. induction a; simpl; rewrite ?IHa, ?IHa1, ?IHa2, ?IHa3; try reflexivity.
  - destruct (lookup e x) as [[]|]; now rewrite ?same.
  - destruct (eval e g a1) as [[]|]; now rewrite ?same.
  - destruct (eval e g a) as [[]|]; now rewrite ?same.
Qed.

Lemma represents_eval m h : represents m h -> forall e a, eval e (heap_of m) a = eval e h a.
Proof. intros [same _] e a. now apply eval_extensional. Qed.

Lemma represents_test m h : represents m h -> forall e a, eval_test e (heap_of m) a = eval_test e h a.
Proof. intros R e a. unfold eval_test. now rewrite (represents_eval _ _ R). Qed.

Lemma represents_all m h : represents m h -> forall e args, eval_all e (heap_of m) args = eval_all e h args.
Proof. intros R e. induction args as [|a args IH]; simpl; now rewrite ?IH, ?(represents_eval _ _ R). Qed.

(** * The evaluator *)

Inductive answer : Set := Done (o : outcome) (m : memory) | Stuck | OutOfFuel.

Definition and_then (first : answer) (rest : outcome -> memory -> answer) : answer :=
  match first with Done o m => rest o m | Stuck => Stuck | OutOfFuel => OutOfFuel end.

Fixpoint run_loop (guard : Z -> heap -> option bool) (body : Z -> memory -> answer)
    (fuel : nat) (k : Z) (m : memory) : answer :=
  match fuel with
  | O => OutOfFuel
  | S fuel =>
      match guard k (heap_of m) with
      | None => Stuck
      | Some false => Done Normal m
      | Some true => and_then (body k m) (fun o m =>
          match loop_exit o with Some o => Done o m | None => run_loop guard body fuel (k + 1) m end)
      end
  end.

Local Notation "'do' x <- a ; b" := (match a with Some x => b | _ => Stuck end)
  (at level 200, x pattern at level 10, a at level 100, b at level 200, only parsing).

(** Each loop may test its guard [fuel] times. *)
Fixpoint run_cmd (fuel : nat) (e : env) (c : cmd) (m : memory) {struct c} : answer :=
  let h := heap_of m in
  match c with
  | CSkip => Done Normal m
  | CSeq c1 c2 =>
      and_then (run_cmd fuel e c1 m) (fun o m => match o with Normal => run_cmd fuel e c2 m | _ => Done o m end)
  | CLet x a body => do v <- eval e h a; run_cmd fuel ((x, v) :: e) body m
  | CAlloc x a body =>
      do v <- eval e h a;
      let p := memory_next m in
      and_then (run_cmd fuel ((x, VLoc p) :: e) body (memory_write m p (Cell v)))
        (fun o m => Done o (memory_write m p Freed))
  | CMalloc x a size body =>
      do v <- eval e h a; do VInt n <- eval e h size; do b <- block_repeat v n;
      run_cmd fuel ((x, VLoc (memory_next m)) :: e) body (memory_write m (memory_next m) b)
  | CCall x f args body =>
      do vs <- eval_all e h args;
      and_then (run_func fuel f vs m)
        (fun o m => match o with Returned v => run_cmd fuel ((x, v) :: e) body m | _ => Stuck end)
  | CAssign x a =>
      do VLoc p <- lookup e x; do Cell _ <- h p; do v <- eval e h a; Done Normal (memory_write m p (Cell v))
  | CStore a i b =>
      do VLoc p <- eval e h a; do VInt k <- eval e h i; do v <- eval e h b;
      do old <- h p; do new <- block_put old k v; Done Normal (memory_write m p new)
  | CMFree a => do VLoc p <- eval e h a; do b <- h p; do _ <- block_len b; Done Normal (memory_write m p Freed)
  | CIf test c1 c2 => do t <- eval_test e h test; if t then run_cmd fuel e c1 m else run_cmd fuel e c2 m
  | CFor x lo hi step body =>
      do VInt a <- eval e h lo; do VInt b <- eval e h hi;
      if step =? 1
      then run_loop (fun k _ => Some (k <? b)) (fun k => run_cmd fuel ((x, VInt k) :: e) body) fuel a m
      else run_loop (fun t _ => Some (t <? range_count a b step))
             (fun t => run_cmd fuel ((x, VInt (a + t * step)) :: e) body) fuel 0 m
  | CWhile test body => run_loop (fun _ h => eval_test e h test) (fun _ => run_cmd fuel e body) fuel 0 m
  | CBreak => Done Broke m
  | CContinue => Done Continued m
  | CReturn None => Done (Returned VNone) m
  | CReturn (Some a) => do v <- eval e h a; Done (Returned v) m
  | CAssert test => do true <- eval_test e h test; Done Normal m
  | CResize a b size pad =>
      do VLoc p <- eval e h a; do VLoc q <- eval e h b; do VInt n <- eval e h size; do v <- eval e h pad;
      do old <- h p; do source <- h q; do new <- block_resize old source n v; Done Normal (memory_write m p new)
  end

with run_func (fuel : nat) (f : func) (args : list value) (m : memory) {struct f} : answer :=
  match f with
  | Def params body =>
      if Nat.eqb (length params) (length args)
      then and_then (run_cmd fuel (combine params args) body m)
             (fun o m => do v <- call_result o; Done (Returned v) m)
      else Stuck
  end.

(** * Soundness *)

Definition sound (a : answer) (ends : outcome -> heap -> Prop) : Prop :=
  forall o m, a = Done o m -> exists h, ends o h /\ represents m h.

Lemma sound_done o m h (ends : outcome -> heap -> Prop) : represents m h -> ends o h -> sound (Done o m) ends.
Proof. intros ? ? ? ? [= <- <-]. eauto. Qed.

Lemma sound_weaken a (ends ends' : outcome -> heap -> Prop) :
  sound a ends -> (forall o h, ends o h -> ends' o h) -> sound a ends'.
Proof. intros H weaker o m (h & ? & ?)%H. eauto. Qed.

Lemma sound_then a rest middle ends :
  sound a middle -> (forall o m h, middle o h -> represents m h -> sound (rest o m) ends) ->
  sound (and_then a rest) ends.
Proof. intros first second. destruct a as [o m| |]; try easy. destruct (first o m) as (h & ? & ?); simpl; eauto. Qed.

Lemma sound_loop guard body B :
  (forall k m h, represents m h -> guard k (heap_of m) = guard k h) ->
  (forall k m h, represents m h -> sound (body k m) (B k h)) ->
  forall fuel k m h, represents m h -> sound (run_loop guard body fuel k m) (iterate guard B k h).
Proof.
  intros guards bodies. induction fuel as [|fuel IH]; intros k m h R; simpl; [easy|].
  rewrite (guards _ _ _ R). destruct (guard k h) as [[]|] eqn:test; [| |easy].
  - eapply sound_then; [eauto|]. intros o m1 h1 step R1. destruct (loop_exit o) eqn:exit.
    + eauto using sound_done, iterate_exit.
    + eauto using sound_weaken, iterate_next.
  - eauto using sound_done, iterate_end.
Qed.

Local Ltac to_heap R :=
  rewrite ?(represents_eval _ _ R), ?(represents_test _ _ R), ?(represents_all _ _ R).

Lemma evaluator_sound fuel :
  (forall c e m h, represents m h -> sound (run_cmd fuel e c m) (exec e c h)) /\
  (forall f args m h, represents m h ->
     sound (run_func fuel f args m) (fun o h' => exists v, invoke f args h v h' /\ o = Returned v)).
Proof.
  apply syntax_ind; simpl; intros;
    match goal with R : represents _ _ |- _ =>
      pose proof (proj2 R);
      repeat (to_heap R; rewrite ?(proj1 R);
              match goal with |- sound (match ?x with _ => _ end) _ => destruct x eqn:? end)
    end; try discriminate.
  all: try solve [eapply sound_done; [eauto using represents_write | eauto 12]].
  all: try solve [eapply sound_weaken; [eauto using represents_write | cbv beta; eauto 12]].
  - eapply sound_then; [eauto|]. intros [] ? ? ? ?; [eapply sound_weaken | eapply sound_done..]; eauto;
      intros; do 2 eexists; (split; [eassumption | easy]).
  - eapply sound_then; [eauto using represents_write|]. intros.
    eapply sound_done; [eauto using represents_write | eauto 8].
  - eapply sound_then; [eauto|]. intros ? ? ? (? & ? & ->) ?. eapply sound_weaken; eauto 8.
  - eapply sound_weaken; [|intros ? ? run; do 2 eexists; repeat split; exact run]. apply sound_loop; auto.
  - eapply sound_weaken; [|intros ? ? run; do 2 eexists; repeat split; exact run]. apply sound_loop; auto.
  - apply sound_loop; auto using represents_test.
  - eapply sound_done; [eauto using represents_write | do 7 eexists; repeat split; eassumption].
  - eapply sound_then; [eauto|]. intros o ? ? ? ?. destruct (call_result o) eqn:?; [|easy].
    match goal with E : Nat.eqb _ _ = _ |- _ => apply Nat.eqb_eq in E end. eapply sound_done; eauto 8.
Qed.

Theorem run_func_sound fuel f args m h o m' :
  represents m h -> run_func fuel f args m = Done o m' ->
  exists v h', o = Returned v /\ invoke f args h v h' /\ represents m' h'.
Proof. intros R (h' & (v & ? & ?) & ?)%(proj2 (evaluator_sound fuel) _ _ _ _ R). eauto. Qed.

(** * Completeness *)

(** With enough fuel the answer is o and h; with less it may also be [OutOfFuel]. *)
Definition converges (a : nat -> answer) (o : outcome) (h : heap) : Prop :=
  exists m enough, represents m h /\ forall fuel, a fuel = Done o m \/ a fuel = OutOfFuel /\ (fuel < enough)%nat.

Lemma converges_done o m h : represents m h -> converges (fun _ => Done o m) o h.
Proof. exists m, O. auto. Qed.

Lemma converges_then a rest o1 h1 o h :
  converges a o1 h1 -> (forall m, represents m h1 -> converges (fun fuel => rest fuel o1 m) o h) ->
  converges (fun fuel => and_then (a fuel) (rest fuel)) o h.
Proof.
  intros (m1 & n1 & R1 & first) second. destruct (second _ R1) as (m & n2 & R & then_).
  exists m, (n1 + n2)%nat. split; [easy|]. intros fuel.
  destruct (first fuel) as [->|[-> ?]]; simpl; [destruct (then_ fuel) as [|[]]|]; auto; right; split; (easy || lia).
Qed.

(** The loop has [spent] units less than its body. *)
Lemma converges_loop guard body (B : Z -> behaviour) :
  (forall k m h, represents m h -> guard k (heap_of m) = guard k h) ->
  (forall k m h o h', B k h o h' -> represents m h -> converges (fun fuel => body fuel k m) o h') ->
  forall k h o h', iterate guard B k h o h' -> forall spent m, represents m h ->
  converges (fun fuel => run_loop guard (body fuel) (fuel - spent) k m) o h'.
Proof.
  intros guards bodies.
  assert (step : forall k m spent o h',
    converges (fun fuel => run_loop guard (body fuel) (S (fuel - S spent)) k m) o h' ->
    converges (fun fuel => run_loop guard (body fuel) (fuel - spent) k m) o h').
  { intros k m spent o h' (m' & n & R & H). exists m', (n + S spent)%nat. split; [easy|]. intros fuel.
    destruct (fuel - spent)%nat as [|left] eqn:E; [right; split; [easy | lia]|].
    replace left with (fuel - S spent)%nat by lia. destruct (H fuel) as [|[]]; [now left | right; split; [easy | lia]]. }
  induction 1 as [k h test | k h o o' h' test run exit | k h o h1 o' h' test run exit _ IH];
    intros spent m R; apply step; cbn [run_loop]; rewrite (guards _ _ _ R), test.
  - now apply converges_done.
  - eapply converges_then; [eauto|]. intros. cbv beta. rewrite exit. now apply converges_done.
  - eapply converges_then; [eauto|]. intros. cbv beta. rewrite exit. now apply IH.
Qed.

Lemma converges_whole_loop guard body B k m h o h' :
  iterate guard B k h o h' -> represents m h ->
  (forall k m h, represents m h -> guard k (heap_of m) = guard k h) ->
  (forall k m h o h', B k h o h' -> represents m h -> converges (fun fuel => body fuel k m) o h') ->
  converges (fun fuel => run_loop guard (body fuel) fuel k m) o h'.
Proof.
  intros run R guards bodies. destruct (converges_loop _ _ _ guards bodies _ _ _ _ run O _ R) as (m' & n & ? & H).
  exists m', n. split; [easy|]. intros fuel. specialize (H fuel). now rewrite Nat.sub_0_r in H.
Qed.

Lemma evaluator_complete :
  (forall c e h o h', exec e c h o h' ->
     forall m, represents m h -> converges (fun fuel => run_cmd fuel e c m) o h') /\
  (forall f args h v h', invoke f args h v h' ->
     forall m, represents m h -> converges (fun fuel => run_func fuel f args m) (Returned v) h').
Proof.
  apply syntax_ind; simpl; unfold counted; intros;
    repeat (unpack; match goal with H : match ?x with _ => _ end |- _ => destruct x end); unpack; subst;
    match goal with R : represents _ _ |- _ =>
      try match goal with N : next_loc _ _ |- _ => destruct (next_loc_unique _ _ _ (proj2 R) N) end;
      repeat (to_heap R; rewrite ?(proj1 R); match goal with H : _ = Some _ |- _ => rewrite H end)
    end;
    try match goal with H : length _ = _ |- _ => rewrite H, Nat.eqb_refl end.
  all: try solve [eauto using converges_done, represents_write].
  all: try solve [eapply converges_whole_loop; try eassumption; cbv beta; eauto using represents_test].
  all: eapply converges_then; [solve [eauto using represents_write]|]; intros; cbv beta iota;
    try match goal with H : call_result _ = _ |- _ => rewrite H end; eauto using converges_done, represents_write.
Qed.

Theorem run_func_complete f args m h v h' :
  represents m h -> invoke f args h v h' -> converges (fun fuel => run_func fuel f args m) (Returned v) h'.
Proof. intros R run. eapply evaluator_complete; eassumption. Qed.

Corollary run_func_stuck fuel f args m h v h' :
  represents m h -> run_func fuel f args m = Stuck -> ~ invoke f args h v h'.
Proof.
  intros R stuck (m' & n & _ & H)%(run_func_complete _ _ _ _ _ _ R). destruct (H fuel) as [|[]]; congruence.
Qed.
