(** Symbolic values and heaps, as data that a step of the proof mode computes on.

    A block is named by its slot, its position in the symbolic heap. A list of locations,
    hidden from every goal, says where the slots lie. *)

From Coq Require Import ZArith List Bool Lia.
From LGTM Require Import Float64 Numbers Rationals Reflect Syntax Semantics Determinism.
Import ListNotations.
Local Open Scope Z_scope.

(** * Lists of facts *)

Fixpoint all_of (facts : list Prop) : Prop :=
  match facts with
  | [] => True
  | P :: others => match others with [] => P | _ => P /\ all_of others end
  end.

Fixpoint assuming (facts : list Prop) (Q : Prop) : Prop :=
  match facts with [] => Q | P :: others => P -> assuming others Q end.

Lemma all_of_cons P facts : all_of (P :: facts) <-> P /\ all_of facts.
Proof. destruct facts; simpl; tauto. Qed.

Lemma all_of_app facts others : all_of (facts ++ others) <-> all_of facts /\ all_of others.
Proof.
  induction facts as [|P facts IH]; [simpl; tauto|]. rewrite <- app_comm_cons, !all_of_cons. tauto.
Qed.

Lemma assuming_iff facts Q : assuming facts Q <-> (all_of facts -> Q).
Proof. induction facts as [|P facts IH]; [simpl; tauto|]. rewrite all_of_cons. simpl. tauto. Qed.

Global Arguments all_of : simpl never.

