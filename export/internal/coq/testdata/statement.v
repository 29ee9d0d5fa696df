From Coq Require Import ZArith String List Bool.
From LGTM Require Import Float64 Numbers Syntax Semantics Hyper Notations.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope Z_scope.

(* Program spvspv, spvspv.py:7 *)
Definition spvspv : func :=
  def ("x_ind", "x_val", "x_lo", "x_hi", "y_ind", "y_val", "y_lo", "y_hi"):
    let "s" := alloc(0) in                      (* 11: s, ix, iy = 0, x_lo, y_lo *)
    let "ix" := alloc("x_lo") in
    let "iy" := alloc("y_lo") in
    while !"ix" < "x_hi" and !"iy" < "y_hi" {   (* 12: while ix < x_hi and iy < y_hi: *)
      if "x_ind"[!"ix"] == "y_ind"[!"iy"] {     (* 13: if x_ind[ix] == y_ind[iy]: *)
        "s" := !"s" + "x_val"[!"ix"] * "y_val"[!"iy"];  (* 14: s += x_val[ix] * y_val[iy] *)
        "ix" := !"ix" + 1;                      (* 15: ix += 1 *)
        "iy" := !"iy" + 1                       (* 16: iy += 1 *)
      } else {
        if "x_ind"[!"ix"] < "y_ind"[!"iy"] {    (* 17: elif x_ind[ix] < y_ind[iy]: *)
          "ix" := !"ix" + 1                     (* 18: ix += 1 *)
        } else {
          "iy" := !"iy" + 1                     (* 20: iy += 1 *)
        }
      }
    };
    return !"s".                                (* 21: return s *)

(* Program ucsr_spmspv, ucsr_spmspv.py:8 *)
Definition ucsr_spmspv : func :=
  def ("idx", "ptr", "ind", "val", "m", "x_ind", "x_val"):
    let "ans" := [0] * "m" in                   (* 12: ans = [0] * m *)
    for "r" in range(0, len("idx")) {           (* 13: for r in range(len(idx)): *)
      (* 14: ans[idx[r]] = spvspv(ind, val, ptr[r], ptr[r + 1], x_ind, x_val, 0, len(x_ind)) *)
      let "t1" <- spvspv("ind", "val", "ptr"["r"], "ptr"["r" + 1], "x_ind", "x_val", 0, len("x_ind")) in
      "ans"["idx"["r"]] := "t1"
    };
    return "ans".                               (* 15: return ans *)

(* Program index, formats.py:33 *)
Definition index : func :=
  def ("a", "lo", "hi", "x"):
    for "k" in range("lo", "hi") {              (* 35: for k in range(lo, hi): *)
      if "a"["k"] == "x" {                      (* 36: if a[k] == x: *)
        return "k"                              (* 37: return k *)
      }
    };
    return -1.                                  (* 38: return -1 *)

(* Program sv_get, formats.py:54 *)
Definition sv_get : func :=
  def ("ind", "val", "lo", "hi", "i"):
    let "k" <- index("ind", "lo", "hi", "i") in  (* 55: k = index(ind, lo, hi, i) *)
    if "k" != -1 {                              (* 56: if k != -1: *)
      return "val"["k"]                         (* 57: return val[k] *)
    };
    return 0.                                   (* 58: return 0 *)

(* Program ucsr_get, formats.py:130 *)
Definition ucsr_get : func :=
  def ("idx", "ptr", "ind", "val", "i", "j"):
    let "r" <- index("idx", 0, len("idx"), "i") in  (* 133: r = index(idx, 0, len(idx), i) *)
    if "r" != -1 {                              (* 134: if r != -1: *)
      (* 135: return sv_get(ind, val, ptr[r], ptr[r + 1], j) *)
      let "t1" <- sv_get("ind", "val", "ptr"["r"], "ptr"["r" + 1], "j") in
      return "t1"
    };
    return 0.                                   (* 136: return 0 *)

(* Predicate bounded, formats.py:7 *)
Definition bounded (a : list Z) (lo hi n : Z) : Prop :=
  forall k, lo <= k < hi -> 0 <= a.[k] < n.

(* Predicate distinct, formats.py:12 *)
Definition distinct (a : list Z) (lo hi : Z) : Prop :=
  forall k, lo <= k < hi -> forall h, k + 1 <= h < hi -> a.[k] <> a.[h].

(* Predicate sv, formats.py:45 *)
Definition sv (ind : list Z) (lo hi n : Z) : Prop :=
  (0 <= lo /\ lo <= hi <= len ind) /\ bounded ind lo hi n /\ distinct ind lo hi.

(* Predicate offsets, formats.py:22 *)
Definition offsets (ptr : list Z) (rows total : Z) : Prop :=
  0 <= rows /\
  len ptr = rows + 1 /\
  ptr.[0] = 0 /\
  ptr.[rows] = total /\
  (forall i, 0 <= i < rows + 1 -> forall h, i <= h < rows + 1 -> ptr.[i] <= ptr.[h]).

