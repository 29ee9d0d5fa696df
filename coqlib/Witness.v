(** Facts about concrete inputs, by computation: that one meets a precondition, or breaks a spec. *)

From Coq Require Import ZArith List Bool Lia FunctionalExtensionality.
From LGTM Require Import Float64 Numbers Rationals Reflect Syntax Semantics Hyper Determinism Evaluator.
Import ListNotations.
Local Open Scope Z_scope.

(** * Deciding a formula *)

Inductive question : Set :=
| QTrue | QFalse | QIs (b : bool) | QEq (m n : Z) | QLe (m n : Z) | QLt (m n : Z)
| QNot (p : question) | QIff (p q : question)
| QAnd (p : question) (q : unit -> question) | QOr (p : question) (q : unit -> question)
| QImplies (p : question) (q : unit -> question) | QIf (c : bool) (p q : unit -> question)
| QAll (lo hi : Z) (p : Z -> question) | QAny (lo hi : Z) (p : Z -> question)
| QRatEq (x y : Exact.float) | QRatLe (x y : Exact.float) | QRatLt (x y : Exact.float).

Fixpoint asked (p : question) : Prop :=
  match p with
  | QTrue => True
  | QFalse => False
  | QIs b => b = true
  | QEq m n => m = n
  | QLe m n => m <= n
  | QLt m n => m < n
  | QNot p => ~ asked p
  | QIff p q => asked p <-> asked q
  | QAnd p q => asked p /\ asked (q tt)
  | QOr p q => asked p \/ asked (q tt)
  | QImplies p q => asked p -> asked (q tt)
  | QIf c p q => if c then asked (p tt) else asked (q tt)
  | QAll lo hi p => forall k, lo <= k < hi -> asked (p k)
  | QAny lo hi p => exists k, lo <= k < hi /\ asked (p k)
  | QRatEq x y => x = y
  | QRatLe x y => (x <= y)%exact
  | QRatLt x y => (x < y)%exact
  end.

(** Tests n numbers from lo on, and stops at the first that fails, however many there are. *)
Fixpoint passes_from (test : Z -> bool) (lo : Z) (n : positive) : bool :=
  match n with
  | xH => test lo
  | xO n => if passes_from test lo n then passes_from test (lo + Zpos n) n else false
  | xI n =>
      if test lo then if passes_from test (lo + 1) n then passes_from test (lo + 1 + Zpos n) n else false else false
  end.

Lemma passes_from_spec test n : forall lo,
  passes_from test lo n = true <-> forall k, lo <= k < lo + Zpos n -> test k = true.
Proof.
  induction n as [n IH|n IH|]; intros lo; cbn [passes_from]; rewrite <- ?andb_lazy_alt, ?andb_true_iff, ?IH.
  - split; [intros (first & lower & upper) k ? | intros all; repeat split; intros; apply all; lia].
    destruct (Z.eq_dec k lo) as [->|]; [easy|].
    destruct (Z.lt_ge_cases k (lo + 1 + Zpos n)); [apply lower | apply upper]; lia.
  - split; [intros (lower & upper) k ? | intros all; split; intros; apply all; lia].
    destruct (Z.lt_ge_cases k (lo + Zpos n)); [apply lower | apply upper]; lia.
  - split; [intros ? k ?; now replace k with lo by lia | intros all; apply all; lia].
Qed.

Definition all_pass (lo hi : Z) (test : Z -> bool) : bool :=
  match hi - lo with Zpos n => passes_from test lo n | _ => true end.

Lemma all_pass_allb lo hi test : all_pass lo hi test = allb lo hi test.
Proof.
  apply eq_true_iff_eq. rewrite <- (reflect_iff _ _ (@allP lo hi _ test (fun _ => boolP))). unfold all_pass.
  destruct (hi - lo) eqn:size; [split; [lia | easy] | | split; [lia | easy]].
  rewrite passes_from_spec. now replace (lo + _) with hi by lia.
Qed.

Lemma all_pass_anyb lo hi test : negb (all_pass lo hi (fun k => negb (test k))) = anyb lo hi test.
Proof.
  rewrite all_pass_allb. unfold allb, anyb. induction (range lo hi) as [|k ks IH]; [easy|].
  simpl. now destruct (test k).
Qed.