(** * Truth values

    A program's bool is read as a [bool] inside terms and as a [Prop] in facts. *)

Inductive formula : Set :=
| FTrue
| FFalse
| FBool (b : bool)
| FEq (m n : Z)
| FLe (m n : Z)
| FLt (m n : Z)
| FIdentical (x y : float)
| FNot (p : formula)
| FAnd (p q : formula)
| FOr (p q : formula)
| FImplies (p q : formula)
| FIff (p q : formula)
| FIte (c p q : formula)
| FAll (lo hi : Z) (p : Z -> formula)
| FAny (lo hi : Z) (p : Z -> formula)
| FRatEq (x y : Exact.float)
| FRatLe (x y : Exact.float)
| FRatLt (x y : Exact.float).

Fixpoint as_bool (f : formula) : bool :=
  match f with
  | FTrue => true
  | FFalse => false
  | FBool b => b
  | FEq m n => m =? n
  | FLe m n => m <=? n
  | FLt m n => m <? n
  | FIdentical x y => identical x y
  | FNot p => negb (as_bool p)
  | FAnd p q => as_bool p && as_bool q
  | FOr p q => as_bool p || as_bool q
  | FImplies p q => implb (as_bool p) (as_bool q)
  | FIff p q => Bool.eqb (as_bool p) (as_bool q)
  | FIte c p q => if as_bool c then as_bool p else as_bool q
  | FAll lo hi p => allb lo hi (fun k => as_bool (p k))
  | FAny lo hi p => anyb lo hi (fun k => as_bool (p k))
  | FRatEq x y => (x =? y)%exact
  | FRatLe x y => (x <=? y)%exact
  | FRatLt x y => (x <? y)%exact
  end.

Fixpoint as_prop (f : formula) : Prop :=
  match f with
  | FTrue => True
  | FFalse => False
  | FBool b => b = true
  | FEq m n => m = n
  | FLe m n => m <= n
  | FLt m n => m < n
  | FIdentical x y => x = y
  | FNot p => ~ as_prop p
  | FAnd p q => as_prop p /\ as_prop q
  | FOr p q => as_prop p \/ as_prop q
  | FImplies p q => as_prop p -> as_prop q
  | FIff p q => as_prop p <-> as_prop q
  | FIte c p q => if as_bool c then as_prop p else as_prop q
  | FAll lo hi p => forall k, lo <= k < hi -> as_prop (p k)
  | FAny lo hi p => exists k, lo <= k < hi /\ as_prop (p k)
  | FRatEq x y => x = y
  | FRatLe x y => (x <= y)%exact
  | FRatLt x y => (x < y)%exact
  end.

Lemma formulaP f : reflect (as_prop f) (as_bool f).
Proof.
  induction f; simpl;
    auto using trueP, falseP, boolP, eqP, leP, ltP, identicalP, notP, andP, orP, impliesP, iffP, ifP, allP,
      anyP, rat_eqP, rat_leP, rat_ltP.
Qed.

(** * Values *)

Inductive svalue : Set :=
  SNone | SInt (n : Z) | SBool (f : formula) | SFloat (x : float) | SRef (slot : nat) | SRat (x : Exact.float).

Definition denotes (ps : list loc) (v : svalue) (w : value) : Prop :=
  match v with
  | SNone => w = VNone
  | SInt n => w = VInt n
  | SBool f => w = VBool (as_bool f)
  | SFloat x => w = VFloat x
  | SRat x => w = VRat x
  | SRef slot => exists p, w = VLoc p /\ nth_error ps slot = Some p
  end.

Definition equal_scalars (v w : svalue) : Prop :=
  match v, w with
  | SInt m, SInt n => m = n
  | SBool p, SBool q => as_prop p <-> as_prop q
  | SFloat x, SFloat y => x = y
  | SRat x, SRat y => x = y
  | _, _ => False
  end.

Lemma equal_scalars_denote v v' ps ps' w : equal_scalars v v' -> denotes ps v w <-> denotes ps' v' w.
Proof.
  destruct v as [| |p| | |], v' as [| |q| | |]; simpl; try easy; try now intros ->.
  destruct (formulaP p), (formulaP q); tauto.
Qed.

(** More slots have been allocated. *)
Definition grows (ps ps' : list loc) : Prop :=
  forall slot p, nth_error ps slot = Some p -> nth_error ps' slot = Some p.

Lemma grows_refl ps : grows ps ps.
Proof. easy. Qed.

Lemma grows_trans ps1 ps2 ps3 : grows ps1 ps2 -> grows ps2 ps3 -> grows ps1 ps3.
Proof. unfold grows. auto. Qed.

Lemma grows_app ps more : grows ps (ps ++ more).
Proof. intros slot p found. rewrite nth_error_app1; [easy|]. apply nth_error_Some. congruence. Qed.

Lemma denotes_grows ps ps' v w : denotes ps v w -> grows ps ps' -> denotes ps' v w.
Proof. destruct v; simpl; try easy. intros (p & ? & ?) ?. eauto. Qed.

(** * Heaps *)

(** No rule can use a [Framed] chunk, so it stays true until it is given back. *)
Inductive chunk : Set :=
| Gone
| Framed (c : chunk)
| CellOf (v : svalue)
| IntsOf (n : Z) (item : Z -> Z)
| FloatsOf (n : Z) (item : Z -> float)
| RatsOf (n : Z) (item : Z -> Exact.float).

Definition sheap : Set := list chunk.

Definition chunk_at (H : sheap) (slot : nat) : chunk := nth slot H Gone.

Fixpoint set_chunk (H : sheap) (slot : nat) (c : chunk) : sheap :=
  match H, slot with
  | [], _ => []
  | _ :: H, O => c :: H
  | d :: H, S slot => d :: set_chunk H slot c
  end.

Definition chunk_of (b : block) : chunk :=
  match b with
  | Ints a => IntsOf (len a) (fun c => get a c)
  | Floats a => FloatsOf (len a) (fun c => fget a c)
  | Rats a => RatsOf (len a) (fun c => Exact.get a c)
  | _ => Gone
  end.

Fixpoint describes (ps : list loc) (c : chunk) (b : block) : Prop :=
  match c with
  | Gone => True
  | Framed c => describes ps c b
  | CellOf v => exists w, b = Cell w /\ denotes ps v w
  | IntsOf n item => exists a, b = Ints a /\ len a = n /\ forall k, 0 <= k < n -> get a k = item k
  | FloatsOf n item => exists a, b = Floats a /\ len a = n /\ forall k, 0 <= k < n -> fget a k = item k
  | RatsOf n item => exists a, b = Rats a /\ len a = n /\ forall k, 0 <= k < n -> Exact.get a k = item k
  end.

(** The separating conjunction of the chunks of H, and of garbage. *)
Record represents (ps : list loc) (H : sheap) (h : heap) : Prop := {
  slots_apart : NoDup ps;
  slots_counted : length ps = length H;
  heap_finite : finite_heap h;
  slot_held slot p : nth_error ps slot = Some p -> exists b, h p = Some b /\ describes ps (chunk_at H slot) b
}.

Lemma set_chunk_length H : forall slot c, length (set_chunk H slot c) = length H.
Proof. induction H; intros [|slot] c; simpl; auto. Qed.

Lemma chunk_at_set H : forall slot c other,
  other = slot /\ chunk_at (set_chunk H slot c) other = c \/
  (other <> slot \/ (length H <= slot)%nat) /\ chunk_at (set_chunk H slot c) other = chunk_at H other.
Proof.
  unfold chunk_at. induction H as [|d H IH]; intros [|slot] c [|other]; simpl; auto with arith.
  destruct (IH slot c other) as [[]|[]]; [left | right]; split; auto; lia.
Qed.

Lemma describes_grows ps ps' c b : describes ps c b -> grows ps ps' -> describes ps' c b.
Proof. induction c; simpl; auto. intros (w & ? & ?) ?. eauto using denotes_grows. Qed.

Lemma lists_equal {A} (d : A) (a b : list A) :
  len a = len b -> (forall k, 0 <= k < len b -> nth (Z.to_nat k) a d = nth (Z.to_nat k) b d) -> a = b.
Proof.
  unfold len. intros same items. apply (nth_ext _ _ d d); [lia|].
  intros k ?. rewrite <- (Nat2Z.id k). apply items. lia.
Qed.

Lemma represents_weaken ps H H' h : represents ps H h -> length H' = length H ->
  (forall slot b, describes ps (chunk_at H slot) b -> describes ps (chunk_at H' slot) b) -> represents ps H' h.
Proof.
  intros [? ? ? held] ? weaker. constructor; try congruence; try easy.
  intros slot p (b & ? & ?)%held. eauto.
Qed.

Lemma represents_set ps H h slot c : represents ps H h ->
  (forall b, describes ps (chunk_at H slot) b -> describes ps c b) -> represents ps (set_chunk H slot c) h.
Proof.
  intros R weaker. apply (represents_weaken _ _ _ _ R); [apply set_chunk_length|].
  intros other b. destruct (chunk_at_set H slot c other) as [[-> ->]|[_ ->]]; auto.
Qed.

Lemma slot_unique (ps : list loc) j k p :
  NoDup ps -> nth_error ps j = Some p -> nth_error ps k = Some p -> j = k.
Proof. intros apart ? ?. apply (proj1 (NoDup_nth_error ps) apart); [apply nth_error_Some|]; congruence. Qed.

Lemma represents_write ps H h slot p c b : represents ps H h -> nth_error ps slot = Some p ->
  describes ps c b -> represents ps (set_chunk H slot c) (write h p b).
Proof.
  intros [apart ? ? held] found ?. constructor; rewrite ?set_chunk_length; auto using finite_heap_write.
  assert (slot < length ps)%nat by (apply nth_error_Some; congruence).
  intros other q found_q. destruct (chunk_at_set H slot c other) as [[-> ->]|[[differ|] ->]]; [| |lia].
  - replace q with p by congruence. eauto using write_same.
  - rewrite write_other; [auto|]. intros ->. eauto using slot_unique.
Qed.

Lemma represents_allocate ps H h c b : represents ps H h -> describes ps c b ->
  exists p, next_loc h p /\ nth_error (ps ++ [p]) (length H) = Some p /\
    represents (ps ++ [p]) (H ++ [c]) (write h p b).
Proof.
  intros [apart counted finite_h held] new. destruct (next_loc_exists _ finite_h) as [p next]. exists p.
  assert (old : forall slot q, nth_error ps slot = Some q -> q <> p).
  { intros slot q (? & ? & _)%held ->. apply next_loc_unused in next. congruence. }
  split; [easy|]. split; [now rewrite <- counted, nth_error_app2, Nat.sub_diag|]. constructor.
  - apply (NoDup_Add (Add_app p ps [])). rewrite app_nil_r. split; [easy|].
    intros [slot found]%In_nth_error. now apply old in found.
  - clear - counted. revert H counted. induction ps; intros [|] [=]; simpl; auto.
  - now apply finite_heap_write.
  - intros slot q. unfold chunk_at. destruct (Nat.lt_ge_cases slot (length ps)).
    + rewrite nth_error_app1, app_nth1 by lia. intros found. rewrite write_other by eauto.
      destruct (held _ _ found) as (d & ? & ?). eauto using describes_grows, grows_app.
    + rewrite nth_error_app2, app_nth2, counted by lia. destruct (slot - length H)%nat as [|[]]; intros [= <-].
      eauto using write_same, describes_grows, grows_app.
Qed.

Lemma represents_garbage ps H h h' : represents ps H h -> finite_heap h' ->
  (forall p, h p <> None -> h' p = h p) -> represents ps H h'.
Proof.
  intros [? ? ? held] ? kept. constructor; try easy.
  intros slot p (b & ? & ?)%held. rewrite kept by congruence. eauto.
Qed.

(** * What an assertion says of a slot *)

Inductive content : Set :=
| Holding (v : svalue)
| IntItems (item : Z -> Z)
| FloatItems (item : Z -> float)
| RatItems (item : Z -> Exact.float)
| ItemCount (n : Z).

(** An array keeps its length, unless a further content gives its [ItemCount]. *)
Definition filled (old : chunk) (c : content) : chunk :=
  match c, old with
  | Holding (SRef _), _ => Gone
  | Holding v, _ => CellOf v
  | IntItems item, IntsOf n _ => IntsOf n item
  | FloatItems item, FloatsOf n _ => FloatsOf n item
  | RatItems item, RatsOf n _ => RatsOf n item
  | ItemCount n, IntsOf _ item => IntsOf n item
  | ItemCount n, FloatsOf _ item => FloatsOf n item
  | ItemCount n, RatsOf _ item => RatsOf n item
  | _, _ => Gone
  end.

Definition content_equation (now : chunk) (c : content) : Prop :=
  match now, c with
  | CellOf v, Holding w => equal_scalars v w
  | IntsOf n item, IntItems wanted => forall c, 0 <= c < n -> item c = wanted c
  | FloatsOf n item, FloatItems wanted => forall c, 0 <= c < n -> item c = wanted c
  | RatsOf n item, RatItems wanted => forall c, 0 <= c < n -> item c = wanted c
  | (IntsOf n _ | FloatsOf n _ | RatsOf n _), ItemCount wanted => n = wanted
  | _, _ => False
  end.

Fixpoint supposed (cs : list (nat * content)) (H : sheap) : sheap :=
  match cs with
  | [] => H
  | (slot, c) :: cs => supposed cs (set_chunk H slot (filled (chunk_at H slot) c))
  end.

Fixpoint content_equations (cs : list (nat * content)) (H : sheap) : list Prop :=
  match cs with
  | [] => []
  | (slot, c) :: cs =>
      content_equation (chunk_at H slot) c
        :: content_equations cs (set_chunk H slot (filled (chunk_at H slot) c))
  end.

Lemma represents_supposed ps h cs : forall H,
  represents ps H h -> all_of (content_equations cs H) -> represents ps (supposed cs H) h.
Proof.
  induction cs as [|[slot c] cs IH]; simpl; [easy|]. intros H R [equation others]%all_of_cons.
  apply IH; [|easy]. apply represents_set; [easy|]. clear - equation.
  destruct (chunk_at H slot) as [| |v| | |], c as [w| | | |]; try easy; simpl in equation; intros b;
    try now rewrite equation.
  1: intros (u & -> & ?%(equal_scalars_denote _ _ ps ps _ equation)); destruct w; simpl; eauto.
  all: intros (a & ? & ? & items); exists a; repeat split; try easy; intros k ?; now rewrite items, equation.
Qed.

(** The chunks of H point to no slot that is allocated after ps. *)
Definition self_contained (ps : list loc) (H : sheap) : Prop :=
  forall slot ps' b, grows ps ps' -> describes ps' (chunk_at H slot) b -> describes ps (chunk_at H slot) b.

Lemma represents_self_contained ps H h : represents ps H h -> self_contained ps H.
Proof.
  intros [_ counted _ held] slot ps' b later. destruct (nth_error ps slot) as [p|] eqn:found.
  - destruct (held _ _ found) as (d & _ & before). induction (chunk_at H slot) as [| |[]| | |]; simpl in *; auto.
    destruct before as (? & _ & q & _ & old). intros (w & -> & q' & -> & new).
    pose proof (later _ _ old). replace q' with q by congruence. eauto.
  - apply nth_error_None in found. unfold chunk_at. now rewrite nth_overflow by lia.
Qed.

Lemma supposed_self_contained ps cs : forall H, self_contained ps H -> self_contained ps (supposed cs H).
Proof.
  induction cs as [|[slot c] cs IH]; simpl; [easy|]. intros H closed. apply IH. intros other.
  destruct (chunk_at_set H slot (filled (chunk_at H slot) c) other) as [[_ ->]|[_ ->]]; [|apply closed].
  now destruct c as [[]| | | |], (chunk_at H slot).
Qed.

Lemma supposed_length cs : forall H, length (supposed cs H) = length H.
Proof. induction cs as [|[slot c] cs IH]; simpl; intros H; now rewrite ?IH, ?set_chunk_length. Qed.

Lemma chunk_at_firstn H : forall n slot, (slot < n)%nat -> chunk_at (firstn n H) slot = chunk_at H slot.
Proof. unfold chunk_at. induction H; intros [|n] [|slot] ?; simpl; auto with arith; lia. Qed.

(** From the heap [now] back to an assertion over the earlier heap [base]. What has been
    allocated in between is garbage. *)
Lemma represents_again ps base h0 ps' now h cs :
  represents ps base h0 -> grows ps ps' -> represents ps' now h -> all_of (content_equations cs now) ->
  supposed cs base = firstn (length base) (supposed cs now) -> represents ps (supposed cs base) h.
Proof.
  intros before later after equations framed.
  pose proof (supposed_self_contained _ cs _ (represents_self_contained _ _ _ before)) as closed.
  destruct before as [? counted _ _], (represents_supposed _ _ _ _ after equations) as [_ _ ? held].
  constructor; rewrite ?supposed_length; try easy.
  intros slot p found. destruct (held _ _ (later _ _ found)) as (b & ? & ?). exists b. split; [easy|].
  apply (closed _ _ _ later). rewrite framed, chunk_at_firstn; [easy|].
  rewrite <- counted. apply nth_error_Some. congruence.
Qed.