(* Predicate increasing, formats.py:17 *)
Definition increasing (a : list Z) (lo hi : Z) : Prop :=
  forall k, lo <= k < hi -> forall h, k + 1 <= h < hi -> a.[k] < a.[h].

(* Predicate sorted_sv, formats.py:50 *)
Definition sorted_sv (ind : list Z) (lo hi n : Z) : Prop :=
  (0 <= lo /\ lo <= hi <= len ind) /\ bounded ind lo hi n /\ increasing ind lo hi.

(* Predicate sorted_csr, formats.py:102 *)
Definition sorted_csr (ptr ind : list Z) (m n : Z) : Prop :=
  offsets ptr m (len ind) /\ (forall i, 0 <= i < m -> sorted_sv ind ptr.[i] ptr.[i + 1] n).

(* Predicate sorted_ucsr, formats.py:125 *)
Definition sorted_ucsr (idx ptr ind : list Z) (m n : Z) : Prop :=
  0 <= m /\ sv idx 0 (len idx) m /\ sorted_csr ptr ind (len idx) n.

(* Spec ucsr_spmspv_correct, ucsr_spmspv.py:19 *)
Definition ucsr_spmspv_correct_plain_statement : Prop :=
  forall (idx ptr ind val x_ind x_val : list Z) (m n : Z)
         (p_idx p_ptr p_ind p_val p_x_ind p_x_val : loc),
  sorted_ucsr idx ptr ind m n /\ len val = len ind ->
  sorted_sv x_ind 0 (len x_ind) n /\ len x_val = len x_ind ->
  {{ arrs([p_idx |-> Ints idx; p_ptr |-> Ints ptr; p_ind |-> Ints ind; p_val |-> Ints val;
           p_x_ind |-> Ints x_ind; p_x_val |-> Ints x_val]) }}
  [ <1> : ucsr_spmspv(p_idx, p_ptr, p_ind, p_val, m, p_x_ind, p_x_val)
  | <2, i < m, j < n> : ucsr_get(p_idx, p_ptr, p_ind, p_val, i, j)
  | <3, j < n> : sv_get(p_x_ind, p_x_val, 0, len x_ind, j) ]
  {{ v, \exists (y : list Z) (p_y : loc) (a : Z -> Z -> Z) (x : Z -> Z),
     \[v <<1>> = p_y] \*
     arr <<1>> p_y (Ints y) \*
     \[forall i j, 0 <= i < m -> 0 <= j < n -> v <<2, i, j>> = a i j] \*
     \[forall j, 0 <= j < n -> v <<3, j>> = x j] \*
     \[len y = m /\ (forall i, 0 <= i < m -> y.[i] = \sum_(0 <= j < n) a i j * x j)] }}.