(** [vm_compute] is strict, and an operand that Python skips may be far too costly, such as an item
    at a huge index. Hence the functions of [unit], and [if] in place of [&&]. *)
Fixpoint answered (p : question) : bool :=
  match p with
  | QTrue => true
  | QFalse => false
  | QIs b => b
  | QEq m n => m =? n
  | QLe m n => m <=? n
  | QLt m n => m <? n
  | QNot p => negb (answered p)
  | QIff p q => Bool.eqb (answered p) (answered q)
  | QAnd p q => if answered p then answered (q tt) else false
  | QOr p q => if answered p then true else answered (q tt)
  | QImplies p q => if answered p then answered (q tt) else true
  | QIf c p q => if c then answered (p tt) else answered (q tt)
  | QAll lo hi p => all_pass lo hi (fun k => answered (p k))
  | QAny lo hi p => negb (all_pass lo hi (fun k => negb (answered (p k))))
  | QRatEq x y => (x =? y)%exact
  | QRatLe x y => (x <=? y)%exact
  | QRatLt x y => (x <? y)%exact
  end.

Lemma answered_truly p : answered p = true -> asked p.
Proof.
  apply reflect_holds. induction p; cbn [asked answered]; rewrite ?all_pass_anyb, ?all_pass_allb;
    [ exact trueP | exact falseP | exact boolP | exact eqP | exact leP | exact ltP | apply notP | apply iffP
    | apply andP | apply orP | apply impliesP | apply ifP | refine (allP _) | refine (anyP _)
    | exact rat_eqP | exact rat_leP | exact rat_ltP ]; auto.
Qed.

Ltac question_of formula :=
  let delayed P := (let p := question_of P in uconstr:(fun _ : unit => p)) in
  let of_each P :=
    let k := fresh "k" in
    constr:(fun k : Z => ltac:(let body := eval cbv beta in (P k) in let p := question_of body in exact p)) in
  lazymatch formula with
  | True => uconstr:(QTrue)
  | False => uconstr:(QFalse)
  | @eq Z ?m ?n => uconstr:(QEq m n)
  | @eq bool ?b true => uconstr:(QIs b)
  | ?m <= ?n => uconstr:(QLe m n)
  | ?m < ?n => uconstr:(QLt m n)
  | @eq Exact.float ?x ?y => uconstr:(QRatEq x y)
  | Exact.le ?x ?y => uconstr:(QRatLe x y)
  | Exact.lt ?x ?y => uconstr:(QRatLt x y)
  | ~ ?P => let p := question_of P in uconstr:(QNot p)
  | ?P <-> ?Q => let p := question_of P in let q := question_of Q in uconstr:(QIff p q)
  | ?P /\ ?Q => let p := question_of P in let q := delayed Q in uconstr:(QAnd p q)
  | ?P \/ ?Q => let p := question_of P in let q := delayed Q in uconstr:(QOr p q)
  | if ?c then ?P else ?Q => let p := delayed P in let q := delayed Q in uconstr:(QIf c p q)
  | forall k : Z, ?lo <= k < ?hi -> @?P k => let p := of_each P in uconstr:(QAll lo hi p)
  | exists k : Z, ?lo <= k < ?hi /\ @?P k => let p := of_each P in uconstr:(QAny lo hi p)
  | ?P -> ?Q => let p := question_of P in let q := delayed Q in uconstr:(QImplies p q)
  | _ => let body := eval red in formula in question_of body
  end.

(** Proves a closed formula. *)
Ltac by_computation :=
  cbv zeta;
  lazymatch goal with |- ?formula =>
    let p := question_of formula in let p := constr:(p) in
    refine (answered_truly p _); vm_compute; reflexivity
  end.

(** * Running the components of a spec *)

Definition initial_memory (lists : list (loc * block)) : memory :=
  fold_right (fun list m => memory_write m (fst list) (snd list)) empty_memory lists.

Definition initial_heap (lists : list (loc * block)) : heap :=
  fold_right (fun list h => write h (fst list) (snd list)) (fun _ => None) lists.

Lemma initial_represents lists : represents (initial_memory lists) (initial_heap lists).
Proof. induction lists; [apply represents_empty | now apply represents_write]. Qed.

