(** The big-step semantics of one run. Definitions only.

    A run that fails is stuck: it is related to no outcome, like one that never ends. *)

From Coq Require Import ZArith String List Bool.
From LGTM Require Import Float64 Numbers Rationals Syntax.
Import ListNotations.
Local Open Scope Z_scope.

(** * Values and heaps *)

Notation "'loc'" := positive (only parsing).

(** Under exact floats, [VRat] and [Rats] take the place of [VFloat] and [Floats]. *)
Inductive value : Set :=
  VNone | VInt (n : Z) | VBool (b : bool) | VFloat (x : float) | VLoc (p : loc) | VRat (x : Exact.float).

(** A freed block keeps its location, so a dangling pointer never comes to life again. *)
Inductive block : Set :=
  Cell (v : value) | Ints (a : list Z) | Floats (a : list float) | Freed | Rats (a : list Exact.float).

Definition heap : Type := loc -> option block.
Definition write (h : heap) (p : loc) (b : block) : heap :=
  fun q => if (q =? p)%positive then Some b else h q.

Definition unused_from (h : heap) (p : loc) : Prop := forall q, (p <= q)%positive -> h q = None.
Definition finite_heap (h : heap) : Prop := exists p, unused_from h p.

(** Allocation takes the location after the last one in use. *)
Definition next_loc (h : heap) (p : loc) : Prop :=
  unused_from h p /\ forall q, unused_from h q -> (p <= q)%positive.

(** * Arrays *)

Definition block_len (b : block) : option Z :=
  match b with Ints a => Some (len a) | Floats a => Some (len a) | Rats a => Some (len a) | _ => None end.

Definition in_bounds {A : Type} (a : list A) (i : Z) : bool := (0 <=? i) && (i <? len a).

Definition block_get (b : block) (i : Z) : option value :=
  match b with
  | Ints a => if in_bounds a i then Some (VInt (get a i)) else None
  | Floats a => if in_bounds a i then Some (VFloat (fget a i)) else None
  | Rats a => if in_bounds a i then Some (VRat (Exact.get a i)) else None
  | _ => None
  end.

Definition put {A : Type} (a : list A) (i : Z) (x : A) : list A :=
  firstn (Z.to_nat i) a ++ x :: skipn (S (Z.to_nat i)) a.

Definition block_put (b : block) (i : Z) (v : value) : option block :=
  match b, v with
  | Ints a, VInt n => if in_bounds a i then Some (Ints (put a i n)) else None
  | Floats a, VFloat x => if in_bounds a i then Some (Floats (put a i x)) else None
  | Rats a, VRat x => if in_bounds a i then Some (Rats (put a i x)) else None
  | _, _ => None
  end.

Definition block_repeat (v : value) (size : Z) : option block :=
  if size <? 0 then None else
  match v with
  | VInt n => Some (Ints (repeat n (Z.to_nat size)))
  | VFloat x => Some (Floats (repeat x (Z.to_nat size)))
  | VRat x => Some (Rats (repeat x (Z.to_nat size)))
  | _ => None
  end.

(** The first n items of a, and then as many of x as it takes to have n. *)
Definition resize {A : Type} (a : list A) (n : Z) (x : A) : list A :=
  firstn (Z.to_nat n) a ++ repeat x (Z.to_nat n - length a).

Definition block_resize (old source : block) (size : Z) (pad : value) : option block :=
  if size <? 0 then None else
  match old, source, pad with
  | Ints _, Ints a, VInt n => Some (Ints (resize a size n))
  | Floats _, Floats a, VFloat x => Some (Floats (resize a size x))
  | Rats _, Rats a, VRat x => Some (Rats (resize a size x))
  | _, _, _ => None
  end.

(** * Expressions *)

Definition env : Set := list (string * value).

Fixpoint lookup (e : env) (x : string) : option value :=
  match e with [] => None | (y, v) :: e => if (x =? y)%string then Some v else lookup e x end.

Definition eval_unary (op : unary) (v : value) : option value :=
  match op, v with
  | ONeg, VInt n => Some (VInt (- n))
  | ONeg, VFloat x => Some (VFloat (fneg x))
  | ONeg, VRat x => Some (VRat (- x))
  | OAbs, VInt n => Some (VInt (Z.abs n))
  | OAbs, VFloat x => Some (VFloat (fabs x))
  | OAbs, VRat x => Some (VRat (Exact.abs x))
  | ONot, VBool b => Some (VBool (negb b))
  | OIntOfBool, VBool b => Some (VInt (if b then 1 else 0))
  | OFloatOfInt, VInt n => if Z.abs n <? overflow then Some (VFloat (Float64.of_int n)) else None
  | ORatOfInt, VInt n => Some (VRat (Exact.of_int n))
  | _, _ => None
  end.

