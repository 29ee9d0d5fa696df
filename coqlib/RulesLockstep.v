(** The rules that execute one command of the lead, as in the kernel's lockstep.go. *)

From Coq Require Import ZArith String List Bool Lia.
From LGTM Require Import Float64 Numbers Rationals Syntax Semantics Lengths.
From LGTM Require Import Symbolic Expressions Components Judgement.
Import ListNotations.
Local Open Scope Z_scope.

(** * Arrays as functions *)

Definition repeated (v : svalue) (n : Z) : option chunk :=
  match v with
  | SInt m => Some (IntsOf n (fun _ => m))
  | SFloat x => Some (FloatsOf n (fun _ => x))
  | SRat x => Some (RatsOf n (fun _ => x))
  | _ => None
  end.

Definition updated (old : chunk) (k : Z) (v : svalue) : option (Z * chunk) :=
  match old, v with
  | IntsOf n item, SInt m => Some (n, IntsOf n (fun c => if c =? k then m else item c))
  | FloatsOf n item, SFloat x => Some (n, FloatsOf n (fun c => if c =? k then x else item c))
  | RatsOf n item, SRat x => Some (n, RatsOf n (fun c => if c =? k then x else item c))
  | _, _ => None
  end.

Definition resized (old source : chunk) (size : Z) (pad : svalue) : option chunk :=
  match old, source, pad with
  | IntsOf _ _, IntsOf n item, SInt m => Some (IntsOf size (fun c => if c <? n then item c else m))
  | FloatsOf _ _, FloatsOf n item, SFloat x => Some (FloatsOf size (fun c => if c <? n then item c else x))
  | RatsOf _ _, RatsOf n item, SRat x => Some (RatsOf size (fun c => if c <? n then item c else x))
  | _, _, _ => None
  end.

Lemma repeat_items {A} (d x : A) n : 0 <= n ->
  len (repeat x (Z.to_nat n)) = n /\ forall k, 0 <= k < n -> nth (Z.to_nat k) (repeat x (Z.to_nat n)) d = x.
Proof.
  unfold len. rewrite repeat_length. split; [lia|]. intros k ?.
  apply (repeat_spec (Z.to_nat n)), nth_In. rewrite repeat_length. lia.
Qed.

Lemma put_items {A} (d x : A) a k : 0 <= k < len a -> len (put a k x) = len a /\
  forall c, 0 <= c -> nth (Z.to_nat c) (put a k x) d = if c =? k then x else nth (Z.to_nat c) a d.
Proof.
  assert (at_nat : forall (a : list A) n, (n < length a)%nat -> let b := firstn n a ++ x :: skipn (S n) a in
    length b = length a /\ forall m, nth m b d = if Nat.eqb m n then x else nth m a d).
  { clear. induction a as [|y a IH]; intros [|n] ?; simpl in *; try lia; [now split; [|intros []]|].
    destruct (IH n) as [-> ?]; [lia|]. split; [easy|]. intros []; simpl; auto. }
  unfold len, put. intros within. destruct (at_nat a (Z.to_nat k)) as [-> items]; [lia|]. split; [easy|].
  intros c ?. rewrite items. destruct (Z.eqb_spec c k), (Nat.eqb_spec (Z.to_nat c) (Z.to_nat k)); easy || lia.
Qed.

Lemma repeated_sound ps v w n c : repeated v n = Some c -> denotes ps v w -> 0 <= n ->
  exists b, block_repeat w n = Some b /\ describes ps c b.
Proof.
  unfold block_repeat. destruct (Z.ltb_spec n 0); [lia|].
  destruct v; intros [= <-] -> ?; eexists; (split; [easy|]); eexists; (split; [easy|]); now apply repeat_items.
Qed.

Lemma updated_sound ps old k v w n new b :
  updated old k v = Some (n, new) -> denotes ps v w -> describes ps old b -> 0 <= k < n ->
  exists b', block_put b k w = Some b' /\ describes ps new b'.
Proof.
  destruct old, v as [|m| |x| |x]; intros [= <- <-] -> (a & -> & <- & items) within;
    simpl; rewrite in_bounds_true by easy; eexists; (split; [easy|]); eexists; (split; [easy|]).
  - destruct (put_items 0 m a k within) as [? put]. split; [easy|]. intros c ?. rewrite <- items by easy.
    now apply put.
  - destruct (put_items fnan x a k within) as [? put]. split; [easy|]. intros c ?. rewrite <- items by easy.
    now apply put.
  - destruct (put_items 0%exact x a k within) as [? put]. split; [easy|]. intros c ?. rewrite <- items by easy.
    now apply put.
Qed.

Lemma resized_sound ps old source size v w new b1 b2 : resized old source size v = Some new ->
  denotes ps v w -> describes ps old b1 -> describes ps source b2 -> 0 <= size ->
  exists b, block_resize b1 b2 size w = Some b /\ describes ps new b.
Proof.
  assert (each : forall A (d x : A) a item, 0 <= size -> (forall k, 0 <= k < len a -> nth (Z.to_nat k) a d = item k) ->
    len (resize a size x) = size /\
    forall k, 0 <= k < size -> nth (Z.to_nat k) (resize a size x) d = if k <? len a then item k else x).
  { intros A d x a item positive items. destruct (resize_items d x a size positive) as [? at_k]. split; [easy|].
    intros k ?. rewrite at_k by easy. destruct (Z.ltb_spec k (len a)); [apply items; lia | easy]. }
  unfold block_resize. destruct (Z.ltb_spec size 0); [lia|].
  destruct old; try discriminate; destruct source; try discriminate; destruct v;
    intros [= <-] -> (a1 & -> & _) (a2 & -> & <- & items) positive;
    eexists; (split; [easy|]); eexists; (split; [easy|]); exact (each _ _ _ _ _ positive items).
Qed.

Definition ill_typed : Prop := refused "an operand has the wrong type, or the heap does not hold its block".

Section Lockstep.
Variables (W : spec_runs) (U : run_set) (H : sheap) (e : senv) (K : continuation).

Local Notation "'at_command' c" := (judgement W U (Lead H (AtCommand e c) K)) (at level 10, c at level 9).

Lemma Let_rule x a body :
  with_value e H a (fun v safe => safely safe (proceed W U H ((x, v) :: e) body K)) ->
  at_command (CLet x a body).
Proof.
  intros premise ps h R ce bound.
  destruct (with_safe_value _ _ _ _ _ _ _ R bound premise) as (v & w & rest%proceed_sound & ? & ?).
  eapply ends_later; [apply (rest ps h R), binds_cons | |]; simpl; eauto using grows_refl.
Qed.

Lemma Ret_rule a :
  match a with
  | Some a => with_value e H a (fun v safe => safely safe (unwind W U H K (SReturned v)))
  | None => unwind W U H K (SReturned SNone)
  end ->
  at_command (CReturn a).
Proof.
  intros premise ps h R ce bound. destruct a as [a|].
  - destruct (with_safe_value _ _ _ _ _ _ _ R bound premise) as (v & w & rest%unwind_sound & ? & ?).
    apply (ends_now _ _ _ (Returned w) h); [|apply (rest ps h R)]; simpl; eauto.
  - apply (ends_now _ _ _ (Returned VNone) h); [|apply (unwind_sound _ _ _ _ _ premise ps h R)]; simpl; eauto.
Qed.

Lemma Alc_rule x a body :
  with_value e H a (fun v safe => safely safe
    (proceed W U (H ++ [CellOf v]) ((x, SRef (length H)) :: e) body (ThenRelease (length H) K))) ->
  at_command (CAlloc x a body).
Proof.
  intros premise ps h R ce bound.
  destruct (with_safe_value _ _ _ _ _ _ _ R bound premise) as (v & w & rest%proceed_sound & ? & ?).
  destruct (represents_allocate _ _ _ (CellOf v) (Cell w) R) as (p & ? & found & R'); [simpl; eauto|].
  destruct (rest _ _ R' ((x, VLoc p) :: ce)) as (o & h1 & ps1 & ? & later & release).
  - apply binds_cons; simpl; eauto using binds_grows, grows_app.
  - exists o, (write h1 p Freed), ps1. simpl. eauto 12 using grows_trans, grows_app.
Qed.

Lemma Fr_rule slot o :
  unwind W U (set_chunk H slot Gone) K o ->
  judgement W U (Lead H (Ended o) (ThenRelease slot K)).
Proof. intros rest%unwind_sound ps h R co ended p found. apply rest; [now apply represents_write | easy]. Qed.

Lemma Asn_rule x a :
  with_value e H a (fun v safe =>
    match variable e x with
    | Some (SRef slot) =>
        match cell_content (chunk_at H slot) with
        | Some _ => safely safe (unwind W U (set_chunk H slot (CellOf v)) K SNormal)
        | None => ill_typed
        end
    | _ => ill_typed
    end) ->
  at_command (CAssign x a).
Proof.
  intros premise ps h R ce bound.
  destruct (with_value_sound _ _ _ _ _ _ _ R bound premise) as (v & safe & rest & value).
  destruct (variable e x) as [[| | | |slot|]|] eqn:pointer; try easy.
  destruct (cell_content _) eqn:cell; [|easy].
  apply safely_split in rest as [(w & ? & ?)%value rest%unwind_sound].
  destruct (bound _ _ pointer) as (? & ? & p & -> & found),
    (Read_rule _ _ _ _ _ R found _ cell) as (old & ? & _).
  apply (ends_now _ _ _ Normal (write h p (Cell w))); [simpl; eauto 10|].
  apply rest; [apply represents_write; simpl; eauto | easy].
Qed.

Lemma Malloc_rule x a size body :
  with_value e H a (fun v s1 => with_value e H size (fun n s2 =>
    match n with
    | SInt n =>
        match repeated v n with
        | Some c => safely (s1 ++ s2 ++ [0 <= n]) (proceed W U (H ++ [c]) ((x, SRef (length H)) :: e) body K)
        | None => ill_typed
        end
    | _ => ill_typed
    end)) ->
  at_command (CMalloc x a size body).
Proof.
  intros premise ps h R ce bound. pose proof (fun a P => with_value_sound _ _ _ _ _ a P R bound) as operand.
  destruct (operand _ _ premise) as (v & s1 & inner & first),
    (operand _ _ inner) as ([|n| | | |] & s2 & rest & second); try easy.
  destruct (repeated v n) as [c|] eqn:E; [|easy]. apply safely_split in rest as [ok rest%proceed_sound].
  rewrite !all_of_app in ok. destruct ok as ((w & ? & item)%first & (? & ? & ->)%second & positive).
  destruct (repeated_sound _ _ _ _ _ E item positive) as (b & ? & new).
  destruct (represents_allocate _ _ _ _ _ R new) as (p & ? & found & R').
  eapply ends_later; [apply (rest _ _ R' ((x, VLoc p) :: ce)) | apply grows_app | simpl; eauto 10].
  apply binds_cons; simpl; eauto using binds_grows, grows_app.
Qed.

Lemma MFree_rule a :
  with_value e H a (fun v safe =>
    match v with
    | SRef slot =>
        match array_length (chunk_at H slot) with
        | Some _ => safely safe (unwind W U (set_chunk H slot Gone) K SNormal)
        | None => ill_typed
        end
    | _ => ill_typed
    end) ->
  at_command (CMFree a).
Proof.
  intros premise ps h R ce bound.
  destruct (with_value_sound _ _ _ _ _ _ _ R bound premise) as ([| | | |slot|] & safe & rest & value); try easy.
  destruct (array_length _) eqn:array; [|easy].
  apply safely_split in rest as [(? & ? & p & -> & found)%value rest%unwind_sound].
  destruct (Len_rule _ _ _ _ _ R found _ array) as (b & ? & ?).
  apply (ends_now _ _ _ Normal (write h p Freed)); [simpl; eauto 10|].
  apply rest; [now apply represents_write | easy].
Qed.

Lemma AsnArr_rule a i b :
  with_value e H a (fun array s1 => with_value e H i (fun k s2 => with_value e H b (fun v s3 =>
    match array, k with
    | SRef slot, SInt k =>
        match updated (chunk_at H slot) k v with
        | Some (n, c) => safely (s1 ++ s2 ++ s3 ++ [0 <= k < n]) (unwind W U (set_chunk H slot c) K SNormal)
        | None => ill_typed
        end
    | _, _ => ill_typed
    end))) ->
  at_command (CStore a i b).
Proof.
  intros premise ps h R ce bound. pose proof (fun a P => with_value_sound _ _ _ _ _ a P R bound) as operand.
  destruct (operand _ _ premise) as (array & s1 & inner & first),
    (operand _ _ inner) as (k & s2 & innermost & second),
    (operand _ _ innermost) as (v & s3 & rest & third).
  destruct array as [| | | |slot|], k as [|k| | | |]; try easy.
  destruct (updated _ k v) as [[n c]|] eqn:E; [|easy]. apply safely_split in rest as [ok rest%unwind_sound].
  rewrite !all_of_app in ok.
  destruct ok as ((? & ? & p & -> & found)%first & (? & ? & ->)%second & (w & ? & item)%third & within).
  destruct (slot_held _ _ _ R _ _ found) as (old & ? & held),
    (updated_sound _ _ _ _ _ _ _ _ E item held within) as (new & ? & ?).
  apply (ends_now _ _ _ Normal (write h p new)); [simpl; exists p, k, w, old, new; easy|].
  apply rest; [now apply represents_write | easy].
Qed.

Lemma Resize_rule a b size pad :
  with_value e H a (fun target s1 => with_value e H b (fun source s2 =>
  with_value e H size (fun n s3 => with_value e H pad (fun v s4 =>
    match target, source, n with
    | SRef slot, SRef from, SInt n =>
        match resized (chunk_at H slot) (chunk_at H from) n v with
        | Some c => safely (s1 ++ s2 ++ s3 ++ s4 ++ [0 <= n]) (unwind W U (set_chunk H slot c) K SNormal)
        | None => ill_typed
        end
    | _, _, _ => ill_typed
    end)))) ->
  at_command (CResize a b size pad).
Proof.
  intros premise ps h R ce bound. pose proof (fun a P => with_value_sound _ _ _ _ _ a P R bound) as operand.
  destruct (operand _ _ premise) as (target & s1 & after1 & first), (operand _ _ after1) as (source & s2 & after2 & second),
    (operand _ _ after2) as (n & s3 & after3 & third), (operand _ _ after3) as (v & s4 & rest & fourth).
  clear premise after1 after2 after3.
  destruct target as [| | | |slot|]; try easy. destruct source as [| | | |from|]; try easy.
  destruct n as [|n| | | |]; try easy.
  destruct (resized _ _ n v) as [c|] eqn:E; [|easy]. apply safely_split in rest as [ok rest%unwind_sound].
  rewrite !all_of_app in ok.
  destruct ok as ((? & ? & p & -> & at_p)%first & (? & ? & q & -> & at_q)%second & (? & ? & ->)%third &
    (w & ? & item)%fourth & positive).
  destruct (slot_held _ _ _ R _ _ at_p) as (old & ? & held), (slot_held _ _ _ R _ _ at_q) as (items & ? & read),
    (resized_sound _ _ _ _ _ _ _ _ _ E item held read positive) as (new & ? & ?).
  apply (ends_now _ _ _ Normal (write h p new)); [simpl; exists p, q, n, w, old, items, new; easy|].
  apply rest; [now apply represents_write | easy].
Qed.

Definition with_test (e : senv) (H : sheap) (test : expr) (P : Prop -> list Prop -> Prop) : Prop :=
  with_value e H test (fun v safe => match v with SBool f => P (as_prop f) safe | _ => ill_typed end).

Lemma with_test_sound ps e' H' h ce test P : represents ps H' h -> binds ps e' ce -> with_test e' H' test P ->
  exists f safe, evaluate e' H' test = Some (SBool f, safe) /\ P (as_prop f) safe /\
    (all_of safe -> eval_test ce h test = Some (as_bool f)).
Proof.
  unfold with_test, with_value, eval_test. intros R bound.
  destruct (evaluate e' H' test) as [[[| |f| | |] safe]|] eqn:E; try easy.
  exists f, safe. repeat split; [easy|]. intros ok.
  now destruct (evaluate_sound _ _ _ _ _ R bound _ _ _ E ok) as (? & -> & ->).
Qed.

Lemma If_rule test c1 c2 :
  with_test e H test (fun P safe => safely safe
    (premises (P -> proceed W U H e c1 K) (~ P -> proceed W U H e c2 K))) ->
  at_command (CIf test c1 c2).
Proof.
  intros premise ps h R ce bound.
  destruct (with_test_sound _ _ _ _ _ _ _ R bound premise)
    as (f & safe & _ & [ok [yes no]]%safely_split & value).
  specialize (value ok). destruct (formulaP f) as [taken%yes|taken%no];
    (eapply ends_later; [apply (proceed_sound _ _ _ _ _ _ taken ps h R ce bound) | easy | simpl; eauto]).
Qed.

Lemma Assert_rule test :
  with_test e H test (fun P safe => safely safe (premises P (P -> unwind W U H K SNormal))) ->
  at_command (CAssert test).
Proof.
  intros premise ps h R ce bound.
  destruct (with_test_sound _ _ _ _ _ _ _ R bound premise)
    as (f & safe & _ & [ok [holds rest]]%safely_split & value).
  specialize (value ok). destruct (formulaP f); [|easy].
  apply (ends_now _ _ _ Normal h); [easy | now apply (unwind_sound _ _ _ _ _ (rest holds) ps h R)].
Qed.

(** * Calls *)

Definition with_arguments (args : list expr) (P : list svalue -> Prop) : Prop :=
  match evaluate_all e H args with Some (vs, safe) => safely safe (P vs) | None => ill_typed end.

Lemma call_sound x f args body (P : list svalue -> Prop) :
  with_arguments args P ->
  (forall vs ps h ws, P vs -> represents ps H h -> Forall2 (denotes ps) vs ws ->
     ends_in ps (enters f ws h) (fun ps' o h' => exists v, call_result o = Some v /\
       forall ce, binds ps e ce -> exists ps2, grows ps ps2 /\
         ends_in ps2 (exec ((x, v) :: ce) body h') (continues W K (complete W U)))) ->
  at_command (CCall x f args body).
Proof.
  unfold with_arguments. destruct (evaluate_all e H args) as [[vs safe]|] eqn:E; [|easy].
  intros [ok premise]%safely_split callee ps h R ce bound.
  destruct (evaluate_all_sound _ _ _ _ _ R bound _ _ _ E ok) as (ws & ? & same).
  destruct (callee _ _ _ _ premise R same) as (o & h1 & ps1 & run & _ & v & ? & rest),
    (rest _ bound) as (ps2 & later & ends).
  apply (ends_later _ _ _ _ _ ends later). intros o' h' ?. exists ws, v, h1. destruct f, run. simpl. eauto 7.
Qed.

Lemma LetCall_rule x f args body :
  with_arguments args (fun vs => judgement W U (Lead H (AtCall f vs) (ThenBind x e body K))) ->
  at_command (CCall x f args body).
Proof.
  intros premise. apply (call_sound _ _ _ _ _ premise). intros vs ps h ws callee R same.
  apply (ends_in_weaken _ _ _ _ (callee ps h R ws same)). intros ps' o h' later (v & ? & rest).
  eauto 8 using binds_grows.
Qed.

(** The paths through the callee meet again in [mid]. *)
Lemma LetCall_mid_rule x f args body mid :
  with_arguments args (fun vs => premises
    (judgement W [] (Lead H (AtCall f vs) (ThenYield (Waypoint H mid None []))))
    (supposing mid H (fun c H' =>
       match call_value c with Some v => proceed W U H' ((x, v) :: e) body K | None => ill_typed end))) ->
  at_command (CCall x f args body).
Proof.
  intros premise. apply (call_sound _ _ _ _ _ premise). intros vs ps h ws [callee caller] R same.
  apply (ends_in_weaken _ _ _ _ (callee ps h R ws same)).
  intros ps' o h' later (c & instance & _ & facts & heap & value & _).
  pose proof (supposing_instance _ _ _ _ caller instance facts) as rest. simpl in rest.
  destruct (call_value c) as [v|]; [|easy]. destruct (value _ eq_refl) as (w & -> & ?).
  exists w. split; [easy|]. intros ce bound. exists ps. split; [easy|].
  apply (proceed_sound _ _ _ _ _ _ rest); [apply (heap _ _ R later) | now apply binds_cons].
Qed.

Lemma Call_rule f params body args :
  f = Def params body ->
  (if Nat.eqb (length params) (length args) then proceed W U H (combine params args) body K
   else refused "the call has the wrong number of arguments") ->
  judgement W U (Lead H (AtCall f args) K).
Proof.
  intros ->. destruct (Nat.eqb_spec (length params) (length args)) as [counted|]; [|easy].
  intros rest%proceed_sound ps h R vs same.
  assert (length args = length vs /\ binds ps (combine params args) (combine params vs)) as [? bound].
  { clear - same. revert params. induction same as [|? ? ? ? ? _ IH]; [now intros []|].
    intros [|name params]; simpl;
      [now destruct (IH []) as [-> _] | destruct (IH params) as [-> ?]; auto using binds_cons]. }
  eapply ends_later; [apply (rest ps h R _ bound) | easy | now split; [congruence|]].
Qed.

End Lockstep.