Fixpoint separate_lists (lists : list (loc * block)) : bool :=
  match lists with
  | [] => true
  | (p, _) :: lists => match initial_heap lists p with None => separate_lists lists | Some _ => false end
  end.

Definition only_at (i : hindex) (h : heap) : hheap := fun j p => if hindex_eq_dec j i then h p else None.

Lemma initial_arrs i lists : separate_lists lists = true -> arrs i lists (only_at i (initial_heap lists)).
Proof.
  unfold only_at. induction lists as [|[p b] lists IH]; simpl.
  - intros _ j q. now destruct (hindex_eq_dec j i).
  - destruct (initial_heap lists p) eqn:new; [easy|]. intros others%IH.
    eexists (only_at i (write (fun _ => None) p b)), _.
    split; [|split; [split | exact others]]; unfold only_at, write.
    + intros j q. destruct (hindex_eq_dec j i), (Pos.eqb_spec q p); subst; auto.
    + rewrite Pos.eqb_refl. now destruct (hindex_eq_dec i i).
    + intros j q. now destruct (hindex_eq_dec j i), (Pos.eqb_spec q p).
Qed.

Lemma initial_precondition (S : hset) lists : separate_lists lists = true ->
  (\*_(i in S) arrs i lists) (fun i => if S i then initial_heap lists else fun _ => None).
Proof.
  intros separate. exists (fun i => only_at i (initial_heap lists)).
  split; [intros; now apply initial_arrs|]. unfold only_at. split.
  - intros i p b. split.
    + destruct (S i) eqn:inside; [|easy]. exists i. now destruct (hindex_eq_dec i i).
    + intros (j & inside & held). destruct (hindex_eq_dec i j) as [->|]; [now rewrite inside | easy].
  - intros j k i p _ _. destruct (hindex_eq_dec i j), (hindex_eq_dec i k); congruence.
Qed.

(** The fuel and the memory are computed once for all runs. *)
Definition run_component (fuel : Z) (lists : list (loc * block)) (components : product) : hindex -> answer :=
  let fuel := Z.to_nat fuel in
  let m := initial_memory lists in
  fun i => match product_run components i with Some (Invoke f args) => run_func fuel f args m | _ => OutOfFuel end.

