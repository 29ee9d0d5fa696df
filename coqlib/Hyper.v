(** Hyper-heaps, assertions, weakest preconditions and hyper-triples. Definitions only. *)

From Coq Require Import ZArith List Bool.
From LGTM Require Import Float64 Rationals Syntax Semantics.
Import ListNotations.
Local Open Scope Z_scope.

(** * Indices *)

(** Names a run: the tag of its component, and its place in that family. *)
Definition hindex : Set := Z * list Z.

Notation "<< t >>" := (t, @nil Z) (at level 0, t at level 50, format "<< t >>").
Notation "<< t , i , .. , j >>" := (t, @cons Z i .. (@cons Z j (@nil Z)) ..)
  (at level 0, t at level 50, i at level 50, j at level 50, format "<< t ,  i ,  .. ,  j >>").

Definition hset : Type := hindex -> bool.

Definition finite_set (S : hset) : Prop := exists bound, forall i, S i = true -> In i bound.

(** * Assertions *)

Definition hheap : Type := hindex -> heap.
Definition assertion : Type := hheap -> Prop.

Definition entails (P Q : assertion) : Prop := forall h, P h -> Q h.

Definition hemp : assertion := fun h => forall i p, h i p = None.
Definition hpure (fact : Prop) : assertion := fun h => fact /\ hemp h.
Definition hexists {A : Type} (P : A -> assertion) : assertion := fun h => exists x, P x h.
Definition garbage : assertion := fun _ => True.

(** The hyper-heap is one block, at p in the heap of run i. *)
Definition arr (i : hindex) (p : loc) (b : block) : assertion :=
  fun h => h i p = Some b /\ forall j q, h j q <> None -> j = i /\ q = p.

Definition points_to (i : hindex) (p : loc) (v : value) : assertion := arr i p (Cell v).

Definition splits (h h1 h2 : hheap) : Prop :=
  forall i p, (h1 i p = h i p /\ h2 i p = None) \/ (h1 i p = None /\ h2 i p = h i p).

Definition hstar (P Q : assertion) : assertion :=
  fun h => exists h1 h2, splits h h1 h2 /\ P h1 /\ Q h2.

(** Each block belongs to exactly one of the parts. *)
Definition hbigstar {A : Type} (S : A -> bool) (P : A -> assertion) : assertion :=
  fun h => exists part : A -> hheap,
    (forall x, S x = true -> P x (part x)) /\
    (forall i p b, h i p = Some b <-> exists x, S x = true /\ part x i p = Some b) /\
    (forall x y i p, S x = true -> S y = true -> part x i p <> None -> part y i p <> None -> x = y).

(** P speaks only of the heaps of the runs in S. *)
Definition local (P : assertion) (S : hset) : Prop :=
  forall h, P h -> forall i p, S i = false -> h i p = None.

Notation "P |-- Q" := (entails P Q) (at level 90).
Notation "\[ ]" := hemp (format "\[ ]").
Notation "\[ fact ]" := (hpure fact) (format "\[ fact ]").
Notation "P \* Q" := (hstar P Q) (at level 61, right associativity).
Notation "\*_ ( x 'in' S ) P" := (hbigstar S (fun x => P))
  (at level 60, x name, P at level 60, format "\*_ ( x  'in'  S )  P").
Notation "\exists x .. y , P" := (hexists (fun x => .. (hexists (fun y => P)) ..))
  (at level 200, x binder, y binder, right associativity, format "'[' \exists  x  ..  y , '/  '  P ']'").

(** * Hyper-triples *)

(** What a run has to do. Specs speak of calls; the other two arise in proofs. *)
Inductive program : Set :=
| Invoke (f : func) (args : list value)
| Resume (e : env) (c : cmd)
| ThenFree (rest : program) (p : loc).

Fixpoint runs (prog : program) : behaviour := fun h o h' =>
  match prog with
  | Invoke f args => exists v, invoke f args h v h' /\ o = Returned v
  | Resume e c => exec e c h o h'
  | ThenFree rest p => exists h1, runs rest h o h1 /\ h' = write h1 p Freed
  end.

Definition hprogram : Type := hindex -> program.
Definition hvalue : Type := hindex -> outcome.

(** Each run in S ends, on its own heap. The other heaps stay as they are. *)
Definition hruns (S : hset) (prog : hprogram) (h : hheap) (v : hvalue) (h' : hheap) : Prop :=
  forall i, if S i then runs (prog i) (h i) (v i) (h' i) else h' i = h i.

Definition wp (S : hset) (prog : hprogram) (Q : hvalue -> assertion) : assertion :=
  fun h => exists v h', hruns S prog h v h' /\ Q v h'.

(** Total correctness. The runs keep any frame, and may leave blocks that Q does not mention. *)
Definition triple (P : assertion) (S : hset) (prog : hprogram) (Q : hvalue -> assertion) : Prop :=
  forall (frame : assertion) (h : hheap), (forall i, finite_heap (h i)) ->
    (P \* frame) h -> wp S prog (fun v => Q v \* frame \* garbage) h.

(** * The triple of a spec *)

(** One call, or a family for each k in [0, size). *)
Inductive family : Set := OneRun (f : func) (args : list value) | ForEach (size : Z) (member : Z -> family).

Fixpoint family_run (runs : family) (place : list Z) : option program :=
  match runs, place with
  | OneRun f args, [] => Some (Invoke f args)
  | ForEach size member, k :: place => if (0 <=? k) && (k <? size) then family_run (member k) place else None
  | _, _ => None
  end.

(** The components of a spec, each with its tag. *)
Definition product : Set := list (Z * family).

Fixpoint product_run (components : product) (i : hindex) : option program :=
  match components with
  | [] => None
  | (tag, runs) :: others => if fst i =? tag then family_run runs (snd i) else product_run others i
  end.

Definition indices (components : product) : hset :=
  fun i => match product_run components i with Some _ => true | None => false end.

Definition programs (components : product) : hprogram :=
  fun i => match product_run components i with Some prog => prog | None => Resume [] CSkip end.

(** The heap of run i holds these lists, separately. *)
Fixpoint arrs (i : hindex) (lists : list (loc * block)) : assertion :=
  match lists with [] => \[] | (p, b) :: lists => arr i p b \* arrs i lists end.

(** Every run starts with all of the lists. *)
Definition spec_triple (lists : list (loc * block)) (components : product) (Q : hvalue -> assertion) : Prop :=
  triple (\*_(i in indices components) arrs i lists) (indices components) (programs components) Q.

Coercion VInt : Z >-> value.
Coercion VBool : bool >-> value.
Coercion VFloat : float >-> value.
Coercion VRat : Exact.float >-> value.
Coercion VLoc : positive >-> value.
Coercion Returned : value >-> outcome.
