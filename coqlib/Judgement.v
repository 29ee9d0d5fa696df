(** The judgement of the proof mode, which is the kernel's goal.

    [judgement W U task] says that the pending runs U are complete and that the task is done.
    Symbols and facts are in the Coq context. The rest is data, with the meaning given here. *)

From Coq Require Import ZArith String List Bool Lia.
From LGTM Require Import Float64 Numbers Syntax Semantics Independence Symbolic Expressions Components.
Import ListNotations.
Local Open Scope Z_scope.

(** * Assertions about the lead *)

(** The last three fields are for LetCall and While. *)
Record clause : Type := Clause {
  slot_contents : list (nat * content);
  pure_facts : list Prop;
  call_value : option svalue;
  loop_measure : Z;
  covered_runs : run_set
}.

Inductive sassertion : Type := Such (c : clause) | SomeValue (A : Set) (a : A -> sassertion).

Fixpoint for_all_values (a : sassertion) (P : clause -> Prop) : Prop :=
  match a with Such c => P c | SomeValue _ a => forall x, for_all_values (a x) P end.

Fixpoint for_some_values (a : sassertion) (P : clause -> Prop) : Prop :=
  match a with Such c => P c | SomeValue _ a => exists x, for_some_values (a x) P end.

Fixpoint is_instance (a : sassertion) (c : clause) : Prop :=
  match a with Such d => d = c | SomeValue _ a => exists x, is_instance (a x) c end.

Lemma for_all_instances a P c : for_all_values a P -> is_instance a c -> P c.
Proof. induction a; simpl; [congruence | intros ? []; eauto]. Qed.

Lemma for_some_instance a P : for_some_values a P -> exists c, is_instance a c /\ P c.
Proof. induction a as [|A a IH]; simpl; [eauto|]. intros (x & (c & ? & ?)%IH). eauto. Qed.

(** An assertion that is due, with the heap where it was stated. For a while loop, also the
    measure and the covered runs at the start of the iteration. *)
Record waypoint : Type := Waypoint {
  stated_over : sheap;
  due : sassertion;
  measure_before : option Z;
  covered_before : run_set
}.

(** * The lead *)

Inductive soutcome : Set := SNormal | SBroke | SContinued | SReturned (v : svalue).

Inductive lead_stage : Set :=
| AtCommand (e : senv) (c : cmd)
| AtCall (f : func) (args : list svalue)
| Ended (o : soutcome).

(** The [deferred] runs are pending again if control leaves the frame early. *)
Inductive continuation : Type :=
| ThenNext (e : senv) (c : cmd) (K : continuation)
| ThenRelease (slot : nat) (K : continuation)
| ThenRestore (slots : list nat) (K : continuation)
| ThenBind (x : string) (e : senv) (body : cmd) (K : continuation)
| ThenJoin (w : waypoint) (deferred : run_set) (K : continuation)
| ThenRepeat (w : waypoint) (deferred : run_set) (K : continuation)
| ThenYield (w : waypoint)
| ThenFinish (lists : list block) (r : call_outcome) (outputs : list (option block)) (post : Prop).

Inductive proof_task : Type :=
| NoLead (post : Prop)
| Launched (t : nat) (place : list Z) (post : Prop)
| Lead (H : sheap) (stage : lead_stage) (K : continuation).

(** * Meaning *)

Definition postcondition : Type := list loc -> outcome -> heap -> Prop.

Definition ends_in (ps : list loc) (B : outcome -> heap -> Prop) (Q : postcondition) : Prop :=
  exists o h ps', B o h /\ grows ps ps' /\ Q ps' o h.

Definition outcome_is (ps : list loc) (o : soutcome) (co : outcome) : Prop :=
  match o with
  | SNormal => co = Normal
  | SBroke => co = Broke
  | SContinued => co = Continued
  | SReturned v => exists w, co = Returned w /\ denotes ps v w
  end.

Definition enters (f : func) (vs : list value) : behaviour := fun h o h' =>
  match f with Def params body => length params = length vs /\ exec (combine params vs) body h o h' end.