(** The evaluator's answers do not contradict the hyper-value v and the final blocks g. *)
Definition observed (run : hindex -> answer) (v : hvalue) (g : hheap) : Prop :=
  forall i, match run i with
            | Done o m => v i = o /\ forall p b, g i p = Some b -> heap_of m p = Some b
            | Stuck => False
            | OutOfFuel => True
            end.

Lemma spec_triple_runs {lists components Q} :
  spec_triple lists components Q -> separate_lists lists = true ->
  exists v h' g, Q v g /\ (forall i p b, g i p = Some b -> h' i p = Some b) /\
    forall i prog, product_run components i = Some prog -> runs prog (initial_heap lists) (v i) (h' i).
Proof.
  intros holds separate.
  destruct (holds \[] (fun i => if indices components i then initial_heap lists else fun _ => None))
    as (v & h' & all_run & g & rest & parts & post & _).
  - intros i. destruct (indices components i); [eexists; apply initial_represents | now exists 1%positive].
  - eexists _, (fun _ _ => None).
    split; [|now split; [apply (initial_precondition (indices components) _ separate)|]].
    now left.
  - exists v, h', g. split; [easy|]. split.
    + intros i p b held. destruct (parts i p) as [[]|[]]; congruence.
    + intros i prog member. specialize (all_run i). unfold indices, programs in all_run. now rewrite member in all_run.
Qed.

Theorem spec_triple_observed fuel {lists components Q} :
  spec_triple lists components Q -> separate_lists lists = true ->
  exists v g, observed (run_component fuel lists components) v g /\ Q v g.
Proof.
  intros holds separate. destruct (spec_triple_runs holds separate) as (v & h' & g & post & part & all_run).
  exists v, g. split; [|easy]. intros i. specialize (all_run i). unfold run_component.
  destruct (product_run components i) as [[f args| |]|]; try easy. destruct (all_run _ eq_refl) as (w & run & ->).
  destruct (run_func_complete _ _ _ _ _ _ (initial_represents lists) run) as (m & enough & [same _] & answers).
  destruct (answers (Z.to_nat fuel)) as [->|[-> _]]; [|easy]. split; [easy|].
  intros p b held. rewrite same. now apply part.
Qed.

Theorem stuck_run fuel i {lists components Q} :
  spec_triple lists components Q ->
  match run_component fuel lists components i with Stuck => separate_lists lists | _ => false end = true -> False.
Proof.
  intros holds. destruct (run_component fuel lists components i) eqn:E; try easy.
  intros (v & g & seen & _)%(spec_triple_observed fuel holds). specialize (seen i). now rewrite E in seen.
Qed.

(** * Results

    Each of these reads a result off an answer, and falls back on the unknown that it replaces. *)

Definition int_result (a : answer) (unknown : Z) : Z :=
  match a with Done (Returned (VInt n)) _ => n | _ => unknown end.

Definition bool_result (a : answer) (unknown : bool) : bool :=
  match a with Done (Returned (VBool b)) _ => b | _ => unknown end.

Definition float_result (a : answer) (unknown : float) : float :=
  match a with Done (Returned (VFloat x)) _ => x | _ => unknown end.

Definition rat_result (a : answer) (unknown : Exact.float) : Exact.float :=
  match a with Done (Returned (VRat x)) _ => x | _ => unknown end.

Definition loc_result (a : answer) (unknown : loc) : loc :=
  match a with Done (Returned (VLoc p)) _ => p | _ => unknown end.

Definition final_block (a : answer) (p : loc) : option block :=
  match a with Done _ m => heap_of m p | _ => None end.

Definition final_ints (a : answer) (p : loc) (unknown : list Z) : list Z :=
  match final_block a p with Some (Ints items) => items | _ => unknown end.

Definition final_floats (a : answer) (p : loc) (unknown : list float) : list float :=
  match final_block a p with Some (Floats items) => items | _ => unknown end.

Definition final_rats (a : answer) (p : loc) (unknown : list Exact.float) : list Exact.float :=
  match final_block a p with Some (Rats items) => items | _ => unknown end.

Fixpoint within_family (runs : family) (place : list Z) : Prop :=
  match runs, place with
  | ForEach size member, k :: place => 0 <= k < size /\ within_family (member k) place
  | _, _ => True
  end.

Fixpoint within_product (components : product) (i : hindex) : Prop :=
  match components with
  | [] => False
  | (tag, runs) :: others => if fst i =? tag then within_family runs (snd i) else within_product others i
  end.

Lemma product_run_within components i : product_run components i <> None -> within_product components i.
Proof.
  induction components as [|[tag runs] others IH]; simpl; [easy|]. destruct (fst i =? tag); [clear IH | easy].
  generalize (snd i). induction runs as [|size member IH]; intros [|k place]; simpl; try easy.
  destruct (Z.leb_spec 0 k), (Z.ltb_spec k size); try easy. auto.
Qed.

Section Results.
Context {fuel lists components v g} (seen : observed (run_component fuel lists components) v g).

Lemma observed_result {A} (read : answer -> A -> A) (wrap : A -> value) i x :
  (forall a, match a with Done o _ => o = wrap x | _ => True end -> read a x = x) ->
  (within_product components i -> v i = wrap x) -> x = read (run_component fuel lists components i) x.
Proof.
  intros reads result. symmetry. apply reads. specialize (seen i).
  destruct (run_component fuel lists components i) eqn:E; try easy. destruct seen as [<- _].
  apply result, product_run_within. unfold run_component in E. now destruct (product_run components i).
Qed.

Lemma observed_block {A} (read : answer -> loc -> A -> A) (wrap : A -> block) i p x :
  (forall a, final_block a p = Some (wrap x) \/ final_block a p = None -> read a p x = x) ->
  g i p = Some (wrap x) -> x = read (run_component fuel lists components i) p x.
Proof.
  intros reads held. symmetry. apply reads. specialize (seen i).
  destruct (run_component fuel lists components i); auto. left. now apply seen.
Qed.

End Results.

(** * Postconditions *)

(** P holds of a part of g. *)
Definition inside (g : hheap) (P : assertion) : Prop :=
  exists part, P part /\ forall i p b, part i p = Some b -> g i p = Some b.

Lemma inside_whole g (P : assertion) : P g -> inside g P.
Proof. now exists g. Qed.

Lemma inside_exists g A (P : A -> assertion) : inside g (hexists P) -> exists x, inside g (P x).
Proof. intros (part & [x ?] & ?). now exists x, part. Qed.

Lemma inside_star g P Q : inside g (P \* Q) -> inside g P /\ inside g Q.
Proof.
  intros (part & (h1 & h2 & parts & ? & ?) & sub).
  split; [exists h1 | exists h2]; (split; [easy|]); intros i p b ?; apply sub; destruct (parts i p) as [[]|[]];
    congruence.
Qed.

Lemma inside_pure g fact : inside g \[fact] -> fact.
Proof. now intros (part & [] & _). Qed.

Lemma inside_arr g i p b : inside g (arr i p b) -> g i p = Some b.
Proof. intros (part & [] & ?). auto. Qed.

(** * Tactics for a refutation

    H is what remains of the statement, at the arguments of the counterexample. *)

(** Goes past the precondition, which the arguments meet. *)
Ltac xrequires H :=
  apply proj2 in H; lazymatch type of H with ?P -> _ => specialize (H ltac:(by_computation)) end.

(** H is false. *)
Ltac xfalse H :=
  revert H; lazymatch goal with |- ?P -> False => change (~ P); by_computation end.

Ltac xstuck H fuel i := apply (stuck_run fuel i H); vm_compute; reflexivity.

(** Turns the triple H into its postcondition, and names the evaluator's answers. *)
Ltac xevaluate H fuel run :=
  let v := fresh "H_value" in let g := fresh "H_heap" in let seen := fresh "H_seen" in let post := fresh in
  destruct (spec_triple_observed fuel H eq_refl) as (v & g & seen & post); clear H; rename post into H;
  lazymatch type of seen with observed ?answers _ _ => pose (run := answers) end;
  cbv beta in H; lazymatch type of H with ?P g => apply (inside_whole g P) in H end.

Ltac xname H x := apply inside_exists in H; destruct H as [x H].

(** An argument of an [Ltac] would be read as the constant of that name, if there is one. *)
Tactic Notation "xname" hyp(H) ident(x) := xname H x.

(** Leaves only the last conjunct of the postcondition in H. *)
Ltac xconjuncts H :=
  lazymatch type of H with
  | inside _ (_ \* _) =>
      let part := fresh "H_part" in apply inside_star in H; destruct H as [part H]; xconjuncts part; xconjuncts H
  | inside _ \[_] => apply inside_pure in H
  | inside _ (arr _ _ _) => apply inside_arr in H
  end.

Ltac observed_result_by seen read wrap :=
  refine (observed_result seen read wrap _ _ _ _);
  [ let E := fresh in intros [| |] E; [rewrite E|..]; reflexivity
  | let within := fresh in intros within;
    repeat (hnf in within; lazymatch type of within with _ /\ _ => destruct within as [? within] end);
    match goal with result : _ |- _ => simple apply result; assumption end ].

Ltac observed_block_by seen read wrap :=
  refine (observed_block seen read wrap _ _ _ _ _);
  [ let E := fresh in intros ? [E|E]; unfold read; rewrite E; reflexivity | assumption ].

(** Replaces the result x by what the evaluator finds, in H and in the other hypotheses. *)
Ltac xresult H x computed :=
  let E := fresh in
  assert (E : x = computed);
  [ repeat (apply functional_extensionality; intro);
    lazymatch goal with seen : observed _ _ _ |- _ = ?known =>
      lazymatch known with
      | int_result _ _ => observed_result_by seen int_result VInt
      | bool_result _ _ => observed_result_by seen bool_result VBool
      | float_result _ _ => observed_result_by seen float_result VFloat
      | rat_result _ _ => observed_result_by seen rat_result VRat
      | loc_result _ _ => observed_result_by seen loc_result VLoc
      | final_ints _ _ _ => observed_block_by seen final_ints Ints
      | final_floats _ _ _ => observed_block_by seen final_floats Floats
      | final_rats _ _ _ => observed_block_by seen final_rats Rats
      end
    end
  | lazymatch type of x with
    | positive => lazymatch goal with held : _ _ x = Some _ |- _ => rewrite E in held end
    | _ => try rewrite E in H
    end; clear E ].