(* No failure in predicate bounded, formats.py:7 *)
Definition bounded_defined (a : list Z) (lo hi n : Z) : Prop :=
  forall k, lo <= k < hi ->
    (forall k', lo <= k' < k -> 0 <= a.[k'] < n) ->
    0 <= k < len a /\ (0 <= a.[k] -> 0 <= k < len a).

(* No failure in predicate increasing, formats.py:17 *)
Definition increasing_defined (a : list Z) (lo hi : Z) : Prop :=
  forall k, lo <= k < hi ->
    (forall k', lo <= k' < k -> forall h, k' + 1 <= h < hi -> a.[k'] < a.[h]) ->
    forall h, k + 1 <= h < hi ->
      (forall h', k + 1 <= h' < h -> a.[k] < a.[h']) -> 0 <= k < len a /\ 0 <= h < len a.

(* No failure in predicate sorted_sv, formats.py:50 *)
Definition sorted_sv_defined (ind : list Z) (lo hi n : Z) : Prop :=
  (0 <= lo /\ lo <= hi <= len ind -> bounded_defined ind lo hi n) /\
  (0 <= lo /\ lo <= hi <= len ind -> bounded ind lo hi n -> increasing_defined ind lo hi).

(* No failure in predicate distinct, formats.py:12 *)
Definition distinct_defined (a : list Z) (lo hi : Z) : Prop :=
  forall k, lo <= k < hi ->
    (forall k', lo <= k' < k -> forall h, k' + 1 <= h < hi -> a.[k'] <> a.[h]) ->
    forall h, k + 1 <= h < hi ->
      (forall h', k + 1 <= h' < h -> a.[k] <> a.[h']) -> 0 <= k < len a /\ 0 <= h < len a.

(* No failure in predicate sv, formats.py:45 *)
Definition sv_defined (ind : list Z) (lo hi n : Z) : Prop :=
  (0 <= lo /\ lo <= hi <= len ind -> bounded_defined ind lo hi n) /\
  (0 <= lo /\ lo <= hi <= len ind -> bounded ind lo hi n -> distinct_defined ind lo hi).

(* No failure in predicate offsets, formats.py:22 *)
Definition offsets_defined (ptr : list Z) (rows total : Z) : Prop :=
  (0 <= rows -> len ptr = rows + 1 -> 0 <= 0 < len ptr) /\
  (0 <= rows -> len ptr = rows + 1 -> ptr.[0] = 0 -> 0 <= rows < len ptr) /\
  (0 <= rows ->
   len ptr = rows + 1 ->
   ptr.[0] = 0 ->
   ptr.[rows] = total ->
   forall i, 0 <= i < rows + 1 ->
     (forall i', 0 <= i' < i -> forall h, i' <= h < rows + 1 -> ptr.[i'] <= ptr.[h]) ->
     forall h, i <= h < rows + 1 ->
       (forall h', i <= h' < h -> ptr.[i] <= ptr.[h']) -> 0 <= i < len ptr /\ 0 <= h < len ptr).

(* No failure in predicate sorted_csr, formats.py:102 *)
Definition sorted_csr_defined (ptr ind : list Z) (m n : Z) : Prop :=
  offsets_defined ptr m (len ind) /\
  (offsets ptr m (len ind) ->
   forall i, 0 <= i < m ->
     (forall i', 0 <= i' < i -> sorted_sv ind ptr.[i'] ptr.[i' + 1] n) ->
     0 <= i < len ptr /\ 0 <= i + 1 < len ptr /\ sorted_sv_defined ind ptr.[i] ptr.[i + 1] n).

(* No failure in predicate sorted_ucsr, formats.py:125 *)
Definition sorted_ucsr_defined (idx ptr ind : list Z) (m n : Z) : Prop :=
  (0 <= m -> sv_defined idx 0 (len idx) m) /\
  (0 <= m -> sv idx 0 (len idx) m -> sorted_csr_defined ptr ind (len idx) n).

(* No requires formula fails. *)
Definition ucsr_spmspv_correct_requires_defined (idx ptr ind val x_ind : list Z) (m n : Z) : Prop :=
  sorted_ucsr_defined idx ptr ind m n /\
  (sorted_ucsr idx ptr ind m n /\ len val = len ind -> sorted_sv_defined x_ind 0 (len x_ind) n).

(* No ensures formula fails. *)
Definition ucsr_spmspv_correct_ensures_defined (m n : Z) (y : list Z) (a : Z -> Z -> Z) (x : Z -> Z)
    : Prop :=
  len y = m ->
  forall i, 0 <= i < m ->
    (forall i', 0 <= i' < i -> y.[i'] = \sum_(0 <= j < n) a i' j * x j) ->
    0 <= i < len y /\ (forall j, 0 <= j < n -> 0 <= i < m /\ 0 <= j < n /\ 0 <= j < n).

(* Spec ucsr_spmspv_correct, ucsr_spmspv.py:19 *)
Definition ucsr_spmspv_correct_statement : Prop :=
  forall (idx ptr ind val x_ind x_val : list Z) (m n : Z),
  ucsr_spmspv_correct_requires_defined idx ptr ind val x_ind m n /\
  ((sorted_ucsr idx ptr ind m n /\ len val = len ind) /\
   sorted_sv x_ind 0 (len x_ind) n /\ len x_val = len x_ind ->
   True /\ (* No argument fails. *)
   forall (p_idx p_ptr p_ind p_val p_x_ind p_x_val : loc),
   {{ arrs([p_idx |-> Ints idx; p_ptr |-> Ints ptr; p_ind |-> Ints ind; p_val |-> Ints val;
            p_x_ind |-> Ints x_ind; p_x_val |-> Ints x_val]) }}
   [ <1> : ucsr_spmspv(p_idx, p_ptr, p_ind, p_val, m, p_x_ind, p_x_val)
   | <2, i < m, j < n> : ucsr_get(p_idx, p_ptr, p_ind, p_val, i, j)
   | <3, j < n> : sv_get(p_x_ind, p_x_val, 0, len x_ind, j) ]
   {{ v, \exists (y : list Z) (p_y : loc) (a : Z -> Z -> Z) (x : Z -> Z),
      \[v <<1>> = p_y] \*
      arr <<1>> p_y (Ints y) \*
      \[forall i j, 0 <= i < m -> 0 <= j < n -> v <<2, i, j>> = a i j] \*
      \[forall j, 0 <= j < n -> v <<3, j>> = x j] \*
      \[ucsr_spmspv_correct_ensures_defined m n y a x /\
        len y = m /\ (forall i, 0 <= i < m -> y.[i] = \sum_(0 <= j < n) a i j * x j)] }}).