(** Coq's [/] and [mod] round down, as Python's do. *)
Definition eval_binary (op : binary) (v w : value) : option value :=
  match v, w with
  | VInt m, VInt n =>
      match op with
      | OAdd => Some (VInt (m + n))
      | OSub => Some (VInt (m - n))
      | OMul => Some (VInt (m * n))
      | ODiv => if n =? 0 then None else Some (VInt (m / n))
      | OMod => if n =? 0 then None else Some (VInt (m mod n))
      | OQuot => if Z.abs m <? Z.abs n * overflow then Some (VFloat (ratio m n)) else None
      | OMin => Some (VInt (Z.min m n))
      | OMax => Some (VInt (Z.max m n))
      | OEq => Some (VBool (m =? n))
      | ONe => Some (VBool (negb (m =? n)))
      | OLt => Some (VBool (m <? n))
      | OLe => Some (VBool (m <=? n))
      | OGt => Some (VBool (n <? m))
      | OGe => Some (VBool (n <=? m))
      end
  | VFloat x, VFloat y =>
      match op with
      | OAdd => Some (VFloat (fadd x y))
      | OSub => Some (VFloat (fsub x y))
      | OMul => Some (VFloat (fmul x y))
      | OQuot => if feqb y (f64 0 0) then None else Some (VFloat (fdiv x y))
      | OMin => Some (VFloat (fmin x y))
      | OMax => Some (VFloat (fmax x y))
      | OEq => Some (VBool (feqb x y))
      | ONe => Some (VBool (negb (feqb x y)))
      | OLt => Some (VBool (fltb x y))
      | OLe => Some (VBool (fleb x y))
      | OGt => Some (VBool (fltb y x))
      | OGe => Some (VBool (fleb y x))
      | _ => None
      end
  | VRat x, VRat y =>
      match op with
      | OAdd => Some (VRat (x + y))
      | OSub => Some (VRat (x - y))
      | OMul => Some (VRat (x * y))
      | OQuot => if y =? 0 then None else Some (VRat (x / y))
      | OMin => Some (VRat (Exact.min x y))
      | OMax => Some (VRat (Exact.max x y))
      | OEq => Some (VBool (x =? y))
      | ONe => Some (VBool (negb (x =? y)))
      | OLt => Some (VBool (x <? y))
      | OLe => Some (VBool (x <=? y))
      | OGt => Some (VBool (y <? x))
      | OGe => Some (VBool (y <=? x))
      | _ => None
      end%exact
  | VBool a, VBool b =>
      match op with OEq => Some (VBool (Bool.eqb a b)) | ONe => Some (VBool (negb (Bool.eqb a b))) | _ => None end
  | _, _ => None
  end.

Local Notation "'do' x <- a ; b" := (match a with Some x => b | _ => None end)
  (at level 200, x pattern at level 10, a at level 100, b at level 200, only parsing).

Fixpoint eval (e : env) (h : heap) (a : expr) : option value :=
  match a with
  | EInt n => Some (VInt n)
  | EBool b => Some (VBool b)
  | EFloat x => Some (VFloat x)
  | EVar x => lookup e x
  | EDeref x => do VLoc p <- lookup e x; do Cell v <- h p; Some v
  | EIndex a i => do VLoc p <- eval e h a; do VInt k <- eval e h i; do b <- h p; block_get b k
  | ELen a => do VLoc p <- eval e h a; do b <- h p; do n <- block_len b; Some (VInt n)
  | EUnary op a => do v <- eval e h a; eval_unary op v
  | EBinary op a b => do v <- eval e h a; do w <- eval e h b; eval_binary op v w
  | EFma a b c =>
      do VFloat x <- eval e h a; do VFloat y <- eval e h b; do VFloat z <- eval e h c;
      Some (VFloat (fma x y z))
  | EAnd a b => do VBool t <- eval e h a; if t then eval e h b else Some (VBool false)
  | EOr a b => do VBool t <- eval e h a; if t then Some (VBool true) else eval e h b
  | ECond test a b => do VBool t <- eval e h test; if t then eval e h a else eval e h b
  end.

Fixpoint eval_all (e : env) (h : heap) (args : list expr) : option (list value) :=
  match args with
  | [] => Some []
  | a :: args => do v <- eval e h a; do vs <- eval_all e h args; Some (v :: vs)
  end.

Definition eval_test (e : env) (h : heap) (a : expr) : option bool := do VBool t <- eval e h a; Some t.

(** * Commands *)

Inductive outcome : Set := Normal | Broke | Continued | Returned (v : value).

(** Relates the heap before, the outcome and the heap after. *)
Definition behaviour : Type := heap -> outcome -> heap -> Prop.

