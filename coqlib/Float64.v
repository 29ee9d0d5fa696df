(** IEEE 754 binary64, rounding to nearest even, with one NaN. Definitions only. *)

From Coq Require Import ZArith Bool SpecFloat.
Local Open Scope Z_scope.

Record float : Set := Float { repr : spec_float; repr_valid : valid_binary 53 1024 repr = true }.

Definition fnan : float := Float S754_nan eq_refl.
Definition finfinity : float := Float (S754_infinity false) eq_refl.

(** SpecFloat does not prove that its results are valid, so each is checked. *)
Definition checked (x : spec_float) : float :=
  match bool_dec (valid_binary 53 1024 x) true with
  | left valid => Float x valid
  | right _ => fnan
  end.

(** The literal m * 2^e: 0.0 is [f64 0 0] and 1.5 is [f64 3 (-1)]. *)
Definition f64 (m e : Z) : float := checked (binary_normalize 53 1024 m e false).

Definition fneg (x : float) : float := checked (SFopp (repr x)).
Definition fabs (x : float) : float := checked (SFabs (repr x)).
Definition fadd (x y : float) : float := checked (SFadd 53 1024 (repr x) (repr y)).
Definition fsub (x y : float) : float := checked (SFsub 53 1024 (repr x) (repr y)).
Definition fmul (x y : float) : float := checked (SFmul 53 1024 (repr x) (repr y)).
Definition fdiv (x y : float) : float := checked (SFdiv 53 1024 (repr x) (repr y)).

(** The floats nearest to n and to m / n. From [overflow] on, a magnitude rounds to infinity. *)
Definition of_int (n : Z) : float := f64 n 0.
Definition unrounded (n : Z) : spec_float :=
  match n with Z0 => S754_zero false | Zpos m => S754_finite false m 0 | Zneg m => S754_finite true m 0 end.
Definition ratio (m n : Z) : float := checked (SFdiv 53 1024 (unrounded m) (unrounded n)).
Definition overflow : Z := 2 ^ 1024 - 2 ^ 970.
Global Arguments overflow : simpl never.

(** x * y + z, rounded once. In the last case the product is exact: zero, infinite or NaN. *)
Definition fma (x y z : float) : float :=
  match repr x, repr y, repr z with
  | S754_finite sx mx ex, S754_finite sy my ey, S754_finite sz mz ez =>
      let e := Z.min (ex + ey) ez in
      let product := cond_Zopp (xorb sx sy) (Z.shiftl (Zpos (mx * my)) (ex + ey - e)) in
      f64 (product + cond_Zopp sz (Z.shiftl (Zpos mz) (ez - e))) e
  | S754_finite _ _ _, S754_finite _ _ _, S754_zero _ => fmul x y
  | S754_finite _ _ _, S754_finite _ _ _, _ => z
  | _, _, _ => fadd (fmul x y) z
  end.

Definition feqb (x y : float) : bool := SFeqb (repr x) (repr y).
Definition fleb (x y : float) : bool := SFleb (repr x) (repr y).
Definition fltb (x y : float) : bool := SFltb (repr x) (repr y).

(** As in Python: the first operand, unless the second compares smaller or larger. *)
Definition fmin (x y : float) : float := if fltb y x then y else x.
Definition fmax (x y : float) : float := if fltb x y then y else x.

Definition finite (x : float) : bool :=
  match repr x with S754_zero _ | S754_finite _ _ _ => true | _ => false end.

(** Decides [x = y]. *)
Definition identical (x y : float) : bool :=
  match repr x, repr y with
  | S754_zero s, S754_zero t | S754_infinity s, S754_infinity t => eqb s t
  | S754_nan, S754_nan => true
  | S754_finite s m e, S754_finite t n f => eqb s t && (m =? n)%positive && (e =? f)
  | _, _ => false
  end.

(** Identical up to the sign of zero. *)
Definition same (x y : float) : bool :=
  match repr x, repr y with S754_zero _, S754_zero _ => true | _, _ => identical x y end.