Definition reached (W : spec_runs) (w : waypoint) (D : Prop) : postcondition := fun ps o h =>
  exists c, is_instance (due w) c /\ D /\ all_of (pure_facts c) /\
    (forall ps0 h0, represents ps0 (stated_over w) h0 -> grows ps0 ps ->
       represents ps0 (supposed (slot_contents c) (stated_over w)) h) /\
    (forall v, call_value c = Some v -> exists u, o = Returned u /\ forall ps0, denotes ps0 v u) /\
    (forall m, measure_before w = Some m -> 0 <= m /\ loop_measure c < m) /\
    (complete W (covered_before w) -> complete W (covered_runs c)).

(** The run has ended in some way; if that is the way fixed for it, then P holds. *)
Definition finished (lists : list block) (r : call_outcome) (outputs : list (option block))
    (P : Prop) : postcondition :=
  fun ps o h => forall ps0 h0, stored h0 ps0 lists -> (forall p, ~ In p ps0 -> h0 p = None) -> grows ps0 ps ->
  exists v r' outputs', call_result o = Some v /\ like_outcome r' r /\ Forall2 like_output outputs' outputs /\
    delivers h0 h v r' /\ present h ps0 (overwritten lists outputs') /\ (r' = r -> outputs' = outputs -> P).

(** D is what the pending runs owe. It is due wherever the lead stops. *)
Fixpoint continues (W : spec_runs) (K : continuation) (D : Prop) : postcondition := fun ps o h =>
  match K with
  | ThenNext e c K =>
      match o with
      | Normal => forall ce, binds ps e ce -> ends_in ps (exec ce c h) (continues W K D)
      | _ => continues W K D ps o h
      end
  | ThenRelease slot K => forall p, nth_error ps slot = Some p -> continues W K D ps o (write h p Freed)
  | ThenRestore _ K => continues W K D ps o h
  | ThenBind x e body K => exists v, call_result o = Some v /\
      forall ce, binds ps e ce -> ends_in ps (exec ((x, v) :: ce) body h) (continues W K D)
  | ThenJoin w deferred K =>
      match o with
      | Normal => reached W w D ps o h
      | _ => continues W K (D /\ complete W deferred) ps o h
      end
  | ThenRepeat w deferred K =>
      match loop_exit o with
      | None => reached W w D ps o h
      | Some o => continues W K (D /\ complete W deferred) ps o h
      end
  | ThenYield w => reached W w D ps o h
  | ThenFinish lists r outputs post => finished lists r outputs (D /\ post) ps o h
  end.

Definition leads_to (H : sheap) (stage : lead_stage) (Q : postcondition) : Prop :=
  forall ps h, represents ps H h ->
  match stage with
  | AtCommand e c => forall ce, binds ps e ce -> ends_in ps (exec ce c h) Q
  | AtCall f args => forall vs, Forall2 (denotes ps) args vs -> ends_in ps (enters f vs h) Q
  | Ended o => forall co, outcome_is ps o co -> Q ps co h
  end.

Definition task_done (W : spec_runs) (task : proof_task) (D : Prop) : Prop :=
  match task with
  | NoLead post => D /\ post
  | Launched t place post => forall c, has_run W t place c -> call_complete (start_lists W) c /\ D /\ post
  | Lead H stage K => leads_to H stage (continues W K D)
  end.

Definition judgement (W : spec_runs) (U : run_set) (task : proof_task) : Prop :=
  task_done W task (complete W U).

(** The form in which a spec is proved and used: with any results that predict its runs. *)
Definition specifies (W : spec_runs) (requires : list Prop) (defined : Prop) (ensures : list Prop) : Prop :=
  predicted W -> assuming requires
    (judgement W (every_run (spec_components W)) (NoLead (defined /\ all_of ensures))).

(** * Monotonicity *)

