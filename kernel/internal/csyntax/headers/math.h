#ifndef __LGTM_MATH_H
#define __LGTM_MATH_H
typedef float float_t;
typedef double double_t;
double fabs(double), fma(double, double, double);
float fabsf(float), fmaf(float, float, float);
#define INFINITY __lgtm_infinity
#define HUGE_VALF __lgtm_infinity
#define HUGE_VAL __lgtm_huge_val
#define HUGE_VALL 1e9999L
#define NAN NAN
#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define fpclassify(x) fpclassify(x)
#define isfinite(x) isfinite(x)
#define isinf(x) isinf(x)
#define isnan(x) isnan(x)
#define isnormal(x) isnormal(x)
#define signbit(x) signbit(x)
#if defined _GNU_SOURCE || defined _DEFAULT_SOURCE || defined _XOPEN_SOURCE
#define M_E 2.718281828459045
#define M_LOG2E 1.4426950408889634
#define M_LOG10E 0.4342944819032518
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_1_PI 0.3183098861837907
#define M_2_PI 0.6366197723675814
#define M_SQRT2 1.4142135623730951
#define M_SQRT1_2 0.7071067811865476
#endif
#endif
