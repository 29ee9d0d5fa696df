(** A run never ends if one of its loops comes back to a state that it has been in. *)

From Coq Require Import ZArith List Bool Lia.
From LGTM Require Import Float64 Rationals Reflect Syntax Semantics Hyper Determinism Independence Evaluator Witness.
Import ListNotations Simulation.
Local Open Scope Z_scope.

(** * The same state

    Each iteration may allocate, so states are compared on what the variables reach, up to a renaming. *)

Definition pairing : Set := list (loc * loc).

(** A variable points to a list or to a cell, and a cell at most to a list. *)
Definition reached (e : env) (h g : heap) : pairing :=
  flat_map (fun binding =>
    match snd binding with
    | VLoc p => (p, p) :: match h p, g p with Some (Cell (VLoc a)), Some (Cell (VLoc b)) => [(a, b)] | _, _ => [] end
    | _ => []
    end) e.

Definition paired (pairs : pairing) (p q : loc) : bool :=
  existsb (fun pair => (fst pair =? p)%positive && (snd pair =? q)%positive) pairs.

Definition alike_values (pairs : pairing) (v w : value) : bool :=
  match v, w with
  | VNone, VNone => true
  | VInt m, VInt n => m =? n
  | VBool a, VBool b => Bool.eqb a b
  | VFloat x, VFloat y => identical x y
  | VRat x, VRat y => Exact.eqb x y
  | VLoc p, VLoc q => paired pairs p q
  | _, _ => false
  end.

Fixpoint alike_items {A} (alike : A -> A -> bool) (a b : list A) : bool :=
  match a, b with
  | [], [] => true
  | x :: a, y :: b => if alike x y then alike_items alike a b else false
  | _, _ => false
  end.

Definition alike_blocks (pairs : pairing) (a b : option block) : bool :=
  match a, b with
  | Some (Cell v), Some (Cell w) => alike_values pairs v w
  | Some (Ints a), Some (Ints b) => alike_items Z.eqb a b
  | Some (Floats a), Some (Floats b) => alike_items identical a b
  | Some (Rats a), Some (Rats b) => alike_items Exact.eqb a b
  | Some Freed, Some Freed => true
  | _, _ => false
  end.

Definition one_to_one (pairs : pairing) : bool :=
  forallb (fun x => forallb (fun y => Bool.eqb (fst x =? fst y) (snd x =? snd y))%positive pairs) pairs.

Definition same_state (e : env) (earlier later : memory) : bool :=
  let h := heap_of earlier in
  let g := heap_of later in
  let pairs := reached e h g in
  if forallb (fun pair => alike_blocks pairs (h (fst pair)) (g (snd pair))) pairs
  then forallb (fun binding => alike_values pairs (snd binding) (snd binding)) e && one_to_one pairs
  else false.

Definition renaming_of (pairs : pairing) : renaming := fun p q => In (p, q) pairs.

Lemma alike_values_related pairs v w : alike_values pairs v w = true -> values (renaming_of pairs) v w.
Proof.
  destruct v, w; simpl; try discriminate.
  - now constructor.
  - intros ->%Z.eqb_eq. now constructor.
  - intros ->%eqb_prop. now constructor.
  - intros ->%(reflect_holds identicalP). now constructor.
  - intros ([] & member & [<-%Pos.eqb_eq <-%Pos.eqb_eq]%andb_prop)%existsb_exists. now apply pointers.
  - intros ->%(reflect_holds rat_eqP). now constructor.
Qed.

Lemma alike_items_equal {A} (alike : A -> A -> bool) :
  (forall x y, reflect (x = y) (alike x y)) -> forall a b, alike_items alike a b = true -> a = b.
Proof.
  intros decides. induction a as [|x a IH]; intros [|y b]; simpl; try easy.
  destruct (decides x y) as [->|]; [now intros ->%IH | easy].
Qed.

Lemma alike_blocks_related pairs a b : alike_blocks pairs a b = true ->
  exists a' b', a = Some a' /\ b = Some b' /\ blocks (renaming_of pairs) a' b'.
Proof.
  destruct a as [[]|], b as [[]|]; simpl; try discriminate; intros alike; do 2 eexists; repeat split.
  - now apply cells, alike_values_related.
  - apply (alike_items_equal _ Z.eqb_spec) in alike as ->. constructor.
  - apply (alike_items_equal _ (@identicalP)) in alike as ->. constructor.
  - constructor.
  - apply (alike_items_equal _ (@rat_eqP)) in alike as ->. constructor.
Qed.