Lemma ends_in_weaken ps B (Q Q' : postcondition) :
  ends_in ps B Q -> (forall ps' o h, grows ps ps' -> Q ps' o h -> Q' ps' o h) -> ends_in ps B Q'.
Proof. intros (o & h & ps' & ? & ? & ?) ?. exists o, h, ps'. auto. Qed.

Lemma reached_weaken W w (D D' : Prop) ps o h : (D -> D') -> reached W w D ps o h -> reached W w D' ps o h.
Proof. intros ? (c & ? & ? & ?). exists c. auto. Qed.

Lemma continues_weaken W K :
  forall (D D' : Prop) ps o h, (D -> D') -> continues W K D ps o h -> continues W K D' ps o h.
Proof.
  induction K as [| | | | | | |lists r outputs post]; intros D D' ps o h weaker; simpl.
  - destruct o; eauto using ends_in_weaken.
  - eauto.
  - eauto.
  - intros (v & ? & ?). eauto 7 using ends_in_weaken.
  - destruct o; eauto using reached_weaken; apply IHK; tauto.
  - destruct (loop_exit o); eauto using reached_weaken; apply IHK; tauto.
  - now apply reached_weaken.
  - intros finish ps0 h0 ? ? ?. destruct (finish ps0 h0) as (v & r' & outputs' & ?); try easy.
    exists v, r', outputs'. tauto.
Qed.

Lemma leads_to_weaken H stage (Q Q' : postcondition) :
  leads_to H stage Q -> (forall ps o h, Q ps o h -> Q' ps o h) -> leads_to H stage Q'.
Proof. intros lead ? ps h R. specialize (lead ps h R). destruct stage; eauto using ends_in_weaken. Qed.

Lemma judgement_weaken W U T task : judgement W U task -> (complete W U -> complete W T) -> judgement W T task.
Proof.
  unfold judgement. destruct task; simpl; [tauto | |].
  - intros each ? c ?%each. tauto.
  - eauto using leads_to_weaken, continues_weaken.
Qed.

(** * Control flow that needs no rule *)

Fixpoint restored (slots : list nat) (H : sheap) : sheap :=
  match slots with
  | [] => H
  | slot :: slots => restored slots match chunk_at H slot with Framed c => set_chunk H slot c | _ => H end
  end.

Definition returned_value (o : soutcome) : option svalue :=
  match o with SNormal => Some SNone | SReturned v => Some v | _ => None end.

(** A step that does not apply leaves this, and its tactic fails with the reason. *)
Inductive refused (why : string) : Prop := .

(** Goes down to the first command that needs a rule. [leave] says what follows if there is none. *)
Fixpoint descend (W : spec_runs) (U : run_set) (H : sheap) (e : senv) (c : cmd) (K : continuation)
    (leave : soutcome -> Prop) : Prop :=
  match c with
  | CSkip => leave SNormal
  | CBreak => leave SBroke
  | CContinue => leave SContinued
  | CSeq c1 c2 =>
      descend W U H e c1 (ThenNext e c2 K)
        (fun o => match o with SNormal => descend W U H e c2 K leave | _ => leave o end)
  | _ => judgement W U (Lead H (AtCommand e c) K)
  end.

(** Passes an outcome outwards, up to the first frame that needs a rule. *)
Fixpoint unwind (W : spec_runs) (U : run_set) (H : sheap) (K : continuation) (o : soutcome) : Prop :=
  match K, o with
  | ThenNext e c K, SNormal => descend W U H e c K (unwind W U H K)
  | ThenNext _ _ K, _ => unwind W U H K o
  | ThenRestore slots K, _ => unwind W U (restored slots H) K o
  | ThenBind x e body K, _ =>
      match returned_value o with
      | Some v => descend W U H ((x, v) :: e) body K (unwind W U H K)
      | None => refused "break or continue outside a loop"
      end
  | ThenJoin _ deferred K, (SBroke | SContinued | SReturned _)
  | ThenRepeat _ deferred K, SReturned _ => unwind W (set_union U deferred) H K o
  | ThenRepeat _ deferred K, SBroke => unwind W (set_union U deferred) H K SNormal
  | _, _ => judgement W U (Lead H (Ended o) K)
  end.

Definition proceed (W : spec_runs) (U : run_set) (H : sheap) (e : senv) (c : cmd) (K : continuation) : Prop :=
  descend W U H e c K (unwind W U H K).

Lemma ends_now ps (B : outcome -> heap -> Prop) (Q : postcondition) o h : B o h -> Q ps o h -> ends_in ps B Q.
Proof. now exists o, h, ps. Qed.

Lemma ends_later ps ps' (B B' : outcome -> heap -> Prop) Q :
  ends_in ps' B' Q -> grows ps ps' -> (forall o h, B' o h -> B o h) -> ends_in ps B Q.
Proof. intros (o & h & ps2 & ? & ? & ?) ? ?. exists o, h, ps2. eauto using grows_trans. Qed.

Lemma descend_sound W U H c : forall e K (leave : soutcome -> Prop),
  (forall o, leave o -> judgement W U (Lead H (Ended o) K)) ->
  descend W U H e c K leave -> judgement W U (Lead H (AtCommand e c) K).
Proof.
  induction c as [|c1 IH1 c2 IH2| | | | | | | | | | | | | | |]; intros e K leave leaving; simpl; try easy;
    try (intros left ps h R ce _; eapply ends_now; [now split | now apply (leaving _ left)]).
  intros first%IH1.
  - intros ps h R ce bound. destruct (first ps h R ce bound) as (o & h1 & ps1 & run & later & rest).
    destruct o; [|eexists _, h1, ps1; split; [simpl; do 2 eexists; split; [exact run | now split] | easy]..].
    eapply ends_later; [apply rest| |]; simpl; eauto using binds_grows.
  - intros o next ps h R co ended. destruct o.
    + rewrite ended. exact (IH2 _ _ _ leaving next ps h R).
    + pose proof (leaving _ next ps h R co ended). now rewrite ended in *.
    + pose proof (leaving _ next ps h R co ended). now rewrite ended in *.
    + pose proof (leaving _ next ps h R co ended). now destruct ended as (? & -> & _).
Qed.

Lemma represents_restored ps h slots : forall H, represents ps H h -> represents ps (restored slots H) h.
Proof.
  induction slots as [|slot slots IH]; simpl; [easy|]. intros H R. apply IH.
  destruct (chunk_at H slot) eqn:E; try easy. apply represents_set; now rewrite ?E.
Qed.

Lemma returned_value_denotes ps o co v :
  returned_value o = Some v -> outcome_is ps o co -> exists w, call_result co = Some w /\ denotes ps v w.
Proof. destruct o; intros [= <-]; [intros -> | intros (w & -> & ?)]; simpl; eauto. Qed.

Lemma unwind_sound W K : forall U H o, unwind W U H K o -> judgement W U (Lead H (Ended o) K).
Proof.
  assert (early : forall K U T ps o h,
    continues W K (complete W (set_union U T)) ps o h -> continues W K (complete W U /\ complete W T) ps o h).
  { intros ? U T ps o h. apply continues_weaken, complete_union. }
  induction K as [e c K IH| |slots K IH|x e body K IH|w T K IH|w T K IH| |]; intros U H o; simpl; try easy.
  - destruct o; intros next ps h R co ended.
    + rewrite ended. apply (descend_sound _ _ _ _ _ _ _ (IH U H) next ps h R).
    + pose proof (IH _ _ _ next ps h R co ended). now rewrite ended in *.
    + pose proof (IH _ _ _ next ps h R co ended). now rewrite ended in *.
    + pose proof (IH _ _ _ next ps h R co ended). now destruct ended as (? & -> & _).
  - intros next ps h R. apply (IH _ _ _ next), represents_restored, R.
  - destruct (returned_value o) eqn:E; [|easy]. intros next ps h R co ended.
    destruct (returned_value_denotes _ _ _ _ E ended) as (u & ? & ?). exists u. split; [easy|]. intros ce bound.
    apply (descend_sound _ _ _ _ _ _ _ (IH U H) next ps h R). now apply binds_cons.
  - destruct o; [easy|..]; intros next ps h R co ended;
      pose proof (early _ _ _ _ _ _ (IH _ _ _ next ps h R co ended));
      [now rewrite ended in *.. | now destruct ended as (? & -> & _)].
  - destruct o; try easy; intros next ps h R co ended.
    + rewrite ended. now apply early, (IH _ _ _ next ps h R).
    + pose proof (early _ _ _ _ _ _ (IH _ _ _ next ps h R co ended)). now destruct ended as (? & -> & _).
Qed.

Lemma proceed_sound W U H e c K : proceed W U H e c K -> judgement W U (Lead H (AtCommand e c) K).
Proof. apply descend_sound, unwind_sound. Qed.

(** * Premises *)

(** Joins the premises of a rule; tactics split it, and no conjunction of the user's. *)
Inductive premises (P Q : Prop) : Prop := two_premises : P -> Q -> premises P Q.

Fixpoint premises_before (first : list Prop) (last : Prop) : Prop :=
  match first with [] => last | P :: others => premises P (premises_before others last) end.

Lemma premises_before_split first last : premises_before first last -> all_of first /\ last.
Proof. induction first as [|P first IH]; [easy|]. rewrite all_of_cons. intros [? ?%IH]. tauto. Qed.

(** A side condition: the kernel has checked it on the syntax, and the tactic does so by conversion. *)
Definition evidently (P : Prop) : Prop := P.

(** A premise whose existential variables the step gives witnesses for. *)
Definition witnessed (P : Prop) : Prop := P.

(** The premise that an evaluation is safe, if it can fail at all, comes before the others. *)
Definition safely (safe : list Prop) (P : Prop) : Prop :=
  match safe with [] => P | _ => premises (all_of safe) P end.

Lemma safely_split safe P : safely safe P -> all_of safe /\ P.
Proof. destruct safe; [easy | now intros []]. Qed.

Definition with_value (e : senv) (H : sheap) (a : expr) (P : svalue -> list Prop -> Prop) : Prop :=
  match evaluate e H a with
  | Some (v, safe) => P v safe
  | None => refused "an operand is ill typed, or uses a block that the heap does not hold"
  end.

Lemma with_value_sound ps H h e ce a P : represents ps H h -> binds ps e ce -> with_value e H a P ->
  exists v safe, P v safe /\ (all_of safe -> exists w, eval ce h a = Some w /\ denotes ps v w).
Proof.
  unfold with_value. intros R bound. destruct (evaluate e H a) as [[v safe]|] eqn:E; [|easy].
  exists v, safe. eauto using evaluate_sound.
Qed.

Lemma with_safe_value ps H h e ce a P : represents ps H h -> binds ps e ce ->
  with_value e H a (fun v safe => safely safe (P v)) ->
    exists v w, P v /\ eval ce h a = Some w /\ denotes ps v w.
Proof.
  intros R bound (v & safe & [ok ?]%safely_split & value)%(with_value_sound _ _ _ _ _ _ _ R bound).
  destruct (value ok) as (w & ?). eauto.
Qed.

(** The premise that P holds of an assertion, at witnesses that the step gives. *)
Definition established (a : sassertion) (P : clause -> Prop) : Prop := witnessed (for_some_values a P).

(** What it takes for the heap H to entail a clause. *)
Definition entailment (H : sheap) (c : clause) : list Prop :=
  content_equations (slot_contents c) H ++ pure_facts c.

(** The premise that P follows from an assertion over H. *)
Definition supposing (a : sassertion) (H : sheap) (P : clause -> sheap -> Prop) : Prop :=
  for_all_values a (fun c => assuming (pure_facts c) (P c (supposed (slot_contents c) H))).

Lemma supposing_instance a H P c :
  supposing a H P -> is_instance a c -> all_of (pure_facts c) -> P c (supposed (slot_contents c) H).
Proof. intros each instance. apply assuming_iff, (for_all_instances _ _ _ each instance). Qed.