(** The outcome of a loop, if that of its body ends it. *)
Definition loop_exit (o : outcome) : option outcome :=
  match o with Normal | Continued => None | Broke => Some Normal | Returned v => Some (Returned v) end.

(** A loop from iteration k on. *)
Inductive iterate (guard : Z -> heap -> option bool) (body : Z -> behaviour) (k : Z) : behaviour :=
| iterate_end h :
    guard k h = Some false -> iterate guard body k h Normal h
| iterate_exit h o o' h' :
    guard k h = Some true -> body k h o h' -> loop_exit o = Some o' -> iterate guard body k h o' h'
| iterate_next h o h1 o' h' :
    guard k h = Some true -> body k h o h1 -> loop_exit o = None ->
    iterate guard body (k + 1) h1 o' h' -> iterate guard body k h o' h'.

Definition counted (lo hi : Z) (body : Z -> behaviour) : behaviour :=
  iterate (fun k _ => Some (k <? hi)) body lo.

(** The length of range(lo, hi, step), where this is positive. *)
Definition range_count (lo hi step : Z) : Z :=
  if 0 <? step then (hi - lo + step - 1) / step else (lo - hi - step - 1) / (- step).

(** A function that ends without [return] returns None. *)
Definition call_result (o : outcome) : option value :=
  match o with Normal => Some VNone | Returned v => Some v | _ => None end.

Fixpoint exec (e : env) (c : cmd) (h : heap) (o : outcome) (h' : heap) {struct c} : Prop :=
  match c with
  | CSkip => o = Normal /\ h' = h
  | CSeq c1 c2 => exists o1 h1,
      exec e c1 h o1 h1 /\ match o1 with Normal => exec e c2 h1 o h' | _ => o = o1 /\ h' = h1 end
  | CLet x a body => exists v,
      eval e h a = Some v /\ exec ((x, v) :: e) body h o h'
  | CAlloc x a body => exists v p h1,
      eval e h a = Some v /\ next_loc h p /\
      exec ((x, VLoc p) :: e) body (write h p (Cell v)) o h1 /\ h' = write h1 p Freed
  | CMalloc x a size body => exists v n b p,
      eval e h a = Some v /\ eval e h size = Some (VInt n) /\ block_repeat v n = Some b /\
      next_loc h p /\ exec ((x, VLoc p) :: e) body (write h p b) o h'
  | CCall x f args body => exists vs v h1,
      eval_all e h args = Some vs /\ invoke f vs h v h1 /\ exec ((x, v) :: e) body h1 o h'
  | CAssign x a => exists p old v,
      lookup e x = Some (VLoc p) /\ h p = Some (Cell old) /\ eval e h a = Some v /\
      o = Normal /\ h' = write h p (Cell v)
  | CStore a i b => exists p k v old new,
      eval e h a = Some (VLoc p) /\ eval e h i = Some (VInt k) /\ eval e h b = Some v /\
      h p = Some old /\ block_put old k v = Some new /\ o = Normal /\ h' = write h p new
  | CMFree a => exists p b n,
      eval e h a = Some (VLoc p) /\ h p = Some b /\ block_len b = Some n /\
      o = Normal /\ h' = write h p Freed
  | CIf test c1 c2 => exists t,
      eval_test e h test = Some t /\ if t then exec e c1 h o h' else exec e c2 h o h'
  | CFor x lo hi step body => exists m n,
      eval e h lo = Some (VInt m) /\ eval e h hi = Some (VInt n) /\
      if step =? 1 then counted m n (fun k => exec ((x, VInt k) :: e) body) h o h'
      else counted 0 (range_count m n step) (fun t => exec ((x, VInt (m + t * step)) :: e) body) h o h'
  | CWhile test body => iterate (fun _ h => eval_test e h test) (fun _ => exec e body) 0 h o h'
  | CBreak => o = Broke /\ h' = h
  | CContinue => o = Continued /\ h' = h
  | CReturn None => o = Returned VNone /\ h' = h
  | CReturn (Some a) => exists v, eval e h a = Some v /\ o = Returned v /\ h' = h
  | CAssert test => eval_test e h test = Some true /\ o = Normal /\ h' = h
  | CResize a b size pad => exists p q n v old source new,
      eval e h a = Some (VLoc p) /\ eval e h b = Some (VLoc q) /\ eval e h size = Some (VInt n) /\
      eval e h pad = Some v /\ h p = Some old /\ h q = Some source /\ block_resize old source n v = Some new /\
      o = Normal /\ h' = write h p new
  end

with invoke (f : func) (args : list value) (h : heap) (v : value) (h' : heap) {struct f} : Prop :=
  match f with
  | Def params body => exists o,
      length params = length args /\ exec (combine params args) body h o h' /\ call_result o = Some v
  end.