Lemma same_state_related e earlier later h g :
  same_state e earlier later = true -> represents earlier h -> represents later g ->
  exists r, envs r e e /\ heaps r h g false r h g.
Proof.
  unfold same_state. set (pairs := reached _ _ _). clearbody pairs.
  destruct (forallb _ pairs) eqn:alike; [|easy]. intros [variables apart]%andb_prop [in_h _] [in_g [unused _]].
  assert (bijective : forall p q p' q', In (p, q) pairs -> In (p', q') pairs -> p = p' <-> q = q').
  { intros p q p' q' first second. unfold one_to_one in apart. rewrite forallb_forall in apart.
    specialize (apart _ first). rewrite forallb_forall in apart. apply apart, eqb_prop in second.
    simpl in second. now rewrite <- !Pos.eqb_eq, second. }
  exists (renaming_of pairs). split.
  - induction e as [|binding e IH]; constructor; apply andb_prop in variables as [? ?]; [|now apply IH].
    split; [easy | now apply alike_values_related].
  - rewrite forallb_forall in alike. constructor; unfold extends; auto.
    + intros p q related%alike. rewrite <- in_h, <- in_g. now apply alike_blocks_related.
    + intros p q q' first second. now apply (bijective _ _ _ _ first second).
    + intros p p' q first second. left. now apply (bijective _ _ _ _ first second).
    + eexists. exact unused.
Qed.

(** * Loops that go on for ever *)

Section Loop.
Variables (guard : Z -> heap -> option bool) (B : Z -> behaviour).

(** The loop makes n more iterations. *)
Fixpoint lasts (n : nat) (k : Z) (h : heap) : Prop :=
  match n with
  | O => True
  | S n => guard k h = Some true /\ exists o h1, B k h o h1 /\ loop_exit o = None /\ lasts n (k + 1) h1
  end.

Lemma lasts_less n : forall k h, lasts (S n) k h -> lasts n k h.
Proof. induction n as [|n IH]; [easy|]. intros k h (test & o & h1 & run & exit & rest%IH). simpl. eauto 6. Qed.

Hypothesis body_deterministic : forall k, deterministic (B k).

Lemma lasts_for_ever k h o h' : iterate guard B k h o h' -> ~ forall n, lasts n k h.
Proof.
  induction 1 as [k h test | k h o o' h' _ run exit | k h o h1 o' h' _ run _ _ IH]; intros always.
  - destruct (always 1%nat). congruence.
  - destruct (always 1%nat) as (_ & o1 & h1 & again & ? & _).
    destruct (body_deterministic _ _ _ _ _ _ run again). congruence.
  - apply IH. intros n. destruct (always (S n)) as (_ & o1 & h2 & again & _ & rest).
    now destruct (body_deterministic _ _ _ _ _ _ run again) as [_ ->].
Qed.

Variables (body : Z -> memory -> answer) (body_hangs : Z -> memory -> bool) (repeats : memory -> memory -> bool).

(** Brent's method: each state is compared with the one after the last power of two of iterations. *)
Fixpoint loop_hangs (fuel : nat) (k : Z) (saved m : memory) : bool :=
  match fuel, guard k (heap_of m) with
  | S fuel, Some true =>
      if body_hangs k m then true else
      match body k m with
      | Done (Normal | Continued) m =>
          if repeats saved m then true else loop_hangs fuel (k + 1) (if Z.land k (k + 1) =? 0 then m else saved) m
      | _ => false
      end
  | _, _ => false
  end.

Hypothesis guards : forall k m h, represents m h -> guard k (heap_of m) = guard k h.
Hypothesis bodies : forall k m h, represents m h -> sound (body k m) (B k h).
Hypothesis hanging : forall k m h o h', body_hangs k m = true -> represents m h -> ~ B k h o h'.
Hypothesis repeating : forall earlier later h g, repeats earlier later = true ->
  represents earlier h -> represents later g -> forall n j k, lasts n j h -> lasts n k g.

Lemma loop_hangs_from fuel : forall k m h j saved g o h',
  loop_hangs fuel k saved m = true -> represents m h -> represents saved g ->
  (forall n, lasts n k h -> lasts n j g) -> ~ iterate guard B k h o h'.
Proof.
  induction fuel as [|fuel IH]; [easy|]. intros k m h j saved g o h' found R R_saved leads ends.
  simpl in found. rewrite (guards _ _ _ R) in found. destruct (guard k h) as [[]|] eqn:test; try easy.
  destruct (body_hangs k m) eqn:inside; [destruct ends; [congruence | eapply hanging; eassumption..]|].
  destruct (body k m) as [o1 m1| |] eqn:step; try easy. destruct (bodies _ _ _ R _ _ step) as (h1 & run & R1).
  assert (exit : loop_exit o1 = None) by now destruct o1.
  assert (rest : iterate guard B (k + 1) h1 o h').
  { destruct ends as [| ? ? ? ? _ again | ? ? ? ? ? _ again]; [congruence|..];
      destruct (body_deterministic _ _ _ _ _ _ run again); congruence. }
  assert (further : forall n, lasts n (k + 1) h1 -> lasts (S n) j g) by (intros; apply leads; simpl; eauto 6).
  destruct (repeats saved m1) eqn:same.
  - apply (lasts_for_ever _ _ _ _ rest). intros n. induction n as [|n before]; [easy|].
    exact (repeating _ _ _ _ same R_saved R1 _ _ _ (further _ before)).
  - assert (later : loop_hangs fuel (k + 1) (if Z.land k (k + 1) =? 0 then m1 else saved) m1 = true) by now destruct o1.
    destruct (Z.land k (k + 1) =? 0).
    + exact (IH _ _ _ _ _ _ _ _ later R1 R1 (fun _ same => same) rest).
    + exact (IH _ _ _ _ _ _ _ _ later R1 R_saved (fun n more => lasts_less _ _ _ (further n more)) rest).
Qed.

Lemma loop_hangs_sound fuel k m h o h' : loop_hangs fuel k m m = true -> represents m h -> ~ iterate guard B k h o h'.
Proof. intros found R. exact (loop_hangs_from _ _ _ _ _ _ _ _ _ found R R (fun _ same => same)). Qed.

End Loop.

Lemma same_state_lasts e test c earlier later h g :
  same_state e earlier later = true -> represents earlier h -> represents later g ->
  let lasts := lasts (fun _ h => eval_test e h test) (fun _ => exec e c) in forall n j k, lasts n j h -> lasts n k g.
Proof.
  intros same R_h R_g. destruct (same_state_related _ _ _ _ _ same R_h R_g) as (r & E & H). clear - E H.
  revert E H. generalize r at 1 3, h at 2 3, g at 2 3. intros r1 h1 g1 E H ? n. revert r1 h1 g1 E H.
  induction n as [|n IH]; [easy|]. intros r1 h1 g1 E H j k (passes & o & h2 & run & exit & rest).
  split; [eapply eval_test_related; eassumption|].
  destruct (proj1 (simulation r h g false) c ltac:(easy) _ _ _ _ run _ _ _ E H) as (r2 & o2 & g2 & ? & ? & ? & related).
  exists o2, g2. split; [easy|]. split; [now destruct related | eauto using envs_extend].
Qed.

(** * Runs *)

Local Notation "'do' x <- a ; b" := (match a with Some x => b | _ => false end)
  (at level 200, x pattern at level 10, a at level 100, b at level 200, only parsing).

Definition never_repeats (_ _ : memory) : bool := false.

(** Looks into each command before it runs it, so that it runs none that goes on for ever. *)
Fixpoint cmd_hangs (fuel : nat) (e : env) (c : cmd) (m : memory) {struct c} : bool :=
  let h := heap_of m in
  let p := memory_next m in
  match c with
  | CSeq c1 c2 =>
      if cmd_hangs fuel e c1 m then true else
      match run_cmd fuel e c1 m with Done Normal m => cmd_hangs fuel e c2 m | _ => false end
  | CLet x a body => do v <- eval e h a; cmd_hangs fuel ((x, v) :: e) body m
  | CAlloc x a body => do v <- eval e h a; cmd_hangs fuel ((x, VLoc p) :: e) body (memory_write m p (Cell v))
  | CMalloc x a size body =>
      do v <- eval e h a; do VInt n <- eval e h size; do b <- block_repeat v n;
      cmd_hangs fuel ((x, VLoc p) :: e) body (memory_write m p b)
  | CCall x f args body =>
      do vs <- eval_all e h args;
      if func_hangs fuel f vs m then true else
      match run_func fuel f vs m with Done (Returned v) m => cmd_hangs fuel ((x, v) :: e) body m | _ => false end
  | CIf test c1 c2 => do t <- eval_test e h test; if t then cmd_hangs fuel e c1 m else cmd_hangs fuel e c2 m
  | CFor x lo hi step body =>
      do VInt a <- eval e h lo; do VInt b <- eval e h hi;
      let count from to item :=
        loop_hangs (fun k _ => Some (k <? to)) (fun k => run_cmd fuel ((x, VInt (item k)) :: e) body)
          (fun k => cmd_hangs fuel ((x, VInt (item k)) :: e) body) never_repeats fuel from m m in
      if step =? 1 then count a b (fun k => k) else count 0 (range_count a b step) (fun t => a + t * step)
  | CWhile test body =>
      loop_hangs (fun _ h => eval_test e h test) (fun _ => run_cmd fuel e body) (fun _ => cmd_hangs fuel e body)
        (same_state e) fuel 0 m m
  | _ => false
  end

with func_hangs (fuel : nat) (f : func) (args : list value) (m : memory) {struct f} : bool :=
  match f with Def params body => cmd_hangs fuel (combine params args) body m end.

(** Puts what the semantics has evaluated into the hypothesis [found]. *)
Local Ltac follow found R :=
  unpack; rewrite ?(represents_eval _ _ R), ?(represents_test _ _ R), ?(represents_all _ _ R) in found;
  repeat match goal with known : _ = Some _ |- _ => rewrite known in found end;
  try match goal with next : next_loc _ _ |- _ => destruct (next_loc_unique _ _ _ (proj2 R) next) end.

Lemma hangs_sound fuel :
  (forall c e m h o h', cmd_hangs fuel e c m = true -> represents m h -> ~ exec e c h o h') /\
  (forall f args m h v h', func_hangs fuel f args m = true -> represents m h -> ~ invoke f args h v h').
Proof.
  pose proof (proj1 (evaluator_sound fuel)) as runs_soundly.
  apply syntax_ind; simpl; try discriminate.
  - intros c1 IH1 c2 IH2 e m h o h' found R (o1 & h1 & first & second).
    destruct (cmd_hangs fuel e c1 m) eqn:inside; [eapply IH1; eassumption|].
    destruct (run_cmd fuel e c1 m) as [[] m1| |] eqn:step; try easy.
    destruct (runs_soundly _ _ _ _ R _ _ step) as (h2 & again & R1).
    destruct (exec_deterministic _ _ _ _ _ _ _ first again) as [-> ->]. eapply IH2; eassumption.
  - intros x a c IH e m h o h' found R run. follow found R. eapply IH; eassumption.
  - intros x a c IH e m h o h' found R run. follow found R. eapply IH; eauto using represents_write.
  - intros x a size c IH e m h o h' found R run. follow found R. eapply IH; eauto using represents_write.
  - intros x f IHf args c IH e m h o h' found R (vs & v & h1 & ? & called & run). follow found R.
    destruct (func_hangs fuel f vs m) eqn:inside; [eapply IHf; eassumption|].
    destruct (run_func fuel f vs m) as [o1 m1| |] eqn:step; try easy.
    destruct (run_func_sound _ _ _ _ _ _ _ R step) as (w & h2 & -> & again & R1).
    destruct (invoke_deterministic _ _ _ _ _ _ _ called again) as [-> ->]. eapply IH; eassumption.
  - intros test c1 IH1 c2 IH2 e m h o h' found R ([] & ? & run); follow found R; [eapply IH1 | eapply IH2]; eassumption.
  - intros x lo hi step c IH e m h o h' found R (a & b & ? & ? & run). follow found R.
    destruct (step =? 1); revert run; (eapply loop_hangs_sound; [..| exact found | exact R]); cbv beta;
      eauto using exec_deterministic; discriminate.
  - intros test c IH e m h o h' found R. eapply loop_hangs_sound; [..| exact found | exact R]; cbv beta;
      eauto using exec_deterministic, represents_test. apply same_state_lasts.
  - intros params c IH args m h v h' found R (o & _ & run & _). eapply IH; eassumption.
Qed.

Theorem endless_run fuel i {lists components Q} :
  spec_triple lists components Q ->
  match product_run components i with
  | Some (Invoke f args) => func_hangs (Z.to_nat fuel) f args (initial_memory lists) && separate_lists lists
  | _ => false
  end = true -> False.
Proof.
  intros holds. destruct (product_run components i) as [[f args| |]|] eqn:member; try easy.
  intros [found separate]%andb_prop. destruct (spec_triple_runs holds separate) as (v & h' & g & _ & _ & all_run).
  destruct (all_run _ _ member) as (w & run & _).
  exact (proj2 (hangs_sound _) _ _ _ _ _ _ found (initial_represents lists) run).
Qed.

(** The run i of the triple H never ends. *)
Ltac xendless H fuel i := apply (endless_run fuel i H); vm_compute; reflexivity.
